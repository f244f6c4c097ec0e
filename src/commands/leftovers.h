/* Files of an earlier run that would pass for part of this one: those beside a PNG that is drawn
 * over, and pictures whose numbers this run does not reach. They are listed before the outputs are
 * published. Those that no output then replaces are removed if they are ours, or else warned of. */
#ifndef TMAP_COMMANDS_LEFTOVERS_H
#define TMAP_COMMANDS_LEFTOVERS_H

#include "figure/command_run.h"

/* For a PNG that the run draws. */
void leftovers_add_beside(CommandRun *run, const char *picture);

/* `paths` names all that a numbered series could hold, in order. Only an unbroken row of our own
 * pictures from its start is taken for one earlier run, and removed if `may_remove`. */
void leftovers_add_series(CommandRun *run, const GPtrArray *paths, bool may_remove);

/* Call it once the outputs are published. */
void leftovers_settle(const CommandRun *run);

#endif
