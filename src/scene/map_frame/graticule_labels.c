#include "scene/map_frame/graticule_labels.h"

#include "scene/styled_text.h"
#include "scene/text_boxes.h"
#include "view/graticule/lines.h"

/* In ems of the legend. */
#define TEXT_SIZE 0.8
#define TICK_LENGTH 0.25
#define TEXT_OFFSET 0.4 /* from the frame or the outline */
#define STRIP 1.5
#define LEAST_GAP 0.35
#define SMALLEST_PAGE 14 /* a thumbnail has no room for labels */

/* In page units: a line that ends this near the frame reaches it. */
#define REACH 0.01

/* The sines of the least angles at which a line is labelled: on the sides that such lines usually
 * cross, and on the others, as round a pole. */
#define LEAST_SINE 0.25
#define LEAST_SINE_ELSEWHERE 0.65

enum { MOST_RINGS = 40 };

typedef struct {
    const MapFrame *frame;
    Canvas canvas;
    Layer *texts, *ticks;
    double border;
} LabelContext;

typedef struct {
    int axis;    /* the coordinate that is constant along it: 0 for the left and right sides */
    int outward; /* the sign of the way out of the frame */
} Side;

static double along(Point point, int axis) {
    return axis ? point.y : point.x;
}

static bool has_labels(const MapFrame *frame) {
    Size page = frame->view->page;
    return frame->options->graticule &&
           lesser(page.width, page.height) >= SMALLEST_PAGE * frame->style->note_em;
}

double graticule_labels_thickness(const MapFrame *frame) {
    return has_labels(frame) ? STRIP * frame->style->note_em : 0;
}

static StyledText styled_label(const MapFrame *frame, const char *text) {
    return (StyledText){
        .text = text, .size = TEXT_SIZE * frame->style->note_em, .colour = frame->style->axis};
}

/* The text's box, wholly beyond `foot` in the direction `out`. */
static Rect box_beyond(const MapFrame *frame, StyledText styled, Point foot, Point out) {
    Size size = styled_text_size(frame->typesetter, styled);
    double reach = box_length_along(size, out) / 2;
    Point middle = point_stepped(foot, out, TEXT_OFFSET * frame->style->note_em + reach);
    return rect_around(middle, size);
}

/* Unless it would touch an earlier one. */
static void add_label(const LabelContext *context, StyledText styled, Rect box) {
    Rect near = rect_grown(box, LEAST_GAP * context->frame->style->note_em);
    if (!count_texts_under(context->texts, near))
        layer_add_styled_text(context->texts, context->frame->typesetter, styled, rect_middle(box),
                              (Point){0.5, 0.5});
}

/* By a corner, the label moves along the side to stay in the strip. */
static void label_crossing(const LabelContext *context, const char *text, Side side, Point foot) {
    const MapFrame *frame = context->frame;
    Point out = {side.axis ? 0 : side.outward, side.axis ? side.outward : 0};
    StyledText styled = styled_label(frame, text);
    styled.upward = side.axis == 0;
    foot = point_stepped(foot, out, context->border);
    Rect box = box_beyond(frame, styled, foot, out);
    Rect room =
        rect_grown(context->canvas.frame, context->border + graticule_labels_thickness(frame));
    box = box_moved_into(box, room);
    layer_add_line(context->ticks, foot,
                   point_stepped(foot, out, TICK_LENGTH * frame->style->note_em));
    if (rect_is_within(box, rect_grown(room, REACH)))
        add_label(context, styled, box);
}

/* Where an edge crosses a side of the frame at an angle whose sine is no less than `least`. */
static bool find_crossing(Rect frame, Side side, const Point edge[2], double least, Point *foot) {
    Point corner =
        side.outward < 0 ? (Point){frame.left, frame.top} : (Point){frame.right, frame.bottom};
    double limit = along(corner, side.axis) - side.outward * REACH;
    double from = along(edge[0], side.axis), to = along(edge[1], side.axis);
    if ((from < limit) == (to < limit) ||
        fabs(to - from) < least * hypot(edge[1].x - edge[0].x, edge[1].y - edge[0].y))
        return false;
    *foot = point_between(edge[0], edge[1], (limit - from) / (to - from));
    return rect_holds(rect_grown(frame, REACH), *foot);
}

