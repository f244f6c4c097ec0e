/* The world base map, layers and their styles, and highlights. */
#include "cli/command.h"
#include "cli/image.h"

#define PLAIN_COLOURS "--land-color '#ff0000' --sea-color '#0000ff' --border-color none "
#define INVISIBLE "--text-color none --halo-color none --marker-color none --point-color none "
#define RENDER "trellismap render in.csv -o out.png --placements out.csv " INVISIBLE
/* Ten pixels a degree, with the equator at the bottom. */
#define SQUARE RENDER "--projection equirectangular --extent 0,0,40,40 --size 400x400 "
#define HEADER "name,lon,lat\n"
#define BOX(west, east)                                                                            \
    "{\"type\":\"Polygon\",\"coordinates\":[[[" #west ",5],[" #east ",5],[" #east ",35],[" #west   \
    ",35],[" #west ",5]]]}"
#define FEATURE(properties, geometry)                                                              \
    "{\"type\":\"Feature\",\"properties\":{" properties "},\"geometry\":" geometry "}\n"

enum { RED = 0xFF0000, GREEN = 0x00FF00, BLUE = 0x0000FF, WHITE = 0xFFFFFF };

static void assert_colour_at(const char *name, uint32_t colour) {
    const PlacementRow *row = row_labelled(read_placements("out.csv"), name);
    assert_pixel(read_png("out.png"), row->x, row->y, colour);
}

TEST(the_world_has_land_sea_and_lakes) {
    write_file("in.csv", HEADER "Bern,7.45,46.95\nGeneva,6.55,46.45\nLiguria,8.8,43.6\n");
    succeeds(RENDER "--basemap world --size 600x900 " PLAIN_COLOURS);
    assert_colour_at("Bern", RED);
    assert_colour_at("Geneva", BLUE);
    assert_colour_at("Liguria", BLUE);
}

/* PROJ would open the files that a definition names. */
TEST(the_crs_of_a_base_map_must_be_a_code) {
    write_file("in.csv", HEADER "A,10,10\n");
    write_file("a.json", "{\"type\":\"LineString\",\"coordinates\":[[5,5],[20,20]],\"crs\":"
                         "{\"properties\":{\"name\":\"+proj=longlat +nadgrids=./in.csv\"}}}");
    assert_contains(fails(RENDER "--basemap a.json").err, "\"crs\" is not a code such as");
}

TEST(a_clear_page_has_no_sea) {
    write_file("in.csv", HEADER "Bern,7.45,46.95\nLiguria,8.8,43.6\n");
    succeeds(RENDER "--basemap world --size 300x400 --background none");
    assert_colour_at("Liguria", WHITE);
}

#define BORDER_TOWNS                                                                               \
    HEADER "Schaffhausen,8.635,47.697\nPorrentruy,7.075,47.415\nMendrisio,8.98,45.87\nGeneva,6."   \
           "146,46.202\nComo,9.083,45.808\nAnnemasse,6.27,46.19\n"

SEEDED_TEST(a_highlight_puts_border_towns_on_their_own_side, 3) {
    write_file("in.csv", BORDER_TOWNS);
    succeeds(RENDER "--basemap world --highlight %s " PLAIN_COLOURS,
             (const char *[]){"switzerland", "CH", "CHE"}[_i]);
    Image picture = read_png("out.png");
    PlacementRows towns = read_placements("out.csv");
    for (size_t i = 0; i < towns.count; i++) {
        Rgb colour = pixel_at(picture, (int)towns.rows[i].x, (int)towns.rows[i].y);
        ck_assert_msg((colour.green < 100) == (i < 4), "%s", towns.rows[i].label);
    }
}

TEST(a_highlight_must_exist) {
    write_file("in.csv", BORDER_TOWNS);
    assert_contains(fails(RENDER "--basemap world --highlight Swizerland").err, "'Switzerland'");
    assert_contains(fails(RENDER "--highlight France").err, "--basemap");
    succeeds(RENDER "--size 200x200 --basemap world --highlight \"cote d'ivoire\" --highlight UK");
}

