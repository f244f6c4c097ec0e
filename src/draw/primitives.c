#include "draw/primitives.h"

#include <glib.h>
#include <math.h>

#include "base/run_context.h"

/* Each call has its own surface over the shared pixels, so threads may draw at once. The id makes
 * a PDF hold the picture once for all its pages. */
static cairo_surface_t *surface_of(const PlacedImage *image) {
    cairo_surface_t *surface = cairo_image_surface_create_for_data(
        image->pixels, CAIRO_FORMAT_ARGB32, image->width, image->height, image->width * 4);
    char *id = g_strdup_printf("image %dx%d %x", image->width, image->height, image->checksum);
    if (cairo_surface_set_mime_data(surface, CAIRO_MIME_TYPE_UNIQUE_ID, (unsigned char *)id,
                                    strlen(id), g_free, id))
        g_free(id);
    return surface;
}

/* Paints the picture within the current path, which it clears. */
static void fill_with_image(cairo_t *cr, const PlacedImage *image, Point origin) {
    cairo_surface_t *surface = surface_of(image);
    cairo_save(cr);
    cairo_clip(cr);
    cairo_transform(cr, &(cairo_matrix_t){image->across.x, image->across.y, image->down.x,
                                          image->down.y, image->corner.x - origin.x,
                                          image->corner.y - origin.y});
    cairo_set_source_surface(cr, surface, 0, 0);
    /* Or an enlarged picture would fade over its outer half pixel. */
    if (cairo_surface_get_type(cairo_get_target(cr)) == CAIRO_SURFACE_TYPE_IMAGE)
        cairo_pattern_set_extend(cairo_get_source(cr), CAIRO_EXTEND_PAD);
    cairo_paint(cr);
    cairo_restore(cr);
    cairo_surface_destroy(surface);
}

/* Cairo slows down with the number of operations, and SVG readers refuse huge ones. */
enum { VERTICES_PER_STROKE = 20000, MARKS_PER_PATH = 1000 };

/* On an image, a stroke's time grows with the square of the edges that cross one row. So it ends
 * after this many that are longer than so many page units. */
enum { LONG_EDGES_PER_STROKE = 24, LONG_EDGE = 16 };

void set_colour(cairo_t *cr, Colour colour) {
    Channels channels = colour_channels(colour);
    cairo_set_source_rgba(cr, channels.red, channels.green, channels.blue, channels.alpha);
}

void set_round_line(cairo_t *cr, double width) {
    cairo_set_line_width(cr, width);
    cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
}

void set_face(cairo_t *cr, const Face *face, double size) {
    cairo_font_options_t *options = cairo_font_options_create();
    cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
    cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
    cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
    cairo_set_font_options(cr, options);
    cairo_font_options_destroy(options);
    cairo_set_font_face(cr, face->cairo);
    cairo_set_font_size(cr, size);
}

void set_text_face(cairo_t *cr, const Face *face, const Text *text) {
    set_face(cr, face, text->size);
    if (text->angle == 0)
        return;
    Text turned = {.size = text->size, .angle = text->angle};
    Point along = text_point(&turned, 1, 0), down = text_point(&turned, 0, 1);
    cairo_set_font_matrix(cr, &(cairo_matrix_t){along.x, along.y, down.x, down.y, 0, 0});
}

static void trace_polygon(cairo_t *cr, Shape shape, Point at, double radius) {
    double notch = shape_notch(shape);
    int corners = shape_corner_count(shape) * (notch > 0 ? 2 : 1);
    cairo_new_sub_path(cr);
    for (int i = 0; i < corners; i++) {
        double angle = shape_rotation(shape) + 2 * M_PI * i / corners;
        double reach = notch > 0 && i % 2 ? notch * radius : radius;
        cairo_line_to(cr, at.x + reach * sin(angle), at.y - reach * cos(angle));
    }
    cairo_close_path(cr);
}

void trace_shape(cairo_t *cr, Shape shape, Point at, double size) {
    if (shape_is_round(shape)) {
        cairo_new_sub_path(cr);
        cairo_arc(cr, at.x, at.y, size, 0, 2 * M_PI);
        cairo_close_path(cr);
        if (shape == SHAPE_RING) {
            cairo_new_sub_path(cr);
            cairo_arc_negative(cr, at.x, at.y, RING_HOLE * size, 2 * M_PI, 0);
            cairo_close_path(cr);
        }
        return;
    }
    if (!shape_is_line(shape)) {
        trace_polygon(cr, shape, at, size);
        return;
    }
    bool west = shape == SHAPE_CORNER_NW || shape == SHAPE_CORNER_SW;
    bool north = shape == SHAPE_CORNER_NE || shape == SHAPE_CORNER_NW;
    cairo_move_to(cr, at.x + (west ? -size : size), at.y);
    cairo_line_to(cr, at.x, at.y);
    cairo_line_to(cr, at.x, at.y + (north ? -size : size));
}

static void fill_and_stroke(cairo_t *cr, Pen pen) {
    if (colour_alpha(pen.fill)) {
        set_colour(cr, pen.fill);
        cairo_fill_preserve(cr);
    }
    if (colour_alpha(pen.stroke)) {
        set_colour(cr, pen.stroke);
        stroke_round(cr, pen.line_width);
    }
    cairo_new_path(cr);
}

