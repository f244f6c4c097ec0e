#include "place/geometry/occupancy.h"

#include <stdlib.h>
#include <string.h>

enum { FEWEST_HEADS = 4096 };

/* The power of two nearest above three quarters of the length. */
static int shift_for(Fixed length) {
    int shift = 0;
    while ((Fixed)1 << shift < length - length / 4)
        shift++;
    return shift;
}

static uint64_t power_of_two_above(double least, uint64_t most) {
    uint64_t power = 1;
    while ((double)power < least && power < most)
        power *= 2;
    return power;
}

void occupancy_set_usual(Occupancy *occupancy, FixedSize usual) {
    occupancy->shift_x = shift_for(usual.width);
    occupancy->shift_y = shift_for(usual.height);
}

bool occupancy_init(Occupancy *occupancy, uint32_t most, FixedSize usual) {
    *occupancy = (Occupancy){
        .most_heads = power_of_two_above(2.0 * most + FEWEST_HEADS, UINT32_MAX),
        .capacity = most,
        .entries = malloc(((size_t)most + 1) * sizeof(Occupant)),
    };
    occupancy_set_usual(occupancy, usual);
    occupancy->heads = malloc(occupancy->most_heads * sizeof *occupancy->heads);
    return occupancy->entries && occupancy->heads;
}

void occupancy_free(Occupancy *occupancy) {
    free(occupancy->entries);
    free(occupancy->heads);
}

void occupancy_clear(Occupancy *occupancy, FixedBox frame) {
    Fixed columns = ((frame.right - frame.left) >> occupancy->shift_x) + 4;
    Fixed rows = ((frame.bottom - frame.top) >> occupancy->shift_y) + 4;
    double cells = (double)columns * (double)rows;
    uint64_t heads = power_of_two_above(cells, occupancy->most_heads);
    occupancy->mask = heads - 1;
    /* Where cells must share lists, a golden-ratio stride spreads the rows evenly over them. */
    occupancy->stride =
        cells <= (double)heads ? (uint64_t)columns : (heads * 0x9E3779B9U >> 32) | 1;
    memset(occupancy->heads, 0, heads * sizeof *occupancy->heads);
    memset(occupancy->largest, 0, sizeof occupancy->largest);
    occupancy->class_count = 0;
    occupancy->used = occupancy->first_free = 0;
}

static uint32_t *list_for(const Occupancy *occupancy, int size_class, FixedBox box) {
    return occupancy_head(occupancy, size_class, box.left >> (occupancy->shift_x + 2 * size_class),
                          box.top >> (occupancy->shift_y + 2 * size_class));
}

uint32_t occupancy_add(Occupancy *occupancy, uint32_t item, FixedBox box) {
    int size_class = occupancy_class(occupancy, box);
    if (size_class >= occupancy->class_count)
        occupancy->class_count = size_class + 1;
    FixedSize *largest = &occupancy->largest[size_class];
    if (box.right - box.left > largest->width)
        largest->width = box.right - box.left;
    if (box.bottom - box.top > largest->height)
        largest->height = box.bottom - box.top;

    uint32_t entry = occupancy->first_free;
    if (entry)
        occupancy->first_free = occupancy->entries[entry].next;
    else
        entry = ++occupancy->used;
    uint32_t *head = list_for(occupancy, size_class, box);
    occupancy->entries[entry] = (Occupant){box, item, *head};
    *head = entry;
    return entry;
}

void occupancy_remove(Occupancy *occupancy, uint32_t entry) {
    FixedBox box = occupancy->entries[entry].box;
    uint32_t *link = list_for(occupancy, occupancy_class(occupancy, box), box);
    while (*link != entry)
        link = &occupancy->entries[*link].next;
    *link = occupancy->entries[entry].next;
    occupancy->entries[entry] = (Occupant){.item = NO_POINT, .next = occupancy->first_free};
    occupancy->first_free = entry;
}
