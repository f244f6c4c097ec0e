#include "scene/chart/axes.h"

#include <glib.h>
#include <math.h>

#include "scene/chart/axis.h"
#include "scene/chart/tick_labels.h"

/* In ems. */
#define OUTER_MARGIN 1.0
#define RIGHT_MARGIN 2.0
#define WIDEST_TICK_LABEL 9.0
#define LEAST_LEFT_INSET 2.5

/* The shares of the page that categories and given tick labels may take, below and beside. */
static const double NAMES_SHARE[2] = {0.25, 0.35};

/* The left margin has room for the tick labels of a view enlarged this much. Longer ones, at
 * deeper levels still, are turned upright. */
#define ENLARGEMENT 8

static AxisFit fit_on(const View *view, Canvas canvas, int axis) {
    AxisFit fit = axis ? view->down : view->across;
    fit.page_middle =
        fit.page_middle * canvas.zoom.scale + (axis ? canvas.zoom.dy : canvas.zoom.dx);
    fit.page_half_span *= canvas.zoom.scale;
    return fit;
}

static AxisLine line_on(const View *view, Canvas canvas, int axis) {
    AxisFit fit = fit_on(view, canvas, axis);
    Rect frame = rect_grown(canvas.frame, 1e-6); /* so that rounding loses no tick at an end */
    return (AxisLine){.axis = axis,
                      .range = {axis_from_page(fit, axis ? frame.bottom : frame.left),
                                axis_from_page(fit, axis ? frame.top : frame.right)},
                      .length = axis ? rect_height(frame) : rect_width(frame),
                      .direction = {axis == 0, axis == 1}};
}

static double widest_label(const Axes *axes, const Ticks *ticks) {
    double widest = 0;
    for (unsigned i = 0; i < ticks->count; i++)
        widest = greater(widest, styled_text_size(axes->typesetter,
                                                  axis_tick_text(axes, tick_text(&ticks->items[i])))
                                     .width);
    return widest;
}

static double label_height(const Axes *axes) {
    return styled_text_size(axes->typesetter, axis_tick_text(axes, "0")).height;
}

/* The thickness of an axis's title, including the gap before it. */
static double title_thickness(const Axes *axes, int axis) {
    g_autofree char *title = axis_title(axes, axis);
    if (!*title)
        return 0;
    return TITLE_GAP * axes->style->font_size +
           styled_text_size(axes->typesetter, axis_title_text(axes, title, 0)).height;
}

static bool has_given_ticks(const Axes *axes, int axis) {
    return axes->view->axes[axis].ticks != NULL;
}

/* Call tick_labels_free. */
static void arrange_given_ticks(Ticks *ticks, TickLabels *labels, const Axes *axes,
                                const View *view, Canvas canvas, int axis) {
    double em = axes->style->font_size;
    Rect frame = canvas.frame;
    size_t wanted = axis_choose_ticks(ticks, axes, line_on(view, canvas, axis));
    Range along =
        axis ? (Range){greater(frame.top - em, view->margin), frame.bottom + em}
             : (Range){greater(frame.left - LEAST_LEFT_INSET * em, view->margin),
                       lesser(frame.right + RIGHT_MARGIN * em, canvas.page.width - view->margin)};
    tick_labels_arrange(
        labels, axes, ticks,
        (TickLabelRoom){axis, fit_on(view, canvas, axis), along, axes->label_room[axis]});
    labels->left_out += (unsigned)(wanted - ticks->count);
}

/* The ticks depend on the frame, so margins are measured on a copy of the view, without points. */
static bool fit_trial(View *trial, const Axes *axes, Size room, Insets insets) {
    const Style *style = axes->style;
    Error ignored;
    *trial = *axes->view;
    trial->count = 0;
    trial->margin = 0; /* the room is within it */
    return view_fit(trial, room, insets, style->font_size, style_marker_margin(style), &ignored);
}

static double given_labels_thickness(const Axes *axes, Size room, Insets insets, int axis) {
    View trial;
    Ticks ticks;
    TickLabels labels;
    if (!fit_trial(&trial, axes, room, insets))
        return 0;
    arrange_given_ticks(&ticks, &labels, axes, &trial, view_canvas(&trial, 0), axis);
    tick_labels_free(&labels);
    return labels.thickness;
}

/* The width of the y axis's tick labels. */
static double left_label_width(const Axes *axes, Size room, Insets insets) {
    double em = axes->style->font_size;
    View trial;
    if (has_given_ticks(axes, 1))
        return given_labels_thickness(axes, room, insets, 1);
    if (!fit_trial(&trial, axes, room, insets))
        return 0;
    Ticks ticks;
    AxisLine line = line_on(&trial, view_canvas(&trial, 0), 1);
    axis_choose_ticks(&ticks, axes, line);
    double width = widest_label(axes, &ticks);
    line.length *= ENLARGEMENT;
    axis_choose_ticks(&ticks, axes, line);
    width = greater(width, lesser(widest_label(axes, &ticks), width + room.width / 50));
    return width > lesser(WIDEST_TICK_LABEL * em, room.width / 4) ? 0 : width;
}

