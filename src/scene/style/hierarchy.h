/* Which points lead their own neighbourhood at each zoom level. */
#ifndef TMAP_SCENE_STYLE_HIERARCHY_H
#define TMAP_SCENE_STYLE_HIERARCHY_H

#include "place/ranking.h"
#include "view/view.h"

/* By point. Both stay true at every deeper level, and UINT8_MAX is never. */
typedef struct {
    uint8_t *emphasis_levels; /* from here nothing near outranks it, and it outranks a few */
    uint8_t *major_levels;    /* from here nothing at half that distance outranks it */
} Hierarchy;

/* For a fitted view, down to `last_level`. `reach` is a neighbourhood's radius in page units. Tied
 * ranks below `top_ranks` need outrank nobody. False if memory is short; free it either way. */
bool hierarchy_init(Hierarchy *hierarchy, const View *view, const Ranking *ranking, int last_level,
                    double reach, uint32_t top_ranks);
void hierarchy_free(Hierarchy *hierarchy);

#endif
