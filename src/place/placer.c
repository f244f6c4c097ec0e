#include "place/placer.h"

#include <stdlib.h>
#include <string.h>

#include "place/scenery.h"
#include "place/selection.h"
#include "place/stages.h"

enum { MOST_HALVINGS = 10, SAMPLED_BOXES = 255 };

/* Up to this many points, every label looks for the position that hides the fewest markers. */
enum { SPARSE_POINTS = 2000 };

/* Neighbours are at most six labels apart, and their offsets must fit 32 bits. */
#define LONGEST_LABEL_TICKS (INT32_MAX / 8)

struct Placer {
    Layout layout;
};

/* Long enough for nine in ten, unless that is far longer than most. */
static int32_t usual_length(int32_t *lengths, uint32_t count) {
    int32_t twice_median = 2 * length_percentile(lengths, count, 50),
            most = length_percentile(lengths, count, 90);
    return most < twice_median ? most : twice_median;
}

static BoxSize usual_box(const Problem *problem) {
    if (problem->fit != FIT_EXACT)
        return problem->uniform;
    int32_t widths[SAMPLED_BOXES], heights[SAMPLED_BOXES];
    uint32_t count = 0;
    for (uint32_t point = 0; point < problem->count && count < SAMPLED_BOXES; point++) {
        if (problem->nameless && problem->nameless[point])
            continue;
        widths[count] = problem->boxes[point].width;
        heights[count++] = problem->boxes[point].height;
        point += problem->count / SAMPLED_BOXES;
    }
    return count ? (BoxSize){usual_length(widths, count), usual_length(heights, count)}
                 : (BoxSize){MILLI, MILLI};
}

static Field field_for(const Problem *problem, BoxSize usual) {
    int halvings = MOST_HALVINGS;
    while ((Tick)(usual.width > usual.height ? usual.width : usual.height) << halvings >
           LONGEST_LABEL_TICKS)
        halvings--;
    return (Field){.problem = problem,
                   .halvings = halvings,
                   .usual_height = usual.height,
                   .ticks_per_unit = MILLI << halvings,
                   .rank_step = ((uint64_t)1 << 48) / (problem->count ? problem->count : 1)};
}

static bool allocate(Layout *layout, TickSize label) {
    const Problem *problem = layout->problem;
    size_t room = (size_t)problem->count + 1;
    bool snug = problem->fit == FIT_SNUG, selective = problem->most_labels || problem->names;
    bool with_markers =
        problem->leaders || problem->avoid_points || problem->count <= SPARSE_POINTS;
    layout->spots = calloc(room, sizeof *layout->spots);
    layout->marks = malloc(room);
    layout->queue = malloc(room * sizeof *layout->queue);
    layout->sizes = snug ? malloc(room * sizeof *layout->sizes) : NULL;
    layout->barred = selective ? malloc(room) : NULL;
    layout->knots = problem->leaders ? knots_new() : NULL;
    return layout->spots && layout->marks && layout->queue && (layout->sizes || !snug) &&
           (layout->barred || !selective) && (layout->knots || !problem->leaders) &&
           trellis_init(&layout->trellis, problem, label) &&
           occupancy_init(&layout->occupancy, problem->count, label) &&
           (!with_markers || occupancy_init(&layout->markers, problem->count,
                                            (TickSize){label.height, label.height}));
}

Placer *placer_new(const Problem *problem) {
    Placer *placer = calloc(1, sizeof *placer);
    if (!placer)
        return NULL;
    Layout *layout = &placer->layout;
    BoxSize usual = usual_box(problem);
    layout->problem = problem;
    layout->field = field_for(problem, usual);
    layout->boxes_only =
        !problem->radii && !problem->sides && !problem->leaders && !problem->avoid_points;
    if (allocate(layout, field_ticks(&layout->field, usual)))
        return placer;
    placer_free(placer);
    return NULL;
}

void placer_free(Placer *placer) {
    if (!placer)
        return;
    trellis_free(&placer->layout.trellis);
    occupancy_free(&placer->layout.occupancy);
    free(placer->layout.spots);
    occupancy_free(&placer->layout.markers);
    free(placer->layout.barred);
    free(placer->layout.knots);
    free(placer->layout.marks);
    free(placer->layout.queue);
    free(placer->layout.sizes);
    free(placer);
}

static void look_through(Field *field, const Viewport *viewport) {
    TickBox frame = field_box(field, viewport->frame);
    field->zoom = viewport->zoom;
    field->frame = frame;
    field->period = viewport->wraps ? frame.right - frame.left : 0;
    field->page_frame = (Rect){field_units(field, frame.left), field_units(field, frame.top),
                               field_units(field, frame.right), field_units(field, frame.bottom)};
}

