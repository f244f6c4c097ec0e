#include "figure/levels/level_obstacles.h"

#include "scene/map_frame/graticule_labels.h"

#include "place/rules.h"

static void add_box(Buffer *obstacles, Rect box) {
    Obstacle obstacle = {OBSTACLE_BOX, {box.left, box.top}, {box.right, box.bottom}, 0, 0};
    buffer_push(obstacles, obstacle);
}

static void add_texts(Buffer *obstacles, const Scene *scene) {
    for (const Layer *layer = scene->layers; layer < scene->layers + scene->layer_count; layer++)
        for (size_t i = 0; layer->kind == LAYER_TEXTS && i < buffer_count(&layer->items, Text); i++)
            add_box(obstacles, text_bounds(buffer_items(&layer->items, Text) + i));
}

static void add_paths(Buffer *obstacles, const Layer *layer) {
    const Point *vertices = buffer_items(&layer->vertices, Point);
    for (size_t i = 0; layer->kind == LAYER_PATHS && i < buffer_count(&layer->items, Path); i++) {
        Path path = buffer_items(&layer->items, Path)[i];
        for (size_t k = path.first + 1; k < path.first + path.count; k++) {
            Obstacle obstacle = {OBSTACLE_SEGMENT, vertices[k - 1], vertices[k],
                                 layer->pen.line_width, LINE_COST};
            buffer_push(obstacles, obstacle);
        }
    }
}

static bool list_obstacles(Buffer *obstacles, const Figure *figure, Canvas canvas) {
    Rect areas[MOST_CAPTION_AREAS];
    unsigned count =
        figure->purpose == FOR_TILES ? 0 : captions_areas(&figure->caption_sizes, canvas, areas);
    for (unsigned i = 0; i < count; i++)
        if (rects_overlap(areas[i], canvas.frame))
            add_box(obstacles, areas[i]);

    Scene scene = {0};
    scene_add_reference_lines(&scene, &figure->lines, canvas, false);
    scene_add_series(&scene, &figure->series, &figure->view, &figure->style, canvas);
    for (unsigned i = 0; i < scene.layer_count; i++)
        add_paths(obstacles, &scene.layers[i]);
    /* Only in three dimensions do tick labels lie within the frame. */
    if (figure->view.depth && figure->purpose != FOR_TILES)
        scene_add_axes(&scene, &figure->axes, canvas);
    if (figure->map && figure->purpose != FOR_TILES)
        scene_add_globe_labels(&scene, &figure->map_frame, canvas);
    add_texts(obstacles, &scene);
    bool whole = scene_is_whole(&scene) && !obstacles->failed;
    scene_free(&scene);
    return whole;
}

bool list_level_obstacles(Figure *figure) {
    ZoomRange zoom = figure->run->options->zoom;
    for (int level = zoom.first; level <= zoom.last; level++)
        if (!list_obstacles(&figure->obstacles[level], figure, view_canvas(&figure->view, level)))
            return false;
    return true;
}
