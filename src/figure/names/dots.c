#include "figure/names/dots.h"

#include <stdlib.h>

/* Crowding is how many of the 16 one-em cells of a square hold a point, on average over the squares
 * that hold any. So neither empty sea nor points in one place count. */
#define SQUARE_SIDE 4.0
#define SPARSE_CELLS 2.0
#define CROWDED_CELLS 5.0

/* A dot grows no larger beside the marker of an ordinary label, or it could pass for one. */
#define SHARE_OF_MARKER 0.78

/* With so many, few cells share a bit. */
enum { BITS_PER_POINT = 32 };

static bool is_due(const Dots *dots, uint32_t point, int zoom) {
    const uint8_t *min_levels = dots->features->min_levels;
    return (!min_levels || min_levels[point] <= zoom) && !feature_shape(dots->features, point);
}

/* A centred view counts all that its widest frame holds, so that its levels agree. */
static bool takes_part(const Dots *dots, uint32_t point, int zoom, const Canvas *canvas) {
    const View *view = dots->view;
    return is_due(dots, point, zoom) &&
           (view->in_frame[point] || rect_holds(canvas->frame, view_point(view, canvas, point)));
}

/* At a deep level, a point of the widest frame can lie beyond any integer. */
static uint64_t cell_number(double at, double side) {
    return (uint64_t)(int64_t)clamp(floor(at / side), -1e18, 1e18);
}

/* How many cells of this side hold a point, a little too low where their hashes collide. */
static uint32_t count_cells(const Dots *dots, int zoom, double side, uint8_t *bits, size_t size) {
    const View *view = dots->view;
    Canvas canvas = view_canvas(view, zoom);
    uint32_t count = 0;
    memset(bits, 0, size);
    for (uint32_t point = 0; point < dots->features->style->end; point++) {
        if (!takes_part(dots, point, zoom, &canvas))
            continue;
        Point at = view_point(view, &canvas, point);
        uint64_t row = cell_number(at.y, side) * 0x9E3779B97F4A7C15;
        uint64_t bit = ((row >> 24) + cell_number(at.x, side)) & (8 * size - 1);
        count += !(bits[bit / 8] >> bit % 8 & 1);
        bits[bit / 8] |= (uint8_t)(1 << bit % 8);
    }
    return count;
}

/* Level 0 of a page is left to the style, since there the number of points tells the crowding. */
static bool measure_sparseness(Dots *dots) {
    int first = MAX(dots->zoom.first, dots->tiles ? 0 : 1);
    if (first > dots->zoom.last)
        return true;
    size_t size = 1024;
    while (8 * size < (size_t)BITS_PER_POINT * dots->view->count_in_frame)
        size *= 2;
    uint8_t *bits = malloc(size);
    if (!bits)
        return false;
    /* A crowd that shrinks to a spot is still one, so dots never grow on zooming out. */
    double em = dots->features->style->font_size, deeper = 1;
    for (int zoom = dots->zoom.last; zoom >= first && deeper > 0; zoom--) {
        double cells = count_cells(dots, zoom, em, bits, size) /
                       greater(count_cells(dots, zoom, SQUARE_SIDE * em, bits, size), 1);
        deeper = clamp((CROWDED_CELLS - cells) / (CROWDED_CELLS - SPARSE_CELLS), 0, deeper);
        dots->sparseness[zoom] = deeper;
    }
    free(bits);
    return true;
}

static bool thin_level(Dots *dots, Style style, int zoom, Buffer *list) {
    if (style.first == 0)
        dots_restyle(dots, zoom, &style);
    Thinning thinning = {dots->view, &style, view_canvas(dots->view, zoom),
                         dots->features->layers->wraps};
    uint32_t *points = buffer_items(list, uint32_t);
    size_t count = 0;
    for (size_t i = 0; i < buffer_count(list, uint32_t); i++)
        if (takes_part(dots, points[i], zoom, &thinning.canvas))
            points[count++] = points[i];
    list->size = count * sizeof *points;
    if (!thin_dots(&thinning, list))
        return false;
    for (size_t i = 0; i < buffer_count(list, uint32_t); i++)
        dots->levels[points[i]] = (uint8_t)zoom;
    return true;
}

/* Each level thins the dots of the next deeper one. So a dot that is shown stays, and one that is
 * shown early never keeps out a more important one. */
static bool thin_levels(Dots *dots, const Style *style) {
    const Ranking *ranking = style->classes.ranking;
    Buffer list = {0};
    uint32_t *points = buffer_extend(&list, ranking->count * sizeof *points);
    for (uint32_t rank = 0; points && rank < ranking->count; rank++)
        points[rank] = style->first + ranking->order[rank];
    bool done = points != NULL;
    for (int zoom = dots->zoom.last; done && zoom >= dots->zoom.first; zoom--)
        done = thin_level(dots, *style, zoom, &list);
    buffer_free(&list);
    return done;
}

static bool are_invisible(const Style *style) {
    return (style->dot_radius == 0 && !style->sizing.values) ||
           ((style->dot_chosen || !style->colouring.classes) && !colour_alpha(style->dot));
}

bool dots_plan(Dots *dots) {
    const Features *features = dots->features;
    if (!measure_sparseness(dots))
        return false;
    bool any_visible = false;
    for (const Style *style = features->style; style; style = style->next)
        any_visible |= style->has_markers && !are_invisible(style);
    dots->choice = any_visible ? dots->choice : DOTS_NONE;
    if (dots->choice == DOTS_ALL && !features->min_levels && !features->shape_numbers)
        return true;
    dots->levels = malloc(features->count);
    if (!dots->levels)
        return false;
    for (uint32_t point = 0; point < features->count; point++)
        dots->levels[point] = feature_shape(features, point) ? HAS_NO_MARKER
                              : dots->choice != DOTS_ALL     ? NEVER_A_DOT
                              : features->min_levels ? MIN(features->min_levels[point], NEVER_A_DOT)
                                                     : 0;
    bool done = true;
    for (const Style *style = features->style; done && style && dots->choice == DOTS_THIN;
         style = style->next)
        done = are_invisible(style) || thin_levels(dots, style);
    return done;
}

void dots_free(Dots *dots) {
    free(dots->levels);
}

void dots_restyle(const Dots *dots, int zoom, Style *style) {
    double share = dots->sparseness[zoom];
    double largest =
        lesser(style->sparse_dot_radius, SHARE_OF_MARKER * style->tiers[TIER_HIGH].marker_radius);
    style->dot_radius += share * greater(largest - style->dot_radius, 0);
    style->dot = colour_mix(style->dot, style->sparse_dot, share);
}

uint32_t dots_count_thinned(const Dots *dots, const Level *level) {
    uint32_t thinned = 0;
    for (uint32_t point = 0; dots->choice == DOTS_THIN && point < level->point_count; point++)
        thinned += !level_draws(level, point) && is_due(dots, point, level->zoom) &&
                   rect_holds(level->canvas.frame, level_point(level, point));
    return thinned;
}
