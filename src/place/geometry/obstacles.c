#include "place/geometry/obstacles.h"

#include "place/geometry/sides.h"
#include "place/rules.h"

/* For a marker under a text, and for one that the text could be taken to name. */
enum { COVER_PENALTY = 140, NEAR_PENALTY = 50, WORST_PENALTY = 300 };

/* Where a marker has a name of its own to place, either would block that name. */
enum { RIVAL_PENALTY = 250, WORST_RIVAL_PENALTY = 3 * RIVAL_PENALTY };

/* With this many markers around a label, it is in a crowd wherever it lies. */
enum { MOST_MARKERS_TESTED = 150 };

bool obstacles_init(Obstacles *obstacles, const Problem *problem, FixedSize label,
                    bool for_any_count) {
    uint32_t most = for_any_count || problem->count <= MOST_MINDED_MARKERS ? problem->count : 0;
    return occupancy_init(&obstacles->markers, most, (FixedSize){label.height, label.height});
}

void obstacles_free(Obstacles *obstacles) {
    obstacle_set_free(&obstacles->set);
    occupancy_free(&obstacles->markers);
}

/* A buried point is left out too, but not for a greater one's sake. */
static bool gives_way(const FixedPage *page, uint32_t point) {
    const Isolation *isolation = &page->problem->isolation;
    return page_thins(page, point) &&
           (!isolation->selects || isolation->superiors[point] != NO_POINT);
}

/* The standing after that of the last marker that counts. */
static uint64_t last_rival(const FixedPage *page, uint32_t framed) {
    double share = marker_share(framed, FEW_RIVALS);
    if (share >= 1 || share <= 0 || !page->ranking->count)
        return share >= 1 ? UINT64_MAX : 0;
    uint32_t point = page->ranking->order[(uint32_t)(page->ranking->count * share)];
    return standing_of(page->problem->ranking->tied_rank[point], point);
}

bool obstacles_prepare(Obstacles *obstacles, const FixedPage *page, const Viewport *viewport,
                       uint32_t marker_ranks) {
    const Problem *problem = page->problem;
    if (!obstacle_set_fill(&obstacles->set, page, viewport))
        return false;
    obstacles->ground = viewport->ground;
    obstacles->areas = viewport->areas;
    obstacles->has_side = problem->side;
    obstacles->rivals = 0;
    obstacles->marker_ranks = obstacles->markers.capacity ? marker_ranks : 0;
    obstacles->avoid_markers = obstacles->marker_ranks && problem->avoid_points;
    obstacles->guards_greater =
        obstacles->marker_ranks && problem->isolation.selects && problem->clarity;
    if (!obstacles->marker_ranks)
        return true;
    /* Among few markers, a search through small cells would find most of them empty. */
    Fixed cell = page->usual_label.height * (page->ranking->count <= FEW_NAMES ? 4 : 1);
    occupancy_set_usual(&obstacles->markers, (FixedSize){cell, cell});
    occupancy_clear(&obstacles->markers, page->frame);
    /* In a crowd, the dots of thinned points are only a texture. */
    bool minds_thinned = problem->avoid_points || viewport->crowding.share < 1;
    uint32_t framed = 0;
    for (uint32_t i = 0; i < problem->count; i++) {
        /* A search in a cloud stops early, and must not depend on the order of the rows. */
        uint32_t point = problem->isolation.selects ? i : problem->ranking->order[i];
        if (is_shape(problem, point))
            continue;
        framed += page_frames(page, point);
        bool thinned = gives_way(page, point),
             is_guarded = obstacles->guards_greater && !thinned &&
                          !(problem->nameless && problem->nameless[point]);
        if ((thinned && !minds_thinned) || !page_frames(page, point) ||
            page_holds_back(page, point) ||
            (!is_guarded && (problem->dots_hidden ||
                             (problem->dot_levels && problem->dot_levels[point] > page->level))))
            continue;
        Fixed radius = problem->dot_radius && (!is_guarded || page_thins(page, point))
                           ? problem->dot_radius
                           : radius_in_thousandths(page, point);
        /* One step more, since a box of no size would overlap nothing. */
        occupancy_add(&obstacles->markers, point,
                      box_around(page_anchor(page, point), (radius << page->halvings) + 1));
    }
    obstacles->guarded_equals = (uint32_t)(problem->count * marker_share(framed, FEW_POINTS));
    obstacles->rivals = problem->dots_are_rivals ? last_rival(page, framed) : 0;
    return true;
}

static Fixed radius_of(const Occupant *marker) {
    return (marker->box.right - marker->box.left) / 2 - 1;
}

