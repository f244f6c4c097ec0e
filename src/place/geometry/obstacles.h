/* What labels keep off that never moves: the viewport's obstacles, and the points' markers. */
#ifndef TMAP_PLACE_GEOMETRY_OBSTACLES_H
#define TMAP_PLACE_GEOMETRY_OBSTACLES_H

#include "place/geometry/obstacle_set.h"

typedef struct {
    ObstacleSet set;
    Ground ground;
    const AreaGrid *areas;
    Occupancy markers;       /* as they are drawn without a label */
    uint32_t marker_ranks;   /* covering one has a cost for the tied ranks below this */
    bool avoid_markers;      /* no label may cover one */
    bool guards_greater;     /* none may cover that of a more important point that is to be named */
    uint32_t guarded_equals; /* nor that of an equal, among so many of the first points */
    uint64_t rivals; /* the markers before this standing are rivals, with a label or without */
    bool has_side;
    bool refuses_astray; /* no label may be astray on the ground */
} Obstacles;

/* False if memory is short; call obstacles_free either way. */
bool obstacles_init(Obstacles *obstacles, const Problem *problem, FixedSize label,
                    bool for_any_count);
void obstacles_free(Obstacles *obstacles);

/* Takes the viewport's obstacles, and indexes the markers if any label is to mind them. False
 * if memory is short. */
bool obstacles_prepare(Obstacles *obstacles, const FixedPage *page, const Viewport *viewport,
                       uint32_t marker_ranks);

static inline bool obstacles_are_present(const Obstacles *obstacles) {
    return obstacles->set.hard.used || obstacles->avoid_markers || obstacles->guards_greater ||
           obstacles->refuses_astray || obstacles->rivals || obstacles->has_side;
}

/* Whether one place can cost a label of this rank more than another for what it covers. */
static inline bool obstacles_have_costs(const Obstacles *obstacles, uint32_t tied_rank) {
    return tied_rank < obstacles->marker_ranks || obstacles->set.soft.used ||
           obstacles->ground.cost;
}

/* Whether a reader would take its text to lie on other ground than its point. */
bool obstacles_find_astray(const Obstacles *obstacles, const FixedPage *page,
                           const Footprint *label);

/* Whether the label could lie there if no other did. */
bool obstacles_allow(const Obstacles *obstacles, const FixedPage *page, uint32_t point,
                     const Footprint *footprint);

/* Whether its text would break the rule of `guards_greater`. */
bool obstacles_hide_greater(const Obstacles *obstacles, const FixedPage *page, uint32_t point,
                            const Footprint *footprint);

/* What a label may do to the markers and lines that are its rivals. Its leader may always pass over
 * a marker that has no name. */
typedef enum {
    KEEP_CLEAR,
    COVER_NAMELESS, /* its text may lie on or near those too */
    COME_NEAR       /* anything but cover one */
} Licence;

/* Whether a reader could give it to a marker without a label, or to another series' line. */
bool obstacles_rival(const Obstacles *obstacles, const FixedPage *page, const Footprint *footprint,
                     Licence licence);

/* As placer_covers. */
bool obstacles_lie_under(const Obstacles *obstacles, const FixedPage *page,
                         const Footprint *footprint);

typedef struct {
    unsigned penalty; /* for the lines and markers that a label would hide, or be taken to name */
    unsigned tested;  /* how many markers it took to find that */
    bool hides;       /* its text lies on a line, or on a marker that will have no name */
} MarkerCost;

MarkerCost obstacles_cost(const Obstacles *obstacles, const FixedPage *page, uint32_t point,
                          const Footprint *footprint);

#endif
