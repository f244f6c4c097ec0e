/* Numbers that are easy to read on a legend or a scale bar. */
#ifndef TMAP_SCENE_ROUND_NUMBERS_H
#define TMAP_SCENE_ROUND_NUMBERS_H

#include <math.h>

/* Lets a round value at the end of a range count as inside it. */
#define SLACK 1e-9

/* The largest of 1, 2 and 5 times a power of ten that is no more than the value. */
static inline double round_down(double value) {
    double power = pow(10, floor(log10(value) + SLACK)), digits = value / power + SLACK;
    return power * (digits >= 5 ? 5 : digits >= 2 ? 2 : 1);
}

#endif
