/* What the properties of lines and areas say of their look: simplestyle, and whether --highlight
 * names them. */
#ifndef TMAP_SCENE_BASEMAP_SHAPE_LOOKS_H
#define TMAP_SCENE_BASEMAP_SHAPE_LOOKS_H

#include "scene/basemap/highlights.h"
#include "scene/style/style.h"

typedef struct {
    ColourChoice fill, stroke;
    double fill_opacity, stroke_opacity;
    double width; /* negative if it has none */
    bool is_highlighted;
} ShapeLook;

/* Starts with only `highlights` set. */
typedef struct {
    Highlights *highlights;
    Buffer rows;              /* ShapeLook */
    size_t unread;            /* properties that have no valid value */
    const char *first_unread; /* its key */
} ShapeLooks;

/* A table's on_shape. */
void shape_looks_add(void *looks, size_t row, json_t *properties);

ShapeLook shape_look(const ShapeLooks *looks, size_t row);

#endif
