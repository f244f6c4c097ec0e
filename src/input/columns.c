#include "input/columns.h"

#include <glib.h>

#include "base/listing.h"
#include "base/nearest.h"

enum { MOST_LISTED = 40 };

void columns_set_error(const Table *table, Error *error, const char *format, ...) {
    g_autoptr(GString) message = g_string_new(NULL);
    va_list arguments;
    va_start(arguments, format);
    g_string_append_vprintf(message, format, arguments);
    va_end(arguments);

    const Strings *headers = &table->header.names;
    size_t count = strings_count(headers);
    g_string_append(message, count == 1 ? " The only column is " : " The columns are ");
    Listing names = {message, MOST_LISTED, 0};
    for (size_t i = 0; i < count; i++)
        if (listing_next(&names))
            g_string_append_printf(message, "\"%s\"", excerpt_of(strings_at(headers, i)).text);
    fail_input(error, table->name, table->header.line, "%s", listing_end(&names));
}

static size_t next_named(const Strings *headers, const char *header, bool any_case, size_t from) {
    g_autofree char *wanted = any_case ? without_case(header) : NULL;
    for (size_t i = from; i < strings_count(headers); i++) {
        g_autofree char *folded = any_case ? without_case(strings_at(headers, i)) : NULL;
        if (any_case ? strcmp(folded, wanted) == 0 : strcmp(strings_at(headers, i), header) == 0)
            return i;
    }
    return NO_COLUMN;
}

size_t column_named(const Table *table, const char *header) {
    const Strings *headers = &table->header.names;
    for (size_t i = 0; i < strings_count(headers); i++)
        if (g_ascii_strcasecmp(strings_at(headers, i), header) == 0)
            return i;
    return NO_COLUMN;
}

static bool is_column_number(const char *wanted) {
    return wanted[0] == '#' && wanted[1] && !wanted[1 + strspn(wanted + 1, "0123456789")];
}

static bool find_by_number(const Table *table, const char *wanted, size_t *column, Error *error) {
    size_t count = table_width(table);
    guint64 number;
    if (!g_ascii_string_to_unsigned(wanted + 1, 10, 1, count, &number, NULL))
        return fail_columns(table, error, "there is no column %s: they run from #1 to #%zu.",
                            wanted, count);
    *column = (size_t)number - 1;
    return true;
}

static bool fail_as_unknown(const Table *table, const char *wanted, Error *error) {
    const Strings *headers = &table->header.names;
    size_t count = strings_count(headers);
    g_autofree const char **names = g_new(const char *, count);
    for (size_t i = 0; i < count; i++)
        names[i] = strings_at(headers, i);
    const char *nearest = nearest_name(wanted, names, count);
    if (!nearest)
        return fail_columns(table, error, "there is no column \"%s\".", wanted);
    return fail_columns(table, error, "there is no column \"%s\"; did you mean \"%s\"?", wanted,
                        excerpt_of(nearest).text);
}

bool column_find(const Table *table, const char *wanted, size_t *column, Error *error) {
    if (is_column_number(wanted))
        return find_by_number(table, wanted, column, error);
    bool any_case = next_named(&table->header.names, wanted, false, 0) == NO_COLUMN;
    *column = next_named(&table->header.names, wanted, any_case, 0);
    if (*column == NO_COLUMN)
        return fail_as_unknown(table, wanted, error);
    size_t duplicate = next_named(&table->header.names, wanted, any_case, *column + 1);
    return duplicate == NO_COLUMN ||
           fail_columns(table, error, "more than one column is called \"%s\"; choose #%zu or #%zu.",
                        wanted, *column + 1, duplicate + 1);
}
