/* What a map's view frames: a country, an extent widened to the page, or a turned globe. */
#include "cli/command.h"
#include "cli/placement_rows.h"

#define PLACE "trellismap place in.csv -o out.csv "

static const char PLACES[] = "name,lon,lat,population\n"
                             "Rome,12.48,41.89,9\nLeuca,18.36,39.80,1\nVenice,12.33,45.44,"
                             "5\nCagliari,9.11,39.22,4\nLugano,8.96,46.01,3\n"
                             "Paris,2.35,48.85,8\nAjaccio,8.74,41.92,2\nCayenne,-52.33,4.93,"
                             "2\nKuching,110.33,1.55,3\nIpoh,101.08,4.58,3\n"
                             "Anadyr,177.51,64.73,1\nProvideniya,-173.23,64.42,1\nSydney,151.21,-"
                             "33.87,7\nBuoy,13.0,39.6,1\n";

static const char *placed_with(const char *options) {
    write_file("in.csv", PLACES);
    succeeds(PLACE "%s", options);
    PlacementRows named = placed_in(read_placements("out.csv"));
    GString *names = g_string_new(NULL);
    for (size_t i = 0; i < named.count; i++)
        g_string_append_printf(names, "%s ", named.rows[i].label);
    return keep(g_string_free(names, FALSE), g_free);
}

TEST(a_highlighted_country_is_framed_whole_but_for_distant_territories) {
    ck_assert_str_eq(placed_with("--basemap world --highlight Italy --size 600x800"),
                     "Rome Leuca Venice Cagliari Lugano Ajaccio Buoy ");
    ck_assert_str_eq(placed_with("--basemap world --highlight France --size 700x700"),
                     "Lugano Paris Ajaccio ");
    ck_assert_str_eq(placed_with("--basemap world --highlight Malaysia"), "Kuching Ipoh ");
    assert_contains(placed_with("--basemap world --highlight Russia"), "Anadyr Provideniya ");
    ck_assert_str_eq(placed_with("--basemap world --highlight Italy --extent 150,-35,152,-33"),
                     "Sydney ");
}

TEST(within_keeps_the_rows_of_a_country_and_of_its_ports) {
    ck_assert_str_eq(placed_with("--within italy"), "Rome Leuca Venice Cagliari ");
    ck_assert_str_eq(read_placements("out.csv").rows[3].id, "4");
    ck_assert_str_eq(placed_with("--within CH --within FR"), "Lugano Paris Ajaccio ");
    ck_assert_str_eq(row_labelled(read_placements("out.csv"), "Cayenne")->status, "outside");
    assert_contains(succeeds(PLACE "--within Russia").err, "--within keeps 2 of 14 rows");
    assert_contains(fails(PLACE "--within Itlay").err, "did you mean 'Italy'");
    assert_contains(fails(PLACE "--within Peru").err, "--within leaves out every row");
    write_file("in.csv", "name,lon,lat\nBern,7.45,46.95\nKreuzlingen,9.18,47.65\n");
    assert_contains(succeeds(PLACE "--within CH").err, "1 row within 4 km of a border");
    write_file("in.csv", "name,x,y\nBern,2600000,1200000\nMilan,2736000,1036000\n");
    assert_contains(succeeds(PLACE "--input-crs EPSG:2056 --within Switzerland").err,
                    "keeps 1 of 2");
}

TEST(a_frame_that_shows_fills_its_page_and_top_chooses_in_it) {
    const char *slim = "--extent 12,38,13,46 --size 800x600";
    ck_assert_str_eq(placed_with(slim), "Rome Venice Buoy ");
    ck_assert_str_eq(placed_with(text_of("%s --basemap world --top 3", slim)),
                     "Rome Venice Cagliari ");
}

SEEDED_TEST(center_turns_a_map_of_the_world_and_leaves_it_on_the_page, 2) {
    placed_with(
        text_of("--basemap world --center 151.21,-33.87 %s", _i ? "--zoom 0-3" : "--top 5"));
    PlacementRows all = read_placements("out.csv"), world = level_of(all, 0);
    ck_assert_uint_eq(count_status(world, "outside"), 0);
    ck_assert_double_eq_tol(row_labelled(world, "Sydney")->x, 750, 1);
    ck_assert_double_gt(row_labelled(world, "Sydney")->y, 600);
    if (_i)
        ck_assert_double_eq_tol(row_labelled(level_of(all, 3), "Sydney")->y, 500, 1);
}
