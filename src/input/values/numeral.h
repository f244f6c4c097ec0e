/* One cell as a number, under either decimal mark and whatever the locale, or as yes or no. */
#ifndef TMAP_INPUT_VALUES_NUMERAL_H
#define TMAP_INPUT_VALUES_NUMERAL_H

#include <stdbool.h>

typedef enum { CELL_MISSING, CELL_TEXT, CELL_NUMBER } CellKind;

typedef struct {
    CellKind kind;
    double with_point, with_comma; /* as the decimal mark; NaN where it cannot be */
} Numeral;

/* Takes a sign before or a minus after, exponents, thousands separators, full-width digits, and
 * percent and currency signs, which it ignores. */
Numeral numeral_read(const char *cell);

/* Steps over a sign and the spaces after it, and returns -1 or 1. */
int read_sign(const char **text);

/* 10 to the powers that a double holds exactly. */
enum { EXACT_POWERS = 23 };
extern const double POWERS_OF_TEN[EXACT_POWERS];

/* Every decimal of this many digits converts to a distinct double. */
enum { EXACT_DIGITS = 15 };

/* False for a missing value, any zero, and words such as "no" and "off"; otherwise true. */
bool flag_read(const char *cell);

#endif
