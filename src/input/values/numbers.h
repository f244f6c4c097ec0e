/* A column of text to numbers or dates, and its unit. The decimal mark and the order of day and
 * month are decided for the column, never cell by cell. */
#ifndef TMAP_INPUT_VALUES_NUMBERS_H
#define TMAP_INPUT_VALUES_NUMBERS_H

#include "base/error.h"
#include "base/report.h"
#include "input/cells.h"
#include "input/values/dates.h"

/* What the file as a whole says, for a column that does not settle its own decimal mark. */
typedef struct {
    char chosen;    /* by the user; it overrides everything */
    char elsewhere; /* in the other columns, if they agree */
    char delimiter;
} DecimalMarkHints;

typedef struct {
    const char *file, *header; /* for messages */
    const Strings *cells;      /* may be unindexed */
    const uint32_t *lines;
    size_t count;
    DecimalMarkHints hints;
    bool degrees;       /* so never in the thousands */
    bool angles;        /* so 9:30 and 5 W are, which otherwise may be a time and a power */
    int sign;           /* -1 if the heading says that the numbers count west or south */
    bool order_only;    /* either decimal mark will do if both give the same order */
    const double *kept; /* may be NULL. Where this is NaN the row is skipped, and so is its cell */
    const DateOrder *date_order; /* may be NULL. As rows that were left out showed it */
} NumberColumn;

/* A missing value becomes NaN, and so does text, which cell_is_text can tell from it. */
bool numbers_convert(const NumberColumn *column, double *values, Error *error);

bool cell_is_text(double value);
double text_cell(void);

/* The cell of this row, to quote in a message. */
Excerpt excerpt_at(const NumberColumn *column, size_t row);

/* Fails, quoting the cell of this row. `advice` ends the message. */
bool fail_not_a_number(const NumberColumn *column, size_t row, const char *advice, Error *error);

static inline const char *next_cell(const char *cell) {
    return cell + strlen(cell) + 1;
}

/* After conversion to numbers: reads the column as dates or as times instead, if it has more of
 * them, and then its other cells are text. Fails unless it settles the order of day and month. */
bool date_column_convert(const NumberColumn *column, double *values, TimeKind *kind, Error *error);

/* The order of the first date that can have only one. NULL if there is none. */
const DateOrder *date_column_order(const NumberColumn *column);

enum { UNIT_SIZE = 32 };

/* What stands before and after the digits, with any space between. */
typedef struct {
    char before[UNIT_SIZE], after[UNIT_SIZE];
} NumberUnit;

NumberUnit unit_of_cell(const char *cell);

/* Empty if the cells disagree, of which it warns. `values` are the column's. */
NumberUnit unit_of_column(const NumberColumn *column, const double *values, Reporter *reporter);

#endif
