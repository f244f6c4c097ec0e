/* Options, job files, standard streams and messages. */
#include "cli/command.h"
#include "cli/inputs.h"
#include "cli/placement_rows.h"
#include "trellismap.h"

TEST(help_and_version_go_to_standard_output) {
    ShellResult help = succeeds("trellismap --help");
    assert_contains(help.out, "render");
    assert_contains(help.out, "place");
    assert_contains(succeeds("trellismap --version").out, PACKAGE_VERSION);
    ck_assert_str_eq(succeeds("trellismap help tiles").out, succeeds("trellismap tiles -h").out);
}

static void assert_fits(const char *help, guint most_lines) {
    g_auto(GStrv) lines = g_strsplit(help, "\n", 0);
    ck_assert_uint_le(g_strv_length(lines) - 1, most_lines);
    for (char **line = lines; *line; line++)
        ck_assert_msg(strlen(*line) <= 80, "too wide: %s", *line);
}

TEST(help_fits_a_screen_and_has_examples) {
    assert_fits(succeeds("trellismap --help").out, 24);
    for (size_t command = 0; tmap_command_name(command); command++) {
        const char *help = succeeds("trellismap %s --help", tmap_command_name(command)).out;
        assert_fits(help, 32);
        ck_assert_ptr_nonnull(tmap_command_example(command, 1));
        assert_contains(help, tmap_command_example(command, 1));
    }
}

TEST(short_help_has_the_common_options_and_points_to_the_rest) {
    const char *help = succeeds("trellismap render --help").out;
    assert_contains(help, "--priority COL");
    ck_assert_ptr_null(strstr(help, "--label-size"));
    assert_contains(help, "--help-all");
    help = succeeds("trellismap diff --help").out;
    assert_contains(help, "--pixel-tolerance");
    ck_assert_ptr_null(strstr(help, "--help-all"));
}

TEST(full_help_has_every_option) {
    const char *command;
    for (size_t c = 0; (command = tmap_command_name(c)); c++) {
        const char *help = succeeds("trellismap %s --help-all", command).out;
        assert_fits(help, G_MAXUINT);
        const tmap_option *option;
        for (size_t i = 0; (option = tmap_option_at(command, i)); i++) {
            assert_contains(help, text_of("--%s ", tmap_option_name(option)));
            assert_contains(help, tmap_option_help(option));
        }
    }
}

TEST(every_word_offered_for_a_value_is_accepted) {
    write_cities("in.csv");
    const tmap_option *option;
    for (size_t i = 0; (option = tmap_option_at("place", i)); i++) {
        const char *name = tmap_option_name(option), *words = tmap_option_words(option);
        if (!words || words == tmap_option_value(option))
            continue;
        g_auto(GStrv) offered = g_strsplit(words, "|", 0);
        for (char **word = offered; *word; word++) {
            ShellResult run = shell("trellismap place in.csv --%s %s", name, *word);
            ck_assert_msg(run.status == 0 || !strstr(run.err, *word), "%s", run.err);
        }
    }
}

TEST(every_projection_is_offered) {
    write_cities("in.csv");
    const tmap_option *option = NULL;
    for (size_t i = 0; g_strcmp0(tmap_option_name(option), "projection") != 0; i++)
        ck_assert_ptr_nonnull(option = tmap_option_at("place", i));
    g_auto(GStrv) offered = g_strsplit(tmap_option_words(option), "|", 0);
    g_autofree char *list = g_strjoinv(", ", offered);
    assert_contains(fails("trellismap place in.csv --projection unheard-of").err,
                    text_of("choose from %s, an EPSG code", list));
}

TEST(an_incomplete_command_is_an_error) {
    write_cities("in.csv");
    fails("trellismap");
    fails("trellismap place");
    fails("trellismap render in.csv");
    assert_contains(fails("trellismap place in.csv --size").err, "--size");
}

TEST(a_typo_gets_the_nearest_match) {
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
        ShellResult run = fails("trellismap render in.csv -o map.png --%s %s", option, value);
        assert_contains(run.err, option);
    }
    ck_assert_str_eq(folder_listing(), "in.csv");
}

TEST(columns_go_by_name_or_number) {
    write_file("in.csv", "a,b,c,d\n7,Here,20,30\n");
    succeeds("trellismap place in.csv --x d --y c --label b -o named.csv");
    succeeds("trellismap place in.csv --x '#4' --y '#3' --label '#2' -o numbered.csv");
    const PlacementRow *row = row_labelled(read_placements("named.csv"), "Here");
    ck_assert(row->data_x == 30 && row->data_y == 20);
    ck_assert(same_bytes("named.csv", "numbered.csv"));
}

TEST(the_guess_and_a_summary_go_to_standard_error) {
    write_cities("in.csv");
    ShellResult run = succeeds("trellismap render in.csv -o map.svg");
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
    /* An SVG's groups are named after the file, and after this for standard input. */
    succeeds("cp in.csv input.csv && trellismap render input.csv --size 400x300 -o file.png -o "
             "file.svg -o file.pdf "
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
    ShellResult run = fails("trellismap place --job slip.ini");
    assert_contains(run.err, "slip.ini");
    assert_contains(run.err, "projection");
    write_file("other.ini", "[render]\ninput = in.csv\n");
    assert_contains(fails("trellismap place --job other.ini").err, "other.ini");
    assert_contains(fails("trellismap place --job absent.ini").err, "absent.ini");
}
