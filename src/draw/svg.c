#include <cairo-svg.h>
#include <glib.h>

#include "draw/pen.h"
#include "draw/picture.h"
#include "draw/svg_fonts.h"
#include "draw/svg_text.h"
#include "draw/vector.h"

enum { WRITE_SIZE = 1 << 16 };

/* Cairo's text on its way out, a line at a time. */
typedef struct {
    Output *output;
    Buffer pending;
    bool in_body;        /* past Cairo's <svg> tag */
    const char *group;   /* the id of the group that this goes into, or NULL */
    GHashTable *numbers; /* Cairo's surface numbers, which count through the process, to ours */
} Filter;

/* Groups are drawn apart, so the ids within each get its name in front. */
static void write_body(const Filter *filter, const char *text, size_t size) {
    static const char *const before_ids[] = {" id=\"", "url(#", "href=\"#"};
    if (!filter->group) {
        output_write(filter->output, text, size);
        return;
    }
    g_autoptr(GString) body = g_string_new_len(text, (gssize)size);
    for (size_t i = 0; i < G_N_ELEMENTS(before_ids); i++) {
        g_autofree char *prefixed = g_strconcat(before_ids[i], filter->group, ".", NULL);
        g_string_replace(body, before_ids[i], prefixed, 0);
    }
    g_string_replace(body, "</svg>", "</g>", 0);
    output_write(filter->output, body->str, body->len);
}

/* The digits of the next id that holds a surface's number, or NULL. */
static const char *find_number(const char *text, const char *end) {
    static const char *const starts[] = {"\"surface", "#surface", "\"image", "#image"};
    const char *number = NULL;
    for (size_t i = 0; i < G_N_ELEMENTS(starts); i++) {
        size_t length = strlen(starts[i]);
        const char *found = memmem(text, (size_t)(end - text), starts[i], length);
        if (found)
            number = end = found + length;
    }
    return number;
}

static void write_renumbered(Filter *filter, const char *text, const char *end) {
    for (const char *number; (number = find_number(text, end));) {
        char *after = NULL;
        gpointer theirs = GSIZE_TO_POINTER(g_ascii_strtoull(number, &after, 10));
        write_body(filter, text, (size_t)(number - text));
        if (!g_hash_table_contains(filter->numbers, theirs))
            g_hash_table_insert(filter->numbers, theirs,
                                g_strdup_printf("%u", g_hash_table_size(filter->numbers) + 1));
        const char *ours = g_hash_table_lookup(filter->numbers, theirs);
        output_write(filter->output, ours, strlen(ours));
        text = after;
    }
    write_body(filter, text, (size_t)(end - text));
}

static void pass_on_whole_lines(Filter *filter) {
    char *text = filter->pending.bytes, *end = memrchr(text, '\n', filter->pending.size);
    if (!end++)
        return;
    const char *rest = text;
    if (!filter->in_body) {
        const char *tag = memmem(text, (size_t)(end - text), "<svg", 4);
        if (!tag)
            return;
        filter->in_body = true;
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

/* All that follows the opening tag of the document or, if it is named, of a group. */
static bool write_drawing(Output *output, const Scene *scene, const char *group, Error *error) {
    Filter filter = {.output = output,
                     .group = group,
                     .numbers = g_hash_table_new_full(NULL, NULL, NULL, g_free)};
    cairo_surface_t *surface = cairo_svg_surface_create_for_stream(
        receive, &filter, scene->page.width, scene->page.height);
    cairo_t *cr = cairo_create(surface);
    vector_draw(cr, scene, NULL);
    cairo_surface_finish(surface);
    bool drawn =
        check_cairo(cairo_status(cr), error) && check_cairo(cairo_surface_status(surface), error);
    if (drawn && filter.pending.size)
        pass_on_whole_lines(&filter);
    cairo_destroy(cr);
    cairo_surface_destroy(surface);
    buffer_free(&filter.pending);
    g_hash_table_unref(filter.numbers);
    return drawn;
}

static void write_text(Output *output, const char *text) {
    output_write(output, text, strlen(text));
}

/* `part` is the background or one layer of marks or paths. */
static bool write_group(Output *output, const Scene *part, const char *id, Error *error) {
    g_autofree char *tag = g_strdup_printf("<g id=\"%s\">", id);
    write_text(output, tag);
    return write_drawing(output, part, id, error);
}

/* Its name, numbered if layers below have the same. */
static char *layer_id(const Scene *scene, const Layer *layer) {
    unsigned number = 1;
    for (const Layer *below = scene->layers; below < layer; below++)
        number += below->items.size && g_str_equal(below->name, layer->name);
    return number > 1 ? g_strdup_printf("%s_%u", layer->name, number) : g_strdup(layer->name);
}

static bool write_live(Output *output, const Scene *scene, Error *error) {
    write_text(output, "\n");
    Scene part = {.page = scene->page, .background = scene->background};
    if (!svg_write_fonts(output, scene, error) ||
        (colour_alpha(part.background) && !write_group(output, &part, "background", error)))
        return false;
    part.background = NO_COLOUR;
    part.layer_count = 1;
    for (const Layer *layer = scene->layers; layer < scene->layers + scene->layer_count; layer++) {
        if (!layer->items.size)
            continue;
        g_autofree char *id = layer_id(scene, layer);
        part.layers[0] = *layer;
        if (layer->kind == LAYER_TEXTS)
            svg_write_texts(output, layer, id);
        else if (!write_group(output, &part, id, error))
            return false;
    }
    write_text(output, "</svg>\n");
    return true;
}

bool svg_write(Output *output, const Scene *scene, const PictureOptions *options, Error *error) {
    g_autofree char *root = root_tag(scene->page, options->paper);
    write_text(output, root);
    bool drawn = options->live_text ? write_live(output, scene, error)
                                    : write_drawing(output, scene, NULL, error);
    return drawn && output_close(output, error);
}
