/* Placing the most important names of a view with leaders. Labels enter by importance, each through
 * ejection chains.
 *
 * Many short chains are tried before longer ones, each with a seed of its own, and one that fails
 * leaves no trace. So a label's place depends on few others, and a small change to the data moves
 * few labels. */
#include "base/random.h"
#include "place/leaders/leaders.h"
#include "place/rounds.h"

/* Steps for one label. They fall as labels fail, which bounds the work in a crowded view. */
enum { STEPS_PER_LABEL = 2000, FAILURES_TO_HALVE = 6 };

/* For a later attempt, and for one that may place names in doubt. */
enum { LATER_ATTEMPT_FACTOR = 3, LAST_RESORT_FACTOR = 16 };

/* Work, as ConflictGraph counts it: for one attempt's shortlists, for all of attempt 0, and
 * for all later attempts together. Only crowds reach these. */
enum { SHORTLIST_WORK = 8000000, FIRST_ATTEMPT_WORK = 18000000, LATER_ATTEMPTS_WORK = 10000000 };
enum { LAST_RESORT_WORK = 3 * LATER_ATTEMPTS_WORK };

/* Most labels need little, so one may use this many equal shares of the work that is left. */
enum { MOST_SHARES = 4 };

/* A label that costs this much more than its best candidate tries to push others aside. */
enum { WORTH_SHORTENING = 24, SHORTENING_ROUNDS = 24, SHORTENING_STEPS = 6 };

/* Beyond few labels, each is given less work. */
static unsigned share_of(const ConflictGraph *graph, unsigned work) {
    return graph->count <= FEW_NAMES ? work : work * FEW_NAMES / graph->count;
}

static uint64_t chain_seed(unsigned attempt, unsigned chain) {
    return (uint64_t)attempt << 48 | (uint64_t)chain << 24;
}

static uint64_t work_left(const ConflictGraph *graph, unsigned attempt) {
    uint64_t most = !attempt                     ? FIRST_ATTEMPT_WORK
                    : graph->layout->doubt_ranks ? LAST_RESORT_WORK
                                                 : LATER_ATTEMPTS_WORK;
    return graph->work < most ? most - graph->work : 0;
}

/* Returns whether any label entered. */
static bool admit_all(Ejection *chain, unsigned attempt) {
    const ConflictGraph *graph = chain->graph;
    unsigned failures = 0, factor = !attempt                     ? 1
                                    : graph->layout->doubt_ranks ? LAST_RESORT_FACTOR
                                                                 : LATER_ATTEMPT_FACTOR;
    unsigned waiting = 0;
    bool gained = false;
    for (unsigned i = 0; i < graph->count; i++)
        waiting += graph->entries[i] == DROPPED;
    for (unsigned i = 0; i < graph->count; i++) {
        if (graph->entries[i] != DROPPED)
            continue;
        if (is_interrupted(graph->layout->problem))
            break;
        uint64_t end = chain->steps + share_of(graph, factor * STEPS_PER_LABEL * FAILURES_TO_HALVE /
                                                          (FAILURES_TO_HALVE + failures));
        uint64_t last_work =
            graph->work + work_left(graph, attempt) * MOST_SHARES / (MOST_SHARES + waiting);
        waiting -= waiting > 0;
        for (unsigned n = 0;
             graph->entries[i] == DROPPED && chain->steps < end && graph->work <= last_work; n++)
            ejection_try(chain, i, 2 + n / 2, chain_seed(attempt, n));
        failures += graph->entries[i] == DROPPED;
        gained |= graph->entries[i] != DROPPED;
    }
    return gained;
}

static void shorten_all(Ejection *chain, unsigned attempt) {
    const ConflictGraph *graph = chain->graph;
    unsigned rounds =
        share_of(graph, share_of(graph, attempt ? SHORTENING_ROUNDS / 4 : SHORTENING_ROUNDS));
    for (unsigned round = 0; round < rounds && (!round || work_left(graph, attempt)); round++) {
        if (is_interrupted(graph->layout->problem))
            return;
        for (unsigned i = 0; i < graph->count; i++) {
            const SearchLabel *label = &graph->labels[i];
            if (graph->entries[i] != DROPPED &&
                label->list.costs[graph->entries[i]] > label->list.costs[0] + WORTH_SHORTENING)
                ejection_try(chain, i, SHORTENING_STEPS + round / 3, chain_seed(attempt, round));
        }
    }
}

static bool is_searched(const Layout *layout, uint32_t point) {
    return page_competes_as_point(layout_page(layout), point) && !layout_holds(layout, point) &&
           (!layout->is_rescuing || layout->label_of[point] || layout_delays(layout, point));
}

/* As many as may take leaders, and of very many ever fewer. Returns how many ranks that covers. */
static uint32_t list_labels(Layout *layout, ConflictGraph *graph) {
    const Ranking *ranking = layout->ranking;
    uint32_t names = 0, rank = 0;
    for (uint32_t i = 0; i < ranking->count; i++)
        names += is_searched(layout, ranking->order[i]);
    uint32_t most = (uint32_t)(names * crowd_share(names, MOST_SEARCH_LABELS));
    graph->layout = layout;
    graph->count = 0;
    for (; rank < ranking->count; rank++) {
        LayoutLabel wanted = label_in_view(layout, ranking->order[rank], TMAP_UNPLACED);
        if (!is_searched(layout, wanted.point))
            continue;
        if (graph->count == most || graph->count == graph->capacity || rank >= layout->leader_ranks)
            break;
        graph->labels[graph->count++].wanted = wanted;
    }
    /* The names of lesser shapes are then not in the way. */
    while (rank > 0 && is_shape(layout->problem, ranking->order[rank - 1]))
        rank--;
    return graph->count ? rank : 0;
}

