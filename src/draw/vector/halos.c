#include "draw/vector/halos.h"

#include <glib.h>
#include <math.h>

#include "base/run_context.h"
#include "draw/primitives.h"
#include "scene/simplify.h"

enum { GLYPHS_PER_STROKE = 500, MOST_CELLS_A_SIDE = 2048, FEWEST_TEXTS_IN_BULK = 20 };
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

/* Appends a closed contour, less its last vertex. */
static void append_simplified(GArray *kept, const GArray *contour) {
    const Point *vertices = (const Point *)(void *)contour->data;
    g_autofree bool *is_kept = g_new0(bool, contour->len);
    simplify(vertices, contour->len, TOLERANCE_EMS, is_kept);
    for (guint i = 0; i + 1 < contour->len; i++)
        if (i == 0 || is_kept[i])
            g_array_append_vals(kept, &vertices[i], 1);
    g_array_append_vals(kept, &(Point){NAN, NAN}, 1);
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
        if (type == CAIRO_PATH_CLOSE_PATH)
            append_simplified(outline->vertices, contour);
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

/* Where the halos go: to the bulk if there is one, and otherwise to Cairo. */
typedef struct {
    Bulk *bulk;
    cairo_t *cr;
    Pen pen;
    GArray *ring;
} HaloTracer;

static void trace_ring(const HaloTracer *tracer, Point origin) {
    const Point *vertices = (const Point *)(void *)tracer->ring->data;
    if (tracer->bulk) {
        bulk_add(tracer->bulk, vertices, tracer->ring->len, true);
        return;
    }
    cairo_new_sub_path(tracer->cr);
    for (guint i = 0; i < tracer->ring->len; i++)
        cairo_line_to(tracer->cr, vector_snap(origin.x + vertices[i].x),
                      vector_snap(origin.y + vertices[i].y));
    if (tracer->ring->len == 1)
        cairo_rel_line_to(tracer->cr, 0, SHORTEST_STROKE);
    cairo_close_path(tracer->cr);
}

static void trace_halo(const HaloTracer *tracer, const GlyphOutline *outline, Text glyph) {
    Point origin = glyph.origin;
    glyph.origin = (Point){0, 0};
    if (tracer->bulk)
        bulk_set_origin(tracer->bulk, origin);
    for (guint i = 0; i < outline->vertices->len; i++) {
        Point vertex = g_array_index(outline->vertices, Point, i);
        if (isnan(vertex.x)) {
            trace_ring(tracer, origin);
            g_array_set_size(tracer->ring, 0);
        } else {
            vertex = text_point(&glyph, vertex.x, vertex.y);
            g_array_append_val(tracer->ring, vertex);
        }
    }
}

static bool hides_ink(const InkMap *ink, const GlyphOutline *outline, const Text *glyph,
                      double reach) {
    Rect bounds =
        rect_union(rect_at(text_point(glyph, outline->bounds.left, outline->bounds.top)),
                   rect_at(text_point(glyph, outline->bounds.right, outline->bounds.bottom)));
    return outline->vertices->len && (!ink->bits || !text_is_level(glyph) ||
                                      test_and_mark_ink(ink, rect_grown(bounds, reach), false));
}

static void end_stroke(const HaloTracer *tracer) {
    if (tracer->bulk)
        bulk_end(tracer->bulk);
    else
        cairo_stroke(tracer->cr);
}

static void trace_halos(Bulk *bulk, cairo_t *cr, const Scene *scene, const Layer *layer) {
    g_autoptr(GHashTable) outlines =
        g_hash_table_new_full(hash_outline, same_outline, free_outline, NULL);
    g_autoptr(GArray) ring = g_array_new(FALSE, FALSE, sizeof(Point));
    HaloTracer tracer = {
        bulk, cr, {.stroke = layer->pen.stroke, .line_width = layer->pen.line_width}, ring};
    InkMap ink = map_ink_below(scene, layer);
    unsigned traced = 0;
    for (size_t i = 0; i < buffer_count(&layer->items, Text) && !is_cancelled(); i++) {
        const Text *text = &buffer_items(&layer->items, Text)[i];
        for (uint32_t k = 0; k < text->shaped->glyph_count; k++) {
            const GlyphOutline *outline = outline_of(outlines, &text->shaped->glyphs[k]);
            Text glyph = glyph_as_text(text, &text->shaped->glyphs[k]);
            if (!hides_ink(&ink, outline, &glyph, layer->pen.line_width / 2))
                continue;
            if (bulk && traced % GLYPHS_PER_STROKE == 0)
                bulk_start(bulk, tracer.pen);
            trace_halo(&tracer, outline, glyph);
            if (++traced % GLYPHS_PER_STROKE == 0)
                end_stroke(&tracer);
        }
    }
    if (traced % GLYPHS_PER_STROKE)
        end_stroke(&tracer);
    g_free(ink.bits);
}

bool write_halos(Bulk *bulk, const Scene *scene, const Layer *layer) {
    bool suits = pen_strokes(layer->pen) && bulk_can_paint(bulk, layer->pen.stroke) &&
                 buffer_count(&layer->items, Text) >= FEWEST_TEXTS_IN_BULK;
    if (suits)
        trace_halos(bulk, NULL, scene, layer);
    return suits;
}

void draw_halos(cairo_t *cr, const Scene *scene, const Layer *layer) {
    if (!pen_strokes(layer->pen) || !layer->items.size)
        return;
    set_colour(cr, layer->pen.stroke);
    set_round_line(cr, layer->pen.line_width);
    trace_halos(NULL, cr, scene, layer);
}
