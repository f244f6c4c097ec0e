/* How a file is laid out, decided from a sample of its first rows. */
#ifndef TMAP_TABLE_DIALECT_H
#define TMAP_TABLE_DIALECT_H

#include "table/cells.h"
#include "table/decoder.h"
#include "table/limits.h"

typedef struct {
    char delimiter;
    size_t leading_rows; /* before the data, the header included */
    long header_line;
    Strings headers; /* tidied, and never none */
} Dialect;

/* Draws as much text as it needs from the decoder and leaves it in `sample`, for the caller to
 * parse before the rest. The caller frees the sample and the headers either way. */
bool dialect_detect(Dialect *dialect, Decoder *decoder, Buffer *sample, Error *error);

#endif
