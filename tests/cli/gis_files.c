/* Files that GDAL writes, and GeoJSON's coordinate systems. */
#include "cli/command.h"

#define TOWNS "name,lon,lat\nZürich,8.5,47.375\nBern,7.5,46.875\n"
#define AS_POINTS "towns.csv -oo X_POSSIBLE_NAMES=lon -oo Y_POSSIBLE_NAMES=lat -select name "
#define IN_DEGREES AS_POINTS "-a_srs EPSG:4326 "
#define IN_METRES AS_POINTS "-s_srs EPSG:4326 -t_srs EPSG:32632 "
#define PLACED_TOWNS "Zürich 8.5 47.375\nBern 7.5 46.875\n"
#define PLACE "trellismap place -o out.csv --geojson out.json "
#define PLACEMARK(name, at)                                                                        \
    "<Placemark><name>" name "</name><Point><coordinates>" at "</coordinates></Point></Placemark>"
#define LINK(file) "<NetworkLink><Link><href>" file "</href></Link></NetworkLink>"
#define FOLDER(content) "<Folder><name>F</name>" content "</Folder>"
#define KML(content)                                                                               \
    "<kml xmlns='http://www.opengis.net/kml/2.2'><Document>" content "</Document></kml>"

/* Each label with its longitude and latitude, a line each. */
static const char *placed(void) {
    return succeeds("jq -r '.features[] | [.properties.text, (.geometry.coordinates[] | . * 1000 | "
                    "round / 1000 | tostring)] | join(\" \")' out.json")
        .out;
}

static const char *const FORMATS[][2] = {
    {"ogr2ogr in.xlsx towns.csv -oo AUTODETECT_TYPE=YES", "in.xlsx"},
    {"ogr2ogr in.ods towns.csv -oo AUTODETECT_TYPE=YES && gzip in.ods", "- <in.ods.gz"},
    {"ogr2ogr in.shp " IN_METRES, "in.shp"},
    {"mkdir sub && ogr2ogr sub/in.shp " IN_METRES "&& zip -qr 'a}.zip' sub", "'a}.zip'"},
    {"ogr2ogr in.gpkg " AS_POINTS "-s_srs EPSG:4326 -t_srs '+proj=laea +lat_0=47 +datum=WGS84'",
     "in.gpkg"},
    {"ogr2ogr in.kml " IN_DEGREES "&& mv in.kml ./-sql", "-- -sql"},
    {"ogr2ogr -f LIBKML in.kmz " IN_DEGREES "&& mv in.kmz ./-in.kmz", "-- -in.kmz"},
    {"ogr2ogr in.gpx " IN_DEGREES, "in.gpx"},
};

SEEDED_TEST(every_format_gives_the_same_map_and_leaves_no_file, G_N_ELEMENTS(FORMATS)) {
    write_file("towns.csv", TOWNS);
    succeeds("%s && touch out.csv out.json", FORMATS[_i][0]);
    const char *before = folder_listing();
    const char *messages = succeeds("TMPDIR=. " PLACE "%s", FORMATS[_i][1]).err;
    ck_assert_msg(!strstr(messages, "warning"), "%s", messages);
    ck_assert_str_eq(folder_listing(), before);
    ck_assert_str_eq(placed(), PLACED_TOWNS);
}

TEST(other_sheets_are_named_and_can_be_chosen) {
    write_file("towns.csv", TOWNS);
    write_file("-Peaks.csv", "name,lon,lat\nDom,7.875,46.125\n");
    succeeds("ogr2ogr in.xlsx towns.csv && ogr2ogr -update in.xlsx ./-Peaks.csv");
    assert_contains(succeeds(PLACE "in.xlsx").err,
                    "read only the sheet \"towns\"; --layer chooses another: \"-Peaks\"");
    succeeds(PLACE "in.xlsx --layer=-peaks");
    ck_assert_str_eq(placed(), "Dom 7.875 46.125\n");
    assert_contains(fails(PLACE "in.xlsx --layer lakes").err, "can be \"towns\", \"-Peaks\"");
    assert_contains(fails(PLACE "towns.csv --layer towns").err, "no sheets or layers");
}

