/* Tile folders: running again, resuming, shards and packing. */
#include "cli/command.h"
#include "tiles/folder/tile_list.h"

#define TILES "trellismap tiles in.csv --zoom 0-4 "
#define MANIFEST "trellismap-manifest/"

static void write_cities(void) {
    write_file("in.csv", "name,lon,lat\nLima,-77,-12\nOslo,10.7,59.9\nPerth,115.9,-32\n"
                         "Cairo,31.2,30\nDenver,-105,39.7\nTokyo,139.7,35.7\n");
}

static void write_shards(void) {
    write_cities();
    succeeds("for i in 1 2 3; do " TILES "--shard $i/3 -o s$i || exit; done");
}

TEST(a_folder_has_tilejson_and_never_varies) {
    write_cities();
    succeeds(TILES "--threads 1 -o a && " TILES "--threads 4 --resume -o b && diff -r a b");
    ck_assert_double_eq(json_number("a/tiles.json", ".maxzoom"), 4);
    ck_assert_double_eq(json_number("a/" MANIFEST "1-of-1.json", ".tile_count"),
                        count_of(succeeds("find a").out, ".png"));
}

TEST(the_users_text_stays_text_in_the_viewer) {
    write_cities();
    succeeds(TILES "--attribution '</script><blink>@@settings@@' -o t");
    const char *page = read_file("t/index.html", NULL);
    ck_assert_uint_eq(count_of(page, "<blink>"), 0);
    assert_contains(page, "\\u003c/script>\\u003cblink>@@settings@@");
    assert_contains(read_file("t/tiles.json", NULL), "&lt;blink&gt;");
}

TEST(missing_leaflet_is_named) {
    write_cities();
    assert_contains(fails("export TRELLISMAP_LEAFLET=nowhere; " TILES "-o t").err, "libjs-leaflet");
    ck_assert_str_eq(folder_listing(), "in.csv");
}

TEST(running_again_removes_our_tiles_and_no_other_file) {
    write_shards();
    succeeds("trellismap tiles in.csv --zoom 0-1 -o fresh");
    succeeds(
        "for d in s2 fresh; do mkdir -p $d/4/0 && echo mine | tee $d/4/0/0.png $d/notes; done");
    succeeds("trellismap tiles in.csv --zoom 0-1 -o s2 && diff -r s2 fresh");
}

SEEDED_TEST(a_users_file_is_refused_every_time, 4) {
    const char *name =
        (const char *[]){"0/0/0.png", "index.html", "tiles.json", "trellismap-names.js"}[_i];
    write_cities();
    succeeds("mkdir -p new/0/0 && " TILES "-o edited");
    for (int run = 0; run < 6; run++) {
        const char *folder = run < 3 ? "new" : "edited", *path = text_of("%s/%s", folder, name);
        const char *content = run < 3 ? "" : "mine";
        if (run % 3 == 0)
            write_file(path, content);
        assert_contains(fails(TILES "%s -o %s", run % 3 == 1 ? "--resume" : "", folder).err, path);
        ck_assert_str_eq(read_file(path, NULL), content);
    }
}

/* The file size limit stops the process as the list of tiles outgrows it, some way into the run. */
static void write_killed_run(void) {
    succeeds("mkdir leaflet && touch leaflet/leaflet.js leaflet/leaflet.css");
    g_setenv("TRELLISMAP_LEAFLET", "leaflet", TRUE);
    succeeds("head -n 150 \"$DATA/world-cities.csv\" >in.csv");
    shell("ulimit -f 32; trellismap tiles in.csv --zoom 0-18 --tile-size 32 -o t");
    ck_assert_uint_gt(count_of(succeeds("find t").out, ".png"), 100);
    assert_contains(fails("trellismap pack t -o t.pmtiles").err, "unfinished");
}

TEST(resuming_finishes_a_stopped_run) {
    write_killed_run();
    assert_contains(fails(TILES "--resume -o t").err, "cannot resume");
    succeeds("for d in t whole; do trellismap tiles in.csv --zoom 0-18 --tile-size 32 --resume "
             "-o $d || exit; done; diff -r t whole");
}

TEST(a_stopped_run_leaves_nothing_stale) {
    write_killed_run();
    succeeds(TILES "-o t && " TILES "-o fresh && diff -r t fresh");
}

TEST(resuming_draws_only_what_is_missing_from_the_same_input) {
    write_cities();
    succeeds(TILES "-o t && cp -r t whole && rm -r t/3 && : >t/0/0/0.png && ln t/4/3/6.png kept");
    succeeds(TILES "--resume -o t && diff -r t whole && test kept -ef t/4/3/6.png");
    succeeds("echo Quito,-78.5,0 >>in.csv");
    assert_contains(fails(TILES "--resume -o t").err, "cannot resume");
    succeeds("diff -r t whole");
}

