/* The placements file: one CSV row for each point at each level. See docs/formats.md. */
#ifndef TMAP_TABLE_PLACEMENTS_H
#define TMAP_TABLE_PLACEMENTS_H

#include "base/buffer.h"
#include "base/geometry.h"
#include "base/outcome.h"
#include "trellismap.h"

typedef struct {
    int zoom;
    const char *id, *label, *text, *blocker, *key; /* "" where there is none */
    Point at;
    Outcome status;
    tmap_position position; /* with the text and box, only for a placed label */
    Rect box;
    Point data;
} Placement;

void placements_append_header(Buffer *csv);
void placements_append(Buffer *csv, const Placement *row);

const char *outcome_name(Outcome outcome);
const char *position_name(tmap_position position);

#endif
