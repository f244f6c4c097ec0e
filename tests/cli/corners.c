/* Which labels get a leader corner, and how labelled markers stand out. */
#include <math.h>

#include "cli/command.h"
#include "cli/image.h"

enum { SCALE = 4 };

/* "Alpha" is to the north-east of 100,100. */
static Image draw(const char *other_rows, const char *options) {
    write_file("in.csv", text_of("name,x,y,priority,kind\nAlpha,100,100,9,a\n%s", other_rows));
    write_file("kept.csv", "label,position\nAlpha,NE\n");
    succeeds("trellismap render in.csv -o map.png --projection page --size 300x200 --dpi 384 "
             "--no-legend --from kept.csv --placements out.csv %s",
             options);
    ck_assert_str_eq(read_placements("out.csv").rows[0].position, "NE");
    return read_png("map.png");
}

typedef struct {
    int count;
    double nearest; /* to the point */
    Area bounds;
} Ink;

static Ink green_ink(const char *other_rows, const char *options) {
    Image picture = draw(other_rows, text_of("--leader-color '#00ff00' %s", options));
    Ink ink = {0, INFINITY, {INFINITY, INFINITY, 0, 0}};
    for (int y = 0; y < picture.height; y++) {
        for (int x = 0; x < picture.width; x++) {
            Rgb colour = pixel_at(picture, x, y);
            if (colour.green < 200 || colour.red > 100)
                continue;
            double across = (x + 0.5) / SCALE, down = (y + 0.5) / SCALE;
            ink = (Ink){ink.count + 1,
                        fmin(ink.nearest, hypot(across - 100, down - 100)),
                        {fmin(ink.bounds.left, across), fmin(ink.bounds.top, down),
                         fmax(ink.bounds.right, across), fmax(ink.bounds.bottom, down)}};
        }
    }
    return ink;
}

static bool has_leader_corner(const char *other_rows, const char *options) {
    return green_ink(other_rows, options).count > 0;
}

TEST(a_clear_label_has_no_corner_unless_asked) {
    ck_assert(!has_leader_corner("", ""));
    ck_assert(!has_leader_corner("Beta,97,95,1,a\n", ""));
    ck_assert(has_leader_corner("", "--corners always"));
}

TEST(labels_that_may_be_doubtful_have_corners_unless_refused) {
    ck_assert(has_leader_corner("", "--fit uniform"));
    ck_assert(has_leader_corner("", "--clarity none"));
    ck_assert(!has_leader_corner("", "--fit uniform --corners never"));
    /* A label that is placed by hand stays, though a rival is as near to it. */
    ck_assert(has_leader_corner("Beta,110,101.6,1,a\n", "--marker-size 1"));
    ck_assert(!has_leader_corner("Beta,110,106,1,a\n", "--marker-size 1"));
}

SEEDED_TEST(a_corner_lies_in_the_box_and_clear_of_the_marker, 3) {
    Ink ink = green_ink("", (const char *[]){"--corners always", "--fit uniform",
                                             "--corners always --marker-size 9"}[_i]);
    const PlacementRow *row = read_placements("out.csv").rows;
    ck_assert_double_gt(ink.nearest, row->radius + 0.3);
    ck_assert(ink.bounds.left >= row->box.left && ink.bounds.bottom <= row->box.bottom);
    ck_assert_double_eq_tol(ink.bounds.left, row->text_box.left, 1.5);
    ck_assert_double_eq_tol(ink.bounds.right - ink.bounds.left, 5.5, 1);
}

TEST(a_corner_is_a_shade_of_its_text) {
    Area arms = green_ink("", "--corners always").bounds;
    Image picture = draw("", "--corners always --text-color '#0000ff'");
    int palest_of_arm = 255;
    for (int y = -2; y <= 2; y++)
        palest_of_arm = MIN(
            palest_of_arm,
            pixel_at(picture, (int)(arms.left * SCALE) + 4, (int)(arms.bottom * SCALE) + y).red);
    ck_assert_int_eq(palest_of_arm, 64);
}

SEEDED_TEST(where_colours_are_shared_only_labelled_markers_are_outlined, 2) {
    write_file("in.csv", "name,x,y,v,kind\nAlpha,100,100,1,a\n,200,100,1,a\n");
    succeeds("trellismap render in.csv -o map.png --projection page --size 300x200 --dpi 384 "
             "--no-legend --color-by kind --palette red %s",
             _i ? "--size-by v --max-marker-size 8" : "--marker-size 8 --point-size 8");
    Image picture = read_png("map.png");
    for (int x = 100; x <= 200; x += 100) {
        Rgb middle = pixel_at(picture, x * SCALE, 100 * SCALE);
        Rgb edge = pixel_at(picture, x * SCALE, 108 * SCALE - 1);
        ck_assert(middle.red == 255 && middle.green == 0 && middle.blue == 0);
        ck_assert_int_eq(edge.red, x == 100 ? 0x11 : 255);
    }
}

TEST(a_crowd_of_small_bubbles_does_not_bury_a_labelled_one) {
    g_autoptr(GString) csv = g_string_new("name,x,y,v,kind\nAlpha,100,100,900,a\n");
    for (int i = 0; i < 50 * 50; i++)
        g_string_append_printf(csv, ",%d,%d,1,b\n", 75 + i % 50, 75 + i / 50);
    write_file("in.csv", csv->str);
    succeeds("trellismap render in.csv -o map.png --projection page --size 300x200 --no-legend "
             "--color-by kind --palette red,blue --size-by v");
    ck_assert_int_eq(pixel_at(read_png("map.png"), 100, 100).red, 255);
}
