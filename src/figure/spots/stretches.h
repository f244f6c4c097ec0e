/* The stretches of a line that are straight enough to set a name along. */
#ifndef TMAP_FIGURE_SPOTS_STRETCHES_H
#define TMAP_FIGURE_SPOTS_STRETCHES_H

#include "scene/scene.h"

typedef struct {
    Text text; /* upright, beside the line */
    Point middle;
    double cost;
} Stretch;

/* Appends Stretches, the best first, for the text on the paths of `lines`, which are joined where
 * their ends meet. Unless it `may_bend`, the text stays straight. */
void list_stretches(const Layer *lines, Text text, bool may_bend, Buffer *stretches);

#endif
