/* A viewport's boxes, discs and segments, found by area. */
#ifndef TMAP_PLACE_GEOMETRY_OBSTACLE_SET_H
#define TMAP_PLACE_GEOMETRY_OBSTACLE_SET_H

#include "place/geometry/conflicts.h"
#include "place/geometry/occupancy.h"

typedef struct {
    ObstacleKind kind;
    FixedPoint from, to;
    Fixed radius;
    unsigned cost;
    uint32_t series;
} FixedObstacle;

/* Starts as {0}. */
typedef struct {
    FixedObstacle *items;
    uint32_t capacity;
    bool has_series;
    Occupancy hard, soft; /* an occupant's item is its place in `items` */
} ObstacleSet;

/* Allocates only if there are more than ever before. False if memory is short. */
bool obstacle_set_fill(ObstacleSet *set, const FixedPage *page, const Viewport *viewport);
void obstacle_set_free(ObstacleSet *set);

/* Whether the label's box and leader are clear of every obstacle that has no cost. */
bool obstacle_set_allows(const ObstacleSet *set, const Footprint *footprint);

/* Whether its point is on a series, and its text on another, or with `minds_near` as near to that
 * as to its own marker. */
bool obstacle_set_rivals(const ObstacleSet *set, const FixedPage *page, const Footprint *footprint,
                         bool minds_near);

/* The cost of those under its text, and a little for those that its leader crosses. */
unsigned obstacle_set_cost(const ObstacleSet *set, const FixedPage *page,
                           const Footprint *footprint);

#endif
