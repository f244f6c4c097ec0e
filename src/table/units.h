/* Tells a row of units under the header from a row of data. */
#ifndef TMAP_TABLE_UNITS_H
#define TMAP_TABLE_UNITS_H

#include "table/preview.h"

/* False also where no row follows it. */
bool is_units_row(const Preview *preview, const bool *number_columns, size_t row);

#endif
