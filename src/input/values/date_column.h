/* A column of text to dates or times. The order of day and month is decided for the whole column.
 */
#ifndef TMAP_INPUT_VALUES_DATE_COLUMN_H
#define TMAP_INPUT_VALUES_DATE_COLUMN_H

#include "input/values/numbers.h"

/* After conversion to numbers: reads the column as dates or as times instead, if it has more of
 * them, and then its other cells are text. Fails unless it settles the order of day and month. */
bool date_column_convert(const NumberColumn *column, double *values, TimeKind *kind, Error *error);

/* The order of the first date that can have only one. NULL if there is none. */
const DateOrder *date_column_order(const NumberColumn *column);

#endif
