#include "place/placer.h"

#include <string.h>

#include "place/rounds.h"

struct Placer {
    Layout *view;
    Layout *plan;              /* of locked levels; may be NULL */
    const Viewport *viewports; /* the plan's */
    int level;                 /* of the plan that the view shows, or -1 */
    Ranking shown;             /* with in_frame, as is the next */
    uint8_t *is_shown;
};

Placer *placer_new(const Problem *problem) {
    Placer *placer = calloc(1, sizeof *placer);
    if (!placer)
        return NULL;
    placer->view = layout_new(problem, 1, problem->count);
    placer->is_shown = problem->in_frame ? malloc((size_t)problem->count + 1) : NULL;
    if (placer->view && (!problem->in_frame ||
                         (placer->is_shown && ranking_reserve(&placer->shown, problem->count))))
        return placer;
    placer_free(placer);
    return NULL;
}

void placer_free(Placer *placer) {
    if (!placer)
        return;
    layout_free(placer->view);
    layout_free(placer->plan);
    ranking_free(&placer->shown);
    free(placer->is_shown);
    free(placer);
}

/* Points outside the frame have no rank there, so that they move no label in it. */
static bool start_view(Placer *placer, const Viewport *viewport) {
    const Problem *problem = placer->view->problem;
    if (!problem->in_frame)
        return layout_start(placer->view, viewport, problem->ranking, problem->forced_count);
    FixedPage page = *layout_page(placer->view);
    page_set_viewport(&page, viewport);
    for (uint32_t point = 0; point < problem->count; point++)
        placer->is_shown[point] = page_shows(&page, point);
    uint32_t forced_count = 0;
    for (uint32_t rank = 0; rank < problem->forced_count; rank++)
        forced_count += placer->is_shown[problem->ranking->order[rank]];
    ranking_select(&placer->shown, problem->ranking, placer->is_shown);
    return layout_start(placer->view, viewport, &placer->shown, forced_count);
}

/* Of the view, and then of the plan if that is not NULL. */
static void run(Layout *view, Layout *plan, HeldLabel *held, uint32_t held_count) {
    view->held = held;
    view->held_count = held_count;
    if (view->excluded)
        run_with_selection(view);
    else
        run_rounds(view, NULL);
    if (!plan)
        return;
    plan->held = held;
    plan->held_count = held_count;
    run_rounds(plan, view);
}

/* A run that holds only the edits, which come first, says which names are due. */
static void run_holding(Layout *view, Layout *plan, HeldLabel *held, uint32_t held_count) {
    uint32_t edits = 0;
    while (edits < held_count && held[edits].choice.by_hand)
        edits++;
    Layout *result = plan ? plan : view;
    if (view->due_levels) {
        memset(view->due_levels, NOT_DUE, view->problem->count);
        memset(result->due_levels, NOT_DUE, view->problem->count);
    }
    if (view->due_levels && edits < held_count) {
        run(view, plan, held, edits);
        for (uint32_t point = 0; point < view->problem->count; point++)
            if (result->label_of[point])
                result->due_levels[point] = layout_label(result, point)->first;
    }
    run(view, plan, held, held_count);
}

bool placer_run(Placer *placer, const Viewport *viewport, HeldLabel *held, uint32_t held_count) {
    placer->level = -1;
    if (!start_view(placer, viewport))
        return false;
    run_holding(placer->view, NULL, held, held_count);
    return true;
}

/* Nearly all that a crowd has selected will be placed, so they can be measured together. */
static void expect_selected(Layout *view, const Viewport *deepest) {
    const Problem *problem = view->problem;
    if (!problem->isolation.selects || problem->fit != FIT_SNUG || problem->most_labels ||
        deepest->crowding.share < 1)
        return;
    uint32_t count = 0;
    for (uint32_t point = 0; point < problem->count; point++)
        if (problem->isolation.levels[point] <= deepest->level && problem->in_frame[point] &&
            has_boxed_name(problem, point))
            view->queue[count++] = point;
    problem->measurer.expect(problem->measurer.context, view->queue, count);
}

