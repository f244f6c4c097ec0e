/* The first half of a view: from data to a plane. */
#include <float.h>
#include <glib.h>
#include <math.h>
#include <stdlib.h>

#include "base/run_context.h"
#include "input/points/category_axis.h"
#include "input/points/validation.h"
#include "input/points/vocabulary.h"
#include "view/chart_axes.h"
#include "view/off_scale.h"

/* Under --aspect auto, spans that differ by more than this are not on one scale. */
#define COMPARABLE_SPANS 3.0

static const Range NO_RANGE = {INFINITY, -INFINITY};

typedef struct {
    View *view;
    const ViewOptions *options;
    Points *points;
    Reporter *reporter;
    Error *error;
} ViewSetup;

static Range widened(Range range, double value) {
    return (Range){lesser(range.low, value), greater(range.high, value)};
}

/* Of the points in the frame, without those that are off the scale. */
static Range range_of(const View *view, const double *values) {
    Range range = NO_RANGE;
    for (uint32_t i = 0; i < view->count; i++)
        if (view->in_frame[i] && isfinite(values[i]))
            range = widened(range, values[i]);
    return range;
}

static Point project(const ViewOptions *options, Point data) {
    if (options->kind == VIEW_MAP)
        return map_project(options->map, data);
    return (Point){scale_project((ScaleKind)options->chart.scales[0], data.x),
                   scale_project((ScaleKind)options->chart.scales[1], data.y)};
}

static bool is_shown(Point projected) {
    return isfinite(projected.x) && isfinite(projected.y);
}

/* `marks` is one of the view's two arrays. */
static bool skip_marked(const ViewSetup *setup, const double *marks, const char *what) {
    View *view = setup->view;
    if (!points_skip(setup->points, marks, what, setup->options->strict, setup->reporter,
                     setup->error))
        return false;
    if (setup->points->count == view->count)
        return true;
    uint32_t kept = 0;
    for (uint32_t i = 0; i < view->count; i++) {
        if (isnan(marks[i]))
            continue;
        view->x[kept] = view->x[i];
        view->y[kept++] = view->y[i];
    }
    view->count = kept;
    return true;
}

static bool skip_points_without_z(const ViewSetup *setup) {
    const double *z = setup->points->numbers[COLUMN_Z];
    for (uint32_t i = 0; i < setup->view->count; i++)
        if (!isfinite(z[i]))
            setup->view->x[i] = NAN;
    return skip_marked(setup, setup->view->x, "no usable z");
}

static bool project_points(const ViewSetup *setup) {
    View *view = setup->view;
    double *const *numbers = setup->points->numbers;
    for (uint32_t i = 0; i < view->count; i++) {
        if (is_cancelled_at(i))
            return fail_cancelled(setup->error);
        Point at = project(setup->options, (Point){numbers[COLUMN_X][i], numbers[COLUMN_Y][i]});
        /* Other parts of a shape may still show. */
        if (view->kind == VIEW_MAP && !is_shown(at) && point_shape(setup->points, i).part_count)
            at = OFF_THE_PLANE;
        view->x[i] = view->kind == VIEW_MAP && !is_shown(at) ? NAN : at.x;
        view->y[i] = at.y;
    }
    if (view->kind == VIEW_MAP)
        return skip_marked(setup, view->x, "a place that the projection cannot show");
    const int *scales = setup->options->chart.scales;
    for (int axis = 0; axis < 2; axis++)
        for (uint32_t i = 0; scales[axis] == SCALE_NEGLOG && i < view->count; i++)
            if (numbers[axis][i] == 0)
                (axis ? view->y : view->x)[i] = INFINITY;
    return skip_marked(setup, view->x,
                       scales[0] == SCALE_NEGLOG ? "an x below 0, which has no logarithm"
                                                 : "an x of 0 or less, which has no logarithm") &&
           skip_marked(setup, view->y,
                       scales[1] == SCALE_NEGLOG ? "a y below 0, which has no logarithm"
                                                 : "a y of 0 or less, which has no logarithm") &&
           (!numbers[COLUMN_Z] || skip_points_without_z(setup));
}

static bool has_categories(const Points *points, int axis) {
    return strings_count(&points->axis_names[axis]) > 0;
}

static bool renumber_categories(const ViewSetup *setup) {
    View *view = setup->view;
    for (int axis = 0; axis < 2; axis++) {
        if (!has_categories(setup->points, axis))
            continue;
        if (!categories_renumber(setup->points, axis))
            return fail_memory(setup->error);
        for (uint32_t i = 0; i < view->count; i++)
            (axis ? view->y : view->x)[i] = scale_project(
                (ScaleKind)setup->options->chart.scales[axis], setup->points->numbers[axis][i]);
    }
    return true;
}

