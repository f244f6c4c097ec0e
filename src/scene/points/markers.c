#include "scene/points/markers.h"

#include <stdlib.h>

/* With more points than this, equal neighbours share one rim, so that they are drawn at once. */
enum { MOST_SEPARATE_RIMS = 2000 };

typedef struct {
    float distance, radius; /* the radius before style_shape_scale */
    Colour colour;
    uint32_t point;
    double sweep;
    uint16_t z_order; /* among markers of one distance and size; higher lies on top */
    uint8_t shape;
    bool outlined;
} Marker;

static Marker marker_of(const Level *level, uint32_t point, bool labelled) {
    const Style *style = level->style;
    uint16_t class = style->colouring.classes ? style->colouring.classes[point - style->first] : 0;
    Colour colour = style_marker_colour(style, point, labelled);
    return (Marker){(float)style_distance(style, point),
                    colour_alpha(colour) ? (float)style_marker_size(style, point, labelled) : 0,
                    colour,
                    point,
                    level_sweep(level, point),
                    (uint16_t)(labelled * CLASSES + class),
                    (uint8_t)style_marker_shape(style, point),
                    labelled && style->outline_width > 0};
}

/* Far before near, and large before small. */
static int compare_markers(const void *first, const void *second) {
    const Marker *a = first, *b = second;
    if (a->distance != b->distance)
        return a->distance > b->distance ? -1 : 1;
    if (a->radius != b->radius)
        return a->radius > b->radius ? -1 : 1;
    if (a->z_order != b->z_order)
        return a->z_order - b->z_order;
    if (a->shape != b->shape)
        return a->shape - b->shape;
    if (a->sweep != b->sweep)
        return a->sweep > b->sweep ? -1 : 1;
    if (a->colour != b->colour)
        return a->colour < b->colour ? -1 : 1;
    return (a->point > b->point) - (a->point < b->point);
}

static bool share_rim(const Style *style, const Marker *a, const Marker *b) {
    return style->count_in_frame > MOST_SEPARATE_RIMS && a->distance == b->distance &&
           a->radius == b->radius && a->z_order == b->z_order;
}

/* Translucent markers get no rim, which would hide what lies behind them. Nor do tiny ones, which
 * would be mostly rim. */
static bool has_rim(const Style *style, const Marker *marker) {
    return style->rim_width > 0 && colour_alpha(marker->colour) == 0xFF &&
           marker->radius > 3 * style->rim_width;
}

static double drawn_radius(const Style *style, const Marker *marker) {
    return marker->radius * style_shape_scale(style, marker->shape);
}

/* In place of a rim, bubbles under --opacity have an edge of their own solid colour. */
static bool has_edges(const Style *style) {
    return style->opacity < 1 && style->rim_width > 0 &&
           style->count_in_frame <= MOST_SEPARATE_RIMS;
}

static void add_run(Layer *layer, const Level *level, const Marker *first, const Marker *end) {
    const Style *style = level->style;
    for (const Marker *marker = first; marker < end; marker++)
        if (has_rim(style, marker))
            layer_add_mark(layer, marker->shape, level_point(level, marker->point),
                           drawn_radius(style, marker) + style->rim_width +
                               (marker->outlined ? style->outline_width / 2 : 0),
                           style->paper);
    for (const Marker *marker = first; marker < end; marker++)
        layer_add_mark(layer, marker->shape, level_point(level, marker->point),
                       drawn_radius(style, marker), marker->colour);
    for (const Marker *marker = first; marker < end; marker++)
        if (marker->outlined || has_edges(style))
            layer_add_outline(
                layer, marker->shape, level_point(level, marker->point),
                drawn_radius(style, marker),
                marker->outlined
                    ? style_outline_colour(style, marker->point)
                    : style_solid_colour(style, marker->point, level->labelled[marker->point]));
}

/* Leaves the list empty. */
static void add_in_order(Layer *layer, const Level *level, Buffer *list) {
    Marker *markers = buffer_items(list, Marker);
    size_t count = buffer_count(list, Marker);
    if (count)
        qsort(markers, count, sizeof *markers, compare_markers);
    for (size_t first = 0, end; first < count; first = end) {
        end = first + 1;
        while (end < count && share_rim(level->style, &markers[first], &markers[end]))
            end++;
        add_run(layer, level, markers + first, markers + end);
    }
    layer->items.failed |= list->failed;
    buffer_free(list);
}

