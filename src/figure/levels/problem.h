/* The sixth step: what the engine is asked, at each level. */
#ifndef TMAP_FIGURE_LEVELS_PROBLEM_H
#define TMAP_FIGURE_LEVELS_PROBLEM_H

#include "figure/layout/atlas_plan.h"
#include "figure/layout/background.h"
#include "figure/spots/spots.h"

/* ground.c. What a label pays for lying in another country than its point, or at sea. */
typedef struct {
    const Background *background;
    const InsetBoxes *insets;
    double em;
} Countries;

GroundCost cost_on_countries(const void *countries, Zoom zoom, Point at, Rect text,
                             bool wants_cost);

typedef struct {
    Problem common;                       /* without a measurer, which each thread has its own of */
    Viewport viewports[DEEPEST_ZOOM + 1]; /* by zoom */

    /* What those two point to. */
    float *radii;
    Buffer obstacles[DEEPEST_ZOOM + 1];
    CanvasSpots spots[DEEPEST_ZOOM + 1];
    Countries countries;
} FigureProblem;

/* The results of the earlier steps. */
typedef struct {
    const Settings *settings;
    const DataLayers *layers;
    const PlacementFile *kept;
    const PageLayout *page;
    const Selection *selection;
    const LabelTexts *texts;
    const AtlasPlan *atlas;
    const Background *background;
} ProblemParts;

/* previous_placements.c. For each point but the extras, its row of a kept level or NULL. For
 * free(); NULL if memory is short. */
const Placement **match_kept_rows(PlacementLevel level, const Selection *selection);

/* It must be all 0. False if memory is short; call problem_free either way. */
bool problem_state(FigureProblem *stated, ProblemParts parts);
void problem_free(FigureProblem *stated);

#endif
