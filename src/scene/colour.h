/* Colours as values. */
#ifndef TMAP_SCENE_COLOUR_H
#define TMAP_SCENE_COLOUR_H

#include <math.h>
#include <stdbool.h>
#include <stdint.h>

/* What WCAG asks of text. */
#define LEGIBLE_CONTRAST 4.5

/* 0xRRGGBBAA, not premultiplied. */
typedef uint32_t Colour;

#define NO_COLOUR ((Colour)0)

/* Each from 0 to 1. */
typedef struct {
    double red, green, blue, alpha;
} Channels;

static inline unsigned colour_alpha(Colour colour) {
    return colour & 0xFF;
}

static inline Channels colour_channels(Colour colour) {
    return (Channels){(colour >> 24) / 255.0, (colour >> 16 & 0xFF) / 255.0,
                      (colour >> 8 & 0xFF) / 255.0, colour_alpha(colour) / 255.0};
}

/* From a name such as navy or none, or from #rrggbb or #rrggbbaa. */
bool colour_parse(const char *text, Colour *colour);

/* `share` runs from 0, which is `from`, to 1. */
Colour colour_mix(Colour from, Colour to, double share);
bool colour_is_dark(Colour colour);

/* As it looks on opaque `paper`. */
Colour colour_over(Colour colour, Colour paper);

/* WCAG's ratio, from 1 for equal lightness to 21 for black and white. Alpha is ignored. */
double colour_contrast(Colour a, Colour b);

/* Black or white, whichever has more contrast with it. */
Colour colour_black_or_white_on(Colour paper);

/* Made as much darker or lighter as text needs to be on `paper`, and opaque. */
Colour colour_legible_on(Colour colour, Colour paper);

static inline Colour colour_with_opacity(Colour colour, double opacity) {
    return (colour & 0xFFFFFF00) | (Colour)lrint(colour_alpha(colour) * opacity);
}

/* The greatest difference in red, green or blue, from 0 to 1. */
double colour_difference(Colour a, Colour b);

#endif
