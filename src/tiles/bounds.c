#include "tiles/bounds.h"

#include "view/projection/mercator.h"

/* PMTiles stores whole numbers of these. */
#define STEPS_PER_DEGREE 1e7

Rect unwrapped_window(const Slicing *slicing) {
    Rect window = slicing->window;
    if (window.right > slicing->tile_size) {
        window.left = 0;
        window.right = slicing->tile_size;
    }
    return window;
}

Rect reach_with_level(Rect reach, const TileCover *cover, int first_zoom) {
    double size = cover->slicing.tile_size;
    if (cover->slicing.backdrop)
        reach = rect_union(
            reach,
            tile_range_area(tile_range_of(cover->slicing.backdrop_area, size, first_zoom), size));
    if (rect_width(reach) >= size && rect_height(reach) >= size)
        return reach;
    const TileItem *items = buffer_items(&cover->items, TileItem);
    int shift = 2 * (cover->level->zoom - first_zoom);
    for (size_t i = 0; i < buffer_count(&cover->items, TileItem); i++) {
        uint64_t index = items[i].hilbert_index >> shift;
        if (i && index == items[i - 1].hilbert_index >> shift)
            continue;
        TileId tile = tile_at(first_zoom, index);
        TileRange range = {first_zoom, tile.x, tile.y, tile.x, tile.y};
        reach = rect_union(reach, tile_range_area(range, size));
    }
    return reach;
}

Rect bounded_area(const Slicing *slicing, Rect reach, int last_zoom) {
    double size = slicing->tile_size;
    Rect window = tile_range_area(tile_range_of(unwrapped_window(slicing), size, last_zoom), size);
    return rects_overlap(reach, window) ? rect_clipped(reach, window) : window;
}

/* A chart's square counts as the world. */
static Rect in_degrees(Rect area, double tile_size) {
    const double sides[] = {area.left, area.bottom, area.right, area.top};
    double degrees[4];
    for (int i = 0; i < 4; i++) {
        double share = clamp(sides[i] / tile_size, 0, 1) * 2 - 1;
        degrees[i] = i % 2 ? atan(sinh(-share * M_PI)) / RADIANS_PER_DEGREE : share * 180;
    }
    return (Rect){degrees[0], degrees[1], degrees[2], degrees[3]};
}

/* The edges are those of tiles. Rounded outwards, they would have clients ask for the next row. */
Rect bounds_in_degrees(Rect area, double tile_size) {
    Rect exact = in_degrees(area, tile_size);
    Rect bounds = {ceil(exact.left * STEPS_PER_DEGREE) / STEPS_PER_DEGREE,
                   ceil(exact.top * STEPS_PER_DEGREE) / STEPS_PER_DEGREE,
                   floor(exact.right * STEPS_PER_DEGREE) / STEPS_PER_DEGREE,
                   floor(exact.bottom * STEPS_PER_DEGREE) / STEPS_PER_DEGREE};
    /* Adding zero turns -0 into 0. */
    return (Rect){bounds.left + 0.0, bounds.top + 0.0, greater(bounds.left, bounds.right) + 0.0,
                  greater(bounds.top, bounds.bottom) + 0.0};
}

Rect first_view_in_degrees(const Slicing *slicing, const View *view) {
    double size = slicing->tile_size;
    /* The points of the western and of the eastern half. */
    Rect halves[2] = {EMPTY_BOUNDS, EMPTY_BOUNDS};
    for (uint32_t i = 0; i < view->count; i++) {
        Point at = {view->x[i], view->y[i]};
        if (rect_holds(slicing->window, at) ||
            (slicing->wraps && rect_holds(slicing->window, (Point){at.x + size, at.y})))
            halves[at.x > size / 2] = rect_union(halves[at.x > size / 2], rect_at(at));
    }
    Rect area = rect_union(halves[0], halves[1]);
    double gap = halves[1].left - halves[0].right; /* around Greenwich */
    if (area.left > area.right) {
        area = slicing->window;
        area.right -= area.right > size ? size : 0;
    } else if (slicing->wraps && isfinite(gap) &&
               gap > greater(size - rect_width(area), size / 8)) {
        /* Data from all round the world has only small gaps, and keeps Greenwich in the middle. */
        area.left = halves[1].left;
        area.right = halves[0].right;
    }
    return in_degrees(area, size);
}
