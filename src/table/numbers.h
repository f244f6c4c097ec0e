/* Text to numbers, a whole column at a time and whatever the locale. */
#ifndef TMAP_TABLE_NUMBERS_H
#define TMAP_TABLE_NUMBERS_H

#include "base/error.h"
#include "table/cells.h"

/* The nearest double to a decimal, which may be infinite. NaN for an empty cell, NA and the like.
 * False for any other text. */
bool number_parse(const char *cell, double *value);

typedef struct {
    const char *file, *header; /* for messages */
    const Strings *cells;      /* may be unindexed */
    const uint32_t *lines;
    size_t count;
} NumberColumn;

/* Fills `values` as number_parse does, and fails at the first cell that is not a number. */
bool numbers_convert(const NumberColumn *column, double *values, Error *error);

/* 10 to the powers that a double holds exactly. */
enum { EXACT_POWERS = 23 };
extern const double POWERS_OF_TEN[EXACT_POWERS];

/* Every decimal of this many digits has a double to itself. */
enum { EXACT_DIGITS = 15 };

#endif
