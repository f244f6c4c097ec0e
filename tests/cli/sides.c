/* Names on one side of their points, and markers and lines as rivals in a chart. */
#include <math.h>

#include "cli/clarity.h"
#include "cli/command.h"
#include "cli/inputs.h"

/* Series that end close together, in an order that is not that of their names. */
static void write_series(uint64_t seed, int count) {
    seed_random(seed);
    const char *table = "s,t,v\n";
    for (int i = 0; i < count; i++)
        table = text_of("%sSeries %d,0,%g\nSeries %d,1,%g\n", table, i, random_between(0, 100), i,
                        random_between(45, 55));
    write_file("in.csv", table);
}

static void assert_in_order_on_right(PlacementRows placed) {
    for (const PlacementRow *a = placed.rows; a < placed.rows + placed.count; a++) {
        ck_assert_double_ge(a->box.left, a->x - ROUNDING);
        for (const PlacementRow *b = placed.rows; b < placed.rows + placed.count; b++)
            ck_assert(a->y >= b->y || a->box.bottom <= b->box.top + ROUNDING);
    }
}

SEEDED_TEST(the_ends_of_series_are_named_in_their_order_on_the_right, 8) {
    write_series((uint64_t)_i, 3 + 2 * _i);
    succeeds("trellismap place in.csv --x t --y v --connect-by s --label-groups s --size 600x400 "
             "-o out.csv");
    PlacementRows placed = placed_in(read_placements("out.csv"));
    ck_assert_uint_eq(placed.count, 3 + 2 * _i);
    ck_assert_ptr_null(misplaced_box(placed, (Area){0, 0, 600, 400}));
    assert_in_order_on_right(placed);
}

SEEDED_TEST(names_keep_to_the_side_that_is_asked_for, 16) {
    static const char *const SIDES[] = {"right", "left", "above", "below"};
    static const char *const MORE[] = {"", "--zoom 0-1", "--size-by priority --max-marker-size 12",
                                       "--no-leaders"};
    write_scatter("in.csv", (uint64_t)_i, 25, 100, 100);
    succeeds("trellismap place in.csv --x x --y y --size 600x400 --side %s %s -o out.csv",
             SIDES[_i % 4], MORE[_i / 4]);
    PlacementRows placed = placed_in(read_placements("out.csv"));
    ck_assert_uint_ge(placed_in(level_of(placed, 0)).count, 15);
    ck_assert_ptr_null(misplaced_box(level_of(placed, 0), (Area){0, 0, 600, 400}));
    for (const PlacementRow *row = placed.rows; row < placed.rows + placed.count; row++) {
        const double gaps[] = {row->box.left - row->x, row->x - row->box.right,
                               row->y - row->box.bottom, row->box.top - row->y};
        ck_assert_double_ge(gaps[_i % 4], -ROUNDING);
    }
}

TEST(names_that_crowd_above_their_points_form_a_row) {
    write_file("in.csv", "name,x,y\nAlder,200,100\nBirch,210,100\nCedar,220,100\n");
    succeeds("trellismap place in.csv --projection page --size 400x200 --side above --leaders -o "
             "out.csv");
    const PlacementRow *rows = read_placements("out.csv").rows;
    for (int i = 1; i < 3; i++) {
        ck_assert(rows[i].placed && rows[i].has_leader);
        ck_assert_double_eq_tol(rows[i].box.bottom, rows[0].box.bottom, ROUNDING);
        ck_assert_double_eq_tol(rows[i].box.left, rows[i - 1].box.right, 0.1);
    }
    ck_assert_double_eq_tol((rows[0].box.left + rows[2].box.right) / 2, 210, 2);
}

TEST(a_centred_name_lies_on_its_point_or_takes_a_leader) {
    write_file(
        "in.csv",
        "name,x,y,priority\nAlone,50,50,1\nFirst,200,100,3\nSecond,203,128,2\nThird,210,128,1\n");
    succeeds("trellismap place in.csv --projection page --size 400x200 --side center --leaders -o "
             "out.csv");
    PlacementRows placed = placed_in(read_placements("out.csv"));
    ck_assert_uint_eq(placed.count, 4);
    ck_assert(!placed.rows[0].has_leader && !placed.rows[1].has_leader &&
              placed.rows[3].has_leader);
    ck_assert_double_eq_tol((placed.rows[0].box.left + placed.rows[0].box.right) / 2, 50, 0.5);
}

