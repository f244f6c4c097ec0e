/* Projections, base maps and scale bars. */
#include <math.h>

#include "cli/command.h"
#include "cli/image.h"

#define FIJI "name,lon,lat\nNadi,177.4,-17.8\nSuva,178.4,-18.1\nLakeba,-178.8,-18.2\n"
#define RED_LAND "--land-color '#ff0000' --border-color '#0000ff' "
/* About ten pixels a degree. */
#define PLAIN "--projection equirectangular --extent 0,0,40,40 --size 400x400 "

static bool is_land(Image picture, double x, double y) {
    Rgb colour = pixel_at(picture, (int)x, (int)y);
    return colour.red > 250 && colour.green < 5 && colour.blue < 5;
}

TEST(fiji_stays_together_in_every_written_out_projection) {
    const char *names[] = {"auto",   "mercator",  "equal-earth",
                           "albers", "azimuthal", "equirectangular"};
    write_file("in.csv", FIJI);
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
        succeeds("trellismap place in.csv -o out.csv --projection %s", names[i]);
        const PlacementRow *rows = read_placements("out.csv").rows;
        ck_assert_double_eq_tol((rows[2].x - rows[1].x) / (rows[1].x - rows[0].x), 2.8, 0.05);
    }
}

TEST(auto_says_what_it_picked) {
    const char *messages = succeeds("trellismap place " US_CITIES " -o out.csv").err;
    assert_contains(messages, "Albers");
    ck_assert_uint_eq(count_of(messages, "projection:"), 1);
}

TEST(a_national_grid_lands_on_its_country) {
    write_file("in.csv", "name,x,y\nBen Nevis,216666,771288\n");
    succeeds("trellismap render in.csv -o out.png --input-crs EPSG:27700 --size 400x400 "
             "--extent 0,500000,600000,1100000 --basemap world --placements out.csv " RED_LAND);
    Image picture = read_png("out.png");
    const PlacementRow *summit = read_placements("out.csv").rows;
    ck_assert(is_land(picture, summit->x + 20, summit->y + 15));
    ck_assert(!is_land(picture, summit->x + 180, summit->y));
}

TEST(holes_stay_open_and_overlaps_stay_filled) {
    write_file("in.csv", "name,lon,lat\nA,38,38\n");
    write_file("base.json",
               "{\"type\":\"MultiPolygon\",\"coordinates\":["
               "[[[-9,-9],[25,-9],[25,25],[-9,25],[-9,-9]],[[5,5],[15,5],[15,15],[5,15],[5,5]]],"
               "[[[18,18],[30,18],[30,30],[18,30],[18,18]]]]}");
    succeeds("trellismap render in.csv -o out.png --basemap base.json " PLAIN RED_LAND);
    Image picture = read_png("out.png");
    ck_assert(is_land(picture, 200, 300));
    ck_assert(!is_land(picture, 100, 300));
    ck_assert(is_land(picture, 215, 185));
    ck_assert(!is_land(picture, 350, 300));
}

TEST(the_south_pole_is_on_land_with_no_seam) {
    write_file("in.csv", "name,lon,lat\nA,-68,-67\nB,78,-68\nC,167,-70\n");
    succeeds("trellismap render in.csv -o out.png --size 600x600 --extent -180,-90,180,-60 "
             "--basemap world " RED_LAND);
    Image picture = read_png("out.png");
    for (int y = 280; y < 335; y++)
        for (int x = 295; x < 305; x++)
            ck_assert_msg(is_land(picture, x, y), "no land at %d, %d", x, y);
}

TEST(land_and_sea_are_right_at_a_deep_level) {
    write_file("in.csv", "name,lon,lat\nA,-60,-30\nB,120,60\n");
    succeeds("trellismap render in.csv -o 'out{z}.png' --size 256x256 --projection mercator "
             "--zoom 22 --center 20,10 --basemap world --names none " RED_LAND);
    ck_assert(is_land(read_png("out22.png"), 128, 128));
    succeeds("trellismap render in.csv -o 'sea{z}.png' --size 256x256 --projection mercator "
             "--zoom 22 --center -20,-40 --basemap world --names none " RED_LAND);
    ck_assert(!is_land(read_png("sea22.png"), 128, 128));
}

TEST(the_scale_bar_is_as_long_as_it_says) {
    write_file("in.csv", "name,lon,lat\nA,0,0\nB,2,0\n");
    succeeds("trellismap render in.csv -o out.png -o out.pdf --placements out.csv --scale-bar");
    assert_contains(succeeds("pdftotext out.pdf -").out, "20 km");
    const PlacementRow *rows = read_placements("out.csv").rows;
    Image picture = read_png("out.png");
    int longest = 0;
    for (int y = picture.height - 60; y < picture.height; y++) {
        for (int x = 0, run = 0; x < picture.width; x++) {
            run = pixel_at(picture, x, y).red < 220 ? run + 1 : 0;
            longest = MAX(longest, run);
        }
    }
    ck_assert_double_eq_tol(longest, (rows[1].x - rows[0].x) * 20 / (2 * 111.319), 2.5);
}

TEST(bad_systems_and_base_maps_are_explained) {
    write_file("in.csv", FIJI);
    assert_contains(fails("trellismap place in.csv --projection robinsen").err, "'robinson'");
    assert_contains(fails("trellismap place in.csv --projection EPSG:1").err, "EPSG:1");
    assert_contains(fails("trellismap place in.csv --input-crs osgb").err, "--input-crs");
    write_file("base.json", "\n{\"type\":\"LineString\",\"coordinates\":[[0,0],[216666,771288]]}");
    assert_contains(fails("trellismap render in.csv -o out.png --basemap base.json").err,
                    "base.json:2");
}
