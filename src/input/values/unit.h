/* The currency or percent sign that a column's numbers are written with. */
#ifndef TMAP_INPUT_VALUES_UNIT_H
#define TMAP_INPUT_VALUES_UNIT_H

#include "base/report.h"
#include "input/values/numbers.h"

enum { UNIT_SIZE = 32 };

/* What stands before and after the digits, with any space between. */
typedef struct {
    char before[UNIT_SIZE], after[UNIT_SIZE];
} NumberUnit;

NumberUnit unit_of_cell(const char *cell);

/* Empty if the cells disagree, of which it warns. `values` are the column's. */
NumberUnit unit_of_column(const NumberColumn *column, const double *values, Reporter *reporter);

#endif
