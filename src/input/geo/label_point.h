/* The point at which a line or an area is named. */
#ifndef TMAP_INPUT_GEO_LABEL_POINT_H
#define TMAP_INPUT_GEO_LABEL_POINT_H

#include <jansson.h>

#include "base/geometry.h"

/* Of any GeoJSON geometry: its first point, else a point well inside its largest area, else the
 * middle of its longest line. NaN if it is NULL, empty or malformed. If the coordinates
 * `may_be_degrees`, a shape that is not cut at 180° is taken to cross it. */
Point label_point_of(const json_t *geometry, bool may_be_degrees);

#endif
