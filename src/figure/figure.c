#include "figure/figure.h"

#include "base/clock.h"
#include "base/workers.h"

static bool load_fonts(Typesetter **typesetter, const Settings *settings, Error *error) {
    const Options *options = settings->options;
    FontStyle style = (FontStyle)MAX(settings->style.label_style, FONT_REGULAR);
    *typesetter = typesetter_new(
        &(TypesetterOptions){options->font, options->language, settings->threads, style}, error);
    if (*typesetter)
        typesetter_warm_up(*typesetter, 0);
    return *typesetter != NULL;
}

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
        return !settings->needs_fonts || load_fonts(&figure->typesetter, settings, error);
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
    page_widen_view(&figure->page, &figure->settings, &figure->layers, figure->typesetter);
    return layers_style(&figure->layers, &figure->page.view, &figure->settings, reporter, error);
}

bool figure_lay_out(Figure *figure, const CommandRun *run, Purpose purpose, Error *error) {
    *figure = (Figure){0};
    const Settings *settings = &figure->settings;
    double start = clock_ms();
    bool done = settings_resolve(&figure->settings, run->options, purpose, run->reporter, error) &&
                workers_run(settings->threads, 2, load_data_or_fonts,
                            &(Loading){figure, run->reporter}, error) &&
                fill_page(figure, run->reporter, error) &&
                page_lay_out(&figure->page, settings, &figure->layers, figure->typesetter,
                             run->reporter, error);
    figure->ms.measure = clock_lap(&start) - figure->ms.read - figure->ms.place;
    return done;
}

bool figure_prepare(Figure *figure, Reporter *reporter, Error *error) {
    const Settings *settings = &figure->settings;
    const DataLayers *layers = &figure->layers;
    const PageLayout *page = &figure->page;
    const Selection *selection = &figure->selection;
    double start = clock_ms();
    if (!selection_make(&figure->selection, settings, layers, page))
        return fail_memory(error);
    figure->ms.place += clock_lap(&start);
    figure->texts = label_texts_new(settings, selection, figure->typesetter, error);
    if (!figure->texts ||
        (settings->has_atlas && !atlas_plan(&figure->plan, settings, page, selection, error)))
        return false;
    figure->ms.measure += clock_lap(&start);
    if (!background_load(&figure->background, settings, layers, page, reporter, error))
        return false;
    figure->ms.read += clock_lap(&start);
    bool stated = problem_state(&figure->problem,
                                (ProblemParts){settings, layers, &figure->kept, page, selection,
                                               figure->texts, &figure->plan, &figure->background});
    figure->ms.measure += clock_lap(&start);
    return stated || fail_memory(error);
}

void figure_free(Figure *figure) {
    problem_free(&figure->problem);
    background_free(&figure->background);
    atlas_plan_free(&figure->plan);
    label_texts_free(figure->texts);
    selection_free(&figure->selection);
    page_layout_free(&figure->page);
    placements_free(&figure->kept);
    layers_free(&figure->layers);
    typesetter_free(figure->typesetter);
}

Label label_of(const Figure *figure, const Placer *placer, Choice choice) {
    LeaderCornerChoice corners = figure->settings.leader_corners;
    /* A clear label needs no corner. Text need not fill a uniform box, so there it shows the start.
     */
    bool needs_corner = figure->settings.fit == FIT_UNIFORM || !figure->problem.common.clarity ||
                        placer_is_doubtful(placer, choice.point);
    return (Label){
        .point = choice.point,
        .position = placer_position(placer, choice.point),
        .at = placer_point(placer, choice.point),
        .box = placer_box(placer, choice.point),
        .is_short = candidate_form(choice.candidate) == FORM_CUT,
        .text = label_texts_shown(figure->texts, choice),
        .has_leader_corner =
            placer_position(placer, choice.point) <= TMAP_SW &&
            (corners == LEADER_CORNERS_AUTO ? needs_corner : corners == LEADER_CORNERS_ALWAYS)};
}
