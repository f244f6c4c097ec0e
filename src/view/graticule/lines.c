#include "view/graticule/lines.h"

#include "view/map_scale.h"
#include "view/zoom.h"

static MapText angle_text(double degrees, double step, const char *sides) {
    long seconds = lrint(fabs(degrees) * 3600), step_seconds = lrint(step * 3600);
    g_autoptr(GString) text = g_string_new(NULL);
    g_string_printf(text, "%ld°", seconds / 3600);
    if (step_seconds % 3600)
        g_string_append_printf(text, "%02ld′", seconds / 60 % 60);
    if (step_seconds % 60)
        g_string_append_printf(text, "%02ld″", seconds % 60);
    if (seconds % (180 * 3600L))
        g_string_append_c(text, sides[degrees < 0]);
    MapText result;
    g_strlcpy(result.text, text->str, sizeof result.text);
    return result;
}

MapText line_text(GraticuleSteps steps, int axis, double value) {
    if (!steps.is_grid)
        return angle_text(axis ? value : longitude_near(value, 0), steps.between[axis],
                          axis ? "NS" : "EW");
    MapText result;
    g_snprintf(result.text, sizeof result.text, "%.40s %c", grouped_number(round(value)).text,
               axis ? 'N' : 'E');
    return result;
}

/* Across a frame. In print there are more on a large one, up to a line in every PRINTED_SPACING
 * page units. */
#define USUAL_STEPS 9.0
#define MOST_STEPS 36.0
#define PRINTED_SPACING 170.0

/* In metres: a wider view is of more than the country that a grid is made for. */
#define WIDEST_GRID_VIEW 1.5e6

#define METRES_PER_DEGREE 111e3
#define MINUTE (1 / 60.0)
#define SECOND (1 / 3600.0)

static bool has_grid(const Map *map) {
    const Crs *crs = map_projection(map)->crs;
    return crs && crs_metres_per_unit(crs) > 0;
}

bool graticule_check(const MapOptions *options, const Map *map, Error *error) {
    return options->graticule_units != GRATICULE_GRID || has_grid(map) ||
           fail_argument(error, "--graticule-units grid needs a --projection with eastings and "
                                "northings, such as EPSG:27700");
}

static bool draws_grid(const MapOptions *options, const View *view) {
    if (options->graticule_units != GRATICULE_AUTO)
        return options->graticule_units == GRATICULE_GRID;
    const Projection *projection = map_projection(view->map);
    if (!has_grid(view->map) || !crs_is_definition(options->projection) ||
        crs_method_among(projection->crs, " merc webmerc ") || map_shows_globe(view->map))
        return false;
    double span = greater(rect_width(view->bounds), rect_height(view->bounds));
    return (options->input_crs &&
            g_ascii_strcasecmp(options->input_crs, options->projection) == 0) ||
           span * crs_metres_per_unit(projection->crs) <= WIDEST_GRID_VIEW;
}

/* The finest round angle that is no less than `least`, up to 30 degrees. */
static double round_angle(double least) {
    static const double steps[] = {30,         15,          10,          5,           2,
                                   1,          30 * MINUTE, 15 * MINUTE, 10 * MINUTE, 5 * MINUTE,
                                   2 * MINUTE, MINUTE,      30 * SECOND, 15 * SECOND, 10 * SECOND,
                                   5 * SECOND, 2 * SECOND,  SECOND};
    size_t i = 0;
    while (i + 1 < G_N_ELEMENTS(steps) && steps[i + 1] >= least)
        i++;
    return steps[i];
}

/* Likewise of 1, 2 and 5 times a power of ten, from 1. */
static double round_length(double least) {
    double power = pow(10, floor(log10(clamp(least, 1, 1e15))));
    return power * (least <= power ? 1 : least <= 2 * power ? 2 : least <= 5 * power ? 5 : 10);
}

/* For a frame that shows this share of a region's width and height. */
static GraticuleSteps steps_in_degrees(Rect region, Size share, double most) {
    double across = round_angle(rect_width(region) * share.width / most),
           up = round_angle(rect_height(region) * share.height / most);
    /* Away from the poles one step for both gives nearly square cells. */
    if (fabs(rect_middle(region).y) < 50)
        across = up = greater(across, up);
    return (GraticuleSteps){false, {across, up}};
}

/* A search often fails across a pole, and then takes the whole domain to be in view. There the
 * scale tells the latitudes. */
static Rect region_at_level_0(const View *view) {
    const Projection *projection = map_projection(view->map);
    Rect region = visible_region_of(view).level_0;
    if (fabs(projection->centre.y) < 90 || rect_height(region) < rect_height(projection->domain))
        return region;
    double span = greater(rect_width(view->frame), rect_height(view->frame)) *
                  canvas_metres_per_unit(view, view_canvas(view, 0)) / METRES_PER_DEGREE;
    if (span < 90)
        *(projection->centre.y > 0 ? &region.top : &region.bottom) =
            copysign(90 - span, projection->centre.y);
    return region;
}

