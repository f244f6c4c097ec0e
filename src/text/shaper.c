/* Pango splits a line by direction, script and font, and HarfBuzz shapes each run. A PangoLayout
 * would also measure through Cairo's font cache, which threads cannot share: see faces.c. */
#include "text/shaper.h"

#include <pango/pangocairo.h>
#include <pango/pangofc-font.h>
#include <pango/pangofc-fontmap.h>

#include "text/minus.h"

/* In Pango's units: 128 to each of Noto's 1000, while an int still holds 16,000 ems. */
#define UNITS_PER_EM 128000.0
/* In ems, for a font that has no space. */
#define SPACE_WIDTH 0.25

typedef struct {
    PangoFont *pango;
    const Face *face;
} Font;

struct Shaper {
    FontSets *sets;
    Faces *faces;
    MissingCharacters *missing;
    PangoLanguage *language;
    PangoFontDescription *descriptions[FONT_STYLES];
    PangoContext *contexts[FONT_SET_COUNT];
    hb_buffer_t *run;
    Font main_fonts[FONT_STYLES];
    GList *ascii_items[FONT_STYLES]; /* of all the printable characters, in the main fonts */
    Buffer fonts;                    /* of Font, each holding a reference */
    Buffer spaced_text;
    double spacing;
    Buffer lacking; /* of gunichar: what the last try had no glyph for */
};

/* Maps Chinese tags to regions, since Fontconfig does not know scripts such as zh-Hant. */
static PangoLanguage *font_language(const char *tag) {
    PangoLanguage *language = pango_language_from_string(tag);
    if (pango_language_matches(language, "zh-hk;zh-hant-hk;zh-mo;zh-hant-mo;yue"))
        return pango_language_from_string("zh-hk");
    if (pango_language_matches(language, "zh-tw;zh-hant"))
        return pango_language_from_string("zh-tw");
    return pango_language_matches(language, "zh") ? pango_language_from_string("zh-cn") : language;
}

Shaper *shaper_new(FontSets *sets, Faces *faces, MissingCharacters *missing, const char *language) {
    Shaper *shaper = g_new(Shaper, 1);
    *shaper = (Shaper){.sets = sets, .faces = faces, .missing = missing, .run = hb_buffer_create()};
    shaper->language = font_language(language ? language : "en");
    for (int style = 0; style < FONT_STYLES; style++) {
        PangoFontDescription *description = pango_font_description_new();
        pango_font_description_set_family(description, font_sets_families(sets));
        pango_font_description_set_weight(description, style & FONT_BOLD ? PANGO_WEIGHT_BOLD
                                                                         : PANGO_WEIGHT_NORMAL);
        pango_font_description_set_style(description, style & FONT_ITALIC ? PANGO_STYLE_ITALIC
                                                                          : PANGO_STYLE_NORMAL);
        pango_font_description_set_absolute_size(description, UNITS_PER_EM);
        shaper->descriptions[style] = description;
    }
    return shaper;
}

static void item_free(void *item) {
    pango_item_free(item);
}

void shaper_free(Shaper *shaper) {
    if (!shaper)
        return;
    for (size_t i = 0; i < buffer_count(&shaper->fonts, Font); i++)
        g_object_unref(buffer_items(&shaper->fonts, Font)[i].pango);
    for (int style = 0; style < FONT_STYLES; style++) {
        g_list_free_full(shaper->ascii_items[style], item_free);
        pango_font_description_free(shaper->descriptions[style]);
    }
    for (int kind = 0; kind < FONT_SET_COUNT; kind++)
        g_clear_pointer(&shaper->contexts[kind], g_object_unref);
    hb_buffer_destroy(shaper->run);
    buffer_free(&shaper->fonts);
    buffer_free(&shaper->spaced_text);
    buffer_free(&shaper->lacking);
    g_free(shaper);
}

void shaper_set_spacing(Shaper *shaper, double spacing) {
    shaper->spacing = spacing;
}

void line_free(Line *line) {
    buffer_free(&line->text);
    buffer_free(&line->glyphs);
}

