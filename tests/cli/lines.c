/* --line and --connect-by: where they are drawn, and that labels keep off them. */
#include <math.h>

#include "cli/command.h"
#include "cli/image.h"
#include "cli/inputs.h"

#define RENDER "trellismap render in.csv --size 600x400 --no-grid -o out.png --placements out.csv"

/* The darkest that any channel gets within `reach` pixels of a place. */
static int darkest_near(Image picture, double x, double y, int reach) {
    int darkest = 255;
    for (int row = (int)y - reach; row <= (int)y + reach; row++) {
        for (int column = (int)x - reach; column <= (int)x + reach; column++) {
            Rgb colour = pixel_at(picture, column, row);
            darkest = MIN(darkest, MIN(colour.red, MIN(colour.green, colour.blue)));
        }
    }
    return darkest;
}

/* The row "Probe" has no marker or name of its own, and lies on the line. */
SEEDED_TEST(a_line_is_in_the_units_of_the_data, 8) {
    static const char *const cases[][3] = {
        {"y=40", "", "30,40"},
        {"x=30", "", "30,40"},
        {"y=x", "", "45,45"},
        {"y = 2*x - 20", "", "35,50"},
        {"Y=100-1.5x", "", "40,40"},
        {"y=0.5x+20", "--x-scale log --y-scale log", "10,25"},
        {"y=5", "--y-scale neglog", "30,5"},
        {"y=40", "--projection mercator", "30,40"},
    };
    write_file("in.csv", text_of("name,x,y,kind\nLow,1,1,a\nHigh,80,80,a\n,%s,b\n", cases[_i][2]));
    for (int drawn = 0; drawn < 2; drawn++) {
        succeeds(RENDER " --x x --y y --dots none %s %s", cases[_i][1],
                 drawn ? text_of("--line '%s'", cases[_i][0]) : "");
        const PlacementRow *probe = &read_placements("out.csv").rows[2];
        ck_assert_int_eq(darkest_near(read_png("out.png"), probe->x, probe->y, 3) < 220, drawn);
    }
}

TEST(a_fitted_line_has_the_least_squares_and_spans_the_points) {
    /* y = x + 1, with residuals that cancel. */
    write_file("in.csv", "name,x,y\n,0,2\n,0,0\n,4,6\n,4,4\n,2,3\n");
    succeeds(RENDER " --dots none --line fit");
    const PlacementRow *rows = read_placements("out.csv").rows;
    Image picture = read_png("out.png");
    ck_assert_int_lt(darkest_near(picture, rows[4].x, rows[4].y, 1), 160);
    ck_assert_int_lt(darkest_near(picture, rows[2].x - 1, (rows[2].y + rows[3].y) / 2, 1), 160);
    ck_assert_int_eq(darkest_near(picture, rows[2].x + 20, (rows[2].y + rows[3].y) / 2 - 8, 12),
                     255);
}

TEST(a_threshold_beyond_the_data_widens_the_chart_unless_its_extent_is_given) {
    write_file("in.csv", "name,x,y\nA,1,1\nB,2,2\n");
    ck_assert_uint_eq(count_of(succeeds(RENDER " --line y=9").err, "not drawn"), 0);
    ck_assert_double_gt(row_labelled(read_placements("out.csv"), "B")->y, 250);
    assert_contains(succeeds(RENDER " --line y=9 --extent 0,0,3,3").err,
                    "--line \"y=9\" is not drawn");
}

SEEDED_TEST(labels_keep_off_a_line_and_its_caption, 2) {
    GString *text = g_string_new("name,x,y\n");
    for (int i = 0; i < 9; i++)
        g_string_append_printf(text, "Name %d,%d,205\n", i, 20 + 68 * i);
    write_file("in.csv", keep(g_string_free(text, FALSE), g_free));
    succeeds("trellismap render in.csv --projection page --size 600x400 --line 'y=198|The limit' "
             "--axis-color red "
             "--zoom 0-%d -o 'out-{z}.png' --placements out.csv",
             _i);
    PlacementRows placed = placed_in(level_of(read_placements("out.csv"), 0));
    Image picture = read_png("out-0.png");
    size_t red = 0;
    ck_assert_uint_eq(placed.count, 9);
    for (int y = 170; y < 230; y++) {
        for (int x = 0; x < 600; x++) {
            Rgb colour = pixel_at(picture, x, y);
            if (colour.red < 200 || colour.green > 120)
                continue;
            red += abs(y - 198) > 1;
            for (size_t i = 0; i < placed.count; i++)
                ck_assert(!areas_overlap(placed.rows[i].text_box, (Area){x, y, x + 1, y + 1}, 0.5));
        }
    }
    ck_assert_uint_gt(red, 20);
}

