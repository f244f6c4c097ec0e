/* Text as it reaches PDF and SVG. */
#include "cli/command.h"
#include "cli/image.h"
#include "cli/inputs.h"

#define ON_A_PAGE "trellismap render in.csv --projection page --size 400x300 "
#define LIVE "--svg-text live "

static void write_scripts(void) {
    write_file("in.csv", "name,x,y\nOffice,100,40\nתל אביב,100,90\nالقاهرة,100,140\n"
                         "दिल्ली,100,190\n\"Two lines\nof text\",100,250\n"
                         "חוף Med (1),250,60\nاسلام,250,140\nกรุงเทพ,250,220\n");
}

TEST(pdf_text_is_found_in_reading_order) {
    static const char *const names[] = {"Office", "תל אביב", "القاهرة", "اسلام", "दिल्ली", "กรุงเทพ"};
    write_scripts();
    succeeds(ON_A_PAGE "-o map.pdf");
    const char *text = succeeds("pdftotext map.pdf -").out;
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++)
        assert_contains(text, names[i]);
}

TEST(live_text_has_each_label_once_in_a_named_group) {
    write_scripts();
    succeeds(ON_A_PAGE LIVE "-o map.svg");
    const char *svg = succeeds("cat map.svg").out;
    ck_assert_uint_eq(count_of(svg, "<text "), 8);
    ck_assert_uint_eq(count_of(svg, ">Office</text>"), 1);
    ck_assert_uint_eq(count_of(svg, ">of text</tspan>"), 1);
    ck_assert_uint_eq(count_of(svg, "direction=\"rtl\""), 4);
    assert_contains(svg, "<g id=\"labels\"");
    assert_contains(svg, "paint-order=\"stroke\"");
    ck_assert_str_eq(succeeds("grep -o ' id=\"[^\"]*' map.svg | sort | uniq -d").out, "");
}

TEST(live_text_embeds_what_it_shows_of_each_font) {
    write_scripts();
    succeeds(ON_A_PAGE LIVE "-o map.svg");
    succeeds("grep \"^@font-face{font-family:'Noto Sans Hebrew \" map.svg | "
             "sed 's/.*base64,//; s/).*//' | base64 -d > hebrew.ttf");
    ck_assert_uint_lt(file_size("hebrew.ttf"), 5000);
    write_file("in.csv", "name,x,y\nאביב,100,90\n");
    succeeds(ON_A_PAGE "--font ./hebrew.ttf -o subset.png");
    succeeds(ON_A_PAGE "-o whole.png");
    ck_assert(same_bytes("subset.png", "whole.png"));
}

TEST(markup_in_live_text_stays_text) {
    write_file("in.csv", "name,x,y\n</text><b>R&D]]>,50,50\nurl(#a) surface5\xEF\xBF\xBF,50,150\n");
    succeeds(ON_A_PAGE LIVE "-o map.svg");
    succeeds("rsvg-convert map.svg -o svg.png");
    const char *svg = succeeds("cat map.svg").out;
    assert_contains(svg, ">&lt;/text&gt;&lt;b&gt;R&amp;D]]&gt;</text>");
    assert_contains(svg, ">url(#a) surface5");
}

TEST(live_text_gives_the_same_bytes_on_every_run) {
    write_scatter("in.csv", 7, 300, 400, 300);
    succeeds(ON_A_PAGE LIVE "--wrap 50 --threads 1 -o one.svg");
    succeeds(ON_A_PAGE LIVE "--wrap 50 --threads 4 -o first.pdf -o four.svg");
    ck_assert(same_bytes("one.svg", "four.svg"));
}

TEST(the_language_picks_glyph_forms) {
    write_file("in.csv", "name,x,y\nСубботица,100,100\n");
    succeeds(ON_A_PAGE "-o plain.png");
    succeeds(ON_A_PAGE "--language ru -o ru.png");
    succeeds(ON_A_PAGE LIVE "--language sr -o sr.png -o sr.svg");
    ck_assert(same_bytes("plain.png", "ru.png"));
    ck_assert(!same_bytes("plain.png", "sr.png"));
    assert_contains(succeeds("cat sr.svg").out, "xml:lang=\"sr\"");
    assert_contains(fails(ON_A_PAGE "--language Serbian -o no.png").err, "'Serbian'");
}

