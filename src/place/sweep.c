/* The pass that lets no dropped point yield to a lesser label. */
#include "place/stages.h"
#include "place/survey.h"

/* Of a set of spots, a bit each from spot 1, those that displace the least. None if rivals take
 * all. */
static unsigned least_harmful(const Layout *layout, uint32_t point, unsigned open) {
    unsigned best = 0;
    uint64_t least = UINT64_MAX;
    for (unsigned bit = 0; open >> bit; bit++) {
        /* A side is for where no corner will do. */
        if (!(open >> bit & 1) || (bit >= CORNERS && best & ALL_CORNERS))
            continue;
        Survey survey;
        survey_spot(layout, point, (Spot)(bit + 1), layout->problem->ranking->standing[point], 0,
                    &survey);
        if (!survey.possible || survey.loss > least)
            continue;
        best = (survey.loss == least ? best : 0) | 1U << bit;
        least = survey.loss;
    }
    return best;
}

static Spot choose_spot(const Layout *layout, uint32_t point, unsigned spots) {
    if (spots > ALL_CORNERS)
        return (Spot)(1 + __builtin_ctz(spots));
    Spot wish = layout_wish(layout, point);
    if (wish && spots >> (wish - 1) & 1)
        return wish;
    Visit visit;
    trellis_visit(&layout->trellis, &layout->field, point, &visit);
    return (Spot)(1 + trellis_cheapest(&layout->trellis, &visit, spots, true));
}

static unsigned near_spots(const Layout *layout) {
    return layout->problem->sides ? (1U << NEAR_SPOTS) - 1 : ALL_CORNERS;
}

/* The trellis rules out most points at a glance, but knows only boxes. */
static unsigned worth_trying(const Layout *layout, uint32_t point) {
    if (layout->boxes_only)
        return trellis_open_corners(&layout->trellis, point);
    return !layout->spots[point] && field_competes(&layout->field, point) ? near_spots(layout) : 0;
}

static void take_turn(Layout *layout, uint32_t point, bool cutting) {
    unsigned open = worth_trying(layout, point);
    trellis_close(&layout->trellis, point);
    unsigned spots = least_harmful(layout, point, open);
    if (spots && layout_measure(layout, point))
        spots = least_harmful(layout, point, open);
    if (!spots && cutting && layout->marks[point] & MARK_MAY_CUT && layout_cut(layout, point)) {
        spots = least_harmful(layout, point, near_spots(layout));
        if (!spots)
            layout_uncut(layout, point);
    }
    if (!spots)
        return;
    layout_take(layout, point, choose_spot(layout, point, spots));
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
            if (worth_trying(layout, point) ||
                (cutting && layout->marks[point] & MARK_MAY_CUT && !layout->spots[point]))
                take_turn(layout, point, cutting);
        }
    }
}
