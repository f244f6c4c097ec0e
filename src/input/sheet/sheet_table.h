/* The table in a workbook's sheet. It reads as the CSV that the sheet's program would save, except
 * that numbers and dates keep all that their formats hide. */
#ifndef TMAP_INPUT_SHEET_SHEET_TABLE_H
#define TMAP_INPUT_SHEET_SHEET_TABLE_H

#include "input/file_kinds.h"
#include "input/table.h"

bool sheet_table_open(Table *table, const FileIdentity *identity, Error *error);

#endif
