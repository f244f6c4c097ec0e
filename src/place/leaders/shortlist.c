#include "place/leaders/leaders.h"

enum { LENGTHS = 9, MOST_ADJACENT = 24 };

/* Looking at a candidate is about as much work as testing this many markers. */
enum { TESTS_PER_CANDIDATE = 4 };

/* What any leader costs the most important label, so that such names stay beside their points. */
enum { MOST_FOR_LEAVING = 500 };

/* Keeps the `most` cheapest; of equals, those offered first. */
static void offer(Shortlist *list, unsigned most, Candidate candidate, unsigned cost) {
    if (list->count == most && (!most || cost >= list->costs[most - 1]))
        return;
    unsigned at = list->count < most ? list->count++ : most - 1;
    for (; at > 0 && list->costs[at - 1] > cost; at--) {
        list->candidates[at] = list->candidates[at - 1];
        list->costs[at] = list->costs[at - 1];
    }
    list->candidates[at] = candidate;
    list->costs[at] = (uint16_t)cost;
}

typedef struct {
    Layout *layout;
    unsigned form_count;
    Site sites[FORM_CUT];
    unsigned importance;
    unsigned tests; /* of candidates and of markers, so far */
} LabelForms;

static unsigned weighted(unsigned penalty, unsigned importance) {
    return penalty * (100 + importance) / 100 + importance * importance * MOST_FOR_LEAVING / 10000;
}

/* Hiding something is weighted as a leader is, or an important name would sooner do that. */
static unsigned marker_cost(LabelForms *label, const Footprint *footprint) {
    const Layout *layout = label->layout;
    MarkerCost cost = obstacles_cost(&layout->levels[0].obstacles, layout_page(layout),
                                     label->sites[0].point, footprint);
    label->tests += cost.tested;
    return cost.hides ? weighted(cost.penalty, label->importance) : cost.penalty;
}

/* Offers the candidate by what it costs in markers, if it is allowed. */
static void offer_by_markers(Shortlist *list, unsigned most, LabelForms *label,
                             Candidate candidate) {
    const Layout *layout = label->layout;
    const Site *site = &label->sites[candidate_form(candidate)];
    Footprint footprint = site_footprint(layout_page(layout), site, candidate_position(candidate));
    bool may_be_blocked = layout->placed || obstacles_are_present(&layout->levels[0].obstacles);
    label->tests += TESTS_PER_CANDIDATE;
    LayoutLabel wanted = label_in_view(layout, site->point, candidate);
    if (!box_in_frame(layout_page(layout), footprint.box) ||
        (may_be_blocked && !layout_is_free(layout, &wanted)))
        return;
    offer(list, most, candidate, marker_cost(label, &footprint));
}

static bool is_full_of_clear(const Shortlist *list, unsigned most) {
    return list->count == most && list->costs[most - 1] == 0;
}

static void list_adjacent(Shortlist *list, unsigned most, LabelForms *label) {
    list->count = 0;
    for (Form form = FORM_WHOLE; form < label->form_count; form++) {
        LayoutLabel wanted =
            label_in_view(label->layout, label->sites[form].point, group_best(form));
        Group group;
        group_list(&group, label->layout, &wanted, form);
        for (unsigned i = 0; i < group.count; i++)
            offer_by_markers(list, most, label, group.candidates[i]);
    }
}

/* Every direction once: the axes, then the diagonals, then ever finer angles between. */
static unsigned nth_direction(unsigned n, unsigned variant) {
    enum { QUARTER_TURN = LEADER_DIRECTIONS / 4 };
    static const uint8_t WITHIN_QUARTER[QUARTER_TURN] = {
        0, 12, 6, 18, 21, 3, 15, 9, 22, 2, 20, 4, 23, 1, 17, 7, 19, 5, 14, 10, 16, 8, 13, 11};
    unsigned step = n / 4;
    if (step >= 2)
        step = 2 + (step - 2 + 2 * variant) % (QUARTER_TURN - 2);
    return n % 4 * QUARTER_TURN + WITHIN_QUARTER[step];
}

/* In a crowd the tests run out before the finer directions. */
static void list_ring(Shortlist *list, unsigned most, LabelForms *label, unsigned ring,
                      ShortlistOptions options) {
    list->count = 0;
    unsigned end = label->tests + options.most_tests / LENGTHS;
    for (unsigned n = 0;
         n < options.directions && label->tests < end && !is_full_of_clear(list, most); n++)
        for (Form form = FORM_WHOLE; form < label->form_count; form++)
            offer_by_markers(
                list, most, label,
                candidate_of(leader_position(ring, nth_direction(n, options.variant)), form));
}

static unsigned weighted_penalty(Candidate candidate, ShortlistOptions options) {
    unsigned penalty = candidate_penalty(candidate);
    return candidate_is_leader(candidate) ? weighted(penalty, options.importance) : penalty;
}

static void add_part(Shortlist *list, const Shortlist *part, ShortlistOptions options) {
    for (unsigned i = 0; i < part->count; i++)
        if (part->candidates[i] != options.kept)
            offer(list, LONGEST_SHORTLIST, part->candidates[i],
                  part->costs[i] + weighted_penalty(part->candidates[i], options));
}

unsigned shortlist_fill(Shortlist *list, Layout *layout, uint32_t point, ShortlistOptions options) {
    LabelForms label = {.layout = layout, .importance = options.importance};
    for (Form form = FORM_WHOLE; form < FORM_CUT; form++) {
        LayoutLabel wanted = label_in_view(layout, point, group_best(form));
        if (layout_offers_form(layout, &wanted))
            layout_measure(layout, &wanted);
        if (layout_offers_form(layout, &wanted))
            label.sites[label.form_count++] = label_site(layout, &wanted, 0);
    }
    Shortlist part;
    list->count = 0;
    if (options.kept) {
        LayoutLabel kept = label_in_view(layout, point, options.kept);
        kept.pin = options.pin;
        Footprint footprint = label_footprint(layout, &kept, 0);
        Blockers blockers;
        find_blockers(layout, &kept, NOTHING_YIELDS, NULL, &blockers);
        offer(list, LONGEST_SHORTLIST, options.kept,
              marker_cost(&label, &footprint) + weighted_penalty(options.kept, options) +
                  DOUBT_PENALTY * blockers.doubts);
    }
    if (options.reach != ONLY_LEADERS) {
        list_adjacent(&part, MOST_ADJACENT, &label);
        add_part(list, &part, options);
    }
    /* Each length gets an equal share of the room that is left. */
    for (unsigned length = 0; length < LENGTHS && options.reach != ONLY_BESIDE; length++) {
        enum { STEP = (LEADER_RINGS - 1) / (LENGTHS - 1) };
        unsigned ring = length ? length * STEP - options.variant % STEP : 0;
        ring += options.goes_further
                    ? EXTRA_RINGS * length * length / ((LENGTHS - 1) * (LENGTHS - 1))
                    : 0;
        list_ring(&part, (LONGEST_SHORTLIST - list->count) / (LENGTHS - length), &label, ring,
                  options);
        add_part(list, &part, options);
    }
    return label.tests;
}
