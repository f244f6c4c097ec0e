#include "base/portable.h"

#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <glib.h>
#include <limits.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

int open_for_reading(const char *path) {
    int file = open(path, O_RDONLY | O_CLOEXEC);
    /* Linux opens such a file afresh, but macOS and the BSDs share the descriptor's position. */
    if (file >= 0 && g_str_has_prefix(path, "/dev/fd/"))
        lseek(file, 0, SEEK_SET);
    return file;
}

FILE *open_stream_for_reading(const char *path) {
    int file = open_for_reading(path);
    FILE *stream = file >= 0 ? fdopen(file, "rb") : NULL;
    if (!stream && file >= 0)
        close(file);
    return stream;
}

bool rename_to_new(const char *from, const char *to) {
#ifdef HAVE_RENAMEAT2
    if (renameat2(AT_FDCWD, from, AT_FDCWD, to, RENAME_NOREPLACE) == 0)
        return true;
    /* Network file systems lack the flag. */
    if (errno != EINVAL && errno != ENOSYS)
        return false;
#endif
    struct stat status;
    if (lstat(to, &status) == 0)
        errno = EEXIST;
    return errno == ENOENT && rename(from, to) == 0;
}

bool lock_byte(int file, int byte, ByteLockAction action) {
#ifdef HAVE_OFD_LOCKS
    int command = action == BYTE_LOCK_WAIT ? F_OFD_SETLKW : F_OFD_SETLK;
#else
    int command = action == BYTE_LOCK_WAIT ? F_SETLKW : F_SETLK;
#endif
    struct flock range = {.l_type = action == BYTE_UNLOCK ? F_UNLCK : F_WRLCK,
                          .l_whence = SEEK_SET,
                          .l_start = byte,
                          .l_len = 1};
    while (fcntl(file, command, &range) != 0)
        if (errno != EINTR)
            return false;
    return true;
}

/* The file that holds this code, which is the library if that is shared. A bare name is one that
 * was found on the PATH, and says nothing of its folder. */
static char *path_from_loader(void) {
    static const char within_this_file = 0;
    Dl_info found;
    char real[PATH_MAX];
    bool known = dladdr(&within_this_file, &found) && found.dli_fname &&
                 strchr(found.dli_fname, '/') && realpath(found.dli_fname, real);
    return known ? g_strdup(real) : NULL;
}

char *program_path(void) {
#ifdef __linux__
    char *path = g_file_read_link("/proc/self/exe", NULL);
    if (path)
        return path;
#endif
    return path_from_loader();
}

void *allocate_large(size_t size) {
    enum { HUGE_PAGE = 2 << 20 };
    size = (size / HUGE_PAGE + 1) * HUGE_PAGE;
    void *memory = aligned_alloc(HUGE_PAGE, size);
#ifdef MADV_HUGEPAGE
    if (memory)
        madvise(memory, size, MADV_HUGEPAGE);
#endif
    return memory;
}
