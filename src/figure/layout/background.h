/* What lies under the data: a base map and its graticule, and the picture of --underlay. */
#ifndef TMAP_FIGURE_LAYOUT_BACKGROUND_H
#define TMAP_FIGURE_LAYOUT_BACKGROUND_H

#include <cairo.h>

#include "figure/layout/page_layout.h"
#include "scene/basemap/backdrop.h"

typedef struct {
    cairo_surface_t *pixels; /* NULL without --underlay */
    Underlay underlay;
    Backdrop *backdrop; /* NULL unless there is a map or an underlay */
} Background;

/* It must be all 0. Call background_free either way. */
bool background_load(Background *background, const Settings *settings, const DataLayers *layers,
                     const PageLayout *page, Reporter *reporter, Error *error);
void background_free(Background *background);

#endif
