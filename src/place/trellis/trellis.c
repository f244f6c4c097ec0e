#include "place/trellis/trellis.h"

#include <stdlib.h>
#include <string.h>

/* Blocks are 8 cells a side, so a neighbourhood touches four. */
enum { BLOCK_SHIFT = 3 };
enum { CELLS_PER_POINT = 4, FREE_CELLS = 1 << 16 };

/* Covering a marker costs as much as taking all of its label's corners. */
enum { COVER_WEIGHT = TOTAL_PREFERENCE };

#define NO_BUCKET UINT32_MAX

typedef struct {
    Fixed column, row;
} Cell;

bool trellis_init(Trellis *trellis, const Problem *problem, FixedSize label) {
    size_t size = ((size_t)problem->count + 1 + SLOT_SLACK) * sizeof(uint32_t);
    bool mixed = problem->fit != FIT_UNIFORM;
    *trellis = (Trellis){
        .kernel = problem->portable ? portable_kernel() : fastest_kernel(),
        .label = label,
        .per_cell_x = 2 / (double)label.width,
        .per_cell_y = 2 / (double)label.height,
        .most_buckets = (size_t)problem->count * CELLS_PER_POINT + FREE_CELLS,
        .idle_slot = problem->count,
        .slot_of = malloc(size),
        .slots = {.x = calloc(1, size), .y = calloc(1, size), .state = calloc(1, size)},
        .widths = mixed ? calloc(1, size) : NULL,
        .heights = mixed ? calloc(1, size) : NULL,
    };
    trellis->starts = malloc((trellis->most_buckets + 2) * sizeof *trellis->starts);
    return blocks_init(&trellis->blocks, problem->count) && trellis->starts && trellis->slot_of &&
           trellis->slots.x && trellis->slots.y && trellis->slots.state &&
           (!mixed || (trellis->widths && trellis->heights));
}

void trellis_free(Trellis *trellis) {
    blocks_free(&trellis->blocks);
    free(trellis->starts);
    free(trellis->slot_of);
    free(trellis->slots.x);
    free(trellis->slots.y);
    free(trellis->slots.state);
    free(trellis->widths);
    free(trellis->heights);
}

/* Division by a reciprocal. The added half keeps a multiple of the cell from rounding down. */
static inline Cell cell_of(const Trellis *trellis, FixedPoint at) {
    return (Cell){(Fixed)(((double)(at.x - trellis->origin.x) + 0.5) * trellis->per_cell_x),
                  (Fixed)(((double)(at.y - trellis->origin.y) + 0.5) * trellis->per_cell_y)};
}

static inline uint32_t opened_corners(const FixedPage *page, uint32_t point, FixedPoint at) {
    return !page_excludes(page, point) ? corners_in_frame(page, at, page_box_size(page, point)) : 0;
}

/* Returns whether the box had to be clipped. */
static inline bool store_size(const Trellis *trellis, uint32_t slot, FixedSize size) {
    bool wide = size.width > trellis->label.width, tall = size.height > trellis->label.height;
    trellis->widths[slot] = (int32_t)(wide ? trellis->label.width : size.width);
    trellis->heights[slot] = (int32_t)(tall ? trellis->label.height : size.height);
    return wide | tall;
}

static void choose_sizes(Trellis *trellis, const FixedPage *page) {
    trellis->slots.width = page->sizes ? trellis->widths : NULL;
    trellis->slots.height = page->sizes ? trellis->heights : NULL;
}

/* Leaves each point's bucket in slot_of, and each bucket's size two places on in starts. The
 * loops here work on copies, which the compiler knows that their stores cannot change. */
