/* The bundled base map, at the details that the levels need. */
#ifndef TMAP_SCENE_BASEMAP_WORLD_LAYER_H
#define TMAP_SCENE_BASEMAP_WORLD_LAYER_H

#include "scene/basemap/colours.h"
#include "view/outlines/area_index.h"

typedef struct {
    bool loaded;
    Outlines parts[WORLD_PARTS];
    AreaIndex countries;
} WorldDetail;

struct WorldLayer {
    WorldFile file;
    double metres_per_unit; /* at level 0 */
    double
        division_scale; /* the same for the names of divisions, which an inset has if its map has */
    WorldDetail details[WORLD_DETAILS];
    CountrySet highlighted, home;
    bool has_highlight, has_home, width_chosen, is_locator;
    BasemapColours colours;
    double border_width;
};

/* NULL on failure. */
WorldLayer *world_layer_new(const BasemapRequest *request, const StyleOptions *chosen,
                            Error *error);
void world_layer_free(WorldLayer *world);

/* A zoom beyond those of the levels gets the nearest detail that there is. */
const WorldDetail *world_detail(const WorldLayer *world, Zoom zoom);

static inline const AreaIndex *world_layer_countries(const WorldLayer *world, Zoom zoom) {
    return &world_detail(world, zoom)->countries;
}

/* The countries whose divisions are drawn; NULL for all. */
static inline const CountrySet *divided_countries(const WorldLayer *world) {
    return world->has_highlight ? &world->highlighted : world->has_home ? &world->home : NULL;
}

bool shows_divisions(const WorldLayer *world, double metres_per_unit);

/* A border town may fall on the wrong side of the line. This moves such a point, at level 0, into
 * the country that the map is of. False if that leaves its side in doubt. */
bool world_layer_resolve_border(const WorldLayer *world, Zoom zoom, Point *point);

/* The underlay, which may be NULL, goes over the areas and under the lines. */
void scene_add_world(Scene *scene, const WorldLayer *world, const Underlay *underlay, Zoom zoom,
                     Rect clip);

#endif
