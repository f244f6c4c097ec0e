/* The picture against the columns that describe it: radius, text_* and leader_*. */
#include <math.h>

#include "cli/command.h"
#include "cli/image.h"
#include "cli/inputs.h"

enum { SCALE = 3 };

/* Text is the only grey, leaders the only green and markers the only red. */
#define DRAW "trellismap render in.csv --placements out.csv --projection page --size 400x300 "
#define COLOURS "--leader-color '#00ff00' --point-color red --marker-color red --no-legend "

/* As PNG, SVG or PDF. */
static Image draw_as(int format, const char *options) {
    static const char *const endings[] = {
        "-o map.png --dpi 288", "-o map.svg && rsvg-convert --zoom 3 map.svg -o map.png",
        "-o map.pdf && pdftoppm -r 288 -png -singlefile map.pdf map"};
    succeeds(DRAW COLOURS "%s %s", options, endings[format % G_N_ELEMENTS(endings)]);
    return read_png("map.png");
}

static Rgb colour_at(Image picture, double x, double y) {
    return pixel_at(picture, (int)(x * SCALE), (int)(y * SCALE));
}

static bool is_marker(Rgb colour) {
    return colour.red > 200 && colour.green < 100;
}

static bool is_leader(Rgb colour) {
    return colour.green > 140 && colour.red < 140;
}

SEEDED_TEST(ink_lies_in_the_text_columns_and_fills_their_width, 9) {
    static const char *const options[] = {"--positions 8", PAPER " --label-size 90x12",
                                          "--wrap 40 --font-size-by priority"};
    write_scatter("in.csv", 300 + _i, 60, 400, 300);
    Image picture = draw_as(_i, text_of("--marker-color none --point-color none "
                                        "--leader-color none %s",
                                        options[_i / 3]));
    PlacementRows placed = placed_in(read_placements("out.csv"));
    PlacementRow *texts = keep(g_memdup2(placed.rows, placed.count * sizeof *texts), g_free);
    for (size_t i = 0; i < placed.count; i++) {
        Area text = texts[i].text_box;
        double end = (text.bottom - text.top) / 2;
        Area first = {text.left * SCALE, text.top * SCALE, (text.left + end) * SCALE,
                      text.bottom * SCALE};
        Area last = {(text.right - end) * SCALE, first.top, text.right * SCALE, first.bottom};
        if (!text_ink_in(picture, first) || !text_ink_in(picture, last))
            ck_abort_msg("%s does not reach the sides of its extent", texts[i].label);
        /* Baselines lie on whole pixels. */
        texts[i].box = (Area){text.left - 0.2, text.top - 0.4, text.right + 0.2, text.bottom + 0.4};
    }
    assert_ink_matches_boxes(picture, (PlacementRows){texts, placed.count}, SCALE);
}

SEEDED_TEST(markers_have_the_radius_of_their_rows, 6) {
    write_file("in.csv", "name,x,y,v\nA,60,100,1\nB,200,100,9\n,300,200,4\n");
    Image picture = draw_as(_i, _i < 3 ? "--marker-size 7 --point-size 4"
                                       : "--size-by v --point-size 0 --max-marker-size 30");
    static const double radii[2][3] = {{7, 7, 4}, {10, 30, 20}};
    PlacementRows layout = read_placements("out.csv");
    for (size_t i = 0; i < layout.count; i++) {
        const PlacementRow *row = &layout.rows[i];
        ck_assert_double_eq_tol(row->radius, radii[_i / 3][i], 0.03);
        ck_assert(is_marker(colour_at(picture, row->x, row->y + row->radius - 0.6)));
        ck_assert(!is_marker(colour_at(picture, row->x, row->y + row->radius + 0.6)));
    }
}

