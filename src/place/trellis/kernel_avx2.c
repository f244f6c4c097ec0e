/* kernel_portable.c for eight neighbours at a time. */
#include "place/trellis/kernel.h"

#ifdef TARGET_AVX2
#include <immintrin.h>

#define AVX2 TARGET_AVX2
#define INLINE_AVX2 static inline TARGET_AVX2 ALWAYS_INLINE

/* A lane gains less than 2^23 a step, so this many steps cannot overflow it. */
enum { LANES = 8, STEPS_PER_TOTAL = 256 };

typedef __m256i Lanes;

INLINE_AVX2 Lanes every(uint32_t value) {
    return _mm256_set1_epi32((int)value);
}

INLINE_AVX2 Lanes load(const void *from) {
    return _mm256_loadu_si256(from);
}

/* Masks by case. Bit 0: nearer than our size. Bit 1: than theirs. Bit 2: on our low side. */
INLINE_AVX2 Lanes axis_table(AxisMasks m) {
    uint32_t both = m.low_low | m.high_high;
    return _mm256_setr_epi32((int)m.high_low, (int)(m.high_low | m.high_high),
                             (int)(m.high_low | m.low_low), (int)(m.high_low | both),
                             (int)m.low_high, (int)(m.low_high | m.low_low),
                             (int)(m.low_high | m.high_high), (int)(m.low_high | both));
}

INLINE_AVX2 Lanes axis_conflicts(AxisMasks masks, Lanes offset, Lanes ours, Lanes theirs) {
    Lanes distance = _mm256_abs_epi32(offset);
    Lanes which = (_mm256_cmpgt_epi32(ours, distance) & every(1)) |
                  (_mm256_cmpgt_epi32(theirs, distance) & every(2)) |
                  (_mm256_srai_epi32(offset, 31) & every(4));
    Lanes back_to_back = _mm256_cmpeq_epi32(offset, _mm256_setzero_si256()) & every(masks.high_low);
    return _mm256_permutevar8x32_epi32(axis_table(masks), which) & ~back_to_back &
           _mm256_cmpgt_epi32(_mm256_add_epi32(ours, theirs), distance);
}

typedef struct {
    Lanes x, y, width, height;
} Visitor;

INLINE_AVX2 Visitor visitor_of(const Visit *visit) {
    return (Visitor){every(visit->x), every(visit->y), every((uint32_t)visit->width),
                     every((uint32_t)visit->height)};
}

INLINE_AVX2 Lanes conflicts(const Slots *slots, const Visitor *us, uint32_t slot, uint32_t end) {
    Lanes width = slots->width ? load(slots->width + slot) : us->width;
    Lanes height = slots->width ? load(slots->height + slot) : us->height;
    Lanes in_run = _mm256_cmpgt_epi32(every(end - slot), _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7));
    return in_run &
           axis_conflicts(X_MASKS, _mm256_sub_epi32(load(slots->x + slot), us->x), us->width,
                          width) &
           axis_conflicts(Y_MASKS, _mm256_sub_epi32(load(slots->y + slot), us->y), us->height,
                          height);
}

/* A function of a set of corners, as a table for byte shuffles. */
#define FOUR_FROM(f, n) (char)f(n), (char)f((n) + 1), (char)f((n) + 2), (char)f((n) + 3)
#define CORNER_TABLE(f)                                                                            \
    _mm256_broadcastsi128_si256(                                                                   \
        _mm_setr_epi8(FOUR_FROM(f, 0), FOUR_FROM(f, 4), FOUR_FROM(f, 8), FOUR_FROM(f, 12)))

/* In byte a of each lane, what our corner a takes from that neighbour. */
INLINE_AVX2 Lanes weights_of(Lanes mask, Lanes state, Lanes cover_weight) {
    Lanes first_bytes = _mm256_setr_epi32(0, 0x04040404, 0x08080808, 0x0C0C0C0C, 0, 0x04040404,
                                          0x08080808, 0x0C0C0C0C);
    Lanes all = _mm256_set1_epi8(ALL_CORNERS), preferences = CORNER_TABLE(preference_of);
    Lanes open = _mm256_shuffle_epi8(state, first_bytes) & all, hit = mask & open;
    /* No product exceeds a byte, so a 16-bit multiply does two at once. */
    Lanes lost = _mm256_shuffle_epi8(preferences, open ^ all) & _mm256_set1_epi16(0xFF);
    Lanes inherited =
        _mm256_mullo_epi16(_mm256_shuffle_epi8(CORNER_TABLE(corner_count), hit), lost);
    Lanes cover = _mm256_cmpeq_epi8(mask, all) & cover_weight;
    return _mm256_add_epi8(_mm256_add_epi8(_mm256_shuffle_epi8(preferences, hit), inherited),
                           cover);
}

