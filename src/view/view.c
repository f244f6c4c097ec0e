/* The second half of a view: from the plane to each level's page. */
#include "view/view.h"

#include <math.h>

#include "view/off_scale.h"
#include "view/zoom.h"

/* In page units: more than the arithmetic of a fit can be out by, and far too little to see. */
#define FIT_ERROR 1e-8
/* In ems: from the frame to a point at zero. */
#define ZERO_CLEARANCE 0.7

Point view_to_page(const View *view, Point projected) {
    if (view->kind == VIEW_PAGE)
        return (Point){clamp(projected.x, -MAX_PAGE_COORDINATE, MAX_PAGE_COORDINATE),
                       clamp(projected.y, -MAX_PAGE_COORDINATE, MAX_PAGE_COORDINATE)};
    return (Point){axis_to_page(view->across, projected.x), axis_to_page(view->down, projected.y)};
}

/* The axis with less room sets the scale. Copying its spans cannot overflow, as a ratio could. */
static void share_scale(AxisFit *across, AxisFit *down) {
    if (across->half_span / down->half_span > across->page_half_span / -down->page_half_span) {
        down->half_span = across->half_span;
        down->page_half_span = -across->page_half_span;
    } else {
        across->half_span = down->half_span;
        across->page_half_span = -down->page_half_span;
    }
}

static void fit(View *view, Rect room) {
    AxisFit *across = &view->across, *down = &view->down;
    *across = axis_fit((Range){view->bounds.left, view->bounds.right}, room.left, room.right);
    *down = axis_fit((Range){view->bounds.top, view->bounds.bottom}, room.bottom, room.top);
    /* Points that all have one value on an axis are centred on it. */
    double widest = view->equal ? greater(across->half_span, down->half_span) : 0;
    if (!(across->half_span > 0))
        across->half_span = widest > 0 ? widest : view->fallback_half_span.x;
    if (!(down->half_span > 0))
        down->half_span = widest > 0 ? widest : view->fallback_half_span.y;
    if (view->equal)
        share_scale(across, down);
    if (view->map_scale > 0) {
        across->half_span = view->projected_per_unit * across->page_half_span;
        down->half_span = view->projected_per_unit * -down->page_half_span;
    }
}

static Rect bounds_on_page(const View *view) {
    Rect bounds = view->bounds;
    return rect_union(rect_at(view_to_page(view, (Point){bounds.left, bounds.top})),
                      rect_at(view_to_page(view, (Point){bounds.right, bounds.bottom})));
}

static void fit_extent(View *view, Rect room) {
    fit(view, room);
    view->frame = rect_clipped(bounds_on_page(view), room);
}

Size view_data_margin(const View *view, Rect room, double text_size, double marker_radius) {
    double width = rect_width(room), height = rect_height(room);
    if (view->depth)
        return (Size){lesser(7 * text_size, width / 5), lesser(4 * text_size, height / 6)};
    Size ems = view->kind == VIEW_MAP ? (Size){6, 3} : (Size){4, 2};
    return (Size){lesser(ems.width * text_size + marker_radius, width / 10),
                  lesser(ems.height * text_size + marker_radius, height / 10)};
}

static bool has_limits(const View *view) {
    Range x = view->axes[0].limits, y = view->axes[1].limits;
    return !view->depth &&
           (isfinite(x.low) || isfinite(x.high) || isfinite(y.low) || isfinite(y.high));
}

static bool has_insets(const View *view) {
    Insets insets = view->insets;
    return insets.left + insets.top + insets.right + insets.bottom > 0;
}

bool view_stops_at_zero(const View *view, int axis) {
    int way = view->axes[axis].positive_way;
    Range bounds = view_bounds(view, axis);
    return way && !view->depth && !view->centred && has_insets(view) &&
           (way > 0 ? bounds.low >= 0 : bounds.high <= 0);
}

/* At the low and high ends of a flat chart's axis: none at a given limit, and below zero only the
 * `clearance` that keeps a marker off the other axis. */
static Range axis_margins(const View *view, int axis, double length, Range usual,
                          double clearance) {
    const ChartAxis *chart = &view->axes[axis];
    double half_step = chart->category_count > 1 ? length / chart->category_count / 2 : 0;
    Range margins = {isfinite(chart->limits.low) ? 0 : greater(usual.low, half_step),
                     isfinite(chart->limits.high) ? 0 : greater(usual.high, half_step)};
    Range bounds = view_bounds(view, axis);
    if (!view_stops_at_zero(view, axis) || bounds.low == bounds.high)
        return margins;
    if (chart->positive_way > 0)
        margins.low = lesser(
            margins.low, greater(bounds.low / bounds.high * (length - margins.high), clearance));
    else
        margins.high = lesser(
            margins.high, greater(bounds.high / bounds.low * (length - margins.low), clearance));
    return margins;
}

