/* Which points and labels reach into which tiles of a level. Only those tiles are ever visited. */
#ifndef TMAP_TILES_COVER_H
#define TMAP_TILES_COVER_H

#include "scene/basemap/backdrop.h"
#include "scene/level.h"
#include "tiles/tile_range.h"

/* How a level is cut. */
typedef struct {
    double tile_size;
    bool wraps;
    Rect window;              /* tiles outside it are left out; in units of level 0 */
    Rect filled;              /* every tile in it is written, even if blank; likewise */
    const Backdrop *backdrop; /* NULL if it draws nothing */
    Rect backdrop_area;       /* which holds all that it draws; at level 0 */
} Slicing;

/* One point or label that reaches into one tile. */
typedef struct {
    uint64_t hilbert_index; /* of the tile */
    uint32_t item;          /* a point; or, from the level's point_count up, a label */
    uint8_t quarters;       /* of the tile, that it reaches into */
} TileItem;

static inline unsigned quarter_bit(bool east, bool south) {
    return 1U << (east + 2 * south);
}

typedef struct {
    const Level *level;
    Slicing slicing;
    Buffer items; /* TileItem, sorted by tile, then item */
    size_t next_item;
    uint64_t next_index;
} TileCover;

/* A tile to draw, and what reaches into it. */
typedef struct {
    TileId id;
    const TileItem *items;
    size_t count;
    bool required; /* even if it is blank */
} TileContents;

/* Call cover_free either way. */
bool cover_init(TileCover *cover, const Level *level, Slicing slicing, Error *error);
void cover_free(TileCover *cover);

/* The next tile along the Hilbert curve that has anything in it, or the one at the index `required`
 * if that comes first. False after the last. */
bool cover_next(TileCover *cover, uint64_t required, TileContents *contents);

/* How far along the level it has come, from 0 to 1. */
double cover_progress(const TileCover *cover);

Rect tile_area(const Slicing *slicing, TileId tile);

/* How many of a level's tiles lie in the window. */
double tiles_in_window(const Slicing *slicing, int zoom);

#endif
