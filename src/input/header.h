/* Tells titles, the header, a row of units and the data apart in a table's first rows. */
#ifndef TMAP_INPUT_HEADER_H
#define TMAP_INPUT_HEADER_H

#include "base/report.h"
#include "input/rows.h"

typedef enum { HEADER_AUTO, HEADER_PRESENT, HEADER_ABSENT } HeaderChoice;

typedef struct {
    Strings names;        /* tidied; at least one */
    Strings units;        /* from a row under the names, if there is one */
    bool is_absent;       /* so the columns are called "#1", "#2" and so on */
    long line;            /* of the names, or else of the first row */
    size_t rows;          /* of the sample, above the data */
    bool *number_columns; /* a flag for each of MAX_COLUMNS; NULL unless header_find made it */
} Header;

/* The sample has at least one row. Reports what it guesses. Call header_free either way. */
bool header_find(Header *header, const Rows *sample, HeaderChoice choice, const char *file,
                 Reporter *reporter, Error *error);
void header_free(Header *header);

#endif
