/* The text of --x-range and --x-ticks, as far as it can be read without the data. */
#ifndef TMAP_VIEW_AXIS_OPTIONS_H
#define TMAP_VIEW_AXIS_OPTIONS_H

#include <glib.h>
#include <stdbool.h>

#include "input/values/dates.h"

typedef struct {
    double value; /* NaN for a blank */
    TimeKind kind;
} AxisValue;

/* A date, or a number such as -2.5, 1e-8, $5 or 20k. */
bool axis_value_read(AxisValue *value, const char *text);

/* MIN,MAX, of which one may be blank. */
bool axis_range_read(AxisValue ends[2], const char *text);

/* V[=TEXT],... as pairs of a value and its text, which is NULL without an equals sign. A backslash
 * keeps a comma or equals sign as text. NULL if a value is blank. */
GPtrArray *tick_list_read(const char *text);

#endif
