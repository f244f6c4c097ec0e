/* What map clients need of a tile set: bounds, blank tiles, a first view and an address. */
#include <math.h>
#include <stdlib.h>

#include "cli/command.h"
#include "cli/image.h"

#define TILES "trellismap tiles in.csv --tile-size 64 "

typedef struct {
    int zoom, x, y;
} Tile;

/* The first name runs east over Greenwich, which is the edge of a tile at every level. */
static void write_towns(void) {
    write_file("in.csv", "name,lon,lat\nVilleneuve-sur-Mer,-0.1,44.2\nBourg,-0.3,44.1\n");
}

static void write_islands(void) {
    write_file("in.csv", "name,lon,lat\nAttu,173,52.9\nKiska,177.5,52\nAdak,-176.6,51.8\n");
}

static GArray *tiles_of(const char *folder) {
    GArray *tiles = keep(g_array_new(FALSE, FALSE, sizeof(Tile)), (GDestroyNotify)g_array_unref);
    g_auto(GStrv) paths = g_strsplit(succeeds("cd %s && ls */*/*.png", folder).out, "\n", -1);
    for (char **path = paths; **path; path++) {
        g_auto(GStrv) parts = g_strsplit(*path, "/", 3);
        Tile tile = {(int)strtol(parts[0], NULL, 10), (int)strtol(parts[1], NULL, 10),
                     (int)strtol(parts[2], NULL, 10)};
        g_array_append_val(tiles, tile);
    }
    return tiles;
}

static const char *path_of(const char *folder, Tile tile) {
    return text_of("%s/%d/%d/%d.png", folder, tile.zoom, tile.x, tile.y);
}

/* As shares of the world's side, from the north-west. */
static Area bounds_of(const char *folder) {
    double edges[4];
    for (int i = 0; i < 4; i++) {
        double degrees = json_number(text_of("%s/tiles.json", folder), text_of(".bounds[%d]", i));
        edges[i] =
            i % 2 ? 0.5 - asinh(tan(degrees * G_PI / 180)) / (2 * G_PI) : 0.5 + degrees / 360;
    }
    return (Area){edges[0], edges[3], edges[2], edges[1]};
}

/* MapLibre's rule for which tiles to ask for. */
static Area requested_tiles(Area bounds, int zoom) {
    return (Area){floor(ldexp(bounds.left, zoom)), floor(ldexp(bounds.top, zoom)),
                  ceil(ldexp(bounds.right, zoom)), ceil(ldexp(bounds.bottom, zoom))};
}

static bool is_requested(Area bounds, Tile tile) {
    Area range = requested_tiles(bounds, tile.zoom);
    return tile.x >= range.left && tile.x < range.right && tile.y >= range.top &&
           tile.y < range.bottom;
}

SEEDED_TEST(every_tile_lies_within_the_bounds, 4) {
    (_i < 3 ? write_towns : write_islands)();
    succeeds(TILES "--zoom %d-12 -o t", (int[]){0, 5, 11, 4}[_i]);
    Area bounds = bounds_of("t");
    GArray *tiles = tiles_of("t");
    for (guint i = 0; i < tiles->len; i++) {
        Tile tile = g_array_index(tiles, Tile, i);
        double side = ldexp(1, -tile.zoom), rounding = 1e-8;
        ck_assert_msg(tile.x * side > bounds.left - rounding &&
                          (tile.x + 1) * side < bounds.right + rounding &&
                          tile.y * side > bounds.top - rounding &&
                          (tile.y + 1) * side < bounds.bottom + rounding,
                      "%s is outside", path_of("t", tile));
    }
    if (_i == 2)
        ck_assert_double_lt(bounds.right - bounds.left, 0.005);
}

static bool has_ink(Image tile, int quarter, uint32_t background) {
    int half = tile.width / 2;
    for (int i = 0; i < half * half; i++)
        if (tile.pixels[(quarter / 2 * half + i / half) * tile.width + quarter % 2 * half +
                        i % half] != background)
            return true;
    return false;
}