SEEDED_TEST(an_error_in_a_sheet_names_its_row, 2) {
    write_file("towns.csv",
               "Towns of the "
               "north,b,c\n,,\nname,lon,lat\n\"Two\nlines\",1,2\n,,\n,,\nB,3,4\nC,5,oops\nD,6,7\n");
    const char *file = _i ? "in.ods" : "in.xlsx";
    succeeds("sed -i 1s/,b,c/,,/ towns.csv && ogr2ogr %s towns.csv -oo HEADERS=NO", file);
    assert_contains(fails(PLACE "%s", file).err, text_of("%s:9:", file));
}

TEST(a_number_in_a_sheet_keeps_its_point_beside_text_with_commas) {
    write_file("towns.csv", "name,x,y\nA,1.234,\"47,5\"\nB,2.345,\"46,25\"\n");
    write_file("towns.csvt", "String,Real,String\n");
    succeeds("ogr2ogr in.xlsx towns.csv && " PLACE "in.xlsx --input-crs EPSG:4326");
    ck_assert_str_eq(placed(), "A 1.234 47.5\nB 2.345 46.25\n");
}

TEST(a_shapefile_may_lack_its_system_and_its_encoding) {
    write_file("towns.csv", "name,lon,lat\nŁódź,19.5,51.75\n");
    succeeds("ogr2ogr in.shp " IN_METRES "-lco ENCODING=CP1250 && rm in.prj in.cpg");
    assert_contains(fails("trellismap place in.shp").err, "in.shp: this is not valid UTF-8");
    assert_contains(succeeds("trellismap place in.shp --encoding cp1250").err,
                    "no coordinate system");
    succeeds(PLACE "in.shp --input-crs EPSG:32632 --encoding windows-1250");
    ck_assert_str_eq(placed(), "Łódź 19.5 51.75\n");
    assert_contains(fails(PLACE "- <in.shp").err, "ends in .shp");
    assert_contains(fails("truncate -s 110 in.shp && " PLACE "in.shp --encoding cp1250").err,
                    "GDAL says");
}

TEST(all_folders_of_a_kml_are_read_and_none_of_its_links) {
    write_file("other.kml", KML(PLACEMARK("Linked", "9,9")));
    write_file("in.kml", KML(PLACEMARK("Loose", "5,6") FOLDER(PLACEMARK("A", "1,2") FOLDER(
                             PLACEMARK("B", "3,4"))) LINK("other.kml")));
    assert_contains(succeeds(PLACE "in.kml").err, "links to other files are not followed");
    ck_assert_str_eq(placed(), "Loose 5 6\nA 1 2\nB 3 4\n");
}

TEST(a_kmz_gives_what_is_in_it_and_nothing_outside) {
    write_file("outside.kml", KML(PLACEMARK("Linked", "9,9")));
    write_file("inside.kml", KML(PLACEMARK("B", "3,4")));
    write_file("doc.kml", KML(PLACEMARK("A", "1,2") LINK("inside.kml") LINK("outside.kml")));
    assert_contains(succeeds("zip -q in.kmz doc.kml inside.kml && " PLACE "- <in.kmz").err,
                    "not followed");
    ck_assert_str_eq(placed(), "A 1 2\nB 3 4\n");
}

TEST(a_kml_s_pictures_and_made_up_names_are_passed_over) {
    write_file(
        "in.kml",
        KML("<GroundOverlay><name>Scan</name><LatLonBox><north>2</north><south>1</south>"
            "<east>2</east><west>1</west></LatLonBox></GroundOverlay>"
            "<Placemark><name>ID_007</name><ExtendedData><Data name='inn'><value>Swan</value>"
            "</Data></ExtendedData><Point><coordinates>3,4</coordinates></Point></Placemark>"));
    succeeds(PLACE "in.kml");
    ck_assert_str_eq(placed(), "Swan 3 4\n");
}

