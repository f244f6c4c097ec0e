/* The sea and every layer of lines and areas, lowest first. */
#ifndef TMAP_SCENE_BASEMAP_BASEMAP_H
#define TMAP_SCENE_BASEMAP_BASEMAP_H

#include "scene/basemap/shape_layer.h"

typedef struct {
    unsigned count;
    ShapeLayer *layers;       /* as the request's sources; empty at the world's place */
    WorldLayer *world;        /* may be NULL */
    const ShapeLayer *ground; /* the lowest that has areas; may be NULL */
    const Underlay *underlay;
    Outlines sea;
    Colour sea_colour;
    double widest_line;
} Basemap;

/* Projects the layers, of which there is at least one. NULL on failure. */
Basemap *basemap_new(const BasemapRequest *request, Error *error);
void basemap_free(Basemap *basemap);

/* The areas that names keep to: the world's countries, or else the ground's. NULL if there are
 * none. */
const AreaIndex *basemap_areas(const Basemap *basemap, Zoom zoom);

/* As world_layer_resolve_border. A file's polygons are taken to be exact. */
bool basemap_resolve_border(const Basemap *basemap, Zoom zoom, Point *point);

/* With the request's underlay. `clip` is on the zoomed page. Threads may call this at once. */
void scene_add_basemap(Scene *scene, const Basemap *basemap, Zoom zoom, Rect clip);

#endif
