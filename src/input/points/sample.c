#include "input/points/sample.h"

#include <glib.h>
#include <math.h>

#include "input/geo/wkt.h"
#include "input/values/angles.h"
#include "input/values/dates.h"
#include "input/values/numeral.h"

enum { ROWS_SAMPLED = 40, COLUMNS_SAMPLED = 200 };

static ColumnContent content_of(const char *cell) {
    CellKind kind = numeral_read(cell).kind;
    if (kind != CELL_TEXT)
        return kind == CELL_NUMBER ? CONTENT_NUMBERS : CONTENT_EMPTY;
    if (is_wkt_shape(cell))
        return CONTENT_GEO_PAIRS;
    if (is_date(cell) || clock_read(cell, &(double){0}))
        return CONTENT_DATES;
    Angle angle;
    AnglePair pair;
    /* A lone letter and a number is more often a code, such as "N1", than a latitude. */
    if (angle_read(cell, &angle) && angle.marked &&
        strspn(cell, "NSEWLOnsewlod0123456789") < strlen(cell))
        return CONTENT_ANGLES;
    if (angle_pair_read(cell, &pair))
        return pair.notation == PAIR_WKT || pair.notation == PAIR_ADDRESS || pair.first.marked
                   ? CONTENT_GEO_PAIRS
                   : CONTENT_PAIRS;
    return CONTENT_TEXT;
}

ColumnContent sample_content(const Table *table, size_t column) {
    size_t counts[CONTENT_KINDS] = {0}, sampled = 0;
    for (size_t row = 0; row < table_sample_size(table) && sampled < ROWS_SAMPLED; row++) {
        ColumnContent content = content_of(table_sample(table, row, column));
        counts[content] += content != CONTENT_EMPTY;
        sampled += content != CONTENT_EMPTY;
    }
    ColumnContent most = CONTENT_EMPTY;
    for (ColumnContent content = CONTENT_TEXT; content < CONTENT_KINDS; content++)
        if (counts[content] && counts[content] >= counts[most])
            most = content;
    return most;
}

bool sample_has_angles(const Table *table, size_t column) {
    Angle angle;
    for (size_t row = 0; row < table_sample_size(table); row++)
        if (angle_read(table_sample(table, row, column), &angle) && angle.marked)
            return true;
    return false;
}

bool sample_is_all_of(const Table *table, size_t column, const char *const *words) {
    bool any = false;
    for (size_t row = 0; row < table_sample_size(table); row++) {
        Span cell = span_of(table_sample(table, row, column));
        if (cell.size && !span_is_one_of(cell, words))
            return false;
        any = any || cell.size;
    }
    return any;
}

DecimalMarkHints sample_decimal_mark_hints(const Table *table) {
    bool point = false, comma = false;
    size_t columns = MIN(table_width(table), COLUMNS_SAMPLED);
    for (size_t column = 0; column < columns; column++) {
        if (sample_content(table, column) != CONTENT_NUMBERS)
            continue;
        for (size_t row = 0; row < MIN(table_sample_size(table), ROWS_SAMPLED); row++) {
            Numeral numeral = numeral_read(table_sample(table, row, column));
            point |= numeral.kind == CELL_NUMBER && isnan(numeral.with_comma);
            comma |= numeral.kind == CELL_NUMBER && isnan(numeral.with_point);
        }
    }
    return (DecimalMarkHints){table->options.decimal_mark,
                              (char)(point == comma ? 0
                                     : point        ? '.'
                                                    : ','),
                              table->delimiter};
}

size_t sample_distinct_count(const Table *table, size_t column) {
    g_autoptr(GHashTable) cells = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (size_t row = 0; row < table_sample_size(table); row++)
        g_hash_table_add(cells, g_strdup(table_sample(table, row, column)));
    g_hash_table_remove(cells, "");
    return g_hash_table_size(cells);
}
