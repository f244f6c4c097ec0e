/* Placement runs in rounds. The first builds a layout, and no later one leaves it worse. Those of
 * the best effort come after those of the normal one, so that they can only improve its result. */
#include "place/rounds.h"

#include <string.h>

#include "place/rules.h"

enum { LEADER_ATTEMPTS = 40, LOOSE_ATTEMPTS = 12, RESCUE_ATTEMPTS = 8, REPOSITIONINGS = 3 };

/* The first greedy pass goes this far down the ranks, which is as far as repair will reach. */
enum { FIRST_RANKS_PER_LABEL = 3, FIRST_RANKS = 2000 };

// clang-format off
/*                                    depth  steps: each  at top  least    a label  leaders */
static const Search REPAIR         = {3,           {90,   700,    64000,   28},     false, false, 0, 0};
static const Search BOX_REPAIR     = {5,           {160,  0,      30000,   12},     false, false, 0, 0};
static const Search CHOSEN_REPAIR  = {5,           {2500, 0,      150000,  0},      false, false, 0, 0};
static const Search LONG_REPAIR    = {7,           {4000, 0,      2000000, 40},     false, false, 0, 0};
static const Search LEADERS        = {1,           {1200, 0,      150000,  250},    true,  true,  0, 0};
static const Search MORE_LEADERS   = {3,           {3600, 0,      900000,  250},    true,  true,  0, 0};
static const Search RESCUE         = {4,           {6000, 0,      2000000, 0},      true,  true,  0, 0};
static const Search GROUND         = {3,           {600,  0,      0,       600},    false, false, 0, 0};
static const Search GROUND_REFILL  = {3,           {200,  0,      200000,  0},      false, true,  0, 0};
static const Search ZOOM           = {2,           {200,  500,    260000,  0},      false, false, 0, 0};
static const Search CHOSEN_ZOOM    = {3,           {700,  6000,   2000000, 0},      false, false, 0, 0};
static const Search LONG_ZOOM      = {3,           {6400, 0,      5000000, 0},      false, false, 0, 0};
static const Search ZOOM_RESCUE    = {3,           {6000, 0,      2000000, 0},      true,  false, 0, 0};
static const Search ZOOM_LEADERS   = {0,           {900,  0,      300000,  0},      true,  false, 0, 0};
// clang-format on

typedef bool Wants(const Layout *layout, uint32_t point);

/* Admits the wanted labels of a view from this rank on, most important first. */
static void admit(Layout *layout, Wants *wants, Search search, uint32_t first_rank) {
    const Ranking *ranking = layout->ranking;
    int64_t left = search.steps.least + search.steps.per_label * layout->placed;
    if (layout->problem->effort == EFFORT_FAST)
        search.depth = 0;
    for (uint32_t rank = first_rank; rank < ranking->count && left > 0; rank++) {
        if (!wants(layout, ranking->order[rank]))
            continue;
        if (is_interrupted(layout->problem))
            return;
        int64_t allowed = steps_at_rank(search.steps, rank), steps = allowed;
        search_admit(layout, &search, ranking->order[rank], (LevelSpan){0, 0}, &steps);
        left -= allowed - steps;
    }
}

/* A name that is cut counts as dropped, but stays if there is no better place for it. */
static bool lacks_name(const Layout *layout, uint32_t point) {
    Candidate now = layout_candidate(layout, point);
    return (!now || (candidate_form(now) == FORM_CUT && !layout_holds(layout, point))) &&
           page_competes(layout_page(layout), point);
}

static bool needs_leader(const Layout *layout, uint32_t point) {
    return layout->ranking->tied_rank[point] < layout->leader_ranks && lacks_name(layout, point) &&
           !is_shape(layout->problem, point);
}

/* If `settled` is not NULL, labels that have the same candidate there, by point, are left alone. */
static void reposition(Layout *layout, const Candidate *settled) {
    uint32_t count = 0, seen = 0;
    for (const uint32_t *next = layout->ranking->order; seen < layout->placed; next++) {
        seen += layout->label_of[*next] != NO_LABEL;
        if (layout->label_of[*next] && !layout_holds(layout, *next) &&
            !(settled && settled[*next] == layout_candidate(layout, *next)))
            layout->queue[count++] = *next;
    }
    bool moved = true;
    for (int round = 0; round < REPOSITIONINGS && moved; round++) {
        moved = false;
        for (uint32_t i = 0; i < count && !is_interrupted_at(layout->problem, i); i++)
            moved |= search_improve(layout, layout->queue[i]);
    }
}

