/* What a canvas shows besides its data and titles: axes or the frame of a map, lines and series. It
 * is laid out once, and gives both the obstacles and the picture. */
#ifndef TMAP_FIGURE_LAYOUT_FURNITURE_H
#define TMAP_FIGURE_LAYOUT_FURNITURE_H

#include "scene/scene.h"
#include "view/view.h"

typedef struct {
    Layer *layers;         /* bottom first */
    unsigned first_inside; /* those before lie round the frame, and are only drawn */
    unsigned first_over;   /* those from here on lie over an atlas's squares */
    unsigned count;
    bool has_series; /* in the first of those */
} Furniture;

/* Takes over the scene's layers. False if memory ran short for them. */
bool furniture_take(Furniture *furniture, Scene *scene);
void furniture_free(Furniture *furniture);

/* Each appends Obstacles. `shift` leads from where the labels are placed to the furniture's page.
 */
void list_segments(const Layer *layer, bool are_series, Buffer *obstacles);
void furniture_list_lines(const Furniture *furniture, Buffer *obstacles);
void furniture_list_texts(const Furniture *furniture, Point shift, Buffer *obstacles);

/* The scene borrows these layers, from `first` up to but not including `end`. */
void scene_add_furniture(Scene *scene, const Furniture *furniture, unsigned first, unsigned end);

#endif
