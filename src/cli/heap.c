#include <stdlib.h>

#include "cli/cli.h"

#ifdef __GLIBC__
#include <malloc.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

enum { MEGABYTE = 1 << 20, HUGE_PAGE = 2 * MEGABYTE, HEAP_STEP = 96 * MEGABYTE };

static bool is_unlimited(int resource) {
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

void tune_heap(void) {
    /* Freed blocks stay in the heap, to be used again. */
    mallopt(M_MMAP_THRESHOLD, 32 * MEGABYTE);
    mallopt(M_TRIM_THRESHOLD, 256 * MEGABYTE);
    if (is_unlimited(RLIMIT_AS) && is_unlimited(RLIMIT_DATA))
        prefer_huge_pages();
}

#else

void tune_heap(void) {
}

#endif
