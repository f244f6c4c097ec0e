/* Results in the Test Anything Protocol. */
#include "compare/results.h"

enum { MOST_CHANGES = 20 };

/* A bare # could start a SKIP or TODO, and a line feed another test. */
static void append_description(GString *tap, const char *name) {
    g_autofree char *shown = printable(name);
    for (const char *at = shown; *at; at++) {
        if (strchr("#\\\n", *at))
            g_string_append_c(tap, '\\');
        g_string_append_c(tap, *at == '\n' ? 'n' : *at);
    }
}

static void append_diagnostics(GString *tap, const Result *result) {
    g_autoptr(GString) text = g_string_new(result->reason->str);
    result_list_changes(result, MOST_CHANGES, g_string_append_c(text, '\n'));
    g_autofree char *shown = printable(text->str);
    g_auto(GStrv) lines = g_strsplit(shown, "\n", 0);
    for (char **line = lines; *line; line++)
        if (**line)
            g_string_append_printf(tap, "# %s\n", *line);
}

void tap_write(const Results *results, Output *output) {
    g_autoptr(GString) tap = g_string_new(NULL);
    g_string_printf(tap, "TAP version 13\n1..%zu\n", results->count);
    for (size_t i = 0; i < results->count; i++) {
        const Result *result = &results->items[i];
        g_string_append_printf(tap, "%s %zu - ", result_is_ok(result) ? "ok" : "not ok", i + 1);
        append_description(tap, result->name);
        append_diagnostics(g_string_append_c(tap, '\n'), result);
    }
    output_write(output, tap->str, tap->len);
}
