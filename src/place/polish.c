/* Moving labels to better-looking positions that are free. */
#include "place/scenery.h"
#include "place/stages.h"

enum { MOST_ROUNDS = 3 };

static bool improve(Layout *layout, uint32_t point) {
    Spot now = layout->spots[point], best = now;
    unsigned least = scenery_penalty(layout, point, now);
    if (!least)
        return false;
    layout_lift(layout, point);
    for (Spot spot = 1; spot; spot = layout_next_spot(layout, spot, now > NEAR_SPOTS)) {
        if (spot_penalty(spot) >= least || !layout_is_free(layout, point, spot))
            continue;
        unsigned penalty = scenery_penalty(layout, point, spot);
        best = penalty < least ? spot : best;
        least = penalty < least ? penalty : least;
    }
    layout_put(layout, point, best);
    return best != now;
}

void run_polish(Layout *layout) {
    const Ranking *ranking = layout->problem->ranking;
    bool moved = true;
    for (int round = 0; round < MOST_ROUNDS && moved; round++) {
        moved = false;
        for (const uint32_t *next = ranking->order; next < ranking->order + ranking->count; next++)
            if (layout->spots[*next] && !(layout->marks[*next] & MARK_HELD))
                moved |= improve(layout, *next);
    }
}
