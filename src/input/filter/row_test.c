#include "input/filter/row_test.h"

#include <glib.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/nearest.h"
#include "input/points/coordinates.h"
#include "input/values/dates.h"
#include "input/values/numbers.h"
#include "input/values/numeral.h"

enum { MOST_SUGGESTED = 50000 };

/* How a column is written, so that a test's value can be read in the same way. */
typedef struct {
    TimeKind times;
    bool any_number, any_text;
} Notation;

static bool convert(const ColumnTest *test, const NumberColumn *column, Notation *notation,
                    Error *error) {
    return (test->axis <= COLUMN_Y
                ? coordinates_convert(column, test->axis == COLUMN_Y, test->values, error)
                : numbers_convert(column, test->values, error)) &&
           date_column_convert(column, test->values, &notation->times, error);
}

/* Every cell is evidence of the notation, unless rows that have already failed spoil it. */
static bool read_values(ColumnTest *test, const uint8_t *results, Notation *notation,
                        Error *error) {
    NumberColumn column = test->column;
    test->values = malloc(column.count * sizeof *test->values);
    if (!test->values)
        return fail_memory(error);
    Error ignored = {0};
    if (!convert(test, &column, notation, &ignored)) {
        double *kept = malloc(column.count * sizeof *kept);
        if (!kept)
            return fail_memory(error);
        for (size_t row = 0; row < column.count; row++)
            kept[row] = results[row] == ROW_FAILS ? NAN : 0;
        column.kept = kept;
        bool converted = convert(test, &column, notation, error);
        free(kept);
        if (!converted)
            return false;
    }
    for (size_t row = 0; row < column.count; row++) {
        notation->any_number |= !isnan(test->values[row]);
        notation->any_text |= cell_is_text(test->values[row]);
    }
    return true;
}

static bool has_decimal_comma(const ColumnTest *test) {
    for (size_t row = 0; row < test->column.count; row++) {
        Numeral numeral = numeral_read(strings_at(&test->cells, row));
        if (numeral.kind == CELL_NUMBER && numeral.with_point != numeral.with_comma &&
            !isnan(test->values[row]))
            return test->values[row] == numeral.with_comma;
    }
    DecimalMarkHints hints = test->column.hints;
    return hints.chosen      ? hints.chosen == ','
           : hints.elsewhere ? hints.elsewhere == ','
                             : hints.delimiter == ';';
}

static double read_number(const ColumnTest *test, const char *text) {
    Numeral numeral = numeral_read(text);
    if (numeral.kind != CELL_NUMBER)
        return NAN;
    if (isnan(numeral.with_comma) || numeral.with_point == numeral.with_comma)
        return numeral.with_point;
    return isnan(numeral.with_point) || has_decimal_comma(test) ? numeral.with_comma
                                                                : numeral.with_point;
}

/* A date such as 03/09/2024 takes the column's order, and is NaN if that shows none. */
static double read_date(const ColumnTest *test, const char *text) {
    double days = NAN;
    if (time_read(text, &days) == TIME_DATE)
        return days;
    for (size_t row = 0; row < test->column.count; row++) {
        double day_first = NAN, month_first = NAN;
        date_read_as(strings_at(&test->cells, row), DAY_FIRST, &day_first);
        date_read_as(strings_at(&test->cells, row), MONTH_FIRST, &month_first);
        if (isnan(test->values[row]) || day_first == month_first)
            continue;
        DateOrder order = test->values[row] == day_first ? DAY_FIRST : MONTH_FIRST;
        return date_read_as(text, order, &days) ? days : NAN;
    }
    return NAN;
}

static double read_value(const ColumnTest *test, Notation notation, const char *text) {
    double days = NAN;
    if (notation.times == TIME_CLOCK)
        return clock_read(text, &days) ? days : NAN;
    return notation.times ? read_date(test, text) : read_number(test, text);
}

static bool fail_as_incomparable(const ColumnTest *test, Notation notation, Error *error) {
    Excerpt header = excerpt_of(test->column.header);
    if (!notation.any_number)
        return fail_input(error, test->column.file, 0,
                          "%s '%s': column \"%s\" has no numbers or dates to compare; text takes "
                          "a test such as '%s=a,b' or '%s!=a'",
                          test->option, test->text, header.text, header.text, header.text);
    return fail_input(error, test->column.file, 0,
                      "%s '%s': column \"%s\" holds %s, so it takes a test such as '%s>=%s'",
                      test->option, test->text, header.text, TIME_WORDS[notation.times].noun,
                      header.text, TIME_WORDS[notation.times].example);
}

static bool test_by_order(const ColumnTest *test, Notation notation, uint8_t *results,
                          Error *error) {
    double bound = read_value(test, notation, test->test.value);
    if (isnan(bound) || !notation.any_number)
        return fail_as_incomparable(test, notation, error);
    for (size_t row = 0; row < test->column.count; row++) {
        double value = test->values[row];
        unsigned relation = (value < bound ? PASS_BELOW : 0) | (value == bound ? PASS_EQUAL : 0) |
                            (value > bound ? PASS_ABOVE : 0);
        RowResult result = relation & test->test.passes ? ROW_PASSES
                           : cell_is_text(value)        ? ROW_UNREADABLE
                                                        : ROW_FAILS;
        results[row] = MAX(results[row], (uint8_t)result);
    }
    return true;
}

/* "Korea, Rep." is one item if the column has such a cell. */
static char **list_items(const ColumnTest *test) {
    char *whole = test->test.value;
    for (size_t row = 0; strchr(whole, ',') && row < test->column.count; row++)
        if (g_str_equal(strings_at(&test->cells, row), whole))
            return g_strdupv((char *[]){whole, NULL});
    return split_list(whole);
}

