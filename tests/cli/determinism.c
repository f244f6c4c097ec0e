/* The same input and options give the same bytes. */
#include "cli/command.h"
#include "cli/inputs.h"

static void render_all_formats(const char *name, const char *options) {
    succeeds("n=%s; trellismap render " US_CITIES " --size 600x400 -o $n.png -o $n.svg -o $n.pdf "
             "--placements $n.csv %s",
             name, options);
}

/* With a base map, a second thread draws ahead for as long as placing takes. */
SEEDED_TEST(no_run_or_thread_count_changes_a_byte, 2) {
    static const char *const endings[] = {"png", "svg", "pdf", "csv"};
    const char *map = _i ? "--basemap world" : "";
    render_all_formats("one", text_of("--threads 1 %s", map));
    /* A PDF's date would be in whole seconds. */
    g_usleep(G_USEC_PER_SEC);
    render_all_formats("all", map);
    render_all_formats("five", text_of("--threads 5 %s", map));
    for (size_t i = 0; i < G_N_ELEMENTS(endings); i++) {
        const char *one = text_of("one.%s", endings[i]);
        ck_assert_msg(same_bytes(one, text_of("all.%s", endings[i])), "%s differs", endings[i]);
        ck_assert_msg(same_bytes(one, text_of("five.%s", endings[i])), "%s differs", endings[i]);
    }
}

/* A cut may fall within a quoted cell, and a message must give the line in the whole file. */
SEEDED_TEST(a_file_that_is_read_in_parts_reads_as_a_whole_does, 6) {
    enum { ROWS = 900, ODD_ROW = 700 };
    static const char *const odd_rows[] = {"Odd,1,1,1,\n",    "Odd,1,1,1,a,b\n", "Odd,1,1,many,\n",
                                           "Odd,1,1,1,\"a\n", "\n\r\n",          "Odd,1,1,1,\n"};
    g_autoptr(GString) csv = g_string_new("name,x,y,priority,note\n");
    for (int row = 0; row < ROWS; row++) {
        g_string_append(csv, row == ODD_ROW ? odd_rows[_i] : "");
        g_string_append_printf(csv, "P%d,%d,%d,%d,%s", row, row % 30, row / 30, row,
                               _i == 5 ? "\"" : "");
        for (int line = 0; line < 100; line++)
            g_string_append(csv, _i == 5 ? "some words\n" : "padding...");
        g_string_append(csv, _i == 5 ? "\"\n" : "\n");
    }
    write_file("in.csv", csv->str);
    const char *place = "trellismap place in.csv --projection page --priority priority " PAPER;
    ShellResult whole = shell("%s --threads 1", place), parts = shell("%s --threads 3", place);
    ck_assert_int_eq(whole.status, _i >= 1 && _i <= 3 ? 2 : 0);
    ck_assert_int_eq(parts.status, whole.status);
    ck_assert_str_eq(parts.err, whole.err);
    ck_assert(g_str_equal(parts.out, whole.out));
    if (_i >= 1 && _i <= 3)
        assert_contains(parts.err, "702");
}

TEST(format_and_resolution_never_change_a_placement) {
    static const char *const outputs[] = {"map.svg", "map.pdf", "map.png", "map.png --dpi 50",
                                          "map.png --dpi 217"};
    write_scatter("in.csv", 4, 800, 500, 400);
    succeeds("trellismap place in.csv --size 500x400 -o placed.csv");
    for (size_t i = 0; i < G_N_ELEMENTS(outputs); i++) {
        succeeds("trellismap render in.csv --size 500x400 --placements drawn.csv -o %s",
                 outputs[i]);
        ck_assert_msg(same_bytes("placed.csv", "drawn.csv"), "-o %s differs", outputs[i]);
    }
}

TEST(a_picture_does_not_depend_on_the_other_outputs) {
    write_scatter("in.csv", 5, 100, 400, 300);
    succeeds("trellismap render in.csv --size 400x300 -o alone.svg");
    succeeds("trellismap render in.csv --size 400x300 -o a.pdf -o a.svg -o a.png -o last.svg");
    ck_assert(same_bytes("alone.svg", "last.svg"));
}

TEST(the_users_language_changes_nothing) {
    write_scatter("in.csv", 6, 100, 400, 300);
    succeeds("trellismap render in.csv --size 400x300 -o plain.svg");
    succeeds("export LC_ALL=sr_RS.UTF-8 LANGUAGE=sr PANGO_LANGUAGE=sr; "
             "trellismap render in.csv --size 400x300 -o serbian.svg");
    ck_assert(same_bytes("plain.svg", "serbian.svg"));
}
