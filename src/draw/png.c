#include "draw/png.h"

#include <libdeflate.h>
#include <math.h>
#include <stdlib.h>

enum { TRUECOLOUR = 2, TRUECOLOUR_WITH_ALPHA = 6, PERCEPTUAL_INTENT = 0 };

/* In bytes: a chunk's length, type and checksum. */
enum { CHUNK_FRAMING = 12 };

static void put_number(void *at, uint32_t number) {
    uint8_t bytes[] = {(uint8_t)(number >> 24), (uint8_t)(number >> 16), (uint8_t)(number >> 8),
                       (uint8_t)number};
    memcpy(at, bytes, sizeof bytes);
}

static size_t begin_chunk(Buffer *file, const char *type) {
    size_t start = file->size;
    buffer_extend(file, 4);
    buffer_append(file, type, 4);
    return start;
}

static void end_chunk(Buffer *file, size_t start) {
    if (!buffer_extend(file, 4) || file->failed)
        return;
    size_t length = file->size - start - CHUNK_FRAMING;
    put_number(file->bytes + start, (uint32_t)length);
    put_number(file->bytes + file->size - 4,
               libdeflate_crc32(0, file->bytes + start + 4, length + 4));
}

static void append_chunk(Buffer *file, const char *type, const void *data, size_t size) {
    size_t start = begin_chunk(file, type);
    buffer_append(file, data, size);
    end_chunk(file, start);
}

void png_append_start(Buffer *file, PngHeader header) {
    buffer_append_text(file, "\x89PNG\r\n\x1A\n");
    uint8_t description[13] = {[8] = 8, [9] = header.opaque ? TRUECOLOUR : TRUECOLOUR_WITH_ALPHA};
    put_number(description, (uint32_t)header.width);
    put_number(description + 4, (uint32_t)header.height);
    append_chunk(file, "IHDR", description, sizeof description);
    append_chunk(file, "sRGB", &(uint8_t){PERCEPTUAL_INTENT}, 1);
    if (header.dpi > 0) {
        uint8_t per_metre[9] = {[8] = 1};
        put_number(per_metre, (uint32_t)lrint(header.dpi / 0.0254));
        memcpy(per_metre + 4, per_metre, 4);
        append_chunk(file, "pHYs", per_metre, sizeof per_metre);
    }
    append_chunk(file, "IDAT", "\x78\x01", 2); /* the zlib header */
}

static uint8_t *pack_opaque_row(uint8_t *out, const uint32_t *pixels, int width) {
    for (int x = 0; x < width; x++, out += 3)
        put_number(out, pixels[x] << 8);
    return out;
}

static inline void pack_translucent_pixel(uint8_t *out, uint32_t pixel) {
    uint32_t alpha = pixel >> 24;
    put_number(out, pixel << 8 | alpha);
    if (alpha > 0 && alpha < 255)
        for (int channel = 0; channel < 3; channel++)
            out[channel] = (uint8_t)((out[channel] * 255U + alpha / 2) / alpha);
}

static uint8_t *pack_translucent_row(uint8_t *out, const uint32_t *pixels, int width) {
    enum { RUN = 8 };
    static const uint32_t CLEAR[RUN];
    /* Most of an overlay is clear. */
    memset(out, 0, (size_t)width * 4);
    if (memcmp(out, pixels, (size_t)width * 4) == 0)
        return out + (size_t)width * 4;
    for (int start = 0; start < width; start += RUN) {
        int end = start + RUN < width ? start + RUN : width;
        if (end - start == RUN && memcmp(pixels + start, CLEAR, sizeof CLEAR) == 0)
            continue;
        for (int x = start; x < end; x++)
            pack_translucent_pixel(out + (size_t)x * 4, pixels[x]);
    }
    return out + (size_t)width * 4;
}

static bool pack_rows(Buffer *rows, const PixelGrid *canvas, bool opaque) {
    size_t size = (1 + (size_t)canvas->width * (opaque ? 3 : 4)) * (size_t)canvas->height;
    rows->size = 0;
    uint8_t *out = buffer_extend(rows, size + 1); /* an opaque pixel is written as four bytes */
    if (!out)
        return false;
    rows->size = size;
    for (int y = 0; y < canvas->height; y++) {
        const uint32_t *pixels = canvas->pixels + (size_t)y * (size_t)canvas->width;
        *out++ = 0; /* no filter: flat colours repeat as they are */
        out = opaque ? pack_opaque_row(out, pixels, canvas->width)
                     : pack_translucent_row(out, pixels, canvas->width);
    }
    return true;
}

void png_encode_band(PngEncoder *encoder, const PixelGrid *canvas, PngHeader header, bool last,
                     PngBand *band) {
    Buffer *rows = &encoder->rows;
    if (!encoder->compressor)
        encoder->compressor = compressor_new();
    if (!encoder->compressor || !pack_rows(rows, canvas, header.opaque)) {
        band->chunk.failed = true;
        return;
    }
    band->raw_size = rows->size;
    band->checksum = libdeflate_adler32(1, rows->bytes, rows->size);
    size_t start = begin_chunk(&band->chunk, "IDAT");
    compress_piece(encoder->compressor, buffer_items(rows, uint8_t), rows->size, last,
                   &band->chunk);
    end_chunk(&band->chunk, start);
}

/* The Adler-32 of two pieces in a row. Each byte of the second adds the first's sum of bytes to the
 * sum of sums. */
static uint32_t adler32_joined(uint32_t first, uint32_t second, size_t second_size) {
    const uint64_t modulus = 65521;
    uint64_t carried = ((first & 0xFFFF) + modulus - 1) % modulus;
    uint64_t sum = carried + (second & 0xFFFF),
             sums = (first >> 16) + (second >> 16) + second_size % modulus * carried;
    return (uint32_t)(sums % modulus << 16 | sum % modulus);
}

void png_append_end(Buffer *file, const PngBand *bands, size_t count) {
    uint32_t checksum = 1;
    for (size_t i = 0; i < count; i++)
        checksum = adler32_joined(checksum, bands[i].checksum, bands[i].raw_size);
    uint8_t trailer[4];
    put_number(trailer, checksum);
    append_chunk(file, "IDAT", trailer, sizeof trailer);
    append_chunk(file, "IEND", "", 0);
}

void png_encoder_free(PngEncoder *encoder) {
    free(encoder->compressor);
    buffer_free(&encoder->rows);
}

void png_encode_whole(PngEncoder *encoder, const PixelGrid *canvas, bool opaque, Buffer *file) {
    PngHeader header = {canvas->width, canvas->height, opaque, 0};
    png_append_start(file, header);
    PngBand band = {.chunk = *file};
    png_encode_band(encoder, canvas, header, true, &band);
    *file = band.chunk;
    png_append_end(file, &band, 1);
}

bool png_is_intact(const void *file, size_t size) {
    enum { SIGNATURE = 8 };
    for (size_t at = SIGNATURE; at + CHUNK_FRAMING <= size;) {
        const uint8_t *chunk = (const uint8_t *)file + at;
        size_t length =
            (size_t)chunk[0] << 24 | (size_t)chunk[1] << 16 | (size_t)chunk[2] << 8 | chunk[3];
        if (length > size - at - CHUNK_FRAMING)
            return false;
        uint8_t checksum[4];
        put_number(checksum, libdeflate_crc32(0, chunk + 4, length + 4));
        if (memcmp(checksum, chunk + 8 + length, sizeof checksum) != 0)
            return false;
        if (memcmp(chunk + 4, "IEND", 4) == 0)
            return true;
        at += length + CHUNK_FRAMING;
    }
    return false;
}
