/* A test of one column, as in "sex=F,M" or "p<0.05", and its result for each cell. */
#ifndef TMAP_INPUT_FILTER_ROW_TEST_H
#define TMAP_INPUT_FILTER_ROW_TEST_H

#include <stdbool.h>

#include "base/report.h"
#include "input/points/points.h"
#include "input/values/numbers.h"

/* What a cell may be beside the value, a bit each. */
enum { PASS_BELOW = 1, PASS_EQUAL = 2, PASS_ABOVE = 4 };

typedef struct {
    char *column, *value; /* trimmed */
    unsigned passes;
    bool ordered; /* the value is one number or date, and not a list */
} RowTest;

/* False unless the UTF-8 text is a test. Call row_test_free either way. */
bool row_test_read(RowTest *test, const char *text);
void row_test_free(RowTest *test);

/* The trimmed items of a list, for g_strfreev. Double quotes keep commas in one, as in CSV. NULL if
 * a quote is left open. */
char **split_list(const char *list);

/* Of several tests, the greatest result holds. */
typedef enum { ROW_PASSES, ROW_UNREADABLE, ROW_FAILS } RowResult;

typedef struct {
    const char *option, *text; /* for messages */
    RowTest test;
    size_t index; /* of the column */
    Strings cells;
    NumberColumn column; /* of those cells */
    ColumnRole axis;     /* COLUMN_X or COLUMN_Y if the column is one, and so may hold angles */
    double *values;      /* by row, if the test read the cells as numbers or dates */
} ColumnTest;

/* Raises each row's RowResult to this test's, and tidies the cells. */
bool column_test_apply(ColumnTest *test, uint8_t *results, Reporter *reporter, Error *error);

#endif
