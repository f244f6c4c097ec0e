/* A cell's likely type, judged by its characters without parsing: enough to find a table in a file.
 */
#ifndef TMAP_INPUT_CELL_TYPES_H
#define TMAP_INPUT_CELL_TYPES_H

#include "input/cells.h"

/* A pair is two coordinates. */
typedef enum { CELL_TYPE_MISSING, CELL_TYPE_TEXT, CELL_TYPE_NUMBER, CELL_TYPE_PAIR } CellType;

CellType guess_cell_type(Span cell);
bool is_year(Span cell);

#endif
