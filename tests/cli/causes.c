/* Reports say first why a figure changed, and baselines keep only what that needs. */
#include "cli/command.h"
#include "cli/inputs.h"
#include "cli/placement_rows.h"

/* Gene1 is the most important, and only the first 22 are named. */
static void write_suite(int count) {
    succeeds("mkdir s && awk 'BEGIN { print \"name,x,y,p\"; for (i = 1; i <= %d; i++) "
             "printf \"Gene%%d,%%.4f,%%.4f,%%d\\n\", i, i * 75.4878 %% 100, i * 56.984 %% 100, "
             "90000 - i }' > in.csv && "
             "printf '[render]\\ninput = ../in.csv\\nx = x\\ny = y\\npriority = p\\ntop = "
             "22\\nsize = 600x400\\n' > s/v.ini && "
             "trellismap regress s --update && trellismap render --job s/v.ini -o v.pdf "
             "--placements old.csv",
             count);
}

static const char *first_line(const char *text) {
    return keep(g_strndup(text, strcspn(text, "\n")), g_free);
}

#define EDIT(script) "sed -i '" script "' in.csv"

static const struct {
    const char *change, *cause;
} CHANGES[] = {
    {EDIT("s/^Gene3,[^,]*/Gene3,40/"), "1 row changed in the data (\"Gene3\")"},
    {EDIT("s/^Gene907,[^,]*/Gene907,3/"), "1 row changed in the data (\"Gene907\")"},
    {EDIT("s/^Gene907,[^,]*/Gene907,400/"),
     "1 row changed in the data (\"Gene907\"); the frame or scale shifted"},
    {EDIT("s/^Gene3,/Other,/"), "1 row renamed (\"Gene3\" to \"Other\")"},
    {EDIT("s/^Gene907,/Other,/; s/^Gene3,[^,]*/Gene3,40/"), "1 row renamed ("},
    {EDIT("/^Gene[34],/d"), "2 rows removed (\"Gene3\", \"Gene4\")"},
    {EDIT("/^Gene907,/d"), "1 row removed"},
    {EDIT("2i Late,50.5,50.5,1"), "1 row added (\"Late\")"},
    {EDIT("/^Gene907,/s/[0-9]*$/99999/"),
     "the order of importance changed (\"Gene907\" now ranks 1)"},
    {"echo 'title = A title' >> s/v.ini", "the frame or scale shifted, by up to "},
    {"echo 'font-size = 14' >> s/v.ini", "the text changed size"},
    {"echo 'zoom = 0-1' >> s/v.ini", "the zoom levels changed"},
    {"echo 'side = left' >> s/v.ini; echo 'x-range = 0,100' >> s/v.ini",
     "the frame or scale shifted"},
    {"echo 'text-color = red' >> s/v.ini", "the rows and the frame are the same"},
};

SEEDED_TEST(the_first_line_of_every_report_names_the_change, G_N_ELEMENTS(CHANGES)) {
    const char *cause = CHANGES[_i].cause;
    write_suite(1200);
    succeeds("%s && trellismap render --job s/v.ini -o v.pdf --placements new.csv",
             CHANGES[_i].change);
    ShellResult run = shell("trellismap regress s --junit r.xml --report r.html");
    ck_assert_int_eq(run.status, 1);
    assert_contains(run.out, text_of("not ok 1 - v\n# %s", cause));
    const char *markup = keep(g_markup_escape_text(cause, -1), g_free);
    assert_contains(read_file("r.xml", NULL), text_of("<failure message=\"%s", markup));
    assert_contains(read_file("r.html", NULL), text_of("</bdi> %s", markup));
    for (int i = 0; i < 2; i++) {
        const char *files = i ? "s/v.csv new.csv" : "old.csv new.csv";
        ck_assert(g_str_has_prefix(
            succeeds("trellismap diff %s --format json | jq -r .summary", files).out, cause));
        if (!strstr(cause, "are the same"))
            assert_contains(first_line(shell("trellismap diff %s", files).out), cause);
    }
}

