/* What a base map and its layers are made from. All is borrowed. */
#ifndef TMAP_SCENE_BASEMAP_REQUEST_H
#define TMAP_SCENE_BASEMAP_REQUEST_H

#include "scene/basemap/shape_looks.h"
#include "scene/basemap/underlay.h"

enum { MOST_BASEMAP_LAYERS = 12 };

/* A layer that has lines or areas. On a map their vertices are in degrees. */
typedef struct {
    const StyleOptions *chosen; /* for its fill, stroke and width */
    const Points *points;       /* NULL for the bundled world, and so are the next two */
    const Style *style;
    const ShapeLooks *looks;
    bool is_basemap;
} ShapeSource;

typedef struct WorldLayer WorldLayer;

typedef struct {
    const MapOptions *options;
    const ChartOptions *chart;
    const StyleOptions *chosen; /* the command's */
    const Style *style;         /* the input's */
    const View *view;           /* fitted */
    const Underlay *underlay;   /* may be NULL */
    const ShapeSource *sources; /* lowest first */
    unsigned source_count;
    Highlights *highlights;
    int world_names;            /* a set of NAMES_OF_COUNTRIES and the like */
    const WorldLayer *main_map; /* for an inset: the main view's world, if it has one */
    int first_level, last_level;
    bool draws; /* or else only what bears on labels is read */
    unsigned threads;
    Reporter *reporter;
} BasemapRequest;

#endif
