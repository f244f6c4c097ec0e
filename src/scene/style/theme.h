/* The usual colours on a light or a dark page. */
#ifndef TMAP_SCENE_STYLE_THEME_H
#define TMAP_SCENE_STYLE_THEME_H

#include "scene/style/style.h"

typedef struct {
    Colour paper, title, axis, leader;
    Colour dot, sparse_dot;
    Colour text_colours[TIERS];
    Colour map_markers[TIERS], chart_markers[TIERS], sparse_chart_marker;
    Colour accents[4]; /* for the markers of added layers */
    Colour grid, graticule, land, border;
    struct {
        Colour dot, sparse_dot, graticule;
    } over_basemap; /* where blue dots would pass for lakes, and the sea hide a faint line */
} Theme;

bool theme_is_dark(const StyleOptions *options);
Theme theme_of(const StyleOptions *options);

#endif
