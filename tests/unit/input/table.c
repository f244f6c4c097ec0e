#include "input/table.h"

#include <libdeflate.h>
#include <stdlib.h>
#include <unistd.h>

#include "input/limits.h"
#include "support/support.h"

/* libcsv is given the text in pieces of this size. */
enum { PIECE_BYTES = 1 << 16 };

typedef struct {
    bool whole;
    Strings cells; /* of the second column */
    Buffer lines;
    const char *headers, *messages;
    Error error;
} LoadResult;

static void add_message(void *messages, tmap_message_kind kind, const char *text) {
    (void)kind;
    *(const char **)messages = text_of("%s%s\n", *(const char **)messages, text);
}

static const char *joined(const Strings *strings) {
    GString *text = g_string_new("");
    for (size_t i = 0; i < strings_count(strings); i++)
        g_string_append_printf(text, "%s%s", i ? "|" : "", strings_at(strings, i));
    return keep(g_string_free(text, FALSE), g_free);
}

static LoadResult load_with(TableOptions options, const char *bytes, size_t size) {
    unlink("in.csv");
    write_bytes("in.csv", bytes, size);
    LoadResult loaded = {.messages = ""};
    Reporter reporter = SILENT_REPORTER;
    reporter.on_message = add_message;
    reporter.message_user = (void *)&loaded.messages;
    Table table;
    bool opened = table_open(&table, "in.csv", options, &reporter, &loaded.error);
    loaded.headers = joined(&table.header.names);
    ColumnLoad load = {1, &loaded.cells, USE_TEXT};
    loaded.whole = opened && table_load(&table, &load, 1, &loaded.lines, &loaded.error);
    table_close(&table);
    keep(loaded.cells.text.bytes, free);
    keep(loaded.cells.starts.bytes, free);
    keep(loaded.lines.bytes, free);
    return loaded;
}

static LoadResult load_bytes(const char *bytes, size_t size) {
    return load_with((TableOptions){0}, bytes, size);
}

static LoadResult load_text(const char *text) {
    return load_bytes(text, strlen(text));
}

static void assert_refused(LoadResult loaded, long line, const char *cause) {
    ck_assert_msg(!loaded.whole, "no error about %s", cause);
    assert_contains(loaded.error.message, cause);
    ck_assert_int_eq(loaded.error.line, line);
    ck_assert_str_eq(loaded.error.file, "in.csv");
}

static const char *repeated(char byte, size_t count) {
    return keep(g_strnfill(count, byte), g_free);
}

TEST(a_bom_short_rows_and_trailing_commas_are_accepted) {
    LoadResult loaded = load_text("\xEF\xBB\xBF\"a,a\",b\n1, x \n2\n3,\"y, z\",,\n4,end");
    ck_assert(loaded.whole);
    const char *cells[] = {"x", "", "y, z", "end"};
    ck_assert_uint_eq(strings_count(&loaded.cells), G_N_ELEMENTS(cells));
    for (size_t i = 0; i < G_N_ELEMENTS(cells); i++)
        ck_assert_str_eq(strings_at(&loaded.cells, i), cells[i]);
}

TEST(broken_files_are_refused_at_their_line) {
    assert_refused(load_text(""), 1, "empty");
    assert_refused(load_text("\xEF\xBB\xBF \n\n"), 1, "empty");
    assert_refused(load_text("a,\"b\n1,2\n"), 1, "unclosed quote");
    assert_refused(load_text("a,b\n1,2\n3,\"4\n5,6\n"), 3, "column 2 has an unclosed quote");
    assert_refused(load_text("a,b\n\"1,2\n3,4\n\"five\",6\n"), 2, "unclosed quote");
    assert_refused(load_text("n,x,y\n\"a,1,2\nb,3,4\n5 in\",5,6\n"), 2, "quote on line 4");
    assert_refused(load_text("x,y,n\n1,2,\"a\n3,4,5 in\"\n5,6,c\n"), 2, "quote on line 3");
    assert_refused(load_text("a,b\nParis, Texas,2\n"), 2, "more cells than the header's 2");
    assert_refused(load_text("n,x,y,note\na,1,2,\nb,1,5,2,\nc,1,2,\n"), 3, "more cells");
    assert_refused(load_text("n,x,y,\na,1,2\nb,1,5,2\nc,1,2\n"), 3, "more cells");
    assert_refused(load_text("ä,b\r\n1,\"x\r\ny\xE9z\"\r\n"), 3, "not valid UTF-8");
    assert_refused(load_text("ä,b\n1,\xC3"), 2, "not valid UTF-8");
    assert_refused(load_bytes("a,b\n1,2\n\0,3\n", 12), 3, "NUL");
    assert_refused(load_bytes("\xFF\xFEx\0,\0y", 7), 1, "not valid UTF-16");
}

