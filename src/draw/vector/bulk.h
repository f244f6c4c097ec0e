/* Paths by the thousand, in the syntax of an SVG or of a PDF form. Cairo takes ten times as long to
 * print so many numbers, and in an SVG four times the room. */
#ifndef TMAP_DRAW_VECTOR_BULK_H
#define TMAP_DRAW_VECTOR_BULK_H

#include "scene/scene.h"

/* Starts as {is_svg}, and the caller frees the text. */
typedef struct {
    bool is_svg;
    Buffer text;
    Pen pen;
    long x, y, left, top; /* in steps: the last vertex, and the origin */
    bool has_path, ends_in_fraction;
} Bulk;

/* Lengths in a PDF form are in so many steps to the page unit. */
enum { FORM_STEPS = 8 };

/* A form has no translucent colours. */
static inline bool bulk_can_paint(const Bulk *bulk, Colour colour) {
    return bulk->is_svg || colour_alpha(colour) % 0xFF == 0;
}

/* Starts a path with round ends and joins, filled by the even-odd rule. */
void bulk_start(Bulk *bulk, Pen pen);
void bulk_end(Bulk *bulk);

/* Adds a line or a ring to the path. One vertex makes a dot. */
void bulk_add(Bulk *bulk, const Point *vertices, size_t count, bool closed);

/* Moves the origin, so that each use of a shape has the same bytes and compresses well. */
void bulk_set_origin(Bulk *bulk, Point origin);

/* Whether the layer has enough paths or dots to be worth it, and nothing that this cannot write. */
bool bulk_suits(const Bulk *bulk, const Layer *layer);
void bulk_add_layer(Bulk *bulk, const Layer *layer);

#endif
