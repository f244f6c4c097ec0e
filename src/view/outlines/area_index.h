/* Tells whether two places lie in the same area. A coarse raster has the area at one place in each
 * cell, and the few edges in a cell settle the rest of it, at any zoom level. Areas with one tag
 * count as one. */
#ifndef TMAP_VIEW_OUTLINES_AREA_INDEX_H
#define TMAP_VIEW_OUTLINES_AREA_INDEX_H

#include "view/outlines/outlines.h"

/* Starts as {0}. */
typedef struct {
    Buffer chains; /* a few edges each */
    Rect bounds;
    int columns, rows;
    double cells_per_unit;
    uint32_t *starts, *members; /* each cell's chains */
    uint32_t *codes;            /* of the areas at each cell's anchor */
} AreaIndex;

/* Borrows the outlines. It is right for places within `bounds`. False if memory is short. */
bool area_index_init(AreaIndex *index, const Outlines *outlines, Rect bounds);
void area_index_free(AreaIndex *index);

typedef enum {
    SAME_AREA, /* or both outside all areas */
    OTHER_AREA,
    ACROSS_COAST /* one is outside all areas */
} AreaRelation;

enum { MOST_COMPARED = 8 };

/* How each of the `places` lies to `from`. Threads may call this at once. */
void area_index_compare(const AreaIndex *index, Point from, const Point *places, unsigned count,
                        AreaRelation *relations);

/* Looks in MOST_COMPARED directions for a place at this distance that lies otherwise than `from`,
 * as wanted. */
bool area_index_find_near(const AreaIndex *index, Point from, double distance, AreaRelation wanted,
                          Point *found);

#endif
