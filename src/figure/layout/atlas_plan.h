/* --sheets and --index: the sheets, and what they ask of the labels before those are placed. */
#ifndef TMAP_FIGURE_LAYOUT_ATLAS_PLAN_H
#define TMAP_FIGURE_LAYOUT_ATLAS_PLAN_H

#include "atlas/collation.h"
#include "atlas/grid.h"
#include "figure/names/selection.h"

typedef struct {
    Atlas atlas; /* it has no sheets without those options */
    Grid grid;
    Furniture *furniture; /* by sheet, from 0; NULL unless the atlas is cut */
    Buffer obstacles;     /* which keep names whole on the sheets, and off their texts */
    Collator *collator;   /* if an index is drawn */
} AtlasPlan;

/* The plan must be all 0, and `basemap` may be NULL. Call atlas_plan_free either way. */
bool atlas_plan(AtlasPlan *plan, const Settings *settings, const PageLayout *page,
                const Selection *selection, const Basemap *basemap, Error *error);
void atlas_plan_free(AtlasPlan *plan);

#endif
