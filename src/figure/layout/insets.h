/* The boxes of --inset, and the points of all layers on the page, in those or in the main view. */
#ifndef TMAP_FIGURE_LAYOUT_INSETS_H
#define TMAP_FIGURE_LAYOUT_INSETS_H

#include "figure/layers/layers.h"

/* Starts as {0}. */
typedef struct {
    View views[MOST_INSETS]; /* fitted, and with no points */
    unsigned count;
    Buffer echoes; /* Points: where the main view, at level 0, would have those that they show */
} InsetBoxes;

/* The view is the input's, and is fitted. It may draw back from a corner to make room. */
bool insets_lay_out(InsetBoxes *insets, View *view, const DataLayers *layers,
                    const Settings *settings, Error *error);

/* An inset's part of a canvas of the main view. */
Canvas inset_canvas(const InsetBoxes *insets, unsigned index, Canvas canvas);

/* Makes `all` the view with the points of every layer. It shares the input's arrays if it can, and
 * otherwise owns x, y and in_frame. False if memory is short. */
bool gather_points(View *all, InsetBoxes *insets, const DataLayers *layers, Reporter *reporter);

#endif
