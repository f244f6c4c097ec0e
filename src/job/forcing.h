/* --force: labels that must appear. */
#ifndef TMAP_JOB_FORCING_H
#define TMAP_JOB_FORCING_H

#include "place/placer.h"
#include "table/points.h"

/* Moves the forced points to the top, keeping all other order. False if memory is short. */
bool promote_forced(Ranking *ranking, const Points *points, uint32_t *count);

/* Fails, naming them, if forced points have no label. */
bool check_forced(const Points *points, const Ranking *ranking, uint32_t count,
                  const Placer *placer, int zoom, bool may_be_outside, Error *error);

#endif
