#include "place/geometry/area_grid.h"

#include <stdlib.h>

enum { MOST_CELLS_A_SIDE = 1024 };

bool area_grid_init(AreaGrid *grid, Rect frame, double side, uint32_t point_count) {
    side = greater(side, greater(rect_width(frame), rect_height(frame)) / MOST_CELLS_A_SIDE);
    *grid = (AreaGrid){.corner = {frame.left, frame.top},
                       .side = side,
                       .columns = (int)(rect_width(frame) / side) + 1,
                       .rows = (int)(rect_height(frame) / side) + 1};
    size_t count = (size_t)grid->columns * (size_t)grid->rows;
    grid->cells = calloc(count, sizeof *grid->cells);
    grid->crossings = calloc(count, 1);
    grid->of_point = calloc((size_t)point_count + 1, sizeof *grid->of_point);
    return grid->cells && grid->crossings && grid->of_point;
}

void area_grid_free(AreaGrid *grid) {
    free(grid->cells);
    free(grid->crossings);
    free(grid->of_point);
}

static bool is_vertex(Rings rings, size_t index) {
    return index < rings.count && isfinite(rings.vertices[index].x + rings.vertices[index].y);
}

/* The other end of the edge from a vertex. `first` keeps the start of its ring between calls. */
static Point edge_end(Rings rings, size_t index, size_t *first) {
    *first = index && is_vertex(rings, index - 1) ? *first : index;
    return rings.vertices[is_vertex(rings, index + 1) ? index + 1 : *first];
}

static double crossing_at(Point from, Point to, double y) {
    return from.x + (y - from.y) / (to.y - from.y) * (to.x - from.x);
}

bool rings_hold(Rings rings, Point at) {
    bool holds = false;
    for (size_t i = 0, first = 0; i < rings.count; i++) {
        if (!is_vertex(rings, i))
            continue;
        Point from = rings.vertices[i], to = edge_end(rings, i, &first);
        holds ^= (from.y > at.y) != (to.y > at.y) && at.x < crossing_at(from, to, at.y);
    }
    return holds;
}

/* Of the cells whose middles are at or beyond this place along an axis. */
static int first_cell(const AreaGrid *grid, double offset, int count) {
    return (int)clamp(ceil(offset / grid->side - 0.5), 0, count);
}

void area_grid_fill(AreaGrid *grid, Rings rings, uint32_t area) {
    int top = grid->rows, bottom = 0, left = grid->columns, right = 0;
    for (size_t i = 0, first = 0; i < rings.count; i++) {
        if (!is_vertex(rings, i))
            continue;
        Point from = rings.vertices[i], to = edge_end(rings, i, &first);
        int end = first_cell(grid, greater(from.y, to.y) - grid->corner.y, grid->rows);
        for (int row = first_cell(grid, lesser(from.y, to.y) - grid->corner.y, grid->rows);
             row < end; row++) {
            double x = crossing_at(from, to, grid->corner.y + (row + 0.5) * grid->side);
            int column = first_cell(grid, x - grid->corner.x, grid->columns);
            if (column < grid->columns)
                grid->crossings[row * grid->columns + column] ^= 1;
            else
                column--;
            top = row < top ? row : top;
            bottom = row > bottom ? row : bottom;
            left = column < left ? column : left;
            right = column > right ? column : right;
        }
    }
    for (int row = top; row <= bottom; row++) {
        uint8_t is_inside = 0;
        for (int cell = row * grid->columns + left; cell <= row * grid->columns + right; cell++) {
            is_inside ^= grid->crossings[cell];
            grid->crossings[cell] = 0;
            grid->cells[cell] = is_inside ? area : grid->cells[cell];
        }
    }
}

double area_grid_share_off(const AreaGrid *grid, Rect box, uint32_t area) {
    int left = first_cell(grid, box.left - grid->corner.x, grid->columns),
        right = first_cell(grid, box.right - grid->corner.x, grid->columns),
        top = first_cell(grid, box.top - grid->corner.y, grid->rows),
        bottom = first_cell(grid, box.bottom - grid->corner.y, grid->rows);
    if (left == right || top == bottom)
        return 0;
    unsigned off = 0;
    for (int row = top; row < bottom; row++)
        for (int column = left; column < right; column++)
            off += grid->cells[row * grid->columns + column] != area;
    return (double)off / ((right - left) * (bottom - top));
}
