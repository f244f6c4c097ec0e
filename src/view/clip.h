/* Cutting lines and rings to a rectangle, while remembering which edges the cut has made. */
#ifndef TMAP_VIEW_CLIP_H
#define TMAP_VIEW_CLIP_H

#include "base/buffer.h"
#include "base/geometry.h"

typedef struct {
    Point at;
    bool inked; /* the edge that ends here is part of the line, and not of a cut or a seam */
} Vertex;

/* A line is a ring whose first vertex is not inked. `ring` holds Vertex items and is replaced by
 * what lies inside; `spare` is room to work in. */
void clip_ring(Buffer *ring, Buffer *spare, Rect rect);

/* `ring` is not empty. */
Rect ring_bounds(const Vertex *ring, size_t count);

/* Edges count, so that a level or upright line is not lost. */
static inline bool rects_meet(Rect a, Rect b) {
    return a.left <= b.right && b.left <= a.right && a.top <= b.bottom && b.top <= a.bottom;
}

static inline Rect rect_clipped(Rect a, Rect b) {
    return (Rect){greater(a.left, b.left), greater(a.top, b.top), lesser(a.right, b.right),
                  lesser(a.bottom, b.bottom)};
}

#endif
