/* The description of a tile set that MBTiles defines and PMTiles takes over. */
#ifndef TMAP_TILES_MBTILES_METADATA_H
#define TMAP_TILES_MBTILES_METADATA_H

#include <jansson.h>

#include "tiles/store.h"

/* The set's bounds as both formats need them: within the world, and the west before the east. */
Rect container_bounds(const TileSet *set);

/* An object of strings in a fixed order, for the caller to release. NULL if memory runs out. */
json_t *container_metadata(const TileSet *set);

/* Readers reject a container with no tiles, so none is written. */
#define fail_no_tiles(error, path)                                                                 \
    fail_input(error, path, 0, "there are no tiles to store, and a container needs at least one")

#endif
