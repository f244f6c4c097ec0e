/* However a file was saved, it gives the placements of the clean file. */
#include "cli/command.h"
#include "cli/placement_rows.h"

#define BOM "\xEF\xBB\xBF"
#define NO_BREAK_SPACE "\xC2\xA0"

static const char CITIES[] = "name,lon,lat,population\n"
                             "Zürich,8.55,47.375,421000\n"
                             "Düsseldorf,6.775,51.225,629000\n"
                             "Málaga,-4.425,36.725,578000\n"
                             "São Paulo,-46.625,-23.55,12325000\n"
                             "Saint-Étienne,4.4,45.425,174000\n"
                             "Köln,6.95,50.95,1084000\n"
                             "Mönchengladbach,6.45,51.2,261000\n"
                             "Mülheim,6.875,51.425,171000\n";

static const char CHART[] = "name,x,y,priority\n"
                            "Café crème,1250.5,-3.25,2\n"
                            "Crème brûlée,18400.75,12.5,5\n"
                            "Pâté de campagne,960.25,7.75,1\n"
                            "Gâteau à l'orange,18390.5,12.25,4\n"
                            "Bûche de Noël,7020.125,0.5,3\n";

typedef struct {
    const char *name;
    const char *command; /* from the clean file on standard input to standard output */
} InputVariant;

/* In these commands and both files, a comma is a delimiter and a point is a decimal mark. */
static const InputVariant ANY_FILE[] = {
    {"byte order mark", "sed '1s/^/" BOM "/'"},
    {"two byte order marks", "sed '1s/^/" BOM BOM "/'"},
    {"byte order mark of a joined file", "sed '4s/^/" BOM "/'"},
    {"UTF-16LE", "sed '1s/^/" BOM "/' | iconv -f UTF-8 -t UTF-16LE"},
    {"UTF-16BE", "sed '1s/^/" BOM "/' | iconv -f UTF-8 -t UTF-16BE"},
    {"decomposed accents", "sed 's/ü/u\xCC\x88/g; s/è/e\xCC\x80/g'"},
    {"no-break spaces", "sed 's/,/" NO_BREAK_SPACE "," NO_BREAK_SPACE "/g'"},
    {"gzip", "gzip"},
    {"semicolons", "tr , ';'"},
    {"tabs", "tr , '\\t'"},
    {"bars", "tr , '|'"},
    {"sep line", "echo 'sep=;'; tr , ';'"},
    {"CRLF", "sed 's/$/\\r/'"},
    {"CR", "tr '\\n' '\\r'"},
    {"CR CRLF", "sed 's/$/\\r\\r/'"},
    {"mixed line ends", "sed '2,3s/$/\\r/'"},
    {"no last line end", "printf %s \"$(cat)\""},
    {"title", "printf 'Table 1: results, by name\\n\\n'; cat"},
    {"padded title", "printf 'Results,,,\\n,,,\\n'; cat"},
    {"comments", "printf '# exported 2020-01-31\\n# a, b, c, d\\n'; cat"},
    {"empty lines", "sed G"},
    {"empty rows", "cat; printf ',,,\\n,,,\\n'"},
    {"footer", "cat; printf '\\nSource: our own survey\\n'"},
    {"trailing separators", "sed 's/$/,/'"},
    {"trailing separators below the header", "sed '2,$s/$/,/'"},
    {"short rows", "sed '1s/$/,note/; 3s/$/,checked/'"},
    {"repeated header", "sed '1s/$/,note,note/; 2,$s/$/,a,b/'"},
    {"index column", "awk '{ print (NR > 1 ? NR - 2 : \"\") \",\" $0 }'"},
    {"all quoted", "sed 's/[^,]*/\"&\"/g'"},
    {"spaces after commas", "sed 's/,/, /g'"},
    {"spaces in quotes", "sed 's/[^,]*/\" & \"/g'"},
    {"quoted line break", "sed '1s/$/,note/; 2s/$/,\"one\\ntwo\"/; 3,$s/$/,/'"},
    {"inch mark", "sed '1s/$/,note/; 2,$s/$/,12\" pipe/'"},
    {"upper-case header", "awk '{ print NR == 1 ? toupper($0) : $0 }'"},
    {"reversed columns", "awk -F , -v OFS=, '{ print $4, $3, $2, $1 }'"},
    {"decimal commas", "tr ,. ';,'"},
    {"quoted decimal commas", "sed -E 's/(-?[0-9]+)\\.([0-9]+)/\"\\1,\\2\"/g'"},
    {"exponents", "sed -E 's/\\.([0-9]+)/.\\1E+00/g'"},
    {"Unicode minus", "sed 's/,-/,−/g'"},
    {"plus signs", "sed -E 's/,([0-9])/,+\\1/g'"},
    {"last row with no position", "cat; echo 'Nowhere,NA,NA,99999999'"},
    {"German Excel", "tr ,. ';,' | sed '1s/^/" BOM "/; s/$/\\r/'"},
    {"Excel's Unicode text",
     "tr , '\\t' | sed '1s/^/" BOM "/; s/$/\\r/' | iconv -f UTF-8 -t UTF-16LE"},
};

