/* What a tile folder says about each shard in it. docs/tiles.md has the format. */
#ifndef TMAP_TILES_MANIFEST_H
#define TMAP_TILES_MANIFEST_H

#include <glib.h>
#include <jansson.h>

#include "tiles/store.h"

#define MANIFEST_FOLDER "trellismap-manifest"

typedef struct {
    TileSet set;
    bool finished;
    uint64_t tile_count; /* once finished */
    json_t *files;       /* the SHA-256 of each file beside the tiles, by name */
} Manifest;

/* A manifest as read from a folder. It owns the text and files that it points to. */
typedef struct {
    Manifest manifest;
    const char *folder; /* the caller's */
    json_t *document;
} FoundManifest;

/* The path of one of a shard's records, such as ".json" or ".list", to g_free. */
char *manifest_path(const char *folder, const TileSet *set, const char *ending);

bool manifest_write(const char *folder, const Manifest *manifest, Outputs *outputs, Error *error);

/* An empty array of FoundManifest, and how to add all of a folder's to it. */
GArray *manifests_new(void);
bool manifests_read(GArray *found, const char *folder, Error *error);

/* Whether two shards are parts of one set, divided the same way. */
bool same_tile_set(const TileSet *a, const TileSet *b);

/* A JSON string of a user's text, mended if it is not UTF-8. NULL gives null. */
json_t *manifest_text(const char *text);

#endif
