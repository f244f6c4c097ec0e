/* The lines and areas of one of the user's layers on the page, with a pen for each row. */
#ifndef TMAP_SCENE_BASEMAP_SHAPE_LAYER_H
#define TMAP_SCENE_BASEMAP_SHAPE_LAYER_H

#include "scene/basemap/outline_paths.h"
#include "scene/basemap/request.h"
#include "view/outlines/area_index.h"

/* Starts as {0}. */
typedef struct {
    ShapeSource source;
    Outlines outlines; /* tagged with their points */
    Buffer starts;     /* size_t: each point's first outline, and the end */
    Buffer pens;       /* Pen, by point */
    AreaIndex areas;
    double widest;
    bool has_lines; /* other than borders */
} ShapeLayer;

/* Areas have a colour by default only where `is_filled`, so that they hide nothing. False if memory
 * is short; call shape_layer_free either way. */
bool shape_layer_init(ShapeLayer *layer, const BasemapRequest *request, ShapeSource source,
                      bool is_filled);
void shape_layer_free(ShapeLayer *layer);

static inline Outlines shape_layer_outlines(const ShapeLayer *layer, uint32_t point) {
    const size_t *start = buffer_items(&layer->starts, size_t) + point;
    return outlines_part(&layer->outlines, start[0], start[1]);
}

static inline Pen shape_layer_pen(const ShapeLayer *layer, uint32_t point) {
    return buffer_items(&layer->pens, Pen)[point];
}

/* Adds its lines, without the borders of its areas. */
void layer_add_lines_of(Layer *lines, const ShapeLayer *layer, Zoom zoom, Rect clip);

void scene_add_shape_layer(Scene *scene, const ShapeLayer *layer, Zoom zoom, Rect clip);

#endif