static void save(Layout *layout) {
    memset(layout->saved, TMAP_UNPLACED, layout->problem->count * sizeof *layout->saved);
    for (const LayoutLabel *label = layout->labels + 1; label <= layout->labels + layout->used;
         label++)
        if (label->candidate)
            layout->saved[label->point] = label->candidate;
    layout->saved_count = layout->placed;
    layout->saved_total = layout_total(layout);
}

/* Worse is fewer labels, or fewer of the highest priority at which the two differ. */
static bool is_worse_than_saved(const Layout *layout) {
    const Ranking *ranking = layout->ranking;
    if (layout_total(layout) < layout->saved_total)
        return true;
    for (uint32_t rank = 0, seen = 0; seen < layout->saved_count;) {
        int64_t gain = 0;
        for (uint32_t end = ranking_tie_end(ranking, rank); rank < end; rank++) {
            bool before = layout->saved[ranking->order[rank]];
            gain += (layout->label_of[ranking->order[rank]] != NO_LABEL) - before;
            seen += before;
        }
        if (gain)
            return gain < 0;
    }
    return false;
}

static void restore(Layout *layout) {
    for (uint32_t id = 1; id <= layout->used; id++)
        if (layout->labels[id].candidate && !(layout->labels[id].flags & LABEL_HELD))
            layout_remove(layout, id);
    for (const uint32_t *next = layout->ranking->order; layout->placed < layout->saved_count;
         next++) {
        LayoutLabel label = label_in_view(layout, *next, layout->saved[*next]);
        if (label.candidate && !layout->label_of[*next])
            layout_add(layout, &label);
    }
}

/* The greedy pass restores the priority rule, which the searches may break. */
static void finish_round(Layout *layout) {
    if (!layout->boxes_only || obstacles_have_costs(&layout->levels[0].obstacles, 0) ||
        layout->problem->effort == EFFORT_BEST)
        reposition(layout, NULL);
    run_greedy(layout, (GreedyPass){0});
}

/* Finishes a round that began with `save`. Returns whether it was kept. */
static bool keep_unless_worse(Layout *layout) {
    finish_round(layout);
    bool worse = is_worse_than_saved(layout);
    if (worse)
        restore(layout);
    return !worse;
}

static void first_pass(Layout *layout, const Search *unused) {
    (void)unused;
    run_single_pass(layout);
    if (layout->problem->fit == FIT_SNUG)
        shrink_to_text(layout);
    uint32_t ranks = FIRST_RANKS_PER_LABEL * layout->placed + FIRST_RANKS;
    if (!layout->boxes_only)
        run_greedy(layout,
                   (GreedyPass){.ranks = layout->problem->effort == EFFORT_FAST ? 0 : ranks});
}

/* It drops a label only for a more important one, though that may lower the count. */
static void repair(Layout *layout, const Search *search) {
    admit(layout, lacks_name, *search, 0);
    finish_round(layout);
}

/* Among equals, random moves gain more than chains do. They are cheap only for plain boxes. */
static void repair_boxes(Layout *layout, const Search *search) {
    search_anneal(layout,
                  (Annealing){.per_dropped = 300, .most = 300000, .only_among_equals = true});
    repair(layout, search);
}

static void anneal(Layout *layout, const Search *search) {
    Search chains = *search;
    chains.steps.least /= layout->boxes_only ? 1 : 2;
    save(layout);
    admit(layout, lacks_name, chains, 0);
    search_anneal(layout,
                  (Annealing){.per_point = 16000, .most = layout->boxes_only ? 18000000 : 5000000});
    admit(layout, lacks_name, chains, 0);
    keep_unless_worse(layout);
}

/* The leader search takes the most important names, and chains the others that may have a leader.
 */
static void search_with_leaders(Layout *layout, const Search *search, bool afresh) {
    uint32_t searched =
        layout->problem->effort == EFFORT_FAST ? 0 : run_leader_search(layout, afresh, 0);
    if (searched < layout->ranking->count)
        admit(layout, needs_leader, *search, afresh ? searched : 0);
}