static void label_line(const LabelContext *context, const GraticuleLines *lines,
                       const GraticuleLine *line, bool on_usual_sides) {
    const Vertex *vertices = buffer_items(&lines->outlines.vertices, Vertex);
    Canvas canvas = context->canvas;
    int axis = on_usual_sides ? !line->axis : line->axis;
    for (size_t i = line->first_vertex + 1; i < line->end_vertex; i++) {
        Point edge[] = {zoom_point(canvas.zoom, vertices[i - 1].at.x, vertices[i - 1].at.y),
                        zoom_point(canvas.zoom, vertices[i].at.x, vertices[i].at.y)},
              foot;
        for (int outward = -1; vertices[i].stroked && outward <= 1; outward += 2)
            if (find_crossing(canvas.frame, (Side){axis, outward}, edge,
                              on_usual_sides ? LEAST_SINE : LEAST_SINE_ELSEWHERE, &foot))
                label_crossing(context, line_text(lines->steps, line->axis, line->value).text,
                               (Side){axis, outward}, foot);
    }
}

bool scene_add_frame_labels(Scene *scene, const MapFrame *frame, Canvas canvas, double border) {
    if (!has_labels(frame))
        return false;
    Pen pen = {.stroke = frame->style->axis, .line_width = 0.06 * frame->style->note_em};
    LabelContext context = {.frame = frame, .canvas = canvas, .border = border};
    context.ticks = scene_add_layer(scene, LAYER_PATHS, "graticule-ticks", pen);
    context.texts = scene_add_layer(scene, LAYER_TEXTS, "graticule-labels", (Pen){0});
    GraticuleLines lines;
    bool traced = graticule_trace(&lines, frame->options, frame->view, canvas);
    context.texts->items.failed |= !traced;
    for (int pass = 0; traced && pass < 2; pass++)
        for (size_t i = 0; i < buffer_count(&lines.items, GraticuleLine); i++)
            label_line(&context, &lines, buffer_items(&lines.items, GraticuleLine) + i, pass == 0);
    graticule_lines_free(&lines);
    return context.ticks->items.size > 0;
}

static Point on_canvas(const LabelContext *context, Point degrees) {
    const View *view = context->frame->view;
    Point place = projection_forward(map_projection(view->map), degrees);
    if (isnan(place.x))
        return place;
    place = view_to_page(view, place);
    return zoom_point(context->canvas.zoom, place.x, place.y);
}

static void label_end(const LabelContext *context, const char *text, Point foot, Point out) {
    if (!rect_holds(context->canvas.frame, foot) || isnan(out.x + out.y))
        return;
    StyledText styled = styled_label(context->frame, text);
    Rect box = box_beyond(context->frame, styled, foot, out);
    if (rect_is_within(box, context->canvas.frame))
        add_label(context, styled, box);
}

/* At a right angle to the outline, on the west (-1) or the east (1). */
static void label_parallels(const LabelContext *context, GraticuleSteps steps, int side) {
    Rect domain = map_projection(context->frame->view->map)->domain;
    double longitude = side < 0 ? domain.left : domain.right, step = steps.between[1];
    for (long i = lrint(floor(-90 / step)) + 1; (double)i * step < 90; i++) {
        double latitude = (double)i * step;
        Point north = on_canvas(context, (Point){longitude, latitude + 0.1}),
              south = on_canvas(context, (Point){longitude, latitude - 0.1});
        double length = side * hypot(south.x - north.x, south.y - north.y);
        label_end(context, line_text(steps, 1, latitude).text,
                  on_canvas(context, (Point){longitude, latitude}),
                  (Point){(south.y - north.y) / length, (north.x - south.x) / length});
    }
}

