#include "view/map_scale.h"

#include "view/paper.h"
#include "view/projection/mercator.h"

/* At zoom 0, in pixels. */
#define WORLD_SIDE 512.0

/* In degrees: how far apart the two places are that measure a scale. */
#define STEP 1e-3

/* In zooms: more than the error of that measurement. */
#define TOLERANCE 1e-3

enum { DEEPEST_WEB_ZOOM = 24 };

/* Page units at level 0 to a pixel at zoom 0. NaN if the projection cannot show both places. */
static double scale_between(const View *view, Point from, Point to) {
    const Projection *projection = map_projection(view->map);
    return point_distance(view_to_page(view, projection_forward(projection, from)),
                          view_to_page(view, projection_forward(projection, to))) /
           (point_distance(mercator(from), mercator(to)) * WORLD_SIDE / 360);
}

int web_zoom_at(const View *view, int level, Point degrees) {
    Point centre = map_projection(view->map)->centre;
    Point at = {longitude_near(degrees.x, centre.x),
                clamp(degrees.y, -MERCATOR_LIMIT, MERCATOR_LIMIT)};
    /* Steps towards the centre stay on the map. */
    Point along = {at.x + copysign(STEP, centre.x - at.x), at.y},
          across = {at.x, at.y + copysign(STEP, centre.y - at.y)};
    double scale = fmax(scale_between(view, at, along), scale_between(view, at, across));
    return scale > 0 ? (int)clamp(ceil(level + log2(scale) - TOLERANCE), 0, DEEPEST_WEB_ZOOM) : 0;
}

/* WGS 84. */
#define EQUATORIAL_RADIUS 6378137.0
#define SQUARED_ECCENTRICITY 0.00669437999014

#define METRES_PER_PAGE_UNIT (0.0254 / 96)

/* Within their own areas, national grids and UTM are truer than this. */
#define MOST_GRID_ERROR 0.005

/* From east to west, at a place on the projection's plane. NaN off the globe. */
static double metres_per_projected_unit(const Map *map, Point place) {
    const Projection *projection = map_projection(map);
    Point guess = rect_middle(map_region(map)), from = {NAN, NAN};
    /* A search sticks at a pole that lies straight in its way, so it starts again from other sides.
     */
    for (int turn = 0; isnan(from.x) && turn < 360; turn += 90)
        from = projection_inverse(projection, place, (Point){guess.x + turn, guess.y});
    if (isnan(from.x))
        return NAN;
    double step = copysign(1e-3, projection->centre.x - from.x);
    Point a = projection_forward(projection, from),
          b = projection_forward(projection, (Point){from.x + step, from.y});
    double latitude = from.y * RADIANS_PER_DEGREE, sine = sin(latitude);
    double parallel_radius =
        EQUATORIAL_RADIUS * cos(latitude) / sqrt(1 - SQUARED_ECCENTRICITY * sine * sine);
    return parallel_radius * fabs(step) * RADIANS_PER_DEGREE / hypot(b.x - a.x, b.y - a.y);
}

double canvas_metres_per_unit(const View *view, Canvas canvas) {
    Point middle = view_from_canvas(view, canvas, rect_middle(canvas.frame));
    return metres_per_projected_unit(view->map, middle) * view->across.half_span /
           (view->across.page_half_span * canvas.zoom.scale);
}

/* On a grid whose units are nearly true, the scale is that of the grid, so that its squares can be
 * measured with a ruler. */
static double nominal_metres_per_unit(const Map *map, Point place) {
    const Crs *crs = map_projection(map)->crs;
    double real = metres_per_projected_unit(map, place), unit = crs ? crs_metres_per_unit(crs) : 0;
    return fabs(unit / real - 1) <= MOST_GRID_ERROR ? unit : real;
}

