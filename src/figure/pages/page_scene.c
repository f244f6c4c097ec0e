#include "figure/pages/page_scene.h"

#include "scene/points/labels.h"

void figure_start_scene(const Figure *figure, Canvas canvas, const Furniture *furniture,
                        Scene *scene) {
    *scene = (Scene){.page = canvas.page, .background = figure->selection.layer->style.background};
    if (figure->background.backdrop)
        scene_add_backdrop(scene, figure->background.backdrop, canvas, rect_of_size(scene->page));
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
