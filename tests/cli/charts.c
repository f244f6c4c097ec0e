/* Scales, aspect, the camera and a chart's zoom levels. */
#include <math.h>

#include "cli/command.h"
#include "cli/placement_rows.h"

static const PlacementRow *rows_of(const char *table, const char *options) {
    write_file("in.csv", table);
    succeeds("trellismap place in.csv -o out.csv %s", options);
    return read_placements("out.csv").rows;
}

TEST(log_scales_space_decades_evenly) {
    const PlacementRow *rows =
        rows_of("name,x,y\nA,1,1\nB,10,0.01\nC,1000,0.001\n", "--x-scale log --y-scale neglog");
    ck_assert_double_gt(rows[1].x, rows[0].x);
    ck_assert_double_lt(rows[1].y, rows[0].y);
    ck_assert_double_eq_tol(rows[2].x - rows[1].x, 2 * (rows[1].x - rows[0].x), 0.01);
    ck_assert_double_eq_tol(rows[0].y - rows[1].y, 2 * (rows[1].y - rows[2].y), 0.01);
}

TEST(reverse_turns_an_axis_round) {
    const PlacementRow *rows = rows_of("name,x,y\nA,1,1\nB,2,2\n", "--x-scale reverse");
    ck_assert(rows[0].x > rows[1].x && rows[0].y > rows[1].y);
}

TEST(what_a_chart_cannot_show_is_reported) {
    write_file("in.csv", "name,x,y,z\nA,0,1,1\nB,1,-1,1\nC,1,1,\nD,2,0.5,1\nE,3,0.1,2\n");
    const char *place = "trellismap place in.csv --x-scale log --y-scale neglog --z z -o out.csv";
    ShellResult run = succeeds("%s", place);
    assert_contains(run.err, "an x of 0 or less, which has no logarithm (line 2)");
    assert_contains(run.err, "a y below 0, which has no logarithm (line 3)");
    assert_contains(run.err, "no usable z (line 4)");
    ck_assert_uint_eq(read_placements("out.csv").count, 2);
    assert_contains(fails("%s --strict", place).err, "--strict");
    assert_contains(fails("%s --extent 0,1,2,3", place).err, "least x must be above 0");
    assert_contains(fails("%s --center 1,0", place).err, "its y must be above 0");
}

/* The page length of a unit of x over that of y. */
static double stretch(const char *header, double height, const char *options) {
    const PlacementRow *rows = rows_of(text_of("name,%s\nA,0,0\nB,1,%g\n", header, height),
                                       text_of("--x '#2' --y '#3' %s", options));
    return (rows[1].x - rows[0].x) / (rows[0].y - rows[1].y) * height;
}

TEST(comparable_coordinates_share_a_scale) {
    ck_assert_double_eq_tol(stretch("UMAP_1,UMAP_2", 2, ""), 1, 0.001);
    ck_assert_double_eq_tol(stretch("age,mass", 2, "--aspect equal"), 1, 0.001);
    ck_assert_double_gt(stretch("age,mass", 2, ""), 2);
    ck_assert_double_gt(stretch("x,y", 2, "--aspect free"), 2);
    ck_assert_double_gt(stretch("x,y", 100, ""), 100);
}

TEST(the_camera_looks_from_where_it_is_told) {
    const char *corner = "name,x,y,z\nO,0,0,0\nX,1,0,0\nY,0,1,0\nZ,0,0,1\n";
    const PlacementRow *rows = rows_of(corner, "--z z --camera 90,30");
    double unit = rows[2].x - rows[0].x;
    ck_assert_double_gt(unit, 100);
    ck_assert_double_eq_tol(rows[1].x, rows[0].x, 0.01);
    ck_assert_double_eq_tol(rows[1].y - rows[0].y, unit / 2, 0.01);
    ck_assert_double_eq_tol(rows[0].y - rows[3].y, unit * sqrt(3) / 2, 0.01);
    assert_contains(fails("trellismap place in.csv --z z --camera 0,91").err, "-90 to 90");
}

TEST(a_chart_doubles_exactly_and_keeps_its_corners) {
    const PlacementRow *rows = rows_of("name,a,b\nA,0,0\nB,7,300\n", "--x a --y b --zoom 0-3");
    ck_assert_double_eq_tol(rows[7].x - rows[6].x, 8 * (rows[1].x - rows[0].x), 0.02);
    ck_assert_double_eq_tol(rows[7].y - rows[6].y, 8 * (rows[1].y - rows[0].y), 0.02);
    for (int i = 2; i < 8; i++)
        ck_assert_str_eq(rows[i].position, rows[i % 2].position);
}

TEST(leaders_do_not_move_the_points) {
    const char *table = "name,a,b\nFar,0,0\n";
    for (int i = 0; i < 20; i++)
        table = text_of("%sP%d,%d,%d\n", table, i, 1000 - i, 1000 - i * 7 % 20);
    const PlacementRow *plain = rows_of(table, "--x a --y b --no-leaders"),
                       *led = rows_of(table, "--x a --y b --leaders");
    for (int i = 0; i <= 20; i++)
        ck_assert(plain[i].x == led[i].x && plain[i].y == led[i].y);
}

SEEDED_TEST(any_finite_coordinates_are_drawn, 4) {
    static const char *const PAIRS[][2] = {
        {"-1.7e308", "1.7e308"}, {"5", "5"}, {"1", "1.0000000000000002"}, {"0", "1e-323"}};
    const char *a = PAIRS[_i][0], *b = PAIRS[_i][1];
    write_file("in.csv", text_of("name,x,y,z\nA,%s,%s,%s\nB,%s,%s,%s\n", a, a, a, b, b, b));
    for (int three_d = 0; three_d < 2; three_d++) {
        succeeds("trellismap render in.csv --size 400x300 -o out.svg --placements out.csv %s",
                 three_d ? "--z z" : "");
        ck_assert_uint_eq(count_status(read_placements("out.csv"), "placed"), 2);
        ck_assert_uint_eq(count_of(read_file("out.svg", NULL), "nan"), 0);
    }
}
