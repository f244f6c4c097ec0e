/* Leaders, sides, markers and obstacles, judged by walking along each line. */
#include <time.h>

#include "cases.h"

enum { COUNT = 150, SAMPLES = 400 };
#define SLACK 0.003

static Point nearest_in(Rect box, Point to) {
    return (Point){clamp(to.x, box.left, box.right), clamp(to.y, box.top, box.bottom)};
}

static double distance_to(Rect box, Point from) {
    Point nearest = nearest_in(box, from);
    return hypot(nearest.x - from.x, nearest.y - from.y);
}

static bool line_enters(Point from, Point to, Rect box) {
    for (int i = 0; i <= SAMPLES; i++)
        if (rect_holds(rect_grown(box, -SLACK), (Point){from.x + (to.x - from.x) * i / SAMPLES,
                                                        from.y + (to.y - from.y) * i / SAMPLES}))
            return true;
    return false;
}

/* By solving for where they meet. */
static bool lines_cross(Point a, Point b, Point c, Point d) {
    double determinant = (b.x - a.x) * (d.y - c.y) - (b.y - a.y) * (d.x - c.x);
    double first = ((c.x - a.x) * (d.y - c.y) - (c.y - a.y) * (d.x - c.x)) / determinant;
    double second = ((c.x - a.x) * (b.y - a.y) - (c.y - a.y) * (b.x - a.x)) / determinant;
    return fabs(determinant) > SLACK && first > SLACK && first < 1 - SLACK && second > SLACK &&
           second < 1 - SLACK;
}

static Case *make_bubbles(int seed, Effort effort) {
    Case *given = make_case(seed, COUNT, FIT_EXACT, effort);
    float *radii = keep(g_new(float, COUNT), g_free);
    for (int i = 0; i < COUNT; i++) {
        radii[i] = random_below(10) ? 1 : 6;
        given->boxes[i] = (BoxSize){MIN(given->boxes[i].width, 36000), 7000};
    }
    given->problem.radii = radii;
    given->problem.padding = (BoxSize){1500, 1000};
    return given;
}

static void assert_pair_is_clear(const Case *given, const Placer *placer, uint32_t ours,
                                 uint32_t theirs) {
    Rect box = placer_box(placer, ours);
    Point at = placer_point(placer, ours), other = placer_point(placer, theirs);
    double radius = given->problem.radii[theirs];
    if (given->problem.avoid_points && rect_holds(given->viewport.frame, other) &&
        distance_to(box, other) < radius - SLACK)
        ck_abort_msg("label %u covers marker %u", ours, theirs);
    if (!placer_choice(placer, theirs).candidate)
        return;
    Rect other_box = placer_box(placer, theirs);
    if (rects_overlap(rect_grown(box, -SLACK), other_box) ||
        distance_to(rect_inset(box, (Insets){1.5, 1, 1.5, 1}), other) < radius - SLACK)
        ck_abort_msg("label %u covers label or marker %u", ours, theirs);
    if (candidate_is_leader(placer_choice(placer, ours).candidate) &&
        (line_enters(at, placer_leader_end(placer, ours), other_box) ||
         (candidate_is_leader(placer_choice(placer, theirs).candidate) &&
          lines_cross(at, placer_leader_end(placer, ours), other,
                      placer_leader_end(placer, theirs)))))
        ck_abort_msg("leader %u crosses %u", ours, theirs);
}

SLOW_TEST(nothing_crosses_or_is_covered, 20) {
    Case *given = make_bubbles(_i, _i % 4 ? EFFORT_NORMAL : EFFORT_FAST);
    given->problem.leaders = _i < 15 ? LEADERS_FOR_ALL : LEADERS_NONE;
    given->problem.positions = (Positions)(_i % 3);
    given->problem.avoid_points = _i % 2;
    given->viewport.obstacles = &(Obstacle){OBSTACLE_BOX, {300, 0}, {400, 60}, 0, 0, 0};
    given->viewport.obstacle_count = 1;
    Placer *placer = solve(given);
    ck_assert_uint_gt(placer_count(placer), 0);
    for (uint32_t ours = 0; ours < COUNT; ours++) {
        if (!placer_labelled(placer)[ours])
            continue;
        ck_assert(!rects_overlap(placer_box(placer, ours), (Rect){300, 0, 400, 60}));
        for (uint32_t theirs = 0; theirs < COUNT; theirs++)
            if (theirs != ours)
                assert_pair_is_clear(given, placer, ours, theirs);
    }
}

static const Obstacle CROSSING[] = {{OBSTACLE_BOX, {150, 100}, {250, 140}, 0, 0},
                                    {OBSTACLE_DISC, {200, 150}, {0, 0}, 50, 0},
                                    {OBSTACLE_SEGMENT, {0, 300}, {400, 0}, 0.5, 0}};

