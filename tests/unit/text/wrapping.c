#include "samples.h"

static const char *wrapped(Typesetter *typesetter, const char *text, double width) {
    return shape_as(typesetter, text, (TextRequest){.wrap_width = width})->text;
}

TEST(lines_are_few_and_balanced) {
    static const struct {
        const char *text, *room_for, *shown;
    } cases[] = {
        {"San Francisco", "San Francisco.", "San Francisco"},
        {"San   Francisco", "San Francisco", "San\nFrancisco"},
        {"one two one two", "one two one .", "one two\none two"},
        {"Guinea-Bissau", "Guinea-Bis", "Guinea-\nBissau"},
        {"Liechtenstein", "Lie", "Liechtenstein"},
        {"in Liechtenstein or so", "Liecht", "in\nLiechtenstein\nor so"},
        {"St\u00A0John", "St", "St\u00A0John"},
        {"Rio\n\nSan Francisco", "Francisco.", "Rio\n\nSan\nFrancisco"},
        {"東京都庁", "東京都", "東京\n都庁"},
        {"서울특별시", "서울", "서울특별시"},
        {"ประเทศไทย", "ประเทศ.", "ประเทศ\nไทย"},
        {"חוף Mediterranean", "Mediterranean.", "חוף\n\u200FMediterranean"},
    };
    Typesetter *typesetter = open_typesetter(NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++)
        ck_assert_str_eq(
            wrapped(typesetter, cases[i].text, width_of(typesetter, cases[i].room_for)),
            cases[i].shown);
}

TEST(a_word_too_long_to_wrap_is_cut_on_request) {
    const ShapedText *shaped = shape_as(open_typesetter(NULL), "HH HHHHHHHHHH",
                                        (TextRequest){.wrap_width = 4, .max_width = 4});
    ck_assert_str_eq(shaped->text, "HH\nHHHH…");
    ck_assert(shaped->cut);
}

SEEDED_TEST(wrapping_keeps_every_word_and_the_width, 4) {
    seed_random(_i);
    Typesetter *typesetter = open_typesetter(NULL);
    static const char *const words[] = {"of", "Upper", "Newcastle", "la", "Тверь", "Río"};
    for (int round = 0; round < 50; round++) {
        const char *text = "San";
        for (int i = 0; i < round % 9; i++)
            text = text_of("%s %s", text, words[random_below(G_N_ELEMENTS(words))]);
        double width = random_between(5, 12);
        const ShapedText *shaped = shape_as(typesetter, text, (TextRequest){.wrap_width = width});
        ck_assert_double_le(shaped->advance, width);
        ck_assert_str_eq(g_strdelimit(keep(g_strdup(shaped->text), g_free), "\n", ' '), text);
    }
}