static bool any_needs_leader(const Layout *layout) {
    const Ranking *ranking = layout->ranking;
    for (uint32_t rank = 0; rank < ranking->count && rank < layout->leader_ranks; rank++)
        if (!is_shape(layout->problem, ranking->order[rank]) &&
            lacks_name(layout, ranking->order[rank]))
            return true;
    return false;
}

/* Search from scratch first. If that is worse, search from the present layout. */
static void add_leaders(Layout *layout, const Search *search) {
    if (layout->leader_ranks < layout->ranking->count && !any_needs_leader(layout))
        return;
    save(layout);
    if (layout->problem->effort != EFFORT_FAST && !layout_page(layout)->period) {
        search_with_leaders(layout, search, true);
        if (keep_unless_worse(layout))
            return;
    }
    search_with_leaders(layout, search, false);
    keep_unless_worse(layout);
}

/* The first few names at one place can shut in the rest. They take leaders too if the map then
 * loses no name at all. */
static void open_shared_places(Layout *layout, const Search *search) {
    if (!layout->problem->isolation.levels || layout_page(layout)->is_crowded ||
        !any_needs_leader(layout))
        return;
    save(layout);
    layout->opens_shared_places = true;
    search_with_leaders(layout, search, true);
    layout->opens_shared_places = false;
    finish_round(layout);
    if (any_needs_leader(layout) || is_worse_than_saved(layout))
        restore(layout);
}

static void search_again(Layout *layout, const Search *search, unsigned attempts) {
    save(layout);
    uint32_t searched = 0;
    for (uint32_t attempt = 1, ranks;
         attempt <= attempts && (ranks = run_leader_search(layout, false, attempt)); attempt++)
        searched = ranks;
    if (searched < layout->ranking->count)
        admit(layout, needs_leader, *search, 0);
    keep_unless_worse(layout);
}

static void add_more_leaders(Layout *layout, const Search *search) {
    search_again(layout, search, LEADER_ATTEMPTS);
}

/* A small chart that loses names is worth one more attempt. The next ones seldom gain a name. */
static void try_harder(Layout *layout, const Search *search) {
    uint32_t names = 0;
    for (uint32_t rank = 0; rank < layout->ranking->count && names <= FEW_NAMES; rank++)
        names += page_competes_as_point(layout_page(layout), layout->ranking->order[rank]);
    if (names <= FEW_NAMES && any_needs_leader(layout))
        search_again(layout, search, 1);
}

/* A name that was chosen from a cloud of points is not lost to the rest of the cloud, unless a
 * limit lets another take its turn. */
static void let_chosen_cover(Layout *layout, const Search *search) {
    const Problem *problem = layout->problem;
    if (!problem->nameless || !memchr(problem->nameless, true, problem->count) ||
        problem->most_labels)
        return;
    bool any = false;
    for (uint32_t rank = 0; rank < layout->ranking->count; rank++) {
        uint32_t point = layout->ranking->order[rank];
        any |= layout->may_cover[point] = lacks_name(layout, point);
    }
    if (!any)
        return;
    save(layout);
    if (layout->leader_ranks)
        search_with_leaders(layout, search, false);
    keep_unless_worse(layout);
}

static bool is_overdue(const Layout *layout, uint32_t point) {
    return layout->due_levels[point] != NOT_DUE &&
           (layout->level_count > 1 ? layout_delays(layout, point) : lacks_name(layout, point));
}

static bool any_is_overdue(const Layout *layout) {
    for (uint32_t rank = 0; rank < layout->ranking->count; rank++)
        if (is_overdue(layout, layout->ranking->order[rank]))
            return true;
    return false;
}

/* Holding labels costs no name that moving a few would save, or else dropping lesser ones. */
static void rescue_due_names(Layout *layout, const Search *search) {
    if (!any_is_overdue(layout))
        return;
    Search moves = *search;
    moves.spared_ranks = layout->ranking->count;
    loosen_holds(layout);
    admit(layout, is_overdue, moves, 0);
    for (unsigned attempt = 1;
         layout->leader_ranks && attempt <= RESCUE_ATTEMPTS && any_is_overdue(layout); attempt++)
        run_leader_search(layout, false, attempt);
    admit(layout, is_overdue, *search, 0);
    Search drops = *search;
    drops.keeps_count = false;
    admit(layout, is_overdue, drops, 0);
    tighten_holds(layout);
    run_greedy(layout, (GreedyPass){0});
}

