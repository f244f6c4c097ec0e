/* The points without a label: which of them each level draws, and how large. */
#ifndef TMAP_FIGURE_NAMES_DOTS_H
#define TMAP_FIGURE_NAMES_DOTS_H

#include "figure/names/features.h"
#include "scene/points/thinning.h"

typedef struct {
    const View *view;
    const Features *features;
    ZoomRange zoom;
    bool tiles;
    DotChoice choice;

    uint8_t *levels; /* by point: the first level that draws its dot; NULL for all */
    double sparseness[DEEPEST_ZOOM + 1]; /* by zoom: from 0 if it is crowded, up to 1 */
} Dots;

/* Takes the fields down to `choice`, and sets the rest. No label has a say, so it comes before
 * placement. False if memory is short. Call dots_free either way. */
bool dots_plan(Dots *dots);
void dots_free(Dots *dots);

/* Gives a copy of the input's style the dots of one level. */
void dots_restyle(const Dots *dots, int zoom, Style *style);

/* How many a placed level leaves out by thinning. */
uint32_t dots_count_thinned(const Dots *dots, const Level *level);

#endif
