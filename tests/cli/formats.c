/* The pictures, read back by other programs. */
#include "cli/command.h"
#include "cli/image.h"
#include "cli/inputs.h"

TEST(the_us_map_comes_in_three_formats_of_modest_size) {
    succeeds("trellismap render " US_CITIES " -o us.pdf -o us.svg -o us.png --placements us.csv");
    ck_assert_str_eq(folder_listing(), "us.csv us.pdf us.png us.svg");
    ck_assert_uint_le(file_size("us.pdf"), 1500000);
    ck_assert_uint_le(file_size("us.svg"), 3000000);

    Image picture = read_png("us.png");
    PlacementRows layout = read_placements("us.csv");
    ck_assert_uint_eq(layout.count, 16487);
    ck_assert_uint_ge(count_status(layout, "placed"), 200);
    assert_valid_level(layout, picture.width, picture.height, 0);
    ck_assert(row_labelled(layout, "New York City")->placed);
    assert_contains(succeeds("pdftotext us.pdf -").out, "Chicago");
    succeeds("rsvg-convert us.svg -o svg.png");
    ck_assert_int_eq(read_png("svg.png").width, picture.width);
}

TEST(pdf_text_is_searchable_once_and_its_fonts_are_embedded) {
    write_cities("in.csv");
    succeeds("trellismap render in.csv -o map.pdf --label-size 90x20 " PAPER);
    const char *text = succeeds("pdftotext map.pdf -").out;
    CsvTable input = read_csv("in.csv");
    for (size_t i = 0; i < input.rows; i++)
        ck_assert_uint_eq(count_of(text, csv_text(input, i, "name")), 1);

    assert_contains(succeeds("pdffonts map.pdf").out, "NotoSans");
    ShellResult not_embedded = succeeds("pdffonts map.pdf | awk 'NR > 2 && $(NF - 4) != \"yes\"'");
    ck_assert_str_eq(not_embedded.out, "");
}

TEST(png_records_its_resolution) {
    write_cities("in.csv");
    succeeds("trellismap render in.csv -o screen.png --size 4x3in");
    succeeds("trellismap render in.csv -o print.png --size 4x3in --dpi 300");
    Image screen = read_png("screen.png"), print = read_png("print.png");
    ck_assert(screen.width == 384 && screen.height == 288);
    ck_assert(print.width == 1200 && print.height == 900);
    ck_assert_double_eq_tol(png_dpi("screen.png"), 96, 0.02);
    ck_assert_double_eq_tol(png_dpi("print.png"), 300, 0.02);
}

TEST(paper_sizes_reach_the_pdf) {
    write_cities("in.csv");
    succeeds("trellismap render in.csv -o a4.pdf --size A4");
    assert_contains(succeeds("pdfinfo a4.pdf").out, "(A4)");
    succeeds("trellismap render in.csv -o letter.pdf --size letter");
    assert_contains(succeeds("pdfinfo letter.pdf").out, "612 x 792 pts");
}

TEST(levels_become_numbered_files_and_pdf_pages) {
    write_cities("in.csv");
    succeeds("trellismap render in.csv --size 200x160 --zoom 0-3 -o 'map-{z}.png' -o levels.pdf");
    const char *pages = succeeds("pdfinfo -l 9 levels.pdf | tr -s ' '").out;
    assert_contains(pages, "Pages: 4\n");
    for (int z = 0; z <= 3; z++) {
        Image picture = read_png(text_of("map-%d.png", z));
        ck_assert(picture.width == 200 << z && picture.height == 160 << z);
        assert_contains(pages, text_of("Page %d size: %d x %d pts", z + 1, 150 << z, 120 << z));
    }
}

TEST(markup_in_a_name_is_drawn_as_text) {
    write_file("in.csv", "name,x,y\n<b>R&D</b>,50,50\n");
    succeeds("trellismap render in.csv --projection page --size 300x100 -o map.svg -o map.pdf");
    succeeds("rsvg-convert map.svg -o svg.png");
    assert_contains(succeeds("pdftotext map.pdf -").out, "<b>R&D</b>");
}

TEST(debug_changes_the_picture_but_not_the_placement) {
    write_scatter("in.csv", 3, 200, 400, 300);
    succeeds("trellismap render in.csv --size 400x300 -o plain.png --placements plain.csv");
    succeeds("trellismap render in.csv --size 400x300 -o debug.png --placements debug.csv --debug");
    ck_assert(!same_bytes("plain.png", "debug.png"));
    ck_assert(same_bytes("plain.csv", "debug.csv"));
}

static size_t differing_blocks(Image a, Image b, int side, int tolerance) {
    size_t differing = 0;
    for (int top = 0; top + side <= a.height; top += side) {
        for (int left = 0; left + side <= a.width; left += side) {
            int sum = 0;
            for (int i = 0; i < side * side; i++)
                sum += pixel_at(a, left + i % side, top + i / side).green -
                       pixel_at(b, left + i % side, top + i / side).green;
            differing += abs(sum) > tolerance * side * side;
        }
    }
    return differing;
}

/* Large batches of dots and long paths are written by bulk.c rather than by Cairo. */
TEST(what_is_written_in_bulk_lies_in_the_pdf_and_svg_as_in_the_png) {
    succeeds("awk -F , 'NR == 1 { print $0 \",side\"; next } { print $0 \",\" NR %% 2 }' " US_CITIES
             " > in.csv");
    succeeds("trellismap render in.csv --size 600x380 --dpi 384 --zoom 0-1 --center -100,40 "
             "--color-by side --palette black,gray --no-legend --basemap world --land-color red "
             "--point-size 0.5 --max-labels 5 -o 'map-{z}.png' -o 'map-{z}.svg' -o map.pdf");
    ck_assert_str_eq(succeeds("pdftoppm -r 384 -png map.pdf page").err, "");
    ck_assert_msg(count_of(succeeds("pdfimages -list map.pdf").out, "\n") == 2, "not all vectors");
    for (int zoom = 0; zoom <= 1; zoom++) {
        Image png = read_png(text_of("map-%d.png", zoom)),
              pdf = read_png(text_of("page-%d.png", zoom + 1));
        ck_assert_int_eq(pdf.width, png.width);
        ck_assert_uint_eq(differing_blocks(png, pdf, 16, 40), 0);
        succeeds("rsvg-convert -w %d map-%d.svg -o svg.png", png.width, zoom);
        ck_assert_uint_eq(differing_blocks(png, read_png("svg.png"), 16, 40), 0);
    }
}

/* A PNG's thin halo is spread from the glyph's pixels, and its wide one is a stroke. */
SEEDED_TEST(a_halo_is_as_wide_in_the_png_as_in_the_svg, 3) {
    write_file("in.csv", "name,x,y\nWilliamsburg,20,80\n");
    succeeds("trellismap render in.csv --projection page --size 300x120 --font-size 30 --halo %s "
             "--halo-color black --text-color black -o map.png -o map.svg && "
             "rsvg-convert map.svg -o svg.png",
             (const char *[]){"1.3", "6", "7"}[_i]);
    Image pictures[] = {read_png("map.png"), read_png("svg.png")};
    double ink[2] = {0};
    for (int i = 0; i < 2; i++)
        for (int y = 0; y < 120; y++)
            for (int x = 0; x < 300; x++)
                ink[i] += 1 - pixel_at(pictures[i], x, y).green / 255.0;
    ck_assert_double_gt(ink[1], 2000);
    ck_assert_double_eq_tol(ink[0], ink[1], 0.05 * ink[1]);
}
