/* What the bundled world names, and whose its borders are. */
#include "cli/command.h"
#include "cli/image.h"
#include "cli/page_texts.h"

#define RENDER "trellismap render in.csv -o out.svg --placements out.csv "
#define EGYPT RENDER "--highlight Egypt --size 330x310 --font-size 9 "
#define CAIRO "name,lon,lat\nCairo,31.25,30.06\n"

static bool names(const char *text) {
    return find_text(read_page_texts("out.svg"), text);
}

TEST(a_locator_names_its_country_sea_and_river_and_has_no_rows_for_them) {
    write_file("in.csv", CAIRO);
    succeeds(EGYPT "--basemap world");
    ck_assert(names("EGYPT") && names("Red Sea") && names("Nile") && !names("NEW VALLEY"));
    ck_assert_uint_eq(read_placements("out.csv").count, 1);
    succeeds(EGYPT "--basemap world --size 900x900");
    ck_assert(names("NEW VALLEY"));
}

TEST(a_list_chooses_the_kinds_of_name) {
    write_file("in.csv", CAIRO);
    succeeds(EGYPT "--basemap 'world|names=water'");
    ck_assert(!names("EGYPT") && names("Red Sea") && names("Nile"));
    succeeds(EGYPT "--basemap 'world|names=countries,rivers'");
    ck_assert(names("EGYPT") && !names("Red Sea") && names("Nile"));
    succeeds(EGYPT "--basemap 'world|names=none'");
    ck_assert_uint_eq(read_page_texts("out.svg").count, 1);
    assert_contains(fails(EGYPT "--basemap 'world|names=hills'").err, "countries");
}

TEST(the_names_follow_the_language) {
    write_file("in.csv", CAIRO);
    succeeds(EGYPT "--basemap world --language de-AT");
    ck_assert(names("ÄGYPTEN") && names("Rotes Meer") && names("Nil"));
    succeeds(EGYPT "--basemap world --language fi");
    ck_assert(names("EGYPT"));
}

TEST(a_countrys_name_lies_on_its_own_land) {
    const char *countries[] = {"SWEDEN", "NORWAY", "FINLAND", "POLAND", "GERMANY", "FRANCE"};
    write_file("in.csv", CAIRO);
    const char *render = RENDER "--basemap world --extent -5,42,32,70 --size 700x800";
    succeeds("%s", render);
    PageTexts page = read_page_texts("out.svg");
    for (size_t i = 0; i < G_N_ELEMENTS(countries); i++) {
        const PageText *name = find_text(page, countries[i]);
        ck_assert_msg(name, "%s", countries[i]);
        succeeds("%s --names none --highlight %s --land-color red --border-color none -o out.png",
                 render, countries[i]);
        /* Along the whole name, but for lakes and rivers. */
        Image picture = read_png("out.png");
        int on_land = 0, y = (int)(name->box.top + name->box.bottom) / 2;
        for (int x = (int)name->box.left; x < name->box.right; x++)
            on_land += pixel_at(picture, x, y).green < 128;
        ck_assert_msg(3 * on_land > 2 * (name->box.right - name->box.left), "%s", countries[i]);
    }
}

TEST(the_worlds_names_take_none_of_the_users_important_ones) {
    const char *place =
        "trellismap place " US_CITIES " --where 'population>150000' --size 900x600 --basemap";
    succeeds("%s world -o with.csv && %s 'world|names=none' -o without.csv", place, place);
    PlacementRows with = read_placements("with.csv"), without = read_placements("without.csv");
    ck_assert_uint_ge(count_status(with, "placed") + 2, count_status(without, "placed"));
}

TEST(tiles_have_them_only_if_asked) {
    write_file("in.csv", CAIRO);
    succeeds("for names in '' '|names=none' '|names=all'; do "
             "trellismap tiles in.csv --zoom 1 --basemap \"world$names\" -o \"set$names\" || exit; "
             "done");
    ck_assert(same_bytes("set/1/1/0.png", "set|names=none/1/1/0.png"));
    ck_assert(!same_bytes("set/1/1/0.png", "set|names=all/1/1/0.png"));
}

TEST(crimea_goes_with_its_code_and_a_disputed_line_is_dashed) {
    write_file("in.csv",
               "name,lon,lat\nSimferopol,34.11,44.96\nKyiv,30.52,50.45\nKrasnodar,38.98,45.04\n");
    ck_assert_str_eq(succeeds("trellismap place in.csv --within UA | cut -d, -f3 | xargs").out,
                     "label Simferopol Kyiv\n");
    ck_assert_str_eq(succeeds("trellismap place in.csv --within RU | cut -d, -f3 | xargs").out,
                     "label Krasnodar\n");
    /* Egypt and Sudan agree on their border only in the west. */
    succeeds("trellismap render in.csv --basemap "
             "'world|names=none|fill=white|stroke=black|width=3' --highlight Chad "
             "--projection equirectangular --extent 26,21,38,23 --size 1200x200 -o out.png");
    Image picture = read_png("out.png");
    int gaps[2] = {0, 0};
    for (int x = 0; x < 150; x++)
        for (int east = 0; east < 2; east++)
            gaps[east] += pixel_at(picture, 100 + 800 * east + x, 100).green > 128;
    ck_assert(gaps[0] == 0 && gaps[1] > 30 && gaps[1] < 120);
}
