/* A digest of all that decides how tiles look, so that runs and shards can tell if they agree. */
#ifndef TMAP_COMMANDS_FINGERPRINT_H
#define TMAP_COMMANDS_FINGERPRINT_H

#include "figure/figure.h"

/* As TileSet holds it, to g_free: the digest of the job, the release, and the digest of what the
 * job loaded, which only one release can compare. */
char *fingerprint_of(const Figure *figure);

#endif