static FixedPoint centre_of(const Occupant *marker) {
    return (FixedPoint){marker->box.left + radius_of(marker) + 1,
                        marker->box.top + radius_of(marker) + 1};
}

typedef struct {
    const FixedPage *page;
    uint32_t point;
    Footprint footprint;
    Fixed air; /* around the text, within which a marker costs though the rules allow it */
    unsigned penalty, rival_penalty, tested;
    bool hides;
    uint32_t guarded_equals;
    uint64_t rivals;
    Licence licence;
} MarkerSearch;

static bool is_uncovered(void *context, const Occupant *marker) {
    const MarkerSearch *search = context;
    return marker->item == search->point ||
           !box_meets_marker(search->footprint.box, centre_of(marker), radius_of(marker));
}

static GroundCost ask_ground(const Obstacles *obstacles, const FixedPage *page,
                             const Footprint *label, bool wants_cost) {
    Ground ground = obstacles->ground;
    /* A leader says whose a name is, wherever it lies. */
    if (!ground.cost || label->has_leader || label->spot)
        return (GroundCost){0};
    FixedBox text = footprint_text(page, label);
    Point at = {page_units(page, label->at.x), page_units(page, label->at.y)};
    return ground.cost(ground.context, page->zoom, at, page_rect(page, text), wants_cost);
}

bool obstacles_find_astray(const Obstacles *obstacles, const FixedPage *page,
                           const Footprint *label) {
    return ask_ground(obstacles, page, label, false).astray;
}

bool obstacles_allow(const Obstacles *obstacles, const FixedPage *page, uint32_t point,
                     const Footprint *footprint) {
    MarkerSearch search = {.page = page, .point = point, .footprint = *footprint};
    FixedBox box = search.footprint.box;
    if (!obstacle_set_allows(&obstacles->set, footprint))
        return false;
    int turns = page->period != 0;
    for (int turn = -turns; obstacles->avoid_markers && turn <= turns; turn++) {
        search.footprint.box = box_shifted(box, turn * page->period);
        if (!occupancy_search(&obstacles->markers, search.footprint.box, is_uncovered, &search))
            return false;
    }
    return box_in_frame(page, box) &&
           !(obstacles->refuses_astray && obstacles_find_astray(obstacles, page, footprint));
}

bool obstacles_lie_under(const Obstacles *obstacles, const FixedPage *page,
                         const Footprint *footprint) {
    Footprint text = *footprint;
    text.has_leader = false;
    MarkerSearch search = {
        .page = page, .point = footprint->point, .footprint.box = footprint_text(page, footprint)};
    return !obstacles->marker_ranks || obstacle_set_cost(&obstacles->set, page, &text) ||
           !occupancy_search(&obstacles->markers, search.footprint.box, is_uncovered, &search);
}

static bool leaves_greater_bare(void *context, const Occupant *marker) {
    const MarkerSearch *search = context;
    const FixedPage *page = search->page;
    const uint32_t *tied_rank = page->problem->ranking->tied_rank;
    uint32_t ours = tied_rank[search->point], theirs = tied_rank[marker->item];
    bool is_guarded = theirs < ours || (theirs == ours && marker->item != search->point &&
                                        marker->item < search->guarded_equals);
    return !is_guarded || gives_way(page, marker->item) || page_excludes(page, marker->item) ||
           !box_meets_marker(search->footprint.box, centre_of(marker), radius_of(marker));
}

bool obstacles_hide_greater(const Obstacles *obstacles, const FixedPage *page, uint32_t point,
                            const Footprint *footprint) {
    MarkerSearch search = {
        .page = page, .point = point, .guarded_equals = obstacles->guarded_equals};
    int turns = page_is_near_seam(page, footprint->box, page->em);
    for (int turn = -turns; obstacles->guards_greater && turn <= turns; turn++) {
        search.footprint.box = box_shifted(footprint_text(page, footprint), turn * page->period);
        if (!occupancy_search(&obstacles->markers, search.footprint.box, leaves_greater_bare,
                              &search))
            return true;
    }
    return false;
}

static bool is_no_rival(void *context, const Occupant *marker) {
    const MarkerSearch *search = context;
    const Problem *problem = search->page->problem;
    bool is_nameless = problem->nameless && problem->nameless[marker->item];
    if (marker->item == search->point || (is_nameless && search->licence == COVER_NAMELESS) ||
        standing_of(problem->ranking->tied_rank[marker->item], marker->item) >= search->rivals)
        return true;
    Footprint label = search->footprint;
    label.has_leader &= !is_nameless;
    return marker_conflict(search->page, &label, centre_of(marker), radius_of(marker)) <=
           (search->licence == COME_NEAR ? FIRST_IN_DOUBT : 0);
}

