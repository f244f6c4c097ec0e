/* The lines and areas of a table's rows, in the file's coordinates. */
#ifndef TMAP_INPUT_GEO_GEOMETRY_H
#define TMAP_INPUT_GEO_GEOMETRY_H

#include <jansson.h>
#include <stdint.h>

#include "base/buffer.h"
#include "base/geometry.h"

typedef enum { OUTLINE_LINE, OUTLINE_AREA, OUTLINE_HOLE } OutlineKind;

/* A line or a ring. A hole belongs to the last area. */
typedef struct {
    OutlineKind kind;
    size_t first, count; /* among the vertices */
} GeometryPart;

/* Of several in one feature, the last of these decides how it is named. So a point beside an area
 * is where its author wants the name. */
typedef enum { FEATURE_NONE, FEATURE_LINE, FEATURE_AREA, FEATURE_POINT } FeatureKind;

typedef struct {
    uint32_t first_part, part_count;
    FeatureKind kind;
} RowShape;

/* Starts as {0}. */
typedef struct {
    Buffer rows; /* RowShape, by data row from 0, as far as the last that has parts */
    Buffer parts, vertices;
    Point point; /* the first that the last row added has, or NaN */
} Geometry;

/* Adds the lines and areas of a GeoJSON geometry, which may be NULL, for a later row than before.
 * It leaves out those that are malformed, and returns what is wrong with the last, or NULL. */
const char *geometry_add(Geometry *geometry, size_t row, const json_t *object);
void geometry_free(Geometry *geometry);

/* A shape may go on across the antimeridian, and rounding may take it just past a pole. */
static inline bool may_be_on_globe(Point degrees) {
    return fabs(degrees.x) <= 540 && fabs(degrees.y) <= 90.001;
}

/* Whether an edge jumps over 270 degrees of longitude. A full 360 does not count, since outlines
 * that are already cut at the antimeridian have such edges. */
static inline bool edge_crosses_antimeridian(Point from, Point to) {
    return fabs(to.x - from.x) > 270 && fabs(to.x - from.x) < 360 - 1e-4;
}

static inline bool geometry_failed(const Geometry *geometry) {
    return geometry->rows.failed || geometry->parts.failed || geometry->vertices.failed;
}

static inline RowShape geometry_of_row(const Geometry *geometry, size_t row) {
    RowShape shape = row < buffer_count(&geometry->rows, RowShape)
                         ? buffer_items(&geometry->rows, RowShape)[row]
                         : (RowShape){0};
    return shape.part_count ? shape : (RowShape){.kind = FEATURE_POINT};
}

static inline GeometryPart shape_part(const Geometry *geometry, RowShape shape, uint32_t index) {
    return buffer_items(&geometry->parts, GeometryPart)[shape.first_part + index];
}

static inline Point *part_vertices(const Geometry *geometry, GeometryPart part) {
    return buffer_items(&geometry->vertices, Point) + part.first;
}

#endif
