/* GeoJSON as rows. The texts here use ' for ". */
#include "input/geo/geojson.h"
#include "support/support.h"

#define POINT "'geometry':{'type':'Point','coordinates':[1.5,-2]}"
#define FEATURE "{'type':'Feature'," POINT ",'properties':{'name':'A'}}"
#define COLLECTION(features) "{'type':'FeatureCollection','features':[" features "]}"

/* The header and then "line:cell|cell" for each row, or "line: message". */
static const char *table_of(const char *json) {
    Table table = {.name = "in.json",
                   .source.bytes = span_of(g_strdelimit(keep(g_strdup(json), g_free), "'", '"'))};
    Error error;
    GString *text = g_string_new(NULL);
    if (!geojson_table_open(&table, TEXT_AS_SAVED, &error))
        g_string_printf(text, "%ld: %s", error.line, error.message);
    size_t columns = table_width(&table);
    g_autofree Strings *cells = g_new0(Strings, columns);
    g_autofree ColumnLoad *loads = g_new(ColumnLoad, columns);
    for (size_t i = 0; i < columns; i++) {
        g_string_append_printf(text, "%s%s", i ? "|" : "", table_header(&table, i));
        loads[i] = (ColumnLoad){i, &cells[i], USE_NAME};
    }
    Buffer lines = {0};
    ck_assert(!columns || table_load(&table, loads, columns, &lines, &error));
    for (size_t row = 0; row < buffer_count(&lines, uint32_t); row++) {
        g_string_append_printf(text, " %u:", buffer_items(&lines, uint32_t)[row]);
        for (size_t i = 0; i < columns; i++)
            g_string_append_printf(text, "%s%s", i ? "|" : "", strings_at(&cells[i], row));
    }
    for (size_t i = 0; i < columns; i++)
        strings_free(&cells[i]);
    buffer_free(&lines);
    table_close(&table);
    return keep(g_string_free(text, FALSE), g_free);
}

TEST(geojson_properties_become_columns_as_they_first_appear) {
    ck_assert_str_eq(
        table_of(COLLECTION("\n{'type':'Feature','id':7," POINT ",'properties':{'b':0.1,'a':null}},"
                            "\r\n\r{'properties':{'c':true,'a':'\\u00e9]\\'\\\\','b':[1,{}]}," POINT
                            ",'type':'Feature'}")),
        "longitude|latitude|b|a|c|id 2:1.5|-2|0.1|||7 4:1.5|-2|[1,{}]|é]\"\\|true|");
}

TEST(geojson_integers_keep_every_digit_and_both_ids_get_a_column) {
    ck_assert_str_eq(
        table_of("{'type':'Feature','id':'n1'," POINT ",'properties':{'id':9007199254740993}}"),
        "longitude|latitude|id|feature_id 1:1.5|-2|9007199254740993|n1");
    assert_contains(table_of("{'type':'Feature','properties':{'a':100000000000000000000}}"),
                    "|1e+20");
}

TEST(geojson_features_may_be_a_collection_sequence_or_array) {
    const char *const texts[] = {
        COLLECTION(FEATURE ",\n" FEATURE),
        "{'features':[" FEATURE ",\n" FEATURE "],'bbox':[0,0,1,1],'type':'FeatureCollection'}",
        FEATURE "\n" FEATURE "\n",
        "\x1E" FEATURE "\n\x1E" FEATURE,
        "[" FEATURE ",\n" FEATURE "]",
    };
    for (size_t i = 0; i < G_N_ELEMENTS(texts); i++)
        ck_assert_str_eq(table_of(texts[i]), "longitude|latitude|name 1:1.5|-2|A 2:1.5|-2|A");
}

TEST(geojson_gives_a_row_for_each_point_and_for_each_feature_without_one) {
    ck_assert_str_eq(table_of("{'type':'Feature','properties':{'n':'M'},'geometry':"
                              "{'type':'MultiPoint','coordinates':[[1,2,9],[3,4]]}}\n"
                              "{'type':'Feature','properties':{'n':'N'},'geometry':null}\n"
                              "{'type':'LineString','coordinates':[[1,2],[3,4]]}\n"
                              "{'type':'MultiPoint','coordinates':[]}"),
                     "longitude|latitude|n 1:1|2|M 1:3|4|M 2:||N 3:2|3| 4:||");
}

