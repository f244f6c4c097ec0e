/* A job's columns from arrays. */
#include <math.h>

#include "library/job/support.h"

enum { ROWS = 60 };

static const double THREE[] = {1, 2, 4};
static const char *const NAMES[] = {"Alder", "Birch", "Cedar"};

static tmap_job *three_points(const char *command, const char *settings) {
    tmap_job *job = job_of(command, settings);
    ck_assert(!tmap_job_set_numbers(job, "x", THREE, 3) &&
              !tmap_job_set_numbers(job, "y", THREE, 3) &&
              !tmap_job_set_texts(job, "label", NAMES, 3));
    return job;
}

static void add_numbers(tmap_job *job, GString **lines, const char *name, const double *values) {
    ck_assert_int_eq(tmap_job_set_numbers(job, name, values, ROWS), TMAP_OK);
    for (int row = 0; row < ROWS; row++)
        g_string_append(lines[row], isnan(values[row]) ? "," : text_of("%.17g,", values[row]));
}

static void add_texts(tmap_job *job, GString **lines, const char *name, const char **values) {
    ck_assert_int_eq(tmap_job_set_texts(job, name, values, ROWS), TMAP_OK);
    for (int row = 0; row < ROWS; row++)
        g_string_append_printf(lines[row], "%s,", values[row] ? values[row] : "");
}

/* Gives the job a seeded table, and writes the same to input.csv. */
static void give_table(tmap_job *job) {
    double a[ROWS], b[ROWS], rank[ROWS], days[ROWS];
    const char *names[ROWS], *kinds[ROWS];
    GString *lines[ROWS];
    for (int row = 0; row < ROWS; row++) {
        lines[row] = g_string_new(NULL);
        a[row] = row == 7 ? NAN : random_between(1, 60);
        b[row] = (row * 37 % 61 - 30) * 1.25;
        rank[row] = row == 3 ? NAN : row == 4 ? INFINITY : (double)random_below(1000);
        days[row] = 19723 + row % 28;
        names[row] = row == 9 ? NULL : text_of(" Cafe\u0301\u00A0%d", row);
        kinds[row] = NAMES[random_below(3)];
    }
    add_numbers(job, lines, "a", a);
    add_numbers(job, lines, "b", b);
    add_numbers(job, lines, "order", rank);
    add_texts(job, lines, "name", names);
    add_texts(job, lines, "kind", kinds);
    ck_assert_int_eq(tmap_job_set_dates(job, "day", days, ROWS), TMAP_OK);
    g_autoptr(GString) csv = g_string_new("a,b,order,name,kind,day\n");
    for (int row = 0; row < ROWS; row++) {
        g_string_append_printf(csv, "%s2024-01-%02d\n", lines[row]->str, 1 + row % 28);
        g_string_free(lines[row], TRUE);
    }
    write_file("input.csv", csv->str);
}

static const char *const USES[] = {
    "x=a y=b color-by=kind",
    "x=a y=b color-by=b size-by=a",
    "x=kind y=b where=b>-20.5 label-where=kind=Birch,Cedar",
    "x=day y=b connect-by=kind where=day>=2024-01-05",
    "x=a y=b projection=mercator zoom=1",
    "x=a y=b x-scale=log id=b",
};

SEEDED_TEST(arrays_give_the_same_picture_and_placements_as_a_file, G_N_ELEMENTS(USES)) {
    const char *settings = text_of(
        "%s label=name priority=order size=500x400 output=out.svg placements=out.csv", USES[_i]);
    tmap_job *from_arrays = job_of("render", settings), *from_file = job_of("render", settings);
    seed_random((uint64_t)_i);
    give_table(from_arrays);
    GHashTable *outputs = gathered_new();
    tmap_job_on_write(from_arrays, gather, outputs);
    assert_runs(from_arrays);
    job_set_all(from_file, "input=input.csv");
    assert_runs(from_file);
    assert_gathered_file(outputs, "out.csv", "out.csv");
    assert_gathered_file(outputs, "out.svg", "out.svg");
}

TEST(a_closing_total_is_a_point_like_any_other) {
    const double values[] = {1, 2, 4, 7};
    const char *const names[] = {"Alder", "Birch", "Cedar", "Total"};
    tmap_job *job = job_of("place", "strict=true");
    ck_assert(!tmap_job_set_numbers(job, "x", values, 4) &&
              !tmap_job_set_numbers(job, "y", values, 4) &&
              !tmap_job_set_texts(job, "label", names, 4));
    assert_contains(printed_by(job), "0,4,Total,Total,");
}