static void assert_read(LoadResult loaded, const char *headers, const char *cells) {
    ck_assert_msg(loaded.whole, "%s: %s", headers, loaded.error.message);
    ck_assert_str_eq(loaded.headers, headers);
    ck_assert_str_eq(joined(&loaded.cells), cells);
}

/* Each is a file, its headers and its second column. */
static const char *const DIALECTS[][3] = {
    {"n;x;y\na;1,5;2,5\nb;3,5;4,5\n", "n|x|y", "1,5|3,5"},
    {"a;1,5;2,5\nb;3,5;4,5\n", "#1|#2|#3", "1,5|3,5"},
    {"n;lat, lon\na;48.8, 2.4\nb;48.9, 2.5\n", "n|lat, lon", "48.8, 2.4|48.9, 2.5"},
    {"n\tx\ty\na, b\t1\t2\nc, d\t\t4\n", "n|x|y", "1|"},
    {"n|x|y\ra|1|2\r", "n|x|y", "1"},
    {"n,x,y\na;b,1,2\nc;d|e,3,4\n", "n|x|y", "1|3"},
    {"sep=:\r\nn:x:y\r\na:1:2\r\n", "n|x|y", "1"},
    {"\"sep=;\"\nn;x\na;1\n", "n|x", "1"},
    {"Towns\n\nn,x,y\na,1,2\n", "n|x|y", "1"},
    {"Towns, by size;;\n;;\nn;x;y\na;1,5;2\n", "n|x|y", "1,5"},
    {"Towns,of the north,made in May\nn,u,v\na,1,2\n", "n|u|v", "1"},
    {"Year,2020\nSource,census\nn,u,v\na,1,2\nb,3,4\n", "n|u|v", "1|3"},
    {"# from \"A\", \"B\" and C\n# a, b, c\nn,u,v\na,1,2\n", "n|u|v", "1"},
    {"n,u,v\na,soon,later\nb,1,2\n", "n|u|v", "soon|1"},
    {"n,u,v\n,,\n\na,1,2\n , ,\nb,3,4\n,,\n", "n|u|v", "1|3"},
    {"n,u,v\na,1,2\nTotal\nSources: A, B, C, D, 2020\n", "n|u|v", "1||B"},
    {"n,u,v\na,1,2,\nb,3,4,\n", "n|u|v", "1|3"},
    {",u,u\n0,1,2\n1,3,4\n", "|u|u", "1|3"},
    {"\"u\"\t\"v\"\n\"a\"\t1\t2\n\"b\"\t3\t4\n", "|u|v", "1|3"},
    {"name,2007,2012\na,1,2\nb,3,4\n", "name|2007|2012", "1|3"},
    {"a,1990,2001\nb,1985,2003\n", "#1|#2|#3", "1990|1985"},
    {"a,,\nb,1,2\n", "#1|#2|#3", "|1"},
    {"Towns\na,1,2\nb,3,4\n", "#1|#2|#3", "1|3"},
    {"a,POINT (1 2)\nb,POINT (3 4)\n", "#1|#2", "POINT (1 2)|POINT (3 4)"},
    {"town,land\nOslo,Norway\n", "town|land", "Norway"},
    {"[n],[x]\na,1\n", "[n]|[x]", "1"},
    {"n, \"x\" ,y\na, \"1,5\" ,2\n", "n|x|y", "1,5"},
    {"n,x\n5\" nail,1°2'3\"N\n6\",4°5'6\"\n", "n|x", "1°2'3\"N|4°5'6\""},
    {"x,n,y\n1,\"Main St, 4\nLeeds, UK\",2\n", "x|n|y", "Main St, 4\nLeeds, UK"},
    {"n,e\u0301\u00A0x\n\uFEFFa,\uFEFF1\u202F000\u00A0\n\x1A", "n|é x", "1 000 "},
    {"No.,Place,Position,\n,,Lat,Lon\n1,a,2,3\n2,b,4,5\n", "No.|Place|Lat|Lon", "a|b"},
    {"n,From,,To,\n,u,v,u,v\na,1,2,3,4\nb,5,6,7,8\n", "n|From u|From v|To u|To v", "1|5"},
    {"n,Count,Count\n,2010,2020\na,1,2\nb,3,4\nc,5,6\n", "n|2010|2020", "1|3|5"},
    {"n,Start,End\n,deg,deg\na,1,2\nb,3,4\n", "n|Start|End", "1|3"},
    {"stall,u,v\nFish,x,x\nEggs,1,2\nJam,3,4\n", "stall|u|v", "x|1|3"},
    {"Name of the stall,u,v\nFish,tbd,tbd\nEggs,1,2\nJam,3,4\n", "Name of the stall|u|v",
     "tbd|1|3"},
};

