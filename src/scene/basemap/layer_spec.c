#include "scene/basemap/layer_spec.h"

#include "view/paper.h"

char *layer_spec_source(const char *text) {
    char *source = g_strdup(text);
    for (char *bar; (bar = strrchr(source, '|')) && !g_file_test(source, G_FILE_TEST_EXISTS);) {
        *bar = '\0';
        g_strchomp(source);
    }
    return source;
}

static bool read_setting(LayerSpec *spec, char *setting) {
    char *value = strchr(setting, '=');
    if (!value)
        return false;
    *value++ = '\0';
    const char *key = g_strstrip(setting);
    g_strstrip(value);
    if (g_str_equal(key, "fill"))
        return (spec->fill.given = colour_parse(value, &spec->fill.value));
    if (g_str_equal(key, "stroke"))
        return (spec->stroke.given = colour_parse(value, &spec->stroke.value));
    if (g_str_equal(key, "width"))
        return lengths_read(value, (Range){0, WIDEST_STROKE}, &spec->width, 1) > 0;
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
