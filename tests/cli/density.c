/* Which names a map selects, and the classes in which it sets them. */
#include <math.h>

#include "cli/command.h"
#include "cli/placement_rows.h"

#define EM 11.0
#define PLACE "trellismap place in.csv --size 700x500 -o out.csv "

enum { SEEDS = 6 };

/* Towns round a few cities. The row is the rank, unless `ranked` is false. */
static void write_towns(int seed, int count, bool ranked) {
    seed_random((uint64_t)seed);
    g_autoptr(GString) csv = g_string_new(ranked ? "name,lon,lat,population\n" : "name,lon,lat\n");
    double cities[12][2];
    for (int i = 0; i < count; i++) {
        bool is_suburb = i >= 12 && random_below(2);
        double lon = random_between(0, 14), lat = random_between(40, 48);
        if (is_suburb) {
            const double *city = cities[random_below(12)];
            lon = city[0] + random_between(-0.4, 0.4) * random_between(0, 1);
            lat = city[1] + random_between(-0.3, 0.3) * random_between(0, 1);
        } else if (i < 12) {
            cities[i][0] = lon;
            cities[i][1] = lat;
        }
        g_string_append_printf(csv, "%.*s %d,%.5f,%.5f", 2 + (int)random_below(6), "Middleton", i,
                               lon, lat);
        g_string_append_printf(csv, ranked ? ",%d\n" : "\n", 9000000 / (i + 1) + count - i);
    }
    write_file("in.csv", csv->str);
}

static double apart(const PlacementRow *a, const PlacementRow *b) {
    return hypot(a->x - b->x, a->y - b->y);
}

static bool has_status(const PlacementRow *row, const char *status) {
    return g_str_equal(row->status, status);
}

static bool text_covers(const PlacementRow *label, const PlacementRow *point) {
    return areas_overlap(label->text_box, (Area){point->x, point->y, point->x, point->y}, -0.2);
}

static void assert_no_named_markers_touch(PlacementRows level) {
    PlacementRows named = placed_in(level);
    ck_assert_uint_gt(named.count, 20);
    for (size_t i = 0; i < named.count; i++)
        for (const PlacementRow *a = &named.rows[i], *b = named.rows; b < a; b++)
            if (apart(a, b) < a->radius + b->radius + 0.1 * EM)
                ck_abort_msg("%s touches %s at zoom %d", a->label, b->label, a->zoom);
}

static size_t placed_with(const char *options) {
    succeeds(PLACE "%s", options);
    return count_status(read_placements("out.csv"), "placed");
}

SEEDED_TEST(on_a_crowded_map_no_two_named_markers_touch, SEEDS) {
    static const char *const options[SEEDS] = {
        "",          "--density full",       "--density sparse",
        "--leaders", "--size-by population", "--density full --zoom 0-1"};
    write_towns(_i, 3000, true);
    succeeds(PLACE "%s", options[_i]);
    assert_no_named_markers_touch(level_of(read_placements("out.csv"), 0));
}

SEEDED_TEST(a_thinned_point_gives_way_to_a_greater_neighbour_and_no_other_is_covered, SEEDS) {
    write_towns(_i, 2000, true);
    assert_contains(succeeds(PLACE).err, "thinned (--density full");
    PlacementRows level = read_placements("out.csv"), named = placed_in(level);
    for (const PlacementRow *row = level.rows; row < level.rows + level.count; row++) {
        if (has_status(row, "thinned")) {
            const PlacementRow *blocker = &level.rows[g_ascii_strtoull(row->blocker, NULL, 10) - 1];
            bool is_under =
                blocker->placed &&
                areas_overlap(blocker->box, (Area){row->x, row->y, row->x, row->y}, -0.3 * EM);
            if (blocker >= row || !(apart(row, blocker) < 2.5 * EM || is_under))
                ck_abort_msg("%s is thinned by %s", row->label, blocker->label);
        }
        for (size_t i = 0; has_status(row, "blocked") && i < named.count; i++)
            ck_assert_msg(!text_covers(&named.rows[i], row), "%s is covered", row->label);
    }
}

SEEDED_TEST(a_lesser_place_is_never_set_stronger, SEEDS) {
    static const char *const options[] = {"", "--zoom 0-2", "--classes 5k,50k,1M"};
    write_towns(_i, 1500, true);
    succeeds(PLACE "%s", options[_i % 3]);
    PlacementRows named = placed_in(level_of(read_placements("out.csv"), _i % 3 == 1));
    int steps = 0;
    for (const PlacementRow *row = named.rows + 1; row < named.rows + named.count; row++) {
        ck_assert_double_le(row->radius, row[-1].radius);
        steps += row->radius < row[-1].radius;
    }
    ck_assert(steps == 2 || steps == 3);
}