SEEDED_TEST(dialects_are_detected, G_N_ELEMENTS(DIALECTS)) {
    assert_read(load_text(DIALECTS[_i][0]), DIALECTS[_i][1], DIALECTS[_i][2]);
}

TEST(a_quote_is_text_in_an_unquoted_cell_but_an_error_after_a_closing_quote) {
    assert_read(load_text("n,x\na,12\" pipe\nb,5 \"\"\nc,\"d,e\"\n"), "n|x",
                "12\" pipe|5 \"\"|d,e");
    assert_refused(load_text("n,x\na,1\"\nb,\"c\"d\n"), 3, "text after its closing quote");
    assert_refused(load_text("n,x,m\na,1,b\n\"c\"d,2,\"e\"\n"), 3, "text after its closing quote");
    assert_refused(load_text("n,x\n\"a\"b,1\n\"c\",2\n"), 2, "quote on line 3");
    assert_read(load_text("x,n\n1,\"a \"b\" c\"\n"), "x|n", "a \"b\" c");
}

TEST(options_override_guesses) {
    const char *text = "a;1,2\nb;3,\xE4\n";
    TableOptions options = {.encoding = "cp1251", .delimiter = ',', .header = HEADER_PRESENT};
    LoadResult loaded = load_with(options, text, strlen(text));
    assert_read(loaded, "a;1|2", "д");
    ck_assert_str_eq(loaded.messages, "");
    options.header = HEADER_ABSENT;
    assert_read(load_with(options, "n,x\na,1\n", 8), "#1|#2", "x|1");
    options.encoding = "klingon";
    assert_contains(load_with(options, text, 1).error.message, "\"klingon\" is unknown");
}

TEST(a_header_that_the_user_vouches_for_is_not_passed_over) {
    const char *files[] = {
        "stall,Mon,Tue,Site\nFish,X,,\nEggs,X,X,\nJam,,X,POINT (1 2)\n",
        "Stall on the square,Mon,Tue,Site\nFish,X,Y2,none\nJam,X,,POINT (1 2)\n"};
    for (size_t i = 0; i < G_N_ELEMENTS(files); i++)
        assert_contains(
            load_with((TableOptions){.header = HEADER_PRESENT}, files[i], strlen(files[i])).headers,
            "|Mon|Tue|Site");
}

TEST(guesses_and_suspect_rows_are_reported) {
    assert_contains(load_text("Towns\nn,x,y\na,1,2\n").messages, "starts on line 2");
    assert_contains(load_text("a,1,2\n").messages, "--header yes");
    assert_contains(load_text("n,x,a,b\na,1,,\nb,1,5,,\nc,1,,\n").messages, "first on line 3");
    ck_assert_str_eq(load_text("n,x,y\né,1,2\n").messages, "");
}

static LoadResult load_encoded(const char *text, const char *encoding, const char *option) {
    gsize size;
    const char *bytes = keep(g_convert(text, -1, encoding, "UTF-8", NULL, &size, NULL), g_free);
    return load_with((TableOptions){.encoding = option}, bytes, size);
}

