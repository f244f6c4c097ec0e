/* --from: an earlier placements file as choices for the engine to hold. */
#ifndef TMAP_JOB_KEEPING_H
#define TMAP_JOB_KEEPING_H

#include "place/placer.h"
#include "table/placements_reader.h"
#include "table/points.h"

/* Appends the level's listed labels to `choices`: first those whose position was edited, since
 * someone wants them there, and then the rest by importance. False if memory is short. */
bool list_kept_choices(PlacementLevel level, const Points *points, const Ranking *ranking,
                       const Placer *placer, Buffer *choices);

#endif
