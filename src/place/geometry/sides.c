#include "place/geometry/sides.h"

/* For the wrong side, for lying askew on the right one, and for a name that lies wholly on other
 * areas. */
enum { OTHER_SIDE_PENALTY = 200, ASKEW_PENALTY = 12, ON_AREAS_PENALTY = 120 };

/* Of a name, that may reach over the edge of its area. */
#define MOST_SHARE_OFF 0.15

static bool is_on_side(LabelSide side, const Footprint *label) {
    return side == SIDE_RIGHT   ? label->box.left >= label->at.x
           : side == SIDE_LEFT  ? label->box.right <= label->at.x
           : side == SIDE_ABOVE ? label->box.bottom <= label->at.y
                                : label->box.top >= label->at.y;
}

/* Twice the offset from the point to the middle of its box. */
static FixedPoint off_middle(const Footprint *label) {
    return (FixedPoint){llabs(label->box.left + label->box.right - 2 * label->at.x),
                        llabs(label->box.top + label->box.bottom - 2 * label->at.y)};
}

static double share_off(const FixedPage *page, const AreaGrid *areas, const Footprint *label,
                        uint32_t area) {
    FixedBox text = footprint_text(page, label);
    return area_grid_share_off(areas, page_rect(page, text), area);
}

/* In an area, a name may slide off its point as long as nearly all of it stays within. */
bool side_allows(const FixedPage *page, const AreaGrid *areas, const Footprint *label) {
    const Problem *problem = page->problem;
    if (!problem->side || label->spot)
        return true;
    if (problem->side != SIDE_CENTER)
        return problem->may_change_side || is_on_side(problem->side, label);
    if (label->has_leader)
        return true;
    uint32_t area = areas ? areas->of_point[label->point] : NO_AREA;
    return area ? share_off(page, areas, label, area) <= MOST_SHARE_OFF
                : off_middle(label).x + off_middle(label).y < page->em / 8;
}

unsigned side_penalty(const FixedPage *page, const AreaGrid *areas, const Footprint *label) {
    LabelSide side = page->problem->side;
    if (!side || label->spot)
        return 0;
    if (side == SIDE_CENTER) {
        uint32_t own = areas && !label->has_leader ? areas->of_point[label->point] : NO_AREA;
        return areas && (own || label->has_leader)
                   ? (unsigned)(ON_AREAS_PENALTY * sqrt(share_off(page, areas, label, own)))
                   : 0;
    }
    Fixed askew =
        side == SIDE_RIGHT || side == SIDE_LEFT ? off_middle(label).y : off_middle(label).x;
    return !is_on_side(side, label) ? OTHER_SIDE_PENALTY : askew > page->em / 4 ? ASKEW_PENALTY : 0;
}
