#include "draw/deflate_join.h"

#include <libdeflate.h>
#include <zlib.h>

#include "support/support.h"

/* Noise, runs and far repeats in any mix, which call for every kind of block and codeword. */
static void append_sample(Buffer *plain) {
    size_t end = plain->size + (random_below(4) ? random_below(40) : random_below(200000));
    uint32_t noise = random_below(101), alphabet = 1 + random_below(256);
    while (plain->size < end) {
        size_t distance = 1 + random_below(1U << random_below(16));
        bool repeats = random_below(100) >= noise && distance <= plain->size;
        for (uint32_t left = repeats ? 3 + random_below(1U << random_below(10)) : 1; left; left--) {
            uint8_t byte = repeats
                               ? (uint8_t)plain->bytes[plain->size - distance]
                               : (uint8_t)(random_below(alphabet) >> random_below(noise / 16 + 1));
            buffer_push(plain, byte);
        }
    }
}

static void append_compressed(Buffer *packed, const char *bytes, size_t size) {
    struct libdeflate_compressor *compressor = libdeflate_alloc_compressor((int)random_below(7));
    size_t room = libdeflate_deflate_compress_bound(compressor, size);
    ck_assert(buffer_reserve(packed, room));
    packed->size +=
        libdeflate_deflate_compress(compressor, bytes, size, packed->bytes + packed->size, room);
    libdeflate_free_compressor(compressor);
}

SEEDED_TEST(joined_streams_inflate_to_all_of_their_bytes, 20) {
    enum { STREAMS = 16 };
    seed_random((uint64_t)_i);
    Buffer plain = {0}, packed = {0};
    ck_assert(buffer_reserve(&plain, 1));
    for (int stream = 1; stream <= STREAMS; stream++) {
        size_t plain_start = plain.size, packed_start = packed.size;
        append_sample(&plain);
        append_compressed(&packed, plain.bytes + plain_start, plain.size - plain_start);
        if (stream < STREAMS)
            deflate_leave_open(&packed, packed_start);
    }
    Bytef *inflated = keep(g_malloc(plain.size + 1), g_free);
    z_stream reader = {.next_in = (Bytef *)packed.bytes,
                       .avail_in = (uInt)packed.size,
                       .next_out = inflated,
                       .avail_out = (uInt)plain.size + 1};
    ck_assert_int_eq(inflateInit2(&reader, -MAX_WBITS), Z_OK);
    ck_assert_int_eq(inflate(&reader, Z_FINISH), Z_STREAM_END);
    ck_assert_uint_eq(reader.avail_in, 0);
    ck_assert_uint_eq(reader.total_out, plain.size);
    ck_assert(memcmp(inflated, plain.bytes, plain.size) == 0);
    inflateEnd(&reader);
    buffer_free(&plain);
    buffer_free(&packed);
}