static bool has_divisions(const char *rows, const char *options) {
    write_file("in.csv", text_of(HEADER "%s", rows));
    succeeds("trellismap render in.csv -o out.svg --svg-text live --basemap world %s", options);
    return strstr(read_file("out.svg", NULL), "id=\"divisions\"");
}

TEST(divisions_show_on_a_map_of_a_few_countries) {
    const char *europe =
        "A,-3.7,40.4\nB,2.3,48.9\nC,13.4,52.5\nD,12.5,41.9\nE,21,52.2\nF,26,44.4\n";
    ck_assert(has_divisions("A,10,53.5\nB,11.6,48.1\n", "--size 400x500"));
    ck_assert(!has_divisions(europe, "--size 700x500"));
    ck_assert(has_divisions(europe, "--size 700x500 --highlight Poland"));
    ck_assert(!has_divisions("A,-100,40\nB,134,-25\n", "--size 700x500"));
}

TEST(a_view_too_close_for_the_world_is_reported) {
    write_file("in.csv", HEADER "A,7.44,46.94\nB,7.46,46.96\n");
    assert_contains(succeeds(RENDER "--basemap world --size 300x300").err, "too close");
    write_file("in.csv", BORDER_TOWNS);
    ck_assert(!strstr(succeeds(RENDER "--basemap world --size 300x300").err, "too close"));
}

SEEDED_TEST(the_world_is_cut_at_the_projections_own_seam, 3) {
    const char *projections[] = {"+proj=robin +pm=100", "+proj=longlat +lon_wrap=180",
                                 "+proj=moll +pm=jakarta +lon_0=30"};
    write_file("in.csv",
               HEADER "Pacific,-140,20\nAtlantic,-40,25\nIndian,80,-20\nSouth,-120,-25\n"
                      "Sahara,15,23\nAustralia,134,-25\nBrazil,-58,-12\nKansas,-100,40\n");
    succeeds(RENDER "--basemap world --size 800x500 --projection '%s' " PLAIN_COLOURS,
             projections[_i]);
    PlacementRows places = read_placements("out.csv");
    for (size_t i = 0; i < places.count; i++)
        assert_colour_at(places.rows[i].label, i < 4 ? BLUE : RED);
}

static void write_layers(void) {
    write_file("in.csv", HEADER "A,38,38\n");
    write_file("wide.json", BOX(5, 35));
    write_file("narrow.json", BOX(15, 25));
    write_file(
        "styled.json",
        FEATURE("\"fill\":\"#f00\",\"stroke\":\"0000ff\",\"stroke-width\":8", BOX(5, 15))
            FEATURE("\"fill\":\"#00f\",\"fill-opacity\":0.5,\"name\":\"East\"", BOX(25, 35)));
}

TEST(layers_lie_in_order_each_with_its_own_pen) {
    write_layers();
    succeeds(
        SQUARE
        "--basemap 'wide.json|fill=red' --basemap 'narrow.json|fill=#0f0|stroke=blue|width=6pt'");
    Image picture = read_png("out.png");
    assert_pixel(picture, 100, 200, RED);
    assert_pixel(picture, 147, 200, BLUE);
    assert_pixel(picture, 200, 200, GREEN);
    succeeds(SQUARE "--basemap 'narrow.json|fill=red' --basemap wide.json");
    assert_pixel(read_png("out.png"), 200, 200, RED);
}

TEST(features_have_their_simplestyle_unless_the_layer_says_otherwise) {
    write_layers();
    succeeds(SQUARE "--basemap styled.json");
    Image picture = read_png("out.png");
    assert_pixel(picture, 100, 200, RED);
    assert_pixel(picture, 152, 200, BLUE);
    assert_pixel(picture, 300, 200, 0x8080FF);
    succeeds(SQUARE "--basemap 'styled.json|fill=#0f0'");
    assert_pixel(read_png("out.png"), 100, 200, GREEN);
    assert_pixel(read_png("out.png"), 152, 200, BLUE);
    write_file("bad.json", FEATURE("\"stroke-width\":\"wide\"", BOX(5, 15)));
    assert_contains(succeeds(SQUARE "--basemap bad.json").err, "\"stroke-width\"");
}