TEST(no_role_is_guessed) {
    tmap_job *job = job_of("place", "");
    ck_assert(!tmap_job_set_numbers(job, "longitude", (double[]){1, 2, 500}, 3) &&
              !tmap_job_set_numbers(job, "latitude", THREE, 3) &&
              !tmap_job_set_texts(job, "name", NAMES, 3));
    assert_fails(job, tmap_job_run(job), TMAP_ERROR_INPUT, "no column is called \"x\"");
    job_set_all(job, "x=longitude y=latitude strict=true");
    GString *messages = messages_of(job);
    const char *placements = printed_by(job);
    assert_contains(placements, ",500,4,");
    ck_assert(!strstr(placements, "Alder") && !strstr(messages->str, "guessed"));
}

TEST(text_stays_text) {
    const char *const digits[] = {"10", "NA", "1,5"};
    tmap_job *job = three_points("place", "");
    ck_assert(!tmap_job_set_texts(job, "x", digits, 3));
    assert_contains(printed_by(job), ",2,2,"); /* the second category */
    job_set_all(job, "priority=x");
    assert_fails(job, tmap_job_run(job), TMAP_ERROR_INPUT, "\"x\" was given as text");
}

TEST(numbers_are_kept_exactly_and_can_be_names) {
    tmap_job *job = three_points("place", "label=x");
    ck_assert(!tmap_job_set_numbers(job, "x", (double[]){1.234, 0.1 + 0.2, 2.5}, 3));
    const char *placements = printed_by(job);
    assert_contains(placements, "0,1,1.234,1.234,");
    assert_contains(placements, ",0.30000000000000004,2,");
}

TEST(a_row_with_no_position_is_reported_by_its_number) {
    tmap_job *job = three_points("place", "");
    ck_assert(!tmap_job_set_numbers(job, "y", (double[]){1, NAN, 3}, 3));
    GString *messages = messages_of(job);
    ck_assert(!strstr(printed_by(job), "Birch"));
    assert_contains(messages->str, "columns: skipped 1 row");
    job_set_all(job, "strict=true");
    assert_fails(job, tmap_job_run(job), TMAP_ERROR_INPUT, "--strict");
    ck_assert_int_eq(tmap_error_line(tmap_job_error(job)), 2);
}

TEST(a_refused_column_changes_nothing) {
    tmap_job *job = three_points("place", "");
    const char *before = printed_by(job);
    const tmap_status refused = TMAP_ERROR_ARGUMENT;
    assert_fails(job, tmap_job_set_numbers(job, NULL, THREE, 3), refused, "needs a name");
    assert_fails(job, tmap_job_set_numbers(job, "\xFF", THREE, 3), refused, "needs a name");
    assert_fails(job, tmap_job_set_numbers(job, "x", NULL, 3), refused, "cannot be NULL");
    assert_fails(job, tmap_job_set_numbers(job, "x", THREE, SIZE_MAX), refused, "too many rows");
    assert_fails(job, tmap_job_set_dates(job, "x", (double[]){0, 1.7e9}, 2), refused, "index 1");
    assert_fails(job, tmap_job_set_texts(job, "label", (const char *[]){"a", "\xE9"}, 2), refused,
                 "index 1 of column \"label\" is not UTF-8");
    ck_assert_str_eq(printed_by(job), before);
    job = job_of("diff", "");
    assert_fails(job, tmap_job_set_numbers(job, "x", THREE, 3), refused, "does not take columns");
}

TEST(columns_need_rows_of_one_length) {
    tmap_job *job = three_points("place", "");
    ck_assert(!tmap_job_set_numbers(job, "y", THREE, 2));
    assert_fails(job, tmap_job_run(job), TMAP_ERROR_ARGUMENT, "\"x\" has 3 and \"y\" has 2");
    tmap_job_clear_columns(job);
    assert_fails(job, tmap_job_run(job), TMAP_ERROR_ARGUMENT, "an input is missing");
    ck_assert(!tmap_job_set_numbers(job, "x", NULL, 0) && !tmap_job_set_texts(job, "y", NULL, 0));
    assert_fails(job, tmap_job_run(job), TMAP_ERROR_INPUT, "no rows");
}

TEST(columns_replace_the_input_of_a_job_file_but_not_one_that_was_set) {
    write_file("job.ini", "[place]\ninput = absent.csv\n");
    tmap_job *job = three_points("place", "job=job.ini");
    assert_contains(printed_by(job), "Cedar");
    job_set_all(job, "input=towns.csv");
    assert_fails(job, tmap_job_run(job), TMAP_ERROR_ARGUMENT, "not both");
}
