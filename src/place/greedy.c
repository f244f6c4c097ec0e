/* The greedy pass, which proves the priority rule. Each point in turn, most important first, takes
 * the shallowest level from which one candidate has only lesser labels in its way. Those lose the
 * levels at which they are, and have their own turns later. Over levels these are the active ranges
 * of Been, Daiches and Yap, "Dynamic map labeling". */
#include "place/rounds.h"

/* Of a set of corners, those that displace the least. None if more important labels block all. */
static unsigned least_harmful_corners(const Layout *layout, LayoutLabel wanted, unsigned open,
                                      Blockers blockers[CORNERS]) {
    unsigned best = 0;
    uint64_t least = UINT64_MAX;
    for (unsigned corner = 0; corner < CORNERS; corner++) {
        if (!(open >> corner & 1))
            continue;
        wanted.candidate = (Candidate)(corner + 1);
        find_blockers(layout, &wanted, lesser_yield(layout, wanted.tied_rank, wanted.point), NULL,
                      &blockers[corner]);
        if (blockers[corner].first > 0 || blockers[corner].loss > least)
            continue;
        best = (blockers[corner].loss == least ? best : 0) | 1U << corner;
        least = blockers[corner].loss;
    }
    return best;
}

static void place_box(Layout *layout, uint32_t point) {
    unsigned open = trellis_open_corners(&layout->trellis, point);
    if (!open)
        return;
    trellis_close(&layout->trellis, point);
    LayoutLabel wanted = label_in_view(layout, point, TMAP_UNPLACED);
    Blockers blockers[CORNERS];
    unsigned corners = least_harmful_corners(layout, wanted, open, blockers);
    if (!corners)
        return;
    Visit visit;
    trellis_visit(&layout->trellis, layout_page(layout), point, &visit);
    unsigned corner = trellis_cheapest(&layout->trellis, &visit, corners, true);
    wanted.candidate = (Candidate)(corner + 1);
    layout_displace(layout, &wanted, &blockers[corner]);
    trellis_occlude(&layout->trellis, &visit, corner);
}

/* The trellis rules out most points quickly, but knows only boxes. */
static void place_boxes(Layout *layout) {
    const Ranking *ranking = layout->ranking;
    trellis_reopen(&layout->trellis, layout_page(layout));
    for (uint32_t first = 0, end; first < ranking->count; first = end) {
        /* Placed labels go before their equals, which may not displace them. */
        end = ranking_tie_end(ranking, first);
        for (uint32_t rank = first; rank < end; rank++)
            if (layout->label_of[ranking->order[rank]])
                occlude_for_label(layout, ranking->order[rank]);
        for (uint32_t rank = first; rank < end; rank++) {
            if (is_interrupted_at(layout->problem, rank))
                return;
            place_box(layout, ranking->order[rank]);
        }
    }
}

/* The best that a turn has found. Its range starts at `blockers.first`. */
typedef struct {
    LayoutLabel label;
    Blockers blockers;
    unsigned cost;
} Offer;

/* Leaves out the candidates that labels which have had their turns surely cover. */
static void drop_covered(Group *group, const Layout *layout, const LayoutLabel *wanted) {
    if (wanted->last != layout->level_count - 1 || !group->count ||
        is_shape(layout->problem, wanted->point))
        return;
    Site site = wanted->first == wanted->last ? group->nearby.site
                                              : label_site(layout, wanted, wanted->last);
    uint32_t taken = coverage_taken(&layout->coverage, &layout->levels[wanted->last].page, &site);
    unsigned count = 0;
    for (unsigned i = 0; i < group->count; i++) {
        group->candidates[count] = group->candidates[i];
        count += !(taken >> candidate_position(group->candidates[i]) & 1);
    }
    group->count = count;
}

/* Of the form's candidates that start above the offer's level: the shallowest, then the one that
 * displaces the least, and then the best-looking. With `any` it only says whether there is one. */
