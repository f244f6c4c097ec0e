/* Which rows of a file become points. */
#include <errno.h>
#include <float.h>
#include <math.h>
#include <unistd.h>

#include "reading.h"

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
        "6, 7, 8 and 1 more); latitudes run from -90 to 90, so you may need to swap --x and --y\n");
    ck_assert_str_eq(strings_at(&points->labels, 0), "b\nb");
    ck_assert_str_eq(strings_at(&points->keys, 1), "H");
    ck_assert(points->row_numbers[1] == 8 && points->lines[1] == 10);
    ck_assert(points->numbers[COLUMN_X][1] == 3 && isnan(points->numbers[COLUMN_PRIORITY][1]));
    ck_assert(points->numbers[COLUMN_PRIORITY][2] == DBL_MAX);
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
