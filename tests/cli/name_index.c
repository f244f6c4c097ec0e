/* --index */
#include "cli/command.h"
#include "cli/page_texts.h"

/* Names them one under another, in the reverse of the order given. */
static void write_names(const char *names) {
    g_auto(GStrv) list = g_strsplit(names, "|", -1);
    g_autoptr(GString) csv = g_string_new("name,x,y\n");
    for (guint i = g_strv_length(list); i-- > 0;)
        g_string_append_printf(csv, "%s,%u,%u\n", list[i], i % 3, i);
    write_file("in.csv", csv->str);
}

static bool is_square(const char *text) {
    return g_regex_match_simple("^([0-9]+ )?[A-Z][0-9]+$", text, 0, 0);
}

/* The headings and names of the first page, joined by bars. */
static const char *listed(const char *environment, const char *options) {
    succeeds("%s trellismap render in.csv --index %s -o '{sheet}.svg'", environment, options);
    PageTexts page = read_page_texts("index-1.svg");
    GString *list = g_string_new(NULL);
    for (size_t i = 1; i < page.count; i++)
        if (!is_square(page.texts[i].text))
            g_string_append_printf(list, "%s%s", list->len ? "|" : "", page.texts[i].text);
    return keep(g_string_free(list, FALSE), g_free);
}

TEST(names_are_in_dictionary_order_whatever_the_locale) {
    write_names("9 Elms|10 Mile|Aalen|Ærø|ʻAiea|Århus|Azusa|de Kalb|Denver|Evora|Évry|Łódź|London|"
                "Newark|New York|'s-Hertogenbosch|Zürich|Αθήνα|Ёлкино|Жуков");
    const char *expected = "9 Elms|10 Mile|A|Aalen|Ærø|ʻAiea|Århus|Azusa|D|de Kalb|Denver|E|Evora|"
                           "Évry|L|Łódź|London|N|Newark|New York|S|'s-Hertogenbosch|Z|Zürich|"
                           "Α|Αθήνα|Е|Ёлкино|Ж|Жуков";
    ck_assert_str_eq(listed("LC_ALL=C", ""), expected);
    ck_assert_str_eq(listed("LC_ALL=sv_SE.UTF-8 LANGUAGE=sv", ""), expected);
}

TEST(a_language_brings_its_own_alphabet) {
    write_names("Åre|Arvika|Cheb|Hodonín|Ystad");
    ck_assert_str_eq(listed("", "--language sv"), "A|Arvika|C|Cheb|H|Hodonín|Y|Ystad|Å|Åre");
    ck_assert_str_eq(listed("", "--language cs"), "A|Åre|Arvika|H|Hodonín|Ch|Cheb|Y|Ystad");
}

/* A language, its names, and their index. */
static const char *const ALPHABETS[][3] = {
    {"da", "Aabybro|Ålsgårde|Aars|Ærø|Ähtäri|Ølby|Örebro|Ørum|Ans",
     "A|Ans|Æ|Ähtäri|Ærø|Ø|Ølby|Örebro|Ørum|Å|Aabybro|Ålsgårde|Aars"},
    {"nb", "Aas|Alta", "A|Alta|Å|Aas"},
    {"sv", "Öland|Ørland|Östra|Ærø", "Ä|Ærø|Ö|Öland|Ørland|Östra"},
    {"hu", "Öcs|Őr|Öt|Dzsida|Dorog|Csór", "Cs|Csór|D|Dorog|Dzs|Dzsida|Ö|Öcs|Őr|Öt"},
    {"tr", "İnegöl|iskele|İzmir|Isparta", "I|Isparta|İ|İnegöl|iskele|İzmir"},
    {"th", "ชลบุรี|เชียงใหม่|ชุมพร|เลย", "ช|ชลบุรี|ชุมพร|เชียงใหม่|ล|เลย"},
    {"en", "Acton|\u200EAmble|Ayr|\u200EBath|Bude", "A|Acton|\u200EAmble|Ayr|B|\u200EBath|Bude"},
};

SEEDED_TEST(letters_that_sort_as_one_have_one_heading, G_N_ELEMENTS(ALPHABETS)) {
    write_names(ALPHABETS[_i][1]);
    ck_assert_str_eq(listed("", text_of("--language %s", ALPHABETS[_i][0])), ALPHABETS[_i][2]);
}

