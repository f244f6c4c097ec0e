/* What one thread needs to draw and compress canvases, kept from one to the next. */
#ifndef TMAP_DRAW_EASEL_H
#define TMAP_DRAW_EASEL_H

#include "draw/png.h"

/* Starts as {0}. */
typedef struct {
    Buffer pixels;
    Sprites *sprites;
    PngEncoder encoder;
} Easel;

/* Gives the canvas the easel's pixels, and draws on it. */
bool easel_draw(Easel *easel, Canvas *canvas, const Scene *scene, Error *error);
void easel_free(Easel *easel);

#endif
