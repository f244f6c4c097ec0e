#include "place/stages.h"
#include "place/survey.h"

/* Of the open corners, those that displace the least. None if all are taken by rivals. */
static unsigned least_harmful_corners(const Layout *layout, uint32_t point, unsigned open) {
    unsigned best = 0;
    uint64_t least = UINT64_MAX;
    for (unsigned corner = 0; corner < CORNERS; corner++) {
        if (!(open >> corner & 1))
            continue;
        Survey survey;
        survey_spot(layout, point, (Spot)(corner + 1), layout->problem->ranking->standing[point], 0,
                    &survey);
        if (!survey.possible || survey.loss > least)
            continue;
        best = (survey.loss == least ? best : 0) | 1U << corner;
        least = survey.loss;
    }
    return best;
}

static Spot choose_corner(const Layout *layout, uint32_t point, unsigned corners) {
    Spot wish = layout_wish(layout, point);
    if (wish && corners >> (wish - 1) & 1)
        return wish;
    Visit visit;
    trellis_visit(&layout->trellis, &layout->field, point, &visit);
    return (Spot)(1 + trellis_cheapest(&layout->trellis, &visit, corners, true));
}

static void take_turn(Layout *layout, uint32_t point, bool cutting) {
    unsigned open = trellis_open_corners(&layout->trellis, point);
    trellis_close(&layout->trellis, point);
    unsigned corners = least_harmful_corners(layout, point, open);
    if (corners && layout_measure(layout, point))
        corners = least_harmful_corners(layout, point, open);
    if (!corners && cutting && layout->marks[point] & MARK_MAY_CUT && layout_cut(layout, point)) {
        corners = least_harmful_corners(layout, point, ALL_CORNERS);
        if (!corners)
            layout_uncut(layout, point);
    }
    if (!corners)
        return;
    layout_take(layout, point, choose_corner(layout, point, corners));
    layout_occlude(layout, point);
}

void run_sweep(Layout *layout, bool cutting) {
    const Ranking *ranking = layout->problem->ranking;
    trellis_reopen(&layout->trellis, &layout->field);
    for (uint32_t first = 0, end; first < ranking->count; first = end) {
        /* Placed labels go before their equals, which may not displace them. */
        end = ranking_tie_end(ranking, first);
        for (uint32_t rank = first; rank < end; rank++)
            if (layout->spots[ranking->order[rank]])
                layout_occlude(layout, ranking->order[rank]);
        for (uint32_t rank = first; rank < end; rank++) {
            uint32_t point = ranking->order[rank];
            if (trellis_open_corners(&layout->trellis, point) ||
                (cutting && layout->marks[point] & MARK_MAY_CUT && !layout->spots[point]))
                take_turn(layout, point, cutting);
        }
    }
}
