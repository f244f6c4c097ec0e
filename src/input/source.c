#include "input/source.h"

#include <errno.h>
#include <fcntl.h>
#include <isa-l/igzip_lib.h>
#include <poll.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/portable.h"
#include "base/run_context.h"
#include "input/limits.h"

enum { CANCEL_CHECK_MS = 20, PIECE_BYTES = 1 << 16 };

#define MOST_HELD_BYTES ((uint64_t)MAX_UNPACKED_GIGABYTES << 30)

static bool is_standard_input(const char *path) {
    return strcmp(path, "-") == 0;
}

static bool fail_to_read(const char *name, Error *error) {
    return fail_system(error, name, "cannot read: %s", g_strerror(errno));
}

const char *source_name(const char *path) {
    return is_standard_input(path) ? "standard input" : path;
}

/* Fails only if the run is cancelled. */
static bool wait_to_read(int descriptor, Error *error) {
    struct pollfd wanted = {.fd = descriptor, .events = POLLIN};
    while (!is_cancelled()) {
        int ready = poll(&wanted, 1, CANCEL_CHECK_MS);
        if (ready > 0 || (ready < 0 && errno != EINTR))
            return true;
    }
    return fail_cancelled(error);
}

bool read_descriptor(int descriptor, const char *name, uint64_t most, Buffer *bytes, Error *error) {
    for (ssize_t got = 1; got && bytes->size <= most; bytes->size += (size_t)MAX(got, 0)) {
        if (!buffer_reserve(bytes, PIECE_BYTES))
            return fail_memory(error);
        if (!wait_to_read(descriptor, error))
            return false;
        got = read(descriptor, bytes->bytes + bytes->size, PIECE_BYTES);
        if (got < 0 && errno != EINTR)
            return fail_to_read(name, error);
    }
    return true;
}

bool read_whole_file(const char *path, int most_megabytes, Buffer *bytes, Error *error) {
    int descriptor = open_for_reading(path);
    if (descriptor < 0)
        return fail_to_read(path, error);
    uint64_t limit = (uint64_t)most_megabytes << 20;
    bool read = read_descriptor(descriptor, path, limit, bytes, error);
    close(descriptor);
    return read &&
           (bytes->size < limit ||
            fail_input(error, path, 0, "the file must be smaller than %d MB", most_megabytes));
}

static void hold(Source *source, GBytes *owner) {
    source_close(source);
    gsize size = 0;
    const char *bytes = g_bytes_get_data(owner, &size);
    source->owner = owner;
    source->bytes = (Span){size ? bytes : "", size};
}

void source_replace(Source *source, Buffer *bytes) {
    hold(source, g_bytes_new_with_free_func(bytes->bytes, bytes->size, free, bytes->bytes));
    *bytes = (Buffer){0};
}

void source_close(Source *source) {
    g_clear_pointer(&source->owner, g_bytes_unref);
    *source = (Source){.name = source->name};
}

/* A regular file is mapped, so that a large one takes no memory of our own. */
static bool map_file(Source *source, int descriptor) {
    struct stat status;
    bool is_whole_file = fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode) &&
                         status.st_size > 0 && lseek(descriptor, 0, SEEK_CUR) == 0;
    g_autoptr(GMappedFile) file =
        is_whole_file ? g_mapped_file_new_from_fd(descriptor, FALSE, NULL) : NULL;
    if (file)
        hold(source, g_mapped_file_get_bytes(file));
    return file != NULL;
}

static bool read_stream(Source *source, int descriptor, Error *error) {
    Buffer bytes = {0};
    bool read = read_descriptor(descriptor, source->name, MOST_HELD_BYTES, &bytes, error);
    source_replace(source, &bytes);
    return read && (source->bytes.size <= MOST_HELD_BYTES ||
                    fail_input(error, source->name, 0, "above %d GB this must be given as a file",
                               MAX_UNPACKED_GIGABYTES));
}

static bool check_unpacked_size(const char *name, size_t packed, size_t unpacked, Error *error) {
    if (unpacked > MOST_HELD_BYTES)
        return fail_input(error, name, 0,
                          "the file unpacks to more than %d GB; unpack it with gunzip first",
                          MAX_UNPACKED_GIGABYTES);
    return !is_packed_beyond(MAX_GZIP_RATIO, packed, unpacked) ||
           fail_input(error, name, 0,
                      "the file unpacks to more than %d times its size; if that is right, unpack "
                      "it with gunzip first",
                      MAX_GZIP_RATIO);
}

/* Takes one of a gzip file's members off `rest`. */
static bool unpack_member(const Source *source, Span *rest, Buffer *bytes, Error *error) {
    struct inflate_state inflater, *state = &inflater;
    isal_inflate_init(state);
    state->crc_flag = ISAL_GZIP;
    while (state->block_state != ISAL_BLOCK_FINISH) {
        if (!buffer_reserve(bytes, PIECE_BYTES))
            return fail_memory(error);
        uint32_t given = state->avail_in = (uint32_t)MIN(rest->size, INT32_MAX);
        state->next_in = (uint8_t *)(uintptr_t)rest->bytes; // NOLINT(performance-no-int-to-ptr)
        state->next_out = (uint8_t *)bytes->bytes + bytes->size;
        state->avail_out = PIECE_BYTES;
        int status = isal_inflate(state);
        *rest = span_after(*rest, given - state->avail_in);
        bytes->size += PIECE_BYTES - state->avail_out;
        if (status != ISAL_DECOMP_OK ||
            (!rest->size && state->avail_out && state->block_state != ISAL_BLOCK_FINISH))
            return fail_input(error, source->name, 0, "the gzip data is damaged or cut off");
        if (!check_not_cancelled(error) ||
            !check_unpacked_size(source->name, source->bytes.size - rest->size, bytes->size, error))
            return false;
    }
    return true;
}

static bool unpack(Source *source, Error *error) {
    Buffer bytes = {0};
    bool unpacked = true;
    for (Span rest = source->bytes; unpacked && rest.size;) {
        if (*rest.bytes)
            unpacked = unpack_member(source, &rest, &bytes, error);
        else /* gzip allows zeros as padding */
            rest = span_after(rest, 1);
    }
    source_replace(source, &bytes);
    return unpacked;
}

bool source_open(Source *source, const char *path, Error *error) {
    *source = (Source){.name = source_name(path)};
    int descriptor =
        is_standard_input(path) ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0) : open_for_reading(path);
    if (descriptor < 0)
        return fail_to_read(source->name, error);
    bool mapped = map_file(source, descriptor),
         read = mapped || read_stream(source, descriptor, error);
    close(descriptor);
    source->is_named_file = mapped && !is_standard_input(path);
    return read && (!span_starts_with(source->bytes, "\x1F\x8B") || unpack(source, error));
}
