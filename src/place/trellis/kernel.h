/* The inner loops: one point against the ranges of its neighbourhood, in portable and vector form.
 *
 * Conflicts come from the offset between two points. Each axis gives a 32-bit mask in which byte a,
 * bit b says that our corner a and the neighbour's corner b overlap along that axis, and the AND
 * of the two masks is the paper's Table 3. */
#ifndef TMAP_PLACE_TRELLIS_KERNEL_H
#define TMAP_PLACE_TRELLIS_KERNEL_H

#include "place/geometry/fixed_page.h"

/* A slot's state: its open corners, its value, and the low bytes of its cell's column and row. */
enum { STATE_VALUE_SHIFT = 4, STATE_COLUMN_SHIFT = 16, STATE_ROW_SHIFT = 24 };

/* The neighbourhood reaches this many cells each way. */
enum { REACH = 4 };

/* The arrays can be read and written this far past their last slot. */
enum { SLOT_SLACK = 8 };

/* What corner 0, the preferred one, is worth; each later corner is worth one less. */
enum { BEST_PREFERENCE = 11, TOTAL_PREFERENCE = 11 + 10 + 9 + 8 };

/* Bytes of a conflict mask, by the side that our corner lies on. */
enum {
    OUR_EAST = 0x00000101,
    OUR_WEST = 0x01010000,
    OUR_NORTH = 0x00010001,
    OUR_SOUTH = 0x01000100
};

/* One axis's mask for each pairing of our side and the neighbour's. Low is west or north. */
typedef struct {
    uint32_t low_low, low_high, high_low, high_high;
} AxisMasks;

#define X_MASKS                                                                                    \
    ((AxisMasks){OUR_WEST * WEST_CORNERS, OUR_WEST * EAST_CORNERS, OUR_EAST * WEST_CORNERS,        \
                 OUR_EAST * EAST_CORNERS})
#define Y_MASKS                                                                                    \
    ((AxisMasks){OUR_NORTH * NORTH_CORNERS, OUR_NORTH * SOUTH_CORNERS, OUR_SOUTH * NORTH_CORNERS,  \
                 OUR_SOUTH * SOUTH_CORNERS})

/* Points sorted by cell. Coordinates keep only their low bits: neighbours' offsets still come
 * right. */
typedef struct {
    uint32_t *x, *y, *state;
    int32_t *width, *height; /* NULL when every box is as large as the visitor's */
} Slots;

typedef struct {
    uint32_t begin, end;
} SlotRange;

typedef struct {
    uint32_t x, y, state;
    int32_t width, height;
    unsigned range_count;
    SlotRange ranges[2 * REACH + 1];
    Fixed column, row; /* of its cell */
} Visit;

typedef struct {
    /* The worth of the open corners that each of ours would occlude, plus `cover_weight` for each
     * marker under it, weighted by value and nearness. */
    void (*price)(const Slots *slots, const Visit *visit, unsigned cover_weight,
                  uint64_t cost[CORNERS]);
    /* Closes the corners that conflict with ours. */
    void (*occlude)(const Slots *slots, const Visit *visit, unsigned corner);
} Kernel;

Kernel portable_kernel(void);

/* The fastest that this processor supports. All give the same results. */
Kernel fastest_kernel(void);

/* The summed preference of a set of corners. */
static inline unsigned preference_of(unsigned corners) {
    return (corners & 1) * BEST_PREFERENCE + (corners >> 1 & 1) * (BEST_PREFERENCE - 1) +
           (corners >> 2 & 1) * (BEST_PREFERENCE - 2) + (corners >> 3 & 1) * (BEST_PREFERENCE - 3);
}

static inline unsigned corner_count(unsigned corners) {
    return (corners & 1) + (corners >> 1 & 1) + (corners >> 2 & 1) + (corners >> 3 & 1);
}

#endif
