/* The key to the markers' colours and sizes, as one column. */
#ifndef TMAP_SCENE_LEGEND_H
#define TMAP_SCENE_LEGEND_H

#include "scene/style.h"

typedef struct {
    const Style *style;
    Typesetter *typesetter;
    Size room; /* it shrinks, and then is cut, to fit this */
} Legend;

/* Zero if there is nothing to explain. */
Size legend_size(const Legend *legend);

/* Warns of entries that the room leaves out or shortens. */
void legend_report(const Legend *legend, Reporter *reporter);

void scene_add_legend(Scene *scene, const Legend *legend, Point top_left);

#endif
