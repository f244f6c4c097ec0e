/* Settings of glibc's allocator, which the library must leave to its program. They spare page
 * faults: in paired runs, the world's cities to a 4096x2560 PNG take 5 to 6% longer without them.
 */
#include <stdlib.h>

#include "cli/cli.h"

#ifdef __GLIBC__
#include <malloc.h>
#include <pthread.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

enum { MEGABYTE = 1 << 20, HUGE_PAGE = 2 * MEGABYTE, HEAP_STEP = 16 * MEGABYTE };

static bool is_unlimited(unsigned resource) {
    struct rlimit limit;
    return getrlimit(resource, &limit) == 0 && limit.rlim_cur == RLIM_INFINITY;
}

/* Extends the heap, untouched, and asks that it be backed by huge pages: one fault for 512. */
static void prefer_huge_pages(void) {
    char *start = sbrk(0);
    mallopt(M_TOP_PAD, HEAP_STEP);
    void *volatile beyond_the_top = malloc(MEGABYTE);
    free(beyond_the_top);
    mallopt(M_TOP_PAD, MEGABYTE / 8);
    start += HUGE_PAGE - (uintptr_t)start % HUGE_PAGE;
    char *end = sbrk(0);
    if (start < end)
        madvise(start, (size_t)(end - start), MADV_HUGEPAGE);
}

/* A cap counts what is reserved, and each thread would reserve 64 MB of heap and 8 MB of stack. */
static void save_address_space(void) {
    mallopt(M_ARENA_MAX, 1);
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, MEGABYTE);
    pthread_setattr_default_np(&attributes);
    pthread_attr_destroy(&attributes);
}

void tune_heap(void) {
    /* Freed blocks stay in the heap, to be used again. */
    mallopt(M_MMAP_THRESHOLD, 32 * MEGABYTE);
    mallopt(M_TRIM_THRESHOLD, 256 * MEGABYTE);
    if (is_unlimited(RLIMIT_AS) && is_unlimited(RLIMIT_DATA))
        prefer_huge_pages();
    else
        save_address_space();
}

#else

void tune_heap(void) {
}

#endif
