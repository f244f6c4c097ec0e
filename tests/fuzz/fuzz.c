#include "fuzz/fuzz.h"

#include <glib.h>
#include <sys/mman.h>
#include <unistd.h>

const char *fuzz_file(const uint8_t *bytes, size_t size) {
    static int descriptor = -1;
    static char path[32];
    if (descriptor < 0) {
        descriptor = memfd_create("input", 0);
        g_snprintf(path, sizeof path, "/proc/self/fd/%d", descriptor);
    }
    if (pwrite(descriptor, bytes, size, 0) != (ssize_t)size ||
        ftruncate(descriptor, (off_t)size) != 0)
        g_error("cannot write the input file");
    return path;
}

static void check_message(void *user, tmap_message_kind kind, const char *text) {
    (void)kind;
    (void)user;
    g_assert(text[0] && g_utf8_validate(text, -1, NULL));
}

Reporter *fuzz_reporter(void) {
    static Reporter reporter = {.on_message = check_message, .lock = PTHREAD_MUTEX_INITIALIZER};
    return &reporter;
}

void fuzz_check_error(const Error *error) {
    g_assert(error->message[0] && g_utf8_validate(error->message, -1, NULL));
}