bool placer_plan(Placer *placer, const Viewport *viewports, int level_count, HeldLabel *held,
                 uint32_t held_count) {
    const Problem *problem = placer->view->problem;
    Viewport first = viewports[0];
    first.deeper_levels = (unsigned)level_count - 1;
    expect_selected(placer->view, &viewports[level_count - 1]);
    layout_free(placer->plan);
    /* A point has at most two ranges, besides those that are held, and a shape one for each level.
     */
    Layout *plan = placer->plan =
        layout_new(problem, level_count,
                   2 * problem->count + held_count + problem->shape_count * (uint32_t)level_count);
    placer->viewports = viewports;
    placer->level = -1;
    if (!plan || !start_view(placer, &first) ||
        !layout_start(plan, viewports, problem->ranking, problem->forced_count))
        return false;
    run_holding(placer->view, plan, held, held_count);
    return true;
}

bool placer_show(Placer *placer, int level) {
    Layout *view = placer->view;
    const Layout *plan = placer->plan;
    if (!start_view(placer, &placer->viewports[level]))
        return false;
    placer->level = level;
    layout_reset(view);
    layout_use_text_sizes(view);
    for (const LayoutLabel *it = plan->labels + 1; it <= plan->labels + plan->used; it++) {
        if (!it->candidate || level < it->first || level > it->last)
            continue;
        LayoutLabel label = label_in_view(view, it->point, it->candidate);
        label.pin = it->pin;
        label.flags = it->flags & (LABEL_BY_HAND | LABEL_STACKED);
        layout_measure(view, &label);
        layout_add(view, &label);
    }
    if (view->excluded)
        explain_selection(view);
    return true;
}

uint32_t placer_count(const Placer *placer) {
    return placer->view->placed;
}

const Spot *placer_spot(const Placer *placer, Choice choice) {
    return candidate_is_spot(choice.candidate)
               ? page_spot(layout_page(placer->view), choice.point, choice.candidate)
               : NULL;
}

Choice placer_choice(const Placer *placer, uint32_t point) {
    const LayoutLabel *label = layout_label(placer->view, point);
    return (Choice){point, label->candidate, label->flags & LABEL_BY_HAND};
}

tmap_position placer_position(const Placer *placer, uint32_t point) {
    const Layout *view = placer->view;
    Candidate candidate = layout_candidate(view, point);
    return reported_position(layout_page(view), candidate,
                             view->footprints ? &view->footprints[view->label_of[point]] : NULL);
}

bool placer_is_doubtful(const Placer *placer, uint32_t point) {
    const Layout *view = placer->view;
    return view->problem->clarity && label_is_doubtful(view, layout_label(view, point));
}

void placer_choices(const Placer *placer, Choice *choices) {
    const Layout *view = placer->view;
    const uint32_t *next = view->ranking->order;
    for (uint32_t found = 0; found < view->placed; next++)
        if (view->label_of[*next])
            choices[found++] = placer_choice(placer, *next);
}

const uint32_t *placer_labelled(const Placer *placer) {
    return placer->view->label_of;
}

Point placer_point(const Placer *placer, uint32_t point) {
    const Layout *view = placer->view;
    const FixedPage *page = layout_page(view);
    bool has_spot = candidate_is_spot(layout_candidate(view, point));
    if (!has_spot && (is_shape(view->problem, point) || !page_frames(page, point)))
        return page_point(page, point);
    FixedPoint at =
        has_spot ? view->footprints[view->label_of[point]].at : page_anchor(page, point);
    return (Point){page_units(page, at.x), page_units(page, at.y)};
}

Rect placer_box(const Placer *placer, uint32_t point) {
    const Layout *view = placer->view;
    const FixedPage *page = layout_page(view);
    FixedBox box = view->footprints
                       ? view->footprints[view->label_of[point]].box
                       : view->levels[0].index.entries[layout_label(view, point)->entry].box;
    return page_rect(page, box);
}

Point placer_leader_end(const Placer *placer, uint32_t point) {
    const Layout *view = placer->view;
    FixedPoint end = footprint_leader_end(&view->footprints[view->label_of[point]]);
    return (Point){page_units(layout_page(view), end.x), page_units(layout_page(view), end.y)};
}

