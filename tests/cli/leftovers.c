/* What an earlier run left beside the pictures, or after them. */
#include "cli/command.h"
#include "cli/inputs.h"

#define RENDER "trellismap render in.csv --size 300x200 "
#define ATLAS "trellismap render in.csv --size 400x300 --sheets "

SEEDED_TEST(drawing_over_a_png_removes_our_side_files, 2) {
    const char *name = _i ? "map" : "map.png";
    write_cities("in.csv");
    succeeds(RENDER "--format png --world-file -o %s", name);
    const char *all = folder_listing();
    ck_assert_ptr_null(
        strstr(succeeds(RENDER "--format png --world-file -o %s", name).err, ".aux"));
    ck_assert_str_eq(folder_listing(), all);
    assert_contains(succeeds(RENDER "--format png -o %s", name).err, "removed");
    ck_assert_str_eq(folder_listing(), text_of("in.csv %s", name));
}

TEST(so_does_a_picture_of_a_difference) {
    write_cities("in.csv");
    succeeds(RENDER "--world-file -o d.png && " RENDER "-o a.png");
    succeeds("trellismap diff a.png a.png -o d.png");
    ck_assert_str_eq(folder_listing(), "a.png d.png in.csv");
}

TEST(side_files_of_others_stay_with_a_warning) {
    write_cities("in.csv");
    succeeds(RENDER "-o map.png");
    write_file("map.pgw", "1\n0\n0\n-1\n5\n50\n");
    write_file("map.wld", "1\n0\n0\n-1\n5\n50\n");
    assert_contains(succeeds(RENDER "-o map.png").err, "fit it: map.pgw, map.wld\n");

    succeeds("rm map.wld && " RENDER "--world-file -o map.png && gdalinfo -stats map.png");
    assert_contains(succeeds(RENDER "-o map.png").err, "fit it: map.png.aux.xml\n");
    ck_assert_str_eq(folder_listing(), "in.csv map.png map.png.aux.xml");
}

TEST(a_run_that_fails_removes_nothing) {
    write_cities("in.csv");
    succeeds(RENDER "--world-file --zoom 0-2 -o 'z{z}.png'");
    const char *all = folder_listing();
    fails(RENDER "--zoom 0-1 -o 'z{z}.png' --stats /dev/full");
    ck_assert_str_eq(folder_listing(), all);
}

TEST(a_smaller_atlas_removes_the_further_sheets_in_every_format) {
    write_scatter("in.csv", 1, 200, 400, 300);
    const char *outputs = "-o 'a-{sheet}.png' -o 'a-{sheet}.svg' -o 'a-{sheet}.pdf'";
    succeeds(ATLAS "--zoom 1 %s", outputs);
    const char *fewer = folder_listing();
    succeeds(ATLAS "--zoom 2 --index %s && test -f a-9.pdf && test -f a-index-2.svg", outputs);
    succeeds(ATLAS "--zoom 1 %s", outputs);
    ck_assert_str_eq(folder_listing(), fewer);
}

static const char *const CHANGES[] = {"echo mine > z2.svg", "echo '<!-- mine -->' >> z2.svg",
                                      "touch -d tomorrow z2.svg", "chmod a-w z2.svg",
                                      "mv z2.svg mine && ln -s mine z2.svg"};

SEEDED_TEST(a_picture_that_may_be_the_users_stays_with_a_warning, G_N_ELEMENTS(CHANGES)) {
    write_cities("in.csv");
    succeeds(RENDER "--zoom 0-2 -o 'z{z}.svg' && %s", CHANGES[_i]);
    assert_contains(succeeds(RENDER "--zoom 0-1 -o 'z{z}.svg' && test -f z2.svg").err,
                    "not of this run: z2.svg\n");
}

TEST(pictures_that_only_have_the_names_of_sheets_stay) {
    write_cities("in.csv");
    succeeds(RENDER "-o fig1.png -o fig2.png");
    assert_contains(succeeds(RENDER "--index -o 'fig{sheet}.png' && test -f fig2.png").err,
                    "not of this run: fig2.png\n");
}

TEST(deeper_levels_go_with_their_side_files_unless_they_are_read) {
    write_cities("in.csv");
    succeeds(RENDER "--projection mercator --world-file --zoom 0-3 -o 'z{z}.png'");
    succeeds(RENDER "--projection mercator --underlay z2.png --zoom 0-1 -o 'z{z}.png'");
    ck_assert_str_eq(folder_listing(), "in.csv z0.png z1.png z2.pgw z2.png z2.png.aux.xml");
}

TEST(levels_may_be_drawn_a_few_at_a_time) {
    write_cities("in.csv");
    succeeds("for z in 2-3 0-1 0 2-3; do " RENDER "--zoom $z -o 'z{z}.png'; done");
    ck_assert_str_eq(folder_listing(), "in.csv z0.png z1.png z2.png z3.png");
}
