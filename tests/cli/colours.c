/* Named palettes, many categories, shapes, opacity and the legend's place. */
#include "cli/command.h"
#include "cli/image.h"

#define RENDER "trellismap render in.csv -o map.png "
#define PAGE RENDER "--size 400x300 --projection page --no-legend --point-size 4 --marker-size 4 "
#define SVG "trellismap render in.csv -o map.svg --svg-text live "

static int colour_in(Image image, int x, int y) {
    Rgb colour = pixel_at(image, x, y);
    return colour.red << 16 | colour.green << 8 | colour.blue;
}

static int colour_at(int x, int y) {
    return colour_in(read_png("map.png"), x, y);
}

/* The legend's texts in map.svg, each followed by a bar. */
static const char *legend_texts(void) {
    return succeeds("sed -n '/id=\"[^\"]*legend\"/,/<\\/g>/p' map.svg | sed 's/<[^>]*>//g' | grep "
                    ". | tr '\\n' '|'")
        .out;
}

/* The box round the pixels of one colour. */
typedef struct {
    int left, top, right, bottom, count;
} Patch;

static Patch patch_of(int colour) {
    Image image = read_png("map.png");
    Patch patch = {image.width, image.height, 0, 0, 0};
    for (int y = 0; y < image.height; y++)
        for (int x = 0; x < image.width; x++)
            if (colour_in(image, x, y) == colour)
                patch = (Patch){MIN(patch.left, x), MIN(patch.top, y), MAX(patch.right, x), y,
                                patch.count + 1};
    return patch;
}

TEST(a_named_colour_stays_when_another_category_is_absent) {
    write_file("in.csv", "name,x,y,kind\nA,100,100,low\nB,200,100,\"a, b\"\nC,300,100,odd\n");
    const char *palette = "--color-by kind --palette 'gone=lime, low = red,\"a, b\"=blue'";
    assert_contains(succeeds(PAGE "%s", palette).err, "odd=orange");
    ck_assert_int_eq(colour_at(100, 100), 0xFF0000);
    ck_assert_int_eq(colour_at(200, 100), 0x0000FF);
    ck_assert_int_eq(colour_at(300, 100), 0x9A9A9A);
    succeeds(SVG "%s --legend-title Sort", palette);
    ck_assert_str_eq(legend_texts(), "Sort|low|a, b|odd|");
}

TEST(a_bad_palette_shows_a_right_one) {
    write_file("in.csv", "name,x,y,kind\nA,1,1,a\n");
    static const char *const bad[] = {"a=rde", "a:red", "=red", "a=", "red,,blue", "..."};
    for (size_t i = 0; i < G_N_ELEMENTS(bad); i++)
        assert_contains(fails(PAGE "--color-by kind --palette '%s'", bad[i]).err, "Up=red");
    assert_contains(fails(PAGE "--color-by kind --palette a=red,a=blue").err, "twice");
    assert_contains(fails(PAGE "--text-color mach").err, "or match");
}

TEST(grey_lies_under_colours_even_when_it_is_rare) {
    write_file("in.csv", "name,x,y,kind\nA,9,9,up\n,100,100,up\n,200,100,up\n,100,100,no\n");
    succeeds(PAGE "--color-by kind --shape-by kind --palette no=grey,up=red");
    ck_assert_int_eq(colour_at(100, 100), 0xFF0000);
}

static void write_clusters(const char *prefix, int count) {
    g_autoptr(GString) rows = g_string_new("name,x,y,kind\nA,12,280,");
    g_string_append_printf(rows, "%s0\n", prefix);
    for (int i = 5 * count - 1; i >= 0; i--)
        g_string_append_printf(rows, ",%d,%d,%s%d\n", 12 + i / 5 * 12 + i % 5 / 4, 20 + i % 5 * 20,
                               prefix, i / 5);
    write_file("in.csv", rows->str);
}

SEEDED_TEST(thirty_clusters_are_distinct_and_in_natural_order, 2) {
    write_clusters(_i ? "c" : "", 30);
    succeeds(PAGE "--color-by kind --theme %s", _i ? "dark" : "light");
    Image image = read_png("map.png");
    for (int i = 0; i < 30; i++)
        for (int k = 0; k < i; k++) {
            Rgb a = pixel_at(image, 12 + 12 * i, 20), b = pixel_at(image, 12 + 12 * k, 20);
            ck_assert_int_gt(abs(a.red - b.red) + abs(a.green - b.green) + abs(a.blue - b.blue),
                             40);
        }
    succeeds(SVG "--color-by kind");
    assert_contains(legend_texts(), _i ? "|c1|c2|c3|" : "|8|9|10|11|");
}

SEEDED_TEST(a_short_palette_alternates_over_bands, 2) {
    write_clusters(_i ? "chr" : "", 22);
    assert_contains(succeeds(PAGE "--color-by kind --palette red,blue").err, "repeat");
    Image image = read_png("map.png");
    for (int i = 0; i < 22; i++)
        ck_assert_int_eq(colour_in(image, 12 + 12 * i, 20), i % 2 ? 0x0000FF : 0xFF0000);
}

TEST(a_palette_repeats_when_asked) {
    write_file("in.csv", "name,x,y,kind\nA,100,100,1\nB,300,100,2\nC,200,100,3\n");
    succeeds(PAGE "--color-by kind --palette red,blue,...");
    ck_assert_int_eq(colour_at(200, 100), 0xFF0000);
    ck_assert_int_eq(colour_at(300, 100), 0x0000FF);
}

TEST(matching_text_is_darkened_only_if_it_must_be) {
    write_file("in.csv", "name,x,y,kind\nHHH,100,100,a\nHHH,100,200,b\n");
    succeeds(PAGE "--color-by kind --palette navy,yellow --text-color match --font-size 40");
    ck_assert_int_gt(patch_of(0x000080).count, 200);
    ck_assert_int_lt(patch_of(0xFFFF00).count, 60);
    ck_assert_int_gt(patch_of(0x7A7A00).count, 200);
}

