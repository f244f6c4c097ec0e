/* The candidates that a label has, and what each costs. The searches know no more of them than
 * that, and their footprints. */
#ifndef TMAP_PLACE_CANDIDATES_H
#define TMAP_PLACE_CANDIDATES_H

#include <string.h>

#include "place/blockers.h"

/* Candidates come in groups, each of which looks worse than the last: those beside the point in
 * each form, and then rings of leaders. A form's group has that form's number. For an area or a
 * line it holds the spots of that form, and there are no rings. */
enum { FIRST_RING = FORMS, GROUPS = FIRST_RING + (LEADER_RINGS - 1) / COARSE_STEP + 1 };

/* For each label with which one would share a doubt. */
enum { DOUBT_PENALTY = 1000 };

typedef struct {
    unsigned count;
    Candidate candidates[LARGEST_GROUP];
    uint8_t firsts[LARGEST_GROUP]; /* after group_screen: a lower bound on `Blockers.first` */
    Nearby nearby;                 /* likewise */
} Group;

/* The best-looking candidate of a group, which also gives its form. */
Candidate group_best(unsigned group);

/* `wanted` has the group's form. Lists nothing if the name has none such. */
void group_list(Group *group, const Layout *layout, const LayoutLabel *wanted, unsigned number);

static inline void group_screen(Group *group, const Layout *layout, const LayoutLabel *wanted,
                                Tolerance tolerance) {
    if (is_shape(layout->problem, wanted->point)) {
        memset(group->firsts, wanted->first, sizeof group->firsts);
        group->nearby.complete = false;
    } else if (group->count) {
        screen_candidates(layout, wanted, tolerance, group->candidates, group->count, group->firsts,
                          &group->nearby);
    }
}

static inline bool may_take_leader(const Layout *layout, const LayoutLabel *label) {
    return label->tied_rank < layout->leader_ranks && !is_shape(layout->problem, label->point);
}

/* How bad the label looks at its first level, in the unit of candidate_penalty. */
unsigned label_cost(const Layout *layout, const LayoutLabel *label, unsigned doubts);

/* Whether one place can cost the label more than another for what it covers. */
static inline bool has_costs(const Layout *layout, const LayoutLabel *label) {
    return obstacles_have_costs(&layout->levels[label->first].obstacles, label->tied_rank);
}

/* The whole text beside the point, on the side that the candidate is on. */
Candidate plain_candidate(Candidate candidate);

#endif