TEST(a_files_feature_can_be_highlighted) {
    write_layers();
    succeeds(SQUARE "--basemap 'styled.json|fill=red' --highlight east");
    assert_pixel(read_png("out.png"), 300, 200, RED);
    ck_assert_int_gt(pixel_at(read_png("out.png"), 100, 200).green, 100);
}

TEST(a_job_file_lists_layers_beside_it) {
    write_layers();
    succeeds("mkdir job && cp wide.json job/a.json && cp narrow.json 'job/b|c.json'");
    write_file("job/map.ini",
               "[render]\nbasemap = a.json | fill = red\nbasemap = b|c.json|fill=blue\n");
    succeeds(SQUARE "--job job/map.ini");
    assert_pixel(read_png("out.png"), 100, 200, RED);
    assert_pixel(read_png("out.png"), 200, 200, BLUE);
}

TEST(a_layer_takes_the_lengths_and_colours_that_options_do) {
    write_layers();
    succeeds(SQUARE "--basemap 'narrow.json|fill=none|stroke=blue|width=5mm' && mv out.png mm.png");
    succeeds(SQUARE "--basemap 'narrow.json|fill=transparent|stroke=#00f|width=0.5cm'");
    succeeds("cmp out.png mm.png");
    assert_pixel(read_png("out.png"), 144, 200, BLUE);
}

TEST(bad_layers_are_explained) {
    write_layers();
    const char *settings[][2] = {{"fil=red", "unknown option --fil"}, {"fill=redd", "not \"redd\""},
                                 {"width=-1", "not \"-1\""},          {"width=1e9", "not \"1e9\""},
                                 {"width", "|width=LENGTH"},          {"", "such as |label=name"},
                                 {"size=A4", "whole figure"}};
    for (size_t i = 0; i < G_N_ELEMENTS(settings); i++) {
        const char *message = fails(SQUARE "--basemap 'wide.json|%s'", settings[i][0]).err;
        assert_contains(message, "--basemap \"wide.json|");
        assert_contains(message, settings[i][1]);
    }
    assert_contains(fails(SQUARE "--basemap world --basemap world").err, "twice");
    assert_contains(fails(SQUARE "$(yes -- --basemap=wide.json | head -13)").err, "limit is 12");
    assert_contains(
        fails(SQUARE "--basemap 'wide.json|fill=red' --basemap world --stats wide.json").err,
        "is an input");
}

SLOW_TEST(a_layer_may_be_any_gis_file_in_any_system, 4) {
    const char *files[] = {"a.shp", "a.gpkg", "a.kml", "a.geojson"};
    write_layers();
    succeeds("ogr2ogr %s %s narrow.json", _i == 2 ? "" : "-t_srs EPSG:3857", files[_i]);
    succeeds(SQUARE "--basemap '%s|fill=red'", files[_i]);
    assert_pixel(read_png("out.png"), 153, 53, RED);
    assert_pixel(read_png("out.png"), 147, 200, WHITE);
}

SLOW_TEST(a_files_polygons_come_before_its_points_unless_a_layer_is_named, 1) {
    write_layers();
    write_file("point.json", "{\"type\":\"Point\",\"coordinates\":[1,1]}");
    succeeds("ogr2ogr a.gpkg point.json && ogr2ogr -update a.gpkg narrow.json && "
             "ogr2ogr -update a.gpkg wide.json");
    assert_contains(succeeds(SQUARE "--basemap a.gpkg").err, "layer \"narrow\"; 'FILE|layer=NAME'");
    succeeds(SQUARE "--basemap 'a.gpkg|layer=wide|fill=red'");
    assert_pixel(read_png("out.png"), 100, 200, RED);
}

TEST(tiles_are_not_resumed_with_another_lower_layer) {
    write_layers();
    const char *tiles = "trellismap tiles in.csv --zoom 0 -o set";
    succeeds("%s --basemap 'wide.json|fill=red' --basemap narrow.json", tiles);
    succeeds("%s --resume --basemap 'wide.json|fill=red' --basemap narrow.json", tiles);
    fails("%s --resume --basemap 'wide.json|fill=blue' --basemap narrow.json", tiles);
    write_file("wide.json", BOX(6, 35));
    fails("%s --resume --basemap 'wide.json|fill=red' --basemap narrow.json", tiles);
}