/* Along a pole that is drawn as a line: as many as are clear of each other, at an even step. */
static void label_meridians(const LabelContext *context, GraticuleSteps steps, double pole) {
    const MapFrame *frame = context->frame;
    Rect domain = map_projection(frame->view->map)->domain;
    double per_degree = (on_canvas(context, (Point){domain.right, pole}).x -
                         on_canvas(context, (Point){domain.left, pole}).x) /
                        360;
    double room = styled_text_size(frame->typesetter, styled_label(frame, "180°W")).width +
                  2 * LEAST_GAP * frame->style->note_em;
    double step = steps.between[0];
    while (step <= 90 && (step * per_degree < room || fmod(180, step) != 0))
        step += steps.between[0];
    for (long i = lrint(ceil(domain.left / step)); step <= 90 && (double)i * step <= domain.right;
         i++)
        label_end(context, line_text(steps, 0, (double)i * step).text,
                  on_canvas(context, (Point){(double)i * step, pole}),
                  (Point){0, pole < 0 ? 1 : -1});
}

/* Not so where the outline is a horizon. */
static bool is_outlined_by_seam(const Projection *projection) {
    Point seam = {projection->domain.left, 0};
    bool shown = projection->has_outline;
    for (int latitude = -90; shown && latitude <= 90; latitude += 90)
        shown = !isnan(projection_forward(projection, (Point){seam.x, latitude}).x);
    return shown;
}

/* The latitude of a pole that is a point in the frame, or 0. */
static double pole_in_frame(const LabelContext *context) {
    const Projection *projection = map_projection(context->frame->view->map);
    Point pole = {projection->centre.x, copysign(90, projection->centre.y)};
    Point at = on_canvas(context, pole),
          opposite = on_canvas(context, (Point){pole.x + 179, pole.y});
    return hypot(at.x - opposite.x, at.y - opposite.y) < 1 && rect_holds(context->canvas.frame, at)
               ? pole.y
               : 0;
}

/* These parallels never reach the frame, so they are labelled in a line between two meridians. */
static void label_rings(const LabelContext *context, GraticuleSteps steps, double pole) {
    double longitude = map_projection(context->frame->view->map)->centre.x - 180;
    longitude = (floor(longitude / steps.between[0]) + 0.5) * steps.between[0];
    Point middle = on_canvas(context, (Point){longitude, pole});
    for (int i = 1; i <= MOST_RINGS && i * steps.between[1] <= 90; i++) {
        double latitude = pole - copysign(i * steps.between[1], pole);
        Point foot = on_canvas(context, (Point){longitude, latitude});
        double radius = hypot(middle.x - foot.x, middle.y - foot.y);
        label_end(context, line_text(steps, 1, latitude).text, foot,
                  (Point){(middle.x - foot.x) / radius, (middle.y - foot.y) / radius});
    }
}

void scene_add_globe_labels(Scene *scene, const MapFrame *frame, Canvas canvas) {
    if (!has_labels(frame))
        return;
    LabelContext context = {.frame = frame, .canvas = canvas};
    bool outlined = is_outlined_by_seam(map_projection(frame->view->map));
    double pole = outlined ? 0 : pole_in_frame(&context);
    if (!outlined && pole == 0)
        return;
    GraticuleSteps steps = graticule_steps(frame->options, frame->view, canvas);
    /* A view that needs finer lines than a degree is too close for the outline to matter. */
    if (steps.is_grid || (outlined && lesser(steps.between[0], steps.between[1]) < 1))
        return;
    context.texts = scene_add_layer(scene, LAYER_TEXTS, "globe-labels", (Pen){0});
    if (pole != 0)
        label_rings(&context, steps, pole);
    for (int side = -1; outlined && side <= 1; side += 2)
        label_parallels(&context, steps, side);
    for (int side = -1; outlined && side <= 1; side += 2)
        label_meridians(&context, steps, 90 * side);
}
