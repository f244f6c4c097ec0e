/* Keeping the labels of an earlier level, frame or run. */
#include "place/stages.h"

static void hold(Layout *layout, Choice held) {
    uint32_t point = held.point;
    if (layout->spots[point] || !field_competes(&layout->field, point) ||
        !layout_offers(layout, held.spot))
        return;
    layout_measure(layout, point);
    if (held.cut && layout_knows_text(layout))
        layout_cut(layout, point);
    if (!layout_is_free(layout, point, held.spot)) {
        layout_uncut(layout, point);
        return;
    }
    layout_put(layout, point, held.spot);
    layout->marks[point] |= MARK_HELD;
    layout_occlude(layout, point);
}

/* A name that was cut at an earlier level may have room now. */
static void fit_again(Layout *layout, Choice held) {
    held.spot = layout->spots[held.point];
    layout_lift(layout, held.point);
    layout_uncut(layout, held.point);
    if (!layout_is_free(layout, held.point, held.spot))
        layout_cut(layout, held.point);
    layout_put(layout, held.point, held.spot);
}

void hold_choices(Layout *layout, const Viewport *viewport) {
    bool kept_off = layout->keep_off_markers;
    layout->keep_off_markers = layout->problem->avoid_points;
    for (uint32_t i = 0; i < viewport->held_count; i++)
        hold(layout, viewport->held[i]);
    for (uint32_t i = 0; i < viewport->held_count; i++)
        if (layout->marks[viewport->held[i].point] & MARK_CUT)
            fit_again(layout, viewport->held[i]);
    layout->keep_off_markers = kept_off;
}