static void warn_of_absence(const ColumnTest *test, const char *item, bool suggest,
                            Reporter *reporter) {
    size_t count = suggest ? MIN(test->column.count, MOST_SUGGESTED) : 0;
    g_autofree const char **cells = g_new(const char *, count + 1);
    for (size_t row = 0; row < count; row++)
        cells[row] = strings_at(&test->cells, row);
    const char *nearest = nearest_name(item, cells, count);
    g_autofree char *advice =
        nearest ? g_strdup_printf("; did you mean \"%s\"?", excerpt_of(nearest).text) : NULL;
    report_warning(reporter, "%s: no row has \"%s\" in column \"%s\"%s", test->option,
                   excerpt_of(item).text, excerpt_of(test->column.header).text,
                   advice ? advice : "");
}

typedef struct {
    double value;
    bool found;
} Item;

/* In a column of numbers or dates, 2 also matches 2.0. Ids too long for a double stay text. */
static void test_by_list(const ColumnTest *test, Notation notation, uint8_t *results,
                         Reporter *reporter) {
    g_auto(GStrv) texts = list_items(test);
    size_t count = g_strv_length(texts);
    bool numeric = notation.any_number && !notation.any_text;
    g_autofree Item *items = g_new0(Item, count);
    g_autoptr(GHashTable) by_text = g_hash_table_new(g_str_hash, g_str_equal);
    g_autoptr(GHashTable) by_value = g_hash_table_new(g_double_hash, g_double_equal);
    for (size_t i = 0; i < count; i++) {
        g_hash_table_insert(by_text, texts[i], &items[i]);
        items[i].value = numeric ? read_value(test, notation, texts[i]) : NAN;
        if (fabs(items[i].value) < POWERS_OF_TEN[EXACT_DIGITS])
            g_hash_table_insert(by_value, &items[i].value, &items[i]);
    }
    for (size_t row = 0; row < test->column.count; row++) {
        Item *item = g_hash_table_lookup(by_text, strings_at(&test->cells, row));
        if (!item && numeric)
            item = g_hash_table_lookup(by_value, &test->values[row]);
        if (item)
            item->found = true;
        if (!(test->test.passes & (item ? PASS_EQUAL : PASS_BELOW)))
            results[row] = ROW_FAILS;
    }
    for (size_t i = 0; i < count; i++)
        if (!items[i].found && *texts[i] && g_hash_table_lookup(by_text, texts[i]) == &items[i])
            warn_of_absence(test, texts[i], !numeric, reporter);
}

static bool lists_a_number(const RowTest *test) {
    return strpbrk(test->value, "0123456789") != NULL;
}

bool column_test_apply(ColumnTest *test, uint8_t *results, Reporter *reporter, Error *error) {
    Notation notation = {0};
    Error ignored = {0};
    if (test->test.ordered && !read_values(test, results, &notation, error))
        return false;
    if (!test->test.ordered && lists_a_number(&test->test) &&
        !read_values(test, results, &notation, &ignored))
        notation = (Notation){0};
    strings_tidy(&test->cells);
    if (test->test.ordered)
        return test_by_order(test, notation, results, error);
    test_by_list(test, notation, results, reporter);
    return true;
}

/* Each comes before any that it starts with. */
static const struct {
    const char *sign;
    unsigned passes;
    bool ordered;
} OPERATORS[] = {{"!=", PASS_BELOW | PASS_ABOVE, false},
                 {"<=", PASS_BELOW | PASS_EQUAL, true},
                 {">=", PASS_ABOVE | PASS_EQUAL, true},
                 {"==", PASS_EQUAL, false},
                 {"=", PASS_EQUAL, false},
                 {"<", PASS_BELOW, true},
                 {">", PASS_ABOVE, true}};

/* Appends what stands between quotes, and returns what follows them, or NULL. */
static const char *read_quoted(const char *at, GString *item) {
    for (at++; *at; at++) {
        if (*at == '"' && *++at != '"')
            return at;
        g_string_append_c(item, *at);
    }
    return NULL;
}

char **split_list(const char *list) {
    g_autoptr(GPtrArray) items = g_ptr_array_new_with_free_func(g_free);
    do {
        g_autoptr(GString) item = g_string_new(NULL);
        list += strspn(list, " ");
        if (*list == '"')
            list = read_quoted(list, item);
        if (!list)
            return NULL;
        size_t length = strcspn(list, ",");
        g_string_append_len(item, list, (gssize)length);
        g_ptr_array_add(items, g_strstrip(g_strdup(item->str)));
        list += length;
    } while (*list++);
    g_ptr_array_add(items, NULL);
    return (char **)g_ptr_array_free(g_steal_pointer(&items), FALSE);
}

static bool has_usable_value(const RowTest *test) {
    if (test->ordered)
        return numeral_read(test->value).kind == CELL_NUMBER || is_date(test->value) ||
               clock_read(test->value, &(double){0});
    g_auto(GStrv) items = split_list(test->value);
    return items != NULL;
}

bool row_test_read(RowTest *test, const char *text) {
    *test = (RowTest){0};
    for (const char *at = text; *at; at++) {
        for (size_t i = 0; i < G_N_ELEMENTS(OPERATORS); i++) {
            if (!g_str_has_prefix(at, OPERATORS[i].sign))
                continue;
            char *value = g_utf8_normalize(at + strlen(OPERATORS[i].sign), -1, G_NORMALIZE_NFC);
            *test = (RowTest){g_strstrip(g_strndup(text, (size_t)(at - text))), g_strstrip(value),
                              OPERATORS[i].passes, OPERATORS[i].ordered};
            return *test->column && has_usable_value(test);
        }
    }
    return false;
}

void row_test_free(RowTest *test) {
    g_free(test->column);
    g_free(test->value);
}
