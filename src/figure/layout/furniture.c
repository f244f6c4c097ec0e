#include "figure/layout/furniture.h"

#include "atlas/atlas.h"
#include "place/rules.h"
#include "scene/polyline.h"

bool furniture_take(Furniture *furniture, Scene *scene) {
    bool is_whole = scene_is_whole(scene);
    furniture->layers = g_renew(Layer, scene->layers, scene->layer_count);
    furniture->count = scene->layer_count;
    return is_whole;
}

void furniture_free(Furniture *furniture) {
    for (unsigned i = 0; i < furniture->count; i++)
        layer_free(&furniture->layers[i]);
    g_free(furniture->layers);
}

void list_segments(const Layer *layer, bool are_series, Buffer *obstacles) {
    const Point *vertices = buffer_items(&layer->vertices, Point);
    for (size_t i = 0; i < buffer_count(&layer->items, Path); i++) {
        Path path = buffer_items(&layer->items, Path)[i];
        for (size_t k = path.first + 1; k < path.first + path.count; k++) {
            Obstacle obstacle = {OBSTACLE_SEGMENT,
                                 vertices[k - 1],
                                 vertices[k],
                                 path.line_width > 0 ? path.line_width / 2 : layer->pen.line_width,
                                 layer->dash > 0 ? PALE_LINE_COST : LINE_COST,
                                 are_series ? (uint32_t)i + 1 : 0};
            buffer_push(obstacles, obstacle);
        }
    }
}

void furniture_list_lines(const Furniture *furniture, Buffer *obstacles) {
    for (unsigned i = furniture->first_over; i < furniture->count; i++)
        if (furniture->layers[i].kind == LAYER_PATHS)
            list_segments(&furniture->layers[i],
                          i == furniture->first_over && furniture->has_series, obstacles);
}

void furniture_list_texts(const Furniture *furniture, Point shift, Buffer *obstacles) {
    for (unsigned i = furniture->first_inside; i < furniture->count; i++) {
        const Layer *layer = &furniture->layers[i];
        for (size_t k = 0; layer->kind == LAYER_TEXTS && k < buffer_count(&layer->items, Text); k++)
            forbid_area(obstacles, rect_moved(text_bounds(buffer_items(&layer->items, Text) + k),
                                              (Point){-shift.x, -shift.y}));
    }
}

/* Only now, since a level that is merely placed may be too large to hold a line's dashes. */
static void add_dashed(Scene *scene, const Layer *solid) {
    Layer *layer = scene_add_layer(scene, LAYER_PATHS, solid->name, solid->pen);
    for (size_t i = 0; i < buffer_count(&solid->items, Path); i++) {
        Path path = buffer_items(&solid->items, Path)[i];
        Polyline line = {.layer = layer, .frame = rect_grown(path.bounds, 1), .dash = solid->dash};
        for (size_t k = path.first; k < path.first + path.count; k++)
            polyline_add(&line, buffer_items(&solid->vertices, Point)[k]);
        polyline_end(&line);
    }
}

void scene_add_furniture(Scene *scene, const Furniture *furniture, unsigned first, unsigned end) {
    for (unsigned i = first; i < end; i++) {
        if (furniture->layers[i].dash > 0)
            add_dashed(scene, &furniture->layers[i]);
        else
            scene_borrow_layer(scene, &furniture->layers[i]);
    }
}
