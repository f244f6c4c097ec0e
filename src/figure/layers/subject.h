/* The countries that a map is of: --within keeps their rows, and the view frames them. */
#ifndef TMAP_FIGURE_LAYERS_SUBJECT_H
#define TMAP_FIGURE_LAYERS_SUBJECT_H

#include "view/projection/map.h"

/* Leaves out the points that lie in none of the countries of --within. */
bool subject_keep_points(Points *points, const MapOptions *options, Reporter *reporter,
                         Error *error);

/* Appends to `outline` the Points, in degrees, that bound the United States, or else the countries
 * of --highlight or else of
 * --within, without their distant territories. It gains none if the map has no such subject. */
bool subject_outline(const MapOptions *options, bool has_world, bool is_usa, Buffer *outline,
                     Error *error);

#endif