static bool check_options(const ViewSetup *setup) {
    const ViewOptions *options = setup->options;
    const Rect *extent = options->extent;
    for (int axis = 0; axis < 2; axis++) {
        char name = "xy"[axis];
        if (!scale_is_logarithmic((ScaleKind)options->chart.scales[axis]))
            continue;
        if (setup->points->times[axis] || has_categories(setup->points, axis))
            return fail_argument(
                setup->error, "%c holds %s, so --%c-scale must be linear or reverse", name,
                setup->points->times[axis] ? TIME_WORDS[setup->points->times[axis]].noun
                                           : "categories",
                name);
        if (extent && (axis ? extent->top : extent->left) <= 0)
            return fail_argument(setup->error,
                                 "--extent is in the data's units, and with a logarithmic "
                                 "--%c-scale its least %c must be above 0",
                                 name, name);
        if (options->centre && (axis ? options->centre->y : options->centre->x) <= 0)
            return fail_argument(setup->error,
                                 "--center is in the data's units, and with a logarithmic "
                                 "--%c-scale its %c must be above 0",
                                 name, name);
    }
    if (options->camera && fabs(options->camera->y) > 90)
        return fail_argument(setup->error, "the elevation of --camera must be from -90 to 90");
    return !options->centre || is_shown(project(options, *options->centre)) ||
           fail_argument(setup->error, "--center is a place that the projection cannot show");
}

/* A curved limit of an extent can bulge between the places at which it is measured. */
static Rect find_map_bounds(const ViewSetup *setup) {
    const View *view = setup->view;
    double *const *numbers = setup->points->numbers;
    Rect bounds = map_bounds(view->map, view->x, view->y, view->count, setup->reporter);
    for (uint32_t i = 0; setup->options->extent && i < view->count; i++)
        if (map_extent_holds(view->map, (Point){numbers[COLUMN_X][i], numbers[COLUMN_Y][i]}))
            bounds = rect_union(bounds, rect_at((Point){view->x[i], view->y[i]}));
    return bounds;
}

static Rect view_limits(const View *view) {
    Range x = view->axes[0].limits, y = view->axes[1].limits;
    return (Rect){x.low, y.low, x.high, y.high};
}

/* The given limits, and elsewhere the span of the points in the frame. */
static Range find_axis_bounds(const View *view, const ViewOptions *options, int axis) {
    Range limits = view->axes[axis].limits, range = range_of(view, axis ? view->y : view->x);
    for (size_t i = 0; options->places && i < buffer_count(options->places, Point); i++) {
        Point at = project(options, buffer_items(options->places, Point)[i]);
        if (is_shown(at) && rect_holds(view_limits(view), at))
            range = widened(range, axis ? at.y : at.x);
    }
    if (range.low > range.high)
        range.low = range.high = clamp(0, limits.low, limits.high);
    range = (Range){isfinite(limits.low) ? limits.low : range.low,
                    isfinite(limits.high) ? limits.high : range.high};
    double spare = range.low == range.high ? greater(fabs(range.low) / 10, 1) : 0;
    return (Range){isfinite(limits.high) ? greater(range.low - spare, -DBL_MAX) : range.low,
                   isfinite(limits.low) ? lesser(range.high + spare, DBL_MAX) : range.high};
}

/* Marks the points within --x-range and --y-range. Fails if there is none. */
static bool mark_points_in_limits(const ViewSetup *setup) {
    View *view = setup->view;
    Range x = view->axes[0].limits, y = view->axes[1].limits;
    bool any = !view->count;
    for (uint32_t i = 0; i < view->count; i++) {
        view->in_frame[i] = view->x[i] >= x.low && (view->x[i] <= x.high || isinf(view->x[i])) &&
                            view->y[i] >= y.low && (view->y[i] <= y.high || isinf(view->y[i]));
        any |= view->in_frame[i];
    }
    return any ||
           fail_argument(
               setup->error,
               "no point lies within --x-range and --y-range, which are in the data's units");
}

static Rect find_bounds(const ViewSetup *setup) {
    const View *view = setup->view;
    const ViewOptions *options = setup->options;
    const Rect *extent = options->extent;
    if (view->kind == VIEW_MAP)
        return find_map_bounds(setup);
    if (extent)
        return rect_union(rect_at(project(options, (Point){extent->left, extent->top})),
                          rect_at(project(options, (Point){extent->right, extent->bottom})));
    Range x = find_axis_bounds(view, options, 0), y = find_axis_bounds(view, options, 1);
    return (Rect){x.low, y.low, x.high, y.high};
}

