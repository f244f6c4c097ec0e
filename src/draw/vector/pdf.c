/* A PDF document, a page at a time. */
#include <cairo-pdf.h>
#include <glib.h>

#include "base/workers.h"
#include "draw/picture.h"
#include "draw/primitives.h"
#include "draw/vector/pdf_forms.h"
#include "draw/vector/vector.h"

#define POINTS_PER_UNIT 0.75
#define LINK_GROUP "NonStruct"

struct Pdf {
    Output *output; /* NULL once nothing more may be written */
    Buffer pending;
    cairo_surface_t *surface;
    PdfForms forms;
    int pages;
    unsigned threads;
};

static void write_pending(Pdf *pdf, size_t kept) {
    size_t size = pdf->pending.size - kept;
    if (pdf->output)
        output_write(pdf->output, pdf->pending.bytes, size);
    if (kept)
        memmove(pdf->pending.bytes, pdf->pending.bytes + size, kept);
    pdf->pending.size = kept;
}

static cairo_status_t receive(void *context, const unsigned char *bytes, unsigned size) {
    Pdf *pdf = context;
    pdf_forms_retag(&pdf->forms, &pdf->pending, bytes);
    buffer_append(&pdf->pending, bytes, size);
    if (pdf->pending.size >= OUTPUT_PIECE_SIZE)
        write_pending(pdf, PDF_FORMS_LOOK_BACK);
    return pdf->pending.failed ? CAIRO_STATUS_NO_MEMORY : CAIRO_STATUS_SUCCESS;
}

/* Cairo would write the time of day, and so different bytes on each run. */
static void set_date(cairo_surface_t *surface) {
    const char *epoch = g_getenv("SOURCE_DATE_EPOCH");
    g_autoptr(GDateTime) date =
        epoch ? g_date_time_new_from_unix_utc(g_ascii_strtoll(epoch, NULL, 10)) : NULL;
    g_autofree char *text = date ? g_date_time_format(date, "%Y-%m-%dT%H:%M:%SZ") : NULL;
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATE_DATE, text ? text : "");
}

/* A user's text as one line that Cairo accepts. Release it with g_free. */
static char *as_pdf_text(const char *given) {
    g_autofree char *valid = g_utf8_make_valid(given, -1);
    GString *text = g_string_new(NULL);
    append_text_for_cairo(text, g_strdelimit(valid, "\t\r\n", ' '), strlen(valid));
    return g_string_free(text, FALSE);
}

static void set_title(cairo_surface_t *surface, const char *title) {
    g_autofree char *text = as_pdf_text(title);
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_TITLE, text);
}

Pdf *pdf_new(Output *output, const PictureOptions *options) {
    const char *title = options->title;
    Pdf *pdf = g_new0(Pdf, 1);
    pdf->output = output;
    pdf->threads = options->threads;
    pdf->surface = cairo_pdf_surface_create_for_stream(receive, pdf, 1, 1);
    cairo_pdf_surface_set_metadata(pdf->surface, CAIRO_PDF_METADATA_CREATOR, "trellismap");
    set_date(pdf->surface);
    if (title && *title)
        set_title(pdf->surface, title);
    return pdf;
}

static void add_bookmark(const Pdf *pdf, const char *bookmark) {
    g_autofree char *text = as_pdf_text(bookmark);
    g_autofree char *link = g_strdup_printf("page=%d pos=[0 0]", pdf->pages);
    cairo_pdf_surface_add_outline(pdf->surface, CAIRO_PDF_OUTLINE_ROOT, text, link, 0);
}

static void add_tag(cairo_t *cr, const char *tag, const char *attributes) {
    cairo_tag_begin(cr, tag, attributes);
    cairo_tag_end(cr, tag);
}

/* Cairo reads a fraction by the locale, so lengths in tags are whole points. */
static long whole_points(double length) {
    return lrint(length * POINTS_PER_UNIT);
}

