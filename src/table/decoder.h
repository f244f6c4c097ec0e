/* A source's bytes as pieces of valid UTF-8, with no byte order mark and no NUL. */
#ifndef TMAP_TABLE_DECODER_H
#define TMAP_TABLE_DECODER_H

#include "table/source.h"

enum { PIECE_BYTES = 1 << 16 };

typedef struct {
    const char *bytes;
    size_t size;
} Span;

/* Starts zeroed, but for `source`. */
typedef struct {
    Source *source;
    bool ended;        /* the last piece has been given out */
    const char *fault; /* why the text ended early, for a caller that knows the line; or NULL */
    bool started;
    size_t unfinished; /* bytes at the buffer's end that begin the next piece's first character */
    char buffer[PIECE_BYTES];
} Decoder;

/* The piece holds whole characters, and lasts until the next call. Only reading can fail. */
bool decoder_next(Decoder *decoder, Span *piece, Error *error);

#endif
