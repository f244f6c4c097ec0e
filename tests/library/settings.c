/* The engine's settings beyond the paper's rules. */
#include <math.h>
#include <stdbool.h>

#include "library/scatter.h"

#define EM 10.0
#define TEXT ((tmap_size){40, 10})
#define FREE ((tmap_point){NAN, NAN})

static tmap_label *labels_of(tmap_engine *engine, size_t count) {
    tmap_label *labels = keep(g_new0(tmap_label, count + 1), g_free);
    assert_ok(tmap_engine_place(engine));
    assert_ok(tmap_engine_labels(engine, labels, count, sizeof *labels));
    return labels;
}

static tmap_engine *text_engine(size_t count, const double *x, const double *y) {
    tmap_engine *engine = empty_engine();
    assert_ok(tmap_engine_set_font_size(engine, EM));
    assert_ok(tmap_engine_load(engine, count, x, y, NULL, NULL, &TEXT, 1));
    return engine;
}

static tmap_engine *one_point_engine(void) {
    return text_engine(1, (double[]){200}, (double[]){150});
}

TEST(a_density_thins_a_crowd_by_priority_but_for_forced_points) {
    enum { COUNT = 900 };
    double x[COUNT], y[COUNT], priorities[COUNT];
    tmap_role roles[COUNT] = {[1] = TMAP_ROLE_FORCED};
    for (int i = 0; i < COUNT; i++) {
        int row = i / 30;
        x[i] = 100 + 5 * (i % 30);
        y[i] = 100 + 5 * row;
        priorities[i] = -i;
    }
    tmap_engine *engine = empty_engine();
    assert_ok(tmap_engine_set_font_size(engine, EM));
    assert_ok(tmap_engine_load(engine, COUNT, x, y, NULL, priorities, &TEXT, 1));
    ck_assert_int_ne(labels_of(engine, COUNT)[30].outcome, TMAP_OUTCOME_THINNED);
    assert_ok(tmap_engine_set_density(engine, TMAP_DENSITY_NORMAL));
    assert_ok(tmap_engine_set_roles(engine, roles, COUNT));
    const tmap_label *labels = labels_of(engine, COUNT);
    ck_assert_int_eq(labels[1].outcome, TMAP_OUTCOME_PLACED);
    ck_assert_str_eq(tmap_outcome_name(labels[30].outcome), "thinned");
    ck_assert_uint_eq(labels[30].blocker, 0);
    ck_assert_int_eq(tmap_engine_set_density(engine, (tmap_density)3), TMAP_ERROR_ARGUMENT);
}

static bool overlap(tmap_rect a, tmap_rect b) {
    const double slack = 1e-6;
    return a.left + slack < b.right && b.left + slack < a.right && a.top + slack < b.bottom &&
           b.top + slack < a.bottom;
}

static void assert_rect(tmap_rect found, tmap_rect expected) {
    ck_assert_double_eq(found.left, expected.left);
    ck_assert_double_eq(found.top, expected.top);
    ck_assert_double_eq(found.right, expected.right);
    ck_assert_double_eq(found.bottom, expected.bottom);
}

static double distance_to(tmap_rect box, double x, double y) {
    return hypot(fmax(fmax(box.left - x, x - box.right), 0),
                 fmax(fmax(box.top - y, y - box.bottom), 0));
}

SEEDED_TEST(a_setting_that_changes_no_rule_changes_no_label, 3) {
    const Scatter *scatter = scatter_new(_i);
    tmap_engine *plain = engine_of(scatter), *set = engine_of(scatter);
    assert_ok(tmap_engine_set_effort(plain, (tmap_effort)(_i % 2)));
    assert_ok(tmap_engine_set_effort(set, (tmap_effort)(_i % 2)));
    assert_ok(tmap_engine_set_spacing(set, 0));
    const tmap_label *expected = labels_of(plain, POINTS);
    ck_assert_mem_eq(labels_of(set, POINTS), expected, POINTS * sizeof *expected);
}

