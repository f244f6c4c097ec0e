/* The most important labels of a view apart from the layout, as a conflict graph that is built on
 * demand. For each label it knows which of its candidates each neighbour is in the way of. */
#ifndef TMAP_PLACE_LEADERS_CONFLICT_GRAPH_H
#define TMAP_PLACE_LEADERS_CONFLICT_GRAPH_H

#include "place/leaders/shortlist.h"
#include "place/rules.h"

enum { MOST_SEARCH_LABELS = 2 * FEW_NAMES, DROPPED = LONGEST_SHORTLIST };

/* A bit for each entry of a shortlist. */
typedef struct {
    uint64_t words[SHORTLIST_WORDS];
} EntrySet;

/* A label that some candidate of ours could conflict with. */
typedef struct {
    uint16_t label;
    uint8_t entry;    /* its own, when `blocked` was last found */
    EntrySet blocked; /* our entries that conflict with that */
} Neighbour;

typedef struct {
    LayoutLabel wanted;
    uint64_t seed;
    Shortlist list;
    unsigned neighbour_count;
    Neighbour *neighbours;

    /* By entry. */
    Footprint footprints[LONGEST_SHORTLIST];
    FixedBox bounds[LONGEST_SHORTLIST];
    int16_t cells[4][LONGEST_SHORTLIST]; /* the bounds' left, top, right and bottom on a grid */
    FixedBox reach;                      /* the union of the bounds */
} SearchLabel;

typedef struct {
    uint32_t key; /* 0 while it is empty */
    EntrySet blocked;
} CachedSet;

struct ConflictGraph {
    Layout *layout; /* without these labels */
    unsigned count, capacity;
    SearchLabel *labels;                 /* most important first */
    uint8_t entries[MOST_SEARCH_LABELS]; /* by label: in its shortlist, or DROPPED */
    int grid_shift;
    Neighbour *neighbours;
    CachedSet *cache;
    int cache_bits;
    uint64_t work; /* in tests of a candidate against a marker or a label, or as much as those */
};

/* For labels whose shortlists are filled. They all start dropped. */
void conflict_graph_start(ConflictGraph *graph);

/* Brings the `blocked` sets of a label's neighbours up to date with their entries. */
void conflict_graph_refresh(ConflictGraph *graph, unsigned index);

static inline bool entry_set_has(const EntrySet *set, unsigned entry) {
    return set->words[entry / 64] >> entry % 64 & 1;
}

#endif
