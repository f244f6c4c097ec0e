/* What the viewer searches: every name that could be shown, with its place and its first level. */
#ifndef TMAP_TILES_NAME_INDEX_H
#define TMAP_TILES_NAME_INDEX_H

#include "input/cells.h"
#include "tiles/cover.h"

/* Starts with only the first five set. The arrays are by point. */
typedef struct {
    const Strings *names;
    const bool *nameless;
    const uint8_t *min_levels; /* may be NULL */
    const Ranking *ranking;
    int last_zoom;
    Buffer firsts; /* by point: where its label first appears */
    Buffer script;
} NameIndex;

/* Levels must come in rising order. The last one makes the script. */
bool name_index_add_level(NameIndex *index, const Level *level, const Slicing *slicing,
                          Error *error);

/* The finished script, which the index owns. NULL if memory runs out. */
const char *name_index_finish(NameIndex *index);
void name_index_free(NameIndex *index);

#endif
