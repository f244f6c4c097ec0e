/* Damaged files of every kind, and extreme coordinates. */
#include <libdeflate.h>
#include <stdio.h>

#include "cli/command.h"
#include "cli/inputs.h"
#include "cli/placement_rows.h"

#define SMALL " --size 300x200 "
#define RENDER "trellismap render in.csv -o out.png" SMALL
#define TILES "trellismap tiles in.csv --zoom 0-2 --tile-size 64 "
#define MANIFEST_STEM "t/trellismap-manifest/1-of-1"

#define POINTS                                                                                     \
    "{\"type\": \"FeatureCollection\", \"features\": [\n"                                          \
    "{\"type\": \"Feature\", \"properties\": {\"name\": \"Ely\"},\n"                               \
    " \"geometry\": {\"type\": \"Point\", \"coordinates\": [0.26, 52.4]}}]}"
#define LAND                                                                                       \
    "{\"type\": \"Feature\", \"geometry\": {\"type\": \"Polygon\",\n"                              \
    " \"coordinates\": [[[0, 40], [20, 40], [10, 55], [0, 40]]]}}"
#define JOB "[render]\ninput = in.csv\nsize = 300x200\ntitle = Städte\n"
#define SUITE                                                                                      \
    "mkdir s && cp in.csv s && cp job.ini s/a.ini && trellismap regress s --update >/dev/null"

#define OWN_DATA                                                                                   \
    "mkdir -p own/fonts own/data && ln -s \"$TMAP_SOURCE\"/fonts/* own/fonts && "                  \
    "ln -s \"$DATA/world.outlines\" own/data"
#define WITH_OWN_DATA "export TRELLISMAP_DATA=own; "

typedef enum { EMPTIED, FOLDER, CUT_SHORT, FLIPPED, DAMAGES } Damage;

typedef struct {
    const char *file, *make, *use;
    Damage noticed;         /* the last kind that must fail; later ones may leave a valid file */
    const char *named_path; /* the start of the paths that a message may name; NULL for the file */
} DamageCase;

static const DamageCase DAMAGE_CASES[] = {
    {"b.csv", "trellismap place in.csv -o a.csv && cp a.csv b.csv",
     "trellismap diff a.csv b.csv -o out.svg", FOLDER},
    {"b.csv", "trellismap place in.csv --leaders -o b.csv", "trellismap place in.csv --from b.csv",
     FOLDER},
    {"s/a.csv", SUITE, "trellismap regress s", FOLDER},
    {"s/a.png", SUITE, "trellismap regress s --report out.html", FLIPPED},
    {"out.png", RENDER "&& cp out.png a.png", "trellismap diff a.png out.png -o d.png", FLIPPED},
    {"job.ini", ":", "trellismap render in.csv --job job.ini -o out.svg", FOLDER},
    {"points.json", ":", "trellismap place points.json", CUT_SHORT},
    {"land.json", ":", RENDER "--basemap land.json", CUT_SHORT},
    {"a.ttf", "cp \"$TMAP_SOURCE/fonts/NotoSansHebrew-Regular.ttf\" a.ttf", RENDER "--font a.ttf",
     CUT_SHORT},
    {"own/fonts/NotoSans-Regular.ttf", OWN_DATA, WITH_OWN_DATA RENDER, CUT_SHORT},
    {"own/fonts/NotoSans-Bold.ttf", OWN_DATA, WITH_OWN_DATA RENDER "--title Cities", CUT_SHORT},
    {"own/data/world.outlines", OWN_DATA, WITH_OWN_DATA RENDER "--basemap world", CUT_SHORT},
    {MANIFEST_STEM ".json", TILES "-o t", "trellismap pack t -o out.pmtiles", CUT_SHORT, "t"},
    {MANIFEST_STEM ".json", TILES "-o t", TILES "--resume -o t", CUT_SHORT, "t"},
    {MANIFEST_STEM ".list", TILES "-o t", "trellismap pack t -o out.mbtiles", FLIPPED, "t/"},
    {MANIFEST_STEM ".list", TILES "-o t", TILES "--resume -o t", CUT_SHORT, "t/"},
};

enum { RANDOM_TRIES = 4 };

