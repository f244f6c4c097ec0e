#include "input/points/label_template.h"

bool label_template_init(LabelTemplate *template, const Table *table, const char *label,
                         Error *error) {
    if (!label || !strchr(label, '{') || column_named(table, label) != NO_COLUMN)
        return true;
    g_autoptr(GString) text = g_string_new(label);
    g_string_replace(text, "\\n", "\n", 0);
    template->pieces = g_regex_split_simple("\\{([^{}]+)\\}", text->str, 0, 0);
    unsigned count = g_strv_length(template->pieces) / 2;
    if (count > MOST_FIELDS)
        return fail_argument(error, "--label joins at most %d columns", MOST_FIELDS);
    for (; template->count < count; template->count++) {
        ColumnLoad *load = &template->loads[template->count];
        *load = (ColumnLoad){.cells = &template->cells[template->count], .use = USE_NAME};
        if (!column_find(table, template->pieces[2 * template->count + 1], &load->column, error))
            return false;
    }
    return true;
}

void label_template_free(LabelTemplate *template) {
    g_strfreev(template->pieces);
    for (unsigned i = 0; i < template->count; i++)
        strings_free(&template->cells[i]);
}

/* An empty cell takes with it the texts on both sides, such as its brackets and its unit. */
static void join_row(const LabelTemplate *template, size_t row, GString *label) {
    bool follows_value = true;
    g_string_truncate(label, 0);
    for (size_t i = 0; i < template->count; i++) {
        const char *cell = strings_at(&template->cells[i], row);
        if (*cell)
            g_string_append_printf(label, "%s%s", follows_value ? template->pieces[2 * i] : " ",
                                   cell);
        follows_value = *cell;
    }
    const char *last = template->pieces[2 * (size_t) template->count];
    g_string_append(label, follows_value && last ? last : "");
}

bool label_template_fill(LabelTemplate *template, Strings *labels) {
    if (!template->count)
        return true;
    for (unsigned i = 0; i < template->count; i++)
        strings_tidy(&template->cells[i]);
    strings_free(labels);
    *labels = (Strings){0};
    g_autoptr(GString) label = g_string_new(NULL);
    for (size_t row = 0; row < strings_count(template->cells); row++) {
        join_row(template, row, label);
        if (!strings_add(labels, label->str, label->len))
            return false;
    }
    return true;
}
