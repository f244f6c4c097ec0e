/* One value of --basemap, such as "rivers.gpkg|layer=main|stroke=blue|width=0.8". */
#ifndef TMAP_SCENE_BASEMAP_LAYER_SPEC_H
#define TMAP_SCENE_BASEMAP_LAYER_SPEC_H

#include "scene/style/style.h"

enum { MOST_BASEMAP_LAYERS = 12, WIDEST_STROKE = 100 };

typedef struct {
    char *source;   /* "world" or a path */
    char *layer;    /* within a GIS file; may be NULL */
    char *encoding; /* of its text; may be NULL */
    ColourChoice fill, stroke;
    double width; /* negative if not chosen */
} LayerSpec;

/* The text without its settings, for the caller to free. A file's name may itself have bars. */
char *layer_spec_source(const char *text);

/* False if a setting is wrong. Call layer_spec_free either way. */
bool layer_spec_read(LayerSpec *spec, const char *text);
void layer_spec_free(LayerSpec *spec);

static inline bool layer_spec_is_world(const LayerSpec *spec) {
    return g_str_equal(spec->source, "world");
}

#endif
