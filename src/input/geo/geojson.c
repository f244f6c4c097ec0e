#include "input/geo/geojson.h"

#include <glib.h>
#include <stdlib.h>

#include "input/geo/features.h"
#include "input/limits.h"
#include "input/values/decimal.h"

enum { COORDINATES = 2 };

/* Stands for the id's column, whose index is known only at the end. */
#define ID_CELL UINT32_MAX
/* Likewise, the nested properties are numbered from here. */
#define FIRST_NESTED_CELL (1u << 30)

typedef struct {
    uint32_t column, start;
} PropertyCell;

/* The rows of a MultiPoint share one run of cells, which is sorted by column. */
typedef struct {
    uint32_t coordinate_starts[COORDINATES];
    uint32_t first_cell, cell_count, line;
} FeatureRow;

typedef struct {
    Strings names;
    json_t *columns; /* by name */
    uint32_t first_column;
} PropertyNames;

typedef struct {
    Table *table;
    TextOrigin origin;
    GeoJsonRows *rows;
    PropertyNames plain, nested;
    uint32_t feature_count;
    bool has_ids;
} GeoJsonReader;

static int append_piece(const char *piece, size_t size, void *text) {
    buffer_append(text, piece, size);
    return 0;
}

/* Returns where the value's text starts. Offset 0 is the empty text. */
static uint32_t store_value(Buffer *text, const json_t *value) {
    if (!value || json_is_null(value))
        return 0;
    uint32_t start = (uint32_t)text->size;
    size_t flags = JSON_ENCODE_ANY | JSON_COMPACT | JSON_REAL_PRECISION(15);
    if (json_is_string(value))
        buffer_append_text(text, json_string_value(value));
    else if (json_is_real(value))
        decimal_append_shortest(text, json_real_value(value));
    else if (json_dump_callback(value, append_piece, text, flags) != 0)
        text->failed = true;
    buffer_append(text, "", 1);
    return start;
}

static void store_cell(GeoJsonRows *rows, uint32_t column, const json_t *value) {
    PropertyCell cell = {column, store_value(&rows->text, value)};
    if (cell.start)
        buffer_push(&rows->cells, cell);
}

static bool store_property(GeoJsonReader *reader, PropertyNames *known, const char *name,
                           const json_t *value, uint32_t line, Error *error) {
    json_t *column = json_object_get(known->columns, name);
    if (!column) {
        size_t count = strings_count(&known->names);
        if (COORDINATES + count >= MAX_COLUMNS)
            return fail_input(error, reader->table->name, line,
                              "the properties make more columns than the limit of %d", MAX_COLUMNS);
        column = json_integer(known->first_column + (json_int_t)count);
        if (json_object_set_new(known->columns, name, column) != 0 ||
            !strings_add(&known->names, name, strlen(name)))
            return fail_memory(error);
    }
    store_cell(reader->rows, (uint32_t)json_integer_value(column), value);
    return true;
}

/* A property that is itself called "tags.name" comes before the nested one. */
static bool store_members(GeoJsonReader *reader, const GeoJsonFeature *feature, const char *path,
                          json_t *object, Error *error) {
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach(object, key, value) {
        g_autofree char *name = g_strconcat(path, ".", key, NULL);
        if (strlen(name) > LONGEST_LABEL || json_object_get(feature->properties, name))
            continue;
        if (!(json_is_object(value)
                  ? store_members(reader, feature, name, value, error)
                  : store_property(reader, &reader->nested, name, value, feature->line, error)))
            return false;
    }
    return true;
}

static bool store_properties(GeoJsonReader *reader, const GeoJsonFeature *feature, Error *error) {
    const char *name = NULL;
    json_t *value = NULL;
    json_object_foreach(feature->properties, name, value) {
        if (!store_property(reader, &reader->plain, name, value, feature->line, error) ||
            (json_is_object(value) && !store_members(reader, feature, name, value, error)))
            return false;
    }
    return true;
}

static int compare_cells(const void *one, const void *other) {
    uint32_t a = ((const PropertyCell *)one)->column, b = ((const PropertyCell *)other)->column;
    return (a > b) - (a < b);
}

static void store_row(GeoJsonRows *rows, FeatureRow row, const json_t *position) {
    for (size_t i = 0; i < COORDINATES; i++)
        row.coordinate_starts[i] = store_value(&rows->text, json_array_get(position, i));
    buffer_push(&rows->rows, row);
}

