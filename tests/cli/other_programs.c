/* What browsers, PDF viewers and screen readers need of our pictures. */
#include <libdeflate.h>

#include "cli/command.h"
#include "cli/image.h"
#include "cli/inputs.h"

#define RENDER "trellismap render in.csv --projection page --size 400x300 "
#define LIVE "--svg-text live "

TEST(two_svgs_share_only_the_names_of_groups_and_each_reference_stays_in_its_own) {
    write_file("in.csv", "name,x,y\nRoom 12,100,100\n");
    succeeds(RENDER "-o a.svg && sed -i s/12/21/ in.csv && " RENDER "-o b.svg && " RENDER
                    "--font 'DejaVu Sans' -o c.svg");
    ck_assert_str_eq(
        succeeds("grep -oh ' id=\"[^\"]*' a.svg b.svg c.svg | sort | uniq -d | cut -c6- | xargs")
            .out,
        "background in labelled-points labels\n");
    const char *svg = succeeds("cat a.svg").out;
    g_auto(GStrv) used = g_strsplit(succeeds("grep -o '#[^\")]*' a.svg").out, "\n", 0);
    ck_assert_uint_ge(g_strv_length(used), 6);
    for (char **reference = used; **reference; reference++)
        assert_contains(svg, text_of(" id=\"%s\"", *reference + 1));
}

TEST(the_styles_of_live_text_reach_nothing_outside_their_svg) {
    write_file("in.csv", "name,x,y\nOslo,100,100\n");
    succeeds(RENDER LIVE "-o a.svg && sed -i s/Oslo/Bern/ in.csv && " RENDER LIVE "-o b.svg");
    const char *own =
        succeeds("sed -n 's/^<svg.* class=\"\\([^\"]*\\).*/\\1/p' a.svg | tr -d '\\n'").out;
    const char *svg = succeeds("cat a.svg").out;
    ck_assert(*own && !strstr(succeeds("cat b.svg").out, own));
    assert_contains(svg, text_of("@font-face{font-family:'Noto Sans %s';", own));
    assert_contains(svg, text_of("font-family=\"'Noto Sans %s','Noto Sans',sans-serif\"", own));
    ck_assert_uint_eq(count_of(svg, "{"), 1 + count_of(svg, text_of("\n.%s", own)));
}

/* The content streams of a PDF. */
static const char *pdf_content(const char *path) {
    size_t size = 0;
    g_autofree char *pdf = NULL;
    ck_assert(g_file_get_contents(path, &pdf, &size, NULL));
    GString *content = g_string_new(NULL);
    struct libdeflate_decompressor *inflater = libdeflate_alloc_decompressor();
    static char stream[1 << 20];
    for (const char *at = pdf; (at = memmem(at, size - (size_t)(at - pdf), "stream\n", 7));) {
        at += 7;
        size_t read = 0, length = 0;
        if (!libdeflate_zlib_decompress_ex(inflater, at, size - (size_t)(at - pdf), stream,
                                           sizeof stream, &read, &length) &&
            !memchr(stream, 0, length))
            g_string_append_len(content, stream, (gssize)length);
    }
    libdeflate_free_decompressor(inflater);
    return keep(g_string_free(content, FALSE), g_free);
}

TEST(no_stroke_in_a_pdf_has_zero_length) {
    static const int counts[] = {300, 3000}; /* drawn by Cairo, and in bulk */
    for (size_t i = 0; i < G_N_ELEMENTS(counts); i++) {
        write_scatter("in.csv", 7, counts[i], 400, 300);
        succeeds(RENDER "-o map.pdf");
        const char *content = pdf_content("map.pdf");
        ck_assert_uint_gt(count_of(content, " l"), (size_t)counts[i] / 2);
        ck_assert(g_regex_match_simple("\\s(\\S+)\\s\\S+\\sm\\s\\1\\s\\S+\\sl\\s", content, 0, 0));
        ck_assert(
            !g_regex_match_simple("\\s(\\S+)\\s(\\S+)\\sm\\s\\1\\s\\2\\sl\\s", content, 0, 0));
    }
}

