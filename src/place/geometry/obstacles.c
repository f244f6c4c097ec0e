#include "place/geometry/obstacles.h"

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

bool obstacles_prepare(Obstacles *obstacles, const FixedPage *page, const Viewport *viewport,
                       uint32_t marker_ranks) {
    const Problem *problem = page->problem;
    if (!obstacle_set_fill(&obstacles->set, page, viewport))
        return false;
    obstacles->ground = viewport->ground;
    obstacles->marker_ranks = obstacles->markers.capacity ? marker_ranks : 0;
    obstacles->avoid_markers = obstacles->marker_ranks && problem->avoid_points;
    if (!obstacles->marker_ranks)
        return true;
    /* Among few markers, a search through small cells would find most of them empty. */
    Fixed cell = page->usual_label.height * (page->ranking->count <= FEW_NAMES ? 4 : 1);
    occupancy_set_usual(&obstacles->markers, (FixedSize){cell, cell});
    occupancy_clear(&obstacles->markers, page->frame);
    for (uint32_t point = 0; point < problem->count; point++) {
        if (!page_shows(page, point) ||
            (problem->dot_levels && problem->dot_levels[point] > page->level))
            continue;
        Fixed radius =
            problem->dot_radius ? problem->dot_radius : radius_in_thousandths(page, point);
        /* One step more, since a box of no size would overlap nothing. */
        occupancy_add(&obstacles->markers, point,
                      box_around(page_anchor(page, point), (radius << page->halvings) + 1));
    }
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
} MarkerSearch;

static bool is_uncovered(void *context, const Occupant *marker) {
    const MarkerSearch *search = context;
    return marker->item == search->point ||
           !box_meets_marker(search->footprint.box, centre_of(marker), radius_of(marker));
}

GroundCost obstacles_ground(const Obstacles *obstacles, const FixedPage *page,
                            const Footprint *label) {
    Ground ground = obstacles->ground;
    if (!ground.cost)
        return (GroundCost){0};
    FixedBox text = footprint_text(page, label);
    Point at = {page_units(page, label->at.x), page_units(page, label->at.y)};
    return ground.cost(ground.context, page->zoom, at,
                       (Rect){page_units(page, text.left), page_units(page, text.top),
                              page_units(page, text.right), page_units(page, text.bottom)});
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
           !(obstacles->refuses_astray && obstacles_ground(obstacles, page, footprint).astray);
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

static inline bool add_penalty(void *context, const Occupant *marker) {
    MarkerSearch *search = context;
    const FixedPage *page = search->page;
    unsigned penalty = marker->item == search->point ? 0 : marker_penalty(search, marker);
    if (penalty && page->problem->clarity && !page_excludes(page, marker->item))
        search->rival_penalty += RIVAL_PENALTY;
    else
        search->hides |= penalty >= COVER_PENALTY;
    if (!penalty && marker->item != search->point && search->air &&
        box_meets_marker(footprint_text(page, &search->footprint), centre_of(marker),
                         radius_of(marker) + search->air))
        penalty = NEAR_PENALTY / 2;
    search->penalty += penalty;
    if (++search->tested == MOST_MARKERS_TESTED)
        search->penalty = WORST_PENALTY;
    return search->rival_penalty < WORST_RIVAL_PENALTY && search->tested < MOST_MARKERS_TESTED;
}

/* A line's name should follow on from its end, and not lie back along the lines. */
static unsigned side_penalty(const FixedPage *page, const Footprint *label) {
    enum { WEST_PENALTY = 200, OFF_LEVEL_PENALTY = 12 };
    if (!page->problem->prefers_east)
        return 0;
    Fixed off_level = (label->box.top + label->box.bottom) / 2 - label->at.y;
    return label->box.left < label->at.x     ? WEST_PENALTY
           : llabs(off_level) > page->em / 8 ? OFF_LEVEL_PENALTY
                                             : 0;
}

MarkerCost obstacles_cost(const Obstacles *obstacles, const FixedPage *page, uint32_t point,
                          const Footprint *footprint) {
    unsigned lines = obstacle_set_cost(&obstacles->set, page, footprint) +
                     side_penalty(page, footprint) +
                     obstacles_ground(obstacles, page, footprint).cost;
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
