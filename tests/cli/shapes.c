/* Areas and lines: how they are read, drawn and named. */
#include <math.h>

#include "cli/command.h"
#include "cli/image.h"
#include "cli/page_texts.h"

/* Ten page units a degree, with the equator at the bottom. */
#define SQUARE "--projection equirectangular --extent 0,0,40,40 --size 400x400 --font-size 11 "
#define RENDER "trellismap render in.csv -o out.png --placements out.csv " SQUARE

static const char *box(double west, double south, double east, double north) {
    return text_of("\"POLYGON ((%g %g, %g %g, %g %g, %g %g, %g %g))\"", west, south, east, south,
                   east, north, west, north, west, south);
}

static const PlacementRow *row_for(const char *name) {
    return row_labelled(read_placements("out.csv"), name);
}

TEST(an_area_is_filled_by_its_value_and_named_at_its_middle_with_no_marker) {
    write_file("in.csv", text_of("name,kind,wkt\nWest,a,%s\nEast,b,%s\n", box(0, 0, 20, 40),
                                 box(20, 0, 40, 40)));
    succeeds(RENDER "--color-by kind --palette a=red,b=blue --no-legend --text-color none");
    Image picture = read_png("out.png");
    for (int y = 5; y < 395; y++) {
        assert_pixel(picture, 100, y, 0xFF0000);
        assert_pixel(picture, 300, y, 0x0000FF);
    }
    const PlacementRow *row = row_for("East");
    ck_assert(g_str_equal(row->position, "inside") && hypot(row->x - 300, row->y - 200) < 8);
    succeeds("trellismap render in.csv --color-by kind -o out.svg");
    ck_assert_ptr_nonnull(find_text(read_page_texts("out.svg"), "kind"));
}

TEST(the_view_fits_whole_shapes) {
    write_file("in.csv", text_of("name,wkt\nPlain,%s\n", box(5, 40, 15, 48)));
    succeeds("trellismap render in.csv --size 300x300 --fill blue -o out.png");
    assert_pixel(read_png("out.png"), 150, 100, 0x0000FF);
    for (int i = 0; i < 4; i++)
        assert_pixel(read_png("out.png"), i < 2 ? 150 : i % 2 * 299, i < 2 ? i * 299 : 150,
                     0xFFFFFF);
}

TEST(a_name_lies_in_the_visible_part_and_not_in_a_hole) {
    write_file("in.csv", text_of("name,wkt\nEdge,%s\nRing,\"POLYGON ((12 2, 38 2, 38 38, 12 38, 12 "
                                 "2), (14 10, 36 10, 36 36, 14 36, 14 10))\"\n",
                                 box(-90, 0, 8, 40)));
    succeeds(RENDER);
    ck_assert(row_for("Edge")->text_box.left > 0 && row_for("Edge")->text_box.right < 80);
    ck_assert(row_for("Ring")->text_box.top > 300 && row_for("Ring")->text_box.bottom < 380);
}

TEST(a_name_that_does_not_fit_wraps_then_is_short_then_takes_a_leader_and_then_is_dropped) {
    const struct {
        double width;
        const char *text, *position;
    } cases[] = {{12, "Upper Meadow", "inside"},
                 {6, "Upper\nMeadow", "inside"},
                 {3, "UM", "inside"},
                 {1, "Upper Meadow", "leader"}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        write_file("in.csv", text_of("name,code,wkt\nUpper Meadow,UM,%s\n",
                                     box(15, 15, 15 + cases[i].width, 20)));
        succeeds(RENDER "--short-label code");
        ck_assert_str_eq(row_for("Upper Meadow")->text, cases[i].text);
        ck_assert_str_eq(row_for("Upper Meadow")->position, cases[i].position);
    }
    ck_assert(row_for("Upper Meadow")->x > 150 && row_for("Upper Meadow")->x < 160);
    assert_contains(succeeds(RENDER "--no-leaders").err, "no room for \"Upper Meadow\"");
}

TEST(an_areas_leader_does_not_end_on_a_town) {
    write_file("in.csv", "name,lon,lat\nTown,20,20\n");
    write_file("area.csv", text_of("name,wkt\nBorough,%s\n", box(18.5, 18.5, 21.5, 21.5)));
    succeeds(RENDER "--add area.csv");
    ck_assert(row_for("Borough")->has_leader &&
              hypot(row_for("Borough")->x - 200, row_for("Borough")->y - 200) > 7);
}

TEST(a_shape_has_a_marker_if_one_is_asked_for) {
    write_file("in.csv", text_of("name,wkt\nPlain,%s\n", box(10, 10, 30, 30)));
    succeeds(RENDER "--marker circle --marker-color blue --marker-size 4");
    ck_assert_str_eq(row_for("Plain")->position, "NE");
    assert_pixel(read_png("out.png"), row_for("Plain")->x, row_for("Plain")->y, 0x0000FF);
}