#define HEADER(names) "sed '1s/.*/" names "/'"
#define ROWS(header, action) "awk -F , 'NR == 1 { print \"" header "\"; next } { " action " }'"
#define FEATURES                                                                                   \
    "jq -R -c 'split(\",\") | select(.[0] != \"name\") | {type: \"Feature\", "                     \
    "properties: {name: .[0], population: (.[3] | tonumber)}, "                                    \
    "geometry: {type: \"Point\", coordinates: (.[1:3] | map(tonumber))}}'"

static const InputVariant CITY_FILE[] = {
    {"units", HEADER("City Name,Longitude (deg),Latitude (deg),Population")},
    {"prefixes", HEADER("place_name,geo_lon,geo_lat,population")},
    {"German", HEADER("Name,Längengrad,Breitengrad,Einwohner")},
    {"Spanish", HEADER("Nombre,Longitud,Latitud,Población")},
    {"Japanese", HEADER("名称,経度,緯度,人口")},
    {"thousands", "sed -E 's/,([0-9]+)([0-9]{3})$/,\"\\1,\\2\"/; s/([0-9])([0-9]{3},[0-9]{3}\")/"
                  "\\1,\\2/'"},
    {"German thousands",
     "tr ,. ';,' | sed -E 's/([0-9]{3})$/.\\1/; s/([0-9])([0-9]{3}\\.)/\\1.\\2/'"},
    {"degree signs", "sed -E 's/\\.[0-9]+/&°/g'"},
    {"hemispheres",
     ROWS("name,lon,lat,population", "print $1 \",\" ($2 < 0 ? -$2 \" W\" : $2 \" E\") \",\" "
                                     "($3 < 0 ? -$3 \" S\" : $3 \" N\") \",\" $4")},
    {"minutes and seconds", "sed \"s/8.55,47.375/8°33'00\\\"E,47°22'30\\\"N/\""},
    {"one cell", ROWS("name,lat_lon,population", "print $1 \",\\\"\" $3 \", \" $2 \"\\\",\" $4")},
    {"WKT", ROWS("WKT,name,population", "print \"POINT (\" $2 \" \" $3 \"),\" $1 \",\" $4")},
    {"longitudes to 360", "sed 's/-46.625/313.375/; s/-4.425/355.575/'"},
    {"GeoJSON", FEATURES " | jq -s '{type: \"FeatureCollection\", features: .}'"},
    {"GeoJSON lines", FEATURES},
    {"packed GeoJSON with a mark", FEATURES " | sed '1s/^/" BOM "/' | gzip"},
};

static const InputVariant CHART_FILE[] = {
    {"currency", "sed '2,$s/,/,$/'"},
    {"currency and thousands", "sed -E 's/,([0-9]+)([0-9]{3}\\.[0-9]+)/,\"$\\1,\\2\"/'"},
    {"euros", "tr ,. ';,' | sed -E '2,$s/;([^;]*)/;\\1 €/; s/([0-9])([0-9]{3},)/\\1.\\2/'"},
    {"spaced thousands", "tr ,. ';,' | sed -E 's/([0-9])([0-9]{3},)/\\1" NO_BREAK_SPACE "\\2/'"},
    {"percent", "sed -E '2,$s/,([0-9])$/%,\\1/'"},
};

/* Every column but the input's own coordinates, whose last digit may depend on the notation. */
static const char *placements_of(const char *path, const char *options) {
    succeeds("trellismap place %s -o placed.csv --size 600x400 %s", path, options);
    return succeeds("cut -d , -f 1-13 placed.csv").out;
}

