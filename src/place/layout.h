/* The labels placed so far: what every stage of the engine works on. */
#ifndef TMAP_PLACE_LAYOUT_H
#define TMAP_PLACE_LAYOUT_H

#include "place/occupancy.h"
#include "place/trellis.h"

enum {
    MARK_HELD = 1,     /* stays where it is */
    MARK_MEASURED = 2, /* its size is the real one, not a lower bound */
    MARK_CUT = 4,      /* its size is that of its cut text */
    MARK_MAY_CUT = 8,  /* the uniform pass found room for it, but not for its whole text */
    MARK_MOVING = 16,  /* a chain of moves is resting on it */
};

typedef struct {
    const Problem *problem;
    Field field;
    Trellis trellis;
    Occupancy occupancy;
    Spot *spots;     /* by point */
    uint8_t *marks;  /* by point */
    BoxSize *sizes;  /* FIT_SNUG: by point, as far as they are known */
    uint32_t *queue; /* room for every point, for one stage at a time */
    uint32_t placed;
} Layout;

TickBox layout_box(const Layout *layout, uint32_t point, Spot spot);

/* Whether the label could lie there if no other did. */
bool layout_allows(const Layout *layout, uint32_t point, Spot spot);

/* Some label in the way of that position, or NO_POINT. The point must not be placed itself. */
uint32_t layout_obstacle(const Layout *layout, uint32_t point, Spot spot);

/* The most important label in the way of that position, or NO_POINT. */
uint32_t layout_chief_obstacle(const Layout *layout, uint32_t point, Spot spot);

static inline bool layout_is_free(const Layout *layout, uint32_t point, Spot spot) {
    return layout_allows(layout, point, spot) && layout_obstacle(layout, point, spot) == NO_POINT;
}

void layout_put(Layout *layout, uint32_t point, Spot spot);
void layout_lift(Layout *layout, uint32_t point);

/* Ends a placed label's turn in the trellis, closing the corners that it takes from others. */
void layout_occlude(Layout *layout, uint32_t point);

#endif
