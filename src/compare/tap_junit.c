/* Results for CI systems: the Test Anything Protocol and JUnit XML. */
#include "compare/results.h"

enum { MOST_TAP_CHANGES = 20, MOST_JUNIT_CHANGES = 200 };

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
    result_list_changes(result, MOST_TAP_CHANGES, g_string_append_c(text, '\n'));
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

static void append_attribute(GString *xml, const char *name, const char *value) {
    g_string_append_printf(xml, " %s=\"", name);
    append_markup(xml, value);
    g_string_append_c(xml, '"');
}

static void append_time(GString *xml, double seconds) {
    char number[G_ASCII_DTOSTR_BUF_SIZE];
    append_attribute(xml, "time", g_ascii_formatd(number, sizeof number, "%.3f", seconds));
}

static void append_case(GString *xml, const char *suite, const Result *result) {
    g_string_append(xml, "    <testcase");
    append_attribute(xml, "classname", suite);
    append_attribute(xml, "name", result->name);
    append_time(xml, result->seconds);
    if (result_is_ok(result) && !result->warnings->len) {
        g_string_append(xml, "/>\n");
        return;
    }
    const char *element = result_is_ok(result)             ? "system-err"
                          : result->status == RESULT_ERROR ? "error"
                                                           : "failure";
    g_autoptr(GString) text = g_string_new(result->reason->str);
    result_list_changes(result, MOST_JUNIT_CHANGES, g_string_append_c(text, '\n'));
    g_string_append_printf(xml, ">\n      <%s", element);
    if (!result_is_ok(result))
        append_attribute(xml, "message", result->reason->str);
    append_markup(g_string_append_c(xml, '>'), text->str);
    g_string_append_printf(xml, "</%s>\n    </testcase>\n", element);
}

void junit_write(const Results *results, Output *output) {
    g_autoptr(GString) xml =
        g_string_new("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n  <testsuite");
    append_attribute(xml, "name", results->folder);
    double seconds = 0;
    for (size_t i = 0; i < results->count; i++)
        seconds += results->items[i].seconds;
    append_time(xml, seconds);
    g_string_append_printf(xml, " tests=\"%zu\" failures=\"%zu\" errors=\"%zu\">\n", results->count,
                           results_count(results, RESULT_FAILED),
                           results_count(results, RESULT_ERROR));
    for (size_t i = 0; i < results->count; i++)
        append_case(xml, results->folder, &results->items[i]);
    g_string_append(xml, "  </testsuite>\n</testsuites>\n");
    output_write(output, xml->str, xml->len);
}
