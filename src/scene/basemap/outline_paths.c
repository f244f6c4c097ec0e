#include "scene/basemap/outline_paths.h"

#include "scene/polyline.h"
#include "scene/simplify.h"
#include "view/zoom.h"

/* In page units: about the width of a border, and how far a line may stray. */
#define FINEST_DETAIL 0.6
#define TOLERANCE 0.3

typedef struct {
    const Outlines *outlines;
    Zoom zoom;
    Rect clip;
    Buffer ring, spare, points;
    size_t last_area;
    Pen pen; /* of the outline in hand */
} OutlineClipper;

static Vertex zoomed_vertex(Zoom zoom, Vertex vertex) {
    return (Vertex){zoom_point(zoom, vertex.at.x, vertex.at.y), vertex.stroked};
}

/* Adds all but the first vertex. Each run is thinned alone, so that neighbouring tiles agree. */
static void gather_run(OutlineClipper *clipper, const Vertex *run, size_t edges) {
    Point places[RUN_EDGES + 1];
    bool is_kept[RUN_EDGES + 1] = {false};
    for (size_t i = 0; i <= edges; i++)
        places[i] = zoom_point(clipper->zoom, run[i].at.x, run[i].at.y);
    for (size_t first = 0, i = 1; i <= edges; i++) {
        if (i < edges && run[i + 1].stroked == run[i].stroked)
            continue;
        simplify(places + first, i - first + 1, TOLERANCE, is_kept + first);
        is_kept[first = i] = true;
    }
    for (size_t i = 1; i <= edges; i++)
        if (is_kept[i])
            buffer_append(&clipper->ring, &(Vertex){places[i], run[i].stroked}, sizeof(Vertex));
}

/* Collects the zoomed vertices in the ring. A run of edges outside the clip becomes one edge
 * between its ends, which changes nothing inside the clip. */
static void gather(OutlineClipper *clipper, const MapOutline *outline) {
    const Vertex *vertices = buffer_items(&clipper->outlines->vertices, Vertex) + outline->first;
    const Rect *run = buffer_items(&clipper->outlines->runs, Rect) + outline->first_run;
    Vertex start = zoomed_vertex(clipper->zoom, vertices[0]);
    clipper->ring.size = 0;
    buffer_push(&clipper->ring, start);
    for (size_t i = 0; i + 1 < outline->count; i += RUN_EDGES, run++) {
        size_t left = outline->count - 1 - i, edges = left < RUN_EDGES ? left : RUN_EDGES;
        if (rects_meet(zoom_rect(clipper->zoom, *run), clipper->clip)) {
            gather_run(clipper, vertices + i, edges);
        } else {
            Vertex end = {zoomed_vertex(clipper->zoom, vertices[i + edges]).at, false};
            buffer_push(&clipper->ring, end);
        }
    }
}

/* Returns the new path, or NULL if there were too few points for one. */
static Path *flush(OutlineClipper *clipper, Layer *layer, bool closed) {
    size_t index = buffer_count(&layer->items, Path);
    layer_add_path(layer, buffer_items(&clipper->points, Point),
                   buffer_count(&clipper->points, Point), closed);
    clipper->points.size = 0;
    return index < buffer_count(&layer->items, Path) ? buffer_items(&layer->items, Path) + index
                                                     : NULL;
}

static void add_fill(OutlineClipper *clipper, Layer *fills, size_t area) {
    for (size_t i = 0; i < buffer_count(&clipper->ring, Vertex); i++)
        buffer_push(&clipper->points, buffer_items(&clipper->ring, Vertex)[i].at);
    Path *path = flush(clipper, fills, true);
    if (path) {
        path->joined = area == clipper->last_area;
        path->fill = clipper->pen.fill;
        clipper->last_area = area;
    }
}

static void end_stroke(OutlineClipper *clipper, Layer *strokes) {
    Path *path = flush(clipper, strokes, false);
    if (path) {
        path->stroke = clipper->pen.stroke;
        path->line_width = (float)clipper->pen.line_width;
    }
}

static void add_strokes(OutlineClipper *clipper, Layer *strokes) {
    const Vertex *ring = buffer_items(&clipper->ring, Vertex);
    size_t count = buffer_count(&clipper->ring, Vertex);
    buffer_push(&clipper->points, ring[count - 1].at);
    for (size_t i = 0; i < count; i++) {
        if (!ring[i].stroked)
            end_stroke(clipper, strokes);
        buffer_push(&clipper->points, ring[i].at);
    }
    end_stroke(clipper, strokes);
}

static void add_outline(OutlineClipper *clipper, const MapOutline *outline, Layer *fills,
                        Layer *strokes) {
    bool filled = fills && outline->area && colour_alpha(clipper->pen.fill),
         stroked = strokes && pen_strokes(clipper->pen);
    if (!filled && !stroked)
        return;
    gather(clipper, outline);
    clip_ring(&clipper->ring, &clipper->spare, clipper->clip);
    if (filled && clipper->ring.size)
        add_fill(clipper, fills, outline->area);
    if (stroked && clipper->ring.size)
        add_strokes(clipper, strokes);
}

void layers_add_styled_outlines(Layer *fills, Layer *strokes, const Outlines *outlines,
                                OutlinePens pens, Zoom zoom, Rect clip) {
    OutlineClipper clipper = {.outlines = outlines, .zoom = zoom, .clip = clip};
    for (size_t i = 0; i < buffer_count(&outlines->items, MapOutline); i++) {
        const MapOutline *outline = &buffer_items(&outlines->items, MapOutline)[i];
        Rect bounds = zoom_rect(zoom, outline->bounds);
        /* A short line may be one link of a long border. */
        bool is_speck = outline->area && rect_width(bounds) + rect_height(bounds) < FINEST_DETAIL;
        if (!rects_meet(bounds, clip) || is_speck)
            continue;
        clipper.pen = pens.of_tag(pens.context, outline->tag);
        add_outline(&clipper, outline, fills, strokes);
    }
    Layer *either = strokes ? strokes : fills;
    if (either)
        either->items.failed |=
            clipper.ring.failed || clipper.spare.failed || clipper.points.failed;
    buffer_free(&clipper.ring);
    buffer_free(&clipper.spare);
    buffer_free(&clipper.points);
}

static Pen same_pen(const void *context, uint32_t tag G_GNUC_UNUSED) {
    return *(const Pen *)context;
}

void layers_add_outlines(Layer *fills, Layer *strokes, const Outlines *outlines, Zoom zoom,
                         Rect clip) {
    Pen pen = strokes ? strokes->pen : (Pen){0};
    pen.fill = fills ? fills->pen.fill : NO_COLOUR;
    layers_add_styled_outlines(fills, strokes, outlines, (OutlinePens){same_pen, &pen}, zoom, clip);
}

void layer_add_dashed_outlines(Layer *strokes, const Outlines *outlines, double dash, Zoom zoom,
                               Rect clip) {
    for (size_t i = 0; i < buffer_count(&outlines->items, MapOutline); i++) {
        MapOutline outline = buffer_items(&outlines->items, MapOutline)[i];
        if (!rects_meet(zoom_rect(zoom, outline.bounds), clip))
            continue;
        Polyline line = {.layer = strokes, .frame = clip, .dash = dash};
        for (size_t k = outline.first; k < outline.first + outline.count; k++) {
            Vertex vertex = zoomed_vertex(zoom, buffer_items(&outlines->vertices, Vertex)[k]);
            line.started &= vertex.stroked;
            polyline_add(&line, vertex.at);
        }
        polyline_end(&line);
    }
}
