#include "text/font_sets.h"

#include <errno.h>
#include <glib.h>
#include <pthread.h>
#include <unistd.h>

#include "base/nearest.h"
#include "base/resources.h"
#include "input/file_kinds.h"
#include "text/font_files.h"

/* The user's font is given this family name, so that no other version of it can match. */
#define CHOSEN_FAMILY "trellismap chosen"
/* The family that Pango asks for when it meets an emoji. */
#define EMOJI_FAMILY "emoji"

enum { WEIGHTS = 2, BUNDLED_FAMILIES = 7 };

static const struct {
    const char *family;
    const char *files[WEIGHTS];
} bundled[BUNDLED_FAMILIES] = {
    {"Noto Sans", {"NotoSans-Regular.ttf", "NotoSans-Bold.ttf"}},
    {"Noto Sans Arabic", {"NotoSansArabic-Regular.ttf", "NotoSansArabic-Bold.ttf"}},
    {"Noto Sans Hebrew", {"NotoSansHebrew-Regular.ttf", "NotoSansHebrew-Bold.ttf"}},
    {"Noto Sans Devanagari", {"NotoSansDevanagari-Regular.ttf", "NotoSansDevanagari-Bold.ttf"}},
    {"Noto Sans Thai", {"NotoSansThai-Regular.ttf", "NotoSansThai-Bold.ttf"}},
    {"Noto Sans Bengali", {"NotoSansBengali-Regular.ttf", "NotoSansBengali-Bold.ttf"}},
    {"DejaVu Sans", {"DejaVuSans.ttf", NULL}},
};

static const char *const italic_files[WEIGHTS] = {"fonts/NotoSans-Italic.ttf",
                                                  "fonts/NotoSans-BoldItalic.ttf"};
static const char *const style_names[FONT_STYLES] = {"Regular", "Bold", "Italic", "Bold Italic"};

struct FontSets {
    char *paths[BUNDLED_FAMILIES][WEIGHTS];
    GString *families;
    bool has_chosen;
    FontStyle wanted;
    bool has_italics, lacks_wanted; /* the chosen font does */
    FcCharSet *main_characters;

    pthread_mutex_t lock; /* over what follows */
    FcFontSet *fonts;     /* those of the widest set so far */
    FcConfig *configs[FONT_SET_COUNT];
    Error damage; /* of the last bundled font that was left out */
};

static bool find_bundled_files(FontSets *sets, Error *error) {
    for (int family = 0; family < BUNDLED_FAMILIES; family++) {
        for (int weight = 0; weight < WEIGHTS && bundled[family].files[weight]; weight++) {
            g_autofree char *relative = g_strconcat("fonts/", bundled[family].files[weight], NULL);
            sets->paths[family][weight] = resource_path(relative, error);
            if (!sets->paths[family][weight])
                return false;
        }
    }
    return true;
}

static bool scan_bundled_file(const char *path, FcFontSet *fonts, Error *error) {
    if (font_file_scan(path, fonts))
        return true;
    return errno == ENOMEM ? fail_memory(error)
                           : fail_system(error, path, "the bundled font is damaged");
}

static bool scan_bundled(const FontSets *sets, int family, FcFontSet *fonts, Error *error) {
    for (int weight = 0; weight < WEIGHTS && sets->paths[family][weight]; weight++)
        if (!scan_bundled_file(sets->paths[family][weight], fonts, error))
            return false;
    return true;
}

static bool scan_italics(FcFontSet *fonts, Error *error) {
    for (int weight = 0; weight < WEIGHTS; weight++) {
        g_autofree char *path = resource_path(italic_files[weight], error);
        if (!path || !scan_bundled_file(path, fonts, error))
            return false;
    }
    return true;
}

/* The family of a bundled face such as "Noto Sans Bold Italic", or -1. */
static int family_of_bundled_face(const char *name) {
    for (int family = 0; family < BUNDLED_FAMILIES; family++) {
        int styles = family == 0 ? FONT_STYLES : bundled[family].files[FONT_BOLD] ? WEIGHTS : 0;
        for (int style = 0; style < styles; style++) {
            g_autofree char *face =
                g_strconcat(bundled[family].family, " ", style_names[style], NULL);
            if (g_ascii_strcasecmp(name, face) == 0)
                return family;
        }
    }
    return -1;
}

static int bundled_family(const char *name) {
    for (int family = 0; family < BUNDLED_FAMILIES; family++)
        if (g_ascii_strcasecmp(name, bundled[family].family) == 0)
            return family;
    return -1;
}

/* Adds a copy of the font, under another family name if one is given. */
static bool add_font(FcFontSet *fonts, const FcPattern *font, const char *family) {
    FcPattern *copy = FcPatternDuplicate(font);
    if (!copy)
        return false;
    if (family) {
        FcPatternDel(copy, FC_FAMILY);
        FcPatternDel(copy, FC_FAMILYLANG);
        FcPatternAddString(copy, FC_FAMILY, (const FcChar8 *)family);
    }
    if (font_is_coloured(font)) {
        FcPatternAddString(copy, FC_FAMILY, (const FcChar8 *)EMOJI_FAMILY);
        /* Or Pango would shape at the size of the font's bitmaps. */
        FcPatternDel(copy, FC_PIXEL_SIZE);
    }
    if (FcFontSetAdd(fonts, copy))
        return true;
    FcPatternDestroy(copy);
    return false;
}

