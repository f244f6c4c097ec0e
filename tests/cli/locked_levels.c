/* What holds from one zoom level to the next. */
#include <math.h>

#include "cli/clarity.h"
#include "cli/command.h"
#include "cli/inputs.h"

#define ON_PAGE "--projection page --size 300x200"

static double leader_length(const PlacementRow *row) {
    return row->has_leader ? hypot(row->leader_x - row->x, row->leader_y - row->y) : 0;
}

/* -1, 0 or 1 for where the box lies along one axis. */
static int side_along(double at, double low, double high) {
    return (low >= at - ROUNDING) - (high <= at + ROUNDING);
}

static void assert_carried_over(PlacementRows above, PlacementRows below, const char *options) {
    for (size_t i = 0; i < above.count; i++) {
        const PlacementRow *a = &above.rows[i], *b = &below.rows[i];
        if (!a->placed || g_str_equal(b->status, "outside"))
            continue;
        ck_assert_msg(b->placed, "%s vanishes at zoom %d with %s", a->id, b->zoom, options);
        ck_assert_msg(a->has_leader || g_str_equal(a->position, b->position),
                      "%s flips at zoom %d with %s", a->id, b->zoom, options);
        ck_assert_int_eq(side_along(a->x, a->box.left, a->box.right),
                         side_along(b->x, b->box.left, b->box.right));
        ck_assert_int_eq(side_along(a->y, a->box.top, a->box.bottom),
                         side_along(b->y, b->box.top, b->box.bottom));
        ck_assert_double_le(leader_length(b) - b->radius,
                            fmax(leader_length(a) - a->radius, 0) + 0.02);
    }
}

static const char *const MIXES[] = {
    "",
    "--leaders",
    "--size-by priority --max-marker-size 20 --no-legend",
    "--size-by priority --max-marker-size 30 --leaders",
    "--avoid-points --leaders",
    "--avoid-points --dots thin",
    "--fit exact --spacing 5",
    "--fit uniform --clarity strict --leaders",
    "--max-labels 20",
    "--repeat-distance 150",
    "--effort fast --marker-size 6",
    "--effort best --positions 4",
    "--font-size-by priority --wrap 50",
    "--color-by priority --title Title",
    "--center 120,90",
    "--center 120,90 --leaders",
};

static void assert_locked(PlacementRows layout, const char *options) {
    ck_assert_uint_gt(count_status(layout, "placed"), strstr(options, "--center") ? 10 : 20);
    for (int zoom = 0; zoom <= 4; zoom++) {
        int scale = strstr(options, "--center") ? 1 : 1 << zoom;
        assert_clear_level(level_of(layout, zoom),
                           (ClarityOptions){.em = 11, .frame = {0, 0, 300 * scale, 200 * scale}});
        if (zoom)
            assert_carried_over(level_of(layout, zoom - 1), level_of(layout, zoom), options);
    }
}

SEEDED_TEST(a_label_stays_on_its_side_and_clear_at_every_deeper_level, 2 * G_N_ELEMENTS(MIXES)) {
    const char *options = MIXES[_i / 2];
    write_scatter("in.csv", (uint64_t)_i, _i % 2 ? 60 : 300, 300, _i % 3 ? 200 : 30);
    succeeds("trellismap place in.csv " ON_PAGE " --zoom 0-4 %s -o out.csv", options);
    assert_locked(read_placements("out.csv"), options);
}

/* The greater half of the points comes later, and pushes the held labels of the lesser. */
SEEDED_TEST(levels_stay_locked_when_held_labels_give_way, 2 * G_N_ELEMENTS(MIXES)) {
    const char *options = MIXES[_i % G_N_ELEMENTS(MIXES)];
    write_scatter("in.csv", (uint64_t)_i, 200, 300, 200);
    succeeds("place() { trellismap place in.csv " ON_PAGE " --zoom 0-4 %s \"$@\"; }; "
             "place --where 'priority<500' -o held.csv && place --from held.csv -o out.csv",
             options);
    assert_locked(read_placements("out.csv"), options);
}

