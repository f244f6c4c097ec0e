/* --geojson: the labels as features for a vector map. */
#include <math.h>

#include "cli/command.h"
#include "cli/placement_rows.h"

#define TILES "trellismap tiles in.csv -o tiles --placements out.csv --geojson out.json "
#define PLACE "trellismap place in.csv -o out.csv --geojson out.json "

/* In ems: how much lower MapLibre was seen to set Noto Sans in a line than we do. */
#define MAPLIBRE_SAG 0.16

/* The filter's result for each feature, a line each. */
static const char *each(const char *filter) {
    return succeeds("jq -c '.features[] | %s' out.json", filter).out;
}

TEST(a_feature_has_the_name_place_and_first_level_of_its_label) {
    write_file("in.csv", "name,lon,lat,priority,first,code\n\"A \"\"b\"\"\\\nc\",286.1,40.5,1,3,x\n"
                         "Köln,6.96,50.94,5,,y\n,20,20,9,,z\n");
    succeeds(TILES "--zoom 0-4 --min-zoom-by first --id code");
    ck_assert_str_eq(each("[.id, .geometry.coordinates, (.properties | .key, .text, .rank)]"),
                     "[2,[6.96,50.94],\"y\",\"Köln\",1]\n"
                     "[1,[-73.9,40.5],\"x\",\"A \\\"b\\\"\\\\\\nc\",2]\n");
    const char *zooms = "[.properties.level, .properties.minzoom, .tippecanoe.minzoom]";
    ck_assert_str_eq(each(zooms), "[0,0,0]\n[3,2,2]\n");
    succeeds(TILES "--zoom 0-4 --min-zoom-by first --tile-size 512");
    ck_assert_str_eq(each(zooms), "[0,0,0]\n[3,3,3]\n");
    succeeds(TILES "--zoom 0-4 --min-zoom-by first --tile-size 600");
    ck_assert_str_eq(each(zooms), "[0,1,1]\n[3,4,4]\n");
}

/* The share of a text that lies before its anchor. */
static double share_of(const char *anchor, const char *start, const char *end) {
    return strstr(anchor, start) ? 0 : strstr(anchor, end) ? 1 : 0.5;
}

static const PlacementRow *first_placed(PlacementRows placed, const char *id) {
    for (size_t i = 0; i < placed.count; i++)
        if (g_str_equal(placed.rows[i].id, id))
            return &placed.rows[i];
    ck_abort_msg("row %s has no label", id);
}

TEST(anchor_and_offset_put_each_text_where_its_first_level_has_it) {
    succeeds("head -n 600 " US_CITIES " >in.csv && " TILES "--zoom 3-6 --fit exact --wrap 60");
    succeeds("(echo id,level,anchor,justify,dx,dy,size,lines; jq -r '.features[] | [.id, "
             "(.properties | .level, .anchor, .justify, .offset[], .size, "
             "(.text | split(\"\\n\") | length))] | @csv' out.json) >features.csv");
    CsvTable features = read_csv("features.csv");
    PlacementRows layout = read_placements("out.csv"), placed = placed_in(layout);
    ck_assert_uint_eq(features.rows, placed_in(level_of(layout, 6)).count);
    for (size_t i = 0; i < features.rows; i++) {
        const PlacementRow *row = first_placed(placed, csv_text(features, i, "id"));
        const char *anchor = csv_text(features, i, "anchor");
        double size = csv_number(features, i, "size"), across = share_of(anchor, "left", "right");
        double height = 1.15 * size * csv_number(features, i, "lines");
        Area text = row->text_box;
        ck_assert_double_eq(csv_number(features, i, "level"), row->zoom);
        ck_assert_double_eq(share_of(csv_text(features, i, "justify"), "left", "right"), across);
        ck_assert_double_eq_tol(row->x + size * csv_number(features, i, "dx"),
                                text.left + across * (text.right - text.left), 0.02);
        ck_assert_double_eq_tol(row->y + size * csv_number(features, i, "dy") +
                                    (0.5 - share_of(anchor, "top", "bottom")) * height,
                                (text.top + text.bottom) / 2 - MAPLIBRE_SAG * size, 0.03 * size);
        if (g_str_equal(row->position, "NE"))
            ck_assert_str_eq(anchor, "bottom-left");
    }
}

