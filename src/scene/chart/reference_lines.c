#include "scene/chart/reference_lines.h"

#include "scene/polyline.h"
#include "scene/styled_text.h"
#include "scene/text_boxes.h"

enum { CURVE_STEPS = 360 };

/* In ems. */
#define LINE_WIDTH 0.07
#define FIT_WIDTH 0.13
#define DASH 0.32
#define CAPTION_SIZE 0.9
#define CAPTION_GAP 0.3

static const LineSpec *spec_at(const ReferenceLines *lines, guint index) {
    return &g_array_index(lines->specs, LineSpec, index);
}

static guint spec_count(const ReferenceLines *lines) {
    return lines->specs ? lines->specs->len : 0;
}

static bool is_constant(const LineSpec *spec) {
    return spec->kind != LINE_FIT && spec->slope == 0;
}

static double projected_constant(const ReferenceLines *lines, const LineSpec *spec) {
    return scale_project((ScaleKind)lines->chart->scales[spec->kind == LINE_OF_Y], spec->offset);
}

static bool check_spec(const ReferenceLines *lines, const LineSpec *spec, const Points *points,
                       Error *error) {
    int axis = spec->kind == LINE_OF_Y;
    char name = "xy"[axis];
    Excerpt text = excerpt_of(spec->text);
    if (lines->view->depth)
        return fail_argument(error, "--line cannot be drawn in three dimensions; leave out --z");
    for (int other = 0; other < 2; other++)
        if (lines->view->axes[other].category_count && (other == axis || !is_constant(spec)))
            return fail_argument(error,
                                 "%c holds categories, so --line \"%s\" has no place; give a value "
                                 "of the other axis, as in %c=2.5",
                                 "xy"[other], text.text, "yx"[other]);
    if (spec->kind == LINE_FIT)
        return lines->view->kind != VIEW_MAP ||
               fail_argument(
                   error,
                   "--line fit needs a chart; give --projection none, or a line such as y=0");
    TimeWords words = TIME_WORDS[points->times[axis]];
    if (is_constant(spec) && spec->time_kind != points->times[axis])
        return fail_argument(error, "%c holds %s, so --line \"%s\" needs one too, as in %c=%s",
                             name, words.noun, text.text, name, words.example);
    return !is_constant(spec) || !isnan(projected_constant(lines, spec)) ||
           fail_argument(error,
                         "--line \"%s\" is in the data's units, and on a logarithmic axis must be "
                         "above 0, as in %c=0.05",
                         text.text, name);
}

bool reference_lines_init(ReferenceLines *lines, const GPtrArray *texts, const Points *points,
                          Error *error) {
    if (!texts || !texts->len)
        return true;
    lines->specs = g_array_new(FALSE, FALSE, sizeof(LineSpec));
    for (guint i = 0; i < texts->len; i++) {
        LineSpec spec;
        line_spec_read(&spec, texts->pdata[i]);
        g_array_append_val(lines->specs, spec);
        if (!check_spec(lines, &spec, points, error))
            return false;
    }
    return true;
}

void reference_lines_free(ReferenceLines *lines) {
    g_clear_pointer(&lines->specs, g_array_unref);
}

void reference_lines_widen(const ReferenceLines *lines, View *view) {
    for (guint i = 0; view->kind == VIEW_CHART && i < spec_count(lines); i++)
        if (is_constant(spec_at(lines, i)))
            view_include(view, spec_at(lines, i)->kind == LINE_OF_Y,
                         projected_constant(lines, spec_at(lines, i)));
}

/* On the page, and so on the axes' scales, as ggplot2 does. The line spans the points. */
static void fit_line(ReferenceLines *lines) {
    const View *view = lines->view;
    Point mean = {0, 0};
    Range span = {INFINITY, -INFINITY};
    double spread = 0, joint = 0, count = 0;
    for (uint32_t i = 0; i < view->count; i++) {
        if (!view->in_frame[i] || (view->off_scale && view->off_scale[i]))
            continue;
        double dx = view->x[i] - mean.x;
        count++;
        mean = (Point){mean.x + dx / count, mean.y + (view->y[i] - mean.y) / count};
        spread += dx * (view->x[i] - mean.x);
        joint += dx * (view->y[i] - mean.y);
        span = (Range){lesser(span.low, view->x[i]), greater(span.high, view->x[i])};
    }
    double slope = spread > 0 ? joint / spread : NAN;
    lines->fit_ends[0] = (Point){span.low, mean.y + slope * (span.low - mean.x)};
    lines->fit_ends[1] = (Point){span.high, mean.y + slope * (span.high - mean.x)};
}