static void write_inputs(void) {
    write_cities("in.csv");
    write_file("job.ini", JOB);
    write_file("points.json", POINTS);
    write_file("land.json", LAND);
}

/* CUT_SHORT removes at least 4 bytes: more than a last line break or a font's padding. */
static void write_damaged(const char *path, const char *whole, size_t size, Damage damage) {
    char *bytes = keep(g_memdup2(whole, size), g_free);
    ck_assert_int_eq(remove(path), 0);
    if (damage == FOLDER)
        ck_assert_int_eq(g_mkdir_with_parents(path, 0777), 0);
    else if (damage == FLIPPED)
        bytes[random_below((uint32_t)size)] ^= (char)(1 << random_below(8));
    else
        size = damage == EMPTIED ? 0 : 1 + random_below((uint32_t)size - 4);
    if (damage != FOLDER)
        write_bytes(path, bytes, size);
}

SLOW_TEST(a_damaged_file_is_named, G_N_ELEMENTS(DAMAGE_CASES)) {
    const DamageCase *test_case = &DAMAGE_CASES[_i];
    write_inputs();
    succeeds("%s && %s", test_case->make, test_case->use);
    size_t size = 0;
    const char *whole = read_file(test_case->file, &size);
    seed_random((uint64_t)_i);
    for (Damage damage = EMPTIED; damage < DAMAGES; damage++) {
        for (int try = 0; try < (damage < CUT_SHORT ? 1 : RANDOM_TRIES); try++) {
            write_damaged(test_case->file, whole, size, damage);
            ShellResult run = shell("%s", test_case->use);
            ck_assert_msg(run.status == 2 || damage > test_case->noticed,
                          "damage %d, try %d, to %s went unnoticed", damage, try, test_case->file);
            if (run.status == 2)
                assert_contains(run.err, test_case->named_path && damage == FLIPPED
                                             ? text_of("error: %s", test_case->named_path)
                                             : test_case->file);
        }
    }
}

/* Only the part in view is read, so damage elsewhere is harmless. */
TEST(damage_to_the_part_of_the_world_in_view_is_noticed) {
    write_inputs();
    succeeds(OWN_DATA);
    const char *path = "own/data/world.outlines";
    size_t size = 0;
    const char *whole = read_file(path, &size);
    char *bytes = keep(g_memdup2(whole, size), g_free);
    /* Every 100th byte of the blocks, and then one of the index. */
    for (int part = 0; part < 2; part++) {
        for (size_t at = size / 20; at < size; at += 100)
            bytes[at] ^= 1;
        bytes[size / 1000] ^= (char)part;
        ck_assert_int_eq(remove(path), 0);
        write_bytes(path, bytes, size);
        assert_contains(fails(WITH_OWN_DATA RENDER "--basemap world").err, "damaged");
    }
}

/* Only a cut between rows, or in the last cell, leaves a file that could have been written so. */
TEST(placements_that_stop_within_a_row_are_refused) {
    write_inputs();
    succeeds("trellismap place in.csv -o a.csv");
    const char *whole = read_file("a.csv", NULL), *row = strchr(whole, '\n') + 1;
    for (const char *end = strstr(whole, ",left"); end[1] != '\n' || end < row; end++) {
        if (*end != ',')
            continue;
        write_bytes("b.csv", whole, (size_t)(end - whole));
        const char *place = end < row ? "b.csv:1" : "b.csv:2";
        assert_contains(fails("trellismap diff a.csv b.csv").err, place);
        assert_contains(fails("trellismap place in.csv --from b.csv").err, place);
    }
    write_bytes("b.csv", whole, strlen(whole) - 1);
    succeeds("trellismap diff a.csv b.csv");
}

TEST(placements_are_read_with_capital_headers_wide_digits_and_stray_spaces) {
    write_file("a.csv",
               "text,label,position,x,y,left,top,width,height\n=A,A,NE,166.337,0,0,0,9,9\n");
    write_file(
        "b.csv",
        "Text,LABEL,Position,X,Y,left,top,width,height\n' =A,A,NE,１６６．３３７,0,0,0,9,9\n");
    succeeds("trellismap diff a.csv b.csv");
}

#define BOXES "label,text,position,x,y,left,top,width,height\nA,A,NE,0,0,0,0,9,9\n"

