#include "draw/vector/halos.h"

#include <glib.h>
#include <math.h>

#include "base/run_context.h"
#include "draw/primitives.h"

enum { GLYPHS_PER_STROKE = 500, MOST_CELLS_A_SIDE = 2048, FEWEST_TEXTS_IN_FORM = 20 };
#define TRACED_SIZE 256.0
#define TOLERANCE_EMS 0.04

/* Which cells of the page have ink below the text. */
typedef struct {
    double per_unit;
    int columns, rows;
    uint8_t *bits; /* NULL if any cell may have ink */
} InkMap;

/* A glyph as polygons in ems. A vertex of NaN ends each. */
typedef struct {
    const Face *face;
    uint32_t id;
    Rect bounds;
    GArray *vertices;
} GlyphOutline;

/* Returns whether any cell of the area had ink, and then marks them if asked. */
static bool test_and_mark_ink(const InkMap *map, Rect area, bool mark) {
    int left = (int)clamp(area.left * map->per_unit, 0, map->columns - 1);
    int right = (int)clamp(area.right * map->per_unit, 0, map->columns - 1);
    int bottom = (int)clamp(area.bottom * map->per_unit, 0, map->rows - 1);
    bool inked = false;
    for (int row = (int)clamp(area.top * map->per_unit, 0, map->rows - 1); row <= bottom; row++) {
        for (int cell = row * map->columns + left; cell <= row * map->columns + right; cell++) {
            inked |= map->bits[cell / 8] >> cell % 8 & 1;
            map->bits[cell / 8] |= (uint8_t)(mark << cell % 8);
        }
    }
    return inked;
}

static InkMap map_ink_below(const Scene *scene, const Layer *top) {
    if (scene->background != top->pen.stroke)
        return (InkMap){0};
    for (const Layer *layer = scene->layers; layer < top; layer++)
        if (layer->kind != LAYER_MARKS && layer->items.size)
            return (InkMap){0};
    InkMap map = {
        .per_unit = lesser(1, MOST_CELLS_A_SIDE / greater(scene->page.width, scene->page.height))};
    map.columns = (int)(scene->page.width * map.per_unit) + 1;
    map.rows = (int)(scene->page.height * map.per_unit) + 1;
    map.bits = g_malloc0((size_t)map.columns * (size_t)map.rows / 8 + 1);
    for (const Layer *layer = scene->layers; layer < top; layer++) {
        const Mark *marks = buffer_items(&layer->items, Mark);
        for (size_t i = 0; i < buffer_count(&layer->items, Mark) && !is_cancelled_at(i); i++)
            test_and_mark_ink(&map, rect_grown(rect_at(marks[i].at), mark_size(&marks[i])), true);
    }
    return map;
}

static double distance_from_line(Point point, Point from, Point to) {
    double dx = to.x - from.x, dy = to.y - from.y, x = point.x - from.x, y = point.y - from.y;
    double along = dx != 0 || dy != 0 ? clamp((x * dx + y * dy) / (dx * dx + dy * dy), 0, 1) : 0;
    return sqrt((x - along * dx) * (x - along * dx) + (y - along * dy) * (y - along * dy));
}

/* Douglas and Peucker's simplification. Appends what it keeps of `first` up to but not `last`. */
static void simplify(GArray *kept, const Point *first, const Point *last) {
    const Point *farthest = NULL;
    double greatest = TOLERANCE_EMS;
    for (const Point *point = first + 1; point < last; point++) {
        double distance = distance_from_line(*point, *first, *last);
        if (distance > greatest) {
            greatest = distance;
            farthest = point;
        }
    }
    if (!farthest) {
        g_array_append_vals(kept, first, 1);
        return;
    }
    simplify(kept, first, farthest);
    simplify(kept, farthest, last);
}

