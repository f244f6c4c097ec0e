/* Rectangles as bounds, which may be empty or have no area. */
#ifndef TMAP_VIEW_RECTS_H
#define TMAP_VIEW_RECTS_H

#include <math.h>

#include "base/geometry.h"

/* The bounds of nothing: its union with any rectangle is that rectangle. */
#define NOWHERE ((Rect){INFINITY, INFINITY, -INFINITY, -INFINITY})

static inline Point rect_middle(Rect rect) {
    return (Point){(rect.left + rect.right) / 2, (rect.top + rect.bottom) / 2};
}

/* Edges count, so that a level or upright line is not lost. */
static inline bool rects_meet(Rect a, Rect b) {
    return a.left <= b.right && b.left <= a.right && a.top <= b.bottom && b.top <= a.bottom;
}

static inline Rect rect_clipped(Rect a, Rect b) {
    return (Rect){greater(a.left, b.left), greater(a.top, b.top), lesser(a.right, b.right),
                  lesser(a.bottom, b.bottom)};
}

#endif
