#include "input/points/points.h"

#include <errno.h>
#include <float.h>
#include <math.h>
#include <unistd.h>

#include "support/support.h"

typedef struct {
    bool read;
    Points points;
    Error error;
    const char *notes, *warnings; /* a line each */
} ReadResult;

static const ReadOptions GUESS = {0};
static const ReadOptions BOXES = {.columns = {[COLUMN_BOX_WIDTH] = "w", [COLUMN_BOX_HEIGHT] = "h"}};
static const ReadOptions KEYED = {.columns = {[COLUMN_ID] = "id"}};

static void record_message(void *user, tmap_message_kind kind, const char *text) {
    ReadResult *result = user;
    const char **messages = kind == TMAP_MESSAGE_NOTE ? &result->notes : &result->warnings;
    *messages = text_of("%s%s\n", *messages, text);
}

static void free_result(void *result) {
    points_free(&((ReadResult *)result)->points);
    g_free(result);
}

static const ReadResult *read_path(const char *path, ReadOptions options) {
    ReadResult *result = keep(g_new0(ReadResult, 1), free_result);
    result->notes = result->warnings = "";
    Reporter reporter = SILENT_REPORTER;
    reporter.on_message = record_message;
    reporter.message_user = result;
    options.path = path;
    result->read = points_read(&result->points, &options, &reporter, &result->error);
    return result;
}

static const ReadResult *read_text(const char *text, ReadOptions options) {
    unlink("in.csv");
    write_file("in.csv", text);
    return read_path("in.csv", options);
}

static const Points *points_of(const char *text, ReadOptions options) {
    const ReadResult *result = read_text(text, options);
    ck_assert_msg(result->read, "%s", result->error.message);
    return &result->points;
}

static void assert_refused(const char *text, ReadOptions options, long line, const char *cause) {
    const ReadResult *result = read_text(text, options);
    ck_assert_msg(!result->read, "no error about %s", cause);
    assert_contains(result->error.message, cause);
    ck_assert_int_eq(result->error.line, line);
    ck_assert_str_eq(result->error.file, "in.csv");
}

TEST(the_us_cities_need_no_options) {
    const ReadResult *result = read_path(source_path("data/us-cities.csv"), GUESS);
    const Points *points = &result->points;
    ck_assert(result->read && points->geographic);
    ck_assert_str_eq(result->notes, "guessed --x lon --y lat --label name --priority population\n");
    ck_assert_str_eq(result->warnings, "");
    ck_assert_uint_eq(points->count, 16487);
    ck_assert_str_eq(strings_at(&points->labels, 1), "Edna");
    ck_assert(points->numbers[COLUMN_X][1] == -96.64609);
    ck_assert(points->numbers[COLUMN_Y][1] == 28.97859);
    ck_assert(points->numbers[COLUMN_PRIORITY][1] == 5792);
    ck_assert_str_eq(strings_at(&points->keys, 1), "");
}

TEST(standard_input_may_be_a_pipe) {
    const char text[] = "x,y,name\n1,2,a\n";
    int ends[2], original = dup(STDIN_FILENO);
    ck_assert_int_eq(pipe(ends), 0);
    ck_assert_int_eq(write(ends[1], text, strlen(text)), strlen(text));
    close(ends[1]);
    dup2(ends[0], STDIN_FILENO);
    const ReadResult *result = read_path("-", GUESS);
    dup2(original, STDIN_FILENO);
    ck_assert(result->read && result->points.count == 1);
    ck_assert_str_eq(result->points.source, "standard input");
}

TEST(a_missing_file_and_a_folder_say_why) {
    assert_contains(read_path("absent.csv", GUESS)->error.message, g_strerror(ENOENT));
    assert_contains(read_path(".", GUESS)->error.message, g_strerror(EISDIR));
}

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

TEST(rows_without_a_position_are_skipped_in_one_warning) {
    const ReadResult *result = read_text("name,lon,lat,pop,id\n"
                                         "a,,1,1,A\n\"b\nb\",180,-90,2,B\nc,NA,1,3,C\nd,1,inf,4,D\n"
                                         "e,1,90.1,5,E\nf,-181,1,6,F\ng\nh,3,4,,H\ni,5,6,Inf,I\n",
                                         KEYED);
    const Points *points = &result->points;
    ck_assert(result->read && points->rows == 9 && points->count == 3);
    ck_assert_str_eq(
        result->warnings,
        "in.csv: skipped 6 rows with missing or impossible coordinates (lines 2, 5, "
        "6, 7, 8, ...); latitudes run from -90 to 90, so you may need to swap --x and --y\n");
    ck_assert_str_eq(strings_at(&points->labels, 0), "b\nb");
    ck_assert_str_eq(strings_at(&points->keys, 1), "H");
    ck_assert(points->row_numbers[1] == 8 && points->lines[1] == 10);
    ck_assert(points->numbers[COLUMN_X][1] == 3 && isnan(points->numbers[COLUMN_PRIORITY][1]));
    ck_assert(points->numbers[COLUMN_PRIORITY][2] == DBL_MAX);
}

