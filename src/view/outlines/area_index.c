#include "view/outlines/area_index.h"

#include <stdlib.h>

enum { CHAIN_EDGES = 4, MOST_CELLS_A_SIDE = 1024 };

/* Each area has a code, and a path that crosses its edge toggles that code. So what is left at the
 * path's end is 0 in the same area. Every code has this bit, which then tells inside from out. */
enum { INSIDE_BIT = 1 };

typedef struct {
    const Vertex *vertices;
    uint32_t edges, code;
    Rect bounds;
} Chain;

typedef struct {
    int left, top, right, bottom;
} CellRange;

static uint32_t code_of(uint32_t tag) {
    uint32_t mixed = (tag + 1) * 0x9E3779B1U;
    return (mixed ^ mixed >> 15) << 1 | INSIDE_BIT;
}

static int cell_at(const AreaIndex *index, double offset, int count) {
    return (int)clamp(offset * index->cells_per_unit, 0, count - 1);
}

static CellRange cells_of(const AreaIndex *index, Rect rect) {
    return (CellRange){cell_at(index, rect.left - index->bounds.left, index->columns),
                       cell_at(index, rect.top - index->bounds.top, index->rows),
                       cell_at(index, rect.right - index->bounds.left, index->columns),
                       cell_at(index, rect.bottom - index->bounds.top, index->rows)};
}

static void add_chains(AreaIndex *index, const Outlines *outlines, const MapOutline *outline) {
    const Vertex *vertices = buffer_items(&outlines->vertices, Vertex) + outline->first;
    for (size_t i = 0; i + 1 < outline->count; i += CHAIN_EDGES) {
        uint32_t edges = (uint32_t)MIN(outline->count - 1 - i, CHAIN_EDGES);
        Chain chain = {vertices + i, edges, code_of(outline->tag),
                       ring_bounds(vertices + i, edges + 1)};
        if (rects_meet(chain.bounds, index->bounds))
            buffer_push(&index->chains, chain);
    }
}

/* About as many cells as chains, but few enough that long chains cannot fill the memory. */
static void choose_cells(AreaIndex *index) {
    size_t count = buffer_count(&index->chains, Chain);
    double longest = greater(rect_width(index->bounds), rect_height(index->bounds)), spans = 0;
    for (size_t i = 0; i < count; i++) {
        Rect part = rect_clipped(buffer_items(&index->chains, Chain)[i].bounds, index->bounds);
        spans += pow(greater(rect_width(part), rect_height(part)) / longest, 2);
    }
    double side = clamp(sqrt((double)count / greater(spans, 0.25)), 1, MOST_CELLS_A_SIDE);
    index->cells_per_unit = side / longest;
    index->columns = (int)(rect_width(index->bounds) * index->cells_per_unit) + 1;
    index->rows = (int)(rect_height(index->bounds) * index->cells_per_unit) + 1;
}

/* Counts each cell's chains or, once there are members, lists them from the cell's end back. */
static void distribute(AreaIndex *index) {
    for (uint32_t i = 0; i < buffer_count(&index->chains, Chain); i++) {
        CellRange cells = cells_of(index, buffer_items(&index->chains, Chain)[i].bounds);
        for (int row = cells.top; row <= cells.bottom; row++) {
            for (int column = cells.left; column <= cells.right; column++) {
                uint32_t *start = &index->starts[row * index->columns + column];
                if (index->members)
                    index->members[--*start] = i;
                else
                    ++*start;
            }
        }
    }
}

static bool is_left_of(Point point, Point from, Point to) {
    return (to.x - from.x) * (point.y - from.y) > (to.y - from.y) * (point.x - from.x);
}

/* The codes of the edges between two places in a cell. */
static uint32_t cross_cell(const AreaIndex *index, int cell, Point from, Point to) {
    Rect span = rect_union(rect_at(from), rect_at(to));
    uint32_t code = 0;
    for (uint32_t i = index->starts[cell]; i < index->starts[cell + 1]; i++) {
        const Chain *chain = &buffer_items(&index->chains, Chain)[index->members[i]];
        if (!rects_meet(chain->bounds, span))
            continue;
        bool side = is_left_of(chain->vertices->at, from, to);
        for (const Vertex *end = chain->vertices + 1; end <= chain->vertices + chain->edges;
             end++) {
            bool before = side;
            side = is_left_of(end->at, from, to);
            if (side != before &&
                is_left_of(from, end[-1].at, end->at) != is_left_of(to, end[-1].at, end->at))
                code ^= chain->code;
        }
    }
    return code;
}

