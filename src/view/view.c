#include "view/view.h"

#include <stdlib.h>

#include "view/mercator.h"

/* Page coordinates stay within this, so that no later step overflows. */
#define FARTHEST 1e15

static Point project(const View *view, Point data) {
    return view->projection == PROJECTION_MERCATOR ? mercator(data) : data;
}

/* Halves throughout, since the difference of two doubles can overflow. */
static double axis_to_page(AxisFit axis, double value) {
    double share = (value / 2 - axis.middle / 2) / axis.half_span * 2;
    return clamp(axis.page_middle + share * axis.page_half_span, -FARTHEST, FARTHEST);
}

static Point to_page(const View *view, Point projected) {
    if (view->projection == PROJECTION_PAGE)
        return (Point){clamp(projected.x, -FARTHEST, FARTHEST),
                       clamp(projected.y, -FARTHEST, FARTHEST)};
    return (Point){axis_to_page(view->across, projected.x), axis_to_page(view->down, projected.y)};
}

static Rect bounds_of_points(const View *view, const Points *points, Reporter *reporter) {
    Rect bounds = {INFINITY, INFINITY, -INFINITY, -INFINITY}, polar_bounds = bounds;
    uint32_t polar = 0;
    for (uint32_t i = 0; i < points->count; i++) {
        bool is_polar = view->projection == PROJECTION_MERCATOR &&
                        fabs(points->numbers[COLUMN_Y][i]) > MERCATOR_LIMIT;
        Rect *into = is_polar ? &polar_bounds : &bounds;
        *into = rect_union(*into, rect_at((Point){view->x[i], view->y[i]}));
        polar += is_polar;
    }
    if (polar == points->count)
        return polar_bounds;
    if (polar)
        report_warning(reporter,
                       "%u point%s beyond Mercator's 85 degrees of latitude may be off the page",
                       polar, plural(polar));
    return bounds;
}

static AxisFit fit_axis(double low, double high, double page_low, double page_high) {
    return (AxisFit){low / 2 + high / 2, (page_low + page_high) / 2, high / 2 - low / 2,
                     (page_high - page_low) / 2};
}

static void fit(View *view, Rect bounds, Rect room) {
    AxisFit *across = &view->across, *down = &view->down;
    *across = fit_axis(bounds.left, bounds.right, room.left, room.right);
    *down = fit_axis(bounds.top, bounds.bottom, room.bottom, room.top);
    if (view->projection == PROJECTION_MERCATOR) {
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

static void lay_out_page(View *view, const ViewOptions *options, const Points *points,
                         Reporter *reporter) {
    Size page = options->page;
    double em = options->text_size;
    view->frame = rect_of_size(page);
    if (options->extent) {
        Point low = project(view, (Point){options->extent->left, options->extent->top});
        Point high = project(view, (Point){options->extent->right, options->extent->bottom});
        fit(view, (Rect){low.x, low.y, high.x, high.y}, view->frame);
        Rect shown = rect_union(rect_at(to_page(view, low)), rect_at(to_page(view, high)));
        view->frame =
            (Rect){clamp(shown.left, 0, page.width), clamp(shown.top, 0, page.height),
                   clamp(shown.right, 0, page.width), clamp(shown.bottom, 0, page.height)};
    } else if (view->projection != PROJECTION_PAGE) {
        fit(view, bounds_of_points(view, points, reporter),
            inset(view->frame, lesser(6 * em, page.width / 10), lesser(3 * em, page.height / 10)));
        view->frame =
            rect_grown(view->frame, -lesser(em / 2, lesser(page.width, page.height) / 50));
    }
}

bool view_init(View *view, const ViewOptions *options, const Points *points, Reporter *reporter,
               Error *error) {
    *view = (View){.projection = options->projection, .page = options->page};
    if (view->projection == PROJECTION_AUTO)
        view->projection = points->geographic ? PROJECTION_MERCATOR : PROJECTION_NONE;
    view->x = malloc(points->count * sizeof(double));
    view->y = malloc(points->count * sizeof(double));
    if (!view->x || !view->y)
        return fail_memory(error);

    for (uint32_t i = 0; i < points->count; i++) {
        Point projected =
            project(view, (Point){points->numbers[COLUMN_X][i], points->numbers[COLUMN_Y][i]});
        view->x[i] = projected.x;
        view->y[i] = projected.y;
    }
    lay_out_page(view, options, points, reporter);
    if (rect_width(view->frame) < 1 || rect_height(view->frame) < 1)
        return fail_argument(
            error, "less than one page unit is left to draw in; check --size and --extent");
    for (uint32_t i = 0; i < points->count; i++) {
        Point at = to_page(view, (Point){view->x[i], view->y[i]});
        view->x[i] = at.x;
        view->y[i] = at.y;
    }
    view->centred = options->centre != NULL;
    if (options->centre)
        view->centre = to_page(view, project(view, *options->centre));
    return true;
}

void view_free(View *view) {
    free(view->x);
    free(view->y);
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
