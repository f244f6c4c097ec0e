/* The table in a file of delimited text. */
#ifndef TMAP_INPUT_CSV_CSV_TABLE_H
#define TMAP_INPUT_CSV_CSV_TABLE_H

#include "input/table.h"

/* The table's source has been decoded. */
bool csv_table_open(Table *table, Error *error);

#endif
