/* Which of the bundled world's features a map names. */
#ifndef TMAP_SCENE_BASEMAP_WORLD_NAMES_H
#define TMAP_SCENE_BASEMAP_WORLD_NAMES_H

#include "scene/basemap/world_layer.h"

/* Sets of kinds have a bit for each one's WorldPart. */
enum {
    NAMES_OF_COUNTRIES = 1 << WORLD_COUNTRIES,
    NAMES_OF_DIVISIONS = 1 << WORLD_DIVISION_AREAS,
    NAMES_OF_SEAS = 1 << WORLD_SEAS,
    NAMES_OF_LAKES = 1 << WORLD_LAKES,
    NAMES_OF_RIVERS = 1 << WORLD_RIVERS,
    NAMES_OF_WATER = NAMES_OF_SEAS | NAMES_OF_LAKES | NAMES_OF_RIVERS,
    ALL_WORLD_NAMES = NAMES_OF_COUNTRIES | NAMES_OF_DIVISIONS | NAMES_OF_WATER
};

static inline int names_of_part(WorldPart part) {
    return 1 << part;
}

typedef struct {
    WorldPart part;
    unsigned feature;
    double size;                                       /* the diagonal of its bounds at level 0 */
    size_t firsts[WORLD_DETAILS], ends[WORLD_DETAILS]; /* among each detail's outlines */
} WorldName;

/* Appends a WorldName for each feature of these kinds that is in `area`, on the page at level 0,
 * and is at least `least_size` across there. */
void world_list_names(const WorldLayer *world, int kinds, Rect area, double least_size,
                      Buffer *names);

/* As it is drawn at this zoom. It has none where the scale does not suit its name. */
Outlines world_name_outlines(const WorldLayer *world, const WorldName *name, int kinds, Zoom zoom);

/* The colour of the land at this place of level 0. */
Colour world_land_colour(const WorldLayer *world, Zoom zoom, Point place);

#endif