/* Whether a leader shows this far from the point, on the line to the leader's end. */
static bool has_leader_at(Image picture, const PlacementRow *row, double distance) {
    double share = distance / hypot(row->leader_x - row->x, row->leader_y - row->y);
    double x = row->x + share * (row->leader_x - row->x),
           y = row->y + share * (row->leader_y - row->y);
    for (int i = 0; i < 4; i++)
        if (is_leader(colour_at(picture, x + (i & 1 ? 0.15 : -0.15), y + (i & 2 ? 0.15 : -0.15))))
            return true;
    return false;
}

/* A small bubble deep within a giant, so that its name needs a leader. */
#define NESTED "name,x,y,v\nGiant,200,150,100\nSmall,205,147,4\n"
#define BUBBLES "--size-by v --point-size 0 --max-marker-size 50 --leaders "

SEEDED_TEST(a_leader_ends_where_its_columns_say, 3) {
    write_file("in.csv", NESTED);
    Image picture = draw_as(_i, BUBBLES);
    const PlacementRow *row = row_labelled(read_placements("out.csv"), "Small");
    ck_assert(row->has_leader);
    ck_assert_double_eq_tol(row->leader_x, CLAMP(row->x, row->box.left, row->box.right), ROUNDING);
    ck_assert_double_eq_tol(row->leader_y, CLAMP(row->y, row->box.top, row->box.bottom), ROUNDING);
    double length = hypot(row->leader_x - row->x, row->leader_y - row->y);
    ck_assert(has_leader_at(picture, row, length - 0.7));
    ck_assert(!has_leader_at(picture, row, length + 1));
}

/* How far the marker reaches towards the leader's end, in a picture that has no leader. */
static double marker_reach(Image picture, const PlacementRow *row) {
    double length = hypot(row->leader_x - row->x, row->leader_y - row->y);
    double dx = (row->leader_x - row->x) / length, dy = (row->leader_y - row->y) / length;
    int steps = 0;
    while (colour_at(picture, row->x + dx * steps / 10, row->y + dy * steps / 10).blue < 128)
        steps++;
    return steps / 10.0;
}

SEEDED_TEST(a_leader_starts_on_its_own_rim_and_crosses_other_markers, 12) {
    static const char *const shapes[] = {"circle", "square", "diamond", "triangle"};
    const char *options = text_of(BUBBLES "--marker %s", shapes[_i / 3]);
    write_file("in.csv", NESTED);
    Image picture = draw_as(_i, options);
    const PlacementRow *row = row_labelled(read_placements("out.csv"), "Small");
    ck_assert(row->has_leader);
    write_file("in.csv", "name,x,y,v\n,0,0,100\n,205,147,4\n");
    double rim = marker_reach(draw_as(_i, options), row);
    ck_assert_double_gt(rim, 4);
    ck_assert(!has_leader_at(picture, row, 0) && !has_leader_at(picture, row, rim - 1.2));
    for (int beyond = 1; beyond < 20; beyond++)
        ck_assert(has_leader_at(picture, row, rim + beyond));
}

TEST(a_given_box_stands_for_its_text_whether_or_not_it_is_drawn) {
    write_file("in.csv", "name,x,y,w,h\nA,100,100,80,30\n");
    draw_as(0, "--box-columns w,h");
    succeeds("trellismap place in.csv -o placed.csv --projection page --size 400x300 "
             "--box-columns w,h");
    ck_assert(same_bytes("out.csv", "placed.csv"));
    const PlacementRow *row = read_placements("out.csv").rows;
    ck_assert_mem_eq(&row->text_box, &row->box, sizeof(Area));
}

TEST(a_file_without_these_columns_shows_no_change) {
    write_scatter("in.csv", 7, 80, 400, 300);
    succeeds("trellismap place in.csv --leaders -o new.csv");
    succeeds("sed -E 's/(,[^,]*){11}$//' new.csv >old.csv && head -1 old.csv | grep -q ',key$'");
    succeeds("trellismap diff old.csv new.csv && trellismap diff new.csv old.csv");
}