TEST(a_page_s_zoom_follows_its_scale_and_coordinates_are_always_degrees) {
    write_file("in.csv", "name,lon,lat\nA,1,1\n");
    /* Ten degrees span 500 units, and at zoom 5 only 455 pixels. */
    succeeds(PLACE "--projection mercator --extent -5,-5,5,5 --size 520x520");
    ck_assert_str_eq(each(".properties | [.level, .minzoom]"), "[0,6]\n");
    write_file("in.csv", "name,x,y\nA,500000,0\n");
    assert_contains(succeeds(PLACE "--input-crs EPSG:32631 --projection EPSG:32631").err,
                    "give --projection mercator");
    ck_assert_double_eq_tol(json_number("out.json", ".features[0].geometry.coordinates[0]"), 3,
                            1e-9);
}

TEST(render_and_place_write_the_same_features) {
    write_file("in.csv", "name,lon,lat,w,h\nA,1,1,30,12\nBee,2,2,40,12\n");
    succeeds("for boxes in '' '--box-columns w,h'; do " PLACE "$boxes && trellismap render in.csv "
             "-o map.svg --geojson drawn.json $boxes && cmp out.json drawn.json || exit 1; done");
    ck_assert_str_eq(each(".properties.text"), "\"A\"\n\"Bee\"\n");
}

TEST(a_label_that_keeps_its_leader_is_marked_and_reported) {
    write_file("in.csv", "name,lon,lat\nAlpha,9,9\nBeta,9,9\nGamma,9,9\nDelta,9,9\nEta,9,9\n");
    ShellResult run = succeeds(TILES "--zoom 2-3 --leaders --positions 4 --spacing 0");
    assert_contains(run.err, "--geojson has 1 label on a leader at every level");
    ck_assert_uint_eq(count_of(each(".properties.leader"), "true"), 1);
}

TEST(a_label_waits_until_it_needs_no_leader) {
    write_file("in.csv", "name,lon,lat\nAlpha,9,9\n");
    succeeds("printf 'zoom,label,position\\n2,Alpha,leader\\n3,Alpha,NE\\n' "
             ">kept.csv && " TILES "--zoom 2-3 --leaders --from kept.csv");
    ck_assert_str_eq(read_placements("out.csv").rows[0].position, "leader");
    ck_assert_str_eq(each(".properties | [.level, .leader, .anchor]"),
                     "[3,false,\"bottom-left\"]\n");
}

TEST(a_name_that_is_short_at_first_is_whole_from_its_first_level) {
    write_file("in.csv", "name,short,lon,lat\nLlanfairpwllgwyngyllgogerych,Llanfair,1,1\n");
    succeeds(PLACE "--size 120x120 --short-label short --zoom 0-2");
    ck_assert_str_eq(read_placements("out.csv").rows[0].text, "Llanfair");
    ck_assert_str_eq(each(".properties | [.level, .text]"),
                     "[0,\"Llanfairpwllgwyngyllgogerych\"]\n");
}

TEST(the_file_is_refused_for_a_chart_for_unlocked_levels_and_over_another_file) {
    write_file("in.csv", "name,lon,lat\nA,1,1\nB,2,2\n");
    assert_contains(fails(TILES "--projection none").err, "--geojson needs a map");
    assert_contains(fails(TILES "--zoom 0-1 --no-lock").err, "--no-lock");
    assert_contains(fails("trellismap place in.csv --geojson in.csv").err, "is an input");
    assert_contains(fails(PLACE "--stats out.json").err, "two outputs");
    assert_contains(fails("trellismap place in.csv --geojson -").err, "two outputs");
    ck_assert_str_eq(folder_listing(), "in.csv");
}

TEST(the_file_is_no_part_of_a_tile_set_s_fingerprint) {
    write_file("in.csv", "name,lon,lat\nA,1,1\n");
    succeeds("trellismap tiles in.csv -o tiles && " TILES "--resume");
    ck_assert_str_eq(each(".properties.name"), "\"A\"\n");
}
