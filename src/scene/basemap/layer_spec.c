#include "scene/basemap/layer_spec.h"

#include "view/paper.h"

#define UNITS_PER_POINT (96.0 / 72)

char *layer_spec_source(const char *text) {
    char *source = g_strdup(text);
    for (char *bar; (bar = strrchr(source, '|')) && !g_file_test(source, G_FILE_TEST_EXISTS);) {
        *bar = '\0';
        g_strchomp(source);
    }
    return source;
}

static bool read_colour(const char *text, ColourChoice *choice) {
    *choice = (ColourChoice){.given = true, .value = NO_COLOUR};
    return g_ascii_strcasecmp(text, "none") == 0 || colour_parse(text, &choice->value);
}

static bool read_width(const char *text, double *width) {
    char *unit = NULL;
    *width = g_ascii_strtod(text, &unit);
    if (g_str_equal(unit, "pt"))
        *width *= UNITS_PER_POINT;
    else if (g_str_equal(unit, "mm"))
        *width *= UNITS_PER_MM;
    else if (*unit && !g_str_equal(unit, "px"))
        return false;
    return unit != text && *width >= 0 && *width <= WIDEST_STROKE;
}

static bool read_setting(LayerSpec *spec, char *setting) {
    char *value = strchr(setting, '=');
    if (!value)
        return false;
    *value++ = '\0';
    const char *key = g_strstrip(setting);
    g_strstrip(value);
    if (g_str_equal(key, "fill"))
        return read_colour(value, &spec->fill);
    if (g_str_equal(key, "stroke"))
        return read_colour(value, &spec->stroke);
    if (g_str_equal(key, "width"))
        return read_width(value, &spec->width);
    char **text = g_str_equal(key, "layer")      ? &spec->layer
                  : g_str_equal(key, "encoding") ? &spec->encoding
                                                 : NULL;
    if (!text || *text || layer_spec_is_world(spec))
        return false;
    *text = g_strdup(value);
    return *value;
}

bool layer_spec_read(LayerSpec *spec, const char *text) {
    *spec = (LayerSpec){.source = layer_spec_source(text), .width = -1};
    const char *rest = strchr(text + strlen(spec->source), '|');
    if (!rest)
        return *spec->source;
    g_auto(GStrv) settings = g_strsplit(rest + 1, "|", 0);
    for (char **setting = settings; *setting; setting++)
        if (!read_setting(spec, *setting))
            return false;
    return *spec->source && *settings;
}

void layer_spec_free(LayerSpec *spec) {
    g_free(spec->source);
    g_free(spec->layer);
    g_free(spec->encoding);
}
