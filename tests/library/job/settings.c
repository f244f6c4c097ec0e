/* Running again, the data folder, and NULL arguments. */
#include <glib/gstdio.h>

#include "library/job/support.h"

TEST(a_second_run_is_that_of_a_new_job_with_the_same_settings) {
    write_towns("towns.csv", 40);
    tmap_job *job = job_of("place", "input=towns.csv");
    const char *first = printed_by(job);
    job_set_all(job, "size=300x200 where=size>3 where=size<9 no-leaders=true");
    const char *changed = printed_by(job);
    ck_assert_str_ne(changed, first);
    ck_assert(
        !strcmp(changed, printed_by(job_of("place", "input=towns.csv size=300x200 "
                                                    "where=size>3 where=size<9 no-leaders=true"))));
    ck_assert(!tmap_job_unset(job, "size") && !tmap_job_unset(job, "where") &&
              !tmap_job_unset(job, "no-leaders"));
    ck_assert(!strcmp(printed_by(job), first));
    assert_fails(job, tmap_job_unset(job, "wher"), TMAP_ERROR_ARGUMENT, "did you mean --where");
}

TEST(each_run_reads_its_job_file_afresh) {
    write_towns("towns.csv", 5);
    write_file("job.ini", "[place]\ninput = towns.csv\noutput = a.csv\n");
    tmap_job *job = job_of("place", "job=job.ini");
    assert_runs(job);
    write_file("job.ini", "[place]\ninput = towns.csv\noutput = b.csv\n");
    assert_runs(job);
    job_set_all(job, "output=c.csv");
    ck_assert_int_eq(g_remove("b.csv"), 0);
    assert_runs(job);
    ck_assert_str_eq(listing_of("."), "a.csv c.csv job.ini towns.csv ");
}

TEST(a_job_runs_after_a_failure_and_a_refused_value) {
    tmap_job *job = job_of("place", "input=towns.csv");
    assert_fails(job, tmap_job_run(job), TMAP_ERROR_SYSTEM, "cannot read");
    assert_fails(job, tmap_job_set(job, "zoom", "3-1"), TMAP_ERROR_ARGUMENT, "--zoom takes");
    write_towns("towns.csv", 5);
    ck_assert_str_eq(printed_by(job), printed_by(job_of("place", "input=towns.csv")));
    ck_assert_str_eq(tmap_error_message(tmap_job_error(job)), "");
}

TEST(a_named_data_folder_serves_only_its_job) {
    write_file("towns.csv", "lon,lat,name\n2,48,Paris\n12,42,Rome\n");
    g_setenv("TRELLISMAP_DATA", "nowhere", TRUE);
    const char *settings = "input=towns.csv basemap=world zoom=0 threads=2 output=set";
    tmap_job *job = job_of("tiles", settings), *other = job_of("tiles", settings);
    assert_fails(job, tmap_job_set_data_folder(job, "towns.csv"), TMAP_ERROR_SYSTEM, "folder");
    ck_assert_int_eq(tmap_job_set_data_folder(job, "."), TMAP_OK);
    assert_fails(job, tmap_job_run(job), TMAP_ERROR_SYSTEM, "tmap_job_set_data_folder");
    ck_assert_int_eq(tmap_job_set_data_folder(job, source_path(".")), TMAP_OK);
    assert_runs(job);
    assert_fails(other, tmap_job_run(other), TMAP_ERROR_SYSTEM, "is not in nowhere");
    ck_assert_int_eq(tmap_job_set_data_folder(job, NULL), TMAP_OK);
    assert_fails(job, tmap_job_run(job), TMAP_ERROR_SYSTEM, "is not in nowhere");
}

TEST(every_function_of_a_job_takes_null) {
    const tmap_status statuses[] = {tmap_job_set(NULL, "x", "a"),
                                    tmap_job_unset(NULL, "x"),
                                    tmap_job_set_numbers(NULL, "x", NULL, 0),
                                    tmap_job_set_dates(NULL, "x", NULL, 0),
                                    tmap_job_set_texts(NULL, "x", NULL, 0),
                                    tmap_job_set_data_folder(NULL, "."),
                                    tmap_job_run(NULL),
                                    tmap_job_set(job_of("place", ""), NULL, "a"),
                                    tmap_job_set(job_of("place", ""), "x", NULL),
                                    tmap_job_unset(job_of("place", ""), NULL)};
    for (size_t i = 0; i < G_N_ELEMENTS(statuses); i++)
        ck_assert_int_eq(statuses[i], TMAP_ERROR_ARGUMENT);
    tmap_job_on_message(NULL, NULL, NULL);
    tmap_job_on_progress(NULL, NULL, NULL);
    tmap_job_on_write(NULL, NULL, NULL);
    tmap_job_on_stdout(NULL, NULL, NULL);
    tmap_job_on_placement(NULL, NULL, NULL);
    tmap_job_clear_columns(NULL);
    tmap_job_cancel(NULL);
    tmap_job_clear_cancel(NULL);
    tmap_job_abandon(NULL);
    tmap_job_free(NULL);
    ck_assert(!tmap_job_new(NULL) && !tmap_job_error(NULL) && !tmap_job_found_differences(NULL));
}

TEST(every_accessor_takes_null) {
    ck_assert(!*tmap_error_message(NULL) && !tmap_error_file(NULL) && !tmap_error_line(NULL));
    ck_assert(!tmap_option_at(NULL, 0) && !tmap_option_at("place", SIZE_MAX));
    ck_assert(!tmap_command_name(SIZE_MAX) && !tmap_command_usage(SIZE_MAX) &&
              !tmap_command_help(SIZE_MAX) && !tmap_command_example(0, SIZE_MAX));
    ck_assert(!tmap_option_name(NULL) && !tmap_option_letter(NULL) && !tmap_option_value(NULL) &&
              !tmap_option_group(NULL) && !tmap_option_help(NULL) && !tmap_option_words(NULL) &&
              !tmap_option_is_common(NULL) && !tmap_option_takes_path(NULL));
    ck_assert(!tmap_placement_row(NULL) && !tmap_placement_zoom(NULL) &&
              !tmap_placement_position(NULL) && !*tmap_placement_id(NULL) &&
              !*tmap_placement_label(NULL) && !*tmap_placement_text(NULL) &&
              !*tmap_placement_blocker(NULL) && !tmap_placement_sheet(NULL) &&
              !*tmap_placement_square(NULL));
    ck_assert_int_eq(tmap_placement_outcome(NULL), TMAP_OUTCOME_EMPTY);
    ck_assert_double_eq(tmap_placement_x(NULL) + tmap_placement_y(NULL) +
                            tmap_placement_radius(NULL) + tmap_placement_leader_x(NULL) +
                            tmap_placement_leader_y(NULL) + tmap_placement_box(NULL).right +
                            tmap_placement_text_box(NULL).right,
                        0);
}
