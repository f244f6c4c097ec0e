#include "place/candidates.h"

_Static_assert(
    LEADER_DIRECTIONS / COARSE_STEP <= LARGEST_GROUP && POSITION_INSIDE <= (int)LARGEST_GROUP &&
        MOST_SPOTS <= (int)LARGEST_GROUP,
    "a group must have room for a ring, for all positions beside a point, and for spots");

enum { LEVELS_AHEAD = 2 };

Candidate group_best(unsigned group) {
    return group < FIRST_RING ? candidate_of(TMAP_NE, (Form)group)
                              : (Candidate)leader_position((group - FIRST_RING) * COARSE_STEP, 0);
}

void group_list(Group *group, const Layout *layout, const LayoutLabel *wanted, unsigned number) {
    const Problem *problem = layout->problem;
    Candidate best = group_best(number);
    group->count = 0;
    if (!layout_offers_form(layout, wanted))
        return;
    group->nearby.site = label_site(layout, wanted, wanted->first);
    const SpotList *spots = page_spots(&layout->levels[wanted->first].page, wanted->point);
    if (spots) {
        for (; number < FORMS && group->count < spots->counts[number]; group->count++)
            group->candidates[group->count] = candidate_of(FIRST_SPOT + group->count, (Form)number);
        return;
    }
    if (number >= FIRST_RING) {
        for (unsigned direction = 0; direction < LEADER_DIRECTIONS; direction += COARSE_STEP)
            group->candidates[group->count++] = (Candidate)(best + direction);
        return;
    }
    for (unsigned last = last_position(problem); group->count < last; group->count++)
        group->candidates[group->count] = (Candidate)(best + group->count);
    if ((problem->positions == POSITIONS_SLIDE || problem->side == SIDE_CENTER) &&
        offers_inside(problem) && site_fits_inside(layout_page(layout), &group->nearby.site))
        group->candidates[group->count++] = candidate_of(POSITION_INSIDE, (Form)number);
}

unsigned label_cost(const Layout *layout, const LayoutLabel *label, unsigned doubts) {
    const LayoutLevel *level = &layout->levels[label->first];
    unsigned cost = candidate_penalty(label->candidate) + DOUBT_PENALTY * doubts;
    if (!has_costs(layout, label) && !layout->problem->side)
        return cost;
    /* Where names are selected, it should also leave room for those of the next levels. */
    int last = label->first + (level->obstacles.guards_greater ? LEVELS_AHEAD : 0);
    for (int at = label->first; at <= last && at <= label->last; at++, level++) {
        Footprint footprint = label_footprint(layout, label, at);
        cost += obstacles_cost(&level->obstacles, &level->page, label->point, &footprint).penalty;
    }
    return cost;
}

Candidate plain_candidate(Candidate candidate) {
    static const unsigned BY_EIGHTH[] = {TMAP_E, TMAP_NE, TMAP_N, TMAP_NW,
                                         TMAP_W, TMAP_SW, TMAP_S, TMAP_SE};
    enum { QUARTER = LEADER_DIRECTIONS / 4 };
    if (!candidate_is_leader(candidate))
        return (Candidate)candidate_position(candidate);
    unsigned direction = leader_direction(candidate);
    return (Candidate)BY_EIGHTH[direction / QUARTER * 2 + (direction % QUARTER != 0)];
}