/* Returns how many tiles are blank. */
static int assert_no_parent_shows(const char *folder, uint32_t background) {
    Area bounds = bounds_of(folder);
    int blanks = 0, last_zoom = (int)json_number(text_of("%s/tiles.json", folder), ".maxzoom");
    GArray *tiles = tiles_of(folder);
    for (guint i = 0; i < tiles->len; i++) {
        Tile tile = g_array_index(tiles, Tile, i);
        ck_assert(is_requested(bounds, tile));
        Image image = read_png(path_of(folder, tile));
        bool blank = true;
        for (int quarter = 0; quarter < 4; quarter++) {
            Tile child = {tile.zoom + 1, 2 * tile.x + quarter % 2, 2 * tile.y + quarter / 2};
            if (!has_ink(image, quarter, background))
                continue;
            blank = false;
            if (tile.zoom < last_zoom && is_requested(bounds, child))
                ck_assert_msg(g_file_test(path_of(folder, child), G_FILE_TEST_EXISTS),
                              "%s is missing", path_of(folder, child));
        }
        blanks += blank;
    }
    return blanks;
}

SEEDED_TEST(a_tile_is_written_wherever_its_parent_has_ink, 7) {
    const char *options[] = {"--zoom 0-9",
                             "--zoom 0-9 --scale 2 --leaders",
                             "--zoom 0-9 --extent -1,40,30,50",
                             "--zoom 0-5 --basemap world",
                             "--zoom 0-9",
                             "--zoom 0-9 --extent 170,45,190,60",
                             "--zoom 0-9 --background white"};
    (_i == 4 || _i == 5 ? write_islands : write_towns)();
    succeeds(TILES "%s -o t", options[_i]);
    ck_assert_int_gt(assert_no_parent_shows("t", _i == 6 ? 0xFFFFFFFF : 0), 0);
    ck_assert(!g_file_test("t/5/4/20.png", G_FILE_TEST_EXISTS)); /* the South Pacific */
}

SEEDED_TEST(blank_tiles_are_the_same_from_shards_resumed_runs_and_containers, 3) {
    const char *run =
        text_of(TILES "%s", (const char *[]){"--zoom 0-9", "--zoom 2-4 --basemap world",
                                             "--zoom 5-7 --all-tiles"}[_i]);
    write_towns();
    succeeds("%s -o whole && cp -r whole resumed && rm -r resumed/[46]", run);
    succeeds("%s --resume -o resumed && diff -r whole resumed", run);
    succeeds("for i in 1 2 3; do %s --shard $i/3 -o shards || exit; done", run);
    succeeds("diff -r -x trellismap-manifest whole shards");
    succeeds("%s -o direct.pmtiles && trellismap pack shards -o packed.pmtiles", run);
    ck_assert(same_bytes("direct.pmtiles", "packed.pmtiles"));
}

SEEDED_TEST(all_tiles_fills_the_bounds_and_changes_no_tile, 3) {
    const char *options =
        (const char *[]){"--zoom 6-8", "--zoom 0-10 --extent -1,44,1,45", "--zoom 2-3"}[_i];
    (_i < 2 ? write_towns : write_islands)();
    succeeds(TILES "%s -o some --stats some.json --placements some.csv", options);
    const char *note =
        succeeds(TILES "%s --all-tiles -o all --stats all.json --placements all.csv", options).err;
    succeeds("cmp some.csv all.csv && cd some && for f in tiles.json */*/*.png; do cmp $f "
             "../all/$f || exit; done");
    Area bounds = bounds_of("all");
    double expected = 0, last_zoom = json_number("all/tiles.json", ".maxzoom");
    for (int zoom = (int)json_number("all/tiles.json", ".minzoom"); zoom <= last_zoom; zoom++) {
        Area range = requested_tiles(bounds, zoom);
        expected += (range.right - range.left) * (range.bottom - range.top);
    }
    ck_assert_double_eq(tiles_of("all")->len, expected);
    assert_contains(note, text_of("hold %.0f tiles", expected));
    ck_assert_uint_gt(tiles_of("all")->len, tiles_of("some")->len);
    assert_no_parent_shows("all", 0);
}