SEEDED_TEST(an_impossible_box_is_refused_with_its_line, 4) {
    const char *boxes[] = {"0,0,1e308,1e308", "0,0,-5,9", "0,0,9,", "0,0,inf,9"};
    write_inputs();
    write_file("a.csv", BOXES);
    write_file("b.csv", text_of(BOXES "Oslo,Oslo,leader,-1e3,0,%s\n", boxes[_i]));
    assert_contains(fails("trellismap diff a.csv b.csv -o d.png").err, "b.csv:3");
    shell("trellismap place in.csv --leaders --from b.csv");
}

SEEDED_TEST(any_possible_box_is_drawn, 3) {
    const char *boxes[] = {"0,0,1e15,1e12", "-1e15,0,0,0", "5e-324,0,1e-320,1e-320"};
    write_file("a.csv", BOXES);
    write_file("b.csv", text_of(BOXES "B,B,NE,0,0,%s\n", boxes[_i]));
    ShellResult run = shell("trellismap diff a.csv b.csv -o d.png -o d.svg -o d.pdf");
    ck_assert_int_eq(run.status, 1);
    assert_contains(run.out, "1 added");
}

TEST(a_text_too_long_to_draw_is_refused) {
    write_file("a.csv", text_of(BOXES "B,%020000d,NE,0,0,0,0,9,9\n", 0));
    assert_contains(fails("trellismap diff a.csv a.csv -o d.png").err, "a.csv:3");
}

SEEDED_TEST(a_png_that_declares_a_huge_size_is_refused, 3) {
    enum { CHUNK_AT = 12, WIDTH_AT = 16, CHECKSUM_AT = 29 };
    const uint32_t sizes[][2] = {{32767, 32767}, {UINT32_MAX, UINT32_MAX}, {40000, 1}};
    write_inputs();
    succeeds(RENDER);
    size_t size = 0;
    const char *whole = read_file("out.png", &size);
    char *png = keep(g_memdup2(whole, size), g_free);
    memcpy(png + WIDTH_AT, (uint32_t[]){GUINT32_TO_BE(sizes[_i][0]), GUINT32_TO_BE(sizes[_i][1])},
           8);
    uint32_t checksum = libdeflate_crc32(0, png + CHUNK_AT, CHECKSUM_AT - CHUNK_AT);
    memcpy(png + CHECKSUM_AT, (uint32_t[]){GUINT32_TO_BE(checksum)}, 4);
    write_bytes("huge.png", png, size);
    ShellResult run = fails("trellismap diff out.png huge.png");
    assert_contains(run.err, "huge.png");
    assert_contains(run.err, text_of("%ux%u", sizes[_i][0], sizes[_i][1]));
}

SEEDED_TEST(a_job_file_that_is_not_text_is_refused_with_its_line, 3) {
    const char *ways[] = {"tr 'S' '\\0'", "tr 'S' '\\0' | iconv -t UTF-16", "iconv -t CP1252"};
    write_inputs();
    succeeds("(%s) <job.ini >bad.ini", ways[_i]);
    assert_contains(fails("trellismap render --job bad.ini -o out.svg").err, "bad.ini:4");
}

SEEDED_TEST(a_job_file_is_read_however_it_was_saved, 4) {
    const char *ways[] = {"sed '1!s/$/\\r/' | tr -d '\\n' | sed 's/]/]\\n/'", "tr '\\n' '\\r'",
                          "sed 's/$/\\r/' | iconv -t UTF-16", "sed 's/^/\u00A0/; s/ /\u00A0/g'"};
    write_inputs();
    succeeds("(%s) <job.ini >saved.ini", ways[_i]);
    succeeds("for f in job saved; do trellismap render --job $f.ini -o $f.svg || exit; done");
    ck_assert(same_bytes("job.svg", "saved.svg"));
}

TEST(an_endless_job_file_is_refused) {
    assert_contains(fails("trellismap render --job /dev/zero").err, "1 MB");
}

TEST(a_base_map_drops_no_shape_in_silence) {
    write_inputs();
    write_file("land.json", LAND "\n{\"type\": \"Feature\", \"geometrx\": {}}");
    assert_contains(succeeds(RENDER "--basemap land.json").err, "land.json: skipped 1 row");
    write_file("land.json", LAND "\n{\"type\": \"GeometryCollection\"}");
    assert_contains(fails(RENDER "--basemap land.json").err, "land.json:3");
}