/* The labels that give way have their turn in the next round. */
static void rescue_due_levels(Layout *layout, const Search *search) {
    if (!any_is_overdue(layout))
        return;
    loosen_holds(layout);
    run_greedy(layout, (GreedyPass){0});
    if (any_is_overdue(layout))
        run_greedy(layout, (GreedyPass){.search = search});
    tighten_holds(layout);
}

static bool fits_on_own_ground(const Layout *layout, LayoutLabel label) {
    Form form = candidate_form(label.candidate);
    for (unsigned position = 1; position <= last_position(layout->problem); position++) {
        label.candidate = candidate_of(position, form);
        if (first_allowed_level(layout, &label) == 0)
            return true;
    }
    return false;
}

/* A name too long for its country must stay astray. */
static bool is_astray(const Layout *layout, uint32_t point) {
    const LayoutLabel *label = layout_label(layout, point);
    if (!label->candidate || candidate_position(label->candidate) >= FIRST_SPOT ||
        label->flags & LABEL_HELD)
        return false;
    Footprint footprint = label_footprint(layout, label, 0);
    return obstacles_find_astray(&layout->levels[0].obstacles, layout_page(layout), &footprint) &&
           fits_on_own_ground(layout, *label);
}

static uint32_t count_astray(const Layout *layout) {
    uint32_t count = 0;
    for (const LayoutLabel *label = layout->labels + 1; label <= layout->labels + layout->used;
         label++)
        count += label->candidate && is_astray(layout, label->point);
    return count;
}

static void drop_least_important_astray(Layout *layout, const Search *search) {
    const Ranking *ranking = layout->ranking;
    for (uint32_t rank = ranking->count;
         layout->placed > search->fewest_labels && rank-- > search->spared_ranks;)
        if (is_astray(layout, ranking->order[rank]))
            layout_drop(layout, ranking->order[rank]);
}

/* A cost alone leaves most labels that are astray where they are, such as across a border, since on
 * a crowded map that is where the room is. So such places are refused, and the labels admitted
 * anew. Where there is no room on their own ground, a few of the least important are dropped. */
static void move_to_own_ground(Layout *layout, const Search *search) {
    enum { LABELS_PER_LOSS = 60, ROUNDS = 3, REFILL_STEPS_PER_MOVE = 3000, RANKS_PER_LABEL = 30 };
    uint32_t count = layout->placed, round = 0;
    Search moves = *search;
    /* A name that was selected, or may have a leader, is needed. */
    bool needs_all =
        layout->problem->isolation.selects || layout->leader_ranks >= layout->ranking->count;
    moves.fewest_labels = count - (needs_all ? 0 : count / LABELS_PER_LOSS);
    moves.spared_ranks = count / 2 > layout->forced_count ? count / 2 : layout->forced_count;
    layout->levels[0].obstacles.refuses_astray = true;
    for (int64_t astray; round < ROUNDS && (astray = count_astray(layout)); round++) {
        admit(layout, is_astray, moves, 0);
        /* The first round spends the losses on the more important labels. */
        if (round > 0)
            drop_least_important_astray(layout, &moves);
        Search refill = GROUND_REFILL;
        if (astray * REFILL_STEPS_PER_MOVE < refill.steps.least)
            refill.steps.least = astray * REFILL_STEPS_PER_MOVE;
        admit(layout, lacks_name, refill, 0);
        run_greedy(layout, (GreedyPass){.ranks = RANKS_PER_LABEL * layout->placed});
    }
    if (round > 0)
        run_greedy(layout, (GreedyPass){0});
    layout->levels[0].obstacles.refuses_astray = false;
}