static PangoContext *context_new(FcConfig *config, PangoLanguage *language) {
    PangoFontMap *map = config ? pango_cairo_font_map_new_for_font_type(CAIRO_FONT_TYPE_FT) : NULL;
    if (!map)
        return NULL;
    pango_fc_font_map_set_config(PANGO_FC_FONT_MAP(map), config);
    PangoContext *context = pango_font_map_create_context(map);
    pango_context_set_language(context, language);
    g_object_unref(map);
    return context;
}

static PangoContext *context_for(Shaper *shaper, FontSetKind kind) {
    if (!shaper->contexts[kind])
        shaper->contexts[kind] =
            context_new(font_sets_config(shaper->sets, kind), shaper->language);
    return shaper->contexts[kind];
}

/* The face is NULL on failure. */
static Font font_of(Shaper *shaper, PangoFont *pango) {
    const Font *known = buffer_items(&shaper->fonts, Font);
    for (size_t i = 0; i < buffer_count(&shaper->fonts, Font); i++)
        if (known[i].pango == pango)
            return known[i];
    Font font = {pango, faces_find(shaper->faces, pango_fc_font_get_pattern(PANGO_FC_FONT(pango)))};
    Font *slot = font.face ? buffer_extend(&shaper->fonts, sizeof font) : NULL;
    if (!slot)
        return (Font){0};
    g_object_ref(pango);
    return *slot = font;
}

static Font main_font(Shaper *shaper, FontStyle style) {
    PangoContext *context = shaper->main_fonts[style].face ? NULL : context_for(shaper, FONTS_MAIN);
    PangoFont *loaded =
        context ? pango_context_load_font(context, shaper->descriptions[style]) : NULL;
    if (loaded) {
        shaper->main_fonts[style] = font_of(shaper, loaded);
        g_object_unref(loaded);
    }
    return shaper->main_fonts[style];
}

/* HarfBuzz reads an outline's box straight from the file; only Cairo knows a colour glyph's. */
static Rect glyph_ink(Font font, uint32_t id) {
    hb_glyph_extents_t box;
    if (font.face->coloured ||
        !hb_font_get_glyph_extents(pango_font_get_hb_font(font.pango), id, &box))
        return face_glyph_ink(font.face, id);
    return (Rect){box.x_bearing / UNITS_PER_EM, -box.y_bearing / UNITS_PER_EM,
                  (box.x_bearing + box.width) / UNITS_PER_EM,
                  -(box.y_bearing + box.height) / UNITS_PER_EM};
}

static void add_glyph(Line *line, Font font, uint32_t id, uint32_t cluster,
                      hb_glyph_position_t place) {
    double x = line->advance + place.x_offset / UNITS_PER_EM, y = -place.y_offset / UNITS_PER_EM;
    double advance = place.x_advance / UNITS_PER_EM;
    LineGlyph glyph = {{font.face, id, cluster, (float)x, (float)y, 0}, (float)advance};
    buffer_push(&line->glyphs, glyph);
    line->advance += advance;
    Rect ink = glyph_ink(font, id);
    if (rect_width(ink) > 0)
        line->extent = rect_union(line->extent,
                                  (Rect){x + ink.left, y + ink.top, x + ink.right, y + ink.bottom});
}

/* The first character from `cluster` on that the font lacks, and so gave glyph 0. */
static gunichar lacking_character(const Buffer *text, uint32_t cluster, Font font) {
    const char *start = text->bytes + cluster;
    for (const char *at = start; at < text->bytes + text->size; at = g_utf8_next_char(at)) {
        gunichar character = g_utf8_get_char(at);
        hb_codepoint_t id = 0;
        if (g_unichar_type(character) != G_UNICODE_FORMAT &&
            !hb_font_get_nominal_glyph(pango_font_get_hb_font(font.pango), character, &id))
            return character;
    }
    return g_utf8_get_char(start);
}

