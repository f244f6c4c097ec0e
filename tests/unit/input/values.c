/* Cells as people write them: numbers, angles, dates and names. */
#include <math.h>

#include "reading.h"

TEST(labels_are_tidied_but_stay_text) {
    const Points *points = points_of("x,y,name\n1,1,\" a\tb\r\nc \"\n1,1,NA\n1,1,\n", GUESS);
    ck_assert_str_eq(strings_at(&points->labels, 0), "a b\nc");
    ck_assert_str_eq(strings_at(&points->labels, 1), "NA");
    ck_assert_str_eq(strings_at(&points->labels, 2), "");
}

TEST(the_decimal_mark_is_decided_for_the_whole_column) {
    ck_assert_double_eq(first_priority("name;x;y;pop\nA;1;2;1.234\nB;1;2;1.234.567\n"), 1234);
    ck_assert_double_eq(first_priority("name;x;y;pop\nA;1;2;1.234\nB;1;2;0.5\n"), 1.234);
    ck_assert_double_eq(first_priority("name;x;y;pop\nA;1,5;2;1.234\nB;1;2;950\n"), 1234);
    ck_assert_double_eq(first_priority("name,x,y,pop\nA,1,2,\"1,234\"\nB,1,2,950\n"), 1234);
    ck_assert_double_eq(first_priority("name;x;y;pop\nA;1;2;1,234\nB;1;2;950\n"), 1.234);
    ck_assert_double_eq(
        points_of("name,lon,lat\nA,\"11,575\",\"48,137\"\n", GUESS)->numbers[COLUMN_X][0], 11.575);
    assert_refused("name;x;y\nA;1.5;2\nB;2,5;2\n", GUESS, 3, "mixes");
}

TEST(an_ambiguous_decimal_mark_is_refused_only_if_it_changes_the_picture) {
    const char *unclear = "name;x;y;pop\nA;1;2;1.234\nB;1;2;950\n";
    assert_refused(unclear, GUESS, 2, "--decimal");
    ck_assert_double_eq(
        points_of(unclear, (ReadOptions){.table.decimal_mark = ','})->numbers[COLUMN_PRIORITY][0],
        1234);
    ck_assert(read_text("name;x;y;pop\nA;1;2;1.234\nB;1;2;5.678\n", GUESS)->read);
    ck_assert(read_text("name;x;y;pop\nA;1;2;7.234\nB;1;2;5\n", GUESS)->read);
}

TEST(one_place_in_every_notation) {
    const char *files[] = {"Name,Latitude (°N),LONGITUDE [deg]\nA,40.5,-3.75\n",
                           "nombre;longitud;latitud\nA;3°45'O;40°30'0\"N\n",
                           "name,x,y\nA,W 3.75,N 40.5\n",
                           "name,lon,lat\nA,-3 45 00,40:30:00\n",
                           "name,lon,lat\nA,356.25,40.5\n",
                           "名称,经度,纬度\nA,\u22123.75,40.5\n",
                           "Ort;Längengrad;Breitengrad\nA;-3,75;40,5\n",
                           "siteName,decimalLatitude,decimalLongitude\nA,40.5,-3.75\n",
                           "이름,위도,경도\nA,40.5,-3.75\n",
                           "name,where\nA,POINT Z (-3.75 40.5 12)\n",
                           "name,where\nA,3.75°W 40.5°N\n",
                           "name,location\nA,\"(40.5, -3.75)\"\n",
                           "name;Koordinaten\nA;40,5 -3,75\n",
                           "name;lon_lat\nA;-3.75,40.5\n",
                           "name;coordinates\nA;[-3.75, 40.5]\n",
                           "name,gps\nA,40°30′00″N 3°45′00″W\n"};
    for (size_t i = 0; i < G_N_ELEMENTS(files); i++) {
        const Points *points = points_of(files[i], GUESS);
        ck_assert_msg(points->geographic && points->numbers[COLUMN_X][0] == -3.75 &&
                          points->numbers[COLUMN_Y][0] == 40.5,
                      "%s", files[i]);
    }
    ck_assert_double_eq(
        points_of("Name;Länge;Breite\nA;3°45'O;40°N\n", GUESS)->numbers[COLUMN_X][0], 3.75);
    assert_refused("name;x;y\nA;3°45'O;40°N\n", GUESS, 2, "west or east");
    ck_assert(!points_of("name,geom\nA,POINT (277324 730857)\n", GUESS)->geographic);
}