/* An equal aspect leaves one axis longer than its data. This moves the data towards zero's end of
 * the axis, and ends the frame at given limits. */
static void take_up_slack(View *view, int axis, double clearance) {
    AxisFit *fitted = axis ? &view->down : &view->across;
    double *low = axis ? &view->frame.bottom : &view->frame.left,
           *high = axis ? &view->frame.top : &view->frame.right;
    Range bounds = view_bounds(view, axis), limits = view->axes[axis].limits;
    int way = view->axes[axis].positive_way;
    if (view_stops_at_zero(view, axis) && bounds.low < bounds.high) {
        double edge = way > 0 ? *low : *high, inwards = axis ? -way : way;
        double to_zero = (axis_to_page(*fitted, 0) - edge) * inwards;
        double to_data =
            (axis_to_page(*fitted, way > 0 ? bounds.low : bounds.high) - edge) * inwards;
        fitted->page_middle -= inwards * greater(lesser(to_zero, to_data - clearance), 0);
    }
    if (isfinite(limits.low))
        *low = axis_to_page(*fitted, bounds.low);
    if (isfinite(limits.high))
        *high = axis_to_page(*fitted, bounds.high);
}

static void fit_flat_chart(View *view, Rect room, Insets usual, double clearance) {
    Range x = axis_margins(view, 0, rect_width(room), (Range){usual.left, usual.right}, clearance);
    Range y = axis_margins(view, 1, rect_height(room), (Range){usual.bottom, usual.top}, clearance);
    fit(view, rect_inset(room, (Insets){x.low, y.high, x.high, y.low}));
    for (int axis = 0; view->equal && axis < 2; axis++)
        take_up_slack(view, axis, clearance);
}

/* `usual` runs from what the markers need to what their names do. */
static double margin_for(double wanted, double cut, Range usual, double length) {
    return clamp(wanted, usual.high - cut * (usual.high - usual.low), length / 3);
}

static void fit_points(View *view, Rect room, double text_size, double marker_radius) {
    Size margin = view_data_margin(view, room, text_size, marker_radius),
         least = view_data_margin(view, room, 0, marker_radius);
    Insets wanted = view->map_scale > 0 ? (Insets){0} : view->room_for_names,
           cuts = view->margin_cuts;
    Range across = {least.width, margin.width}, down = {least.height, margin.height};
    Insets margins = {margin_for(wanted.left, cuts.left, across, rect_width(room)),
                      margin_for(wanted.top, cuts.top, down, rect_height(room)),
                      margin_for(wanted.right, cuts.right, across, rect_width(room)),
                      margin_for(wanted.bottom, cuts.bottom, down, rect_height(room))};
    if (view->kind == VIEW_CHART && !view->depth)
        fit_flat_chart(view, room, margins, ZERO_CLEARANCE * text_size + marker_radius);
    else
        fit(view, rect_inset(room, margins));
    /* A chart's axes run along its frame, and their insets already keep it off the page's edge. */
    if (view->kind != VIEW_MAP)
        return;
    double clearance = lesser(text_size / 2, lesser(rect_width(room), rect_height(room)) / 50);
    view->frame = rect_grown(room, -greater(clearance - view->margin, 0));
    if (view->for_print && !view->centred && map_shows_globe(view->map)) {
        Insets outwards = {-margins.left, -margins.top, -margins.right, -margins.bottom};
        view->frame = rect_clipped(view->frame, rect_inset(bounds_on_page(view), outwards));
    }
}

static bool check_room(Rect room, Error *error) {
    return (rect_width(room) >= 1 && rect_height(room) >= 1) ||
           fail_argument(error, "less than one page unit is left to draw in; check --size, "
                                "--margin, --font-size and --extent");
}

void view_include(View *view, int axis, double value) {
    const ChartAxis *chart = &view->axes[axis];
    if (view->cropped || value < chart->limits.low || value > chart->limits.high)
        return;
    Rect bounds = view->bounds;
    view->bounds = rect_union(
        bounds, rect_at(axis ? (Point){bounds.left, value} : (Point){value, bounds.top}));
    off_scale_place(view, axis, greater(value, chart->off_scale.end));
}