TEST(a_name_too_long_for_its_column_loses_no_letter) {
    const char *word =
        "Taumatawhakatangihangakoauauotamateaturipukakapikimaungahoronukupokaiwhenua";
    write_names(text_of("Ely|%s by the Sea", word));
    g_autoptr(GString) list = g_string_new(listed("", "--max-width 80"));
    ck_assert_uint_gt(g_string_replace(list, "|", "", 0), 3);
    g_string_replace(list, " ", "", 0);
    ck_assert_str_eq(list->str, text_of("EElyT%sbytheSea", word));
}

static int compare_texts(const void *first, const void *second) {
    return strcmp(*(const char *const *)first, *(const char *const *)second);
}

/* Appends "NAME@REFERENCE" for each entry, and checks that no two texts meet. */
static void read_entries(const char *path, GPtrArray *entries) {
    PageTexts page = read_page_texts(path);
    g_autoptr(GString) name = g_string_new(NULL);
    const PageText *text = page.texts;
    while (text->box.top < page.texts->box.bottom)
        text++;
    for (; text < page.texts + page.count; text++) {
        ck_assert(!areas_overlap(text->box, text[-1].box, 1.5));
        ck_assert(text->box.left >= 19 && text->box.right <= 582 && text->box.bottom <= 402);
        if (is_square(text->text)) {
            g_ptr_array_add(entries, g_strdup_printf("%s@%s", name->str, text->text));
            g_string_truncate(name, 0);
        } else if (text->text[1]) {
            g_string_append(name, text->text);
            g_string_replace(name, " ", "", 0);
        }
    }
}

SEEDED_TEST(the_index_has_each_label_once_with_the_placements_sheet_and_square, 2) {
    succeeds("trellismap render \"$TMAP_SOURCE/gallery/data/us-large.csv\" --size 600x420 "
             "--margin 20 --halo 0 --zoom 1 --index %s -o '{sheet}.svg' --placements out.csv",
             _i ? "--sheets" : "");
    g_autoptr(GPtrArray) found = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GPtrArray) expected = g_ptr_array_new_with_free_func(g_free);
    int page = 1;
    for (; g_file_test(text_of("index-%d.svg", page), G_FILE_TEST_EXISTS); page++)
        read_entries(text_of("index-%d.svg", page), found);
    ck_assert_int_gt(page, 2);
    CsvTable table = read_csv("out.csv");
    for (size_t row = 0; row < table.rows; row++) {
        g_autoptr(GString) name = g_string_new(csv_text(table, row, "label"));
        g_string_replace(name, " ", "", 0);
        if (g_str_equal(csv_text(table, row, "status"), "placed"))
            g_ptr_array_add(expected,
                            g_strdup_printf("%s@%s%s%s", name->str,
                                            _i ? csv_text(table, row, "sheet") : "", _i ? " " : "",
                                            csv_text(table, row, "square")));
    }
    g_ptr_array_sort(found, compare_texts);
    g_ptr_array_sort(expected, compare_texts);
    ck_assert_uint_eq(found->len, expected->len);
    for (guint i = 0; i < found->len; i++)
        ck_assert_str_eq(found->pdata[i], expected->pdata[i]);
}

TEST(names_keep_off_the_letters_where_the_frame_fills_the_page) {
    write_file("in.csv", "name,x,y\nTop,50,19\nSide,19,60\n");
    succeeds("trellismap render in.csv --projection page --size 240x240 --index -o '{sheet}.svg'");
    PageTexts page = read_page_texts("1.svg");
    ck_assert(!areas_overlap(find_text(page, "Top")->box, find_text(page, "A")->box, 0));
    ck_assert_double_ge(find_text(page, "A")->box.top, 0);
    ck_assert_double_ge(find_text(page, "1")->box.left, 0);
}

TEST(an_index_needs_one_level_and_room_for_a_column) {
    write_names("Ely|Rye");
    assert_contains(fails("trellismap render in.csv --index --zoom 0-1 -o a.pdf").err, "one level");
    assert_contains(fails("trellismap render in.csv --index --size 80x300 -o a.pdf").err,
                    "too small for --index");
}
