/* Numbered items by place: a hashed grid, whose size follows the items and not the page. For boxes
 * that come and go, see occupancy.h. */
#ifndef TMAP_PLACE_GEOMETRY_POINT_GRID_H
#define TMAP_PLACE_GEOMETRY_POINT_GRID_H

#include <stddef.h>
#include <stdint.h>

#include "base/geometry.h"

typedef struct {
    uint32_t mask;
    /* By bucket, and by item. Each holds an item plus one, or 0 at the end of a chain. */
    uint32_t *first, *next;
} PointGrid;

/* One grid can hold several groups of items, each with cells of its own size. */
typedef struct {
    double side;
    uint32_t group;
} GridCells;

/* For items below `item_end`, of which about `expected` will be added. False if memory is short.
 * Call point_grid_free either way. */
bool point_grid_init(PointGrid *grid, size_t item_end, size_t expected);
void point_grid_free(PointGrid *grid);

/* `expected` is no more than it was at first. */
void point_grid_clear(PointGrid *grid, size_t expected);

/* Written so that a loop divides once, and calls no floor(). */
static inline int64_t grid_cell(GridCells cells, double coordinate) {
    double cell = coordinate * (1 / cells.side);
    return (int64_t)cell - (cell < (double)(int64_t)cell);
}

/* Fibonacci hashing scatters the rows; the cells of one stay together in memory. */
static inline uint32_t *grid_bucket(const PointGrid *grid, GridCells cells, int64_t column,
                                    int64_t row) {
    uint64_t scattered = ((uint64_t)row + ((uint64_t)cells.group << 20)) * 0x9E3779B97F4A7C15 >> 32;
    return &grid->first[(scattered + (uint64_t)column) & grid->mask];
}

static inline void point_grid_add(PointGrid *grid, GridCells cells, Point at, uint32_t item) {
    uint32_t *first = grid_bucket(grid, cells, grid_cell(cells, at.x), grid_cell(cells, at.y));
    grid->next[item] = *first;
    *first = item + 1;
}

typedef bool ItemTest(void *context, uint32_t item);

/* Whether the test holds for any item in the area. It is also given some that lie elsewhere, or are
 * of other groups. Inline, so that the test is too. */
static inline bool point_grid_any(const PointGrid *grid, GridCells cells, Rect area, ItemTest *test,
                                  void *context) {
    int64_t left = grid_cell(cells, area.left), right = grid_cell(cells, area.right),
            bottom = grid_cell(cells, area.bottom);
    for (int64_t row = grid_cell(cells, area.top); row <= bottom; row++)
        for (int64_t column = left; column <= right; column++)
            for (uint32_t link = *grid_bucket(grid, cells, column, row); link;
                 link = grid->next[link - 1])
                if (test(context, link - 1))
                    return true;
    return false;
}

#endif
