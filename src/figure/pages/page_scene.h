/* A figure's layers on one page. */
#ifndef TMAP_FIGURE_PAGES_PAGE_SCENE_H
#define TMAP_FIGURE_PAGES_PAGE_SCENE_H

#include "figure/figure.h"
#include "figure/pages/page.h"

/* A scene of the layers that lie under all else. Any thread may make it, once the background is
 * loaded. */
void figure_make_background(const Figure *figure, Canvas canvas, Scene *scene);

/* A page is drawn in two steps, so that an atlas can put its squares between them: the base map or
 * axes, and then the data and captions. The scene borrows from the furniture. */
void figure_start_scene(const Figure *figure, Canvas canvas, const Furniture *furniture,
                        Scene *scene);
void figure_finish_scene(const Figure *figure, const Level *level, const Furniture *furniture,
                         Scene *scene);

/* overview_page.c. An atlas's first page, with a few names of its own. The page borrows from
 * `furniture` and `spots`, which start as {0}. Free all either way. */
bool overview_compose(const Figure *figure, const Level *level, Furniture *furniture,
                      CanvasSpots *spots, Page *page, Error *error);

#endif
