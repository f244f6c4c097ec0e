/* The key to the markers' colours, shapes and sizes, laid out as a column or in rows. */
#ifndef TMAP_SCENE_CAPTIONS_LEGEND_H
#define TMAP_SCENE_CAPTIONS_LEGEND_H

#include "scene/style/style.h"

typedef struct {
    const Style *style;
    Typesetter *typesetter;
    bool in_rows;
    Size room; /* it shrinks, and then is cut, to fit this */
} Legend;

/* Zero if there is nothing to explain. */
Size legend_size(const Legend *legend);

/* Whether the room holds every entry. */
bool legend_is_whole(const Legend *legend);

/* Warns of entries that the room leaves out or shortens. */
void legend_report(const Legend *legend, Reporter *reporter);

void scene_add_legend(Scene *scene, const Legend *legend, Point top_left);

#endif