static bool fail_unknown_family(const char *name, const FcFontSet *installed, Error *error) {
    g_autoptr(GArray) names = g_array_new(FALSE, FALSE, sizeof(const char *));
    for (int family = 0; family < BUNDLED_FAMILIES; family++)
        g_array_append_val(names, bundled[family].family);
    static const char *const faces[] = {"Noto Sans Bold", "Noto Sans Italic",
                                        "Noto Sans Bold Italic"};
    g_array_append_vals(names, faces, G_N_ELEMENTS(faces));
    for (int i = 0; i < installed->nfont; i++) {
        const char *family = font_property(installed->fonts[i], FC_FAMILY);
        g_array_append_val(names, family);
    }
    const char *nearest = nearest_name(name, (const char **)(void *)names->data, names->len);
    if (nearest)
        return fail_argument(error, "unknown font \"%s\"; did you mean \"%s\"?", name, nearest);
    return fail_argument(error,
                         "unknown font \"%s\"; give a font file, or a family that is bundled "
                         "(Noto Sans, DejaVu Sans) or installed (`fc-list : family` lists them)",
                         name);
}

/* NULL if no face has this name, or a whole family does. */
static const FcPattern *face_named(const FcFontSet *fonts, const char *name) {
    const FcPattern *face = NULL;
    for (int i = 0; *name && i < fonts->nfont; i++) {
        if (font_in_family(fonts->fonts[i], name))
            return NULL;
        if (!face && font_has_face_name(fonts->fonts[i], name))
            face = fonts->fonts[i];
    }
    return face;
}

/* `family` may also name one face, which brings its bold and italic forms. */
static bool choose_family(FontSets *sets, const FcFontSet *candidates, const char *family,
                          Error *error) {
    const FcPattern *face = face_named(candidates, family);
    sets->lacks_wanted = true;
    for (int i = 0; i < candidates->nfont; i++) {
        if (face ? !font_is_form_of(candidates->fonts[i], face)
                 : *family && !font_in_family(candidates->fonts[i], family))
            continue;
        if ((font_style_of(candidates->fonts[i]) & sets->wanted) == sets->wanted)
            sets->lacks_wanted = false;
        if (!font_check(candidates->fonts[i], error))
            return false;
        if (!add_font(sets->fonts, candidates->fonts[i], CHOSEN_FAMILY))
            return fail_memory(error);
    }
    return sets->fonts->nfont || fail_unknown_family(family, candidates, error);
}

static bool names_a_file(const char *font) {
    static const char *const endings[] = {".ttf", ".otf", ".ttc", ".otc", ".woff", ".woff2"};
    for (size_t i = 0; i < G_N_ELEMENTS(endings); i++)
        if (has_ending(font, endings[i]))
            return true;
    return strchr(font, '/') || g_file_test(font, G_FILE_TEST_IS_REGULAR);
}

/* Of a collection, the first family is taken. */
static bool choose_file(FontSets *sets, const char *path, FcFontSet *candidates, Error *error) {
    if (access(path, R_OK) != 0)
        return fail_input(error, path, 0, "cannot read the font: %s", g_strerror(errno));
    errno = 0;
    g_autofree char *absolute = g_canonicalize_filename(path, NULL);
    if (!g_file_test(path, G_FILE_TEST_IS_REGULAR) || !font_file_scan(absolute, candidates))
        return errno == ENOMEM ? fail_memory(error)
                               : fail_input(error, path, 0,
                                            "not a TrueType or OpenType font, or a damaged one");
    return choose_family(sets, candidates, font_property(candidates->fonts[0], FC_FAMILY), error);
}

static bool choose_font(FontSets *sets, const char *font, Error *error) {
    if (!*font)
        return fail_argument(error, "the font's name is empty");
    int family = MAX(bundled_family(font), family_of_bundled_face(font));
    bool is_file = family < 0 && names_a_file(font);
    FcFontSet *candidates = family >= 0 || is_file ? FcFontSetCreate() : fonts_installed();
    if (!candidates)
        return fail_memory(error);
    bool chosen = is_file ? choose_file(sets, font, candidates, error)
                          : (family < 0 || scan_bundled(sets, family, candidates, error)) &&
                                (family != 0 || scan_italics(candidates, error)) &&
                                choose_family(sets, candidates, font, error);
    FcFontSetDestroy(candidates);
    return chosen;
}

static bool gather_main_characters(FontSets *sets) {
    sets->main_characters = FcCharSetCreate();
    for (int i = 0; sets->main_characters && i < sets->fonts->nfont; i++) {
        FcCharSet *characters = NULL;
        if (FcPatternGetCharSet(sets->fonts->fonts[i], FC_CHARSET, 0, &characters) == FcResultMatch)
            FcCharSetMerge(sets->main_characters, characters, NULL);
    }
    return sets->main_characters;
}

