#include "place/placer.h"

#include <stdlib.h>
#include <string.h>

#include "place/selection.h"
#include "place/stages.h"
#include "place/top_blocker.h"

struct Placer {
    Layout layout;
    const uint32_t *deeper_blockers; /* the viewport's */
    Ranking shown;                   /* with in_frame */
};

static bool allocate_for_footprints(Layout *layout, size_t room, FixedSize label) {
    const Problem *problem = layout->problem;
    layout->footprints = malloc(room * sizeof *layout->footprints);
    if (problem->leaders)
        layout->search = leader_search_new(problem->count);
    if (problem->fit == FIT_SNUG) {
        layout->measured = malloc(room);
        layout->page.form_sizes = layout->form_sizes =
            malloc(room * FORMS * sizeof *layout->form_sizes);
    }
    return coverage_init(&layout->coverage, problem->count, label) && layout->footprints &&
           (layout->search || !problem->leaders) &&
           ((layout->measured && layout->form_sizes) || problem->fit != FIT_SNUG);
}

static bool allocate(Placer *placer, FixedSize label) {
    Layout *layout = &placer->layout;
    const Problem *problem = layout->problem;
    size_t room = (size_t)problem->count + 1;
    bool selective = problem->most_labels || problem->names;
    layout->candidates = calloc(room, sizeof *layout->candidates);
    layout->saved = malloc(room * sizeof *layout->saved);
    layout->marks = malloc(room);
    layout->queue = malloc(room * sizeof *layout->queue);
    layout->excluded = selective ? malloc(room) : NULL;
    return layout->candidates && layout->saved && layout->marks && layout->queue &&
           (layout->excluded || !selective) &&
           (layout->boxes_only || allocate_for_footprints(layout, room, label)) &&
           (!problem->in_frame || ranking_reserve(&placer->shown, problem->count)) &&
           trellis_init(&layout->trellis, problem, label) &&
           occupancy_init(&layout->occupancy, problem->count, label) &&
           obstacles_init(&layout->obstacles, problem, label, !layout->boxes_only);
}

Placer *placer_new(const Problem *problem) {
    Placer *placer = calloc(1, sizeof *placer);
    if (!placer)
        return NULL;
    Layout *layout = &placer->layout;
    layout->problem = problem;
    layout->page = page_for(problem);
    layout->boxes_only = problem->fit != FIT_SNUG && problem->positions == POSITIONS_CORNERS &&
                         !problem->clarity && !problem->radii && !problem->leaders &&
                         !problem->avoid_points && !problem->has_pins && !problem->spacing;
    if (allocate(placer, layout->page.usual_label))
        return placer;
    placer_free(placer);
    return NULL;
}

void placer_free(Placer *placer) {
    if (!placer)
        return;
    Layout *layout = &placer->layout;
    trellis_free(&layout->trellis);
    occupancy_free(&layout->occupancy);
    coverage_free(&layout->coverage);
    obstacles_free(&layout->obstacles);
    leader_search_free(layout->search);
    ranking_free(&placer->shown);
    free(layout->candidates);
    free(layout->saved);
    free(layout->footprints);
    free(layout->excluded);
    free(layout->marks);
    free(layout->queue);
    free(layout->measured);
    free(layout->form_sizes);
    free(placer);
}

static void set_ranking(Placer *placer) {
    Layout *layout = &placer->layout;
    const Problem *problem = layout->problem;
    FixedPage *page = &layout->page;
    page->ranking = problem->ranking;
    page->forced_count = problem->forced_count;
    if (problem->in_frame) {
        /* The marks are free until the labels are arranged. */
        uint8_t *shown = layout->marks;
        for (uint32_t point = 0; point < problem->count; point++)
            shown[point] = page_shows(page, point);
        for (uint32_t rank = 0; rank < problem->forced_count; rank++)
            page->forced_count -= !shown[problem->ranking->order[rank]];
        ranking_select(&placer->shown, problem->ranking, shown);
        page->ranking = &placer->shown;
    }
    page->rank_step = ((uint64_t)1 << 48) / (page->ranking->count ? page->ranking->count : 1);
}

static void start_afresh(Layout *layout) {
    const Problem *problem = layout->problem;
    layout->page.sizes = problem->fit == FIT_EXACT ? problem->boxes : NULL;
    layout->page.measured = NULL;
    layout->doubt_ranks = 0;
    memset(layout->marks, 0, problem->count);
    layout_clear(layout);
}

static void arrange(Layout *layout) {
    start_afresh(layout);
    trellis_fill(&layout->trellis, &layout->page);
    run_stages(layout);
}

