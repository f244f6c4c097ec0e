/* The labels placed so far: what every stage of the engine works on. */
#ifndef TMAP_PLACE_LAYOUT_H
#define TMAP_PLACE_LAYOUT_H

#include "place/occupancy.h"
#include "place/trellis.h"

enum {
    MARK_HELD = 1,      /* stays where it is */
    MARK_MEASURED = 2,  /* its size is the real one, not a lower bound */
    MARK_CUT = 4,       /* its size is that of its cut text */
    MARK_MAY_CUT = 8,   /* the uniform pass found room for it, so it may go in cut */
    MARK_MOVING = 16,   /* a chain of moves is resting on it */
    MARK_WISH_SHIFT = 5 /* with MARK_MAY_CUT: the corner that the uniform pass chose */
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

/* From any spot to any other, TMAP_UNPLACED included. */
void layout_move(Layout *layout, uint32_t point, Spot spot);

/* Puts a label down, dropping those in its way. */
void layout_take(Layout *layout, uint32_t point, Spot spot);

/* Drops every label. */
void layout_clear(Layout *layout);

/* Whether sizes come from the measurer, as they do after FIT_SNUG's uniform pass. */
static inline bool layout_knows_text(const Layout *layout) {
    return layout->sizes && layout->field.sizes;
}

static inline bool layout_is_measured(const Layout *layout, uint32_t point) {
    return !layout_knows_text(layout) || layout->marks[point] & MARK_MEASURED;
}

/* These change the size of a label that is not placed, and the first two say whether they did. */
bool layout_measure(Layout *layout, uint32_t point);
bool layout_cut(Layout *layout, uint32_t point);
void layout_uncut(Layout *layout, uint32_t point);

/* The corner that the uniform pass chose, or TMAP_UNPLACED. */
static inline Spot layout_wish(const Layout *layout, uint32_t point) {
    return layout->marks[point] & MARK_MAY_CUT
               ? (Spot)(1 + (layout->marks[point] >> MARK_WISH_SHIFT & 3))
               : TMAP_UNPLACED;
}

/* Ends a placed label's turn in the trellis, closing the corners that it takes from others. */
void layout_occlude(Layout *layout, uint32_t point);

#endif