static bool improve_offer(const Layout *layout, LayoutLabel wanted, Tolerance tolerance, bool any,
                          Offer *offer) {
    Group group;
    group_list(&group, layout, &wanted, candidate_form(wanted.candidate));
    drop_covered(&group, layout, &wanted);
    group_screen(&group, layout, &wanted, tolerance);
    Blockers *best = &offer->blockers, blockers;
    bool found = false;
    for (int level = wanted.first; level < best->first + found; level++) {
        for (unsigned i = 0; i < group.count; i++) {
            wanted.candidate = group.candidates[i];
            if (group.firsts[i] != level || (found && level == best->first && !best->loss &&
                                             candidate_penalty(wanted.candidate) >= offer->cost))
                continue;
            find_blockers(layout, &wanted, tolerance, &group.nearby, &blockers);
            bool ties = found && blockers.first == best->first;
            if (ties ? blockers.loss > best->loss : blockers.first >= best->first)
                continue;
            if (any)
                return true;
            LayoutLabel label = wanted;
            label.first = (uint8_t)blockers.first;
            unsigned cost = label_cost(layout, &label, blockers.doubts);
            if (!ties || blockers.loss < best->loss || cost < offer->cost)
                *offer = (Offer){label, blockers, cost};
            found = true;
        }
    }
    return found;
}

/* A name is wrapped only if that shows it sooner than the whole, and cut likewise. */
static void offer_forms(Layout *layout, LayoutLabel wanted, Tolerance tolerance, bool measure_first,
                        Offer *offer) {
    if (measure_first)
        layout_measure(layout, &wanted);
    for (Form form = FORM_WHOLE; form < FORMS && offer->blockers.first > wanted.first; form++) {
        wanted.candidate = group_best(form);
        /* Only if its lower bound fits is a text worth shaping. */
        if (!layout_is_measured(layout, &wanted) &&
            !improve_offer(layout, wanted, tolerance, true, offer))
            continue;
        layout_measure(layout, &wanted);
        improve_offer(layout, wanted, tolerance, false, offer);
    }
}

/* The candidate that the point has was chosen with more care than one turn can take. */
static void offer_extension(const Layout *layout, const LayoutLabel *had, int first,
                            Tolerance tolerance, Offer *offer) {
    LayoutLabel above =
        label_over(layout, had->point, had->candidate, (LevelSpan){first, had->first - 1});
    above.pin = had->pin;
    offer->label = *had;
    find_blockers(layout, &above, tolerance, NULL, &offer->blockers);
}

typedef struct {
    Layout *layout;
    const GreedyPass *pass;
    uint32_t counts[MOST_LEVELS]; /* of the labels that have had their turn, for the limit */
    int64_t steps;                /* left for the pass's search */
    bool measure_first;
} Greedy;

static int first_shown(const Layout *layout, uint32_t point, LevelSpan span) {
    return layout->label_of[point] ? layout_label(layout, point)->first : span.last + 1;
}

static void take_shallowest(const Greedy *greedy, uint32_t point, LevelSpan span,
                            Tolerance tolerance) {
    Layout *layout = greedy->layout;
    int shown = first_shown(layout, point, span);
    /* The marker settles most points of a crowd, and costs less than trying one form. */
    if (shown <= span.first || (!layout->label_of[point] && !greedy->measure_first &&
                                marker_is_blocked(layout, point, span.last, tolerance)))
        return;
    LayoutLabel had = *layout_label(layout, point);
    Offer offer;
    offer.blockers.first = shown;
    if (had.candidate) {
        LayoutLabel whole =
            label_over(layout, point, had.candidate, (LevelSpan){span.first, had.last});
        layout_measure(layout, &whole);
        if (layout_offers_form(layout, &whole))
            offer_extension(layout, &had, span.first, tolerance, &offer);
    }
    if (!(had.flags & LABEL_HELD) && !had.deeper)
        offer_forms(layout, label_over(layout, point, TMAP_NE, span), tolerance,
                    greedy->measure_first, &offer);
    if (offer.blockers.first == shown)
        return;
    layout_drop(layout, point);
    layout_displace(layout, &offer.label, &offer.blockers);
}

/* Ends a leader, a wrapped text or a cut one at the level from which the plain label is free. */
static void end_with_plain_label(Layout *layout, uint32_t point) {
    LayoutLabel label = *layout_label(layout, point);
    LayoutLabel plain = label_over(layout, point, plain_candidate(label.candidate),
                                   (LevelSpan){label.first + 1, label.last});
    if (plain.first > plain.last || plain.candidate == label.candidate || label.deeper ||
        label.flags & LABEL_HELD || plain.candidate > last_position(layout->problem))
        return;
    layout_measure(layout, &plain);
    Blockers blockers;
    find_blockers(layout, &plain, NOTHING_YIELDS, NULL, &blockers);
    if (blockers.first > plain.last || blockers.doubts)
        return;
    layout_trim(layout, layout->label_of[point], (LevelSpan){0, blockers.first - 1});
    layout_displace(layout, &plain, &blockers);
}

