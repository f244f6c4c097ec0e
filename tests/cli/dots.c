/* --dots: which points without a label are drawn, and how large. */
#include <math.h>

#include "cli/command.h"
#include "cli/placement_rows.h"

#define PLACE "trellismap place in.csv -o out.csv --projection page --size 400x300 "

/* Dots of radius 1 are then 4.2 apart at least. */
#define THIN PLACE "--dots thin --point-size 1 --font-size 10 "
#define SPACING 4.2

/* A 1 for each point that is drawn. */
static const char *drawn_at(int zoom) {
    PlacementRows level = level_of(read_placements("out.csv"), zoom);
    const char *all = "";
    for (size_t i = 0; i < level.count; i++)
        all = text_of("%s%d", all, level.rows[i].radius > 0);
    return all;
}

/* Points without names, the most important first, in a square. Ten of the last are "rare". */
static void write_crowd(int count, double side) {
    g_autoptr(GString) csv = g_string_new("name,x,y,priority,kind\nA,1,1,1,common\n");
    for (int i = 1; i < count; i++)
        g_string_append_printf(csv, ",%.3f,%.3f,%d,%s\n", random_between(50, 50 + side),
                               random_between(50, 50 + side), -i,
                               i < count - 10 ? "common" : "rare");
    write_file("in.csv", csv->str);
}

static double distance_to_earlier_dot(PlacementRows level, size_t index) {
    const PlacementRow *own = &level.rows[index];
    double least = INFINITY;
    for (const PlacementRow *other = level.rows; other < own; other++)
        if (other->radius > 0)
            least = fmin(least, hypot(other->x - own->x, other->y - own->y));
    return least;
}

SEEDED_TEST(thinned_dots_lie_apart_stay_and_give_way_only_to_more_important_ones, 3) {
    seed_random((uint64_t)_i + 1);
    write_crowd(1500, 60);
    succeeds(THIN "--zoom 0-3");
    PlacementRows layout = read_placements("out.csv");
    for (int zoom = 0; zoom <= 3; zoom++) {
        PlacementRows level = level_of(layout, zoom), deeper = level_of(layout, MIN(zoom + 1, 3));
        for (size_t i = 0; i < level.count; i++) {
            double distance = distance_to_earlier_dot(level, i);
            if (level.rows[i].radius > 0)
                ck_assert(distance > SPACING - ROUNDING && deeper.rows[i].radius > 0);
            else
                ck_assert(distance < SPACING + ROUNDING || (zoom < 3 && !deeper.rows[i].radius));
        }
    }
}

TEST(pages_keep_all_dots_and_the_summary_counts_those_that_thinning_leaves_out) {
    write_file("in.csv", "name,x,y,priority\nA,9,9,9\n,100,100,1\n,103,100,2\n,103,101.5,0\n");
    ck_assert(!strstr(succeeds(PLACE).err, "thinned"));
    ck_assert_str_eq(drawn_at(0), "1111");
    assert_contains(succeeds(THIN).err, "; dots thinned, 2 left out (--dots all draws them)");
    assert_contains(succeeds(THIN "--zoom 0-2").err, "dots thinned up to zoom 1, 1 left out there");
    ck_assert_str_eq(drawn_at(0), "1010");
    ck_assert_str_eq(drawn_at(1), "1110");
    ck_assert_str_eq(drawn_at(2), "1111");
    succeeds(PLACE "--dots none");
    ck_assert_str_eq(drawn_at(0), "1000");
}

TEST(a_point_that_is_held_back_or_outside_thins_out_no_other) {
    write_file("in.csv", "name,x,y,first\nA,9,9,\n,100,100,1\n,103,100,\n,401,50,\n,399,50,\n");
    ck_assert(!strstr(succeeds(THIN "--zoom 0-1 --min-zoom-by first").err, "thinned"));
    ck_assert_str_eq(drawn_at(0), "10101");
    ck_assert_str_eq(drawn_at(1), "11101");
}

static int rare_dots(void) {
    const char *drawn = drawn_at(0);
    return (int)count_of(drawn + strlen(drawn) - 10, "1");
}

TEST(a_rare_colour_does_not_vanish_in_a_crowd) {
    seed_random(4);
    write_crowd(1500, 20);
    succeeds(THIN);
    ck_assert_int_eq(rare_dots(), 0);
    succeeds(THIN "--color-by kind");
    ck_assert_int_eq(rare_dots(), 1);
}

TEST(a_bubble_gives_way_to_a_large_one_that_holds_its_centre_but_never_to_a_small_one) {
    write_file("in.csv", "name,x,y,priority,size\nA,9,9,9,0\n,100,100,5,0\n,101,100,4,100\n"
                         ",115,100,3,0\n,101,115,2,100\n,131,100,1,100\n");
    succeeds(THIN "--size-by size --max-marker-size 20");
    ck_assert_str_eq(drawn_at(0), "111001");
}

TEST(dots_grow_as_a_crowd_spreads_unless_their_size_is_chosen) {
    seed_random(5);
    write_crowd(3000, 100);
    succeeds(PLACE "--zoom 0-5 --font-size 10 --marker-size 3");
    PlacementRows layout = read_placements("out.csv");
    ck_assert_double_eq_tol(level_of(layout, 1).rows[1].radius, 1.15, ROUNDING);
    ck_assert_double_eq_tol(level_of(layout, 5).rows[1].radius, 2, ROUNDING);
    succeeds(PLACE "--zoom 5 --point-size 0.5");
    ck_assert_double_eq(read_placements("out.csv").rows[1].radius, 0.5);
}

TEST(labels_need_not_avoid_dots_that_are_not_drawn) {
    write_file("in.csv", "name,x,y\nName,100,100\n,110,94\n,90,94\n,110,106\n,90,106\n");
    succeeds(PLACE "--avoid-points --positions 4");
    ck_assert_str_eq(read_placements("out.csv").rows[0].status, "blocked");
    succeeds(PLACE "--avoid-points --positions 4 --dots none");
    ck_assert_str_eq(read_placements("out.csv").rows[0].position, "NE");
}

#define TILES "trellismap tiles in.csv --zoom 2 --placements out.csv "

TEST(tiles_thin_across_the_antimeridian_and_leave_out_those_with_nothing_drawn) {
    write_file("in.csv", "name,lon,lat\nA,-50,30\n,179.3,30\n,-179.3,30\n");
    succeeds(TILES "-o thin");
    ck_assert_str_eq(drawn_at(2), "110");
    succeeds(TILES "-o all --dots all");
    ck_assert_str_eq(drawn_at(2), "111");
    ck_assert_str_eq(succeeds(TILES "-o none --dots none && echo none/*/*/*.png").out,
                     "none/2/1/1.png\n");
}

TEST(thinning_is_the_same_in_a_window_and_in_shards) {
    succeeds("head -n 3000 " US_CITIES " >in.csv && " TILES "-o whole");
    succeeds(TILES "-o window --extent -89,1,-1,60 && cmp whole/2/1/1.png window/2/1/1.png");
    succeeds("for i in 1 2; do " TILES "-o shards --shard $i/2; done && diff -r whole/2 shards/2");
}
