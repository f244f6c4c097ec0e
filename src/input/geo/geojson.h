/* GeoJSON features as the rows of a table. */
#ifndef TMAP_INPUT_GEO_GEOJSON_H
#define TMAP_INPUT_GEO_GEOJSON_H

#include "input/geo/gis_file.h"
#include "input/table.h"

/* The table's reader. */
typedef struct {
    Buffer rows, cells, text; /* only the cells that are not empty */
    size_t id_column;         /* 0 for none */
    size_t first_nested_column;
} GeoJsonRows;

/* A row for each point, line and area, and one with empty coordinates for a feature with none. The
 * columns are "longitude" and "latitude", or "x" and "y" where projected; the properties as they
 * first appear; if any feature has one, "id" ("feature_id" beside a property called "id"); and the
 * members of properties that are objects, as "tags.name". The table's source has been decoded. */
bool geojson_table_open(Table *table, TextOrigin origin, Error *error);

#endif
