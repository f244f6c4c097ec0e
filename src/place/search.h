/* The one search: an ejection chain. A label takes a candidate, lesser labels in its way are
 * dropped, and the others do the same in turn. A chain that does not end is undone. */
#ifndef TMAP_PLACE_SEARCH_H
#define TMAP_PLACE_SEARCH_H

#include "place/candidates.h"

/* A step tries one candidate. */
typedef struct {
    int64_t per_point;
    int64_t at_top;           /* more for the first point, and ever fewer down the ranks */
    int64_t least, per_label; /* in all */
} Steps;

static inline int64_t steps_at_rank(Steps steps, uint32_t rank) {
    enum { HALVED_AT = 32 };
    return steps.per_point + steps.at_top * HALVED_AT / (HALVED_AT + rank);
}

typedef struct {
    unsigned depth; /* the most labels that are moved in a row */
    Steps steps;
    bool leaders;
    bool keeps_count; /* a label is admitted in place of one lesser at most */
    /* No label is dropped if fewer than this would be left, or if it is among these top ranks. */
    uint32_t fewest_labels, spared_ranks;
} Search;

/* Gives the point a label over all of `span`, in place of the one that it has. If that fails,
 * nothing changes. It takes its steps from `*steps`. */
bool search_admit(Layout *layout, const Search *search, uint32_t point, LevelSpan span,
                  int64_t *steps);

/* The chain of no depth: moves the point's label to the cheapest free candidate, if that is
 * cheaper than its own. */
bool search_improve(Layout *layout, uint32_t point);

/* Its steps, as in Steps. */
typedef struct {
    uint64_t per_point, most;
    unsigned
        per_dropped; /* if all are; far fewer where most have room, since chains do better there */
    bool only_among_equals; /* leaves out the points of any priority that few labels have */
} Annealing;

/* Simulated annealing over single moves, which may trade labels of equal priority for a higher
 * count. No label is dropped for a lesser one. Only in one view. */
void search_anneal(Layout *layout, Annealing limits);

#endif
