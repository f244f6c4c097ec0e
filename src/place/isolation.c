#include "place/isolation.h"

#include "base/compiler.h"
#include "place/geometry/point_grid.h"

/* In ems. Crowding is the share of a square that the names in it would cover, on average over the
 * names. Up to ROOMY all can be placed, some on leaders. */
#define SQUARE_SIDE 16.0
#define NAME_AREA 9.0
#define ROOMY 0.45
#define CROWDED 1.35

/* The share of crowding from which the rules for crowds reach every point. */
#define NONE_SPARED 0.2

/* In ems: nothing stands in for a greater place that is this near and has no name. */
#define STAND_IN_REACH 1.5

/* In ems, the distance that a point needs: from the first for the top ranks to the second for
 * minor ones. */
static const struct {
    double top, minor;
} REACH[] = {[DENSITY_NORMAL] = {0.65, 2.5}, [DENSITY_SPARSE] = {2.6, 3.9}};

/* The top ranks end at the first share of the leading count, and the minor ones start at the
 * second. */
#define TOP_SHARE 0.25
#define MINOR_SHARE 3.0

/* On a vast canvas the leading names crowd in a few regions, so only so many times the square root
 * of the points count as leading. */
#define MOST_PER_ROOT 4.0

/* A point is buried if its dot overlaps those of so many that are no less important. Those at its
 * very place do not count, since its name would still lie where it should. */
enum { BURYING_DOTS = 2 };

/* Of one cell, most important first. It bounds the work where thousands tie on one spot. */
enum { MOST_COMPARED = 256 };

/* The points of one level, by rank. */
typedef struct {
    const Crowd *crowd;
    Isolation *isolation;
    const Viewport *viewport;
    uint32_t count;
    uint32_t *points, *tied_ranks; /* the latter among these points */
    Point *places;
    PointGrid grid;
} Level;

static void list_points(Level *level) {
    const Crowd *crowd = level->crowd;
    const Viewport *viewport = level->viewport;
    const uint32_t *tied_rank = crowd->importance->tied_rank;
    Rect frame = frame_reach(viewport->frame);
    uint32_t count = 0;
    for (uint32_t rank = 0; rank < crowd->count; rank++) {
        uint32_t point = crowd->importance->order[rank];
        Point at = zoom_point(viewport->zoom, crowd->x[point], crowd->y[point]);
        if (!rect_holds(frame, at) || (crowd->nameless && crowd->nameless[point]) ||
            (crowd->min_levels && crowd->min_levels[point] > viewport->level))
            continue;
        bool ties = count && tied_rank[level->points[count - 1]] == tied_rank[point];
        level->tied_ranks[count] = ties ? level->tied_ranks[count - 1] : count;
        level->places[count] = (Point){at.x - frame.left, at.y - frame.top};
        level->points[count++] = point;
    }
    level->count = count;
}

static double area_in_ems(const Level *level) {
    Rect frame = level->viewport->frame;
    return rect_width(frame) * rect_height(frame) / (level->crowd->em * level->crowd->em);
}

static uint64_t standing_at(const Level *level, uint32_t index) {
    return standing_of(level->crowd->promoted->tied_rank[level->points[index]],
                       level->points[index]);
}

/* The grid's buckets serve as counters. */
static Crowding measure_crowding(Level *level) {
    GridCells squares = {SQUARE_SIDE * level->crowd->em, 0};
    uint64_t pairs = 0;
    point_grid_clear(&level->grid, level->count);
    for (const Point *at = level->places; at < level->places + level->count; at++)
        pairs += (*grid_bucket(&level->grid, squares, grid_cell(squares, at->x),
                               grid_cell(squares, at->y)))++;
    double per_square = (double)(2 * pairs) / greater(level->count, 1);
    per_square = lesser(per_square, level->count / 3.0); /* a few in one place are no crowd */
    double cover = NAME_AREA * greater(per_square / (SQUARE_SIDE * SQUARE_SIDE),
                                       (level->count - 1.0) / area_in_ems(level));
    double share = clamp((cover - ROOMY) / (CROWDED - ROOMY), 0, 1);
    uint32_t spared = (uint32_t)(level->count * greater(1 - share / NONE_SPARED, 0));
    return (Crowding){share, spared == level->count ? UINT64_MAX
                             : spared               ? standing_at(level, spared)
                                                    : 0};
}

