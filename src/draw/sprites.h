/* Coverage masks of marks and glyphs, drawn once by Cairo and copied many times. */
#ifndef TMAP_DRAW_SPRITES_H
#define TMAP_DRAW_SPRITES_H

#include <stdatomic.h>

#include "scene/scene.h"

/* Subpixel positions per pixel. Level and upward glyphs use them only along their baseline. */
enum { PHASES = 4 };

/* So many pixels are blended at once. */
enum { PIXEL_GROUP = 4 };

typedef struct {
    atomic_int holders; /* the caches that have it */
    int left, top;      /* from the pixel that holds the item's origin */
    int width, height;  /* the width is a multiple of PIXEL_GROUP */
    uint8_t coverage[];
} Sprite;

/* Lengths in pixels. */
typedef struct {
    const Face *face; /* NULL for a mark */
    uint32_t id;      /* a glyph or a Shape */
    float size;
    float line_width; /* strokes the outline with this; 0 fills it */
    float angle;      /* of a glyph, as in Text */
} SpriteKey;

typedef struct SpriteCache SpriteCache;

/* One for each thread. Those made with the same `shared` cache, which must outlive them and is not
 * used directly, draw a sprite only if none of the others has. `shared` may be NULL. */
SpriteCache *sprite_cache_new(SpriteCache *shared);
void sprite_cache_free(SpriteCache *cache);

/* Valid until the next call. NULL if memory is short. */
const Sprite *sprite_cache_get(SpriteCache *cache, SpriteKey key, int phase_x, int phase_y);

#endif
