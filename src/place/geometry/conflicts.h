/* What two labels do to each other: collide, or leave a reader in doubt of which point one names.
 * docs/algorithm.md states the rules. */
#ifndef TMAP_PLACE_GEOMETRY_CONFLICTS_H
#define TMAP_PLACE_GEOMETRY_CONFLICTS_H

#include "place/geometry/footprint.h"

/* A set of these bits. A collision comes alone. */
typedef unsigned Conflict;
enum { FIRST_IN_DOUBT = 1, SECOND_IN_DOUBT = 2, COLLISION = 4 };

/* They collide if boxes are nearer than the spacing, or a text covers the other's marker, or a
 * leader crosses the other's box or leader. This covers the page's deeper levels too. */
Conflict footprints_conflict(const FixedPage *page, const Footprint *first,
                             const Footprint *second);

/* What another point's marker does to a label: nothing, FIRST_IN_DOUBT or COLLISION. */
Conflict marker_conflict(const FixedPage *page, const Footprint *label, FixedPoint centre,
                         Fixed radius);

/* Whether, on a crowded map, that marker and the label's own would read as one blot. */
bool markers_fuse(const FixedPage *page, const Footprint *label, uint32_t point, FixedPoint centre,
                  Fixed radius);

bool box_meets_marker(FixedBox box, FixedPoint centre, Fixed radius);
bool leader_meets_marker(const Footprint *footprint, FixedPoint centre, double radius);
bool leader_meets_box(const Footprint *footprint, FixedBox box);
bool leader_crosses(const Footprint *footprint, FixedPoint from, FixedPoint to);
bool segment_meets_box(FixedPoint from, FixedPoint to, FixedBox box);

#endif
