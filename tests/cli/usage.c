/* Options, job files, standard streams and messages. */
#include "cli/command.h"
#include "cli/inputs.h"
#include "cli/layout.h"

TEST(help_and_version_go_to_standard_output) {
    Run help = succeeds("trellismap --help");
    assert_contains(help.out, "render");
    assert_contains(help.out, "place");
    assert_contains(succeeds("trellismap render --help").out, "--label-size");
    assert_contains(succeeds("trellismap --version").out, PACKAGE_VERSION);
}

TEST(an_incomplete_command_is_an_error) {
    write_cities("in.csv");
    fails("trellismap");
    fails("trellismap place");
    fails("trellismap render in.csv");
    assert_contains(fails("trellismap place in.csv --size").err, "--size");
}

TEST(a_slip_gets_the_nearest_match) {
    write_cities("in.csv");
    assert_contains(fails("trellismap rendr in.csv -o map.png").err, "render");
    assert_contains(fails("trellismap place in.csv --projcetion none").err, "projection");
    assert_contains(fails("trellismap place in.csv --projection mercater").err, "mercator");
    assert_contains(fails("trellismap place in.csv --priority populaton").err, "population");
}

TEST(a_bad_value_names_its_option) {
    static const char *const mistakes[][2] = {
        {"size", "0x100"},     {"size", "big"},   {"zoom", "3-1"},    {"zoom", "0-999"},
        {"dpi", "-96"},        {"dpi", "nan"},    {"threads", "two"}, {"extent", "1,2,3"},
        {"center", "5"},       {"fit", "tight"},  {"effort", "some"}, {"font-size", "0"},
        {"label-size", "40x"}, {"overlap", "-1"},
    };
    write_cities("in.csv");
    for (size_t i = 0; i < G_N_ELEMENTS(mistakes); i++) {
        const char *option = mistakes[i][0], *value = mistakes[i][1];
        Run run = fails("trellismap render in.csv -o map.png --%s %s", option, value);
        assert_contains(run.err, option);
    }
    ck_assert_str_eq(folder_listing(), "in.csv");
}

TEST(columns_go_by_name_or_number) {
    write_file("in.csv", "a,b,c,d\n7,Here,20,30\n");
    succeeds("trellismap place in.csv --x d --y c --label b -o named.csv");
    succeeds("trellismap place in.csv --x '#4' --y '#3' --label '#2' -o numbered.csv");
    const Row *row = row_labelled(read_layout("named.csv"), "Here");
    ck_assert(row->data_x == 30 && row->data_y == 20);
    ck_assert(same_bytes("named.csv", "numbered.csv"));
}

TEST(the_guess_and_a_summary_go_to_standard_error) {
    write_cities("in.csv");
    Run run = succeeds("trellismap render in.csv -o map.svg");
    ck_assert_str_eq(run.out, "");
    assert_contains(run.err, "population");
    assert_contains(run.err, "5 points");
    assert_contains(run.err, "truncated");
    assert_contains(run.err, "dropped");
    ck_assert_msg(!strpbrk(run.err, "\r\033"), "a progress bar was drawn into a pipe");
}

TEST(quiet_leaves_only_errors) {
    write_cities("in.csv");
    ck_assert_str_eq(succeeds("trellismap render in.csv -o map.svg --quiet").err, "");
    assert_contains(fails("trellismap render absent.csv -o map.svg --quiet").err, "absent.csv");
}

TEST(a_dash_is_standard_input_or_output) {
    static const char *const formats[] = {"png", "svg", "pdf"};
    write_cities("in.csv");
    succeeds("trellismap render in.csv --size 400x300 -o file.png -o file.svg -o file.pdf "
             "--placements file.csv");
    for (size_t i = 0; i < G_N_ELEMENTS(formats); i++) {
        succeeds("cat in.csv | trellismap render - --size 400x300 -o - --format %s | cat >piped",
                 formats[i]);
        ck_assert_msg(same_bytes("piped", text_of("file.%s", formats[i])), "%s", formats[i]);
    }
    ck_assert_str_eq(succeeds("trellismap place - --size 400x300 -o - <in.csv").out,
                     read_file("file.csv", NULL));
}

TEST(a_job_file_does_what_its_options_would) {
    write_scatter("in.csv", 7, 300, 400, 300);
    write_file("map.ini", "[render]\ninput = in.csv\noutput = job-{z}.svg\nsize = 400x300\n"
                          "zoom = 0-1\nno-lock = true\n");
    succeeds("trellismap render --job map.ini");
    succeeds("trellismap render in.csv -o 'typed-{z}.svg' --size 400x300 --zoom 0-1 --no-lock");
    ck_assert(same_bytes("job-1.svg", "typed-1.svg"));
}

TEST(the_command_line_wins_over_a_job_file) {
    write_cities("in.csv");
    write_file("map.ini", "[render]\ninput = in.csv\noutput = job.svg\nsize = 400x300\n");
    succeeds("trellismap render --size 500x200 --job map.ini -o mixed.svg");
    succeeds("trellismap render in.csv --size 500x200 -o typed.svg");
    ck_assert(same_bytes("mixed.svg", "typed.svg"));
    ck_assert_str_eq(folder_listing(), "in.csv map.ini mixed.svg typed.svg");
}

TEST(a_faulty_job_file_is_named) {
    write_cities("in.csv");
    write_file("slip.ini", "[place]\ninput = in.csv\nprojcetion = none\n");
    Run run = fails("trellismap place --job slip.ini");
    assert_contains(run.err, "slip.ini");
    assert_contains(run.err, "projection");
    write_file("other.ini", "[render]\ninput = in.csv\n");
    assert_contains(fails("trellismap place --job other.ini").err, "other.ini");
    assert_contains(fails("trellismap place --job absent.ini").err, "absent.ini");
}
