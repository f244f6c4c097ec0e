#include "scene/outline_paths.h"

/* In page units: about the width of a border. */
#define FINEST_DETAIL 0.6

typedef struct {
    const Outlines *outlines;
    Zoom zoom;
    Rect clip;
    Buffer ring, spare, points;
    size_t last_area;
} Cutter;

static Rect zoomed(Zoom zoom, Rect rect) {
    Point low = zoom_point(zoom, rect.left, rect.top),
          high = zoom_point(zoom, rect.right, rect.bottom);
    return (Rect){low.x, low.y, high.x, high.y};
}

static Vertex zoomed_vertex(Zoom zoom, Vertex vertex) {
    return (Vertex){zoom_point(zoom, vertex.at.x, vertex.at.y), vertex.inked};
}

/* Adds all but the first vertex. Each run is thinned alone, so that neighbouring tiles agree. */
static void gather_run(Cutter *cutter, const Vertex *run, size_t edges) {
    Point last = zoomed_vertex(cutter->zoom, run[0]).at;
    for (size_t i = 1; i <= edges; i++) {
        Vertex vertex = zoomed_vertex(cutter->zoom, run[i]);
        double dx = vertex.at.x - last.x, dy = vertex.at.y - last.y;
        if (i < edges && run[i + 1].inked == vertex.inked &&
            dx * dx + dy * dy < FINEST_DETAIL * FINEST_DETAIL)
            continue;
        buffer_push(&cutter->ring, vertex);
        last = vertex.at;
    }
}

/* A run that is out of sight becomes its chord, which changes nothing that is in sight. */
static void gather(Cutter *cutter, const Outline *outline) {
    const Vertex *vertices = buffer_items(&cutter->outlines->vertices, Vertex) + outline->first;
    const Rect *run = buffer_items(&cutter->outlines->runs, Rect) + outline->first_run;
    Vertex start = zoomed_vertex(cutter->zoom, vertices[0]);
    cutter->ring.size = 0;
    buffer_push(&cutter->ring, start);
    for (size_t i = 0; i + 1 < outline->count; i += RUN_EDGES, run++) {
        size_t left = outline->count - 1 - i, edges = left < RUN_EDGES ? left : RUN_EDGES;
        if (rects_meet(zoomed(cutter->zoom, *run), cutter->clip)) {
            gather_run(cutter, vertices + i, edges);
        } else {
            Vertex end = {zoomed_vertex(cutter->zoom, vertices[i + edges]).at, false};
            buffer_push(&cutter->ring, end);
        }
    }
}

static void flush(Cutter *cutter, Layer *layer, bool closed) {
    layer_add_path(layer, buffer_items(&cutter->points, Point),
                   buffer_count(&cutter->points, Point), closed);
    cutter->points.size = 0;
}

static void add_fill(Cutter *cutter, Layer *fills, size_t area) {
    size_t count = buffer_count(&cutter->ring, Vertex), index = buffer_count(&fills->items, Path);
    for (size_t i = 0; i < count; i++)
        buffer_push(&cutter->points, buffer_items(&cutter->ring, Vertex)[i].at);
    flush(cutter, fills, true);
    if (index < buffer_count(&fills->items, Path)) {
        buffer_items(&fills->items, Path)[index].joined = area == cutter->last_area;
        cutter->last_area = area;
    }
}

static void add_strokes(Cutter *cutter, Layer *strokes) {
    const Vertex *ring = buffer_items(&cutter->ring, Vertex);
    size_t count = buffer_count(&cutter->ring, Vertex);
    buffer_push(&cutter->points, ring[count - 1].at);
    for (size_t i = 0; i < count; i++) {
        if (!ring[i].inked)
            flush(cutter, strokes, false);
        buffer_push(&cutter->points, ring[i].at);
    }
    flush(cutter, strokes, false);
}

void layers_add_outlines(Layer *fills, Layer *strokes, const Outlines *outlines, Zoom zoom,
                         Rect clip) {
    Cutter cutter = {.outlines = outlines, .zoom = zoom, .clip = clip};
    for (size_t i = 0; i < buffer_count(&outlines->items, Outline); i++) {
        const Outline *outline = &buffer_items(&outlines->items, Outline)[i];
        Rect bounds = zoomed(zoom, outline->bounds);
        if (!rects_meet(bounds, clip) || rect_width(bounds) + rect_height(bounds) < FINEST_DETAIL)
            continue;
        gather(&cutter, outline);
        clip_ring(&cutter.ring, &cutter.spare, clip);
        if (!cutter.ring.size)
            continue;
        if (outline->area)
            add_fill(&cutter, fills, outline->area);
        add_strokes(&cutter, strokes);
    }
    strokes->items.failed |= cutter.ring.failed || cutter.spare.failed || cutter.points.failed;
    buffer_free(&cutter.ring);
    buffer_free(&cutter.spare);
    buffer_free(&cutter.points);
}
