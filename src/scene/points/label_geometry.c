#include "scene/points/label_geometry.h"

#include <math.h>

/* Shrunken texts come in few sizes, so that they can share glyph images. */
enum { SHRINK_STEPS = 32 };

static double third_of(double at, double low, double high) {
    double third = (high - low) / 3;
    return at < low + third ? 0 : at > high - third ? 1 : 0.5;
}

Point label_side_of_point(const Label *label) {
    return (Point){third_of(label->at.x, label->box.left, label->box.right),
                   third_of(label->at.y, label->box.top, label->box.bottom)};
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

/* A text narrower than its box comes as near to its point as it can. A wider one runs out on the
 * side away from the point. */
static double left_of_text(const Level *level, const Label *label, double width) {
    double first = label->box.left + level->padding.width;
    double spare = rect_width(label->box) - 2 * level->padding.width - width;
    return spare > 0 ? clamp(label->at.x - width / 2, first, first + spare)
                     : first + spare * label_side_of_point(label).x;
}

static double top_of_text(const Level *level, const Label *label, double height) {
    double first = label->box.top + level->padding.height;
    double spare = rect_height(label->box) - 2 * level->padding.height - height;
    return spare > 0 && level->text_near_point
               ? clamp(label->at.y - height / 2, first, first + spare)
               : first + spare / 2;
}

Text label_text(const Level *level, const Label *label) {
    if (label->of_shape) {
        Text text = label->of_shape->text;
        text.origin = (Point){label->at.x + text.origin.x, label->at.y + text.origin.y};
        return text;
    }
    Rect extent = label->text->extent;
    double size = greater(fitting_size(level, label), 0);
    Point origin = {left_of_text(level, label, rect_width(extent) * size) - extent.left * size,
                    top_of_text(level, label, rect_height(extent) * size) - extent.top * size};
    return (Text){.shaped = label->text,
                  .origin = origin,
                  .size = size,
                  .align = label_side_of_point(label).x};
}

Rect label_text_box(const Level *level, const Label *label) {
    if (level->boxes_given && !label->of_shape)
        return label->box;
    Text text = label_text(level, label);
    return text_bounds(&text);
}

/* From the centre to the edge of a shape of size 1. `angle` is clockwise from straight up. */
static double edge_distance(Shape shape, double angle) {
    if (shape_is_round(shape))
        return 1;
    double side = 2 * M_PI / shape_corner_count(shape);
    double from_middle_of_side = remainder(angle - shape_rotation(shape) - side / 2, side);
    double notch = shape_notch(shape), from_notch = fabs(from_middle_of_side);
    if (notch > 0)
        return notch * sin(side / 2) / (sin(side / 2 - from_notch) + notch * sin(from_notch));
    return cos(side / 2) / cos(from_middle_of_side);
}

double label_rim_distance(const Level *level, const Label *label) {
    const Style *style = level->style;
    if (label->of_shape || !colour_alpha(style_marker_colour(style, label->point, true)))
        return 0;
    Point end = label_attachment(label);
    return style_marker_radius(style, label->point, true) *
           edge_distance(style_marker_shape(style, label->point),
                         atan2(end.x - label->at.x, label->at.y - end.y));
}
