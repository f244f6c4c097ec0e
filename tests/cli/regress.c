/* regress: suites of job files against their baselines. */
#include "cli/command.h"
#include "cli/inputs.h"
#include "cli/placement_rows.h"

#define TREES "name,x,y\nElm,50,50\nOak,150,100\n"
#define JOB "[render]\nprojection = page\nsize = 300x200\n"
#define TREES_JOB JOB "input = trees.txt\n"

static void make_suite(void) {
    succeeds("mkdir suite");
    write_file("suite/trees.txt", TREES);
    write_file("suite/firs.txt", "name,x,y\nFir,20,90\n");
    write_file("suite/a.ini", JOB "input = firs.txt\n");
    write_file("suite/b.ini", TREES_JOB "output = b.pdf\nplacements = p.csv\nstats = s.json\n");
}

static void make_suite_with_baselines(void) {
    make_suite();
    succeeds("trellismap regress suite --update");
}

static const char *suite_listing(void) {
    return succeeds("LC_ALL=C ls -A suite | xargs").out;
}

static const char *regress(int status, const char *options) {
    ShellResult run = shell("trellismap regress suite %s", options);
    ck_assert_msg(run.status == status, "status %d: %.400s%.400s", run.status, run.out, run.err);
    return run.out;
}

TEST(regress_writes_baselines_only_on_update) {
    make_suite();
    assert_contains(regress(1, ""), "not ok 2 - b\n# the baseline suite/b.csv is missing");
    ck_assert_str_eq(suite_listing(), "a.ini b.ini firs.txt trees.txt\n");
    regress(0, "--update");
    ck_assert_str_eq(suite_listing(), "a.csv a.ini a.png b.csv b.ini b.png firs.txt trees.txt\n");
    ck_assert_str_eq(regress(0, ""), "TAP version 13\n1..2\nok 1 - a\nok 2 - b\n");
    succeeds("rm suite/a.png");
    assert_contains(regress(1, ""), "not ok 1 - a\n# the baseline suite/a.png is missing");
}

TEST(regress_reports_the_job_that_changed) {
    make_suite_with_baselines();
    write_file("suite/trees.txt", "name,x,y\nElm,50,50\nOak,153,100\n");
    const char *tap = regress(1, "--junit r.xml --report r.html");
    assert_contains(
        tap, "\nok 1 - a\nnot ok 2 - b\n# 1 row changed in the data (\"Oak\"); 1 label changed; ");
    assert_contains(tap, "1 unchanged; 1 only followed its point\n");
    assert_contains(read_file("r.xml", NULL), "tests=\"2\" failures=\"1\" errors=\"0\"");
    const char *html = read_file("r.html", NULL);
    assert_contains(html, "<bdi>b</bdi>");
    assert_contains(strstr(html, "<bdi>b</bdi>"), "<bdi>a</bdi>");
    ck_assert_uint_eq(count_of(html, "src=\"data:image/png"), 4);
    ck_assert_uint_eq(count_of(html, "src="), 4);
    succeeds("sed -n 's/.*alt=\"Old\".*base64,\\([^\"]*\\).*/\\1/p' r.html | base64 -d > old.png");
    ck_assert(same_bytes("old.png", "suite/b.png"));

    regress(1, "--allow 1");
    regress(1, "--allow-pixels 9999");
    regress(0, "--allow 1 --allow-pixels 9999");
    regress(0, "--tolerance 3 --pixel-tolerance 255");
}

static void make_suite_of_three_levels(void) {
    succeeds("mkdir suite");
    write_file("suite/trees.txt", TREES);
    write_file("suite/z.ini", TREES_JOB "zoom = 1-3\ncenter = 50,50\n");
    regress(0, "--update");
}

