/* A column's values as colours. Points fall into few classes, so that many are drawn at once. */
#ifndef TMAP_SCENE_STYLE_COLOURING_H
#define TMAP_SCENE_STYLE_COLOURING_H

#include "input/points/points.h"
#include "scene/style/palette.h"

enum { RAMP_STEPS = 64 };

/* Higher classes are drawn over lower ones. */
enum { CLASS_MISSING, CLASS_OTHER, CLASS_FIRST, CLASSES = CLASS_FIRST + MOST_PALETTE_COLOURS };

typedef struct {
    const char *name; /* borrowed from the points */
    unsigned place;   /* in the palette, where absent categories count too */
    uint8_t class;
    bool in_frame;
} ColourKey;

typedef struct {
    const char *title; /* borrowed from the points */
    uint8_t *classes;  /* by point; NULL without a colour column */
    Colour colours[CLASSES];
    uint32_t missing; /* points without a value */
    bool missing_in_frame;

    ColourKey keys[MOST_PALETTE_COLOURS]; /* categories with a colour of their own, in order */
    unsigned key_count;
    uint32_t others_in_frame; /* categories without one */
    const char *other_name;   /* of one of those */
    bool repeats;             /* categories share colours in turn, so there are no keys */

    bool ramp, logarithmic;
    double low, high; /* the values at the ramp's ends */
} Colouring;

typedef struct {
    bool is_dark;     /* the page is */
    bool fills_areas; /* which need quieter colours than markers do */
} ColourUse;

/* `palette` is the user's text, or NULL. Call colouring_free either way. */
bool colouring_init(Colouring *colouring, const Points *points, const bool *in_frame,
                    const char *palette, ColourUse use, Reporter *reporter, Error *error);
void colouring_free(Colouring *colouring);

/* How far along the ramp a value lies, from 0 to 1. */
double colouring_share(const Colouring *colouring, double value);

#endif
