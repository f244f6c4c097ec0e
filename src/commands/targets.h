/* Checks on the files that a job is about to write. */
#ifndef TMAP_COMMANDS_TARGETS_H
#define TMAP_COMMANDS_TARGETS_H

#include "commands/commands.h"

/* Whether the job reads this file: as data, job file, --from, font, base map or underlay, or
 * beside one of those. */
bool is_job_input(const Options *options, const char *path);

/* A list of paths that it owns, holding --placements if that was given. */
GPtrArray *placements_targets(const Options *options);

/* Fails if one of these paths, --placements, --stats or --geojson is a file that the job reads, or
 * if two of them are the same. */
bool check_targets(const Options *options, const GPtrArray *targets, Error *error);

#define fail_shared_target(error, path)                                                            \
    fail_argument(error, "two outputs would both be written to %s", path)

/* As check_targets, for the one -o that tiles and pack take. Also fails if another output is
 * one of a tile folder's own files. */
bool check_tile_target(const Options *options, Error *error);

#endif