static size_t count_buckets(Trellis *shared, const FixedPage *shared_page) {
    const FixedPage page = *shared_page;
    Trellis trellis = *shared;
    uint32_t count = trellis.idle_slot;
    size_t most = trellis.sparse ? count : (size_t)(trellis.columns * trellis.rows);
    memset(trellis.starts, 0, (most + 2) * sizeof *trellis.starts);
    for (uint32_t point = 0; point < count; point++) {
        uint32_t bucket = NO_BUCKET;
        if (page_shows(&page, point) && !is_shape(page.problem, point)) {
            Cell cell = cell_of(&trellis, page_anchor(&page, point));
            bucket = trellis.sparse
                         ? blocks_add(&shared->blocks, (BlockKey){cell.column >> BLOCK_SHIFT,
                                                                  cell.row >> BLOCK_SHIFT})
                         : (uint32_t)(cell.row * trellis.columns + cell.column);
            trellis.starts[bucket + 2]++;
        }
        trellis.slot_of[point] = bucket;
    }
    return trellis.sparse ? shared->blocks.count : most;
}

/* A uniform box is two cells a side, so all four fit unless the point is that near an edge. */
static inline bool has_all_corners(const Trellis *trellis, const FixedPage *page, Cell cell) {
    return !page->sizes && cell.column >= 2 && cell.column < trellis->columns - 3 &&
           cell.row >= 2 && cell.row < trellis->rows - 3;
}

static void scatter(Trellis *shared, const FixedPage *shared_page) {
    const FixedPage page = *shared_page;
    const Trellis trellis = *shared;
    bool clipped = false;
    for (uint32_t point = 0; point < trellis.idle_slot; point++) {
        uint32_t bucket = trellis.slot_of[point];
        if (bucket == NO_BUCKET) {
            trellis.slot_of[point] = trellis.idle_slot;
            continue;
        }
        uint32_t slot = trellis.slot_of[point] = trellis.starts[bucket + 1]++;
        FixedPoint at = page_anchor(&page, point);
        Cell cell = cell_of(&trellis, at);
        trellis.slots.x[slot] = (uint32_t)at.x;
        trellis.slots.y[slot] = (uint32_t)at.y;
        uint32_t corners = has_all_corners(&trellis, &page, cell) && !page_excludes(&page, point)
                               ? ALL_CORNERS
                               : opened_corners(&page, point, at);
        trellis.slots.state[slot] = corners | page_value(&page, point) << STATE_VALUE_SHIFT |
                                    (uint32_t)(uint8_t)cell.column << STATE_COLUMN_SHIFT |
                                    (uint32_t)cell.row << STATE_ROW_SHIFT;
        if (page.sizes)
            clipped |= store_size(&trellis, slot, page_box_size(&page, point));
    }
    shared->clipped = clipped;
}

void trellis_fill(Trellis *trellis, const FixedPage *page) {
    trellis->origin = (FixedPoint){page->frame.left, page->frame.top};
    Cell last = cell_of(trellis, (FixedPoint){page->frame.right, page->frame.bottom});
    trellis->columns = last.column + 1;
    trellis->rows = last.row + 1;
    trellis->sparse =
        (double)trellis->columns * (double)trellis->rows > (double)trellis->most_buckets;
    if (trellis->sparse)
        blocks_clear(&trellis->blocks);
    choose_sizes(trellis, page);

    size_t buckets = count_buckets(trellis, page);
    for (size_t bucket = 1; bucket <= buckets; bucket++)
        trellis->starts[bucket + 1] += trellis->starts[bucket];
    scatter(trellis, page);
}

void trellis_reopen(Trellis *trellis, const FixedPage *shared_page) {
    const FixedPage page = *shared_page;
    choose_sizes(trellis, &page);
    bool clipped = false;
    for (uint32_t point = 0; point < trellis->idle_slot; point++) {
        uint32_t slot = trellis->slot_of[point];
        if (slot == trellis->idle_slot)
            continue;
        uint32_t *state = &trellis->slots.state[slot];
        *state = (*state & ~(uint32_t)ALL_CORNERS) |
                 opened_corners(&page, point, page_anchor(&page, point));
        if (page.sizes)
            clipped |= store_size(trellis, slot, page_box_size(&page, point));
    }
    trellis->clipped = clipped;
}

