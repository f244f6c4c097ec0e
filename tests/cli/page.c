/* Margins, and what grows with the paper. */
#include <math.h>

#include "cli/command.h"
#include "cli/image.h"

#define MM (96 / 25.4)
#define TOWNS "name,lon,lat,kind\nBern,7.45,46.95,a\nChur,9.53,46.85,b\nBasel,7.59,47.56,a\n"
#define RENDER "trellismap render in.csv -o out.png "
#define TEXTS "--title Title --subtitle Subtitle --caption Caption --color-by kind "
#define CHART "--projection none --x lon --y lat "

static bool is_blank(Image picture, int x, int y) {
    return picture.pixels[y * picture.width + x] == 0xFFFFFFFF;
}

/* The bounds of all that is drawn, in pixels. */
static Area ink_of(Image picture) {
    Area ink = {INFINITY, INFINITY, -INFINITY, -INFINITY};
    for (int y = 0; y < picture.height; y++)
        for (int x = 0; x < picture.width; x++)
            if (!is_blank(picture, x, y))
                ink = (Area){MIN(ink.left, x), MIN(ink.top, y), MAX(ink.right, x + 1), y + 1};
    return ink;
}

/* The least room between the ink and an edge. */
static double margin_with(const char *options) {
    write_file("in.csv", TOWNS);
    succeeds(RENDER "%s", options);
    Image picture = read_png("out.png");
    Area ink = ink_of(picture);
    return MIN(MIN(ink.left, ink.top), MIN(picture.width - ink.right, picture.height - ink.bottom));
}

SLOW_TEST(paper_has_a_margin_and_pixels_and_figures_have_none, 1) {
    static const struct {
        const char *size;
        double mm;
    } cases[] = {
        {"A4", 10},     {"297x210mm", 10},    {"A3", 12},     {"148x210mm", 8},
        {"800x600", 0}, {"A4 --margin 0", 0}, {"85x70mm", 0}, {"800x600 --margin 1in", 25.4}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++)
        ck_assert_double_eq_tol(
            margin_with(text_of("--basemap world --extent 6,45,11,48 --size %s", cases[i].size)),
            cases[i].mm * MM, 1.5);
}

static const char *const FIGURES[] = {
    "--basemap world",
    "--graticule --scale-bar " TEXTS,
    "--graticule --extent 6,46,11,48 --color-by kind --legend top",
    "--graticule --zoom 1 --color-by kind --legend bottom",
    "--graticule --zoom 2 --center 7.5,47 " TEXTS "--legend inside",
    CHART TEXTS,
    CHART "--x-range 7,10 --x-format '%.9f' --zoom 1",
    CHART "--no-axes",
    "--x kind --y lat",
};

SEEDED_TEST(nothing_is_drawn_in_the_margin, G_N_ELEMENTS(FIGURES)) {
    ck_assert_double_ge(margin_with(text_of("--size 500x400 --margin 40 %s", FIGURES[_i])), 39);
}

TEST(a_margin_that_cannot_be_had_is_refused) {
    write_file("in.csv", TOWNS);
    assert_contains(fails(RENDER "--size A6 --margin 6cm").err, "--margin");
    assert_contains(fails(RENDER "--projection page --x lon --y lat --margin 5").err, "--margin");
    succeeds("trellismap place in.csv --projection page --x lon --y lat --size A4 -o out.csv");
    ck_assert_double_eq(read_placements("out.csv").rows->x, 7.45);
}

TEST(in_print_the_texts_lie_against_a_slim_frame) {
    write_file("in.csv", TOWNS);
    succeeds(RENDER "--size A4 --graticule --extent 5,46.5,11,47.7 --map-scale 1:2600000 " TEXTS
                    "--legend bottom");
    Area ink = ink_of(read_png("out.png"));
    /* The frame is about 210 high, on a page of 1123. */
    ck_assert_double_lt(ink.bottom - ink.top, 400);
}

/* Of the first text in a layer of a picture. */
static double size_in(const char *layer, const char *options) {
    succeeds("trellismap render in.csv -o out.svg --svg-text live " TEXTS "%s", options);
    const char *group = strstr(read_file("out.svg", NULL), text_of("%s\"", layer));
    ck_assert_ptr_nonnull(group);
    return g_ascii_strtod(strstr(group, "font-size=\"") + strlen("font-size=\""), NULL);
}

