/* A label's most promising candidates for the leader search: those beside its point, and leaders
 * of every length in the directions that pass the fewest markers. */
#ifndef TMAP_PLACE_LEADERS_SHORTLIST_H
#define TMAP_PLACE_LEADERS_SHORTLIST_H

#include "place/candidates.h"

enum { SHORTLIST_WORDS = 2, LONGEST_SHORTLIST = 64 * SHORTLIST_WORDS };

/* Cheapest first. Nothing that cannot move is in their way. */
typedef struct {
    unsigned count;
    Candidate candidates[LONGEST_SHORTLIST];
    uint16_t costs[LONGEST_SHORTLIST];
} Shortlist;

typedef struct {
    Candidate kept;      /* is listed whatever it costs; may be 0 */
    unsigned importance; /* from 0 to 100 */
    unsigned directions; /* how many of them to look at, for each length */
    unsigned variant;    /* each takes other lengths and directions */
    unsigned most_tests; /* roughly, of leaders against markers */
} ShortlistOptions;

/* The labels in the layout count as fixed. Returns how many tests it made. */
unsigned shortlist_fill(Shortlist *list, Layout *layout, uint32_t point, ShortlistOptions options);

#endif