/* Returns how many there are. */
static uint32_t let_dropped_be_doubtful(Layout *layout, uint32_t ranks) {
    uint32_t count = 0;
    for (const uint32_t *next = layout->ranking->order; ranks-- > 0; next++) {
        if (!layout->label_of[*next] && page_competes(layout_page(layout), *next) &&
            !is_extra(layout->problem, *next)) {
            layout->may_doubt[*next] = true;
            count++;
        }
    }
    return count;
}

/* The last few names may need their neighbours to give up some clarity too. */
static void search_with_all_doubtful(Layout *layout, uint32_t ranks) {
    const Ranking *ranking = layout->ranking;
    for (unsigned attempt = 1; attempt <= LOOSE_ATTEMPTS; attempt++) {
        uint32_t missing = let_dropped_be_doubtful(layout, ranks);
        if (!missing || (ranks > layout->forced_count && missing * attempt * 8 > layout->placed))
            return;
        for (uint32_t rank = 0; rank < ranks; rank++)
            layout->may_doubt[ranking->order[rank]] = true;
        run_leader_search(layout, false, attempt);
    }
}

/* A forced label is placed even if it is doubtful, and under CLARITY_LOOSE any label is. */
static void add_doubtful(Layout *layout, const Search *search) {
    const Problem *problem = layout->problem;
    bool loose = problem->clarity == CLARITY_LOOSE;
    uint32_t ranks = loose ? layout->ranking->count : layout->forced_count, searched = 0;
    if (!let_dropped_be_doubtful(layout, ranks))
        return;
    layout->doubt_ranks = ranks;
    Search chains = layout->leader_ranks ? LEADERS : *search;
    chains.keeps_count = loose;
    save(layout);
    if (problem->leaders && problem->effort != EFFORT_FAST)
        searched = run_leader_search(layout, false, 0);
    if (searched)
        search_with_all_doubtful(layout, ranks);
    if (searched < layout->ranking->count)
        admit(layout, lacks_name, chains, 0);
    let_dropped_be_doubtful(layout, ranks);
    if (loose)
        keep_unless_worse(layout);
    else
        finish_round(layout);
}

/* Labels gain levels in the order of importance. A move for one may free room that a more important
 * one was denied, so the last greedy pass has no search. */
static void show_sooner(Layout *layout, const Search *search) {
    run_greedy(layout, (GreedyPass){.search = search,
                                    .ranks = search && search->leaders ? layout->leader_ranks : 0});
}

static void show_doubtful_sooner(Layout *layout, const Search *unused) {
    (void)unused;
    memset(layout->may_doubt, true, layout->problem->count);
    run_greedy(layout, (GreedyPass){.only_adds = true});
}

static void add_lines(Layout *layout, const Search *unused) {
    (void)unused;
    run_greedy(layout, (GreedyPass){.only_adds = true, .only_lines = true});
}

/* What a problem may be like, a bit each. */
enum {
    FAST = 1 << EFFORT_FAST,
    NORMAL = 1 << EFFORT_NORMAL,
    BEST = 1 << EFFORT_BEST,
    ANY_EFFORT = FAST | NORMAL | BEST,
    ONE_VIEW = 1 << 3,
    LEVELS = 1 << 4,
    BOXES = 1 << 5,
    FOOTPRINTS = 1 << 6,
    WITH_LEADERS = 1 << 7,
    WITH_GROUND = 1 << 8,
    CLEAR = 1 << 9,
    LOOSE = 1 << 10,
    SELECTED = 1 << 11,
    UNSELECTED = 1 << 12,
    WITH_SHAPES = 1 << 13,
    WITH_RIVALS = 1 << 14,
    HELD_LOOSELY = 1 << 15,
};

