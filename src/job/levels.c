/* Placing level after level: in turn when each locks the next, and otherwise several at once. */
#include "base/clock.h"
#include "base/workers.h"
#include "job/forcing.h"
#include "job/keeping.h"
#include "job/records.h"

/* Each engine needs memory for every point, so large inputs get fewer. */
enum { MOST_POINTS_IN_ENGINES = 1 << 23 };

/* An engine, and the level that it placed last. */
typedef struct {
    Scribe scribe;
    Problem problem;
    Placer *placer;
    Buffer held, choices, labels;
    size_t kept_count; /* of the held ones, those from --from */
    Level level;
    double ms;
} Desk;

typedef struct {
    Figure *figure;
    Desk *desks;
    unsigned desk_count;
    int first_zoom; /* of the present round */
    GPtrArray *placements;
    LevelFn *use;
    void *context;
} Levels;

static Problem problem_for(const Figure *figure, Scribe *scribe) {
    const Lettering *lettering = &figure->lettering;
    const Options *options = figure->run->options;
    const Style *style = &figure->style;
    bool clear_markers = !lettering->boxes_given;
    double usual_radius =
        lesser(style->largest_marker, lesser(lettering->padding.width, lettering->padding.height));
    return (Problem){
        .count = figure->points.count,
        .x = figure->view.x,
        .y = figure->view.y,
        .ranking = &figure->ranking,
        .nameless = lettering->nameless,
        .fit = lettering->fit,
        .effort = (Effort)options->effort,
        .uniform = lettering->uniform,
        .boxes = lettering->boxes,
        .measurer = scribe_measurer(scribe),
        .portable = g_getenv("TRELLISMAP_NO_SIMD") != NULL,
        .padding = {(int32_t)ceil(lettering->padding.width * MILLI),
                    (int32_t)ceil(lettering->padding.height * MILLI)},
        .radii = clear_markers ? style->marker_radii : NULL,
        .usual_radius = (int32_t)(usual_radius * MILLI),
        .sides = options->with_sides,
        .leaders = options->leaders,
        .avoid_points = options->avoid_points,
        .most_labels = (uint32_t)options->max_labels,
        .forced_count = figure->forced_count,
        .names = figure->names,
        .repeat_distance = options->repeat_distance,
    };
}

/* Other views keep their frame clear of titles and legend; a page cannot shrink. */
static void add_caption_obstacles(const Figure *figure, Size page, Viewport *viewport) {
    Rect clear = rect_inset(rect_of_size(page), figure->caption_insets);
    const Rect strips[] = {{0, 0, page.width, clear.top},
                           {0, clear.bottom, page.width, page.height},
                           {clear.right, 0, page.width, page.height}};
    for (size_t i = 0; figure->view.kind == VIEW_PAGE && i < G_N_ELEMENTS(strips); i++)
        if (rect_width(strips[i]) > 0 && rect_height(strips[i]) > 0)
            viewport->obstacles[viewport->obstacle_count++] = strips[i];
}

static bool list_held(const Figure *figure, Desk *desk, int zoom) {
    const Options *options = figure->run->options;
    desk->held.size = 0;
    if (options->from && !list_kept_choices(placements_at(&figure->kept, zoom), &figure->points,
                                            &figure->ranking, desk->placer, &desk->held))
        return false;
    desk->kept_count = buffer_count(&desk->held, Choice);
    buffer_append(&desk->held, desk->choices.bytes, options->no_lock ? 0 : desk->choices.size);
    return !desk->held.failed;
}

static void report_keeping(const Run *run, const Desk *desk) {
    const Choice *held = buffer_items(&desk->held, Choice);
    size_t stayed = 0;
    for (size_t i = 0; i < desk->kept_count; i++)
        stayed += desk->level.spots[held[i].point] == held[i].spot;
    if (!desk->kept_count)
        report_warning(run->reporter, "%s lists no label for these points at zoom %d",
                       run->options->from, desk->level.zoom);
    else
        report_note(run->reporter, "kept %zu of %zu listed label%s in place at zoom %d", stayed,
                    desk->kept_count, plural(desk->kept_count), desk->level.zoom);
}

static bool choose(const Figure *figure, Desk *desk, int zoom, Error *error) {
    Sheet sheet = view_sheet(&figure->view, zoom);
    if (!desk->placer) {
        desk->problem = problem_for(figure, &desk->scribe);
        desk->placer = placer_new(&desk->problem);
        if (!desk->placer)
            return fail_memory(error);
    }
    if (!list_held(figure, desk, zoom))
        return fail_memory(error);
    Viewport viewport = {.zoom = sheet.zoom,
                         .frame = sheet.frame,
                         .wraps = figure->wraps,
                         .held = buffer_items(&desk->held, Choice),
                         .held_count = (uint32_t)buffer_count(&desk->held, Choice)};
    add_caption_obstacles(figure, sheet.page, &viewport);
    placer_run(desk->placer, &viewport);
    desk->choices.size = 0;
    Choice *choices = buffer_extend(&desk->choices, placer_count(desk->placer) * sizeof(Choice));
    if (!choices)
        return fail_memory(error);
    placer_choices(desk->placer, choices);
    return true;
}

