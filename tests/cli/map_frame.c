/* The graticule's labels, the scale bar's units and a fixed scale. */
#include <math.h>

#include "cli/command.h"
#include "cli/placement_rows.h"

#define MM (96 / 25.4)
#define RENDER "trellismap render in.csv -o out.pdf --placements out.csv "
#define PEAKS "name,x,y\nA,200000,700000\nB,300000,600000\nC,230000,510000\n"
#define ON_GRID "--input-crs EPSG:27700 --projection EPSG:27700 "

static const char *text_drawn_by(const char *options) {
    succeeds(RENDER "%s", options);
    return succeeds("pdftotext -raw out.pdf -").out;
}

typedef struct {
    const char *text;
    Area box;
} Word;

/* Of out.pdf, in page units. The last has no text. */
static const Word *read_words(void) {
    const char *page = succeeds("pdftotext -bbox out.pdf -").out;
    Word *words = keep(g_new0(Word, count_of(page, "<word ") + 1), g_free), *word = words;
    for (const char *at = page; (at = strstr(at, "<word ")); word++) {
        double *sides[] = {&word->box.left, &word->box.top, &word->box.right, &word->box.bottom};
        for (size_t i = 0; i < G_N_ELEMENTS(sides); i++) {
            at = strstr(at, "=\"") + 2;
            *sides[i] = g_ascii_strtod(at, NULL) * 96 / 72;
        }
        at = strchr(at, '>') + 1;
        word->text = text_of("%.*s", (int)strcspn(at, "<"), at);
    }
    return words;
}

/* There are two, on opposite sides, and both are in line with the point. */
static void assert_labels_line_up(const char *text, const char *point, bool across) {
    const PlacementRow *row = row_labelled(read_placements("out.csv"), point);
    int found = 0;
    for (const Word *word = read_words(); word->text; word++) {
        if (!g_str_equal(word->text, text))
            continue;
        found++;
        Area box = word->box;
        ck_assert_double_eq_tol((across ? box.left + box.right : box.top + box.bottom) / 2,
                                across ? row->x : row->y, 6);
    }
    ck_assert_msg(found == 2, "%d of %s", found, text);
}

TEST(a_line_is_labelled_where_it_lies_at_every_level) {
    write_file("in.csv", "name,lon,lat\nA,-30,-15\nB,20,20\nC,-10,10\n");
    static const char *const views[] = {"", "--size A4", "--zoom 1", "--zoom 3 --center -12,9"};
    for (size_t i = 0; i < G_N_ELEMENTS(views); i++) {
        succeeds(RENDER "--graticule --projection mercator %s", views[i]);
        assert_labels_line_up("10°W", "C", true);
        assert_labels_line_up("10°N", "C", false);
    }
}

TEST(close_views_have_minutes_and_seconds_and_the_antimeridian_no_side) {
    write_file("in.csv", "name,lon,lat\nA,179,-17\nB,-179,-18\n");
    const char *text = text_drawn_by("--graticule");
    assert_contains(text, "179°30′E");
    assert_contains(text, "179°30′W");
    assert_contains(text, "17°30′S");
    ck_assert_uint_eq(count_of(text, "180°00′"), 2);
    ck_assert_uint_eq(count_of(text, "180°00′E") + count_of(text, "180°00′W"), 0);
    assert_contains(text_drawn_by("--graticule --zoom 8 --center 179,-17"), "179°00′10″E");
}

TEST(a_national_grid_is_labelled_in_eastings_and_northings) {
    write_file("in.csv", PEAKS);
    succeeds(RENDER ON_GRID "--graticule --size 600x600");
    assert_labels_line_up("300,000", "B", true);
    assert_labels_line_up("600,000", "B", false);
    assert_contains(text_drawn_by(ON_GRID "--graticule-units degrees"), "56°");
    assert_contains(text_drawn_by("--input-crs EPSG:27700 --projection EPSG:3857 --graticule"),
                    "56°");
    assert_contains(fails(RENDER "--input-crs EPSG:27700 --graticule-units grid").err,
                    "--projection");
}

static const char *const WIDE_VIEWS[] = {"",
                                         "--size 300x200",
                                         "--projection equirectangular --extent -180,-90,180,90",
                                         "--projection mollweide",
                                         "--extent -180,60,180,90 --size 400x400",
                                         "--projection albers --extent -170,10,-40,80"};

SEEDED_TEST(labels_of_lines_touch_neither_each_other_nor_names, G_N_ELEMENTS(WIDE_VIEWS)) {
    write_file("in.csv", "name,lon,lat\nW,-179.9,0.1\nE,179.9,30.1\nN,0.1,89.9\nS,60,-89\nM,0,0\n");
    assert_contains(text_drawn_by(text_of("--graticule %s", WIDE_VIEWS[_i])), "°");
    const Word *words = read_words();
    for (const Word *word = words; word->text; word++)
        for (const Word *other = words; strstr(word->text, "°") && other->text; other++)
            ck_assert_msg(word == other || !areas_overlap(word->box, other->box, 2.5), "%s and %s",
                          word->text, other->text);
    succeeds("trellismap place in.csv -o placed.csv --graticule %s", WIDE_VIEWS[_i]);
    ck_assert(same_bytes("out.csv", "placed.csv"));
}

/* From the first point to the second. */
static double distance_across(void) {
    const PlacementRow *rows = read_placements("out.csv").rows;
    return rows[1].x - rows[0].x;
}

