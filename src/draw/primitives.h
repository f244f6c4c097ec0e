/* The scene's items as Cairo paths, the same for every format. */
#ifndef TMAP_DRAW_PRIMITIVES_H
#define TMAP_DRAW_PRIMITIVES_H

#include <cairo.h>

#include "scene/scene.h"

void set_colour(cairo_t *cr, Colour colour);
void set_round_line(cairo_t *cr, double width);

/* Outlines without hinting, as they were measured. */
void set_face(cairo_t *cr, const Face *face, double size);

/* The face at the text's size and rotation. */
void set_text_face(cairo_t *cr, const Face *face, const Text *text);

/* Adds to the path: a line to stroke, or an outline to fill. */
void trace_shape(cairo_t *cr, Shape shape, Point at, double size);

Pen pen_of_path(const Layer *layer, const Path *path);

/* The end of the paths or marks from `first` on that one operation can paint. */
size_t paths_batch_end(const Layer *layer, size_t first);
size_t marks_batch_end(const Layer *layer, size_t first);

static inline bool mark_is_dot(const Mark *mark) {
    return mark->shape == SHAPE_CIRCLE && !mark->stroked;
}

/* Draws what of the layer lies in the window. `origin` is subtracted first, because Cairo's
 * coordinates have a small range. */
void draw_paths(cairo_t *cr, const Layer *layer, Rect window, Point origin);

bool check_cairo(cairo_status_t status, Error *error);

enum { VECTOR_STEPS = 8 };

/* For vector output: rounds to a step that no printer shows and that keeps numbers short. */
static inline double vector_snap(double value) {
    return __builtin_rint(value * VECTOR_STEPS) / VECTOR_STEPS;
}

/* PDFium, the PDF viewer in Chrome, draws a stroke of no length as a dash. */
#define SHORTEST_STROKE (1.0 / VECTOR_STEPS)

/* Strokes the current path, and clears it. */
void stroke_round(cairo_t *cr, double width);

#endif
