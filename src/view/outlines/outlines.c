#include "view/outlines/outlines.h"

/* Files close their polygons along the antimeridian and the poles, which are no borders. */
static bool is_artificial(Point from, Point to) {
    return (fabs(fabs(from.x) - 180) < 1e-4 && fabs(fabs(to.x) - 180) < 1e-4) ||
           (fabs(from.y) > 89.99 && fabs(to.y) > 89.99);
}

static bool crosses_antimeridian(const Point *degrees, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (edge_crosses_antimeridian(degrees[i ? i - 1 : count - 1], degrees[i]))
            return true;
    return false;
}

static void push(Buffer *ring, double x, double y, bool stroked) {
    Vertex vertex = {{x, y}, stroked};
    buffer_push(ring, vertex);
}

/* Makes longitudes continuous. */
static void unwrap_longitudes(Buffer *ring, OutlineKind kind, const Point *degrees, size_t count) {
    bool closed = kind != OUTLINE_LINE, crosses = crosses_antimeridian(degrees, count);
    double turn = 0, latitudes = 0;
    ring->size = 0;
    push(ring, degrees[0].x, degrees[0].y, false);
    for (size_t i = 1; i < count + closed; i++) {
        Point from = degrees[i - 1], to = degrees[i < count ? i : 0];
        if (crosses && fabs(to.x - from.x) > 270)
            turn -= copysign(360, to.x - from.x);
        latitudes += to.y;
        push(ring, to.x + turn, to.y, !closed || !is_artificial(from, to));
    }
    if (closed && turn != 0) {
        push(ring, degrees[0].x + turn, copysign(90, latitudes), false);
        push(ring, degrees[0].x, copysign(90, latitudes), false);
    }
}

/* Where the line from the projection's centre to a hidden point crosses the horizon. */
static Point horizon_towards(const Projection *projection, Point hidden) {
    Point seen = projection->centre;
    seen.x = rect_middle(projection->domain).x;
    for (int i = 0; i < 10; i++) {
        Point middle = point_between(seen, hidden, 0.5);
        *(isnan(projection_forward(projection, middle).x) ? &hidden : &seen) = middle;
    }
    return projection_forward(projection, seen);
}

/* Hidden places move to the horizon, so that an area is filled up to it. */
static void project_vertex(OutlineBuilder *builder, Point degrees, bool stroked, bool *was_hidden) {
    const Projection *projection = map_projection(builder->view->map);
    Point place = projection_forward(projection, degrees);
    bool hidden = isnan(place.x);
    if (hidden)
        place = horizon_towards(projection, degrees);
    if (!isnan(place.x)) {
        Vertex vertex = {view_to_page(builder->view, place), stroked && !hidden && !*was_hidden};
        buffer_push(&builder->outlines->vertices, vertex);
    }
    *was_hidden = hidden;
}

/* An edge that is straight in degrees is a curve on the page, so long ones are divided. */
static void project_ring(OutlineBuilder *builder, const Vertex *ring, size_t count, bool filled) {
    double longest = clamp(rect_height(builder->clip) / 300, 1e-3, 0.5);
    bool was_hidden = false;
    if (!builder->view) {
        buffer_push(&builder->outlines->vertices, ring[count - 1]);
        buffer_append(&builder->outlines->vertices, ring, count * sizeof *ring);
        return;
    }
    for (size_t i = 0; !builder->view->map && i <= count; i++) {
        Vertex vertex = ring[(i + count - 1) % count];
        Point place = view_project(builder->view, builder->chart, vertex.at);
        vertex = (Vertex){view_to_page(builder->view, place), vertex.stroked && i > 0};
        if (isfinite(place.x + place.y))
            buffer_push(&builder->outlines->vertices, vertex);
    }
    if (!builder->view->map)
        return;
    /* The first vertex comes again at the end, so callers need not close the ring. */
    project_vertex(builder, ring[count - 1].at, false, &was_hidden);
    for (size_t i = 0; i < count; i++) {
        Point from = ring[i ? i - 1 : count - 1].at, to = ring[i].at;
        double length = greater(fabs(to.x - from.x), fabs(to.y - from.y));
        int steps = filled || ring[i].stroked ? (int)lesser(length / longest, 1000) + 1 : 1;
        for (int step = 1; step < steps; step++)
            project_vertex(builder, point_between(from, to, (double)step / steps), ring[i].stroked,
                           &was_hidden);
        project_vertex(builder, to, ring[i].stroked, &was_hidden);
    }
}

static void add_piece(OutlineBuilder *builder, size_t area) {
    Outlines *outlines = builder->outlines;
    MapOutline outline = {.first = buffer_count(&outlines->vertices, Vertex),
                          .first_run = buffer_count(&outlines->runs, Rect),
                          .area = area,
                          .tag = builder->tag};
    project_ring(builder, buffer_items(&builder->piece, Vertex),
                 buffer_count(&builder->piece, Vertex), area != 0);
    outline.count = buffer_count(&outlines->vertices, Vertex) - outline.first;
    if (outline.count < 2)
        return;
    const Vertex *vertices = buffer_items(&outlines->vertices, Vertex) + outline.first;
    outline.bounds = rect_at(vertices[0].at);
    for (size_t i = 0; i + 1 < outline.count; i += RUN_EDGES) {
        size_t left = outline.count - i;
        Rect run = ring_bounds(vertices + i, left > RUN_EDGES ? RUN_EDGES + 1 : left);
        outline.bounds = rect_union(outline.bounds, run);
        buffer_push(&outlines->runs, run);
    }
    buffer_push(&outlines->items, outline);
}