static bool is_taken(PlacementRows layout, CsvTable input, size_t point, const char *corner,
                     int zoom) {
    PlacementRows level = level_of(layout, zoom);
    Area box = corner_box(&level.rows[point], corner, 40, 12);
    bool taken = box.left < 0 || box.top < 0 || box.right > 300 << zoom || box.bottom > 200 << zoom;
    for (size_t i = 0; i < level.count && !taken; i++)
        taken = i != point && level.rows[i].placed &&
                areas_overlap(box, level.rows[i].box, -ROUNDING) &&
                csv_number(input, i, "priority") >= csv_number(input, point, "priority");
    return taken;
}

/* With given boxes the rules are plain enough to check from outside. */
SEEDED_TEST(no_label_is_kept_from_a_level_by_lesser_ones_alone, 6) {
    enum { LAST = 3 };
    const char *const efforts[] = {"fast", "normal", "best"}, *const corners[] = {"NE", "SE", "NW",
                                                                                  "SW"};
    write_scatter("points.csv", (uint64_t)_i, 250, _i < 3 ? 300 : 90, _i < 3 ? 200 : 50);
    succeeds(
        "sed '1s/$/,w,h/; 1!s/$/,40,12/' points.csv > in.csv && trellismap place in.csv " ON_PAGE
        " --box-columns w,h --zoom 0-%d --effort %s -o out.csv",
        LAST, efforts[_i % 3]);
    CsvTable input = read_csv("in.csv");
    PlacementRows layout = read_placements("out.csv");
    ck_assert_uint_gt(count_status(layout, "blocked"), 100);
    for (size_t i = 0; i < layout.count; i++) {
        const PlacementRow *row = &layout.rows[i];
        size_t point = i % input.rows;
        for (size_t corner = 0; !row->placed && corner < G_N_ELEMENTS(corners); corner++) {
            int zoom = row->zoom;
            while (zoom <= LAST && !is_taken(layout, input, point, corners[corner], zoom))
                zoom++;
            ck_assert_msg(zoom <= LAST, "%s could lie %s from zoom %d", row->id, corners[corner],
                          row->zoom);
        }
        if (*row->blocker)
            ck_assert_double_ge(
                csv_number(input, (size_t)g_ascii_strtoull(row->blocker, NULL, 10) - 1, "priority"),
                csv_number(input, point, "priority"));
    }
}

/* At level 0 the city has no room between the two capitals, and the town has. */
TEST(a_town_that_is_shown_early_does_not_keep_a_city_out) {
    write_file("in.csv", "name,x,y,priority,w,h\nCapital,100,0,9,100,20\nCity,99,10,5,100,20\nTown,"
                         "100,21,1,100,20\n");
    succeeds("trellismap place in.csv --projection page --size 200x41 --box-columns w,h --zoom 0-3 "
             "-o all.csv && "
             "sed '$d' in.csv | trellismap place - --projection page --size 200x41 --box-columns "
             "w,h --zoom 0-3 -o two.csv");
    for (int zoom = 0; zoom <= 3; zoom++)
        ck_assert_int_eq(row_labelled(level_of(read_placements("all.csv"), zoom), "City")->placed,
                         row_labelled(level_of(read_placements("two.csv"), zoom), "City")->placed);
    ck_assert_uint_eq(count_status(level_of(read_placements("all.csv"), 3), "placed"), 3);
}

TEST(a_leader_goes_once_there_is_room_beside_the_point) {
    write_scatter("in.csv", 5, 60, 120, 80);
    succeeds("trellismap place in.csv " ON_PAGE " --zoom 0-6 --leaders -o out.csv");
    PlacementRows layout = read_placements("out.csv");
    ClarityOptions any = {.em = 11, .frame = {0, 0, 1e6, 1e6}};
    ck_assert_uint_gt(judge_level(level_of(layout, 0), any).leaders, 3);
    ck_assert_uint_eq(judge_level(level_of(layout, 6), any).leaders, 0);
}

