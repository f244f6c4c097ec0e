/* The round values that a legend or a scale bar shows, and how a legend writes them. */
#ifndef TMAP_SCENE_ROUND_NUMBERS_H
#define TMAP_SCENE_ROUND_NUMBERS_H

#include "scene/style/colouring.h"
#include "scene/style/sizing.h"
#include "view/ticks/ticks.h"

enum { MOST_LEGEND_VALUES = 8 };

typedef struct {
    unsigned count;
    double values[MOST_LEGEND_VALUES]; /* descending */
} LegendValues;

/* The largest of 1, 2 and 5 times a power of ten that is no more than the value. */
double round_down(double value);

LegendValues legend_ramp_values(const Colouring *colouring);
LegendValues legend_size_values(const Sizing *sizing);

/* As an axis with these values would write it, such as 0.5, 2007, 20,000 or 1.5B. */
WrittenNumber legend_value_text(const LegendValues *values, unsigned index);

#endif
