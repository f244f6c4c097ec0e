/* --repeat-distance, as the engine needs it. */
#ifndef TMAP_JOB_NAMESAKES_H
#define TMAP_JOB_NAMESAKES_H

#include "table/points.h"

/* Problem's `names`, to free. NULL if memory is short. */
uint32_t *number_names(const Points *points);

#endif
