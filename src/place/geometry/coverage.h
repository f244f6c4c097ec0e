/* A bitmap of where boxes lie, for ruling out all of a point's positions in a few instructions. A
 * cell is set if its middle is in a box. It can prove that a position is taken, but not that one is
 * free. */
#ifndef TMAP_PLACE_GEOMETRY_COVERAGE_H
#define TMAP_PLACE_GEOMETRY_COVERAGE_H

#include "place/geometry/footprint.h"

typedef struct {
    uint64_t *words;
    size_t capacity, stride; /* in words */
    int finest_shift, shift; /* a cell is this power of two a side */
    FixedPoint origin;
    Fixed columns, rows; /* 0 if the frame is too large, and then it proves nothing */
} Coverage;

/* False if memory is short; call coverage_free either way. */
bool coverage_init(Coverage *coverage, uint32_t point_count, FixedSize usual_label);
void coverage_free(Coverage *coverage);

void coverage_clear(Coverage *coverage, FixedBox frame);
void coverage_add(Coverage *coverage, FixedBox box);

/* The positions beside the point, a bit for each by its number, that surely overlap a box. */
uint32_t coverage_taken(const Coverage *coverage, const FixedPage *page, const Site *site);

#endif
