/* What is in the way of a wanted label. This is the only code that knows which conflicts count. */
#ifndef TMAP_PLACE_BLOCKERS_H
#define TMAP_PLACE_BLOCKERS_H

#include "place/layout.h"

enum { MOST_MOVED = 2, MOST_LESSER = 24, MOST_NEARBY = 64, LARGEST_GROUP = 24 };

/* Which labels would give way. Held ones never do, nor those of the chain under way. */
typedef struct {
    uint64_t standing;   /* those after this in the order of standing are lesser, and yield */
    unsigned most_moved; /* so many of the others may be counted on to move */
} Tolerance;

#define NOTHING_YIELDS ((Tolerance){UINT64_MAX, 0})

/* In one view a label's equals do not yield to it. Over levels, those that come after it do, since
 * their own turns may yet move them. */
static inline Tolerance lesser_yield(const Layout *layout, uint32_t tied_rank, uint32_t point) {
    return (Tolerance){standing_of(tied_rank, layout->level_count > 1 ? point : UINT32_MAX), 0};
}

typedef struct {
    /* The shallowest level from which all that is in the way would give way, down to the last of
     * the wanted range. It is beyond that last if there is none. The rest is about those levels. */
    int first;
    unsigned moved_count, lesser_count;
    uint32_t moved[MOST_MOVED], lesser[MOST_LESSER];
    uint8_t deepest[MOST_LESSER]; /* level at which each lesser one is in the way */
    bool has_more_lesser;         /* than are listed */
    uint64_t loss;                /* the worth of all the lesser ones */
    unsigned doubts;              /* labels with which it would share one, as `may_doubt` allows */
} Blockers;

typedef struct {
    const Occupant *occupant;
    int turn; /* how many widths of a wrapping frame east it is to be taken */
    int last; /* the deepest level at which it may be near */
} NearLabel;

/* The labels around some of a point's candidates, found once for all. It lasts until the layout
 * changes. */
typedef struct {
    Site site;     /* at the wanted range's first level */
    bool complete; /* false if there are too many */
    unsigned count;
    NearLabel labels[MOST_NEARBY];
} Nearby;

/* The point's own labels do not count. `nearby` may be NULL. */
void find_blockers(const Layout *layout, const LayoutLabel *wanted, Tolerance tolerance,
                   const Nearby *nearby, Blockers *blockers);

/* Whether nothing at all is in its way. */
bool layout_is_free(const Layout *layout, const LayoutLabel *wanted);

/* The shallowest level of its range from which the label could lie there if no other did. */
int first_allowed_level(const Layout *layout, const LayoutLabel *wanted);

/* Takes from the lesser labels the levels at which they are in the way, and adds the wanted one
 * from `blockers->first`. Returns its number. */
uint32_t layout_displace(Layout *layout, const LayoutLabel *wanted, const Blockers *blockers);

/* A quick test of candidates in the wanted label's form, by their boxes alone. It fills `nearby`,
 * whose site must be set, and gives each candidate a lower bound on `Blockers.first`. */
void screen_candidates(const Layout *layout, const LayoutLabel *wanted, Tolerance tolerance,
                       const Candidate *candidates, unsigned count, uint8_t *firsts,
                       Nearby *nearby);

/* Whether a label that will not yield rules out every label for the point at this level, by its
 * marker. Not for boxes_only. */
bool marker_is_blocked(const Layout *layout, uint32_t point, int level, Tolerance tolerance);

/* In one view: a more important point whose text lies on this one's marker, or NO_POINT. Not for
 * boxes_only. */
uint32_t find_greater_cover(const Layout *layout, uint32_t point);

/* The most important of `top`, which may be NO_POINT, and the points whose labels are in the way of
 * any of the candidates that the frame and the obstacles allow. `fits_frame` gains whether any lies
 * in the frame. */
uint32_t find_top_blocker(const Layout *layout, const LayoutLabel *wanted,
                          const Candidate *candidates, unsigned count, uint32_t top,
                          bool *fits_frame);

/* Whether a reader could give this placed label of a view to another point. */
bool label_is_doubtful(const Layout *layout, const LayoutLabel *label);

/* Whether this conflict between two labels rules one of them out. */
static inline bool layout_forbids(const Layout *layout, Conflict conflict, const LayoutLabel *first,
                                  const LayoutLabel *second) {
    if (!conflict || conflict == COLLISION)
        return conflict;
    if (first->flags & second->flags & LABEL_STACKED)
        return false;
    if (first->tied_rank < layout->doubt_ranks && second->tied_rank < layout->doubt_ranks &&
        (layout->may_doubt[first->point] || layout->may_doubt[second->point]))
        return false;
    return (conflict & FIRST_IN_DOUBT && !(first->flags & LABEL_BY_HAND)) ||
           (conflict & SECOND_IN_DOUBT && !(second->flags & LABEL_BY_HAND));
}

/* The shallowest level of the range that has no label of the same name near, at it or deeper, but
 * for those that would yield. `twin` gains the point that decides it. */
int first_without_twin(const Layout *layout, const LayoutLabel *wanted, Tolerance tolerance,
                       uint32_t *twin);

#endif