/* Value times nearness, in the low half of each lane. */
INLINE_AVX2 Lanes values_of(Lanes state, Lanes our_state) {
    Lanes apart = _mm256_abs_epi8(_mm256_sub_epi8(state, our_state));
    Lanes ring =
        _mm256_srli_epi32(_mm256_max_epu8(apart, _mm256_slli_epi32(apart, 8)), STATE_ROW_SHIFT);
    return _mm256_mullo_epi16(_mm256_srli_epi16(state, STATE_VALUE_SHIFT),
                              _mm256_sub_epi16(every(REACH + 1), ring));
}

/* Moves each corner's lanes into its 64-bit total. */
INLINE_AVX2 Lanes add_to_totals(Lanes totals, Lanes sums[CORNERS]) {
    Lanes pairs[CORNERS];
#pragma GCC unroll 4
    for (int corner = 0; corner < CORNERS; corner++) {
        pairs[corner] = _mm256_add_epi64(_mm256_srli_epi64(sums[corner], 32),
                                         sums[corner] & _mm256_set1_epi64x(UINT32_MAX));
        sums[corner] = _mm256_setzero_si256();
    }
    Lanes east = _mm256_add_epi64(_mm256_unpacklo_epi64(pairs[0], pairs[1]),
                                  _mm256_unpackhi_epi64(pairs[0], pairs[1]));
    Lanes west = _mm256_add_epi64(_mm256_unpacklo_epi64(pairs[2], pairs[3]),
                                  _mm256_unpackhi_epi64(pairs[2], pairs[3]));
    return _mm256_add_epi64(totals, _mm256_add_epi64(_mm256_permute2x128_si256(east, west, 0x20),
                                                     _mm256_permute2x128_si256(east, west, 0x31)));
}

static AVX2 void price(const Slots *shared, const Visit *visit, unsigned cover_weight,
                       uint64_t cost[CORNERS]) {
    const Slots slots = *shared;
    const Visitor us = visitor_of(visit);
    Lanes our_state = every(visit->state), cover = _mm256_set1_epi8((char)cover_weight);
    Lanes totals = _mm256_setzero_si256(), sums[CORNERS] = {totals, totals, totals, totals};
    unsigned steps = 0;
    for (const SlotRange *range = visit->ranges; range < visit->ranges + visit->range_count;
         range++) {
        for (uint32_t slot = range->begin; slot < range->end; slot += LANES) {
            Lanes state = load(slots.state + slot);
            Lanes weights = weights_of(conflicts(&slots, &us, slot, range->end), state, cover);
            Lanes values = values_of(state, our_state);
#pragma GCC unroll 4
            for (int corner = 0; corner < CORNERS; corner++) {
                Lanes weight = _mm256_srli_epi32(weights, 8 * corner) & every(0xFF);
                sums[corner] = _mm256_add_epi32(sums[corner], _mm256_madd_epi16(weight, values));
            }
            if (++steps % STEPS_PER_TOTAL == 0)
                totals = add_to_totals(totals, sums);
        }
    }
    _mm256_storeu_si256((void *)cost, add_to_totals(totals, sums));
}

static AVX2 void occlude(const Slots *shared, const Visit *visit, unsigned corner) {
    const Slots slots = *shared;
    const Visitor us = visitor_of(visit);
    Lanes shift = every(8 * corner);
    for (const SlotRange *range = visit->ranges; range < visit->ranges + visit->range_count;
         range++) {
        for (uint32_t slot = range->begin, end = range->end; slot < end; slot += LANES) {
            Lanes closed =
                _mm256_srlv_epi32(conflicts(&slots, &us, slot, end), shift) & every(ALL_CORNERS);
            _mm256_storeu_si256((void *)(slots.state + slot), load(slots.state + slot) & ~closed);
        }
    }
}

Kernel fastest_kernel(void) {
    return CPU_HAS_AVX2 ? (Kernel){price, occlude} : portable_kernel();
}

#else

Kernel fastest_kernel(void) {
    return portable_kernel();
}

#endif