TEST(regress_keeps_every_level) {
    make_suite_of_three_levels();
    ck_assert_str_eq(suite_listing(), "trees.txt z.csv z.ini z.png z.z1.png z.z2.png\n");
    succeeds("trellismap render --job suite/z.ini -o 'z{z}.png' --placements z.csv");
    ck_assert(same_bytes("z.csv", "suite/z.csv"));
    ck_assert(same_bytes("z1.png", "suite/z.z1.png"));
    ck_assert(same_bytes("z2.png", "suite/z.z2.png"));
    ck_assert(same_bytes("z3.png", "suite/z.png"));
    ck_assert_str_eq(regress(0, ""), "TAP version 13\n1..1\nok 1 - z\n");
}

SEEDED_TEST(regress_compares_every_level, 3) {
    static const char *const pictures[] = {"z.z1.png", "z.z2.png", "z.png"};
    make_suite_of_three_levels();
    succeeds("trellismap render --job suite/z.ini -o 'z{z}.png' --background '#fefefe' && "
             "cp z%d.png suite/%s",
             _i + 1, pictures[_i]);
    const char *tap = regress(1, "--report r.html");
    assert_contains(tap, text_of("pixels differ at zoom %d\n", _i + 1));
    ck_assert_uint_eq(count_of(tap, "at zoom"), 1);
    const char *html = read_file("r.html", NULL);
    assert_contains(html, text_of("<h2>Zoom %d</h2>", _i + 1));
    ck_assert_uint_eq(count_of(html, "alt=\"Old\""), 1);
    succeeds("rm suite/%s", pictures[_i]);
    assert_contains(regress(1, ""), text_of("the baseline suite/%s is missing", pictures[_i]));
    regress(0, "--update");
    regress(0, "");
}

TEST(a_suite_with_only_the_last_picture_still_works) {
    make_suite_of_three_levels();
    succeeds("rm suite/z.z?.png");
    assert_contains(regress(0, ""), "\nok 1 - z\n# only the last level has a picture");
    succeeds("echo 'background = azure' >> suite/z.ini");
    assert_contains(regress(1, ""), "pixels differ at zoom 3");
    regress(0, "--update");
    ck_assert_str_eq(suite_listing(), "trees.txt z.csv z.ini z.png z.z1.png z.z2.png\n");
}

TEST(two_jobs_cannot_share_a_baseline) {
    make_suite_of_three_levels();
    write_file("suite/z.z1.ini", TREES_JOB);
    ck_assert_uint_eq(count_of(regress(2, "--update"), "baseline suite/z.z1.png is also one of"),
                      2);
    assert_contains(fails("trellismap regress suite --junit suite/z.z2.png").err, "is a baseline");
}

TEST(every_junit_case_has_a_time) {
    make_suite_with_baselines();
    write_file("suite/c.ini", "broken");
    regress(2, "--junit r.xml");
    const char *times = succeeds("grep -E '<testcase .* time=\"[0-9]+\\.[0-9]{3}\"' r.xml").out;
    ck_assert_uint_eq(count_of(times, "\n"), 3);
    ck_assert_double_gt(g_ascii_strtod(strstr(times, "time=") + strlen("time=\""), NULL), 0);
}

TEST(regress_reports_a_broken_job_with_the_rest) {
    make_suite_with_baselines();
    write_file("suite/a.ini", JOB "sise = 3\n");
    const char *tap = regress(2, "--junit r.xml --report r.html");
    assert_contains(tap, "not ok 1 - a\n# suite/a.ini:4: unknown option --sise");
    assert_contains(tap, "\nok 2 - b\n");
    assert_contains(read_file("r.xml", NULL), "<error message=\"suite/a.ini:4: unknown option");
    assert_contains(read_file("r.html", NULL), "suite/a.ini:4: unknown option");
}

TEST(regress_replaces_a_damaged_baseline) {
    make_suite_with_baselines();
    succeeds("truncate -s 200 suite/a.png && printf '<<<<<<< ours\\n1,2\\n' >> suite/b.csv");
    const char *tap = regress(2, "");
    assert_contains(tap, "# suite/a.png: the PNG is damaged");
    assert_contains(tap, "not ok 2 - b\n# suite/b.csv");
    regress(0, "--update");
    regress(0, "");
}

