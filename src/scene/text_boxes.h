/* Geometry for finding a text its place beside a line, and clear of other texts. */
#ifndef TMAP_SCENE_TEXT_BOXES_H
#define TMAP_SCENE_TEXT_BOXES_H

#include "scene/scene.h"

static inline Point point_stepped(Point from, Point direction, double distance) {
    return (Point){from.x + direction.x * distance, from.y + direction.y * distance};
}

/* How long a box of this size is along a unit vector. */
static inline double box_length_along(Size size, Point direction) {
    return fabs(direction.x) * size.width + fabs(direction.y) * size.height;
}

static inline Rect box_moved_into(Rect box, Rect room) {
    return rect_moved(
        box, (Point){greater(room.left - box.left, 0) - greater(box.right - room.right, 0),
                     greater(room.top - box.top, 0) - greater(box.bottom - room.bottom, 0)});
}

/* How many of a layer's texts the box overlaps. */
static inline unsigned count_texts_under(const Layer *texts, Rect box) {
    unsigned count = 0;
    for (size_t i = 0; i < buffer_count(&texts->items, Text); i++)
        count += rects_overlap(box, text_bounds(buffer_items(&texts->items, Text) + i));
    return count;
}

#endif
