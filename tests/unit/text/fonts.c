#include "samples.h"
#include "text/font_files.h"

#define PRIVATE_CHARACTER "\uE123"

static const char *font_bytes(const char *name, size_t *size) {
    return read_file(source_path(text_of("fonts/%s", name)), size);
}

static void copy_font(const char *name, const char *path) {
    size_t size = 0;
    const char *bytes = font_bytes(name, &size);
    write_bytes(path, bytes, size);
}

static void replace_bytes(char *bytes, size_t size, const void *from, const void *to,
                          size_t length) {
    for (size_t i = 0; i + length <= size; i++)
        if (memcmp(bytes + i, from, length) == 0)
            memcpy(bytes + i, to, length);
}

static uint32_t number_at(const char *bytes, size_t size) {
    uint32_t number = 0;
    for (size_t i = 0; i < size; i++)
        number = number << 8 | (unsigned char)bytes[i];
    return number;
}

/* Installs "Demo Sans Thai": the Thai font with a character map that gives its glyph 5 to
 * PRIVATE_CHARACTER and has nothing else. */
static void install_demo_font(void) {
    static const unsigned char map[] = {
        0, 0,  0,    1,    0, 3, 0,    10,   0, 0, 0, 12, /* one subtable, for all Unicode */
        0, 12, 0,    0,    0, 0, 0,    28,   0, 0, 0, 0,
        0, 0,  0,    1, /* in format 12, with one range */
        0, 0,  0xE1, 0x23, 0, 0, 0xE1, 0x23, 0, 0, 0, 5};
    size_t size = 0;
    const char *original = font_bytes("NotoSansThai-Regular.ttf", &size);
    char *bytes = keep(g_memdup2(original, size), g_free);
    replace_bytes(bytes, size, "\0N\0o\0t\0o", "\0D\0e\0m\0o", 8);
    const char *table_record = memmem(bytes, size, "cmap", 4);
    memcpy(bytes + number_at(table_record + 8, 4), map, sizeof map);
    isolate_system_fonts();
    write_bytes("installed/demo.ttf", bytes, size);
}

static const char *first_file(Typesetter *typesetter, const char *text, bool bold) {
    return shape_as(typesetter, text, (TextRequest){.bold = bold})->glyphs[0].face->file;
}

static const Error *error_for_font(const char *font) {
    isolate_system_fonts();
    Error *error = keep(g_new0(Error, 1), g_free);
    ck_assert_ptr_null(typesetter_new(&(TypesetterOptions){.font = font, .threads = 1}, error));
    return error;
}

static void note_warning(void *user, tmap_message_kind kind, const char *text) {
    const char **warning = user;
    ck_assert_int_eq(kind, TMAP_MESSAGE_WARNING);
    ck_assert_str_eq(*warning, "");
    *warning = text_of("%s", text);
}

static const char *warning_of(Typesetter *typesetter) {
    const char *warning = "";
    Reporter reporter = SILENT_REPORTER;
    reporter.on_message = note_warning;
    reporter.message_user = &warning;
    typesetter_report_missing(typesetter, &reporter);
    return warning;
}

TEST(each_script_has_its_own_bundled_font_in_both_weights) {
    static const char *const cases[][2] = {{"A", ""},       {"Ж", ""},           {"ع", "Arabic"},
                                           {"א", "Hebrew"}, {"क", "Devanagari"}, {"ก", "Thai"},
                                           {"ক", "Bengali"}};
    Typesetter *typesetter = open_typesetter(NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        assert_contains(first_file(typesetter, cases[i][0], false),
                        text_of("/NotoSans%s-Regular.ttf", cases[i][1]));
        assert_contains(first_file(typesetter, cases[i][0], true),
                        text_of("/NotoSans%s-Bold.ttf", cases[i][1]));
    }
    assert_contains(first_file(typesetter, "Ե", true), "/DejaVuSans.ttf");
    ck_assert_str_eq(warning_of(typesetter), "");
}

TEST(a_bundled_family_can_be_chosen_in_any_case) {
    assert_contains(first_file(open_typesetter("dejavu sans"), "A", false), "/DejaVuSans.ttf");
    assert_contains(first_file(open_typesetter("NOTO SANS"), "A", true), "/NotoSans-Bold.ttf");
}

TEST(a_face_can_be_chosen_and_brings_its_bold) {
    Typesetter *italic = open_typesetter("noto sans italic");
    assert_contains(first_file(italic, "A", false), "/NotoSans-Italic.ttf");
    assert_contains(first_file(italic, "A", true), "/NotoSans-BoldItalic.ttf");
    assert_contains(first_file(open_typesetter("Noto Sans Bold"), "A", false), "-Bold.ttf");
    assert_contains(first_file(open_typesetter("Noto Sans Bold Italic"), "A", false),
                    "-BoldItalic.ttf");
}

TEST(italics_are_loaded_only_when_wanted_and_leave_other_text_upright) {
    TextRequest italic = {.italic = true};
    ck_assert(!shape_as(open_typesetter(NULL), "A", italic)->glyphs[0].face->italic);
    Typesetter *typesetter = open_styled_typesetter(NULL, FONT_ITALIC);
    assert_contains(shape_as(typesetter, "β", italic)->glyphs[0].face->file, "Sans-Italic.ttf");
    assert_contains(shape_as(typesetter, "א", italic)->glyphs[0].face->file, "Hebrew-Regular.ttf");
    assert_contains(first_file(typesetter, "A", false), "/NotoSans-Regular.ttf");
    ck_assert_str_eq(warning_of(typesetter), "");
    assert_contains(warning_of(open_styled_typesetter("DejaVu Sans", FONT_ITALIC)),
                    "no Italic face");
}

