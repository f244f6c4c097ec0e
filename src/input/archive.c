#include "input/archive.h"

#include <zip.h>

#include "base/dynamic_library.h"
#include "input/file_kinds.h"
#include "input/limits.h"

#define ZIP_FUNCTIONS(X)                                                                           \
    X(zip_source_buffer_create)                                                                    \
    X(zip_source_free)                                                                             \
    X(zip_open_from_source)                                                                        \
    X(zip_discard) X(zip_stat_index) X(zip_fopen_index) X(zip_fread) X(zip_fclose)

typedef struct {
    ZIP_FUNCTIONS(FUNCTION_POINTER)
} Libzip;

static bool fail_as_damaged(const Source *source, Error *error) {
    return fail_input(error, source->name, 0,
                      "this zip archive or workbook is encrypted, damaged or cut off");
}

/* NULL on failure. */
static zip_t *open_archive(const Source *source, Libzip *libzip, Error *error) {
    if (!load_library(TMAP_ZIP_LIBRARY, FUNCTION_NAMES(ZIP_FUNCTIONS), libzip,
                      "a workbook, KMZ or zip archive needs libzip", error))
        return NULL;
    zip_source_t *bytes =
        libzip->zip_source_buffer_create(source->bytes.bytes, source->bytes.size, 0, NULL);
    zip_t *archive = bytes ? libzip->zip_open_from_source(bytes, ZIP_RDONLY, NULL) : NULL;
    if (!archive) {
        libzip->zip_source_free(bytes);
        fail_as_damaged(source, error);
    }
    return archive;
}

static void clear_member(void *member) {
    g_free(((Member *)member)->name);
}

GArray *archive_list(const Source *source, Error *error) {
    Libzip libzip;
    zip_t *archive = open_archive(source, &libzip, error);
    if (!archive)
        return NULL;
    GArray *members = g_array_new(FALSE, FALSE, sizeof(Member));
    g_array_set_clear_func(members, clear_member);
    zip_stat_t entry;
    for (uint64_t i = 0; libzip.zip_stat_index(archive, i, ZIP_FL_ENC_STRICT, &entry) == 0; i++) {
        const char *name = entry.name + (g_str_has_prefix(entry.name, "./") ? 2 : 0);
        if (g_str_has_prefix(name, "__MACOSX/"))
            continue;
        Member member = {g_strdelimit(g_utf8_make_valid(name, -1), "\\", '/'), i, entry.comp_size,
                         entry.size};
        g_array_append_val(members, member);
    }
    libzip.zip_discard(archive);
    return members;
}

bool archive_check_size(const Source *source, const GArray *members, const char *ending,
                        int megabytes, uint64_t *unpacked, Error *error) {
    uint64_t packed = 0, most = (uint64_t)megabytes << 20;
    *unpacked = 0;
    for (guint i = 0; i < members->len; i++) {
        const Member *member = &g_array_index(members, Member, i);
        if (!has_ending(member->name, ending))
            continue;
        packed += MIN(member->packed, source->bytes.size);
        *unpacked += MIN(member->unpacked, most + 1);
    }
    if (*unpacked > most)
        return fail_input(error, source->name, 0,
                          "the file unpacks to more than the limit of %d MB; save its data as CSV",
                          megabytes);
    return !is_packed_beyond(MAX_ZIP_RATIO, MIN(packed, source->bytes.size), *unpacked) ||
           fail_input(error, source->name, 0,
                      "the file unpacks to more than the limit of %d times its size; if that is "
                      "right, save its data as CSV",
                      MAX_ZIP_RATIO);
}

bool archive_unpack(const Source *source, const Member *member, Buffer *bytes, Error *error) {
    /* Asking for a byte more reaches the end, where libzip compares the checksum. */
    if (!buffer_reserve(bytes, member->unpacked + 1))
        return fail_memory(error);
    Libzip libzip;
    zip_t *archive = open_archive(source, &libzip, error);
    if (!archive)
        return false;
    zip_file_t *file = libzip.zip_fopen_index(archive, member->index, 0);
    char *end = bytes->bytes + bytes->size;
    bool whole = file &&
                 libzip.zip_fread(file, end, member->unpacked) == (zip_int64_t)member->unpacked &&
                 libzip.zip_fread(file, end + member->unpacked, 1) == 0;
    if (file)
        libzip.zip_fclose(file);
    libzip.zip_discard(archive);
    bytes->size += whole ? member->unpacked : 0;
    return whole || fail_as_damaged(source, error);
}
