/* Halos for vector output. Stroking every glyph's true outline would multiply a file's size by
 * ten, so they follow a coarse outline, and only where something lies under it. */
#ifndef TMAP_DRAW_VECTOR_HALOS_H
#define TMAP_DRAW_VECTOR_HALOS_H

#include <cairo.h>

#include "draw/vector/bulk.h"

/* Each takes one of the scene's layers of text. The first writes nothing, and is false, if the
 * halos are few or cannot be written so. */
bool write_halos(Bulk *bulk, const Scene *scene, const Layer *layer);
void draw_halos(cairo_t *cr, const Scene *scene, const Layer *layer);

#endif