TEST(the_scale_bar_is_as_long_as_it_says_in_any_unit) {
    static const struct {
        const char *options, *text;
        double metres;
    } cases[] = {{"miles", "20 miles", 32186.88},
                 {"nautical", "20 nautical miles", 37040},
                 {"miles --zoom 4 --center 1,0", "1 mile\n", 1609.344},
                 {"miles --zoom 6 --center 1,0", "2,000 feet", 609.6}};
    write_file("in.csv", "name,lon,lat\nA,0,0\nB,2,0\n");
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        assert_contains(text_drawn_by(text_of("--scale-bar-units %s", cases[i].options)),
                        cases[i].text);
        /* The bar starts an em into the frame, which is half an em in. Its text is half an em on.
         */
        double end = 0;
        for (const Word *word = read_words(); word->text; word++)
            end = g_ascii_isdigit(*word->text) ? word->box.left : end;
        ck_assert_double_eq_tol(end - 2 * 11, distance_across() * cases[i].metres / 222639, 1);
    }
}

TEST(a_fixed_scale_can_be_measured_with_a_ruler) {
    /* A tenth of a degree along the 60th parallel of WGS 84 is 5,580 m. */
    static const char *const views[] = {"--size A4", "--size A3 --projection albers",
                                        "--projection EPSG:3857", "--center 10,60",
                                        "--extent 9.9,59.9,10.2,60.1 --size A4"};
    write_file("in.csv", "name,lon,lat\nA,10,60\nB,10.1,60\n");
    for (size_t i = 0; i < G_N_ELEMENTS(views); i++) {
        succeeds(RENDER "--map-scale 1:250000 %s", views[i]);
        ck_assert_double_eq_tol(distance_across() / MM, 5580 / 250.0, 0.005);
    }
    assert_contains(text_drawn_by("--map-scale '1:250 000' --scale-bar --zoom 1-2"), "1:125,000");
    ck_assert_double_eq_tol(distance_across() / MM, 5580 / 250.0, 0.01);
}

TEST(a_grid_square_is_exact_at_a_fixed_scale_in_metres_or_feet) {
    write_file("in.csv", PEAKS);
    succeeds(RENDER ON_GRID "--size A4 --map-scale 1:1,000,000");
    ck_assert_double_eq_tol(distance_across(), 100 * MM, 0.002);
    write_file("in.csv", "name,x,y\nA,980000,200000\nB,982000,200000\n");
    succeeds(RENDER "--input-crs EPSG:2263 --projection EPSG:2263 --map-scale 24000");
    ck_assert_double_eq_tol(distance_across(), 96, 0.002);
}

TEST(a_scale_that_does_not_fit_is_answered_with_one_that_does) {
    write_file("in.csv", PEAKS);
    const char *said = succeeds(RENDER ON_GRID "--size A5 --map-scale 1:700000").err;
    assert_contains(said, "leaves 3 points outside the frame; all fit at 1:980,000");
    ck_assert_uint_eq(count_status(read_placements("out.csv"), "outside"), 3);
    ck_assert_uint_eq(
        count_of(succeeds(RENDER ON_GRID "--size A5 --map-scale 1:980000").err, "warning"), 0);
    assert_contains(
        fails(RENDER ON_GRID "--size A5 --map-scale 1:1000000 --extent 0,400000,300000,800000").err,
        "316x416mm; this page holds it at 1:2,300,000");
    assert_contains(fails(RENDER "--map-scale 2:5000").err, "--map-scale takes");
    assert_contains(fails(RENDER "--map-scale 1:5000 --projection none").err, "--map-scale");
}

TEST(a_map_of_a_pole_has_a_scale_and_its_lines_labelled) {
    write_file("in.csv", "name,lon,lat\nA,-90,89\nB,90,89\n");
    const char *text = text_drawn_by("--extent -180,80,180,90 --size A4 --map-scale 1:20000000 "
                                     "--scale-bar --graticule");
    assert_contains(text, "km");
    /* Two degrees of a great circle, on the sphere. */
    ck_assert_double_eq_tol(distance_across() / MM, 223.0 / 20, 0.05);
    static const char *const lines[] = {"180°", "90°E", "90°W", "150°E", "60°W", "85°N"};
    for (size_t i = 0; i < G_N_ELEMENTS(lines); i++)
        assert_contains(text, lines[i]);
}

TEST(a_thumbnail_gives_no_room_to_labels) {
    write_file("in.csv", "name,lon,lat\nA,0,0\nB,20,20\n");
    ck_assert_uint_eq(count_of(text_drawn_by("--graticule --size 30x30"), "°"), 0);
}

/* The middle of the longitudes is 0, and the middle of the map lies straight across the pole. */
SEEDED_TEST(a_polar_map_has_a_scale_bar, 4) {
    static const char *const projections[] = {"EPSG:3995", "EPSG:3031", "auto", "auto"};
    int sign = _i % 2 ? -1 : 1;
    write_file("in.csv", text_of("name,lon,lat\nA,-174,%d\nB,-87,%d\nC,0,%d\nD,87,%d\nE,174,%d\n",
                                 70 * sign, 70 * sign, 84 * sign, 70 * sign, 70 * sign));
    succeeds("trellismap render in.csv --projection %s --scale-bar --svg-text live -o out.svg",
             projections[_i]);
    assert_contains(read_file("out.svg", NULL), " km");
}