static Point on_canvas(const ReferenceLines *lines, Canvas canvas, Point data) {
    Point projected = view_project(lines->view, lines->chart, data);
    if (!isfinite(projected.x) || !isfinite(projected.y))
        return (Point){NAN, NAN};
    Point at = view_to_page(lines->view, projected);
    return zoom_point(canvas.zoom, at.x, at.y);
}

/* The data's value at a place along one axis of a chart or page. */
static double value_at(const ReferenceLines *lines, Canvas canvas, int axis, double place) {
    const View *view = lines->view;
    place = (place - (axis ? canvas.zoom.dy : canvas.zoom.dx)) / canvas.zoom.scale;
    if (view->kind == VIEW_PAGE)
        return place;
    return scale_unproject((ScaleKind)lines->chart->scales[axis],
                           axis_from_page(axis ? view->down : view->across, place));
}

/* Across the frame, or on a map across the world. */
static Point place_along(const ReferenceLines *lines, const LineSpec *spec, Canvas canvas,
                         double share) {
    Rect frame = canvas.frame;
    bool map = lines->view->kind == VIEW_MAP;
    if (spec->kind == LINE_AT_X)
        return on_canvas(
            lines, canvas,
            (Point){spec->offset,
                    map ? 180 * share - 90
                        : value_at(lines, canvas, 1, frame.bottom - share * rect_height(frame))});
    double x = map ? 360 * share - 180
                   : value_at(lines, canvas, 0, frame.left + share * rect_width(frame));
    return on_canvas(lines, canvas, (Point){x, spec->slope * x + spec->offset});
}

static void trace(const ReferenceLines *lines, const LineSpec *spec, Canvas canvas, Polyline line) {
    const int *scales = lines->chart->scales;
    bool map = lines->view->kind == VIEW_MAP;
    bool curved = map || (!is_constant(spec) && (scale_is_logarithmic((ScaleKind)scales[0]) ||
                                                 scale_is_logarithmic((ScaleKind)scales[1])));
    int steps = curved && spec->kind != LINE_FIT ? CURVE_STEPS : 1;
    double widest_step = rect_width(lines->view->frame) * canvas.zoom.scale / 2;
    for (int step = 0; step <= steps; step++) {
        Point at = spec->kind == LINE_FIT
                       ? zoom_point(canvas.zoom, lines->fit_ends[step].x, lines->fit_ends[step].y)
                       : place_along(lines, spec, canvas, (double)step / steps);
        /* A step from one side of the frame to the other has crossed the projection's seam. */
        if (map && line.started && fabs(at.x - line.last.x) > widest_step &&
            rect_holds(rect_grown(canvas.frame, widest_step), at) &&
            rect_holds(rect_grown(canvas.frame, widest_step), line.last) && !lines->view->cropped)
            polyline_add(&line, (Point){NAN, NAN});
        polyline_add(&line, at);
    }
    polyline_end(&line);
}

/* The first and last places of the line within the frame. False if it has none. */
static bool find_ends(const ReferenceLines *lines, const LineSpec *spec, Canvas canvas,
                      Point ends[4]) {
    Layer layer = {0};
    trace(lines, spec, canvas,
          (Polyline){.layer = &layer, .frame = rect_grown(canvas.frame, 1e-6)});
    const Point *vertices = buffer_items(&layer.vertices, Point);
    size_t count = buffer_count(&layer.vertices, Point);
    /* Each end comes with the vertex next to it. */
    for (size_t i = 0; count >= 2 && i < 2; i++) {
        ends[i] = vertices[count - 1 - i];
        ends[2 + i] = vertices[i];
    }
    buffer_free(&layer.items);
    buffer_free(&layer.vertices);
    return count >= 2;
}

