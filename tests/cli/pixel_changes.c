/* Which changes to a picture diff and regress find, and which they excuse. */
#include <cairo.h>

#include "cli/command.h"
#include "cli/image.h"

#define PLACES                                                                                     \
    "name,lon,lat,kind,people\nQuito,-78,0,a,9\nOslo,10,60,b,4\nPerth,116,-32,a,6\n"               \
    "Bergen,5,60,b,2\nMalmo,13,56,a,1\nRiga,24,57,b,1\n,30,5,a,1\n"
#define CHART "projection = none\nx = lon\ny = lat\n"
#define AREA "input = area.txt\n"
#define MAP "basemap = world\ngraticule = true\n"

/* Each option of the look, a figure that shows it, and two values that are as close as can be. With
 * no first value, the option is added. */
static const struct {
    const char *option, *figure, *before, *after;
} LOOKS[] = {
    {"title", CHART, "Towns", "Towns."},
    {"title-size", CHART "title = Towns\n", "20", "20.2"},
    {"subtitle", CHART, "Towns", "Towns."},
    {"caption", CHART, "Towns", "Towns."},
    {"no-legend", CHART "color-by = kind\n", NULL, "true"},
    {"legend", CHART "color-by = kind\n", "top", "bottom"},
    {"legend-title", CHART "color-by = kind\n", "Kind", "Kind."},
    {"opacity", CHART, "0.5", "0.52"},
    {"theme", CHART, NULL, "dark"},
    {"background", CHART, "#ffffff", "#fffffe"},
    {"background", MAP, "#ffffff", "#fffffffe"},
    {"text-color", CHART, "#202020", "#202021"},
    {"halo-color", MAP, "#f0f0f0", "#f0f0f1"},
    {"point-color", CHART, "#808080", "#808081"},
    {"marker-color", CHART, "#808080", "#808081"},
    {"leader-color", CHART "corners = always\n", "#808080", "#808082"},
    {"axis-color", CHART, "#808080", "#808081"},
    {"grid-color", CHART, "#e0e0e0", "#e0e0e1"},
    {"land-color", MAP, "#e0e0e0", "#e0e1e0"},
    {"sea-color", MAP, "#c0d0e0", "#c0d1e0"},
    {"border-color", MAP, "#808080", "#808081"},
    {"fill", AREA, "#e0e0e0", "#e0e1e0"},
    {"stroke", AREA, "#808080", "#808084"},
    {"width", AREA, "1", "1.1"},
    {"palette", CHART "color-by = kind\n", "#800000,#008000", "#800000,#008001"},
    {"marker", CHART, NULL, "square"},
    {"corners", CHART, "never", "always"},
    {"dots", CHART, NULL, "none"},
    {"point-size", CHART, "2", "2.1"},
    {"marker-size", CHART, "3", "3.1"},
    {"max-marker-size", CHART "size-by = people\n", "10", "10.1"},
    {"halo", MAP, "1.5", "1.6"},
    {"padding", CHART, "1", "1.5"},
    {"no-grid", CHART, NULL, "true"},
    {"no-axes", CHART, NULL, "true"},
    {"graticule", "basemap = world\n", NULL, "true"},
    {"highlight", MAP, NULL, "Brazil"},
    {"font-size", CHART, "11", "11.1"},
};

static void write_job(const char *figure, const char *option, const char *value) {
    write_file("suite/places.txt", PLACES);
    write_file("suite/area.txt", "name,wkt\nField,\"POLYGON ((0 0, 4 0, 4 3, 0 0))\"\n");
    write_file("suite/a.ini", text_of("[render]\n%ssize = 400x300\n%s%s",
                                      g_str_equal(figure, AREA) ? "" : "input = places.txt\n",
                                      figure, value ? text_of("%s = %s\n", option, value) : ""));
}

SEEDED_TEST(a_change_to_any_option_of_the_look_fails, G_N_ELEMENTS(LOOKS)) {
    succeeds("mkdir suite");
    write_job(LOOKS[_i].figure, LOOKS[_i].option, LOOKS[_i].before);
    succeeds("trellismap regress suite --update");
    write_job(LOOKS[_i].figure, LOOKS[_i].option, LOOKS[_i].after);
    ShellResult run = shell("trellismap regress suite --allow 99");
    ck_assert_msg(run.status == 1, "%s: %.400s%.400s", LOOKS[_i].option, run.out, run.err);
    assert_contains(run.out, "pixels differ");
}

