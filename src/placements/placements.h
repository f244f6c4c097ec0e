/* The placements file: one CSV row for each point at each level. See docs/formats.md. */
#ifndef TMAP_PLACEMENTS_PLACEMENTS_H
#define TMAP_PLACEMENTS_PLACEMENTS_H

#include "base/buffer.h"
#include "base/geometry.h"
#include "base/outcome.h"
#include "trellismap.h"

typedef struct {
    int zoom;
    const char *id, *label, *text, *blocker, *key, *layer; /* "" where there is none */
    Point at;
    Outcome status;
    tmap_position position; /* with the text and box, only for a placed label */
    Rect box;
    Point data;
    double rank; /* from 1, and equal for equal priorities; NaN where a file lacks it */

    /* What is drawn. NaN where a file lacks them. */
    double radius;    /* of the marker */
    Rect text_box;    /* only for a placed label */
    Point leader_end; /* only for TMAP_LEADER */

    /* Where an atlas has the point. */
    unsigned sheet;     /* 0 for none */
    const char *square; /* only with a sheet */
} Placement;

/* `row` may be NULL. */
static inline bool is_placed(const Placement *row) {
    return row && row->status == OUTCOME_PLACED;
}

/* The place in a label's box that is nearest to its point. */
static inline Point placement_attachment(const Placement *row) {
    return rect_nearest(row->box, row->at);
}

void placements_append_header(Buffer *csv);
void placements_append(Buffer *csv, const Placement *row);

#endif
