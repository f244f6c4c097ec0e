/* Which points are to be named at all, decided before any text is measured. On a crowded map a
 * point needs some distance from every more important one: Gröbe and Burghardt's discrete
 * isolation. The distances double with each level, so the levels nest. */
#ifndef TMAP_PLACE_ISOLATION_H
#define TMAP_PLACE_ISOLATION_H

#include "place/problem.h"

typedef enum { DENSITY_FULL, DENSITY_NORMAL, DENSITY_SPARSE } Density;

/* The arrays are by point. */
typedef struct {
    uint32_t count;
    const double *x, *y;
    const Ranking *importance; /* by priority alone, whatever is forced */
    const Ranking *promoted;   /* with the forced points first, which are never thinned */
    uint32_t forced_count;
    const bool *nameless; /* may be NULL, as may the next three */
    const uint8_t *min_levels;
    const uint8_t *kinds;  /* a point needs distance only from those of its kind */
    const bool *is_spared; /* from thinning, though it may thin others */
    double em;
    double dot_radius; /* of a marker without a name; 0 if none counts as buried */
    Density density;
} Crowd;

/* Sets the crowding of each viewport, which are consecutive levels, and fills `isolation`. False if
 * memory is short; call isolation_free either way. */
bool isolate(Isolation *isolation, const Crowd *crowd, Viewport *viewports, int level_count);
void isolation_free(Isolation *isolation);

/* About how many of so many points a map of this area, in square ems, is read by. Classes of type
 * and the distances of isolation both go by a point's rank as a share of that. */
static inline double leading_count(uint32_t count, double area) {
    enum { ROOM_PER_NAME = 32, PER_ROOT = 12 };
    return greater(lesser(area / ROOM_PER_NAME, PER_ROOT * sqrt(count)), 1);
}

#endif