static bool is_thinned(const Level *level, uint32_t index) {
    return level->isolation->levels[level->points[index]] > level->viewport->level;
}

/* A point that a deeper level has left out stays so. */
static bool may_leave_out(const Level *level, uint32_t index) {
    return !is_thinned(level, index) &&
           !(level->crowd->is_spared && level->crowd->is_spared[level->points[index]]) &&
           standing_at(level, index) >= level->viewport->crowding.spared &&
           level->crowd->promoted->tied_rank[level->points[index]] >= level->crowd->forced_count;
}

static void leave_out(const Level *level, uint32_t index, uint32_t superior) {
    level->isolation->levels[level->points[index]] = (uint8_t)(level->viewport->level + 1);
    level->isolation->superiors[level->points[index]] = superior;
}

/* Each cell lists its most important first. */
static void index_points(Level *level, GridCells cells) {
    point_grid_clear(&level->grid, level->count);
    for (uint32_t index = level->count; index-- > 0;)
        point_grid_add(&level->grid, cells, level->places[index], index);
}

/* Looks through the chain that starts at `link`. True ends the search. */
typedef bool CellSearch(const Level *level, uint32_t link, void *search);

/* The place's own cell settles most of a crowd, and leaves few in the others to compare. */
static inline ALWAYS_INLINE bool search_around(const Level *level, GridCells cells, Point at,
                                               double reach, CellSearch *search_cell,
                                               void *search) {
    const uint32_t *own =
        grid_bucket(&level->grid, cells, grid_cell(cells, at.x), grid_cell(cells, at.y));
    if (search_cell(level, *own, search))
        return true;
    int64_t left = grid_cell(cells, at.x - reach), right = grid_cell(cells, at.x + reach),
            bottom = grid_cell(cells, at.y + reach);
    for (int64_t row = grid_cell(cells, at.y - reach); row <= bottom; row++) {
        for (int64_t column = left; column <= right; column++) {
            const uint32_t *first = grid_bucket(&level->grid, cells, column, row);
            if (first != own && search_cell(level, *first, search))
                return true;
        }
    }
    return false;
}

static inline double squared_distance(const Level *level, uint32_t index, Point at) {
    double dx = level->places[index].x - at.x, dy = level->places[index].y - at.y;
    return dx * dx + dy * dy;
}

typedef struct {
    Point at;
    double reach, stand_in_reach;
    uint32_t end;   /* of the ranks that are still of interest */
    uint32_t found; /* NO_POINT for none */
    uint8_t kind;
} SuperiorSearch;

static uint8_t kind_at(const Level *level, uint32_t index) {
    return level->crowd->kinds ? level->crowd->kinds[level->points[index]] : 0;
}

static inline bool seek_superior(const Level *level, uint32_t link, void *context) {
    SuperiorSearch *search = context;
    for (int left = MOST_COMPARED; link && link <= search->end && left > 0;
         left--, link = level->grid.next[link - 1]) {
        double apart = squared_distance(level, link - 1, search->at);
        if ((apart < search->reach * search->reach ||
             (apart < search->stand_in_reach * search->stand_in_reach &&
              is_thinned(level, link - 1))) &&
            kind_at(level, link - 1) == search->kind)
            search->found = search->end = link - 1;
    }
    return false;
}

/* The most important of the points that are too near to this one, or NO_POINT. */
static uint32_t find_superior(const Level *level, GridCells cells, uint32_t index, double reach) {
    double width = rect_width(level->viewport->frame);
    SuperiorSearch search = {level->places[index],
                             reach,
                             STAND_IN_REACH * level->viewport->crowding.share * level->crowd->em,
                             level->tied_ranks[index],
                             NO_POINT,
                             kind_at(level, index)};
    double most = greater(reach, search.stand_in_reach);
    search_around(level, cells, search.at, most, seek_superior, &search);
    if (level->viewport->wraps && lesser(search.at.x, width - search.at.x) < cells.side) {
        search.at.x += search.at.x < width / 2 ? width : -width;
        search_around(level, cells, search.at, most, seek_superior, &search);
    }
    return search.found == NO_POINT ? NO_POINT : level->points[search.found];
}

