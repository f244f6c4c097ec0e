/* Which column plays which role. */
#include <math.h>

#include "reading.h"

TEST(columns_are_chosen_by_name_or_number_and_may_be_shared) {
    const ReadResult *result =
        read_text("a,b,c\n1,2,007\n", (ReadOptions){.columns = {"#2", "a", "c", "b", "#3"}});
    ck_assert(result->read);
    ck_assert_str_eq(result->notes, "");
    ck_assert_str_eq(result->points.headers[COLUMN_X], "b");
    ck_assert(result->points.numbers[COLUMN_X][0] == 2);
    ck_assert(result->points.numbers[COLUMN_PRIORITY][0] == 2);
    ck_assert_str_eq(strings_at(&result->points.labels, 0), "007");
    ck_assert_str_eq(strings_at(&result->points.keys, 0), "007");
}

TEST(unknown_columns_get_a_suggestion_and_a_list) {
    assert_refused("x,y,name\n", (ReadOptions){.columns[COLUMN_LABEL] = "nmae"}, 1,
                   "did you mean \"name\"? The columns are \"x\", \"y\", \"name\"");
    assert_refused("x,y,name\n", (ReadOptions){.columns = {"#4"}}, 1, "#1 to #3");
    assert_refused("x,y,name\n", (ReadOptions){.columns = {"#0"}}, 1, "#1 to #3");
    assert_refused("a,y,a\n", (ReadOptions){.columns = {"a"}}, 1, "choose #1 or #3");
    assert_refused("\nx,y,z\n", (ReadOptions){.columns = {"q"}}, 2, "no column \"q\"");
    assert_refused("lon,y,name\n", GUESS, 1, "--x and --y");
    assert_refused("from_lon,from_lat,to_lon,to_lat,name\n", GUESS, 1, "--x and --y");
}

TEST(only_headers_or_options_make_a_map) {
    const char *both = "X,Y,Longitude (deg),LAT,Site Name\n1,2,3,4,a\n";
    ck_assert(points_of(both, GUESS)->geographic);
    ck_assert_str_eq(points_of(both, GUESS)->headers[COLUMN_X], "Longitude (deg)");
    const Points *chart = points_of(both, (ReadOptions){.never_geographic = true});
    ck_assert(!chart->geographic && chart->numbers[COLUMN_X][0] == 1);
    ck_assert_str_eq(points_of(both, (ReadOptions){.columns = {"X"}})->headers[COLUMN_Y], "Y");
    ck_assert(!points_of(both, (ReadOptions){.columns = {"LAT", "Y"}})->geographic);
    ck_assert(!points_of("x,y,name\n-87.7,30.8,a\n", GUESS)->geographic);
    ck_assert(
        points_of("x,y,name\n1,2,a\n", (ReadOptions){.must_be_geographic = true})->geographic);
}

TEST(swapped_and_unsure_columns_are_not_guessed_at) {
    assert_refused("name,lon,lat\nA,40,-100\nB,41,-101\nC,42,-102\nD,42,-80\n", GUESS, 2, "swap");
    assert_refused("name,lon,lat\nA,40N,100W\n", GUESS, 2, "swap");
    assert_refused("name,start_lon,start_lat,end_lon,end_lat\nA,1,2,3,4\n", GUESS, 1, "end_lat");
    assert_refused("first_name,last_name,x,y\nA,B,1,2\n", GUESS, 1, "--label");
}

TEST(the_geojson_label_guess_skips_ids_and_copied_coordinates) {
    const char *file = "\x1E{\"type\":\"Feature\",\"id\":\"n1\",\"geometry\":{\"type\":\"Point\","
                       "\"coordinates\":[8,47]},\"properties\":{\"x\":1,\"y\":2,\"id\":\"k\","
                       "\"latitude\":3,\"shop\":\"A\"}}\n";
    const ReadOptions options[] = {GUESS, {.never_geographic = true}, {.columns = {"longitude"}}};
    for (size_t i = 0; i < G_N_ELEMENTS(options); i++) {
        const Points *points = points_of(file, options[i]);
        ck_assert(points->numbers[COLUMN_X][0] == 8 && points->numbers[COLUMN_Y][0] == 47);
        ck_assert_str_eq(strings_at(&points->labels, 0), "A");
    }
}

