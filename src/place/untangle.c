/* A crowded cluster needs all of its leaders rearranged at once, which no chain of legal moves
 * reaches. So every label is put down, collisions and all. A colliding label moves to its cheapest
 * position, and each collision that remains grows dearer, until one of the pair gives way. */
#include <stdlib.h>

#include "place/knots.h"
#include "place/stages.h"

enum { FIRST_WEIGHT = 120, PRESSURE = 60, DROP_PRICE = 2000 };
enum {
    MOVES_TO_FIT = 50000,
    MOVES_PER_EASING = 2000,
    MOVES_TO_SHORTEN = 3000,
    MOVES_PER_TRIAL = 8
};
enum { BEST_EFFORT_FACTOR = 5 };

/* Lifts the labels into knots, most important first, unless the view is too crowded for this. */
static bool gather(Layout *layout, Knots *knots) {
    const Ranking *ranking = layout->problem->ranking;
    knots->layout = layout;
    knots->random = (Random){0};
    knots->count = 0;
    for (const uint32_t *next = ranking->order; next < ranking->order + ranking->count; next++) {
        if (!field_competes(&layout->field, *next) || layout->marks[*next] & MARK_HELD)
            continue;
        if (knots->count == MOST_KNOTS || (uint32_t)knots->count > 3 * layout->placed + 60)
            return false;
        knots->knots[knots->count++].point = *next;
    }
    for (int i = 0; i < knots->count; i++)
        knot_init(knots, &knots->knots[i]);
    for (int i = 0; i < knots->count; i++) {
        Spot spot = layout->spots[knots->knots[i].point];
        layout_move(layout, knots->knots[i].point, TMAP_UNPLACED);
        knots_move(knots, i, spot, 0);
    }
    return true;
}

static void set_weights(Knots *knots, uint16_t weight) {
    for (int i = 0; i < knots->count * knots->count; i++)
        knots->weights[i] = weight;
}

/* Old quarrels fade, or the weights would drown the prices and the leaders grow long. */
static void ease_weights(Knots *knots) {
    for (int i = 0; i < knots->count * knots->count; i++)
        knots->weights[i] = (uint16_t)(knots->weights[i] - (knots->weights[i] - FIRST_WEIGHT) / 8);
}

/* -1 if none collides. */
static int random_colliding(Knots *knots, int except) {
    int found[MOST_KNOTS];
    uint32_t count = 0;
    for (int i = 0; i < knots->count; i++) {
        found[count] = i;
        count += knots->knots[i].collisions > 0 && i != except;
    }
    return count ? found[random_index(&knots->random, count)] : -1;
}

static void fit_all(Knots *knots, int moves) {
    set_weights(knots, FIRST_WEIGHT);
    for (int round = 0; round < 4; round++)
        for (int i = 0; i < knots->count; i++)
            if (!knots->knots[i].spot)
                knots_move(knots, i, knots_better_spot(knots, i), 0);
    for (int move = 1, index = -1; move <= moves && (index = random_colliding(knots, index)) >= 0;
         move++) {
        knots_move(knots, index, knots_better_spot(knots, index), PRESSURE);
        if (move % MOVES_PER_EASING == 0)
            ease_weights(knots);
    }
    for (int i = knots->count; i-- > 0;)
        if (knots->knots[i].collisions)
            knots_move(knots, i, TMAP_UNPLACED, 0);
}

static int price_of(Knots *knots, int index, Spot spot) {
    return spot ? (int)knot_price(knots, &knots->knots[index], spot) : DROP_PRICE;
}

/* Lets one label take a cheaper position and the others make way. Undone unless that gains.
 * Returns the moves that it took. */
static int try_shortcut(Knots *knots, int index) {
    struct {
        int index;
        Spot spot;
    } journal[MOVES_PER_TRIAL];
    int moves = 0, gain = 0;
    for (; index >= 0 && moves < MOVES_PER_TRIAL && gain >= 0; moves++) {
        Spot before = knots->knots[index].spot, after = knots_better_spot(knots, index);
        journal[moves].index = index;
        journal[moves].spot = before;
        gain += price_of(knots, index, before) - price_of(knots, index, after);
        knots_move(knots, index, after, FIRST_WEIGHT);
        index = random_colliding(knots, index);
    }
    for (int undone = moves; (index >= 0 || gain < 0) && undone-- > 0;)
        knots_move(knots, journal[undone].index, journal[undone].spot, 0);
    return moves;
}

static void shorten(Knots *knots, int moves) {
    for (int round = 0; moves > 0 && round < moves / 20; round++) {
        set_weights(knots, (uint16_t)(FIRST_WEIGHT >> round % 4));
        for (int i = 0; i < knots->count; i++)
            if (!knots->knots[i].spot || knots->knots[i].spot > NEAR_SPOTS)
                moves -= try_shortcut(knots, i);
    }
}

Knots *knots_new(void) {
    return malloc(sizeof(Knots));
}

bool run_untangling(Layout *layout) {
    Knots *knots = layout->knots;
    if (!gather(layout, knots))
        return false;
    int factor = layout->problem->effort == EFFORT_BEST ? BEST_EFFORT_FACTOR : 1;
    fit_all(knots, MOVES_TO_FIT * factor);
    shorten(knots, MOVES_TO_SHORTEN * factor);
    for (const Knot *knot = knots->knots; knot < knots->knots + knots->count; knot++)
        layout_move(layout, knot->point, knot->spot);
    return true;
}
