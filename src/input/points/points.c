#include "input/points/points.h"

#include <glib.h>
#include <math.h>
#include <stdlib.h>

#include "base/run_context.h"
#include "input/filter/row_filter.h"
#include "input/geo/features.h"
#include "input/geo/wkt.h"
#include "input/points/array_points.h"
#include "input/points/category_axis.h"
#include "input/points/coordinates.h"
#include "input/points/label_template.h"
#include "input/points/roles.h"
#include "input/points/sample.h"
#include "input/points/summary_rows.h"
#include "input/points/validation.h"
#include "input/source.h"
#include "input/values/dates.h"
#include "input/values/numbers.h"

/* Turns a buffer that is no longer needed, and may be empty, into an array. Reusing its pages is
 * far cheaper than faulting in new ones. NULL if memory is short. */
static void *reuse_as_array(Buffer *reusable, size_t size) {
    void *array = realloc(reusable->bytes, size);
    if (array)
        *reusable = (Buffer){0};
    return array;
}

/* The state of points_read, which loads columns as text and then converts them to numbers. */
typedef struct {
    Points *points;
    const ReadOptions *options;
    Reporter *reporter;
    Roles roles;
    DecimalMarkHints hints;
    Strings numerals[COLUMN_ROLES];
    Strings letters[2]; /* of the hemispheres, where they have columns of their own */
    Buffer reusable;    /* text that is converted, whose pages the next array takes over */
    RowFilter filter;
    LabelTemplate template;
    /* What the whole file showed, before --where left rows out. */
    const DateOrder *date_orders[2];
    uint32_t summary_line; /* 0 if there is none */
} PointsReader;

static CellUse use_of(Points *points, ColumnRole role) {
    return role == COLUMN_LABEL || role == COLUMN_SHORT_LABEL ? USE_NAME
           : role == COLUMN_COLOUR                            ? USE_VALUE
           : text_of_role(points, role)                       ? USE_TEXT
                                                              : USE_NUMERAL;
}

/* The numbers of arrays are not loaded as text. */
static bool load_columns(PointsReader *reader, Table *table, Error *error) {
    Points *points = reader->points;
    const Roles *roles = &reader->roles;
    ColumnLoad loads[MOST_FIELDS + COLUMN_ROLES + 2];
    size_t count = reader->template.count;
    memcpy(loads, reader->template.loads, sizeof reader->template.loads);
    for (ColumnRole role = 0; role < COLUMN_ROLES; role++) {
        size_t column = roles->columns[role];
        if (column == NO_COLUMN)
            continue;
        points->headers[role] = g_strdup(table_header(table, column));
        Strings *text = text_of_role(points, role);
        if (text || (!reader->options->arrays && (role != COLUMN_Y || !roles->one_cell)))
            loads[count++] =
                (ColumnLoad){column, text ? text : &reader->numerals[role], use_of(points, role)};
        if (role <= COLUMN_Y && roles->letter_columns[role] != NO_COLUMN)
            loads[count++] =
                (ColumnLoad){roles->letter_columns[role], &reader->letters[role], USE_NUMERAL};
    }
    Buffer lines = {0};
    bool loaded = row_filter_init(&reader->filter, reader->options, table, roles, error) &&
                  row_filter_load(&reader->filter, table, loads, count, &lines, error);
    points->lines = buffer_items(&lines, uint32_t);
    points->rows = (uint32_t)buffer_count(&lines, uint32_t);
    return loaded && (points->rows || fail_input(error, points->source, table->header.line,
                                                 "the file has a header but no rows"));
}

static NumberColumn column_of(const PointsReader *reader, ColumnRole role) {
    const Points *points = reader->points;
    NumberColumn column = role <= COLUMN_Y ? roles_axis_column(&reader->roles, role)
                                           : (NumberColumn){.order_only = role == COLUMN_PRIORITY};
    column.file = points->source;
    column.header = points->headers[role];
    column.cells = &reader->numerals[role];
    column.lines = points->lines;
    column.count = points->rows;
    column.hints = reader->hints;
    column.date_order = role <= COLUMN_Y ? reader->date_orders[role] : NULL;
    return column;
}

