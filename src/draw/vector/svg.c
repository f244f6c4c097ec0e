/* An SVG document: a group for each layer of the scene, within one for each layer of data. */

#include <cairo-svg.h>
#include <glib.h>

#include "draw/picture.h"
#include "draw/primitives.h"
#include "draw/vector/svg_fonts.h"
#include "draw/vector/svg_ids.h"
#include "draw/vector/svg_text.h"
#include "draw/vector/vector.h"

/* Rewrites the ids in Cairo's SVG as it is written, in whole lines. */
typedef struct {
    Output *output;
    Buffer pending;
    bool in_body; /* past Cairo's <svg> tag */
    SvgIds ids;
} SvgRewriter;

static void write_body(SvgRewriter *rewriter, const char *text, const char *end) {
    const char *closing_tag = memmem(text, (size_t)(end - text), "</svg>", 6);
    g_autoptr(GString) body = g_string_sized_new((size_t)(end - text));
    svg_ids_rewrite(&rewriter->ids, text, (size_t)((closing_tag ? closing_tag : end) - text), body);
    output_write(rewriter->output, body->str, body->len);
}

static void write_whole_lines(SvgRewriter *rewriter) {
    char *text = rewriter->pending.bytes, *end = text + rewriter->pending.size;
    while (end > text && end[-1] != '\n')
        end--;
    if (end == text)
        return;
    const char *rest = text;
    if (!rewriter->in_body) {
        const char *tag = memmem(text, (size_t)(end - text), "<svg", 4);
        if (!tag)
            return;
        rewriter->in_body = true;
        rest = strchr(tag, '>') + 1;
    }
    write_body(rewriter, rest, end);
    rewriter->pending.size -= (size_t)(end - text);
    memmove(text, end, rewriter->pending.size);
}

static cairo_status_t receive(void *context, const unsigned char *bytes, unsigned size) {
    SvgRewriter *rewriter = context;
    if (output_failed(rewriter->output))
        return CAIRO_STATUS_SUCCESS; /* closing the output reports it */
    buffer_append(&rewriter->pending, bytes, size);
    if (rewriter->pending.failed)
        return CAIRO_STATUS_NO_MEMORY;
    if (rewriter->pending.size >= OUTPUT_PIECE_SIZE && memchr(bytes, '\n', size))
        write_whole_lines(rewriter);
    return CAIRO_STATUS_SUCCESS;
}

/* Draws a layer, or without one the background. Writes what lies between Cairo's <svg> and </svg>
 * tags, with `id_prefix` before each id. */
static bool svg_write_drawing(Output *output, const Scene *scene, const Layer *layer,
                              const char *id_prefix, Error *error) {
    Bulk bulk = {.is_svg = true};
    bool has_bulk = layer && vector_write_bulk(&bulk, scene, layer), is_whole = !bulk.text.failed;
    output_write(output, bulk.text.bytes, bulk.text.size);
    buffer_free(&bulk.text);
    if (!is_whole || (has_bulk && layer->kind != LAYER_TEXTS))
        return is_whole || fail_memory(error);
    SvgRewriter rewriter = {.output = output, .ids.prefix = id_prefix};
    cairo_surface_t *surface = cairo_svg_surface_create_for_stream(
        receive, &rewriter, scene->page.width, scene->page.height);
    cairo_t *cr = cairo_create(surface);
    if (layer)
        vector_draw_layer(cr, scene, layer, has_bulk);
    else
        vector_draw_background(cr, scene);
    cairo_surface_finish(surface);
    bool drawn =
        check_cairo(cairo_status(cr), error) && check_cairo(cairo_surface_status(surface), error);
    if (drawn && rewriter.pending.size)
        write_whole_lines(&rewriter);
    cairo_destroy(cr);
    cairo_surface_destroy(surface);
    buffer_free(&rewriter.pending);
    svg_ids_free(&rewriter.ids);
    return drawn;
}

static char *root_tag(Size page, bool paper, const char *fingerprint) {
    const char *unit = paper ? "mm" : "px";
    double scale = paper ? 25.4 / 96 : 1,
           values[] = {page.width * scale, page.height * scale, page.width, page.height};
    char numbers[4][G_ASCII_DTOSTR_BUF_SIZE];
    for (int i = 0; i < 4; i++)
        g_ascii_formatd(numbers[i], sizeof numbers[i], "%.10g", values[i]);
    return g_strdup_printf(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
        "<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\" "
        "width=\"%s%s\" height=\"%s%s\" viewBox=\"0 0 %s %s\" version=\"1.1\" class=\"%s\">",
        numbers[0], unit, numbers[1], unit, numbers[2], numbers[3], fingerprint);
}

