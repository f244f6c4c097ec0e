/* What a run says of its levels: the rows of placements, warnings, stats and the summary. */
#ifndef TMAP_FIGURE_RESULTS_RESULTS_H
#define TMAP_FIGURE_RESULTS_RESULTS_H

#include "figure/figure.h"

typedef struct {
    uint32_t placed, truncated, thinned;
} LevelCounts;

enum { MOST_NAMED_LOSSES = 10 };

/* The points of a level that have no label. */
typedef struct {
    uint32_t dropped; /* for want of room */
    uint32_t nameless, outside, hidden, over_limit, duplicates, unchosen, thinned;
    /* Most important first: all that are dropped if they are few, or else those of the top ten. */
    uint32_t named[MOST_NAMED_LOSSES], named_count;
    bool too_large; /* each of those fits in the frame at no position */
} Losses;

typedef struct {
    LevelCounts counts[DEEPEST_ZOOM + 1]; /* by zoom */
    Losses losses;                        /* at the last zoom */
    Timings ms;
} Tally;

/* placement_rows.c. Gives a level's rows to the run's callback, and appends them to each output,
 * after the header if it is the first. */
bool write_placements(const Figure *figure, const CommandRun *run, const Level *level,
                      const Placer *placer, const GPtrArray *outputs, Error *error);

/* warnings.c. Fails if the latest level lacks a forced label. */
bool check_forced(const Figure *figure, const Placer *placer, int zoom, Error *error);

/* Warns of each forced or hand-placed label among the level's choices that is doubtful. */
void report_doubtful(const Figure *figure, const Placer *placer, const Choice *choices, int zoom,
                     Reporter *reporter);

/* Warns of the names of --top that the level lacks. */
void report_lost_top(const Figure *figure, const Placer *placer, Reporter *reporter);

/* Of the layers that have rows in the placements. */
typedef struct {
    uint32_t all, usable, left_out;
    bool has_shapes, has_filter;
} RowCounts;

/* stats.c. */
RowCounts count_rows(const DataLayers *layers);

/* The JSON of --stats. */
void write_stats(const Figure *figure, const Tally *tally, Output *output);

/* summary.c. Of the placer's latest level. */
Losses count_losses(const Figure *figure, const Placer *placer);

/* In quotes, or as its row if it has none. */
void append_point_name(GString *summary, const Selection *selection, uint32_t point);

/* The line that ends a run: what became of the points, and what to do about lost names. */
void summarise(const Figure *figure, const Tally *tally, GString *summary);

#endif
