#include "place/geometry/point_grid.h"

#include <stdlib.h>
#include <string.h>

static size_t buckets_for(size_t expected) {
    size_t buckets = 1;
    while (buckets < 2 * expected)
        buckets *= 2;
    return buckets;
}

bool point_grid_init(PointGrid *grid, size_t item_end, size_t expected) {
    size_t buckets = buckets_for(expected);
    *grid = (PointGrid){(uint32_t)(buckets - 1), calloc(buckets, sizeof *grid->first),
                        malloc((item_end + 1) * sizeof *grid->next)};
    return grid->first && grid->next;
}

void point_grid_free(PointGrid *grid) {
    free(grid->first);
    free(grid->next);
}

void point_grid_clear(PointGrid *grid, size_t expected) {
    grid->mask = (uint32_t)(buckets_for(expected) - 1);
    memset(grid->first, 0, buckets_for(expected) * sizeof *grid->first);
}
