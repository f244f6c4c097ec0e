/* The labels of a sparse view apart from the layout, where they may collide while untangling. */
#ifndef TMAP_PLACE_KNOTS_H
#define TMAP_PLACE_KNOTS_H

#include "base/random.h"
#include "place/layout.h"

enum { MOST_KNOTS = 800, FORBIDDEN = UINT16_MAX };

typedef struct {
    uint32_t point;
    Spot spot; /* TMAP_UNPLACED while the label is dropped */
    int collisions;
    Footprint footprint;
    TickBox bounds, reach;          /* at its spot, and at any */
    uint16_t prices[ALL_SPOTS + 1]; /* by spot, one more than knot_price; 0 until asked for */
} Knot;

struct Knots {
    Layout *layout; /* with only the held labels in it */
    Random random;
    int count;
    Knot knots[MOST_KNOTS];
    uint16_t weights[MOST_KNOTS * MOST_KNOTS]; /* count by count: a pair's cost of colliding */
};

/* For a knot whose point is set. It starts dropped. */
void knot_init(Knots *knots, Knot *knot);

/* How bad the position looks, or FORBIDDEN if something that cannot move is in the way. */
unsigned knot_price(const Knots *knots, Knot *knot, Spot spot);

/* Moves a label, and adds `pressure` to the weight of each collision that it then has. */
void knots_move(Knots *knots, int index, Spot spot, unsigned pressure);

/* Of its own spot, some close to that and some anywhere, the one with the least sum of price and
 * collision weights. */
Spot knots_better_spot(Knots *knots, int index);

#endif
