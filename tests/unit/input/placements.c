#include "placements/placements.h"

#include <math.h>
#include <stdlib.h>

#include "input/columns.h"
#include "placements/reader.h"
#include "support/support.h"

static const Placement EDNA = {.zoom = 2,
                               .id = "7",
                               .label = "Edna Mills",
                               .text = "Edna…",
                               .blocker = "",
                               .key = "",
                               .at = {10.5, 20},
                               .status = OUTCOME_PLACED,
                               .position = TMAP_NE,
                               .box = {10.5, 8, 40.25, 20},
                               .data = {-96.64609, 28.97859},
                               .rank = 4,
                               .radius = 2.64,
                               .text_box = {12, 9, 38.5, 19},
                               .leader_end = {10.5, 20}};

static const char *line_of(Placement row) {
    Buffer csv = {0};
    placements_append(&csv, &row);
    buffer_append(&csv, "", 1);
    return keep(csv.bytes, free);
}

static const char *line_with_label(const char *label) {
    Placement row = EDNA;
    row.label = label;
    return line_of(row);
}

TEST(only_a_placed_row_has_text_position_and_box) {
    ck_assert_str_eq(
        line_of(EDNA),
        "2,7,Edna Mills,Edna…,10.500,20.000,placed,NE,10.500,8.000,"
        "29.750,12.000,,-96.64609,28.97859,,2.640,12.000,9.000,26.500,10.000,,,,,,4\n");
    Placement row = EDNA;
    row.status = OUTCOME_BLOCKED;
    row.blocker = "3";
    row.key = "e";
    ck_assert_str_eq(
        line_of(row),
        "2,7,Edna Mills,,10.500,20.000,blocked,,,,,,3,-96.64609,28.97859,e,2.640,,,,,,,,,,4\n");
}

static Placement read_back(const char *csv) {
    write_file("out.csv", csv);
    PlacementFile file;
    Error error;
    ck_assert(placements_read_with_boxes(&file, "out.csv", NULL, &error));
    Placement row = file.rows[0];
    placements_free(&file);
    return row;
}

static Placement written_and_read(tmap_position position) {
    Placement row = EDNA;
    row.position = position;
    Buffer header = {0};
    placements_append_header(&header);
    keep(header.bytes, free);
    return read_back(text_of("%.*s%s", (int)header.size, header.bytes, line_of(row)));
}

TEST(what_is_drawn_reads_back) {
    Placement row = written_and_read(TMAP_LEADER);
    ck_assert_double_eq(row.radius, 2.64);
    ck_assert_mem_eq(&row.text_box, &EDNA.text_box, sizeof(Rect));
    ck_assert_mem_eq(&row.leader_end, &EDNA.leader_end, sizeof(Point));
    row = written_and_read(TMAP_INSIDE);
    ck_assert_int_eq(row.position, TMAP_INSIDE);
    ck_assert_str_eq(position_name(row.position), "inside");
    ck_assert(isnan(row.leader_end.x) && isnan(row.leader_end.y));
}

TEST(a_file_may_lack_what_is_drawn) {
    Placement row = read_back("label,position,x,y,left,top,width,height\nA,leader,1,2,3,4,5,6\n");
    ck_assert_double_eq(row.box.bottom, 10);
    ck_assert(isnan(row.radius) && isnan(row.text_box.left) && isnan(row.text_box.bottom) &&
              isnan(row.leader_end.x));
}

TEST(page_numbers_round_at_the_edges_and_zero_has_no_sign) {
    Placement row = EDNA;
    row.at = (Point){-0.0004, -0.0006};
    row.box = (Rect){0.0004, 0.0006, 1.0006, 1.0014};
    assert_contains(line_of(row), ",0.000,-0.001,placed,NE,0.000,0.001,1.001,1.000,");
    row.at = (Point){0x1p70, INFINITY};
    assert_contains(line_of(row), ",1180591620717411303424.000,,placed,");
}

TEST(formulas_are_guarded_in_every_text_cell) {
    Placement row = EDNA;
    row.id = "-1", row.label = "=A1", row.text = "+b", row.blocker = "@c", row.key = "'s";
    assert_contains(line_of(row), "2,'-1,'=A1,'+b,");
    assert_contains(line_of(row), ",'@c,-96.64609,28.97859,''s,");
    assert_contains(line_with_label("=F(\"a\",1)"), ",\"'=F(\"\"a\"\",1)\",");
    assert_contains(line_with_label(" =1"), ",\"' =1\",");
    assert_contains(line_with_label("＝1"), ",'＝1,");
    assert_contains(line_with_label("a=b's"), ",a=b's,");
}

SEEDED_TEST(any_label_reads_back_by_column_name, 4) {
    seed_random(_i);
    const char *parts[] = {"a", "é", ",", "\"", "'", "=", "-", " ", "\n", "\r", "\t", ";"};
    const char *labels[300];
    Buffer csv = {0};
    placements_append_header(&csv);
    for (size_t i = 0; i < G_N_ELEMENTS(labels); i++) {
        labels[i] = "";
        for (uint32_t length = random_below(6); length; length--)
            labels[i] = text_of("%s%s", labels[i], parts[random_below(G_N_ELEMENTS(parts))]);
        buffer_append_text(&csv, line_with_label(labels[i]));
    }
    write_bytes("out.csv", keep(csv.bytes, free), csv.size);

    Error error;
    Table table;
    ck_assert(table_open(&table, "out.csv", (TableOptions){0}, NULL, &error));
    ck_assert_uint_eq(column_named(&table, "key"), 15);
    Strings cells = {0};
    Buffer lines = {0};
    ColumnLoad load = {.column = column_named(&table, "label"), .cells = &cells, .use = USE_NAME};
    ck_assert(table_load(&table, &load, 1, &lines, &error));
    ck_assert_uint_eq(strings_count(&cells), G_N_ELEMENTS(labels));
    for (size_t i = 0; i < G_N_ELEMENTS(labels); i++) {
        const char *cell = strings_at(&cells, i);
        ck_assert_str_eq(cell + (*cell == '\''), labels[i]);
    }
    strings_free(&cells);
    buffer_free(&lines);
    table_close(&table);
}
