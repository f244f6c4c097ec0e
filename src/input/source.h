/* All the bytes of a file, a pipe or standard input, with gzip unpacked. */
#ifndef TMAP_INPUT_SOURCE_H
#define TMAP_INPUT_SOURCE_H

#include <glib.h>

#include "base/error.h"
#include "input/cells.h"

typedef struct {
    const char *name; /* for messages: the path, borrowed, or "standard input" */
    Span bytes;
    bool is_named_file; /* opening `name` gives the same bytes */
    GBytes *owner;      /* of the bytes */
} Source;

const char *source_name(const char *path);

/* "-" is standard input. Call source_close either way. */
bool source_open(Source *source, const char *path, Error *error);
void source_close(Source *source);

/* Makes the source hold `bytes`, which it takes, in place of the file. */
void source_replace(Source *source, Buffer *bytes);

/* Turns the bytes into valid UTF-8 with no NUL and no byte order mark. Such a mark names their
 * encoding, or else `encoding` does; NULL is UTF-8. An error advises `option`, unless it is NULL.
 */
bool source_decode(Source *source, const char *encoding, const char *option, Error *error);

/* Appends what the descriptor gives, until it ends or `bytes` holds more than `most`. */
bool read_descriptor(int descriptor, const char *name, uint64_t most, Buffer *bytes, Error *error);

/* Reads a file all at once and does not unpack it. `bytes` starts empty, and the caller frees it
 * either way. On success it is never NULL. */
bool read_whole_file(const char *path, int most_megabytes, Buffer *bytes, Error *error);

#endif
