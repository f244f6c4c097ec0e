/* Parses the rows of a file whose dialect is known into columns. */
#ifndef TMAP_TABLE_LOADER_H
#define TMAP_TABLE_LOADER_H

#include "table/dialect.h"

/* As table_load. `sample` is the text that the decoder has given so far. */
bool load_rows(const Dialect *dialect, Span sample, Decoder *decoder, const ColumnLoad *loads,
               size_t count, Buffer *lines, Error *error);

#endif
