/* Reads any bytes as a PNG, as they are and with their checksums fixed, and takes them as the
 * pixels of one to write and read back. */
#include "draw/png.h"

#include <libdeflate.h>
#include <sanitizer/lsan_interface.h>

#include "compare/pixels.h"
#include "fuzz/fuzz.h"

enum { SIGNATURE = 8, FRAMING = 12, WIDEST = 16 };

static void fix_checksums(uint8_t *png, size_t size) {
    for (size_t at = SIGNATURE; at + FRAMING <= size;) {
        uint32_t number;
        memcpy(&number, png + at, sizeof number);
        size_t length = GUINT32_FROM_BE(number);
        if (length > size - at - FRAMING)
            return;
        number = GUINT32_TO_BE(libdeflate_crc32(0, png + at + 4, length + 4));
        memcpy(png + at + 8 + length, &number, sizeof number);
        at += length + FRAMING;
    }
}

static void check_against_itself(Span png) {
    const char *path = fuzz_file(0, png);
    PixelDifference difference;
    Error error = {0};
    /* Cairo leaks when a file with good checksums turns out to be damaged. */
    __lsan_disable();
    bool compared = pixels_compare(path, path, 0, false, &difference, &error);
    __lsan_enable();
    if (compared)
        g_assert(!difference.differing && png_is_intact(png.bytes, png.size));
    else
        fuzz_check_error(&error, path);
}

static void check_round_trip(const uint8_t *bytes, size_t size) {
    size_t count = size / sizeof(uint32_t), width = 1 + size % WIDEST;
    if (count < width)
        return;
    g_autofree uint32_t *pixels = g_memdup2(bytes, size);
    for (size_t i = 0; i < count; i++)
        pixels[i] |= 0xFF000000;
    PngEncoder encoder = {0};
    Buffer png = {0};
    PixelGrid canvas = {.pixels = pixels, .width = (int)width, .height = (int)(count / width)};
    png_encode_whole(&encoder, &canvas, bytes[0] & 1, &png);
    Error error;
    cairo_surface_t *image =
        png_file_read(fuzz_file(1, (Span){png.bytes, png.size}), PNG_TO_DRAW, &error);
    g_assert(image && memcmp(cairo_image_surface_get_data(image), pixels,
                             count / width * width * sizeof *pixels) == 0);
    size_t place = pixels[0] % png.size;
    g_assert(!png_is_intact(png.bytes, place));
    png.bytes[place] ^= 1;
    g_assert(place < SIGNATURE || !png_is_intact(png.bytes, png.size));
    cairo_surface_destroy(image);
    png_encoder_free(&encoder);
    buffer_free(&png);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    check_against_itself((Span){(const char *)bytes, size});
    g_autofree uint8_t *fixed = g_memdup2(bytes, size);
    fix_checksums(fixed, size);
    check_against_itself((Span){(const char *)fixed, size});
    check_round_trip(bytes, size);
    return 0;
}
