/* The file of the bundled base map. Its format is in data/README.md. */
#ifndef TMAP_VIEW_OUTLINES_WORLD_H
#define TMAP_VIEW_OUTLINES_WORLD_H

#include "input/cells.h"
#include "view/outlines/outlines.h"

typedef enum {
    WORLD_LAND,
    WORLD_COUNTRIES,
    WORLD_BORDERS,
    WORLD_DISPUTED, /* borders, and lines of control */
    WORLD_DIVISIONS,
    WORLD_LAKES,
    WORLD_RIVERS,
    WORLD_SEAS, /* this and the next are never drawn, and only hold names */
    WORLD_DIVISION_AREAS,
    WORLD_PARTS
} WorldPart;

/* Each part comes at these many details, coarsest first. */
enum { WORLD_DETAILS = 3, MOST_COUNTRIES = 511 };

/* Countries are numbered from 1. */
typedef struct {
    bool holds[MOST_COUNTRIES + 1];
} CountrySet;

typedef struct {
    char *path;
    GMappedFile *mapped;
    Span entries, blocks;
    GArray *names; /* of Span: the languages, and then a line for each feature, countries first */
} WorldFile;

/* Reads only the index. Call world_close either way. */
bool world_open(WorldFile *file, Error *error);
void world_close(WorldFile *file);

/* The step of world_open that finds the index, for a file that has only its path. */
bool world_read_index(WorldFile *file, Span bytes, Error *error);

/* The names and codes that a country is known by, for g_strfreev. NULL beyond the last. */
char **world_country_aliases(const WorldFile *file, unsigned country);

/* Each is for g_free. The first is "" if the feature is not to be named. The second is a shorter
 * one, which only English has, or "". `language` is a tag, or NULL. */
void world_feature_name(const WorldFile *file, unsigned feature, const char *language, char **name,
                        char **short_name);

/* The coarsest detail that looks smooth at this scale. */
int world_detail_at(double metres_per_unit);

/* About how far a line of this detail may be from the truth, in metres. */
double world_error_of(int detail);

typedef struct {
    WorldPart part;
    int detail;
    const CountrySet *countries; /* NULL for all */
    double metres_per_unit;      /* what shows only at a closer scale is left out */
} WorldSelection;

/* What an outline's tag holds: its feature, or 0 if it has no name. A country's tag is its number.
 */
static inline unsigned tag_feature(uint32_t tag) {
    return tag & 0xFFFF;
}

/* And the most metres to the page unit at which it shows. */
static inline double tag_coarsest_scale(uint32_t tag) {
    return tag >> 16 ? 10.0 * (tag >> 16) : INFINITY;
}

/* Reads the blocks that meet the builder's clip. */
bool world_read(const WorldFile *file, WorldSelection selection, OutlineBuilder *builder,
                Error *error);

/* The content of one block. `kind` is OUTLINE_LINE or OUTLINE_AREA, and `path` is for messages. */
bool world_decode_rings(OutlineBuilder *builder, OutlineKind kind, Span bytes, const char *path,
                        Error *error);

#endif