TEST(geojson_lines_and_areas_are_named_inside_them) {
    const char *const cases[][3] = {
        {"LineString", "[[0,0],[1,0],[1,7]]", "1|3"},
        {"MultiLineString", "[[[0,0],[1,0]],[[0,5],[4,5]]]", "2|5"},
        {"Polygon", "[[[0,0],[8,0],[8,2],[0,2],[0,0]]]", "4|1"},
        /* The centre is in a hole, and then in the mouth of a C. */
        {"Polygon", "[[[0,0],[9,0],[9,8],[0,8],[0,0]],[[1,1],[5,1],[5,7],[1,7],[1,1]]]", "7|4"},
        {"Polygon", "[[[0,0],[9,0],[9,1],[2,1],[2,7],[9,7],[9,8],[0,8],[0,0]]]", "1|4"},
        {"MultiPolygon", "[[[[0,0],[1,0],[1,1]]],[[[4,4],[6,4],[6,6],[4,6]]]]", "5|5"},
        /* Across 180°, and round the world without crossing it. */
        {"Polygon", "[[[176,0],[-178,0],[-178,2],[176,2],[176,0]]]", "179|1"},
        {"Polygon", "[[[-174,0],[178,0],[178,2],[-174,2],[-174,0]]]", "-178|1"},
        {"Polygon", "[[[358,0],[4,0],[4,2],[358,2],[358,0]]]", "1|1"},
        {"LineString", "[[-170,5],[174,5]]", "-178|5"},
        {"Polygon", "[[[-180,-9],[180,-9],[180,9],[-180,9],[-180,-9]]]", "0|0"},
        {"LineString", "[[100,500],[900,500]]", "500|500"},
        {"Polygon", "[[[3,3],[3,3],[3,3]]]", "3|3"},
        {"Polygon", "[[[0,0],[1,'a'],[1,1]]]", "|"},
        {"Polygon", "[[]]", "|"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++)
        ck_assert_str_eq(
            table_of(text_of("{'type':'%s','coordinates':%s}", cases[i][0], cases[i][1])),
            text_of("longitude|latitude 1:%s", cases[i][2]));
    ck_assert_str_eq(
        table_of("{'type':'GeometryCollection','geometries':[{'type':'LineString',"
                 "'coordinates':[[0,0],[2,2]]},{'type':'Point','coordinates':[5,6]}]}"),
        "longitude|latitude 1:5|6");
}

TEST(geojson_nested_properties_are_the_last_columns) {
    ck_assert_str_eq(
        table_of("{'type':'Feature','id':3,'properties':{'t':{'n':'A','u':{'v':1}},'z':2}}"),
        "longitude|latitude|t|z|id|t.n|t.u.v 1:||{\"n\":\"A\",\"u\":{\"v\":1}}|2|3|A|1");
    ck_assert_str_eq(table_of("{'type':'Feature','properties':{'t':{'n':1},'t.n':2}}"),
                     "longitude|latitude|t|t.n 1:||{\"n\":1}|2");
}

TEST(geojson_in_a_projected_system_has_x_and_y) {
    const char *const cases[][2] = {
        {"'name':'urn:ogc:def:crs:EPSG::3857'", "x|y"},
        {"'code':27700", "x|y"},
        {"'name':'EPSG:4549'", "x|y"},
        {"'name':'EPSG:7843'", "longitude|latitude"},
        {"'name':'EPSG:4269'", "longitude|latitude"},
        {"'name':'urn:ogc:def:crs:OGC:1.3:CRS84'", "longitude|latitude"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++)
        ck_assert_str_eq(
            table_of(text_of("{'features':[],'crs':{'properties':{%s}}}", cases[i][0])),
            cases[i][1]);
}

TEST(geojson_errors_name_their_line) {
    const char *const cases[][2] = {
        {"\n{'name':'A','lon':1}", "2: this is JSON but not GeoJSON"},
        {"[\n\n{'name':'A'}]", "3: this is JSON but not GeoJSON"},
        {"{'type':'Topology'}", "1: this is TopoJSON"},
        {"{'type':'FeatureCollection'}", "1: the FeatureCollection has no"},
        {COLLECTION(FEATURE "\n" FEATURE), "2: invalid JSON: ',' or ']'"},
        {COLLECTION(FEATURE ",\n"), "2: invalid JSON: a value"},
        {COLLECTION("\n{'type':'Feature',\n'id':oops\n}"), "3: invalid JSON"},
        {COLLECTION("\n{'type':'Feature','id':1,'id':2}"), "2: invalid JSON: duplicate"},
        {"{'type':'Feature','id':'a\\u0000'}", "1: a JSON string holds \\u0000"},
        {"{'type':'Feature','properties':3}", "1: the feature's \"properties\""},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++)
        assert_contains(table_of(cases[i][0]), cases[i][1]);
}

TEST(geojson_cut_off_anywhere_is_an_error) {
    const char *whole = COLLECTION(FEATURE "," FEATURE);
    for (int size = 1; whole[size]; size++)
        ck_assert(g_str_has_prefix(table_of(text_of("%.*s", size, whole)), "1: "));
}

static const char *nested(size_t depth) {
    const char *opening = keep(g_strnfill(depth - 1, '['), g_free);
    const char *closing = keep(g_strnfill(depth - 1, ']'), g_free);
    return text_of("{'type':'Feature','extra':%s%s}", opening, closing);
}

TEST(geojson_nests_to_64_levels_and_no_deeper) {
    ck_assert_str_eq(table_of(nested(64)), "longitude|latitude 1:|");
    assert_contains(table_of(nested(65)), "limit of 64 levels");
}

TEST(geojson_with_sparse_properties_takes_memory_by_its_size) {
    enum { COUNT = 500 };
    GString *text = g_string_new(NULL);
    for (int i = 0; i < COUNT; i++)
        g_string_append_printf(text, "{\"type\":\"Feature\",\"properties\":{\"p%d\":%d}}\n", i, i);
    Table table = {.name = "in", .source.bytes = {text->str, text->len}};
    Error error;
    ck_assert(geojson_table_open(&table, TEXT_AS_SAVED, &error));
    GeoJsonRows rows = *(GeoJsonRows *)table.reader;
    ck_assert_uint_lt(rows.rows.size + rows.cells.size + rows.text.size, text->len);
    ck_assert_str_eq(table_sample(&table, 321, 2 + 321), "321");
    ck_assert_str_eq(table_sample(&table, 321, 2 + 320), "");
    table_close(&table);
    g_string_free(text, TRUE);
}
