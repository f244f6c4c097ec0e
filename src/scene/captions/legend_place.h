/* Where in the frame a legend hides least. */
#ifndef TMAP_SCENE_CAPTIONS_LEGEND_PLACE_H
#define TMAP_SCENE_CAPTIONS_LEGEND_PLACE_H

#include "scene/style/style.h"

typedef struct {
    const View *view; /* fitted */
    const Style *style;
    const Scene *others; /* lines and texts to keep off */
    Rect room;
    Size legend;
} LegendSearch;

/* Returns the anchor, and warns if the legend covers points even there. */
Point legend_find_place(const LegendSearch *search, Reporter *reporter);

#endif
