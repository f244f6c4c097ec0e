/* What the spots of areas and of lines share: one name at a time, and its list. */
#ifndef TMAP_FIGURE_SPOTS_SPOT_MAKER_H
#define TMAP_FIGURE_SPOTS_SPOT_MAKER_H

#include "figure/spots/spots.h"

/* How a shape's name looks, wherever it lies. */
typedef struct {
    const char *text, *short_text; /* the second may be "" */
    Typesetter *typesetter;
    TextRequest request;
    double size;
    Colour colour, halo;
    Colour inside_colour, inside_halo; /* where it lies in its area */
} NameLook;

typedef struct {
    CanvasSpots *spots;
    const SpotRequest *request;
    const Features *features;
    Rect covered[MOST_INSETS + MOST_CAPTION_AREAS]; /* parts of the frame */
    unsigned covered_count;

    /* Of the shape in hand. */
    const NamedShape *shape;
    const Basemap *basemap;
    Rect frame;  /* its panel's */
    Layer paths; /* its rings or lines within that */
    NameLook look;
    const Placement *kept; /* may be NULL */
    SpotList list;
    Form form; /* that gains the next spots; FORMS once all are used */
} SpotMaker;

/* The spots own it. NULL if memory is short. `wrap_width` is in ems, and 0 leaves the look's. */
const ShapedText *maker_shape(SpotMaker *maker, const char *text, double wrap_width);

/* Adds a spot to the present form, unless that is full or the name would be hidden there. The text
 * is on the page. Returns whether it did. */
bool maker_add(SpotMaker *maker, ShapeText text, Point at, bool has_leader);

/* The same, for the spot that keeps the row of --from. */
void maker_keep(SpotMaker *maker, ShapeText text, Point at, bool has_leader, bool by_hand);

/* Later spots are a worse form, if this one has any. */
static inline void maker_end_form(SpotMaker *maker) {
    maker->form += maker->form < FORMS && maker->list.counts[maker->form];
}

/* Later spots are the next shape's. */
void maker_end_list(SpotMaker *maker);

/* How far the kept row's box was moved from its text, by hand. It is 0 if it was not. */
Point kept_row_shift(const Placement *row);

/* area_spots.c and line_spots.c. The latter also ends the lists of all but the last of the repeats.
 */
void add_area_spots(SpotMaker *maker);
void add_line_spots(SpotMaker *maker);

#endif