SEEDED_TEST(labels_keep_off_each_other_markers_and_obstacles, 4) {
    const Scatter *scatter = scatter_new(_i);
    const tmap_rect legend = {300, 0, 400, 80};
    const tmap_point rule[] = {{0, 200}, {150, 200}, {NAN, 0}, {250, 200}, {400, 200}};
    double radii[POINTS];
    for (int i = 0; i < POINTS; i++)
        radii[i] = random_between(1, 4);
    tmap_engine *engine = engine_of(scatter);
    assert_ok(tmap_engine_set_font_size(engine, EM) || tmap_engine_set_spacing(engine, 2) ||
              tmap_engine_set_leaders(engine, _i % 2) ||
              tmap_engine_set_radii(engine, radii, POINTS) ||
              tmap_engine_add_box(engine, legend, TMAP_AVOID_ALWAYS) ||
              tmap_engine_add_disc(engine, (tmap_point){100, 100}, 30, TMAP_AVOID_ALWAYS) ||
              tmap_engine_add_line(engine, rule, 5, 2, TMAP_AVOID_ALWAYS));
    const tmap_label *labels = labels_of(engine, POINTS);
    size_t placed = 0, faults = 0;
    for (int i = 0; i < POINTS; i++) {
        if (labels[i].outcome != TMAP_OUTCOME_PLACED)
            continue;
        placed++;
        tmap_rect box = labels[i].box;
        tmap_rect spaced = {box.left - 2, box.top - 2, box.right + 2, box.bottom + 2};
        faults += labels[i].doubtful || overlap(box, legend) || distance_to(box, 100, 100) < 30 ||
                  overlap(box, (tmap_rect){0, 199, 150, 201}) ||
                  overlap(box, (tmap_rect){250, 199, 400, 201});
        for (int k = 0; k < POINTS; k++)
            faults += labels[k].outcome == TMAP_OUTCOME_PLACED &&
                      ((k != i && overlap(spaced, labels[k].box)) ||
                       distance_to(labels[i].text, scatter->x[k], scatter->y[k]) < radii[k]);
    }
    ck_assert_uint_eq(faults, 0);
    ck_assert_uint_gt(placed, 40);
    ck_assert_uint_eq(placed, tmap_engine_label_count(engine));
}

TEST(padding_lies_between_the_text_and_the_box) {
    tmap_engine *engine = one_point_engine();
    assert_ok(tmap_engine_set_padding(engine, (tmap_size){3, 1}));
    const tmap_label *label = labels_of(engine, 1);
    assert_rect(label->box, (tmap_rect){200, 138, 246, 150});
    assert_rect(label->text, (tmap_rect){203, 139, 243, 149});
}

TEST(a_soft_obstacle_is_covered_only_if_there_is_no_other_way) {
    tmap_engine *engine = one_point_engine();
    assert_ok(tmap_engine_add_box(engine, (tmap_rect){0, 0, 400, 150}, TMAP_AVOID_IF_POSSIBLE));
    ck_assert_double_ge(labels_of(engine, 1)->text.top, 150);
    assert_ok(tmap_engine_add_box(engine, FRAME, TMAP_AVOID_IF_POSSIBLE));
    ck_assert_int_eq(labels_of(engine, 1)->outcome, TMAP_OUTCOME_PLACED);
    assert_ok(tmap_engine_add_box(engine, FRAME, TMAP_AVOID_ALWAYS));
    ck_assert_int_eq(labels_of(engine, 1)->outcome, TMAP_OUTCOME_BLOCKED);
    tmap_engine_clear_obstacles(engine);
    ck_assert_int_eq(labels_of(engine, 1)->position, TMAP_NE);
}

TEST(a_name_lies_inside_a_large_marker_unless_that_is_turned_off) {
    tmap_engine *engine = one_point_engine();
    assert_ok(tmap_engine_set_radii(engine, (double[]){40}, 1));
    ck_assert_int_eq(labels_of(engine, 1)->position, TMAP_INSIDE);
    assert_ok(tmap_engine_set_inside(engine, 0));
    ck_assert_double_ge(distance_to(labels_of(engine, 1)->text, 200, 150), 40);
}

