/* A step picks a label and a position at random. The label goes there if that is free, or in place
 * of one equal, and at a loss with a chance that falls to nothing. */
#include "base/random.h"
#include "place/search.h"

enum { ROUNDS = 24 };

/* Far down the ranks of a crowded view, a point is seldom placed and would only waste steps. */
enum { DROPPED_PER_LABEL = 3 };

/* Equals are worth annealing if they hold one label in so many. */
enum { LARGE_TIE = 10 };

/* The chance, in 65536ths, of accepting the loss of one label in the first round. With fewer steps
 * than this for each point in a round, a layout would not recover from losses. */
enum { CERTAIN = 1 << 16, FIRST_CHANCE = 4000, STEPS_TO_RECOVER = 100 };

/* Fills the layout's queue. `dropped` gains how many of those have no label. */
static uint32_t list_movable(Layout *layout, bool only_among_equals, uint32_t *dropped) {
    const Ranking *ranking = layout->ranking;
    uint64_t most_dropped = (uint64_t)layout->placed * DROPPED_PER_LABEL;
    uint32_t count = 0;
    for (uint32_t first = 0, end, seen = 0;
         first < ranking->count && (seen < layout->placed || *dropped < most_dropped);
         first = end) {
        end = ranking_tie_end(ranking, first);
        uint32_t placed = 0;
        for (uint32_t rank = first; rank < end; rank++)
            placed += layout->label_of[ranking->order[rank]] != NO_LABEL;
        seen += placed;
        if (only_among_equals && (placed < 2 || placed < layout->placed / LARGE_TIE))
            continue;
        for (uint32_t rank = first; rank < end; rank++) {
            uint32_t point = ranking->order[rank];
            bool is_dropped = !layout->label_of[point];
            if (layout_holds(layout, point) ||
                !page_competes_as_point(layout_page(layout), point) ||
                (is_dropped && *dropped == most_dropped))
                continue;
            *dropped += is_dropped;
            layout->queue[count++] = point;
        }
    }
    return count;
}

static void measure_all(Layout *layout, uint32_t count) {
    const Measurer *measurer = &layout->problem->measurer;
    if (layout_page(layout)->measured)
        measurer->expect(measurer->context, layout->queue, count);
    for (uint32_t i = 0; i < count; i++) {
        LayoutLabel label = label_in_view(layout, layout->queue[i], TMAP_NE);
        layout_measure(layout, &label);
    }
}

static void step(Layout *layout, const LayoutLabel *wanted, bool may_lose) {
    bool placed = layout->label_of[wanted->point];
    Tolerance tolerance = lesser_yield(layout, wanted->tied_rank, wanted->point);
    tolerance.most_moved = (unsigned)!placed + may_lose;
    Blockers blockers;
    find_blockers(layout, wanted, tolerance, NULL, &blockers);
    if (blockers.first > 0 || blockers.has_more_lesser ||
        (placed && blockers.lesser_count + blockers.moved_count > may_lose))
        return;
    for (unsigned i = 0; i < blockers.moved_count; i++)
        if (layout->labels[blockers.moved[i]].tied_rank < wanted->tied_rank)
            return;
    /* A move may cost only a label that ties, or that ranks below the number of labels. */
    if (placed && blockers.lesser_count &&
        layout->labels[blockers.lesser[0]].tied_rank < layout->placed)
        return;
    for (unsigned i = 0; i < blockers.moved_count; i++)
        layout_remove(layout, blockers.moved[i]);
    layout_drop(layout, wanted->point);
    layout_displace(layout, wanted, &blockers);
}

void search_anneal(Layout *layout, Annealing limits) {
    uint32_t dropped = 0, count = list_movable(layout, limits.only_among_equals, &dropped);
    if (!dropped)
        return;
    measure_all(layout, count);
    double crowding = (double)dropped / count;
    uint64_t steps = (uint64_t)count * limits.per_point +
                     (uint64_t)(limits.per_dropped * crowding * crowding * dropped);
    steps = (steps < limits.most ? steps : limits.most) / ROUNDS;
    Random random = {0};
    uint32_t chance = steps / count < STEPS_TO_RECOVER ? 0 : FIRST_CHANCE;
    unsigned positions = last_position(layout->problem);
    for (int round = 1; round <= ROUNDS; round++) {
        for (uint64_t i = 0; i < steps; i++) {
            if (is_interrupted_at(layout->problem, i))
                return;
            uint64_t bits = random_next(&random);
            LayoutLabel wanted =
                label_in_view(layout, layout->queue[(bits >> 32) * count >> 32],
                              (Candidate)(1 + ((bits >> 16 & 0xFFFF) * positions >> 16)));
            if (wanted.candidate != layout_candidate(layout, wanted.point))
                step(layout, &wanted, bits % CERTAIN < chance);
        }
        chance = round + 1 < ROUNDS ? chance * 4 / 5 : 0;
    }
}