static Rect moved_to(Rect area, Point centre) {
    double dx = centre.x - (area.left / 2 + area.right / 2),
           dy = centre.y - (area.top / 2 + area.bottom / 2);
    /* The shift is rounded, which must not lose a point on a limit. */
    double slack_x = 1e-12 * area.right - 1e-12 * area.left,
           slack_y = 1e-12 * area.bottom - 1e-12 * area.top;
    return rect_inset(area, (Insets){dx - slack_x, dy - slack_y, -dx - slack_x, -dy - slack_y});
}

/* The part of the plane that the frame will show, or in three dimensions the floor of the box. */
static Rect shown_area(const ViewSetup *setup) {
    const View *view = setup->view;
    const ViewOptions *options = setup->options;
    Rect area = view->bounds, page = rect_of_size(options->page);
    if (view->kind == VIEW_PAGE)
        area = options->extent ? rect_clipped(area, page) : page;
    else if (!options->extent && !(view->map && map_frames_subject(view->map)))
        return (Rect){-INFINITY, -INFINITY, INFINITY, INFINITY};
    return !view->centred || setup->points->numbers[COLUMN_Z] ? area : moved_to(area, view->centre);
}

static void mark_points_in(View *view, Rect area) {
    view->shown = rect_clipped(area, view_limits(view));
    for (uint32_t i = 0; i < view->count; i++) {
        view->in_frame[i] = view->in_frame[i] && rect_holds(area, (Point){view->x[i], view->y[i]});
        view->count_in_frame += view->in_frame[i];
    }
}

static bool names_coordinate(const char *header) {
    return header &&
           (header_score(header, TERM_X) || header_score(header, TERM_Y) ||
            g_regex_match_simple("^(x_)?(umap|t-?sne|pca?|pcoa|n?mds|dim|phate)[ _.-]?[0-9]+\\b",
                                 header, G_REGEX_CASELESS | G_REGEX_RAW, 0));
}

static bool are_comparable(double half_span, double other) {
    return half_span / COMPARABLE_SPANS <= other && other / COMPARABLE_SPANS <= half_span;
}

static bool wants_equal_aspect(const ViewSetup *setup, Range x, Range y) {
    const ChartOptions *chart = &setup->options->chart;
    const Points *points = setup->points;
    if (chart->aspect != ASPECT_AUTO)
        return chart->aspect == ASPECT_EQUAL;
    if (points_have_shapes(points) && !chart->scales[0] && !chart->scales[1])
        return true;
    for (int axis = 0; axis < 2; axis++)
        if (points->times[axis] || has_categories(points, axis) || chart->ranges[axis] ||
            scale_is_logarithmic((ScaleKind)chart->scales[axis]) ||
            !names_coordinate(points->headers[axis ? COLUMN_Y : COLUMN_X]))
            return false;
    return are_comparable(range_half(x), range_half(y));
}

/* How far to show on each side of `value`, when every point has it on this axis. */
static double fallback_half_span(const ViewSetup *setup, int axis, double value) {
    if (axis < 2 && setup->points->times[axis] == TIME_CLOCK)
        return 1.0 / 24;
    bool has_origin =
        axis == 2 || !(setup->points->times[axis] ||
                       scale_is_logarithmic((ScaleKind)setup->options->chart.scales[axis]));
    return has_origin && isnormal(value) ? fabs(value) / 10 : 1;
}

/* Of the points in the box, if there are any. */
static Range range_of_z(const ViewSetup *setup) {
    const View *view = setup->view;
    Range range = NO_RANGE;
    for (uint32_t i = 0; i < view->count; i++)
        if (view->in_frame[i] || !view->count_in_frame)
            range = widened(range, setup->points->numbers[COLUMN_Z][i]);
    return range;
}

static Camera fit_camera(const ViewSetup *setup) {
    const View *view = setup->view;
    Range ranges[3] = {{view->bounds.left, view->bounds.right},
                       {view->bounds.top, view->bounds.bottom},
                       range_of_z(setup)};
    AxisFit axes[3];
    for (int axis = 0; axis < 3; axis++) {
        axes[axis] = axis_fit(ranges[axis], -1, 1);
        if (axes[axis].half_span == 0)
            axes[axis].half_span = fallback_half_span(setup, axis, axes[axis].middle);
    }
    bool equal = view->equal && (setup->options->chart.aspect == ASPECT_EQUAL ||
                                 are_comparable(axes[0].half_span, axes[2].half_span));
    return camera_new(setup->options->camera ? *setup->options->camera : DEFAULT_CAMERA, axes,
                      equal);
}

