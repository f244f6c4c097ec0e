/* An SVG document: one drawing or, with live text, a group for each layer. */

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

/* Writes what lies between Cairo's <svg> and </svg> tags, with `id_prefix` before each id. */
static bool svg_write_drawing(Output *output, const Scene *scene, const char *id_prefix,
                              Error *error) {
    SvgRewriter rewriter = {.output = output, .ids.prefix = id_prefix};
    cairo_surface_t *surface = cairo_svg_surface_create_for_stream(
        receive, &rewriter, scene->page.width, scene->page.height);
    cairo_t *cr = cairo_create(surface);
    vector_draw(cr, scene, NULL);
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

/* `part` is the background or one layer of marks or paths. */
static bool write_group(Output *output, const Scene *part, const char *id, const char *fingerprint,
                        Error *error) {
    g_autofree char *tag = g_strdup_printf("<g id=\"%s\">", id);
    /* Groups are drawn separately, and would repeat each other's ids. */
    g_autofree char *prefix = g_strconcat(fingerprint, "-", id, NULL);
    write_text(output, tag);
    if (!svg_write_drawing(output, part, prefix, error))
        return false;
    write_text(output, "</g>\n");
    return true;
}

/* Its name, numbered if layers below have the same. */
static char *layer_id(const Scene *scene, const Layer *layer) {
    unsigned number = 1;
    for (const Layer *below = scene->layers; below < layer; below++)
        number += below->items.size && g_str_equal(below->name, layer->name);
    return number > 1 ? g_strdup_printf("%s_%u", layer->name, number) : g_strdup(layer->name);
}

static bool write_live(Output *output, const Scene *scene, const char *fingerprint, Error *error) {
    write_text(output, "\n");
    Scene part = {.page = scene->page, .background = scene->background};
    if (!svg_write_fonts(output, scene, fingerprint, error) ||
        (colour_alpha(part.background) &&
         !write_group(output, &part, "background", fingerprint, error)))
        return false;
    part.background = NO_COLOUR;
    part.layer_count = 1;
    for (const Layer *layer = scene->layers; layer < scene->layers + scene->layer_count; layer++) {
        if (!layer->items.size)
            continue;
        g_autofree char *id = layer_id(scene, layer);
        part.layers[0] = *layer;
        if (layer->kind == LAYER_TEXTS)
            svg_write_texts(output, layer, id, fingerprint);
        else if (!write_group(output, &part, id, fingerprint, error))
            return false;
    }
    return true;
}

static bool write_outlines(Output *output, const Scene *scene, const char *fingerprint,
                           Error *error) {
    if (!svg_write_drawing(output, scene, fingerprint, error))
        return false;
    for (const Layer *layer = scene->layers; layer < scene->layers + scene->layer_count; layer++)
        if (layer->kind == LAYER_TEXTS && layer->items.size)
            svg_write_spoken_texts(output, layer);
    return true;
}

bool svg_write(Output *output, const Scene *scene, const PictureOptions *options, Error *error) {
    g_autofree char *fingerprint = svg_fingerprint(scene);
    g_autofree char *root = root_tag(scene->page, options->paper, fingerprint);
    write_text(output, root);
    if (options->title && *options->title)
        svg_write_title(output, options->title);
    if (!(options->live_text ? write_live : write_outlines)(output, scene, fingerprint, error))
        return false;
    write_text(output, "</svg>\n");
    return output_close(output, error);
}
