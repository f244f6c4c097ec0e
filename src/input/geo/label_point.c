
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

/* A line, or an area with its holes. */
typedef struct {
    FeatureKind kind;
    double size;
    Point point;   /* its first */
    GArray *edges; /* of all its parts */
    bool crosses;  /* 180°, so that the edges run on beyond it */
} Piece;

static bool looks_like_degrees(Point at) {
    return at.x >= -180 && at.x <= 360 && fabs(at.y) <= 90;
}

/* Adds the edges of a line, or of a ring that closes. Returns its length or its area. */
static double add_edges(Piece *piece, const Point *vertices, size_t count, bool may_be_degrees) {
    bool is_ring = piece->kind == FEATURE_AREA;
    double size = 0, shift = 0;
    Point before = piece->point;
    for (size_t i = 0; i < count + is_ring; i++) {
        Point given = vertices[i < count ? i : 0];
        Edge edge = {.from = {before.x + shift, before.y}};
        if (may_be_degrees && looks_like_degrees(before) && looks_like_degrees(given) &&
            edge_crosses_antimeridian(before, given))
            shift -= copysign(360, given.x - before.x);
        edge.to = (Point){given.x + shift, given.y};
        piece->crosses |= shift != 0;
        before = given;
        if (i == 0)
            continue;
        g_array_append_val(piece->edges, edge);
        size += is_ring ? (edge.to.x - edge.from.x) * (edge.to.y + edge.from.y) / 2
                        : point_distance(edge.from, edge.to);
    }
    return fabs(size);
}

/* Of the part at `index` and the holes after it, which it then passes. */
static Piece next_piece(const Geometry *geometry, RowShape shape, uint32_t *index,
                        bool may_be_degrees) {
    GeometryPart part = shape_part(geometry, shape, *index);
    Piece piece = {.kind = part.kind == OUTLINE_LINE ? FEATURE_LINE : FEATURE_AREA,
                   .point = *part_vertices(geometry, part),
                   .edges = g_array_new(FALSE, FALSE, sizeof(Edge))};
    piece.size = add_edges(&piece, part_vertices(geometry, part), part.count, may_be_degrees);
    while (++*index < shape.part_count &&
           (part = shape_part(geometry, shape, *index)).kind == OUTLINE_HOLE)
        piece.size -= add_edges(&piece, part_vertices(geometry, part), part.count, may_be_degrees);
    return piece;
}

static Point middle_of_line(const Piece *line) {
    double left = line->size / 2;
    for (guint i = 0; i < line->edges->len; i++) {
        Edge edge = g_array_index(line->edges, Edge, i);
        double length = point_distance(edge.from, edge.to);
        if (length > 0 && left <= length)
            return point_between(edge.from, edge.to, left / length);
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
        double x =
            point_between(edge.from, edge.to, (y - edge.from.y) / (edge.to.y - edge.from.y)).x;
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
    for (guint i = 0; i < edges->len; i++) {
        Edge edge = g_array_index(edges, Edge, i);
        least = lesser(least, squared_distance_to_segment(point, edge.from, edge.to));
    }
    return sqrt(least);
}

/* Takes the cut whose middle is farthest from the outline. Cuts are tried from the centre outwards,
 * and a later one must be clearly better. */
static Point inside_area(const Piece *area) {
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

static Point point_of_largest(const Geometry *geometry, bool may_be_degrees) {
    RowShape shape = geometry_of_row(geometry, 0);
    Piece best = {.point = NOWHERE};
    for (uint32_t index = 0; index < shape.part_count;) {
        Piece piece = next_piece(geometry, shape, &index, may_be_degrees);
        bool wins = isfinite(piece.size) &&
                    (piece.kind > best.kind || (piece.kind == best.kind && piece.size > best.size));
        GArray *unused = wins ? best.edges : piece.edges;
        g_clear_pointer(&unused, g_array_unref);
        best = wins ? piece : best;
    }
    Point point = best.kind == FEATURE_AREA   ? inside_area(&best)
                  : best.kind == FEATURE_LINE ? middle_of_line(&best)
                                              : best.point;
    g_clear_pointer(&best.edges, g_array_unref);
    return (Point){best.crosses ? remainder(point.x, 360) : point.x, point.y};
}

bool label_point_of(const json_t *object, bool may_be_degrees, Point *point) {
    Geometry geometry = {0};
    geometry_add(&geometry, 0, object);
    bool is_whole = !geometry_failed(&geometry);
    *point = is_whole && isnan(geometry.point.x) ? point_of_largest(&geometry, may_be_degrees)
                                                 : geometry.point;
    geometry_free(&geometry);
    return is_whole;
}
