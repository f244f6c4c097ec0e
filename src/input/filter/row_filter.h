/* --where and --label-where. Rows are left out while they are still text, so nothing else in them
 * is ever read. */
#ifndef TMAP_INPUT_FILTER_ROW_FILTER_H
#define TMAP_INPUT_FILTER_ROW_FILTER_H

#include "input/filter/row_test.h"
#include "input/points/roles.h"

typedef struct {
    const ReadOptions *options;
    ColumnTest *tests; /* those of --where first */
    size_t count, where_count;
    ColumnLoad *loads; /* the caller's, and then the tests' */
    size_t load_count;
    uint32_t *row_numbers; /* of the rows that are kept; NULL if all are */
} RowFilter;

/* Finds the tests' columns. Call row_filter_free either way. */
bool row_filter_init(RowFilter *filter, const ReadOptions *options, const Table *table,
                     const Roles *roles, Error *error);
void row_filter_free(RowFilter *filter);

/* As table_load, with the tests' columns too. */
bool row_filter_load(RowFilter *filter, Table *table, const ColumnLoad *loads, size_t count,
                     Buffer *lines, Error *error);

/* Removes the rows that fail from the loaded cells and the points' lines, and reports them. Fails
 * if none is left. */
bool row_filter_apply(RowFilter *filter, Points *points, DecimalMarkHints hints, Reporter *reporter,
                      Error *error);

/* Once the points are read, counts and numbers their rows as the file does. */
void row_filter_renumber(const RowFilter *filter, Points *points);

#endif