// clang-format off
static const struct {
    unsigned efforts, needs;
    void (*run)(Layout *layout, const Search *search);
    const Search *search;
} ROUNDS[] = {
    {ANY_EFFORT,    ONE_VIEW,                first_pass,           NULL},
    {NORMAL | BEST, ONE_VIEW | BOXES,        repair_boxes,         &BOX_REPAIR},
    {NORMAL | BEST, ONE_VIEW | FOOTPRINTS,   repair,               &REPAIR},
    {NORMAL | BEST, ONE_VIEW | SELECTED,     repair,               &CHOSEN_REPAIR},
    {ANY_EFFORT,    ONE_VIEW | WITH_LEADERS, add_leaders,          &LEADERS},
    {NORMAL | BEST, ONE_VIEW | WITH_LEADERS, open_shared_places,   &LEADERS},
    {NORMAL,        ONE_VIEW | WITH_RIVALS,  try_harder,           &MORE_LEADERS},
    {BEST,          ONE_VIEW,                anneal,               &LONG_REPAIR},
    {BEST,          ONE_VIEW | WITH_LEADERS, add_more_leaders,     &MORE_LEADERS},
    {NORMAL | BEST, ONE_VIEW | HELD_LOOSELY, rescue_due_names,     &RESCUE},
    {ANY_EFFORT,    ONE_VIEW | WITH_RIVALS,  let_chosen_cover,     &LEADERS},
    {NORMAL | BEST, ONE_VIEW | WITH_GROUND,  move_to_own_ground,   &GROUND},
    {ANY_EFFORT,    ONE_VIEW | CLEAR,        add_doubtful,         &REPAIR},
    {NORMAL,        LEVELS | UNSELECTED,     show_sooner,          &ZOOM},
    {NORMAL,        LEVELS | SELECTED,       show_sooner,          &CHOSEN_ZOOM},
    {BEST,          LEVELS,                  show_sooner,          &LONG_ZOOM},
    {ANY_EFFORT,    LEVELS | WITH_LEADERS,   show_sooner,          &ZOOM_LEADERS},
    {NORMAL | BEST, LEVELS | HELD_LOOSELY,   rescue_due_levels,    &ZOOM_RESCUE},
    {ANY_EFFORT,    LEVELS,                  show_sooner,          NULL},
    {ANY_EFFORT,    LEVELS | LOOSE,          show_doubtful_sooner, NULL},
    {ANY_EFFORT,    LEVELS | WITH_SHAPES,    add_lines,            NULL},
};
// clang-format on

static void start_afresh(Layout *layout, const Layout *view) {
    const Problem *problem = layout->problem;
    bool loose = problem->clarity == CLARITY_LOOSE;
    layout_reset(layout);
    if (!view) {
        trellis_fill(&layout->trellis, layout_page(layout));
        hold_labels(layout);
        if (problem->fit != FIT_SNUG)
            stack_labels(layout);
        return;
    }
    layout->doubt_ranks = loose ? problem->count : layout->forced_count;
    layout_use_text_sizes(layout);
    hold_labels(layout);
    follow_view(layout, view);
}

void run_rounds(Layout *layout, const Layout *view) {
    const Problem *problem = layout->problem;
    unsigned traits = (view ? LEVELS : ONE_VIEW) | (layout->boxes_only ? BOXES : FOOTPRINTS) |
                      (layout->leader_ranks ? WITH_LEADERS : 0) |
                      (layout->levels[0].obstacles.ground.cost ? WITH_GROUND : 0) |
                      (layout->due_levels ? HELD_LOOSELY : 0) | (problem->clarity ? CLEAR : 0) |
                      (problem->shapes ? WITH_SHAPES : 0) |
                      (layout->levels[0].obstacles.rivals ? WITH_RIVALS : 0) |
                      (problem->isolation.selects && problem->clarity ? SELECTED : UNSELECTED) |
                      (problem->clarity == CLARITY_LOOSE ? LOOSE : 0);
    start_afresh(layout, view);
    for (size_t i = 0; i < sizeof ROUNDS / sizeof *ROUNDS; i++)
        if (ROUNDS[i].efforts >> problem->effort & 1 && !(ROUNDS[i].needs & ~traits) &&
            !is_interrupted(problem))
            ROUNDS[i].run(layout, ROUNDS[i].search);
}

void run_refill(Layout *layout, uint32_t first_rank) {
    const Problem *problem = layout->problem;
    save(layout);
    admit(layout, lacks_name, first_rank < layout->leader_ranks ? LEADERS : REPAIR, first_rank);
    if (problem->clarity == CLARITY_LOOSE) {
        layout->doubt_ranks = layout->ranking->count;
        let_dropped_be_doubtful(layout, layout->doubt_ranks);
    }
    /* There may be many refills, so each spends its time on the labels that it changed. */
    reposition(layout, layout->saved);
    run_greedy(layout, (GreedyPass){0});
}