static void normalize_depths(float *depth, uint32_t count, Range range) {
    double span = range.high - range.low;
    for (uint32_t i = 0; i < count; i++)
        depth[i] = span > 0 ? (float)clamp((depth[i] - range.low) / span, 0, 1) : 0;
}

/* The extent bounds the box rather than the frame, so points beyond it are sent off the page. */
static bool project_through_camera(const ViewSetup *setup) {
    View *view = setup->view;
    const Camera *camera = &view->camera;
    const double *z = setup->points->numbers[COLUMN_Z];
    view->depth = calloc(MAX(view->count, 1), sizeof(float));
    if (!view->depth)
        return fail_memory(setup->error);
    view->camera = fit_camera(setup);
    Range distances = NO_RANGE;
    for (uint32_t i = 0; i < view->count; i++) {
        Point at = {MAX_PAGE_COORDINATE, MAX_PAGE_COORDINATE};
        if (view->in_frame[i]) {
            Vector place = camera_place(camera, view->x[i], view->y[i], z[i]);
            at = camera_project(camera, place);
            view->depth[i] = (float)camera_distance(camera, place);
            distances = widened(distances, view->depth[i]);
        }
        view->x[i] = at.x;
        view->y[i] = at.y;
    }
    normalize_depths(view->depth, view->count, distances);
    view->centre = camera_project(
        camera, camera_place(camera, view->centre.x, view->centre.y, camera->axes[2].middle));
    view->bounds = camera_bounds(camera);
    view->equal = true;
    view->cropped = false;
    return true;
}

bool view_init(View *view, const ViewOptions *options, Points *points, Reporter *reporter,
               Error *error) {
    ViewSetup setup = {view, options, points, reporter, error};
    *view = (View){.kind = options->kind,
                   .map = options->map,
                   .count = points->count,
                   .page = options->page,
                   .margin = options->margin,
                   .for_print = options->for_print,
                   .cropped = options->extent || options->edge_to_edge ||
                              (options->map && map_frames_subject(options->map)),
                   .centred = options->centre,
                   .equal = options->kind == VIEW_MAP,
                   .fallback_half_span = {1, 1}};
    view->x = malloc(points->count * sizeof(double));
    view->y = malloc(points->count * sizeof(double));
    view->in_frame = malloc(points->count * sizeof(bool));
    if (!view->x || !view->y || !view->in_frame)
        return fail_memory(error);
    if (!check_options(&setup) || !project_points(&setup) || !renumber_categories(&setup) ||
        !chart_axes_init(view, options, points, error) || !mark_points_in_limits(&setup))
        return false;
    if (view->kind == VIEW_CHART && !off_scale_find(view, points, reporter))
        return fail_memory(error);
    view->bounds = find_bounds(&setup);
    for (int axis = 0; axis < 2; axis++)
        off_scale_place(view, axis, view_bounds(view, axis).high);
    Rect bounds = view->bounds;
    if (options->centre)
        view->centre = project(options, *options->centre);
    mark_points_in(view, shown_area(&setup));
    if (view->kind != VIEW_CHART)
        return true;
    view->equal = wants_equal_aspect(&setup, (Range){bounds.left, bounds.right},
                                     (Range){bounds.top, bounds.bottom});
    view->fallback_half_span = (Point){fallback_half_span(&setup, 0, bounds.left),
                                       fallback_half_span(&setup, 1, bounds.top)};
    return !points->numbers[COLUMN_Z] || project_through_camera(&setup);
}

void view_widen(View *view, Size room) {
    Rect bounds = view->bounds;
    double scale = greater(rect_width(bounds) / room.width, rect_height(bounds) / room.height);
    double across = (scale * room.width - rect_width(bounds)) / 2,
           down = (scale * room.height - rect_height(bounds)) / 2;
    view->bounds = rect_inset(bounds, (Insets){-across, -down, -across, -down});
    memset(view->in_frame, true, view->count);
    view->count_in_frame = 0;
    mark_points_in(view, view->centred ? moved_to(view->bounds, view->centre) : view->bounds);
}

void view_free(View *view) {
    free(view->x);
    free(view->y);
    free(view->depth);
    free(view->in_frame);
    free(view->off_scale);
    chart_axes_free(view);
}

Point view_project(const View *view, const ChartOptions *chart, Point data) {
    return project(&(ViewOptions){.kind = view->kind, .map = view->map, .chart = *chart}, data);
}
