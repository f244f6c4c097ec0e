#include "place/layout.h"

#include <string.h>

#include "place/scenery.h"

typedef struct {
    const Layout *layout;
    Footprint footprint;
    OccupantFn *found;
    void *context;
} CloseLook;

static bool look_closely(void *context, uint32_t other) {
    const CloseLook *look = context;
    Footprint theirs = footprint_of(&look->layout->field, other, look->layout->spots[other]);
    return !footprints_collide(&look->layout->field, &look->footprint, &theirs) ||
           look->found(look->context, other);
}

bool layout_search_footprints(const Layout *layout, uint32_t point, Spot spot, OccupantFn *found,
                              void *context) {
    Footprint footprint = footprint_of(&layout->field, point, spot);
    int turns = layout_is_near_seam(layout, footprint_bounds(&footprint));
    for (int turn = -turns; turn <= turns; turn++) {
        CloseLook look = {layout, footprint, found, context};
        look.footprint.box = box_shifted(footprint.box, turn * layout->field.period);
        look.footprint.at.x += turn * layout->field.period;
        if (!occupancy_search(&layout->occupancy, footprint_bounds(&look.footprint), look_closely,
                              &look))
            return false;
    }
    return true;
}

static bool note_first(void *context, uint32_t point) {
    *(uint32_t *)context = point;
    return false;
}

/* Some label in the way, or NO_POINT. */
static uint32_t obstacle_at(const Layout *layout, uint32_t point, Spot spot) {
    uint32_t found = NO_POINT;
    layout_search(layout, point, spot, note_first, &found);
    return found;
}

bool layout_is_free(const Layout *layout, uint32_t point, Spot spot) {
    return obstacle_at(layout, point, spot) == NO_POINT && scenery_allows(layout, point, spot);
}

static TickBox bounds_of(const Layout *layout, uint32_t point, Spot spot) {
    if (layout->boxes_only)
        return layout_box(layout, point, spot);
    Footprint footprint = footprint_of(&layout->field, point, spot);
    return footprint_bounds(&footprint);
}

void layout_put(Layout *layout, uint32_t point, Spot spot) {
    TickBox bounds = bounds_of(layout, point, spot), frame = layout->field.frame;
    occupancy_add(&layout->occupancy, point, bounds);
    Tick beyond = bounds.left < frame.left ? frame.left - bounds.left : 0;
    beyond += bounds.right > frame.right ? bounds.right - frame.right : 0;
    if (beyond > layout->overhang)
        layout->overhang = beyond;
    layout->spots[point] = spot;
    layout->placed++;
}

void layout_lift(Layout *layout, uint32_t point) {
    occupancy_remove(&layout->occupancy, point, bounds_of(layout, point, layout->spots[point]));
    layout->spots[point] = TMAP_UNPLACED;
    layout->placed--;
}

void layout_occlude(Layout *layout, uint32_t point) {
    trellis_close(&layout->trellis, point);
    if (layout->spots[point] > CORNERS)
        return;
    Visit visit;
    trellis_visit(&layout->trellis, &layout->field, point, &visit);
    trellis_occlude(&layout->trellis, &visit, layout->spots[point] - 1U);
}

void layout_move(Layout *layout, uint32_t point, Spot spot) {
    if (layout->spots[point])
        layout_lift(layout, point);
    if (spot)
        layout_put(layout, point, spot);
}

void layout_take(Layout *layout, uint32_t point, Spot spot) {
    for (uint32_t other; (other = obstacle_at(layout, point, spot)) != NO_POINT;)
        layout_lift(layout, other);
    layout_put(layout, point, spot);
}

void layout_clear(Layout *layout) {
    memset(layout->spots, TMAP_UNPLACED, layout->problem->count * sizeof *layout->spots);
    layout->placed = 0;
    layout->overhang = 0;
    occupancy_clear(&layout->occupancy, layout->field.frame);
}

bool layout_measure(Layout *layout, uint32_t point) {
    if (layout_is_measured(layout, point))
        return false;
    const Measurer *measurer = &layout->problem->measurer;
    layout->sizes[point] = measurer->whole(measurer->context, point);
    layout->marks[point] |= MARK_MEASURED;
    return true;
}

bool layout_cut(Layout *layout, uint32_t point) {
    const Problem *problem = layout->problem;
    if (layout->sizes[point].width <= problem->uniform.width)
        return false;
    int32_t width = problem->measurer.cut_width(problem->measurer.context, point);
    if (!width)
        return false;
    layout->sizes[point].width = width;
    layout->marks[point] |= MARK_CUT;
    return true;
}

void layout_uncut(Layout *layout, uint32_t point) {
    if (!(layout->marks[point] & MARK_CUT))
        return;
    layout->marks[point] &= (uint8_t) ~(MARK_CUT | MARK_MEASURED);
    layout_measure(layout, point);
}
