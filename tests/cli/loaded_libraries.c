/* The libraries that are loaded only by the runs that need them. */
#include "cli/command.h"

#define LIVE_SVG "render in.csv --svg-text live -o out.svg"

static const struct {
    const char *file, *job, *need;
} LIBRARIES[] = {
    {TMAP_SQLITE_LIBRARY, "tiles in.csv --zoom 0 -o out.mbtiles", "need SQLite"},
    {TMAP_SQLITE_LIBRARY, "tiles in.csv --zoom 0 -o out.pmtiles", "need SQLite"},
    {TMAP_ZIP_LIBRARY, "render in.zip -o out.png", "needs libzip"},
    {TMAP_PROJ_LIBRARY, "render in.csv --projection EPSG:3035 -o out.png", "needs PROJ"},
    {TMAP_ICU_LIBRARY, "render in.csv --index -o out.pdf", "needs ICU"},
};

static void write_inputs(void) {
    write_file("in.csv", "name,lon,lat\nBern,7.4,46.9\nGraz \u22121,15.4,47.1\n");
    succeeds("mkdir lib && zip -q in.zip in.csv");
}

/* The loader looks in this folder first, and gives up at an empty file. */
#define WITHOUT_LIBRARY "touch lib/\"$(basename %s)\"; export LD_LIBRARY_PATH=$PWD/lib; "

SEEDED_TEST(only_the_job_that_needs_a_library_fails_without_it, G_N_ELEMENTS(LIBRARIES)) {
    write_inputs();
    const char *file = LIBRARIES[_i].file;
    ShellResult run = fails(WITHOUT_LIBRARY "trellismap %s", file, LIBRARIES[_i].job);
    assert_contains(run.err, LIBRARIES[_i].need);
    assert_contains(run.err, file);
    ck_assert_str_eq(folder_listing(), "in.csv in.zip lib");
    succeeds(WITHOUT_LIBRARY "trellismap render in.csv -o out.png -o out.svg -o out.pdf", file);
}

/* Such a build has nothing to hide. */
#ifndef TMAP_HARFBUZZ_SUBSET_LIBRARY
#define TMAP_HARFBUZZ_SUBSET_LIBRARY "none"
#endif

TEST(without_harfbuzz_subset_an_svg_has_whole_fonts_and_a_warning) {
    write_inputs();
    ShellResult run =
        succeeds(WITHOUT_LIBRARY "trellismap " LIVE_SVG, TMAP_HARFBUZZ_SUBSET_LIBRARY);
    ck_assert_uint_eq(count_of(run.err, "whole fonts"), 1);
    const char *start = strstr(read_file("out.svg", NULL), "base64,") + strlen("base64,");
    gsize size;
    const guchar *font =
        keep(g_base64_decode(text_of("%.*s", (int)strcspn(start, ")"), start), &size), g_free);
    ck_assert_mem_eq(font, "\0\1\0\0", 4);
    ck_assert_uint_ge(size, file_size(source_path("fonts/NotoSans-Regular.ttf")) * 9 / 10);
}
