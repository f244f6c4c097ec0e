/* Coordinate reference systems through PROJ, which is loaded only when one is opened. */
#ifndef TMAP_INPUT_GEO_CRS_H
#define TMAP_INPUT_GEO_CRS_H

#include "base/error.h"
#include "base/geometry.h"

/* A code such as "urn:ogc:def:crs:EPSG::3857", as a file gives it. Empty for WGS 84. */
typedef struct {
    char text[128];
} CrsName;

/* For one thread at a time. */
typedef struct Crs Crs;

/* Whether the text has the form of a code, a PROJ string or WKT. */
bool crs_is_definition(const char *text);

/* `option` names the source of the definition in messages. NULL on failure. */
Crs *crs_open(const char *definition, const char *option, Error *error);
void crs_free(Crs *crs);

/* Whether its coordinates are longitude and latitude. */
bool crs_is_geographic(const Crs *crs);

/* The length of the unit of its eastings; 0 if it has none. */
double crs_metres_per_unit(const Crs *crs);

/* Its definition, borrowed; NULL if PROJ cannot write one. */
const char *crs_wkt(const Crs *crs);

/* Between WGS 84 longitude and latitude, and easting and northing. NaN where there is no answer. */
Point crs_from_degrees(const Crs *crs, Point degrees);
Point crs_to_degrees(const Crs *crs, Point place);

/* Whether the projection is among `methods`: PROJ's names, each with a space on either side. */
bool crs_method_among(const Crs *crs, const char *methods);

/* The projection's own centre, in degrees from Greenwich. Its seam lies opposite. */
Point crs_centre(const Crs *crs);

#endif