TEST(an_unnamed_point_is_avoided) {
    tmap_engine *engine = text_engine(2, (double[]){200, 220}, (double[]){150, 144});
    assert_ok(tmap_engine_set_radii(engine, (double[]){2}, 1));
    assert_ok(tmap_engine_set_roles(engine, (tmap_role[]){TMAP_ROLE_NAMED, TMAP_ROLE_UNNAMED}, 2));
    const tmap_label *labels = labels_of(engine, 2);
    ck_assert_int_eq(labels[1].outcome, TMAP_OUTCOME_EMPTY);
    ck_assert_double_gt(distance_to(labels[0].text, 220, 144), 2);
}

TEST(a_pinned_label_has_a_leader_from_its_rim_and_a_bad_pin_is_reported) {
    tmap_engine *engine = text_engine(3, (double[]){100, 390, 50}, (double[]){150, 150, 50});
    assert_ok(tmap_engine_set_radii(engine, (double[]){4}, 1) ||
              tmap_engine_set_padding(engine, (tmap_size){0, 0}) ||
              tmap_engine_set_pins(engine, (tmap_point[]){{0, 55}, {50, 0}, FREE}, 3));
    const tmap_label *labels = labels_of(engine, 3);
    ck_assert_int_eq(labels[0].position, TMAP_LEADER);
    assert_rect(labels[0].box, (tmap_rect){80, 200, 120, 210});
    ck_assert_double_eq_tol(labels[0].leader_start.y, 154, 1e-9);
    ck_assert_double_eq(labels[0].leader_end.y, 200);
    ck_assert(!labels[0].pin_refused && labels[1].pin_refused && !labels[2].pin_refused);
    ck_assert_uint_eq(tmap_engine_label_count(engine), 3);

    assert_ok(tmap_engine_set_keep(engine, 1) || tmap_engine_set_pins(engine, NULL, 0));
    ck_assert_int_eq(labels_of(engine, 3)->position, TMAP_NE);
}

SEEDED_TEST(forced_labels_come_first_and_the_limit_keeps_the_most_important, 3) {
    Scatter *scatter = scatter_new(_i);
    tmap_role roles[POINTS] = {[7] = TMAP_ROLE_FORCED};
    for (int i = 0; i < POINTS; i++)
        scatter->priorities[i] = i;
    tmap_engine *engine = engine_of(scatter);
    assert_ok(tmap_engine_set_font_size(engine, EM) || tmap_engine_set_limit(engine, 4) ||
              tmap_engine_set_roles(engine, roles, POINTS));
    const tmap_label *labels = labels_of(engine, POINTS);
    for (int i = 0; i < POINTS; i++)
        ck_assert_int_eq(labels[i].outcome,
                         i == 7 || i >= POINTS - 3 ? TMAP_OUTCOME_PLACED : TMAP_OUTCOME_LIMIT);
}

TEST(each_dropped_label_has_its_reason) {
    const double x[] = {0, 0, 500, NAN, 100, 300, 200}, y[] = {0, 0, 0, 0, -INFINITY, 50, 200};
    const double priorities[] = {1, NAN, 1, 1, 1, 1, 1};
    const tmap_size boxes[] = {TEXT, TEXT, TEXT, TEXT, TEXT, {0, NAN}, {900, 10}};
    const char *const expected[] = {"placed",  "blocked", "outside", "missing",
                                    "missing", "empty",   "frame"};
    tmap_engine *engine = empty_engine();
    ck_assert_int_eq(tmap_engine_load(engine, 7, x, y, NULL, priorities, boxes, 7),
                     TMAP_ERROR_ARGUMENT);
    assert_ok(tmap_engine_set_skip_missing(engine, 1) ||
              tmap_engine_load(engine, 7, x, y, NULL, priorities, boxes, 7));
    const tmap_label *labels = labels_of(engine, 7);
    for (int i = 0; i < 7; i++) {
        ck_assert_str_eq(tmap_outcome_name(labels[i].outcome), expected[i]);
        ck_assert_uint_eq(labels[i].blocker, i == 1 ? 0 : TMAP_NO_POINT);
    }
    ck_assert_str_eq(tmap_position_name(labels[0].position), "SE");
    ck_assert(!tmap_outcome_name((tmap_outcome)99) && !tmap_position_name((tmap_position)99));
}

