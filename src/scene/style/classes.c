#include "scene/style/classes.h"

#include <glib.h>

#include "base/geometry.h"

/* Equal priorities must look alike, so a tie across a boundary takes the lower tier. But the best
 * priority is never greyed, even when every point shares it. */
static Classes classes_ending_at(const Ranking *ranking, uint32_t count, double unit,
                                 const double shares[TIERS - 1]) {
    Classes classes = {.ranking = ranking};
    for (Tier tier = TIER_TOP; tier < TIER_LOW; tier++) {
        uint32_t end = (uint32_t)lrint(shares[tier] * unit);
        classes.ends[tier] = MAX(end < count ? ranking->tied_rank[ranking->order[end]] : count,
                                 tier > TIER_TOP ? 1U : 0U);
    }
    return classes;
}

/* The labels that fit on a page of dense data grow as the square root of the points, so each tier
 * keeps its share of them. None of a chosen few is greyed. */
Classes classes_of_chart(const Ranking *ranking, uint32_t count, uint32_t most_labels) {
    double root = most_labels ? lesser(sqrt(count), most_labels / 2.5) : sqrt(count);
    return classes_ending_at(ranking, count, root, (const double[]){0.35, 2.5, 14});
}

Classes classes_of_map(const Ranking *ranking, uint32_t count, double leading) {
    /* However many levels there are, the shallow ones must not be all in the top classes. */
    double few = cbrt(count) / leading;
    return classes_ending_at(
        ranking, count, leading,
        (const double[]){lesser(0.025, 0.7 * few), lesser(0.17, 8 * few), 1.1});
}

void classes_share(Classes *first, Ranked of_first, Classes *second, Ranked of_second) {
    const Ranking *a = first->ranking, *b = second->ranking;
    uint32_t in_a = 0, in_b = 0;
    for (Tier tier = TIER_TOP; tier < TIER_MIDDLE; tier++) {
        while (in_a + in_b < first->ends[tier] && in_a < of_first.count) {
            if (in_b < of_second.count &&
                of_second.priorities[b->order[in_b]] >= of_first.priorities[a->order[in_a]])
                in_b++;
            else
                in_a++;
        }
        first->ends[tier] = in_a < of_first.count ? a->tied_rank[a->order[in_a]] : in_a;
        second->ends[tier] = in_b;
    }
    second->ends[TIER_MIDDLE] = MAX(second->ends[TIER_MIDDLE], in_b);
}

/* Fewer classes leave out tiers, so that they differ the more. */
Tier class_tier(const Classes *classes, unsigned number) {
    static const Tier BY_BREAKS[TIERS][TIERS] = {
        [1] = {TIER_HIGH, TIER_LOW},
        [2] = {TIER_TOP, TIER_HIGH, TIER_LOW},
        [3] = {TIER_TOP, TIER_HIGH, TIER_MIDDLE, TIER_LOW}};
    return BY_BREAKS[classes->breaks.count][number];
}

/* The one between this class and the next lesser. */
static double break_below(const Classes *classes, unsigned number) {
    return classes->breaks.values[classes->low_first ? number : classes->breaks.count - 1 - number];
}

/* A break itself belongs to the greater class. */
Classes classes_of_breaks(const Ranking *ranking, uint32_t count, const double *priorities,
                          ClassBreaks breaks, bool low_first) {
    Classes classes = {.ranking = ranking, .breaks = breaks, .low_first = low_first};
    double sign = low_first ? -1 : 1;
    uint32_t end = 0;
    for (unsigned number = 0; number < breaks.count; number++) {
        while (end < count &&
               sign * priorities[ranking->order[end]] >= sign * break_below(&classes, number))
            end++;
        for (Tier tier = class_tier(&classes, number); tier < TIER_LOW; tier++)
            classes.ends[tier] = end;
    }
    return classes;
}

WrittenNumber class_text(const Classes *classes, unsigned number) {
    WrittenNumber text;
    unsigned last = classes->breaks.count;
    WrittenNumber below = grouped_number(break_below(classes, MIN(number, last - 1))),
                  above = grouped_number(break_below(classes, number ? number - 1 : 0));
    bool low = classes->low_first;
    if (number == 0)
        g_snprintf(text.text, sizeof text.text, "%.60s or %s", below.text, low ? "less" : "more");
    else if (number == last)
        g_snprintf(text.text, sizeof text.text, "%s %.60s", low ? "over" : "under", above.text);
    else
        g_snprintf(text.text, sizeof text.text, "%.60s to %.60s", (low ? above : below).text,
                   (low ? below : above).text);
    return text;
}
