/* A scene on one of Cairo's vector surfaces, in few and small operations. */
#ifndef TMAP_DRAW_VECTOR_H
#define TMAP_DRAW_VECTOR_H

#include "scene/scene.h"

/* `cr` is in page units. Failures show in its status. */
void vector_draw(cairo_t *cr, const Scene *scene);

/* Rounds to a step that no printer shows and that keeps numbers short. */
static inline double vector_snap(double value) {
    return __builtin_rint(value * 8) / 8;
}

#endif
