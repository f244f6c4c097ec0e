/* From the deepest level up, each point that is still a local maximum of importance is compared
 * with the others. Few survive each level, so the shallow ones cost little. */
#include "scene/style/hierarchy.h"

#include <stdlib.h>
#include <string.h>

#include "scene/point_grid.h"

/* A hamlet with nothing around it is the top of no neighbourhood. */
enum { FEWEST_OUTRANKED = 4 };

typedef struct {
    const View *view;
    const Ranking *ranking;
    uint32_t count;
    uint32_t *maxima;    /* most important first */
    uint32_t *outranked; /* by point: how many it stands for, besides itself */
    PointGrid heads;     /* the most important of each cell */
    GridCells cells;
    double reach;
} MaximaSearch;

typedef struct {
    const MaximaSearch *search;
    uint32_t point;
    Point at;
    uint32_t found;
} HeadSearch;

static Point place_of(const MaximaSearch *search, uint32_t point) {
    return (Point){search->view->x[point], search->view->y[point]};
}

/* Across or down, whichever is more. */
static int64_t cells_apart(GridCells cells, Point a, Point b) {
    return MAX(llabs(grid_cell(cells, a.x) - grid_cell(cells, b.x)),
               llabs(grid_cell(cells, a.y) - grid_cell(cells, b.y)));
}

static bool heads_own_cell(void *context, uint32_t head) {
    HeadSearch *from = context;
    from->found = head;
    return cells_apart(from->search->cells, from->at, place_of(from->search, head)) == 0;
}

static bool is_superior(void *context, uint32_t head) {
    HeadSearch *from = context;
    const MaximaSearch *search = from->search;
    Point at = place_of(search, head), apart = {at.x - from->at.x, at.y - from->at.y};
    from->found = head;
    return search->ranking->tied_rank[head] < search->ranking->tied_rank[from->point] &&
           apart.x * apart.x + apart.y * apart.y <= search->reach * search->reach &&
           cells_apart(search->cells, from->at, at) <= 1;
}

/* A more important point within reach, of those that head a cell; or the point itself. Its own
 * cell comes first, and settles most. */
static uint32_t superior_of(const MaximaSearch *search, uint32_t point) {
    HeadSearch from = {search, point, place_of(search, point), point};
    Rect own = rect_at(from.at);
    bool found = (point_grid_any(&search->heads, search->cells, own, heads_own_cell, &from) &&
                  is_superior(&from, from.found)) ||
                 point_grid_any(&search->heads, search->cells, rect_grown(own, search->cells.side),
                                is_superior, &from);
    return found ? from.found : point;
}

/* Any two points of a cell are within reach of each other. */
static void keep_maxima(MaximaSearch *search, double reach) {
    search->reach = reach;
    search->cells.side = reach / M_SQRT2;
    point_grid_clear(&search->heads, search->count);
    for (const uint32_t *point = search->maxima; point < search->maxima + search->count; point++) {
        HeadSearch from = {search, *point, place_of(search, *point), *point};
        if (!point_grid_any(&search->heads, search->cells, rect_at(from.at), heads_own_cell, &from))
            point_grid_add(&search->heads, search->cells, from.at, *point);
    }
    /* The least important go first, so that each hands on all that it stands for. */
    uint32_t end = search->count, first = end;
    for (uint32_t i = end; i-- > 0;) {
        uint32_t point = search->maxima[i], superior = superior_of(search, point);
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
                           .outranked = calloc(room, sizeof(uint32_t))};
    bool allocated = point_grid_init(&search.heads, ranking->count, ranking->count) &&
                     search.maxima && search.outranked && hierarchy->emphasis_levels &&
                     hierarchy->major_levels;
    if (allocated)
        find_levels(hierarchy, &search, last_level, reach, top_ranks);
    point_grid_free(&search.heads);
    free(search.maxima);
    free(search.outranked);
    return allocated;
}

void hierarchy_free(Hierarchy *hierarchy) {
    free(hierarchy->emphasis_levels);
    free(hierarchy->major_levels);
}
