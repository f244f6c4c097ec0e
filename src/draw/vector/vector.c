#include "draw/vector/vector.h"

#include <glib.h>

#include "base/run_context.h"
#include "draw/primitives.h"
#include "draw/vector/halos.h"
#include "text/direction.h"
#include "text/faces.h"

static void draw_marks_as_one_path(cairo_t *cr, const Mark *marks, size_t count, double line_width,
                                   double dot_length) {
    bool dots = mark_is_dot(marks);
    for (const Mark *mark = marks; mark < marks + count; mark++) {
        Point at = {vector_snap(mark->at.x), vector_snap(mark->at.y)};
        if (dots) {
            /* A round-capped stroke takes a fifth of the bytes that arcs do. */
            cairo_move_to(cr, at.x, at.y - dot_length / 2);
            cairo_line_to(cr, at.x, at.y + dot_length / 2);
        } else {
            trace_shape(cr, mark->shape, at, vector_snap(mark_size(mark)));
        }
    }
    set_colour(cr, marks->colour);
    if (!dots && !marks->stroked) {
        cairo_set_fill_rule(cr, CAIRO_FILL_RULE_WINDING);
        cairo_fill(cr);
        return;
    }
    set_round_line(cr, dots ? 2 * mark_size(marks) : line_width);
    cairo_stroke(cr);
}

static void draw_marks(cairo_t *cr, const Layer *layer, double dot_length) {
    for (size_t first = 0, end; first < buffer_count(&layer->items, Mark) && !is_cancelled();
         first = end) {
        end = marks_batch_end(layer, first);
        draw_marks_as_one_path(cr, buffer_items(&layer->items, Mark) + first, end - first,
                               layer->pen.line_width, dot_length);
    }
}

void append_text_for_cairo(GString *to, const char *text, size_t size) {
    for (const char *at = text; at < text + size; at = g_utf8_next_char(at)) {
        gunichar character = g_utf8_get_char(at);
        bool noncharacter =
            (character & 0xFFFE) == 0xFFFE || (character >= 0xFDD0 && character <= 0xFDEF);
        g_string_append_unichar(to, noncharacter ? 0xFFFD : character);
    }
}

/* PDF readers reverse right-to-left text character by character, so the characters of a ligature
 * such as lam-alef are stored left to right, like the glyphs. Returns the bytes added. */
static int append_cluster(GString *characters, const char *cluster, int length) {
    g_autofree char *reversed = length > 2 && reads_right_to_left(cluster, (size_t)length)
                                    ? g_utf8_strreverse(cluster, length)
                                    : NULL;
    size_t before = characters->len;
    append_text_for_cairo(characters, reversed ? reversed : cluster, (size_t)length);
    return (int)(characters->len - before);
}

/* Readers of PDF take the letters of a slanted or spaced name for words of their own. */
static bool is_stored_whole(const Text *text) {
    return text->shaped->spaced || text->bend != 0 || (text->angle != 0 && text->angle != UPWARD);
}

/* Glyphs of one face, each cluster with its characters so that a PDF can be searched. Where a text
 * is stored whole, the run is one cluster and holds the characters of its first `stored` glyphs. */
static void show_run(cairo_t *cr, const Text *text, const Glyph *run, int count, int stored) {
    cairo_glyph_t *glyphs = g_new(cairo_glyph_t, (size_t)count);
    cairo_text_cluster_t *clusters = g_new0(cairo_text_cluster_t, (size_t)count);
    g_autoptr(GString) characters = g_string_new(NULL);
    int last = 0;
    for (int i = 0; i < MAX(count, stored); i++) {
        bool starts = i == 0 || run[i].cluster != run[i - 1].cluster;
        last += starts && i > 0 && !is_stored_whole(text);
        if (starts && i < stored)
            clusters[last].num_bytes +=
                append_cluster(characters, text->shaped->text + run[i].cluster,
                               (int)(cluster_end(text->shaped, run[i].cluster) - run[i].cluster));
        if (i < count) {
            Point at = glyph_position(text, &run[i]);
            glyphs[i] = (cairo_glyph_t){run[i].id, at.x, at.y};
            clusters[last].num_glyphs++;
        }
    }
    Text first = glyph_as_text(text, run);
    set_text_face(cr, run->face, &first);
    cairo_show_text_glyphs(cr, characters->str, (int)characters->len, glyphs, count, clusters,
                           last + 1, 0);
    g_free(clusters);
    g_free(glyphs);
}

/* On an arc each glyph has its own angle. But Cairo would give a lone glyph the whole name's
 * characters in every text, so the first two share one. */
