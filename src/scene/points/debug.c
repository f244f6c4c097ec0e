#include "scene/points/labels.h"

/* Finer cells than this would only grey the page. */
#define SMALLEST_DRAWN_CELL 2.0

static void add_trellis(Scene *scene, const Level *level) {
    Rect frame = level->canvas.frame;
    Size cell = level->cell;
    Layer *layer = scene_add_layer(scene, LAYER_PATHS, "trellis",
                                   (Pen){.stroke = 0x2E8B5750, .line_width = 0.5});
    for (int i = 0; cell.width >= SMALLEST_DRAWN_CELL && i * cell.width <= rect_width(frame); i++) {
        double x = frame.left + i * cell.width;
        layer_add_line(layer, (Point){x, frame.top}, (Point){x, frame.bottom});
    }
    for (int i = 0; cell.height >= SMALLEST_DRAWN_CELL && i * cell.height <= rect_height(frame);
         i++) {
        double y = frame.top + i * cell.height;
        layer_add_line(layer, (Point){frame.left, y}, (Point){frame.right, y});
    }
}

void scene_add_debug(Scene *scene, const Level *level) {
    add_trellis(scene, level);
    Layer *boxes = scene_add_layer(scene, LAYER_PATHS, "boxes", (Pen){0xF2B70524, 0xD98A00FF, 0.6});
    for (uint32_t i = 0; i < level->label_count; i++)
        layer_add_rect(boxes, level->labels[i].box);
    Layer *dropped = scene_add_layer(scene, LAYER_MARKS, "dropped", (Pen){0});
    for (uint32_t i = 0; i < level->point_count; i++) {
        uint32_t point = level->points ? level->points[i] : i;
        if (!level->labelled[point] && level_draws(level, point) &&
            rect_holds(level->canvas.frame, level_point(level, point)))
            layer_add_mark(dropped, SHAPE_CIRCLE, level_point(level, point),
                           level->style->dot_radius, 0xA02CC8FF);
    }
}