SEEDED_TEST(an_edit_carries_to_the_deeper_levels, 2) {
    write_scatter("in.csv", 7, 150, 300, 200);
    const char *edit = _i ? "$9 = $5 + 30; $10 = $6 - 50" : "$8 = \"W\"";
    succeeds("echo Target,150,100,500 >> in.csv && trellismap place in.csv " ON_PAGE
             " --zoom 0-3 -o first.csv && "
             "awk -F, -v OFS=, '$1 == 2 && $3 == \"Target\" { %s } 1' first.csv > edited.csv && "
             "trellismap place in.csv " ON_PAGE " --zoom 0-3 --from edited.csv -o out.csv",
             text_of("$8 = \"S\"; %s", edit));
    PlacementRows layout = read_placements("out.csv");
    for (int zoom = 2; zoom <= 3; zoom++) {
        const PlacementRow *row = row_labelled(level_of(layout, zoom), "Target");
        ck_assert_str_eq(row->position, _i ? "leader" : "W");
        if (_i)
            ck_assert_double_eq_tol(row->box.left - row->x, 30, ROUNDING);
    }
    for (size_t i = 151; i < layout.count; i++)
        ck_assert(layout.rows[i].placed || !layout.rows[i - 151].placed);
}

SEEDED_TEST(levels_from_their_own_placements_do_not_change, 3) {
    const char *const more[] = {"", "--leaders", PAPER};
    write_scatter("in.csv", 8, 200, 300, 200);
    ShellResult run = succeeds("trellismap place in.csv " ON_PAGE
                               " --zoom 0-3 %s -o first.csv -q && trellismap place in.csv " ON_PAGE
                               " --zoom 0-3 %s --from first.csv -o second.csv",
                               more[_i], more[_i]);
    PlacementRows first = read_placements("first.csv"), second = read_placements("second.csv");
    for (size_t i = 0; i < first.count; i++)
        if (first.rows[i].placed)
            ck_assert_msg(fabs(first.rows[i].box.left - second.rows[i].box.left) < ROUNDING &&
                              fabs(first.rows[i].box.top - second.rows[i].box.top) < ROUNDING,
                          "%s moved at zoom %d", first.rows[i].id, first.rows[i].zoom);
    ck_assert_uint_eq(count_of(run.err, "warning"), 0);
}

TEST(a_forced_label_is_shown_from_the_first_level) {
    write_scatter("points.csv", 9, 300, 300, 200);
    succeeds(
        "awk '{ print $0 \",\" (NR == 1 ? \"force\" : NR %% 60 == 0) }' points.csv > in.csv && "
        "trellismap place in.csv " ON_PAGE " --zoom 0-3 --force force --max-labels 10 -o out.csv");
    PlacementRows layout = read_placements("out.csv");
    for (size_t i = 0; i < layout.count; i++)
        ck_assert(layout.rows[i].placed || (i % 300 + 2) % 60 != 0);
    ck_assert_uint_eq(count_status(level_of(layout, 0), "placed"), 10);
}

static double least_air(PlacementRows placed) {
    double least = INFINITY;
    for (size_t i = 0; i < placed.count; i++) {
        for (size_t k = 0; k < i; k++) {
            Area a = placed.rows[i].box, b = placed.rows[k].box;
            least = fmin(least, fmax(fmax(a.left - b.right, b.left - a.right),
                                     fmax(a.top - b.bottom, b.top - a.bottom)));
        }
    }
    return least;
}

SEEDED_TEST(spacing_parts_labels_but_not_a_name_from_its_point, 3) {
    const char *const more[] = {"", "--zoom 0-1", PAPER};
    write_scatter("in.csv", 10, 600, 300, 200);
    succeeds("trellismap place in.csv " ON_PAGE " --spacing 7 --dots none %s -o out.csv", more[_i]);
    PlacementRows level = level_of(read_placements("out.csv"), 0);
    assert_valid_level(level, 300, 200, 0);
    ck_assert_double_ge(least_air(placed_in(level)), 7 - ROUNDING);
    ck_assert_double_lt(least_air(placed_in(level)), 8);
}

TEST(tiles_have_more_air_than_pages_unless_told_otherwise) {
    succeeds("tiles() { trellismap tiles " US_CITIES " --zoom 4 -o set.pmtiles \"$@\"; }; "
             "tiles --placements usual.csv && tiles --spacing 0 --placements tight.csv");
    ck_assert_double_gt(least_air(placed_in(read_placements("usual.csv"))), 1);
    ck_assert_double_lt(least_air(placed_in(read_placements("tight.csv"))), 0.5);
}
