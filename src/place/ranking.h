/* Points in order of importance. */
#ifndef TMAP_PLACE_RANKING_H
#define TMAP_PLACE_RANKING_H

#include <stdbool.h>
#include <stdint.h>

#define NO_POINT UINT32_MAX

typedef struct {
    uint32_t count;
    uint32_t *order;     /* the point at each rank; ties keep their input order */
    uint32_t *tied_rank; /* by point: the first rank of those with its priority, so 0 is best */
} Ranking;

/* High priorities come first and NaN last; NULL makes all equal. False if memory is short.
 * Call ranking_free either way. */
bool ranking_init(Ranking *ranking, const double *priority, uint32_t count);
void ranking_free(Ranking *ranking);

/* Makes `promoted` from `plain`, with the chosen points above all others, and counts those. False
 * if memory is short. Call ranking_free either way. */
bool ranking_promote(Ranking *promoted, const Ranking *plain,
                     bool (*is_chosen)(const void *context, uint32_t point), const void *context,
                     uint32_t *chosen_count);

/* Memory for a ranking of some of so many points, which ranking_select fills. */
bool ranking_reserve(Ranking *ranking, uint32_t count);

/* Ranks only the points whose `chosen` is not 0, as if there were no others. */
void ranking_select(Ranking *part, const Ranking *all, const uint8_t *chosen);

static inline bool ranks_before(const Ranking *ranking, uint32_t a, uint32_t b) {
    uint32_t first = ranking->tied_rank[a], second = ranking->tied_rank[b];
    return first != second ? first < second : a < b;
}

/* Orders points as ranks_before does. */
static inline uint64_t standing_of(uint32_t tied_rank, uint32_t point) {
    return (uint64_t)tied_rank << 32 | point;
}

/* Whether any of so many at the top is more important than another. */
static inline bool ranks_differ(const Ranking *ranking, uint32_t count) {
    return count > 0 && ranking->tied_rank[ranking->order[count - 1]] > 0;
}

/* Falls steeply with rank, so that many minor labels do not outweigh an important one. */
static inline uint32_t rank_worth(uint32_t tied_rank) {
    return 64 + (1U << 22) / (tied_rank + 16);
}

/* The rank after the last point that ties with the one at `rank`. */
static inline uint32_t ranking_tie_end(const Ranking *ranking, uint32_t rank) {
    uint32_t tied_rank = ranking->tied_rank[ranking->order[rank]];
    do
        rank++;
    while (rank < ranking->count && ranking->tied_rank[ranking->order[rank]] == tied_rank);
    return rank;
}

#endif