TEST(the_title_names_the_document) {
    write_file("in.csv", "name,x,y\nOslo,100,100\n");
    succeeds(RENDER "--title 'a) R&D <b> \\ c' -o a.pdf -o a.svg");
    assert_contains(succeeds("pdfinfo a.pdf").out, " a) R&D <b> \\ c\n");
    assert_contains(succeeds("head -3 a.svg").out, ">\n<title>a) R&amp;D &lt;b&gt; \\ c</title>");
    succeeds(RENDER LIVE "--title 'Zürich\n\xEF\xBF\xBF' --zoom 0-1 -o b.pdf -o b{z}.svg");
    assert_contains(succeeds("pdfinfo b.pdf").out, " Zürich \uFFFD\n");
    assert_contains(succeeds("head -3 b1.svg").out, "<title>Zürich \uFFFD</title>");
    succeeds(RENDER "-o c.pdf -o c.svg && ! grep '<title' c.svg && ! pdfinfo c.pdf | grep Title");
}

TEST(outlined_labels_carry_their_text) {
    write_file("in.csv", "name,x,y\n\"5\"\" <b>\nurl(#a)\",100,100\nOslo,300,200\n");
    succeeds(RENDER "-o map.svg && rsvg-convert map.svg -o svg.png");
    const char *svg = succeeds("cat map.svg").out;
    ck_assert_uint_eq(count_of(svg, "role=\"img\" aria-label="), 2);
    assert_contains(svg, "aria-label=\"5&quot; &lt;b&gt; url(#a)\"");
    assert_contains(svg, "aria-label=\"Oslo\"");
}

TEST(noncharacters_are_boxes_in_a_pdf) {
    write_file("in.csv", "name,x,y\na\xEF\xBF\xBF"
                         "b,100,50\nc\xEF\xB7\x90"
                         "d,100,150\n"
                         "e\xF0\x9F\xBF\xBE"
                         "f,100,250\n");
    assert_contains(succeeds(RENDER "-o map.pdf").err, "no font has 3 characters");
    const char *text = succeeds("pdftotext map.pdf -").out;
    assert_contains(text, "a\uFFFDb");
    assert_contains(text, "c\uFFFDd");
    assert_contains(text, "e\uFFFDf");
}

TEST(the_minus_sign_comes_from_the_font_of_the_digits) {
    write_file("in.csv", "name,x,y\n−15,100,100\n");
    succeeds(RENDER LIVE "-o map.pdf -o map.svg -o whole.png");
    ck_assert_uint_eq(count_of(succeeds("pdffonts map.pdf").out, "Noto"),
                      count_of(succeeds("pdffonts map.pdf").out, "NotoSans-Regular"));
    assert_contains(succeeds("pdftotext map.pdf -").out, "−15");
    const char *svg = succeeds("cat map.svg").out;
    assert_contains(svg, ">−15</text>");
    ck_assert_uint_eq(count_of(svg, "@font-face"), 1);
    succeeds("sed -n 's/.*base64,//; s/)}$//p' map.svg | base64 -d > subset.ttf");
    assert_contains(succeeds("fc-query -f '%%{charset}' subset.ttf").out, "2212");
    succeeds(RENDER "--font ./subset.ttf -o subset.png");
    ck_assert(same_bytes("subset.png", "whole.png"));
}

TEST(a_minus_sign_keeps_numbers_in_order_in_hebrew) {
    write_file("in.csv", "name,x,y\nאב 3−5,100,100\n");
    succeeds(RENDER "-o minus.png");
    write_file("in.csv", "name,x,y\nאב \u200E3\u20125,100,100\n");
    succeeds(RENDER "-o in-order.png");
    ck_assert(same_bytes("minus.png", "in-order.png"));
}

/* Of a name whose second line is short: whether that line's ink is on the right. */
static bool last_line_is_on_the_right(const char *name) {
    write_file("in.csv", text_of("name,x,y\n%s,100,150\n", name));
    succeeds(RENDER "--font-size 20 --wrap 60 --positions 4 -o map.png --placements out.csv");
    Area left = read_placements("out.csv").rows[0].box;
    left.top += 0.65 * (left.bottom - left.top);
    Area right = left;
    left.right = right.left = (left.left + left.right) / 2;
    Image picture = read_png("map.png");
    return text_ink_in(picture, right) > text_ink_in(picture, left);
}

TEST(wrapped_right_to_left_names_align_right) {
    ck_assert(!last_line_is_on_the_right("Amsterdam an"));
    ck_assert(last_line_is_on_the_right("האוניברסיטה אב"));
    ck_assert(last_line_is_on_the_right("المستشفيات 25"));
}

TEST(pictures_and_tiles_declare_srgb) {
    write_file("in.csv", "name,lon,lat\nOslo,10,60\n");
    succeeds("trellismap render in.csv -o map.png && trellismap tiles in.csv --zoom 0 -o tiles");
    succeeds("head -c 46 map.png | grep -aq sRGB && head -c 46 tiles/0/0/0.png | grep -aq sRGB");
}
