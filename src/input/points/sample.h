/* What a table's first rows show about its columns. */
#ifndef TMAP_INPUT_POINTS_SAMPLE_H
#define TMAP_INPUT_POINTS_SAMPLE_H

#include "input/table.h"
#include "input/values/numbers.h"

typedef enum {
    CONTENT_EMPTY,
    CONTENT_TEXT,
    CONTENT_NUMBERS,
    CONTENT_DATES,
    CONTENT_ANGLES,
    CONTENT_PAIRS,
    CONTENT_GEO_PAIRS,
    CONTENT_KINDS
} ColumnContent;

/* What most of a column's cells are. Geo pairs are WKT or addresses, or are marked as angles. */
ColumnContent sample_content(const Table *table, size_t column);

/* Whether any cell is marked as an angle. */
bool sample_has_angles(const Table *table, size_t column);

/* Whether the column has cells, and each is one of these words in any case. They end with NULL. */
bool sample_is_all_of(const Table *table, size_t column, const char *const *words);

DecimalMarkHints sample_decimal_mark_hints(const Table *table);

/* Of the cells that are not empty. */
size_t sample_distinct_count(const Table *table, size_t column);

#endif