TEST(no_points_and_no_names_are_no_error) {
    tmap_engine *engine = text_engine(0, NULL, NULL);
    labels_of(engine, 0);
    assert_ok(tmap_engine_set_skip_missing(engine, 1) ||
              tmap_engine_load(engine, 1, (double[]){5}, (double[]){5}, NULL, NULL,
                               &(tmap_size){0, 0}, 1));
    ck_assert_int_eq(labels_of(engine, 1)->outcome, TMAP_OUTCOME_EMPTY);
}

static tmap_engine *engine_with_y(const Scatter *scatter, double sign) {
    Scatter *turned = keep(g_memdup2(scatter, sizeof *scatter), g_free);
    tmap_point pins[POINTS];
    for (int i = 0; i < POINTS; i++) {
        turned->y[i] *= sign;
        pins[i] = i % 50 ? FREE : (tmap_point){10, 30 * sign};
    }
    tmap_engine *engine = engine_of(turned);
    tmap_rect frame = {0, 10 * sign, 400, 300 * sign};
    assert_ok(sign < 0 ? tmap_engine_set_frame_y_up(engine, frame)
                       : tmap_engine_set_frame(engine, frame));
    assert_ok(tmap_engine_set_font_size(engine, EM) || tmap_engine_set_pins(engine, pins, POINTS) ||
              tmap_engine_set_pan_zoom(engine, 1.5, -20, -30 * sign) ||
              tmap_engine_add_disc(engine, (tmap_point){90, 70 * sign}, 40, TMAP_AVOID_ALWAYS));
    return engine;
}

SEEDED_TEST(y_up_gives_the_same_picture, 2) {
    const Scatter *scatter = scatter_new(_i);
    const tmap_label *down = labels_of(engine_with_y(scatter, 1), POINTS),
                     *up = labels_of(engine_with_y(scatter, -1), POINTS);
    size_t leaders = 0;
    for (int i = 0; i < POINTS; i++) {
        ck_assert(up[i].position == down[i].position && up[i].box.left == down[i].box.left &&
                  up[i].box.top == -down[i].box.top && up[i].text.bottom == -down[i].text.bottom &&
                  up[i].leader_end.y == -down[i].leader_end.y);
        leaders += up[i].position == TMAP_LEADER;
    }
    ck_assert_uint_gt(leaders, 0);
}

SEEDED_TEST(kept_labels_stay_at_their_positions, 2) {
    tmap_engine *engine = engine_of(scatter_new(_i));
    assert_ok(tmap_engine_set_font_size(engine, EM) || tmap_engine_set_keep(engine, 1) ||
              tmap_engine_set_leaders(engine, 0));
    const tmap_label *before = labels_of(engine, POINTS);
    assert_ok(tmap_engine_set_frame(engine, (tmap_rect){-200, -200, 600, 500}));
    const tmap_label *after = labels_of(engine, POINTS);
    for (int i = 0; i < POINTS; i++)
        ck_assert(!before[i].position || after[i].position == before[i].position);
}

typedef struct {
    tmap_size whole, wrapped;
    int calls, calls_allowed;
} Measuring;

static int count_call(void *user) {
    Measuring *measuring = user;
    return ++measuring->calls > measuring->calls_allowed;
}

static int measure(void *user, size_t point G_GNUC_UNUSED, tmap_form form, tmap_size *size) {
    const Measuring *measuring = user;
    *size = form == TMAP_FORM_WHOLE ? measuring->whole : measuring->wrapped;
    return count_call(user);
}

