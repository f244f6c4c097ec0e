/* The commands, each in a file of its own, and what they are given. */
#ifndef TMAP_JOB_COMMANDS_H
#define TMAP_JOB_COMMANDS_H

#include "base/output.h"
#include "base/report.h"
#include "job/options.h"

typedef struct {
    const Options *options;
    Reporter *reporter; /* NULL when quiet */
    Outputs *outputs;   /* published by the caller, if the command succeeds */
    GString *summary;   /* reported after that */
    bool differs;       /* a comparison found more than was allowed */
} Run;

typedef bool CommandFn(Run *run, Error *error);

CommandFn run_render, run_place, run_tiles, run_pack, run_diff, run_regress;

/* COMMANDS if there is none of this name. */
Command command_named(const char *name);

#endif
