/* A walk over the features of a GeoJSON text, holding the tree of only one at a time. */
#ifndef TMAP_INPUT_GEO_FEATURES_H
#define TMAP_INPUT_GEO_FEATURES_H

#include <jansson.h>
#include <stdint.h>

#include "base/error.h"
#include "base/geometry.h"
#include "input/geo/crs.h"

/* Borrowed for the length of the call. A member that is absent or null is NULL. */
typedef struct {
    json_t *geometry, *properties; /* objects */
    json_t *id;
    uint32_t line; /* where the feature starts, from 1 */
} GeoJsonFeature;

/* Returns false, with the error filled in, to end the walk. */
typedef bool FeatureHandler(const GeoJsonFeature *feature, void *context, Error *error);

typedef struct {
    const char *file; /* for messages */
    FeatureHandler *on_feature;
    void *context;
    CrsName crs; /* set by the walk, from a "crs" member */
} FeatureWalk;

/* The text is UTF-8 and holds feature collections, features, bare geometries or arrays of
 * features, one after another. */
bool features_walk(FeatureWalk *walk, const char *text, size_t size, Error *error);

/* As crs_open, for a name that a file gave. */
Crs *geojson_crs_open(const CrsName *name, const char *what, Error *error);

typedef enum { CRS_DEGREES, CRS_OTHER_DEGREES, CRS_PROJECTED, CRS_UNKNOWN } CrsKind;

/* Asks PROJ, unless the name is empty. Longitudes and latitudes are CRS_DEGREES if at `sample` they
 * are within two metres or so of WGS 84's. `error` says why a system is unknown. */
CrsKind geojson_crs_kind(const CrsName *name, Point sample, Error *error);

bool geojson_has_type(const json_t *object, const char *type);

/* Of any GeoJSON geometry: its first point, else a point well inside its largest area, else the
 * middle of its longest line. NaN if it is NULL, empty or malformed. If the coordinates
 * `may_be_degrees`, a shape that is not cut at 180° is taken to cross it. False if memory is short.
 */
bool label_point_of(const json_t *object, bool may_be_degrees, Point *point);

#endif
