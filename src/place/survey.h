/* What stands in the way of a position, as one label of some importance sees it. */
#ifndef TMAP_PLACE_SURVEY_H
#define TMAP_PLACE_SURVEY_H

#include "place/layout.h"

enum { MOST_RIVALS = 3, MOST_LESSER = 24 };

typedef struct {
    bool possible;
    unsigned rival_count; /* labels at least as important, which could move */
    uint32_t rivals[MOST_RIVALS];
    unsigned lesser_count; /* all are counted, and the first MOST_LESSER listed */
    uint32_t lesser[MOST_LESSER];
    uint64_t loss; /* the worth of the lesser ones */
} Survey;

/* Not possible if the position is not allowed, or a label in its way cannot move, or more than
 * `most_rivals` have this standing or better. The point's own label does not count. */
void survey_spot(const Layout *layout, uint32_t point, Spot spot, uint32_t standing,
                 unsigned most_rivals, Survey *survey);

/* Falls steeply with rank, so that many slight labels do not outweigh an important one. */
static inline uint32_t label_worth(const Layout *layout, uint32_t point) {
    return 64 + (1U << 22) / (layout->problem->ranking->standing[point] + 16);
}

#endif
