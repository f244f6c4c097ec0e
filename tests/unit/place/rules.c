/* What holds for every fit and effort. */
#include "cases.h"

SEEDED_TEST(layouts_keep_the_rules, 30) {
    Case *given = make_case(_i, 500, _i < 15 ? FIT_UNIFORM : FIT_EXACT, EFFORT_FAST);
    assert_rules(given, solve(given));
}

static void zoom_in_with_lock(Case *given, Placer *placer) {
    uint32_t count = placer_count(placer);
    Choice *held = keep(g_new(Choice, count), g_free);
    placer_choices(placer, held);
    Viewport *view = &given->viewport;
    Rect frame = view->frame;
    *view = (Viewport){{2 * view->zoom.scale, 0, 0},
                       {2 * frame.left, 2 * frame.top, 2 * frame.right, 2 * frame.bottom},
                       held,
                       count};
    placer_run(placer, view);
    for (uint32_t i = 0; i < count; i++)
        ck_assert_int_eq(placer_spots(placer)[held[i].point], held[i].spot);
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
