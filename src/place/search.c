#include "place/search.h"

enum { MOST_MOVES_TRIED = 8 };

/* A move removes or trims the labels in its way, and adds one. */
enum { CHANGES_PER_MOVE = MOST_MOVED + 2 * MOST_LESSER + 1 };

typedef struct {
    Layout *layout;
    const Search *search;
    Tolerance tolerance; /* of the point being admitted */
    int64_t steps;
    unsigned dropped, most_dropped;
} Chain;

typedef struct {
    Candidate candidate;
    Blockers blockers;
} Move;

/* The easiest first. */
typedef struct {
    unsigned count;
    Move *ranked[MOST_MOVES_TRIED + 1]; /* the one at `count` is spare */
    Move moves[MOST_MOVES_TRIED + 1];
} Moves;

static bool is_easier(const Blockers *a, const Blockers *b) {
    if (a->moved_count != b->moved_count)
        return a->moved_count < b->moved_count;
    return a->loss != b->loss ? a->loss < b->loss : a->doubts < b->doubts;
}

static void rank_spare_move(Moves *moves) {
    Move *move = moves->ranked[moves->count];
    unsigned at = moves->count;
    for (; at > 0 && is_easier(&move->blockers, &moves->ranked[at - 1]->blockers); at--)
        moves->ranked[at] = moves->ranked[at - 1];
    moves->ranked[at] = move;
    moves->count += moves->count < MOST_MOVES_TRIED;
}

static bool has_direct_move(const Moves *moves) {
    return moves->count && !moves->ranked[0]->blockers.moved_count &&
           !moves->ranked[0]->blockers.doubts;
}

/* Adds a group's moves, but for the candidate that the label has `left`. */
static void list_moves(Chain *chain, const LayoutLabel *left, unsigned number, Tolerance tolerance,
                       Moves *moves) {
    LayoutLabel wanted = *left;
    wanted.candidate = group_best(number);
    Group group;
    group_list(&group, chain->layout, &wanted, number);
    group_screen(&group, chain->layout, &wanted, tolerance);
    for (unsigned i = 0; i < group.count; i++) {
        Move *move = moves->ranked[moves->count];
        const Blockers *blockers = &move->blockers;
        move->candidate = wanted.candidate = group.candidates[i];
        chain->steps -= wanted.candidate != left->candidate;
        if (group.firsts[i] > wanted.first || wanted.candidate == left->candidate)
            continue;
        find_blockers(chain->layout, &wanted, tolerance, &group.nearby, &move->blockers);
        if (blockers->first > wanted.first || blockers->has_more_lesser ||
            chain->dropped + blockers->lesser_count > chain->most_dropped)
            continue;
        rank_spare_move(moves);
        if (!blockers->moved_count && !blockers->lesser_count && !blockers->doubts)
            return;
    }
}

static bool find_room(Chain *chain, const LayoutLabel *left, unsigned depth);

static bool try_move(Chain *chain, const LayoutLabel *wanted, const Blockers *blockers,
                     unsigned depth) {
    Layout *layout = chain->layout;
    unsigned start = layout_checkpoint(layout), dropped = chain->dropped, settled = 0;
    if (start + CHANGES_PER_MOVE > JOURNAL_SIZE)
        return false;
    LayoutLabel ejected[MOST_MOVED];
    for (unsigned i = 0; i < blockers->moved_count; i++) {
        ejected[i] = layout->labels[blockers->moved[i]];
        layout_remove(layout, blockers->moved[i]);
    }
    chain->dropped += blockers->lesser_count;
    LayoutLabel *added = &layout->labels[layout_displace(layout, wanted, blockers)];
    added->flags |= LABEL_MOVING;
    while (settled < blockers->moved_count && find_room(chain, &ejected[settled], depth - 1))
        settled++;
    added->flags &= (uint8_t)~LABEL_MOVING;
    if (settled == blockers->moved_count)
        return true;
    layout_rollback(layout, start);
    chain->dropped = dropped;
    return false;
}

/* Places a label anywhere but where it `left`, moving up to `depth` others in a row. */
static bool find_room(Chain *chain, const LayoutLabel *left, unsigned depth) {
    Layout *layout = chain->layout;
    Tolerance tolerance = {chain->tolerance.standing, depth < MOST_MOVED ? depth : MOST_MOVED};
    /* No label is sent out on a leader to make room for a lesser one. */
    bool with_leaders = chain->search->leaders && may_take_leader(layout, left) &&
                        (!left->candidate || candidate_is_leader(left->candidate));
    Moves moves;
    moves.count = 0;
    for (unsigned i = 0; i <= MOST_MOVES_TRIED; i++)
        moves.ranked[i] = &moves.moves[i];
    /* No name is cut, and none wraps or takes a longer leader just to spare lesser labels. Nor
     * does an area's take a worse form to make room. */
    bool has_spots = is_shape(layout->problem, left->point);
    unsigned groups = with_leaders                   ? GROUPS
                      : has_spots && left->candidate ? candidate_form(left->candidate) + 1
                                                     : FIRST_RING;
    for (unsigned group = 0; group < groups && chain->steps > 0 && !has_direct_move(&moves);
         group++)
        if (group != FORM_CUT || has_spots)
            list_moves(chain, left, group, tolerance, &moves);
    LayoutLabel wanted = *left;
    for (unsigned i = 0; i < moves.count; i++) {
        wanted.candidate = moves.ranked[i]->candidate;
        /* Only now that its lower bound may fit is the text worth shaping. */
        if (layout_measure(layout, &wanted))
            return find_room(chain, left, depth);
        if (try_move(chain, &wanted, &moves.ranked[i]->blockers, depth))
            return true;
    }
    return false;
}