static void trace_outline(GlyphOutline *outline) {
    cairo_surface_t *dummy = cairo_image_surface_create(CAIRO_FORMAT_A8, 1, 1);
    cairo_t *cr = cairo_create(dummy);
    set_face(cr, outline->face, TRACED_SIZE);
    cairo_set_tolerance(cr, 1);
    cairo_glyph_path(cr, &(cairo_glyph_t){outline->id, 0, 0}, 1);
    cairo_scale(cr, TRACED_SIZE, TRACED_SIZE);
    Rect *bounds = &outline->bounds;
    cairo_path_extents(cr, &bounds->left, &bounds->top, &bounds->right, &bounds->bottom);
    cairo_path_t *path = cairo_copy_path_flat(cr);
    g_autoptr(GArray) contour = g_array_new(FALSE, FALSE, sizeof(Point));
    for (int i = 0; i < path->num_data; i += path->data[i].header.length) {
        cairo_path_data_type_t type = path->data[i].header.type;
        if (type == CAIRO_PATH_MOVE_TO)
            g_array_set_size(contour, 0);
        Point vertex = type == CAIRO_PATH_CLOSE_PATH
                           ? g_array_index(contour, Point, 0)
                           : (Point){path->data[i + 1].point.x, path->data[i + 1].point.y};
        g_array_append_val(contour, vertex);
        if (type == CAIRO_PATH_CLOSE_PATH) {
            simplify(outline->vertices, &g_array_index(contour, Point, 0),
                     &g_array_index(contour, Point, contour->len - 1));
            g_array_append_vals(outline->vertices, &(Point){NAN, NAN}, 1);
        }
    }
    cairo_path_destroy(path);
    cairo_destroy(cr);
    cairo_surface_destroy(dummy);
}

static guint hash_outline(gconstpointer outline) {
    return ((const GlyphOutline *)outline)->id;
}

static gboolean same_outline(gconstpointer first, gconstpointer second) {
    const GlyphOutline *a = first, *b = second;
    return a->face == b->face && a->id == b->id;
}

static void free_outline(gpointer outline) {
    g_array_unref(((GlyphOutline *)outline)->vertices);
    g_free(outline);
}

static const GlyphOutline *outline_of(GHashTable *outlines, const Glyph *glyph) {
    GlyphOutline wanted = {.face = glyph->face, .id = glyph->id};
    GlyphOutline *outline = g_hash_table_lookup(outlines, &wanted);
    if (!outline) {
        outline = g_memdup2(&wanted, sizeof wanted);
        outline->vertices = g_array_new(FALSE, FALSE, sizeof(Point));
        if (!glyph->face->coloured)
            trace_outline(outline);
        g_hash_table_add(outlines, outline);
    }
    return outline;
}

static bool is_near_ink(const InkMap *ink, Point a, Point b, double reach) {
    return !ink->bits ||
           test_and_mark_ink(ink, rect_grown(rect_union(rect_at(a), rect_at(b)), reach), false);
}

static Point vertex_on_page(const Text *glyph_text, Point vertex) {
    Point at = text_point(glyph_text, vertex.x, vertex.y);
    return (Point){vector_snap(at.x), vector_snap(at.y)};
}

/* Only the edges that would hide something. Round caps make the pieces look as the whole would. */
static void trace_polygon(cairo_t *cr, const Point *vertices, size_t count, const Text *glyph_text,
                          const InkMap *ink, double reach) {
    size_t joined = 0;
    Point from = vertex_on_page(glyph_text, vertices[0]);
    for (size_t edge = 1; edge <= count; edge++) {
        Point to = vertex_on_page(glyph_text, vertices[edge % count]);
        joined = is_near_ink(ink, from, to, reach) ? joined + 1 : 0;
        if (joined == 1)
            cairo_move_to(cr, from.x, from.y);
        if (joined == count && count > 1)
            cairo_close_path(cr);
        else if (joined == 1 && to.x == from.x && to.y == from.y)
            cairo_line_to(cr, to.x, to.y + SHORTEST_STROKE);
        else if (joined)
            cairo_line_to(cr, to.x, to.y);
        from = to;
    }
}