TEST(labels_are_tidied_but_stay_text) {
    const Points *points = points_of("x,y,name\n1,1,\" a\tb\r\nc \"\n1,1,NA\n1,1,\n", GUESS);
    ck_assert_str_eq(strings_at(&points->labels, 0), "a b\nc");
    ck_assert_str_eq(strings_at(&points->labels, 1), "NA");
    ck_assert_str_eq(strings_at(&points->labels, 2), "");
}

TEST(boxes_need_no_labels_but_sensible_sizes) {
    const Points *points = points_of("x,y,w,h\n1,2,0.001,100000\n", BOXES);
    ck_assert(points->numbers[COLUMN_BOX_HEIGHT][0] == 100000 && !points->headers[COLUMN_LABEL]);
    ck_assert_str_eq(strings_at(&points->labels, 0), "");
    assert_refused("x,y,w,h\n1,2,3,4\n1,2,0,4\n", BOXES, 3, "\"w\" is 0;");
    assert_refused("x,y,w,h\n1,2,3,100001\n", BOXES, 2, "\"h\" is 100001;");
    assert_refused("x,y,w,h\n1,2,3\n", BOXES, 2, "\"h\" is missing");
}

TEST(unusable_content_is_refused_at_its_line) {
    assert_refused("x,y,name", GUESS, 1, "a header but no rows");
    assert_refused("x,y,name\n,,a\n", GUESS, 2, "no row has usable coordinates");
    assert_refused("x,y,name\n1,2,a\n1,north,b\n", GUESS, 3, "\"north\" in column \"y\"");
    ck_assert_ptr_null(points_of("x,y,name,score\n1,2,a,good\n", GUESS)->headers[COLUMN_PRIORITY]);
    assert_refused("x,y,name,pop\n1,2,a,many\n1,2,b,5\n", GUESS, 2, "\"many\" in column \"pop\"");
    assert_refused("x,y,name,id\n1,2,a,\n", KEYED, 2, "is empty");
}

SEEDED_TEST(a_repeated_id_names_both_lines, 8) {
    seed_random(_i);
    uint32_t count = 1 + random_below(3000), repeated_row = random_below(count);
    g_autoptr(GString) file = g_string_new("x,y,name,id\n");
    for (uint32_t i = 0; i < count; i++)
        g_string_append_printf(file, "1,2,a,k%u\n", i);
    ck_assert_uint_eq(points_of(file->str, KEYED)->count, count);
    g_string_append_printf(file, "1,2,a,\" k%u\"\n", repeated_row);
    assert_refused(file->str, KEYED, count + 2, text_of("repeated from line %u", repeated_row + 2));
}

