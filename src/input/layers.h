/* The sheets of a workbook or the layers of a GIS file, and the choice among them. */
#ifndef TMAP_INPUT_LAYERS_H
#define TMAP_INPUT_LAYERS_H

#include <glib.h>

#include "base/report.h"

typedef struct {
    const char *file, *noun; /* for messages; the noun is "sheet" or "layer" */
    const char *option;      /* how the user chooses one */
    const char *wanted;      /* may be NULL */
    Reporter *reporter;
} LayerChoice;

/* Starts each element of the array that layers_choose takes. */
typedef struct {
    char *name;
    int merit; /* 0 if it is empty */
} LayerHeading;

/* The one that is wanted. Without that, the first of the greatest merit, with a warning that names
 * the rest. NULL on failure. */
void *layers_choose(const GPtrArray *layers, LayerChoice choice, Error *error);

#endif
