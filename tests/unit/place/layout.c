/* The journal, and the query for blockers against a comparison with every label. */
#include "layouts.h"

static void change_at_random(Layout *layout, int count) {
    while (count-- > 0) {
        LayoutLabel label = random_label(layout);
        uint32_t id = layout->label_of[label.point];
        if (!id)
            layout_add(layout, &label);
        else if (random_below(2))
            layout_remove(layout, id);
        else
            layout_trim(layout, id, (LevelSpan){label.first, MOST_LEVELS});
    }
}

/* As a search of the index finds them. */
static unsigned count_free(const Layout *layout) {
    unsigned count = 0;
    for (uint32_t point = 0; point < LAYOUT_POINTS; point++) {
        LayoutLabel label = label_over(layout, point, TMAP_SW, layout_span(layout, point));
        count += label.first <= label.last && layout_is_free(layout, &label);
    }
    return count;
}

SEEDED_TEST(a_rollback_restores_labels_numbers_and_index, 20) {
    Layout *layout = make_layout(_i);
    fill_at_random(layout, 150);
    const char *before = describe_layout(layout);
    unsigned free_before = count_free(layout), outer = layout_checkpoint(layout);
    change_at_random(layout, 100);
    const char *between = describe_layout(layout);
    ck_assert_str_ne(between, before);
    unsigned inner = layout_checkpoint(layout);
    change_at_random(layout, 100);
    layout_rollback(layout, inner);
    ck_assert_str_eq(describe_layout(layout), between);
    layout_rollback(layout, outer);
    layout_commit(layout);
    ck_assert_str_eq(describe_layout(layout), before);
    ck_assert_uint_eq(count_free(layout), free_before);
}

static int plain_first(const Layout *layout, const LayoutLabel *wanted, Tolerance tolerance) {
    int first = first_allowed_level(layout, wanted);
    for (const LayoutLabel *other = layout->labels + 1; other <= layout->labels + layout->used;
         other++)
        if (other->candidate && standing_of(other->tied_rank, other->point) <= tolerance.standing)
            first = MAX(first, deepest_conflict(layout, wanted, other) + 1);
    return first;
}

static unsigned count_in_the_way(const Layout *layout, const LayoutLabel *wanted, int first) {
    unsigned count = 0;
    for (const LayoutLabel *other = layout->labels + 1; other <= layout->labels + layout->used;
         other++)
        count += other->candidate && deepest_conflict(layout, wanted, other) >= first;
    return count;
}

SEEDED_TEST(the_blockers_are_those_of_every_pair_and_displacing_them_makes_room, 40) {
    Layout *layout = make_layout(_i);
    fill_at_random(layout, 300);
    for (int i = 0; i < 300; i++) {
        LayoutLabel wanted = random_label(layout);
        Tolerance tolerance = lesser_yield(layout, wanted.tied_rank, wanted.point);
        Blockers blockers;
        find_blockers(layout, &wanted, tolerance, NULL, &blockers);
        ck_assert_int_eq(blockers.first, plain_first(layout, &wanted, tolerance));
        if (blockers.first > wanted.last)
            continue;
        ck_assert(blockers.has_more_lesser ||
                  blockers.lesser_count == count_in_the_way(layout, &wanted, blockers.first));
        layout_drop(layout, wanted.point);
        layout_displace(layout, &wanted, &blockers);
    }
    assert_no_conflicts(layout);
}

SEEDED_TEST(screening_a_group_loses_no_candidate_and_no_blocker, 40) {
    Layout *layout = make_layout(_i);
    fill_at_random(layout, 300);
    for (int i = 0; i < 100; i++) {
        LayoutLabel wanted = random_label(layout);
        Tolerance tolerance = lesser_yield(layout, wanted.tied_rank, wanted.point);
        Group group;
        group_list(&group, layout, &wanted,
                   candidate_is_leader(wanted.candidate)
                       ? FIRST_RING + random_below(GROUPS - FIRST_RING)
                       : FORM_WHOLE);
        group_screen(&group, layout, &wanted, tolerance);
        ck_assert_uint_gt(group.count, 0);
        for (unsigned k = 0; k < group.count; k++) {
            wanted.candidate = group.candidates[k];
            int first = plain_first(layout, &wanted, tolerance);
            Blockers blockers = {.first = first};
            if (group.firsts[k] <= wanted.last)
                find_blockers(layout, &wanted, tolerance, &group.nearby, &blockers);
            if (group.firsts[k] > first || blockers.first != first)
                ck_abort_msg("point %u at %u is free from level %d", wanted.point, wanted.candidate,
                             first);
        }
    }
}
