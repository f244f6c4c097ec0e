#include "place/layout.h"

#include <string.h>

TickBox layout_box(const Layout *layout, uint32_t point, Spot spot) {
    Anchor at = field_anchor(&layout->field, point);
    TickSize size = field_size(&layout->field, point);
    unsigned corner = spot - 1U;
    Tick left = corner & CORNER_WEST_BIT ? at.x - size.width : at.x;
    Tick top = corner & CORNER_SOUTH_BIT ? at.y : at.y - size.height;
    return (TickBox){left, top, left + size.width, top + size.height};
}

bool layout_allows(const Layout *layout, uint32_t point, Spot spot) {
    return box_within(layout_box(layout, point, spot), layout->field.frame);
}

static bool note_first(void *context, uint32_t point) {
    *(uint32_t *)context = point;
    return false;
}

uint32_t layout_obstacle(const Layout *layout, uint32_t point, Spot spot) {
    uint32_t found = NO_POINT;
    occupancy_search(&layout->occupancy, layout_box(layout, point, spot), note_first, &found);
    return found;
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

uint32_t layout_chief_obstacle(const Layout *layout, uint32_t point, Spot spot) {
    Chief chief = {layout->problem->ranking, NO_POINT};
    occupancy_search(&layout->occupancy, layout_box(layout, point, spot), note_chief, &chief);
    return chief.point;
}

void layout_put(Layout *layout, uint32_t point, Spot spot) {
    occupancy_add(&layout->occupancy, point, layout_box(layout, point, spot));
    layout->spots[point] = spot;
    layout->placed++;
}

void layout_lift(Layout *layout, uint32_t point) {
    occupancy_remove(&layout->occupancy, point, layout_box(layout, point, layout->spots[point]));
    layout->spots[point] = TMAP_UNPLACED;
    layout->placed--;
}

void layout_occlude(Layout *layout, uint32_t point) {
    Visit visit;
    trellis_close(&layout->trellis, point);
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
    for (uint32_t other; (other = layout_obstacle(layout, point, spot)) != NO_POINT;)
        layout_lift(layout, other);
    layout_put(layout, point, spot);
}

void layout_clear(Layout *layout) {
    memset(layout->spots, TMAP_UNPLACED, layout->problem->count);
    layout->placed = 0;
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
