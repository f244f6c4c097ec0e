#include "scene/markers.h"

void scene_add_lower_markers(Scene *scene, const Level *level) {
    Layer *layer = scene_add_layer(scene, LAYER_MARKS, "points", (Pen){0});
    for (uint32_t i = 0; i < level->point_count; i++) {
        uint32_t point = level->points ? level->points[i] : i;
        Point at = level_point(level, point);
        if (!level->spots[point] && rect_holds(level->sheet.frame, at))
            layer_add_mark(layer, SHAPE_CIRCLE, at, level->style->dot_radius, level->style->dot);
    }
}

void scene_add_upper_markers(Scene *scene, const Level *level) {
    Layer *layer = scene_add_layer(scene, LAYER_MARKS, "labelled-points", (Pen){0});
    for (uint32_t i = level->label_count; i-- > 0;) {
        const TierStyle *tier = style_of(level->style, level->labels[i].point);
        layer_add_mark(layer, SHAPE_CIRCLE, level->labels[i].at, tier->marker_radius, tier->marker);
    }
}
