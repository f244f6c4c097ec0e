/* The readers of delimited text and of workbooks. Each fills a Table, as geo/geojson.h does. */
#ifndef TMAP_INPUT_READERS_H
#define TMAP_INPUT_READERS_H

#include "input/file_kinds.h"
#include "input/table.h"

/* The table's source has been decoded. */
bool csv_table_open(Table *table, Error *error);

/* The table in a workbook's sheet. It reads as the CSV that the sheet's program would save, except
 * that numbers and dates keep all that their formats hide. */
bool sheet_table_open(Table *table, const FileIdentity *identity, Error *error);

#endif