/* The frame is not known yet, so this takes it to be all that the margin leaves. */
static void mark_points_on_page(View *view, Point middle, Size page) {
    double across = (page.width / 2 - view->margin) * view->projected_per_unit,
           up = (page.height / 2 - view->margin) * view->projected_per_unit;
    view->shown = (Rect){middle.x - across, middle.y - up, middle.x + across, middle.y + up};
    view->count_in_frame = 0;
    for (uint32_t i = 0; i < view->count; i++) {
        view->in_frame[i] =
            fabs(view->x[i] - middle.x) <= across && fabs(view->y[i] - middle.y) <= up;
        view->count_in_frame += view->in_frame[i];
    }
}

bool map_scale_fix(View *view, double denominator, Size page, Error *error) {
    Point middle = view->centred ? view->centre : rect_middle(view->bounds);
    double metres = nominal_metres_per_unit(view->map, middle);
    if (!isnormal(metres))
        return fail_argument(error, "--map-scale is measured at the map's centre, which is off the "
                                    "globe; give a --center");
    view->map_scale = denominator;
    view->projected_per_unit = denominator * METRES_PER_PAGE_UNIT / metres;
    if (!view->cropped)
        mark_points_on_page(view, middle, page);
    return true;
}

/* The largest scale of two digits at which the view's bounds fit its frame. */
static MapText scale_that_fits(const View *view, int level, Rect room) {
    double needed = ldexp(view->map_scale, -level) / view->projected_per_unit *
                    greater(rect_width(view->bounds) / rect_width(room),
                            rect_height(view->bounds) / rect_height(room));
    double digit = pow(10, floor(log10(needed)) - 1);
    return map_scale_text(ceil(needed / digit) * digit);
}

static bool check_extent(const View *view, int level, Error *error) {
    Rect room = rect_inset(rect_of_size(view->page), view->insets);
    Size over = {rect_width(view->bounds) / view->projected_per_unit - rect_width(room),
                 rect_height(view->bounds) / view->projected_per_unit - rect_height(room)};
    return greater(over.width, over.height) <= 1e-3 ||
           fail_argument(error,
                         "at --map-scale %s the --extent needs a --size of about %.0fx%.0fmm; "
                         "this page holds it at %s",
                         map_scale_text(ldexp(view->map_scale, -level)).text,
                         ceil((view->page.width + over.width) / UNITS_PER_MM),
                         ceil((view->page.height + over.height) / UNITS_PER_MM),
                         scale_that_fits(view, level, room).text);
}

bool map_scale_check(const View *view, int level, Reporter *reporter, Error *error) {
    if (view->map_scale <= 0)
        return true;
    if (view->cropped)
        return check_extent(view, level, error);
    uint32_t outside = 0;
    for (uint32_t i = 0; !view->centred && i < view->count; i++)
        outside += !rect_holds(view->frame, (Point){view->x[i], view->y[i]});
    if (outside)
        report_warning(reporter,
                       "--map-scale %s leaves %u point%s outside the frame; all fit at %s",
                       map_scale_text(ldexp(view->map_scale, -level)).text, outside,
                       plural(outside), scale_that_fits(view, level, view->frame).text);
    return true;
}

bool map_scale_read(const char *text, double *denominator) {
    if (!g_regex_match_simple("^(1 ?[:/] ?)?([0-9]+|[0-9]{1,3}([,.' ][0-9]{3})+)$", text,
                              G_REGEX_RAW | G_REGEX_DOLLAR_ENDONLY, 0))
        return false;
    const char *colon = strpbrk(text, ":/");
    *denominator = 0;
    for (const char *at = colon ? colon : text; *at; at++)
        if (g_ascii_isdigit(*at))
            *denominator = *denominator * 10 + (*at - '0');
    return true;
}

MapText map_scale_text(double denominator) {
    MapText result = {"1:"};
    double shown =
        denominator >= 100 ? round(denominator) : decimal_value(decimal_of(denominator, 3));
    g_strlcat(result.text, grouped_number(shown).text, sizeof result.text);
    return result;
}