/* In one chain, which then places one more. */
static unsigned most_dropped(const Layout *layout, const Search *search) {
    if (search->keeps_count || layout->placed < search->fewest_labels)
        return 1;
    return layout->placed - search->fewest_labels + 1;
}

bool search_admit(Layout *layout, const Search *search, uint32_t point, LevelSpan span,
                  int64_t *steps) {
    LayoutLabel wanted = label_over(layout, point, TMAP_UNPLACED, span);
    uint32_t tied_rank =
        wanted.tied_rank + 1 < search->spared_ranks ? search->spared_ranks - 1 : wanted.tied_rank;
    Chain chain = {.layout = layout,
                   .search = search,
                   .tolerance = lesser_yield(layout, tied_rank, point),
                   .steps = *steps,
                   .dropped = layout->label_of[point] != NO_LABEL,
                   .most_dropped = most_dropped(layout, search)};
    unsigned start = layout_checkpoint(layout);
    layout_drop(layout, point);
    bool admitted = find_room(&chain, &wanted, search->depth);
    if (!admitted)
        layout_rollback(layout, start);
    layout_commit(layout);
    *steps = chain.steps;
    return admitted;
}

typedef struct {
    Candidate candidate;
    unsigned cost;
} Cheapest;

static void consider(const Layout *layout, const LayoutLabel *wanted, const Nearby *nearby,
                     Cheapest *cheapest) {
    if (candidate_penalty(wanted->candidate) >= cheapest->cost)
        return;
    Blockers blockers;
    find_blockers(layout, wanted, NOTHING_YIELDS, nearby, &blockers);
    unsigned cost = blockers.first > wanted->first ? cheapest->cost
                                                   : label_cost(layout, wanted, blockers.doubts);
    if (cost < cheapest->cost)
        *cheapest = (Cheapest){wanted->candidate, cost};
}

static void consider_group(Layout *layout, LayoutLabel wanted, unsigned number,
                           Cheapest *cheapest) {
    Candidate now = wanted.candidate;
    wanted.candidate = group_best(number);
    if ((number && candidate_penalty(wanted.candidate) >= cheapest->cost) ||
        !layout_offers_form(layout, &wanted))
        return;
    layout_measure(layout, &wanted);
    Group group;
    group_list(&group, layout, &wanted, number);
    group_screen(&group, layout, &wanted, NOTHING_YIELDS);
    for (unsigned i = 0; i < group.count; i++) {
        wanted.candidate = group.candidates[i];
        if (group.firsts[i] == wanted.first && wanted.candidate != now)
            consider(layout, &wanted, &group.nearby, cheapest);
    }
}

/* By steps finer than those between the groups. */
static void shorten_leader(const Layout *layout, LayoutLabel wanted, Cheapest *cheapest) {
    Candidate start = cheapest->candidate;
    for (unsigned ring = 0; ring < leader_ring(start) && cheapest->candidate == start; ring++) {
        wanted.candidate =
            candidate_of(leader_position(ring, leader_direction(start)), candidate_form(start));
        consider(layout, &wanted, NULL, cheapest);
    }
}

bool search_improve(Layout *layout, uint32_t point) {
    LayoutLabel label = *layout_label(layout, point);
    bool may_go_inside = offers_inside(layout->problem);
    /* Where nothing has a cost, the trellis's choice of corner is the better informed. */
    if (label.candidate <= LAST_CORNER && !layout->boxes_only && !has_costs(layout, &label) &&
        !layout->doubt_ranks && !may_go_inside)
        return false;
    Blockers blockers;
    blockers.doubts = 0;
    if (layout->doubt_ranks)
        find_blockers(layout, &label, NOTHING_YIELDS, NULL, &blockers);
    Cheapest cheapest = {label.candidate, label_cost(layout, &label, blockers.doubts)};
    if (cheapest.cost <= candidate_penalty(TMAP_NE) && !may_go_inside)
        return false;
    for (unsigned group = 0; group < (candidate_is_leader(label.candidate) ? GROUPS : FIRST_RING);
         group++)
        if (group != FORM_CUT)
            consider_group(layout, label, group, &cheapest);
    if (candidate_is_leader(cheapest.candidate))
        shorten_leader(layout, label, &cheapest);
    if (cheapest.candidate == label.candidate)
        return false;
    label.candidate = cheapest.candidate;
    layout_drop(layout, point);
    layout_add(layout, &label);
    return true;
}
