#include "draw/easel.h"

bool easel_draw(Easel *easel, Canvas *canvas, const Scene *scene, Error *error) {
    if (!buffer_reserve(&easel->pixels,
                        (size_t)canvas->width * (size_t)canvas->height * sizeof *canvas->pixels))
        return fail_memory(error);
    if (!easel->sprites)
        easel->sprites = sprites_new();
    canvas->pixels = buffer_items(&easel->pixels, uint32_t);
    return raster_draw(canvas, scene, easel->sprites, error);
}

void easel_free(Easel *easel) {
    buffer_free(&easel->pixels);
    sprites_free(easel->sprites);
    png_encoder_free(&easel->encoder);
}
