/* The placements file, the stats and the rules that every layout keeps. */
#include "cli/command.h"
#include "cli/inputs.h"
#include "cli/placement_rows.h"

#define BOXES "--projection page --box-columns width,height " PAPER

TEST(place_prints_a_row_for_each_point_in_input_order) {
    write_cities("in.csv");
    ShellResult run = succeeds("trellismap place in.csv");
    ck_assert(g_str_has_prefix(run.out, "zoom,id,label,text,x,y,status,position,left,top,width,"
                                        "height,blocker,data_x,data_y,key"));
    write_file("out.csv", run.out);
    PlacementRows layout = read_placements("out.csv");
    CsvTable input = read_csv("in.csv");
    ck_assert_uint_eq(layout.count, input.rows);
    for (size_t i = 0; i < layout.count; i++) {
        const PlacementRow *row = &layout.rows[i];
        ck_assert_int_eq(row->zoom, 0);
        ck_assert_str_eq(row->id, text_of("%zu", i + 1));
        ck_assert_str_eq(row->label, csv_text(input, i, "name"));
        ck_assert_str_eq(row->status, "placed");
        ck_assert_double_eq(row->data_x, csv_number(input, i, "lon"));
        ck_assert_double_eq(row->data_y, csv_number(input, i, "lat"));
        ck_assert_str_eq(row->key, "");
    }
}

TEST(a_lone_box_goes_north_east_to_three_decimals) {
    write_file("in.csv", "name,x,y,width,height\nA,50.5,40.25,30,8\n");
    assert_contains(succeeds("trellismap place in.csv --size 200x100 " BOXES).out,
                    "\n0,1,A,A,50.500,40.250,placed,NE,50.500,32.250,30.000,8.000,,50.5,40.25,");
}

TEST(each_status_says_why_a_point_has_no_label) {
    write_file("in.csv", "code,name,x,y,width,height,priority\n"
                         "a,Lesser,2,2,30,8,1\nb,Greater,3,3,30,8,2\nc,,100,50,30,8,1\n"
                         "d,Away,300,50,30,8,1\n");
    succeeds("trellismap place in.csv -o out.csv --id code --size 200x100 " BOXES);
    PlacementRows layout = read_placements("out.csv");
    ck_assert_str_eq(row_labelled(layout, "Greater")->position, "SE");
    ck_assert_str_eq(row_labelled(layout, "Greater")->key, "b");
    ck_assert_str_eq(row_labelled(layout, "Lesser")->status, "blocked");
    ck_assert_str_eq(row_labelled(layout, "Lesser")->blocker, "b");
    ck_assert_str_eq(row_labelled(layout, "")->status, "empty");
    ck_assert_str_eq(row_labelled(layout, "Away")->status, "outside");

    succeeds("trellismap place in.csv -o out.csv --size 200x100 --label-size 199x8 " BOXES);
    ck_assert_str_eq(row_labelled(read_placements("out.csv"), "Greater")->status, "frame");
}

TEST(priority_order_decides_who_wins) {
    write_file("in.csv", "name,x,y,width,height,priority\nOne,2,2,30,8,1\nTwo,3,3,30,8,2\n");
    succeeds("trellismap place in.csv -o out.csv --size 200x100 --priority-order low " BOXES);
    PlacementRows layout = read_placements("out.csv");
    ck_assert(row_labelled(layout, "One")->placed);
    ck_assert(!row_labelled(layout, "Two")->placed);
}

TEST(a_name_that_looks_like_a_formula_stays_text) {
    write_file("in.csv", "name,x,y\n=1+1,0,0\n\"Say \"\"hi\"\", all\",1,1\n");
    succeeds("trellismap place in.csv -o out.csv");
    PlacementRows layout = read_placements("out.csv");
    ck_assert_uint_eq(layout.count, 2);
    ck_assert_str_eq(layout.rows[0].label, "'=1+1");
    ck_assert_str_eq(layout.rows[1].label, "Say \"hi\", all");
}

typedef struct {
    const char *file;
    double page_width, page_height, box_width, box_height;
} BoxFile;

static const BoxFile box_files[] = {
    {"random-1000.csv", 852, 626, 30, 7},
    {"random-1500.csv", 852, 626, 30, 7},
    {"us-boxes.csv", 1500, 1000, 72, 12},
};

static PlacementRows place_boxes(const BoxFile *boxes) {
    succeeds(
        "trellismap place \"$DATA/boxes/%s\" -o out.csv --size %gx%g --label-size %gx%g " BOXES,
        boxes->file, boxes->page_width, boxes->page_height, boxes->box_width, boxes->box_height);
    return read_placements("out.csv");
}

static double priority_of(CsvTable input, const PlacementRow *row) {
    return csv_number(input, g_ascii_strtoull(row->id, NULL, 10) - 1, "priority");
}

