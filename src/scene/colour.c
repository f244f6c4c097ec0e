#include "scene/colour.h"

#include <math.h>
#include <pango/pango.h>

bool colour_parse(const char *text, Colour *colour) {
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