GraticuleSteps graticule_steps(const MapOptions *options, const View *view, Canvas canvas) {
    Rect frame = canvas.frame;
    double longer = greater(rect_width(frame), rect_height(frame)), scale = canvas.zoom.scale;
    double most = clamp(view->for_print ? longer / PRINTED_SPACING : 0, USUAL_STEPS, MOST_STEPS);
    if (draws_grid(options, view)) {
        double span = longer / scale * view->across.half_span / view->across.page_half_span;
        /* Grid squares are for measuring, so there are more of them. */
        double step = round_length(span / (1.5 * most));
        return (GraticuleSteps){true, {step, step}};
    }
    Size share = {lesser(rect_width(frame) / scale / rect_width(view->frame), 1),
                  lesser(rect_height(frame) / scale / rect_height(view->frame), 1)};
    return steps_in_degrees(region_at_level_0(view), share, most);
}

/* The multiples of the step within a range, first and last. Where the steps suit the rest of a map
 * but not this part, as by a pole, they are lengthened. */
static Range multiples_within(double *step, double low, double high, bool is_grid) {
    double least = (high - low) / (4 * MOST_STEPS);
    if (*step < least)
        *step = is_grid ? round_length(least) : round_angle(least);
    return (Range){ceil(low / *step - 1e-9), floor(high / *step + 1e-9)};
}

static void note_line(GraticuleLines *lines, int axis, double value, size_t first_vertex) {
    GraticuleLine line = {axis, value, first_vertex,
                          buffer_count(&lines->outlines.vertices, Vertex)};
    buffer_push(&lines->items, line);
}

static void add_meridians_or_parallels(GraticuleLines *lines, OutlineBuilder *builder, int axis) {
    Rect region = builder->clip;
    double *step = &lines->steps.between[axis];
    Range counts = axis ? multiples_within(step, region.top, region.bottom, false)
                        : multiples_within(step, region.left, region.right, false);
    for (int i = 0; i <= counts.high - counts.low; i++) {
        double value = (counts.low + i) * *step;
        size_t first = buffer_count(&lines->outlines.vertices, Vertex);
        Point meridian[] = {{value, region.top}, {value, region.bottom}};
        Point parallel[] = {
            {region.left, value}, {rect_middle(region).x, value}, {region.right, value}};
        if (axis && fabs(value) < 90)
            outline_builder_add(builder, OUTLINE_LINE, parallel, 3);
        else if (!axis && value < region.left + 360)
            outline_builder_add(builder, OUTLINE_LINE, meridian, 2);
        note_line(lines, axis, value, first);
    }
}

static bool trace_degrees(GraticuleLines *lines, const View *view, Rect region) {
    OutlineBuilder builder = {.view = view, .clip = region, .outlines = &lines->outlines};
    for (int axis = 0; axis < 2; axis++)
        add_meridians_or_parallels(lines, &builder, axis);
    return outline_builder_finish(&builder) && !lines->items.failed;
}

bool graticule_trace_region(GraticuleLines *lines, const View *view, const VisibleRegion *visible) {
    *lines =
        (GraticuleLines){.steps = steps_in_degrees(visible->level_0, (Size){1, 1}, USUAL_STEPS)};
    return trace_degrees(lines, view, visible->all_levels);
}

static void add_straight_line(Outlines *outlines, Point from, Point to) {
    Vertex ends[] = {{from, false}, {to, true}};
    MapOutline outline = {.first = buffer_count(&outlines->vertices, Vertex),
                          .count = 2,
                          .first_run = buffer_count(&outlines->runs, Rect),
                          .bounds = ring_bounds(ends, 2)};
    buffer_append(&outlines->vertices, ends, sizeof ends);
    buffer_push(&outlines->runs, outline.bounds);
    buffer_push(&outlines->items, outline);
}

static bool trace_grid(GraticuleLines *lines, const View *view, Canvas canvas) {
    Rect frame = rect_grown(canvas.frame, 0.005);
    Point low = view_from_canvas(view, canvas, (Point){frame.left, frame.bottom}),
          high = view_from_canvas(view, canvas, (Point){frame.right, frame.top});
    Outlines *outlines = &lines->outlines;
    for (int axis = 0; axis < 2; axis++) {
        double *step = &lines->steps.between[axis];
        Range counts = multiples_within(step, axis ? low.y : low.x, axis ? high.y : high.x, true);
        for (int i = 0; i <= lesser(counts.high - counts.low, 4 * MOST_STEPS); i++) {
            double value = (counts.low + i) * *step;
            size_t first = buffer_count(&outlines->vertices, Vertex);
            add_straight_line(
                outlines, view_to_page(view, axis ? (Point){low.x, value} : (Point){value, low.y}),
                view_to_page(view, axis ? (Point){high.x, value} : (Point){value, high.y}));
            note_line(lines, axis, value, first);
        }
    }
    return !lines->items.failed && !outlines->items.failed && !outlines->vertices.failed &&
           !outlines->runs.failed;
}

/* The longitudes and latitudes in the canvas's frame, and a little more. */
static Rect region_in_frame(const View *view, Canvas canvas) {
    View part = *view;
    part.centred = false;
    part.frame = unzoom_rect(canvas.zoom, canvas.frame);
    return visible_region_of(&part).all_levels;
}

bool graticule_trace(GraticuleLines *lines, const MapOptions *options, const View *view,
                     Canvas canvas) {
    *lines = (GraticuleLines){.steps = graticule_steps(options, view, canvas)};
    return lines->steps.is_grid ? trace_grid(lines, view, canvas)
                                : trace_degrees(lines, view, region_in_frame(view, canvas));
}

void graticule_lines_free(GraticuleLines *lines) {
    buffer_free(&lines->items);
    outlines_free(&lines->outlines);
}
