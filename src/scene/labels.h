/* Points and their labels as layers of a scene. */
#ifndef TMAP_SCENE_LABELS_H
#define TMAP_SCENE_LABELS_H

#include "scene/style.h"
#include "view/view.h"

typedef struct {
    uint32_t point;
    tmap_position position;
    Point at;
    Rect box;
    const ShapedText *text; /* borrowed; NULL where nothing was measured */
} Label;

/* A placed level. */
typedef struct {
    int zoom;
    Sheet sheet;
    const View *view;
    const Style *style;
    Size padding;   /* within the boxes */
    double overrun; /* how far a text may run out of its box, as a share of its width */
    Label *labels;  /* most important first */
    uint32_t label_count;
    const uint8_t *spots; /* by point; not 0 where it has a label */
    uint32_t point_count;
    Size cell; /* of the trellis */
} Level;

static inline Point level_point(const Level *level, uint32_t point) {
    return zoom_point(level->sheet.zoom, level->view->x[point], level->view->y[point]);
}

void scene_add_points_and_labels(Scene *scene, const Level *level);

/* The trellis, the boxes, and the points that were dropped. */
void scene_add_debug(Scene *scene, const Level *level);

#endif