static void improve(Layout *layout) {
    const Problem *problem = layout->problem;
    bool fast = problem->effort == EFFORT_FAST, snug = problem->fit == FIT_SNUG;
    if (fast ? problem->leaders : snug || !layout->boxes_only)
        run_sweep(layout, false);
    bool untangled = !fast && problem->leaders && !layout->field.period && run_untangling(layout);
    if (!fast || problem->leaders)
        run_repair(layout);
    if (problem->effort == EFFORT_BEST && !untangled) {
        run_annealing(layout);
        run_repair(layout);
    }

    if (problem->effort == EFFORT_BEST || (!fast && layout->markers.entries))
        run_polish(layout);
    /* With leaders, a marker is covered only where nothing else would show the name. */
    layout->keep_off_markers = problem->avoid_points;
    if (!fast || snug || !layout->boxes_only)
        run_sweep(layout, snug);
}

static void arrange(Layout *layout, const Viewport *viewport) {
    const Problem *problem = layout->problem;
    layout->field.sizes = problem->fit == FIT_EXACT ? problem->boxes : NULL;
    layout->keep_off_markers = problem->avoid_points || problem->leaders;
    memset(layout->marks, 0, problem->count);
    layout_clear(layout);
    trellis_fill(&layout->trellis, &layout->field);
    hold_choices(layout, viewport);
    run_single_pass(layout);
    if (problem->fit == FIT_SNUG)
        shrink_to_text(layout, viewport);
    improve(layout);
}

void placer_run(Placer *placer, const Viewport *viewport) {
    Layout *layout = &placer->layout;
    look_through(&layout->field, viewport);
    scenery_prepare(layout, viewport);
    layout->field.barred =
        layout->barred ? layout->barred : (const uint8_t *)layout->problem->nameless;
    if (layout->barred)
        arrange_selection(layout, viewport, arrange);
    else
        arrange(layout, viewport);
}

uint32_t placer_count(const Placer *placer) {
    return placer->layout.placed;
}

Choice placer_choice(const Placer *placer, uint32_t point) {
    return (Choice){point, placer->layout.spots[point], placer->layout.marks[point] & MARK_CUT};
}

void placer_choices(const Placer *placer, Choice *choices) {
    const Layout *layout = &placer->layout;
    const uint32_t *next = layout->problem->ranking->order;
    for (uint32_t found = 0; found < layout->placed; next++)
        if (layout->spots[*next])
            choices[found++] = placer_choice(placer, *next);
}

const Spot *placer_spots(const Placer *placer) {
    return placer->layout.spots;
}

Point placer_point(const Placer *placer, uint32_t point) {
    const Field *field = &placer->layout.field;
    if (!field_shows(field, point))
        return field_point(field, point);
    Anchor at = field_anchor(field, point);
    return (Point){field_units(field, at.x), field_units(field, at.y)};
}

Rect placer_box(const Placer *placer, uint32_t point) {
    const Field *field = &placer->layout.field;
    TickBox box = layout_box(&placer->layout, point, placer->layout.spots[point]);
    return (Rect){field_units(field, box.left), field_units(field, box.top),
                  field_units(field, box.right), field_units(field, box.bottom)};
}

typedef struct {
    const Ranking *ranking;
    uint32_t point;
} Chief;

static bool note_chief(void *context, uint32_t point) {
    Chief *chief = context;
    if (chief->point == NO_POINT || ranks_before(chief->ranking, point, chief->point))
        chief->point = point;
    return true;
}

Outcome placer_outcome(const Placer *placer, uint32_t point, uint32_t *blocker) {
    const Layout *layout = &placer->layout;
    if (layout->spots[point])
        return OUTCOME_PLACED;
    if (!field_shows(&layout->field, point))
        return OUTCOME_OUTSIDE;
    if (field_bars(&layout->field, point))
        return layout->barred ? layout->barred[point] : OUTCOME_EMPTY;
    Chief chief = {layout->problem->ranking, NO_POINT};
    bool in_frame = false;
    for (Spot spot = 1; spot; spot = layout_next_spot(layout, spot, false)) {
        if (!box_in_frame(&layout->field, layout_box(layout, point, spot)))
            continue;
        in_frame = true;
        layout_search(layout, point, spot, note_chief, &chief);
    }
    *blocker = chief.point;
    return in_frame ? OUTCOME_BLOCKED : OUTCOME_FRAME;
}

Size placer_cell(const Placer *placer) {
    const Layout *layout = &placer->layout;
    return (Size){field_units(&layout->field, layout->trellis.label.width) / 2,
                  field_units(&layout->field, layout->trellis.label.height) / 2};
}

Spot placer_leader_to(const Placer *placer, uint32_t point, Point end) {
    return leader_to(&placer->layout.field, point, end);
}
