/* Columns of coordinates to x and y. Unreadable cells become text_cell(). */
#ifndef TMAP_INPUT_POINTS_COORDINATES_H
#define TMAP_INPUT_POINTS_COORDINATES_H

#include "base/report.h"
#include "input/values/numbers.h"

/* Plain numbers, or angles. */
bool coordinates_convert(const NumberColumn *column, bool is_y, double *values, Error *error);

/* Gives the values the signs of `letters`, a column of N, S, E and W. */
void coordinates_take_letters(const Strings *letters, size_t count, double *values);

/* Makes the values west or south if `column->sign` says so and they are not already. Fails if some
 * are and some are not. */
bool coordinates_take_sign(const NumberColumn *column, double *values, Error *error);

/* Both from one column. The order comes from the notation, the header or the range, and failing
 * those is latitude first if `column->degrees`. Sets `*angles` if the notation shows degrees. */
bool coordinates_convert_pairs(const NumberColumn *column, double *x, double *y, bool *angles,
                               Reporter *reporter, Error *error);

/* Warns if a column with a heading such as "date" holds numbers such as 45360. */
void coordinates_warn_of_day_numbers(const NumberColumn *column, const double *values,
                                     Reporter *reporter);

#endif