/* Cairo 1.16 can link to a later page only by a name, and so only to its top. */
static void add_links(const Pdf *pdf, cairo_t *cr, const Scene *scene) {
    g_autoptr(GString) tag = g_string_new(NULL);
    g_string_printf(tag, "name='page-%d' x=0 y=0", pdf->pages);
    add_tag(cr, CAIRO_TAG_DEST, tag->str);
    /* Cairo 1.16 numbers a structure element for each link, but writes those only if the links lie
     * in another. Without this one, the cross-reference table lists objects that are not there. */
    cairo_tag_begin(cr, LINK_GROUP, NULL);
    for (size_t i = 0; i < buffer_count(&scene->links, Link); i++) {
        Link link = buffer_items(&scene->links, Link)[i];
        long left = whole_points(link.area.left), top = whole_points(link.area.top);
        g_string_printf(tag, "rect=[%ld %ld %ld %ld] ", left, top,
                        whole_points(link.area.right) - left, whole_points(link.area.bottom) - top);
        if (link.page > (unsigned)pdf->pages)
            g_string_append_printf(tag, "dest='page-%u'", link.page);
        else
            g_string_append_printf(tag, "page=%u pos=[%ld %ld]", link.page,
                                   whole_points(link.target.x), whole_points(link.target.y));
        add_tag(cr, CAIRO_TAG_LINK, tag->str);
    }
    cairo_tag_end(cr, LINK_GROUP);
}

typedef struct {
    const Scene *scene;
    Bulk *forms; /* by layer; one without bytes is left to Cairo */
} PageForms;

/* The dots come late and take longest, so the layers start from the top. */
static bool write_form(void *context, size_t index, unsigned worker G_GNUC_UNUSED,
                       Error *error G_GNUC_UNUSED) {
    const PageForms *page = context;
    index = page->scene->layer_count - 1 - index;
    Bulk *form = &page->forms[index];
    *form = pdf_form_start(page->scene->page);
    if (vector_write_bulk(form, page->scene, &page->scene->layers[index]))
        pdf_form_compress(form);
    else
        buffer_free(&form->text);
    return true;
}

static bool draw_scene(Pdf *pdf, cairo_t *cr, const Scene *scene, Error *error) {
    PageForms page = {scene, g_new0(Bulk, scene->layer_count + 1)};
    bool done = workers_run(pdf->threads, scene->layer_count, write_form, &page, error);
    vector_draw_background(cr, scene);
    for (unsigned i = 0; i < scene->layer_count; i++) {
        Bulk *form = &page.forms[i];
        if (done)
            vector_draw_layer(cr, scene, &scene->layers[i],
                              form->text.size && pdf_forms_work(&pdf->forms) &&
                                  pdf_form_paint(&pdf->forms, cr, scene->page, form));
        buffer_free(&form->text);
    }
    g_free(page.forms);
    return done;
}

bool pdf_add_page(Pdf *pdf, const Scene *scene, PdfNavigation navigation, Error *error) {
    cairo_pdf_surface_set_size(pdf->surface, scene->page.width * POINTS_PER_UNIT,
                               scene->page.height * POINTS_PER_UNIT);
    pdf->pages++;
    if (navigation.bookmark)
        add_bookmark(pdf, navigation.bookmark);
    if (navigation.label)
        cairo_pdf_surface_set_page_label(pdf->surface, navigation.label);
    cairo_t *cr = cairo_create(pdf->surface);
    cairo_scale(cr, POINTS_PER_UNIT, POINTS_PER_UNIT);
    bool drawn = draw_scene(pdf, cr, scene, error);
    /* Last, since Cairo forgets all that came before an opaque background. */
    cairo_identity_matrix(cr);
    if (navigation.linked)
        add_links(pdf, cr, scene);
    cairo_show_page(cr);
    cairo_status_t status = cairo_status(cr);
    cairo_destroy(cr);
    return drawn && check_cairo(status, error) &&
           (!output_failed(pdf->output) || output_close(pdf->output, error));
}

bool pdf_end(Pdf *pdf, Error *error) {
    cairo_surface_finish(pdf->surface);
    write_pending(pdf, 0);
    return check_cairo(cairo_surface_status(pdf->surface), error) &&
           pdf_forms_check(&pdf->forms, error) && output_close(pdf->output, error);
}

void pdf_free(Pdf *pdf) {
    if (!pdf)
        return;
    pdf->output = NULL;
    cairo_surface_destroy(pdf->surface);
    pdf_forms_free(&pdf->forms);
    buffer_free(&pdf->pending);
    g_free(pdf);
}
