#include "text/shaper.h"

#include <pango/pangocairo.h>
#include <pango/pangofc-font.h>
#include <pango/pangofc-fontmap.h>

/* In Pango's units: 128 to each of Noto's 1000, while an int still holds 16,000 ems. */
#define UNITS_PER_EM 128000.0

typedef struct {
    PangoFont *pango;
    const Face *face;
} Font;

struct Shaper {
    FontSets *sets;
    Faces *faces;
    Missing *missing;
    PangoFontDescription *descriptions[2]; /* regular and bold */
    PangoLayout *layouts[FONT_SET_COUNT];
    Font main_fonts[2];
    Buffer fonts; /* of Font, each holding a reference */
    Buffer spaced_text;
};

Shaper *shaper_new(FontSets *sets, Faces *faces, Missing *missing) {
    Shaper *shaper = g_new(Shaper, 1);
    *shaper = (Shaper){.sets = sets, .faces = faces, .missing = missing};
    for (int bold = 0; bold < 2; bold++) {
        PangoFontDescription *description = pango_font_description_new();
        pango_font_description_set_family(description, font_sets_families(sets));
        pango_font_description_set_weight(description,
                                          bold ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL);
        pango_font_description_set_absolute_size(description, UNITS_PER_EM);
        shaper->descriptions[bold] = description;
    }
    return shaper;
}

void shaper_free(Shaper *shaper) {
    if (!shaper)
        return;
    for (size_t i = 0; i < buffer_count(&shaper->fonts, Font); i++)
        g_object_unref(buffer_items(&shaper->fonts, Font)[i].pango);
    for (int kind = 0; kind < FONT_SET_COUNT; kind++)
        g_clear_pointer(&shaper->layouts[kind], g_object_unref);
    pango_font_description_free(shaper->descriptions[0]);
    pango_font_description_free(shaper->descriptions[1]);
    buffer_free(&shaper->fonts);
    buffer_free(&shaper->spaced_text);
    g_free(shaper);
}

void line_free(Line *line) {
    buffer_free(&line->text);
    buffer_free(&line->glyphs);
}

static PangoLayout *layout_new(FcConfig *config) {
    PangoFontMap *map = config ? pango_cairo_font_map_new_for_font_type(CAIRO_FONT_TYPE_FT) : NULL;
    if (!map)
        return NULL;
    pango_fc_font_map_set_config(PANGO_FC_FONT_MAP(map), config);
    PangoContext *context = pango_font_map_create_context(map);
    cairo_font_options_t *options = cairo_font_options_create();
    cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
    cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
    cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
    pango_cairo_context_set_font_options(context, options);
    cairo_font_options_destroy(options);
    pango_context_set_round_glyph_positions(context, FALSE);
    pango_context_set_language(context, pango_language_from_string("en"));
    PangoLayout *layout = pango_layout_new(context);
    g_object_unref(context);
    g_object_unref(map);
    return layout;
}

