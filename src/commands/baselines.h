/* The baseline files of a regression job: their names, and replacing them safely. */
#ifndef TMAP_COMMANDS_BASELINES_H
#define TMAP_COMMANDS_BASELINES_H

#include "commands/commands.h"
#include "figure/pages/page.h"

enum { LARGEST_BASELINE_MEGABYTES = 1 << 14 };

/* In a job's list of paths, the placements are followed by a picture for each level. */
enum { BASELINE_PLACEMENTS, FIRST_BASELINE_PICTURE };

/* STEM.csv, then STEM.zN.png for each level but the last, which has STEM.png. With sheets or an
 * index, STEM.overview.png and STEM.index.png come before that, and it is the fullest sheet. */
GPtrArray *baseline_paths(const char *stem, const Options *options);

/* The page's place among the `pictures` of such a list, or NULL if it has none. */
const char *baseline_of_page(const GPtrArray *pictures, const Options *options, const Page *page);

/* Copies each of the `fresh` files over its baseline, as part of `outputs`. The placements keep
 * the rows that KEPT_RANKS describes, and a sketch of the rest. Copies none if a file
 * that is there is not one of our baselines. `from_baseline` says that the job names its
 * placements as its `from`. */
bool baselines_replace(const GPtrArray *paths, const GPtrArray *fresh, bool from_baseline,
                       Outputs *outputs, Error *error);

#endif