TEST(every_option_of_the_look_is_tried) {
    const char *help = strstr(succeeds("trellismap render --help-all").out, "\nLook");
    ck_assert_ptr_nonnull(help);
    const char *end = strstr(help, "\n\n");
    int options = 0;
    for (const char *at = help; (at = strstr(at + 1, "  --")) && at < end; options++) {
        const char *name = text_of("%.*s", (int)strcspn(at + 4, " \n"), at + 4);
        bool tried = false;
        for (size_t i = 0; i < G_N_ELEMENTS(LOOKS); i++)
            tried |= g_str_equal(name, LOOKS[i].option);
        ck_assert_msg(tried, "add --%s to LOOKS", name);
    }
    ck_assert_int_gt(options, 20);
}

typedef struct {
    Image image;
    uint32_t *pixels; /* the image's own */
} Copy;

static Copy copy_of_baseline(void) {
    succeeds("mkdir -p suite");
    write_job(CHART, NULL, NULL);
    succeeds("trellismap regress suite --update && cp suite/a.png drawn.png");
    Image image = read_png("drawn.png");
    size_t size = (size_t)image.width * (size_t)image.height * sizeof *image.pixels;
    uint32_t *pixels = keep(g_memdup2(image.pixels, size), g_free);
    image.pixels = pixels;
    return (Copy){image, pixels};
}

/* Moves each channel towards the middle of its range. */
static void shift_pixel(Copy copy, int x, int y, int amount) {
    uint32_t *pixel = &copy.pixels[y * copy.image.width + x];
    for (int shift = 0; shift < 24; shift += 8)
        *pixel += (uint32_t)((*pixel >> shift & 0xFF) < 128 ? amount : -amount) << shift;
}

static void save_as_baseline(Copy copy) {
    cairo_surface_t *surface = cairo_image_surface_create_for_data(
        (unsigned char *)copy.pixels, CAIRO_FORMAT_ARGB32, copy.image.width, copy.image.height,
        copy.image.width * 4);
    ck_assert_int_eq(cairo_surface_write_to_png(surface, "suite/a.png"), CAIRO_STATUS_SUCCESS);
    cairo_surface_destroy(surface);
}

static void assert_status(int status, const char *options) {
    ck_assert_int_eq(shell("trellismap diff drawn.png suite/a.png %s", options).status, status);
    ck_assert_int_eq(shell("trellismap regress suite %s", options).status, status);
}

/* Partly covered: well between its neighbours to the left and right. */
static bool is_edge(Image image, int x, int y) {
    int left = pixel_at(image, x - 1, y).red, right = pixel_at(image, x + 1, y).red;
    int own = pixel_at(image, x, y).red;
    return own > MIN(left, right) + 45 && own < MAX(left, right) - 45;
}

static void shift_edge_pixels(Copy copy, int count, int amount) {
    Image drawn = read_png("drawn.png");
    while (count) {
        int x = 1 + (int)random_below((uint32_t)drawn.width - 2);
        int y = (int)random_below((uint32_t)drawn.height), at = y * drawn.width + x;
        if (is_edge(drawn, x, y) && copy.pixels[at] == drawn.pixels[at]) {
            shift_pixel(copy, x, y, amount);
            count--;
        }
    }
    save_as_baseline(copy);
}

/* A model of Debian 13's libraries, which differ from 12's in three edge pixels by up to 45. */
SEEDED_TEST(a_few_antialiased_pixels_are_excused, 4) {
    seed_random((uint64_t)_i);
    shift_edge_pixels(copy_of_baseline(), 3, 45);
    assert_status(0, "");
    assert_status(0, "--pixel-tolerance 45");
    assert_status(1, "--pixel-tolerance 44");
    ck_assert_str_eq(shell("trellismap diff drawn.png suite/a.png --pixel-tolerance 0").out,
                     "3 pixels differ\n");
}

TEST(many_or_large_changes_at_edges_are_not) {
    shift_edge_pixels(copy_of_baseline(), 30, 1);
    assert_status(1, "");
    succeeds("rm -r suite");
    shift_edge_pixels(copy_of_baseline(), 1, 65);
    assert_status(1, "");
}

TEST(one_faint_pixel_in_a_flat_area_differs) {
    Copy copy = copy_of_baseline();
    shift_pixel(copy, 0, 0, 1);
    save_as_baseline(copy);
    assert_status(1, "");
    assert_status(0, "--allow-pixels 1");
    assert_status(0, "--pixel-tolerance 1");
}

TEST(a_faint_change_along_a_short_thin_line_differs) {
    enum { LENGTH = 5 };
    Copy copy = copy_of_baseline();
    for (int x = 0; x < LENGTH; x++)
        shift_pixel(copy, 2 + x, 2, 100);
    save_as_baseline(copy);
    succeeds("cp suite/a.png line.png");
    for (int x = 0; x < LENGTH; x++)
        shift_pixel(copy, 2 + x, 2, 1);
    save_as_baseline(copy);
    ck_assert_int_eq(shell("trellismap diff line.png suite/a.png").status, 1);
}
