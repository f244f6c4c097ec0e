#include "fuzz/fuzz.h"

#include <sys/mman.h>
#include <unistd.h>

const char *fuzz_file(int slot, Span bytes) {
    static struct {
        int descriptor;
        char path[32];
    } files[FUZZ_FILES];
    if (!files[slot].path[0]) {
        files[slot].descriptor = memfd_create("input", 0);
        g_snprintf(files[slot].path, sizeof files[slot].path, "/proc/self/fd/%d",
                   files[slot].descriptor);
    }
    if (pwrite(files[slot].descriptor, bytes.bytes, bytes.size, 0) != (ssize_t)bytes.size ||
        ftruncate(files[slot].descriptor, (off_t)bytes.size) != 0)
        g_error("cannot write the input file");
    return files[slot].path;
}

Span fuzz_next_part(Span *rest) {
    const char *end = memchr(rest->bytes, '\f', rest->size);
    Span part = {rest->bytes, end ? (size_t)(end - rest->bytes) : rest->size};
    *rest = span_after(*rest, part.size + (end != NULL));
    return part;
}

static void check_message(void *user G_GNUC_UNUSED, tmap_message_kind kind G_GNUC_UNUSED,
                          const char *text) {
    g_assert(text[0] && g_utf8_validate(text, -1, NULL));
}

Reporter *fuzz_reporter(void) {
    static Reporter reporter = {.on_message = check_message, .lock = PTHREAD_MUTEX_INITIALIZER};
    return &reporter;
}

void fuzz_check_error(const Error *error, const char *file) {
    g_assert(error->status != TMAP_OK && error->line >= 0);
    g_assert(error->message[0] && g_utf8_validate(error->message, -1, NULL));
    g_assert(!file || g_str_equal(error->file, file));
}
