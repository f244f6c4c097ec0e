/* The ejection chain and annealing, from random layouts, and whole plans of levels. */
#include "layouts.h"

/* By point: the first level of its label, or MOST_LEVELS. */
static void list_firsts(const Layout *layout, int firsts[LAYOUT_POINTS]) {
    for (uint32_t point = 0; point < LAYOUT_POINTS; point++)
        firsts[point] = layout->label_of[point] ? layout_label(layout, point)->first : MOST_LEVELS;
}

static unsigned admit_all(Layout *layout, unsigned depth) {
    const Search search = {.depth = depth, .leaders = true};
    const uint32_t *tied_rank = layout->ranking->tied_rank;
    unsigned admitted = 0;
    for (int i = 0; i < 120; i++) {
        LayoutLabel wanted = random_label(layout);
        const char *layout_before = describe_layout(layout);
        int before[LAYOUT_POINTS], after[LAYOUT_POINTS];
        list_firsts(layout, before);
        int64_t steps = 500;
        if (!search_admit(layout, &search, wanted.point, (LevelSpan){wanted.first, wanted.last},
                          &steps)) {
            ck_assert(g_str_equal(describe_layout(layout), layout_before));
            continue;
        }
        admitted++;
        list_firsts(layout, after);
        ck_assert_int_eq(after[wanted.point], wanted.first);
        for (uint32_t point = 0; point < LAYOUT_POINTS; point++)
            if (after[point] > before[point] && tied_rank[point] < wanted.tied_rank)
                ck_abort_msg("point %u lost a level to the lesser %u", point, wanted.point);
    }
    return admitted;
}

SEEDED_TEST(a_chain_costs_no_better_label_a_level_and_one_that_fails_changes_nothing, 20) {
    Layout *layout = make_layout(_i);
    fill_at_random(layout, 400);
    ck_assert_uint_gt(admit_all(layout, 3), 0);
    assert_no_conflicts(layout);
}

SEEDED_TEST(a_deeper_chain_admits_more_among_equals, LAYOUT_KINDS) {
    unsigned admitted[2];
    for (unsigned depth = 0; depth < 2; depth++) {
        Layout *layout = make_layout(45 * _i); /* spread out, and of one priority */
        fill_at_random(layout, 2000);
        admitted[depth] = admit_all(layout, 3 * depth);
    }
    ck_assert_uint_gt(admitted[1], admitted[0]);
}

SEEDED_TEST(a_held_label_never_moves, 20) {
    Layout *layout = make_layout(_i);
    fill_at_random(layout, 400);
    LayoutLabel held[LAYOUT_POINTS] = {0};
    for (uint32_t point = 0; point < LAYOUT_POINTS; point += 2) {
        if (layout->label_of[point])
            layout->labels[layout->label_of[point]].flags = LABEL_HELD;
        held[point] = *layout_label(layout, point);
    }
    for (uint32_t point = 1; point < LAYOUT_POINTS; point += 2) {
        LevelSpan span = layout_span(layout, point);
        if (span.first <= span.last)
            search_admit(layout, &(Search){.depth = 3}, point, span, &(int64_t){500});
    }
    if (layout->level_count == 1)
        search_anneal(layout, (Annealing){.per_point = 50, .most = 10000});
    for (uint32_t point = 0; point < LAYOUT_POINTS; point += 2)
        ck_assert(!held[point].candidate ||
                  (layout_candidate(layout, point) == held[point].candidate &&
                   layout_label(layout, point)->first == held[point].first));
    assert_no_conflicts(layout);
}

SEEDED_TEST(improving_a_label_makes_it_cheaper_and_moves_no_other, 10) {
    Layout *layout = make_layout(LAYOUT_KINDS * _i + 1);
    fill_at_random(layout, 100);
    uint32_t count = layout->placed, improved = 0;
    for (uint32_t point = 0; point < LAYOUT_POINTS; point++) {
        if (!layout->label_of[point])
            continue;
        unsigned cost = label_cost(layout, layout_label(layout, point), 0);
        bool moved = search_improve(layout, point);
        ck_assert_uint_le(label_cost(layout, layout_label(layout, point), 0) + moved, cost);
        improved += moved;
    }
    ck_assert_uint_gt(improved, 0);
    ck_assert_uint_eq(layout->placed, count);
    assert_no_conflicts(layout);
}

SEEDED_TEST(no_label_of_a_plan_vanishes_or_overlaps_on_zooming_in, 30) {
    enum { LEVELS = 5, COUNT = 300 };
    Case *given = make_case(_i, COUNT, _i / 10, _i % 2 ? EFFORT_NORMAL : EFFORT_FAST);
    Viewport viewports[LEVELS];
    for (int level = 0; level < LEVELS; level++)
        viewports[level] = zoomed_viewport(given, level);
    Placer *placer = solve(given);
    ck_assert(placer_plan(placer, viewports, LEVELS, NULL, 0));
    Candidate shown[COUNT] = {0};
    for (int level = 0; level < LEVELS; level++) {
        ck_assert(placer_show(placer, level));
        given->viewport = viewports[level];
        assert_labels_fit(given, placer);
        for (uint32_t point = 0; point < COUNT; point++) {
            Candidate now = placer_choice(placer, point).candidate;
            if (shown[point] && candidate_position(now) != candidate_position(shown[point]))
                ck_abort_msg("label %u moved or vanished at level %d", point, level);
            shown[point] = now;
        }
    }
}
