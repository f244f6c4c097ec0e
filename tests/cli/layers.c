/* --add: several files in one placement, and the options that came with it. */
#include "cli/command.h"
#include "cli/image.h"
#include "cli/page_texts.h"

/* Ten page units a degree, with the equator at the bottom. */
#define SQUARE "--projection equirectangular --extent 0,0,40,40 --size 400x400 "
#define ALL_KINDS "towns.csv --add 'ports.csv|label=code|marker=triangle' --add shapes.csv " SQUARE

static void write_layers(void) {
    write_file("towns.csv",
               "name,lon,lat,population,kind\nAlba,10,30,900,capital\nBrod,30,30,500,town\n"
               "Cres,20,35,100,town\n");
    write_file("ports.csv", "code,lon,lat\nAAA,12,26\nBBB,33,25\n");
    write_file("shapes.csv", "name,wkt\nField,\"POLYGON ((2 2, 18 2, 18 18, 2 18, 2 2))\"\n"
                             "Brook,\"LINESTRING (22 4, 30 10, 38 16)\"\n");
}

TEST(added_layers_have_rows_after_the_inputs_with_ids_of_their_own) {
    write_layers();
    succeeds("trellismap place " ALL_KINDS "-o out.csv");
    ck_assert_str_eq(
        succeeds("cut -d, -f2,3,7,26 out.csv | tail -n +2").out,
        "1,Alba,placed,\n2,Brod,placed,\n3,Cres,placed,\nports:1,AAA,placed,ports\n"
        "ports:2,BBB,placed,ports\nshapes:1,Field,placed,shapes\nshapes:2,Brook,placed,shapes\n");
}

TEST(a_layer_has_its_own_look_and_a_key) {
    write_layers();
    succeeds("trellismap render towns.csv " SQUARE
             "--add 'ports.csv|label=code|font-size=22|marker-color=blue|marker-size=5' "
             "-o out.png -o out.svg --placements out.csv");
    PlacementRows rows = read_placements("out.csv");
    Area text = row_labelled(rows, "AAA")->text_box;
    ck_assert_double_ge(text.bottom - text.top, 21);
    assert_pixel(read_png("out.png"), 120, 140, 0x0000FF);
    ck_assert_int_gt(pixel_at(read_png("out.png"), 100, 100).red, 150);
    ck_assert_ptr_nonnull(find_text(read_page_texts("out.svg"), "ports"));
}

TEST(rows_that_a_layer_picks_from_the_input_are_named_once) {
    write_layers();
    succeeds("trellismap render towns.csv " SQUARE
             "--add 'towns.csv|where=kind=capital|marker=star' -o out.svg --placements out.csv");
    ck_assert_str_eq(succeeds("cut -d, -f3,26 out.csv | tail -n +2").out,
                     "Brod,\nCres,\nAlba,towns-2\n");
    ck_assert_ptr_nonnull(find_text(read_page_texts("out.svg"), "capital"));
}

TEST(the_view_holds_added_layers_and_not_base_maps) {
    write_layers();
    succeeds("trellismap place towns.csv --add shapes.csv -o added.csv && "
             "trellismap place towns.csv --basemap 'shapes.csv|label=name' -o under.csv");
    ck_assert_uint_eq(count_status(read_placements("added.csv"), "placed"), 5);
    ck_assert_str_eq(row_labelled(read_placements("under.csv"), "Field")->status, "outside");
}

TEST(a_crowd_thins_no_place_of_another_kind_and_no_capital) {
    write_file("ports.csv", "code,lon,lat\nORD,-88.6,41.6\n");
    succeeds("(head -1 " US_CITIES "; grep -E '^(Trenton,-74|Sacramento,)' " US_CITIES
             ") >seats.csv");
    succeeds("trellismap place " US_CITIES
             " --density sparse --add 'ports.csv|label=code' --add seats.csv -o out.csv");
    ck_assert_str_eq(
        succeeds(
            "grep -E ',(ports|seats),[0-9]+$|^0,[0-9]*,Chicago,' out.csv | cut -d, -f7 | xargs")
            .out,
        "placed placed placed placed\n");
}

TEST(no_town_is_set_stronger_than_a_larger_capital) {
    succeeds("trellismap place " US_CITIES
             " --add \"$DATA/us-cities.csv|where=population>500000\" -o out.csv");
    PlacementRows rows = read_placements("out.csv");
    Area lesser = row_labelled(rows, "Albuquerque")->text_box,
         least = row_labelled(rows, "Omaha")->text_box;
    ck_assert_double_ge(lesser.bottom - lesser.top + ROUNDING, least.bottom - least.top);
}

TEST(a_change_in_one_layer_is_all_that_diff_and_regress_find) {
    write_layers();
    succeeds("trellismap place " ALL_KINDS
             "-o old.csv && sed -i /BBB/d ports.csv && trellismap place " ALL_KINDS "-o new.csv");
    assert_contains(shell("trellismap diff old.csv new.csv").out,
                    "0 added, 1 removed, 0 moved, 0 flipped, 0 changed in text, 6 unchanged");
    succeeds("mkdir -p suite/data && mv towns.csv shapes.csv suite/data");
    write_file("suite/a.ini", "[render]\ninput = data/towns.csv\nadd = data/shapes.csv | "
                              "label-case = upper\nsize = 400x400\n");
    succeeds("trellismap regress suite --update && trellismap regress suite && sed -i "
             "s/Field/Mead/ suite/data/shapes.csv");
    assert_contains(shell("trellismap regress suite").out, "Mead");
}