static void add_in_plane(OutlineBuilder *builder, OutlineKind kind, const Point *places,
                         size_t count) {
    builder->piece.size = 0;
    for (size_t i = 0; i < count; i++)
        push(&builder->piece, places[i].x, places[i].y, i > 0 || kind != OUTLINE_LINE);
    if (!builder->piece.failed)
        add_piece(builder, kind == OUTLINE_LINE ? 0 : builder->areas);
}

void outline_builder_add(OutlineBuilder *builder, OutlineKind kind, const Point *degrees,
                         size_t count) {
    builder->areas += kind == OUTLINE_AREA;
    if (count < 2)
        return;
    if (builder->view && !builder->view->map) {
        add_in_plane(builder, kind, degrees, count);
        return;
    }
    unwrap_longitudes(&builder->source, kind, degrees, count);
    if (builder->source.failed)
        return;
    const Vertex *source = buffer_items(&builder->source, Vertex);
    size_t length = buffer_count(&builder->source, Vertex);
    Rect bounds = ring_bounds(source, length), clip = builder->clip;
    if (bounds.top > clip.bottom || bounds.bottom < clip.top)
        return;
    /* What leaves the map at one side comes back at the other. */
    long last_turn = lrint(floor((clip.right - bounds.left) / 360));
    for (long turn = lrint(ceil((clip.left - bounds.right) / 360)); turn <= last_turn; turn++) {
        builder->piece.size = 0;
        for (size_t i = 0; i < length; i++)
            push(&builder->piece, source[i].at.x + 360 * (double)turn, source[i].at.y,
                 source[i].stroked);
        clip_ring(&builder->piece, &builder->spare, clip);
        if (builder->piece.size)
            add_piece(builder, kind == OUTLINE_LINE ? 0 : builder->areas);
    }
}

static void add_region(OutlineBuilder *builder, Rect region, size_t area) {
    builder->piece.size = 0;
    push(&builder->piece, region.left, region.top, true);
    push(&builder->piece, region.right, region.top, true);
    push(&builder->piece, region.right, region.bottom, true);
    push(&builder->piece, region.left, region.bottom, true);
    if (!builder->piece.failed)
        add_piece(builder, area);
}

void outline_builder_add_whole_clip(OutlineBuilder *builder) {
    if (rect_width(builder->clip) > 0 && rect_height(builder->clip) > 0)
        add_region(builder, builder->clip, ++builder->areas);
}

void outline_builder_add_edge_of_globe(OutlineBuilder *builder) {
    Buffer *vertices = &builder->outlines->vertices;
    size_t first = buffer_count(vertices, Vertex);
    add_region(builder, map_projection(builder->view->map)->domain, 0);
    /* Where the domain's edge is hidden, the horizon is the outline. */
    for (size_t i = first + 1; i < buffer_count(vertices, Vertex); i++)
        buffer_items(vertices, Vertex)[i].stroked = true;
}

bool outline_builder_finish(OutlineBuilder *builder) {
    const Outlines *outlines = builder->outlines;
    bool failed = builder->source.failed || builder->piece.failed || builder->spare.failed ||
                  outlines->items.failed || outlines->vertices.failed || outlines->runs.failed;
    buffer_free(&builder->source);
    buffer_free(&builder->piece);
    buffer_free(&builder->spare);
    return !failed;
}

void outlines_free(Outlines *outlines) {
    buffer_free(&outlines->items);
    buffer_free(&outlines->vertices);
    buffer_free(&outlines->runs);
}

/* By the edges that a ray to the right crosses. */
static bool ring_holds(const Outlines *outlines, const MapOutline *ring, Point place) {
    const Vertex *vertices = buffer_items(&outlines->vertices, Vertex) + ring->first;
    const Rect *run = buffer_items(&outlines->runs, Rect) + ring->first_run;
    bool inside = false;
    for (size_t first = 0; first + 1 < ring->count; first += RUN_EDGES, run++) {
        if (place.y < run->top || place.y > run->bottom)
            continue;
        for (size_t i = first; i < first + RUN_EDGES && i + 1 < ring->count; i++) {
            Point a = vertices[i].at, b = vertices[i + 1].at;
            if ((a.y > place.y) != (b.y > place.y))
                inside ^= place.x < point_between(a, b, (place.y - a.y) / (b.y - a.y)).x;
        }
    }
    return inside;
}

Rect outlines_bounds(const Outlines *outlines) {
    const MapOutline *items = buffer_items(&outlines->items, MapOutline);
    Rect bounds = EMPTY_BOUNDS;
    for (size_t i = 0; i < buffer_count(&outlines->items, MapOutline); i++)
        bounds = rect_union(bounds, items[i].bounds);
    return bounds;
}

bool outlines_find_area(const Outlines *outlines, Point place, uint32_t *tag) {
    const MapOutline *items = buffer_items(&outlines->items, MapOutline);
    size_t count = buffer_count(&outlines->items, MapOutline);
    bool inside = false;
    for (size_t i = 0; i < count; i++) {
        if (items[i].area && rect_holds(items[i].bounds, place))
            inside ^= ring_holds(outlines, &items[i], place);
        if (inside && (i + 1 == count || items[i + 1].area != items[i].area)) {
            *tag = items[i].tag;
            return true;
        }
    }
    return false;
}
