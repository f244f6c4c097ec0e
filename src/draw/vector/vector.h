/* A scene on one of Cairo's vector surfaces, in few and small operations. */
#ifndef TMAP_DRAW_VECTOR_VECTOR_H
#define TMAP_DRAW_VECTOR_VECTOR_H

#include <cairo.h>
#include <glib.h>

#include "draw/vector/bulk.h"

/* Writes a layer's paths, dots or halos, if that suits them. The layer is one of the scene's.
 * Threads may call this at once. */
bool vector_write_bulk(Bulk *bulk, const Scene *scene, const Layer *layer);

/* Draws what that left. `cr` is in page units, and failures show in its status. */
void vector_draw_layer(cairo_t *cr, const Scene *scene, const Layer *layer, bool has_bulk);
void vector_draw_background(cairo_t *cr, const Scene *scene);

/* Appends valid UTF-8 with U+FFFD for each noncharacter, such as U+FFFF, which Cairo refuses. */
void append_text_for_cairo(GString *to, const char *text, size_t size);

#endif
