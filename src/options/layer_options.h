/* One value of --add or --basemap, such as "rivers.gpkg|layer=main|stroke=blue|width=0.8". Its
 * settings are options of the table. */
#ifndef TMAP_OPTIONS_LAYER_OPTIONS_H
#define TMAP_OPTIONS_LAYER_OPTIONS_H

#include "options/options.h"

/* The text without its settings, for the caller to free. A file's name may itself have bars. */
char *layer_source(const char *text);

static inline bool is_world(const char *source) {
    return g_str_equal(source, "world");
}

/* Makes a layer's options from the command's, with its source as their input. `command` may be
 * NULL. Call options_free either way. */
bool layer_options_read(Options *layer, const Options *command, const char *text, Error *error);

#endif
