#include "text/typesetter.h"

#include <stdlib.h>

#include "text/block.h"
#include "text/capitals.h"
#include "text/least_size.h"

typedef struct {
    Shaper *shaper;
    TextBlock block;
} TypesetterWorker;

struct Typesetter {
    FontSets *sets;
    Faces faces;
    MissingCharacters missing;
    unsigned worker_count;
    TypesetterWorker *workers;
    char *language;
};

static bool check_language(const char *tag, Error *error) {
    return !tag ||
           g_regex_match_simple("^[A-Za-z]{2,3}([-_][A-Za-z0-9]{1,8})*$", tag,
                                G_REGEX_DOLLAR_ENDONLY, 0) ||
           fail_argument(error, "--language takes a tag such as ja, zh-Hant or sr, not '%s'", tag);
}

Typesetter *typesetter_new(const TypesetterOptions *options, Error *error) {
    if (!check_language(options->language, error))
        return NULL;
    FontSets *sets = font_sets_new(options->font, options->style, options->needs_italics, error);
    if (!sets)
        return NULL;
    unsigned count = MAX(options->threads, 1);
    Typesetter *typesetter = g_new(Typesetter, 1);
    *typesetter = (Typesetter){
        sets, NO_FACES, NO_MISSING_CHARACTERS, count, g_new0(TypesetterWorker, count), NULL};
    if (options->language)
        typesetter->language = g_strdelimit(g_strdup(options->language), "_", '-');
    return typesetter;
}

void typesetter_free(Typesetter *typesetter) {
    if (!typesetter)
        return;
    for (unsigned i = 0; i < typesetter->worker_count; i++) {
        block_free(&typesetter->workers[i].block);
        shaper_free(typesetter->workers[i].shaper);
    }
    g_free(typesetter->workers);
    g_free(typesetter->language);
    missing_free(&typesetter->missing);
    faces_free(&typesetter->faces);
    font_sets_free(typesetter->sets);
    g_free(typesetter);
}

static Shaper *shaper_of(Typesetter *typesetter, unsigned worker) {
    TypesetterWorker *own = &typesetter->workers[worker];
    if (!own->shaper)
        own->shaper = shaper_new(typesetter->sets, &typesetter->faces, &typesetter->missing,
                                 typesetter->language);
    return own->shaper;
}

void typesetter_warm_up(Typesetter *typesetter, unsigned worker) {
    for (int bold = 0; bold < 2; bold++)
        free(typesetter_shape(typesetter, worker, "a", (TextRequest){.bold = bold}));
}

ShapedText *typesetter_shape(Typesetter *typesetter, unsigned worker, const char *text,
                             TextRequest request) {
    Shaper *shaper = shaper_of(typesetter, worker);
    g_autofree char *upper = request.upper ? in_capitals(text, typesetter->language) : NULL;
    bool spaced = upper && has_separate_letters(upper);
    shaper_set_spacing(shaper, spaced ? CAPITAL_SPACING : 0);
    ShapedText *shaped =
        block_shape(&typesetter->workers[worker].block, shaper, upper ? upper : text, request);
    if (shaped) {
        shaped->language = typesetter->language;
        shaped->spaced = spaced;
    }
    return shaped;
}

uint32_t cluster_end(const ShapedText *shaped, uint32_t start) {
    uint32_t end = start + (uint32_t)strcspn(shaped->text + start, "\n");
    for (uint32_t i = 0; i < shaped->glyph_count; i++)
        if (shaped->glyphs[i].cluster > start && shaped->glyphs[i].cluster < end)
            end = shaped->glyphs[i].cluster;
    return end;
}

Size typesetter_least_size(const Typesetter *typesetter, const char *text, FontStyle style) {
    bool tabled = font_sets_main_is_noto_sans(typesetter->sets);
    return least_size(text, tabled ? least_advances[style] : NULL);
}

void typesetter_report_missing(Typesetter *typesetter, Reporter *reporter) {
    font_sets_report(typesetter->sets, reporter);
    missing_report(&typesetter->missing, reporter);
}
