/* Which dots a level leaves out, so that the rest do not merge. */
#ifndef TMAP_SCENE_POINTS_THINNING_H
#define TMAP_SCENE_POINTS_THINNING_H

#include "base/buffer.h"
#include "scene/style/style.h"

typedef enum { DOTS_AUTO, DOTS_ALL, DOTS_THIN, DOTS_NONE } DotChoice;

typedef struct {
    const View *view;
    const Style *style; /* with the level's size of dots */
    Canvas canvas;
    bool wraps;
} Thinning;

/* Keeps those of a list of one layer's points, most important first, that have room. A dot
 * gives way only to a kept one of about its size or larger. False if memory is short. */
bool thin_dots(const Thinning *thinning, Buffer *list);

#endif