SEEDED_TEST(levels_nest, 3) {
    write_towns(_i, 2000, true);
    succeeds(PLACE "--zoom 0-2 --no-lock");
    PlacementRows all = read_placements("out.csv"), far = level_of(all, 0), near = level_of(all, 2);
    for (size_t i = 0; i < far.count; i++)
        if (far.rows[i].placed && has_status(&near.rows[i], "thinned"))
            ck_assert(near.rows[g_ascii_strtoull(near.rows[i].blocker, NULL, 10) - 1].placed);
    ck_assert_uint_gt(count_status(far, "thinned"), count_status(near, "thinned"));
}

SEEDED_TEST(a_map_with_room_loses_no_name_and_tightens_gradually, 3) {
    write_towns(_i, 24, true);
    size_t before = 24;
    ck_assert_uint_eq(placed_with(""), before);
    for (int count = 30; count <= 400; count += count / 10) {
        write_towns(_i, count, true);
        size_t now = placed_with("");
        ck_assert_msg(now >= 0.85 * before, "%zu names fall to %zu at %d rows", before, now, count);
        before = now;
    }
}

SEEDED_TEST(names_that_share_their_places_thin_out_gradually_and_each_place_keeps_one, 2) {
    enum { SITES = 9, ROWS = 150 };
    g_autoptr(GString) csv = g_string_new(_i ? "name,lon,lat,population\n" : "name,lon,lat\n");
    size_t before = 0;
    for (int row = 0; row < ROWS; row++) {
        g_string_append_printf(csv, "C%d,%d,%d", row, row % 3, row % SITES / 3);
        g_string_append_printf(csv, _i ? ",%d\n" : "\n", ROWS - row);
        if (row % 3 != 2)
            continue;
        write_file("in.csv", csv->str);
        size_t now = placed_with("--size 400x400");
        ck_assert_msg(now + 9 >= before, "%zu names fall to %zu at %d rows", before, now, row + 1);
        before = now;
    }
    ck_assert_uint_eq(before, SITES);
}

TEST(densities_are_in_order_and_only_maps_select_by_default) {
    write_towns(1, 3000, true);
    size_t sparse = placed_with("--density sparse"), normal = placed_with("");
    ck_assert(1.4 * sparse < normal && 1.3 * normal < placed_with("--density full"));
    const char *const unselected[] = {"--density full", "--fit uniform", "--projection none",
                                      "--top 200", "--label-where 'population>20000'"};
    for (size_t i = 0; i < G_N_ELEMENTS(unselected); i++)
        ck_assert_msg(!strstr(succeeds(PLACE "%s", unselected[i]).err, "thinned"), "%s",
                      unselected[i]);
    assert_contains(succeeds(PLACE "--projection none --density normal").err, "thinned");
    assert_contains(succeeds(PLACE "--fit uniform --density normal").err, "thinned");
}

SEEDED_TEST(without_a_priority_none_is_thinned_and_no_point_is_hidden_or_named_in_a_heap, 3) {
    write_towns(_i, 500, false);
    succeeds(PLACE);
    PlacementRows level = read_placements("out.csv"), named = placed_in(level);
    ck_assert_uint_eq(count_status(level, "thinned"), 0);
    assert_no_named_markers_touch(level);
    for (const PlacementRow *label = named.rows; label < named.rows + named.count; label++) {
        int overlapping = 0;
        for (const PlacementRow *row = level.rows; row < level.rows + level.count; row++) {
            overlapping += !row->placed && apart(label, row) < 1.9 * row->radius;
            if (text_covers(label, row))
                ck_abort_msg("%s covers %s", label->label, row->label);
        }
        ck_assert_int_lt(overlapping, 2);
    }
}

TEST(forced_and_kept_names_bypass_selection) {
    write_towns(2, 2000, true);
    succeeds(PLACE "&& trellismap place in.csv --size 700x500 --density full -o full.csv");
    PlacementRows usual = read_placements("out.csv"), full = read_placements("full.csv");
    size_t town = full.count - 1;
    while (!full.rows[town].placed || !has_status(&usual.rows[town], "thinned"))
        town--;
    ck_assert_uint_ge(placed_with("--from full.csv"), count_status(full, "placed"));
    succeeds("awk '{ print $0 \",\" (NR == 1 ? \"must\" : NR == %zu) }' in.csv >forced.csv && mv "
             "forced.csv in.csv",
             town + 2);
    succeeds(PLACE "--force must");
    PlacementRows forced = read_placements("out.csv");
    ck_assert(forced.rows[town].placed && forced.rows[0].placed);
    ck_assert_double_lt(forced.rows[town].radius, forced.rows[0].radius);
}

