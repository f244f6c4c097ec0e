/* Level after level: from one plan when they are locked, and otherwise several placed at once. */
#include "base/clock.h"
#include "base/run_context.h"
#include "base/workers.h"
#include "figure/levels/ground.h"
#include "figure/levels/previous_placements.h"
#include "figure/names/chosen_names.h"
#include "figure/names/forced_labels.h"
#include "figure/results/label_features.h"
#include "figure/results/placement_rows.h"
#include "figure/results/stats.h"
#include "figure/results/summary.h"
#include "scene/points/corners.h"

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
    Figure *figure;
    LevelWorker *workers;
    unsigned worker_count;
    int first_zoom;                       /* of the present batch */
    Viewport viewports[DEEPEST_ZOOM + 1]; /* by zoom */
    GPtrArray *placements;
    LabelFeatures *features; /* NULL without --geojson */
    LevelFn *use;
    void *context;
} Levels;

static bool is_locked(const Options *options) {
    return !options->no_lock && options->zoom.first < options->zoom.last;
}

static bool list_choices(LevelWorker *worker) {
    worker->choices.size = 0;
    Choice *choices =
        buffer_extend(&worker->choices, placer_count(worker->placer) * sizeof(Choice));
    if (choices)
        placer_choices(worker->placer, choices);
    return choices != NULL;
}

static Viewport viewport_at(const Figure *figure, int zoom) {
    Canvas canvas = view_canvas(&figure->view, zoom);
    const Buffer *obstacles = &figure->obstacles[zoom];
    return (Viewport){.level = zoom,
                      .zoom = canvas.zoom,
                      .frame = canvas.frame,
                      .wraps = figure->wraps,
                      .obstacles = buffer_items(obstacles, Obstacle),
                      .obstacle_count = (uint32_t)buffer_count(obstacles, Obstacle),
                      .ground = figure_ground(figure)};
}

/* One level by itself, or several that are locked. */
static bool run_placer(const Levels *levels, LevelWorker *worker, ZoomRange zoom) {
    const Figure *figure = levels->figure;
    if (!worker->placer) {
        worker->problem = figure->problem;
        worker->problem.measurer = shaping_measurer(&worker->shaping);
        worker->placer = placer_new(&worker->problem);
    }
    if (!worker->placer ||
        (figure->run->options->from &&
         !kept_labels_list(&worker->kept, figure, worker->problem.measurer, zoom)))
        return false;
    const Viewport *first = &levels->viewports[zoom.first];
    HeldLabel *held = buffer_items(&worker->kept.held, HeldLabel);
    uint32_t held_count = (uint32_t)buffer_count(&worker->kept.held, HeldLabel);
    return zoom.first == zoom.last
               ? placer_run(worker->placer, first, held, held_count)
               : placer_plan(worker->placer, first, zoom.last - zoom.first + 1, held, held_count);
}

/* False if memory is short or the run is cancelled. */
static bool choose_labels(const Levels *levels, LevelWorker *worker, int zoom) {
    const Options *options = levels->figure->run->options;
    bool placed = !is_locked(options)
                      ? run_placer(levels, worker, (ZoomRange){zoom, zoom})
                      : (zoom > options->zoom.first || run_placer(levels, worker, options->zoom)) &&
                            !is_cancelled() &&
                            placer_show(worker->placer, zoom - options->zoom.first);
    return placed && !is_cancelled() && list_choices(worker);
}

/* Text need not fill a uniform box, so only its corner shows where the label starts. */
static CornerChoice corner_choice(const Figure *figure) {
    CornerChoice chosen = (CornerChoice)figure->run->options->corners;
    return chosen == CORNERS_AUTO && figure->texts.fit == FIT_UNIFORM ? CORNERS_ALWAYS : chosen;
}

static bool describe_level(Figure *figure, LevelWorker *worker, int zoom, bool with_labels,
                           Error *error) {
    const Choice *choices = buffer_items(&worker->choices, Choice);
    uint32_t count = placer_count(worker->placer);
    worker->labels.size = 0;
    figure->counts[zoom] = (LevelCounts){.placed = count};
    for (uint32_t i = 0; i < count; i++) {
        Label label = label_of(figure, worker->placer, choices[i], zoom);
        figure->counts[zoom].truncated += label.text && label.text->cut;
        if (with_labels)
            buffer_push(&worker->labels, label);
    }
    worker->style = figure->style;
    worker->style.zoom = zoom;
    dots_restyle(&figure->dots, zoom, &worker->style);
    worker->level = (Level){
        .zoom = zoom,
        .canvas = view_canvas(&figure->view, zoom),
        .view = &figure->view,
        .style = &worker->style,
        .padding = figure->texts.padding,
        .overrun = figure->texts.overrun,
        .text_near_point = figure->problem.clarity != CLARITY_NONE,
        .boxes_given = figure->texts.boxes_given,
        .labels = buffer_items(&worker->labels, Label),
        .label_count = (uint32_t)buffer_count(&worker->labels, Label),
        .labelled = placer_labelled(worker->placer),
        .point_count = figure->points.count,
        .cell = placer_cell(worker->placer),
    };
    dots_describe(&figure->dots, &worker->level);
    if (zoom == figure->run->options->zoom.last)
        figure->losses = count_losses(figure, worker->placer);
    return (!worker->labels.failed &&
            choose_corners(&worker->level, corner_choice(figure), figure->wraps)) ||
           fail_memory(error);
}

