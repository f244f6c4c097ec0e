/* --from: an earlier placements file as choices for the engine to hold. */
#ifndef TMAP_FIGURE_LEVELS_PREVIOUS_PLACEMENTS_H
#define TMAP_FIGURE_LEVELS_PREVIOUS_PLACEMENTS_H

#include "figure/figure.h"
#include "place/zoom/plan.h"

/* Whether any row asks for more than a corner of its point. */
bool holds_more_than_corners(const PlacementFile *file, const Style *style);

/* One level's rows. Starts as {0}, and may be filled again. */
typedef struct {
    Buffer choices; /* first the edited ones, and then the rest, each by importance */
    Buffer orphans; /* the labels, as const char *, of edited rows that match no point */
    Pin *pins;      /* by point; those of earlier levels stay, for the locked labels */
} KeptLabels;

/* False if memory is short. */
bool kept_labels_list(KeptLabels *kept, const Figure *figure, Measurer measurer, int zoom);
void kept_labels_free(KeptLabels *kept);

/* Says how many stayed, and names each edit that did not. `planned` has those edits as a zoom plan
 * took them, or is NULL. */
void kept_labels_report(const KeptLabels *kept, const Figure *figure, const Placer *placer,
                        int zoom, const HeldLabel *planned);

#endif
