/* Drawing levels as pictures, which render and regress share. */
#ifndef TMAP_JOB_RENDER_H
#define TMAP_JOB_RENDER_H

#include "job/commands.h"

/* Places all of the run's levels and writes their rows to the placements files, a list of paths.
 * Draws those from `first_drawn` on to the run's outputs. */
bool render_levels(Run *run, int first_drawn, const GPtrArray *placements, Error *error);

#endif
