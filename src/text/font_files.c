#include "text/font_files.h"

#include <errno.h>
#include <ft2build.h>
#include FT_FREETYPE_H
#include FT_TRUETYPE_TABLES_H
#include <glib.h>
#include <hb.h>
#include <limits.h>
#include <stdlib.h>

/* Loading every glyph of a Chinese font would take longer than the whole job. */
enum { MOST_GLYPHS_CHECKED = 512 };

void fonts_skip_system_setup(void) {
    FcConfig *empty = FcConfigCreate();
    if (!empty)
        return;
    FcConfigSetCurrent(empty);
    FcConfigDestroy(empty);
}

const char *font_property(const FcPattern *font, const char *property) {
    FcChar8 *text = NULL;
    return FcPatternGetString(font, property, 0, &text) == FcResultMatch ? (const char *)text : "";
}

static bool has_flag(const FcPattern *font, const char *property) {
    FcBool flag = FcFalse;
    return FcPatternGetBool(font, property, 0, &flag) == FcResultMatch && flag;
}

static int index_of(const FcPattern *font) {
    int index = 0;
    FcPatternGetInteger(font, FC_INDEX, 0, &index);
    return index;
}

bool font_is_coloured(const FcPattern *font) {
    return has_flag(font, FC_COLOR);
}

bool font_in_family(const FcPattern *font, const char *family) {
    FcChar8 *name = NULL;
    for (int i = 0; FcPatternGetString(font, FC_FAMILY, i, &name) == FcResultMatch; i++)
        if (FcStrCmpIgnoreCase(name, (const FcChar8 *)family) == 0)
            return true;
    return false;
}

static double number_of(const FcPattern *font, const char *property) {
    double number = 0;
    FcPatternGetDouble(font, property, 0, &number);
    return number;
}

FontStyle font_style_of(const FcPattern *font) {
    return font_style(number_of(font, FC_WEIGHT) >= FC_WEIGHT_DEMIBOLD,
                      number_of(font, FC_SLANT) != FC_SLANT_ROMAN);
}

bool font_has_face_name(const FcPattern *font, const char *name) {
    g_autofree char *own =
        g_strconcat(font_property(font, FC_FAMILY), " ", font_property(font, FC_STYLE), NULL);
    return g_ascii_strcasecmp(name, own) == 0 ||
           g_ascii_strcasecmp(name, font_property(font, FC_FULLNAME)) == 0;
}

bool font_is_form_of(const FcPattern *font, const FcPattern *face) {
    double weight = number_of(font, FC_WEIGHT);
    FontStyle style = font_style_of(face);
    return font_in_family(font, font_property(face, FC_FAMILY)) &&
           number_of(font, FC_WIDTH) == number_of(face, FC_WIDTH) &&
           (font_style_of(font) & style) == style &&
           (weight == number_of(face, FC_WEIGHT) ||
            (weight == FC_WEIGHT_BOLD && !(style & FONT_BOLD)));
}

/* A variable font is used through its named instances, which a file and an index identify. */
static bool is_usable(const FcPattern *font) {
    const char *format = font_property(font, FC_FONTFORMAT);
    const char *file = font_property(font, FC_FILE);
    return (g_str_equal(format, "TrueType") || g_str_equal(format, "CFF")) &&
           (has_flag(font, FC_OUTLINE) || font_is_coloured(font)) && !has_flag(font, FC_VARIABLE) &&
           !g_str_has_suffix(file, ".woff") && !g_str_has_suffix(file, ".woff2");
}

static void add_usable(FcFontSet *fonts, const FcFontSet *found) {
    for (int i = 0; found && i < found->nfont; i++)
        if (is_usable(found->fonts[i]) && FcFontSetAdd(fonts, found->fonts[i]))
            FcPatternReference(found->fonts[i]);
}

static unsigned listed_tables(const char *file, int index) {
    hb_blob_t *blob = hb_blob_create_from_file(file);
    hb_face_t *face = hb_face_create(blob, (unsigned)index & 0xFFFFU);
    unsigned count =
        hb_face_get_glyph_count(face) ? hb_face_get_table_tags(face, 0, NULL, NULL) : 0;
    hb_face_destroy(face);
    hb_blob_destroy(blob);
    return count;
}

static bool glyphs_load(FT_Face face) {
    FT_Long step = face->num_glyphs / MOST_GLYPHS_CHECKED + 1;
    for (FT_Long glyph = 0; FT_IS_SCALABLE(face) && glyph < face->num_glyphs; glyph += step)
        if (FT_Load_Glyph(face, (FT_UInt)glyph, FT_LOAD_NO_SCALE))
            return false;
    return true;
}

/* Compares table counts: FreeType skips the tables that a truncated file lacks, while HarfBuzz
 * lists them all. */
static bool is_intact(const FcPattern *font, bool with_glyphs) {
    const char *file = font_property(font, FC_FILE);
    unsigned listed = listed_tables(file, index_of(font));
    FT_Library library = NULL;
    FT_Face face = NULL;
    FT_ULong present = 0;
    bool intact = listed && !FT_Init_FreeType(&library) &&
                  !FT_New_Face(library, file, index_of(font), &face) &&
                  !FT_Sfnt_Table_Info(face, 0, NULL, &present) && present >= listed &&
                  (!with_glyphs || glyphs_load(face));
    FT_Done_FreeType(library);
    return intact;
}

bool font_file_scan(const char *path, FcFontSet *fonts) {
    errno = 0;
    FcFontSet *found = FcFontSetCreate();
    if (!found)
        return false;
    int before = fonts->nfont;
    FcFreeTypeQueryAll((const FcChar8 *)path, UINT_MAX, NULL, NULL, found);
    if (found->nfont && is_intact(found->fonts[0], false))
        add_usable(fonts, found);
    FcFontSetDestroy(found);
    return fonts->nfont > before;
}

bool font_check(const FcPattern *font, Error *error) {
    errno = 0;
    if (is_intact(font, true))
        return true;
    if (errno == ENOMEM)
        return fail_memory(error);
    return fail_input(error, font_property(font, FC_FILE), 0, "the font is damaged or incomplete");
}

static int fallback_rank(const FcPattern *font) {
    const char *family = font_property(font, FC_FAMILY);
    if (strstr(family, "Mono") || !strstr(family, "Sans"))
        return 2;
    return g_str_has_prefix(family, "Noto") ? 0 : 1;
}

static int compare_fonts(const void *left, const void *right) {
    const FcPattern *a = *(FcPattern *const *)left, *b = *(FcPattern *const *)right;
    int order = fallback_rank(a) - fallback_rank(b);
    if (!order)
        order = strcmp(font_property(a, FC_FILE), font_property(b, FC_FILE));
    return order ? order : index_of(a) - index_of(b);
}

/* Only the list is taken: the system's rules could embolden, hint or substitute. */
FcFontSet *fonts_installed(void) {
    FcFontSet *fonts = FcFontSetCreate();
    FcConfig *system = fonts ? FcInitLoadConfigAndFonts() : NULL;
    if (!system)
        return fonts;
    add_usable(fonts, FcConfigGetFonts(system, FcSetSystem));
    FcConfigDestroy(system);
    if (fonts->nfont)
        qsort(fonts->fonts, (size_t)fonts->nfont, sizeof *fonts->fonts, compare_fonts);
    return fonts;
}
