/* Finds commands and options by name, sets options, and implements tmap_option_*. */
#include "base/nearest.h"
#include "options/option_table.h"

static const char *const COMMAND_NAMES[COMMANDS] = {
    [COMMAND_RENDER] = "render", [COMMAND_PLACE] = "place", [COMMAND_TILES] = "tiles",
    [COMMAND_PACK] = "pack",     [COMMAND_DIFF] = "diff",   [COMMAND_REGRESS] = "regress"};

Command command_named(const char *name) {
    Command command = 0;
    while (command < COMMANDS && g_strcmp0(name, COMMAND_NAMES[command]) != 0)
        command++;
    return command;
}

const char *command_name(Command command) {
    return COMMAND_NAMES[command];
}

const tmap_option *option_named(Command command, const char *name, Error *error) {
    const char *names[MOST_OPTIONS] = {0};
    size_t count = 0;
    bool known_elsewhere = false;
    for (const tmap_option *option = OPTION_TABLE; option < OPTION_TABLE + OPTION_COUNT; option++) {
        bool taken = option->commands >> command & 1, same = g_str_equal(option->name, name);
        if (taken && same)
            return option;
        if (taken)
            names[count++] = option->name;
        known_elsewhere |= same;
    }
    const char *nearest = nearest_name(name, names, count);
    if (known_elsewhere)
        fail_argument(error, "%s does not take --%s", command_name(command), name);
    else if (nearest)
        fail_argument(error, "unknown option --%s; did you mean --%s?", name, nearest);
    else
        fail_argument(error, "unknown option --%s; see trellismap %s --help-all", name,
                      command_name(command));
    return NULL;
}

bool options_set(Options *options, const tmap_option *option, const char *value, Error *error) {
    g_autoptr(GString) expected = g_string_new(NULL);
    if (!option->parse(option, g_string_chunk_insert(options->strings, value),
                       (char *)options + option->field, expected)) {
        g_autofree char *shown = g_utf8_make_valid(value, -1);
        if (*expected->str == ':')
            return fail_argument(error, "--%s \"%s\"%s", option->name, shown, expected->str);
        return fail_argument(error, "--%s takes %s, not \"%s\"", option->name, expected->str,
                             shown);
    }
    options->given[option - OPTION_TABLE] = g_string_chunk_insert(options->strings, value);
    return true;
}

const tmap_option *tmap_option_at(const char *command, size_t index) {
    Command wanted = command_named(command);
    for (const tmap_option *option = OPTION_TABLE; option < OPTION_TABLE + OPTION_COUNT; option++)
        if (option->group && option->commands >> wanted & 1 && index-- == 0)
            return option;
    return NULL;
}

const char *tmap_option_name(const tmap_option *option) {
    return option ? option->name : NULL;
}

char tmap_option_letter(const tmap_option *option) {
    return (char)(option ? option->letter : 0);
}

const char *tmap_option_value(const tmap_option *option) {
    return option ? option->value : NULL;
}

const char *tmap_option_group(const tmap_option *option) {
    return option ? option->group : NULL;
}

const char *tmap_option_help(const tmap_option *option) {
    return option ? option->help : NULL;
}

int tmap_option_is_common(const tmap_option *option) {
    return option && option->common;
}

int tmap_option_takes_path(const tmap_option *option) {
    return option && (option->parse == parse_path || option->parse == parse_paths ||
                      option->parse == parse_name_or_path || option->parse == parse_layer);
}

const char *tmap_option_words(const tmap_option *option) {
    if (!option)
        return NULL;
    return option->parse == parse_choice ? option->value : option->words;
}
