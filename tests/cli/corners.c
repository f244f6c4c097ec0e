/* Which labels get a leader corner, and how labelled markers stand out. */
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

/* On the corner's level arm, beyond the marker. */
static Rgb arm_colour(Image picture) {
    return pixel_at(picture, 104 * SCALE + 2, 100 * SCALE - 1);
}

static bool has_leader_corner(const char *other_rows, const char *options) {
    Rgb colour = arm_colour(draw(other_rows, text_of("--leader-color '#00ff00' %s", options)));
    return colour.green > 200 && colour.red < 100;
}

#define NAMED_NEAR "Beta,97,95,1,a\n"
#define NAMELESS_NEAR ",97,95,1,a\n"

TEST(a_corner_is_drawn_only_where_a_labelled_marker_is_near) {
    ck_assert(!has_leader_corner("", ""));
    ck_assert(!has_leader_corner("Beta,80,95,1,a\n", ""));
    ck_assert(has_leader_corner(NAMED_NEAR, ""));
    ck_assert(!has_leader_corner("Beta,100,100,1,a\n", ""));
}

TEST(an_unlabelled_marker_matters_only_if_it_looks_alike) {
    ck_assert(has_leader_corner(NAMELESS_NEAR, ""));
    ck_assert(has_leader_corner(NAMELESS_NEAR, "--color-by kind"));
    ck_assert(!has_leader_corner(NAMELESS_NEAR, "--point-size 1"));
    ck_assert(!has_leader_corner(NAMELESS_NEAR, "--point-color orange"));
    ck_assert(!has_leader_corner(NAMELESS_NEAR, "--point-color none"));
}

TEST(corners_can_be_asked_for_and_uniform_boxes_have_them) {
    ck_assert(has_leader_corner("", "--corners always"));
    ck_assert(!has_leader_corner(NAMED_NEAR, "--corners never"));
    ck_assert(has_leader_corner("", "--fit uniform"));
    ck_assert(has_leader_corner("", "--fit uniform --corners auto"));
    ck_assert(!has_leader_corner("", "--fit uniform --corners never"));
}

TEST(a_corner_is_fine_and_a_shade_of_its_text) {
    Image picture = draw("", "--corners always --text-color '#0000ff'");
    Rgb arm = arm_colour(picture);
    ck_assert_int_eq(arm.blue, 255);
    ck_assert_int_eq(arm.red, 64);
    ck_assert_int_eq(arm.green, 64);
    ck_assert_int_eq(pixel_at(picture, 104 * SCALE + 2, 100 * SCALE + 1).red, 255);
    ck_assert_int_eq(pixel_at(picture, 104 * SCALE + 2, 100 * SCALE - 4).red, 255);
}

TEST(a_rival_beyond_the_antimeridian_matters) {
    write_file("kept.csv", "label,position\nAlpha,NW\n");
    const char *tiles = "trellismap tiles in.csv --dots all --from kept.csv --placements out.csv "
                        "--point-color navy --marker-color navy";
    write_file("in.csv", "name,lon,lat\nAlpha,179,0\n,-177,7\n");
    succeeds("%s -o auto && %s -o always --corners always", tiles, tiles);
    ck_assert_str_eq(read_placements("out.csv").rows[0].position, "NW");
    ck_assert(same_bytes("auto/0/0/0.png", "always/0/0/0.png"));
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
