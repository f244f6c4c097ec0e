/* The room that a label takes at a position: its box, its marker and perhaps a leader line. */
#ifndef TMAP_PLACE_FOOTPRINT_H
#define TMAP_PLACE_FOOTPRINT_H

#include "place/field.h"

/* Spots 1 to 4 are the corners and 5 to 8 the sides. Leaders follow, ring by ring outwards. */
enum {
    NEAR_SPOTS = 8,
    LEADER_DIRECTIONS = 24,
    LEADER_RINGS = 9,
    ALL_SPOTS = NEAR_SPOTS + LEADER_DIRECTIONS * LEADER_RINGS
};

typedef struct {
    TickBox box;
    Anchor at;
    Tick radius;
    bool has_leader; /* from the point to the nearest point of the box */
} Footprint;

Footprint footprint_of(const Field *field, uint32_t point, Spot spot);
TickBox footprint_bounds(const Footprint *footprint);

/* Boxes overlap, or a text covers the other's marker, or a leader crosses the other's box or
 * leader. */
bool footprints_collide(const Field *field, const Footprint *a, const Footprint *b);

bool box_meets_marker(TickBox box, Anchor centre, Tick radius);
bool leader_meets_marker(const Footprint *footprint, Anchor centre, Tick radius);
bool leader_meets_box(const Footprint *footprint, TickBox box);

Tick marker_radius(const Field *field, uint32_t point);

/* How much worse a position looks than the preferred corner. */
unsigned spot_penalty(Spot spot);

static inline TickBox corner_box_at(Anchor at, TickSize size, unsigned corner) {
    Tick left = corner & CORNER_WEST_BIT ? at.x - size.width : at.x;
    Tick top = corner & CORNER_SOUTH_BIT ? at.y : at.y - size.height;
    return (TickBox){left, top, left + size.width, top + size.height};
}

#endif