static void store_label_point(const GeoJsonReader *reader, FeatureRow row, const json_t *geometry) {
    GeoJsonRows *rows = reader->rows;
    Point point;
    rows->rows.failed |= !label_point_of(geometry, reader->origin != TEXT_IN_PLANE, &point);
    json_t *position = isfinite(point.x + point.y) ? json_pack("[ff]", point.x, point.y) : NULL;
    rows->rows.failed |= isfinite(point.x + point.y) && !position;
    store_row(rows, row, position);
    json_decref(position);
}

static void store_rows(const GeoJsonReader *reader, FeatureRow row, const json_t *geometry) {
    GeoJsonRows *rows = reader->rows;
    const json_t *coordinates = json_object_get(geometry, "coordinates");
    size_t count = geojson_has_type(geometry, "MultiPoint") ? json_array_size(coordinates) : 0;
    for (size_t i = 0; i < count; i++)
        store_row(rows, row, json_array_get(coordinates, i));
    if (geojson_has_type(geometry, "Point"))
        store_row(rows, row, coordinates);
    else if (!count)
        store_label_point(reader, row, geometry);
}

static bool store_shape(const GeoJsonReader *reader, const GeoJsonFeature *feature, uint32_t line,
                        Error *error) {
    const TableOptions *options = &reader->table->options;
    size_t row = buffer_count(&reader->rows->rows, FeatureRow);
    if (!options->geometry)
        return true;
    const char *fault = geometry_add(options->geometry, row, feature->geometry);
    if (fault && options->is_basemap)
        return fail_input(error, reader->table->name, line, "%s", fault);
    if (options->on_shape && geometry_of_row(options->geometry, row).part_count)
        options->on_shape(options->context, row, feature->properties);
    return !geometry_failed(options->geometry) || fail_memory(error);
}

static bool store_feature(const GeoJsonFeature *feature, void *context, Error *error) {
    GeoJsonReader *reader = context;
    GeoJsonRows *rows = reader->rows;
    size_t first = buffer_count(&rows->cells, PropertyCell);
    if (!store_properties(reader, feature, error))
        return false;
    store_cell(rows, ID_CELL, feature->id);
    reader->has_ids |= feature->id != NULL;
    size_t count = buffer_count(&rows->cells, PropertyCell) - first;
    if (count > 1)
        qsort(buffer_items(&rows->cells, PropertyCell) + first, count, sizeof(PropertyCell),
              compare_cells);
    reader->feature_count++;
    FeatureRow row = {.first_cell = (uint32_t)first,
                      .cell_count = (uint32_t)count,
                      .line =
                          reader->origin == TEXT_AS_SAVED ? feature->line : reader->feature_count};
    if (!store_shape(reader, feature, reader->origin == TEXT_AS_SAVED ? row.line : 0, error))
        return false;
    store_rows(reader, row, feature->geometry);
    if (rows->text.size > UINT32_MAX)
        return fail_input(error, reader->table->name, feature->line,
                          "the features hold more text than the limit of 4 GB");
    return !(rows->text.failed || rows->cells.failed || rows->rows.failed) || fail_memory(error);
}

static size_t count_rows(const GeoJsonRows *rows) {
    return buffer_count(&rows->rows, FeatureRow);
}

/* "" for a null or absent value. Numbers have a decimal point and no thousands separator. */
static const char *cell_at(void *context, size_t row, size_t column, CellUse use G_GNUC_UNUSED) {
    const GeoJsonRows *rows = context;
    const FeatureRow *found = &buffer_items(&rows->rows, FeatureRow)[row];
    if (column < COORDINATES)
        return rows->text.bytes + found->coordinate_starts[column];
    if (!found->cell_count)
        return "";
    PropertyCell wanted = {.column = column == rows->id_column ? ID_CELL : (uint32_t)column};
    if (column >= rows->first_nested_column)
        wanted.column = FIRST_NESTED_CELL + (uint32_t)(column - rows->first_nested_column);
    const PropertyCell *cell =
        bsearch(&wanted, buffer_items(&rows->cells, PropertyCell) + found->first_cell,
                found->cell_count, sizeof(PropertyCell), compare_cells);
    return cell ? rows->text.bytes + cell->start : "";
}

static uint32_t line_of(void *context, size_t row) {
    return buffer_items(&((GeoJsonRows *)context)->rows, FeatureRow)[row].line;
}

