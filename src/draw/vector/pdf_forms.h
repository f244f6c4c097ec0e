/* Large batches of strokes in a PDF. Cairo is very slow to print and compress so many numbers, so
 * we make the content stream ourselves. Cairo accepts no finished content, but it copies the data
 * of a CCITT fax image unread. So the stream is painted as such an image, and as Cairo writes it
 * out, its dictionary is retagged from an image to a form XObject. */
#ifndef TMAP_DRAW_VECTOR_PDF_FORMS_H
#define TMAP_DRAW_VECTOR_PDF_FORMS_H

#include <glib.h>

#include "scene/scene.h"

/* Starts as {0}. */
typedef struct {
    GSList *unwritten; /* the data that Cairo holds and has yet to write */
    bool probe_passed;
} PdfForms;

/* How many bytes before a batch's data pdf_forms_retag needs to see. */
enum { PDF_FORMS_LOOK_BACK = 1024 };

/* Begins the content of a form of round strokes in an opaque colour, moved up by `lift`. */
void pdf_form_start(Buffer *content, Size page, double lift, Colour colour, double line_width);

/* Appends a place in page units, as vector_snap rounds it, and then the operator's `name`. */
void pdf_form_append_vertex(Buffer *content, Point at, const char *name);

/* False, with nothing drawn, if memory is short or this version of Cairo does not allow it. */
bool pdf_form_paint(PdfForms *forms, cairo_t *cr, Size page, const Buffer *content);

/* Call before each of Cairo's writes, with the end of the file so far. The file's length stays. */
void pdf_forms_retag(PdfForms *forms, Buffer *file, const void *coming);

/* Once Cairo has finished: fails unless every batch was retagged. */
bool pdf_forms_check(const PdfForms *forms, Error *error);
void pdf_forms_free(PdfForms *forms);

/* Paints opaque circles of one size and colour. False as for pdf_form_paint. */
bool pdf_dots_draw(PdfForms *forms, cairo_t *cr, Size page, const Mark *marks, uint32_t count);

#endif
