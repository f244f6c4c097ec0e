#include "place/knots.h"

#include <limits.h>
#include <string.h>

#include "place/scenery.h"

enum { LEAPS = 64, NUDGES = 16, LONGEST_NUDGE = 3 };

void knot_init(Knots *knots, Knot *knot) {
    layout_measure(knots->layout, knot->point);
    const Field *field = &knots->layout->field;
    Footprint farthest = footprint_of(field, knot->point, leader_spot(LEADER_RINGS - 1, 0));
    Anchor at = farthest.at;
    Tick across = farthest.box.right - at.x,
         down = farthest.box.left - at.x + farthest.box.bottom - farthest.box.top;
    knot->reach = (TickBox){at.x - across, at.y - down, at.x + across, at.y + down};
    knot->spot = TMAP_UNPLACED;
    knot->collisions = 0;
    memset(knot->prices, 0, sizeof knot->prices);
}

unsigned knot_price(const Knots *knots, Knot *knot, Spot spot) {
    uint16_t *price = &knot->prices[spot];
    if (!*price)
        *price = layout_is_free(knots->layout, knot->point, spot)
                     ? (uint16_t)(scenery_penalty(knots->layout, knot->point, spot) + 1)
                     : FORBIDDEN;
    return *price == FORBIDDEN ? FORBIDDEN : *price - 1U;
}

static void count_collisions(Knots *knots, int index, int change, unsigned pressure) {
    Knot *knot = &knots->knots[index];
    for (int i = 0; i < knots->count; i++) {
        Knot *other = &knots->knots[i];
        if (!boxes_overlap(knot->bounds, other->bounds) || i == index || !other->spot ||
            !footprints_collide(&knots->layout->field, &knot->footprint, &other->footprint))
            continue;
        knot->collisions += change;
        other->collisions += change;
        uint16_t *weight = &knots->weights[index * knots->count + i];
        if (*weight + pressure <= UINT16_MAX)
            *weight = knots->weights[i * knots->count + index] = (uint16_t)(*weight + pressure);
    }
}

void knots_move(Knots *knots, int index, Spot spot, unsigned pressure) {
    Knot *knot = &knots->knots[index];
    if (knot->collisions)
        count_collisions(knots, index, -1, 0);
    knot->spot = spot;
    if (!spot)
        return;
    knot->footprint = footprint_of(&knots->layout->field, knot->point, spot);
    knot->bounds = footprint_bounds(&knot->footprint);
    count_collisions(knots, index, 1, pressure);
}

/* Near positions come up more often than far ones. */
static Spot random_spot(Knots *knots) {
    uint64_t bits = random_next(&knots->random);
    if (bits % 16 == 0)
        return (Spot)(1 + (bits >> 4) % (knots->layout->problem->sides ? NEAR_SPOTS : CORNERS));
    return leader_spot((unsigned)((bits >> 32) % LEADER_RINGS), (unsigned)(bits >> 4 & 0xFFFFFF));
}

static Spot nudged(Knots *knots, Spot spot) {
    int ring = (int)leader_ring(spot) + (int)random_index(&knots->random, 2 * LONGEST_NUDGE + 1) -
               LONGEST_NUDGE;
    unsigned turn =
        LEADER_DIRECTIONS + random_index(&knots->random, 2 * LONGEST_NUDGE + 1) - LONGEST_NUDGE;
    return leader_spot((unsigned)(ring < 0              ? 0
                                  : ring < LEADER_RINGS ? ring
                                                        : LEADER_RINGS - 1),
                       spot_direction(spot) + turn);
}

typedef struct {
    TickBox bounds;
    const Footprint *footprint;
    unsigned weight;
} Neighbour;

/* Gives up on reaching `limit`. */
static unsigned cost_at(const Knots *knots, Knot *knot, Spot spot, Neighbour *near, int count,
                        unsigned limit) {
    unsigned least_price = knot->prices[spot] ? knot_price(knots, knot, spot) : spot_penalty(spot),
             cost = least_price;
    if (cost >= limit || cost == FORBIDDEN)
        return UINT_MAX;
    const Field *field = &knots->layout->field;
    Footprint footprint = footprint_of(field, knot->point, spot);
    TickBox bounds = footprint_bounds(&footprint);
    for (int i = 0; i < count; i++) {
        if (!boxes_overlap(bounds, near[i].bounds) ||
            !footprints_collide(field, &footprint, near[i].footprint))
            continue;
        /* What blocks one position tends to block the next, so it is tried earlier from now on. */
        Neighbour blocker = near[i];
        near[i] = near[i / 4];
        near[i / 4] = blocker;
        cost += blocker.weight;
        if (cost >= limit)
            return UINT_MAX;
    }
    unsigned price = knot_price(knots, knot, spot);
    return price == FORBIDDEN ? UINT_MAX : cost - least_price + price;
}

Spot knots_better_spot(Knots *knots, int index) {
    Knot *knot = &knots->knots[index];
    Neighbour near[MOST_KNOTS];
    int count = 0;
    for (int i = 0; i < knots->count; i++) {
        const Knot *other = &knots->knots[i];
        if (i != index && other->spot && boxes_overlap(knot->reach, other->bounds))
            near[count++] = (Neighbour){other->bounds, &other->footprint,
                                        knots->weights[index * knots->count + i]};
    }
    Spot best = knot->spot;
    unsigned least = best ? cost_at(knots, knot, best, near, count, UINT_MAX) : UINT_MAX;
    for (int i = 0; i < LEAPS + NUDGES; i++) {
        Spot spot = i >= LEAPS && best ? nudged(knots, best) : random_spot(knots);
        unsigned cost = cost_at(knots, knot, spot, near, count, least);
        best = cost < least ? spot : best;
        least = cost < least ? cost : least;
    }
    return best;
}
