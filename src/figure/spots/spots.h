/* Where the names of areas and lines could lie on one canvas, and how each would be set there. */
#ifndef TMAP_FIGURE_SPOTS_SPOTS_H
#define TMAP_FIGURE_SPOTS_SPOTS_H

#include "figure/names/label_text.h"
#include "placements/reader.h"

/* Starts as {0}. */
typedef struct {
    Buffer lists, spots, pieces; /* those of Spots */
    Buffer texts;                /* ShapeText, by spot */
    Buffer shaped;               /* the ShapedText pointers that those borrow */
    Buffer kept;                 /* Choice: for each name that --from lists, its first spot */
} CanvasSpots;

typedef struct {
    const Settings *settings;
    const PageLayout *page;
    const Background *background;
    const LabelTexts *texts;
    Canvas canvas;
    const Placement *const *kept_rows; /* by point, but for the extras; it and each may be NULL */
} SpotRequest;

/* It shapes as worker 0. False if memory is short; call spots_free either way. */
bool spots_find(CanvasSpots *spots, const SpotRequest *request);
void spots_free(CanvasSpots *spots);

static inline Spots spots_for_engine(const CanvasSpots *spots) {
    return (Spots){buffer_items(&spots->lists, SpotList), buffer_items(&spots->spots, Spot),
                   buffer_items(&spots->pieces, Rect)};
}

static inline const ShapeText *text_at_spot(const CanvasSpots *spots, const Spot *spot) {
    return buffer_items(&spots->texts, ShapeText) + (spot - buffer_items(&spots->spots, Spot));
}

#endif