SEEDED_TEST(names_that_share_a_place_on_a_sparse_map_get_leaders, 2) {
    g_autoptr(GString) csv = g_string_new("name,lon,lat,priority\nWest,0,44,1\nEast,14,45,1\n");
    for (int i = 0; i < 9; i++)
        g_string_append_printf(csv, "Clinic %d,7,46,%d\n", i, _i ? 10 - i : 1);
    write_file("in.csv", csv->str);
    ck_assert_uint_eq(placed_with(""), 11);
    ck_assert_uint_le(placed_with("--no-leaders"), 6);
}

SEEDED_TEST(no_name_goes_out_on_a_leader_for_a_lesser_one, SEEDS) {
    write_towns(_i, 300, true);
    succeeds(PLACE "--density full --leaders && trellismap place in.csv --size 700x500 --density "
                   "full --no-leaders -o plain.csv");
    PlacementRows with = read_placements("out.csv"), without = read_placements("plain.csv");
    size_t leaders = 0;
    for (size_t i = 0; i < with.count; i++) {
        leaders += with.rows[i].has_leader;
        ck_assert_msg(!with.rows[i].has_leader || !without.rows[i].placed, "%s",
                      with.rows[i].label);
    }
    ck_assert_uint_gt(leaders, 0);
}

TEST(a_long_name_is_never_cut) {
    write_file("in.csv", "name,lon,lat\nLlanfairpwllgwyngyllgogerych,1,1\n");
    succeeds(PLACE "--size 120x120 --label-size 40x16");
    ck_assert_str_eq(read_placements("out.csv").rows->status, "frame");
}

TEST(breaks_set_the_classes_and_get_a_key_and_regular_has_none) {
    write_file("in.csv",
               "name,lon,lat,people\nA,0,0,1000000\nB,1,1,999999\nC,2,2,50000\nD,3,3,49999\n");
    const char *render = "trellismap render in.csv --priority people -o out.pdf --placements "
                         "out.csv --classes 50k,250k,1M";
    assert_contains(
        succeeds("%s && pdftotext -raw out.pdf -", render).out,
        "people\n1,000,000 or more\n250,000 to 1,000,000\n50,000 to 250,000\nunder 50,000");
    const PlacementRow *rows = read_placements("out.csv").rows;
    for (int i = 1; i < 4; i++)
        ck_assert(rows[i].radius < rows[i - 1].radius &&
                  rows[i].text_box.bottom - rows[i].text_box.top <
                      rows[i - 1].text_box.bottom - rows[i - 1].text_box.top);
    assert_contains(succeeds("%s --priority-order low && pdftotext -raw out.pdf -", render).out,
                    "50,000 or less");
    rows = read_placements("out.csv").rows;
    ck_assert(rows[2].radius == rows[3].radius && rows[1].radius == rows[0].radius &&
              rows[0].radius < rows[3].radius);
    ck_assert(
        !strstr(succeeds("%s --label-style regular && pdftotext out.pdf -", render).out, "people"));
    rows = read_placements("out.csv").rows;
    ck_assert(rows[0].radius == rows[3].radius);
    assert_contains(fails(PLACE "--classes 9,5").err, "rising");
    write_towns(1, 9, false);
    assert_contains(fails(PLACE "--classes 5").err, "needs --priority");
}

SEEDED_TEST(held_towns_give_way_to_the_cities_that_come_later, 2) {
    const char *place =
        text_of("trellismap place " US_CITIES " --where 'population>30000' --zoom 0-%d", 2 * _i);
    succeeds("%s --where 'population<200000' -o towns.csv", place);
    succeeds("%s --from towns.csv -o held.csv && %s -o fresh.csv", place, place);
    const char *const cities[] = {"Los Angeles", "Phoenix", "Chicago", "New York City"};
    for (int zoom = 0; zoom <= 2 * _i; zoom++) {
        PlacementRows held = level_of(read_placements("held.csv"), zoom),
                      fresh = level_of(read_placements("fresh.csv"), zoom);
        for (size_t i = 0; i < G_N_ELEMENTS(cities); i++)
            ck_assert_msg(row_labelled(fresh, cities[i])->placed &&
                              row_labelled(held, cities[i])->placed,
                          "%s at zoom %d", cities[i], zoom);
    }
}
