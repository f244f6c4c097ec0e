#include "layouts.h"

#include "place/geometry/conflicts.h"
#include "place/rules.h"

Layout *make_layout(int seed) {
    int kind = seed % LAYOUT_KINDS, level_count = kind < 2 ? 1 : 4;
    Case *given = make_case(seed, LAYOUT_POINTS, FIT_EXACT, EFFORT_NORMAL);
    Problem *problem = &given->problem;
    rank_case(given);
    Rules rules = {NOT_CHOSEN, NOT_CHOSEN,      kind == 3,           NOT_CHOSEN,         0,
                   .em = 6,    .is_text = true, .padding = {1, 0.5}, .largest_marker = 2};
    if (kind > 0) {
        ck_assert(problem_set_rules(problem, &rules));
        float *radii = keep(g_new(float, LAYOUT_POINTS), g_free);
        for (int point = 0; point < LAYOUT_POINTS; point++)
            radii[point] = (float)random_between(0.5, 2);
        problem->radii = radii;
    }
    Viewport viewports[4];
    for (int level = 0; level < level_count; level++)
        viewports[level] = zoomed_viewport(given, level);
    Layout *layout =
        keep(layout_new(problem, level_count, 2 * LAYOUT_POINTS), (GDestroyNotify)layout_free);
    ck_assert(layout_start(layout, viewports, problem->ranking, 0));
    layout_reset(layout);
    return layout;
}

LayoutLabel random_label(const Layout *layout) {
    uint32_t point;
    LevelSpan span;
    do {
        point = random_below(LAYOUT_POINTS);
        span = layout_span(layout, point);
    } while (span.first > span.last);
    span.first += (int)random_below((uint32_t)(span.last - span.first + 1));
    unsigned position =
        layout->problem->leaders && !random_below(3)
            ? leader_position(random_below(LEADER_RINGS), random_below(LEADER_DIRECTIONS))
            : 1 + random_below(last_position(layout->problem));
    return label_over(layout, point, (Candidate)position, span);
}

void fill_at_random(Layout *layout, int tries) {
    while (tries-- > 0) {
        LayoutLabel label = random_label(layout);
        if (!layout->label_of[label.point] && layout_is_free(layout, &label))
            layout_add(layout, &label);
    }
}

int deepest_conflict(const Layout *layout, const LayoutLabel *first, const LayoutLabel *second) {
    for (int level = MIN(first->last, second->last);
         first->point != second->point && level >= MAX(first->first, second->first); level--) {
        Footprint ours = label_footprint(layout, first, level),
                  theirs = label_footprint(layout, second, level);
        if (layout->boxes_only ? boxes_overlap(ours.box, theirs.box)
                               : footprints_conflict(&layout->levels[level].page, &ours, &theirs))
            return level;
    }
    return -1;
}

void assert_no_conflicts(const Layout *layout) {
    for (const LayoutLabel *first = layout->labels + 1; first <= layout->labels + layout->used;
         first++)
        for (const LayoutLabel *second = layout->labels + 1; second < first; second++)
            if (first->candidate && second->candidate &&
                deepest_conflict(layout, first, second) >= 0)
                ck_abort_msg("the labels of %u and %u conflict", first->point, second->point);
}

const char *describe_layout(const Layout *layout) {
    GString *text = g_string_new(NULL);
    for (uint32_t point = 0; point < LAYOUT_POINTS; point++)
        for (uint32_t id = layout->label_of[point]; id; id = layout->labels[id].deeper)
            g_string_append_printf(text, "%u:%u@%u,%u-%u,%u ", point, id,
                                   layout->labels[id].candidate, layout->labels[id].first,
                                   layout->labels[id].last, layout->labels[id].flags);
    g_string_append_printf(text, "=%u", layout->placed);
    return keep(g_string_free(text, FALSE), g_free);
}
