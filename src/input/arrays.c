#include "input/arrays.h"

#include <glib.h>
#include <math.h>
#include <stdlib.h>

#include "base/run_context.h"
#include "input/values/dates.h"
#include "input/values/decimal.h"

static void column_free(ArrayColumn *column) {
    free(column->numbers);
    strings_free(&column->texts);
}

static bool copy_numbers(ArrayColumn *column, const char *name, const double *values,
                         Error *error) {
    column->numbers = calloc(column->count + 1, sizeof *values);
    if (!column->numbers)
        return fail_memory(error);
    for (size_t i = 0; i < column->count; i++) {
        if (column->kind == ARRAY_DATES && (values[i] < FIRST_DAY || values[i] >= END_DAY))
            return fail_argument(error,
                                 "the date at index %zu of column \"%s\" is not in the years 1 to "
                                 "9999; dates are days since 1970",
                                 i, excerpt_of(name).text);
        /* The readers give another NaN a meaning of their own. */
        column->numbers[i] = isnan(values[i]) ? NAN : values[i];
    }
    return true;
}

static bool copy_texts(ArrayColumn *column, const char *name, const char *const *values,
                       Error *error) {
    Strings *texts = &column->texts;
    for (size_t i = 0; i < column->count; i++) {
        Span text = span_of(values[i] ? values[i] : "");
        if (!g_utf8_validate_len(text.bytes, text.size, NULL))
            return fail_argument(error, "the text at index %zu of column \"%s\" is not UTF-8", i,
                                 excerpt_of(name).text);
        if (strings_full(texts))
            return fail_argument(error, "column \"%s\" holds more than 4 GB of text",
                                 excerpt_of(name).text);
        if (!strings_add(texts, text.bytes, text.size))
            return fail_memory(error);
    }
    return true;
}

/* Copies the names, so that a lack of memory leaves them as they were. */
static bool add_column(Arrays *arrays, const char *name, ArrayColumn column) {
    Arrays grown = {0};
    bool added = true;
    for (size_t i = 0; added && i <= arrays_count(arrays); i++) {
        const char *each = i < arrays_count(arrays) ? strings_at(&arrays->names, i) : name;
        added = strings_add(&grown.names, each, strlen(each));
    }
    buffer_append(&grown.columns, arrays->columns.bytes, arrays->columns.size);
    ArrayColumn *last = buffer_extend(&grown.columns, sizeof column);
    added = added && last;
    if (added)
        *last = column;
    Arrays *unused = added ? arrays : &grown;
    strings_free(&unused->names);
    buffer_free(&unused->columns);
    if (added)
        *arrays = grown;
    return added;
}

static bool store_column(Arrays *arrays, const char *name, ArrayColumn column) {
    for (size_t i = 0; i < arrays_count(arrays); i++) {
        if (strcmp(strings_at(&arrays->names, i), name) != 0)
            continue;
        ArrayColumn *old = &buffer_items(&arrays->columns, ArrayColumn)[i];
        column_free(old);
        *old = column;
        return true;
    }
    return add_column(arrays, name, column);
}

bool arrays_set(Arrays *arrays, const char *name, ArrayKind kind, const void *values, size_t count,
                Error *error) {
    if (!name || !*name || !g_utf8_validate(name, -1, NULL))
        return fail_argument(error, "a column needs a name, in UTF-8");
    if (!values && count)
        return fail_argument(error, "the values of column \"%s\" cannot be NULL",
                             excerpt_of(name).text);
    if (count >= INT32_MAX)
        return fail_argument(error, "column \"%s\" has too many rows: %zu", excerpt_of(name).text,
                             count);
    ArrayColumn column = {.kind = kind, .count = count};
    bool stored = (kind == ARRAY_TEXTS ? copy_texts(&column, name, values, error)
                                       : copy_numbers(&column, name, values, error)) &&
                  (store_column(arrays, name, column) || fail_memory(error));
    if (!stored)
        column_free(&column);
    return stored;
}

void arrays_free(Arrays *arrays) {
    for (size_t i = 0; i < arrays_count(arrays); i++)
        column_free(&buffer_items(&arrays->columns, ArrayColumn)[i]);
    strings_free(&arrays->names);
    buffer_free(&arrays->columns);
}

static bool check_lengths(const Arrays *arrays, Error *error) {
    size_t rows = arrays_at(arrays, 0)->count;
    for (size_t i = 1; i < arrays_count(arrays); i++)
        if (arrays_at(arrays, i)->count != rows)
            return fail_argument(
                error, "the columns differ in length: \"%s\" has %zu and \"%s\" has %zu",
                excerpt_of(strings_at(&arrays->names, 0)).text, rows,
                excerpt_of(strings_at(&arrays->names, i)).text, arrays_at(arrays, i)->count);
    return rows || fail_input(error, ARRAYS_NAME, 0, "there are no rows");
}

static void append_date(Buffer *text, double days) {
    gint64 seconds = MIN(llround(days * SECONDS_PER_DAY), (gint64)END_DAY * SECONDS_PER_DAY - 1);
    g_autoptr(GDateTime) date = g_date_time_new_from_unix_utc(seconds);
    char written[64];
    g_snprintf(written, sizeof written, "%04d-%02d-%02d %02d:%02d:%02d", g_date_time_get_year(date),
               g_date_time_get_month(date), g_date_time_get_day_of_month(date),
               g_date_time_get_hour(date), g_date_time_get_minute(date),
               g_date_time_get_second(date));
    buffer_append(text, written,
                  seconds % SECONDS_PER_DAY ? strlen(written) : strlen("1970-01-01"));
}

typedef struct {
    const Arrays *arrays;
    Buffer scratch;
} ArrayReader;

static const char *cell_at(void *context, size_t row, size_t index, CellUse use G_GNUC_UNUSED) {
    ArrayReader *reader = context;
    const ArrayColumn *column = arrays_at(reader->arrays, index);
    if (column->kind == ARRAY_TEXTS)
        return strings_at(&column->texts, row);
    double value = column->numbers[row];
    if (!isfinite(value))
        return isnan(value) ? "" : value > 0 ? "Inf" : "-Inf";
    reader->scratch.size = 0;
    (column->kind == ARRAY_DATES ? append_date : decimal_append_shortest)(&reader->scratch, value);
    buffer_append(&reader->scratch, "", 1);
    return reader->scratch.failed ? NULL : reader->scratch.bytes;
}

static uint32_t line_of(void *reader G_GNUC_UNUSED, size_t row) {
    return (uint32_t)row + 1;
}

static bool load(Table *table, const ColumnLoad *loads, size_t count, Buffer *lines, Error *error) {
    const ArrayReader *reader = table->reader;
    HeldCells cells = {0, arrays_at(reader->arrays, 0)->count, line_of, cell_at};
    return table_load_cells(table, cells, loads, count, lines, error);
}

static void free_reader(void *reader) {
    buffer_free(&((ArrayReader *)reader)->scratch);
    g_free(reader);
}

bool arrays_table_open(Table *table, const Arrays *arrays, Error *error) {
    ArrayReader *reader = g_new0(ArrayReader, 1);
    reader->arrays = arrays;
    *table =
        (Table){.name = ARRAYS_NAME, .load = load, .reader = reader, .free_reader = free_reader};
    for (size_t i = 0; i < arrays_count(arrays); i++) {
        Span name = span_of(strings_at(&arrays->names, i));
        if (!strings_add(&table->header.names, name.bytes, name.size))
            return fail_memory(error);
    }
    return check_lengths(arrays, error);
}
