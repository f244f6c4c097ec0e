/* Whether a label keeps to the problem's side of its point. */
#ifndef TMAP_PLACE_GEOMETRY_SIDES_H
#define TMAP_PLACE_GEOMETRY_SIDES_H

#include "place/geometry/footprint.h"

/* `areas` may be NULL. */
bool side_allows(const FixedPage *page, const AreaGrid *areas, const Footprint *label);

/* As in candidate_penalty. A name reads best straight out from its point. */
unsigned side_penalty(const FixedPage *page, const AreaGrid *areas, const Footprint *label);

#endif
