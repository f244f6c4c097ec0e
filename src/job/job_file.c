/* Options from an INI file. */
#include <errno.h>
#include <stdio.h>

#include "job/option_table.h"

enum { LARGEST_JOB_FILE = 1 << 20 };

typedef struct {
    Options *options;
    Command command;
    char **lines;
    const char *overridden[MOST_OPTIONS];
    GKeyFile *keys;
} JobFile;

/* UTF-8 without a byte order mark, to g_free. */
static char *read_text(const char *path, Error *error) {
    FILE *file = fopen(path, "rb");
    g_autofree char *bytes = g_strnfill(LARGEST_JOB_FILE, 0);
    size_t size = file ? fread(bytes, 1, LARGEST_JOB_FILE, file) : 0;
    int cause = !file || ferror(file) ? errno : 0;
    if (file)
        fclose(file);
    if (cause) {
        fail_system(error, path, "cannot read: %s", g_strerror(cause));
        return NULL;
    }
    bool wide =
        size >= 2 && (memcmp(bytes, "\xFF\xFE", 2) == 0 || memcmp(bytes, "\xFE\xFF", 2) == 0);
    size_t mark = size >= 3 && memcmp(bytes, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0;
    char *text = wide ? g_convert(bytes, (gssize)size, "UTF-8", "UTF-16", NULL, NULL, NULL)
                 : g_utf8_validate_len(bytes, size, NULL) ? g_strndup(bytes + mark, size - mark)
                                                          : NULL;
    if (text && size < LARGEST_JOB_FILE)
        return text;
    g_free(text);
    fail_input(error, path, 0, "a job file is UTF-8 text of less than 1 MB");
    return NULL;
}

static char *resolved(const JobFile *job, const tmap_option *option, const char *value) {
    g_autofree char *folder = g_path_get_dirname(job->options->job);
    char *beside = g_build_filename(folder, value, NULL);
    bool is_path =
        option->parse == parse_path || option->parse == parse_paths ||
        (option->parse == parse_name_or_path && g_file_test(beside, G_FILE_TEST_IS_REGULAR));
    if (is_path && *value && !g_path_is_absolute(value) && !g_str_equal(value, "-") &&
        !g_str_equal(folder, "."))
        return beside;
    g_free(beside);
    return g_strdup(value);
}

static bool apply(JobFile *job, const char *key, char *value, Error *error) {
    const tmap_option *option = option_named(job->command, key, error);
    if (!option)
        return false;
    if (option->field == offsetof(Options, job))
        return fail_argument(error, "a job file cannot name another");
    if (job->overridden[option - OPTION_TABLE])
        return true;
    g_auto(GStrv) values = g_strsplit(value, ";", option->parse == parse_paths ? 0 : 1);
    if (!values[0])
        return options_set(job->options, option, "", error);
    for (char **each = values; *each; each++) {
        g_autofree char *text = resolved(job, option, g_strstrip(*each));
        if ((*text || each == values) && !options_set(job->options, option, text, error))
            return false;
    }
    return true;
}

/* GLib reads one line at a time here, so that errors have a place and a key can repeat. */
static bool apply_line(JobFile *job, const char *group, const char *line, Error *error) {
    g_autofree char *entry = g_strdup_printf("[%s]\n%s", group, line);
    if (!g_key_file_load_from_data(job->keys, entry, strlen(entry), G_KEY_FILE_KEEP_TRANSLATIONS,
                                   NULL))
        return fail_argument(error, "expected option = value");
    g_auto(GStrv) keys = g_key_file_get_keys(job->keys, group, NULL, NULL);
    g_autofree char *value = keys[0] ? g_key_file_get_value(job->keys, group, keys[0], NULL) : NULL;
    return !value || apply(job, keys[0], value, error);
}

static bool apply_lines(JobFile *job, Error *error) {
    const char *group = tmap_command_name(job->command), *path = job->options->job;
    g_autofree char *heading = g_strdup_printf("[%s]", group);
    bool in_group = false;
    for (long i = 0; job->lines[i]; i++) {
        const char *line = g_strstrip(job->lines[i]);
        if (!*line || *line == '#' || *line == ';')
            continue;
        if (!in_group || *line == '[') {
            if (!g_str_equal(line, heading))
                return fail_input(error, path, i + 1, "a job for %s has one group, %s", group,
                                  heading);
            in_group = true;
        } else if (!apply_line(job, group, line, error)) {
            error_locate(error, path, i + 1);
            return false;
        }
    }
    return in_group || fail_input(error, path, 0, "the job file has no group %s", heading);
}

bool options_load_job_file(Options *options, Command command, Error *error) {
    g_autofree char *text = read_text(options->job, error);
    if (!text)
        return false;
    g_auto(GStrv) lines = g_strsplit(text, strchr(text, '\n') ? "\n" : "\r", 0);
    g_autoptr(GKeyFile) keys = g_key_file_new();
    JobFile job = {.options = options, .command = command, .lines = lines, .keys = keys};
    memcpy(job.overridden, options->given, sizeof job.overridden);
    return apply_lines(&job, error);
}
