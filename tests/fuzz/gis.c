/* Reads any bytes as a file of some kind, as a zip archive, and as what GDAL and Gnumeric print: a
 * list of layers and a workbook's layout. Neither program is run. */
#include "fuzz/fuzz.h"
#include "input/geo/ogr.h"
#include "input/limits.h"
#include "input/sheet/workbook.h"

static void check_archive(const Source *source, const GArray *members) {
    Error error = {0};
    uint64_t size = 0;
    if (!archive_check_size(source, members, "", MEGABYTES_AT_ANY_RATIO, &size, &error))
        return;
    Buffer bytes = {0};
    for (guint i = 0; i < members->len; i++) {
        g_assert(g_utf8_validate(g_array_index(members, Member, i).name, -1, NULL));
        if (!archive_unpack(source, &g_array_index(members, Member, i), &bytes, &error))
            fuzz_check_error(&error, source->name);
    }
    g_assert(bytes.size <= size);
    buffer_free(&bytes);
}

static void check_kind(const Source *source) {
    FileIdentity identity;
    Error error = {0};
    if (!identify_file(source, &identity, &error))
        fuzz_check_error(&error, source->name);
    if (identity.members)
        check_archive(source, identity.members);
    g_clear_pointer(&identity.members, g_array_unref);
}

static void check_choice(const Source *source, const GPtrArray *layers) {
    LayerChoice choice = {source->name, "layer", "--layer", source->bytes.size % 3 ? NULL : "Towns",
                          fuzz_reporter()};
    Error error = {0};
    const LayerHeading *chosen = layers_choose(layers, choice, &error);
    if (chosen)
        g_assert(chosen->merit > 0);
    else
        fuzz_check_error(&error, source->name);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    Source source = {.name = "in", .bytes = {(const char *)bytes, size}};
    check_kind(&source);

    g_autofree char *text = g_strndup(source.bytes.bytes, size);
    g_autoptr(GPtrArray) layers = ogr_layers_new();
    ogr_read_listing(layers, text, size % 2);
    check_choice(&source, layers);

    Workbook workbook = {.source = &source};
    Error error = {0};
    if (workbook_read_layout(&workbook, source.bytes, text, &error))
        check_choice(&source, workbook.sheets);
    workbook_free(&workbook);
    return 0;
}
