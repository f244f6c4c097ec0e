#include "scene/colour.h"

#include <math.h>
#include <pango/pango.h>

bool colour_parse(const char *text, Colour *colour) {
    if (g_ascii_strcasecmp(text, "none") == 0 || g_ascii_strcasecmp(text, "transparent") == 0) {
        *colour = NO_COLOUR;
        return true;
    }
    PangoColor wide;
    guint16 alpha;
    if (!pango_color_parse_with_alpha(&wide, &alpha, text))
        return false;
    *colour = (Colour)(wide.red >> 8) << 24 | (Colour)(wide.green >> 8) << 16 |
              (Colour)(wide.blue >> 8) << 8 | (Colour)(alpha >> 8);
    return true;
}

Colour colour_mix(Colour from, Colour to, double share) {
    Colour mixed = 0;
    for (int shift = 0; shift < 32; shift += 8)
        mixed |= (Colour)lrint((from >> shift & 0xFF) * (1 - share) + (to >> shift & 0xFF) * share)
                 << shift;
    return mixed;
}

bool colour_is_dark(Colour colour) {
    return 0.299 * (colour >> 24) + 0.587 * (colour >> 16 & 0xFF) + 0.114 * (colour >> 8 & 0xFF) <
           128;
}

Colour colour_over(Colour colour, Colour paper) {
    return colour_mix(paper, colour | 0xFF, colour_alpha(colour) / 255.0);
}

static double linear_light(double channel) {
    return channel <= 0.04045 ? channel / 12.92 : pow((channel + 0.055) / 1.055, 2.4);
}

static double luminance(Colour colour) {
    Channels channels = colour_channels(colour);
    return 0.2126 * linear_light(channels.red) + 0.7152 * linear_light(channels.green) +
           0.0722 * linear_light(channels.blue);
}

double colour_contrast(Colour a, Colour b) {
    double ratio = (luminance(a) + 0.05) / (luminance(b) + 0.05);
    return fmax(ratio, 1 / ratio);
}

Colour colour_black_or_white_on(Colour paper) {
    const Colour black = 0x000000FF, white = 0xFFFFFFFF;
    return colour_contrast(black, paper) > colour_contrast(white, paper) ? black : white;
}

Colour colour_legible_on(Colour colour, Colour paper) {
    enum { STEPS = 25 };
    Colour far = colour_black_or_white_on(paper);
    Colour legible = colour | 0xFF;
    for (int step = 1; step <= STEPS && colour_contrast(legible, paper) < LEGIBLE_CONTRAST; step++)
        legible = colour_mix(colour | 0xFF, far, (double)step / STEPS);
    return legible;
}

double colour_difference(Colour a, Colour b) {
    Channels first = colour_channels(a), second = colour_channels(b);
    return fmax(fabs(first.red - second.red),
                fmax(fabs(first.green - second.green), fabs(first.blue - second.blue)));
}
