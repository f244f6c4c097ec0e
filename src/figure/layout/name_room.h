/* The room that names need between the outermost points and the frame. */
#ifndef TMAP_FIGURE_LAYOUT_NAME_ROOM_H
#define TMAP_FIGURE_LAYOUT_NAME_ROOM_H

#include "figure/layers/layers.h"

/* Before view_fit. `frame` is about what the view will fill. */
void make_room_for_names(View *view, const DataLayer *layer, const Settings *settings,
                         Typesetter *typesetter, Size frame);

#endif