static double *allocate_numbers(PointsReader *reader, ColumnRole role) {
    return reader->points->numbers[role] =
               reuse_as_array(&reader->reusable, reader->points->rows * sizeof(double));
}

static void release_text(PointsReader *reader, ColumnRole role) {
    if (!reader->numerals[role].text.bytes)
        return;
    buffer_free(&reader->reusable);
    reader->reusable = reader->numerals[role].text;
    reader->numerals[role].text = (Buffer){0};
}

static bool fail_as_no_coordinate(const NumberColumn *column, size_t row, TimeKind kind,
                                  Error *error) {
    Excerpt cell = excerpt_at(column, row);
    if (kind == TIME_CLOCK)
        return fail_input(error, column->file, column->lines[row],
                          "\"%s\" in column \"%s\" is not a time such as 09:30" SKIP_ADVICE,
                          cell.text, excerpt_of(column->header).text);
    if (!kind && (column->degrees || !resembles_date(cell.text)))
        return fail_not_a_number(column, row, SKIP_ADVICE, error);
    return fail_input(error, column->file, column->lines[row],
                      "\"%s\" in column \"%s\" is not a date such as 2024-03-09 or 9 Mar 2024, "
                      "with all four digits of the year%s",
                      cell.text, excerpt_of(column->header).text, kind ? SKIP_ADVICE : "");
}

/* Text beside a good coordinate is a mistake. Where neither is good the row is a note or a footer,
 * and is only skipped. */
static bool check_no_stray_text(const PointsReader *reader, Error *error) {
    if (reader->options->table.skip_bad_rows)
        return true;
    double *const *numbers = reader->points->numbers;
    for (ColumnRole axis = COLUMN_X; axis <= COLUMN_Y; axis++) {
        NumberColumn column = column_of(reader, axis);
        for (uint32_t row = 0; row < column.count; row++)
            if (isnan(numbers[axis][row]) && cell_is_text(numbers[axis][row]) &&
                isfinite(numbers[!axis][row]))
                return fail_as_no_coordinate(&column, row, reader->points->times[axis], error);
    }
    return true;
}

static bool has_text(const double *values, size_t count) {
    for (size_t row = 0; row < count; row++)
        if (isnan(values[row]) && cell_is_text(values[row]))
            return true;
    return false;
}

static bool convert_categories(PointsReader *reader, ColumnRole axis, Error *error) {
    Points *points = reader->points;
    NumberColumn column = column_of(reader, axis);
    return categories_convert(&column, points->numbers[axis], &points->axis_names[axis]) ||
           fail_memory(error);
}

static bool convert_axis(PointsReader *reader, ColumnRole axis, Error *error) {
    if (!check_not_cancelled(error))
        return false;
    NumberColumn column = column_of(reader, axis);
    double *values = allocate_numbers(reader, axis);
    if (!values)
        return fail_memory(error);
    bool may_be_text = reader->options->allows_categories && !column.degrees;
    if (may_be_text && reader->options->as_categories[axis])
        return convert_categories(reader, axis, error);
    if (!coordinates_convert(&column, axis == COLUMN_Y, values, error))
        return false;
    coordinates_take_letters(&reader->letters[axis], column.count, values);
    coordinates_warn_of_day_numbers(&column, values, reader->reporter);
    if (!column.degrees &&
        !date_column_convert(&column, values, &reader->points->times[axis], error))
        return false;
    if (may_be_text && column_is_plainly_text(&column, values))
        return convert_categories(reader, axis, error);
    reader->points->units[axis] = unit_of_column(&column, values, reader->reporter);
    /* The text is kept only if an error message may still need to quote it. */
    if (!has_text(values, column.count))
        release_text(reader, axis);
    return true;
}

