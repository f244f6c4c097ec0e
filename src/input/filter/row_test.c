#include "input/filter/row_test.h"

#include <glib.h>
#include <string.h>

#include "input/values/dates.h"
#include "input/values/numeral.h"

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
