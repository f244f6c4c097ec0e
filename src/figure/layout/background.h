/* What lies under the points: the layers' lines and areas, a graticule, and the picture of
 * --underlay. */
#ifndef TMAP_FIGURE_LAYOUT_BACKGROUND_H
#define TMAP_FIGURE_LAYOUT_BACKGROUND_H

#include <cairo.h>

#include "figure/layout/page_layout.h"
#include "scene/basemap/backdrop.h"

typedef struct {
    cairo_surface_t *pixels; /* NULL without --underlay */
    Underlay underlay;
    Backdrop *backdrop; /* NULL unless there is a map, a shape or an underlay */
    Backdrop *insets[MOST_INSETS];
    Outlines inset_regions; /* in the main view */
} Background;

/* It must be all 0. The layers' highlights learn what the world has. Call background_free either
 * way. */
bool background_load(Background *background, const Settings *settings, DataLayers *layers,
                     const PageLayout *page, Reporter *reporter, Error *error);
void background_free(Background *background);

/* Panel 0 is the main view, and the insets follow. NULL if it has none. */
static inline const Basemap *panel_basemap(const Background *background, unsigned panel) {
    const Backdrop *backdrop = panel ? background->insets[panel - 1] : background->backdrop;
    return backdrop ? backdrop_basemap(backdrop) : NULL;
}

static inline Canvas panel_canvas(const PageLayout *page, unsigned panel, Canvas canvas) {
    return panel ? inset_canvas(&page->insets, panel - 1, canvas) : canvas;
}

/* Each inset lies over the main view's. */
void scene_add_background(Scene *scene, const Background *background, const PageLayout *page,
                          Canvas canvas);

#endif
