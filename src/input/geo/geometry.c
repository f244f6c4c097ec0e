#include "input/geo/geometry.h"

#include <glib.h>

#include "input/geo/features.h"

typedef struct {
    Geometry *geometry;
    RowShape shape;
    const char *fault;
} ShapeReader;

static Point point_of(const json_t *position) {
    const json_t *x = json_array_get(position, 0), *y = json_array_get(position, 1);
    return json_is_number(x) && json_is_number(y)
               ? (Point){json_number_value(x), json_number_value(y)}
               : (Point){NAN, NAN};
}

static void read_point(ShapeReader *reader, const json_t *position) {
    reader->shape.kind = FEATURE_POINT;
    if (isnan(reader->geometry->point.x))
        reader->geometry->point = point_of(position);
}

static bool read_positions(ShapeReader *reader, const json_t *positions, OutlineKind kind) {
    Buffer *vertices = &reader->geometry->vertices;
    GeometryPart part = {kind, buffer_count(vertices, Point), json_array_size(positions)};
    for (size_t i = 0; i < part.count; i++) {
        Point vertex = point_of(json_array_get(positions, i));
        if (isnan(vertex.x)) {
            vertices->size = part.first * sizeof(Point);
            reader->fault = "a position is not a pair of numbers";
            return false;
        }
        buffer_push(vertices, vertex);
    }
    if (!part.count)
        return false;
    buffer_push(&reader->geometry->parts, part);
    reader->shape.part_count++;
    reader->shape.kind =
        MAX(reader->shape.kind, kind == OUTLINE_LINE ? FEATURE_LINE : FEATURE_AREA);
    return true;
}

/* `depth` counts the arrays around each list of positions. Returns whether it added any. */
// NOLINTNEXTLINE(misc-no-recursion): at most two deep
static bool read_nested(ShapeReader *reader, const json_t *array, int depth, OutlineKind kind) {
    if (!json_is_array(array)) {
        reader->fault = "a geometry's coordinates are not nested as its type needs";
        return false;
    }
    if (depth == 0)
        return read_positions(reader, array, kind);
    bool is_polygon = kind == OUTLINE_AREA && depth == 1, added = false;
    for (size_t i = 0; i < json_array_size(array) && (added || !is_polygon || i == 0); i++)
        added |= read_nested(reader, json_array_get(array, i), depth - 1,
                             is_polygon && i > 0 ? OUTLINE_HOLE : kind);
    return added;
}

// NOLINTNEXTLINE(misc-no-recursion): the readers limit the depth
static void read_geometry(ShapeReader *reader, const json_t *object) {
    static const struct {
        const char *type;
        int depth;
        OutlineKind kind;
    } DRAWN[] = {{"LineString", 0, OUTLINE_LINE},
                 {"MultiLineString", 1, OUTLINE_LINE},
                 {"Polygon", 1, OUTLINE_AREA},
                 {"MultiPolygon", 2, OUTLINE_AREA}};
    const json_t *coordinates = json_object_get(object, "coordinates");
    for (size_t i = 0; i < G_N_ELEMENTS(DRAWN); i++)
        if (geojson_has_type(object, DRAWN[i].type))
            read_nested(reader, coordinates, DRAWN[i].depth, DRAWN[i].kind);
    if (geojson_has_type(object, "Point"))
        read_point(reader, coordinates);
    if (geojson_has_type(object, "MultiPoint"))
        read_point(reader, json_array_get(coordinates, 0));
    if (!geojson_has_type(object, "GeometryCollection"))
        return;
    const json_t *members = json_object_get(object, "geometries");
    if (!json_is_array(members))
        reader->fault = "a GeometryCollection has no \"geometries\" array";
    for (size_t i = 0; i < json_array_size(members); i++)
        read_geometry(reader, json_array_get(members, i));
}

const char *geometry_add(Geometry *geometry, size_t row, const json_t *object) {
    ShapeReader reader = {.geometry = geometry,
                          .shape.first_part =
                              (uint32_t)buffer_count(&geometry->parts, GeometryPart)};
    geometry->point = (Point){NAN, NAN};
    read_geometry(&reader, object);
    if (!reader.shape.part_count)
        return reader.fault;
    while (buffer_count(&geometry->rows, RowShape) < row && !geometry->rows.failed)
        buffer_append(&geometry->rows, &(RowShape){0}, sizeof(RowShape));
    buffer_push(&geometry->rows, reader.shape);
    return reader.fault;
}

void geometry_free(Geometry *geometry) {
    buffer_free(&geometry->rows);
    buffer_free(&geometry->parts);
    buffer_free(&geometry->vertices);
}