TEST(wkt_reads_as_the_same_geojson_does) {
    write_file("in.csv",
               "name,geometry\nIsles,\"SRID=4326;MultiPolygon Z (((1 1 0,19 1 0,19 19 0,1 1 "
               "0)),((30 30 0,32 30 0,32 32 0,30 30 0)))\"\n"
               "Road,\"MULTILINESTRING ((2 25, 12 30), (12 30, 25 36))\"\nInn,POINT (30 10)\n");
    succeeds("sed 's/SRID=4326;//' in.csv >plain.csv && ogr2ogr in.json plain.csv -oo "
             "GEOM_POSSIBLE_NAMES=geometry -oo KEEP_GEOM_COLUMNS=NO -f "
             "GeoJSON && " RENDER "&& trellismap render in.json -o json.png " SQUARE);
    ck_assert(same_bytes("out.png", "json.png"));
    ck_assert_uint_eq(count_status(read_placements("out.csv"), "placed"), 3);
    ck_assert_double_eq_tol(row_for("Inn")->text_box.bottom - row_for("Inn")->text_box.top, 11,
                            0.01);
    succeeds("sed -i 's/12 30),/12 30,/' in.csv");
    assert_contains(succeeds(RENDER).err, "line 3");
}

TEST(a_line_is_named_on_its_straight_stretch_whichever_way_it_runs) {
    write_file("in.csv", "name,wkt\nLong Reach,\"LINESTRING (38 30, 22 22, 21 26, 20 18, 19 26, 18 "
                         "18, 17 26, 16 18, 15 26)\"\n");
    succeeds(RENDER "--svg-text live -o out.svg");
    const PlacementRow *row = row_for("Long Reach");
    ck_assert(g_str_equal(row->position, "along") && row->x > 230 &&
              fabs(row->y - (290 - row->x / 2)) < 12);
    assert_contains(read_file("out.svg", NULL), "rotate(-26.5");
}

TEST(the_rows_of_one_line_share_a_name_which_repeats_if_it_is_long) {
    write_file("in.csv",
               "name,wkt\nRoad,\"LINESTRING (1 20, 2 20)\"\nRoad,\"LINESTRING (2 20, 39 20)\"\n");
    succeeds(RENDER "-o out.svg");
    ck_assert_uint_eq(count_status(read_placements("out.csv"), "placed"), 1);
    ck_assert_uint_eq(read_page_texts("out.svg").count, 1);
    succeeds(RENDER "-o out.svg --repeat-distance 60");
    ck_assert_uint_ge(read_page_texts("out.svg").count, 3);
}

static void write_bend(const char *name) {
    g_autoptr(GString) csv = g_string_new(NULL);
    g_string_printf(csv, "name,wkt\n%s,\"LINESTRING (", name);
    for (int i = -20; i <= 20; i++)
        g_string_append_printf(csv, "%f %f%s", 20 + 15 * sin(i / 20.0), 10 + 15 * cos(i / 20.0),
                               i < 20 ? "," : ")\"\n");
    write_file("in.csv", csv->str);
}

SEEDED_TEST(a_name_bends_unless_its_letters_join_and_can_be_found_either_way, 3) {
    const char *name = (const char *[]){"Meander", "الفرات", "ब्रह्मपुत्र"}[_i];
    write_bend(name);
    succeeds(RENDER "--svg-text live -o out.svg -o out.pdf");
    const char *svg = read_file("out.svg", NULL);
    assert_contains(svg, text_of(">%s</text>", name));
    ck_assert((strstr(svg, " rotate=\"") != NULL) == (_i == 0));
    assert_contains(succeeds("pdftotext out.pdf -").out, name);
}

SEEDED_TEST(names_keep_off_the_users_lines, 2) {
    write_file("in.csv", "name,lon,lat\nFirst Halt,10,10\nSecond Halt,20,20\nThird Halt,30,30\n");
    write_file("rail.csv", "name,wkt\nRail,\"LINESTRING (0 0, 40 40)\"\n");
    succeeds(RENDER "%s rail.csv", _i ? "--add" : "--basemap");
    for (size_t i = 0; i < 3; i++) {
        Area text = read_placements("out.csv").rows[i].text_box;
        ck_assert(text.left + text.top > 400 || text.right + text.bottom < 400);
    }
}

/* The pixels of text in the two tiles north of the equator at zoom 1. */
static size_t ink_of_tile(int column) {
    return text_ink_in(read_png(text_of("set/1/%d/0.png", column)), (Area){0, 0, 256, 256});
}

TEST(on_tiles_a_lines_name_goes_on_across_a_seam_and_moves_no_other) {
    write_file("in.csv", "name,wkt\nLong Reach,\"LINESTRING (-40 40, 40 40)\"\n");
    succeeds("trellismap tiles in.csv --zoom 1 --stroke none --text-color black -o set");
    ck_assert(ink_of_tile(0) > 20 && ink_of_tile(1) > 20);
    write_file("towns.csv", "name,lon,lat\nAlba,-8,42\nBrod,9,43\nCres,0,37\nDole,22,41\n");
    const char *tiles = "trellismap tiles towns.csv --zoom 0-3 --add 'in.csv%s' -o %s --placements "
                        "%s.csv && grep -E ',,[0-9]+$' %s.csv | cut -d, -f1-26 >%s.towns";
    succeeds(tiles, "", "a", "a", "a", "a");
    succeeds(tiles, "|label-where=name=none", "b", "b", "b", "b");
    ck_assert(same_bytes("a.towns", "b.towns"));
    assert_contains(read_file("a.csv", NULL), ",along,");
}
