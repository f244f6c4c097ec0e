/* Which rows can be drawn, and whether they make sense together. */
#ifndef TMAP_INPUT_POINTS_VALIDATION_H
#define TMAP_INPUT_POINTS_VALIDATION_H

#include <math.h>

#include "input/points/points.h"

static inline bool is_on_globe(double longitude, double latitude) {
    return longitude >= -180 && longitude <= 360 && fabs(latitude) <= 90;
}

enum { LINES_LISTED = 5 };

/* Such as "lines 2, 7", to g_free. `lines` has the first of the `count`, up to LINES_LISTED. */
char *describe_lines(const uint32_t *lines, uint32_t count);

/* Whether most coordinates are small enough to be degrees. */
bool points_look_like_degrees(const Points *points);

/* Sets x to NaN in the rows that have no position and in all from `summary_start` on, and reports
 * them. */
bool points_mark_unusable(Points *points, uint32_t summary_start, bool strict, Reporter *reporter,
                          Error *error);

/* Likewise for the rows that have text among the numbers of `role`. */
bool points_mark_text(Points *points, ColumnRole role, bool strict, Reporter *reporter,
                      Error *error);

/* Drops the marked rows, numbers the rest, and checks their boxes, keys and labels. */
bool points_keep_usable(Points *points, Error *error);

/* Drops the points whose `marks` are NaN, as a filter does. */
void points_leave_out(Points *points, const double *marks);

/* Drops the points whose `marks`, by point, are NaN, and reports them as rows with `what`, such as
 * "an x that a log scale cannot show". Fails if none is left, if a forced one is dropped, or if
 * `strict` and any is. */
bool points_skip(Points *points, const double *marks, const char *what, bool strict,
                 Reporter *reporter, Error *error);

#endif