/* Dots that are all alike may be millions, which a radix sort orders sooner. Frees the list. */
static void add_alike_in_order(Layer *layer, const Level *level, Buffer *list) {
    const Style *style = level->style;
    const uint32_t *points = buffer_items(list, uint32_t);
    uint32_t count = (uint32_t)buffer_count(list, uint32_t);
    double *sweeps = calloc((size_t)count + 1, sizeof *sweeps);
    for (uint32_t i = 0; sweeps && i < count; i++)
        sweeps[i] = level_sweep(level, points[i]);
    Ranking sorted = {0};
    bool is_sorted = sweeps && ranking_init(&sorted, sweeps, count);
    Colour dot = colour_with_opacity(style->dot, style->opacity);
    for (uint32_t i = 0; is_sorted && i < count; i++)
        layer_add_mark(layer, style->shape, level_point(level, points[sorted.order[i]]),
                       style->dot_radius, dot);
    layer->items.failed |= list->failed || !is_sorted;
    ranking_free(&sorted);
    free(sweeps);
    buffer_free(list);
}

/* An outline alone is lost in a crowd of dark dots. These lie under the texts, to hide none. */
static void add_marker_halos(Layer *layer, const Level *level) {
    const Style *style = level->style;
    for (const Label *label = level->labels; label < level->labels + level->label_count; label++)
        if (names_own_point(level, label) && level_marks(level, label) &&
            style_marker_size(style, label->point, true) > 0 &&
            colour_alpha(style_marker_colour(style, label->point, true)))
            layer_add_mark(layer, style_marker_shape(style, label->point), label->at,
                           style_marker_radius(style, label->point, true) +
                               style->marker_halo_width,
                           style->halo);
}

/* Bubbles all lie in this layer, so that small ones without a label can lie on large ones. */
void scene_add_lower_markers(Scene *scene, const Level *level) {
    const Style *style = level->style;
    Pen pen = {.line_width =
                   greater(style->outline_width, has_edges(style) ? style->rim_width : 0)};
    Layer *layer = scene_add_layer(scene, LAYER_MARKS, "points", pen);
    bool all_alike = !style->colouring.classes && !style->sizing.values && !style->depth &&
                     !style->shapes.of_point;
    Buffer list = {0};
    for (uint32_t i = level->points ? 0 : style->first;
         i < (level->points ? level->point_count : style->end); i++) {
        uint32_t point = level->points ? level->points[i] : i;
        Point at = level_point(level, point);
        if (!style_has(style, point) || level->labelled[point] || !level_draws(level, point) ||
            !rect_holds(level->canvas.frame, at))
            continue;
        if (all_alike) {
            buffer_push(&list, point);
        } else {
            Marker marker = marker_of(level, point, false);
            buffer_push(&list, marker);
        }
    }
    if (all_alike)
        add_alike_in_order(layer, level, &list);
    else if (!style->bubbles_mingle)
        add_in_order(layer, level, &list);
    if (style->marker_halo_width > 0)
        add_marker_halos(layer, level);
    for (uint32_t i = 0; style->sizing.values && i < level->label_count; i++) {
        if (!names_own_point(level, &level->labels[i]))
            continue;
        Marker marker = marker_of(level, level->labels[i].point, true);
        buffer_push(&list, marker);
    }
    add_in_order(layer, level, &list);
}

void scene_add_upper_markers(Scene *scene, const Level *level) {
    const Style *style = level->style;
    if (style->sizing.values)
        return;
    Layer *layer = scene_add_layer(scene, LAYER_MARKS, "labelled-points",
                                   (Pen){.line_width = style->outline_width});
    Buffer list = {0};
    for (uint32_t i = level->label_count; i-- > 0;) {
        if (!names_own_point(level, &level->labels[i]) || !level_marks(level, &level->labels[i]))
            continue;
        Marker marker = marker_of(level, level->labels[i].point, true);
        if (style->depth)
            buffer_push(&list, marker);
        else
            add_run(layer, level, &marker, &marker + 1);
    }
    add_in_order(layer, level, &list);
}
