/* Lists of colours: the user's, and built-in ones that colour-blind readers can tell apart. */
#ifndef TMAP_SCENE_STYLE_PALETTE_H
#define TMAP_SCENE_STYLE_PALETTE_H

#include "base/error.h"
#include "scene/colour.h"

enum { MOST_PALETTE_COLOURS = 64, MOST_BUILT_IN_COLOURS = 40 };

typedef struct {
    unsigned count;
    Colour colours[MOST_PALETTE_COLOURS];
} Palette;

/* What --palette says. */
typedef struct {
    Palette palette;
    char *names[MOST_PALETTE_COLOURS]; /* of each colour's category; NULL where it has none */
    unsigned named;
    bool repeats; /* it ends with "..." */
} ChosenPalette;

/* From COLOR or NAME=COLOR between commas. Call palette_free either way. */
bool palette_parse(ChosenPalette *chosen, const char *text, Error *error);
void palette_free(ChosenPalette *chosen);

/* `dark` is true for a dark page. `count` is at most MOST_BUILT_IN_COLOURS. */
Palette palette_for_categories(unsigned count, bool dark);
Palette palette_sequential(bool dark);
Palette palette_for_areas(bool dark); /* sequential too: more is further from the paper */
Palette palette_diverging(bool dark);

/* The colour at `share` of the way along the palette, taken as a ramp. */
Colour palette_blend(const Palette *palette, double share);

#endif
