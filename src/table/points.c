#include "table/points.h"

#include <glib.h>
#include <stdlib.h>

#include "table/numbers.h"
#include "table/roles.h"
#include "table/source.h"
#include "table/usable.h"

/* Where a role's cells stay for good; NULL for the roles that hold numbers. */
static Strings *text_of_role(Points *points, int role) {
    if (role == COLUMN_LABEL)
        return &points->labels;
    return role == COLUMN_ID ? &points->keys : NULL;
}

static bool load_columns(Points *points, Table *table, const Roles *roles, Strings *numerals,
                         Error *error) {
    ColumnLoad loads[COLUMN_ROLES];
    size_t count = 0;
    for (int role = 0; role < COLUMN_ROLES; role++) {
        size_t column = roles->columns[role];
        if (column == NO_COLUMN)
            continue;
        points->headers[role] = g_strdup(strings_at(table_headers(table), column));
        Strings *text = text_of_role(points, role);
        loads[count++] = (ColumnLoad){column, text ? text : &numerals[role], !text};
    }
    Buffer lines = {0};
    bool loaded = table_load(table, loads, count, &lines, error);
    points->lines = buffer_items(&lines, uint32_t);
    points->rows = (uint32_t)buffer_count(&lines, uint32_t);
    if (loaded && !points->rows)
        return fail_input(error, points->source, table_header_line(table),
                          "the file has a header but no rows");
    return loaded;
}

/* Turns a spent buffer, which may be empty, into an array: its pages are far cheaper than fresh
 * ones. NULL if memory is short. */
static void *recycle(Buffer *spent, size_t size) {
    void *array = realloc(spent->bytes, size);
    if (array)
        *spent = (Buffer){0};
    return array;
}

/* Each column's numbers take the place of the text of the column before. */
static bool convert_columns(Points *points, Strings *numerals, Error *error) {
    Buffer nothing = {0};
    Buffer *spent = &nothing;
    for (int role = 0; role < COLUMN_ROLES; role++) {
        if (!numerals[role].text.size)
            continue;
        points->numbers[role] = recycle(spent, points->rows * sizeof(double));
        if (!points->numbers[role])
            return fail_memory(error);
        NumberColumn column = {points->source, points->headers[role], &numerals[role],
                               points->lines, points->rows};
        if (!numbers_convert(&column, points->numbers[role], error))
            return false;
        spent = &numerals[role].text;
    }
    points->row_numbers = recycle(spent, points->rows * sizeof(uint32_t));
    return points->row_numbers || fail_memory(error);
}

static bool read_rows(Points *points, Table *table, const Roles *roles, Error *error) {
    Strings numerals[COLUMN_ROLES] = {0};
    bool read = load_columns(points, table, roles, numerals, error) &&
                convert_columns(points, numerals, error);
    for (int role = 0; role < COLUMN_ROLES; role++)
        strings_free(&numerals[role]);
    return read;
}

bool points_read(Points *points, const ReadOptions *options, Reporter *reporter, Error *error) {
    *points = (Points){.source = source_name(options->path)};
    Table *table = table_open(options->path, options->table, reporter, error);
    Roles roles;
    bool read = table && roles_assign(&roles, table, options, reporter, error) &&
                read_rows(points, table, &roles, error);
    table_close(table);
    if (!read)
        return false;
    points->geographic = roles.geographic;
    strings_tidy(&points->labels);
    strings_tidy(&points->keys);
    return points_keep_usable(points, reporter, error);
}

void points_free(Points *points) {
    for (int role = 0; role < COLUMN_ROLES; role++) {
        g_free(points->headers[role]);
        free(points->numbers[role]);
    }
    strings_free(&points->labels);
    strings_free(&points->keys);
    free(points->row_numbers);
    free(points->lines);
    *points = (Points){0};
}
