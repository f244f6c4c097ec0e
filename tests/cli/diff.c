/* diff and --from. */
#include "cli/command.h"
#include "cli/image.h"
#include "cli/inputs.h"
#include "cli/placement_rows.h"

#define PAGE " --projection page --size 400x300 "
#define HEADER "name,x,y,priority\n"
#define OTHERS "Elm,50,50,5\nElm,50,150,4\n=Oak,250,250,3\n"

static ShellResult diff_after(const char *new_input, const char *options) {
    write_file("a.csv", HEADER OTHERS "Ash,200,100,2\n");
    write_file("b.csv", new_input);
    succeeds("trellismap place a.csv -o old.csv" PAGE "&& trellismap place b.csv -o new.csv" PAGE);
    return shell("trellismap diff old.csv new.csv %s", options);
}

SEEDED_TEST(each_kind_of_change_is_reported_alone, 5) {
    const char *cases[][2] = {
        {HEADER "Fir,300,40,1\n" OTHERS "Ash,200,100,2\n",
         "added   \"Fir\" at NE, a new point\n1 added, 0 removed, 0 moved, 0 flipped, 0 changed"},
        {HEADER OTHERS,
         "removed \"Ash\", its point is gone\n0 added, 1 removed, 0 moved, 0 flipped, 0 changed"},
        {HEADER OTHERS "Ash,203,96,2\n",
         "1 row changed in the data (\"Ash\")\n0 added, 0 removed, 1 moved, 0 flipped, 0 changed"},
        {HEADER OTHERS "Ash,200,100,2\n,210,92,1\n",
         "flipped \"Ash\" from NE to SE\n0 added, 0 removed, 0 moved, 1 flipped, 0 changed"},
        {HEADER OTHERS "Ashes,200,100,2\n", "text    \"Ashes\" from \"Ash\" to \"Ashes\"\n0 added, "
                                            "0 removed, 0 moved, 0 flipped, 1 changed"},
    };
    ShellResult run = diff_after(cases[_i][0], "-o d.png -o d.svg -o d.pdf");
    ck_assert_int_eq(run.status, 1);
    assert_contains(run.out, cases[_i][1]);
    ck_assert_uint_eq(count_of(run.out, "\n"), _i == 2 ? 2 : 3);
    assert_contains(succeeds("pdftotext d.pdf -").out, "unchanged");
}

TEST(row_order_is_ignored_and_tolerances_apply) {
    ck_assert_int_eq(
        diff_after(HEADER "Ash,200,100,2\n=Oak,250,250,3\nElm,50,150,4\nElm,50,50,5\n", "").status,
        0);
    const char *moved = HEADER OTHERS "Ash,203,96,2\n";
    ck_assert_int_eq(diff_after(moved, "--tolerance 4.9").status, 1);
    ck_assert_int_eq(diff_after(moved, "--tolerance 5").status, 0);
    ck_assert_int_eq(diff_after(moved, "--allow 1").status, 0);
    diff_after(moved, "--format json > d.json");
    ck_assert_double_eq(json_number("d.json", ".totals.moved"), 1);
    ck_assert_double_eq(json_number("d.json", ".causes[0].new.x"), 203);
    assert_contains(fails("trellismap diff old.csv a.csv").err, "no placements file");
}

TEST(a_lost_label_names_its_blocker) {
    write_file("a.csv", "name,x,y,priority,w,h\nSmall,50,50,1,9,9\n");
    write_file("b.csv",
               "name,x,y,priority,w,h\nSmall,50,50,1,9,9\n\"Big \"\"one\"\"\",0,0,9,200,200\n");
    succeeds("for f in a b; do trellismap place $f.csv -o $f.out --box-columns w,h" PAGE "; done");
    assert_contains(shell("trellismap diff a.out b.out").out,
                    "removed \"Small\", now blocked by \"Big \\\"one\\\"\"");
}

