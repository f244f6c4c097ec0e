/* A scene on one of Cairo's vector surfaces, in few and small operations. */
#ifndef TMAP_DRAW_VECTOR_VECTOR_H
#define TMAP_DRAW_VECTOR_VECTOR_H

#include "draw/vector/pdf_forms.h"

/* `cr` is in page units. Failures show in its status. `forms` is NULL for an SVG. */
void vector_draw(cairo_t *cr, const Scene *scene, PdfForms *forms);

/* Its parts. The layer is one of the scene's. */
void vector_draw_background(cairo_t *cr, const Scene *scene);
void vector_draw_layer(cairo_t *cr, const Scene *scene, const Layer *layer, PdfForms *forms);

/* Appends valid UTF-8 with U+FFFD for each noncharacter, such as U+FFFF, which Cairo refuses. */
void append_text_for_cairo(GString *to, const char *text, size_t size);

#endif