/* 100 for the first label, and half that for the ninth. Equals share their middle rank. */
static unsigned importance_of(const ConflictGraph *graph, unsigned index) {
    unsigned first = index, last = index;
    uint32_t tie = graph->labels[index].wanted.tied_rank;
    while (first > 0 && graph->labels[first - 1].wanted.tied_rank == tie)
        first--;
    while (last + 1 < graph->count && graph->labels[last + 1].wanted.tied_rank == tie)
        last++;
    return 100 * 16 / (16 + first + last);
}

/* The width stands for the name, so the seed does not change with the rank or the row. */
static uint64_t seed_of(const ConflictGraph *graph, unsigned index) {
    const FixedPage *page = layout_page(graph->layout);
    int32_t width = page_form_size(page, graph->labels[index].wanted.point, FORM_WHOLE).width;
    return random_next(&(Random){(uint64_t)width});
}

/* Whether its marker is within `gap` thousandths of that of a label before it. */
static bool is_near_earlier(const ConflictGraph *graph, unsigned index, Fixed gap) {
    const FixedPage *page = layout_page(graph->layout);
    uint32_t point = graph->labels[index].wanted.point;
    for (unsigned i = 0; i < index; i++) {
        uint32_t other = graph->labels[i].wanted.point;
        Fixed touching = radius_in_thousandths(page, point) + radius_in_thousandths(page, other);
        if (page_finds_near(page, point, other, (double)(touching + gap) / MILLI))
            return true;
    }
    return false;
}

/* Where greater names are spared, one that has room beside its point stays beside it. */
static Reach reach_of(const ConflictGraph *graph, unsigned index) {
    const Layout *layout = graph->layout;
    if (layout->opens_shared_places && is_near_earlier(graph, index, 0))
        return ONLY_LEADERS;
    if (layout->opens_shared_places && is_near_earlier(graph, index, layout->problem->em))
        return ANYWHERE;
    Candidate now = layout_candidate(layout, graph->labels[index].wanted.point);
    return layout->problem->spares_greater && now && !candidate_is_leader(now) ? ONLY_BESIDE
                                                                               : ANYWHERE;
}

/* Moves the labels from the layout into the search. */
static void take_labels(ConflictGraph *graph, bool afresh, unsigned attempt) {
    Layout *layout = graph->layout;
    Candidate kept[MOST_SEARCH_LABELS];
    Reach reaches[MOST_SEARCH_LABELS];
    unsigned count = graph->count;
    for (unsigned i = 0; i < count; i++) {
        reaches[i] = reach_of(graph, i);
        graph->labels[i].wanted.pin = layout_label(layout, graph->labels[i].wanted.point)->pin;
        kept[i] = afresh ? TMAP_UNPLACED : layout_candidate(layout, graph->labels[i].wanted.point);
        layout_drop(layout, graph->labels[i].wanted.point);
    }
    for (unsigned i = 0; i < count; i++) {
        SearchLabel *label = &graph->labels[i];
        graph->work += shortlist_fill(
            &label->list, layout, label->wanted.point,
            (ShortlistOptions){kept[i], reaches[i], importance_of(graph, i),
                               share_of(graph, LEADER_DIRECTIONS), attempt, SHORTLIST_WORK / count,
                               attempt > 0 && offers_extra_rings(layout->problem),
                               label->wanted.pin});
        label->seed = seed_of(graph, i);
    }
    conflict_graph_start(graph);
    for (unsigned i = 0; i < count; i++)
        for (unsigned entry = 0; kept[i] && entry < graph->labels[i].list.count; entry++)
            if (graph->labels[i].list.candidates[entry] == kept[i])
                graph->entries[i] = (uint8_t)entry;
}

/* Takes out the labels from this rank on, or puts back those of the saved layout that are free. */
static void set_lesser_labels(Layout *layout, uint32_t first_rank, bool shown) {
    for (uint32_t rank = first_rank; rank < layout->ranking->count; rank++) {
        uint32_t point = layout->ranking->order[rank];
        if (!layout->saved[point] || layout_holds(layout, point))
            continue;
        LayoutLabel label = label_in_view(layout, point, layout->saved[point]);
        if (!shown)
            layout_drop(layout, point);
        else if (layout_is_free(layout, &label))
            layout_add(layout, &label);
    }
}

uint32_t run_leader_search(Layout *layout, bool afresh, unsigned attempt) {
    ConflictGraph *graph = layout->graph;
    if (attempt <= 1)
        graph->work = 0;
    bool can_run = !layout_page(layout)->period && work_left(graph, attempt) &&
                   !is_interrupted(layout->problem);
    uint32_t ranks = can_run ? list_labels(layout, graph) : 0;
    if (!ranks)
        return 0;
    if (afresh)
        set_lesser_labels(layout, ranks, false);
    take_labels(graph, afresh, attempt);
    Ejection chain = {.graph = graph};
    if ((admit_all(&chain, attempt) || !attempt || layout->problem->effort == EFFORT_BEST) &&
        !layout->is_rescuing)
        shorten_all(&chain, attempt);
    for (unsigned i = 0; i < graph->count; i++) {
        SearchLabel *label = &graph->labels[i];
        if (graph->entries[i] == DROPPED)
            continue;
        label->wanted.candidate = label->list.candidates[graph->entries[i]];
        layout_add(layout, &label->wanted);
    }
    if (afresh)
        set_lesser_labels(layout, ranks, true);
    return ranks;
}
