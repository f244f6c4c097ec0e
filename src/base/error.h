/* An error with its message, file and line. Fallible functions return false and fill one in. */
#ifndef TMAP_BASE_ERROR_H
#define TMAP_BASE_ERROR_H

#include <stdbool.h>

#include "base/compiler.h"
#include "trellismap.h"

/* Fixed buffers, so that reporting a failed allocation needs none. */
typedef struct tmap_error {
    tmap_status status;
    long line;
    char file[1024];
    char message[2048];
} Error;

/* `file` may be NULL and `line` 0. */
void error_set(Error *error, tmap_status status, const char *file, long line, const char *format,
               ...) PRINTF_LIKE(5, 6);

/* Sets the file and line of an error from code that did not know them. */
void error_locate(Error *error, const char *file, long line);

static inline bool error_result(void) {
    return false;
}

/* Each has the value false, for `return fail_...(...)`. */
#define fail_argument(error, ...)                                                                  \
    (error_set(error, TMAP_ERROR_ARGUMENT, NULL, 0, __VA_ARGS__), error_result())
#define fail_input(error, file, line, ...)                                                         \
    (error_set(error, TMAP_ERROR_INPUT, file, line, __VA_ARGS__), error_result())
#define fail_system(error, file, ...)                                                              \
    (error_set(error, TMAP_ERROR_SYSTEM, file, 0, __VA_ARGS__), error_result())
#define fail_memory(error)                                                                         \
    (error_set(error, TMAP_ERROR_MEMORY, NULL, 0, "out of memory"), error_result())

#endif
