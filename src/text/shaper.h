/* Shapes one line of text into glyphs. Each thread has its own Shaper. */
#ifndef TMAP_TEXT_SHAPER_H
#define TMAP_TEXT_SHAPER_H

#include "base/buffer.h"
#include "text/faces.h"
#include "text/font_sets.h"
#include "text/missing.h"

/* In ems: the least that a line's extent reaches above and below its baseline. */
#define LINE_ASCENT 0.76
#define LINE_DESCENT 0.24

typedef struct {
    Glyph glyph;
    float advance;
} LineGlyph;

/* Starts as {0} and can be shaped again and again. Positions and clusters are the line's own. */
typedef struct {
    Buffer text;   /* with no terminator */
    Buffer glyphs; /* of LineGlyph, left to right */
    double advance;
    Rect extent;
} Line;

typedef struct Shaper Shaper;

/* The arguments must outlive the shaper. `language` may be NULL. */
Shaper *shaper_new(FontSets *sets, Faces *faces, MissingCharacters *missing, const char *language);
void shaper_free(Shaper *shaper);

/* In ems, between the glyphs of the lines that follow. */
void shaper_set_spacing(Shaper *shaper, double spacing);

/* Fills in the rest of the line from its text; false if memory is short. */
bool shaper_shape(Shaper *shaper, Line *line, FontStyle style);

void line_free(Line *line);

#endif