SEEDED_TEST(a_mark_or_the_option_names_a_form_of_unicode, 10) {
    const char *forms[] = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"};
    g_autoptr(GString) cell = g_string_new("");
    while (cell->len < 3 * PIECE_BYTES)
        g_string_append(cell, "é東😀ab");
    LoadResult loaded = load_encoded(text_of("%sx,n\n1,%s\n", _i < 5 ? "\uFEFF" : "", cell->str),
                                     forms[_i % 5], _i < 5 ? NULL : forms[_i % 5]);
    ck_assert_str_eq(loaded.headers, "x|n");
    ck_assert(loaded.whole && strcmp(joined(&loaded.cells), cell->str) == 0);
    ck_assert_str_eq(loaded.messages, "");
}

static const char *const CODE_PAGES[][2] = {
    {"windows-1252", "Besançon"}, {"windows-1250", "Łódź"}, {"windows-1258", "Vinh Đô"},
    {"cp1251", "Казань"},         {"gbk", "北京市"},        {"cp932", "さいたま市"},
};

SEEDED_TEST(a_code_page_is_never_guessed, G_N_ELEMENTS(CODE_PAGES)) {
    const char *page = CODE_PAGES[_i][0], *name = CODE_PAGES[_i][1];
    const char *text = text_of("x,n\n1,%s\n2,%s", repeated('w', 2 * PIECE_BYTES), name);
    assert_refused(load_encoded(text, page, NULL), 3,
                   "as in --encoding windows-1252, or save the file as UTF-8");
    LoadResult loaded = load_encoded(text, page, page);
    ck_assert_str_eq(strings_at(&loaded.cells, 1), name);
    ck_assert_str_eq(loaded.messages, "");
}

TEST(text_that_is_not_in_its_named_encoding_is_refused) {
    assert_refused(load_encoded("x,n\n1,a\n", "UTF-16LE", NULL), 1, "--encoding UTF-16LE");
    assert_refused(load_with((TableOptions){.encoding = "windows-1252"}, "x,n\n1,a\n2,\x81", 11), 3,
                   "not valid windows-1252");
    assert_read(load_encoded("\uFEFFx,n\n1,é\n", "UTF-8", "windows-1252"), "x|n", "é");
}

static const char *gzipped(const char *first, const char *second, size_t *size) {
    size_t room = strlen(first) + strlen(second) + 1000;
    char *packed = keep(g_malloc(room), g_free);
    struct libdeflate_compressor *compressor = libdeflate_alloc_compressor(6);
    *size = libdeflate_gzip_compress(compressor, first, strlen(first), packed, room);
    *size +=
        libdeflate_gzip_compress(compressor, second, strlen(second), packed + *size, room - *size);
    libdeflate_free_compressor(compressor);
    return packed;
}

TEST(gzip_is_unpacked_and_checked) {
    size_t size;
    const char *bytes = gzipped("n,x\na,1", "5\nb,2\n", &size);
    assert_read(load_bytes(bytes, size), "n|x", "15|2");
    assert_refused(load_bytes(bytes, size - 3), 0, "gzip data is damaged");
    assert_refused(load_bytes(text_of("%.20s", bytes), 3), 0, "gzip data is damaged");
    const char *blank = repeated('\n', (size_t)(MEGABYTES_AT_ANY_RATIO + 1) << 20);
    bytes = gzipped("n,x\na,1\n", blank, &size);
    assert_refused(load_bytes(bytes, size), 0, "times its size");
}

TEST(other_formats_come_with_advice) {
    assert_refused(load_text("PK\x03\x04....xl/workbook.xml"), 0, "damaged or cut off");
    assert_refused(load_text("\xD0\xCF\x11\xE0...."), 0, "encrypted, damaged or of another kind");
    assert_refused(load_bytes("\0\0\x27\x0A\0\0", 6), 0, "ends in .shp");
    assert_refused(load_bytes("SQLite format 3\0", 16), 0, "GeoPackage");
    assert_refused(load_text("PAR1\x15\x04"), 0, "Parquet");
    assert_refused(load_encoded("\uFEFF<?xml version=\"1.0\"?><kml/>", "UTF-16LE", NULL), 0, "KML");
}