TEST(top_by_takes_as_many_from_each_group) {
    write_file("in.csv", "name,x,y,p,g\nA,1,1,9,up\nB,2,4,8,up\nC,3,2,7,up\nD,4,5,3,down\nE,5,3,2,"
                         "down\nF,6,6,1,down\n");
    succeeds("trellismap place in.csv --x x --y y --priority p --top 2 --top-by g -o out.csv");
    const PlacementRow *rows = read_placements("out.csv").rows;
    for (int i = 0; i < 6; i++)
        ck_assert_int_eq(rows[i].placed, i % 3 < 2);
    assert_contains(fails("trellismap place in.csv --x x --y y --top-by g").err, "--top");
}

TEST(series_are_coloured_apart_unless_a_column_colours_them) {
    write_series(1, 3);
    const char *count =
        "trellismap render in.csv --x t --y v --label s --connect-by s -o out.svg %s && "
        "grep -oE 'stroke[:=].?rgb[^)]*' out.svg | sort -u | wc -l";
    gint64 apart = g_ascii_strtoll(succeeds(count, "").out, NULL, 10);
    succeeds("sed -i '1s/$/,k/; 1!s/$/,all/' in.csv");
    ck_assert_int_eq(apart - 2, g_ascii_strtoll(succeeds(count, "--color-by k").out, NULL, 10));
}

static size_t count_covered(PlacementRows level) {
    size_t covered = 0;
    for (const PlacementRow *label = level.rows; label < level.rows + level.count; label++)
        for (const PlacementRow *dot = level.rows; label->placed && dot < level.rows + level.count;
             dot++)
            covered += dot != label &&
                       areas_overlap(label->text_box,
                                     (Area){dot->x - 1, dot->y - 1, dot->x + 1, dot->y + 1}, 0);
    return covered;
}

SEEDED_TEST(in_a_chart_a_marker_without_a_name_is_still_a_rival, 4) {
    write_scatter("in.csv", (uint64_t)_i, 250 * (_i + 1), 100, 100);
    succeeds("trellismap place in.csv --x x --y y --size 900x600 -o out.csv");
    PlacementRows level = read_placements("out.csv");
    Clarity found = assert_clear_level(
        level, (ClarityOptions){.em = 11, .frame = {0, 0, 900, 600}, .all_markers = true});
    ck_assert(found.labels > 60 && found.labels < level.count);
    ck_assert_uint_eq(count_covered(level), 0);
}

/* Any one row may change a chart's count by a twentieth. A cliff would change every chart's. */
TEST(the_rule_for_rivals_fades_with_no_cliff) {
    size_t counts[4] = {0};
    for (uint64_t seed = 1; seed <= 4; seed++) {
        write_scatter("all.csv", seed, 2001, 100, 100);
        for (int i = 0; i < 4; i++) {
            succeeds("head -n %d all.csv | trellismap place - --x x --y y --size 900x600 "
                     "-o out.csv",
                     (i < 2 ? 1001 : 1999) + i);
            counts[i] += placed_in(read_placements("out.csv")).count;
        }
    }
    ck_assert_double_eq_tol(counts[0], counts[1], 0.03 * counts[0]);
    ck_assert_double_eq_tol(counts[2], counts[3], 0.03 * counts[2]);
}

SEEDED_TEST(a_chosen_or_forced_name_is_not_lost_in_a_cloud, 2) {
    succeeds("awk 'BEGIN { print \"name,x,y,f\"; for (i = 0; i < 900; i++) "
             "print \"Gene\" i \",\" 10 * (i %% 30) \",\" 7 * int(i / 30) \",\" (i == 465) }' > "
             "in.csv && "
             "trellismap place in.csv --x x --y y --size 360x260 %s -o out.csv",
             _i ? "--force f" : "--label-where f=1");
    ck_assert(row_labelled(read_placements("out.csv"), "Gene465")->placed);
}

TEST(a_limit_on_labels_does_not_bring_leaders) {
    write_scatter("in.csv", 1, 3000, 100, 100);
    succeeds("trellismap place in.csv --x x --y y --max-labels 40 -o out.csv");
    Clarity found = judge_level(read_placements("out.csv"),
                                (ClarityOptions){.em = 11, .frame = {0, 0, 1500, 1000}});
    ck_assert_uint_eq(found.labels, 40);
    ck_assert_uint_le(found.leaders, 5);
}

TEST(a_chart_shows_rank_only_if_it_is_crowded_and_a_priority_is_given) {
    const char *bold = "head -n %d all.csv | trellismap render - --x x --y y --svg-text live %s -o "
                       "out.svg && cat out.svg";
    write_scatter("all.csv", 1, 900, 100, 100);
    ck_assert_uint_eq(
        count_of(succeeds(bold, 100, "--priority priority").out, "font-weight=\"700\""), 0);
    ck_assert_uint_eq(count_of(succeeds(bold, 900, "").out, "font-weight=\"700\""), 0);
    ck_assert_uint_gt(
        count_of(succeeds(bold, 900, "--priority priority").out, "font-weight=\"700\""), 0);
}