TEST(of_several_regions_the_finest_names_the_point) {
    ck_assert_str_eq(points_of("region,country,x,y\nAsia,Laos,1,2\nAsia,Oman,3,4\n", GUESS)
                         ->headers[COLUMN_LABEL],
                     "country");
    ck_assert_str_eq(points_of("country,region,x,y\nItaly,Lazio,1,2\nItaly,Umbria,3,4\n", GUESS)
                         ->headers[COLUMN_LABEL],
                     "region");
}

/* Each is a file and the label of its first row. */
static const char *const LABELS[][2] = {
    {",x,y,kind\nFiat,1,2,car\nVespa,3,4,bike\n", "Fiat"},
    {"Unnamed: 0,x,y\nFiat,1,2\nVespa,3,4\n", "Fiat"},
    {",x,y,info\n1,1,2,Fiat\n2,3,4,Vespa\n", "Fiat"},
    {",x,y\n7157,1,2\n672,3,4\n", "7157"},
    {",x,y,name\nr1,1,2,Fiat\nr2,3,4,Vespa\n", "Fiat"},
    {"name,x,y,taxon\n,1,2,Pica\n,3,4,Sitta\n", "Pica"},
    {"country,x,y,what\nPeru,1,2,Mill\nPeru,3,4,Dam\n", "Mill"},
    {"city,x,y,shop\nLima,1,2,Sol\nLima,3,4,Mar\n", "Sol"},
    {"city,x,y\nLima,1,2\nLima,3,4\n", "Lima"},
    {"Team,Player,x,y\nOwls,Ann,1,2\nBats,Bo,3,4\n", "Ann"},
    {"code,link,firm,boss,x,y\nAC,http://a,Acme,Al,1,2\nBO,http://b,Bolt,Bo,3,4\n", "Acme"},
    {"住所,会場,x,y\n一丁目,東館,1,2\n二丁目,西館,3,4\n", "東館"},
    {"gene,label,x,y\nTP53,top,1,2\nMYC,,3,4\nEGFR,,5,6\n", "top"},
    {"name_de,name_fr,x,y\n,Bâle,1,2\nGenf,Genève,3,4\n", "Bâle"},
};

TEST(the_label_is_guessed_by_header_and_content) {
    for (size_t i = 0; i < G_N_ELEMENTS(LABELS); i++)
        ck_assert_str_eq(strings_at(&points_of(LABELS[i][0], GUESS)->labels, 0), LABELS[i][1]);
    assert_contains(read_text(LABELS[0][0], GUESS)->notes, "--label \"#1\"");
}

TEST(a_file_with_no_names_is_read_with_a_note) {
    const ReadResult *result = read_text("x,y,z\n1,2,3\n", GUESS);
    ck_assert(result->read && !result->points.headers[COLUMN_LABEL]);
    assert_contains(result->notes, "no column of names");
}

TEST(coordinates_without_a_prefix_win) {
    const char *file = "name,aid_lat_deg,aid_lon_deg,lat_deg,lon_deg\nA,1,2,3,4\n";
    ck_assert_str_eq(points_of(file, GUESS)->headers[COLUMN_Y], "lat_deg");
    ck_assert_str_eq(points_of(file, GUESS)->headers[COLUMN_X], "lon_deg");
}

TEST(magnitude_ranks_earthquakes_but_not_stars) {
    ck_assert_double_eq(first_priority("name,lon,lat,mag\nA,1,2,6.5\n"), 6.5);
    ReadOptions sky = {.columns = {"ra", "dec"}, .must_be_geographic = true};
    ck_assert_ptr_null(points_of("name,ra,dec,mag\nA,1,2,6.5\n", sky)->headers[COLUMN_PRIORITY]);
}

TEST(column_names_ignore_case_unless_two_would_match) {
    const char *file = "name,Höhe,ab,AB\nA,1,2,3\n";
    const Points *points = points_of(file, (ReadOptions){.columns = {"HÖHE", "AB"}});
    ck_assert(points->numbers[COLUMN_X][0] == 1 && points->numbers[COLUMN_Y][0] == 3);
    assert_refused(file, (ReadOptions){.columns = {"höhe", "Ab"}}, 1, "choose #3 or #4");
}
