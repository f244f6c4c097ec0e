#include "options/layer_options.h"

#include "base/output.h"
#include "options/option_table.h"

char *layer_source(const char *text) {
    char *source = g_strdup(text);
    for (char *bar; (bar = strrchr(source, '|')) && !g_file_test(source, G_FILE_TEST_EXISTS);) {
        *bar = '\0';
        g_strchomp(source);
    }
    return source;
}

static bool is_the_input(const Options *command, const char *source) {
    return command->inputs->len && same_file(command->inputs->pdata[0], source);
}

/* By giving it the same texts, in the order of the table. */
static bool inherit(Options *layer, const Options *command, const char *source, Error *error) {
    Scope least = is_the_input(command, source) ? OF_FILE : INHERITED;
    for (size_t i = 0; i < OPTION_COUNT; i++)
        if (command->given[i] && OPTION_TABLE[i].scope >= least &&
            !options_set(layer, &OPTION_TABLE[i], command->given[i], error))
            return false;
    return true;
}

/* A switch needs no value. */
static bool apply_setting(Options *layer, char *setting, bool of_world, Error *error) {
    static const char *const FOR_WORLD[] = {"fill", "stroke", "width", "names", NULL};
    char *value = strchr(setting, '=');
    if (value)
        *value++ = '\0';
    const char *name = g_strstrip(setting);
    if (!*name)
        return fail_argument(error, "a bar must be followed by a setting, such as |label=name");
    const tmap_option *option = option_named(COMMAND_RENDER, name, error);
    if (!option)
        return false;
    if (of_world && !g_strv_contains(FOR_WORLD, name))
        return fail_argument(error, "world takes only fill, stroke, width and names, not %s", name);
    if (!option->scope || (!of_world && option->parse == parse_world_names))
        return fail_argument(error, "--%s is for the whole figure, and not for one layer", name);
    if (!value && option->value)
        return fail_argument(error, "%s needs a value, as in |%s=%s", name, name, option->value);
    return options_set(layer, option, value ? g_strstrip(value) : "true", error);
}

bool layer_options_read(Options *layer, const Options *command, const char *text, Error *error) {
    options_init(layer);
    g_autofree char *source = layer_source(text);
    g_ptr_array_add(layer->inputs, g_string_chunk_insert(layer->strings, source));
    if (!*source)
        return fail_argument(error, "a file must come before the first bar");
    if (command && !inherit(layer, command, source, error))
        return false;
    const char *rest = strchr(text + strlen(source), '|');
    g_auto(GStrv) settings = g_strsplit(rest ? rest : "", "|", 0);
    for (guint i = 1; i < g_strv_length(settings); i++)
        if (!apply_setting(layer, settings[i], is_world(source), error))
            return false;
    return true;
}