void reference_lines_finish(ReferenceLines *lines, Reporter *reporter) {
    for (guint i = 0; i < spec_count(lines); i++) {
        const LineSpec *spec = spec_at(lines, i);
        Point ends[4];
        if (spec->kind == LINE_FIT)
            fit_line(lines);
        if (!find_ends(lines, spec, view_canvas(lines->view, 0), ends))
            report_warning(reporter, "--line \"%s\" is not drawn: %s", excerpt_of(spec->text).text,
                           spec->kind == LINE_FIT ? "it needs points with two values of x"
                                                  : "it lies outside the frame");
    }
}

/* A box of this size beside the line, on one side of it, that starts at `end` and runs towards
 * `next`. */
static Rect box_beside(Point end, Point next, Size size, double gap, int side) {
    double length = greater(hypot(next.x - end.x, next.y - end.y), 1e-9);
    Point along = {(next.x - end.x) / length, (next.y - end.y) / length},
          out = {-along.y * side, along.x * side};
    double back = box_length_along(size, along) / 2 + gap;
    double away = box_length_along(size, out) / 2 + gap;
    Point middle = point_stepped(point_stepped(end, along, back), out, away);
    return rect_around(middle, size);
}

/* How bad a place is for a caption: by the markers and earlier captions that it would cover. */
static double caption_cost(const ReferenceLines *lines, const Layer *captions, Canvas canvas,
                           Rect box) {
    const View *view = lines->view;
    Rect around = rect_grown(box, lines->style->font_size / 2);
    double cost = 0;
    for (uint32_t i = 0; i < view->count; i++)
        cost += rect_holds(around, view_point(view, &canvas, i));
    return cost + count_texts_under(captions, around) * (view->count + 1.0);
}

/* At either end of the line and on either side: for choice at the right or top end, and above. */
static void add_caption(Layer *captions, const ReferenceLines *lines, const LineSpec *spec,
                        Canvas canvas) {
    double em = lines->style->font_size, least = INFINITY;
    Point ends[4];
    if (!spec->caption || !find_ends(lines, spec, canvas, ends))
        return;
    StyledText styled = {.text = spec->caption,
                         .size = CAPTION_SIZE * em,
                         .colour = lines->style->axis,
                         .max_width = rect_width(canvas.frame)};
    Size size = styled_text_size(lines->typesetter, styled);
    Rect best = {0};
    for (int i = 0; i < 4; i++) {
        Rect wanted = box_beside(ends[i / 2 * 2], ends[i / 2 * 2 + 1], size, CAPTION_GAP * em,
                                 i == 0 || i == 3 ? 1 : -1);
        Rect box = box_moved_into(wanted, canvas.frame);
        double cost = caption_cost(lines, captions, canvas, box) + fabs(box.left - wanted.left) +
                      fabs(box.top - wanted.top);
        best = cost < least ? box : best;
        least = lesser(cost, least);
    }
    layer_add_styled_text(captions, lines->typesetter, styled, rect_middle(best),
                          (Point){0.5, 0.5});
}

void scene_add_reference_lines(Scene *scene, const ReferenceLines *lines, Canvas canvas) {
    if (!spec_count(lines))
        return;
    const Style *style = lines->style;
    double em = style->font_size;
    Layer *given = scene_add_layer(scene, LAYER_PATHS, "lines",
                                   (Pen){.stroke = style->axis, .line_width = LINE_WIDTH * em});
    given->dash = DASH * em;
    Layer *fitted = scene_add_layer(scene, LAYER_PATHS, "fitted-lines",
                                    (Pen){.stroke = style->axis, .line_width = FIT_WIDTH * em});
    Layer *captions =
        scene_add_layer(scene, LAYER_TEXTS, "line-captions",
                        (Pen){.stroke = style->halo, .line_width = 2 * style->halo_width});
    for (guint i = 0; i < spec_count(lines); i++) {
        const LineSpec *spec = spec_at(lines, i);
        bool fit = spec->kind == LINE_FIT;
        trace(lines, spec, canvas,
              (Polyline){.layer = fit ? fitted : given, .frame = rect_grown(canvas.frame, 1e-6)});
        add_caption(captions, lines, spec, canvas);
    }
}