static double first_priority(const char *text) {
    return points_of(text, GUESS)->numbers[COLUMN_PRIORITY][0];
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

TEST(swapped_and_unsure_columns_are_not_guessed_at) {
    assert_refused("name,lon,lat\nA,40,-100\nB,41,-101\nC,42,-102\nD,42,-80\n", GUESS, 2, "swap");
    assert_refused("name,lon,lat\nA,40N,100W\n", GUESS, 2, "swap");
    assert_refused("name,start_lon,start_lat,end_lon,end_lat\nA,1,2,3,4\n", GUESS, 1, "end_lat");
    assert_refused("first_name,last_name,x,y\nA,B,1,2\n", GUESS, 1, "--label");
}

TEST(footers_are_skipped_unless_strict) {
    const char *file = "name,x,y,pop\nA,1,2,1.5\nTotal,,,\"1,5 million\"\nSource: a,b\n";
    ck_assert_uint_eq(points_of(file, GUESS)->count, 1);
    assert_refused(file, (ReadOptions){.strict = true}, 3, "--strict");
}

#define CHART "name,x,y,pop\nA,10,1,4\nB,20,2,5\nC,60,6,6\n"

TEST(closing_summaries_are_skipped_and_reported) {
    const char *endings[] = {"Total,90,9,15\n", "Grand total:,33.5,2.75,15\n",
                             "合計,90,1,\n",    "MOYENNE,31,4,5\n",
                             "Max,60,6,6\n",    "Média,30,3,5\n"};
    for (size_t i = 0; i < G_N_ELEMENTS(endings); i++) {
        const ReadResult *result = read_text(text_of(CHART "%s", endings[i]), GUESS);
        ck_assert_msg(result->read && result->points.count == 3, "%s", endings[i]);
        ck_assert_str_eq(result->warnings,
                         "in.csv: skipped 1 row with a closing total or other summary (line 5)\n");
    }
    ck_assert_uint_eq(points_of(CHART "Sum,90,9,15\nMean,30,3,5\nSource: us\n", GUESS)->count, 3);
    ck_assert_uint_eq(points_of(CHART "D,1,1\nE,2,2\n,93,12\n", GUESS)->count, 5);
    assert_refused(CHART "Total,90,9,15\n", (ReadOptions){.strict = true}, 5, "--strict");
}

TEST(a_total_off_the_globe_suggests_no_swap) {
    const ReadResult *result = read_text("name,lon,lat\nA,8,47\nB,9,48\nTotal,20,99\n", GUESS);
    ck_assert_str_eq(result->warnings,
                     "in.csv: skipped 1 row with a closing total or other summary (line 4)\n");
}

TEST(points_named_like_summaries_survive) {
    ck_assert_uint_eq(points_of(CHART "Mean,30,3,5\nD,1,1,1\n", GUESS)->count, 5);
    ck_assert_uint_eq(points_of(CHART "Total,7,7,7\nTotal,97,16,22\n", GUESS)->count, 4);
    assert_contains(read_text(CHART "Total,7,7,7\n", GUESS)->warnings, "line 5 is named like");
    const ReadResult *map =
        read_text("name,lon,lat\nA,8,47\nB,9,48\nSuma,3,4\nMedia,-75,40\n", GUESS);
    ck_assert_uint_eq(map->points.count, 4);
    ck_assert_str_eq(map->warnings, "");
}

TEST(an_average_is_skipped_only_if_the_numbers_bear_it_out) {
    const char *towns = "name,lon,lat\nA,4,50\nB,5,51\nC,9,55\n";
    const char *averages[] = {"Mean,6,52", "Median,5,51", "Std dev,2.65,2.65"},
               *places[] = {"Méan,7,53", "Moyenne,6,54", "Median,5,53"};
    for (size_t i = 0; i < G_N_ELEMENTS(averages); i++) {
        ck_assert_uint_eq(points_of(text_of("%s%s\n", towns, averages[i]), GUESS)->count, 3);
        ck_assert_uint_eq(points_of(text_of("%s%s\n", towns, places[i]), GUESS)->count, 4);
    }
    assert_contains(read_text(CHART "Average,41,4.5,5.7\n", GUESS)->warnings,
                    "line 5 is named like");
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

TEST(a_row_of_units_shifts_no_row_number) {
    const char *units[] = {",deg,deg", "text,°E,°N", "-,[m],[m2]", ",furlongs,", ",-,-"};
    for (size_t i = 0; i < G_N_ELEMENTS(units); i++) {
        const ReadResult *result = read_text(text_of("name,x,y\n%s\nA,1,2\nB,3,4\n", units[i]),
                                             (ReadOptions){.strict = true});
        ck_assert_msg(result->read && result->points.row_numbers[0] == 1, "%s", units[i]);
        assert_contains(result->notes, "line 2 is taken as the columns' units");
    }
    ck_assert_uint_eq(points_of("name,x,y\nZ,tbd,tbd\nA,1,2\nB,3,4\n", GUESS)->row_numbers[0], 2);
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

TEST(bad_rows_are_skipped_and_reported_on_request) {
    const char *file = "name,x,y,pop\nA,1,2[a],5\nB,1,2,5[b]\nC,D,1,2,5\nE,3,4,6\nF,5,6,7\n";
    assert_refused(file, GUESS, 4, "--skip-bad-rows");
    assert_refused("name,x,y\nA,1,2\nB,1,2[a]\n", GUESS, 3, "--skip-bad-rows");
    ReadOptions skipping = {.table.skip_bad_rows = true};
    const ReadResult *result = read_text(file, skipping);
    ck_assert(result->read && result->points.count == 2 && result->points.row_numbers[0] == 4);
    ck_assert(result->points.numbers[COLUMN_X][0] == 3);
    ck_assert(result->points.numbers[COLUMN_PRIORITY][1] == 7);
    assert_contains(result->warnings, "(lines 2, 4)");
    assert_contains(result->warnings, "in column \"pop\" (line 3)");
    skipping.strict = true;
    assert_refused(file, skipping, 2, "--strict");
}

TEST(a_forced_row_is_never_skipped) {
    ReadOptions forcing = {.columns[COLUMN_FORCE] = "must", .table.skip_bad_rows = true};
    const char *denials[] = {"",     "0.00", "\"0,0\"",  "-0",   "N/A",
                             "#N/A", "Off",  "\" no \"", "FALSE"};
    for (size_t i = 0; i < G_N_ELEMENTS(denials); i++)
        ck_assert_uint_eq(
            points_of(text_of("name,x,y,must\nA,1,2,1\nB,,2,%s\n", denials[i]), forcing)->count, 1);
    assert_refused("name,x,y,must\nA,1,2,\nB,,2,x\n", forcing, 3, "forced label \"B\"");
    assert_refused("name,x,y,pop,must\nA,1,2,3,\nB,1,2,3?,0.5\n", forcing, 3, "forced label \"B\"");
}