/* The italics come last, so that they change nothing in upright text. */
static bool load_main(FontSets *sets, const char *font, Error *error) {
    if (!sets->fonts)
        return fail_memory(error);
    return find_bundled_files(sets, error) &&
           (!sets->has_chosen || choose_font(sets, font, error)) &&
           scan_bundled(sets, 0, sets->fonts, error) &&
           (gather_main_characters(sets) || fail_memory(error)) &&
           (!sets->has_italics || scan_italics(sets->fonts, error));
}

FontSets *font_sets_new(const char *font, FontStyle wanted, bool with_italics, Error *error) {
    FontSets *sets = g_new0(FontSets, 1);
    pthread_mutex_init(&sets->lock, NULL);
    sets->fonts = FcFontSetCreate();
    sets->wanted = wanted;
    sets->has_italics = with_italics || wanted & FONT_ITALIC;
    sets->has_chosen = font && bundled_family(font) != 0;
    sets->families = g_string_new(sets->has_chosen ? CHOSEN_FAMILY "," : "");
    for (int family = 0; family < BUNDLED_FAMILIES; family++)
        g_string_append_printf(sets->families, "%s%s", family ? "," : "", bundled[family].family);
    if (load_main(sets, font, error))
        return sets;
    font_sets_free(sets);
    return NULL;
}

void font_sets_free(FontSets *sets) {
    if (!sets)
        return;
    for (int kind = 0; kind < FONT_SET_COUNT; kind++)
        g_clear_pointer(&sets->configs[kind], FcConfigDestroy);
    for (int family = 0; family < BUNDLED_FAMILIES; family++)
        for (int weight = 0; weight < WEIGHTS; weight++)
            g_free(sets->paths[family][weight]);
    g_clear_pointer(&sets->fonts, FcFontSetDestroy);
    g_clear_pointer(&sets->main_characters, FcCharSetDestroy);
    g_string_free(sets->families, TRUE);
    pthread_mutex_destroy(&sets->lock);
    g_free(sets);
}

/* A damaged file is left out, since the texts may not need it. */
static void add_other_bundled(FontSets *sets) {
    for (int family = 1; family < BUNDLED_FAMILIES; family++)
        scan_bundled(sets, family, sets->fonts, &sets->damage);
}

static bool in_bundled_family(const FcPattern *font) {
    for (int family = 0; family < BUNDLED_FAMILIES; family++)
        if (font_in_family(font, bundled[family].family))
            return true;
    return false;
}

/* Installed versions of the bundled families are left out, so that they are never matched. */
static bool add_installed(FontSets *sets) {
    FcFontSet *installed = fonts_installed();
    if (!installed)
        return false;
    bool added = true;
    for (int i = 0; added && i < installed->nfont; i++)
        if (!in_bundled_family(installed->fonts[i]))
            added = add_font(sets->fonts, installed->fonts[i], NULL);
    FcFontSetDestroy(installed);
    return added;
}

/* Building a configuration that has no folders gives it an empty list of fonts to add to. */
static FcConfig *config_of(const FcFontSet *fonts) {
    FcConfig *config = FcConfigCreate();
    if (!config)
        return NULL;
    FcConfigBuildFonts(config);
    FcFontSet *list = FcConfigGetFonts(config, FcSetSystem);
    for (int i = 0; list && i < fonts->nfont && FcFontSetAdd(list, fonts->fonts[i]); i++)
        FcPatternReference(fonts->fonts[i]);
    if (!list || list->nfont < fonts->nfont)
        g_clear_pointer(&config, FcConfigDestroy);
    return config;
}

static bool load_set(FontSets *sets, FontSetKind kind) {
    if (kind == FONTS_BUNDLED)
        add_other_bundled(sets);
    if (kind == FONTS_INSTALLED && !add_installed(sets))
        return false;
    sets->configs[kind] = config_of(sets->fonts);
    return sets->configs[kind];
}

FcConfig *font_sets_config(FontSets *sets, FontSetKind kind) {
    pthread_mutex_lock(&sets->lock);
    for (FontSetKind next = FONTS_MAIN; next <= kind; next++)
        if (!sets->configs[next] && !load_set(sets, next))
            break;
    FcConfig *config = sets->configs[kind];
    pthread_mutex_unlock(&sets->lock);
    return config;
}

const char *font_sets_families(const FontSets *sets) {
    return sets->families->str;
}

bool font_sets_main_is_noto_sans(const FontSets *sets) {
    return !sets->has_chosen;
}

bool font_sets_main_has(const FontSets *sets, uint32_t character) {
    return FcCharSetHasChar(sets->main_characters, character);
}

void font_sets_report(FontSets *sets, Reporter *reporter) {
    if (sets->lacks_wanted)
        report_warning(reporter, "the --font has no %s face, so labels are set in its nearest",
                       style_names[sets->wanted]);
    pthread_mutex_lock(&sets->lock);
    if (sets->damage.status != TMAP_OK)
        report_warning(reporter, "%s: %s, so it is not used", sets->damage.file,
                       sets->damage.message);
    pthread_mutex_unlock(&sets->lock);
}