TEST(shards_add_up_to_the_whole_in_any_folders) {
    write_shards();
    succeeds(TILES "-o whole && for d in s?; do cp -r $d/. union; done");
    succeeds("diff -r -x trellismap-manifest whole union");
    succeeds("trellismap tiles in.csv --zoom 5 --shard 1/2 -o shared");
    succeeds("for i in 1 2 3; do " TILES "--shard $i/3 -o shared & done; wait");
    succeeds("diff -r shared union");
}

SEEDED_TEST(packing_equals_writing_the_container, 2) {
    const char *ending = _i ? "mbtiles" : "pmtiles";
    write_shards();
    succeeds(TILES "-o direct.%s && trellismap pack s3 s1 s2 -o apart.%s", ending, ending);
    succeeds("cp -r s2/* s1 && cp -r s3/* s1 && trellismap pack s1 -o joined.%s", ending);
    succeeds("cmp direct.* apart.* && cmp direct.* joined.*");
}

static void assert_not_packed(const char *folders, const char *message) {
    assert_contains(fails("trellismap pack %s -o out.pmtiles", folders).err, message);
    succeeds("test ! -e out.pmtiles");
}

TEST(packing_refuses_anything_but_one_whole_set) {
    write_shards();
    succeeds(TILES "--font-size 20 --shard 2/3 -o other && mkdir plain");
    assert_not_packed("s1 s3", "shard 2/3 is missing");
    assert_not_packed("s1 s2 s2 s3", "twice");
    assert_not_packed("s1 other s3", "does not match");
    assert_not_packed("plain", "no manifest");
    succeeds("echo x >>\"$(find s2 -name '*.png' | head -n 1)\"");
    assert_not_packed("s1 s2 s3", "has changed");
    succeeds("find s2 -name '*.png' -delete");
    assert_not_packed("s1 s2 s3", "tile of shard 2/3 is missing");
    succeeds(": >s2/" MANIFEST "2-of-3.list");
    assert_not_packed("s1 s2 s3", "damaged");
    write_file("s2/" MANIFEST "2-of-3.json", "{\"version\": 2}");
    assert_not_packed("s1 s2 s3", "newer release");
}

/* Edits a shard's manifest with jq. */
static void edit_manifest(const char *folder, const char *filter) {
    succeeds("for f in %s/" MANIFEST "*.json; do jq '%s' $f >edited && mv edited $f; done", folder,
             filter);
}

#define AS_FIRST_RELEASE ".fingerprint |= split(\" \")[0] | del(.layout_checksum, .first_view)"

SEEDED_TEST(resuming_redraws_the_tiles_of_another_release, 4) {
    const char *shard = _i == 2 ? "--shard 2/3" : "";
    const char *edits[] = {AS_FIRST_RELEASE, AS_FIRST_RELEASE " | .finished = false",
                           AS_FIRST_RELEASE, ".fingerprint |= sub(\"/\"; \"/9\")"};
    write_cities();
    succeeds(TILES "%s -o t && cp -r t fresh && touch -d 2001-01-01 t/*/*/*.png", shard);
    edit_manifest("t", edits[_i]);
    assert_contains(fails(TILES "%s --font-size 20 --resume -o t", shard).err, "cannot resume");
    assert_contains(succeeds(TILES "%s --resume -o t", shard).err, "drawn again");
    ck_assert_str_eq(succeeds("diff -r t fresh && find t -name '*.png' ! -newermt 2002-01-01").out,
                     "");
}

TEST(packing_refuses_shards_that_were_drawn_differently) {
    write_shards();
    succeeds("cp -r s2 moved");
    edit_manifest("moved", ".layout_checksum += 1");
    assert_not_packed("s1 moved s3", "labels in other places");
    for (int run = 0; run < 2; run++)
        assert_contains(fails(TILES "--shard 2/3 --resume -o moved").err, "labels in other places");
    edit_manifest("s2", AS_FIRST_RELEASE);
    assert_not_packed("s1 s2 s3", "two releases");
    edit_manifest("s[13]", AS_FIRST_RELEASE);
    succeeds("trellismap pack s1 s2 s3 -o old.pmtiles");
}

