/* What lies under the points. */
#ifndef TMAP_SCENE_BASEMAP_BACKDROP_H
#define TMAP_SCENE_BASEMAP_BACKDROP_H

#include "scene/basemap/basemap.h"
#include "scene/map_frame/graticule.h"

typedef struct Backdrop Backdrop;

/* NULL on failure. */
Backdrop *backdrop_new(const BasemapRequest *request, Error *error);
void backdrop_free(Backdrop *backdrop);

/* The base map, underlay and graticule, clipped to the frame and to a little beyond `window`, a
 * part of the page. Threads may call this at once. */
void scene_add_backdrop(Scene *scene, const Backdrop *backdrop, Canvas canvas, Rect window);

/* NULL if there is none. */
const Basemap *backdrop_basemap(const Backdrop *backdrop);

#endif
