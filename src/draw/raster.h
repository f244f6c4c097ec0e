/* A scene to pixels. Marks and text come out the same however the picture is cut into canvases. */
#ifndef TMAP_DRAW_RASTER_H
#define TMAP_DRAW_RASTER_H

#include "draw/sprites.h"

/* A part of a picture. Pixels are Cairo's ARGB32: premultiplied, in the machine's byte order. */
typedef struct {
    uint32_t *pixels;
    int width, height;
    int64_t left, top; /* within the picture */
    double scale;      /* pixels to the page unit */
} PixelGrid;

/* The canvas already shows the background and the layers below `first_layer`, unless that is 0. */
bool raster_draw(const PixelGrid *canvas, const Scene *scene, unsigned first_layer,
                 SpriteCache *sprites, Error *error);

bool canvas_is_blank(const PixelGrid *canvas, Colour background);

#endif