/* The levels that the limit on labels and the repeat distance leave to the point. */
static LevelSpan allowed_levels(const Greedy *greedy, uint32_t point, LevelSpan span,
                                Tolerance tolerance) {
    const Layout *layout = greedy->layout;
    uint32_t most = layout->problem->most_labels, twin = NO_POINT;
    if (layout->ranking->tied_rank[point] < layout->forced_count)
        return span;
    while (most && span.first <= span.last && greedy->counts[span.first] >= most)
        span.first++;
    LayoutLabel wanted = label_over(layout, point, TMAP_NE, span);
    if (span.first <= span.last)
        span.first = first_without_twin(layout, &wanted, tolerance, &twin);
    return span;
}

/* A level at a time, by the shortest chain that gains it. */
static void show_sooner_by_search(Greedy *greedy, uint32_t point, LevelSpan span) {
    Layout *layout = greedy->layout;
    Search search = *greedy->pass->search;
    int64_t allowed = steps_at_rank(search.steps, layout->ranking->tied_rank[point]),
            steps = allowed;
    int first = first_shown(layout, point, span);
    search.depth = search.depth > 0;
    while (first > span.first && steps > 0 && search.depth <= greedy->pass->search->depth &&
           !layout_holds(layout, point) && !layout_label(layout, point)->deeper) {
        if (search_admit(layout, &search, point, (LevelSpan){first - 1, span.last}, &steps))
            first--;
        else
            search.depth++;
    }
    greedy->steps -= LARGEST_GROUP + allowed - steps;
}

static void take_turn_over_levels(Greedy *greedy, uint32_t point, LevelSpan shown) {
    Layout *layout = greedy->layout;
    const GreedyPass *pass = greedy->pass;
    uint32_t tied_rank = layout->ranking->tied_rank[point];
    Tolerance tolerance = pass->only_adds ? NOTHING_YIELDS : lesser_yield(layout, tied_rank, point);
    LevelSpan span = allowed_levels(greedy, point, shown, tolerance);
    int counted = pass->only_adds ? first_shown(layout, point, shown) : shown.last + 1;
    if (!pass->only_adds && first_shown(layout, point, shown) < span.first &&
        !layout_holds(layout, point))
        layout_trim(layout, layout->label_of[point], span);
    take_shallowest(greedy, point, span, tolerance);
    if (pass->search)
        show_sooner_by_search(greedy, point, span);
    /* A forced label must appear from the first level, even if it is doubtful there. */
    if ((!pass->search || pass->search->leaders) && tied_rank < layout->forced_count &&
        first_shown(layout, point, span) > span.first) {
        layout->may_doubt[point] = true;
        take_shallowest(greedy, point, span, tolerance);
        if (pass->search)
            show_sooner_by_search(greedy, point, span);
    }
    if (!pass->search && !layout->is_rescuing && layout->label_of[point])
        end_with_plain_label(layout, point);
    for (int level = first_shown(layout, point, shown); level < counted; level++)
        greedy->counts[level]++;
}

static void take_spot(Layout *layout, uint32_t point, int level, Tolerance tolerance) {
    if (layout_label_at(layout, point, level))
        return;
    Offer offer;
    offer.blockers.first = level + 1;
    offer_forms(layout, label_over(layout, point, TMAP_NE, (LevelSpan){level, level}), tolerance,
                false, &offer);
    if (offer.blockers.first == level)
        layout_displace(layout, &offer.label, &offer.blockers);
}

/* Over levels, lines wait until every other name has had its last turn. */
static void take_turn_of_shape(Greedy *greedy, uint32_t point) {
    Layout *layout = greedy->layout;
    const Problem *problem = layout->problem;
    const GreedyPass *pass = greedy->pass;
    uint32_t tied_rank = layout->ranking->tied_rank[point];
    bool has_levels = layout->level_count > 1, counts = has_levels && !is_extra(problem, point);
    for (int level = 0; level < layout->level_count; level++) {
        const FixedPage *page = &layout->levels[level].page;
        if (!page_shows(page, point) ||
            (has_levels && page_spots(page, point)->is_line != pass->only_lines))
            continue;
        uint32_t had = layout_label_at(layout, point, level);
        if (!counts || !problem->most_labels || greedy->counts[level] < problem->most_labels ||
            tied_rank < layout->forced_count)
            take_spot(layout, point, level,
                      pass->only_adds ? NOTHING_YIELDS : lesser_yield(layout, tied_rank, point));
        else if (had && !pass->only_adds && !(layout->labels[had].flags & LABEL_HELD))
            layout_remove(layout, had);
        greedy->counts[level] +=
            counts && layout_label_at(layout, point, level) && !(had && pass->only_adds);
    }
}

