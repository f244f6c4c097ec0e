/* Well-known text other than a single point, which is read as a pair of coordinates is. */
#ifndef TMAP_INPUT_GEO_WKT_H
#define TMAP_INPUT_GEO_WKT_H

#include <jansson.h>
#include <stdbool.h>

/* By its first word and what follows that. */
bool is_wkt_shape(const char *cell);

/* As a GeoJSON geometry, for json_decref. NULL if it is malformed. */
json_t *wkt_read(const char *cell);

#endif
