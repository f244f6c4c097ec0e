/* The names of --highlight or --within, matched whatever their case and accents. */
#ifndef TMAP_SCENE_BASEMAP_HIGHLIGHTS_H
#define TMAP_SCENE_BASEMAP_HIGHLIGHTS_H

#include <glib.h>

#include "view/outlines/world.h"

typedef struct {
    const GPtrArray *wanted; /* borrowed; NULL for none */
    GPtrArray *folded;
    bool *found;
    GPtrArray *offered; /* for a suggestion */
} Highlights;

void highlights_init(Highlights *highlights, const GPtrArray *wanted);
void highlights_free(Highlights *highlights);

/* Whether a feature's name, in UTF-8, is among them. */
bool highlights_match(Highlights *highlights, const char *name);

/* Adds the countries of the bundled world that are among them. Returns whether any is. */
bool highlights_find_countries(Highlights *highlights, const WorldFile *file,
                               CountrySet *countries);

/* Fails for the first that nothing has matched. */
bool highlights_check(const Highlights *highlights, const char *option, Error *error);

#endif
