/* How long a map's page unit is on the ground. For one thread at a time. */
#ifndef TMAP_VIEW_MAP_SCALE_H
#define TMAP_VIEW_MAP_SCALE_H

#include "view/view.h"

/* From east to west at the middle of the canvas's frame. NaN if that is off the globe. */
double canvas_metres_per_unit(const View *view, Canvas canvas);

/* Between view_init and view_fit: makes level 0 of a map 1:`denominator` on a page of this size. */
bool map_scale_fix(View *view, double denominator, Size page, Error *error);

/* After view_fit: fails if the page cannot hold the extent at the fixed scale, and warns of points
 * that the scale leaves out. The messages give scales as they are at `level`. */
bool map_scale_check(const View *view, int level, Reporter *reporter, Error *error);

/* Reads 1:250000 or 250000, whose digits may be grouped in threes. */
bool map_scale_read(const char *text, double *denominator);

typedef struct {
    char text[48];
} MapText;

/* Such as 1:250,000. */
MapText map_scale_text(double denominator);

/* The first whole zoom, from 0, at which web Mercator in 512-pixel tiles spreads the surroundings
 * of a place as far as this level does. For one thread at a time. */
int web_zoom_at(const View *view, int level, Point degrees);

#endif
