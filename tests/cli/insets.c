/* --inset and --projection albers-usa. */
#include <math.h>

#include "cli/command.h"
#include "cli/page_texts.h"

#define CAPITALS "\"$TMAP_SOURCE/gallery/data/us-capitals.csv\""
#define MAINLAND "name,lon,lat\nLugo,-7.6,43\nGirona,2.8,42\nHuelva,-7,37.3\nMadrid,-3.7,40.4\n"
#define CANARIES "--inset -18.3,27.5,-13.2,29.5 "

static double apart(PlacementRows rows, const char *first, const char *second) {
    const PlacementRow *a = row_labelled(rows, first), *b = row_labelled(rows, second);
    return hypot(a->x - b->x, a->y - b->y);
}

TEST(an_insets_points_leave_the_fit_and_lie_in_the_emptiest_corner) {
    write_file("main.csv", MAINLAND);
    write_file("in.csv", MAINLAND "Telde,-15.4,28\nArrecife,-13.5,29\n");
    succeeds("trellismap place main.csv --size 800x600 -o alone.csv && trellismap place in.csv "
             "--size 800x600 " CANARIES "-o out.csv");
    PlacementRows rows = read_placements("out.csv");
    assert_valid_level(rows, 800, 600, 20);
    ck_assert_uint_eq(count_status(rows, "placed"), 6);
    ck_assert_double_eq_tol(apart(rows, "Lugo", "Girona"),
                            apart(read_placements("alone.csv"), "Lugo", "Girona"), 0.01);
    const PlacementRow *telde = row_labelled(rows, "Telde"),
                       *arrecife = row_labelled(rows, "Arrecife");
    ck_assert(telde->x > 500 && telde->y > 400 && arrecife->x > telde->x + 30 &&
              arrecife->y < telde->y);
}

TEST(albers_usa_names_all_fifty_capitals) {
    succeeds("trellismap render " CAPITALS
             " --projection albers-usa --basemap world -o out.svg --placements out.csv");
    PlacementRows rows = read_placements("out.csv");
    ck_assert_uint_eq(count_status(rows, "placed"), 50);
    ck_assert(row_labelled(rows, "Juneau")->y > 700 &&
              row_labelled(rows, "Juneau")->x < row_labelled(rows, "Honolulu")->x);
    ck_assert_double_gt(apart(rows, "Salem", "Augusta"), 1000);
    ck_assert_ptr_nonnull(find_text(read_page_texts("out.svg"), "ALASKA"));
}

TEST(an_inset_that_enlarges_a_part_names_its_crowd) {
    write_file("in.csv", MAINLAND
               "Getafe,-3.73,40.3\nParla,-3.77,40.24\nPinto,-3.7,40.24\nCoslada,-3.56,40.42\n");
    succeeds("trellismap place in.csv --size 800x600 --no-leaders --inset -3.95,40.15,-3.4,40.5 -o "
             "out.csv");
    ck_assert_uint_eq(count_status(read_placements("out.csv"), "placed"), 8);
    ck_assert_double_gt(apart(read_placements("out.csv"), "Parla", "Pinto"), 20);
}

TEST(an_inset_that_cannot_be_drawn_is_refused) {
    write_file("in.csv", MAINLAND);
    assert_contains(fails("trellismap place in.csv --inset 0,95,1,99").err,
                    "WEST,SOUTH,EAST,NORTH");
    assert_contains(fails("trellismap place in.csv --projection none " CANARIES).err, "both a map");
    assert_contains(fails("trellismap render in.csv --zoom 1 --sheets -o out.pdf " CANARIES).err,
                    "--sheets");
    assert_contains(fails("trellismap tiles in.csv --projection albers-usa -o set").err,
                    "albers-usa");
}
