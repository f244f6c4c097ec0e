#include "scene/captions/legend_place.h"

#include <glib.h>

#include "scene/polyline.h"
#include "scene/text_boxes.h"

/* In covered points. Near a point, a legend takes the room of its label. */
#define TEXT_COST 1000.0
#define LINE_COST_PER_EM 0.2
#define NEAR_COST 0.02
#define TOP_TIER_WEIGHT 10.0
#define NEAR_EMS 2.0

static double cost_of_points(const LegendSearch *search, Rect area, uint32_t *covered) {
    const View *view = search->view;
    const Style *style = search->style;
    Rect near = rect_grown(area, style->largest_marker + NEAR_EMS * style->font_size);
    double cost = 0;
    for (uint32_t point = 0; point < view->count; point++) {
        Point at = {view->x[point], view->y[point]};
        if (!view->in_frame[point] || !rect_holds(near, at))
            continue;
        const Style *own = style_for(style, point);
        bool covers = rect_holds(rect_grown(area, style_marker_radius(own, point, false)), at);
        bool is_top = style_of(own, point) == &own->tiers[TIER_TOP];
        cost += (covers ? 1 : NEAR_COST) * (is_top ? TOP_TIER_WEIGHT : 1);
        *covered += covers;
    }
    return cost;
}

static double cost_of_line(Point from, Point to, Rect area, double em) {
    return clip_segment(&from, &to, area) ? LINE_COST_PER_EM * point_distance(from, to) / em : 0;
}

static double cost_of_layer(const Layer *layer, Rect area, double em) {
    const Point *vertices = buffer_items(&layer->vertices, Point);
    double cost = layer->kind == LAYER_TEXTS ? TEXT_COST * count_texts_under(layer, area) : 0;
    for (size_t i = 0; layer->kind == LAYER_PATHS && i < buffer_count(&layer->items, Path); i++) {
        Path path = buffer_items(&layer->items, Path)[i];
        cost += path.closed && colour_alpha(layer->pen.fill) && rects_overlap(path.bounds, area)
                    ? TEXT_COST
                    : 0;
        for (size_t k = path.first + 1; k < path.first + path.count; k++)
            cost += cost_of_line(vertices[k - 1], vertices[k], area, em);
    }
    return cost;
}

Point legend_find_place(const LegendSearch *search, Reporter *reporter) {
    /* Corners win ties, and then the middles of the sides. */
    static const Point anchors[] = {{1, 0},    {0, 0},    {1, 1},    {0, 1},    {1, 0.5},
                                    {0, 0.5},  {0.5, 0},  {0.5, 1},  {1, 0.25}, {1, 0.75},
                                    {0, 0.25}, {0, 0.75}, {0.25, 0}, {0.75, 0}, {0.25, 1},
                                    {0.75, 1}, {0.5, 0.5}};
    Point best = anchors[0];
    double least = INFINITY;
    uint32_t hidden = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(anchors) && least > 0; i++) {
        Rect area = rect_anchored(search->room, search->legend, anchors[i]);
        uint32_t covered = 0;
        double cost = cost_of_points(search, area, &covered);
        for (unsigned k = 0; k < search->others->layer_count; k++)
            cost += cost_of_layer(&search->others->layers[k], area, search->style->font_size);
        if (cost < least) {
            least = cost;
            best = anchors[i];
            hidden = covered;
        }
    }
    if (hidden)
        report_warning(reporter, "the legend covers %u point%s; --legend top or right covers none",
                       hidden, plural(hidden));
    return best;
}
