/* From the deepest level up, each point that is still a local maximum of importance is compared
 * with the others. Few survive each level, so the shallow ones cost little. */
#include "scene/style/hierarchy.h"

#include <stdlib.h>
#include <string.h>

#include "place/trellis/blocks.h"

/* A hamlet with nothing around it is the top of no neighbourhood. */
enum { FEWEST_OUTRANKED = 4 };

typedef struct {
    const View *view;
    const Ranking *ranking;
    uint32_t count;
    uint32_t *maxima;    /* most important first */
    uint32_t *outranked; /* by point: how many it stands for, besides itself */
    Blocks cells;
    uint32_t *best; /* by cell */
} MaximaSearch;

static BlockKey cell_of(const View *view, uint32_t point, double side) {
    return (BlockKey){(int64_t)floor(view->x[point] / side), (int64_t)floor(view->y[point] / side)};
}

/* A more important point within `reach`, of those that head a cell; or the point itself. */
static uint32_t superior_of(const MaximaSearch *search, uint32_t point, double reach, double side) {
    const View *view = search->view;
    BlockKey home = cell_of(view, point, side);
    for (int i = 0; i < 9; i++) {
        /* Its own cell first, which settles most. */
        BlockKey key = {home.column + (i + 1) % 3 - 1, home.row + (i / 3 + 1) % 3 - 1};
        uint32_t cell = blocks_find(&search->cells, key),
                 other = cell == NO_BLOCK ? point : search->best[cell];
        double across = view->x[other] - view->x[point], down = view->y[other] - view->y[point];
        if (search->ranking->tied_rank[other] < search->ranking->tied_rank[point] &&
            across * across + down * down <= reach * reach)
            return other;
    }
    return point;
}

/* Any two points of a cell are within reach of each other. */
static void keep_maxima(MaximaSearch *search, double reach) {
    double side = reach / M_SQRT2;
    search->cells.table_size = blocks_table_size(search->count);
    blocks_clear(&search->cells);
    for (uint32_t i = 0; i < search->count; i++) {
        uint32_t known = search->cells.count;
        if (blocks_add(&search->cells, cell_of(search->view, search->maxima[i], side)) == known)
            search->best[known] = search->maxima[i];
    }
    /* The least important go first, so that each hands on all that it stands for. */
    uint32_t end = search->count, first = end;
    for (uint32_t i = end; i-- > 0;) {
        uint32_t point = search->maxima[i], superior = superior_of(search, point, reach, side);
        if (superior == point)
            search->maxima[--first] = point;
        else
            search->outranked[superior] += 1 + search->outranked[point];
    }
    search->count = end - first;
    memmove(search->maxima, search->maxima + first, search->count * sizeof *search->maxima);
}

static void find_levels(Hierarchy *hierarchy, MaximaSearch *search, int last_level, double reach,
                        uint32_t top_ranks) {
    const Ranking *ranking = search->ranking;
    for (uint32_t rank = 0; rank < ranking->count; rank++)
        if (search->view->in_frame[ranking->order[rank]])
            search->maxima[search->count++] = ranking->order[rank];
    memset(hierarchy->emphasis_levels, UINT8_MAX, ranking->count);
    memset(hierarchy->major_levels, UINT8_MAX, ranking->count);
    for (int level = last_level + 1; level >= 0; level--) {
        keep_maxima(search, ldexp(reach, -level));
        for (const uint32_t *point = search->maxima; point < search->maxima + search->count;
             point++) {
            hierarchy->major_levels[*point] = (uint8_t)(level ? level - 1 : 0);
            if (search->outranked[*point] >= FEWEST_OUTRANKED ||
                ranking->tied_rank[*point] < top_ranks)
                hierarchy->emphasis_levels[*point] = (uint8_t)level;
        }
    }
}

bool hierarchy_init(Hierarchy *hierarchy, const View *view, const Ranking *ranking, int last_level,
                    double reach, uint32_t top_ranks) {
    size_t room = (size_t)ranking->count + 1;
    *hierarchy = (Hierarchy){malloc(room), malloc(room)};
    MaximaSearch search = {.view = view,
                           .ranking = ranking,
                           .maxima = malloc(room * sizeof(uint32_t)),
                           .outranked = calloc(room, sizeof(uint32_t)),
                           .best = malloc(room * sizeof(uint32_t))};
    bool allocated = blocks_init(&search.cells, ranking->count) && search.maxima &&
                     search.outranked && search.best && hierarchy->emphasis_levels &&
                     hierarchy->major_levels;
    if (allocated)
        find_levels(hierarchy, &search, last_level, reach, top_ranks);
    blocks_free(&search.cells);
    free(search.maxima);
    free(search.outranked);
    free(search.best);
    return allocated;
}

void hierarchy_free(Hierarchy *hierarchy) {
    free(hierarchy->emphasis_levels);
    free(hierarchy->major_levels);
}
