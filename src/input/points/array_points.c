#include "input/points/array_points.h"

#include <stdlib.h>

#include "input/points/category_axis.h"
#include "input/points/validation.h"

static const char *const DEFAULT_NAMES[COLUMN_ROLES] = {
    [COLUMN_X] = "x", [COLUMN_Y] = "y", [COLUMN_LABEL] = "label", [COLUMN_PRIORITY] = "priority"};

static size_t default_column(const Arrays *arrays, ColumnRole role) {
    for (size_t i = 0; DEFAULT_NAMES[role] && i < arrays_count(arrays); i++)
        if (strcmp(strings_at(&arrays->names, i), DEFAULT_NAMES[role]) == 0)
            return i;
    return NO_COLUMN;
}

bool array_roles_assign(Roles *roles, const Table *table, const ReadOptions *options,
                        Error *error) {
    *roles = (Roles){.geographic = options->must_be_geographic,
                     .letter_columns = {NO_COLUMN, NO_COLUMN}};
    for (ColumnRole role = 0; role < COLUMN_ROLES; role++) {
        size_t *column = &roles->columns[role];
        *column = default_column(options->arrays, role);
        if (options->columns[role] && !column_find(table, options->columns[role], column, error))
            return false;
        if (role <= COLUMN_Y && *column == NO_COLUMN)
            return fail_columns(table, error, "no column is called \"%s\"; name one with --%s.",
                                DEFAULT_NAMES[role], DEFAULT_NAMES[role]);
    }
    return true;
}

/* Takes the cells of only those rows that --where kept. */
static bool convert_categories(Points *points, ColumnRole axis, Table *table, size_t column,
                               Error *error) {
    Strings all = {0}, kept = {0};
    Buffer lines = {0};
    bool converted = table_load(table, &(ColumnLoad){column, &all, USE_TEXT}, 1, &lines, error);
    for (uint32_t row = 0; converted && row < points->rows; row++) {
        Span cell = span_of(strings_at(&all, points->lines[row] - 1));
        converted = strings_add_unindexed(&kept, cell.bytes, cell.size) || fail_memory(error);
    }
    converted =
        converted && (categories_convert(&(NumberColumn){.cells = &kept, .count = points->rows},
                                         points->numbers[axis], &points->axis_names[axis]) ||
                      fail_memory(error));
    strings_free(&all);
    strings_free(&kept);
    buffer_free(&lines);
    return converted;
}

static bool convert_role(Points *points, Table *table, ColumnRole role, size_t index,
                         const ReadOptions *options, Error *error) {
    const ArrayColumn *column = arrays_at(options->arrays, index);
    bool is_axis = role <= COLUMN_Y, is_text = column->kind == ARRAY_TEXTS;
    size_t size = points->rows * sizeof(double);
    if (text_of_role(points, role) && (role != COLUMN_COLOUR || column->kind != ARRAY_NUMBERS))
        return true;
    double *values = points->numbers[role] = malloc(size);
    if (!values)
        return fail_memory(error);
    bool on_chart = is_axis && options->allows_categories;
    if (on_chart && (is_text || options->as_categories[role]))
        return convert_categories(points, role, table, index, error);
    if (is_text || (column->kind == ARRAY_DATES && !on_chart && role != COLUMN_PRIORITY))
        return fail_input(error, points->source, 0,
                          "column \"%s\" was given as %s, but its role needs numbers",
                          excerpt_of(points->headers[role]).text, is_text ? "text" : "dates");
    for (uint32_t row = 0; row < points->rows; row++)
        values[row] = column->numbers[points->lines[row] - 1];
    if (is_axis)
        points->times[role] = column->kind == ARRAY_DATES ? TIME_DATE : TIME_NONE;
    return true;
}

bool array_points_convert(Points *points, Table *table, const Roles *roles,
                          const ReadOptions *options, Reporter *reporter, Error *error) {
    for (ColumnRole role = 0; role < COLUMN_ROLES; role++)
        if (roles->columns[role] != NO_COLUMN &&
            !convert_role(points, table, role, roles->columns[role], options, error))
            return false;
    points->geographic = roles->geographic;
    points->row_numbers = malloc(points->rows * sizeof *points->row_numbers);
    return (points->row_numbers || fail_memory(error)) &&
           points_mark_unusable(points, points->rows, options->strict, reporter, error);
}
