#include "view/outlines/vector_file.h"

#include "base/run_context.h"
#include "input/geo/gis_file.h"

/* A ring or a line. All are held until the end, since a file may name its system last. */
typedef struct {
    OutlineKind kind;
    size_t first, count;
    uint32_t feature, line;
} Part;

typedef struct {
    const VectorFile *file;
    TextOrigin origin;
    uint32_t features, line;
    Buffer points, parts;
    size_t ignored;
    Crs *crs; /* NULL for degrees */
} VectorReader;

/* The lines of converted text are not those of the user's file. */
static uint32_t line_to_name(const VectorReader *reader) {
    return reader->origin == TEXT_AS_SAVED ? reader->line : 0;
}

static bool fail_geometry(const VectorReader *reader, const char *cause, Error *error) {
    return fail_input(error, reader->file->path, line_to_name(reader), "%s", cause);
}

static bool read_positions(VectorReader *reader, const json_t *positions, OutlineKind kind,
                           Error *error) {
    Part part = {kind, buffer_count(&reader->points, Point), json_array_size(positions),
                 reader->features, reader->line};
    for (size_t i = 0; i < part.count; i++) {
        const json_t *position = json_array_get(positions, i), *x = json_array_get(position, 0),
                     *y = json_array_get(position, 1);
        if (!json_is_number(x) || !json_is_number(y))
            return fail_geometry(reader, "a position is not a pair of numbers", error);
        Point point = {json_number_value(x), json_number_value(y)};
        buffer_push(&reader->points, point);
    }
    if (part.count)
        buffer_push(&reader->parts, part);
    return !(reader->points.failed || reader->parts.failed) || fail_memory(error);
}

/* `depth` counts the arrays around each list of positions. */
// NOLINTNEXTLINE(misc-no-recursion): at most two deep
static bool read_nested(VectorReader *reader, const json_t *array, int depth, OutlineKind kind,
                        Error *error) {
    if (!json_is_array(array))
        return fail_geometry(reader, "a geometry's coordinates are not nested as its type needs",
                             error);
    if (depth == 0)
        return read_positions(reader, array, kind, error);
    for (size_t i = 0; i < json_array_size(array); i++) {
        bool is_hole = kind == OUTLINE_AREA && depth == 1 && i > 0;
        if (!read_nested(reader, json_array_get(array, i), depth - 1, is_hole ? OUTLINE_HOLE : kind,
                         error))
            return false;
    }
    return true;
}

// NOLINTNEXTLINE(misc-no-recursion): Jansson limits the depth
static bool read_geometry(VectorReader *reader, const json_t *geometry, Error *error) {
    static const struct {
        const char *type;
        int depth;
        OutlineKind kind;
    } drawn[] = {{"LineString", 0, OUTLINE_LINE},
                 {"MultiLineString", 1, OUTLINE_LINE},
                 {"Polygon", 1, OUTLINE_AREA},
                 {"MultiPolygon", 2, OUTLINE_AREA}};
    for (size_t i = 0; i < G_N_ELEMENTS(drawn); i++)
        if (geojson_has_type(geometry, drawn[i].type))
            return read_nested(reader, json_object_get(geometry, "coordinates"), drawn[i].depth,
                               drawn[i].kind, error);
    if (!geojson_has_type(geometry, "GeometryCollection")) {
        reader->ignored++;
        return true;
    }
    const json_t *members = json_object_get(geometry, "geometries");
    if (!json_is_array(members))
        return fail_geometry(reader, "a GeometryCollection has no \"geometries\" array", error);
    for (size_t i = 0; i < json_array_size(members); i++)
        if (!read_geometry(reader, json_array_get(members, i), error))
            return false;
    return true;
}

static bool read_feature(const GeoJsonFeature *feature, void *context, Error *error) {
    VectorReader *reader = context;
    const VectorFile *file = reader->file;
    reader->line = feature->line;
    bool read = (!file->on_feature || file->on_feature(feature, file->context, error)) &&
                read_geometry(reader, feature->geometry, error);
    reader->features++;
    return read;
}

static bool read_text(VectorReader *reader, Source *source, Reporter *reporter, Error *error) {
    const VectorFile *file = reader->file;
    GisOptions options = {GIS_FOR_BASEMAP, file->layer, file->encoding, false};
    FileIdentity identity = {0};
    bool read = source_open(source, file->path, error) && identify_file(source, &identity, error) &&
                (!is_workbook(identity.kind) ||
                 fail_input(error, file->path, 0, "a workbook has no polygons or lines")) &&
                source_to_text(source, &identity, options, &reader->origin, reporter, error);
    g_clear_pointer(&identity.members, g_array_unref);
    return read;
}

static bool open_system(VectorReader *reader, const CrsName *name, Error *error) {
    const char *given = reader->file->input_crs, *what = "the base map's \"crs\"";
    bool is_plane = reader->origin == TEXT_IN_PLANE;
    if (is_plane ? !given : !*name->text)
        return true;
    reader->crs = is_plane ? crs_open(given, what, error) : geojson_crs_open(name, what, error);
    if (!reader->crs)
        error_locate(error, reader->file->path, 0);
    return reader->crs != NULL;
}

static bool to_degrees(const VectorReader *reader, Point *point, Error *error) {
    Point degrees = reader->crs ? crs_to_degrees(reader->crs, *point) : *point;
    if (!(fabs(degrees.x) <= 540 && fabs(degrees.y) <= 90.001))
        return fail_input(
            error, reader->file->path, line_to_name(reader), "(%.10g, %.10g) is not %s", point->x,
            point->y,
            reader->crs ? "on the globe in the file's coordinate system"
            : reader->origin == TEXT_IN_PLANE
                ? "a longitude and a latitude, and the file names no system; give --input-crs"
                : "a longitude and a latitude");
    *point = degrees;
    return true;
}

static bool add_parts(VectorReader *reader, OutlineBuilder *builder, Error *error) {
    for (size_t i = 0; i < buffer_count(&reader->parts, Part); i++) {
        Part part = buffer_items(&reader->parts, Part)[i];
        Point *points = buffer_items(&reader->points, Point) + part.first;
        reader->line = part.line;
        if (!check_not_cancelled(error))
            return false;
        for (size_t k = 0; k < part.count; k++)
            if (!to_degrees(reader, &points[k], error))
                return false;
        builder->tag = part.feature;
        outline_builder_add(builder, part.kind, points, part.count);
    }
    return reader->parts.size ||
           fail_input(error, reader->file->path, 0, "the base map has no polygons or lines");
}

bool vector_file_read(const VectorFile *file, OutlineBuilder *builder, Reporter *reporter,
                      Error *error) {
    VectorReader reader = {.file = file};
    FeatureWalk walk = {.file = file->path, .on_feature = read_feature, .context = &reader};
    Source text;
    bool read = read_text(&reader, &text, reporter, error) &&
                features_walk(&walk, text.bytes.bytes, text.bytes.size, error);
    source_close(&text);
    read = read && open_system(&reader, &walk.crs, error) && add_parts(&reader, builder, error);
    buffer_free(&reader.points);
    buffer_free(&reader.parts);
    crs_free(reader.crs);
    if (read && reader.ignored)
        report_warning(reporter, "%s: left out %zu shape%s other than polygons and lines",
                       file->path, reader.ignored, plural(reader.ignored));
    if (read && !builder->outlines->items.size)
        report_warning(reporter, "%s: no part of the base map is near the points", file->path);
    return read;
}
