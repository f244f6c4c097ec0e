/* How points and labels look. Weight and ink follow a point's rank, never the zoom level. */
#ifndef TMAP_SCENE_STYLE_H
#define TMAP_SCENE_STYLE_H

#include "place/ranking.h"
#include "scene/scene.h"

typedef enum { TIER_TOP, TIER_HIGH, TIER_MIDDLE, TIER_LOW, TIERS } Tier;

typedef struct {
    bool bold;
    Colour ink, marker;
    double marker_radius;
} TierStyle;

typedef struct {
    bool given;
    Colour value;
} ColourChoice;

/* What the user chose; the rest follows from it. */
typedef struct {
    double font_size;
    ColourChoice point_colour;
} StyleOptions;

typedef struct {
    double font_size;
    const float *text_scales; /* by point; NULL for one size */
    /* Between a box and its text. No less than the halo and the markers of labelled points, which
     * is what keeps text off those markers. */
    Size padding;
    double halo_width, corner_length, corner_width, dot_radius;
    Colour background, halo, dot;
    TierStyle tiers[TIERS];

    const Ranking *ranking;
    uint32_t tier_ends[TIERS]; /* the first standing below each tier */
} Style;

void style_init(Style *style, const StyleOptions *options, const Ranking *ranking);

static inline double style_font_size(const Style *style, uint32_t point) {
    return style->font_size * (style->text_scales ? style->text_scales[point] : 1);
}

static inline const TierStyle *style_of(const Style *style, uint32_t point) {
    uint32_t standing = style->ranking->standing[point];
    return &style->tiers[(standing >= style->tier_ends[TIER_TOP]) +
                         (standing >= style->tier_ends[TIER_HIGH]) +
                         (standing >= style->tier_ends[TIER_MIDDLE])];
}

#endif
