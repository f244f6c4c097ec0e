#include "compare/pixels.h"

#include <errno.h>
#include <glib.h>
#include <stdio.h>
#include <stdlib.h>

#include "draw/png.h"

/* Ink that went, ink that came, and where only one picture reaches. */
#define GONE 0xFFD55E00
#define CAME 0xFF0072B2
#define UNSHARED 0xFFCC79A7

bool is_png_file(const char *path) {
    char start[4] = {0};
    FILE *file = g_file_test(path, G_FILE_TEST_IS_REGULAR) ? fopen(path, "rb") : NULL;
    bool png = file && fread(start, 1, sizeof start, file) == sizeof start &&
               memcmp(start, "\x89PNG", sizeof start) == 0;
    if (file)
        fclose(file);
    return png;
}

/* As ARGB32, whatever the file's depth. */
static cairo_surface_t *read_png(const char *path, Error *error) {
    /* Cairo leaks its rows when it meets damage halfway through. */
    g_autoptr(GMappedFile) file = is_png_file(path) ? g_mapped_file_new(path, FALSE, NULL) : NULL;
    if (file && !png_is_intact(g_mapped_file_get_contents(file), g_mapped_file_get_length(file))) {
        fail_input(error, path, 0, "the PNG is damaged or cut short");
        return NULL;
    }
    cairo_surface_t *read = cairo_image_surface_create_from_png(path);
    cairo_surface_t *image =
        cairo_image_surface_create(CAIRO_FORMAT_ARGB32, cairo_image_surface_get_width(read),
                                   cairo_image_surface_get_height(read));
    cairo_t *cr = cairo_create(image);
    cairo_set_source_surface(cr, read, 0, 0);
    cairo_paint(cr);
    cairo_status_t status = cairo_status(cr);
    cairo_destroy(cr);
    cairo_surface_destroy(read);
    if (status == CAIRO_STATUS_SUCCESS) {
        cairo_surface_flush(image);
        return image;
    }
    cairo_surface_destroy(image);
    fail_input(error, path, 0, "%s",
               status == CAIRO_STATUS_FILE_NOT_FOUND
                   ? g_strerror(ENOENT)
                   : "cannot be read as a PNG: it is damaged or too large");
    return NULL;
}

static const uint32_t *row_of(cairo_surface_t *image, int y) {
    return (const void *)(cairo_image_surface_get_data(image) +
                          (ptrdiff_t)y * cairo_image_surface_get_stride(image));
}

static bool is_beyond(uint32_t a, uint32_t b, int tolerance) {
    for (int shift = 0; a != b && shift < 32; shift += 8)
        if (abs((int)(a >> shift & 0xFF) - (int)(b >> shift & 0xFF)) > tolerance)
            return true;
    return false;
}

/* On white paper, from 0 to 255. */
static uint32_t lightness(uint32_t pixel) {
    return ((pixel >> 16 & 0xFF) + 2 * (pixel >> 8 & 0xFF) + (pixel & 0xFF)) / 4 + 255 -
           (pixel >> 24);
}

/* `shown` may be NULL. */
static uint64_t compare_row(cairo_surface_t *const *images, const PixelDifference *sizes, int y,
                            int tolerance, uint32_t *shown) {
    int widths[2] = {y < sizes->heights[0] ? sizes->widths[0] : 0,
                     y < sizes->heights[1] ? sizes->widths[1] : 0};
    int shared = MIN(widths[0], widths[1]), reached = MAX(widths[0], widths[1]);
    uint64_t differing = (uint64_t)(reached - shared);
    const uint32_t *old = shared ? row_of(images[0], y) : NULL,
                   *new = shared ? row_of(images[1], y) : NULL;
    for (int x = 0; x < shared; x++) {
        bool differs = is_beyond(old[x], new[x], tolerance);
        differing += differs;
        if (shown)
            shown[x] = !differs ? 0xFF000000 | (204 + lightness(new[x]) / 5) * 0x010101
                       : lightness(old[x]) < lightness(new[x]) ? GONE
                                                               : CAME;
    }
    for (int x = shared; shown && x < MAX(sizes->widths[0], sizes->widths[1]); x++)
        shown[x] = x < reached ? UNSHARED : 0xFFFFFFFF;
    return differing;
}

static bool compare_images(cairo_surface_t *const *images, int tolerance, bool with_picture,
                           PixelDifference *difference) {
    for (int i = 0; i < 2; i++) {
        difference->widths[i] = cairo_image_surface_get_width(images[i]);
        difference->heights[i] = cairo_image_surface_get_height(images[i]);
    }
    Canvas canvas = {.width = MAX(difference->widths[0], difference->widths[1]),
                     .height = MAX(difference->heights[0], difference->heights[1])};
    canvas.pixels =
        with_picture ? malloc((size_t)canvas.width * (size_t)canvas.height * sizeof *canvas.pixels)
                     : NULL;
    if (with_picture && !canvas.pixels)
        return false;
    for (int y = 0; y < canvas.height; y++)
        difference->differing +=
            compare_row(images, difference, y, tolerance,
                        with_picture ? canvas.pixels + (size_t)y * (size_t)canvas.width : NULL);
    PngEncoder encoder = {0};
    if (with_picture)
        png_encode_whole(&encoder, &canvas, true, &difference->picture);
    png_encoder_free(&encoder);
    free(canvas.pixels);
    return !difference->picture.failed;
}

bool pixels_compare(const char *old_path, const char *new_path, int tolerance, bool with_picture,
                    PixelDifference *difference, Error *error) {
    *difference = (PixelDifference){0};
    cairo_surface_t *images[2] = {read_png(old_path, error)};
    images[1] = images[0] ? read_png(new_path, error) : NULL;
    bool compared = images[1] && (compare_images(images, tolerance, with_picture, difference) ||
                                  fail_memory(error));
    cairo_surface_destroy(images[0]);
    cairo_surface_destroy(images[1]);
    return compared;
}