TEST(regress_replaces_a_baseline_that_a_spreadsheet_saved) {
    make_suite_with_baselines();
    succeeds(
        "cp suite/a.csv a.csv && sed 's/[^,]*/\"&\"/g; s/,/;/g; s/$/\\r/' a.csv > suite/a.csv");
    regress(0, "--update");
    ck_assert(same_bytes("a.csv", "suite/a.csv"));
}

#define OTHER_PNG "cp \"$TMAP_SOURCE/tests/fuzz/png/palette\" "

/* Each runs in a suite that has its baselines, and leaves a file of the user's in the way. */
static const struct {
    const char *file, *script;
} IN_THE_WAY[] = {
    {"z.csv", "rm z*.png; cp trees.txt z.csv"},
    {"z.csv", "cp trees.txt z.csv"},
    {"z.csv", "printf 'label,position\\nElm,N\\n' > z.csv"},
    {"z.csv", "cp trees.txt ../mine; ln -sf ../mine z.csv"},
    {"z.png", "echo notes > z.png"},
    {"z.png", OTHER_PNG "z.png"},
    {"z.z1.png", OTHER_PNG "z.z1.png"},
    {"z.png", "rm z.csv z.z?.png; trellismap render --job z.ini --zoom 3 --title Mine -o z.png"},
};

SEEDED_TEST(regress_replaces_only_its_own_baselines, G_N_ELEMENTS(IN_THE_WAY)) {
    make_suite_of_three_levels();
    succeeds("cd suite; %s; echo 'theme = dark' >> z.ini; cp -RL . ../before",
             IN_THE_WAY[_i].script);
    assert_contains(regress(2, "--update"),
                    text_of("# suite/%s: not replaced", IN_THE_WAY[_i].file));
    succeeds("diff -r before suite");
}

SEEDED_TEST(regress_spares_a_baseline_that_another_job_reads, 4) {
    static const char *const jobs[] = {JOB "input = z.csv\n", JOB "sise = 3\ninput = z.csv\n",
                                       "[place]\ninput = z.csv\n",
                                       TREES_JOB "basemap = z.z1.png\n"};
    make_suite_of_three_levels();
    write_file("suite/a.ini", jobs[_i]);
    succeeds("echo 'font-size = 20' >> suite/z.ini; cp -R suite before");
    assert_contains(regress(2, "--update"),
                    "cannot also be a job's input, as it is in suite/a.ini");
    succeeds("cmp before/z.csv suite/z.csv && cmp before/z.z1.png suite/z.z1.png");
}

TEST(regress_never_writes_over_an_input) {
    succeeds("mkdir suite");
    assert_contains(fails("trellismap regress suite").err, "no job files");
    write_file("suite/a.csv", TREES);
    write_file("suite/a.ini", JOB "input = a.csv\n");
    assert_contains(regress(2, "--update"), "cannot also be a job's input");
    write_file("suite/trees.txt", TREES);
    write_file("suite/a.ini", TREES_JOB);
    write_file("suite/b.ini", JOB "input = a.csv\n");
    assert_contains(regress(2, "--update"), "not ok 1 - a\n");
    ck_assert_str_eq(read_file("suite/a.csv", NULL), TREES);
    assert_contains(fails("trellismap regress suite --junit suite/trees.txt").err, "is an input");
    assert_contains(fails("trellismap regress suite --report suite/b.png").err, "is a baseline");
}

static const char *position_in_baseline(const char *label) {
    return row_labelled(read_placements("suite/a.csv"), label)->position;
}

