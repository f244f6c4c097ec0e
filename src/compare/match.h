/* Which point of one run is which of another, whatever happened to the order of the rows. */
#ifndef TMAP_COMPARE_MATCH_H
#define TMAP_COMPARE_MATCH_H

#include "placements/reader.h"

#define NO_MATCH UINT32_MAX

typedef struct {
    const char *key, *label;
    Point data;
    const char *layer; /* within which the key is unique */
} Identity;

/* To free; NULL if memory is short. */
Identity *identities_of(PlacementLevel level);

/* For each of `ours`, the index of the same point among `theirs` or NO_MATCH. To free; NULL if
 * memory is short. Unless `trust_keys`, points whose keys differ may still match in other ways,
 * since a spreadsheet turns 007 into 7. */
uint32_t *match_points(const Identity *ours, size_t our_count, const Identity *theirs,
                       size_t their_count, bool trust_keys);

/* For a hash. Equal numbers have the same, as have all NaNs. */
uint64_t number_bits(double value);

#endif
