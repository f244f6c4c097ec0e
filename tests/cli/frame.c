/* The frame: points on its limits, rows beyond them, and the captions that lie in it. */
#include "cli/command.h"
#include "cli/image.h"
#include "cli/placement_rows.h"

static void assert_all_named(const char *table, const char *options) {
    write_file("in.csv", table);
    succeeds("trellismap place in.csv --font-size 6 -o out.csv %s", options);
    PlacementRows layout = read_placements("out.csv");
    ck_assert_uint_gt(layout.count, 0);
    for (const PlacementRow *row = layout.rows; row < layout.rows + layout.count; row++)
        if (!row->placed)
            ck_abort_msg("%s is %s at zoom %d with %s", row->label, row->status, row->zoom,
                         options);
}

static const char *random_size(void) {
    return text_of("--size %.4fx%.4fmm", random_between(80, 200), random_between(80, 200));
}

SEEDED_TEST(points_on_the_limits_of_a_chart_are_named, 8) {
    static const char *const scales[] = {"linear", "log", "reverse", "neglog"};
    const char *table = "name,a,b\nA,0.1,0.3\nB,0.1,7.7\nC,9.3,0.3\nD,9.3,7.7\nE,2,7.7\n";
    seed_random(_i);
    assert_all_named(table, text_of("--x a --y b --extent 0.1,0.3,9.3,7.7 --zoom 0-12 %s "
                                    "--x-scale %s --y-scale %s --aspect %s",
                                    random_size(), scales[_i % 4], scales[(_i + _i / 4) % 4],
                                    _i < 4 ? "equal" : "free"));
    assert_all_named(
        table, text_of("--x a --y b --extent 0.1,0.3,9.3,7.7 --center 4.7,4 %s", random_size()));
}

SEEDED_TEST(points_on_the_limits_of_a_map_are_named, 4) {
    static const char *const names[] = {"albers", "mercator", "azimuthal", "equal-earth"};
    seed_random(_i);
    const char *options = text_of("--projection %s --zoom 0-12 %s", names[_i], random_size());
    /* E lies where the southern limit sags most, which is not quite at its middle. */
    assert_all_named("name,lon,lat\nA,-9.93,35\nB,-9.93,60\nC,30.2,35\nD,30.2,60\nE,10.1,35\n",
                     text_of("--extent -9.93,35,30.2,60 %s", options));
    assert_all_named("name,lon,lat\nA,170.1,-21\nB,-175.9,-21\nC,-175.9,-10\n",
                     text_of("--extent 170.1,-21,184.1,-10 %s", options));
}

TEST(points_on_the_limits_of_a_page_are_named) {
    const char *table = "name,x,y\nA,0,0\nB,200.0004,0\nC,0,100.0004\nD,200.0004,100.0004\n";
    assert_all_named(table, "--projection page --size 200.0004x100.0004 --zoom 0-12");
    assert_all_named("name,x,y\nA,10.0006,20.0006\nB,90.0004,80.0004\n",
                     "--projection page --extent 10.0006,20.0006,90.0004,80.0004 --zoom 0-12");
}

TEST(points_on_the_limits_of_a_pyramid_are_named) {
    write_file("map.csv", "name,lon,lat\nA,-180,0\nB,180,60\nC,0,85.0511287798\nD,0,-85.05\n");
    write_file("page.csv", "name,x,y\nA,0,0\nB,256,0\nC,0,256\nD,256,256\n");
    succeeds("trellismap tiles map.csv --zoom 0-3 --extent -180,0,0,60 -o m --placements m.csv");
    succeeds("trellismap tiles page.csv --zoom 0-3 --projection page -o p --placements p.csv");
    ck_assert_uint_eq(count_status(read_placements("m.csv"), "placed"), 16);
    ck_assert_uint_eq(count_status(read_placements("p.csv"), "placed"), 16);
}

