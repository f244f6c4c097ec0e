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

void style_init(Style *style, double font_size, const Ranking *ranking) {
    double em = font_size;
    *style = (Style){
        .font_size = em,
        .padding = {0.32 * em, 0.2 * em},
        .halo_width = 0.14 * em,
        .corner_length = 0.45 * em,
        .corner_width = 0.07 * em,
        .dot_radius = (ranking->count > 2000 ? 0.085 : 0.15) * em,
        .background = 0xFFFFFFFF,
        .halo = 0xFFFFFFFF,
        .dot = 0x92B8DAFF,
        .tiers = {{true, 0x111111FF, 0xC0301EFF, 0.2 * em},
                  {false, 0x1E1E1EFF, 0xC6412DFF, 0.16 * em},
                  {false, 0x555555FF, 0xD2634FFF, 0.135 * em},
                  {false, 0x747474FF, 0xD97B69FF, 0.12 * em}},
        .ranking = ranking,
    };
    size_tiers(style, ranking);
}
