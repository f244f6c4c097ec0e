#include "table/source.h"

#include <errno.h>
#include <fcntl.h>
#include <glib.h>
#include <unistd.h>

static bool is_standard_input(const char *path) {
    return strcmp(path, "-") == 0;
}

static bool fail_to_read(const Source *source, Error *error) {
    return fail_system(error, source->name, "cannot read: %s", g_strerror(errno));
}

const char *source_name(const char *path) {
    return is_standard_input(path) ? "standard input" : path;
}

bool source_open(Source *source, const char *path, Error *error) {
    *source = (Source){.name = source_name(path)};
    source->descriptor = is_standard_input(path) ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                                                 : open(path, O_RDONLY | O_CLOEXEC);
    return source->descriptor >= 0 || fail_to_read(source, error);
}

void source_close(Source *source) {
    if (source->descriptor >= 0)
        close(source->descriptor);
    source->descriptor = -1;
}

bool source_read(Source *source, char *bytes, size_t capacity, size_t *size, Error *error) {
    *size = 0;
    while (*size < capacity && !source->ended) {
        ssize_t got = read(source->descriptor, bytes + *size, capacity - *size);
        if (got < 0 && errno != EINTR)
            return fail_to_read(source, error);
        if (got > 0)
            *size += (size_t)got;
        source->ended = got == 0;
    }
    return true;
}
