/* Which column plays which role: as the options say, or else guessed from the headers. */
#ifndef TMAP_INPUT_POINTS_ROLES_H
#define TMAP_INPUT_POINTS_ROLES_H

#include "input/columns.h"
#include "input/points/points.h"

typedef struct {
    size_t columns[COLUMN_ROLES]; /* NO_COLUMN for a role that has none; x and y always have one */
    bool geographic;              /* pairs of angles in the cells can set it later */
    bool angles;                  /* x and y may be written as angles, even in a chart */
    int signs[2];                 /* of x and y: -1 if the header says west or south */
    size_t letter_columns[2];     /* of E or W and of N or S, beside x and y; or NO_COLUMN */
    bool one_cell;                /* each cell of x's column holds both coordinates */
} Roles;

/* How x or y is written, with no cells yet. */
NumberColumn roles_axis_column(const Roles *roles, ColumnRole axis);

/* Reports all its guesses in one note. */
bool roles_assign(Roles *roles, const Table *table, const ReadOptions *options, Reporter *reporter,
                  Error *error);

/* Sets the label's column in `roles`, which has the coordinates and what the options name. It stays
 * NO_COLUMN if none will do. Fails if two are equally good. */
bool guess_label_column(const Table *table, Roles *roles, Error *error);

#endif