TEST(the_title_and_legend_grow_with_paper_alone) {
    write_file("in.csv", TOWNS);
    double title = size_in("titles", "--size A4"), legend = size_in("legend", "--size A4");
    ck_assert_double_eq_tol(size_in("titles", "--size A0"), 4 * title, 0.1);
    ck_assert_double_eq_tol(size_in("legend", "--size A0 --font-size 11"), 2 * legend, 0.1);
    ck_assert_double_eq(size_in("titles", "--size 4000x3000"), title);
    ck_assert_double_eq_tol(size_in("titles", "--size A0 --title-size 30pt"), 40, 0.01);
    assert_contains(succeeds(RENDER "--size A6 --title T --title-size 200").err, "--title-size");
}

static double radius_with(const char *options) {
    succeeds("trellismap place in.csv -o out.csv --font-size 11 %s", options);
    return read_placements("out.csv").rows->radius;
}

TEST(markers_grow_on_a_poster) {
    write_file("in.csv", TOWNS);
    double usual = radius_with("");
    ck_assert_double_eq(radius_with("--size A3"), usual);
    ck_assert_double_eq(radius_with("--size 4000x3000"), usual);
    ck_assert_double_gt(radius_with("--size A0"), 1.5 * usual);
    ck_assert_double_eq(radius_with("--size A0 --marker-size 2"), 2);
}

/* The first and last rows that hold a strong red. */
static Area red_rows(Image picture) {
    Area rows = {.top = INFINITY};
    for (int y = 0; y < picture.height; y++) {
        for (int x = 0; x < picture.width; x++) {
            Rgb colour = pixel_at(picture, x, y);
            if (colour.red > 240 && colour.green < 60)
                rows = (Area){.top = MIN(rows.top, y), .bottom = y};
        }
    }
    return rows;
}

TEST(the_title_sits_just_above_the_frame) {
    write_file("in.csv", "name,lon,lat\n,0,0\n");
    const char *map = RENDER "--size A4 --projection equirectangular --extent -4,-1,4,1 "
                             "--title Title --text-color red --placements out.csv";
    succeeds("%s", map);
    double frame_top = read_placements("out.csv").rows->y - 190 * MM / 8;
    double gap = frame_top - red_rows(read_png("out.png")).bottom;
    ck_assert_msg(gap > 4 && gap < 20, "%g", gap);
}

/* Of the most important of many points, which lies apart from the rest. */
static Rgb marker_among(int count, const char *columns) {
    g_autoptr(GString) rows = g_string_new(NULL);
    g_string_printf(rows, "name,%s\nFirst,0,0\n", columns);
    for (int i = 1; i < count; i++)
        g_string_append_printf(rows, ",%d,%d\n", 5 + i % 30, 5 + i / 100);
    write_file("in.csv", rows->str);
    succeeds(RENDER "--size 300x200 --marker-size 4 --placements out.csv");
    const PlacementRow *first = row_labelled(read_placements("out.csv"), "First");
    return pixel_at(read_png("out.png"), (int)first->x, (int)first->y);
}

TEST(markers_keep_their_hue_however_many_there_are) {
    for (int count = 3; count <= 3000; count *= 1000) {
        Rgb on_map = marker_among(count, "lon,lat"), in_chart = marker_among(count, "x,y");
        ck_assert_int_gt(on_map.red, 2 * on_map.blue);
        ck_assert_int_gt(in_chart.blue, 2 * in_chart.red);
    }
}

TEST(over_a_base_map_dots_are_not_blue_and_bury_no_named_bubble) {
    write_file("in.csv", "name,lon,lat,n\nCity,10,50,100\n,10,50,20\n,12,51,20\n");
    succeeds(RENDER "--size 400x300 --basemap world --size-by n --placements out.csv");
    const PlacementRow *rows = read_placements("out.csv").rows;
    Image picture = read_png("out.png");
    Rgb city = pixel_at(picture, (int)rows[0].x, (int)rows[0].y),
        dot = pixel_at(picture, (int)rows[2].x, (int)rows[2].y);
    ck_assert_int_gt(city.red, 2 * city.blue);
    ck_assert_int_gt(dot.red, dot.blue);
    ck_assert_int_lt(dot.red, 200);
}
