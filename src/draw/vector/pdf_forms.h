/* The content that bulk.h writes, in a PDF. Cairo accepts no finished content, but it copies the
 * data of a CCITT fax image unread. So the stream is painted as such an image, and as Cairo writes
 * it out, its dictionary is retagged from an image to a form XObject. */
#ifndef TMAP_DRAW_VECTOR_PDF_FORMS_H
#define TMAP_DRAW_VECTOR_PDF_FORMS_H

#include <cairo.h>
#include <glib.h>

#include "draw/vector/bulk.h"

/* Starts as {0}. */
typedef struct {
    GSList *unwritten; /* the data that Cairo holds and has yet to write */
    bool probe_passed;
} PdfForms;

/* How many bytes before a batch's data pdf_forms_retag needs to see. */
enum { PDF_FORMS_LOOK_BACK = 1024 };

/* Starts a form's content. */
Bulk pdf_form_start(Size page);

/* Replaces the text by its compressed bytes, or marks it as failed. Threads may call this at once.
 */
void pdf_form_compress(Bulk *form);

/* Whether this version of Cairo allows forms. */
bool pdf_forms_work(PdfForms *forms);

/* Takes the compressed bytes. False, with nothing drawn, if memory is or was short. */
bool pdf_form_paint(PdfForms *forms, cairo_t *cr, Size page, Bulk *form);

/* Call before each of Cairo's writes, with the end of the file so far. The file's length stays. */
void pdf_forms_retag(PdfForms *forms, Buffer *file, const void *coming);

/* Once Cairo has finished: fails unless every batch was retagged. */
bool pdf_forms_check(const PdfForms *forms, Error *error);
void pdf_forms_free(PdfForms *forms);

#endif