static bool add_missing_glyph(Shaper *shaper, Line *line, Font font, uint32_t cluster,
                              FontStyle style) {
    gunichar character = lacking_character(&shaper->spaced_text, cluster, font);
    if (g_unichar_isspace(character)) {
        line->advance += SPACE_WIDTH;
        return true;
    }
    Font fallback = main_font(shaper, style);
    if (!fallback.face)
        return false;
    buffer_push(&shaper->lacking, character);
    hb_position_t advance = hb_font_get_glyph_h_advance(pango_font_get_hb_font(fallback.pango), 0);
    add_glyph(line, fallback, 0, cluster, (hb_glyph_position_t){.x_advance = advance});
    return !shaper->lacking.failed;
}

/* The whole line goes in, so that letters join across the ends of the run. */
static bool shape_run(hb_buffer_t *run, const Buffer *text, const PangoItem *item, Font font) {
    const PangoAnalysis *analysis = &item->analysis;
    hb_buffer_clear_contents(run);
    hb_buffer_set_flags(run, HB_BUFFER_FLAG_BOT | HB_BUFFER_FLAG_EOT |
                                 HB_BUFFER_FLAG_REMOVE_DEFAULT_IGNORABLES);
    hb_buffer_set_cluster_level(run, HB_BUFFER_CLUSTER_LEVEL_MONOTONE_CHARACTERS);
    hb_buffer_set_direction(run, analysis->level % 2 ? HB_DIRECTION_RTL : HB_DIRECTION_LTR);
    hb_buffer_set_script(
        run, hb_script_from_iso15924_tag(g_unicode_script_to_iso15924(analysis->script)));
    hb_buffer_set_language(
        run, hb_language_from_string(pango_language_to_string(analysis->language), -1));
    hb_buffer_add_utf8(run, text->bytes, (int)text->size, (unsigned)item->offset, item->length);
    hb_shape(pango_font_get_hb_font(font.pango), run, NULL, 0);
    return hb_buffer_allocation_successful(run);
}

static bool add_run(Shaper *shaper, Line *line, const PangoItem *item, FontStyle style) {
    Font font =
        item->analysis.font ? font_of(shaper, item->analysis.font) : main_font(shaper, style);
    if (!font.face || !shape_run(shaper->run, &shaper->spaced_text, item, font))
        return false;
    unsigned count = 0;
    const hb_glyph_info_t *glyphs = hb_buffer_get_glyph_infos(shaper->run, &count);
    const hb_glyph_position_t *places = hb_buffer_get_glyph_positions(shaper->run, NULL);
    for (unsigned i = 0; i < count; i++) {
        if (shaper->spacing > 0 && line->glyphs.size && places[i].x_advance) {
            line->advance += shaper->spacing;
            ((LineGlyph *)(void *)(line->glyphs.bytes + line->glyphs.size))[-1].advance +=
                (float)shaper->spacing;
        }
        if (glyphs[i].codepoint)
            add_glyph(line, font, glyphs[i].codepoint, glyphs[i].cluster, places[i]);
        else if (!add_missing_glyph(shaper, line, font, glyphs[i].cluster, style))
            return false;
    }
    line->extent.right = greater(line->extent.right, line->advance);
    return !line->glyphs.failed;
}

/* Copies the text with a space of as many bytes for each tab and separator of lines or paragraphs.
 * Returns the first set worth trying. */
static FontSetKind prepare_text(Shaper *shaper, const Buffer *text) {
    FontSetKind kind = FONTS_MAIN;
    shaper->spaced_text.size = 0;
    char *copy = buffer_extend(&shaper->spaced_text, text->size);
    if (!copy)
        return kind;
    memcpy(copy, text->bytes, text->size);
    for (char *at = copy; at < copy + text->size; at = g_utf8_next_char(at)) {
        gunichar character = (unsigned char)*at < 0x80 ? (gunichar)*at : g_utf8_get_char(at);
        if (character >= '\t' && character <= '\r')
            *at = ' ';
        else if (character == 0x85)
            g_unichar_to_utf8(0xA0, at);
        else if (character == 0x2028 || character == 0x2029)
            g_unichar_to_utf8(0x2005, at);
        else if (character >= 0x80 && g_unichar_isalpha(character) &&
                 !font_sets_main_has(shaper->sets, character))
            kind = FONTS_BUNDLED;
    }
    return kind;
}

