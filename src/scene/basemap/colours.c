#include "scene/basemap/colours.h"

/* Each is mixed with the paper or the land, so it suits a light or a dark one. */
#define WATER ((Colour)0x3C8CC3FF)
#define HIGHLIGHT ((Colour)0xF0CD6EFF)
#define BORDER ((Colour)0x857589FF)

static bool is_opaque(Colour colour) {
    return colour_alpha(colour) == 0xFF;
}

static void choose_water(BasemapColours *colours, const BasemapRequest *request) {
    const Style *style = request->style;
    ColourChoice chosen = request->chosen->sea_colour;
    Colour usual = colour_mix(style->paper, WATER, colour_is_dark(style->paper) ? 0.1 : 0.17);
    /* A clear page and tiles are laid over something else, and open sea needs no tile. */
    bool has_sea = is_opaque(style->background) && !request->options->tiled;
    colours->sea = chosen.given ? chosen.value : has_sea ? usual : NO_COLOUR;
    /* Lakes are painted over the land, so they cannot be clear. */
    colours->lake = colour_alpha(colours->sea)     ? colour_over(colours->sea, style->paper)
                    : is_opaque(style->background) ? style->background
                                                   : usual;
    colours->coast = colour_alpha(colours->sea) && !chosen.given
                         ? colour_mix(style->paper, WATER, 0.5)
                         : colour_mix(colours->lake, style->title, 0.22);
    colours->river = chosen.given && colour_alpha(chosen.value)
                         ? colour_mix(colours->lake, style->title, 0.1)
                         : colour_mix(style->paper, WATER, 0.45);
}

/* What is highlighted is warm and the brighter, and the rest turns grey. */
static void choose_land(BasemapColours *colours, const BasemapRequest *request, ColourChoice fill) {
    const Style *style = request->style;
    bool dark = colour_is_dark(style->paper);
    Colour usual = colour_mix(style->land, dark ? style->title : style->paper, dark ? 0.05 : 0.4);
    colours->highlight = colours->land = fill.given ? fill.value : usual;
    if (!request->options->highlights)
        return;
    if (!fill.given || !colour_alpha(fill.value))
        colours->highlight = colour_mix(style->paper, HIGHLIGHT, 0.18);
    Colour grey = colour_mix(style->paper, style->title, dark ? 0.06 : 0.13);
    if (colour_alpha(colours->land))
        colours->land = colour_mix(colours->land, grey, 0.8);
}

BasemapColours basemap_colours(const BasemapRequest *request, const StyleOptions *layer) {
    ColourChoice stroke = layer->stroke.given ? layer->stroke : request->chosen->border_colour;
    BasemapColours colours;
    choose_water(&colours, request);
    choose_land(&colours, request, layer->fill.given ? layer->fill : request->chosen->land_colour);
    Colour ground = colour_over(colours.highlight, request->style->paper);
    colours.border = stroke.given ? stroke.value : colour_mix(ground, BORDER, 0.85);
    colours.division = colour_with_opacity(colours.border, 0.5);
    if (stroke.given)
        colours.coast = stroke.value;
    colours.land_name = colour_legible_on(colour_mix(BORDER, request->style->axis, 0.25), ground);
    colours.water_name = colour_legible_on(WATER, colours.lake);
    colours.area = colour_mix(request->style->paper, HIGHLIGHT, 0.24);
    colours.line = colour_mix(WATER, request->style->axis, 0.3);
    return colours;
}