SEEDED_TEST(one_shard_does_not_remove_a_finished_set, 2) {
    write_cities();
    succeeds(_i ? "for i in 1 2; do " TILES "--shard $i/2 -o t; done" : TILES "-o t");
    succeeds("cp -r t before");
    assert_contains(fails(TILES "--shard 1/8 -o t").err, "finished set");
    assert_contains(fails(TILES "--shard 2/2 --font-size 20 -o t").err, "finished set");
    assert_contains(fails(TILES "--shard 1/8 --resume -o t").err, "cannot resume");
    if (_i)
        succeeds(TILES "--shard 2/2 -o t");
    succeeds("diff -r t before");
}

TEST(a_shard_in_its_own_folder_may_be_drawn_otherwise) {
    write_shards();
    succeeds(TILES "--shard 1/3 --font-size 20 -o s1");
}

TEST(no_other_output_replaces_a_file_of_the_set) {
    const char *paths[] = {"t/tiles.json",
                           "t/index.html",
                           "t/trellismap-names.js",
                           "t/0/0/0.png",
                           "t/4/0/0.png",
                           "t/trellismap-manifest/1-of-1.json",
                           "./t/0/../tiles.json",
                           "folder-link/tiles.json",
                           "file-link"};
    write_cities();
    assert_contains(fails(TILES "-o t --stats t/tiles.json").err, "belongs to the tile set");
    ck_assert_str_eq(folder_listing(), "in.csv");
    succeeds(TILES "-o t && cp -r t before && ln -s t folder-link && ln -s t/tiles.json file-link");
    for (size_t i = 0; i < 2 * G_N_ELEMENTS(paths); i++)
        assert_contains(
            fails(TILES "-o t/ --%s %s", i % 2 ? "stats" : "placements", paths[i / 2]).err,
            "belongs to the tile set");
    succeeds("diff -r t before && " TILES "-o t --stats t/stats.json --placements tiles.json");
}

/* Written out here, so that a change to the writer cannot hide one to the reader. */
TEST(a_version_1_manifest_stays_readable) {
    succeeds("mkdir -p t/1/0 t/" MANIFEST);
    write_file("t/1/0/1.png", "123456789");
    write_bytes("t/" MANIFEST "1-of-1.list", "\2\0\0\0\0\0\0\0\x09\0\0\0\x26\x39\xf4\xcb", 16);
    write_file("t/" MANIFEST "1-of-1.json",
               "{\"version\":1,\"fingerprint\":\"f\",\"shard\":1,\"shard_count\":1,"
               "\"finished\":true,\"tile_count\":1,\"name\":\"n\",\"attribution\":null,"
               "\"min_zoom\":1,\"max_zoom\":1,\"tile_size\":256,\"scale\":1,\"geographic\":true,"
               "\"bounds\":[-180,-85,0,0],\"files\":{},\"added_later\":1}");
    assert_contains(succeeds("trellismap pack t -o t.pmtiles").err, "1 tile packed");
}

static bool expect_next(void *context, ListedTile listed, Error *error G_GNUC_UNUSED) {
    uint64_t *next = context;
    return listed.number == (*next)++ && listed.crc == listed.number;
}

TEST(a_list_too_long_for_memory_is_visited_in_order) {
    enum { COUNT = 150001, STRIDE = 7919 };
    unsigned char(*entries)[LISTED_TILE_BYTES] = keep(g_malloc_n(COUNT, LISTED_TILE_BYTES), g_free);
    for (uint32_t i = 0; i < COUNT; i++)
        tile_list_encode((ListedTile){i, 1, i, 0}, entries[(size_t)i * STRIDE % COUNT]);
    write_bytes("list", entries, COUNT * sizeof *entries);
    uint64_t next = 0;
    Error error;
    ck_assert(tile_lists_visit((const char *[]){"list"}, 1, expect_next, &next, &error));
    ck_assert_uint_eq(next, COUNT);
}

/* The recipes start the program themselves, so it must be on the PATH. */
#define RECIPE "PATH=\"$TMAP_BUILD:$PATH\" HOME=. "

TEST(the_gnu_parallel_recipe_makes_the_whole_set) {
    write_cities();
    succeeds(RECIPE "'%s' 3 'a b.pmtiles' in.csv --zoom 0-4 --attribution 'Us & {} $them'",
             source_path("examples/tiles-parallel.sh"));
    succeeds(TILES "--attribution 'Us & {} $them' -o direct.pmtiles");
    ck_assert(same_bytes("a b.pmtiles", "direct.pmtiles"));
}

TEST(a_slurm_task_draws_its_shard) {
    write_shards();
    succeeds(RECIPE "SLURM_ARRAY_TASK_ID=2 '%s' 3 out in.csv --zoom 0-4 && diff -r out/2 s2",
             source_path("examples/tiles-slurm.sh"));
}
