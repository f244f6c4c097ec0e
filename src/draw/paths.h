/* Layers of lines and areas, the same for every format. */
#ifndef TMAP_DRAW_PATHS_H
#define TMAP_DRAW_PATHS_H

#include "scene/scene.h"

/* Draws what of the layer lies in the window. `origin` is subtracted before Cairo, whose
 * coordinates are small, sees anything. */
void draw_paths(cairo_t *cr, const Layer *layer, Rect window, Point origin);

#endif
