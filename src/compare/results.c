#include "compare/results.h"

#include "base/report.h"

void result_init(Result *result, const char *name) {
    *result = (Result){.name = g_strdup(name),
                       .status = RESULT_PASSED,
                       .reason = g_string_new(NULL),
                       .changes = g_string_new(NULL),
                       .warnings = g_string_new(NULL),
                       .levels = g_array_new(FALSE, FALSE, sizeof(ResultLevel))};
}

void result_free(Result *result) {
    g_free(result->name);
    g_string_free(result->reason, TRUE);
    g_string_free(result->changes, TRUE);
    g_string_free(result->warnings, TRUE);
    for (guint level = 0; level < result->levels->len; level++)
        for (int i = 0; i < RESULT_PICTURES; i++)
            buffer_free(&g_array_index(result->levels, ResultLevel, level).pictures[i]);
    g_array_unref(result->levels);
}

ResultLevel *result_add_level(Result *result, int zoom) {
    ResultLevel level = {.zoom = zoom};
    g_array_append_val(result->levels, level);
    return &g_array_index(result->levels, ResultLevel, result->levels->len - 1);
}

void result_add_reason(Result *result, const char *format, ...) {
    if (result->reason->len)
        g_string_append(result->reason, "; ");
    va_list arguments;
    va_start(arguments, format);
    g_string_append_vprintf(result->reason, format, arguments);
    va_end(arguments);
}

void result_list_changes(const Result *result, size_t most, GString *text) {
    const char *line = result->changes->str;
    size_t seen = 0;
    for (const char *end; (end = strchr(line, '\n')) && end[1]; line = end + 1)
        if (seen++ < most)
            g_string_append_len(text, line, end + 1 - line);
    if (seen > most)
        g_string_append_printf(text, "and %zu more\n", seen - most);
    g_string_append(g_string_append(text, line), result->warnings->str);
}

const char *result_status_name(ResultStatus status) {
    static const char *const NAMES[RESULT_STATUSES] = {"error", "failed", "updated", "passed"};
    return NAMES[status];
}

size_t results_count(const Results *results, ResultStatus status) {
    size_t count = 0;
    for (size_t i = 0; i < results->count; i++)
        count += results->items[i].status == status;
    return count;
}

void results_summarise(const Results *results, GString *text) {
    g_string_append_printf(text, "%zu job%s", results->count, plural(results->count));
    const char *before = ": ";
    for (ResultStatus status = 0; status < RESULT_STATUSES; status++) {
        size_t count = results_count(results, status);
        if (!count)
            continue;
        g_string_append_printf(text, "%s%zu %s%s", before, count, result_status_name(status),
                               status == RESULT_ERROR ? plural(count) : "");
        before = ", ";
    }
}

char *printable(const char *text) {
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    GString *shown = g_string_new(NULL);
    for (const char *at = valid; *at; at = g_utf8_next_char(at)) {
        gunichar c = g_utf8_get_char(at);
        bool unprintable =
            (g_unichar_iscntrl(c) && c != '\t' && c != '\n') || c == 0xFFFE || c == 0xFFFF;
        g_string_append_unichar(shown, unprintable ? 0xFFFD : c);
    }
    return g_string_free(shown, FALSE);
}

void append_markup(GString *markup, const char *text) {
    g_autofree char *shown = printable(text);
    g_autofree char *escaped = g_markup_escape_text(shown, -1);
    g_string_append(markup, escaped);
}