/* Removed names are orange and added ones green. The legend is above them. */
TEST(a_removed_label_is_drawn_clear_of_the_one_that_replaced_it) {
    const char *header = "label,text,position,x,y,left,top,width,height\n";
    write_file("a.csv",
               text_of("%sOld,Old,NE,0,40,0,20,60,20\nFar,Far,NE,0,99,0,79,60,20\n", header));
    write_file("b.csv",
               text_of("%sNew,New,NE,0,40,0,20,60,20\nFar,Far,NE,0,99,0,79,60,20\n", header));
    ck_assert_int_eq(shell("trellismap diff a.csv b.csv -o d.png").status, 1);
    Image picture = read_png("d.png");
    const Area inside_new = {20, 53, 72, 67};
    int orange = 0, orange_inside = 0, green_inside = 0;
    for (int y = 40; y < picture.height; y++) {
        for (int x = 0; x < picture.width; x++) {
            Rgb colour = pixel_at(picture, x, y);
            bool inside = areas_overlap((Area){x, y, x + 1, y + 1}, inside_new, 0);
            orange += colour.red > colour.green + 60;
            orange_inside += inside && colour.red > colour.green + 60;
            green_inside += inside && colour.green > colour.red + 60;
        }
    }
    ck_assert_int_gt(orange, 20);
    ck_assert_int_gt(green_inside, 20);
    ck_assert_int_eq(orange_inside, 0);
}

SEEDED_TEST(pictures_differ_by_a_pixel_a_label_or_a_size, 4) {
    const char *rows[] = {"Ash,200,100,2\n", "Ash,201,100,2\n", ",200,100,2\n", "Ash,200,100,2\n"};
    write_file("a.csv", HEADER OTHERS "Ash,200,100,2\n");
    write_file("b.csv", text_of(HEADER OTHERS "%s", rows[_i]));
    succeeds("trellismap render a.csv -o a.png" PAGE);
    succeeds("trellismap render b.csv -o b.png" PAGE "%s",
             _i == 3 ? "--size 400x301" : "--text-color '#222'");
    ck_assert_int_eq(shell("trellismap diff a.png b.png -o d.png --pixel-tolerance 40").status,
                     _i > 0);
    ck_assert_int_eq(shell("trellismap diff a.png b.png").status, 1);
    ck_assert_int_eq(read_png("d.png").height, 300 + (_i == 3));
    succeeds("head -c 200 a.png > cut.png");
    assert_contains(fails("trellismap diff a.png cut.png").err, "damaged");
}

TEST(a_data_update_barely_disturbs_a_map) {
    succeeds("trellismap place \"$DATA/us-cities.csv\" -o old.csv && awk 'NR %% 100' "
             "\"$DATA/us-cities.csv\" > fewer.csv");
    succeeds("trellismap place fewer.csv --from old.csv -o new.csv");
    shell("trellismap diff old.csv new.csv --format json --tolerance 1e6 > d.json");
    double kept = json_number("d.json", ".totals.unchanged");
    double disturbed = json_number(
        "d.json", "[.changes[] | select(.kind != \"added\" and .new != null)] | length");
    ck_assert_double_gt(kept, 330);
    ck_assert_double_ge(kept / (kept + disturbed), 0.98);
}

TEST(an_edited_position_is_taken_however_it_was_saved) {
    write_file("a.csv", HEADER OTHERS "Ash,200.5,100.125,2\n");
    succeeds("trellismap place a.csv -o old.csv" PAGE);
    succeeds("sed 's/,/;/g; s/\\([0-9]\\)\\.\\([0-9]\\)/\\1,\\2/g; /Ash\\|Oak/s/;NE;/;sw;/; "
             "s/$/\\r/' old.csv | iconv -t UTF-16 > saved.csv");
    succeeds("trellismap place a.csv --from saved.csv -o new.csv" PAGE);
    PlacementRows layout = read_placements("new.csv");
    for (size_t i = 0; i < 4; i++)
        ck_assert_str_eq(layout.rows[i].position, i < 2 ? "NE" : "SW");
    succeeds("sed '5s/,NE,/,up,/' old.csv > bad.csv");
    assert_contains(fails("trellismap place a.csv --from bad.csv" PAGE).err, "bad.csv:5");
}

TEST(leaders_are_kept_too) {
    write_scatter("in.csv", 9, 90, 400, 300);
    succeeds("trellismap place in.csv -o old.csv --leaders" PAGE);
    assert_contains(read_file("old.csv", NULL), ",leader,");
    succeeds("trellismap place in.csv --from old.csv -o new.csv --leaders --effort fast" PAGE);
    assert_contains(shell("trellismap diff old.csv new.csv").out, "0 removed, 0 moved, 0 flipped");
}
