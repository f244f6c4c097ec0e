#include "view/view.h"

#include <math.h>
#include <stdlib.h>

/* Page coordinates stay within this, so that no later step overflows. */
#define FARTHEST 1e15

static Point project(const View *view, Point data) {
    return view->kind == VIEW_MAP ? map_project(view->map, data) : data;
}

/* Halves throughout, since the difference of two doubles can overflow. */
static double axis_to_page(AxisFit axis, double value) {
    double share = (value / 2 - axis.middle / 2) / axis.half_span * 2;
    return clamp(axis.page_middle + share * axis.page_half_span, -FARTHEST, FARTHEST);
}

Point view_to_page(const View *view, Point projected) {
    if (view->kind == VIEW_PAGE)
        return (Point){clamp(projected.x, -FARTHEST, FARTHEST),
                       clamp(projected.y, -FARTHEST, FARTHEST)};
    return (Point){axis_to_page(view->across, projected.x), axis_to_page(view->down, projected.y)};
}

static AxisFit fit_axis(double low, double high, double page_low, double page_high) {
    return (AxisFit){low / 2 + high / 2, (page_low + page_high) / 2, high / 2 - low / 2,
                     (page_high - page_low) / 2};
}

static void fit(View *view, Rect bounds, Rect room) {
    AxisFit *across = &view->across, *down = &view->down;
    *across = fit_axis(bounds.left, bounds.right, room.left, room.right);
    *down = fit_axis(bounds.top, bounds.bottom, room.bottom, room.top);
    if (view->kind == VIEW_MAP) {
        double per_unit = greater(across->half_span / across->page_half_span,
                                  down->half_span / -down->page_half_span);
        across->half_span = per_unit * across->page_half_span;
        down->half_span = per_unit * -down->page_half_span;
    }
    /* Points that all agree on an axis sit in the middle of it. */
    if (!(across->half_span > 0))
        across->half_span = 1;
    if (!(down->half_span > 0))
        down->half_span = 1;
}

static Rect inset(Rect rect, double x, double y) {
    return (Rect){rect.left + x, rect.top + y, rect.right - x, rect.bottom - y};
}

bool view_init(View *view, const ViewOptions *options, Points *points, Reporter *reporter,
               Error *error) {
    *view = (View){.kind = options->kind,
                   .map = options->map,
                   .count = points->count,
                   .cropped = options->extent,
                   .centred = options->centre};
    view->x = malloc(points->count * sizeof(double));
    view->y = malloc(points->count * sizeof(double));
    if (!view->x || !view->y)
        return fail_memory(error);
    view->bounds = (Rect){INFINITY, INFINITY, -INFINITY, -INFINITY};
    for (uint32_t i = 0; i < points->count; i++) {
        Point projected =
            project(view, (Point){points->numbers[COLUMN_X][i], points->numbers[COLUMN_Y][i]});
        view->x[i] = projected.x;
        view->y[i] = projected.y;
        view->bounds = rect_union(view->bounds, rect_at(projected));
    }
    if (view->kind == VIEW_MAP)
        view->bounds = map_bounds(view->map, points, view->x, view->y, reporter);
    else if (options->extent)
        view->bounds = *options->extent;
    if (options->centre)
        view->centre = project(view, *options->centre);
    return true;
}

bool view_fit(View *view, Size page, Insets insets, double text_size, double marker_radius,
              Error *error) {
    Rect room =
             view->kind == VIEW_PAGE ? rect_of_size(page) : rect_inset(rect_of_size(page), insets),
         bounds = view->bounds;
    view->page = page;
    view->frame = room;
    if (view->cropped) {
        fit(view, bounds, room);
        Rect shown = rect_union(rect_at(view_to_page(view, (Point){bounds.left, bounds.top})),
                                rect_at(view_to_page(view, (Point){bounds.right, bounds.bottom})));
        view->frame = (Rect){greater(shown.left, room.left), greater(shown.top, room.top),
                             lesser(shown.right, room.right), lesser(shown.bottom, room.bottom)};
    } else if (view->kind != VIEW_PAGE) {
        fit(view, bounds,
            inset(room, lesser(6 * text_size + marker_radius, rect_width(room) / 10),
                  lesser(3 * text_size + marker_radius, rect_height(room) / 10)));
        view->frame =
            rect_grown(room, -lesser(text_size / 2, lesser(page.width, page.height) / 50));
    }
    if (rect_width(view->frame) < 1 || rect_height(view->frame) < 1)
        return fail_argument(
            error, "less than one page unit is left to draw in; check --size and --extent");
    for (uint32_t i = 0; i < view->count; i++) {
        Point at = view_to_page(view, (Point){view->x[i], view->y[i]});
        view->x[i] = at.x;
        view->y[i] = at.y;
    }
    view->centre = view_to_page(view, view->centre);
    return true;
}

void view_free(View *view) {
    free(view->x);
    free(view->y);
    free(view->depth);
}

Sheet view_sheet(const View *view, int level) {
    double scale = ldexp(1, level);
    Rect frame = view->frame;
    if (view->centred)
        return (Sheet){view->page,
                       frame,
                       {scale, (frame.left + frame.right) / 2 - view->centre.x * scale,
                        (frame.top + frame.bottom) / 2 - view->centre.y * scale}};
    return (Sheet){
        {view->page.width * scale, view->page.height * scale},
        {frame.left * scale, frame.top * scale, frame.right * scale, frame.bottom * scale},
        {scale, 0, 0}};
}