Insets axes_insets(Axes *axes, Size room) {
    if (axes->view->kind != VIEW_CHART)
        return (Insets){0};
    double em = axes->style->font_size, shorter = lesser(room.width, room.height);
    double edge = clamp(shorter / 50, 0, em / 2), outer = clamp(shorter / 40, 0, OUTER_MARGIN * em);
    Insets bare = {edge, edge, edge, edge};
    if (axes->options.no_axes || axes->view->depth)
        return bare;
    double height = label_height(axes), around = outer + axis_label_offset(axes);
    Insets insets = {around + title_thickness(axes, 1) + height, greater(outer, height / 2) + edge,
                     2 * outer, around + title_thickness(axes, 0) + height};
    axes->label_room[0] = greater(NAMES_SHARE[0] * room.height, height);
    axes->label_room[1] = greater(NAMES_SHARE[1] * room.width, height);
    axes->label_room[1] = greater(left_label_width(axes, room, insets), height);
    insets.left = greater(insets.left + (axes->label_room[1] - height), LEAST_LEFT_INSET * em);
    if (has_given_ticks(axes, 0)) {
        axes->label_room[0] = greater(given_labels_thickness(axes, room, insets, 0), height);
        insets.bottom += axes->label_room[0] - height;
    }
    bool leaves_room = insets.left + insets.right < room.width * 0.6 &&
                       insets.top + insets.bottom < room.height * 0.6;
    return leaves_room ? insets : bare;
}

static void add_title(const Axes *axes, Layer *texts, int axis, Rect frame, double offset) {
    g_autofree char *title = axis_title(axes, axis);
    if (!*title)
        return;
    StyledText styled = axis_title_text(axes, title, axis ? rect_height(frame) : rect_width(frame));
    styled.upward = axis == 1;
    offset += axis_label_offset(axes) + TITLE_GAP * axes->style->font_size;
    if (axis)
        layer_add_styled_text(texts, axes->typesetter, styled,
                              (Point){frame.left - offset, (frame.top + frame.bottom) / 2},
                              (Point){1, 0.5});
    else
        layer_add_styled_text(texts, axes->typesetter, styled,
                              (Point){(frame.left + frame.right) / 2, frame.bottom + offset},
                              (Point){0.5, 0});
}

/* The place on the frame's bottom or left edge that lies this far along the page. */
static Point foot_at(Rect frame, int axis, double place) {
    return axis ? (Point){frame.left, place} : (Point){place, frame.bottom};
}

static Point outside(Point foot, int axis, double distance) {
    return axis ? (Point){foot.x - distance, foot.y} : (Point){foot.x, foot.y + distance};
}

/* Draws its mark and grid line, and returns its place on the axis. */
static Point add_tick(const Axes *axes, AxisLayers layers, Canvas canvas, int axis,
                      const Tick *tick) {
    Rect frame = canvas.frame;
    Point foot = foot_at(frame, axis, axis_to_page(fit_on(axes->view, canvas, axis), tick->value));
    if (!axes->options.no_grid)
        layer_add_line(layers.grid, axis ? foot : (Point){foot.x, frame.top},
                       axis ? (Point){frame.right, foot.y} : foot);
    layer_add_line(layers.lines, foot, outside(foot, axis, TICK_LENGTH * axes->style->font_size));
    return foot;
}

static void add_given_axis(const Axes *axes, AxisLayers layers, Canvas canvas, int axis) {
    Ticks ticks;
    TickLabels labels;
    arrange_given_ticks(&ticks, &labels, axes, axes->view, canvas, axis);
    for (unsigned i = 0; i < ticks.count; i++) {
        TickLabel label = labels.items[i];
        add_tick(axes, layers, canvas, axis, &ticks.items[i]);
        if (!label.text)
            continue;
        StyledText styled = axis_tick_text(axes, label.text);
        styled.upward = labels.upward;
        layer_add_styled_text(layers.texts, axes->typesetter, styled,
                              outside(foot_at(canvas.frame, axis, label.place), axis,
                                      axis_label_offset(axes) + label.offset),
                              axis ? (Point){1, 0.5} : (Point){0.5, 0});
    }
    add_title(axes, layers.texts, axis, canvas.frame, labels.thickness);
    tick_labels_free(&labels);
}

/* Shades the band of the points that are off the scale, and breaks the axis where it starts. */
static void add_off_scale_band(Scene *scene, const Axes *axes, Canvas canvas, int axis) {
    OffScale off = axes->view->axes[axis].off_scale;
    const Style *style = axes->style;
    Rect band = canvas.frame;
    double start = axis_to_page(fit_on(axes->view, canvas, axis), off.band), em = style->font_size;
    *(axis ? &band.bottom : &band.left) = start;
    band = rect_clipped(band, canvas.frame);
    if (!off.count || rect_width(band) <= 0 || rect_height(band) <= 0)
        return;
    layer_add_rect(scene_add_layer(scene, LAYER_PATHS, axis ? "off-scale-y" : "off-scale-x",
                                   (Pen){.fill = style->grid}),
                   band);
    Layer *strokes = scene_add_layer(scene, LAYER_PATHS, axis ? "axis-break-y" : "axis-break-x",
                                     (Pen){.stroke = style->axis, .line_width = em / 14});
    for (int side = -1; side <= 1 && rect_holds(canvas.frame, foot_at(canvas.frame, axis, start));
         side += 2)
        layer_add_line(
            strokes,
            outside(foot_at(canvas.frame, axis, start + (side + 1) * em / 8), axis, 0.3 * em),
            outside(foot_at(canvas.frame, axis, start + (side - 1) * em / 8), axis, -0.3 * em));
}