static void add_range(Visit *visit, uint32_t begin, uint32_t end) {
    visit->ranges[visit->range_count] = (SlotRange){begin, end};
    visit->range_count += begin < end;
}

/* Of the cells from `first` to `last`, which may lie beyond the trellis. */
static void add_rows(const Trellis *trellis, Cell first, Cell last, Visit *visit) {
    Fixed left = greater_fixed(first.column, 0),
          right = lesser_fixed(last.column + 1, trellis->columns),
          bottom = lesser_fixed(last.row + 1, trellis->rows);
    for (Fixed row = greater_fixed(first.row, 0); row < bottom; row++) {
        const uint32_t *starts = trellis->starts + row * trellis->columns;
        add_range(visit, starts[left], starts[right]);
    }
}

static void add_blocks(const Trellis *trellis, Cell home, Visit *visit) {
    Fixed left = (home.column - REACH) >> BLOCK_SHIFT, top = (home.row - REACH) >> BLOCK_SHIFT;
    for (int i = 0; i < 4; i++) {
        uint32_t block = blocks_find(&trellis->blocks, (BlockKey){left + i % 2, top + i / 2});
        if (block != NO_BLOCK)
            add_range(visit, trellis->starts[block], trellis->starts[block + 1]);
    }
}

void trellis_visit(const Trellis *trellis, const FixedPage *page, uint32_t point, Visit *visit) {
    FixedPoint at = page_anchor(page, point);
    FixedSize size = page_box_size(page, point);
    visit->x = (uint32_t)at.x;
    visit->y = (uint32_t)at.y;
    visit->state = trellis->slots.state[trellis->slot_of[point]];
    visit->width = (int32_t)(size.width < trellis->label.width ? size.width : trellis->label.width);
    visit->height =
        (int32_t)(size.height < trellis->label.height ? size.height : trellis->label.height);
    visit->range_count = 0;
    Cell home = cell_of(trellis, at);
    visit->column = home.column;
    visit->row = home.row;
    if (trellis->sparse)
        add_blocks(trellis, home, visit);
    else
        add_rows(trellis, (Cell){home.column - REACH, home.row - REACH},
                 (Cell){home.column + REACH, home.row + REACH}, visit);
}

unsigned trellis_cheapest(const Trellis *trellis, const Visit *visit, unsigned corners,
                          bool count_markers) {
    unsigned best = lowest_bit(corners);
    if (corners == 1U << best)
        return best;
    uint64_t cost[CORNERS];
    trellis->kernel.price(&trellis->slots, visit, count_markers ? COVER_WEIGHT : 0, cost);
    /* Each step down in preference gives up some of the label's own value, at no distance. */
    uint64_t value = (uint64_t)(visit->state >> STATE_VALUE_SHIFT & HIGHEST_VALUE) * (REACH + 1);
    for (unsigned corner = best + 1; corner < CORNERS; corner++)
        if (corners >> corner & 1 && cost[corner] + corner * value < cost[best] + best * value)
            best = corner;
    return best;
}

void trellis_occlude(Trellis *trellis, const Visit *visit, unsigned corner) {
    /* Behind its point, a box can meet others from only half as far: 7x7 cells of the 9x9. */
    enum { BEHIND = REACH / 2, SPAN = REACH + BEHIND };
    Visit near = *visit;
    if (!trellis->sparse) {
        Cell first = {visit->column - (corner & CORNER_WEST_BIT ? REACH : BEHIND),
                      visit->row - (corner & CORNER_SOUTH_BIT ? BEHIND : REACH)};
        near.range_count = 0;
        add_rows(trellis, first, (Cell){first.column + SPAN, first.row + SPAN}, &near);
    }
    trellis->kernel.occlude(&trellis->slots, &near, corner);
}
