/* The text of a --line, such as "y=2x+1|Forecast". */
#ifndef TMAP_SCENE_CHART_LINE_SPEC_H
#define TMAP_SCENE_CHART_LINE_SPEC_H

#include "input/values/dates.h"

typedef enum { LINE_AT_X, LINE_OF_Y, LINE_FIT } LineKind;

/* In the data's units: x = offset, or y = slope * x + offset. */
typedef struct {
    LineKind kind;
    double slope, offset;
    TimeKind time_kind;  /* the offset was given as one */
    const char *text;    /* all of it, borrowed */
    const char *caption; /* within that; NULL if there is none */
} LineSpec;

bool line_spec_read(LineSpec *spec, const char *text);

#endif
