/* What labels keep off that never moves: the frame's edge, obstacles, and the points' markers. */
#ifndef TMAP_PLACE_SCENERY_H
#define TMAP_PLACE_SCENERY_H

#include "place/layout.h"

/* Indexes the markers, if the layout has room for them. */
void scenery_prepare(Layout *layout, const Viewport *viewport);

/* Whether the label could lie there if no other did. */
bool scenery_allows(const Layout *layout, uint32_t point, Spot spot);

/* How bad the position looks: its own penalty, and more for each marker that it would hide. */
unsigned scenery_penalty(const Layout *layout, uint32_t point, Spot spot);

#endif
