/* --where, --label-where and --top. */
#include "cli/command.h"
#include "cli/placement_rows.h"

#define PLACE "trellismap place in.csv -o out.csv "

static void write_genes(void) {
    write_file("in.csv", "name,x,y,priority,kind,p,day\n"
                         "A,1,1,1,up,0.01,2024-01-05\n"
                         "B,2,4,6,down,1e-5,2024-02-05\n"
                         "C,3,2,5,up,0.05,2024-03-05\n"
                         "D,4,5,4,flat,NA,2024-04-05\n"
                         "\"E, F\",5,3,3,,0.50,2024-05-05\n"
                         "G,6,6,2, down ,0.9,\n");
}

/* The names that are placed, in the order of their rows. */
static const char *placed_with(const char *options) {
    succeeds(PLACE "%s", options);
    PlacementRows placed = placed_in(read_placements("out.csv"));
    const char *names = "";
    for (size_t i = 0; i < placed.count; i++)
        names = text_of("%s%s", names, placed.rows[i].label);
    return names;
}

SEEDED_TEST(tests_choose_by_text_number_and_date, 2) {
    static const char *const cases[][2] = {{"kind=up,down", "ABCG"}, {"KIND != up, flat", "BE, FG"},
                                           {"kind=", "E, F"},        {"#5==flat", "D"},
                                           {"name=E, F", "E, F"},    {"name=\"E, F\",A", "AE, F"},
                                           {"p<0.05", "AB"},         {"p<=5e-2", "ABC"},
                                           {"p>0.05", "E, FG"},      {"p=0.5,NA", "DE, F"},
                                           {"x>=5", "E, FG"},        {"day>2024-03-05", "DE, F"},
                                           {"day<5 Mar 2024", "AB"}};
    const char *option = _i ? "--label-where" : "--where";
    write_genes();
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++)
        ck_assert_str_eq(placed_with(text_of("%s '%s'", option, cases[i][0])), cases[i][1]);
    ck_assert_str_eq(placed_with(text_of("%s 'p<0.1' %s kind=up", option, option)), "AC");
}

TEST(rows_left_out_are_counted_and_keep_their_numbers) {
    write_genes();
    assert_contains(succeeds(PLACE "--where kind=down --stats s.json").err,
                    "keeps 2 of 6 rows and leaves out 4");
    PlacementRows rows = read_placements("out.csv");
    ck_assert_uint_eq(rows.count, 2);
    ck_assert_str_eq(rows.rows[1].id, "6");
    ck_assert_double_eq(json_number("s.json", ".rows"), 6);
    ck_assert_double_eq(json_number("s.json", ".left_out"), 4);
    ck_assert_double_eq(json_number("s.json", ".skipped"), 0);
    ck_assert_str_eq(placed_with("--where 'x>2' --label-where kind=down"), "G");
}

TEST(a_row_that_is_left_out_raises_no_error) {
    write_file("in.csv", "name,x,y,n,use\nA,1.5,1,1.5,y\nA,oops,2,many,n\nA,\"2,5\",,\"2,5\",n\n"
                         "B,3,3,3,y\n");
    ck_assert_str_eq(
        placed_with(
            "--strict --id name --size-by n --where 'n>0' --where use=y --label-where 'n>2'"),
        "B");
    assert_contains(fails(PLACE "--where name=A --where 'y>1'").err, "in.csv:3");
}

TEST(values_are_read_as_their_column_is) {
    write_file("in.csv", "name;x;y;n;m\nA;1;1;1,25;900\nB;2;2;1,75;1.200\nC;3;3;1.600,5;2.000,5\n");
    ck_assert_str_eq(placed_with("--where 'n>1,500'"), "BC");
    ck_assert_str_eq(placed_with("--where 'n>1.5'"), "BC");
    ck_assert_str_eq(placed_with("--where 'm<1.500'"), "AB");
    write_file("in.csv", "name,x,y\nA,01/25/2024,1\nB,03/04/2024,2\nC,05/02/2024,3\n");
    ck_assert_str_eq(placed_with("--where 'x>03/01/2024'"), "BC");
    PlacementRows rows = read_placements("out.csv");
    ck_assert_double_eq(rows.rows[1].data_x - rows.rows[0].data_x, 59);
}

TEST(a_total_is_still_known_among_fewer_rows) {
    write_file("in.csv", "name,x,y\nA,1,2\nB,5,3\nC,7,9\nD,9,4\nTotal,22,18\n");
    ck_assert_str_eq(placed_with("--where 'x>2'"), "BCD");
}

