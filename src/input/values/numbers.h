/* A column of text to numbers. The decimal mark is decided for the column, never cell by cell. */
#ifndef TMAP_INPUT_VALUES_NUMBERS_H
#define TMAP_INPUT_VALUES_NUMBERS_H

#include "base/error.h"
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

#endif
