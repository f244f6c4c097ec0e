#include "figure/pages/page_scene.h"

#include "scene/points/labels.h"

void figure_make_background(const Figure *figure, Canvas canvas, Scene *scene) {
    *scene = (Scene){.page = canvas.page, .background = figure->layers.list->style.background};
    scene_add_background(scene, &figure->background, &figure->page, canvas);
}

void figure_start_scene(const Figure *figure, Canvas canvas, const Furniture *furniture,
                        Scene *scene) {
    if (figure->lowest)
        *scene = (Scene){.page = canvas.page, .background = figure->lowest->background};
    else
        figure_make_background(figure, canvas, scene);
    for (unsigned i = 0; figure->lowest && i < figure->lowest->layer_count; i++)
        scene_borrow_layer(scene, &figure->lowest->layers[i]);
    scene_add_furniture(scene, furniture, 0, furniture->first_over);
}

void figure_finish_scene(const Figure *figure, const Level *level, const Furniture *furniture,
                         Scene *scene) {
    scene_add_furniture(scene, furniture, furniture->first_over, furniture->count);
    scene_add_points_and_labels(scene, level);
    scene_add_captions(scene, &figure->page.captions, &figure->page.caption_sizes, level->canvas);
    if (figure->settings.options->debug)
        scene_add_debug(scene, level);
}
