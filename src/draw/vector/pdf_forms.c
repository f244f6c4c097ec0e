#include "draw/vector/pdf_forms.h"

#include <cairo-pdf.h>
#include <libdeflate.h>
#include <math.h>
#include <stdlib.h>

#include "draw/primitives.h"

enum { COMPRESSION_LEVEL = 2 };

/* An image fills the unit square from the bottom up. Here that square's side is this many page
 * units: a power of two, so that scaling by it and back is exact. */
static double square_side(Size page) {
    return exp2(ceil(log2(greater(page.width, page.height))));
}

Bulk pdf_form_start(Size page) {
    char step[G_ASCII_DTOSTR_BUF_SIZE];
    g_ascii_formatd(step, sizeof step, "%.18f", 1 / (square_side(page) * FORM_STEPS));
    g_autofree char *start = g_strdup_printf("%s 0 0 -%s 0 1 cm 1 J 1 j\n", step, step);
    Bulk form = {0};
    buffer_append_text(&form.text, start);
    return form;
}

void pdf_form_compress(Bulk *form) {
    Buffer content = form->text;
    struct libdeflate_compressor *compressor =
        content.failed ? NULL : libdeflate_alloc_compressor(COMPRESSION_LEVEL);
    size_t room = compressor ? libdeflate_zlib_compress_bound(compressor, content.size) : 0;
    form->text = (Buffer){.failed = !room};
    if (room && buffer_reserve(&form->text, room))
        form->text.size = libdeflate_zlib_compress(compressor, content.bytes, content.size,
                                                   form->text.bytes, room);
    libdeflate_free_compressor(compressor);
    buffer_free(&content);
}

/* Takes the data, also on failure. */
static cairo_surface_t *fax_image_of(unsigned char *data, size_t size) {
    static const unsigned char parameters[] = "Columns=1 Rows=1";
    cairo_surface_t *fax = cairo_image_surface_create(CAIRO_FORMAT_RGB24, 1, 1);
    if (!cairo_surface_set_mime_data(fax, CAIRO_MIME_TYPE_CCITT_FAX_PARAMS, parameters,
                                     sizeof parameters - 1, NULL, NULL) &&
        !cairo_surface_set_mime_data(fax, CAIRO_MIME_TYPE_CCITT_FAX, data, size, free, data))
        return fax;
    cairo_surface_destroy(fax);
    free(data);
    return NULL;
}

bool pdf_form_paint(PdfForms *forms, cairo_t *cr, Size page, Bulk *form) {
    double side = square_side(page);
    unsigned char *data = (unsigned char *)g_steal_pointer(&form->text.bytes);
    cairo_surface_t *fax = data ? fax_image_of(data, form->text.size) : NULL;
    if (!fax)
        return false;
    forms->unwritten = g_slist_prepend(forms->unwritten, data);
    cairo_save(cr);
    cairo_scale(cr, side, side);
    cairo_set_source_surface(cr, fax, 0, 0);
    cairo_paint(cr);
    cairo_restore(cr);
    cairo_surface_destroy(fax);
    return true;
}

/* The start of the last `text` in the buffer's final PDF_FORMS_LOOK_BACK bytes, or NULL. */
static char *find_last(const Buffer *file, const char *text) {
    size_t length = strlen(text);
    for (size_t back = length; back <= MIN(file->size, PDF_FORMS_LOOK_BACK); back++)
        if (memcmp(file->bytes + file->size - back, text, length) == 0)
            return file->bytes + file->size - back;
    return NULL;
}

/* The stream's length and type come before its subtype, and all after that describes the image. */
void pdf_forms_retag(PdfForms *forms, Buffer *file, const void *coming) {
    static const char form[] =
        "/Subtype /Form /BBox [0 0 1 1] /Resources << >> /Filter /FlateDecode";
    if (!g_slist_find(forms->unwritten, coming))
        return;
    char *length = find_last(file, "/Length"), *start = find_last(file, "/Subtype /Image"),
         *end = find_last(file, ">>\nstream");
    if (!length || !start || !end || length > start || end - start < (ptrdiff_t)sizeof form)
        return;
    memset(start, ' ', (size_t)(end - start));
    memcpy(start, form, sizeof form - 1);
    forms->unwritten = g_slist_remove(forms->unwritten, coming);
}

typedef struct {
    PdfForms forms;
    Buffer file;
} ProbePdf;

static cairo_status_t probe_write(void *context, const unsigned char *bytes, unsigned size) {
    ProbePdf *probe = context;
    pdf_forms_retag(&probe->forms, &probe->file, bytes);
    buffer_append(&probe->file, bytes, size);
    return CAIRO_STATUS_SUCCESS;
}

/* Cairo's PDF syntax may change between versions, so a PDF of one form is tried first. */
static bool retagging_works(void) {
    ProbePdf probe = {0};
    cairo_surface_t *surface = cairo_pdf_surface_create_for_stream(probe_write, &probe, 1, 1);
    cairo_t *cr = cairo_create(surface);
    Bulk form = pdf_form_start((Size){1, 1});
    pdf_form_compress(&form);
    bool painted = pdf_form_paint(&probe.forms, cr, (Size){1, 1}, &form);
    cairo_destroy(cr);
    cairo_surface_destroy(surface);
    bool retagged = painted && !probe.forms.unwritten;
    pdf_forms_free(&probe.forms);
    buffer_free(&probe.file);
    return retagged;
}

bool pdf_forms_work(PdfForms *forms) {
    return forms->probe_passed = forms->probe_passed || retagging_works();
}

bool pdf_forms_check(const PdfForms *forms, Error *error) {
    return !forms->unwritten ||
           fail_system(error, NULL,
                       "cannot draw: Cairo %s left points, lines or halos out of the PDF",
                       cairo_version_string());
}

void pdf_forms_free(PdfForms *forms) {
    g_slist_free(g_steal_pointer(&forms->unwritten));
}