TEST(a_font_file_wins_over_the_bundled_font_of_its_family) {
    copy_font("NotoSans-Bold.ttf", "mine.ttf");
    Typesetter *typesetter = open_typesetter("mine.ttf");
    assert_contains(first_file(typesetter, "A", false), "/mine.ttf");
    assert_contains(first_file(typesetter, "Aא", true), "/mine.ttf");
    assert_contains(first_file(typesetter, "א", false), "/NotoSansHebrew-Regular.ttf");
}

TEST(an_installed_family_can_be_chosen) {
    install_demo_font();
    Typesetter *typesetter = open_typesetter("Demo Sans Thai");
    assert_contains(first_file(typesetter, PRIVATE_CHARACTER, false), "/installed/demo.ttf");
    assert_contains(first_file(typesetter, "A", false), "/NotoSans-Regular.ttf");
}

TEST(an_unknown_family_is_refused_with_a_suggestion) {
    install_demo_font();
    assert_contains(error_for_font("Noto Snas")->message, "did you mean \"Noto Sans\"");
    assert_contains(error_for_font("Demo Sans Tahi")->message, "did you mean \"Demo Sans Thai\"");
    assert_contains(error_for_font("monospace")->message, "unknown font \"monospace\"");
    ck_assert_int_eq(error_for_font("")->status, TMAP_ERROR_ARGUMENT);
}

TEST(a_file_that_is_no_font_is_refused) {
    write_file("notes.ttf", "not a font");
    assert_contains(error_for_font("notes.ttf")->message, "not a TrueType or OpenType font");
    assert_contains(error_for_font("./installed")->message, "not a TrueType or OpenType font");
    assert_contains(error_for_font("absent.otf")->message, "cannot read the font");
    ck_assert_str_eq(error_for_font("absent.otf")->file, "absent.otf");
}

TEST(a_truncated_font_is_refused) {
    size_t size = 0;
    const char *bytes = font_bytes("NotoSansHebrew-Regular.ttf", &size);
    for (size_t kept = 0; kept + 4 < size; kept += 499) {
        write_bytes("short.ttf", bytes, kept);
        assert_contains(error_for_font("short.ttf")->message, "damaged");
    }
}

SEEDED_TEST(installed_fonts_are_only_a_fallback, 2) {
    install_demo_font();
    copy_font("NotoSans-Regular.ttf", "installed/rival.ttf");
    if (_i)
        fonts_skip_system_setup();
    Typesetter *typesetter = open_typesetter(NULL);
    const ShapedText *shaped = shape(typesetter, "A" PRIVATE_CHARACTER);
    ck_assert_ptr_eq(shaped->glyphs[0].face, shape(typesetter, "A")->glyphs[0].face);
    assert_contains(shaped->glyphs[1].face->file, "/installed/demo.ttf");
    ck_assert_uint_eq(shaped->glyphs[1].id, 5);
    ck_assert_str_eq(warning_of(typesetter), "");
}

/* Reading the installed fonts leaves a cache of them. */
TEST(text_that_the_bundled_fonts_cover_reads_no_others) {
    install_demo_font();
    fonts_skip_system_setup();
    Typesetter *typesetter = open_typesetter(NULL);
    for (int i = 0; i < SAMPLE_COUNT; i++)
        shape_as(typesetter, samples[i], (TextRequest){.max_width = 3});
    ck_assert(!g_file_test("cache", G_FILE_TEST_EXISTS));
    shape(typesetter, "東");
    ck_assert(g_file_test("cache", G_FILE_TEST_EXISTS));
}

TEST(a_missing_character_is_the_box_of_the_main_face) {
    Typesetter *typesetter = open_typesetter(NULL);
    const ShapedText *shaped = shape(typesetter, "東A");
    ck_assert_uint_eq(shaped->glyphs[0].id, 0);
    ck_assert_ptr_eq(shaped->glyphs[0].face, shaped->glyphs[1].face);
    ck_assert_float_eq(shaped->glyphs[1].x, 0.6F);
}

TEST(missing_characters_give_one_warning_in_any_order) {
    Typesetter *one = open_typesetter(NULL), *other = open_typesetter(NULL);
    shape(one, "東京");
    shape(one, "🗼 東");
    shape(other, "🗼京東");
    ck_assert_str_eq(warning_of(one), warning_of(other));
    assert_contains(warning_of(one), "3 characters");
    assert_contains(warning_of(one), "U+4EAC 京");
    assert_contains(warning_of(one), "install fonts-noto-cjk fonts-noto-color-emoji)");
}

TEST(no_package_is_advised_for_a_private_character) {
    Typesetter *typesetter = open_typesetter(NULL);
    shape(typesetter, PRIVATE_CHARACTER);
    assert_contains(warning_of(typesetter), "U+E123,");
    ck_assert_ptr_null(strstr(warning_of(typesetter), "apt install"));
}
