#include "place/stages.h"

void hold_choices(Layout *layout, const Viewport *viewport) {
    for (const Choice *held = viewport->held; held < viewport->held + viewport->held_count;
         held++) {
        uint32_t point = held->point;
        if (!field_shows(&layout->field, point) || !field_is_named(&layout->field, point) ||
            !layout_is_free(layout, point, held->spot))
            continue;
        layout_put(layout, point, held->spot);
        layout->marks[point] |= MARK_HELD;
        layout_occlude(layout, point);
    }
}
