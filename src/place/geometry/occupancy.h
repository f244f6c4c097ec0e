/* The boxes placed so far, found by area.
 *
 * Each is listed once, in the cell of its top left corner, on a grid whose cells suit its size.
 * So one huge label does not widen the search among the small ones. */
#ifndef TMAP_PLACE_GEOMETRY_OCCUPANCY_H
#define TMAP_PLACE_GEOMETRY_OCCUPANCY_H

#include "place/geometry/fixed.h"
#include "place/ranking.h"

enum { SIZE_CLASSES = 16 };

typedef struct {
    FixedBox box;
    uint32_t item; /* the caller's number for it; NO_POINT while on the free list */
    uint32_t next; /* entries count from 1, and 0 ends a list */
} Occupant;

typedef struct {
    int shift_x, shift_y;            /* the finest grid's cell; each class is four times the last */
    FixedSize largest[SIZE_CLASSES]; /* zero in a class that has had no box */
    int class_count;
    uint64_t stride, mask, most_heads;
    uint32_t *heads;
    Occupant *entries;
    uint32_t capacity, used, first_free;
} Occupancy;

/* The only allocation. False if memory is short; call occupancy_free either way. */
bool occupancy_init(Occupancy *occupancy, uint32_t most, FixedSize usual);
void occupancy_free(Occupancy *occupancy);

/* Suits the grid to boxes or searches of another size. Clear it afterwards. */
void occupancy_set_usual(Occupancy *occupancy, FixedSize usual);

void occupancy_clear(Occupancy *occupancy, FixedBox frame);

/* Returns the entry that holds it. */
uint32_t occupancy_add(Occupancy *occupancy, uint32_t item, FixedBox box);
void occupancy_remove(Occupancy *occupancy, uint32_t entry);

static inline int occupancy_class(const Occupancy *occupancy, FixedBox box) {
    Fixed cells =
        (box.right - box.left) >> occupancy->shift_x | (box.bottom - box.top) >> occupancy->shift_y;
    int size_class = 0;
    for (; cells > 1 && size_class < SIZE_CLASSES - 1; cells >>= 2)
        size_class++;
    return size_class;
}

static inline uint32_t *occupancy_head(const Occupancy *occupancy, int size_class, Fixed column,
                                       Fixed row) {
    uint64_t cell = (uint64_t)row * occupancy->stride + (uint64_t)column;
    return &occupancy->heads[(cell + (uint64_t)size_class * 0x9E3779B1U) & occupancy->mask];
}

/* Returns false to end the search. */
typedef bool OccupantFn(void *context, const Occupant *occupant);

/* Calls `found` once for each box that overlaps `area`, and returns false if it ended the search.
 * Inline, so that `found` is too. */
static inline ALWAYS_INLINE bool occupancy_search(const Occupancy *occupancy, FixedBox area,
                                                  OccupantFn *found, void *context) {
    for (int size_class = 0; size_class < occupancy->class_count; size_class++) {
        FixedSize largest = occupancy->largest[size_class];
        if (!largest.width)
            continue;
        int shift_x = occupancy->shift_x + 2 * size_class,
            shift_y = occupancy->shift_y + 2 * size_class;
        Fixed left = (area.left - largest.width + 1) >> shift_x,
              right = (area.right - 1) >> shift_x;
        Fixed top = (area.top - largest.height + 1) >> shift_y,
              bottom = (area.bottom - 1) >> shift_y;
        if ((double)(right - left) * (double)(bottom - top) > occupancy->used + 64.0) {
            for (const Occupant *it = occupancy->entries + 1;
                 it <= occupancy->entries + occupancy->used; it++)
                if (it->item != NO_POINT && boxes_overlap(it->box, area) &&
                    occupancy_class(occupancy, it->box) == size_class && !found(context, it))
                    return false;
            continue;
        }
        for (Fixed row = top; row <= bottom; row++) {
            for (Fixed column = left; column <= right; column++) {
                for (uint32_t entry = *occupancy_head(occupancy, size_class, column, row); entry;) {
                    const Occupant *it = &occupancy->entries[entry];
                    entry = it->next;
                    /* Cells share lists, so a box counts only in its own. */
                    if (boxes_overlap(it->box, area) && it->box.left >> shift_x == column &&
                        it->box.top >> shift_y == row &&
                        occupancy_class(occupancy, it->box) == size_class && !found(context, it))
                        return false;
                }
            }
        }
    }
    return true;
}

#endif
