/* The paper's single pass. */
#include "place/rounds.h"

static unsigned free_corners(const Layout *layout, uint32_t point, unsigned open) {
    LayoutLabel wanted = label_in_view(layout, point, TMAP_UNPLACED);
    for (unsigned corner = 0; corner < CORNERS; corner++) {
        wanted.candidate = (Candidate)(corner + 1);
        if (open >> corner & 1 && !layout_is_free(layout, &wanted))
            open &= ~(1U << corner);
    }
    return open;
}

static void place_point(Layout *layout, uint32_t point, unsigned open) {
    const Problem *problem = layout->problem;
    Trellis *trellis = &layout->trellis;
    trellis_close(trellis, point);
    if (trellis->clipped || !layout->boxes_only ||
        obstacles_are_present(&layout->levels[0].obstacles) || layout_page(layout)->period)
        open = free_corners(layout, point, open);
    if (!open)
        return;
    bool as_in_paper = problem->fit == FIT_UNIFORM && problem->effort == EFFORT_FAST;
    Visit visit;
    trellis_visit(trellis, layout_page(layout), point, &visit);
    unsigned corner = trellis_cheapest(trellis, &visit, open, !as_in_paper);
    trellis_occlude(trellis, &visit, corner);
    LayoutLabel label = label_in_view(layout, point, (Candidate)(corner + 1));
    layout_add(layout, &label);
}

void occlude_for_label(Layout *layout, uint32_t point) {
    Candidate candidate = layout_candidate(layout, point);
    trellis_close(&layout->trellis, point);
    if (candidate > LAST_CORNER)
        return;
    Visit visit;
    trellis_visit(&layout->trellis, layout_page(layout), point, &visit);
    trellis_occlude(&layout->trellis, &visit, candidate - 1U);
}

void run_single_pass(Layout *layout) {
    const Ranking *ranking = layout->ranking;
    uint32_t visits = 0;
    for (uint32_t id = 1; id <= layout->used; id++)
        if (layout->labels[id].candidate)
            occlude_for_label(layout, layout->labels[id].point);
    for (const uint32_t *next = ranking->order, *end = next + ranking->count; next < end; next++) {
        /* The first pruning of 4.3: a point with no open corner visits nobody. */
        unsigned open = trellis_open_corners(&layout->trellis, *next);
        if (!open)
            continue;
        if (is_interrupted_at(layout->problem, visits++))
            return;
        place_point(layout, *next, open);
    }
}