TEST(geojson_is_read_as_a_table) {
    LoadResult loaded = load_text("\uFEFF\n{\"type\":\"Feature\",\"properties\":{\"e\\u0301\":1},"
                                  "\"geometry\":{\"type\":\"Point\",\"coordinates\":[1,2.5]}}");
    ck_assert(loaded.whole);
    assert_contains(loaded.headers, "|é");
    ck_assert_str_eq(joined(&loaded.cells), "2.5");
}

TEST(oversized_cells_and_headers_are_refused) {
    size_t size = (size_t)(MAX_CELL_MEGABYTES + 1) << 20;
    assert_refused(load_text(text_of("a,b\n1,%s\n", repeated('x', size))), 2, "more than 16 MB");
    assert_refused(load_text(repeated(',', 200000)), 1, "more than 100000 columns");
}

SEEDED_TEST(a_character_may_straddle_two_pieces, 6) {
    const char *header = repeated('h', PIECE_BYTES - strlen(",b\n1,") - (size_t)_i);
    LoadResult loaded = load_text(text_of("%s,b\n1,😀", header));
    ck_assert(loaded.whole);
    ck_assert_str_eq(strings_at(&loaded.cells, 0), "😀");
}

TEST(lines_are_counted_in_a_cell_longer_than_a_piece) {
    const char *filler = repeated('x', 3 * PIECE_BYTES);
    LoadResult loaded = load_text(text_of("%s,b\n1,\"\n%s\n%s\"\n2,y\n", filler, filler, filler));
    ck_assert(loaded.whole);
    ck_assert_uint_eq(buffer_items(&loaded.lines, uint32_t)[1], 5);
}

SEEDED_TEST(cells_and_lines_survive_every_line_end, 6) {
    enum { ROWS = 9000 };
    seed_random(_i);
    const char *end = (const char *[]){"\n", "\r\n", "\r"}[_i % 3];
    const char *cells[ROWS];
    uint32_t lines[ROWS], line = 1;
    g_autoptr(GString) file = g_string_new("a,b");
    for (int i = 0; i < ROWS; i++) {
        for (uint32_t ends = 1 + !random_below(9); ends; ends--, line++)
            g_string_append(file, end);
        bool broken = !random_below(_i < 3 ? 5 : 4000);
        const char *quote = broken ? "\"" : "";
        cells[i] = text_of("東京%s%u", broken ? end : "", random_below(100000));
        g_string_append_printf(file, "%d,%s%s%s", i, quote, cells[i], quote);
        lines[i] = line;
        line += broken;
    }
    LoadResult loaded = load_text(file->str);
    ck_assert(loaded.whole);
    ck_assert_uint_eq(loaded.lines.size, sizeof lines);
    ck_assert(memcmp(loaded.lines.bytes, lines, sizeof lines) == 0);
    for (size_t i = 0; i < ROWS; i++)
        ck_assert_str_eq(strings_at(&loaded.cells, i), cells[i]);
}

SEEDED_TEST(tidying_finds_a_flaw_wherever_it_is, 4) {
    enum { CELLS = 2000 };
    /* Each is a prefix, a middle, a suffix, and what becomes of the middle. */
    const char *flaws[][4] = {
        {" ", "", "", ""},           {"", "", " ", ""},         {"\n", "", "\t", ""},
        {"", "\t", "", " "},         {"", "\r\n", "", "\n"},    {"", "\r", "", "\n"},
        {"", "\x7F", "", " "},       {"", "\xC2\x85", "", " "}, {"", "\u2028", "", "\n"},
        {"", "’°", "", "’°"},        {"", "e\u0301", "", "é"},  {"", "\u1112\u1161", "", "하"},
        {"\u00A0", "\uFEFF", "", ""}};
    const char *none[] = {"", " ", "", " "};
    seed_random(_i);
    Strings strings = {0};
    const char *expected[CELLS];
    for (int i = 0; i < CELLS; i++) {
        const char **flaw = random_below(9) ? none : flaws[random_below(G_N_ELEMENTS(flaws))];
        const char *word = repeated('w', 1 + random_below(40));
        const char *cell = text_of("%s%s%sz%s", flaw[0], word, flaw[1], flaw[2]);
        expected[i] = text_of("%s%sz", word, flaw[3]);
        strings_add(&strings, cell, strlen(cell));
    }
    strings_tidy(&strings);
    for (size_t i = 0; i < CELLS; i++)
        ck_assert_str_eq(strings_at(&strings, i), expected[i]);
    strings_free(&strings);
}

