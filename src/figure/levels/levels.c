/* Level after level: from one plan when they are locked, and otherwise several placed at once. */
#include "base/clock.h"
#include "base/run_context.h"
#include "base/workers.h"
#include "figure/levels/previous_placements.h"
#include "figure/results/label_features.h"
#include "figure/results/results.h"

/* Each engine needs memory for every point, so large inputs get fewer. */
enum { MOST_POINTS_IN_ENGINES = 1 << 23 };

/* An engine, and the level that it placed last. */
typedef struct {
    ShapingContext shaping;
    Problem problem;
    Placer *placer;
    Buffer choices, labels;
    KeptLabels kept;
    Style style;
    Level level;
    double ms;
} LevelWorker;

typedef struct {
    const Figure *figure;
    const CommandRun *run;
    GPtrArray *placements;   /* of Output; NULL in a preview */
    LabelFeatures *features; /* NULL without --geojson */
    LevelFn *use;
    void *context;
    LevelWorker *workers;
    unsigned worker_count;
    int first_zoom; /* of the present batch */
    Tally tally;
} Levels;

static bool list_choices(LevelWorker *worker) {
    worker->choices.size = 0;
    Choice *choices =
        buffer_extend(&worker->choices, placer_count(worker->placer) * sizeof(Choice));
    if (choices)
        placer_choices(worker->placer, choices);
    return choices != NULL;
}

/* One level by itself, or several that are locked. */
static bool run_placer(const Levels *levels, LevelWorker *worker, ZoomRange zoom) {
    const Figure *figure = levels->figure;
    if (!worker->placer) {
        worker->problem = figure->problem.common;
        worker->problem.measurer = shaping_measurer(&worker->shaping);
        worker->placer = placer_new(&worker->problem);
    }
    if (!worker->placer ||
        (figure->settings.options->from &&
         !kept_labels_list(&worker->kept, figure, worker->problem.measurer, zoom)))
        return false;
    if (worker->kept.unthinned)
        worker->problem.isolation.levels = worker->kept.unthinned;
    const Viewport *first = &figure->problem.viewports[zoom.first];
    HeldLabel *held = buffer_items(&worker->kept.held, HeldLabel);
    uint32_t held_count = (uint32_t)buffer_count(&worker->kept.held, HeldLabel);
    return zoom.first == zoom.last
               ? placer_run(worker->placer, first, held, held_count)
               : placer_plan(worker->placer, first, zoom.last - zoom.first + 1, held, held_count);
}

/* False if memory is short or the run is cancelled. */
static bool choose_labels(const Levels *levels, LevelWorker *worker, int zoom) {
    ZoomRange all = levels->figure->page.zoom;
    bool placed = !levels->figure->settings.is_locked
                      ? run_placer(levels, worker, (ZoomRange){zoom, zoom})
                      : (zoom > all.first || run_placer(levels, worker, all)) && !is_cancelled() &&
                            placer_show(worker->placer, zoom - all.first);
    return placed && !is_cancelled() && list_choices(worker);
}

static int compare_labels(const void *first, const void *second, void *tied_ranks) {
    const Label *a = first, *b = second;
    uint32_t ours = ((const uint32_t *)tied_ranks)[a->point],
             theirs = ((const uint32_t *)tied_ranks)[b->point];
    return ours != theirs       ? (ours > theirs) - (ours < theirs)
           : a->at.y != b->at.y ? (a->at.y > b->at.y) - (a->at.y < b->at.y)
                                : (a->at.x > b->at.x) - (a->at.x < b->at.x);
}

static bool describe_level(Levels *levels, LevelWorker *worker, int zoom, Error *error) {
    const Figure *figure = levels->figure;
    LevelCounts *counts = &levels->tally.counts[zoom];
    const Choice *choices = buffer_items(&worker->choices, Choice);
    uint32_t count = placer_count(worker->placer);
    worker->labels.size = 0;
    *counts = (LevelCounts){0};
    for (uint32_t i = 0; i < count; i++) {
        Label label = label_of(figure, worker->placer, &figure->problem.spots[zoom], choices[i]);
        counts->placed += !label.is_extra;
        counts->truncated += label.text && label.text->cut;
        if (levels->use || levels->features)
            buffer_push(&worker->labels, label);
    }
    g_qsort_with_data(worker->labels.bytes, (int)buffer_count(&worker->labels, Label),
                      sizeof(Label), compare_labels, figure->features.ranking.tied_rank);
    worker->style = *figure->features.style;
    dots_restyle(&figure->selection.dots, zoom, &worker->style);
    worker->level = (Level){
        .zoom = zoom,
        .canvas = view_canvas(&figure->page.view, zoom),
        .view = &figure->page.all,
        .style = &worker->style,
        .padding = figure->texts->padding,
        .overrun = figure->texts->overrun,
        .text_near_point = figure->problem.common.clarity != CLARITY_NONE,
        .boxes_given = figure->texts->boxes_given,
        .labels = buffer_items(&worker->labels, Label),
        .label_count = (uint32_t)buffer_count(&worker->labels, Label),
        .labelled = placer_labelled(worker->placer),
        .dot_levels = figure->selection.dots.levels,
        .point_count = figure->page.all.count,
        .cell = placer_cell(worker->placer),
    };
    counts->thinned = dots_count_thinned(&figure->selection.dots, &worker->level);
    if (zoom == figure->page.zoom.last)
        levels->tally.losses = count_losses(figure, worker->placer);
    return !worker->labels.failed || fail_memory(error);
}

