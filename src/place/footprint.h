/* The room that a label takes at a position: its box, its marker and perhaps a leader line. */
#ifndef TMAP_PLACE_FOOTPRINT_H
#define TMAP_PLACE_FOOTPRINT_H

#include "place/field.h"

/* Spots 1 to 4 are the corners and 5 to 8 the sides. Leaders follow, ring by ring outwards. */
enum {
    NEAR_SPOTS = 8,
    LEADER_DIRECTIONS = 96,
    LEADER_RINGS = 41,
    ALL_SPOTS = NEAR_SPOTS + LEADER_DIRECTIONS * LEADER_RINGS
};

/* A search through all leaders takes only every fourth ring and direction. */
enum { COARSE_STEP = 4, COARSE_SPOTS = ALL_SPOTS / (COARSE_STEP * COARSE_STEP) };

static inline Spot leader_spot(unsigned ring, unsigned direction) {
    return (Spot)(NEAR_SPOTS + 1 + ring * LEADER_DIRECTIONS + direction % LEADER_DIRECTIONS);
}

/* 0 for a position beside the point. */
static inline unsigned leader_ring(Spot spot) {
    return spot > NEAR_SPOTS ? (spot - NEAR_SPOTS - 1U) / LEADER_DIRECTIONS : 0;
}

/* In steps anticlockwise from the east. */
static inline unsigned spot_direction(Spot spot) {
    static const unsigned EIGHTHS[NEAR_SPOTS] = {1, 7, 3, 5, 2, 6, 0, 4};
    return spot > NEAR_SPOTS ? (spot - NEAR_SPOTS - 1U) % LEADER_DIRECTIONS
                             : EIGHTHS[spot - 1] * LEADER_DIRECTIONS / 8;
}

static inline unsigned next_coarse_leader(Spot spot) {
    unsigned direction = spot_direction(spot) + COARSE_STEP;
    return leader_spot(leader_ring(spot) + direction / LEADER_DIRECTIONS * COARSE_STEP, direction);
}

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

/* The leader whose end is nearest to this offset from the point, in page units. */
Spot leader_to(const Field *field, uint32_t point, Point end);

#endif
