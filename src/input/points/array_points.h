/* Points from a program's arrays, whose types are known, so that nothing is guessed. */
#ifndef TMAP_INPUT_POINTS_ARRAY_POINTS_H
#define TMAP_INPUT_POINTS_ARRAY_POINTS_H

#include "input/points/roles.h"

/* The options name the columns. Failing that, one called exactly x, y, label or priority has that
 * role. */
bool array_roles_assign(Roles *roles, const Table *table, const ReadOptions *options, Error *error);

/* Fills in the numbers of the rows that the points' lines name, and marks those of no use. */
bool array_points_convert(Points *points, Table *table, const Roles *roles,
                          const ReadOptions *options, Reporter *reporter, Error *error);

#endif
