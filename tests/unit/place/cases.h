/* Seeded problems for the engine, and the rules that every layout must keep. */
#ifndef TESTS_PLACE_CASES_H
#define TESTS_PLACE_CASES_H

#include "place/placer.h"
#include "support/support.h"

typedef enum { SPREAD, CLUSTERED, COINCIDENT, TOUCHING, FAR_APART, SCATTERS } Scatter;

typedef struct {
    Problem problem;
    Viewport viewport;
    HeldLabel *held;
    uint32_t held_count;
    double *x, *y, *priority;
    BoxSize *boxes; /* the real ones, whatever the fit */
    unsigned measured;
} Case;

/* These live until the test ends. The seed also picks the scatter and the kind of priorities. */
Case *make_case(int seed, uint32_t count, Fit fit, Effort effort);
Placer *solve(Case *given);

/* The first step of `solve`. */
void rank_case(Case *given);

Viewport zoomed_viewport(const Case *given, int level);

/* By point. */
const Candidate *candidates_of(const Case *given, const Placer *placer);

Rect corner_box(Point at, BoxSize size, int corner);

/* They are in the frame, at their points, and apart. */
void assert_labels_fit(const Case *given, const Placer *placer);

/* Rules 1, 2, 3 and 5, by comparing every pair. */
void assert_rules(const Case *given, const Placer *placer);

#endif
