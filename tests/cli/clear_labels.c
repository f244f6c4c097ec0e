/* Placement that does not mislead, judged by the plain checker in clarity.c. */
#include <math.h>

#include "cli/clarity.h"
#include "cli/command.h"
#include "cli/inputs.h"

#define CHART                                                                                      \
    "\"$DATA/../gallery/data/health-income.csv\" --x income --y health --x-scale log "             \
    "--size-by population --color-by region"
#define ON_PAGE "--projection page --size 400x300"

static const ClarityOptions DEFAULT_PAGE = {.em = 11, .frame = {0, 0, 1500, 1000}};

static const char *one_of(const char *const *choices, size_t count) {
    return choices[random_below((uint32_t)count)];
}

#define ONE_OF(...)                                                                                \
    one_of((const char *[]){__VA_ARGS__}, G_N_ELEMENTS(((const char *[]){__VA_ARGS__})))

static const char *mixed_options(void) {
    GString *options =
        g_string_new(ONE_OF(ON_PAGE, "--size 400x300", "--size 400x300 --z priority"));
    const char *fit = ONE_OF("", "", "--fit exact", "--fit uniform --clarity strict");
    g_string_append_printf(options, " %s %s", fit,
                           ONE_OF("", "--leaders", "--no-leaders", "--max-leader 30"));
    g_string_append_printf(options, " %s", ONE_OF("", "", "--positions 4", "--positions 8"));
    g_string_append_printf(options, " %s",
                           ONE_OF("", "", "--size-by priority --max-marker-size 25 --no-legend",
                                  "--marker triangle", "--marker-size 7",
                                  "--point-size 5 --marker-size 1"));
    g_string_append_printf(options, " %s",
                           ONE_OF("", "", "--padding 0", "--padding 6", "--wrap 40",
                                  "--max-width 45", "--font-size-by priority"));
    g_string_append_printf(
        options, " %s",
        ONE_OF("", "", "--avoid-points", "--max-labels 12", "--repeat-distance 90"));
    g_string_append_printf(options, " %s", ONE_OF("", "", "--effort fast"));
    return keep(g_string_free(options, FALSE), g_free);
}

SEEDED_TEST(no_mix_of_options_places_a_doubtful_label, 60) {
    write_scatter("in.csv", (uint64_t)_i, _i % 3 ? 60 : 260, 400, _i % 5 ? 300 : 40);
    const char *options = mixed_options();
    int last = _i % 4 == 0 ? 2 : 0;
    succeeds("trellismap place in.csv --x x --y y --zoom 0-%d %s -o out.csv", last, options);
    PlacementRows layout = read_placements("out.csv");
    for (int zoom = 0; zoom <= last; zoom++) {
        PlacementRows level = level_of(layout, zoom);
        Clarity found = judge_level(
            level, (ClarityOptions){.em = 11, .frame = {0, 0, 400 << zoom, 300 << zoom}});
        ck_assert_msg(!found.doubtful, "%s, with %s", found.example, options);
        /* No uniform box fits between the markers of the crowd. */
        ck_assert_msg(found.labels > 0 || strstr(options, "--avoid-points") ||
                          (_i % 3 == 0 && strstr(options, "uniform")),
                      "no label with %s", options);
        if (strstr(options, "--max-leader"))
            ck_assert_double_le(found.longest_leader_ems * 11, 30);
        if (strstr(options, "--no-leaders"))
            ck_assert_uint_eq(found.leaders, 0);
    }
}

/* By the priority column: more labels of the highest priority at which the two differ, or equal. */
static void assert_no_worse(const char *better, const char *worse) {
    CsvTable input = read_csv("in.csv");
    PlacementRows ours = read_placements(better), theirs = read_placements(worse);
    int gain[1000] = {0}, priority = 999;
    for (size_t i = 0; i < input.rows; i++)
        gain[(int)csv_number(input, i, "priority")] += ours.rows[i].placed - theirs.rows[i].placed;
    while (priority > 0 && !gain[priority])
        priority--;
    ck_assert_msg(gain[priority] >= 0, "%s loses priority %d to %s", better, priority, worse);
}

