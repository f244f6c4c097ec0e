/* Coverage masks of marks and glyphs, drawn once by Cairo and stamped many times. */
#ifndef TMAP_DRAW_SPRITES_H
#define TMAP_DRAW_SPRITES_H

#include "scene/scene.h"

/* Sprites are positioned to this fraction of a pixel; glyphs only across, on whole baselines. */
enum { PHASES = 4 };

typedef struct {
    int left, top; /* from the pixel that holds the item's origin */
    int width, height;
    uint8_t coverage[];
} Sprite;

/* Added to a glyph's id: turned as in upward text. */
enum { UPWARD_GLYPH = 1 << 24 };

/* Lengths in pixels. */
typedef struct {
    const Face *face; /* NULL for a mark */
    uint32_t id;      /* a glyph or a Shape */
    float size;
    float line_width; /* strokes the outline with this; 0 fills it */
} SpriteKey;

typedef struct Sprites Sprites;

/* One for each thread. */
Sprites *sprites_new(void);
void sprites_free(Sprites *sprites);

/* Valid until the next call. NULL if memory is short. */
const Sprite *sprites_get(Sprites *sprites, SpriteKey key, int phase_x, int phase_y);

#endif
