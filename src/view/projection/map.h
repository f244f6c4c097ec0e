/* A map's projection, from the input's coordinates to a plane with y up. */
#ifndef TMAP_VIEW_PROJECTION_MAP_H
#define TMAP_VIEW_PROJECTION_MAP_H

#include <glib.h>

#include "base/buffer.h"
#include "base/geometry.h"
#include "input/points/points.h"
#include "view/projection/projection.h"

typedef enum { GRATICULE_AUTO, GRATICULE_DEGREES, GRATICULE_GRID } GraticuleUnits;
typedef enum { BAR_NOT_CHOSEN, BAR_KILOMETRES, BAR_MILES, BAR_NAUTICAL_MILES } ScaleBarUnits;

typedef struct {
    const char *projection; /* "auto", a name, an EPSG code or a PROJ string */
    const char *input_crs;  /* NULL for longitude and latitude */
    GPtrArray *basemap;     /* its layers, as layer_options_read takes them; NULL for none */
    GPtrArray *highlights;  /* names; NULL for none */
    GPtrArray *within;      /* likewise */
    /* Points in degrees, to fit in place of the input's unless there is an extent. Those of a
     * subject also crop the map. */
    Buffer places;
    bool has_subject;
    const Point *centre; /* in the input's coordinates; may be NULL */
    bool graticule, scale_bar;
    int graticule_units; /* a GraticuleUnits */
    int scale_bar_units; /* a ScaleBarUnits */
    double scale;        /* the N of 1:N; 0 to fit the page */
    bool tiled;
    bool web_world; /* the square of web tiles, whatever `projection` and the points are */
} MapOptions;

typedef struct Map Map;

/* `extent` is in the input's coordinates, and NULL for all the points. NULL on failure. */
Map *map_new(const MapOptions *options, const Points *points, const Rect *extent,
             Reporter *reporter, Error *error);
void map_free(Map *map);

/* The longitude and latitude of a place in the data; NaN if it is off the globe. For one thread at
 * a time. */
Point map_degrees(const Map *map, Point data);

/* NaN for a place that the projection cannot show. For one thread at a time. */
Point map_project(const Map *map, Point data);

Point map_project_degrees(const Map *map, Point degrees);

/* The part of the plane to show, given the projected points. `top` is its least y. */
Rect map_bounds(const Map *map, const double *x, const double *y, uint32_t count,
                Reporter *reporter);

/* For a map with an extent: whether a place in the data is within it or on its limits. */
bool map_extent_holds(const Map *map, Point data);

const Projection *map_projection(const Map *map);

/* Where the points are, or the extent. */
Rect map_region(const Map *map);

/* Whether the bounds are those of a subject, and crop the map. At a fixed scale they only centre
 * it. */
bool map_frames_subject(const Map *map);

/* Whether it is of the whole world, and its central meridian is that of the options' centre. */
bool map_is_turned(const Map *map);

/* Whether the bounds are the outline of the globe. */
bool map_shows_globe(const Map *map);

#endif