static bool describe_level(Figure *figure, Desk *desk, int zoom, bool with_labels, Error *error) {
    const Choice *choices = buffer_items(&desk->choices, Choice);
    uint32_t count = placer_count(desk->placer);
    desk->labels.size = 0;
    figure->counts[zoom] = (LevelCounts){.placed = count};
    for (uint32_t i = 0; i < count; i++) {
        Label label = label_of(figure, desk->placer, choices[i]);
        figure->counts[zoom].truncated += label.text && label.text->cut;
        if (with_labels)
            buffer_push(&desk->labels, label);
    }
    desk->level = (Level){
        .zoom = zoom,
        .sheet = view_sheet(&figure->view, zoom),
        .view = &figure->view,
        .style = &figure->style,
        .padding = figure->lettering.padding,
        .overrun = figure->lettering.overrun,
        .labels = buffer_items(&desk->labels, Label),
        .label_count = (uint32_t)buffer_count(&desk->labels, Label),
        .spots = placer_spots(desk->placer),
        .point_count = figure->points.count,
        .cell = placer_cell(desk->placer),
    };
    return !desk->labels.failed || fail_memory(error);
}

static bool place_level(void *context, size_t index, unsigned worker G_GNUC_UNUSED, Error *error) {
    Levels *levels = context;
    Figure *figure = levels->figure;
    Desk *desk = &levels->desks[index];
    int zoom = levels->first_zoom + (int)index;
    unsigned threads = levels->desk_count > 1 ? 1 : (unsigned)figure->run->options->threads;
    desk->scribe = (Scribe){&figure->lettering, (unsigned)index, threads, 0};
    double start = clock_ms();
    if (!choose(figure, desk, zoom, error))
        return false;
    desk->ms = clock_ms() - start - desk->scribe.ms;
    return check_forced(&figure->points, &figure->ranking, figure->forced_count, desk->placer, zoom,
                        figure->view.centred, error) &&
           scribe_shape_choices(&desk->scribe, buffer_items(&desk->choices, Choice),
                                placer_count(desk->placer), error) &&
           describe_level(figure, desk, zoom, levels->use != NULL, error);
}

static bool run_round(Levels *levels, unsigned count, Error *error) {
    Figure *figure = levels->figure;
    if (!workers_run(count, count, place_level, levels, error))
        return false;
    const Desk *slowest = levels->desks;
    for (const Desk *desk = levels->desks; desk < levels->desks + count; desk++) {
        if (figure->run->options->from)
            report_keeping(figure->run, desk);
        double start = clock_ms();
        if (!write_placements(figure, &desk->level, desk->placer, levels->placements, error))
            return false;
        figure->ms.write += clock_lap(&start);
        if (levels->use && !levels->use(levels->context, &desk->level, error))
            return false;
        figure->ms.draw += clock_lap(&start);
        if (desk->ms + desk->scribe.ms > slowest->ms + slowest->scribe.ms)
            slowest = desk;
    }
    figure->ms.place += slowest->ms;
    figure->ms.measure += slowest->scribe.ms;
    return true;
}

static bool run_rounds(Levels *levels, Error *error) {
    const Run *run = levels->figure->run;
    ZoomRange zoom = run->options->zoom;
    unsigned total = (unsigned)(zoom.last - zoom.first + 1);
    unsigned affordable = MOST_POINTS_IN_ENGINES / levels->figure->points.count;
    levels->desk_count = run->options->no_lock
                             ? CLAMP(affordable, 1, MIN(total, (unsigned)run->options->threads))
                             : 1;
    levels->desks = g_new0(Desk, levels->desk_count);
    bool done = true;
    for (unsigned placed = 0; done && placed < total; placed += levels->desk_count) {
        levels->first_zoom = zoom.first + (int)placed;
        if (!levels->use)
            report_progress(run->reporter, "placing", placed, total);
        done = run_round(levels, MIN(levels->desk_count, total - placed), error);
    }
    for (Desk *desk = levels->desks; desk < levels->desks + levels->desk_count; desk++) {
        placer_free(desk->placer);
        buffer_free(&desk->held);
        buffer_free(&desk->choices);
        buffer_free(&desk->labels);
    }
    g_free(levels->desks);
    return done;
}

bool figure_place_levels(Figure *figure, const GPtrArray *placements, LevelFn *use, void *context,
                         Error *error) {
    Run *run = figure->run;
    g_autoptr(GPtrArray) outputs = g_ptr_array_new();
    for (guint i = 0; i < placements->len; i++) {
        Output *output = output_open(run->outputs, placements->pdata[i], error);
        if (!output)
            return false;
        g_ptr_array_add(outputs, output);
    }
    Output *stats =
        run->options->stats ? output_open(run->outputs, run->options->stats, error) : NULL;
    if (run->options->stats && !stats)
        return false;
    if (!run_rounds(
            &(Levels){.figure = figure, .placements = outputs, .use = use, .context = context},
            error))
        return false;
    if (figure->lettering.typesetter)
        typesetter_report_missing(figure->lettering.typesetter, run->reporter);
    if (stats)
        write_stats(figure, stats);
    summarise(figure, run->summary);
    return true;
}
