/* Which points and labels reach into which tiles of a level. Only those tiles are ever visited. */
#ifndef TMAP_TILES_COVER_H
#define TMAP_TILES_COVER_H

#include "scene/backdrop.h"
#include "scene/level.h"
#include "tiles/tile_id.h"

/* How a level is cut. */
typedef struct {
    double tile_size;
    bool wraps;
    Rect window;              /* tiles outside it are left out; in units of level 0 */
    const Backdrop *backdrop; /* NULL if it draws nothing */
} Slicing;

typedef struct {
    uint64_t place; /* of the tile */
    uint32_t item;  /* a point; or, from the level's point_count up, a label */
} Touch;

typedef struct {
    const Level *level;
    Slicing slicing;
    Buffer touches; /* sorted by place, then item */
    size_t next_touch;
    uint64_t next_place;
} Cover;

/* A tile to draw, and its touches. */
typedef struct {
    TileId id;
    const Touch *touches;
    size_t count;
} Slice;

/* Call cover_free either way. */
bool cover_init(Cover *cover, const Level *level, Slicing slicing, Error *error);
void cover_free(Cover *cover);

/* The next tile along the curve that has anything in it; false after the last. */
bool cover_next(Cover *cover, Slice *slice);

/* How far along the level it has come, from 0 to 1. */
double cover_progress(const Cover *cover);

Rect tile_area(const Slicing *slicing, TileId tile);

/* How many of a level's tiles lie in the window. */
double tiles_in_window(const Slicing *slicing, int zoom);

#endif
