/* The gallery is the project's own regression suite. */
#include "cli/command.h"

#define GALLERY "\"$TMAP_SOURCE/gallery\""

TEST(the_gallery_matches_its_baselines) {
    ShellResult run = shell("trellismap regress " GALLERY);
    ck_assert_msg(run.status == 0, "%.1500s%.500s", run.out, run.err);
    assert_contains(run.out, "1..24");
    ck_assert_msg(!strstr(run.out, "only the last level"), "%s", run.out);
}

TEST(its_umap_is_what_its_command_draws) {
    succeeds(
        "trellismap render " GALLERY "/data/cells.csv --x UMAP1 --y UMAP2 --color-by type "
        "--label-groups type --no-legend --no-grid --size 1100x560 --font-size 12 -o umap.png");
    succeeds("trellismap diff " GALLERY "/umap.png umap.png");
}

TEST(its_difference_picture_is_what_its_commands_draw) {
    succeeds("trellismap render --job " GALLERY
             "/uniform.ini --effort normal -o normal.png --placements normal.csv");
    ck_assert_int_eq(
        shell("trellismap diff " GALLERY "/uniform.csv normal.csv -o difference.png").status, 1);
    succeeds("trellismap diff " GALLERY "/difference.png difference.png");
}