static void show_bent_run(cairo_t *cr, const Text *text, const Glyph *run, int count) {
    show_run(cr, text, run, MIN(count, 2), count);
    for (int i = 2; i < count; i++)
        show_run(cr, text, run + i, 1, 0);
}

/* Cairo would draw an emoji with one pixel to the point, which is too coarse to print. */
static void show_coloured_glyph(cairo_t *cr, const Text *text, const Glyph *glyph) {
    const double pixels_per_em = 128;
    Rect ink = face_glyph_ink(glyph->face, glyph->id);
    if (rect_width(ink) <= 0)
        return;
    cairo_surface_t *image =
        cairo_image_surface_create(CAIRO_FORMAT_ARGB32, (int)(rect_width(ink) * pixels_per_em) + 1,
                                   (int)(rect_height(ink) * pixels_per_em) + 1);
    Point corner = {ink.left * pixels_per_em, ink.top * pixels_per_em};
    cairo_t *image_cr = cairo_create(image);
    set_face(image_cr, glyph->face, pixels_per_em);
    set_colour(image_cr, text->colour);
    cairo_show_glyphs(image_cr, &(cairo_glyph_t){glyph->id, -corner.x, -corner.y}, 1);
    cairo_destroy(image_cr);
    char *name = g_strdup_printf("%s %u %x", glyph->face->file, glyph->id, text->colour);
    if (cairo_surface_set_mime_data(image, CAIRO_MIME_TYPE_UNIQUE_ID, (unsigned char *)name,
                                    strlen(name), g_free, name))
        g_free(name);

    Point at = glyph_position(text, glyph);
    cairo_save(cr);
    cairo_translate(cr, at.x, at.y);
    cairo_rotate(cr, glyph_as_text(text, glyph).angle);
    cairo_scale(cr, text->size / pixels_per_em, text->size / pixels_per_em);
    cairo_set_source_surface(cr, image, corner.x, corner.y);
    cairo_paint(cr);
    cairo_restore(cr);
    cairo_surface_destroy(image);
}

static void show_text(cairo_t *cr, const Text *text) {
    const Glyph *glyphs = text->shaped->glyphs;
    set_colour(cr, text->colour);
    for (uint32_t first = 0, end; first < text->shaped->glyph_count; first = end) {
        end = first + 1;
        if (glyphs[first].face->coloured) {
            show_coloured_glyph(cr, text, &glyphs[first]);
            continue;
        }
        while (
            end < text->shaped->glyph_count && glyphs[end].face == glyphs[first].face &&
            (!is_stored_whole(text) || fabsf(glyphs[end].y - glyphs[first].y) < LINE_PITCH * 0.8))
            end++;
        int count = (int)(end - first);
        if (text->bend != 0)
            show_bent_run(cr, text, glyphs + first, count);
        else
            show_run(cr, text, glyphs + first, count, count);
    }
}

void vector_draw_background(cairo_t *cr, const Scene *scene) {
    if (colour_alpha(scene->background)) {
        set_colour(cr, scene->background);
        cairo_paint(cr);
    }
}

bool vector_write_bulk(Bulk *bulk, const Scene *scene, const Layer *layer) {
    if (layer->kind == LAYER_TEXTS)
        return write_halos(bulk, scene, layer);
    if (!bulk_suits(bulk, layer))
        return false;
    bulk_add_layer(bulk, layer);
    return true;
}

void vector_draw_layer(cairo_t *cr, const Scene *scene, const Layer *layer, bool has_bulk) {
    bool is_pdf = cairo_surface_get_type(cairo_get_target(cr)) == CAIRO_SURFACE_TYPE_PDF;
    if (layer->kind == LAYER_TEXTS) {
        if (!has_bulk)
            draw_halos(cr, scene, layer);
        for (size_t i = 0; i < buffer_count(&layer->items, Text) && !is_cancelled(); i++)
            show_text(cr, &buffer_items(&layer->items, Text)[i]);
    } else if (!has_bulk && layer->kind == LAYER_MARKS) {
        draw_marks(cr, layer, is_pdf ? SHORTEST_STROKE : 0);
    } else if (!has_bulk) {
        draw_paths(cr, layer, rect_of_size(scene->page), (Point){0, 0});
    }
    /* Cairo would write out all that it has recorded, even for a surface that is being destroyed.
     */
    if (is_cancelled()) {
        cairo_set_operator(cr, CAIRO_OPERATOR_CLEAR);
        cairo_paint(cr);
    }
}
