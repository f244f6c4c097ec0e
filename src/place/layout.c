#include "place/layout.h"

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