/* Writes another character of three bytes over each minus sign, if the main fonts have none. */
static void replace_minus_signs(Shaper *shaper, const Line *line, gunichar stand_in) {
    const char *start = line->text.bytes;
    for (size_t i = 0; i < line->text.size; i++)
        if (start[i] == '\xE2' && g_utf8_get_char(start + i) == MINUS_SIGN &&
            !font_sets_main_has(shaper->sets, MINUS_SIGN))
            g_unichar_to_utf8(stand_in, shaper->spaced_text.bytes + i);
}

static GList *itemize(Shaper *shaper, PangoContext *context, const char *text, size_t size,
                      FontStyle style) {
    pango_context_set_font_description(context, shaper->descriptions[style]);
    return pango_itemize_with_base_dir(context, PANGO_DIRECTION_WEAK_LTR, text, 0, (int)size, NULL,
                                       NULL);
}

/* Most names are ASCII, from a letter on. If Pango makes one run of all such characters, it need
 * not be asked again for each name. NULL for another text. */
static const PangoItem *ascii_item(Shaper *shaper, PangoContext *context, FontStyle style) {
    const Buffer *text = &shaper->spaced_text;
    if (context != shaper->contexts[FONTS_MAIN] || !text->size || !g_ascii_isalpha(*text->bytes))
        return NULL;
    for (size_t i = 0; i < text->size; i++)
        if (!g_ascii_isprint(text->bytes[i]))
            return NULL;
    if (!shaper->ascii_items[style]) {
        char all['~' - ' ' + 1];
        for (size_t i = 0; i < sizeof all; i++)
            all[i] = (char)(' ' + i);
        shaper->ascii_items[style] = itemize(shaper, context, all, sizeof all, style);
    }
    return shaper->ascii_items[style]->next ? NULL : shaper->ascii_items[style]->data;
}

static bool shape_with(Shaper *shaper, PangoContext *context, Line *line, FontStyle style) {
    const Buffer *text = &shaper->spaced_text;
    shaper->lacking.size = line->glyphs.size = 0;
    line->advance = 0;
    line->extent = (Rect){0, -LINE_ASCENT, 0, LINE_DESCENT};
    const PangoItem *ascii = ascii_item(shaper, context, style);
    if (ascii)
        return add_run(shaper, line,
                       &(PangoItem){.length = (int)text->size, .analysis = ascii->analysis}, style);
    /* Unlike a dash, this keeps the numbers around it in order within right-to-left text. */
    replace_minus_signs(shaper, line, SUPERSCRIPT_MINUS);
    GList *items = itemize(shaper, context, text->bytes, text->size, style);
    replace_minus_signs(shaper, line, FIGURE_DASH);
    GList *left_to_right = pango_reorder_items(items);
    bool shaped = true;
    for (const GList *link = left_to_right; shaped && link; link = link->next)
        shaped = add_run(shaper, line, link->data, style);
    g_list_free(left_to_right);
    g_list_free_full(items, item_free);
    return shaped;
}

/* The first set that has every glyph is used, or else the last. */
bool shaper_shape(Shaper *shaper, Line *line, FontStyle style) {
    if (line->text.failed)
        return false;
    for (FontSetKind kind = prepare_text(shaper, &line->text); kind < FONT_SET_COUNT; kind++) {
        PangoContext *context = context_for(shaper, kind);
        if (!context || shaper->spaced_text.failed || !shape_with(shaper, context, line, style))
            return false;
        if (!shaper->lacking.size)
            return true;
    }
    for (size_t i = 0; i < buffer_count(&shaper->lacking, gunichar); i++)
        missing_add(shaper->missing, buffer_items(&shaper->lacking, gunichar)[i]);
    return true;
}
