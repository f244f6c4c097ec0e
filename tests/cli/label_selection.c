/* Options that decide which labels appear. */
#include "cli/command.h"
#include "cli/placement_rows.h"

#define PLACE "trellismap place in.csv -o out.csv --projection page --size 400x300 "

static const char *statuses(void) {
    PlacementRows layout = read_placements("out.csv");
    const char *all = "";
    for (size_t i = 0; i < layout.count; i++)
        all = text_of("%s%s ", all, layout.rows[i].status);
    return all;
}

TEST(a_repeated_name_is_dropped_only_nearby_and_on_request) {
    write_file("in.csv",
               "name,x,y,priority\nElm,50,50,1\nElm,120,50,9\nElm,350,250,2\nOak,60,90,3\n");
    succeeds(PLACE);
    ck_assert_str_eq(statuses(), "placed placed placed placed ");
    succeeds(PLACE "--repeat-distance 100");
    ck_assert_str_eq(statuses(), "duplicate placed placed placed ");
}

TEST(forced_labels_come_before_priority_and_the_limit) {
    write_file(
        "in.csv",
        "name,x,y,priority,must\nA,50,50,1,yes\nB,120,50,9,\nC,350,250,2,0\nD,60,90,3,FALSE\n");
    succeeds(PLACE "--max-labels 2");
    ck_assert_str_eq(statuses(), "limit placed limit placed ");
    succeeds(PLACE "--max-labels 2 --force must");
    ck_assert_str_eq(statuses(), "placed placed limit limit ");
}

TEST(a_forced_label_without_room_is_named_and_leaders_find_it_some) {
    write_file("in.csv",
               "name,x,y,must\nA,99,99,1\nB,99,99,1\nC,99,99,1\nD,99,99,1\nEve,99,99,1\n");
    assert_contains(fails(PLACE "--force must --no-leaders").err, "\"Eve\" (no room)");
    succeeds(PLACE "--force must");
    ck_assert_uint_eq(count_status(read_placements("out.csv"), "placed"), 5);
    assert_contains(read_file("out.csv", NULL), ",leader,");
}

TEST(a_file_with_no_names_is_drawn_as_points) {
    write_file("in.csv", "x,y\n1,2\n3,5\n");
    ShellResult run = succeeds("trellismap render in.csv -o out.svg --placements out.csv");
    assert_contains(run.err, "only its points are drawn");
    ck_assert_uint_eq(placed_in(read_placements("out.csv")).count, 0);
}

TEST(a_forced_row_that_a_log_scale_cannot_show_is_an_error) {
    write_file("in.csv", "name,x,y,must\nA,1,2,off\nB,0,5,on\nC,2*,3,0.00\n");
    assert_contains(fails("trellismap place in.csv --force must --x-scale log --skip-bad-rows").err,
                    "in.csv:3: the forced label \"B\"");
}
