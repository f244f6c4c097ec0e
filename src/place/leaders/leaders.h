/* The leader search: a shortlist of candidates for each label, a cache of their conflicts, and
 * ejection chains over that cache. */
#ifndef TMAP_PLACE_LEADERS_LEADERS_H
#define TMAP_PLACE_LEADERS_LEADERS_H

#include "place/candidates.h"
#include "place/rules.h"

enum { SHORTLIST_WORDS = 2, LONGEST_SHORTLIST = 64 * SHORTLIST_WORDS };

/* A label's most promising candidates: those beside its point, and leaders in the directions that
 * pass the fewest markers. Cheapest first. Nothing that cannot move is in their way. */
typedef struct {
    unsigned count;
    Candidate candidates[LONGEST_SHORTLIST];
    uint16_t costs[LONGEST_SHORTLIST];
} Shortlist;

typedef enum { ANYWHERE, ONLY_BESIDE, ONLY_LEADERS } Reach;

typedef struct {
    Candidate kept; /* is listed whatever it costs; may be 0 */
    Reach reach;
    unsigned importance; /* from 0 to 100 */
    unsigned directions; /* how many of them to look at, for each length */
    unsigned variant;    /* each takes other lengths and directions */
    unsigned most_tests; /* roughly, of leaders against markers */
    bool goes_further;   /* as far as the extra rings */
    const Pin *pin;      /* of the kept one */
} ShortlistOptions;

/* The labels in the layout count as fixed. Returns how many tests it made. */
unsigned shortlist_fill(Shortlist *list, Layout *layout, uint32_t point, ShortlistOptions options);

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

/* The most important labels of a view, apart from the layout. For each it learns on demand which of
 * its candidates each neighbour is in the way of. */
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

/* In a chain, a label takes a candidate and ejects those in its way, each of which does the same in
 * turn. A chain that does not end well within its steps is undone. Starts as {.graph = ...}, and
 * serves any number of chains. */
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