TEST(shapes_have_equal_areas_and_true_radii) {
    write_file("in.csv", "name,x,y,kind,v\nA,100,100,a,1\nB,200,100,b,1\nC,300,100,c,1\nD,100,200,"
                         "d,1\nE,200,200,e,1\nF,300,200,f,1\n");
    succeeds(RENDER "--size 400x300 --projection page --no-legend --size-by v --max-marker-size 30 "
                    "--text-color none --color-by kind --shape-by kind --placements out.csv "
                    "--palette '#f00,#f10,#f20,#f30,#f40,#f50'");
    for (int i = 0; i < 6; i++)
        ck_assert_double_eq_tol(patch_of(0xFF0000 + 0x1100 * i).count, G_PI * 30 * 30, 300);
    double radius = row_labelled(read_placements("out.csv"), "B")->radius;
    ck_assert_double_eq_tol(radius, 46.65, 0.05);
    ck_assert_double_eq_tol(100 - patch_of(0xFF1100).top, radius, 3);
}

TEST(one_column_has_one_legend_of_what_is_in_the_frame) {
    write_file("in.csv",
               "name,x,y,kind,sex,v\nA,1,1,a,f,3\nB,2,2,b,m,870\nC,9,9,c,x,5000\nD,9,8,,,1\n");
    succeeds(SVG "--extent 0,0,3,3 --color-by kind --shape-by kind");
    ck_assert_str_eq(legend_texts(), "kind|a|b|");
    succeeds(SVG "--extent 0,0,3,3 --color-by kind --shape-by sex --size-by v");
    ck_assert_str_eq(legend_texts(), "kind|a|b|sex|f|m|v|800|400|100|3|");
    write_clusters("c", 8);
    assert_contains(fails(SVG "--shape-by kind").err, "8 categories for 7 shapes");
}

SEEDED_TEST(an_axis_and_the_legend_write_a_number_alike, 2) {
    const char *zeros = _i ? "0000000" : "0000", *greatest = _i ? ">80M<" : ">80,000<";
    write_file("in.csv", text_of("name,a,v\nA,1,0\nB,2,4%s\nC,3,8%s\n", zeros, zeros));
    succeeds(SVG "--x a --y v --size-by v");
    ck_assert_str_eq(succeeds("grep -o '>80[M,0]*<' map.svg | tr -d '\\n'").out,
                     text_of("%s%s", greatest, greatest));
}

TEST(translucent_markers_add_up) {
    write_file("in.csv", "name,x,y\nA,9,9\n,100,100\n,200,100\n,200,100\n");
    succeeds(PAGE "--point-color black --opacity 0.5");
    ck_assert_double_eq_tol(colour_at(100, 100) & 0xFF, 127, 2);
    ck_assert_double_eq_tol(colour_at(200, 100) & 0xFF, 63, 2);
}

/* Only the legend is red: the one point of that kind has a label, and so the marker's colour. */
static Patch swatch_with(const char *options) {
    write_file("in.csv",
               "name,a,b,kind\nA,0,0,first kind\nB,9,9,other\nC,0,9,other\nD,5,5,other\n");
    succeeds(RENDER "--x a --y b --color-by kind --palette red,blue --marker-color black "
                    "--placements out.csv %s",
             options);
    Patch swatch = patch_of(0xFF0000);
    ck_assert_int_gt(swatch.count, 10);
    return swatch;
}

static const PlacementRow *placed(const char *label) {
    return row_labelled(read_placements("out.csv"), label);
}

TEST(the_legend_goes_where_it_is_asked) {
    Patch top = swatch_with("--size 500x300 --legend top --title Title");
    ck_assert(top.top > 30 && top.bottom < placed("B")->y && placed("B")->x > 440);
    Patch bottom = swatch_with("--size 500x300 --legend bottom --caption Source");
    ck_assert(bottom.top > placed("A")->y + 30 && bottom.bottom < 275);
    Patch inside = swatch_with("--size 500x300 --legend inside");
    ck_assert(inside.left > placed("D")->x && inside.right < placed("B")->x &&
              inside.top > placed("D")->y);
}

TEST(a_narrow_page_keeps_its_width_unless_asked) {
    Patch usual = swatch_with("--size 85x70mm --dpi 96");
    ck_assert_int_lt(usual.bottom, 30);
    double wide = placed("B")->x;
    swatch_with("--size 85x70mm --legend right");
    ck_assert_double_lt(placed("B")->x, wide - 40);
}

static const char *const SCALES[] = {"", "--theme dark", "--palette navy,lightgrey,red",
                                     "--palette white,black"};

SEEDED_TEST(no_value_looks_like_no_value_on_the_ramp, G_N_ELEMENTS(SCALES)) {
    g_autoptr(GString) csv = g_string_new("name,x,y,change\n,20,60,\n");
    for (int i = 0; i <= 20; i++)
        g_string_append_printf(csv, ",%d,20,%d.5\n", 20 + 15 * i, i - 10);
    write_file("in.csv", csv->str);
    succeeds("trellismap render in.csv --projection page --size 400x100 --color-by change "
             "--no-legend --point-size 4 %s -o out.png",
             SCALES[_i]);
    Image picture = read_png("out.png");
    Rgb missing = pixel_at(picture, 20, 60);
    for (int i = 0; i <= 20; i++) {
        Rgb value = pixel_at(picture, 20 + 15 * i, 20);
        ck_assert_int_gt(abs(value.red - missing.red) + abs(value.green - missing.green) +
                             abs(value.blue - missing.blue),
                         60);
    }
}
