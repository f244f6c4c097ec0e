#include "cases.h"

#define EXACTLY 1e-4

static void *zeroed(size_t size) {
    return keep(g_malloc0(size + 1), g_free);
}

static Point scattered_point(Scatter scatter, BoxSize box) {
    double cluster = random_below(5), spread = random_between(0, 1);
    Point near = {random_between(-60, 60) * spread, random_between(-30, 30) * spread};
    switch (scatter) {
    case CLUSTERED:
        return (Point){70 + 60 * cluster + near.x, 40 + 50 * cluster + near.y};
    case COINCIDENT:
        return (Point){100 + 17.0 * random_below(6), 100 + 5.0 * random_below(6)};
    case TOUCHING:
        return (Point){box.width / 2000.0 * random_below(26),
                       box.height / 2000.0 * random_below(30)};
    case FAR_APART: /* a whole turn of the 32-bit coordinates apart */
        return (Point){4194.304 * 1000 * cluster + near.x,
                       4194.304 * 2000 * random_below(3) + near.y};
    default:
        return (Point){random_between(-10, 410), random_between(-10, 310)};
    }
}

static BoxSize real_size(void *context, uint32_t point, Form form) {
    Case *given = context;
    BoxSize whole = given->boxes[point];
    given->measured++;
    if (form == FORM_WRAPPED)
        return point % 2 ? (BoxSize){whole.width * 3 / 5, whole.height * 2} : (BoxSize){0, 0};
    if (form == FORM_CUT)
        return (BoxSize){given->problem.uniform.width - (int32_t)(point % 3) * MILLI, whole.height};
    return whole;
}

static void expect_nothing(void *context, const uint32_t *points, uint32_t count) {
}

Case *make_case(int seed, uint32_t count, Fit fit, Effort effort) {
    seed_random((uint64_t)seed);
    Scatter scatter = seed % SCATTERS;
    Case *given = zeroed(sizeof *given);
    given->x = zeroed(count * sizeof(double));
    given->y = zeroed(count * sizeof(double));
    given->priority = zeroed(count * sizeof(double));
    given->boxes = zeroed(count * sizeof(BoxSize));
    BoxSize *least = zeroed(count * sizeof(BoxSize)), uniform = {30100, 7300};
    for (uint32_t i = 0; i < count; i++) {
        Point at = scattered_point(scatter, uniform);
        given->x[i] = round(at.x * MILLI) / MILLI;
        given->y[i] = round(at.y * MILLI) / MILLI;
        given->priority[i] = seed % 3 == 0   ? 1
                             : seed % 3 == 1 ? random_below(8)
                                             : random_between(-1, 1);
        double scale = random_below(40) ? 1 : 6;
        BoxSize own =
            box_size((Size){scale * random_between(8, 36), scale * random_between(6, 7.4)});
        given->boxes[i] = fit == FIT_UNIFORM ? uniform : own;
        least[i] = (BoxSize){own.width / 10 * (int32_t)(1 + random_below(10)), 6000};
    }
    given->problem = (Problem){
        .count = count,
        .x = given->x,
        .y = given->y,
        .fit = fit,
        .effort = effort,
        .uniform = uniform,
        .boxes = fit == FIT_SNUG ? least : given->boxes,
        .measurer = {given, expect_nothing, real_size},
        .em = 6000,
        .wrap_above = 25000,
        .longest_leader = 80000,
    };
    Rect frame = scatter == FAR_APART ? (Rect){-100, -100, 2e7, 2e7} : (Rect){0, 0, 400, 300};
    given->viewport = (Viewport){.zoom = {1, 0, 0}, .frame = frame};
    return given;
}

void rank_case(Case *given) {
    Ranking *ranking = keep(zeroed(sizeof *ranking), (GDestroyNotify)ranking_free);
    ck_assert(ranking_init(ranking, given->priority, given->problem.count));
    given->problem.ranking = ranking;
}

Viewport zoomed_viewport(const Case *given, int level) {
    double scale = 1 << level;
    Rect frame = given->viewport.frame;
    return (Viewport){.level = level,
                      .zoom = {scale, 0, 0},
                      .frame = {scale * frame.left, scale * frame.top, scale * frame.right,
                                scale * frame.bottom}};
}

Placer *solve(Case *given) {
    rank_case(given);
    Placer *placer = keep(placer_new(&given->problem), (GDestroyNotify)placer_free);
    ck_assert(placer_run(placer, &given->viewport, given->held, given->held_count));
    return placer;
}

const Candidate *candidates_of(const Case *given, const Placer *placer) {
    Candidate *candidates = zeroed(given->problem.count * sizeof *candidates);
    for (uint32_t point = 0; point < given->problem.count; point++)
        candidates[point] = placer_choice(placer, point).candidate;
    return candidates;
}

Rect corner_box(Point at, BoxSize size, int corner) {
    double width = size.width / 1000.0, height = size.height / 1000.0;
    double left = corner >= 2 ? at.x - width : at.x, top = corner % 2 ? at.y : at.y - height;
    return (Rect){left, top, left + width, top + height};
}

static bool fits(Rect frame, Rect box) {
    frame = rect_grown(frame, EXACTLY);
    return rect_holds(frame, (Point){box.left, box.top}) &&
           rect_holds(frame, (Point){box.right, box.bottom});
}

static bool is_held(const Case *given, uint32_t point) {
    for (uint32_t i = 0; i < given->held_count; i++)
        if (given->held[i].choice.point == point)
            return true;
    return false;
}

static void assert_rightly_dropped(const Case *given, const Placer *placer, const Choice *choices,
                                   uint32_t point) {
    for (int corner = 0; corner < 4; corner++) {
        Rect box = corner_box(placer_point(placer, point), given->boxes[point], corner);
        bool taken = !fits(given->viewport.frame, box);
        for (uint32_t i = 0; i < placer_count(placer) && !taken; i++) {
            uint32_t other = choices[i].point;
            taken = rects_overlap(rect_grown(box, -EXACTLY), placer_box(placer, other)) &&
                    (given->priority[other] >= given->priority[point] || is_held(given, other));
        }
        if (!taken)
            ck_abort_msg("point %u could have had corner %d", point, corner);
    }
}

void assert_labels_fit(const Case *given, const Placer *placer) {
    uint32_t count = placer_count(placer);
    Choice *choices = zeroed(count * sizeof *choices);
    placer_choices(placer, choices);
    ck_assert_uint_gt(count, 0);
    for (uint32_t i = 0; i < count; i++) {
        uint32_t point = choices[i].point;
        Rect box = placer_box(placer, point);
        Candidate candidate = choices[i].candidate;
        BoxSize size = real_size(given->problem.measurer.context, point, candidate_form(candidate));
        if (candidate_position(candidate) <= LAST_CORNER) {
            Rect expected = corner_box(placer_point(placer, point), size,
                                       (int)candidate_position(candidate) - 1);
            ck_assert(fits(expected, box) && fits(box, expected));
        }
        ck_assert(fits(given->viewport.frame, box));
        for (uint32_t k = 0; k < i; k++)
            if (rects_overlap(rect_grown(box, -EXACTLY), placer_box(placer, choices[k].point)))
                ck_abort_msg("labels %u and %u overlap", point, choices[k].point);
    }
}

void assert_rules(const Case *given, const Placer *placer) {
    assert_labels_fit(given, placer);
    Choice *choices = zeroed(placer_count(placer) * sizeof *choices);
    placer_choices(placer, choices);
    for (uint32_t point = 0; point < given->problem.count; point++)
        if (!placer_labelled(placer)[point])
            assert_rightly_dropped(given, placer, choices, point);
}