/* Thirty points on a grid, so far apart that each takes its first choice of position. */
static void write_grid(const char *path, int far_rows) {
    g_autoptr(GString) table = g_string_new("name,x,y,z,priority,amount,w,h\n");
    for (int i = 0; i < 30; i++) {
        for (int far = 0; far < far_rows / 30; far++)
            g_string_append_printf(table, "Somewhere far away,%d.5,-70.25,900,%d,3,90,30\n",
                                   -100 + far / 2, far);
        g_string_append_printf(table, "P%d,%d,%d,%d,%d,%d,20,9\n", i, 1 + i % 6, 1 + i / 6, i % 2,
                               i, 1 + i);
    }
    write_file(path, table->str);
}

SEEDED_TEST(rows_outside_the_frame_change_no_pixel, 6) {
    static const char *const views[] = {
        "--extent 0,0,7,6",
        "--extent 0,0,7,6 --size-by amount",
        "--extent 0,0,7,6 --box-columns w,h",
        "--extent 0,0,7,6 --z z --camera 0,80",
        "--extent 0,0,7,6 --projection mercator",
        "--projection page --zoom 2-2",
    };
    write_grid("near.csv", 0);
    write_grid("far.csv", 2400);
    succeeds("for name in near far; do trellismap render $name.csv --x x --y y --size 600x400 "
             "--priority priority " PAPER " %s -o $name.png || exit; done",
             views[_i]);
    ck_assert(same_bytes("near.png", "far.png"));
}

TEST(rows_outside_the_frame_take_no_room_from_the_names_in_it) {
    const char *shown = "A long name at the end of a line,9,5\\nStart,1,1\\n";
    succeeds("printf 'name,x,y\\n%s' > near.csv && "
             "printf 'name,x,y\\nA,5,90\\nB,5,91\\n%s' > far.csv && for name in near far; do "
             "trellismap place $name.csv --x x --y y --y-range 0,6 --side right --size 400x300 "
             "-o $name.out || exit; done",
             shown, shown);
    const PlacementRow *near = row_labelled(read_placements("near.out"), "Start"),
                       *far = row_labelled(read_placements("far.out"), "Start");
    ck_assert_double_eq_tol(far->x, near->x, ROUNDING);
    ck_assert_uint_eq(count_status(read_placements("far.out"), "placed"), 2);
}

TEST(an_empty_frame_is_drawn) {
    write_grid("in.csv", 0);
    succeeds("for more in '' '--z z' '--box-columns w,h'; do trellismap render in.csv "
             "--extent 50,50,60,60 --size 300x200 $more -o out.svg || exit; done");
}

#define CAPTIONED                                                                                  \
    "--projection page --size 400x300 --label name --color-by kind --title Trees --subtitle Tall " \
    "--caption Counted"

TEST(labels_use_the_room_beside_captions) {
    assert_all_named(
        "name,x,y,kind\nBy title,200,10,a\nBy legend,395,200,b\nBy caption,200,295,a\n",
        CAPTIONED " --zoom 0-2 --no-lock");
}

TEST(labels_keep_off_captions_at_every_level) {
    g_autoptr(GString) table = g_string_new("name,x,y,kind\n");
    seed_random(1);
    for (int i = 0; i < 3000; i++)
        g_string_append_printf(table, "Elm,%u,%u,%c\n", random_below(400), random_below(300),
                               'a' + i % 2);
    write_file("in.csv", table->str);
    write_file("off.csv", "name,x,y,kind\nElm,-9,-9,a\nElm,-9,-9,b\n");
    succeeds("trellismap place in.csv " CAPTIONED " --zoom 0-1 -o out.csv");
    succeeds("trellismap render off.csv " CAPTIONED " --zoom 0-1 -o 'captions{z}.png'");
    for (int zoom = 0; zoom <= 1; zoom++) {
        Image captions = read_png(text_of("captions%d.png", zoom));
        PlacementRows placed = placed_in(level_of(read_placements("out.csv"), zoom));
        ck_assert_uint_gt(placed.count, 50);
        for (size_t i = 0; i < placed.count; i++)
            if (text_ink_in(captions, placed.rows[i].text_box))
                ck_abort_msg("row %s covers a caption at zoom %d", placed.rows[i].id, zoom);
    }
}
