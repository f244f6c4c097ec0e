/* Tiles against the level that they are cut from. */
#include "cli/command.h"
#include "cli/image.h"
#include "cli/inputs.h"
#include "cli/placement_rows.h"

static void write_world(void) {
    g_autoptr(GString) csv = g_string_new(
        "name,lon,lat,population\nOn a tile corner,0,0,9000\n"
        "A name that is a good deal wider than any one tile,-60,50,8000\n"
        "Date line west,179,-20,7000\nDate line east,-179,-20,6000\nEdge,180,60,5000\n");
    seed_random(6);
    for (int i = 0; i < 300; i++)
        g_string_append_printf(csv, "Place %d,%d,%d,%d\n", i, (int)random_below(360) - 180,
                               (int)random_below(110) - 40, i);
    write_file("in.csv", csv->str);
}

static void assert_tile_equals_part(Image whole, int side, int x, int y) {
    const char *path = text_of("cut/3/%d/%d.png", x, y);
    Image tile = g_file_test(path, G_FILE_TEST_EXISTS) ? read_png(path) : (Image){0};
    bool blank = true;
    for (int i = 0; i < side * side; i++) {
        uint32_t pixel = tile.pixels ? tile.pixels[i] : 0;
        blank &= !pixel;
        if (pixel !=
            whole.pixels[(size_t)(y * side + i / side) * whole.width + x * side + i % side])
            ck_abort_msg("%s differs at %d,%d", path, i % side, i / side);
    }
    ck_assert_msg(blank == !tile.pixels, "%s is empty", path);
}

SEEDED_TEST(stitched_tiles_equal_the_level_as_one_image, 6) {
    const char *options[] = {
        "",
        "--scale 2",
        "--size-by population --color-by lat --positions 8",
        "--leaders --effort fast",
        "--size-by population --color-by lat --marker triangle --leaders --effort fast",
        "--color-by lat --font-size 24"};
    write_world();
    succeeds("trellismap tiles in.csv --zoom 3 --tile-size 128 -o cut --placements out.csv %s",
             options[_i]);
    succeeds("trellismap tiles in.csv --zoom 0 --tile-size 1024 -o one %s", options[_i]);
    Area wide = read_placements("out.csv").rows[1].box;
    ck_assert_double_gt(wide.right - wide.left, 128);
    Image whole = read_png("one/0/0/0.png");
    for (int i = 0; i < 64; i++)
        assert_tile_equals_part(whole, whole.width / 8, i % 8, i / 8);
}

TEST(the_world_wraps) {
    write_file("in.csv", "name,lon,lat\nAcross the line,179,0\n");
    succeeds("trellismap tiles in.csv -o set --placements out.csv");
    ck_assert_double_gt(read_placements("out.csv").rows[0].box.right, 300);
    ck_assert_uint_gt(text_ink_in(read_png("set/0/0/0.png"), (Area){0, 100, 60, 140}), 20);
}

TEST(labels_collide_across_the_antimeridian_and_stay_locked) {
    write_world();
    succeeds("trellismap tiles in.csv --zoom 0-5 --extent 0,0,1,1 -o set --placements out.csv");
    PlacementRows all = read_placements("out.csv");
    for (int zoom = 0; zoom < 5; zoom++) {
        PlacementRows level = level_of(all, zoom), placed = placed_in(level),
                      next = level_of(all, zoom + 1);
        for (size_t i = 0; i < placed.count * placed.count; i++) {
            Area box = placed.rows[i % placed.count].box;
            Area wrapped = {box.left + (256 << zoom), box.top, box.right + (256 << zoom),
                            box.bottom};
            if (areas_overlap(wrapped, placed.rows[i / placed.count].box, ROUNDING))
                ck_abort_msg("%s collides across the line", placed.rows[i % placed.count].label);
        }
        for (size_t i = 0; i < level.count; i++)
            if (level.rows[i].placed)
                ck_assert_str_eq(next.rows[i].position, level.rows[i].position);
    }
}

TEST(extent_scale_and_threads_change_no_pixel_or_placement) {
    write_world();
    succeeds("trellismap tiles in.csv --zoom 2 -o all --placements all.csv --threads 1");
    succeeds("trellismap tiles in.csv --zoom 2 -o part --placements part.csv --extent 1,1,80,60 "
             "--threads 3");
    succeeds("trellismap tiles in.csv --zoom 2 -o fine --placements fine.csv --scale 2");
    ck_assert_str_eq(succeeds("find part/2 -name '*.png'").out, "part/2/2/1.png\n");
    ck_assert(same_bytes("all/2/2/1.png", "part/2/2/1.png"));
    ck_assert(same_bytes("all.csv", "part.csv") && same_bytes("all.csv", "fine.csv"));
    ck_assert_int_eq(read_png("fine/2/2/1.png").width, 512);
}

TEST(deep_levels_follow_the_points_and_poles_are_reported) {
    write_file("in.csv", "name,lon,lat\nBerlin,13.405,52.52\nPole,0,90\n");
    assert_contains(succeeds("trellismap tiles in.csv --zoom 0-22 -o set").err, "skipped 1 row");
    ck_assert(g_file_test("set/18/140833/85971.png", G_FILE_TEST_EXISTS));
    ck_assert_uint_le(count_of(succeeds("find set -name '*.png' -path 'set/[0-9]*'").out, "\n"),
                      23 * 8);
}

TEST(a_base_map_fills_the_land_and_an_absurd_request_is_counted) {
    write_cities("in.csv");
    succeeds("trellismap tiles in.csv --zoom 5 --basemap world -o set");
    ck_assert(g_file_test("set/5/17/14.png", G_FILE_TEST_EXISTS)); /* the Sahara */
    ck_assert(!g_file_test("set/5/4/20.png", G_FILE_TEST_EXISTS)); /* the South Pacific */
    assert_contains(fails("trellismap tiles in.csv --zoom 20 --basemap world -o other").err,
                    "1099511627776 tiles");
}

TEST(a_chart_gets_a_square_pyramid) {
    write_scatter("in.csv", 3, 40, 400, 300);
    succeeds("trellismap tiles in.csv --zoom 1 --no-leaders -o set --placements out.csv");
    assert_valid_level(read_placements("out.csv"), 512, 512, 0);
    ck_assert_uint_eq(count_of(succeeds("find set/1 -name '*.png'").out, "\n"), 4);
}

TEST(many_tiles_of_a_base_map_are_counted_first_and_too_many_refused) {
    write_file("in.csv", "name,lon,lat\nBern,7.45,46.95\nChur,9.53,46.85\n");
    const char *tiles = "timeout 60 \"$TMAP_BUILD/trellismap\" tiles in.csv --basemap world -o set";
    const char *refusal = fails("%s --zoom 0-12", tiles).err;
    assert_contains(refusal, "22369621 tiles");
    assert_contains(refusal, "--extent");
    assert_contains(succeeds("%s --zoom 0-7 --shard 1/1000", tiles).err,
                    "21845 tiles; an --extent");
    succeeds("%s2 --zoom 0-12 --extent 7.4,46.9,7.5,47", tiles);
}