bool obstacles_rival(const Obstacles *obstacles, const FixedPage *page, const Footprint *footprint,
                     Licence licence) {
    if (!obstacles->rivals)
        return false;
    MarkerSearch search = {.page = page,
                           .point = footprint->point,
                           .footprint = *footprint,
                           .rivals = obstacles->rivals,
                           .licence = licence};
    return !occupancy_search(&obstacles->markers, footprint_bounds(page, footprint), is_no_rival,
                             &search) ||
           (licence != COVER_NAMELESS &&
            obstacle_set_rivals(&obstacles->set, page, footprint, licence == KEEP_CLEAR));
}

static unsigned marker_penalty(const MarkerSearch *search, const Occupant *marker) {
    const Footprint *label = &search->footprint;
    FixedPoint centre = centre_of(marker);
    Fixed radius = radius_of(marker);
    if (!search->page->problem->clarity)
        return box_meets_marker(label->box, centre, radius) ? COVER_PENALTY
               : label->has_leader && leader_meets_marker(label, centre, (double)radius)
                   ? NEAR_PENALTY
                   : 0;
    Conflict conflict = marker_conflict(search->page, label, centre, radius);
    /* A name on a much larger marker than its own is taken for that one's. */
    if (conflict == COLLISION)
        return radius > 2 * label->radius ? 2 * COVER_PENALTY : COVER_PENALTY;
    return conflict ? NEAR_PENALTY : 0;
}

/* A point that was selected some levels ago has the more room to itself, and is the more missed. */
static unsigned rival_weight(const FixedPage *page, uint32_t point) {
    enum { MOST_LEVELS_AGO = 3 };
    const Isolation *isolation = &page->problem->isolation;
    int ago = isolation->selects ? page->level - isolation->levels[point] : 0;
    return 1U << (ago < MOST_LEVELS_AGO ? ago : MOST_LEVELS_AGO);
}

static inline bool add_penalty(void *context, const Occupant *marker) {
    MarkerSearch *search = context;
    const FixedPage *page = search->page;
    unsigned penalty = marker->item == search->point ? 0 : marker_penalty(search, marker);
    if (penalty && page->problem->clarity && !page_excludes(page, marker->item) &&
        !page_thins(page, marker->item))
        search->rival_penalty += RIVAL_PENALTY * rival_weight(page, marker->item);
    else
        search->hides |= penalty >= COVER_PENALTY;
    if (!penalty && marker->item != search->point && search->air &&
        box_meets_marker(footprint_text(page, &search->footprint), centre_of(marker),
                         radius_of(marker) + search->air))
        penalty = NEAR_PENALTY / 2;
    search->penalty += penalty;
    if (++search->tested == MOST_MARKERS_TESTED)
        search->penalty = WORST_PENALTY;
    return (page->problem->isolation.selects || search->rival_penalty < WORST_RIVAL_PENALTY) &&
           search->tested < MOST_MARKERS_TESTED;
}

MarkerCost obstacles_cost(const Obstacles *obstacles, const FixedPage *page, uint32_t point,
                          const Footprint *footprint) {
    unsigned lines = 0;
    Footprint piece;
    for (unsigned i = footprint_piece_count(page, footprint); i-- > 0 && lines < LINE_COST;)
        lines +=
            obstacle_set_cost(&obstacles->set, page, footprint_piece(page, footprint, i, &piece));
    lines += side_penalty(page, obstacles->areas, footprint) +
             ask_ground(obstacles, page, footprint, true).cost;
    if (page->ranking->tied_rank[point] >= obstacles->marker_ranks)
        return (MarkerCost){lines, 0, lines >= LINE_COST};
    MarkerSearch search = {.page = page, .point = point, .footprint = *footprint};
    /* A reader links a name to a marker beside it sooner than to the end of a fine line. */
    search.air = footprint->has_leader && page->problem->clarity ? page->em * 4 / 5 : 0;
    FixedBox area = box_union(footprint_bounds(page, footprint),
                              box_grown(footprint_text(page, footprint), search.air, search.air));
    occupancy_search(&obstacles->markers, area, add_penalty, &search);
    unsigned penalty = search.penalty < WORST_PENALTY ? search.penalty : WORST_PENALTY;
    return (MarkerCost){lines + search.rival_penalty + penalty, search.tested,
                        search.hides || lines >= LINE_COST};
}