TEST(a_bad_test_is_shown_a_good_one) {
    static const char *const cases[][2] = {
        {"kind", "'p<0.05'"},           {"=up", "'group=a,b'"},
        {"p<low", "'p<0.05'"},          {"p<1 & x>2", "repeat the option"},
        {"name=\"A", "'group=a,b'"},    {"kinds=up", "did you mean \"kind\""},
        {"kind>3", "'kind=a,b'"},       {"day>2024", "'day>=2020-03-01'"},
        {"p>2024-01-01", "'p>=10'"},    {"kind=Down", "did you mean \"down\""},
        {"p>1", "leaves out every row"}};
    write_genes();
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++)
        assert_contains(fails(PLACE "--where '%s'", cases[i][0]).err, cases[i][1]);
    write_file("in.csv", "name,x,y,p\nA,1,1,0.01\nB,2,2,<0.001\n");
    assert_contains(succeeds(PLACE "--where 'p<0.05'").err, "\"<0.001\" on line 3");
    assert_contains(fails(PLACE "--where 'p<0.05' --strict").err, "in.csv:3");
}

TEST(an_unchosen_point_is_not_dropped) {
    write_genes();
    assert_contains(succeeds(PLACE "--label-where kind=up").err, "0 dropped, 4 not chosen");
    ck_assert_uint_eq(count_status(read_placements("out.csv"), "unchosen"), 4);
    succeeds("trellismap diff out.csv out.csv");
    ck_assert_str_eq(placed_with("--top 2"), "BC");
    ck_assert_str_eq(placed_with("--top 2 --priority-order low"), "AG");
    ck_assert_str_eq(placed_with("--top 2 --label-where 'p>0.02'"), "CE, F");
    ck_assert_str_eq(placed_with("--top 2 --extent 2.5,0,7,7"), "CD");
    write_file("in.csv", "name,x,y,priority,f\nA,1,1,3,\n,2,2,9,\nB,3,3,2,\nC,4,4,1,yes\n");
    ck_assert_str_eq(placed_with("--top 1 --force f"), "AC");
}

TEST(top_reports_what_it_loses_and_takes_no_lesser_name) {
    static const char *const page = "--projection page --size 200x100 --box-columns w,h ";
    write_file("in.csv", "name,x,y,priority,w,h\nA,20,50,3,20,10\nWide,90,50,2,500,10\n"
                         "C,150,50,1,20,10\n");
    ck_assert_str_eq(placed_with(text_of("%s --max-labels 2", page)), "AC");
    ck_assert_str_eq(placed_with(text_of("%s --top 2", page)), "A");
    assert_contains(succeeds(PLACE "%s --top 2", page).err, "--top 2 loses 1 name: \"Wide\"");
}

TEST(chosen_names_get_leaders_on_a_map) {
    succeeds("trellismap place " US_CITIES " --top 20 -o out.csv");
    ck_assert_uint_eq(count_status(read_placements("out.csv"), "placed"), 20);
    assert_contains(succeeds("trellismap place " US_CITIES " --top 20 --no-leaders -o out.csv").err,
                    "--top 20 loses");
}

TEST(groups_are_chosen_whole) {
    write_genes();
    ck_assert_str_eq(placed_with("--label-groups kind --top 1"), "down");
    ck_assert_str_eq(placed_with("--label-groups kind --label-where name=G"), "down");
    ck_assert_str_eq(placed_in(read_placements("out.csv")).rows[0].id, "6");
    write_file("in.csv", "g,x,y,priority\na,1,1,9\na,2,2,8\nb,5,5,7\nc,7,1,1\n");
    ck_assert_str_eq(placed_with("--label-groups g --top 2"), "ab");
    ck_assert_uint_eq(count_status(read_placements("out.csv"), "unchosen"), 1);
}

TEST(a_few_minor_names_are_not_greyed) {
    succeeds("awk 'BEGIN { print \"name,x,y,priority\"; for (i = 0; i < 900; i++) "
             "print \"g\" i \",\" i %% 30 \",\" int(i / 30) \",\" 999 - i }' > in.csv");
    succeeds("trellismap render in.csv --label-where name=g700,g800,g899 --svg-text live -o a.svg");
    const char *labels = succeeds("grep '>g[0-9]*</text>' a.svg").out;
    ck_assert_uint_eq(count_of(labels, "</text>"), 3);
    ck_assert_uint_eq(count_of(labels, "fill=\"#1e1e1e\"") + count_of(labels, "fill=\"#111111\""),
                      3);
}

TEST(a_job_file_repeats_tests) {
    write_genes();
    write_file("job.ini", "[place]\nwhere = kind=up,down\nwhere = p<=0.05\n"
                          "label-where = x>1\nlabel-where = y<4\n");
    ck_assert_str_eq(placed_with("--job job.ini"), "C");
}

TEST(every_test_counts_in_the_fingerprint_of_tiles) {
    static const char *const tiles = "trellismap tiles in.csv -o t --zoom 0-1 --label-where";
    write_file("in.csv", "name,lon,lat,n\nA,10,10,1\nB,40,30,2\nC,-60,-20,3\n");
    succeeds("%s 'n>1' --label-where 'n<9' --placements out.csv", tiles);
    ck_assert_uint_eq(count_status(read_placements("out.csv"), "unchosen"), 2);
    succeeds("%s 'n>1' --label-where 'n<9' --resume", tiles);
    fails("%s 'n>2' --label-where 'n<9' --resume", tiles);
    succeeds("sed -i s/,2$/,0/ in.csv");
    fails("%s 'n>1' --label-where 'n<9' --resume", tiles);
}
