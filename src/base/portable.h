/* What systems do differently. Each function uses the best call that configure found, and POSIX
 * otherwise. A failure sets errno. */
#ifndef TMAP_BASE_PORTABLE_H
#define TMAP_BASE_PORTABLE_H

#include <stdbool.h>
#include <stdio.h>

/* A descriptor that is closed on exec, or -1. A file named as /dev/fd/N is read from its start. */
int open_for_reading(const char *path);

/* The same, as a stream, or NULL. */
FILE *open_stream_for_reading(const char *path);

/* Fails with EEXIST rather than replace a file. */
bool rename_to_new(const char *from, const char *to);

typedef enum { BYTE_LOCK_TRY, BYTE_LOCK_WAIT, BYTE_UNLOCK } ByteLockAction;

/* The lock belongs to the open file. Where a system has no such locks it belongs to the process,
 * and keeps out only other processes. */
bool lock_byte(int file, int byte, ByteLockAction action);

/* The running program's file, to g_free; NULL if it is not known. */
char *program_path(void);

/* Memory for free(), of many megabytes that will all be written, in large pages where the system
 * has them. NULL if it is short. */
void *allocate_large(size_t size);

#endif
