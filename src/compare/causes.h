/* Why two placements files differ: what happened to the data, the frame and the text. */
#ifndef TMAP_COMPARE_CAUSES_H
#define TMAP_COMPARE_CAUSES_H

#include "placements/reader.h"

/* A baseline keeps the placed rows, and of the rest at most so many of the top ranks. */
enum { KEPT_RANKS = 200 };

typedef enum {
    ROW_ADDED,
    ROW_REMOVED,
    ROW_RENAMED,
    ROW_CHANGED,
    ROW_RERANKED, /* only the one that moved furthest, and only if nothing else explains that */
    ROW_CAUSES
} RowCauseKind;

typedef struct {
    RowCauseKind kind;
    const Placement *old, *new; /* NULL where the file lacks the row, or omits it */
} RowCause;

typedef struct {
    Buffer rows;   /* RowCause */
    bool has_more; /* too many of the rows that a baseline omits differ to tell which */
    size_t old_count, new_count;
    bool is_reordered, is_resized, has_other_levels;

    /* Of the points whose data is the same, if most of them moved. */
    bool is_shifted, is_rigid;
    Point shift;   /* the largest */
    Point stretch; /* of their extent */
} Causes;

/* A level of each file, and for each old row its new one or NO_MATCH. */
typedef struct {
    PlacementLevel old, new;
    const uint32_t *matches;
    const bool *is_matched; /* by new row */
    double tolerance;
} MatchedLevel;

/* The sketches are the files' `omitted`. False if memory is short. */
bool causes_find(Causes *causes, const MatchedLevel *level, const char *old_sketch,
                 const char *new_sketch);

/* By more than the tolerance, and than the error of adding two of a file's numbers. */
static inline bool are_apart(Point a, Point b, double tolerance) {
    return hypot(a.x - b.x, a.y - b.y) > tolerance + 1e-4;
}

bool data_differs(const Placement *old, const Placement *new, double tolerance);

#endif
