/* Why a point has no label: the most important label in the way of any place beside it. */
#ifndef TMAP_PLACE_TOP_BLOCKER_H
#define TMAP_PLACE_TOP_BLOCKER_H

#include "place/layout.h"

typedef struct {
    uint32_t point;  /* NO_POINT if no label is in the way */
    bool fits_frame; /* at some position; only those count, and none on an obstacle */
} TopBlocker;

TopBlocker find_top_blocker(const Layout *layout, uint32_t point);

#endif
