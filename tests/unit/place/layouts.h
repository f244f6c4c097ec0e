/* Seeded layouts, of one view or of several levels, and a judge that compares every pair. */
#ifndef TESTS_PLACE_LAYOUTS_H
#define TESTS_PLACE_LAYOUTS_H

#include "cases.h"
#include "place/search.h"

enum { LAYOUT_POINTS = 250, LAYOUT_KINDS = 4 };

/* Empty, and alive until the test ends. By the seed it holds plain boxes, footprints under the
 * rules of clarity, those over four levels, or those with leaders too. */
Layout *make_layout(int seed);

/* For a point in the frame, from any of its levels to its last. */
LayoutLabel random_label(const Layout *layout);

/* Adds random labels where they are free. */
void fill_at_random(Layout *layout, int tries);

/* The deepest level at which the two conflict, or -1. */
int deepest_conflict(const Layout *layout, const LayoutLabel *first, const LayoutLabel *second);

void assert_no_conflicts(const Layout *layout);

/* Each point's labels with their numbers, as text that lives until the test ends. */
const char *describe_layout(const Layout *layout);

#endif
