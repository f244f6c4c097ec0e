/* The colours of a base map: those that were chosen, and the rest to suit them and the paper. */
#ifndef TMAP_SCENE_BASEMAP_COLOURS_H
#define TMAP_SCENE_BASEMAP_COLOURS_H

#include "scene/basemap/request.h"

typedef struct {
    Colour sea; /* NO_COLOUR where the background stands for it */
    Colour lake, land, highlight;
    Colour coast, river, border, division;
    Colour land_name, water_name;
    Colour area, line; /* of a layer that is no base map */
} BasemapColours;

BasemapColours basemap_colours(const BasemapRequest *request, const StyleOptions *layer);

#endif
