#include "scene/style.h"

#include <math.h>

/* A page holds about as many labels as the root of a dense file's points, times a constant. So
 * tiers sized by that root keep their shares of the picture. */
static void size_tiers(Style *style, const Ranking *ranking) {
    static const double roots[] = {0.35, 2.5, 14};
    double root = sqrt(ranking->count);
    for (int tier = TIER_TOP; tier < TIER_LOW; tier++) {
        uint32_t end = (uint32_t)lrint(roots[tier] * root);
        /* Equals look alike: a tie across the boundary goes below it. */
        style->tier_ends[tier] =
            end < ranking->count ? ranking->standing[ranking->order[end]] : ranking->count;
    }
    /* The best priority is never greyed, even when every point shares it. */
    for (int tier = TIER_HIGH; tier < TIER_LOW; tier++)
        if (!style->tier_ends[tier])
            style->tier_ends[tier] = 1;
}

static Colour chosen_or(ColourChoice choice, Colour usual) {
    return choice.given ? choice.value : usual;
}

bool style_init(Style *style, const StyleOptions *options, const Points *points,
                const Ranking *ranking, const float *depth, Reporter *reporter, Error *error) {
    (void)points, (void)depth, (void)reporter, (void)error;
    double em = options->font_size;
    *style = (Style){
        .font_size = em,
        .padding = {0.32 * em, 0.2 * em},
        .halo_width = 0.14 * em,
        .corner_length = 0.45 * em,
        .corner_width = 0.08 * em,
        .dot_radius = (ranking->count > 2000 ? 0.08 : 0.15) * em,
        .background = 0xFFFFFFFF,
        .halo = 0xFFFFFFFF,
        .dot = chosen_or(options->point_colour, 0xA0C1DFFF),
        .tiers = {{true, 0x111111FF, 0xC0301EFF, 0.2 * em},
                  {false, 0x1E1E1EFF, 0xC6412DFF, 0.16 * em},
                  {false, 0x555555FF, 0xCC523EFF, 0.135 * em},
                  {false, 0x747474FF, 0xD26450FF, 0.12 * em}},
        .leader_width = 0.06 * em,
        .largest_marker = 0.2 * em,
        .leader = 0x777777FF,
        .title = 0x111111FF,
        .axis = 0x555555FF,
        .grid = 0xE9E9E9FF,
        .land = 0xF3F1ECFF,
        .border = 0xCFCBC2FF,
        .ranking = ranking,
    };
    size_tiers(style, ranking);
    return true;
}

void style_free(Style *style) {
    (void)style;
}

Colour style_ink(const Style *style, uint32_t point) {
    return style_of(style, point)->ink;
}

Colour style_corner_colour(const Style *style, uint32_t point) {
    return style_of(style, point)->marker;
}
