/* A picture under the points. */
#include <cairo.h>
#include <libdeflate.h>
#include <sys/resource.h>

#include "cli/command.h"
#include "cli/image.h"

#define RENDER "trellismap render in.csv --underlay plan.png "
#define PAGE RENDER "--projection page --size 400x200 "
/* Ten pixels a degree, with the equator at the bottom. */
#define MAP RENDER "--projection equirectangular --extent 0,0,40,40 --size 400x400 -o out.png "

enum { RED = 0xFF0000, BLUE = 0x0000FF, WHITE = 0xFFFFFF };

/* 40 by 20 pixels: blue, with a red quarter at the top left. */
static void write_inputs(const char *points) {
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, 40, 20);
    cairo_t *cr = cairo_create(surface);
    cairo_set_source_rgb(cr, 0, 0, 1);
    cairo_paint(cr);
    cairo_set_source_rgb(cr, 1, 0, 0);
    cairo_rectangle(cr, 0, 0, 20, 10);
    cairo_fill(cr);
    cairo_destroy(cr);
    ck_assert_int_eq(cairo_surface_write_to_png(surface, "plan.png"), CAIRO_STATUS_SUCCESS);
    cairo_surface_destroy(surface);
    write_file("in.csv", points);
}

#define ROOMS "name,x,y\nHall,300,60\n"
#define TOWNS "name,lon,lat\nA,38,38\n"

TEST(it_fills_the_page_in_every_format) {
    write_inputs(ROOMS);
    succeeds(PAGE "-o out.png -o out.pdf -o out.svg && " PAGE "--svg-text live -o live.svg");
    succeeds("pdftoppm -r 96 -png -singlefile out.pdf pdf && rsvg-convert out.svg -o svg.png && "
             "rsvg-convert live.svg -o live.png");
    const char *pictures[] = {"out.png", "pdf.png", "svg.png", "live.png"};
    for (size_t i = 0; i < G_N_ELEMENTS(pictures); i++) {
        Image picture = read_png(pictures[i]);
        assert_pixel(picture, 185, 85, RED);
        assert_pixel(picture, 215, 85, BLUE);
        assert_pixel(picture, 10, 190, BLUE);
    }
    assert_pixel(read_png("out.png"), 0, 0, RED);
    assert_contains(succeeds(PAGE "--size 400x400 -o out.png").err, "--size 40x20");
}

TEST(a_pdf_holds_it_once_for_all_levels) {
    write_inputs(ROOMS);
    succeeds(PAGE "--zoom 0-2 -o out.pdf");
    ck_assert_str_eq(succeeds("grep -ac '/Subtype /Image' out.pdf").out, "1\n");
}

TEST(it_is_right_at_a_deep_level_and_in_tiles) {
    write_inputs("name,x,y\nHall,200,200\n");
    succeeds(PAGE "--zoom 22 --center 100,50 -o 'deep{z}.png'");
    assert_pixel(read_png("deep22.png"), 200, 100, RED);
    succeeds("trellismap tiles in.csv --underlay plan.png --projection page --zoom 1 -o set");
    assert_pixel(read_png("set/1/0/0.png"), 128, 128, RED);
    assert_pixel(read_png("set/1/1/0.png"), 128, 128, BLUE);
}

TEST(a_world_file_places_and_turns_it) {
    write_inputs(TOWNS);
    write_file("plan.pgw", "0.5\r\n0\r\n0\r\n-0.5\r\n10.25\r\n29.75\r\n");
    succeeds(MAP "--basemap 'world|stroke=none|fill=white' --sea-color white");
    Image picture = read_png("out.png");
    assert_pixel(picture, 100, 100, RED);
    assert_pixel(picture, 98, 100, WHITE);
    assert_pixel(picture, 299, 199, BLUE);
    assert_pixel(picture, 299, 201, WHITE);
    write_file("plan.pgw", "0\n0.5\n0.5\n0\n10.25\n10.25\n");
    succeeds(MAP);
    assert_pixel(read_png("out.png"), 120, 280, RED);
    assert_pixel(read_png("out.png"), 120, 120, BLUE);
}

SEEDED_TEST(mercator_is_in_metres_as_in_a_gis, 2) {
    write_inputs("name,lon,lat\nA,9.9,49.9\nB,10.1,50.1\n");
    /* The red quarter ends at 10 E, 50 N. */
    write_file("plan.wld", "1000\n0\n0\n-1000\n1093694.9\n6455775.8\n");
    succeeds(RENDER "--projection %s --size 400x400 --center 10,50 -o out.png",
             _i ? "mercator" : "EPSG:3857");
    Image picture = read_png("out.png");
    assert_pixel(picture, 190, 190, RED);
    assert_pixel(picture, 210, 190, BLUE);
    assert_pixel(picture, 190, 210, BLUE);
}