bool view_fit(View *view, Size page, Insets insets, double text_size, double marker_radius,
              Error *error) {
    view->page = page;
    view->insets = view->kind == VIEW_PAGE ? (Insets){0} : insets;
    Rect room = view->frame = rect_inset(rect_of_size(page), view->insets);
    if (!check_room(room, error))
        return false;
    if (view->cropped)
        fit_extent(view, room);
    else if (view->kind != VIEW_PAGE)
        fit_points(view, room, text_size, marker_radius);
    if (!check_room(view->frame, error))
        return view->map_scale > 0 &&
               fail_argument(error, "at that --map-scale the map is under one page unit across");
    bool cropped = view->cropped || has_limits(view);
    for (uint32_t i = 0; i < view->count; i++) {
        Point at = view_to_page(view, (Point){view->x[i], view->y[i]});
        if (cropped && rect_holds(rect_grown(view->frame, FIT_ERROR), at))
            at = rect_nearest(view->frame, at);
        view->x[i] = at.x;
        view->y[i] = at.y;
    }
    view->centre = view_to_page(view, view->centre);
    return true;
}

static AxisFit moved_axis(AxisFit axis, double scale, double shift) {
    axis.page_middle = axis.page_middle * scale + shift;
    axis.page_half_span *= scale;
    return axis;
}

void view_move(View *view, Zoom zoom) {
    view->across = moved_axis(view->across, zoom.scale, zoom.dx);
    view->down = moved_axis(view->down, zoom.scale, zoom.dy);
    for (uint32_t i = 0; i < view->count; i++) {
        Point at = zoom_point(zoom, view->x[i], view->y[i]);
        view->x[i] = at.x;
        view->y[i] = at.y;
    }
}

/* Whether the margins keep their size at deeper levels, as their text does. Not with an extent
 * or a fixed scale, since the wider frame would show data beyond it. */
static bool keeps_margins(const View *view) {
    return !view->cropped && view->map_scale <= 0 && !has_limits(view) && has_insets(view);
}

static Canvas centred_canvas(Size page, Rect frame, double scale, Point centre) {
    Point middle = rect_middle(frame);
    return (Canvas){page, frame, {scale, middle.x - centre.x * scale, middle.y - centre.y * scale}};
}

/* A map of the world is turned to its centre, and never slides off the page. */
static Point centre_at(const View *view, double scale) {
    if (!view->map || !map_is_turned(view->map))
        return view->centre;
    double across = rect_width(view->frame) / scale / 2,
           down = rect_height(view->frame) / scale / 2;
    return rect_nearest(rect_inset(view->frame, (Insets){across, down, across, down}),
                        view->centre);
}

static Canvas exact_canvas(const View *view, int level) {
    double scale = ldexp(1, level);
    Rect frame = view->frame;
    if (view->centred)
        return centred_canvas(view->page, frame, scale, centre_at(view, scale));
    Size page = {view->page.width * scale, view->page.height * scale};
    if (keeps_margins(view)) {
        frame.right += page.width - view->page.width;
        frame.bottom += page.height - view->page.height;
        return centred_canvas(page, frame, scale, rect_middle(view->frame));
    }
    return (Canvas){
        page,
        {frame.left * scale, frame.top * scale, frame.right * scale, frame.bottom * scale},
        {scale, 0, 0}};
}

/* Unlike floor, this keeps a value such as 10.2, whose product with 1000 may fall just short. */
static double thousandth_below(double value) {
    double nearest = round(value * 1000);
    return (nearest / 1000 > value ? nearest - 1 : nearest) / 1000;
}

/* The engine takes a frame to the nearest thousandth, which could leave out a point on its edge. */
static Rect rounded_outwards(Rect rect) {
    return (Rect){thousandth_below(rect.left), thousandth_below(rect.top),
                  -thousandth_below(-rect.right), -thousandth_below(-rect.bottom)};
}

Canvas view_canvas(const View *view, int level) {
    Canvas canvas = exact_canvas(view, level);
    /* Centring shifts the points by a length that is itself rounded. */
    if (view->cropped && view->centred)
        canvas.frame = rect_grown(canvas.frame, FIT_ERROR);
    if (view->cropped || has_limits(view) || view->kind == VIEW_PAGE)
        canvas.frame = rounded_outwards(canvas.frame);
    return canvas;
}

Point view_from_canvas(const View *view, Canvas canvas, Point place) {
    Point at = unzoom_point(canvas.zoom, place.x, place.y);
    return (Point){axis_from_page(view->across, at.x), axis_from_page(view->down, at.y)};
}
