#include "scene/style/theme.h"

static const Theme light_theme = {
    .paper = 0xFFFFFFFF,
    .title = 0x111111FF,
    .axis = 0x555555FF,
    .leader = 0x777777FF,
    .dot = 0xA0C1DFFF,
    .sparse_dot = 0x7FAAD2FF,
    .text_colours = {0x111111FF, 0x1E1E1EFF, 0x555555FF, 0x747474FF},
    .chart_markers = {0x08306BFF, 0x0B3A79FF, 0x0E4386FF, 0x124C92FF},
    .sparse_chart_marker = 0x2A72B5FF,
    .map_markers = {0xC0301EFF, 0xC6412DFF, 0xCC523EFF, 0xD26450FF},
    .accents = {0x1D6B63FF, 0x6A3D9AFF, 0x9A6400FF, 0x333333FF},
    .grid = 0xE9E9E9FF,
    .graticule = 0xD0D6DCFF,
    .land = 0xF3F1ECFF,
    .border = 0xCFCBC2FF,
    .over_basemap = {0xDAD6CEFF, 0xA99A88FF, 0xB2BFCBFF},
};

static const Theme dark_theme = {
    .paper = 0x14171CFF,
    .title = 0xF5F6F7FF,
    .axis = 0xA9AFB8FF,
    .leader = 0x8B919AFF,
    .dot = 0x386088FF,
    .sparse_dot = 0x41739FFF,
    .text_colours = {0xFFFFFFFF, 0xECEEF0FF, 0xC2C6CCFF, 0xA0A5ADFF},
    .chart_markers = {0xCDE9FFFF, 0xBAE0FFFF, 0xA8D7FFFF, 0x98CEFCFF},
    .sparse_chart_marker = 0x62B0EEFF,
    .map_markers = {0xFFB454FF, 0xF2A64CFF, 0xDE9645FF, 0xC8873FFF},
    .accents = {0x6FD3C0FF, 0xC9A5F5FF, 0xF58FA0FF, 0xE0E0E0FF},
    .grid = 0x282C33FF,
    .graticule = 0x323944FF,
    .land = 0x1F232AFF,
    .border = 0x414752FF,
    .over_basemap = {0x45464AFF, 0x80766AFF, 0x3F4957FF},
};

static bool hides_what_is_behind(ColourChoice background) {
    return background.given && colour_alpha(background.value) >= 0x80;
}

/* Text must show on a chosen background, whatever the theme. */
bool theme_is_dark(const StyleOptions *options) {
    return hides_what_is_behind(options->background) ? colour_is_dark(options->background.value)
                                                     : options->theme == THEME_DARK;
}

/* Faint lines and areas are shades of a chosen background. */
Theme theme_of(const StyleOptions *options) {
    Theme theme = theme_is_dark(options) ? dark_theme : light_theme;
    if (options->has_basemap) {
        theme.dot = theme.over_basemap.dot;
        theme.sparse_dot = theme.over_basemap.sparse_dot;
        theme.graticule = theme.over_basemap.graticule;
    }
    Colour paper = options->background.value | 0xFF;
    if (hides_what_is_behind(options->background) && paper != theme.paper) {
        theme.paper = paper;
        theme.grid = colour_mix(paper, theme.title, 0.09);
        theme.graticule = colour_mix(paper, theme.title, 0.16);
        theme.land = colour_mix(paper, theme.title, 0.05);
        theme.border = colour_mix(paper, theme.title, 0.2);
    }
    return theme;
}
