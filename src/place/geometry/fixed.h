/* Geometry in fixed point, the engine's unit.
 *
 * One step is a thousandth of a page unit halved up to ten times. Decimal sizes stay exact, and two
 * points seldom round to one coordinate, which would let locked labels meet at a deeper level. */
#ifndef TMAP_PLACE_GEOMETRY_FIXED_H
#define TMAP_PLACE_GEOMETRY_FIXED_H

#include <stdint.h>

#include "base/compiler.h"
#include "base/geometry.h"

typedef int64_t Fixed;

typedef struct {
    Fixed x, y;
} FixedPoint;

typedef struct {
    Fixed width, height;
} FixedSize;

typedef struct {
    Fixed left, top, right, bottom;
} FixedBox;

static inline Fixed lesser_fixed(Fixed a, Fixed b) {
    return a < b ? a : b;
}

static inline Fixed greater_fixed(Fixed a, Fixed b) {
    return a > b ? a : b;
}

static inline Point fixed_offset(FixedPoint from, FixedPoint to) {
    return (Point){(double)(to.x - from.x), (double)(to.y - from.y)};
}

static inline bool boxes_overlap(FixedBox a, FixedBox b) {
    /* All four differences are negative, tested without branches. */
    return ((a.left - b.right) & (b.left - a.right) & (a.top - b.bottom) & (b.top - a.bottom)) < 0;
}

static inline FixedBox box_shifted(FixedBox box, Fixed shift) {
    return (FixedBox){box.left + shift, box.top, box.right + shift, box.bottom};
}

static inline FixedBox box_moved(FixedBox box, FixedPoint by) {
    return (FixedBox){box.left + by.x, box.top + by.y, box.right + by.x, box.bottom + by.y};
}

static inline FixedBox box_grown(FixedBox box, Fixed across, Fixed down) {
    return (FixedBox){box.left - across, box.top - down, box.right + across, box.bottom + down};
}

static inline FixedBox box_around(FixedPoint centre, Fixed radius) {
    return (FixedBox){centre.x - radius, centre.y - radius, centre.x + radius, centre.y + radius};
}

static inline FixedBox box_union(FixedBox a, FixedBox b) {
    return (FixedBox){lesser_fixed(a.left, b.left), lesser_fixed(a.top, b.top),
                      greater_fixed(a.right, b.right), greater_fixed(a.bottom, b.bottom)};
}

static inline FixedPoint box_nearest(FixedBox box, FixedPoint to) {
    return (FixedPoint){lesser_fixed(greater_fixed(to.x, box.left), box.right),
                        lesser_fixed(greater_fixed(to.y, box.top), box.bottom)};
}

static inline double box_squared_distance(FixedBox box, FixedPoint to) {
    Point apart = fixed_offset(to, box_nearest(box, to));
    return apart.x * apart.x + apart.y * apart.y;
}

#endif