TEST(only_names_with_a_chance_are_measured) {
    enum { MANY = 10000 };
    double *x = keep(g_new(double, MANY), g_free), *y = keep(g_new(double, MANY), g_free);
    seed_random(1);
    for (int i = 0; i < MANY; i++) {
        x[i] = random_between(0, 400);
        y[i] = random_between(0, 300);
    }
    Measuring measuring = {{44, 10}, {0, 0}, 0, MANY};
    tmap_engine *engine = text_engine(MANY, x, y);
    assert_ok(tmap_engine_set_measure(engine, measure, &measuring));
    const tmap_label *labels = labels_of(engine, MANY);
    ck_assert_int_lt(measuring.calls, MANY / 5);
    ck_assert_uint_gt(tmap_engine_label_count(engine), 50);
    for (int i = 0; i < MANY; i++)
        if (labels[i].position)
            ck_assert_double_eq_tol(labels[i].text.right - labels[i].text.left, 44, 1e-9);
}

TEST(a_long_name_wraps_where_it_does_not_fit_whole) {
    Measuring measuring = {{410, 10}, {150, 22}, 0, 100};
    tmap_engine *engine = one_point_engine();
    assert_ok(tmap_engine_set_measure(engine, measure, &measuring));
    const tmap_label *label = labels_of(engine, 1);
    ck_assert_int_eq(label->form, TMAP_FORM_WRAPPED);
    ck_assert_double_eq_tol(label->text.bottom - label->text.top, 22, 1e-9);

    measuring.whole.width = NAN;
    ck_assert_int_eq(tmap_engine_place(engine), TMAP_ERROR_ARGUMENT);
    assert_contains(tmap_error_message(tmap_engine_error(engine)), "text 0 measures");
}

SEEDED_TEST(either_callback_can_cancel_at_any_time_and_the_last_layout_stays, 2) {
    Scatter *scatter = scatter_new(1);
    Measuring measuring = {{50, 13}, {0, 0}, 0, INT_MAX};
    tmap_engine *engine = text_engine(60, scatter->x, scatter->y);
    assert_ok(tmap_engine_set_effort(engine, TMAP_EFFORT_NORMAL));
    assert_ok(_i ? tmap_engine_set_measure(engine, measure, &measuring)
                 : tmap_engine_set_interrupt(engine, count_call, &measuring));
    const tmap_label *expected = labels_of(engine, 60);
    tmap_label found[60];
    for (int all = measuring.calls, allowed = 0; allowed < all; allowed += 1 + all / 12) {
        measuring.calls = 0;
        measuring.calls_allowed = allowed;
        ck_assert_int_eq(tmap_engine_place(engine), TMAP_ERROR_CANCELLED);
        ck_assert_int_eq(measuring.calls, allowed + 1);
        assert_ok(tmap_engine_labels(engine, found, 60, sizeof *found));
        ck_assert_mem_eq(found, expected, sizeof found);
    }
}

TEST(a_longer_label_type_gets_zeros_in_its_later_members) {
    struct {
        tmap_label label;
        double later;
    } longer[2] = {{.later = 1}, {.later = 1}};
    tmap_engine *engine = text_engine(2, (double[]){50, 200}, (double[]){50, 50});
    const tmap_label *expected = labels_of(engine, 2);
    assert_ok(tmap_engine_labels(engine, &longer[0].label, 2, sizeof *longer));
    ck_assert_mem_eq(&longer[1].label, &expected[1], sizeof *expected);
    ck_assert(longer[0].later == 0 && longer[1].later == 0);
}

#define assert_refused(call, words)                                                                \
    do {                                                                                           \
        ck_assert_int_eq(call, TMAP_ERROR_ARGUMENT);                                               \
        ck_assert_int_eq(tmap_error_status(tmap_engine_error(engine)), TMAP_ERROR_ARGUMENT);       \
        assert_contains(tmap_error_message(tmap_engine_error(engine)), words);                     \
    } while (0)

TEST(bad_settings_are_refused_with_their_cause) {
    tmap_engine *engine = empty_engine();
    assert_refused(tmap_engine_set_radii(engine, (double[]){1}, 1), "call tmap_engine_load");
    engine = one_point_engine();
    assert_refused(tmap_engine_set_font_size(engine, 0), "font size is 0");
    assert_refused(tmap_engine_set_padding(engine, (tmap_size){1, -2}), "padding is -2");
    assert_refused(tmap_engine_set_spacing(engine, INFINITY), "spacing is inf");
    assert_refused(tmap_engine_set_longest_leader(engine, -1), "longest leader is -1");
    assert_refused(tmap_engine_set_positions(engine, (tmap_positions)3), "positions 3");
    assert_refused(tmap_engine_set_clarity(engine, (tmap_clarity)-1), "clarity -1");
    assert_refused(tmap_engine_set_frame_y_up(engine, FRAME), "with y up");
}

