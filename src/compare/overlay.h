/* One level of a comparison as a scene: unchanged labels faint, changes in colour, and a legend. */
#ifndef TMAP_COMPARE_OVERLAY_H
#define TMAP_COMPARE_OVERLAY_H

#include "compare/changes.h"
#include "scene/scene.h"

/* The page holds that level's labels, shrunk if need be. The caller frees the scene. */
void scene_of_changes(Scene *scene, const Comparison *comparison, int zoom, Typesetter *typesetter);

#endif