TEST(west_and_south_may_stand_beside_the_numbers) {
    const char *files[] = {"name,Lat (S),Lon (W)\nA,33.5,70.75\n",
                           "name,latitude_south,longitude °W\nA,-33.5,-70.75\n",
                           "nombre;Latitud Sur;Longitud Oeste\nA;33°30';70°45'\n",
                           "name,lat,lon\n,S,W\nA,33.5,70.75\nB,1,2\n",
                           "name,lat,lon\n,degrees_south,degrees_west\nA,33:30,70:45\nB,1,2\n",
                           "name,lat,N/S,lon,E/W\nA,33.5,S,70.75,W\nB,1,N,2,E\n",
                           "name,\"Coordinates (S, W)\"\nA,\"33.5, 70.75\"\n"};
    for (size_t i = 0; i < G_N_ELEMENTS(files); i++) {
        const Points *points = points_of(files[i], GUESS);
        ck_assert_msg(points->geographic && points->numbers[COLUMN_X][0] == -70.75 &&
                          points->numbers[COLUMN_Y][0] == -33.5,
                      "%s", files[i]);
    }
    ck_assert_double_eq(points_of("name,lat,lon W\nA,1,2\nB,1,3 E\n", GUESS)->numbers[COLUMN_X][1],
                        3);
    assert_refused("name,lat,lon W\nA,1,2\nB,1,-3\n", GUESS, 3, "could lie either way");
}

TEST(other_letters_in_a_header_turn_nothing) {
    const char *headers[] = {"lat (N/S),lon (E/W)", "lat (d m s),lon (west negative)",
                             "S_LAT,W_LON", "ship's latitude,westBoundLongitude"};
    for (size_t i = 0; i < G_N_ELEMENTS(headers); i++) {
        const Points *points = points_of(text_of("name,%s\nA,1,2\n", headers[i]), GUESS);
        ck_assert_msg(points->numbers[COLUMN_X][0] == 2 && points->numbers[COLUMN_Y][0] == 1, "%s",
                      headers[i]);
    }
}

TEST(cells_are_degrees_only_on_evidence) {
    ReadOptions chart = {.columns = {"u", "v"}, .allows_categories = true};
    const Points *points = points_of("name,u,v\nA,6:00,7\nB,6:00 PM,8\nC,30:00:00,9\n", chart);
    const double *x = points->numbers[COLUMN_X];
    ck_assert(!points->geographic && points->times[COLUMN_X] == TIME_CLOCK);
    ck_assert(x[0] == 0.25 && x[1] == 0.75 && x[2] == 1.25);
    ck_assert(!points_of("name,u,v\nA,6:00:30,7:30:00\n", chart)->geographic);
    points = points_of("name,u,v\nA,25°,7\n", chart);
    ck_assert(!points->geographic && points->numbers[COLUMN_X][0] == 25);
    assert_refused("name,u,v\nA,60 W,7\nB,40 W,8\n", chart, 2, "is not a number");
    assert_refused("name,u,v\nA,6:00,7\nB,7:00,8\nC,7:75,9\n", chart, 4, "is not a time");
    chart = (ReadOptions){.columns = {"u", "v"}, .must_be_geographic = true};
    ck_assert_double_eq(points_of("name,u,v\nA,6:30,7\n", chart)->numbers[COLUMN_X][0], 6.5);
}

TEST(a_date_error_names_the_odd_cell) {
    const char *odd[] = {"8:15", "45360", "soon"};
    for (size_t i = 0; i < G_N_ELEMENTS(odd); i++)
        assert_refused(text_of("name,x,y\nA,%s,1\nB,2021-05-01,2\nC,2021-05-02,3\n", odd[i]),
                       (ReadOptions){.allows_categories = true}, 2,
                       text_of("\"%s\" in column \"x\" is not a date", odd[i]));
}

TEST(mixed_units_get_a_warning_wherever_they_are) {
    g_autoptr(GString) file = g_string_new("name,x,y,pop\n");
    for (int row = 0; row < 1000; row++)
        g_string_append(file, "A,0.5,2,$3\n");
    ck_assert_str_eq(read_text(text_of("%sB,0.5,2,4\n", file->str), GUESS)->warnings, "");
    assert_contains(
        read_text(text_of("%sB,40%%,2,$4\n", file->str), GUESS)->warnings,
        "column \"x\" mixes units, which are ignored: \"0.5\" on line 2 and \"40%\" on line 1002");
    assert_contains(read_text(text_of("%sB,0.5,2,4 €\n", file->str), GUESS)->warnings,
                    "column \"pop\" mixes units");
    ck_assert_str_eq(read_text("name,x,y\nA,0,1\nB,5%,2\n", GUESS)->warnings, "");
}

