/* The round values that a legend shows, and how it writes them. */
#ifndef TMAP_SCENE_LEGEND_VALUES_H
#define TMAP_SCENE_LEGEND_VALUES_H

#include "scene/colouring.h"
#include "scene/sizing.h"

enum { MOST_LEGEND_VALUES = 8 };

typedef struct {
    unsigned count;
    double values[MOST_LEGEND_VALUES]; /* falling */
} LegendValues;

typedef struct {
    char text[40];
} CompactNumber;

LegendValues legend_ramp_values(const Colouring *colouring);
LegendValues legend_size_values(const Sizing *sizing);

/* Such as 0.5, 2007, 20k or 1.5B. */
CompactNumber compact_number(double value);

#endif
