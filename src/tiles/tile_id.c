#include "tiles/tile_id.h"

/* The curve visits the quarters north-west, south-west, south-east, north-east, and runs through
 * the first and last mirrored about a diagonal. Mirroring twice undoes it. */
static void mirror_for(unsigned quarter, uint32_t side, TileId *within) {
    uint32_t x = within->x, y = within->y;
    if (quarter == 0 || quarter == 3) {
        within->x = quarter ? side - 1 - y : y;
        within->y = quarter ? side - 1 - x : x;
    }
}

uint64_t tile_place(TileId tile) {
    uint64_t place = 0;
    for (uint32_t side = 1U << tile.zoom >> 1; side; side >>= 1) {
        unsigned quarter = tile.x & side ? (tile.y & side ? 2 : 3) : (tile.y & side ? 1 : 0);
        place = place * 4 + quarter;
        tile.x &= side - 1;
        tile.y &= side - 1;
        mirror_for(quarter, side, &tile);
    }
    return place;
}

TileId tile_at(int zoom, uint64_t place) {
    TileId tile = {zoom, 0, 0};
    for (uint32_t side = 1; side < 1U << zoom; side <<= 1, place /= 4) {
        unsigned quarter = place % 4;
        mirror_for(quarter, side, &tile);
        tile.x += quarter >= 2 ? side : 0;
        tile.y += quarter == 1 || quarter == 2 ? side : 0;
    }
    return tile;
}