static size_t label_count(const char *path) {
    return count_status(read_placements(path), "placed");
}

SEEDED_TEST(leaders_effort_and_loose_clarity_never_give_less, 8) {
    write_scatter("in.csv", (uint64_t)_i, _i % 2 ? 70 : 900, 400, 300);
    succeeds("place() { out=$1; shift; trellismap place in.csv " ON_PAGE " -o $out.csv \"$@\"; }; "
             "place fast --effort fast && place normal && place leaders --leaders && "
             "place loose --clarity loose");
    assert_no_worse("normal.csv", "fast.csv");
    assert_no_worse("leaders.csv", "normal.csv");
    assert_no_worse("loose.csv", "normal.csv");
    ck_assert_uint_ge(label_count("leaders.csv"), label_count("normal.csv"));
    ck_assert_uint_ge(label_count("loose.csv"), label_count("normal.csv"));
}

SEEDED_TEST(the_best_effort_is_clear_and_gives_no_less, 2) {
    write_scatter("in.csv", (uint64_t)_i, 24, 130, 70);
    succeeds(
        "for effort in normal best; do trellismap place in.csv --projection page --size 130x70 "
        "%s --effort $effort -o $effort.csv || exit; done",
        _i ? "--leaders" : "");
    assert_clear_level(read_placements("best.csv"),
                       (ClarityOptions){.em = 11, .frame = {0, 0, 130, 70}});
    assert_no_worse("best.csv", "normal.csv");
    ck_assert_uint_ge(label_count("best.csv"), label_count("normal.csv"));
}

SEEDED_TEST(with_leaders_too_effort_and_loose_clarity_never_give_less, 4) {
    write_scatter("in.csv", (uint64_t)_i, 30, 110, 70);
    succeeds("place() { out=$1; shift; trellismap place in.csv --projection page --size 160x100 "
             "--leaders -o $out.csv \"$@\"; }; "
             "place normal && place best --effort best && place loose --clarity loose");
    assert_no_worse("best.csv", "normal.csv");
    assert_no_worse("loose.csv", "normal.csv");
    ck_assert_uint_ge(label_count("best.csv"), label_count("normal.csv"));
    ck_assert_uint_ge(label_count("loose.csv"), label_count("normal.csv"));
}

/* How many of the rows with the `top` highest values of a column are labelled. */
static size_t labelled_of_top(PlacementRows layout, CsvTable input, const char *column,
                              size_t top) {
    double *values = keep(g_new(double, input.rows), g_free);
    for (size_t i = 0; i < input.rows; i++)
        values[i] = csv_number(input, i, column);
    size_t count = 0;
    for (size_t i = 0; i < input.rows; i++) {
        size_t higher = 0;
        for (size_t k = 0; layout.rows[i].placed && k < input.rows; k++)
            higher += values[k] > values[i];
        count += layout.rows[i].placed && higher < top;
    }
    return count;
}

TEST(a_small_chart_has_leaders_and_nearly_all_of_its_names) {
    succeeds("trellismap place " CHART " -o out.csv");
    PlacementRows layout = read_placements("out.csv");
    Clarity found = assert_clear_level(layout, DEFAULT_PAGE);
    ck_assert_uint_ge(found.labels, 182);
    ck_assert_double_le(found.leader_ems, 200);
    ck_assert_double_le(found.longest_leader_ems, 14);
    CsvTable input = read_csv(source_path("gallery/data/health-income.csv"));
    ck_assert_uint_eq(labelled_of_top(layout, input, "population", 30), 30);
    ClarityOptions all = DEFAULT_PAGE;
    all.all_markers = true;
    ck_assert_uint_eq(judge_level(layout, all).doubtful, 0);
}

TEST(loose_clarity_places_every_name_of_the_chart_with_few_doubts) {
    succeeds("trellismap place " CHART " --clarity loose -o out.csv");
    Clarity found = judge_level(read_placements("out.csv"), DEFAULT_PAGE);
    ck_assert_uint_eq(found.labels, 187);
    ck_assert_uint_le(found.doubtful, 15);
}