TEST(columns_aligned_with_spaces_are_not_shifted) {
    const char *file =
        "  id    u    v \r\n   a  1.5    2\r\n \r\nb100 -2.5    3\r\n\"c d\" \"\" 4\r\n";
    assert_read(load_text(file), "id|u|v", "1.5|-2.5|");
    assert_read(load_with((TableOptions){.delimiter = ' '}, file, strlen(file)), "id|u|v",
                "1.5|-2.5|");
    assert_read(load_text("n u v\na 1,5 2,5\nb 3,5 4,5\n"), "n|u|v", "1,5|3,5");
    assert_read(load_text("# made today, by hand\nn  u v\na  1 2\nbb 3 4\n"), "n|u|v", "1|3");
    assert_read(load_text("f1 7 0.5\nf2 8 0.25\n"), "#1|#2|#3", "7|8");
    assert_read(load_text("n u v w\na  2 3\nb 4 5 6\n"), "n|u|v|w", "|4");
    assert_refused(load_text("n   u  v  w\na   1  2  3\nb      5  6\nc   7  8  9\n"), 3,
                   "fewer cells");
    ck_assert_str_eq(load_text("place\n47.5 8.5\n46.5 7.5\n").headers, "place");
}

TEST(r_s_tables_have_row_names_under_no_heading) {
    assert_read(load_text("\"u\" \"v\"\n\"a b\" 1 2\n\"c\" 3 4\n"), "|u|v", "1|3");
    assert_read(load_text("u v\na 1 2\nb 3 4\n"), "|u|v", "1|3");
    assert_read(load_text("u\tv\na\t1\t2\nb\t3\t4\n"), "|u|v", "1|3");
    assert_read(load_text("name u v\n1 a 1 2\n2 b 3 4\n"), "|name|u|v", "a|b");
    assert_read(load_text("\"n\" \"u\" \"v\"\n\"1\" \"5\\\" pipe\" 1 2\n\"2\" \"\\\"b\\\"\" 3 4\n"),
                "|n|u|v", "5\" pipe|\"b\"");
    assert_refused(load_text("name\tx\ty\na\t1\t2\t3\nb\t4\t5\t6\n"), 2, "more cells");
}

TEST(a_lone_quote_between_tabs_is_text) {
    assert_read(load_text("n\tm\tu\tv\na\t\"old\t1\t2\nb\tc\t3\t4\n"), "n|m|u|v", "\"old|c");
    assert_read(load_text("n\tm\tu\tv\na\t\"old\t1\t2\nb\t5\"\t3\t4\n"), "n|m|u|v", "\"old|5\"");
    LoadResult loaded = load_text("n\tm\tu\na\t\"Big\" Top\t1\nb\t\"c\"\t2\n");
    assert_read(loaded, "n|m|u", "\"Big\" Top|\"c\"");
    assert_contains(loaded.messages, "all its quotes are taken as text");
}

SEEDED_TEST(the_whole_file_shows_whether_quotes_between_tabs_are_text, 2) {
    enum { ROWS = 20000 };
    const char *last[][2] = {{"\"c\"\"\nd\"", "c\"\nd"}, {"\"c", "\"c"}};
    g_autoptr(GString) file = g_string_new("n\tm\tu\tv\n");
    for (int row = 0; row < ROWS; row++)
        g_string_append(file, "a\t\t1\t2\n");
    g_string_append_printf(file, "b\t%s\t3\t4\ne\tf\t5\t6\n", last[_i][0]);
    LoadResult loaded = load_text(file->str);
    ck_assert_uint_eq(strings_count(&loaded.cells), ROWS + 2);
    ck_assert_str_eq(strings_at(&loaded.cells, ROWS), last[_i][1]);
}
