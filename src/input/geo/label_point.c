
#include <glib.h>
#include <math.h>

#include "input/geo/features.h"
#include "input/geo/geometry.h"

/* An area is cut by one level line through its middle, and by this many on either side. */
enum { CUTS_EACH_SIDE = 7 };

#define NOWHERE ((Point){NAN, NAN})

typedef struct {
    Point from, to;
} Edge;

typedef struct {
    FeatureKind kind;
    double size;
    Point point;   /* its first */
    GArray *edges; /* of a line, or of all of an area's rings */
    bool crosses;  /* 180°, so that the edges run on beyond it */
} Part;

static Point point_of(const json_t *position) {
    const json_t *x = json_array_get(position, 0), *y = json_array_get(position, 1);
    return json_is_number(x) && json_is_number(y)
               ? (Point){json_number_value(x), json_number_value(y)}
               : NOWHERE;
}

static double edge_length(Edge edge) {
    double dx = edge.to.x - edge.from.x, dy = edge.to.y - edge.from.y;
    return sqrt(dx * dx + dy * dy);
}

static Point along_edge(Edge edge, double share) {
    return point_between(edge.from, edge.to, share);
}

static double distance_to_edge(Point point, Edge edge) {
    double dx = edge.to.x - edge.from.x, dy = edge.to.y - edge.from.y, square = dx * dx + dy * dy;
    double reach = (point.x - edge.from.x) * dx + (point.y - edge.from.y) * dy;
    return edge_length(
        (Edge){point, along_edge(edge, square > 0 ? clamp(reach / square, 0, 1) : 0)});
}

/* As in a base map. An edge along the whole width of the map does not. */
static bool crosses_antimeridian(Point from, Point to) {
    double step = fabs(to.x - from.x);
    return step > 270 && step < 360 && fabs(from.x) <= 180 && fabs(to.x) <= 180 && fabs(to.y) <= 90;
}

/* Adds the edges of a line, or of a ring that closes. Returns its length or its area. */
static double add_path(Part *part, const json_t *path, bool may_be_degrees) {
    size_t count = json_array_size(path);
    bool is_ring = part->kind == FEATURE_AREA;
    double size = count ? 0 : NAN, shift = 0;
    Point before = part->point;
    for (size_t i = 0; count && i < count + is_ring; i++) {
        Point given = point_of(json_array_get(path, i % count));
        Edge edge = {.from = {before.x + shift, before.y}};
        if (may_be_degrees && crosses_antimeridian(before, given))
            shift += copysign(360, before.x);
        edge.to = (Point){given.x + shift, given.y};
        part->crosses |= shift != 0;
        before = given;
        if (i == 0)
            continue;
        g_array_append_val(part->edges, edge);
        size +=
            is_ring ? (edge.to.x - edge.from.x) * (edge.to.y + edge.from.y) / 2 : edge_length(edge);
    }
    return fabs(size);
}

/* An area's first ring is its outline, and the others are holes. */
static Part part_of(FeatureKind kind, const json_t *coordinates, bool may_be_degrees) {
    const json_t *path = kind == FEATURE_AREA ? json_array_get(coordinates, 0) : coordinates;
    Part part = {.kind = kind,
                 .point = point_of(kind == FEATURE_POINT ? path : json_array_get(path, 0)),
                 .edges = g_array_new(FALSE, FALSE, sizeof(Edge))};
    part.size =
        0 * part.point.x + (kind == FEATURE_POINT ? 0 : add_path(&part, path, may_be_degrees));
    for (size_t hole = 1; kind == FEATURE_AREA && hole < json_array_size(coordinates); hole++)
        if (json_array_size(json_array_get(coordinates, hole)))
            part.size -= add_path(&part, json_array_get(coordinates, hole), may_be_degrees);
    return part;
}

static Point middle_of_line(const Part *line) {
    double left = line->size / 2;
    for (guint i = 0; i < line->edges->len; i++) {
        Edge edge = g_array_index(line->edges, Edge, i);
        double length = edge_length(edge);
        if (length > 0 && left <= length)
            return along_edge(edge, left / length);
        left -= length;
    }
    return line->point;
}

static int compare_numbers(const void *one, const void *other) {
    double a = *(const double *)one, b = *(const double *)other;
    return (a > b) - (a < b);
}

