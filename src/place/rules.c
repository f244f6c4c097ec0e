#include "place/rules.h"

#include "base/random.h"

enum { SAMPLED_NAMES = 400 };

static Leaders chosen_leaders(const Rules *rules, uint32_t forced_count) {
    if (rules->longest_leader == 0 || rules->leaders == 0)
        return LEADERS_NONE;
    if (rules->leaders != NOT_CHOSEN || rules->longest_leader != NOT_CHOSEN)
        return LEADERS_FOR_ALL;
    return !rules->is_text        ? LEADERS_NONE
           : rules->wants_leaders ? LEADERS_FOR_IMPORTANT
           : forced_count         ? LEADERS_FOR_FORCED
                                  : LEADERS_NONE;
}

bool problem_set_rules(Problem *problem, const Rules *rules) {
    double em = rules->em;
    Size padding = rules->padding;
    problem->positions = rules->positions != NOT_CHOSEN ? (Positions)rules->positions
                         : rules->is_text               ? POSITIONS_SLIDE
                                                        : POSITIONS_CORNERS;
    problem->clarity = rules_clarity(rules);
    problem->leaders = chosen_leaders(rules, problem->forced_count);
    problem->limits_leaders = rules->longest_leader != NOT_CHOSEN;
    problem->dots_are_rivals = rules->is_chart && problem->clarity;
    problem->side = rules->side ? rules->side : rules->usual_side;
    problem->may_change_side = !rules->side;
    problem->em = thousandths(em);
    problem->padding =
        (BoxSize){thousandths_above(padding.width), thousandths_above(padding.height)};
    problem->spacing = thousandths(greater(rules->spacing, 0));
    problem->longest_leader = thousandths(
        rules->longest_leader != NOT_CHOSEN ? rules->longest_leader : LONGEST_LEADER * em);
    problem->wrap_above = rules->never_wraps ? 0 : thousandths(LONG_NAME * em + 2 * padding.width);
    problem->largest_small_marker = thousandths_above(rules->largest_small_marker);
    if (!problem->clarity && rules->largest_marker <= rules->largest_small_marker) {
        problem->usual_radius = (int32_t)(rules->largest_marker * MILLI);
        return false;
    }
    problem->marker_gap = thousandths(usual_marker_gap(em, padding));
    problem->inner_radius_share =
        could_hold_a_name(rules->largest_marker, em) ? rules->inner_radius_share : 0;
    return true;
}

/* The rank after this share of the names. */
static uint32_t rank_after(const Problem *problem, const Ranking *ranking, uint32_t names,
                           double share) {
    if (share >= 1)
        return ranking->count;
    uint32_t rank = 0;
    for (uint32_t left = (uint32_t)(names * share); left > 0; rank++)
        left -= has_boxed_name(problem, ranking->order[rank]);
    return rank;
}

RankLimits rank_limits(const Problem *problem, const Ranking *ranking, uint32_t forced_count,
                       double crowding) {
    uint32_t names = ranking->count, points = ranking->count;
    bool is_whole = ranking->count == problem->count;
    for (uint32_t i = 0; (problem->nameless || problem->shapes) && i < ranking->count; i++) {
        uint32_t point = is_whole ? i : ranking->order[i];
        names -= !has_boxed_name(problem, point);
        points -= is_shape(problem, point);
    }
    uint32_t wanted =
        problem->most_labels && problem->most_labels < names ? problem->most_labels : names;
    double markers = greater(marker_share(wanted, 2 * FEW_NAMES), marker_share(points, FEW_POINTS));
    RankLimits limits = {
        .leaders = problem->leaders == LEADERS_FOR_FORCED ? forced_count
                   : problem->leaders                     ? ranking->count
                                                          : 0,
        .markers = rank_after(problem, ranking, names, problem->avoid_points ? 1 : markers)};
    if (problem->leaders == LEADERS_FOR_IMPORTANT) {
        limits.leaders =
            rank_after(problem, ranking, names, crowd_share(names, FEW_NAMES) * (1 - crowding));
        limits.leaders = limits.leaders > forced_count ? limits.leaders : forced_count;
        limits.markers = limits.markers > limits.leaders ? limits.markers : limits.leaders;
    }
    limits.markers = problem->dots_hidden ? 0 : limits.markers;
    /* Selection leaves few, and each is to be named. */
    if (problem->isolation.selects && problem->clarity && crowding > 0)
        limits.markers = ranking->count;
    return limits;
}

/* Seeded and without a stride, which could fall in step with a pattern in the input. */
static uint32_t sample_names(uint32_t total, const bool *nameless, const bool *in_frame,
                             uint32_t sample[SAMPLED_NAMES]) {
    uint32_t count = 0, named = 0;
    for (uint32_t point = 0; point < total; point++)
        named += !nameless[point] && in_frame[point];
    Random random = {0};
    for (uint32_t point = 0; point < total && count < SAMPLED_NAMES; point++)
        if (!nameless[point] && in_frame[point] &&
            random_index(&random, named--) < SAMPLED_NAMES - count)
            sample[count++] = point;
    return count;
}

BoxSize sample_uniform_box(uint32_t count, const bool *nameless, const bool *in_frame,
                           Measurer measurer) {
    uint32_t sample[SAMPLED_NAMES] = {0};
    uint32_t sampled = sample_names(count, nameless, in_frame, sample);
    measurer.expect(measurer.context, sample, sampled);
    int32_t widths[SAMPLED_NAMES] = {MILLI}, heights[SAMPLED_NAMES] = {MILLI};
    for (uint32_t i = 0; i < sampled; i++) {
        BoxSize box = measurer.size(measurer.context, sample[i], FORM_WHOLE);
        widths[i] = box.width;
        heights[i] = box.height;
    }
    return (BoxSize){length_percentile(widths, sampled, 90),
                     length_percentile(heights, sampled, 98)};
}