TEST(the_us_map_is_clear_and_names_its_largest_cities) {
    succeeds("trellismap place " US_CITIES " -o out.csv");
    PlacementRows layout = read_placements("out.csv");
    Clarity found = assert_clear_level(layout, DEFAULT_PAGE);
    ck_assert(found.labels >= 330 && found.labels <= 480);
    ck_assert_uint_eq(found.leaders, 0);
    CsvTable input = read_csv(source_path("data/us-cities.csv"));
    ck_assert_uint_ge(labelled_of_top(layout, input, "population", 100), 68);
    succeeds("trellismap place " US_CITIES " --density full -o out.csv");
    ck_assert_uint_ge(assert_clear_level(read_placements("out.csv"), DEFAULT_PAGE).labels, 540);
}

TEST(a_small_change_to_the_data_moves_few_labels) {
    enum { TRIALS = 8 };
    succeeds("trellismap place " CHART " -o before.csv");
    PlacementRows before = read_placements("before.csv");
    size_t moved = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
        succeeds("awk -F, -v OFS=, 'NR == %d { $(NF - 3) *= 1.01 } 1' "
                 "\"$DATA/../gallery/data/health-income.csv\" | trellismap place - --x income --y "
                 "health "
                 "--x-scale log --size-by population --color-by region -o after.csv",
                 4 + 23 * trial);
        PlacementRows after = read_placements("after.csv");
        ck_assert_double_gt(after.rows[2 + 23 * trial].data_x, before.rows[2 + 23 * trial].data_x);
        for (size_t i = 0; i < before.count; i++)
            moved += before.rows[i].placed != after.rows[i].placed ||
                     (after.rows[i].placed &&
                      hypot(before.rows[i].box.left - after.rows[i].box.left,
                            before.rows[i].box.top - after.rows[i].box.top) > ROUNDING);
    }
    ck_assert_uint_lt(moved, 35 * TRIALS);
}

SEEDED_TEST(boxes_with_less_padding_than_the_marker_gap_are_clear, 6) {
    write_scatter("in.csv", (uint64_t)_i, 1500, 1200, 900);
    succeeds("sed '1s/$/,w,h/; 1!s/$/,40,12/' in.csv | trellismap place - --projection page --size "
             "1200x900 --box-columns w,h --positions slide --clarity strict -o out.csv");
    assert_clear_level(read_placements("out.csv"),
                       (ClarityOptions){.em = 11, .frame = {0, 0, 1200, 900}});
}

SEEDED_TEST(without_clarity_measured_labels_only_keep_apart, 3) {
    static const char *const OPTIONS[] = {"--no-leaders", "--leaders", "--positions 4 --zoom 0-1"};
    write_scatter("in.csv", (uint64_t)_i, 500, 500, 400);
    succeeds(
        "trellismap place in.csv --projection page --size 500x400 --clarity none %s -o out.csv",
        OPTIONS[_i]);
    Clarity found = judge_level(level_of(read_placements("out.csv"), 0),
                                (ClarityOptions){.em = 11, .frame = {0, 0, 500, 400}});
    ck_assert_uint_gt(found.labels, 100);
    ck_assert_uint_gt(found.doubtful, 0);
}