/* Counts GDAL's runs, since each takes a tenth of a second. */
#define COUNTING                                                                                   \
    "mkdir bin && printf '#!/bin/sh\\necho >>runs\\nexec %%s \"$@\"\\n' $(command -v ogr2ogr) "    \
    ">bin/ogr2ogr && chmod +x bin/* && PATH=$PWD/bin:$PATH && "

SEEDED_TEST(many_folders_take_one_run_of_gdal, 2) {
    write_file("towns.csv", "name,kind,lon,lat\nA,port,1,2\n");
    const char *file = _i ? "in.kmz" : "in.kml";
    succeeds(
        "for n in a b c; do ogr2ogr -append in.gpkg towns.csv -nln $n -a_srs EPSG:4326 "
        "-oo X_POSSIBLE_NAMES=lon -oo Y_POSSIBLE_NAMES=lat; done; ogr2ogr -f LIBKML %s in.gpkg",
        file);
    succeeds(COUNTING "trellismap place -o out.csv --label kind %s", file);
    ck_assert_uint_eq(count_of(read_file("out.csv", NULL), ",port,"), 3);
    ck_assert_uint_eq(file_size("runs"), 1);
    succeeds(PLACE "%s --layer b", file);
    ck_assert_str_eq(placed(), "A 1 2\n");
}

TEST(archives_are_read_however_they_were_written) {
    write_file("towns.csv", TOWNS);
    succeeds("mkdir xx && ogr2ogr xx/in.shp " IN_DEGREES "-lco ENCODING=UTF-8 && "
             "zip -qr -fz wide.zip xx && zip -qr - xx | cat >streamed.zip && mv xx x && "
             "zip -qrD dots.zip x && LC_ALL=C sed -i 's|x/in[.]|./in.|g' dots.zip");
    const char *files[] = {"wide.zip", "streamed.zip", "dots.zip"};
    for (size_t i = 0; i < G_N_ELEMENTS(files); i++) {
        succeeds(PLACE "%s", files[i]);
        ck_assert_str_eq(placed(), PLACED_TOWNS);
    }
}

TEST(a_kmz_that_is_packed_like_no_real_one_is_refused) {
    succeeds("{ echo '<kml>'; head -c 20M /dev/zero | tr '\\0' ' '; } >doc.kml && zip -q in.kmz "
             "doc.kml");
    assert_contains(fails(PLACE "in.kmz").err, "limit of 100 times its size");
}

TEST(a_run_of_gdal_is_judged_by_the_features_that_arrive) {
    write_file("towns.csv",
               "name,lon,lat\nNear,500000,5200000\nFar,9e9,9e9\nLast,500000,5100000\n");
    succeeds("ogr2ogr in.shp " AS_POINTS "-a_srs EPSG:32632");
    assert_contains(succeeds(PLACE "in.shp").err, "skipped 1 row");
    ck_assert_str_eq(placed(), "Near 9 46.954\nLast 9 46.054\n");
    assert_contains(fails("truncate -s -20 in.dbf && " PLACE "in.shp").err, "GDAL cannot read");
}

TEST(no_file_that_a_run_reads_can_be_an_output) {
    write_file("towns.csv", TOWNS);
    write_file("land.csv", "WKT,name\n\"POLYGON ((7 46,9 46,9 48,7 46))\",A\n");
    succeeds("ogr2ogr in.shp " IN_DEGREES
             "-lco ENCODING=UTF-8 && mv in.prj in.PRJ && ogr2ogr land.shp land.csv && "
             "cp in.dbf kept && mkdir own && cp -rL \"$DATA/../fonts\" own");
    const char *jobs[] = {"in.shp -o in.dbf", "in.shp --stats ./in.PRJ", "in.shp -o in.qix",
                          "towns.csv --basemap 'land.shp|fill=red' --geojson land.shx",
                          "towns.csv -o own/fonts/NotoSans-Regular.ttf"};
    for (size_t i = 0; i < G_N_ELEMENTS(jobs); i++)
        assert_contains(fails("TRELLISMAP_DATA=own trellismap place %s", jobs[i]).err,
                        "is an input");
    ck_assert(same_bytes("in.dbf", "kept"));
    succeeds("trellismap place in.shp -o in.csv");
}