static void add_bottom_axis(const Axes *axes, AxisLayers layers, Canvas canvas) {
    double em = axes->style->font_size;
    Rect frame = canvas.frame;
    double rightmost =
        lesser(frame.right + RIGHT_MARGIN * em, canvas.page.width - axes->view->margin);
    Ticks ticks;
    axis_choose_ticks(&ticks, axes, line_on(axes->view, canvas, 0));
    for (unsigned i = 0; i < ticks.count; i++) {
        Point foot = add_tick(axes, layers, canvas, 0, &ticks.items[i]);
        double x = foot.x;
        StyledText styled = axis_tick_text(axes, tick_text(&ticks.items[i]));
        double reach = styled_text_size(axes->typesetter, styled).width / 2;
        if (x - reach >= axes->view->margin && x + reach <= rightmost)
            layer_add_styled_text(layers.texts, axes->typesetter, styled,
                                  (Point){x, foot.y + axis_label_offset(axes)}, (Point){0.5, 0});
    }
    add_title(axes, layers.texts, 0, frame, label_height(axes));
}

static void add_left_axis(const Axes *axes, AxisLayers layers, Canvas canvas) {
    double em = axes->style->font_size;
    Rect frame = canvas.frame;
    AxisLine line = line_on(axes->view, canvas, 1);
    Ticks ticks;
    axis_choose_ticks(&ticks, axes, line);
    double width = widest_label(axes, &ticks);
    line.upward = width + axis_label_offset(axes) + title_thickness(axes, 1) >
                  frame.left - axes->view->margin;
    if (line.upward)
        axis_choose_ticks(&ticks, axes, line);
    for (unsigned i = 0; i < ticks.count; i++) {
        Point foot = add_tick(axes, layers, canvas, 1, &ticks.items[i]);
        double y = foot.y;
        StyledText styled = axis_tick_text(axes, tick_text(&ticks.items[i]));
        styled.upward = line.upward;
        double reach = styled_text_size(axes->typesetter, styled).height / 2;
        if (!line.upward || (y - reach >= frame.top - em && y + reach <= frame.bottom + em / 2))
            layer_add_styled_text(layers.texts, axes->typesetter, styled,
                                  (Point){foot.x - axis_label_offset(axes), y}, (Point){1, 0.5});
    }
    add_title(axes, layers.texts, 1, frame, line.upward ? label_height(axes) : width);
}

void scene_add_axes(Scene *scene, const Axes *axes, Canvas canvas) {
    const View *view = axes->view;
    if (view->kind != VIEW_CHART || axes->options.no_axes)
        return;
    if (view->depth) {
        scene_add_axis_box(scene, axes, canvas);
        return;
    }
    if (view->insets.left < view->margin + LEAST_LEFT_INSET * axes->style->font_size)
        return;
    for (int axis = 0; axis < 2; axis++)
        add_off_scale_band(scene, axes, canvas, axis);
    AxisLayers layers = axis_add_layers(scene, axes);
    Rect frame = canvas.frame;
    Point corner[] = {
        {frame.left, frame.top}, {frame.left, frame.bottom}, {frame.right, frame.bottom}};
    layer_add_path(layers.lines, corner, G_N_ELEMENTS(corner), false);
    for (int axis = 0; axis < 2; axis++)
        if (has_given_ticks(axes, axis))
            add_given_axis(axes, layers, canvas, axis);
        else
            (axis ? add_left_axis : add_bottom_axis)(axes, layers, canvas);
}

void axes_report(const Axes *axes, Canvas canvas, Reporter *reporter) {
    const View *view = axes->view;
    for (int axis = 0; axis < 2 && !view->depth && !axes->options.no_axes; axis++) {
        if (!has_given_ticks(axes, axis))
            continue;
        Ticks ticks;
        TickLabels labels;
        arrange_given_ticks(&ticks, &labels, axes, view, canvas, axis);
        tick_labels_free(&labels);
        if (labels.left_out || labels.cut)
            report_warning(reporter,
                           "the %c axis lacks room, so %u of its labels are left out and %u cut; "
                           "try a larger --size or a smaller --font-size",
                           "xy"[axis], labels.left_out, labels.cut);
        size_t beyond = view->axes[axis].ticks->len -
                        (axis_choose_ticks(&ticks, axes, line_on(view, canvas, axis)) -
                         (view->axes[axis].off_scale.count > 0));
        if (beyond && axes->options.ticks[axis] && !view->centred)
            report_warning(reporter,
                           "--%c-ticks has %zu value%s beyond the axis; widen it with --%c-range",
                           "xy"[axis], beyond, plural(beyond), "xy"[axis]);
    }
}