static bool place_level(void *context, size_t index, unsigned thread G_GNUC_UNUSED, Error *error) {
    Levels *levels = context;
    Figure *figure = levels->figure;
    LevelWorker *worker = &levels->workers[index];
    int zoom = levels->first_zoom + (int)index;
    unsigned threads = levels->worker_count > 1 ? 1 : (unsigned)figure->run->options->threads;
    worker->shaping = (ShapingContext){&figure->texts, (unsigned)index, threads, zoom, 0};
    double start = clock_ms();
    if (!choose_labels(levels, worker, zoom))
        return check_not_cancelled(error) && fail_memory(error);
    worker->ms = clock_ms() - start - worker->shaping.ms;
    return check_not_cancelled(error) &&
           check_forced(&figure->points, &figure->problem, worker->placer, zoom,
                        figure->view.centred, error) &&
           shape_choices(&worker->shaping, buffer_items(&worker->choices, Choice),
                         placer_count(worker->placer), error) &&
           describe_level(figure, worker, zoom, levels->use || levels->features, error);
}

static bool place_batch(Levels *levels, unsigned count, Error *error) {
    Figure *figure = levels->figure;
    if (!workers_run(count, count, place_level, levels, error))
        return false;
    const LevelWorker *slowest = levels->workers;
    for (const LevelWorker *worker = levels->workers; worker < levels->workers + count; worker++) {
        if (figure->run->options->from)
            kept_labels_report(&worker->kept, figure, worker->placer, worker->level.zoom);
        report_doubtful(&figure->points, &figure->problem, worker->placer,
                        buffer_items(&worker->choices, Choice), worker->level.zoom,
                        figure->run->reporter);
        if (worker->level.zoom == figure->run->options->zoom.last)
            report_lost_top(figure, worker->placer);
        double start = clock_ms();
        if (!write_placements(figure, &worker->level, worker->placer, levels->placements, error))
            return false;
        if (levels->features)
            label_features_add(levels->features, &worker->level);
        figure->ms.write += clock_lap(&start);
        if (levels->use && !levels->use(levels->context, &worker->level, error))
            return false;
        figure->ms.draw += clock_lap(&start);
        if (worker->ms + worker->shaping.ms > slowest->ms + slowest->shaping.ms)
            slowest = worker;
    }
    figure->ms.place += slowest->ms;
    figure->ms.measure += slowest->shaping.ms;
    return true;
}

static bool place_all(Levels *levels, Error *error) {
    const CommandRun *run = levels->figure->run;
    ZoomRange zoom = run->options->zoom;
    unsigned total = (unsigned)(zoom.last - zoom.first + 1);
    unsigned affordable = MOST_POINTS_IN_ENGINES / levels->figure->points.count;
    levels->worker_count = run->options->no_lock
                               ? CLAMP(affordable, 1, MIN(total, (unsigned)run->options->threads))
                               : 1;
    levels->workers = g_new0(LevelWorker, levels->worker_count);
    for (int level = zoom.first; level <= zoom.last; level++)
        levels->viewports[level] = viewport_at(levels->figure, level);
    bool done = true;
    for (unsigned placed = 0; done && placed < total; placed += levels->worker_count) {
        levels->first_zoom = zoom.first + (int)placed;
        if (!levels->use)
            report_progress(run->reporter, "placing", placed, total);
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

bool figure_place_levels(Figure *figure, const GPtrArray *placements, LevelFn *use, void *context,
                         Error *error) {
    CommandRun *run = figure->run;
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
        run->options->geojson ? label_features_new(figure, error) : NULL;
    if (run->options->geojson && !features)
        return false;
    Levels levels = {.figure = figure,
                     .placements = outputs,
                     .features = features,
                     .use = use,
                     .context = context};
    if (!place_all(&levels, error) || (features && !label_features_write(features, error)))
        return false;
    if (figure->texts.typesetter)
        typesetter_report_missing(figure->texts.typesetter, run->reporter);
    if (stats)
        write_stats(figure, stats);
    summarise(figure, run->summary);
    return true;
}