/* The cells of a column of pairs that are lines and areas in WKT. */
static bool convert_shapes(PointsReader *reader, const NumberColumn *column, bool *angles,
                           Error *error) {
    Points *points = reader->points;
    const char *cell = column->cells->text.bytes;
    for (uint32_t row = 0; row < column->count && !is_cancelled_at(row);
         row++, cell = next_cell(cell)) {
        json_auto_t *shape = is_wkt_shape(cell) ? wkt_read(cell) : NULL;
        if (!shape)
            continue;
        const uint32_t *numbers = reader->filter.row_numbers;
        geometry_add(&points->geometry, numbers ? numbers[row] - 1 : row, shape);
        Point at;
        if (!label_point_of(shape, !reader->options->never_geographic, &at))
            return fail_memory(error);
        points->numbers[COLUMN_X][row] = at.x;
        points->numbers[COLUMN_Y][row] = at.y;
        *angles = true;
    }
    return !geometry_failed(&points->geometry) || fail_memory(error);
}

static bool convert_pairs(PointsReader *reader, Error *error) {
    Points *points = reader->points;
    double *x = allocate_numbers(reader, COLUMN_X), *y = allocate_numbers(reader, COLUMN_Y);
    if (!x || !y)
        return fail_memory(error);
    NumberColumn column = column_of(reader, COLUMN_X), of_y = column;
    of_y.sign = reader->roles.signs[COLUMN_Y];
    bool angles = false;
    if (!coordinates_convert_pairs(&column, x, y, &angles, reader->reporter, error) ||
        !convert_shapes(reader, &column, &angles, error))
        return false;
    /* A "location" in metres is no longitude. */
    points->geographic = (points->geographic || (angles && !reader->options->never_geographic)) &&
                         (reader->options->must_be_geographic || points_look_like_degrees(points));
    return coordinates_take_sign(&column, x, error) && coordinates_take_sign(&of_y, y, error);
}

static bool convert_coordinates(PointsReader *reader, Error *error) {
    reader->points->geographic = reader->roles.geographic;
    bool converted = reader->roles.one_cell ? convert_pairs(reader, error)
                                            : convert_axis(reader, COLUMN_X, error) &&
                                                  convert_axis(reader, COLUMN_Y, error) &&
                                                  check_no_stray_text(reader, error);
    release_text(reader, COLUMN_Y);
    release_text(reader, COLUMN_X);
    return converted;
}

static bool convert_other_column(PointsReader *reader, ColumnRole role, Error *error) {
    NumberColumn column = column_of(reader, role);
    column.kept = reader->points->numbers[COLUMN_X];
    double *values = allocate_numbers(reader, role);
    if (!values)
        return fail_memory(error);
    if (!numbers_convert(&column, values, error))
        return false;
    for (uint32_t row = 0; row < column.count && !reader->options->table.skip_bad_rows; row++)
        if (isnan(values[row]) && cell_is_text(values[row]))
            return fail_not_a_number(&column, row, SKIP_ADVICE, error);
    if (reader->options->table.skip_bad_rows &&
        !points_mark_text(reader->points, role, reader->options->strict, reader->reporter, error))
        return false;
    NumberUnit unit = unit_of_column(&column, values, reader->reporter);
    if (role == COLUMN_Z)
        reader->points->units[2] = unit;
    release_text(reader, role);
    return true;
}

/* The colour column is numeric only if no cell is text. */
static bool convert_colours(PointsReader *reader, Error *error) {
    Points *points = reader->points;
    NumberColumn column = column_of(reader, COLUMN_COLOUR);
    column.cells = &points->categories;
    column.kept = points->numbers[COLUMN_X];
    double *values = allocate_numbers(reader, COLUMN_COLOUR);
    if (!values)
        return fail_memory(error);
    bool converted = numbers_convert(&column, values, error),
         any_text = has_text(values, column.count);
    if (converted && !any_text)
        unit_of_column(&column, values, reader->reporter);
    if (any_text) {
        free(values);
        points->numbers[COLUMN_COLOUR] = NULL;
    }
    return converted || any_text;
}