TEST(what_cannot_be_placed_is_explained) {
    write_inputs(TOWNS);
    assert_contains(fails(MAP).err, "no world file");
    assert_contains(fails(RENDER "-o out.png").err, "--projection");
    write_file("plan.pgw", "1\n0\nzero\n-1\n0\n0\n");
    assert_contains(fails(MAP).err, "plan.pgw:3");
    write_file("plan.pgw", "0\n0\n0\n0\n0\n0\n");
    assert_contains(fails(MAP).err, "no area");
    write_file("plan.pgw", "30\n0\n0\n-30\n440735\n3751305\n");
    assert_contains(fails(MAP).err, "cannot be seen");
    write_file("plan.pgw", "1e308\n0\n0\n-1e-300\n0\n20\n");
    assert_contains(fails(MAP).err, "cannot be seen");
    assert_contains(fails(MAP "-o plan.png").err, "is an input");
    write_file("plan.png", "GIF89a");
    assert_contains(fails(MAP).err, "PNG");
}

/* How the picture is drawn, how it is used, and the system that a refusal names. */
static const char *const SYSTEMS[][3] = {
    {"EPSG:3395", "mercator", "World Mercator"},
    {"mercator", "EPSG:3395", "the picture is in"},
    {"EPSG:32632", "EPSG:32633", "UTM zone 32N"},
    {"mercator", "EPSG:3857", NULL},
    {"EPSG:4326", "equirectangular", NULL},
    {"EPSG:25832", "+proj=utm +zone=32 +datum=WGS84", NULL},
};

SEEDED_TEST(a_picture_must_be_in_the_maps_system_by_any_name, G_N_ELEMENTS(SYSTEMS)) {
    write_file("in.csv", "name,lon,lat\nA,5,45\nB,19,55\n");
    succeeds("trellismap render in.csv --projection %s --world-file -o plan.png", SYSTEMS[_i][0]);
    for (int by_gdal = 0; by_gdal < 2; by_gdal++) {
        if (by_gdal)
            succeeds("gdalinfo -stats plan.png");
        const char *command = text_of(RENDER "--projection '%s' -o out.png", SYSTEMS[_i][1]);
        if (SYSTEMS[_i][2])
            assert_contains(fails("%s", command).err, SYSTEMS[_i][2]);
        else
            ck_assert_ptr_null(strstr(succeeds("%s", command).err, "warning"));
    }
}

static void append_number(GByteArray *bytes, uint32_t number) {
    g_byte_array_append(bytes, (const uint8_t *)&(uint32_t){GUINT32_TO_BE(number)}, 4);
}

/* Its data is `start`, and then `zeros` bytes, packed. */
static void append_chunk(GByteArray *png, const char *type, const void *start, guint start_size,
                         size_t zeros) {
    struct libdeflate_compressor *compressor = libdeflate_alloc_compressor(6);
    size_t room = zeros + 100;
    uint8_t *raw = keep(g_malloc0(zeros), g_free), *packed = keep(g_malloc(room), g_free);
    size_t size = zeros ? libdeflate_zlib_compress(compressor, raw, zeros, packed, room) : 0;
    libdeflate_free_compressor(compressor);
    append_number(png, start_size + size);
    guint from = png->len;
    g_byte_array_append(png, (const uint8_t *)type, 4);
    g_byte_array_append(png, start, start_size);
    g_byte_array_append(png, packed, size);
    append_number(png, libdeflate_crc32(0, png->data + from, png->len - from));
}

/* One bit a pixel, with comments that unpack to 7 MB each. */
static void write_blank_png(const char *path, uint32_t width, uint32_t height, int comments) {
    g_autoptr(GByteArray) png = g_byte_array_new(), comment = g_byte_array_new();
    g_byte_array_append(png, (const uint8_t *)"\x89PNG\r\n\x1A\n", 8);
    append_chunk(
        png, "IHDR",
        (uint32_t[]){GUINT32_TO_BE(width), GUINT32_TO_BE(height), GUINT32_TO_BE(1 << 24), 0}, 13,
        0);
    append_chunk(comment, "zTXt", "Comment\0", 9, 7000000);
    while (comments--)
        g_byte_array_append(png, comment->data, comment->len);
    append_chunk(png, "IDAT", "", 0, (size_t)(1 + (width + 7) / 8) * height);
    append_chunk(png, "IEND", "", 0, 0);
    write_bytes(path, png->data, png->len);
}

TEST(a_small_file_of_too_many_pixels_is_refused) {
    write_inputs(ROOMS);
    write_blank_png("plan.png", 16000, 16000, 0);
    assert_contains(fails(PAGE "-o out.png").err, "250 million");
    assert_contains(fails("trellismap diff plan.png plan.png").err, "250 million");
    write_blank_png("wide.png", 16000, 1, 0);
    write_blank_png("tall.png", 1, 16000, 0);
    assert_contains(fails("trellismap diff wide.png tall.png -o out.png").err, "250 million");
}

TEST(the_comments_in_a_png_are_not_unpacked) {
    struct rusage usage[2];
    for (int i = 0; i < 2; i++) {
        write_blank_png("plan.png", 8, 8, 100 * i);
        succeeds("trellismap diff plan.png plan.png");
        getrusage(RUSAGE_CHILDREN, &usage[i]);
    }
    ck_assert_int_lt(usage[1].ru_maxrss, 3 * usage[0].ru_maxrss);
}
