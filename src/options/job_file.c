/* Options from an INI file. GKeyFile would not say where an error is, nor let a key repeat. */
#include "input/source.h"
#include "options/layer_options.h"
#include "options/option_table.h"

enum { LARGEST_JOB_MEGABYTES = 1 };

typedef struct {
    Options *options;
    Command command;
    char **lines;
    const char *overridden[MOST_OPTIONS];
} JobFile;

/* A copy with every line break as '\n'. Release it with g_free. */
static char *plain_lines(Span text) {
    GString *lines = g_string_new(NULL);
    for (; text.size; text = span_after(text, span_starts_with(text, "\r\n") ? 2 : 1))
        g_string_append_c(lines, *text.bytes == '\r' ? '\n' : *text.bytes);
    return g_string_free(lines, FALSE);
}

static bool read_text(const char *path, char **lines, Error *error) {
    Buffer file = {0};
    Source source = {.name = path};
    bool read = read_whole_file(path, LARGEST_JOB_MEGABYTES, &file, error);
    source_replace(&source, &file);
    read = read && source_decode(&source, NULL, NULL, error);
    *lines = read ? plain_lines(source.bytes) : NULL;
    source_close(&source);
    return read;
}

/* Trims any Unicode white space, since text pasted from a web page brings no-break spaces. */
static char *trimmed(char *text) {
    while (g_unichar_isspace(g_utf8_get_char(text)))
        text = g_utf8_next_char(text);
    for (char *end = strchr(text, '\0');
         (end = g_utf8_find_prev_char(text, end)) && g_unichar_isspace(g_utf8_get_char(end));)
        *end = '\0';
    return text;
}

static bool names_a_file(const tmap_option *option, const char *value) {
    g_autofree char *path = option->parse == parse_layer ? layer_source(value) : g_strdup(value);
    return g_file_test(path, G_FILE_TEST_IS_REGULAR);
}

static char *resolved(const JobFile *job, const tmap_option *option, const char *value) {
    g_autofree char *folder = g_path_get_dirname(job->options->job);
    char *beside = g_build_filename(folder, value, NULL);
    bool is_path = option->parse == parse_path || option->parse == parse_paths ||
                   (tmap_option_takes_path(option) && names_a_file(option, beside));
    if (is_path && *value && !g_path_is_absolute(value) && !g_str_equal(value, "-") &&
        !g_str_equal(folder, "."))
        return beside;
    g_free(beside);
    return g_strdup(value);
}

/* By the same option on the command line, or by its opposite. */
static bool is_overridden(const JobFile *job, const tmap_option *option) {
    for (size_t i = 0; i < OPTION_COUNT; i++)
        if (job->overridden[i] && OPTION_TABLE[i].field == option->field)
            return true;
    return false;
}

static bool apply(JobFile *job, const char *key, const char *value, Error *error) {
    const tmap_option *option = option_named(job->command, key, error);
    if (!option)
        return false;
    if (option->field == offsetof(Options, job))
        return fail_argument(error, "a job file cannot name another");
    if (is_overridden(job, option))
        return true;
    g_auto(GStrv) values = g_strsplit(value, ";", option->parse == parse_paths ? 0 : 1);
    if (!values[0])
        return options_set(job->options, option, "", error);
    for (char **each = values; *each; each++) {
        g_autofree char *text = resolved(job, option, trimmed(*each));
        if ((*text || each == values) && !options_set(job->options, option, text, error))
            return false;
    }
    return true;
}

static bool apply_line(JobFile *job, char *line, Error *error) {
    char *equals = strchr(line, '=');
    if (!equals || equals == line)
        return fail_argument(error, "expected option = value");
    *equals = '\0';
    return apply(job, trimmed(line), equals + 1, error);
}

/* Reads on after an error, and reports the first, so that regress knows a broken job's inputs. */
static bool apply_lines(JobFile *job, Error *error) {
    const char *group = command_name(job->command), *path = job->options->job;
    g_autofree char *heading = g_strdup_printf("[%s]", group);
    bool in_group = false, valid = true;
    Error later;
    for (long i = 0; job->lines[i]; i++) {
        char *line = trimmed(job->lines[i]);
        if (!*line || *line == '#' || *line == ';')
            continue;
        in_group |= g_str_equal(line, heading);
        if (valid && (!in_group || *line == '[') && !g_str_equal(line, heading))
            valid =
                fail_input(error, path, i + 1, "a job for %s has one group, %s", group, heading);
        if (*line != '[' && !apply_line(job, line, valid ? error : &later) && valid) {
            error_locate(error, path, i + 1);
            valid = false;
        }
    }
    return valid &&
           (in_group || fail_input(error, path, 0, "the job file has no group %s", heading));
}

bool options_load_job_file(Options *options, Command command, Error *error) {
    g_autofree char *text = NULL;
    if (!read_text(options->job, &text, error))
        return false;
    g_auto(GStrv) lines = g_strsplit(text, "\n", 0);
    JobFile job = {.options = options, .command = command, .lines = lines};
    memcpy(job.overridden, options->given, sizeof job.overridden);
    return apply_lines(&job, error);
}