static HeldCells cells_of(const Table *table) {
    return (HeldCells){0, count_rows(table->reader), line_of, cell_at};
}

static Point first_point(GeoJsonRows *rows) {
    for (size_t row = 0; row < count_rows(rows); row++)
        if (*cell_at(rows, row, 0, USE_NUMERAL))
            return (Point){g_ascii_strtod(cell_at(rows, row, 0, USE_NUMERAL), NULL),
                           g_ascii_strtod(cell_at(rows, row, 1, USE_NUMERAL), NULL)};
    return (Point){0, 0};
}

/* `is_projected` gains whether the coordinates are other than longitude and latitude. The input can
 * still be drawn as a chart, but another layer must find its place on the map. */
static bool adopt_crs(const GeoJsonReader *reader, const CrsName *crs, bool *is_projected,
                      Error *error) {
    Table *table = reader->table;
    Error reason;
    CrsKind kind = geojson_crs_kind(crs, first_point(reader->rows), &reason);
    if (kind == CRS_UNKNOWN && !table->options.keeps_coordinates) {
        if (table->options.is_added)
            return fail_input(error, table->name, 0, "%s; give |input-crs=CRS", reason.message);
        report_warning(table->reporter, "%s: %s; for a map, give --input-crs", table->name,
                       reason.message);
    }
    if (kind != CRS_UNKNOWN && kind != CRS_DEGREES)
        table->crs = *crs;
    *is_projected = reader->origin == TEXT_IN_PLANE || kind == CRS_PROJECTED || kind == CRS_UNKNOWN;
    return true;
}

static void add_header(Strings *headers, const char *name) {
    strings_add(headers, name, strlen(name));
}

static void add_headers(Strings *headers, const Strings *names) {
    for (size_t i = 0; i < strings_count(names); i++)
        add_header(headers, strings_at(names, i));
}

static bool name_columns(const GeoJsonReader *reader, bool projected, Error *error) {
    Strings *headers = &reader->table->header.names;
    add_header(headers, projected ? "x" : "longitude");
    add_header(headers, projected ? "y" : "latitude");
    add_headers(headers, &reader->plain.names);
    if (reader->has_ids) {
        reader->rows->id_column = strings_count(headers);
        add_header(headers, json_object_get(reader->plain.columns, "id") ? "feature_id" : "id");
    }
    reader->rows->first_nested_column = strings_count(headers);
    add_headers(headers, &reader->nested.names);
    if (strings_failed(headers))
        return fail_memory(error);
    strings_plain_spaces(headers);
    strings_tidy(headers);
    return true;
}

static bool load(Table *table, const ColumnLoad *loads, size_t count, Buffer *lines, Error *error) {
    return table_load_cells(table, cells_of(table), loads, count, lines, error);
}

static void free_rows(void *context) {
    GeoJsonRows *rows = context;
    buffer_free(&rows->rows);
    buffer_free(&rows->cells);
    buffer_free(&rows->text);
    g_free(rows);
}

bool geojson_table_open(Table *table, TextOrigin origin, Error *error) {
    GeoJsonRows *rows = table->reader = g_new0(GeoJsonRows, 1);
    table->free_reader = free_rows;
    table->load = load;
    table->has_geometry = true;
    table->header.line = 1;
    buffer_append(&rows->text, "", 1);
    GeoJsonReader reader = {
        .table = table,
        .origin = origin,
        .rows = rows,
        .plain = {.columns = json_object(), .first_column = COORDINATES},
        .nested = {.columns = json_object(), .first_column = FIRST_NESTED_CELL}};
    FeatureWalk walk = {.file = table->name, .on_feature = store_feature, .context = &reader};
    Span text = table->source.bytes;
    bool is_projected = false;
    bool read = ((reader.plain.columns && reader.nested.columns) || fail_memory(error)) &&
                features_walk(&walk, text.bytes, text.size, error) &&
                adopt_crs(&reader, &walk.crs, &is_projected, error) &&
                name_columns(&reader, is_projected, error);
    source_close(&table->source);
    json_decref(reader.plain.columns);
    json_decref(reader.nested.columns);
    strings_free(&reader.plain.names);
    strings_free(&reader.nested.names);
    return read && table_sample_cells(table, cells_of(table), table_width(table), USE_VALUE, error);
}
