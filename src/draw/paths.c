#include "draw/paths.h"

#include "draw/pen.h"

/* SVG readers refuse attributes of many megabytes. */
enum { VERTICES_PER_STROKE = 20000 };

static void paint(cairo_t *cr, Pen pen) {
    if (colour_alpha(pen.fill)) {
        set_colour(cr, pen.fill);
        cairo_fill_preserve(cr);
    }
    if (colour_alpha(pen.stroke)) {
        set_colour(cr, pen.stroke);
        cairo_stroke_preserve(cr);
    }
    cairo_new_path(cr);
}

static void trace(cairo_t *cr, const Layer *layer, const Path *path, Point origin) {
    const Point *vertex = buffer_items(&layer->vertices, Point) + path->first;
    cairo_new_sub_path(cr);
    for (size_t i = 0; i < path->count; i++)
        cairo_line_to(cr, vertex[i].x - origin.x, vertex[i].y - origin.y);
    if (path->closed)
        cairo_close_path(cr);
}

void draw_paths(cairo_t *cr, const Layer *layer, Rect window, Point origin) {
    const Path *paths = buffer_items(&layer->items, Path);
    Rect near = rect_grown(window, layer->pen.line_width);
    set_round_line(cr, layer->pen.line_width);
    cairo_set_fill_rule(cr, CAIRO_FILL_RULE_EVEN_ODD);
    /* Areas are filled one at a time, or two that overlap would cancel. */
    size_t batch = colour_alpha(layer->pen.fill) ? 0 : VERTICES_PER_STROKE, traced = 0;
    for (size_t i = 0; i < buffer_count(&layer->items, Path); i++) {
        if (traced > batch && !paths[i].joined) {
            paint(cr, layer->pen);
            traced = 0;
        }
        if (rects_overlap(paths[i].bounds, near)) {
            trace(cr, layer, &paths[i], origin);
            traced += paths[i].count;
        }
    }
    paint(cr, layer->pen);
}