TEST(the_papers_fit_and_given_boxes_keep_four_corners_unless_asked) {
    write_scatter("in.csv", 1, 300, 400, 300);
    const char *const fits[] = {"--fit uniform", "--box-columns w,h"};
    succeeds("sed '1s/$/,w,h/; 1!s/$/,40,12/' in.csv > boxes.csv");
    for (size_t i = 0; i < G_N_ELEMENTS(fits); i++) {
        succeeds("trellismap place boxes.csv --x x --y y --size 400x300 %s -o plain.csv && "
                 "trellismap place "
                 "boxes.csv --x x --y y --size 400x300 %s --positions slide --clarity strict "
                 "--dots none -o asked.csv",
                 fits[i], fits[i]);
        PlacementRows plain = placed_in(read_placements("plain.csv"));
        for (size_t k = 0; k < plain.count; k++)
            ck_assert_uint_eq(strlen(plain.rows[k].position), 2);
        ClarityOptions page = {.em = 11, .frame = {0, 0, 400, 300}};
        ck_assert_uint_gt(judge_level(plain, page).doubtful, 0);
        assert_clear_level(read_placements("asked.csv"), page);
        assert_contains(read_file("asked.csv", NULL), ",placed,E,");
    }
    assert_contains(
        fails("trellismap place in.csv --fit uniform --overlap 20 --clarity strict").err,
        "--overlap");
}

TEST(a_long_name_wraps_before_it_is_cut) {
    write_file("in.csv", "name,x,y\nNorth Upton South Upton,50,50\n");
    succeeds(
        "trellismap place in.csv --projection page --size 100x100 --label-size 45x15 -o out.csv");
    ck_assert_str_eq(read_placements("out.csv").rows[0].text, "North Upton\nSouth Upton");
}

TEST(a_name_lies_inside_a_bubble_that_holds_it_and_no_other) {
    write_file(
        "in.csv",
        "name,x,y,size\nBig,100,100,100\nShared,250,100,100\nDot,252,101,1\nSmall,100,250,2\n");
    succeeds("trellismap place in.csv " ON_PAGE
             " --size-by size --max-marker-size 40 --no-legend --leaders -o out.csv");
    PlacementRows layout = read_placements("out.csv");
    ck_assert_uint_eq(assert_clear_level(layout, DEFAULT_PAGE).labels, 4);
    ck_assert_str_eq(row_labelled(layout, "Big")->position, "inside");
    ck_assert_str_ne(row_labelled(layout, "Shared")->position, "inside");
    ck_assert_str_eq(row_labelled(layout, "Dot")->position, "leader");
    ck_assert_str_eq(row_labelled(layout, "Small")->position, "NE");
}

TEST(a_small_bubble_does_not_block_a_giant) {
    write_file("in.csv", "name,x,y,size\nPebble,200,150,2\nBoulder,204,152,900\n");
    succeeds("trellismap place in.csv " ON_PAGE " --size-by size --no-legend -o out.csv");
    ck_assert(row_labelled(read_placements("out.csv"), "Boulder")->placed);
}

TEST(hidden_dots_are_not_avoided) {
    write_scatter("in.csv", 3, 3000, 400, 300);
    succeeds("place() { trellismap place in.csv " ON_PAGE
             " \"$@\"; }; place --point-size 0 -o free.csv && "
             "place --point-size 0 --avoid-points -o none.csv && "
             "place --point-color transparent --avoid-points -o clear.csv && place --avoid-points "
             "-o shown.csv");
    ck_assert(same_bytes("free.csv", "none.csv"));
    ck_assert_uint_eq(label_count("clear.csv"), label_count("free.csv"));
    ck_assert_uint_lt(label_count("shown.csv"), label_count("free.csv") / 2);
}

TEST(a_forced_label_may_be_doubtful_and_is_then_named) {
    write_file("in.csv", "name,x,y,force\nFirst,3,3,1\nSecond,3,18.2,1\n");
    ShellResult run =
        succeeds("trellismap place in.csv --projection page --size 100x34 --positions 4 "
                 "--marker-size 1 --force force --no-leaders -o out.csv");
    ck_assert_uint_eq(label_count("out.csv"), 2);
    assert_contains(run.err, "the forced label \"First\" could be read as another point's");
    succeeds("trellismap place in.csv --projection page --size 100x34 --positions 4 --marker-size "
             "1 -o out.csv");
    ck_assert_uint_eq(label_count("out.csv"), 1);
}

