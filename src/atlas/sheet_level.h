/* A placed level as each of an atlas's sheets shows it. */
#ifndef TMAP_ATLAS_SHEET_LEVEL_H
#define TMAP_ATLAS_SHEET_LEVEL_H

#include "atlas/atlas.h"
#include "scene/level.h"

typedef struct {
    const Atlas *atlas;
    const Level *whole;
    uint32_t *label_numbers; /* by point: its place among the whole level's labels, from 1 */
    uint32_t *labelled;      /* by point; valid for the present sheet's points */
    Buffer numbers, labels;  /* of the present sheet */
} SheetCutter;

/* False if memory is short. Call sheet_cutter_free either way. */
bool sheet_cutter_init(SheetCutter *cutter, const Atlas *atlas, const Level *whole);
void sheet_cutter_free(SheetCutter *cutter);

/* The result lives until the next call. A name that the sheet's edge would cut, or part from its
 * point, is left out, since a piece of it could mislead. False if memory is short. */
bool sheet_cutter_cut(SheetCutter *cutter, unsigned sheet, Level *level);

#endif