static bool set_viewport(Placer *placer, const Viewport *viewport) {
    Layout *layout = &placer->layout;
    page_set_viewport(&layout->page, viewport);
    set_ranking(placer);
    layout->viewport = viewport;
    layout->page.excluded =
        layout->excluded ? layout->excluded : (const uint8_t *)layout->problem->nameless;
    placer->deeper_blockers = viewport->deeper_blockers;
    return obstacles_prepare(&layout->obstacles, &layout->page, viewport);
}

bool placer_run(Placer *placer, const Viewport *viewport) {
    Layout *layout = &placer->layout;
    if (!set_viewport(placer, viewport))
        return false;
    if (layout->excluded)
        arrange_selection(layout, arrange);
    else
        arrange(layout);
    return true;
}

bool placer_show(Placer *placer, const Viewport *viewport) {
    Layout *layout = &placer->layout;
    if (!set_viewport(placer, viewport))
        return false;
    start_afresh(layout);
    if (layout->problem->fit == FIT_SNUG)
        layout_use_text_sizes(layout);
    for (const Choice *held = viewport->held; held < viewport->held + viewport->held_count;
         held++) {
        layout_measure(layout, held->point, candidate_form(held->candidate));
        layout_add(layout, held->point, held->candidate);
        layout->marks[held->point] = held->by_hand ? MARK_BY_HAND : 0;
    }
    if (layout->excluded)
        explain_selection(layout);
    return true;
}

uint32_t placer_count(const Placer *placer) {
    return placer->layout.placed;
}

Choice placer_choice(const Placer *placer, uint32_t point) {
    return (Choice){point, placer->layout.candidates[point],
                    placer->layout.marks[point] & MARK_BY_HAND};
}

tmap_position placer_position(const Placer *placer, uint32_t point) {
    return reported_position(&placer->layout.page, point, placer->layout.candidates[point]);
}

Refusal placer_refusal(const Placer *placer, uint32_t point) {
    return (Refusal)(placer->layout.marks[point] >> MARK_REFUSAL_SHIFT);
}

bool placer_is_doubtful(const Placer *placer, uint32_t point) {
    const Layout *layout = &placer->layout;
    return layout->problem->clarity &&
           layout_count_conflicts(layout, point, layout->candidates[point], FIRST_IN_DOUBT);
}

void placer_choices(const Placer *placer, Choice *choices) {
    const Layout *layout = &placer->layout;
    const uint32_t *next = layout->page.ranking->order;
    for (uint32_t found = 0; found < layout->placed; next++)
        if (layout->candidates[*next])
            choices[found++] = placer_choice(placer, *next);
}

const Candidate *placer_candidates(const Placer *placer) {
    return placer->layout.candidates;
}

Point placer_point(const Placer *placer, uint32_t point) {
    const FixedPage *page = &placer->layout.page;
    if (!page_shows(page, point))
        return page_point(page, point);
    FixedPoint at = page_anchor(page, point);
    return (Point){page_units(page, at.x), page_units(page, at.y)};
}

Rect placer_box(const Placer *placer, uint32_t point) {
    const FixedPage *page = &placer->layout.page;
    FixedBox box = layout_box(&placer->layout, point, placer->layout.candidates[point]);
    return (Rect){page_units(page, box.left), page_units(page, box.top),
                  page_units(page, box.right), page_units(page, box.bottom)};
}

Outcome placer_rough_outcome(const Placer *placer, uint32_t point) {
    const Layout *layout = &placer->layout;
    if (layout->candidates[point])
        return OUTCOME_PLACED;
    if (!page_shows(&layout->page, point))
        return page_frames(&layout->page, point) ? OUTCOME_HIDDEN : OUTCOME_OUTSIDE;
    if (page_excludes(&layout->page, point))
        return layout->excluded ? layout->excluded[point] : OUTCOME_EMPTY;
    return OUTCOME_BLOCKED;
}

Outcome placer_outcome(const Placer *placer, uint32_t point, uint32_t *blocker) {
    const Layout *layout = &placer->layout;
    Outcome outcome = placer_rough_outcome(placer, point);
    if (outcome != OUTCOME_BLOCKED)
        return outcome;
    TopBlocker top = find_top_blocker(layout, point);
    const uint32_t *tied_rank = layout->page.ranking->tied_rank;
    bool explains = top.point != NO_POINT && tied_rank[top.point] <= tied_rank[point];
    *blocker = explains || !placer->deeper_blockers ? top.point : placer->deeper_blockers[point];
    return top.fits_frame ? OUTCOME_BLOCKED : OUTCOME_FRAME;
}

Size placer_cell(const Placer *placer) {
    const Layout *layout = &placer->layout;
    return (Size){page_units(&layout->page, layout->trellis.label.width) / 2,
                  page_units(&layout->page, layout->trellis.label.height) / 2};
}
