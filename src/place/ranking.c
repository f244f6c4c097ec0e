#include "place/ranking.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/compiler.h"

/* Three narrow digits hold any key. Two wide ones save a pass, where there are points enough to
 * fill their buckets. */
enum { NARROW_BITS = 11, WIDE_BITS = 13 };

/* A stable radix sort of points by a 32-bit key, least first. */
typedef struct {
    uint32_t count;
    uint32_t *keys;  /* by point */
    uint32_t *order; /* the points, in the order reached so far */
    uint32_t *spare;
} Sort;

static void sort_by_keys(Sort *sort) {
    const uint32_t *keys = sort->keys;
    uint32_t count = sort->count, varying = 0;
    for (uint32_t i = 0; i < count; i++)
        varying |= keys[i] ^ keys[0];
    if (!varying)
        return;
    /* Only the bits that differ are sorted, in as few and as even digits as will do. */
    int low = (int)lowest_bit(varying), span = (int)highest_bit(varying) + 1 - low;
    int most_bits = count >> WIDE_BITS ? WIDE_BITS : NARROW_BITS;
    int digits = (span + most_bits - 1) / most_bits;
    int bits = (span + digits - 1) / digits;
    uint32_t mask = (1U << bits) - 1;

    uint32_t buckets[2 << WIDE_BITS];
    uint32_t *const starts[] = {buckets, buckets + (1U << bits), buckets + (2U << bits)};
    memset(buckets, 0, (size_t)digits * sizeof *buckets << bits);
    for (uint32_t i = 0; i < count; i++) {
        uint32_t key = keys[i] >> low;
        starts[0][key & mask]++;
        if (digits > 1)
            starts[1][key >> bits & mask]++;
        if (digits > 2)
            starts[2][key >> 2 * bits & mask]++;
    }
    for (int digit = 0; digit < digits; digit++) {
        uint32_t *next = starts[digit], *from = sort->order, *to = sort->spare;
        for (uint32_t bucket = 0, total = 0; bucket <= mask; bucket++) {
            uint32_t size = next[bucket];
            next[bucket] = total;
            total += size;
        }
        int shift = low + digit * bits;
        for (uint32_t i = 0; i < count; i++)
            to[next[keys[from[i]] >> shift & mask]++] = from[i];
        sort->order = to;
        sort->spare = from;
    }
}

/* Whole numbers, such as populations, need half the passes that doubles do. */
static bool make_whole_keys(uint32_t *keys, const double *priority, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        if (!(fabs(priority[i]) <= INT32_MAX))
            return false;
        int32_t whole = (int32_t)priority[i];
        if (whole != priority[i])
            return false;
        keys[i] = (uint32_t)INT32_MAX - (uint32_t)whole;
    }
    return true;
}

/* Falls as the priority rises. */
static uint64_t descending_key(double priority) {
    if (isnan(priority))
        return UINT64_MAX;
    priority += 0.0; /* -0 ties with 0 */
    uint64_t bits;
    memcpy(&bits, &priority, sizeof bits);
    return bits >> 63 ? bits : ~bits & INT64_MAX;
}

static void rank_by_whole_keys(Sort *sort) {
    sort_by_keys(sort);
    uint32_t tied_rank = 0, last_key = sort->keys[sort->order[0]];
    for (uint32_t rank = 0; rank < sort->count; rank++) {
        uint32_t *key = &sort->keys[sort->order[rank]];
        tied_rank = *key == last_key ? tied_rank : rank;
        last_key = *key;
        *key = tied_rank;
    }
}

static void rank_by_doubles(Sort *sort, const double *priority) {
    for (int shift = 0; shift <= 32; shift += 32) {
        for (uint32_t i = 0; i < sort->count; i++)
            sort->keys[i] = (uint32_t)(descending_key(priority[i]) >> shift);
        sort_by_keys(sort);
    }
    uint32_t tied_rank = 0;
    uint64_t last_key = descending_key(priority[sort->order[0]]);
    for (uint32_t rank = 0; rank < sort->count; rank++) {
        uint64_t key = descending_key(priority[sort->order[rank]]);
        tied_rank = key == last_key ? tied_rank : rank;
        last_key = key;
        sort->keys[sort->order[rank]] = tied_rank;
    }
}

bool ranking_init(Ranking *ranking, const double *priority, uint32_t count) {
    size_t size = ((size_t)count + 1) * sizeof(uint32_t);
    Sort sort = {count, malloc(size), calloc(1, size), calloc(1, size)};
    bool allocated = sort.keys && sort.order && sort.spare;
    if (allocated && count) {
        for (uint32_t i = 0; i < count; i++)
            sort.order[i] = i;
        /* The tied ranks take the place of the keys. */
        if (!priority)
            memset(sort.keys, 0, size);
        else if (make_whole_keys(sort.keys, priority, count))
            rank_by_whole_keys(&sort);
        else
            rank_by_doubles(&sort, priority);
    }
    free(sort.spare);
    *ranking = (Ranking){count, sort.order, sort.keys};
    return allocated;
}

bool ranking_reserve(Ranking *ranking, uint32_t count) {
    size_t size = ((size_t)count + 1) * sizeof(uint32_t);
    *ranking = (Ranking){0, malloc(size), calloc(1, size)};
    return ranking->order && ranking->tied_rank;
}

void ranking_select(Ranking *part, const Ranking *all, const uint8_t *chosen) {
    part->count = 0;
    for (uint32_t rank = 0, tie = UINT32_MAX, first = 0; rank < all->count; rank++) {
        uint32_t point = all->order[rank];
        if (!chosen[point])
            continue;
        first = all->tied_rank[point] == tie ? first : part->count;
        tie = all->tied_rank[point];
        part->tied_rank[point] = first;
        part->order[part->count++] = point;
    }
}

void ranking_free(Ranking *ranking) {
    free(ranking->order);
    free(ranking->tied_rank);
    *ranking = (Ranking){0};
}

bool ranking_promote(Ranking *promoted, const Ranking *plain,
                     bool (*is_chosen)(const void *context, uint32_t point), const void *context,
                     uint32_t *chosen_count) {
    *promoted = (Ranking){0};
    *chosen_count = 0;
    double *priority = calloc((size_t)plain->count + 1, sizeof *priority);
    if (!priority)
        return false;
    for (uint32_t point = 0; point < plain->count; point++) {
        bool chosen = is_chosen(context, point);
        priority[point] = (chosen ? (double)plain->count : 0) - plain->tied_rank[point];
        *chosen_count += chosen;
    }
    bool ranked = ranking_init(promoted, priority, plain->count);
    free(priority);
    return ranked;
}