static bool corner_is_blocked(const BoxFile *boxes, CsvTable input, PlacementRows placed,
                              const PlacementRow *row, const char *corner) {
    Area box = corner_box(row, corner, boxes->box_width, boxes->box_height);
    if (box.left < ROUNDING || box.right > boxes->page_width - ROUNDING || box.top < ROUNDING ||
        box.bottom > boxes->page_height - ROUNDING)
        return true;
    for (size_t i = 0; i < placed.count; i++)
        if (areas_overlap(box, placed.rows[i].box, -ROUNDING) &&
            priority_of(input, &placed.rows[i]) >= priority_of(input, row))
            return true;
    return false;
}

SEEDED_TEST(a_point_is_dropped_only_for_labels_as_important, G_N_ELEMENTS(box_files)) {
    static const char *const corners[] = {"NE", "SE", "NW", "SW"};
    const BoxFile *boxes = &box_files[_i];
    CsvTable input = read_csv(source_path(text_of("data/boxes/%s", boxes->file)));
    PlacementRows layout = place_boxes(boxes), placed = placed_in(layout);
    ck_assert_uint_eq(layout.count, input.rows);
    assert_valid_level(layout, boxes->page_width, boxes->page_height, 0);
    for (size_t i = 0; i < layout.count; i++)
        for (size_t c = 0; c < G_N_ELEMENTS(corners) && !layout.rows[i].placed; c++)
            if (!corner_is_blocked(boxes, input, placed, &layout.rows[i], corners[c]))
                ck_abort_msg("%s was dropped with %s free", layout.rows[i].id, corners[c]);
}

TEST(the_single_pass_labels_810_of_1000_random_points) {
    ck_assert_uint_ge(count_status(place_boxes(&box_files[0]), "placed"), 810);
}

SEEDED_TEST(measured_names_make_a_valid_layout, 4) {
    write_scatter("in.csv", _i, 600, 500, 400);
    succeeds("trellismap place in.csv -o out.csv --projection page --size 500x400 %s",
             _i % 2 ? PAPER : "--dots none");
    PlacementRows layout = read_placements("out.csv");
    assert_valid_level(layout, 500, 400, 0);
    ck_assert_uint_gt(count_status(layout, "blocked"), 0);
    for (size_t i = 0; i < layout.count; i++) {
        const PlacementRow *row = &layout.rows[i];
        if (!g_str_equal(row->status, "blocked"))
            continue;
        guint64 blocker = 0;
        ck_assert(g_ascii_string_to_unsigned(row->blocker, 10, 1, layout.count, &blocker, NULL));
        ck_assert_msg(layout.rows[blocker - 1].placed, "%s is blocked by no label", row->id);
    }
}

TEST(stats_agree_with_the_placements) {
    static const char *const stages[] = {"read", "measure", "place", "draw", "write"};
    write_scatter("in.csv", 1, 300, 400, 300);
    succeeds("trellismap render in.csv -o 'map-{z}.png' --zoom 0-1 --projection page "
             "--size 400x300 --placements out.csv --stats stats.json " PAPER);
    ck_assert_double_eq(json_number("stats.json", ".rows"), 300);
    ck_assert_double_eq(json_number("stats.json", ".skipped"), 0);
    ck_assert_double_eq(json_number("stats.json", ".levels | length"), 2);
    for (int z = 0; z < 2; z++) {
        PlacementRows placed = placed_in(level_of(read_placements("out.csv"), z));
        size_t cut = 0;
        for (size_t i = 0; i < placed.count; i++)
            cut += !g_str_equal(placed.rows[i].text, placed.rows[i].label);
        ck_assert_uint_gt(cut, 0);
        const char *level = text_of(".levels[%d]", z);
        ck_assert_double_eq(json_number("stats.json", text_of("%s.zoom", level)), z);
        ck_assert_double_eq(json_number("stats.json", text_of("%s.points", level)), 300);
        ck_assert_double_eq(json_number("stats.json", text_of("%s.placed", level)), placed.count);
        ck_assert_double_eq(json_number("stats.json", text_of("%s.truncated", level)), cut);
    }
    for (size_t i = 0; i < G_N_ELEMENTS(stages); i++)
        ck_assert_double_ge(json_number("stats.json", text_of(".ms.%s", stages[i])), 0);
}

SEEDED_TEST(a_name_under_the_legend_blames_no_label, 2) {
    write_file("in.csv", "name,x,y,priority,kind\nHigh Fell,24,16,2,upland\nFell,54,39,1,upland\n");
    succeeds("trellismap place in.csv --projection page --size 640x480 --color-by kind "
             "--legend top --zoom %s -o out.csv",
             _i ? "0-1" : "0");
    const PlacementRow *row = row_labelled(level_of(read_placements("out.csv"), 0), "High Fell");
    ck_assert_str_eq(row->status, "blocked");
    ck_assert_str_eq(row->blocker, "");
}
