#include "place/placer.h"

#include <stdlib.h>
#include <string.h>

#include "place/stages.h"

enum { MOST_HALVINGS = 10, SAMPLED_BOXES = 255 };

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
                   .ticks_per_unit = MILLI << halvings,
                   .rank_step = ((uint64_t)1 << 48) / (problem->count ? problem->count : 1)};
}

Placer *placer_new(const Problem *problem) {
    Placer *placer = calloc(1, sizeof *placer);
    if (!placer)
        return NULL;
    Layout *layout = &placer->layout;
    BoxSize usual = usual_box(problem);
    size_t room = (size_t)problem->count + 1;
    layout->problem = problem;
    layout->field = field_for(problem, usual);
    layout->spots = calloc(room, sizeof *layout->spots);
    layout->marks = malloc(room);
    layout->queue = malloc(room * sizeof *layout->queue);
    layout->sizes = problem->fit == FIT_SNUG ? malloc(room * sizeof *layout->sizes) : NULL;
    TickSize label = field_ticks(&layout->field, usual);
    if (layout->spots && layout->marks && layout->queue &&
        (layout->sizes || problem->fit != FIT_SNUG) &&
        trellis_init(&layout->trellis, problem, label) &&
        occupancy_init(&layout->occupancy, problem->count, label))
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
    free(placer->layout.marks);
    free(placer->layout.queue);
    free(placer->layout.sizes);
    free(placer);
}

static void look_through(Field *field, const Viewport *viewport) {
    Tick per_milli = (Tick)1 << field->halvings;
    Rect asked = viewport->frame;
    TickBox frame = {llrint(asked.left * MILLI) * per_milli, llrint(asked.top * MILLI) * per_milli,
                     llrint(asked.right * MILLI) * per_milli,
                     llrint(asked.bottom * MILLI) * per_milli};
    field->zoom = viewport->zoom;
    field->frame = frame;
    field->page_frame = (Rect){field_units(field, frame.left), field_units(field, frame.top),
                               field_units(field, frame.right), field_units(field, frame.bottom)};
    field->sizes = field->problem->fit == FIT_EXACT ? field->problem->boxes : NULL;
}

void placer_run(Placer *placer, const Viewport *viewport) {
    Layout *layout = &placer->layout;
    const Problem *problem = layout->problem;
    look_through(&layout->field, viewport);
    memset(layout->marks, 0, problem->count);
    layout_clear(layout);
    trellis_fill(&layout->trellis, &layout->field);

    hold_choices(layout, viewport);
    run_single_pass(layout);
    bool snug = problem->fit == FIT_SNUG;
    if (snug)
        shrink_to_text(layout, viewport);
    if (snug && problem->effort != EFFORT_FAST)
        run_sweep(layout, false);
    if (problem->effort != EFFORT_FAST)
        run_repair(layout);
    if (problem->effort == EFFORT_BEST) {
        run_annealing(layout);
        run_repair(layout);
    }
    if (snug || problem->effort != EFFORT_FAST)
        run_sweep(layout, snug);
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

Outcome placer_outcome(const Placer *placer, uint32_t point, uint32_t *blocker) {
    const Layout *layout = &placer->layout;
    if (layout->spots[point])
        return OUTCOME_PLACED;
    if (!field_shows(&layout->field, point))
        return OUTCOME_OUTSIDE;
    if (!field_is_named(&layout->field, point))
        return OUTCOME_EMPTY;
    *blocker = NO_POINT;
    for (unsigned spot = 1; spot <= CORNERS; spot++) {
        uint32_t chief = layout_allows(layout, point, (Spot)spot)
                             ? layout_chief_obstacle(layout, point, (Spot)spot)
                             : NO_POINT;
        if (chief != NO_POINT &&
            (*blocker == NO_POINT || ranks_before(layout->problem->ranking, chief, *blocker)))
            *blocker = chief;
    }
    return *blocker == NO_POINT ? OUTCOME_FRAME : OUTCOME_BLOCKED;
}

Size placer_cell(const Placer *placer) {
    const Layout *layout = &placer->layout;
    return (Size){field_units(&layout->field, layout->trellis.label.width) / 2,
                  field_units(&layout->field, layout->trellis.label.height) / 2};
}