static void assert_reads_alike(const char *clean, InputVariant variant, const char *options) {
    write_file("clean.csv", clean);
    succeeds("{ %s; } < clean.csv > saved", variant.command);
    ck_assert_msg(!same_bytes("clean.csv", "saved"), "%s changes nothing", variant.name);
    const char *expected = placements_of("clean.csv", "");
    const char *found = placements_of("saved", options);
    ck_assert_msg(strcmp(found, expected) == 0, "%s gives\n%s\nrather than\n%s", variant.name,
                  found, expected);
}

SLOW_TEST(cities_read_alike_however_saved, G_N_ELEMENTS(ANY_FILE)) {
    assert_reads_alike(CITIES, ANY_FILE[_i], "");
}

SLOW_TEST(a_chart_reads_alike_however_saved, G_N_ELEMENTS(ANY_FILE)) {
    assert_reads_alike(CHART, ANY_FILE[_i], "");
}

SEEDED_TEST(cities_read_alike_in_any_notation, G_N_ELEMENTS(CITY_FILE)) {
    assert_reads_alike(CITIES, CITY_FILE[_i], "");
}

SEEDED_TEST(a_chart_reads_alike_in_any_notation, G_N_ELEMENTS(CHART_FILE)) {
    /* Without the cells' signs on the ticks, which would widen the margin. */
    assert_reads_alike(CHART, CHART_FILE[_i], "--x-format %g --y-format %g");
}

TEST(a_file_with_no_header_keeps_its_first_row) {
    assert_reads_alike(CHART, (InputVariant){"no header", "sed 1d"},
                       "--label '#1' --x '#2' --y '#3' --priority '#4'");
}

TEST(a_named_encoding_is_used) {
    assert_reads_alike(CITIES, (InputVariant){"DOS code page", "iconv -f UTF-8 -t CP850"},
                       "--encoding CP850");
    assert_contains(fails("trellismap place saved").err, "saved:2: this is not valid UTF-8");
    assert_reads_alike(CITIES, (InputVariant){"UTF-16 with no mark", "iconv -f UTF-8 -t UTF-16LE"},
                       "--encoding UTF-16LE");
}

TEST(labels_stay_as_typed_in_the_pdf_and_the_placements) {
    const char *const names[] = {"R&D <b>", "&amp;", "NA", "None", "007", "100%s"};
    g_autoptr(GString) text = g_string_new("name,x,y\n");
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++)
        g_string_append_printf(text, "%s,50,%zu\n", names[i], 40 * (i + 1));
    write_file("in.csv", text->str);
    succeeds("trellismap render in.csv --projection page --size 300x300 --fit exact -o map.pdf "
             "--placements out.csv");
    const char *drawn = succeeds("pdftotext map.pdf -").out;
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
        assert_contains(drawn, names[i]);
        ck_assert_str_eq(row_labelled(read_placements("out.csv"), names[i])->text, names[i]);
    }
}

TEST(a_name_is_not_wrapped_at_a_no_break_space) {
    write_file("in.csv", "name,x,y\nUpper Long" NO_BREAK_SPACE "Sutton,1,1\n");
    succeeds("trellismap place in.csv --font-size 12 --wrap 70 -o out.csv");
    assert_contains(read_file("out.csv", NULL), "Upper\nLong" NO_BREAK_SPACE "Sutton");
}

TEST(clock_times_make_an_axis_that_options_can_name) {
    write_file("in.csv", "name,at,cups\nA,08:10,1\nB,12:00,2\nC,17:45,3\nD,23:00,4\n");
    succeeds("trellismap render in.csv --x at --y cups --where 'at<20:00' --x-range 06:00,18:00 "
             "--line 'x=13:00|Lunch' -o out.pdf");
    const char *text = succeeds("pdftotext out.pdf -").out;
    assert_contains(text, "06:00");
    assert_contains(text, "Lunch");
    ck_assert(!strstr(text, "1970") && !strstr(text, "D"));
    assert_contains(fails("trellismap place in.csv --x at --y cups --x-range 6,18").err,
                    "x holds times, so --x-range needs times");
}

TEST(columns_with_no_header_that_look_like_degrees_get_a_note) {
    write_file("in.csv", "Oslo,59.91,10.75\nLund,55.7,13.19\n");
    assert_contains(succeeds("trellismap place in.csv").err,
                    "--x '#3' --y '#2' --input-crs EPSG:4326");
    assert_contains(succeeds("trellismap place in.csv --x '#3' --y '#2' --input-crs EPSG:4326").err,
                    "projection");
}
