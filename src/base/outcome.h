/* What became of a point's label, and the words for that. */
#ifndef TMAP_BASE_OUTCOME_H
#define TMAP_BASE_OUTCOME_H

#include "trellismap.h"

/* Those of tmap_outcome that a placements file can hold. */
typedef enum {
    OUTCOME_PLACED = TMAP_OUTCOME_PLACED,
    OUTCOME_BLOCKED = TMAP_OUTCOME_BLOCKED,
    OUTCOME_FRAME = TMAP_OUTCOME_FRAME,
    OUTCOME_OUTSIDE = TMAP_OUTCOME_OUTSIDE,
    OUTCOME_EMPTY = TMAP_OUTCOME_EMPTY,
    OUTCOME_LIMIT = TMAP_OUTCOME_LIMIT,
    OUTCOME_DUPLICATE = TMAP_OUTCOME_DUPLICATE,
    OUTCOME_HIDDEN = TMAP_OUTCOME_HIDDEN,
    OUTCOME_UNCHOSEN = TMAP_OUTCOME_UNCHOSEN, /* the engine gives OUTCOME_EMPTY for it */
    OUTCOME_THINNED = TMAP_OUTCOME_THINNED,
    OUTCOME_KINDS
} Outcome;

static inline const char *outcome_name(Outcome outcome) {
    static const char *const NAMES[OUTCOME_KINDS] = {
        [OUTCOME_PLACED] = "placed",        [OUTCOME_BLOCKED] = "blocked",
        [OUTCOME_FRAME] = "frame",          [OUTCOME_OUTSIDE] = "outside",
        [OUTCOME_EMPTY] = "empty",          [OUTCOME_LIMIT] = "limit",
        [OUTCOME_DUPLICATE] = "duplicate",  [OUTCOME_HIDDEN] = "hidden",
        [OUTCOME_UNCHOSEN] = "unchosen",    [OUTCOME_THINNED] = "thinned",
        [TMAP_OUTCOME_MISSING] = "missing",
    };
    return (size_t)outcome < sizeof NAMES / sizeof *NAMES ? NAMES[outcome] : "";
}

static inline const char *position_name(tmap_position position) {
    static const char *const NAMES[] = {
        [TMAP_UNPLACED] = "",     [TMAP_NE] = "NE",         [TMAP_SE] = "SE",
        [TMAP_NW] = "NW",         [TMAP_SW] = "SW",         [TMAP_N] = "N",
        [TMAP_S] = "S",           [TMAP_E] = "E",           [TMAP_W] = "W",
        [TMAP_LEADER] = "leader", [TMAP_INSIDE] = "inside", [TMAP_ALONG] = "along",
    };
    return (size_t)position < sizeof NAMES / sizeof *NAMES ? NAMES[position] : "";
}

#endif
