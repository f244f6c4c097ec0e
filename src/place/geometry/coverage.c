#include "place/geometry/coverage.h"

#include <string.h>

enum { WORDS_PER_POINT = 16, FREE_WORDS = 1 << 13, MOST_WORDS = 1 << 22 };

/* A box starts at one of five places along each axis: 0, 2, 4, 6 or 8 eighths before the point. */
enum { STARTS = 5, WINDOW = 64, MOST_ROWS = 48 };

bool coverage_init(Coverage *coverage, uint32_t point_count, FixedSize usual_label) {
    size_t words = (size_t)point_count * WORDS_PER_POINT + FREE_WORDS;
    *coverage = (Coverage){.capacity = words < MOST_WORDS ? words : MOST_WORDS};
    while ((Fixed)8 << coverage->finest_shift < usual_label.height)
        coverage->finest_shift++;
    coverage->words = malloc(coverage->capacity * sizeof *coverage->words);
    return coverage->words != NULL;
}

void coverage_free(Coverage *coverage) {
    free(coverage->words);
}

/* Returns whether the bitmap then fits its memory. */
static bool set_grid(Coverage *coverage, FixedBox frame, int shift) {
    coverage->shift = shift;
    /* The margins let a window be read around any point of the frame. */
    Fixed across = (Fixed)WINDOW << coverage->shift, down = (Fixed)MOST_ROWS << coverage->shift;
    coverage->origin = (FixedPoint){frame.left - across / 2, frame.top - down / 2};
    coverage->columns = ((frame.right - frame.left + across) >> coverage->shift) + 1;
    coverage->rows = ((frame.bottom - frame.top + down) >> coverage->shift) + 1;
    coverage->stride = (size_t)coverage->columns / 64 + 2;
    return (double)coverage->stride * (double)coverage->rows <= (double)coverage->capacity;
}

void coverage_clear(Coverage *coverage, FixedBox frame) {
    if (!set_grid(coverage, frame, coverage->finest_shift) &&
        !set_grid(coverage, frame, coverage->finest_shift + 1))
        coverage->columns = coverage->rows = 0;
    memset(coverage->words, 0, coverage->stride * (size_t)coverage->rows * sizeof *coverage->words);
}

/* Cells from `first` up to but not including `end`. */
typedef struct {
    Fixed first, end;
} CellRange;

/* Those from 0 to `count` whose middles lie strictly between two offsets. */
static inline CellRange cells_between(Fixed low, Fixed high, int shift, Fixed count) {
    Fixed half = (Fixed)1 << shift >> 1;
    return (CellRange){greater_fixed(((low - half) >> shift) + 1, 0),
                       lesser_fixed(((high - half - 1) >> shift) + 1, count)};
}

static inline uint64_t bits_of(CellRange range) {
    return range.first < range.end ? (UINT64_MAX >> (64 - (range.end - range.first))) << range.first
                                   : 0;
}

void coverage_add(Coverage *coverage, FixedBox box) {
    FixedPoint origin = coverage->origin;
    CellRange across = cells_between(box.left - origin.x, box.right - origin.x, coverage->shift,
                                     coverage->columns),
              down = cells_between(box.top - origin.y, box.bottom - origin.y, coverage->shift,
                                   coverage->rows);
    for (Fixed word = across.first / 64; word * 64 < across.end; word++) {
        uint64_t bits = bits_of((CellRange){greater_fixed(across.first - word * 64, 0),
                                            lesser_fixed(across.end - word * 64, 64)});
        for (Fixed row = down.first; row < down.end; row++)
            coverage->words[(size_t)row * coverage->stride + (size_t)word] |= bits;
    }
}

/* The cells that a box surely covers. One that starts or ends at the point may be moved out by up
 * to `reach`. */
static inline CellRange cells_of_start(Fixed at, Fixed length, Fixed reach, int start, int shift,
                                       Fixed count) {
    Fixed rounding = 1 << 11, low = at - length * start / (STARTS - 1);
    return cells_between(low + (start == 0 ? reach : rounding),
                         low + length - (start == STARTS - 1 ? reach : rounding), shift, count);
}

uint32_t coverage_taken(const Coverage *coverage, const FixedPage *page, const Site *site) {
    if (!coverage->rows)
        return 0;
    const Problem *problem = page->problem;
    int shift = coverage->shift;
    FixedPoint at = {site->at.x - coverage->origin.x, site->at.y - coverage->origin.y};
    Fixed left = greater_fixed((at.x >> shift) - WINDOW / 2, 0),
          top = greater_fixed((at.y >> shift) - MOST_ROWS / 2, 0);
    at = (FixedPoint){at.x - (left << shift), at.y - (top << shift)};
    FixedSize reach = site_reach(page, site);

    CellRange bands[STARTS];
    uint64_t columns[STARTS], covered[STARTS] = {0};
    for (int start = 0; start < STARTS; start++) {
        columns[start] =
            bits_of(cells_of_start(at.x, site->size.width, reach.width, start, shift, WINDOW));
        bands[start] =
            cells_of_start(at.y, site->size.height, reach.height, start, shift, MOST_ROWS);
    }
    const uint64_t *words = coverage->words + (size_t)top * coverage->stride + (size_t)left / 64;
    unsigned skip = (unsigned)left % 64;
    for (Fixed row = bands[STARTS - 1].first; row < bands[0].end; row++) {
        const uint64_t *pair = words + (size_t)row * coverage->stride;
        uint64_t window = pair[0] >> skip | pair[1] << 1 << (63 - skip);
        for (int start = 0; start < STARTS; start++)
            covered[start] |= row >= bands[start].first && row < bands[start].end ? window : 0;
    }
    uint32_t taken = 0;
    for (unsigned position = 1; position <= last_position(problem); position++)
        taken |= (uint32_t)((covered[ADJACENT[position].above / 2] &
                             columns[ADJACENT[position].left / 2]) != 0)
                 << position;
    return taken;
}