/* Within the bounds, and off the round numbers at which vertices lie. */
static Point anchor_at(const AreaIndex *index, int column, int row) {
    double side = 1 / index->cells_per_unit, left = index->bounds.left + column * side,
           top = index->bounds.top + row * side;
    return (Point){left + (M_SQRT2 - 1) * lesser(side, index->bounds.right - left),
                   top + (M_E - 2.1) * lesser(side, index->bounds.bottom - top)};
}

/* From anchor to anchor, down the first column and along each row. Only differences of codes count.
 */
static void find_codes(AreaIndex *index) {
    for (int row = 0; row < index->rows; row++) {
        for (int column = !row; column < index->columns; column++) {
            int cell = row * index->columns + column, before = cell - (column ? 1 : index->columns);
            index->codes[cell] = index->codes[before];
            if (index->starts[before] == index->starts[before + 1] &&
                index->starts[cell] == index->starts[cell + 1])
                continue;
            Point from = anchor_at(index, column - (column > 0), row - !column),
                  to = anchor_at(index, column, row), border = to;
            *(column ? &border.x : &border.y) = (column ? index->bounds.left : index->bounds.top) +
                                                (column ? column : row) / index->cells_per_unit;
            index->codes[cell] ^=
                cross_cell(index, before, from, border) ^ cross_cell(index, cell, border, to);
        }
    }
}

bool area_index_init(AreaIndex *index, const Outlines *outlines, Rect bounds) {
    *index = (AreaIndex){.bounds = bounds};
    const MapOutline *items = buffer_items(&outlines->items, MapOutline);
    for (size_t i = 0; i < buffer_count(&outlines->items, MapOutline); i++)
        if (items[i].area)
            add_chains(index, outlines, &items[i]);
    if (!index->chains.size || index->chains.failed)
        return !index->chains.failed;
    choose_cells(index);
    size_t cells = (size_t)index->columns * (size_t)index->rows;
    index->starts = calloc(cells + 1, sizeof *index->starts);
    if (!index->starts)
        return false;
    distribute(index);
    for (size_t cell = 1; cell <= cells; cell++)
        index->starts[cell] += index->starts[cell - 1];
    index->members = malloc((index->starts[cells] + (size_t)1) * sizeof *index->members);
    index->codes = calloc(cells + 1, sizeof *index->codes);
    if (!index->members || !index->codes)
        return false;
    distribute(index);
    find_codes(index);
    return true;
}

void area_index_free(AreaIndex *index) {
    buffer_free(&index->chains);
    free(index->starts);
    free(index->members);
    free(index->codes);
}

static uint32_t code_at(const AreaIndex *index, Point at) {
    if (!index->codes)
        return 0;
    at = rect_nearest(index->bounds, at);
    CellRange own = cells_of(index, rect_at(at));
    int cell = own.top * index->columns + own.left;
    return index->starts[cell] == index->starts[cell + 1]
               ? index->codes[cell]
               : index->codes[cell] ^
                     cross_cell(index, cell, anchor_at(index, own.left, own.top), at);
}

static AreaRelation relation_of(uint32_t code) {
    return code & INSIDE_BIT ? ACROSS_COAST : code ? OTHER_AREA : SAME_AREA;
}

/* It may err towards true. */
static bool has_edge_in(const AreaIndex *index, Rect rect) {
    CellRange cells = cells_of(index, rect);
    for (int row = cells.top; index->codes && row <= cells.bottom; row++) {
        const uint32_t *starts = index->starts + row * index->columns;
        for (uint32_t i = starts[cells.left]; i < starts[cells.right + 1]; i++)
            if (rects_meet(buffer_items(&index->chains, Chain)[index->members[i]].bounds, rect))
                return true;
    }
    return false;
}

void area_index_compare(const AreaIndex *index, Point from, const Point *places, unsigned count,
                        AreaRelation *relations) {
    uint32_t own = code_at(index, from);
    for (unsigned i = 0; i < count; i++)
        relations[i] = relation_of(own ^ code_at(index, places[i]));
}

bool area_index_find_near(const AreaIndex *index, Point from, double distance, AreaRelation wanted,
                          Point *found) {
    static const Point WAYS[MOST_COMPARED] = {{1, 0},  {0.7, 0.7},   {0, 1},  {-0.7, 0.7},
                                              {-1, 0}, {-0.7, -0.7}, {0, -1}, {0.7, -0.7}};
    if (!has_edge_in(index, rect_grown(rect_at(from), distance)))
        return false;
    uint32_t own = code_at(index, from);
    for (const Point *way = WAYS; way < WAYS + MOST_COMPARED; way++) {
        *found = (Point){from.x + way->x * distance, from.y + way->y * distance};
        if (relation_of(own ^ code_at(index, *found)) == wanted)
            return true;
    }
    return false;
}