/* The middle of the widest stretch of the level line at `y` that is inside. */
static Point middle_of_cut(const GArray *edges, double y) {
    g_autoptr(GArray) crossings = g_array_new(FALSE, FALSE, sizeof(double));
    for (guint i = 0; i < edges->len; i++) {
        Edge edge = g_array_index(edges, Edge, i);
        if ((edge.from.y > y) == (edge.to.y > y))
            continue;
        double x = along_edge(edge, (y - edge.from.y) / (edge.to.y - edge.from.y)).x;
        g_array_append_val(crossings, x);
    }
    g_array_sort(crossings, compare_numbers);
    Point middle = NOWHERE;
    double widest = 0;
    for (guint i = 0; i + 1 < crossings->len; i += 2) {
        double left = g_array_index(crossings, double, i),
               right = g_array_index(crossings, double, i + 1);
        if (right - left > widest) {
            widest = right - left;
            middle = (Point){(left + right) / 2, y};
        }
    }
    return middle;
}

static double clearance_of(Point point, const GArray *edges) {
    double least = INFINITY;
    for (guint i = 0; i < edges->len; i++)
        least = lesser(least, distance_to_edge(point, g_array_index(edges, Edge, i)));
    return least;
}

/* Takes the cut whose middle is farthest from the outline. Cuts are tried from the centre outwards,
 * and a later one must be clearly better. */
static Point inside_area(const Part *area) {
    const GArray *edges = area->edges;
    Rect bounds = EMPTY_BOUNDS;
    for (guint i = 0; i < edges->len; i++)
        bounds = rect_union(bounds, rect_at(g_array_index(edges, Edge, i).from));
    Point best = rect_middle(bounds); /* for an area with no inside */
    double most = 0, step = rect_height(bounds) / (2 * CUTS_EACH_SIDE + 2);
    for (int cut = 0; cut <= 2 * CUTS_EACH_SIDE; cut++) {
        int steps = cut % 2 ? (cut + 1) / 2 : -cut / 2;
        Point middle = middle_of_cut(edges, rect_middle(bounds).y + steps * step);
        double clearance = isnan(middle.x) ? 0 : clearance_of(middle, edges);
        if (clearance > most * 1.05) {
            most = clearance;
            best = middle;
        }
    }
    return best;
}

/* A malformed part has no size, and is passed over. */
static void offer_part(Part *best, Part part) {
    bool wins = isfinite(part.size) &&
                (part.kind > best->kind || (part.kind == best->kind && part.size > best->size));
    GArray *unused = wins ? best->edges : part.edges;
    g_clear_pointer(&unused, g_array_unref);
    if (wins)
        *best = part;
}

static void offer_parts(Part *best, const json_t *geometry, bool may_be_degrees) {
    static const char *const TYPES[][2] = {[FEATURE_LINE] = {"LineString", "MultiLineString"},
                                           [FEATURE_AREA] = {"Polygon", "MultiPolygon"},
                                           [FEATURE_POINT] = {"Point", "MultiPoint"}};
    const json_t *coordinates = json_object_get(geometry, "coordinates"),
                 *members = json_object_get(geometry, "geometries");
    for (FeatureKind kind = FEATURE_LINE; kind <= FEATURE_POINT; kind++) {
        if (geojson_has_type(geometry, TYPES[kind][0]))
            offer_part(best, part_of(kind, coordinates, may_be_degrees));
        else if (geojson_has_type(geometry, TYPES[kind][1]))
            for (size_t i = 0; i < json_array_size(coordinates); i++)
                offer_part(best, part_of(kind, json_array_get(coordinates, i), may_be_degrees));
    }
    for (size_t i = 0; i < json_array_size(members); i++)
        offer_parts(best, json_array_get(members, i), may_be_degrees);
}

Point label_point_of(const json_t *geometry, bool may_be_degrees) {
    Part best = {.point = NOWHERE};
    offer_parts(&best, geometry, may_be_degrees);
    Point point = best.kind == FEATURE_AREA   ? inside_area(&best)
                  : best.kind == FEATURE_LINE ? middle_of_line(&best)
                                              : best.point;
    g_clear_pointer(&best.edges, g_array_unref);
    return (Point){best.crosses ? remainder(point.x, 360) : point.x, point.y};
}