/* A column's numbers in every row, for the caller to free. NULL if it is absent or unreadable. */
static double *try_convert_column(const PointsReader *reader, ColumnRole role) {
    NumberColumn column = column_of(reader, role);
    double *values = column.cells->text.size ? malloc(column.count * sizeof *values) : NULL;
    Error ignored = {0};
    if (values && !numbers_convert(&column, values, &ignored))
        g_clear_pointer(&values, free);
    return values;
}

static uint32_t find_summary_start(const PointsReader *reader) {
    const Points *points = reader->points;
    bool is_geojson = !reader->hints.delimiter;
    uint32_t first_candidate = is_geojson ? points->rows : summary_find_candidates(points);
    if (first_candidate == points->rows)
        return first_candidate;
    double *numbers[COLUMN_ROLES];
    for (ColumnRole role = 0; role < COLUMN_ROLES; role++)
        numbers[role] = role <= COLUMN_Y ? points->numbers[role] : try_convert_column(reader, role);
    uint32_t start = summary_find_start(points, numbers, first_candidate, reader->reporter);
    for (ColumnRole role = COLUMN_Y + 1; role < COLUMN_ROLES; role++)
        free(numbers[role]);
    return start;
}

/* A total is known by the rows that it sums, and a date's order by the other dates. */
static void inspect_unfiltered_rows(PointsReader *reader) {
    Points whole = *reader->points;
    PointsReader unfiltered = *reader;
    unfiltered.points = &whole;
    unfiltered.reporter = NULL;
    whole.geographic = reader->roles.geographic;
    for (ColumnRole axis = COLUMN_X; axis <= COLUMN_Y; axis++) {
        NumberColumn column = column_of(reader, axis);
        reader->date_orders[axis] = date_column_order(&column);
        whole.numbers[axis] = try_convert_column(reader, axis);
    }
    uint32_t start = whole.numbers[COLUMN_X] && whole.numbers[COLUMN_Y]
                         ? find_summary_start(&unfiltered)
                         : whole.rows;
    reader->summary_line = start < whole.rows ? whole.lines[start] : 0;
    free(whole.numbers[COLUMN_X]);
    free(whole.numbers[COLUMN_Y]);
}

static uint32_t summary_start(const PointsReader *reader) {
    if (!reader->summary_line)
        return find_summary_start(reader);
    uint32_t start = reader->points->rows;
    while (start > 0 && reader->points->lines[start - 1] >= reader->summary_line)
        start--;
    return start;
}

static bool filter_rows(PointsReader *reader, Error *error) {
    if (reader->options->where.count)
        inspect_unfiltered_rows(reader);
    return row_filter_apply(&reader->filter, reader->points, reader->hints, reader->reporter,
                            error);
}

static bool convert_columns(PointsReader *reader, Error *error) {
    Points *points = reader->points;
    if (!convert_coordinates(reader, error) ||
        !points_mark_unusable(points, summary_start(reader), reader->options->strict,
                              reader->reporter, error))
        return false;
    for (ColumnRole role = COLUMN_Y + 1; role < COLUMN_ROLES; role++)
        if (reader->numerals[role].text.size &&
            !(check_not_cancelled(error) && convert_other_column(reader, role, error)))
            return false;
    if (points->headers[COLUMN_COLOUR] && !convert_colours(reader, error))
        return false;
    points->row_numbers = reuse_as_array(&reader->reusable, points->rows * sizeof(uint32_t));
    return points->row_numbers || fail_memory(error);
}

/* The file's coordinate system and shapes are those of its geometry, not of other columns. */
static void adopt_geometry(PointsReader *reader, const Table *table) {
    Points *points = reader->points;
    if (reader->roles.columns[COLUMN_X] != 0 || reader->roles.columns[COLUMN_Y] != 1) {
        geometry_free(&points->geometry);
        points->geometry = (Geometry){0};
    } else if (*table->crs.text) {
        points->crs = g_strdup(table->crs.text);
        reader->roles.geographic = false;
    }
}