static bool covers(const Obstacle *obstacle, Rect box) {
    if (obstacle->kind == OBSTACLE_DISC)
        return distance_to(box, obstacle->from) < obstacle->radius - SLACK;
    return obstacle->kind == OBSTACLE_SEGMENT
               ? line_enters(obstacle->from, obstacle->to, box)
               : rects_overlap(rect_grown(box, -SLACK),
                               rect_union(rect_at(obstacle->from), rect_at(obstacle->to)));
}

static uint32_t count_covering(const Placer *placer, const Obstacle *obstacle) {
    uint32_t count = 0;
    for (uint32_t point = 0; point < COUNT; point++)
        count += placer_labelled(placer)[point] &&
                 covers(obstacle, rect_inset(placer_box(placer, point), (Insets){1.5, 1, 1.5, 1}));
    return count;
}

SEEDED_TEST(a_hard_obstacle_is_never_covered_and_a_soft_one_costs_no_name, 6) {
    Case *given = make_bubbles(_i * SCATTERS, EFFORT_NORMAL);
    Obstacle obstacle = CROSSING[_i % 3];
    given->problem.positions = POSITIONS_SLIDE;
    Placer *free = solve(given);
    given->viewport.obstacles = &obstacle;
    given->viewport.obstacle_count = 1;
    ck_assert_uint_gt(count_covering(free, &obstacle), 0);
    ck_assert_uint_eq(count_covering(solve(given), &obstacle), 0);
    obstacle.cost = 150;
    Placer *soft = solve(given);
    ck_assert_uint_le(count_covering(soft, &obstacle),
                      count_covering(free, &obstacle) - (obstacle.kind == OBSTACLE_SEGMENT));
    ck_assert_uint_ge(placer_count(soft) + 1, placer_count(free));
}

TEST(sides_and_leaders_each_place_more) {
    Case *given = make_bubbles(1, EFFORT_NORMAL);
    uint32_t at_corners = placer_count(solve(given));
    given->problem.positions = POSITIONS_SIDES;
    uint32_t with_sides = placer_count(solve(given));
    given->problem.leaders = LEADERS_FOR_ALL;
    ck_assert_uint_gt(with_sides, at_corners);
    ck_assert_uint_gt(placer_count(solve(given)), with_sides);
}

TEST(a_corner_lies_on_the_rim_of_a_large_marker) {
    Case *given = make_case(0, 1, FIT_EXACT, EFFORT_NORMAL);
    given->x[0] = given->y[0] = 100;
    given->problem.radii = (float[]){20};
    Rect box = placer_box(solve(given), 0);
    ck_assert_double_eq_tol(hypot(box.left - 100, box.bottom - 100), 20, 0.05);
}

TEST(a_sparse_view_prefers_the_corner_that_covers_no_marker) {
    Case *given = make_case(0, 2, FIT_UNIFORM, EFFORT_NORMAL);
    given->problem.nameless = (bool[]){false, true};
    memcpy(given->x, (double[]){100, 110}, 2 * sizeof(double));
    memcpy(given->y, (double[]){100, 97}, 2 * sizeof(double));
    ck_assert_int_eq(placer_choice(solve(given), 0).candidate, TMAP_SE);
}

SEEDED_TEST(a_limit_keeps_the_most_important, 6) {
    Case *given = make_case(_i * SCATTERS + 1, 600, FIT_SNUG, EFFORT_NORMAL);
    given->problem.most_labels = 25;
    Placer *placer = solve(given);
    ck_assert_uint_eq(placer_count(placer), 25);
    bool past_limit = false;
    for (uint32_t rank = 0, blocker; rank < 600; rank++) {
        Outcome outcome = placer_outcome(placer, given->problem.ranking->order[rank], &blocker);
        ck_assert(!past_limit || outcome == OUTCOME_LIMIT || outcome == OUTCOME_OUTSIDE);
        past_limit |= outcome == OUTCOME_LIMIT;
    }
}

/* Of placing 800 names with leaders, scattered over a square with this side. */
static double processor_time(double side) {
    enum { NAMES = 800 };
    Case *given = make_case(0, NAMES, FIT_EXACT, EFFORT_BEST);
    for (int i = 0; i < NAMES; i++) {
        given->x[i] = 600 + random_between(-side, side) / 2;
        given->y[i] = 600 + random_between(-side, side) / 2;
        given->boxes[i] = (BoxSize){30000 + 30 * i, 15000};
    }
    given->viewport.frame = (Rect){0, 0, 1200, 1200};
    given->problem.leaders = LEADERS_FOR_ALL;
    given->problem.clarity = CLARITY_LOOSE;
    given->problem.em = 11000;
    given->problem.longest_leader = 13 * given->problem.em;
    clock_t start = clock();
    ck_assert_uint_gt(placer_count(solve(given)), 4);
    return (double)(clock() - start);
}

SLOW_TEST(a_crowd_is_little_more_work_than_a_scatter, 1) {
    ck_assert_double_lt(processor_time(1), 2 * processor_time(1100));
}
