/* libcsv, given line numbers and limits. Blank lines are not rows. */
#ifndef TMAP_INPUT_CSV_PARSER_H
#define TMAP_INPUT_CSV_PARSER_H

#include "base/error.h"
#include "input/cells.h"

typedef enum {
    QUOTING_STRICT, /* a quote that neither opens nor closes a cell, nor is doubled, is an error */
    QUOTING_LOOSE,  /* such a quote is text, as in 12" pipe */
    QUOTING_NONE,   /* every quote is text */
} Quoting;

typedef struct {
    char delimiter;
    bool in_runs; /* several in a row are one, and those at either end of a line are none */
    Quoting quoting;
} Syntax;

typedef struct Parser Parser;

/* Each returns false to stop the parser, and fills in parser->error if that is a failure. */
typedef bool CellHandler(Parser *parser, Span cell);
typedef bool RowHandler(Parser *parser);

struct Parser {
    /* Set by the caller, with the rest zeroed. */
    const char *name;
    Syntax syntax;
    long line;            /* where the text starts; later, the line that is reached */
    CellHandler *on_cell; /* either may be NULL */
    RowHandler *on_row;
    void *context;
    Error *error;
    size_t columns; /* of the table, to detect stray quotes; 0 to go by the widest row so far */

    /* For the handlers. */
    size_t column; /* of this cell, from 0; at the end of a row, how many cells it had */
    long row_line; /* where this row starts, from 1 */
    size_t parsed; /* about how many bytes */
    bool at_end;   /* a row that ends now has no line break */

    bool stopped, after_return;
    bool piece_has_quote, may_be_quoted; /* only a quoted cell can hold line breaks */
    size_t row_bytes, widest_row;
    size_t doubtful_column; /* from 1: this row's cell whose closing quote may have been missed */
};

/* False on an error, or if a handler stopped it. */
bool parser_run(Parser *parser, Span text);

#endif