TEST(paper_sizes_are_exact) {
    write_cities("in.csv");
    succeeds("trellismap render in.csv --size A4-landscape -o a4.pdf -o a4.svg");
    assert_contains(succeeds("pdfinfo a4.pdf").out, "841.89 x 595.276 pts");
    assert_contains(succeeds("head -2 a4.svg").out, "width=\"297mm\" height=\"210mm\"");
    succeeds("trellismap render in.csv --size letter " LIVE "-o letter.svg");
    assert_contains(succeeds("head -2 letter.svg").out, "width=\"215.9mm\" height=\"279.4mm\"");
}

TEST(a_pdf_of_several_levels_has_a_bookmark_for_each) {
    write_cities("in.csv");
    succeeds("trellismap render in.csv --size 200x160 --zoom 0-2 -o levels.pdf");
    const char *outline = succeeds("pdftohtml -xml -stdout -i levels.pdf | grep '<item'").out;
    ck_assert_uint_eq(count_of(outline, "<item"), 3);
    assert_contains(outline, "page=\"3\"");
}

/* Names on a grid, the first the most important. */
static void write_grid(int count) {
    succeeds("awk 'BEGIN { print \"name,x,y,priority\"; for (i = 0; i < %d; i++) "
             "print \"g\" i \",\" i %% 30 \",\" int(i / 30) \",\" 9999 - i }' > in.csv",
             count);
}

static const char *live_labels(const char *options) {
    return succeeds("trellismap render in.csv " LIVE "--title Genes -o out.svg %s && "
                    "grep '>g[0-9]*</text>' out.svg",
                    options)
        .out;
}

TEST(a_label_style_changes_the_labels_alone) {
    write_grid(20);
    const char *labels = live_labels("--label-style italic --classes 9990,9995,9998 -o out.pdf");
    ck_assert_uint_eq(count_of(labels, "font-style=\"italic\""), 20);
    ck_assert_uint_eq(count_of(labels, "font-weight=\"700\""), 2);
    ck_assert_uint_eq(count_of(succeeds("cat out.svg").out, "font-style=\"italic\""), 20);
    const char *fonts = succeeds("pdffonts out.pdf").out;
    assert_contains(fonts, "NotoSans-Italic");
    assert_contains(fonts, "NotoSans-BoldItalic");
    assert_contains(fonts, "NotoSans-Regular");
    labels = live_labels("--label-style bold");
    ck_assert_uint_eq(count_of(labels, "font-weight=\"700\""), 20);
    ck_assert_uint_eq(count_of(labels, "italic"), 0);
    ck_assert_uint_eq(count_of(live_labels("--label-style bold-italic"),
                               "font-weight=\"700\" font-style=\"italic\""),
                      20);
}

SEEDED_TEST(regular_labels_are_alike_at_every_rank, 2) {
    static const char *const count_looks =
        "grep '>g[0-9]*</text>' out.svg | grep -oE '(font-size|font-weight|fill)=\"[^\"]*' | "
        "sort -u | wc -l";
    write_grid(900);
    const char *zoom = _i ? "--priority priority --zoom 1" : "--priority priority";
    live_labels(zoom);
    ck_assert_int_gt(g_ascii_strtoll(succeeds("%s", count_looks).out, NULL, 10), 3);
    live_labels(text_of("--label-style regular %s", zoom));
    ck_assert_str_eq(succeeds("%s", count_looks).out, "2\n");
}

TEST(only_a_chart_of_few_points_on_a_large_page_takes_larger_text) {
    static const struct {
        int points, size;
        const char *options;
    } cases[] = {{36, 18, ""},
                 {100, 14, ""},
                 {187, 11, "--size A2"},
                 {187, 18, "--extent 0,0,29,0.5"},
                 {36, 11, "--size 85x70mm"},
                 {36, 24, "--size A1"},
                 {36, 11, "--font-size 11"},
                 {36, 11, "--projection page"},
                 {36, 11, "--projection mercator"},
                 {36, 11, "--label-size 40x14"}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        write_grid(cases[i].points);
        assert_contains(live_labels(cases[i].options), text_of("font-size=\"%d\"", cases[i].size));
    }
}
