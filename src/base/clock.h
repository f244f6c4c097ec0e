/* Wall time, for statistics only: no result may depend on it. */
#ifndef TMAP_BASE_CLOCK_H
#define TMAP_BASE_CLOCK_H

#include <time.h>

static inline double clock_ms(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec * 1e3 + (double)now.tv_nsec / 1e6;
}

/* The time since `start`, which it moves to now. */
static inline double clock_lap(double *start) {
    double before = *start;
    *start = clock_ms();
    return *start - before;
}

#endif
