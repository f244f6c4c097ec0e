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

/* Sets each label's has_leader_corner. It takes a whole level, so that all its tiles agree. `wraps`
 * makes the frame's east and west edges one. False if memory is short. */
bool choose_leader_corners(Level *level, LeaderCornerChoice choice, bool wraps);

/* The trellis, the boxes, and the points that were dropped. */
void scene_add_debug(Scene *scene, const Level *level);

#endif
