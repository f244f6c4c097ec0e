/* The points of one viewport in ticks, the engine's integer unit.
 *
 * A tick is a thousandth of a page unit halved up to ten times. Decimal sizes stay exact, and two
 * points seldom round to one coordinate, which would let locked labels meet at a deeper level. */
#ifndef TMAP_PLACE_FIELD_H
#define TMAP_PLACE_FIELD_H

#include "place/problem.h"

typedef int64_t Tick;

typedef struct {
    Tick x, y;
} Anchor;

typedef struct {
    Tick width, height;
} TickSize;

typedef struct {
    Tick left, top, right, bottom;
} TickBox;

/* Corners are numbered in order of preference, one less than their Spot. */
enum { CORNERS = 4, CORNER_SOUTH_BIT = 1, CORNER_WEST_BIT = 2 };

/* Sets of corners, a bit for each. */
enum {
    NORTH_CORNERS = 0x5,
    SOUTH_CORNERS = 0xA,
    EAST_CORNERS = 0x3,
    WEST_CORNERS = 0xC,
    ALL_CORNERS = 0xF
};

enum { HIGHEST_VALUE = 4095 };

typedef struct {
    const Problem *problem;
    int halvings;
    double ticks_per_unit;
    uint64_t rank_step; /* 2^48 over the count */
    Zoom zoom;
    Rect page_frame;
    TickBox frame;
    Tick period;           /* the frame's width if it wraps, else 0 */
    const BoxSize *sizes;  /* NULL while every box is the uniform one */
    const uint8_t *barred; /* not 0 for a point that gets no label; may be NULL */
    Tick usual_height;     /* of a box, in thousandths */
} Field;

static inline TickSize field_ticks(const Field *field, BoxSize size) {
    return (TickSize){(Tick)size.width << field->halvings, (Tick)size.height << field->halvings};
}

static inline double field_units(const Field *field, Tick ticks) {
    return (double)((ticks + ((Tick)1 << (field->halvings - 1))) >> field->halvings) / MILLI;
}

static inline Point field_point(const Field *field, uint32_t point) {
    return zoom_point(field->zoom, field->problem->x[point], field->problem->y[point]);
}

static inline bool field_shows(const Field *field, uint32_t point) {
    return rect_holds(field->page_frame, field_point(field, point));
}

static inline bool field_bars(const Field *field, uint32_t point) {
    return field->barred && field->barred[point];
}

static inline bool field_competes(const Field *field, uint32_t point) {
    return !field_bars(field, point) && field_shows(field, point);
}

/* To the nearest thousandth. */
static inline TickBox field_box(const Field *field, Rect rect) {
    Tick step = (Tick)1 << field->halvings;
    return (TickBox){llrint(rect.left * MILLI) * step, llrint(rect.top * MILLI) * step,
                     llrint(rect.right * MILLI) * step, llrint(rect.bottom * MILLI) * step};
}

/* Only for a point that the field shows. */
static inline Anchor field_anchor(const Field *field, uint32_t point) {
    Point at = field_point(field, point);
    return (Anchor){llrint(at.x * field->ticks_per_unit), llrint(at.y * field->ticks_per_unit)};
}

static inline TickSize field_size(const Field *field, uint32_t point) {
    return field_ticks(field, field->sizes ? field->sizes[point] : field->problem->uniform);
}

/* The paper's spread value (4.2.1). Its increments of i/n add up to a square, scaled here to run
 * from 1 to HIGHEST_VALUE. */
static inline uint32_t field_value(const Field *field, uint32_t point) {
    const Ranking *ranking = field->problem->ranking;
    uint64_t share = (ranking->count - ranking->standing[point]) * field->rank_step >> 32;
    return 1 + (uint32_t)(share * share * (HIGHEST_VALUE - 1) >> 32);
}

static inline unsigned corners_in_frame(const Field *field, Anchor at, TickSize size) {
    TickBox frame = field->frame;
    unsigned across = (at.x + size.width <= frame.right ? EAST_CORNERS : 0) |
                      (at.x - size.width >= frame.left ? WEST_CORNERS : 0);
    unsigned down = (at.y - size.height >= frame.top ? NORTH_CORNERS : 0) |
                    (at.y + size.height <= frame.bottom ? SOUTH_CORNERS : 0);
    return size.width <= field->period ? down : across & down;
}

static inline bool boxes_overlap(TickBox a, TickBox b) {
    return ((a.left - b.right) & (b.left - a.right) & (a.top - b.bottom) & (b.top - a.bottom)) < 0;
}

static inline bool box_in_frame(const Field *field, TickBox box) {
    TickBox frame = field->frame;
    return box.top >= frame.top && box.bottom <= frame.bottom &&
           (box.right - box.left <= field->period ||
            (box.left >= frame.left && box.right <= frame.right));
}

static inline TickBox box_shifted(TickBox box, Tick shift) {
    return (TickBox){box.left + shift, box.top, box.right + shift, box.bottom};
}

#endif
