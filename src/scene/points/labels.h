/* Points and their labels as layers of a scene. */
#ifndef TMAP_SCENE_POINTS_LABELS_H
#define TMAP_SCENE_POINTS_LABELS_H

#include "scene/level.h"

void scene_add_points_and_labels(Scene *scene, const Level *level);

typedef enum {
    LEADER_CORNERS_AUTO,
    LEADER_CORNERS_ALWAYS,
    LEADER_CORNERS_NEVER
} LeaderCornerChoice;

/* The trellis, the boxes, and the points that were dropped. */
void scene_add_debug(Scene *scene, const Level *level);

#endif