TEST(a_forced_label_with_no_room_gets_only_advice_that_could_help) {
    write_file("crowd.csv",
               "name,x,y,force\nAa,20,15,1\nBb,20,15,1\nCc,20,15,1\nDd,20,15,1\nEe,20,15,1\n");
    write_file("long.csv", "name,x,y,force\nUnbreakable,20,15,1\n");
    write_file("far.csv", "name,x,y,force\nAa,20,15,0\nBb,90,15,1\n");
    const char *command =
        "trellismap place --projection page --size 44x30 --fit exact --force force";
    assert_contains(fails("%s crowd.csv --no-leaders", command).err,
                    "(no room); try --leaders or a larger --size\n");
    assert_contains(fails("%s crowd.csv", command).err, "(no room); try a larger --size\n");
    assert_contains(fails("%s long.csv", command).err, "for the frame); try a larger --size\n");
    assert_contains(fails("%s far.csv", command).err, "(outside the frame)\n");
}

SEEDED_TEST(a_duplicate_always_has_a_twin_shown_nearby, 6) {
    write_scatter("in.csv", (uint64_t)_i, 500, 400, 300);
    const char *const more[] = {"", "--max-labels 25", PAPER};
    succeeds("trellismap place in.csv " ON_PAGE " --repeat-distance 70 %s -o out.csv",
             more[_i % 3]);
    PlacementRows all = read_placements("out.csv"), placed = placed_in(all);
    ck_assert_uint_gt(count_status(all, "duplicate"), 0);
    for (const PlacementRow *row = all.rows; row < all.rows + all.count; row++) {
        size_t twins = 0;
        for (const PlacementRow *other = placed.rows; other < placed.rows + placed.count; other++)
            twins += g_str_equal(other->label, row->label) &&
                     hypot(other->x - row->x, other->y - row->y) < 70;
        if (row->placed)
            ck_assert_uint_eq(twins, 1);
        if (g_str_equal(row->status, "duplicate"))
            ck_assert_uint_gt(twins, 0);
    }
}

SEEDED_TEST(rows_outside_the_frame_move_no_label_of_a_crowd, 4) {
    const char *const more[] = {"", "--leaders", PAPER, "--fit exact"};
    write_scatter("far.csv", 9, 2500, 400, 300);
    write_scatter("near.csv", 2, 250, 400, 300);
    succeeds(
        "{ cat near.csv; awk -F, -v OFS=, 'NR > 1 { $2 += 900; print }' far.csv; } > both.csv && "
        "for name in near both; do trellismap place $name.csv " ON_PAGE
        " %s | sed -n 1,251p > $name.out; done",
        more[_i]);
    ck_assert_uint_gt(count_of(read_file("near.out", NULL), ",blocked,"), 50);
    ck_assert(same_bytes("near.out", "both.out"));
}

TEST(leaders_can_be_turned_off_in_a_job_file_or_over_it) {
    write_scatter("in.csv", 4, 60, 400, 300);
    write_file("off.ini", "[place]\ninput = in.csv\nsize = 400x300\nleaders = false\n");
    write_file("on.ini", "[place]\ninput = in.csv\nsize = 400x300\nleaders = true\n");
    ck_assert_uint_eq(count_of(succeeds("trellismap place --job off.ini").out, ",leader,"), 0);
    ck_assert_uint_eq(
        count_of(succeeds("trellismap place --job on.ini --no-leaders").out, ",leader,"), 0);
    ck_assert_uint_gt(
        count_of(succeeds("trellismap place --job off.ini --leaders").out, ",leader,"), 0);
}

static size_t names_of_first_rows(int rows, const char *options) {
    return count_of(succeeds("head -n %d in.csv | trellismap place - %s", rows + 1, options).out,
                    ",placed,");
}

SEEDED_TEST(one_more_row_changes_the_count_little, 8) {
    const int rows[] = {400, 600, 800, 2000};
    const char *options = _i % 2 ? "--leaders" : "";
    write_scatter("in.csv", 3, 2001, 400, 300);
    double count = (double)names_of_first_rows(rows[_i / 2], options);
    ck_assert_double_eq_tol((double)names_of_first_rows(rows[_i / 2] + 1, options), count,
                            0.05 * count);
}
