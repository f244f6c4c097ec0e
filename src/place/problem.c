#include "place/problem.h"

#include <stdlib.h>

static int compare_lengths(const void *a, const void *b) {
    return *(const int32_t *)a - *(const int32_t *)b;
}

int32_t length_percentile(int32_t *lengths, uint32_t count, uint32_t percent) {
    qsort(lengths, count, sizeof *lengths, compare_lengths);
    return lengths[(uint64_t)count * percent / 100];
}