TEST(a_job_starts_from_its_own_baseline) {
    succeeds("mkdir suite");
    write_file("suite/a.ini", TREES_JOB "from = ./a.csv\n");
    write_file("suite/trees.txt", "name,x,y\nElm,50,1\n");
    assert_contains(regress(1, ""), "the baseline suite/a.csv is missing");
    regress(0, "--update");
    regress(0, "");
    const char *below = position_in_baseline("Elm");
    ck_assert(below[0] == 'S');

    /* Placed afresh, Elm would now go above its point. */
    write_file("suite/trees.txt", TREES);
    const char *tap = regress(1, "");
    assert_contains(tap, "1 only followed its point");
    ck_assert(!strstr(tap, "flipped \"Elm\""));
    regress(0, "--update");
    ck_assert_str_eq(position_in_baseline("Elm"), below);
    regress(0, "");
    succeeds("rm suite/a.csv");
    regress(0, "--update");
    ck_assert_str_ne(position_in_baseline("Elm"), below);
}

SEEDED_TEST(a_crowded_job_matches_the_baseline_that_it_starts_from, 3) {
    static const char *const more[] = {"leaders = true", "effort = fast", "zoom = 0-1"};
    succeeds("mkdir suite");
    write_file("suite/a.ini", text_of(TREES_JOB "from = a.csv\n%s\n", more[_i]));
    for (int count = 120; count <= 140; count += 20) {
        write_scatter("suite/trees.txt", _i, count, 300, 200);
        regress(0, "--update");
        regress(0, "");
    }
}

TEST(a_job_does_not_replace_a_baseline_that_it_cannot_start_from) {
    make_suite();
    write_file("suite/a.ini", TREES_JOB "from = a.csv\n");
    write_file("suite/a.csv", "my,edits\n1,2\n");
    assert_contains(regress(2, "--update"), "not ok 1 - a\n# suite/a.csv");
    ck_assert_str_eq(read_file("suite/a.csv", NULL), "my,edits\n1,2\n");
}

TEST(regress_keeps_names_as_text) {
    succeeds("mkdir suite");
    write_file("suite/trees.txt", TREES);
    write_file("suite/<i>&\" # TODO\nok 2\x01\xFF.ini", TREES_JOB);
    regress(0, "--update");
    write_file("suite/trees.txt", TREES "</pre><b>,20,150\n");
    const char *tap = regress(1, "--junit r.xml --report r.html");
    assert_contains(tap, "not ok 1 - <i>&\" \\# TODO\\nok 2\uFFFD\uFFFD\n");
    for (int i = 0; i < 2; i++) {
        const char *report = read_file(i ? "r.xml" : "r.html", NULL);
        assert_contains(report, "&lt;i&gt;&amp;&quot; # TODO\nok 2\uFFFD\uFFFD");
        assert_contains(report, "&lt;/pre&gt;&lt;b&gt;");
        ck_assert(!strstr(report, "<i>") && !strstr(report, "<b>"));
    }
}

TEST(regress_caps_the_changes_in_tap) {
    make_suite_with_baselines();
    GString *trees = g_string_new(TREES);
    for (int i = 0; i < 25; i++)
        g_string_append_printf(trees, "%c,%d,%d\n", 'a' + i, 10 + i % 9 * 30, 135 + i / 9 * 25);
    write_file("suite/trees.txt", keep(g_string_free(trees, FALSE), g_free));
    const char *tap = regress(1, "");
    ck_assert_uint_eq(count_of(tap, "# zoom 0: "), 20);
    assert_contains(tap, "# and 5 more\n# 25 added, ");
}

TEST(regress_leaves_nothing_when_interrupted) {
    make_suite();
    write_file("suite/c.ini", JOB "input = ../pipe\n");
    /* Opening the pipe returns once the last job is reading it. */
    succeeds("mkfifo pipe; mkdir tmp; TMPDIR=$PWD/tmp sh -c 'echo $$ > pid; exec "
             "\"$TMAP_BUILD/trellismap\" "
             "regress suite --update --threads 1 --report suite/r.html' & "
             "exec 3> pipe; kill $(cat pid); wait; rmdir tmp");
    ck_assert_str_eq(suite_listing(), "a.ini b.ini c.ini firs.txt trees.txt\n");
}
