#include "scene/labels.h"

#include <math.h>

#include "scene/markers.h"

/* Shrunken texts come in few sizes, so that they can share glyph images. */
enum { SHRINK_STEPS = 32 };

static bool is_west(tmap_position position) {
    return position == TMAP_NW || position == TMAP_SW;
}

/* A text is smaller than asked only where its box was given, or is uniform and too low for it. */
static double fitting_size(const Level *level, const Label *label) {
    const double rounding = 0.002;
    double size = style_font_size(level->style, label->point);
    double width =
        rect_width(label->box) * (1 + level->overrun) - 2 * level->padding.width + rounding;
    double height = rect_height(label->box) - 2 * level->padding.height + rounding;
    double share =
        lesser(width / rect_width(label->text->extent), height / rect_height(label->text->extent)) /
        size;
    if (share >= 1)
        return size;
    return size * (share * SHRINK_STEPS < 1 ? share : floor(share * SHRINK_STEPS) / SHRINK_STEPS);
}

/* The text keeps to the side of the box that its point is on. */
static Text text_of(const Level *level, const Label *label) {
    Rect box = label->box, extent = label->text->extent;
    double size = fitting_size(level, label), align = is_west(label->position);
    double spare = rect_width(box) - 2 * level->padding.width - rect_width(extent) * size;
    Point origin = {box.left + level->padding.width + spare * align - extent.left * size,
                    (box.top + box.bottom - (extent.top + extent.bottom) * size) / 2};
    return (Text){label->text, origin, size, align, style_ink(level->style, label->point), false};
}

void scene_add_points_and_labels(Scene *scene, const Level *level) {
    const Style *style = level->style;
    scene_add_lower_markers(scene, level);
    Layer *texts =
        scene_add_layer(scene, LAYER_TEXTS, "labels",
                        (Pen){.stroke = style->halo, .line_width = 2 * style->halo_width});
    Layer *corners =
        scene_add_layer(scene, LAYER_MARKS, "corners", (Pen){.line_width = style->corner_width});
    scene_add_upper_markers(scene, level);
    for (uint32_t i = level->label_count; i-- > 0;) {
        const Label *label = &level->labels[i];

        double arm =
            lesser(style->corner_length, lesser(rect_width(label->box), rect_height(label->box)));
        layer_add_mark(corners, SHAPE_CORNER_NE + label->position - TMAP_NE, label->at, arm,
                       style_corner_colour(style, label->point));
    }
    for (const Label *label = level->labels; label < level->labels + level->label_count; label++) {
        Text text = text_of(level, label);
        if (text.size > 0)
            layer_add_text(texts, text);
    }
}
