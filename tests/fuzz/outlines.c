/* Reads any bytes as a block of the bundled base map, and as all of its file but the checksum. */
#include <libdeflate.h>

#include "fuzz/tracing.h"
#include "view/outlines/world.h"

static void read_rings(OutlineBuilder *builder, Span bytes) {
    Error error = {0};
    if (world_decode_rings(builder, OUTLINE_AREA, bytes, "rings", &error))
        g_assert((uint8_t)bytes.bytes[bytes.size - 1] < 128); /* or a number is unfinished */
    else
        fuzz_check_error(&error, "rings");
}

/* Gives the index its right checksum, or few inputs would get past that. */
static void read_file(OutlineBuilder *builder, Span bytes) {
    enum { ENTRY_BYTES = 24 };
    uint32_t counts[2] = {0};
    memcpy(counts, bytes.bytes, MIN(bytes.size, sizeof counts));
    uint64_t index = sizeof counts + (uint64_t)GUINT32_FROM_LE(counts[0]) * ENTRY_BYTES +
                     GUINT32_FROM_LE(counts[1]);
    uint32_t checksum = GUINT32_TO_LE(libdeflate_crc32(0, bytes.bytes, MIN(index, bytes.size)));
    g_autofree char *whole = g_malloc(sizeof checksum + bytes.size);
    memcpy(whole, &checksum, sizeof checksum);
    memcpy(whole + sizeof checksum, bytes.bytes, bytes.size);

    WorldFile file = {.path = g_strdup("world")};
    Error error = {0};
    bool read = world_read_index(&file, (Span){whole, sizeof checksum + bytes.size}, &error);
    for (WorldPart part = 0; read && part < WORLD_PARTS; part++)
        read = world_read(&file, (WorldSelection){part, 0, &(CountrySet){{true, true}}, 0}, builder,
                          &error);
    for (unsigned feature = 0; read && feature < file.names->len; feature++) {
        g_autofree char *name = NULL, *short_name = NULL;
        world_feature_name(&file, feature, "de", &name, &short_name);
        g_assert(g_utf8_validate(name, -1, NULL) && g_utf8_validate(short_name, -1, NULL));
        g_strfreev(world_country_aliases(&file, feature));
    }
    if (!read)
        fuzz_check_error(&error, "world");
    world_close(&file);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    fuzz_tracing(bytes, size, read_rings);
    fuzz_tracing(bytes, size, read_file);
    return 0;
}