typedef struct {
    Point at;
    double reach;
    uint32_t end; /* of the ranks that are no less important */
    unsigned compared, found;
} BurialSearch;

static inline bool seek_burying_dots(const Level *level, uint32_t link, void *context) {
    BurialSearch *search = context;
    for (; link && link <= search->end; link = level->grid.next[link - 1]) {
        double apart = squared_distance(level, link - 1, search->at);
        search->found += apart > 0 && apart < search->reach * search->reach;
        if (search->found == BURYING_DOTS || ++search->compared == MOST_COMPARED)
            return true;
    }
    return false;
}

/* No reader could tell which of such a heap a name is for. Cells are as wide as the reach, so that
 * a crowded one ends the search at once. */
static void leave_out_buried(Level *level) {
    const Crowd *crowd = level->crowd;
    GridCells cells = {2 * crowd->dot_radius, 0};
    index_points(level, cells);
    for (uint32_t index = 0, end = 0; index < level->count; index++) {
        while (end < level->count && level->tied_ranks[end] <= level->tied_ranks[index])
            end++;
        if (!may_leave_out(level, index))
            continue;
        BurialSearch search = {level->places[index], cells.side, end, 0, 0};
        search_around(level, cells, search.at, search.reach, seek_burying_dots, &search);
        if (search.found == BURYING_DOTS)
            leave_out(level, index, NO_POINT);
    }
}

static double reach_at(Density density, double share_of_leading) {
    double minor = clamp(
        (sqrt(share_of_leading) - sqrt(TOP_SHARE)) / (sqrt(MINOR_SHARE) - sqrt(TOP_SHARE)), 0, 1);
    return REACH[density].top + minor * (REACH[density].minor - REACH[density].top);
}

static void thin_level(Level *level) {
    const Crowd *crowd = level->crowd;
    double unit = level->viewport->crowding.share * crowd->em,
           leading = lesser(leading_count(level->count, area_in_ems(level)),
                            MOST_PER_ROOT * sqrt(level->count));
    GridCells cells = {REACH[crowd->density].minor * unit, 0};
    index_points(level, cells);
    for (uint32_t index = 0; index < level->count; index++) {
        if (!may_leave_out(level, index))
            continue;
        double reach = unit * reach_at(crowd->density, level->tied_ranks[index] / leading);
        uint32_t superior = find_superior(level, cells, index, reach);
        if (superior != NO_POINT)
            leave_out(level, index, superior);
    }
}

bool isolate(Isolation *isolation, const Crowd *crowd, Viewport *viewports, int level_count) {
    size_t room = (size_t)crowd->count + 1;
    *isolation = (Isolation){calloc(room, 1), malloc(room * sizeof(uint32_t)),
                             crowd->density != DENSITY_FULL};
    Level level = {.crowd = crowd,
                   .isolation = isolation,
                   .points = malloc(room * sizeof *level.points),
                   .tied_ranks = malloc(room * sizeof *level.tied_ranks),
                   .places = malloc(room * sizeof *level.places)};
    bool allocated = point_grid_init(&level.grid, crowd->count, crowd->count) && level.points &&
                     level.tied_ranks && level.places && isolation->levels && isolation->superiors;
    for (int i = level_count - 1; allocated && i >= 0; i--) {
        level.viewport = &viewports[i];
        list_points(&level);
        viewports[i].crowding = measure_crowding(&level);
        if (viewports[i].crowding.share > 0 && isolation->selects)
            thin_level(&level);
        if (viewports[i].crowding.share > 0 && crowd->dot_radius > 0)
            leave_out_buried(&level);
    }
    point_grid_free(&level.grid);
    free(level.points);
    free(level.tied_ranks);
    free(level.places);
    return allocated;
}

void isolation_free(Isolation *isolation) {
    free(isolation->levels);
    free(isolation->superiors);
}