static bool place_level(void *context, size_t index, unsigned thread G_GNUC_UNUSED, Error *error) {
    Levels *levels = context;
    const Figure *figure = levels->figure;
    LevelWorker *worker = &levels->workers[index];
    int zoom = levels->first_zoom + (int)index;
    unsigned threads = levels->worker_count > 1 ? 1 : figure->settings.threads;
    worker->shaping = (ShapingContext){figure->texts, (unsigned)index, threads, 0};
    double start = clock_ms();
    if (!choose_labels(levels, worker, zoom))
        return check_not_cancelled(error) && fail_memory(error);
    worker->ms = clock_ms() - start - worker->shaping.ms;
    return check_not_cancelled(error) && check_forced(figure, worker->placer, zoom, error) &&
           shape_choices(&worker->shaping, buffer_items(&worker->choices, Choice),
                         placer_count(worker->placer), error) &&
           describe_level(levels, worker, zoom, error);
}

static bool write_results(Levels *levels, const LevelWorker *worker, Error *error) {
    const Figure *figure = levels->figure;
    Reporter *reporter = levels->run->reporter;
    int zoom = worker->level.zoom;
    if (figure->settings.options->from)
        kept_labels_report(&worker->kept, figure, worker->placer, zoom, reporter);
    report_doubtful(figure, worker->placer, buffer_items(&worker->choices, Choice), zoom, reporter);
    if (zoom == figure->page.zoom.last)
        report_lost_top(figure, worker->placer, reporter);
    if (levels->features)
        label_features_add(levels->features, &worker->level);
    return write_placements(figure, levels->run, &worker->level, worker->placer, levels->placements,
                            error);
}

static bool place_batch(Levels *levels, unsigned count, Error *error) {
    if (!workers_run(count, count, place_level, levels, error))
        return false;
    Timings *ms = &levels->tally.ms;
    const LevelWorker *slowest = levels->workers;
    for (const LevelWorker *worker = levels->workers; worker < levels->workers + count; worker++) {
        double start = clock_ms();
        if (levels->placements && !write_results(levels, worker, error))
            return false;
        ms->write += clock_lap(&start);
        if (levels->use && !levels->use(levels->context, &worker->level, error))
            return false;
        ms->draw += clock_lap(&start);
        if (worker->ms + worker->shaping.ms > slowest->ms + slowest->shaping.ms)
            slowest = worker;
    }
    ms->place += slowest->ms;
    ms->measure += slowest->shaping.ms;
    return true;
}

static bool place_all(Levels *levels, Error *error) {
    const Settings *settings = &levels->figure->settings;
    ZoomRange zoom = levels->figure->page.zoom;
    unsigned total = (unsigned)(zoom.last - zoom.first + 1);
    unsigned affordable = MOST_POINTS_IN_ENGINES / levels->figure->problem.common.count;
    levels->worker_count =
        settings->is_locked ? 1 : CLAMP(affordable, 1, MIN(total, settings->threads));
    levels->workers = g_new0(LevelWorker, levels->worker_count);
    bool done = true;
    for (unsigned placed = 0; done && placed < total; placed += levels->worker_count) {
        levels->first_zoom = zoom.first + (int)placed;
        if (!levels->use)
            report_progress(levels->run->reporter, "placing", placed, total);
        done = place_batch(levels, MIN(levels->worker_count, total - placed), error);
    }
    for (LevelWorker *worker = levels->workers; worker < levels->workers + levels->worker_count;
         worker++) {
        placer_free(worker->placer);
        kept_labels_free(&worker->kept);
        buffer_free(&worker->choices);
        buffer_free(&worker->labels);
    }
    g_free(levels->workers);
    return done;
}

bool figure_preview_levels(const Figure *figure, LevelFn *use, void *context, Error *error) {
    return place_all(
        &(Levels){.figure = figure, .run = &(CommandRun){0}, .use = use, .context = context},
        error);
}

bool figure_place_levels(const Figure *figure, CommandRun *run, const GPtrArray *placements,
                         LevelFn *use, void *context, Error *error) {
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
    g_autoptr(LabelFeatures) features =
        run->options->geojson ? label_features_new(figure, run, error) : NULL;
    if (run->options->geojson && !features)
        return false;
    Levels levels = {.figure = figure,
                     .run = run,
                     .placements = outputs,
                     .features = features,
                     .use = use,
                     .context = context,
                     .tally.ms = figure->ms};
    if (!place_all(&levels, error) ||
        (features && !label_features_write(features, run->reporter, error)))
        return false;
    fonts_report_missing(&figure->fonts, run->reporter);
    if (stats)
        write_stats(figure, &levels.tally, stats);
    summarise(figure, &levels.tally, run->summary);
    return true;
}
