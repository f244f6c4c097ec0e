#include "base/error.h"
#include "base/nearest.h"
#include "base/resources.h"
#include "support/support.h"

static const char *nearest(const char *typed) {
    const char *names[] = {"x", "label", "label-size", "priority", "projection"};
    return nearest_name(typed, names, G_N_ELEMENTS(names));
}

TEST(typos_and_prefixes_suggest_the_nearest_name) {
    ck_assert_pstr_eq(nearest("lable"), "label");
    ck_assert_pstr_eq(nearest("labelsize"), "label-size");
    ck_assert_pstr_eq(nearest("PRIORTY"), "priority");
    ck_assert_pstr_eq(nearest("proj"), "projection");
    ck_assert_pstr_eq(nearest("X"), "x");
}

TEST(unrelated_text_finds_no_name) {
    ck_assert_ptr_null(nearest("colour"));
    ck_assert_ptr_null(nearest("q"));
    ck_assert_ptr_null(nearest(""));
    ck_assert_ptr_null(nearest(keep(g_strnfill(500, 'l'), g_free)));
}

SEEDED_TEST(a_long_message_is_cut_between_characters, 3) {
    g_autoptr(GString) text = g_string_new_len("ab", _i);
    for (int i = 0; i < 1000; i++)
        g_string_append(text, "東");
    Error error;
    fail_input(&error, "in.csv", 7, "%s", text->str);
    ck_assert(g_utf8_validate(tmap_error_message(&error), -1, NULL));
    ck_assert(g_str_has_suffix(tmap_error_message(&error), "東..."));
    ck_assert_str_eq(tmap_error_file(&error), "in.csv");
    ck_assert_int_eq(tmap_error_line(&error), 7);
}

TEST(a_missing_resource_says_what_to_set) {
    Error error;
    ck_assert_ptr_nonnull(keep(resource_path("data/us-cities.csv", &error), g_free));
    ck_assert_ptr_null(resource_path("data/absent.csv", &error));
    assert_contains(error.message, "TRELLISMAP_DATA");
    ck_assert_ptr_null(tmap_error_file(&error));
}

TEST(the_nearest_name_passes_over_null_entries) {
    const char *const names[] = {NULL, "render", NULL};
    ck_assert_pstr_eq(nearest_name("rendr", names, 3), "render");
    ck_assert_ptr_null(nearest_name("", names, 1));
}