/* A bit for each side of the window that the place lies beyond. */
static unsigned sides_beyond(Rect window, Point at) {
    return (unsigned)((at.x < window.left) | (at.x > window.right) << 1 | (at.y < window.top) << 2 |
                      (at.y > window.bottom) << 3);
}

typedef struct {
    cairo_t *cr;
    Rect window; /* that the pen could mark */
    Point origin;
    Pen pen;
    bool may_break; /* a stroke into several, which then overlap at their ends */
    unsigned long_edges;
} Tracer;

/* A vertex is left out where it and its neighbours lie beyond one side of the window. */
static void trace_path(Tracer *tracer, const Layer *layer, const Path *path) {
    const Point *vertex = buffer_items(&layer->vertices, Point) + path->first;
    cairo_t *cr = tracer->cr;
    cairo_new_sub_path(cr);
    Point last = *vertex;
    unsigned before = 0, now = sides_beyond(tracer->window, last);
    for (size_t i = 0; i < path->count; i++) {
        unsigned next = i + 1 < path->count ? sides_beyond(tracer->window, vertex[i + 1]) : 0;
        if (!(before & now & next)) {
            Point at = {vertex[i].x - tracer->origin.x, vertex[i].y - tracer->origin.y};
            cairo_line_to(cr, at.x, at.y);
            if (tracer->may_break && !path->closed && !(before & now) &&
                fabs(vertex[i].x - last.x) + fabs(vertex[i].y - last.y) > LONG_EDGE &&
                ++tracer->long_edges % LONG_EDGES_PER_STROKE == 0) {
                fill_and_stroke(cr, tracer->pen);
                cairo_move_to(cr, at.x, at.y);
            }
            last = vertex[i];
            before = now;
        }
        now = next;
    }
    if (path->closed)
        cairo_close_path(cr);
}

Pen pen_of_path(const Layer *layer, const Path *path) {
    return (Pen){path->fill ? path->fill : layer->pen.fill,
                 path->stroke ? path->stroke : layer->pen.stroke,
                 path->line_width > 0 ? path->line_width : layer->pen.line_width};
}

static bool pens_match(Pen a, Pen b) {
    return a.fill == b.fill && a.stroke == b.stroke && a.line_width == b.line_width;
}

/* Areas are filled one at a time, or two that overlap would cancel. */
size_t paths_batch_end(const Layer *layer, size_t first) {
    const Path *paths = buffer_items(&layer->items, Path);
    Pen pen = pen_of_path(layer, &paths[first]);
    size_t most = colour_alpha(pen.fill) ? 0 : VERTICES_PER_STROKE, end = first + 1;
    while (end < buffer_count(&layer->items, Path) &&
           pens_match(pen_of_path(layer, &paths[end]), pen) &&
           (paths[end].joined || paths[end].first - paths[first].first <= most))
        end++;
    return end;
}

static bool can_share_path(const Mark *a, const Mark *b) {
    return a->colour == b->colour && colour_alpha(a->colour) == 0xFF && a->stroked == b->stroked &&
           (shape_is_line(a->shape) ? shape_is_line(b->shape)
                                    : a->shape == b->shape && a->size == b->size);
}

size_t marks_batch_end(const Layer *layer, size_t first) {
    const Mark *marks = buffer_items(&layer->items, Mark);
    size_t end = first + 1, limit = MIN(buffer_count(&layer->items, Mark), first + MARKS_PER_PATH);
    while (end < limit && can_share_path(&marks[first], &marks[end]))
        end++;
    return end;
}

static void draw_image(cairo_t *cr, const Layer *layer, Rect window, Point origin) {
    const Path *outline = buffer_items(&layer->items, Path);
    if (!layer->items.size || !rects_overlap(outline->bounds, window))
        return;
    trace_path(&(Tracer){.cr = cr, .window = outline->bounds, .origin = origin}, layer, outline);
    fill_with_image(cr, &layer->image, origin);
}

void draw_paths(cairo_t *cr, const Layer *layer, Rect window, Point origin) {
    if (layer->image.pixels) {
        draw_image(cr, layer, window, origin);
        return;
    }
    const Path *paths = buffer_items(&layer->items, Path);
    cairo_set_fill_rule(cr, CAIRO_FILL_RULE_EVEN_ODD);
    bool on_image = cairo_surface_get_type(cairo_get_target(cr)) == CAIRO_SURFACE_TYPE_IMAGE;
    for (size_t first = 0, end; first < buffer_count(&layer->items, Path) && !is_cancelled();
         first = end) {
        end = paths_batch_end(layer, first);
        Pen pen = pen_of_path(layer, &paths[first]);
        Tracer tracer = {cr,
                         rect_grown(window, pen.line_width),
                         origin,
                         pen,
                         on_image && !colour_alpha(pen.fill) && colour_alpha(pen.stroke) == 0xFF,
                         0};
        bool has_any = false;
        for (const Path *path = paths + first; path < paths + end; path++) {
            if (rects_overlap(path->bounds, tracer.window)) {
                trace_path(&tracer, layer, path);
                has_any = true;
            }
        }
        if (has_any)
            fill_and_stroke(cr, pen);
    }
}

bool check_cairo(cairo_status_t status, Error *error) {
    if (status == CAIRO_STATUS_NO_MEMORY)
        return fail_memory(error);
    return status == CAIRO_STATUS_SUCCESS ||
           fail_system(error, NULL, "cannot draw: %s", cairo_status_to_string(status));
}