TEST(bad_arrays_and_obstacles_are_refused_with_their_place) {
    tmap_engine *engine = one_point_engine();
    tmap_label label;
    assert_refused(tmap_engine_labels(engine, &label, 1, sizeof label), "call tmap_engine_place");
    assert_refused(tmap_engine_set_radii(engine, (double[]){1, 1}, 2), "2 radii for 1 points");
    assert_refused(tmap_engine_set_radii(engine, (double[]){NAN}, 1), "radii[0]");
    assert_refused(tmap_engine_set_roles(engine, NULL, 1), "roles cannot be NULL");
    assert_refused(tmap_engine_set_roles(engine, (tmap_role[]){(tmap_role)9}, 1), "roles[0] is 9");
    assert_refused(tmap_engine_set_pins(engine, &(tmap_point){INFINITY, 0}, 1), "offsets[0]");
    assert_refused(tmap_engine_add_box(engine, (tmap_rect){0, 0, NAN, 1}, TMAP_AVOID_ALWAYS),
                   "nan");
    assert_refused(tmap_engine_add_disc(engine, (tmap_point){0, 0}, 1, (tmap_avoid)3), "avoid 3");
    const tmap_point line[] = {{0, 145}, {400, 145}, {1e300, 0}};
    assert_refused(tmap_engine_add_line(engine, line, 3, 1, TMAP_AVOID_ALWAYS), "1e+300");
    ck_assert_int_eq(labels_of(engine, 1)->position, TMAP_NE);
    assert_refused(tmap_engine_labels(engine, &label, 2, sizeof label), "room for 2 labels");
    assert_refused(tmap_engine_labels(engine, &label, 1, 8), "sizeof(tmap_label)");
}

SEEDED_TEST(extreme_settings_do_no_harm, 24) {
    static const double LENGTHS[] = {0.001, 1, 100000};
    tmap_engine *engine = empty_engine();
    const Scatter *scatter = scatter_new(_i);
    double radius = LENGTHS[random_below(3)], far = LENGTHS[random_below(3)] * 4e7;
    tmap_size box = {LENGTHS[random_below(3)], LENGTHS[random_below(3)]};
    tmap_point pin = {LENGTHS[random_below(3)], random_below(2) ? NAN : -LENGTHS[random_below(3)]};
    assert_ok(tmap_engine_load(engine, 12, scatter->x, scatter->y, NULL, NULL, &box, 1) ||
              tmap_engine_set_frame(engine, (tmap_rect){-far, -far, far, far}) ||
              tmap_engine_set_effort(engine, (tmap_effort)random_below(2)) ||
              tmap_engine_set_font_size(engine, LENGTHS[random_below(3)]) ||
              tmap_engine_set_spacing(engine, LENGTHS[random_below(3)]) ||
              tmap_engine_set_radii(engine, &radius, 1) || tmap_engine_set_pins(engine, &pin, 1) ||
              tmap_engine_add_line(engine, (tmap_point[]){{-4e12, 4e12}, {4e12, -4e12}}, 2,
                                   LENGTHS[random_below(3)], (tmap_avoid)random_below(2)));
    const tmap_label *labels = labels_of(engine, 12);
    for (int i = 0; i < 12; i++)
        for (int k = 0; k < i; k++)
            ck_assert(!labels[i].position || !labels[k].position ||
                      !overlap(labels[i].box, labels[k].box));
}

