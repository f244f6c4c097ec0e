#include "compare/pixels.h"

#include <glib.h>
#include <stdlib.h>

#include "base/run_context.h"
#include "compare/antialiasing.h"
#include "draw/png.h"

/* The colours of the difference picture, as ARGB. */
#define DARKER_IN_OLD 0xFFD55E00
#define DARKER_IN_NEW 0xFF0072B2
#define IN_ONE_ONLY 0xFFCC79A7

/* On white paper, from 0 to 255. */
static uint32_t lightness(uint32_t pixel) {
    return ((pixel >> 16 & 0xFF) + 2 * (pixel >> 8 & 0xFF) + (pixel & 0xFF)) / 4 + 255 -
           (pixel >> 24);
}

/* `shown` may be NULL. */
static void compare_row(cairo_surface_t *const *images, PixelDifference *found, int y,
                        int tolerance, uint32_t *shown) {
    int widths[2] = {y < found->heights[0] ? found->widths[0] : 0,
                     y < found->heights[1] ? found->widths[1] : 0};
    int shared = MIN(widths[0], widths[1]), reached = MAX(widths[0], widths[1]);
    found->differing += (uint64_t)(reached - shared);
    const uint32_t *old = shared ? image_row(images[0], y) : NULL,
                   *new = shared ? image_row(images[1], y) : NULL;
    for (int x = 0; x < shared; x++) {
        bool changed = old[x] != new[x] && pixel_distance(old[x], new[x]) > tolerance;
        bool excused = changed && tolerance == EXCUSE_ANTIALIASING && is_antialiasing(images, x, y);
        bool differs = changed && !excused;
        found->differing += differs;
        found->excused += excused;
        if (shown)
            shown[x] = !differs ? 0xFF000000 | (204 + lightness(new[x]) / 5) * 0x010101
                       : lightness(old[x]) < lightness(new[x]) ? DARKER_IN_OLD
                                                               : DARKER_IN_NEW;
    }
    for (int x = shared; shown && x < MAX(found->widths[0], found->widths[1]); x++)
        shown[x] = x < reached ? IN_ONE_ONLY : 0xFFFFFFFF;
}

/* The canvas has no pixels if no picture is wanted. */
static void compare_rows(cairo_surface_t *const *images, PixelDifference *found, int tolerance,
                         const PixelGrid *canvas) {
    found->differing = found->excused = 0;
    for (int y = 0; y < canvas->height && !is_cancelled(); y++)
        compare_row(images, found, y, tolerance,
                    canvas->pixels ? canvas->pixels + (size_t)y * (size_t)canvas->width : NULL);
}

static bool compare_images(cairo_surface_t *const *images, int tolerance, bool with_picture,
                           PixelDifference *difference) {
    for (int i = 0; i < 2; i++) {
        difference->widths[i] = cairo_image_surface_get_width(images[i]);
        difference->heights[i] = cairo_image_surface_get_height(images[i]);
    }
    PixelGrid canvas = {.width = MAX(difference->widths[0], difference->widths[1]),
                        .height = MAX(difference->heights[0], difference->heights[1])};
    canvas.pixels =
        with_picture ? malloc((size_t)canvas.width * (size_t)canvas.height * sizeof *canvas.pixels)
                     : NULL;
    if (with_picture && !canvas.pixels)
        return false;
    compare_rows(images, difference, tolerance, &canvas);
    if (difference->excused > most_antialiased_pixels(canvas.width, canvas.height))
        compare_rows(images, difference, 0, &canvas);
    PngEncoder encoder = {0};
    if (with_picture && !is_cancelled())
        png_encode_whole(&encoder, &canvas, true, &difference->picture);
    png_encoder_free(&encoder);
    free(canvas.pixels);
    return !difference->picture.failed;
}

/* A wide picture and a tall one are compared on a canvas far larger than either. */
static bool check_canvas(cairo_surface_t *const *images, const char *path, Error *error) {
    int width =
        MAX(cairo_image_surface_get_width(images[0]), cairo_image_surface_get_width(images[1]));
    int height =
        MAX(cairo_image_surface_get_height(images[0]), cairo_image_surface_get_height(images[1]));
    double own = (double)cairo_image_surface_get_width(images[0]) *
                 cairo_image_surface_get_height(images[0]);
    return (double)width * height <= MOST_MEGAPIXELS * 1e6 + own ||
           fail_input(error, path, 0,
                      "a picture of the difference would be %dx%d, and the limit is %d million "
                      "pixels more than the old one has",
                      width, height, MOST_MEGAPIXELS);
}

bool pixels_compare(const char *old_path, const char *new_path, int tolerance, bool with_picture,
                    PixelDifference *difference, Error *error) {
    *difference = (PixelDifference){0};
    cairo_surface_t *images[2] = {png_file_read(old_path, PNG_TO_COMPARE, error)};
    images[1] = images[0] && check_not_cancelled(error)
                    ? png_file_read(new_path, PNG_TO_COMPARE, error)
                    : NULL;
    bool compared =
        images[1] && (!with_picture || check_canvas(images, new_path, error)) &&
        (compare_images(images, tolerance, with_picture, difference) || fail_memory(error));
    cairo_surface_destroy(images[0]);
    cairo_surface_destroy(images[1]);
    return compared && check_not_cancelled(error);
}

char *pixels_describe_size(const PixelDifference *difference) {
    return g_strdup_printf("the size changed from %dx%d to %dx%d", difference->widths[0],
                           difference->heights[0], difference->widths[1], difference->heights[1]);
}

char *pixels_describe_count(const PixelDifference *difference) {
    return g_strdup_printf("%" G_GUINT64_FORMAT " pixel%s", difference->differing,
                           difference->differing == 1 ? " differs" : "s differ");
}