bool placer_covers(const Placer *placer, uint32_t point) {
    const Layout *view = placer->view;
    LayoutLabel label = *layout_label(view, point);
    Footprint footprint = label_footprint(view, &label, 0);
    return obstacles_lie_under(&view->levels[0].obstacles, layout_page(view), &footprint);
}

/* In a crowd, a greater name that has no other room takes that of a selected point, and so thins it
 * out too. */
static uint32_t thinned_by_text(const Layout *view, uint32_t point) {
    return view->levels[0].obstacles.guards_greater && layout_page(view)->is_crowded
               ? find_greater_cover(view, point)
               : NO_POINT;
}

Outcome placer_rough_outcome(const Placer *placer, uint32_t point) {
    const Layout *view = placer->view;
    const FixedPage *page = layout_page(view);
    if (view->label_of[point])
        return OUTCOME_PLACED;
    if (!page_frames(page, point))
        return OUTCOME_OUTSIDE;
    if (page_holds_back(page, point))
        return OUTCOME_HIDDEN;
    if (page_thins(page, point))
        return view->problem->isolation.superiors[point] == NO_POINT ? OUTCOME_BLOCKED
                                                                     : OUTCOME_THINNED;
    if (page_excludes(page, point))
        return view->excluded ? view->excluded[point] : OUTCOME_EMPTY;
    return thinned_by_text(view, point) != NO_POINT ? OUTCOME_THINNED : OUTCOME_BLOCKED;
}

/* The most important label in the way of a place beside the point that no obstacle closes.
 * `fits_frame` gains whether any place lies in the frame. */
static uint32_t top_blocker(const Layout *layout, uint32_t point, LevelSpan span,
                            bool *fits_frame) {
    uint32_t top = NO_POINT;
    for (Form form = FORM_WHOLE; form < FORM_CUT; form++) {
        LayoutLabel wanted = label_over(layout, point, group_best(form), span);
        Group group;
        group_list(&group, layout, &wanted, form);
        if (group.count)
            top = find_top_blocker(layout, &wanted, group.candidates, group.count, top, fits_frame);
    }
    return top;
}

/* A label may be absent from a level that has room for it, for what it would meet further in. */
static uint32_t deeper_blocker(const Placer *placer, uint32_t point) {
    const Layout *plan = placer->plan;
    LevelSpan span = {placer->level, layout_span(plan, point).last};
    LayoutLabel wanted = label_over(plan, point, TMAP_NE, span);
    uint32_t twin = NO_POINT;
    bool fits_frame = false;
    first_without_twin(plan, &wanted, lesser_yield(plan, wanted.tied_rank, point), &twin);
    return twin != NO_POINT ? twin : top_blocker(plan, point, span, &fits_frame);
}

Outcome placer_outcome(const Placer *placer, uint32_t point, uint32_t *blocker) {
    Outcome outcome = placer_rough_outcome(placer, point);
    if (outcome == OUTCOME_THINNED)
        *blocker = page_thins(layout_page(placer->view), point)
                       ? placer->view->problem->isolation.superiors[point]
                       : thinned_by_text(placer->view, point);
    if (outcome != OUTCOME_BLOCKED)
        return outcome;
    *blocker = NO_POINT;
    if (page_thins(layout_page(placer->view), point))
        return OUTCOME_BLOCKED;
    bool fits_frame = false;
    const uint32_t *tied_rank = placer->view->ranking->tied_rank;
    *blocker = top_blocker(placer->view, point, (LevelSpan){0, 0}, &fits_frame);
    if (is_shape(placer->view->problem, point))
        return OUTCOME_BLOCKED;
    if (placer->level >= 0 && (*blocker == NO_POINT || tied_rank[*blocker] > tied_rank[point]))
        *blocker = deeper_blocker(placer, point);
    return fits_frame ? OUTCOME_BLOCKED : OUTCOME_FRAME;
}

Size placer_cell(const Placer *placer) {
    const FixedPage *page = layout_page(placer->view);
    FixedSize label = placer->view->trellis.label;
    return (Size){page_units(page, label.width) / 2, page_units(page, label.height) / 2};
}
