/* Which projection a name stands for, and which suits a region. */
#ifndef TMAP_VIEW_PROJECTION_PROJECTION_CHOICE_H
#define TMAP_VIEW_PROJECTION_PROJECTION_CHOICE_H

#include "base/report.h"
#include "view/projection/projection.h"

#define ALBERS_USA "albers-usa"

/* Too large for any projection but one of the whole globe. */
bool region_is_worldwide(Rect region);

/* The region for which the named projection of a worldwide one faces `centre`. One that shows a
 * hemisphere is tilted to it too. */
Rect region_facing(const char *name, Rect region, Point centre);

/* `name` is as in MapOptions. What "auto" picks is reported. */
bool projection_choose(Projection *projection, const char *name, Rect region, Reporter *reporter,
                       Error *error);

#endif
