/* Deciding which rows make usable points. */
#ifndef TMAP_TABLE_USABLE_H
#define TMAP_TABLE_USABLE_H

#include "table/points.h"

/* Takes points whose arrays hold every row, and sets their count and row numbers. Rows without a
 * position are removed and reported; a bad box or id in any other is an error. */
bool points_keep_usable(Points *points, Reporter *reporter, Error *error);

#endif