static void write_text(Output *output, const char *text) {
    output_write(output, text, strlen(text));
}

typedef struct {
    Output *output;
    const Scene *scene;
    char *fingerprint;
    bool live_text;
    GHashTable *ids; /* those in use */
} SvgWriter;

/* The name, numbered if it is in use. It lasts as long as the writer. */
static const char *take_id(SvgWriter *writer, const char *name) {
    char *id = g_strdup(name);
    for (unsigned number = 2; g_hash_table_contains(writer->ids, id); number++) {
        g_free(id);
        id = g_strdup_printf("%s_%u", name, number);
    }
    g_hash_table_add(writer->ids, id);
    return id;
}

/* A file's name as far as an id can hold it. The names of a layer's parts are kept for those. Where
 * other layers lie between a layer's shapes or dots and its names, the names have a second group.
 */
static const char *take_group_id(SvgWriter *writer, const char *file) {
    g_autoptr(GString) id = g_string_new(g_unichar_isalpha(g_utf8_get_char(file)) ? "" : "_");
    for (const char *at = file; *at; at = g_utf8_next_char(at)) {
        gunichar character = g_utf8_get_char(at);
        g_string_append_unichar(id,
                                g_unichar_isalnum(character) || character == '-' ? character : '_');
    }
    bool is_kept = g_str_equal(id->str, "background");
    for (unsigned i = 0; i < writer->scene->layer_count; i++)
        is_kept |= g_str_equal(id->str, writer->scene->layers[i].name);
    g_string_append(id, is_kept ? "-layer" : "");
    g_string_append(id, g_hash_table_contains(writer->ids, id->str) ? "-labels" : "");
    return take_id(writer, id->str);
}

static void open_group(SvgWriter *writer, const char *id) {
    g_autofree char *tag = g_strdup_printf("<g id=\"%s\">", id);
    write_text(writer->output, tag);
}

/* Without a layer, it writes the background. */
static bool write_layer(SvgWriter *writer, const Layer *layer, Error *error) {
    const char *id = take_id(writer, layer ? layer->name : "background");
    bool has_texts = layer && layer->kind == LAYER_TEXTS;
    if (has_texts && writer->live_text) {
        svg_write_texts(writer->output, layer, id, writer->fingerprint);
        return true;
    }
    /* Layers are drawn separately, and would repeat each other's ids. Each glyph refers to one. */
    g_autofree char *prefix =
        g_strdup_printf("%s-%u", writer->fingerprint, g_hash_table_size(writer->ids));
    open_group(writer, id);
    if (!svg_write_drawing(writer->output, writer->scene, layer, prefix, error))
        return false;
    if (has_texts)
        svg_write_spoken_texts(writer->output, layer);
    write_text(writer->output, "</g>\n");
    return true;
}

static bool write_layers(SvgWriter *writer, Error *error) {
    const Scene *scene = writer->scene;
    const char *group = NULL;
    for (unsigned i = 0; i < scene->layer_count; i++) {
        const Layer *layer = &scene->layers[i];
        if (!layer->items.size)
            continue;
        if (g_strcmp0(layer->group, group) != 0) {
            write_text(writer->output, group ? "</g>\n" : "");
            group = layer->group;
            if (group)
                open_group(writer, take_group_id(writer, group));
        }
        if (!write_layer(writer, layer, error))
            return false;
    }
    write_text(writer->output, group ? "</g>\n</svg>\n" : "</svg>\n");
    return true;
}

bool svg_write(Output *output, const Scene *scene, const PictureOptions *options, Error *error) {
    g_autofree char *fingerprint = svg_fingerprint(scene);
    g_autofree char *root = root_tag(scene->page, options->paper, fingerprint);
    g_autoptr(GHashTable) ids = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    SvgWriter writer = {output, scene, fingerprint, options->live_text, ids};
    write_text(output, root);
    if (options->title && *options->title)
        svg_write_title(output, options->title);
    write_text(output, "\n");
    return (!writer.live_text || svg_write_fonts(output, scene, fingerprint, error)) &&
           (!colour_alpha(scene->background) || write_layer(&writer, NULL, error)) &&
           write_layers(&writer, error) && output_close(output, error);
}