SEEDED_TEST(a_manifest_with_an_impossible_value_is_refused, 6) {
    const char *edits[] = {".bounds[1] = 1e308", ".tile_count = -1", ".max_zoom = 99",
                           ".files = 0",         "del(.version)",    ".shard_count = 2000000000"};
    write_inputs();
    succeeds(TILES "-o t && jq '%s' " MANIFEST_STEM ".json >edited && mv edited " MANIFEST_STEM
                   ".json",
             edits[_i]);
    assert_contains(fails("trellismap pack t -o out.pmtiles").err, MANIFEST_STEM ".json");
    assert_contains(fails(TILES "--resume -o t").err, MANIFEST_STEM ".json");
}

SEEDED_TEST(a_list_with_a_blank_or_impossible_entry_is_named, 2) {
    write_inputs();
    succeeds(TILES "-o t && head -c 16 /dev/zero | tr '\\0' '\\%o' | dd of=" MANIFEST_STEM
                   ".list conv=notrunc",
             _i * 255);
    assert_contains(fails("trellismap pack t -o out.pmtiles").err, MANIFEST_STEM ".list");
}

TEST(tiles_resume_and_pack_from_a_renamed_input) {
    write_inputs();
    succeeds("cp in.csv copy.csv && " TILES "-o whole && " TILES "-o whole.pmtiles");
    succeeds(TILES "--shard 1/2 -o s && trellismap tiles copy.csv --zoom 0-2 --tile-size 64 "
                   "--shard 2/2 -o s && trellismap pack s -o joined.pmtiles");
    ck_assert(same_bytes("whole.pmtiles", "joined.pmtiles"));
    succeeds("trellismap tiles copy.csv --zoom 0-2 --tile-size 64 -o t && " TILES
             "--resume -o t && diff -r t whole");
}

static const char *const VIEWS[] = {
    "",
    "--x-scale log --y-scale neglog",
    "--x-scale reverse --aspect equal --center=1e308,-1e308 --zoom 24",
    "--extent=-1e308,0,1e308,5e-324",
    "--z y --size-by x --color-by y",
    "--projection page",
    "--projection mercator --graticule --scale-bar",
    "--projection albers --basemap world --center=5e-324,90 --zoom 24",
    "--projection equal-earth --graticule --extent=0,0,5e-324,5e-324",
};

SEEDED_TEST(extreme_coordinates_are_drawn_or_refused, G_N_ELEMENTS(VIEWS)) {
    const char *files[] = {"A,1e308,1e308\nB,-1e308,5e-324\nC,1,1\n", "A,5e-324,5e-324\nB,0,0\n",
                           "A,7,7\nB,7,7\nC,NaN,7\nD,7,-inf\n"};
    for (size_t i = 0; i < G_N_ELEMENTS(files); i++) {
        write_file("in.csv", text_of("name,x,y\n%s", files[i]));
        ShellResult run = shell(RENDER "-o out.svg -o out.pdf --placements out.csv %s", VIEWS[_i]);
        if (run.status != 0) {
            assert_contains(run.err, "error: ");
            ck_assert_msg(strstr(VIEWS[_i], "--extent") || strstr(VIEWS[_i], "--size-by"), "%s",
                          run.err);
            continue;
        }
        succeeds("! grep -Eiw 'nan|inf' out.svg out.csv");
        if (i == 2)
            assert_contains(run.err, "skipped 2 rows");
        if (_i < 2)
            ck_assert_uint_eq(count_status(read_placements("out.csv"), "outside"), 0);
    }
}

TEST(a_damaged_font_for_another_script_is_named) {
    write_file("in.csv", "name,x,y\nחיפה,1,2\n");
    succeeds(
        OWN_DATA
        " && cd own/fonts && rm NotoSansHebrew-Regular.ttf && echo > NotoSansHebrew-Regular.ttf");
    assert_contains(succeeds(WITH_OWN_DATA "trellismap place in.csv").err,
                    "warning: own/fonts/NotoSansHebrew-Regular.ttf");
}
