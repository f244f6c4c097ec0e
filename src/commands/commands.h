/* The commands, each in a file of its own. */
#ifndef TMAP_COMMANDS_COMMANDS_H
#define TMAP_COMMANDS_COMMANDS_H

#include "figure/command_run.h"

typedef bool CommandFn(CommandRun *run, Error *error);

CommandFn run_render, run_place, run_tiles, run_pack, run_diff, run_regress;

/* Places all of the run's levels and writes their rows to the placements files, a list of paths.
 * Draws them to `pngs`, a path for each level, or if that is NULL to the run's outputs. */
bool render_levels(CommandRun *run, const GPtrArray *pngs, const GPtrArray *placements,
                   Error *error);

#endif
