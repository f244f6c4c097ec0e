/* Where the parts of a label lie on the page, for both the picture and the placements file. */
#ifndef TMAP_SCENE_POINTS_LABEL_GEOMETRY_H
#define TMAP_SCENE_POINTS_LABEL_GEOMETRY_H

#include "scene/level.h"

/* The third of the box that the point is in or beyond: 0 for the left or top, 0.5, or 1. */
Point label_side_of_point(const Label *label);

/* The text as it is set in its box. Only a shape's has its colour. Its size is 0 if there is no
 * room. */
Text label_text(const Level *level, const Label *label);

/* The extent of that text. A given box stands for its text, which need not be shaped. */
Rect label_text_box(const Level *level, const Label *label);

/* A leader's end, or else the place in the box that is nearest to the point. */
static inline Point label_attachment(const Label *label) {
    return label->position == TMAP_LEADER ? label->leader_end : rect_nearest(label->box, label->at);
}

/* From the point to its marker's edge, in the direction of the attachment. */
double label_rim_distance(const Level *level, const Label *label);

#endif
