/* --from: an earlier placements file as choices for the engine to hold. */
#ifndef TMAP_FIGURE_LEVELS_PREVIOUS_PLACEMENTS_H
#define TMAP_FIGURE_LEVELS_PREVIOUS_PLACEMENTS_H

#include "figure/figure.h"

/* The rows of one run of the engine. Starts as {0}, and may be filled again. */
typedef struct {
    int first_zoom;
    Buffer held;        /* HeldLabel, in the order that placer_plan wants */
    Buffer orphans;     /* const Placement *: edited rows that match no point */
    uint8_t *unthinned; /* the isolation's levels, with the listed names let in; may be NULL */
} KeptLabels;

/* False if memory is short. */
bool kept_labels_list(KeptLabels *kept, const Figure *figure, Measurer measurer, ZoomRange zoom);
void kept_labels_free(KeptLabels *kept);

/* Says how many stayed at this level, and names each edit that did not. */
void kept_labels_report(const KeptLabels *kept, const Figure *figure, const Placer *placer,
                        int zoom, Reporter *reporter);

#endif
