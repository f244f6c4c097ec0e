/* Annealing in which labels may collide at a price that rises until none do. A crowded cluster
 * needs all of its leaders rearranged at once, which no chain of legal moves reaches. */
#include "base/random.h"
#include "place/scenery.h"
#include "place/stages.h"
#include "place/survey.h"

enum { ROUNDS = 64, STEPS_PER_LABEL = 400, MOST_ROUND_STEPS = 80000, BEST_EFFORT_FACTOR = 8 };
enum { FIRST_HEAT = 50 << 8, FIRST_COLLISION_PRICE = 40 << 8, DROP_PRICE = 700 };

typedef struct {
    Layout *layout;
    uint32_t count;
    Random random;
    unsigned collision_price;
} Tangle;

typedef struct {
    const Tangle *tangle;
    uint32_t point;
    unsigned count, most;
    int change; /* to add to each other label's count of collisions */
} Tally;

static bool tally_collision(void *context, uint32_t other) {
    Tally *tally = context;
    Layout *layout = tally->tangle->layout;
    if (other == tally->point)
        return true;
    if (layout->marks[other] & MARK_HELD) {
        tally->count = tally->most + 1;
        return false;
    }
    if (tally->change)
        layout->knots[layout->queue[other]].collisions += tally->change;
    return ++tally->count <= tally->most;
}

/* More than `most` if there are more, or if a held label is among them. */
static unsigned count_collisions(const Tangle *tangle, uint32_t point, Spot spot, unsigned most,
                                 int change) {
    Tally tally = {tangle, point, 0, most, change};
    if (spot)
        layout_search(tangle->layout, point, spot, tally_collision, &tally);
    return tally.count;
}

static void move(const Tangle *tangle, Knot *knot, Spot spot) {
    count_collisions(tangle, knot->point, tangle->layout->spots[knot->point], MOST_KNOTS, -1);
    layout_move(tangle->layout, knot->point, spot);
    knot->collisions = (int)count_collisions(tangle, knot->point, spot, MOST_KNOTS, 1);
}

static void list_options(const Layout *layout, Knot *knot, uint32_t place, uint32_t count) {
    knot->option_count = 1;
    knot->options[0] = TMAP_UNPLACED;
    knot->prices[TMAP_UNPLACED] = (uint16_t)(DROP_PRICE + DROP_PRICE * (count - place) / count);
    for (Spot spot = 1; spot; spot = layout_next_spot(layout, spot, true)) {
        if (spot != knot->first_spot && !scenery_allows(layout, knot->point, spot))
            continue;
        knot->options[knot->option_count++] = spot;
        knot->prices[spot] = (uint16_t)scenery_penalty(layout, knot->point, spot);
    }
}

/* Returns false if the view is too crowded for this, or has nothing to gain. */
static bool gather_knots(Tangle *tangle) {
    Layout *layout = tangle->layout;
    const Ranking *ranking = layout->problem->ranking;
    bool tangled = false;
    for (const uint32_t *next = ranking->order; next < ranking->order + ranking->count; next++) {
        if (!field_competes(&layout->field, *next) || layout->marks[*next] & MARK_HELD)
            continue;
        if (tangle->count == MOST_KNOTS || tangle->count > 2 * layout->placed + 8)
            return false;
        layout->queue[*next] = tangle->count;
        layout->knots[tangle->count++] = (Knot){.point = *next, .first_spot = layout->spots[*next]};
        tangled |= !layout->spots[*next] || layout->spots[*next] > NEAR_SPOTS;
    }
    for (uint32_t i = 0; tangled && i < tangle->count; i++) {
        layout_measure(layout, layout->knots[i].point);
        list_options(layout, &layout->knots[i], i, tangle->count);
    }
    return tangled;
}

/* About -log2 of a uniform number, in 256ths. */
static unsigned random_luck(uint64_t bits) {
    int zeros = __builtin_clzll(bits | 1U << 16);
    return (unsigned)(zeros + 1) * 256 - (unsigned)(bits << zeros >> 55 & 255);
}

static void step(Tangle *tangle, unsigned heat) {
    Knot *knot = &tangle->layout->knots[random_index(&tangle->random, tangle->count)];
    /* The lesser of two draws favours the near positions, which come first. */
    uint32_t first = random_index(&tangle->random, knot->option_count),
             second = random_index(&tangle->random, knot->option_count);
    Spot now = tangle->layout->spots[knot->point],
         spot = knot->options[first < second ? first : second];
    unsigned budget = knot->prices[now] + (unsigned)knot->collisions * tangle->collision_price +
                      (random_luck(random_next(&tangle->random)) * heat >> 16);
    if (spot == now || knot->prices[spot] > budget)
        return;
    unsigned most = (budget - knot->prices[spot]) / tangle->collision_price;
    if (count_collisions(tangle, knot->point, spot, most, 0) <= most)
        move(tangle, knot, spot);
}

/* Drops what still collides, least important first, and goes back to the start if that was better.
 */
static void settle(const Tangle *tangle) {
    Layout *layout = tangle->layout;
    int64_t gain = 0;
    for (Knot *knot = layout->knots + tangle->count; knot-- > layout->knots;) {
        if (knot->collisions)
            move(tangle, knot, TMAP_UNPLACED);
        gain += (int64_t)label_worth(layout, knot->point) *
                (!knot->first_spot - !layout->spots[knot->point]);
    }
    for (uint32_t i = 0; gain < 0 && i < tangle->count; i++)
        layout_move(layout, layout->knots[i].point, layout->knots[i].first_spot);
}

void run_untangling(Layout *layout) {
    Tangle tangle = {.layout = layout};
    if (!gather_knots(&tangle))
        return;
    uint32_t steps = tangle.count * STEPS_PER_LABEL < MOST_ROUND_STEPS
                         ? tangle.count * STEPS_PER_LABEL
                         : MOST_ROUND_STEPS;
    steps *= layout->problem->effort == EFFORT_BEST ? BEST_EFFORT_FACTOR : 1;
    unsigned heat = FIRST_HEAT, price = FIRST_COLLISION_PRICE; /* both in 256ths */
    for (int round = 0; round < ROUNDS; round++) {
        tangle.collision_price = price >> 8;
        for (uint32_t i = 0; i < steps; i++)
            step(&tangle, heat);
        heat -= heat / 20;
        price += price / 17;
    }
    settle(&tangle);
}
