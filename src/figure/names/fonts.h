/* A typesetter for each font that the layers ask for. */
#ifndef TMAP_FIGURE_NAMES_FONTS_H
#define TMAP_FIGURE_NAMES_FONTS_H

#include "figure/settings.h"
#include "scene/basemap/request.h"

/* Starts as {0}. */
typedef struct {
    unsigned count;
    struct {
        const char *font;
        Typesetter *typesetter;
    } list[1 + MOST_BASEMAP_LAYERS + MOST_ADDED_LAYERS]; /* the command's comes first */
} Fonts;

/* Call fonts_free either way. */
bool fonts_load(Fonts *fonts, const Settings *settings, Error *error);
void fonts_free(Fonts *fonts);

/* For the command's options or a layer's. NULL if none are loaded. */
Typesetter *typesetter_for(const Fonts *fonts, const Options *options);

void fonts_report_missing(const Fonts *fonts, Reporter *reporter);

#endif