static bool trace_halo(cairo_t *cr, const GlyphOutline *outline, const Text *glyph_text,
                       const InkMap *ink, double reach) {
    if (text_is_level(glyph_text) &&
        !is_near_ink(ink, text_point(glyph_text, outline->bounds.left, outline->bounds.top),
                     text_point(glyph_text, outline->bounds.right, outline->bounds.bottom), reach))
        return false;
    const Point *vertices = (const Point *)(void *)outline->vertices->data;
    for (size_t first = 0, end = 0; end < outline->vertices->len; end++) {
        if (!isnan(vertices[end].x))
            continue;
        trace_polygon(cr, vertices + first, end - first, glyph_text, ink, reach);
        first = end + 1;
    }
    return true;
}

static void stroke_halos(cairo_t *cr, const Layer *layer, GHashTable *outlines, const InkMap *ink) {
    set_colour(cr, layer->pen.stroke);
    set_round_line(cr, layer->pen.line_width);
    unsigned traced = 0;
    for (size_t i = 0; i < buffer_count(&layer->items, Text) && !is_cancelled(); i++) {
        const Text *text = &buffer_items(&layer->items, Text)[i];
        for (const Glyph *glyph = text->shaped->glyphs;
             glyph < text->shaped->glyphs + text->shaped->glyph_count; glyph++) {
            Text glyph_text = glyph_as_text(text, glyph);
            if (trace_halo(cr, outline_of(outlines, glyph), &glyph_text, ink,
                           layer->pen.line_width / 2) &&
                ++traced % GLYPHS_PER_STROKE == 0)
                cairo_stroke(cr);
        }
    }
    cairo_stroke(cr);
}

/* About the glyph's own origin, so that each use of it has the same bytes and compresses well. */
static void describe_halo(Buffer *content, const GlyphOutline *outline, Text text) {
    const Point *vertices = (const Point *)(void *)outline->vertices->data;
    Point origin = text.origin;
    text.origin = (Point){0, 0};
    buffer_append_text(content, "q 1 0 0 1 ");
    pdf_form_append_vertex(content, origin, "cm\n");
    Point start = {0, 0};
    bool starts = true, has_length = false;
    for (const Point *vertex = vertices; vertex < vertices + outline->vertices->len; vertex++) {
        if (isnan(vertex->x)) {
            if (!has_length)
                pdf_form_append_vertex(content, (Point){start.x, start.y + SHORTEST_STROKE}, "l ");
            buffer_append_text(content, "h ");
            starts = true;
            continue;
        }
        Point at = vertex_on_page(&text, *vertex);
        pdf_form_append_vertex(content, at, starts ? "m " : "l ");
        start = starts ? at : start;
        has_length = !starts && (has_length || at.x != start.x || at.y != start.y);
        starts = false;
    }
    buffer_append_text(content, "S Q\n");
}

static bool paint_halos_as_form(PdfForms *forms, cairo_t *cr, Size page, const Layer *layer,
                                GHashTable *outlines) {
    Buffer content = {0};
    pdf_form_start(&content, page, 0, layer->pen.stroke, layer->pen.line_width);
    for (size_t i = 0; i < buffer_count(&layer->items, Text) && !is_cancelled(); i++) {
        const Text *text = &buffer_items(&layer->items, Text)[i];
        for (uint32_t k = 0; k < text->shaped->glyph_count; k++) {
            const Glyph *glyph = &text->shaped->glyphs[k];
            const GlyphOutline *outline = outline_of(outlines, glyph);
            if (outline->vertices->len)
                describe_halo(&content, outline, glyph_as_text(text, glyph));
        }
    }
    bool painted = pdf_form_paint(forms, cr, page, &content);
    buffer_free(&content);
    return painted;
}

void draw_halos(cairo_t *cr, const Scene *scene, const Layer *layer, PdfForms *forms) {
    if (!pen_strokes(layer->pen))
        return;
    g_autoptr(GHashTable) outlines =
        g_hash_table_new_full(hash_outline, same_outline, free_outline, NULL);
    InkMap ink = map_ink_below(scene, layer);
    bool suits_form = forms && !ink.bits && colour_alpha(layer->pen.stroke) == 0xFF &&
                      buffer_count(&layer->items, Text) >= FEWEST_TEXTS_IN_FORM;
    if (!suits_form || !paint_halos_as_form(forms, cr, scene->page, layer, outlines))
        stroke_halos(cr, layer, outlines, &ink);
    g_free(ink.bits);
}
