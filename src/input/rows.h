/* Rows of text that may differ in width. Empty rows and trailing empty cells take no room. */
#ifndef TMAP_INPUT_ROWS_H
#define TMAP_INPUT_ROWS_H

#include "input/cells.h"

/* This many of a table's first rows are the evidence for guesses. */
enum { SAMPLE_ROWS = 500 };

typedef struct {
    size_t first, width; /* in cells */
    long line;
} Row;

/* Starts as {0}. */
typedef struct {
    Strings cells;
    Buffer rows;        /* of Row */
    size_t usual_width; /* after rows_finish_sample */
} Rows;

/* Cells come in reading order, and a new line starts a new row. False if memory is short. */
bool rows_add_cell(Rows *rows, long line, size_t column, Span cell);

/* Gives the row at `line` its width, unless it was empty. */
void rows_end_row(Rows *rows, long line, size_t width);

/* Drops a last row that was not ended, tidies the cells and finds the usual width. */
void rows_finish_sample(Rows *rows);
void rows_free(Rows *rows);

static inline size_t rows_count(const Rows *rows) {
    return buffer_count(&rows->rows, Row);
}

static inline Row row_at(const Rows *rows, size_t row) {
    return buffer_items(&rows->rows, Row)[row];
}

/* "" beyond the end of the row. */
const char *rows_cell(const Rows *rows, size_t row, size_t column);

#endif
