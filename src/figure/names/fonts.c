#include "figure/names/fonts.h"

#include "scene/basemap/world_names.h"

Typesetter *typesetter_for(const Fonts *fonts, const Options *options) {
    for (unsigned i = 0; i < fonts->count; i++)
        if (fonts->list[i].font == options->font ||
            g_strcmp0(fonts->list[i].font, options->font) == 0)
            return fonts->list[i].typesetter;
    return NULL;
}

static FontStyle style_asked_by(const Options *options) {
    return (FontStyle)MAX(options->style.label_style, FONT_REGULAR);
}

bool fonts_load(Fonts *fonts, const Settings *settings, Error *error) {
    bool needs_italics = settings->world_names & NAMES_OF_WATER;
    for (unsigned i = 0; i < settings->layer_count; i++)
        needs_italics |= style_asked_by(&settings->layers[i].options) & FONT_ITALIC;
    for (unsigned i = 0; i <= settings->layer_count; i++) {
        const Options *options = i ? &settings->layers[i - 1].options : settings->options;
        if (typesetter_for(fonts, options))
            continue;
        Typesetter *typesetter = typesetter_new(
            &(TypesetterOptions){options->font, settings->options->language, settings->threads,
                                 style_asked_by(options), needs_italics},
            error);
        if (!typesetter)
            return false;
        fonts->list[fonts->count].font = options->font;
        fonts->list[fonts->count++].typesetter = typesetter;
        typesetter_warm_up(typesetter, 0);
    }
    return true;
}

void fonts_free(Fonts *fonts) {
    for (unsigned i = 0; i < fonts->count; i++)
        typesetter_free(fonts->list[i].typesetter);
}

void fonts_report_missing(const Fonts *fonts, Reporter *reporter) {
    for (unsigned i = 0; i < fonts->count; i++)
        typesetter_report_missing(fonts->list[i].typesetter, reporter);
}
