/* What holds for every fit and effort. */
#include "cases.h"

SEEDED_TEST(layouts_keep_the_rules, 90) {
    Case *given = make_case(_i, 500, _i / 15 % 3, _i < 45 ? EFFORT_FAST : EFFORT_NORMAL);
    assert_rules(given, solve(given));
}

SEEDED_TEST(the_best_effort_keeps_the_rules, 9) {
    Case *given = make_case(_i, 40, _i / 3, EFFORT_BEST);
    given->viewport.frame = (Rect){-60, -30, 200, 130};
    assert_rules(given, solve(given));
}

static uint32_t count_in_crowd(Effort effort) {
    Case *given = make_case(0, 80, FIT_UNIFORM, effort);
    for (int i = 0; i < 80; i++) {
        given->x[i] = round(random_between(0, 200));
        given->y[i] = round(random_between(0, 130));
    }
    given->viewport.frame = (Rect){0, 0, 200, 130};
    return placer_count(solve(given));
}

TEST(more_effort_places_more_equals) {
    uint32_t normal = count_in_crowd(EFFORT_NORMAL);
    ck_assert_uint_gt(normal, count_in_crowd(EFFORT_FAST));
    ck_assert_uint_gt(count_in_crowd(EFFORT_BEST), normal);
}

TEST(snug_measures_only_labels_with_a_chance) {
    Case *given = make_case(5, 50000, FIT_SNUG, EFFORT_NORMAL);
    solve(given);
    ck_assert_uint_lt(given->measured, 50000 / 4);
}

static void zoom_in_with_lock(Case *given, Placer *placer) {
    uint32_t count = placer_count(placer);
    Choice *held = keep(g_new(Choice, count), g_free);
    placer_choices(placer, held);
    given->held = keep(g_new(HeldLabel, count), g_free);
    given->held_count = count;
    for (uint32_t i = 0; i < count; i++)
        given->held[i] = (HeldLabel){.choice = held[i]};
    Viewport *view = &given->viewport;
    Rect frame = view->frame;
    *view = (Viewport){.zoom = {2 * view->zoom.scale, 0, 0},
                       .frame = {2 * frame.left, 2 * frame.top, 2 * frame.right, 2 * frame.bottom}};
    placer_run(placer, view, given->held, count);
    for (uint32_t i = 0; i < count; i++)
        ck_assert_uint_eq(candidate_position(placer_choice(placer, held[i].point).candidate),
                          candidate_position(held[i].candidate));
}

SEEDED_TEST(locked_labels_keep_their_corners, 15) {
    Case *given = make_case(_i, 400, _i / 5, EFFORT_NORMAL);
    Placer *placer = solve(given);
    for (int level = 1; level <= 3; level++) {
        zoom_in_with_lock(given, placer);
        assert_rules(given, placer);
    }
}

TEST(points_that_round_together_do_not_collide_deeper) {
    Case *given = make_case(0, 4, FIT_UNIFORM, EFFORT_FAST);
    for (int i = 0; i < 4; i++) {
        given->x[i] = 100 + 0.0001 * i;
        given->y[i] = 100 - 0.0001 * i;
    }
    Placer *placer = solve(given);
    for (int level = 1; level <= 22; level++)
        zoom_in_with_lock(given, placer);
    ck_assert_uint_eq(placer_count(placer), 4);
}

TEST(outcomes_say_why) {
    Case *given = make_case(0, 4, FIT_EXACT, EFFORT_FAST);
    given->problem.nameless = (bool[]){false, false, true, false};
    for (int i = 0; i < 4; i++)
        given->x[i] = given->y[i] = 50 + 60 * i;
    given->x[1] = -5;
    given->boxes[3].width = 300 * MILLI;
    Placer *placer = solve(given);
    const Outcome expected[] = {OUTCOME_PLACED, OUTCOME_OUTSIDE, OUTCOME_EMPTY, OUTCOME_FRAME};
    for (uint32_t i = 0, blocker; i < 4; i++)
        ck_assert_int_eq(placer_outcome(placer, i, &blocker), expected[i]);
}
