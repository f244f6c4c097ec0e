/* Outlines as a scene's paths: clipped, and with no more vertices than can be seen. */
#ifndef TMAP_SCENE_BASEMAP_OUTLINE_PATHS_H
#define TMAP_SCENE_BASEMAP_OUTLINE_PATHS_H

#include "scene/scene.h"
#include "view/outlines/outlines.h"

/* Areas go to `fills`, and their borders and the lines to `strokes`. Either may be NULL. `clip` is
 * on the zoomed page. */
void layers_add_outlines(Layer *fills, Layer *strokes, const Outlines *outlines, Zoom zoom,
                         Rect clip);

/* Lines as dashes and gaps of this length. */
void layer_add_dashed_outlines(Layer *strokes, const Outlines *outlines, double dash, Zoom zoom,
                               Rect clip);

typedef struct {
    Pen (*of_tag)(const void *context, uint32_t tag);
    const void *context;
} OutlinePens;

/* The same, each with the pen of its tag in place of the layers'. */
void layers_add_styled_outlines(Layer *fills, Layer *strokes, const Outlines *outlines,
                                OutlinePens pens, Zoom zoom, Rect clip);

#endif