/* The first field of a template stands for the label until the rest are joined to it. */
static bool open_table(PointsReader *reader, Table *table, ReadOptions *options, Error *error) {
    options->table.geometry = &reader->points->geometry;
    if (!(options->arrays
              ? arrays_table_open(table, options->arrays, error)
              : table_open(table, options->path, options->table, reader->reporter, error)) ||
        !label_template_init(&reader->template, table, options->columns[COLUMN_LABEL], error))
        return false;
    if (reader->template.count)
        options->columns[COLUMN_LABEL] = reader->template.pieces[1];
    return true;
}

static bool read_table(PointsReader *reader, Table *table, Error *error) {
    if (!roles_assign(&reader->roles, table, reader->options, reader->reporter, error))
        return false;
    adopt_geometry(reader, table);
    reader->hints = sample_decimal_mark_hints(table);
    return load_columns(reader, table, error) && filter_rows(reader, error) &&
           convert_columns(reader, error);
}

static bool read_arrays(PointsReader *reader, Table *table, Error *error) {
    Points *points = reader->points;
    DecimalMarkHints hints = {.chosen = '.'};
    return array_roles_assign(&reader->roles, table, reader->options, error) &&
           load_columns(reader, table, error) &&
           row_filter_apply(&reader->filter, points, hints, reader->reporter, error) &&
           array_points_convert(points, table, &reader->roles, reader->options, reader->reporter,
                                error);
}

/* Gives a point with no name its short one. */
static bool fill_missing_names(Points *points, Error *error) {
    if (!points->headers[COLUMN_SHORT_LABEL])
        return true;
    Strings filled = {0};
    for (uint32_t point = 0; point < points->count; point++) {
        const char *name = strings_at(&points->labels, point);
        name = *name ? name : strings_at(&points->short_labels, point);
        if (!strings_add(&filled, name, strlen(name))) {
            strings_free(&filled);
            return fail_memory(error);
        }
    }
    strings_free(&points->labels);
    points->labels = filled;
    if (!points->headers[COLUMN_LABEL])
        points->headers[COLUMN_LABEL] = g_strdup(points->headers[COLUMN_SHORT_LABEL]);
    return true;
}

bool points_read(Points *points, const ReadOptions *options, Reporter *reporter, Error *error) {
    *points = (Points){.source = options->arrays ? ARRAYS_NAME : source_name(options->path)};
    ReadOptions own = *options;
    PointsReader reader = {.points = points, .options = &own, .reporter = reporter};
    Table table;
    bool read = open_table(&reader, &table, &own, error) &&
                (options->arrays ? read_arrays : read_table)(&reader, &table, error) &&
                (label_template_fill(&reader.template, &points->labels) || fail_memory(error));
    table_close(&table);
    label_template_free(&reader.template);
    for (int axis = COLUMN_X; axis <= COLUMN_Y; axis++)
        strings_free(&reader.letters[axis]);
    for (ColumnRole role = 0; role < COLUMN_ROLES; role++)
        strings_free(&reader.numerals[role]);
    buffer_free(&reader.reusable);
    for (ColumnRole role = 0; read && role < COLUMN_ROLES; role++)
        if (text_of_role(points, role) && role != COLUMN_FORCE)
            strings_tidy(text_of_role(points, role));
    read = read && check_not_cancelled(error) && points_keep_usable(points, error) &&
           fill_missing_names(points, error) && check_not_cancelled(error);
    if (read)
        row_filter_renumber(&reader.filter, points);
    row_filter_free(&reader.filter);
    return read;
}

void points_free(Points *points) {
    for (ColumnRole role = 0; role < COLUMN_ROLES; role++) {
        g_free(points->headers[role]);
        free(points->numbers[role]);
        if (text_of_role(points, role))
            strings_free(text_of_role(points, role));
    }
    for (int axis = 0; axis < 2; axis++)
        strings_free(&points->axis_names[axis]);
    free(points->row_numbers);
    free(points->lines);
    free(points->unnamed_rows);
    geometry_free(&points->geometry);
    g_free(points->crs);
    *points = (Points){0};
}
