#include "table/table.h"

#include <stdlib.h>
#include <unistd.h>

#include "support/support.h"
#include "table/parser.h"

typedef struct {
    bool whole;
    Strings cells; /* of the second column */
    Buffer lines;
    Error error;
} Loaded;

static Loaded load_bytes(const char *bytes, size_t size) {
    unlink("in.csv");
    write_bytes("in.csv", bytes, size);
    Loaded loaded = {0};
    Table *table = table_open("in.csv", (TableOptions){0}, &SILENT_REPORTER, &loaded.error);
    ColumnLoad load = {.column = 1, .cells = &loaded.cells};
    loaded.whole = table && table_load(table, &load, 1, &loaded.lines, &loaded.error);
    table_close(table);
    keep(loaded.cells.text.bytes, free);
    keep(loaded.cells.starts.bytes, free);
    keep(loaded.lines.bytes, free);
    return loaded;
}

static Loaded load_text(const char *text) {
    return load_bytes(text, strlen(text));
}

static void assert_refused(Loaded loaded, long line, const char *cause) {
    ck_assert_msg(!loaded.whole, "no error about %s", cause);
    assert_contains(loaded.error.message, cause);
    ck_assert_int_eq(loaded.error.line, line);
    ck_assert_str_eq(loaded.error.file, "in.csv");
}

static const char *repeated(char byte, size_t count) {
    return keep(g_strnfill(count, byte), g_free);
}

TEST(a_mark_short_rows_and_trailing_commas_are_accepted) {
    Loaded loaded = load_text("\xEF\xBB\xBF\"a,a\",b\n1, x \n2\n3,\"y, z\",,\n4,end");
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
    assert_refused(load_text("a,b\n\n5\" nail,2\n"), 3, "stray quote");
    assert_refused(load_text("a,b\nParis, Texas,2\n"), 2, "more cells than the header's 2");
    assert_refused(load_text("a,b\r\n1,\"x\r\ny\xE9z\"\r\n"), 3, "not valid UTF-8");
    assert_refused(load_text("a,b\n1,\xC3"), 2, "not valid UTF-8");
    assert_refused(load_text("a,\xE9\n1,2\n"), 1, "not valid UTF-8");
    assert_refused(load_bytes("a,b\n1,2\n\0,3\n", 12), 3, "NUL");
    assert_refused(load_bytes("\xFF\xFEx\0,\0", 6), 1, "UTF-16");
}

TEST(endless_cells_and_headers_are_refused) {
    size_t size = (size_t)(MAX_CELL_MEGABYTES + 1) << 20;
    assert_refused(load_text(text_of("a,b\n1,%s\n", repeated('x', size))), 2, "more than 16 MB");
    assert_refused(load_text(repeated(',', 200000)), 1, "more than 100000 columns");
}

SEEDED_TEST(a_character_may_straddle_two_pieces, 6) {
    const char *header = repeated('h', PIECE_BYTES - strlen(",b\n1,") - (size_t)_i);
    Loaded loaded = load_text(text_of("%s,b\n1,😀", header));
    ck_assert(loaded.whole);
    ck_assert_str_eq(strings_at(&loaded.cells, 0), "😀");
}

TEST(lines_are_counted_in_a_cell_longer_than_a_piece) {
    const char *filler = repeated('x', 3 * PIECE_BYTES);
    Loaded loaded = load_text(text_of("%s,b\n1,\"\n%s\n%s\"\n2,y\n", filler, filler, filler));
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
    Loaded loaded = load_text(file->str);
    ck_assert(loaded.whole);
    ck_assert_uint_eq(loaded.lines.size, sizeof lines);
    ck_assert(memcmp(loaded.lines.bytes, lines, sizeof lines) == 0);
    for (size_t i = 0; i < ROWS; i++)
        ck_assert_str_eq(strings_at(&loaded.cells, i), cells[i]);
}

SEEDED_TEST(tidying_finds_a_flaw_wherever_it_is, 4) {
    enum { CELLS = 2000 };
    /* Each is a prefix, a middle, a suffix, and what becomes of the middle. */
    const char *flaws[][4] = {{" ", "", "", ""},        {"", "", " ", ""},
                              {"\n", "", "\t", ""},     {"", "\t", "", " "},
                              {"", "\r\n", "", "\n"},   {"", "\r", "", "\n"},
                              {"", "\x7F", "", " "},    {"", "\xC2\x85", "", " "},
                              {"", "\u2028", "", "\n"}, {"", "’°", "", "’°"}};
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
