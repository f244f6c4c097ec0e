/* What one run of a command is given, and what it leaves for its caller. */
#ifndef TMAP_FIGURE_COMMAND_RUN_H
#define TMAP_FIGURE_COMMAND_RUN_H

#include "base/output.h"
#include "base/report.h"
#include "options/options.h"
#include "placements/placements.h"

/* The row lives until the call returns. Its number in the input is from 1. */
typedef void PlacementFn(void *context, const Placement *row, uint32_t row_number);

typedef struct {
    const Options *options;
    Reporter *reporter;          /* NULL when quiet */
    Outputs *outputs;            /* published by the caller, if the command succeeds */
    GString *summary;            /* reported after that */
    GTree *leftovers;            /* by path, or NULL; the caller settles them then, and frees it */
    bool differs;                /* a comparison found more than was allowed */
    PlacementFn *take_placement; /* if set, is given every row of placements, in order */
    void *placement_context;
} CommandRun;

#endif
