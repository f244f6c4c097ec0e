#include "scene/points/marker_grid.h"

#include <stdlib.h>

static int64_t cell_of(const MarkerGrid *grid, double coordinate) {
    return (int64_t)floor(coordinate / grid->cell_side);
}

/* Fibonacci hashing scatters the rows; the cells of one stay together in memory. */
static uint32_t bucket_of(const MarkerGrid *grid, int64_t column, int64_t row) {
    return (uint32_t)(((uint64_t)row * 0x9E3779B97F4A7C15 >> 32) + (uint64_t)column) & grid->mask;
}

bool marker_grid_init(MarkerGrid *grid, const Level *level, double cell_side,
                      bool with_unlabelled) {
    uint32_t buckets = 1;
    while (buckets < (with_unlabelled ? level->point_count : level->label_count))
        buckets *= 2;
    *grid = (MarkerGrid){cell_side, buckets - 1, calloc(buckets, sizeof *grid->first),
                         malloc(level->point_count * sizeof *grid->next)};
    if (!grid->first || !grid->next)
        return false;
    for (uint32_t point = 0; point < level->point_count; point++) {
        Point at = level_point(level, point);
        if (!level->labelled[point] &&
            !(with_unlabelled && level_draws(level, point) && rect_holds(level->canvas.frame, at)))
            continue;
        uint32_t *first = &grid->first[bucket_of(grid, cell_of(grid, at.x), cell_of(grid, at.y))];
        grid->next[point] = *first;
        *first = point + 1;
    }
    return true;
}

void marker_grid_free(MarkerGrid *grid) {
    free(grid->first);
    free(grid->next);
}

bool marker_grid_any(const MarkerGrid *grid, Rect area, MarkerTest *test, void *context) {
    int64_t left = cell_of(grid, area.left), right = cell_of(grid, area.right);
    for (int64_t row = cell_of(grid, area.top); row <= cell_of(grid, area.bottom); row++)
        for (int64_t column = left; column <= right; column++)
            for (uint32_t link = grid->first[bucket_of(grid, column, row)]; link;
                 link = grid->next[link - 1])
                if (test(context, link - 1))
                    return true;
    return false;
}
