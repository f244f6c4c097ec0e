#include "place/trellis.h"

#include <stdlib.h>
#include <string.h>

/* Blocks are 8 cells a side, so a neighbourhood touches four. */
enum { BLOCK_SHIFT = 3 };
enum { CELLS_PER_POINT = 4, FREE_CELLS = 1 << 16 };

/* Covering a marker costs as much as taking all of its label's corners. */
enum { COVER_WEIGHT = TOTAL_PREFERENCE };

#define NO_BUCKET UINT32_MAX

typedef struct {
    Tick column, row;
} Cell;

bool trellis_init(Trellis *trellis, const Problem *problem, TickSize label) {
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
static inline Cell cell_of(const Trellis *trellis, Anchor at) {
    return (Cell){(Tick)(((double)(at.x - trellis->origin.x) + 0.5) * trellis->per_cell_x),
                  (Tick)(((double)(at.y - trellis->origin.y) + 0.5) * trellis->per_cell_y)};
}

static inline uint32_t opened_corners(const Field *field, uint32_t point, Anchor at) {
    return !field_bars(field, point) ? corners_in_frame(field, at, field_size(field, point)) : 0;
}

/* Returns whether the box had to be clipped. */
static inline bool store_size(const Trellis *trellis, uint32_t slot, TickSize size) {
    bool wide = size.width > trellis->label.width, tall = size.height > trellis->label.height;
    trellis->widths[slot] = (int32_t)(wide ? trellis->label.width : size.width);
    trellis->heights[slot] = (int32_t)(tall ? trellis->label.height : size.height);
    return wide | tall;
}

static void choose_sizes(Trellis *trellis, const Field *field) {
    trellis->slots.width = field->sizes ? trellis->widths : NULL;
    trellis->slots.height = field->sizes ? trellis->heights : NULL;
}

/* Leaves each point's bucket in slot_of, and each bucket's size two places on in starts. The
 * loops here work on copies, which the compiler knows that their stores cannot change. */
static size_t count_buckets(Trellis *shared, const Field *shared_field) {
    const Field field = *shared_field;
    Trellis trellis = *shared;
    uint32_t count = trellis.idle_slot;
    size_t most = trellis.sparse ? count : (size_t)(trellis.columns * trellis.rows);
    memset(trellis.starts, 0, (most + 2) * sizeof *trellis.starts);
    for (uint32_t point = 0; point < count; point++) {
        uint32_t bucket = NO_BUCKET;
        if (field_shows(&field, point)) {
            Cell cell = cell_of(&trellis, field_anchor(&field, point));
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

static void scatter(Trellis *shared, const Field *shared_field) {
    const Field field = *shared_field;
    const Trellis trellis = *shared;
    bool clipped = false;
    for (uint32_t point = 0; point < trellis.idle_slot; point++) {
        uint32_t bucket = trellis.slot_of[point];
        if (bucket == NO_BUCKET) {
            trellis.slot_of[point] = trellis.idle_slot;
            continue;
        }
        uint32_t slot = trellis.slot_of[point] = trellis.starts[bucket + 1]++;
        Anchor at = field_anchor(&field, point);
        Cell cell = cell_of(&trellis, at);
        trellis.slots.x[slot] = (uint32_t)at.x;
        trellis.slots.y[slot] = (uint32_t)at.y;
        trellis.slots.state[slot] = opened_corners(&field, point, at) |
                                    field_value(&field, point) << STATE_VALUE_SHIFT |
                                    (uint32_t)(uint8_t)cell.column << STATE_COLUMN_SHIFT |
                                    (uint32_t)cell.row << STATE_ROW_SHIFT;
        if (field.sizes)
            clipped |= store_size(&trellis, slot, field_size(&field, point));
    }
    shared->clipped = clipped;
}

void trellis_fill(Trellis *trellis, const Field *field) {
    trellis->origin = (Anchor){field->frame.left, field->frame.top};
    Cell last = cell_of(trellis, (Anchor){field->frame.right, field->frame.bottom});
    trellis->columns = last.column + 1;
    trellis->rows = last.row + 1;
    trellis->sparse =
        (double)trellis->columns * (double)trellis->rows > (double)trellis->most_buckets;
    if (trellis->sparse)
        blocks_clear(&trellis->blocks);
    choose_sizes(trellis, field);

    size_t buckets = count_buckets(trellis, field);
    for (size_t bucket = 1; bucket <= buckets; bucket++)
        trellis->starts[bucket + 1] += trellis->starts[bucket];
    scatter(trellis, field);
}

void trellis_reopen(Trellis *trellis, const Field *shared_field) {
    const Field field = *shared_field;
    choose_sizes(trellis, &field);
    bool clipped = false;
    for (uint32_t point = 0; point < trellis->idle_slot; point++) {
        uint32_t slot = trellis->slot_of[point];
        if (slot == trellis->idle_slot)
            continue;
        uint32_t *state = &trellis->slots.state[slot];
        *state = (*state & ~(uint32_t)ALL_CORNERS) |
                 opened_corners(&field, point, field_anchor(&field, point));
        if (field.sizes)
            clipped |= store_size(trellis, slot, field_size(&field, point));
    }
    trellis->clipped = clipped;
}

static void add_run(Visit *visit, uint32_t begin, uint32_t end) {
    visit->runs[visit->run_count] = (Run){begin, end};
    visit->run_count += begin < end;
}

static void add_rows(const Trellis *trellis, Cell home, Visit *visit) {
    Tick left = home.column < REACH ? 0 : home.column - REACH;
    Tick right =
        home.column + REACH < trellis->columns ? home.column + REACH + 1 : trellis->columns;
    Tick bottom = home.row + REACH < trellis->rows ? home.row + REACH + 1 : trellis->rows;
    for (Tick row = home.row < REACH ? 0 : home.row - REACH; row < bottom; row++) {
        const uint32_t *starts = trellis->starts + row * trellis->columns;
        add_run(visit, starts[left], starts[right]);
    }
}

static void add_blocks(const Trellis *trellis, Cell home, Visit *visit) {
    Tick left = (home.column - REACH) >> BLOCK_SHIFT, top = (home.row - REACH) >> BLOCK_SHIFT;
    for (int i = 0; i < 4; i++) {
        uint32_t block = blocks_find(&trellis->blocks, (BlockKey){left + i % 2, top + i / 2});
        if (block != NO_BLOCK)
            add_run(visit, trellis->starts[block], trellis->starts[block + 1]);
    }
}

void trellis_visit(const Trellis *trellis, const Field *field, uint32_t point, Visit *visit) {
    Anchor at = field_anchor(field, point);
    TickSize size = field_size(field, point);
    visit->x = (uint32_t)at.x;
    visit->y = (uint32_t)at.y;
    visit->state = trellis->slots.state[trellis->slot_of[point]];
    visit->width = (int32_t)(size.width < trellis->label.width ? size.width : trellis->label.width);
    visit->height =
        (int32_t)(size.height < trellis->label.height ? size.height : trellis->label.height);
    visit->run_count = 0;
    if (trellis->sparse)
        add_blocks(trellis, cell_of(trellis, at), visit);
    else
        add_rows(trellis, cell_of(trellis, at), visit);
}

unsigned trellis_cheapest(const Trellis *trellis, const Visit *visit, unsigned corners,
                          bool count_markers) {
    unsigned best = (unsigned)__builtin_ctz(corners);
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
    trellis->kernel.occlude(&trellis->slots, visit, corner);
}