TEST(a_series_joins_its_own_points_in_row_order_and_in_their_colour) {
    write_file(
        "in.csv",
        "name,x,y,who\n,100,100,a\n,100,300,b\n,300,100,a\n,300,300,b\n,200,200,a\n,500,300,\n");
    succeeds(RENDER
             " --projection page --connect-by who --color-by who --palette red,blue --no-legend");
    Image picture = read_png("out.png");
    Rgb upper = pixel_at(picture, 200, 100), lower = pixel_at(picture, 200, 300);
    ck_assert(upper.red > upper.blue + 100 && lower.blue > lower.red + 100);
    ck_assert_int_lt(darkest_near(picture, 250, 150, 1), 160);
    ck_assert_int_eq(darkest_near(picture, 150, 150, 3), 255);
    ck_assert_int_eq(darkest_near(picture, 400, 300, 3), 255);
}

TEST(no_label_covers_a_tick_label_in_three_dimensions) {
    write_scatter("in.csv", 6, 900, 400, 300);
    succeeds("trellismap render in.csv --size 600x400 --z priority --svg-text live -o out.svg "
             "--placements out.csv");
    PlacementRows placed = placed_in(read_placements("out.csv"));
    g_autoptr(GRegex) tick = g_regex_new(
        "<text[^>]* x=\"([0-9.]+)\" y=\"([0-9.]+)\"[^>]*>(?:<tspan[^>]*>)?[0-9]+<", 0, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    size_t ticks = 0;
    for (g_regex_match(tick, read_file("out.svg", NULL), 0, &match); g_match_info_matches(match);
         g_match_info_next(match, NULL)) {
        double x = g_ascii_strtod(keep(g_match_info_fetch(match, 1), g_free), NULL),
               y = g_ascii_strtod(keep(g_match_info_fetch(match, 2), g_free), NULL);
        for (size_t i = 0; i < placed.count; i++)
            ck_assert(!areas_overlap(placed.rows[i].box, (Area){x, y - 7, x + 4, y}, 0));
        ticks++;
    }
    ck_assert_uint_gt(ticks, 6);
}

SEEDED_TEST(a_bad_line_gets_a_message_that_shows_a_right_one, 9) {
    static const char *const cases[][2] = {
        {"--line z=3", "y=2x+1"},
        {"--line y=", "y=2x+1"},
        {"--line x=2x", "y=2x+1"},
        {"--line y=2x3", "y=2x+1"},
        {"--line y=1e999", "y=2x+1"},
        {"--line y=0 --y-scale log", "y=0.05"},
        {"--line x=2020-01-01", "x=10"},
        {"--line fit --projection mercator", "y=0"},
        {"--line y=1 --z y", "leave out --z"},
    };
    write_file("in.csv", "name,x,y\nA,1,1\nB,2,2\n");
    assert_contains(fails(RENDER " --x x --y y %s", cases[_i][0]).err, cases[_i][1]);
}

TEST(lines_repeat_in_a_job_file_and_take_dates) {
    write_file("in.csv", "name,x,y\nA,2020-01-01,1\nB,2021-01-01,2\n");
    write_file("job.ini", "[render]\ninput = in.csv\nline = x=2020-06-01|June; mid-year\nline = "
                          "y=1.5|Half\nsvg-text = live\n");
    const char *svg = succeeds("trellismap render --job job.ini --format svg -o -").out;
    assert_contains(svg, "June; mid-year");
    assert_contains(svg, "Half");
    assert_contains(fails("trellismap place in.csv --line x=5").err, "x=2020-03-01");
}
