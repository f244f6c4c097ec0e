/* Results as JUnit XML. There are no times in it, so the same results give the same bytes. */
#include "compare/results.h"

enum { MOST_CHANGES = 200 };

static void append_attribute(GString *xml, const char *name, const char *value) {
    g_string_append_printf(xml, " %s=\"", name);
    append_markup(xml, value);
    g_string_append_c(xml, '"');
}

static void append_case(GString *xml, const char *suite, const Result *result) {
    g_string_append(xml, "    <testcase");
    append_attribute(xml, "classname", suite);
    append_attribute(xml, "name", result->name);
    if (result_is_ok(result)) {
        g_string_append(xml, "/>\n");
        return;
    }
    const char *element = result->verdict == VERDICT_ERROR ? "error" : "failure";
    g_autoptr(GString) text = g_string_new(result->reason->str);
    result_list_changes(result, MOST_CHANGES, g_string_append_c(text, '\n'));
    g_string_append_printf(xml, ">\n      <%s", element);
    append_attribute(xml, "message", result->reason->str);
    append_markup(g_string_append_c(xml, '>'), text->str);
    g_string_append_printf(xml, "</%s>\n    </testcase>\n", element);
}

void junit_write(const Results *results, Output *output) {
    g_autoptr(GString) xml =
        g_string_new("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n  <testsuite");
    append_attribute(xml, "name", results->folder);
    g_string_append_printf(xml, " tests=\"%zu\" failures=\"%zu\" errors=\"%zu\">\n", results->count,
                           results_count(results, VERDICT_FAILED),
                           results_count(results, VERDICT_ERROR));
    for (size_t i = 0; i < results->count; i++)
        append_case(xml, results->folder, &results->items[i]);
    g_string_append(xml, "  </testsuite>\n</testsuites>\n");
    output_write(output, xml->str, xml->len);
}