static void take_turn(Greedy *greedy, uint32_t point) {
    Layout *layout = greedy->layout;
    if (page_excludes(layout_page(layout), point) ||
        (layout->level_count == 1 && layout->label_of[point]) ||
        (layout->is_rescuing && !layout_delays(layout, point)))
        return;
    if (is_shape(layout->problem, point))
        take_turn_of_shape(greedy, point);
    if (is_shape(layout->problem, point) || greedy->pass->only_lines)
        return;
    LevelSpan span = layout_span(layout, point);
    if (span.first > span.last)
        return;
    if (layout->level_count > 1)
        take_turn_over_levels(greedy, point, span);
    else
        take_shallowest(greedy, point, span,
                        lesser_yield(layout, layout->ranking->tied_rank[point], point));
}

/* Nothing later in the pass may displace the label. */
static void cover(Layout *layout, uint32_t point) {
    int last = layout->level_count - 1;
    uint32_t id = layout->coverage.rows ? layout_label_at(layout, point, last) : NO_LABEL;
    if (!id || is_shape(layout->problem, point))
        return;
    Footprint footprint =
        last ? label_footprint(layout, &layout->labels[id], last) : layout->footprints[id];
    Fixed spacing = (Fixed)layout->problem->spacing << layout_page(layout)->halvings;
    coverage_add(&layout->coverage, box_grown(footprint.box, spacing, spacing));
}

/* Points come in the order of rank, so each would otherwise wait for memory several times. */
static inline ALWAYS_INLINE void prefetch(const Layout *layout, uint32_t point) {
    const Problem *problem = layout->problem;
    PREFETCH(&problem->x[point]);
    PREFETCH(&problem->y[point]);
    PREFETCH(&layout->label_of[point]);
    PREFETCH(&layout->ranking->tied_rank[point]);
    if (problem->radii)
        PREFETCH(&problem->radii[point]);
    if (problem->boxes)
        PREFETCH(&problem->boxes[point]);
    if (layout_page(layout)->excluded)
        PREFETCH(&layout_page(layout)->excluded[point]);
    if (layout->measured)
        PREFETCH(&layout->measured[point]);
}

/* While most points gain a label, names are shaped ahead on all threads, a batch at a time. */
static void start_batch(Greedy *greedy, uint32_t rank, uint32_t count, uint32_t gained) {
    const Layout *layout = greedy->layout;
    const Measurer *measurer = &layout->problem->measurer;
    greedy->measure_first = layout_page(layout)->measured && gained > count / 2;
    if (greedy->measure_first)
        measurer->expect(measurer->context, layout->ranking->order + rank, count);
}

void run_greedy(Layout *layout, GreedyPass pass) {
    enum { LOOK_AHEAD = 8, BATCH = 4096 };
    const Ranking *ranking = layout->ranking;
    if (layout->boxes_only) {
        place_boxes(layout);
        return;
    }
    Greedy greedy = {
        .layout = layout, .pass = &pass, .steps = pass.search ? pass.search->steps.least : 1};
    for (uint32_t id = 1; pass.only_adds && id <= layout->used; id++)
        for (int level = layout->labels[id].first;
             layout->labels[id].candidate && level <= layout->labels[id].last; level++)
            greedy.counts[level] += !is_extra(layout->problem, layout->labels[id].point);
    coverage_clear(&layout->coverage, layout->levels[layout->level_count - 1].page.frame);
    uint32_t end = pass.ranks && pass.ranks < ranking->count ? pass.ranks : ranking->count,
             gained = 0;
    for (uint32_t rank = 0; rank < end && greedy.steps > 0; rank++) {
        if (is_interrupted_at(layout->problem, rank))
            return;
        if (rank % BATCH == 0) {
            start_batch(&greedy, rank, end - rank < BATCH ? end - rank : BATCH, gained);
            gained = 0;
        }
        if (rank + LOOK_AHEAD < end)
            prefetch(layout, ranking->order[rank + LOOK_AHEAD]);
        uint32_t point = ranking->order[rank];
        bool had_label = layout->label_of[point];
        take_turn(&greedy, point);
        gained += !had_label && layout->label_of[point];
        /* A search may move the labels that have had their turns. */
        if (!pass.search && !pass.only_lines)
            cover(layout, point);
    }
}
