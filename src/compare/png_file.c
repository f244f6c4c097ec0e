#include "compare/png_file.h"

#include <glib.h>
#include <stdio.h>

#include "base/portable.h"
#include "draw/png.h"
#include "input/limits.h"
#include "input/source.h"

#define MAGIC "\x89PNG"

/* Offsets into the header chunk, which comes first. */
enum { TYPE_AT = 12, WIDTH_AT = 16, HEIGHT_AT = 20, DEPTH_AT = 24 };

/* In bytes: the file's signature; a chunk's length; and that with its type and checksum. */
enum { SIGNATURE = 8, LENGTH = 4, FRAMING = 12 };

bool is_png_file(const char *path) {
    char start[sizeof MAGIC] = {0};
    FILE *file = g_file_test(path, G_FILE_TEST_IS_REGULAR) ? open_stream_for_reading(path) : NULL;
    bool png = file && fread(start, 1, strlen(MAGIC), file) && g_str_equal(start, MAGIC);
    if (file)
        (void)fclose(file);
    return png;
}

static uint32_t number_at(Span png, size_t offset) {
    uint32_t number;
    memcpy(&number, png.bytes + offset, sizeof number);
    return GUINT32_FROM_BE(number);
}

/* Every release gives the two bytes of the zlib header an IDAT chunk of their own. */
bool is_our_png(Span png) {
    if (!span_starts_with(png, MAGIC))
        return false;
    for (size_t at = SIGNATURE; at + FRAMING <= png.size;
         at += (size_t)number_at(png, at) + FRAMING) {
        Span chunk = span_after(png, at + LENGTH);
        if (span_starts_with(chunk, "IDAT"))
            return number_at(png, at) == 2 && span_starts_with(chunk, "IDAT\x78\x01");
    }
    return false;
}

bool pngs_match_in_size(Span png, Span other) {
    return MIN(png.size, other.size) >= DEPTH_AT &&
           memcmp(png.bytes + WIDTH_AT, other.bytes + WIDTH_AT, DEPTH_AT - WIDTH_AT) == 0;
}

/* Cairo allocates whatever the header declares, and leaks it if it then meets damage. */
static bool check_before_decoding(Span png, const char *path, PngPurpose purpose, Error *error) {
    if (!span_starts_with(png, MAGIC))
        return fail_input(error, path, 0, "cannot be read as a PNG: %s",
                          png.size ? "it does not start like one" : "it is empty");
    if (!png_is_intact(png.bytes, png.size) || png.size <= DEPTH_AT ||
        !span_starts_with(span_after(png, TYPE_AT), "IHDR"))
        return fail_input(error, path, 0, "the PNG is damaged or cut short");
    uint32_t width = number_at(png, WIDTH_AT), height = number_at(png, HEIGHT_AT);
    double least_bytes = (double)width * height * MAX((uint8_t)png.bytes[DEPTH_AT], 1) / 8;
    if (least_bytes > MAX_DEFLATE_RATIO * (double)png.size)
        return fail_input(error, path, 0,
                          "the PNG is damaged: it is too short for the %ux%u pixels it declares",
                          width, height);
    return (MAX(width, height) <= PNG_LONGEST_SIDE &&
            ((double)width * height <= MOST_MEGAPIXELS * 1e6 ||
             (purpose == PNG_TO_COMPARE && is_our_png(png)))) ||
           fail_input(error, path, 0,
                      "the PNG is %ux%u, and the limit is %d pixels a side and %d million in all",
                      width, height, PNG_LONGEST_SIDE, MOST_MEGAPIXELS);
}

/* Keeps the chunks that give pixels, and returns the new size. Cairo has no use for the others,
 * but its reader would unpack their texts to a thousand times the size. The file must be intact. */
static size_t drop_metadata(char *bytes, size_t size) {
    size_t kept = SIGNATURE;
    bool ended = false;
    for (size_t at = SIGNATURE, length; !ended; at += length) {
        length = (size_t)number_at((Span){bytes, size}, at) + FRAMING;
        Span type = {bytes + at + LENGTH, 4};
        ended = span_starts_with(type, "IEND");
        if (g_ascii_isupper(*type.bytes) || span_starts_with(type, "tRNS")) {
            memmove(bytes + kept, bytes + at, length);
            kept += length;
        }
    }
    return kept;
}

static cairo_status_t take_bytes(void *context, unsigned char *bytes, unsigned size) {
    Span *rest = context;
    if (size > rest->size)
        return CAIRO_STATUS_READ_ERROR;
    memcpy(bytes, rest->bytes, size);
    *rest = span_after(*rest, size);
    return CAIRO_STATUS_SUCCESS;
}

static cairo_surface_t *decode(Span png, const char *path, Error *error) {
    cairo_surface_t *read = cairo_image_surface_create_from_png_stream(take_bytes, &png);
    /* Cairo's reader makes the spare byte of RGB24 an opaque alpha, so neither needs a copy. */
    cairo_format_t format = cairo_image_surface_get_format(read);
    if (!cairo_surface_status(read) &&
        (format == CAIRO_FORMAT_ARGB32 || format == CAIRO_FORMAT_RGB24))
        return read;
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
    /* Cairo gives one status for both. */
    fail_input(error, path, 0, "the PNG is damaged, or too large for the memory");
    return NULL;
}

cairo_surface_t *png_file_read(const char *path, PngPurpose purpose, Error *error) {
    Buffer file = {0};
    bool read = read_whole_file(path, MAX_WHOLE_MEGABYTES, &file, error);
    cairo_surface_t *image = NULL;
    if (read && check_before_decoding((Span){file.bytes, file.size}, path, purpose, error))
        image = decode((Span){file.bytes, drop_metadata(file.bytes, file.size)}, path, error);
    buffer_free(&file);
    return image;
}
