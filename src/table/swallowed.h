/* Tells a cell of several lines from rows that lie between two stray quotes. */
#ifndef TMAP_TABLE_SWALLOWED_H
#define TMAP_TABLE_SWALLOWED_H

#include "table/cells.h"

/* `cell` has a line break, and is in `column`, from 0, of a table that has `columns`. */
bool has_swallowed_rows(Span cell, char delimiter, size_t column, size_t columns);

#endif
