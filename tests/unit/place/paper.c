/* The engine against section 4 of the paper written plainly: every pair, and real rectangles. */
#include "cases.h"

static const int PREFERENCE[4] = {11, 10, 9, 8};

typedef struct {
    int64_t x, y; /* thousandths */
    bool open[4];
    uint64_t value;
} Feature;

static Rect candidate(const Feature *feature, BoxSize size, int corner) {
    return corner_box((Point){(double)feature->x, (double)feature->y},
                      (BoxSize){size.width * MILLI, size.height * MILLI}, corner);
}

static uint64_t expense(const Case *given, const Feature *features, const Feature *ours,
                        int corner) {
    BoxSize size = given->problem.uniform;
    int64_t left = llrint(given->viewport.frame.left * MILLI),
            top = llrint(given->viewport.frame.top * MILLI);
    uint64_t total = (uint64_t)(PREFERENCE[0] - PREFERENCE[corner]) * ours->value * 5;
    for (const Feature *other = features; other < features + given->problem.count; other++) {
        int lost = 0;
        for (int k = 0; k < 4; k++)
            lost += other->open[k] ? 0 : PREFERENCE[k];
        int64_t columns =
            llabs(2 * (other->x - left) / size.width - 2 * (ours->x - left) / size.width);
        int64_t rows =
            llabs(2 * (other->y - top) / size.height - 2 * (ours->y - top) / size.height);
        for (int k = 0; k < 4; k++)
            if (other != ours && other->open[k] &&
                rects_overlap(candidate(ours, size, corner), candidate(other, size, k)))
                total += other->value * (uint64_t)(PREFERENCE[k] + lost) *
                         (uint64_t)(5 - MAX(columns, rows));
    }
    return total;
}

static Feature *features_of(const Case *given) {
    uint32_t count = given->problem.count;
    Feature *features = keep(g_new0(Feature, count), g_free);
    Rect page = given->viewport.frame,
         frame = {page.left * MILLI, page.top * MILLI, page.right * MILLI, page.bottom * MILLI};
    for (uint32_t i = 0; i < count; i++) {
        uint64_t no_better = 0;
        for (uint32_t k = 0; k < count; k++)
            no_better += given->priority[k] <= given->priority[i];
        uint64_t share = no_better * (((uint64_t)1 << 48) / count) >> 32;
        features[i] = (Feature){llrint(given->x[i] * MILLI), llrint(given->y[i] * MILLI),
                                .value = 1 + (share * share * 4094 >> 32)};
        for (int k = 0; k < 4; k++) {
            Rect box = candidate(&features[i], given->problem.uniform, k);
            features[i].open[k] = rect_holds(frame, (Point){box.left, box.top}) &&
                                  rect_holds(frame, (Point){box.right, box.bottom});
        }
    }
    return features;
}

static Candidate take_plain_turn(const Case *given, Feature *features, Feature *ours) {
    int best = -1;
    for (int corner = 0; corner < 4; corner++)
        if (ours->open[corner] && (best < 0 || expense(given, features, ours, corner) <
                                                   expense(given, features, ours, best)))
            best = corner;
    memset(ours->open, 0, sizeof ours->open);
    BoxSize size = given->problem.uniform;
    for (Feature *other = features; best >= 0 && other < features + given->problem.count; other++)
        for (int k = 0; k < 4; k++)
            other->open[k] &=
                !rects_overlap(candidate(ours, size, best), candidate(other, size, k));
    return (Candidate)(best + 1);
}

SEEDED_TEST(choices_equal_those_of_the_plain_algorithm, 30) {
    Case *given = make_case(_i, _i < 25 ? 400 : 3000, FIT_UNIFORM, EFFORT_FAST);
    const Candidate *candidates = candidates_of(given, solve(given));
    Feature *features = features_of(given);
    for (uint32_t rank = 0; rank < given->problem.count; rank++) {
        uint32_t point = given->problem.ranking->order[rank];
        ck_assert_int_eq(candidates[point], take_plain_turn(given, features, &features[point]));
    }
}

TEST(four_labels_fit_around_one_point) {
    Case *given = make_case(0, 5, FIT_UNIFORM, EFFORT_FAST);
    for (int i = 0; i < 5; i++)
        given->x[i] = given->y[i] = 100;
    Placer *placer = solve(given);
    assert_rules(given, placer);
    ck_assert_uint_eq(placer_count(placer), 4);
    uint32_t blocker = 9;
    ck_assert_int_eq(placer_outcome(placer, 4, &blocker), OUTCOME_BLOCKED);
    ck_assert_uint_eq(blocker, 0);
}

TEST(a_lone_label_takes_the_preferred_corner_that_is_in_the_frame) {
    const Point places[] = {{100, 100}, {100, 1}, {399, 100}, {399, 1}};
    for (int i = 0; i < 4; i++) {
        Case *given = make_case(0, 1, FIT_UNIFORM, EFFORT_FAST);
        given->x[0] = places[i].x;
        given->y[0] = places[i].y;
        ck_assert_int_eq(candidates_of(given, solve(given))[0], TMAP_NE + i);
    }
}
