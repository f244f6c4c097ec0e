#include "figure/figure.h"

#include "base/clock.h"
#include "base/run_context.h"
#include "base/workers.h"

typedef struct {
    Figure *figure;
    Reporter *reporter;
} Loading;

static bool load_data_or_fonts(void *context, size_t index, unsigned worker G_GNUC_UNUSED,
                               Error *error) {
    Figure *figure = ((Loading *)context)->figure;
    Reporter *reporter = ((Loading *)context)->reporter;
    const Settings *settings = &figure->settings;
    if (index > 0)
        return !settings->needs_fonts || fonts_load(&figure->fonts, settings, error);
    const char *from = settings->options->from;
    double start = clock_ms();
    bool read = layers_read(&figure->layers, &figure->page.view, settings, reporter, error) &&
                (!from || placements_read(&figure->kept, from, reporter, error));
    figure->ms.place = figure->layers.ranking_ms;
    figure->ms.read = clock_lap(&start) - figure->ms.place;
    return read;
}

/* The margins follow from the style, and the style from the points in the frame, so a frame that
 * grows to its margins needs the style twice. */
static bool fill_page(Figure *figure, Reporter *reporter, Error *error) {
    if (!view_may_widen(&figure->page.view, &figure->settings))
        return true;
    page_widen_view(&figure->page, &figure->settings, &figure->layers, figure_typesetter(figure));
    return layers_style(&figure->layers, &figure->settings, reporter, error);
}

bool figure_lay_out(Figure *figure, const CommandRun *run, Purpose purpose, Error *error) {
    *figure = (Figure){0};
    const Settings *settings = &figure->settings;
    double start = clock_ms();
    bool done = settings_resolve(&figure->settings, run->options, purpose, run->reporter, error) &&
                workers_run(settings->threads, 2, load_data_or_fonts,
                            &(Loading){figure, run->reporter}, error) &&
                fill_page(figure, run->reporter, error) &&
                page_lay_out(&figure->page, settings, &figure->layers, figure_typesetter(figure),
                             run->reporter, error);
    figure->ms.measure = clock_lap(&start) - figure->ms.read - figure->ms.place;
    return done;
}

bool figure_load_background(Figure *figure, Reporter *reporter, Error *error) {
    double start = clock_ms();
    bool loaded = background_load(&figure->background, &figure->settings, &figure->layers,
                                  &figure->page, reporter, error);
    figure->ms.read += clock_lap(&start);
    return loaded;
}

bool figure_prepare(Figure *figure, Error *error) {
    const Settings *settings = &figure->settings;
    const DataLayers *layers = &figure->layers;
    const PageLayout *page = &figure->page;
    const Selection *selection = &figure->selection;
    double start = clock_ms();
    if (!features_gather(&figure->features, settings, layers, page, &figure->background) ||
        !selection_make(&figure->selection, settings, &figure->features, page))
        return check_not_cancelled(error) && fail_memory(error);
    figure->ms.place += clock_lap(&start);
    figure->texts = label_texts_new(settings, selection, &figure->fonts, error);
    if (!figure->texts ||
        (settings->has_atlas && !atlas_plan(&figure->plan, settings, page, selection,
                                            panel_basemap(&figure->background, 0), error)))
        return false;
    bool stated = problem_state(&figure->problem,
                                (ProblemParts){settings, layers, &figure->kept, page, selection,
                                               figure->texts, &figure->plan, &figure->background});
    figure->ms.measure += clock_lap(&start);
    return stated || (check_not_cancelled(error) && fail_memory(error));
}

void figure_free(Figure *figure) {
    problem_free(&figure->problem);
    atlas_plan_free(&figure->plan);
    label_texts_free(figure->texts);
    selection_free(&figure->selection);
    features_free(&figure->features);
    background_free(&figure->background);
    page_layout_free(&figure->page);
    placements_free(&figure->kept);
    layers_free(&figure->layers);
    fonts_free(&figure->fonts);
    settings_free(&figure->settings);
}

Label label_of(const Figure *figure, const Placer *placer, const CanvasSpots *spots,
               Choice choice) {
    Label label = {.point = choice.point,
                   .position = placer_position(placer, choice.point),
                   .at = placer_point(placer, choice.point),
                   .box = placer_box(placer, choice.point)};
    if (label.position == TMAP_LEADER)
        label.leader_end = placer_leader_end(placer, choice.point);
    const Spot *spot = placer_spot(placer, choice);
    if (spot) {
        label.point = feature_shape(&figure->features, choice.point)->source;
        label.of_shape = text_at_spot(spots, spot);
        label.text = label.of_shape->text.shaped;
        label.is_extra = feature_is_extra(&figure->features, choice.point);
        label.is_short = label.of_shape->is_short;
        return label;
    }
    LeaderCornerChoice corners = figure->settings.leader_corners;
    /* A clear label needs no corner. Text need not fill a uniform box, so there it shows the start.
     */
    bool needs_corner = figure->settings.fit == FIT_UNIFORM || !figure->problem.common.clarity ||
                        placer_is_doubtful(placer, choice.point);
    label.is_short = candidate_form(choice.candidate) == FORM_CUT;
    label.text = label_texts_shown(figure->texts, choice);
    label.has_leader_corner =
        label.position <= TMAP_SW &&
        (corners == LEADER_CORNERS_AUTO ? needs_corner : corners == LEADER_CORNERS_ALWAYS);
    return label;
}
