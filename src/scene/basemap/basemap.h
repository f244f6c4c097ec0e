/* The sea and the layers of --basemap, lowest first. */
#ifndef TMAP_SCENE_BASEMAP_BASEMAP_H
#define TMAP_SCENE_BASEMAP_BASEMAP_H

#include "scene/basemap/file_layer.h"
#include "view/outlines/area_index.h"

typedef struct Basemap Basemap;

/* Reads and projects the layers, of which there is at least one. NULL on failure. */
Basemap *basemap_new(const BasemapRequest *request, Error *error);
void basemap_free(Basemap *basemap);

/* The areas that names keep to: the world's countries, or else the lowest layer's polygons. */
const AreaIndex *basemap_areas(const Basemap *basemap, Zoom zoom);

/* As world_layer_resolve_border. A file's polygons are taken to be exact. */
bool basemap_resolve_border(const Basemap *basemap, Zoom zoom, Point *point);

/* By its place among the options. The world's is empty. */
const FileLayer *basemap_file_layer(const Basemap *basemap, unsigned index);

/* Of its files' lines. */
double basemap_widest_line(const Basemap *basemap);

/* With the request's underlay. `clip` is on the zoomed page. Threads may call this at once. */
void scene_add_basemap(Scene *scene, const Basemap *basemap, Zoom zoom, Rect clip);

#endif
