#include <cairo-svg.h>
#include <glib.h>

#include "draw/pen.h"
#include "draw/picture.h"
#include "draw/vector.h"

enum { WRITE_SIZE = 1 << 16 };

/* Cairo's text on its way out, a line at a time. */
typedef struct {
    Output *output;
    Buffer pending;
    char *root;          /* our own <svg> tag */
    GHashTable *numbers; /* Cairo's surface numbers, which count through the process, to ours */
} Filter;

static void write_renumbered(Filter *filter, const char *text, const char *end) {
    static const char word[] = "surface";
    for (const char *found; (found = memmem(text, (size_t)(end - text), word, sizeof word - 1));) {
        char *after = NULL;
        gpointer theirs = GSIZE_TO_POINTER(g_ascii_strtoull(found + sizeof word - 1, &after, 10));
        output_write(filter->output, text, (size_t)(found - text) + sizeof word - 1);
        if (theirs && (found[-1] == '"' || found[-1] == '#')) {
            if (!g_hash_table_contains(filter->numbers, theirs))
                g_hash_table_insert(filter->numbers, theirs,
                                    g_strdup_printf("%u", g_hash_table_size(filter->numbers) + 1));
            const char *ours = g_hash_table_lookup(filter->numbers, theirs);
            output_write(filter->output, ours, strlen(ours));
            text = after;
        } else {
            text = found + sizeof word - 1;
        }
    }
    output_write(filter->output, text, (size_t)(end - text));
}

static void pass_on_whole_lines(Filter *filter) {
    char *text = filter->pending.bytes, *end = memrchr(text, '\n', filter->pending.size);
    if (!end++)
        return;
    const char *rest = text;
    if (filter->root) {
        const char *tag = memmem(text, (size_t)(end - text), "<svg", 4);
        if (!tag)
            return;
        output_write(filter->output, filter->root, strlen(filter->root));
        g_clear_pointer(&filter->root, g_free);
        rest = strchr(tag, '>') + 1;
    }
    write_renumbered(filter, rest, end);
    filter->pending.size -= (size_t)(end - text);
    memmove(text, end, filter->pending.size);
}

static cairo_status_t receive(void *context, const unsigned char *bytes, unsigned size) {
    Filter *filter = context;
    buffer_append(&filter->pending, bytes, size);
    if (filter->pending.failed)
        return CAIRO_STATUS_NO_MEMORY;
    if (filter->pending.size >= WRITE_SIZE && memchr(bytes, '\n', size))
        pass_on_whole_lines(filter);
    return CAIRO_STATUS_SUCCESS;
}

static char *root_tag(Size page, bool paper) {
    const char *unit = paper ? "mm" : "px";
    double scale = paper ? 25.4 / 96 : 1,
           values[] = {page.width * scale, page.height * scale, page.width, page.height};
    char numbers[4][G_ASCII_DTOSTR_BUF_SIZE];
    for (int i = 0; i < 4; i++)
        g_ascii_formatd(numbers[i], sizeof numbers[i], "%.10g", values[i]);
    return g_strdup_printf(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
        "<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\" "
        "width=\"%s%s\" height=\"%s%s\" viewBox=\"0 0 %s %s\" version=\"1.1\">",
        numbers[0], unit, numbers[1], unit, numbers[2], numbers[3]);
}

bool svg_write(Output *output, const Scene *scene, const PictureOptions *options, Error *error) {
    Filter filter = {output,
                     {0},
                     root_tag(scene->page, options->paper),
                     g_hash_table_new_full(NULL, NULL, NULL, g_free)};
    cairo_surface_t *surface = cairo_svg_surface_create_for_stream(
        receive, &filter, scene->page.width, scene->page.height);
    cairo_t *cr = cairo_create(surface);
    vector_draw(cr, scene);
    cairo_surface_finish(surface);
    bool drawn =
        check_cairo(cairo_status(cr), error) && check_cairo(cairo_surface_status(surface), error);
    if (drawn && filter.pending.size)
        pass_on_whole_lines(&filter);
    cairo_destroy(cr);
    cairo_surface_destroy(surface);
    buffer_free(&filter.pending);
    g_free(filter.root);
    g_hash_table_unref(filter.numbers);
    return drawn && output_close(output, error);
}
