#include "input/geo/georeference.h"

#include <glib.h>

#include "input/file_kinds.h"

enum { NUMBERS = 6 };

char **georeference_paths(const char *picture) {
    static const char *const endings[] = {"pgw", "pngw", "wld", "PGW", "PNGW", "WLD"};
    char **paths = g_new0(char *, G_N_ELEMENTS(endings) + 1);
    for (size_t i = 0; i < G_N_ELEMENTS(endings); i++)
        paths[i] = g_strdup_printf("%.*s.%s", (int)stem_length(picture), picture, endings[i]);
    return paths;
}

char *georeference_path(const char *picture) {
    g_auto(GStrv) paths = georeference_paths(picture);
    for (char **path = paths; *path; path++)
        if (g_file_test(*path, G_FILE_TEST_EXISTS))
            return g_strdup(*path);
    return NULL;
}

/* Some programs write a decimal comma. */
static bool read_number(char *line, double *number) {
    char *end = NULL;
    *number = g_ascii_strtod(g_strdelimit(line, ",", '.'), &end);
    return !*end && isfinite(*number);
}

static bool read_numbers(Span text, double *numbers, const char *path, Error *error) {
    g_autofree char *copy = g_strndup(text.size ? text.bytes : "", text.size);
    g_auto(GStrv) lines = g_strsplit(copy, strchr(copy, '\n') ? "\n" : "\r", 0);
    int count = 0;
    for (long i = 0; lines[i]; i++) {
        if (!*g_strstrip(lines[i]))
            continue;
        if (count == NUMBERS || !read_number(lines[i], &numbers[count++]))
            return fail_input(error, path, i + 1, "a world file is six numbers, one on each line");
    }
    return count == NUMBERS ||
           fail_input(error, path, 0, "a world file is six numbers, and this has %d", count);
}

bool georeference_parse(Georeference *reference, Span text, const char *path, Error *error) {
    double numbers[NUMBERS] = {0};
    text = span_without_bom(text);
    if (!read_numbers(text, numbers, path, error))
        return false;
    Point across = {numbers[0], numbers[1]}, down = {numbers[2], numbers[3]};
    /* The file gives the first pixel's middle. */
    *reference = (Georeference){
        {numbers[4] - across.x / 2 - down.x / 2, numbers[5] - across.y / 2 - down.y / 2},
        across,
        down};
    return isnormal(across.x * down.y - across.y * down.x) ||
           fail_input(error, path, 0, "the world file gives its pixels no area");
}

char *georeference_system_path(const char *picture) {
    return g_strconcat(picture, ".aux.xml", NULL);
}

/* GDAL writes an SRS element, and ArcGIS a WKT. */
static void take_system(GMarkupParseContext *context, const char *text, gsize size, void *user,
                        GError **error G_GNUC_UNUSED) {
    char **definition = user;
    const char *element = g_markup_parse_context_get_element(context);
    if (!*definition && size && (g_str_equal(element, "SRS") || g_str_equal(element, "WKT")))
        *definition = g_strstrip(g_strndup(text, size));
}

char *georeference_system(Span xml) {
    static const GMarkupParser parser = {.text = take_system};
    char *definition = NULL;
    g_autoptr(GMarkupParseContext) context =
        g_markup_parse_context_new(&parser, G_MARKUP_TREAT_CDATA_AS_TEXT, &definition, NULL);
    xml = span_without_bom(xml);
    g_markup_parse_context_parse(context, xml.bytes, (gssize)xml.size, NULL);
    return definition;
}
