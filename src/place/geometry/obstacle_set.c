#include "place/geometry/obstacle_set.h"

/* A label among this many lines is in a tangle wherever it lies. */
enum { MOST_TESTED = 200 };

/* A leader that crosses an obstacle pays this share of its cost. */
enum { LEADER_DIVISOR = 8 };

void obstacle_set_free(ObstacleSet *set) {
    free(set->items);
    occupancy_free(&set->hard);
    occupancy_free(&set->soft);
    *set = (ObstacleSet){0};
}

static bool reserve(ObstacleSet *set, uint32_t count, FixedSize usual) {
    if (count <= set->capacity)
        return true;
    obstacle_set_free(set);
    set->items = malloc(count * sizeof *set->items);
    if (!set->items || !occupancy_init(&set->hard, count, usual) ||
        !occupancy_init(&set->soft, count, usual))
        return false;
    set->capacity = count;
    return true;
}

static FixedBox span_of(const FixedObstacle *obstacle) {
    return box_union(box_around(obstacle->from, obstacle->radius),
                     box_around(obstacle->to, obstacle->radius));
}

bool obstacle_set_fill(ObstacleSet *set, const FixedPage *page, const Viewport *viewport) {
    if (!reserve(set, viewport->obstacle_count, page->usual_label))
        return false;
    if (!set->capacity)
        return true;
    set->has_series = false;
    occupancy_clear(&set->hard, page->frame);
    occupancy_clear(&set->soft, page->frame);
    for (uint32_t i = 0; i < viewport->obstacle_count; i++) {
        const Obstacle *given = &viewport->obstacles[i];
        Point to = given->kind == OBSTACLE_DISC ? given->from : given->to;
        FixedBox ends = page_fixed_box(page, (Rect){given->from.x, given->from.y, to.x, to.y});
        set->items[i] = (FixedObstacle){given->kind,
                                        {ends.left, ends.top},
                                        {ends.right, ends.bottom},
                                        llrint(given->radius * page->fixed_per_unit),
                                        given->cost,
                                        given->series};
        set->has_series |= given->series != 0;
        /* One step more, since a box of no size would overlap nothing. */
        occupancy_add(given->cost ? &set->soft : &set->hard, i,
                      box_grown(span_of(&set->items[i]), 1, 1));
    }
    return true;
}

static bool meets_box(const FixedObstacle *obstacle, FixedBox box) {
    if (obstacle->kind == OBSTACLE_DISC)
        return box_meets_marker(box, obstacle->from, obstacle->radius);
    if (obstacle->kind == OBSTACLE_BOX)
        return boxes_overlap(box, span_of(obstacle));
    return segment_meets_box(obstacle->from, obstacle->to,
                             box_grown(box, obstacle->radius, obstacle->radius));
}

static bool meets_leader(const FixedObstacle *obstacle, const Footprint *footprint) {
    if (!footprint->has_leader)
        return false;
    if (obstacle->kind == OBSTACLE_DISC)
        return leader_meets_marker(footprint, obstacle->from, (double)obstacle->radius);
    return obstacle->kind == OBSTACLE_BOX ? leader_meets_box(footprint, span_of(obstacle))
                                          : leader_crosses(footprint, obstacle->from, obstacle->to);
}

typedef struct {
    const ObstacleSet *set;
    const Footprint *footprint;
    FixedBox text;
    unsigned dearest, total, tested;
} ObstacleSearch;

static inline bool is_clear_of(void *context, const Occupant *found) {
    const ObstacleSearch *search = context;
    const FixedObstacle *obstacle = &search->set->items[found->item];
    return !meets_box(obstacle, search->footprint->box) &&
           !meets_leader(obstacle, search->footprint);
}

static FixedBox reach_of(const Footprint *footprint) {
    return footprint->has_leader ? box_union(footprint->box, box_around(footprint->at, 1))
                                 : footprint->box;
}

bool obstacle_set_allows(const ObstacleSet *set, const Footprint *footprint) {
    return !set->hard.used ||
           occupancy_search(&set->hard, reach_of(footprint), is_clear_of,
                            &(ObstacleSearch){.set = set, .footprint = footprint});
}

enum { MOST_OWN_SERIES = 8 };

typedef struct {
    const ObstacleSet *set;
    FixedBox box;
    bool lists_own;
    unsigned count;
    uint32_t own[MOST_OWN_SERIES];
} SeriesSearch;

static bool meets_only_own(void *context, const Occupant *found) {
    SeriesSearch *search = context;
    const FixedObstacle *obstacle = &search->set->items[found->item];
    bool is_other = obstacle->series != 0;
    for (unsigned i = 0; i < search->count; i++)
        is_other &= search->own[i] != obstacle->series;
    if (!is_other || !meets_box(obstacle, search->box))
        return true;
    if (search->lists_own)
        search->own[search->count++] = obstacle->series;
    return search->lists_own && search->count < MOST_OWN_SERIES;
}

bool obstacle_set_rivals(const ObstacleSet *set, const FixedPage *page, const Footprint *footprint,
                         bool minds_near) {
    if (!set->has_series || footprint->spot)
        return false;
    SeriesSearch search = {
        .set = set, .box = box_around(footprint->at, page->em / 64 + 1), .lists_own = true};
    if (!occupancy_search(&set->soft, search.box, meets_only_own, &search) || !search.count)
        return false;
    Fixed clearance = minds_near ? (Fixed)footprint->clearance : 0;
    search.box = box_grown(footprint_text(page, footprint), clearance, clearance);
    search.lists_own = false;
    return !occupancy_search(&set->soft, search.box, meets_only_own, &search);
}

static inline bool add_cost(void *context, const Occupant *found) {
    ObstacleSearch *search = context;
    const FixedObstacle *obstacle = &search->set->items[found->item];
    unsigned cost = meets_box(obstacle, search->text)           ? obstacle->cost
                    : meets_leader(obstacle, search->footprint) ? obstacle->cost / LEADER_DIVISOR
                                                                : 0;
    search->total += cost;
    search->dearest = cost > search->dearest ? cost : search->dearest;
    return ++search->tested < MOST_TESTED;
}

unsigned obstacle_set_cost(const ObstacleSet *set, const FixedPage *page,
                           const Footprint *footprint) {
    if (!set->soft.used)
        return 0;
    ObstacleSearch search = {
        .set = set, .footprint = footprint, .text = footprint_text(page, footprint)};
    occupancy_search(&set->soft, reach_of(footprint), add_cost, &search);
    /* A curve of many segments is still one line. */
    return search.total < 2 * search.dearest ? search.total : 2 * search.dearest;
}