TEST(from_keeps_every_kind_of_name_and_one_that_was_moved_by_hand) {
    write_layers();
    succeeds("trellismap place " ALL_KINDS "-o old.csv");
    assert_contains(
        succeeds("trellismap place " ALL_KINDS "--from old.csv -o new.csv && cmp old.csv new.csv")
            .err,
        "kept 7 of 7");
    succeeds("awk -F, -v OFS=, '$3 == \"Field\" { $10 += 40 } 1' old.csv >edited.csv && trellismap "
             "place " ALL_KINDS "--from edited.csv -o new.csv");
    ck_assert_double_eq_tol(row_labelled(read_placements("new.csv"), "Field")->box.top,
                            row_labelled(read_placements("old.csv"), "Field")->box.top + 40, 0.02);
}

TEST(the_index_lists_every_layer_but_not_the_world) {
    write_layers();
    succeeds("trellismap render towns.csv --add 'ports.csv|label=code' --add shapes.csv --basemap "
             "world --size A5 --zoom 1 --sheets --index -o out.pdf");
    const char *text = succeeds("pdftotext out.pdf -").out, *index = strstr(text, "Index");
    ck_assert(index && strstr(text, "LIBYA") && !strstr(index, "LIBYA") && !strstr(index, "Libya"));
    const char *names[] = {"Alba", "AAA", "Field", "Brook"};
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++)
        assert_contains(index, names[i]);
}

SEEDED_TEST(an_svg_has_a_group_for_each_layer, 2) {
    write_layers();
    succeeds("cp ports.csv '2 <ports>.csv' && trellismap render " ALL_KINDS
             "--basemap world --add '2 <ports>.csv|label=code' %s -o out.svg && rsvg-convert "
             "out.svg >out.png",
             _i ? "--svg-text live" : "");
    const char *groups[] = {"world", "towns", "ports", "shapes", "_2__ports_"};
    for (size_t i = 0; i < G_N_ELEMENTS(groups); i++)
        assert_contains(read_file("out.svg", NULL), text_of("<g id=\"%s\">", groups[i]));
    ck_assert_str_eq(succeeds("grep -o ' id=\"[^\"]*' out.svg | sort | uniq -d").out, "");
}

TEST(a_label_may_join_columns) {
    write_file("in.csv", "name,x,y,ele\nEiger,1,1,3967\nKnoll,5,9,\n");
    succeeds("trellismap place in.csv --label '{name} ({ele} m)' -o out.csv");
    ck_assert_str_eq(succeeds("cut -d, -f3 out.csv").out, "label\nEiger (3967 m)\nKnoll\n");
    assert_contains(fails("trellismap place in.csv --label '{name} {height}'").err, "\"height\"");
}

TEST(capitals_are_spaced_and_still_one_word_in_a_pdf) {
    write_file("in.csv", "name,x,y\nSTRASSE,1,1\nStraße,5,9\n");
    succeeds("trellismap place in.csv -o plain.csv && trellismap render in.csv --label-case upper "
             "-o out.pdf --placements out.csv");
    Area plain = read_placements("plain.csv").rows[0].text_box,
         spaced = read_placements("out.csv").rows[0].text_box;
    ck_assert_double_gt(spaced.right - spaced.left, 1.1 * (plain.right - plain.left));
    ck_assert_uint_eq(count_of(succeeds("pdftotext out.pdf -").out, "STRASSE"), 2);
}

TEST(a_star_has_points_and_a_ring_a_hole) {
    write_file("in.csv", "name,x,y\nA,50,50\n");
    const char *render = "trellismap render in.csv --projection page --size 150x100 --marker-size "
                         "20 --marker-color blue -o out.png";
    succeeds("%s --marker star", render);
    assert_pixel(read_png("out.png"), 50, 37, 0x0000FF);
    assert_pixel(read_png("out.png"), 50, 63, 0xFFFFFF);
    succeeds("%s --marker ring --text-color none", render);
    assert_pixel(read_png("out.png"), 50, 50, 0xFFFFFF);
    assert_pixel(read_png("out.png"), 33, 50, 0x0000FF);
}

SEEDED_TEST(a_marker_of_no_size_or_no_colour_leaves_no_trace, 2) {
    write_file("in.csv", "name,x,y,kind\nA,50,50,a\nB,100,50,b\n");
    succeeds("trellismap render in.csv --projection page --size 150x100 --background red "
             "--color-by kind --no-legend "
             "--text-color none --halo 0 -o out.png %s",
             _i ? "--marker-size 0" : "--marker-color none");
    Image picture = read_png("out.png");
    for (int i = 0; i < picture.width * picture.height; i++)
        ck_assert(picture.pixels[i] == picture.pixels[0]);
}

TEST(bad_additions_are_explained) {
    write_layers();
    const char *cases[][2] = {{"missing.csv", "missing.csv"},
                              {"ports.csv|label=iata", "ports.csv"},
                              {"ports.csv|zoom=2", "whole figure"},
                              {"ports.csv|fill=red", "only points"},
                              {"towns.csv|where=population>0", "every row"},
                              {"world", "--basemap"}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++)
        assert_contains(fails("trellismap place towns.csv --add '%s'", cases[i][0]).err,
                        cases[i][1]);
    assert_contains(fails("trellismap place towns.csv --add ports.csv -o ports.csv").err,
                    "is an input");
}
