/* Classes of importance: runs of the ranking whose names and markers look alike. */
#ifndef TMAP_SCENE_STYLE_CLASSES_H
#define TMAP_SCENE_STYLE_CLASSES_H

#include "place/ranking.h"
#include "view/number_text.h"

typedef enum { TIER_TOP, TIER_HIGH, TIER_MIDDLE, TIER_LOW, TIERS } Tier;

/* Of --classes: rising priorities. */
typedef struct {
    unsigned count;
    double values[TIERS - 1];
} ClassBreaks;

typedef struct {
    const Ranking *ranking;
    uint32_t ends[TIERS - 1]; /* the first tied rank below each tier */

    /* With breaks, which get a key. */
    ClassBreaks breaks;
    bool low_first;
    const char *title;
} Classes;

/* Each is for the first `count` of the ranking, which are those that may be named. `leading` is a
 * map's leading_count. */
Classes classes_of_chart(const Ranking *ranking, uint32_t count, uint32_t most_labels);
Classes classes_of_map(const Ranking *ranking, uint32_t count, double leading);
Classes classes_of_breaks(const Ranking *ranking, uint32_t count, const double *priorities,
                          ClassBreaks breaks, bool low_first);

typedef struct {
    const double *priorities; /* by point; they fall along the ranking */
    uint32_t count;
} Ranked;

/* Shares the places in the first's two upper classes between both, by priority. */
void classes_share(Classes *first, Ranked of_first, Classes *second, Ranked of_second);

/* For the key, from 0 for the greatest class to the number of breaks. */
Tier class_tier(const Classes *classes, unsigned number);
WrittenNumber class_text(const Classes *classes, unsigned number);

static inline Tier tier_of(const Classes *classes, uint32_t point) {
    uint32_t tied_rank = classes->ranking->tied_rank[point];
    return (Tier)((tied_rank >= classes->ends[TIER_TOP]) + (tied_rank >= classes->ends[TIER_HIGH]) +
                  (tied_rank >= classes->ends[TIER_MIDDLE]));
}

#endif