SEEDED_TEST(where_there_is_room_no_name_lies_on_a_line_or_an_unnamed_marker, 6) {
    enum { NAMED = 12, ALL = 90 };
    Scatter *scatter = scatter_new(_i);
    tmap_role roles[ALL];
    tmap_engine *engine = empty_engine();
    for (int i = 0; i < ALL; i++) {
        roles[i] = i < NAMED ? TMAP_ROLE_NAMED : TMAP_ROLE_UNNAMED;
        scatter->x[i] = i < NAMED ? 60 + 55 * i : random_between(0, 800);
        scatter->y[i] = random_between(100, 500);
    }
    for (int i = 0; i < NAMED; i++) {
        tmap_point stem[] = {{scatter->x[i] - 20, 0},
                             {scatter->x[i] - 20, scatter->y[i] + 20},
                             {scatter->x[i] + 20, scatter->y[i] + 20},
                             {scatter->x[i] + 20, 0}};
        assert_ok(i % 3 ? TMAP_OK
                        : tmap_engine_add_line(engine, stem, 4, 1, TMAP_AVOID_IF_POSSIBLE));
    }
    assert_ok(tmap_engine_set_frame(engine, (tmap_rect){0, 0, 800, 600}) ||
              tmap_engine_set_font_size(engine, EM) ||
              tmap_engine_set_effort(engine, TMAP_EFFORT_NORMAL) ||
              tmap_engine_load(engine, ALL, scatter->x, scatter->y, NULL, scatter->priorities,
                               &TEXT, 1) ||
              tmap_engine_set_radii(engine, (double[]){4}, 1) ||
              tmap_engine_set_roles(engine, roles, ALL));
    const tmap_label *labels = labels_of(engine, ALL);
    ck_assert_uint_eq(tmap_engine_label_count(engine), NAMED);
    int covered = 0;
    for (int i = 0; i < NAMED; i++) {
        for (int k = 0; k < ALL; k++) {
            double x = scatter->x[k], y = scatter->y[k];
            covered += distance_to(labels[i].text, x, y) < 4;
            if (k < NAMED && k % 3 == 0)
                covered += overlap(labels[i].text, (tmap_rect){x - 20, 0, x - 20, y + 20}) ||
                           overlap(labels[i].text, (tmap_rect){x + 20, 0, x + 20, y + 20}) ||
                           overlap(labels[i].text, (tmap_rect){x - 20, y + 20, x + 20, y + 20});
        }
    }
    ck_assert_int_eq(covered, 0);
}

SEEDED_TEST(a_point_on_any_edge_of_the_frame_is_named, 12) {
    /* Edges that round both ways, and exact ones that a caller's arithmetic just misses. */
    double low = (double[]){0, -0.00035, -0.0007}[_i / 4], high = 300 - low,
           noise = _i < 4 ? 1e-13 : 0;
    double x[] = {low - noise, high + noise, 150, 150}, y[] = {150, 150, low - noise, high + noise};
    tmap_engine *engine = empty_engine();
    if (_i % 2)
        assert_ok(tmap_engine_set_font_size(engine, EM));
    assert_ok(tmap_engine_load(engine, 4, x, y, NULL, NULL, &TEXT, 1));
    assert_ok(_i & 2 ? tmap_engine_set_frame_y_up(engine, (tmap_rect){low, high, high, low})
                     : tmap_engine_set_frame(engine, (tmap_rect){low, low, high, high}));
    const tmap_label *labels = labels_of(engine, 4);
    for (int i = 0; i < 4; i++) {
        ck_assert_int_eq(labels[i].outcome, TMAP_OUTCOME_PLACED);
        ck_assert_int_ne(labels[i].position, TMAP_LEADER);
    }
}

TEST(a_label_is_no_blocker_where_an_obstacle_is_in_the_way_too) {
    tmap_engine *engine = text_engine(2, (double[]){200, 235}, (double[]){150, 165});
    assert_ok(tmap_engine_set_leaders(engine, 0));
    assert_ok(tmap_engine_add_box(engine, (tmap_rect){150, 100, 230, 160}, TMAP_AVOID_ALWAYS));
    const tmap_label *labels = labels_of(engine, 2);
    ck_assert_int_eq(labels[0].outcome, TMAP_OUTCOME_BLOCKED);
    ck_assert_int_eq(labels[1].outcome, TMAP_OUTCOME_PLACED);
    ck_assert_uint_eq(labels[0].blocker, TMAP_NO_POINT);
}
