#include "scene/chart/axes.h"

#include <glib.h>
#include <math.h>

#include "scene/chart/axis.h"
#include "scene/polyline.h"
#include "scene/text_boxes.h"

/* In ems. An axis seen nearly end on has no room for ticks. */
#define SHORTEST_AXIS 3.0

typedef struct {
    const Axes *axes;
    const Camera *camera;
    Canvas canvas;
    AxisLayers layers;
    Vector far; /* the corner where the three walls meet */
    unsigned text_count;
    Rect texts[3 * (MOST_TICKS + 1)];
} AxisBox;

static Point on_page(const AxisBox *box, Vector place) {
    Point at = view_to_page(box->axes->view, camera_project(box->camera, place));
    return zoom_point(box->canvas.zoom, at.x, at.y);
}

static Vector moved(Vector place, int axis, double to) {
    place.along[axis] = to;
    return place;
}

static Vector mirrored(Vector place, int axis) {
    return moved(place, axis, -place.along[axis]);
}

/* Clips the line to the frame, since the box exceeds it when the view zooms in on a centre. */
static void add_line(const AxisBox *box, Layer *layer, Point from, Point to) {
    if (clip_segment(&from, &to, box->canvas.frame))
        layer_add_line(layer, from, to);
}

/* Draws it on both walls that the axis runs along. */
static void add_grid_line(const AxisBox *box, int axis, double at) {
    Vector junction = moved(box->far, axis, at);
    for (int other = 0; other < 3; other++)
        if (other != axis)
            add_line(box, box->layers.grid, on_page(box, junction),
                     on_page(box, mirrored(junction, other)));
}

/* Puts the text wholly beyond `at` in the direction `out`, unless it would leave the frame or
 * touch an earlier one. Returns how far it reaches that way. */
static double add_text(AxisBox *box, StyledText styled, Point at, Point out) {
    Size size = styled_text_size(box->axes->typesetter, styled);
    double reach = box_length_along(size, out);
    Point middle = point_stepped(at, out, reach / 2);
    Rect rect = rect_around(middle, size);
    bool clear = rect_is_within(rect, box->canvas.frame);
    for (unsigned i = 0; clear && i < box->text_count; i++)
        clear = !rects_overlap(rect, box->texts[i]);
    if (clear)
        box->texts[box->text_count++] = layer_add_styled_text(
            box->layers.texts, box->axes->typesetter, styled, middle, (Point){0.5, 0.5});
    return reach;
}

/* The middle of the wall edge that carries the ticks: the lower one for x and y, the left for z. */
static Vector ticked_edge(const AxisBox *box, int axis) {
    Vector junction = moved(box->far, axis, 0);
    Vector a = mirrored(junction, (axis + 1) % 3), b = mirrored(junction, (axis + 2) % 3);
    Point at_a = on_page(box, a), at_b = on_page(box, b);
    bool level = fabs(at_a.y - at_b.y) < 1;
    return (axis == 2 || level ? at_a.x < at_b.x : at_a.y > at_b.y) ? a : b;
}

/* At a right angle to the edge, away from the box. */
static Point outwards(const AxisBox *box, Vector edge, Point direction) {
    Point middle = on_page(box, (Vector){{0, 0, 0}}), at = on_page(box, edge);
    Point out = {-direction.y, direction.x};
    bool inwards = out.x * (at.x - middle.x) + out.y * (at.y - middle.y) < 0;
    return inwards ? (Point){-out.x, -out.y} : out;
}

static void add_axis(AxisBox *box, int axis) {
    const Axes *axes = box->axes;
    double em = axes->style->font_size, end = box->camera->corner.along[axis];
    AxisFit fit = box->camera->axes[axis];
    Vector edge = ticked_edge(box, axis);
    Point from = on_page(box, moved(edge, axis, -end)), to = on_page(box, moved(edge, axis, end));
    double length = hypot(to.x - from.x, to.y - from.y);
    add_grid_line(box, axis, -end);
    add_grid_line(box, axis, end);
    add_line(box, box->layers.lines, from, to);
    if (length < SHORTEST_AXIS * em)
        return;
    Point direction = {(to.x - from.x) / length, (to.y - from.y) / length};
    Point out = outwards(box, edge, direction);
    Range range = {axis_from_page(fit, -end), axis_from_page(fit, end)};
    Ticks ticks;
    axis_choose_ticks(&ticks, axes, (AxisLine){axis, range, length, direction, false});
    double offset = axis_label_offset(axes), reach = 0;
    for (unsigned i = 0; i < ticks.count; i++) {
        double at = axis_to_page(fit, ticks.items[i].value);
        Point foot = on_page(box, moved(edge, axis, at));
        if (!axes->options.no_grid)
            add_grid_line(box, axis, at);
        add_line(box, box->layers.lines, foot, point_stepped(foot, out, TICK_LENGTH * em));
        reach = greater(reach, add_text(box, axis_tick_text(axes, tick_text(&ticks.items[i])),
                                        point_stepped(foot, out, offset), out));
    }
    g_autofree char *title = axis_title(axes, axis);
    StyledText styled = axis_title_text(axes, title, length);
    styled.upward = fabs(direction.y) > 0.9;
    if (*title)
        add_text(box, styled,
                 point_stepped(on_page(box, edge), out, offset + reach + TITLE_GAP * em), out);
}

void scene_add_axis_box(Scene *scene, const Axes *axes, Canvas canvas) {
    const Camera *camera = &axes->view->camera;
    AxisBox box = {
        .axes = axes, .camera = camera, .canvas = canvas, .layers = axis_add_layers(scene, axes)};
    for (int axis = 0; axis < 3; axis++)
        box.far.along[axis] = copysign(camera->corner.along[axis], -camera->towards.along[axis]);
    for (int axis = 0; axis < 3; axis++)
        add_axis(&box, axis);
}