#define LAND_TILES "trellismap tiles towns.csv --zoom 0-1 --resume -o tiles --basemap "

TEST(resuming_notices_a_change_in_what_a_base_map_loaded) {
    write_file("towns.csv", TOWNS);
    write_file("land.csv",
               "WKT,fill,note\n\"POLYGON ((0 40,20 40,20 60,0 40))\",#ff0000,Z\xFCrich\n");
    succeeds("ogr2ogr land.shp land.csv -a_srs EPSG:4326 -lco ENCODING=");
    assert_contains(fails(LAND_TILES "land.shp").err, "FILE|encoding=windows-1252");
    succeeds(LAND_TILES "'land.shp|encoding=cp1252' && " LAND_TILES "'land.shp|encoding=cp1252'");
    assert_contains(fails("LC_ALL=C sed -i s/ff0000/0000ff/ land.dbf && " LAND_TILES
                          "'land.shp|encoding=cp1252'")
                        .err,
                    "cannot resume");
}

#define VRT                                                                                        \
    "<OGRVRTDataSource><OGRVRTLayer "                                                              \
    "name='towns'><SrcDataSource>towns.csv</SrcDataSource></OGRVRTLayer></OGRVRTDataSource>"

TEST(a_file_of_another_kind_does_not_reach_its_driver) {
    write_file("towns.csv", TOWNS);
    write_file("in.shp", VRT);
    write_file("in.gpx", "<!--" VRT "--><gpx>" VRT "</gpx>");
    succeeds("zip -q in.zip in.shp && cp in.shp in.xlsx");
    assert_contains(fails(PLACE "in.zip --x lon --y lat").err, "GDAL cannot read this as a zipped");
    assert_contains(fails(PLACE "in.gpx --x lon --y lat").err, "no layer with data");
    fails(PLACE "in.xlsx --x lon --y lat");
    assert_contains(fails(PLACE "/vsizip/in.zip/in.shp").err, "No such file");
}

TEST(without_gdal_the_error_says_what_to_install) {
    write_file("in.kml", KML(PLACEMARK("A", "1,2")));
    write_file("ogrinfo", "#!/bin/sh\nexit 127\n");
    assert_contains(fails("chmod +x ogrinfo && PATH=$PWD:$PATH && " PLACE "in.kml").err,
                    "install gdal-bin");
}

SEEDED_TEST(the_crs_of_geojson_is_the_input_crs, 3) {
    /* In metres, in degrees with a height, and in degrees from Ferro. */
    const int codes[] = {2056, 7843, 4805};
    write_file("towns.csv", TOWNS);
    succeeds("ogr2ogr -f GeoJSON in.json " AS_POINTS "-s_srs EPSG:4326 -t_srs EPSG:%d && " PLACE
             "in.json --graticule",
             codes[_i]);
    ck_assert_str_eq(placed(), PLACED_TOWNS);
}

TEST(a_crs_that_proj_does_not_know_is_reported) {
    write_file(
        "in.json",
        "{\"type\":\"Feature\",\"crs\":{\"properties\":{\"name\":\"EPSG:1\"}},"
        "\"properties\":{\"name\":\"A\"},\"geometry\":{\"type\":\"Point\",\"coordinates\":[1,2]}}");
    assert_contains(succeeds("trellismap place in.json").err, "cannot use 'EPSG:1'");
}

TEST(x_and_y_that_look_like_degrees_get_a_note) {
    write_file("in.csv", "X,Y,name\n12.5,41.9,A\n11.25,43.8,B\n");
    assert_contains(succeeds("trellismap place in.csv").err, "--input-crs EPSG:4326 makes a map");
    ck_assert(!strstr(succeeds("trellismap place in.csv --projection none").err, "a map"));
    write_file("in.csv", "X,Y,name\n0.5,1.9,A\n-1.25,3.8,B\n");
    ck_assert(!strstr(succeeds("trellismap place in.csv").err, "a map"));
}
