/* Which points of one view compete at all, under a limit on labels and a distance between repeated
 * names. Over levels the greedy pass sees to both. */
#include "base/outcome.h"
#include "place/rounds.h"

enum { MOST_REPEAT_ROUNDS = 8 };

#define NO_RANK UINT32_MAX

/* Admits up to `more` further points by rank. Returns the rank of the first, or NO_RANK. */
static uint32_t admit_more(Layout *layout, uint64_t more) {
    const Ranking *ranking = layout->ranking;
    uint32_t first = NO_RANK;
    for (uint32_t rank = 0; rank < ranking->count && more > 0; rank++) {
        uint32_t point = ranking->order[rank];
        if (layout->excluded[point] == OUTCOME_LIMIT && page_shows(layout_page(layout), point)) {
            layout->excluded[point] = 0;
            first = first == NO_RANK ? rank : first;
            more--;
        }
    }
    return first;
}

static bool is_exempt(const Layout *layout, uint32_t point) {
    return layout_holds(layout, point) || is_extra(layout->problem, point) ||
           layout->ranking->tied_rank[point] < layout->forced_count;
}

static bool is_repeat(const Layout *layout, uint32_t point) {
    LayoutLabel label = label_in_view(layout, point, TMAP_NE);
    uint32_t twin = NO_POINT;
    return first_without_twin(layout, &label, (Tolerance){standing_of(label.tied_rank, point), 0},
                              &twin) > 0;
}

/* Excludes just those points whose name is shown nearby. Returns the first rank at which that
 * removed a label or let a point compete again, or NO_RANK. */
static uint32_t update_repeats(Layout *layout) {
    const Problem *problem = layout->problem;
    uint32_t first = NO_RANK;
    for (uint32_t rank = 0; problem->names && rank < layout->ranking->count; rank++) {
        uint32_t point = layout->ranking->order[rank];
        bool was_repeat = layout->excluded[point] == OUTCOME_DUPLICATE;
        if (problem->names[point] == UNIQUE_NAME || is_exempt(layout, point) ||
            !(was_repeat || page_competes(layout_page(layout), point)))
            continue;
        bool repeat = is_repeat(layout, point);
        if (first == NO_RANK && (repeat ? layout->label_of[point] != 0 : was_repeat))
            first = rank;
        layout->excluded[point] = repeat ? OUTCOME_DUPLICATE : 0;
        if (repeat)
            layout_drop(layout, point);
    }
    return first;
}

/* From the least important up, until the limit is met and a label is reached. */
static void trim(Layout *layout, uint32_t most) {
    for (uint32_t rank = layout->ranking->count; layout_total(layout) >= most && rank-- > 0;) {
        uint32_t point = layout->ranking->order[rank];
        if (layout->excluded[point] == OUTCOME_EMPTY || is_exempt(layout, point))
            continue;
        if (layout->label_of[point] && layout_total(layout) == most)
            break;
        layout->excluded[point] = OUTCOME_LIMIT;
        layout_drop(layout, point);
    }
}

void run_with_selection(Layout *layout) {
    const Problem *problem = layout->problem;
    uint32_t most = problem->most_labels ? problem->most_labels : UINT32_MAX;
    for (uint32_t point = 0; point < problem->count; point++)
        layout->excluded[point] = problem->nameless && problem->nameless[point] ? OUTCOME_EMPTY
                                  : is_extra(problem, point)                    ? 0
                                                                                : OUTCOME_LIMIT;
    admit_more(layout, most > layout->forced_count ? most : layout->forced_count);
    for (uint32_t i = 0; i < layout->held_count; i++)
        if (!layout->held[i].level &&
            layout->excluded[layout->held[i].choice.point] == OUTCOME_LIMIT)
            layout->excluded[layout->held[i].choice.point] = 0;

    run_rounds(layout, NULL);
    uint64_t growth = 1;
    for (int repeat_rounds = 0;;) {
        uint32_t first = update_repeats(layout);
        if (first == NO_RANK || ++repeat_rounds >= MOST_REPEAT_ROUNDS) {
            first = layout_total(layout) < most
                        ? admit_more(layout, (most - layout_total(layout)) * growth)
                        : NO_RANK;
            growth *= 2;
        }
        if (first == NO_RANK || is_interrupted(problem))
            break;
        /* The paper's pass cannot add to a layout, but is quick to run again. */
        if (layout->boxes_only)
            run_rounds(layout, NULL);
        else
            run_refill(layout, first);
    }
    trim(layout, most);
}

void explain_selection(Layout *layout) {
    const Problem *problem = layout->problem;
    const Ranking *ranking = layout->ranking;
    uint32_t above = 0;
    for (const uint32_t *point = ranking->order; point < ranking->order + ranking->count; point++) {
        Outcome reason = 0;
        if (layout->label_of[*point])
            above += !is_extra(problem, *point);
        else if (problem->nameless && problem->nameless[*point])
            reason = OUTCOME_EMPTY;
        else if (problem->most_labels && above >= problem->most_labels)
            reason = OUTCOME_LIMIT;
        else if (problem->names && problem->names[*point] != UNIQUE_NAME &&
                 is_repeat(layout, *point))
            reason = OUTCOME_DUPLICATE;
        layout->excluded[*point] = (uint8_t)reason;
    }
}
