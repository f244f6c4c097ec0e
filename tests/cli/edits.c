/* --from with a placements file that a person has edited. */
#include "cli/command.h"
#include "cli/inputs.h"
#include "cli/placement_rows.h"

#define PLACE "trellismap place in.csv --projection page --size 400x300"

/* Changes Alder's row with an awk action. Its position, left and top are $8, $9 and $10. */
static ShellResult place_after_edit(const char *action, const char *options) {
    write_file("in.csv", "name,x,y\nBirch,170,170\nAlder,200,150\nCedar,240,150\n");
    return succeeds(PLACE " %s | awk -F, -v OFS=, '$3 == \"Alder\" { %s } 1' > edited.csv && " PLACE
                          " %s --from edited.csv -o out.csv",
                    options, action, options);
}

static const PlacementRow *alder(void) {
    return row_labelled(read_placements("out.csv"), "Alder");
}

SEEDED_TEST(a_moved_box_stays_exactly_there_on_a_leader, 3) {
    const char *const fits[] = {"", PAPER, "--fit exact --no-leaders"};
    place_after_edit("$9 = 90; $10 = 40", fits[_i]);
    ck_assert_str_eq(alder()->position, "leader");
    ck_assert_double_eq(alder()->box.left, 90);
    ck_assert_double_eq(alder()->box.top, 40);
    ck_assert_uint_eq(count_status(read_placements("out.csv"), "placed"), 3);
    succeeds(PLACE " %s --from out.csv -o again.csv", fits[_i]);
    ck_assert(same_bytes("out.csv", "again.csv"));
}

TEST(a_box_that_slides_along_its_marker_needs_no_leader) {
    place_after_edit("$9 -= 7; $10 -= 2", "");
    ck_assert_str_eq(alder()->position, "N");
    ck_assert_double_eq(alder()->box.left, 193);
}

TEST(a_small_move_is_an_edit_too) {
    place_after_edit("$9 += 1; $10 -= 1", "");
    ck_assert_double_eq(alder()->box.left, 201);
}

SEEDED_TEST(any_position_can_be_asked_for, 18) {
    const char *const positions[] = {"NE", "SE", "NW", "SW", "N", "S", "E", "W", "leader"};
    ShellResult run =
        place_after_edit(text_of("$8 = \"%s\"", positions[_i % 9]), _i < 9 ? "" : "--positions 4");
    ck_assert_str_eq(alder()->position, positions[_i % 9]);
    ck_assert_uint_eq(count_of(run.err, "is not kept"), 0);
}

TEST(a_file_of_the_first_release_can_be_edited_too) {
    write_file("in.csv", "name,x,y\nAlder,200,150\n");
    write_file("old.csv", "zoom,id,label,text,x,y,status,position,left,top,width,height\n"
                          "0,1,Alder,Alder,200,150,placed,NE,250,70,36,16\n");
    succeeds(PLACE " --from old.csv -o out.csv");
    ck_assert_double_eq(alder()->box.left, 250);
    ck_assert_double_eq(alder()->box.top, 70);
}

SEEDED_TEST(an_edit_that_cannot_be_kept_is_named_with_its_reason, 4) {
    const char *const cases[][2] = {{"$9 = 390", "leave the frame"},
                                    {"$9 = 185; $10 = 143", "cover its own point"},
                                    {"$8 = \"inside\"", "cover its own point"},
                                    {"$3 = \"Alders\"; $14 = 7; $8 = \"W\"", "no such point"}};
    ShellResult run = place_after_edit(cases[_i][0], "");
    assert_contains(run.err, "the edit of \"Alder");
    assert_contains(run.err, cases[_i][1]);
    ck_assert(alder()->placed);
}

TEST(a_doubtful_edit_is_kept_with_a_warning) {
    ShellResult run = place_after_edit("$9 = 243; $10 = 143", "");
    ck_assert_double_eq(alder()->box.left, 243);
    assert_contains(run.err, "the hand-placed label \"Alder\" could be read as another point's");
}

SEEDED_TEST(an_unedited_file_changes_nothing, 4) {
    const char *const more[] = {"--leaders", "--size-by priority --no-legend --leaders", "", PAPER};
    write_scatter("in.csv", (uint64_t)_i, 90, 400, 300);
    ShellResult run =
        succeeds(PLACE " %s -o first.csv -q && " PLACE " %s --from first.csv -o second.csv",
                 more[_i], more[_i]);
    PlacementRows first = read_placements("first.csv"), second = read_placements("second.csv");
    for (size_t i = 0; i < first.count; i++)
        if (first.rows[i].placed)
            ck_assert(areas_overlap(first.rows[i].box, second.rows[i].box, 1) &&
                      first.rows[i].box.left == second.rows[i].box.left &&
                      first.rows[i].box.top == second.rows[i].box.top);
    ck_assert_uint_eq(count_of(run.err, "warning"), 0);
}

static const char *const SHAPINGS[] = {"--max-width 30", "--max-width 45", "--max-width 60",
                                       "--max-width 50 --wrap 35", "--wrap 40"};

SEEDED_TEST(names_that_the_options_cut_or_wrap_are_kept_as_they_are, 2 * G_N_ELEMENTS(SHAPINGS)) {
    write_scatter("in.csv", _i, 60, 200, 150);
    const char *place = text_of("trellismap place in.csv --size 200x150 --font-size 9 --zoom %s %s",
                                _i % 2 ? "1" : "1-3", SHAPINGS[_i / 2]);
    succeeds("%s -o first.csv && %s --from first.csv -o second.csv", place, place);
    succeeds("trellismap diff first.csv second.csv");
}
