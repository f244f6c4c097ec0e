/* Columns that a program gives as arrays, in place of a file. */
#ifndef TMAP_INPUT_ARRAYS_H
#define TMAP_INPUT_ARRAYS_H

#include "input/table.h"

/* Stands for a file's name in messages. The "line" of a row is its index plus one. */
#define ARRAYS_NAME "columns"

typedef enum { ARRAY_NUMBERS, ARRAY_DATES, ARRAY_TEXTS } ArrayKind;

typedef struct {
    ArrayKind kind;
    size_t count;
    double *numbers; /* NaN is missing; a date is days since 1970 */
    Strings texts;
} ArrayColumn;

/* Starts as {0}. */
typedef struct {
    Strings names;
    Buffer columns; /* of ArrayColumn */
} Arrays;

static inline const ArrayColumn *arrays_at(const Arrays *arrays, size_t column) {
    return &buffer_items(&arrays->columns, ArrayColumn)[column];
}

static inline size_t arrays_count(const Arrays *arrays) {
    return buffer_count(&arrays->columns, ArrayColumn);
}

/* Copies `values`, doubles or strings, in place of any column of that name. A failure changes
 * nothing. */
bool arrays_set(Arrays *arrays, const char *name, ArrayKind kind, const void *values, size_t count,
                Error *error);
void arrays_free(Arrays *arrays);

/* A table with no sample, over arrays that must outlive it. It can be loaded again. Numbers become
 * the shortest text that gives them back, and dates ISO 8601. Call table_close either way. */
bool arrays_table_open(Table *table, const Arrays *arrays, Error *error);

#endif
