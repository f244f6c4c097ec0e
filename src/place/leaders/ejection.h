/* Ejection chains: a label takes a candidate and ejects those in its way, each of which does the
 * same in turn. A chain that does not end well within its steps is undone. */
#ifndef TMAP_PLACE_LEADERS_EJECTION_H
#define TMAP_PLACE_LEADERS_EJECTION_H

#include "place/leaders/conflict_graph.h"

/* Starts as {.graph = ...}, and serves any number of chains. */
typedef struct {
    ConflictGraph *graph;
    uint64_t steps; /* taken so far */
    unsigned waiting_count, moved_count;
    uint16_t waiting[MOST_SEARCH_LABELS]; /* ejected, and not placed again yet */
    uint16_t moved[MOST_SEARCH_LABELS];

    /* By label. */
    uint8_t entry_before[MOST_SEARCH_LABELS];
    uint16_t turns[MOST_SEARCH_LABELS]; /* one more than it has had; 0 unless it is in `moved` */
} Ejection;

/* Tries to place a dropped label, or to give a placed one a cheaper candidate. True if every label
 * found a place and their total cost fell. The same seed always gives the same chain. */
bool ejection_try(Ejection *chain, unsigned first, unsigned most_steps, uint64_t seed);

#endif