TEST(all_tiles_counts_before_it_writes) {
    write_towns();
    assert_contains(fails(TILES "--zoom 0-12 --all-tiles -o t --stats s.json").err,
                    "22369621 tiles");
    ck_assert_str_eq(folder_listing(), "in.csv");
}

TEST(data_across_the_antimeridian_opens_on_itself) {
    write_islands();
    succeeds("for t in t t.mbtiles; do trellismap tiles in.csv --zoom 3-9 -o $t; done");
    ck_assert_double_eq_tol(json_number("t/tiles.json", ".center[0]"), 178.2, 1e-6);
    ck_assert_double_eq(json_number("t/tiles.json", ".center[2]"), 6);
    ck_assert_double_eq(json_number("t/tiles.json", ".bounds[0]"), -180);
    assert_contains(read_file("t/index.html", NULL), "\"firstView\": [173.0, 51.8, -176.6, 52.9]");
    assert_contains(succeeds("gdalinfo t.mbtiles").out, "center=178.2,52.35,6\n");
}

TEST(data_from_all_round_the_world_keeps_greenwich_in_the_middle) {
    write_file("in.csv", "name,lon,lat\nA,-175,0\nB,-15,0\nC,15,0\nD,175,0\n");
    succeeds(TILES "-o t");
    ck_assert_double_eq_tol(json_number("t/tiles.json", ".center[0]"), 0, 1e-6);
}

SEEDED_TEST(an_extent_may_cross_the_antimeridian, 2) {
    write_islands();
    succeeds(TILES "--zoom 7 -o all && " TILES "--zoom 7 --extent %s -o part",
             _i ? "-184,45,-160,60" : "176,45,200,60");
    succeeds("diff -r all/7/1 part/7/1 && diff -r all/7/127 part/7/127");
    succeeds("test -e all/7/125 && test ! -e part/7/125");
}

TEST(a_base_url_makes_the_address_absolute_and_redraws_nothing) {
    write_towns();
    succeeds(TILES "-o t");
    for (int i = 0; i < 2; i++) {
        assert_contains(
            succeeds(TILES "--resume --base-url https://example.org/a%s -o t", i ? "/" : "").err,
            " 0 tiles written");
        assert_contains(read_file("t/tiles.json", NULL),
                        "\"https://example.org/a/{z}/{x}/{y}.png\"");
    }
    const char *wrong[] = {"",
                           "tiles",
                           "/tiles",
                           "example.org/a",
                           "https://",
                           "https:///a",
                           "https://example.org/a b",
                           "https://example.org/{z}/{x}/{y}.png",
                           "https://example.org/a?key=1"};
    for (size_t i = 0; i < G_N_ELEMENTS(wrong); i++)
        assert_contains(fails(TILES "--base-url '%s' -o other", wrong[i]).err, "whole address");
    assert_contains(succeeds(TILES "--base-url https://example.org -o t.pmtiles").err, "not used");
}

TEST(the_index_has_every_point_by_importance_with_its_first_level_and_as_text) {
    write_file("in.csv",
               "name,lon,lat,priority\nThird,-90,0,1\nFirst,0,0,3\n\"\"\"</script>\\é\",90,0,2\n");
    succeeds(TILES "--zoom 4-5 --max-labels 2 -o t");
    ck_assert_str_eq(read_file("t/trellismap-names.js", NULL),
                     "trellismapNames([\n\"First\",1024,1024,4,3,\n\"\\\"</"
                     "script>\\\\\\u00E9\",1536,1024,4,3,\n\"Third\",512,1024,-1,0,\n]);\n");
    succeeds(TILES "--zoom 4-5 --top 1 -o t");
    ck_assert_uint_eq(count_of(read_file("t/trellismap-names.js", NULL), ",\n"), 1);
    succeeds(TILES "--zoom 4-5 --extent -100,-5,-80,5 -o t");
    ck_assert_str_eq(read_file("t/trellismap-names.js", NULL),
                     "trellismapNames([\n\"Third\",512,1024,4,3,\n]);\n");
}
