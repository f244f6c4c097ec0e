/* How a file writes its cells: the delimiter and the quoting, each chosen once for all of it. */
#ifndef TMAP_INPUT_CSV_DIALECT_H
#define TMAP_INPUT_CSV_DIALECT_H

#include "input/csv/parser.h"
#include "input/rows.h"

typedef struct {
    const char *name; /* for messages */
    Span text;        /* what is to be parsed */
    long line;        /* where that starts */
    Syntax syntax;
    char *rewritten; /* the text, if its quotes had to be escaped anew */

    Rows sample;
    bool sample_is_all;
    bool broken; /* the sample ends at `error` */
    Error error;
} Dialect;

/* A `delimiter` of 0 is detected. Call dialect_free either way. */
bool dialect_detect(Dialect *dialect, const char *name, Span text, char delimiter, Error *error);
void dialect_free(Dialect *dialect);

/* Whether this line of the dialect's text starts with a quote. */
bool line_starts_quoted(const Dialect *dialect, long line);

#endif
