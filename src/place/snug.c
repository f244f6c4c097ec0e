/* From uniform boxes to boxes the size of their text. */
#include <string.h>

#include "place/stages.h"

void shrink_to_text(Layout *layout, const Viewport *viewport) {
    const Problem *problem = layout->problem;
    uint32_t count = 0;
    for (const uint32_t *next = problem->ranking->order; count < layout->placed; next++) {
        if (layout->spots[*next]) {
            layout->queue[count++] = *next;
            layout->marks[*next] =
                (uint8_t)(MARK_MAY_CUT | (layout->spots[*next] - 1) % CORNERS << MARK_WISH_SHIFT);
        }
    }
    problem->measurer.expect(problem->measurer.context, layout->queue, count);

    memcpy(layout->sizes, problem->boxes, problem->count * sizeof *layout->sizes);
    layout->field.sizes = layout->sizes;
    layout_clear(layout);
    hold_choices(layout, viewport);
    for (uint32_t i = 0; i < count; i++) {
        uint32_t point = layout->queue[i];
        if (layout->spots[point])
            continue;
        layout_measure(layout, point);
        BoxSize size = layout->sizes[point];
        Spot wish = layout_wish(layout, point);
        if (size.width <= problem->uniform.width && size.height <= problem->uniform.height &&
            layout_is_free(layout, point, wish))
            layout_put(layout, point, wish);
    }
}