TEST(no_break_spaces_stay_within_names_and_nowhere_else) {
    ReadOptions options = {.columns[COLUMN_COLOUR] = "land use"};
    const Points *points = points_of(
        "name,x,y,land\u00A0use\n\u00A0St\u00A0Ives\u202F,1\u202F000,2\u00A0,salt\u00A0marsh\n",
        options);
    ck_assert_str_eq(strings_at(&points->labels, 0), "St\u00A0Ives");
    ck_assert_str_eq(strings_at(&points->categories, 0), "salt marsh");
    ck_assert(points->numbers[COLUMN_X][0] == 1000 && points->numbers[COLUMN_Y][0] == 2);
}

TEST(digits_may_be_wide_and_the_minus_may_trail) {
    const char *files[] = {"name,lon,lat\nA,－３．７５,４０．５\n", "name;lon;lat\nA;3,75-;40,5\n",
                           "name,lon,lat\nA,西経３度４５分,北緯４０度３０分\n"};
    for (size_t i = 0; i < G_N_ELEMENTS(files); i++) {
        const Points *points = points_of(files[i], GUESS);
        ck_assert_double_eq(points->numbers[COLUMN_X][0], -3.75);
        ck_assert_double_eq(points->numbers[COLUMN_Y][0], 40.5);
    }
    assert_refused("name,x,y\nA,1,2\nB,-3-,4\n", GUESS, 3, "not a number");
}

TEST(an_address_that_ends_in_a_pair_is_a_position) {
    const char *files[] = {"name,Site\nA,\"9 Elm Rd\nAmes, IA\n(42.5, -93.5)\"\n",
                           "name,Site\nA,\"9 Elm Rd (rear) (42.5, -93.5)\"\n",
                           "name,Location\nA,\"9 Elm Rd\n(42.5, -93.5)\"\nB,\"PO Box 1\"\n"};
    for (size_t i = 0; i < G_N_ELEMENTS(files); i++) {
        const Points *points = points_of(files[i], GUESS);
        ck_assert(points->geographic && points->count == 1);
        ck_assert(points->numbers[COLUMN_X][0] == -93.5 && points->numbers[COLUMN_Y][0] == 42.5);
    }
}

static const char *dated(const char *first, const char *second) {
    return text_of("name;x;y\nA;%s;1\nB;%s;2\n", first, second);
}

TEST(dates_are_read_in_any_form_that_the_column_settles) {
    const double ninth_of_march = 19791;
    const struct {
        const char *first, *second;
        double days;
    } columns[] = {{"2024/03/09", "", 0},
                   {"2024.3.9", "", 0},
                   {"2024年3月9日", "", 0},
                   {"9 Mar 2024", "", 0},
                   {"09-MAR-2024", "", 0},
                   {"March 9th, 2024", "", 0},
                   {"9. März 2024", "", 0},
                   {"Sat, 09 Mar 2024 06:00:00 GMT", "", 0.25},
                   {"Mar 2024", "", -8},
                   {"09.03.2024", "13.03.2024", 0},
                   {"3/9/2024 6:00 PM", "3/13/2024", 0.75},
                   {"2024/03/09 12:00 AM", "", 0},
                   {"03/03/2024", "", -6}};
    for (size_t i = 0; i < G_N_ELEMENTS(columns); i++) {
        const Points *points = points_of(dated(columns[i].first, columns[i].second), GUESS);
        ck_assert_msg(points->times[COLUMN_X] == TIME_DATE, "%s", columns[i].first);
        ck_assert_double_eq(points->numbers[COLUMN_X][0], ninth_of_march + columns[i].days);
    }
    assert_refused(dated("03/09/2024", "04/09/2024"), GUESS, 2, "write the year first");
    assert_refused(dated("13/09/2024", "09/13/2024"), GUESS, 3, "but the month first");
    assert_refused(dated("3/19/24", "3/20/24"), GUESS, 2, "four digits of the year");
    assert_refused(dated("2024/02/01", "2024/02/30"), GUESS, 3, "is not a date");
}

TEST(a_spreadsheet_s_day_numbers_get_a_warning) {
    ReadOptions chart = {.columns = {"#2", "y"}};
    assert_contains(read_text("name,Date,y\nA,45360,1\n", chart)->warnings, "day numbers");
    ck_assert_str_eq(read_text("name,pay,y\nA,45360,1\n", chart)->warnings, "");
}