TEST(labels_that_only_follow_their_points_are_counted_and_not_listed) {
    write_cities("in.csv");
    succeeds(
        "trellismap place in.csv -o old.csv && trellismap place in.csv --title Title -o new.csv");
    ShellResult run = shell("trellismap diff old.csv new.csv");
    ck_assert_int_eq(run.status, 1);
    ck_assert_uint_eq(count_of(run.out, "\n"), 2);
    assert_contains(
        run.out,
        "5 moved, 0 flipped, 0 changed in text, 0 unchanged; 5 only followed their points\n");
}

TEST(lost_names_come_first_and_by_importance) {
    write_file("in.csv",
               "name,x,y,priority\nLeast,20,20,1\nKept,90,20,9\nMost,20,90,7\nNext,90,90,5\n");
    succeeds("place() { trellismap place in.csv --projection page --size 200x200 \"$@\"; }; place "
             "-o old.csv && "
             "place --top 1 --side below -o new.csv");
    ck_assert_str_eq(
        succeeds("trellismap diff old.csv new.csv | awk '/^zoom/ { printf \"%%s\", $4 }'").out,
        "\"Most\",\"Next\",\"Least\",\"Kept\"");
}

TEST(a_baseline_is_small_and_tells_when_many_rows_changed) {
    write_suite(20000);
    ck_assert_uint_lt(file_size("s/v.csv"), 25000);
    ck_assert_uint_eq(placed_in(read_placements("s/v.csv")).count, 22);
    succeeds("trellismap regress s && cp s/v.csv before.csv && sed -i '/^Gene1[0-9]*000,/d' in.csv "
             "&& trellismap regress s --update");
    ck_assert_str_eq(first_line(shell("trellismap diff before.csv s/v.csv").out),
                     "11 rows removed");
    assert_contains(shell("sed -i '/^Gene1....,/d' in.csv && trellismap regress s").out,
                    "# many rows changed in the data (it has 9999, and had 19989)");
}

SEEDED_TEST(the_order_of_the_rows_changes_no_pixel, 6) {
    static const char *const MORE[] = {"",
                                       "--color-by g",
                                       "--size-by g --opacity 0.5",
                                       "--shape-by g",
                                       "--z y",
                                       "--point-color red --opacity 0.3"};
    write_scatter("rows.csv", (uint64_t)_i, 3000, 100, 100);
    succeeds("awk 'NR == 1 { print $0 \",g,p\" } NR > 1 { print $0 \",\" NR %% 3 \",\" NR }' "
             "rows.csv > a.csv && "
             "{ head -n 1 a.csv; tail -n +2 a.csv | tac; } > b.csv && for f in a b; do "
             "trellismap render $f.csv --x x --y y --priority p --top 15 --size 400x300 %s -o "
             "$f.png; done",
             MORE[_i]);
    ck_assert(same_bytes("a.png", "b.png"));
}

TEST(every_report_shows_a_jobs_warnings) {
    write_suite(300);
    succeeds("sed -i 's/^top.*/label-where = p>89900/; s/^size.*/size = 200x150\\nquiet = true/' "
             "s/v.ini");
    for (int i = 0; i < 2; i++) {
        const char *warning = "warning: --label-where loses ";
        assert_contains(
            succeeds("trellismap regress s --junit r.xml --report r.html %s", i ? "" : "--update")
                .out,
            warning);
        assert_contains(read_file("r.xml", NULL), warning);
        assert_contains(read_file("r.html", NULL), warning);
    }
}

TEST(a_held_label_moves_to_save_a_name) {
    const char *place =
        "trellismap place in.csv --projection page --size 120x30 --no-leaders --positions 4";
    write_file("in.csv", "name,x,y,priority\nHeld,50,28,1\n");
    succeeds("%s -o old.csv && echo 'Newcomer,119,29,2' >> in.csv && %s --from old.csv -o new.csv",
             place, place);
    ck_assert_str_eq(read_placements("old.csv").rows->position, "NE");
    ck_assert_str_eq(read_placements("new.csv").rows->position, "NW");
    ck_assert_uint_eq(placed_in(read_placements("new.csv")).count, 2);
}

TEST(diff_names_the_columns_that_a_file_lacks) {
    write_file("other.csv", "label,position,x,y\nA,NE,1,2\n");
    assert_contains(fails("trellismap diff other.csv other.csv").err,
                    "it has no columns \"left\", \"top\", \"width\", \"height\"");
}