static PangoLayout *layout_for(Shaper *shaper, FontSetKind kind) {
    if (!shaper->layouts[kind])
        shaper->layouts[kind] = layout_new(font_sets_config(shaper->sets, kind));
    return shaper->layouts[kind];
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

static Font main_font(Shaper *shaper, bool bold) {
    PangoLayout *layout = shaper->main_fonts[bold].face ? NULL : layout_for(shaper, FONTS_MAIN);
    PangoFont *loaded = layout ? pango_context_load_font(pango_layout_get_context(layout),
                                                         shaper->descriptions[bold])
                               : NULL;
    if (loaded) {
        shaper->main_fonts[bold] = font_of(shaper, loaded);
        g_object_unref(loaded);
    }
    return shaper->main_fonts[bold];
}

/* HarfBuzz reads an outline's box straight from the file; only Cairo knows a picture's. */
static Rect glyph_ink(Font font, uint32_t id) {
    hb_glyph_extents_t box;
    if (font.face->coloured ||
        !hb_font_get_glyph_extents(pango_font_get_hb_font(font.pango), id, &box))
        return face_glyph_ink(font.face, id);
    return (Rect){box.x_bearing / UNITS_PER_EM, -box.y_bearing / UNITS_PER_EM,
                  (box.x_bearing + box.width) / UNITS_PER_EM,
                  -(box.y_bearing + box.height) / UNITS_PER_EM};
}

static void add_glyph(Line *line, Font font, uint32_t id, int cluster, PangoGlyphGeometry place) {
    double x = line->advance + place.x_offset / UNITS_PER_EM, y = place.y_offset / UNITS_PER_EM;
    LineGlyph glyph = {{font.face, id, (uint32_t)cluster, (float)x, (float)y, 0},
                       (float)(place.width / UNITS_PER_EM)};
    buffer_push(&line->glyphs, glyph);
    Rect ink = glyph_ink(font, id);
    if (rect_width(ink) > 0)
        line->extent = rect_union(line->extent,
                                  (Rect){x + ink.left, y + ink.top, x + ink.right, y + ink.bottom});
}

/* The character that a glyph fails to show, or 0. A space needs no glyph. */
static gunichar missing_character(PangoGlyph glyph) {
    gunichar character = glyph & ~PANGO_GLYPH_UNKNOWN_FLAG;
    return (glyph & PANGO_GLYPH_UNKNOWN_FLAG) && !g_unichar_isspace(character) ? character : 0;
}

static bool add_run(Shaper *shaper, Line *line, const PangoGlyphItem *run, bool bold) {
    PangoFont *pango = run->item->analysis.font;
    Font font = pango ? font_of(shaper, pango) : main_font(shaper, bold);
    if (!font.face)
        return false;
    for (int i = 0; i < run->glyphs->num_glyphs; i++) {
        PangoGlyph id = run->glyphs->glyphs[i].glyph;
        PangoGlyphGeometry place = run->glyphs->glyphs[i].geometry;
        int cluster = run->item->offset + run->glyphs->log_clusters[i];
        if (missing_character(id)) {
            Font stand_in = main_font(shaper, bold);
            if (!stand_in.face)
                return false;
            missing_add(shaper->missing, missing_character(id));
            place = (PangoGlyphGeometry){
                .width = hb_font_get_glyph_h_advance(pango_font_get_hb_font(stand_in.pango), 0)};
            add_glyph(line, stand_in, 0, cluster, place);
        } else if (id != PANGO_GLYPH_EMPTY && !(id & PANGO_GLYPH_UNKNOWN_FLAG)) {
            add_glyph(line, font, id, cluster, place);
        }
        line->advance += place.width / UNITS_PER_EM;
    }
    return true;
}

static bool lacks_glyphs(const GSList *runs) {
    for (; runs; runs = runs->next) {
        const PangoGlyphString *glyphs = ((const PangoGlyphItem *)runs->data)->glyphs;
        for (int i = 0; i < glyphs->num_glyphs; i++)
            if (missing_character(glyphs->glyphs[i].glyph))
                return true;
    }
    return false;
}

/* Copies the text with a space of as many bytes for whatever would make Pango jump to a tab stop
 * or a new line. Returns the first set worth trying. */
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

/* The runs, left to right, from the first set that has every glyph, or else from the last. */
static bool find_runs(Shaper *shaper, const Buffer *text, bool bold, const GSList **runs) {
    for (FontSetKind kind = prepare_text(shaper, text); kind < FONT_SET_COUNT; kind++) {
        PangoLayout *layout = layout_for(shaper, kind);
        if (!layout || shaper->spaced_text.failed)
            return false;
        pango_layout_set_font_description(layout, shaper->descriptions[bold]);
        pango_layout_set_text(layout, shaper->spaced_text.bytes, (int)text->size);
        *runs = pango_layout_get_line_readonly(layout, 0)->runs;
        if (!lacks_glyphs(*runs))
            break;
    }
    return true;
}

bool shaper_shape(Shaper *shaper, Line *line, bool bold) {
    line->glyphs.size = 0;
    line->advance = 0;
    line->extent = (Rect){0, -LINE_ASCENT, 0, LINE_DESCENT};
    const GSList *runs = NULL;
    if (line->text.failed || (line->text.size && !find_runs(shaper, &line->text, bold, &runs)))
        return false;
    for (; runs; runs = runs->next)
        if (!add_run(shaper, line, runs->data, bold))
            return false;
    line->extent.right = greater(line->extent.right, line->advance);
    return !line->glyphs.failed;
}
