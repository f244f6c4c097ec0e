/* Tells other kinds of file from a table by how they start. */
#ifndef TMAP_TABLE_FORMATS_H
#define TMAP_TABLE_FORMATS_H

#include "table/cells.h"

/* Each says what the file is and how to convert it, or gives NULL. */
const char *describe_binary(Span bytes);
const char *describe_markup(Span text);

bool starts_as_json(Span text);

#endif
