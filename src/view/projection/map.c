#include "view/projection/map.h"

#include <glib.h>

#include "base/run_context.h"
#include "view/projection/mercator.h"
#include "view/projection/projection_choice.h"

/* A rectangle is curved once projected, so it is measured at a grid of places. */
enum { GRID_STEPS = 60 };

/* How far the map extends around a single point, in degrees. */
#define SINGLE_POINT_MARGIN 2.0

/* As a share of its longer side: room for the names on its edge. */
#define SUBJECT_MARGIN 0.045

/* In degrees: how far adding 360 can round a longitude. */
#define TURN_ERROR 1e-12

struct Map {
    Projection projection;
    Crs *input;    /* NULL for degrees */
    bool as_given; /* the input is in the map's own system */
    Rect region, extent;
    bool has_extent, web_world, shows_globe, is_turned, has_scale, has_subject;
    const Point *places; /* the options' */
    size_t place_count;
};

static Point grid_point(Rect rect, int column, int row) {
    return (Point){rect.left + rect_width(rect) * column / GRID_STEPS,
                   rect.top + rect_height(rect) * row / GRID_STEPS};
}

Point map_degrees(const Map *map, Point data) {
    return map->input ? crs_to_degrees(map->input, data) : data;
}

static bool find_region(Map *map, const Points *points, Error *error) {
    if (map->has_extent && !map->input) {
        map->region = map->extent;
        return (map->extent.top >= -90 && map->extent.bottom <= 90 && map->extent.left >= -360 &&
                map->extent.right <= 540 && rect_width(map->extent) <= 360) ||
               fail_argument(error, "--extent on a map is WEST,SOUTH,EAST,NORTH in degrees, with "
                                    "latitudes from -90 to 90 and at most 360 of longitude");
    }
    RegionFinder finder;
    region_finder_init(&finder);
    for (int row = 0; map->has_extent && row <= GRID_STEPS; row++)
        for (int column = 0; column <= GRID_STEPS; column++)
            region_finder_add(&finder, map_degrees(map, grid_point(map->extent, column, row)));
    const double *x = points->numbers[COLUMN_X], *y = points->numbers[COLUMN_Y];
    for (size_t i = 0; i < map->place_count; i++)
        region_finder_add(&finder, map->places[i]);
    for (uint32_t i = 0;
         !map->has_extent && !map->place_count && i < points->count && !is_cancelled_at(i); i++)
        region_finder_add(&finder, map_degrees(map, (Point){x[i], y[i]}));
    if (!check_not_cancelled(error))
        return false;
    return region_found(&finder, &map->region) ||
           fail_input(error, points->source, 0, "%s on the globe in that --input-crs",
                      map->has_extent ? "no part of --extent is" : "no point is");
}

Point map_project_degrees(const Map *map, Point degrees) {
    if (isnan(degrees.y) || (map->web_world && fabs(degrees.y) > MERCATOR_LIMIT))
        return (Point){NAN, NAN};
    degrees.x = longitude_near(degrees.x, map->projection.centre.x);
    return projection_forward(&map->projection, degrees);
}

Point map_project(const Map *map, Point data) {
    return map->as_given ? data : map_project_degrees(map, map_degrees(map, data));
}

static Rect including(Rect bounds, Point place) {
    return isnan(place.x + place.y) ? bounds : rect_union(bounds, rect_at(place));
}

static Rect bounds_of_grid(const Map *map, Rect rect, Point project(const Map *, Point)) {
    Rect bounds = EMPTY_BOUNDS;
    for (int row = 0; row <= GRID_STEPS; row++)
        for (int column = 0; column <= GRID_STEPS; column++)
            bounds = including(bounds, project(map, grid_point(rect, column, row)));
    return bounds;
}

/* Mercator cannot reach the poles. */
static Rect shown_extent(const Map *map) {
    Rect extent = map->extent;
    if (map->projection.kind == PROJECTION_MERCATOR && !map->input && extent.top < MERCATOR_LIMIT &&
        extent.bottom > -MERCATOR_LIMIT) {
        extent.top = greater(extent.top, -MERCATOR_LIMIT);
        extent.bottom = lesser(extent.bottom, MERCATOR_LIMIT);
    }
    return extent;
}

static Rect bounds_of_extent(const Map *map) {
    return bounds_of_grid(map, shown_extent(map), map_project);
}

static Rect bounds_of_places(const Map *map) {
    Rect bounds = EMPTY_BOUNDS;
    for (size_t i = 0; i < map->place_count; i++) {
        Point place = map->places[i];
        if (map->projection.kind == PROJECTION_MERCATOR)
            place.y = clamp(place.y, -MERCATOR_LIMIT, MERCATOR_LIMIT);
        bounds = including(bounds, map_project_degrees(map, place));
    }
    return map->has_subject ? rect_grown(bounds, SUBJECT_MARGIN * greater(rect_width(bounds),
                                                                          rect_height(bounds)))
                            : bounds;
}

bool map_extent_holds(const Map *map, Point data) {
    Rect extent = shown_extent(map);
    if (map->input)
        return rect_holds(extent, data);
    data.x = longitude_near(data.x, rect_middle(extent).x);
    return rect_holds(rect_grown(extent, TURN_ERROR), data);
}

static bool set_up(Map *map, const MapOptions *options, const Points *points, Reporter *reporter,
                   Error *error) {
    if (options->input_crs) {
        map->input = crs_open(options->input_crs, "--input-crs", error);
        if (!map->input)
            return false;
    }
    if (map->web_world) {
        map->projection = projection_built_in(PROJECTION_MERCATOR, (Point){0, 0});
        map->region = map->projection.domain;
        return true;
    }
    if (!find_region(map, points, error))
        return false;
    Point centre = options->centre ? map_degrees(map, *options->centre) : (Point){NAN, NAN};
    map->is_turned = fabs(centre.y) <= 90 && !map->has_extent && region_is_worldwide(map->region) &&
                     !crs_is_definition(options->projection);
    if (map->is_turned)
        map->region = (Rect){centre.x - 180, map->region.top, centre.x + 180, map->region.bottom};
    if (!projection_choose(&map->projection, options->projection,
                           map->is_turned ? region_facing(options->projection, map->region, centre)
                                          : map->region,
                           reporter, error))
        return false;
    map->as_given = map->input && g_ascii_strcasecmp(options->input_crs, options->projection) == 0;
    map->shows_globe = (options->basemap || options->graticule) && !map->has_extent &&
                       !map->has_subject && map->projection.has_outline &&
                       region_is_worldwide(map->region);
    if (map->place_count && !isfinite(bounds_of_places(map).left))
        return fail_argument(error, "the projection can show no part of %s",
                             map->has_subject ? "that country" : "the data");
    return !map->has_extent || isfinite(bounds_of_extent(map).left) ||
           fail_argument(error, "the projection can show no part of --extent");
}

Map *map_new(const MapOptions *options, const Points *points, const Rect *extent,
             Reporter *reporter, Error *error) {
    Map *map = g_new0(Map, 1);
    map->web_world = options->web_world;
    map->has_scale = options->scale > 0;
    map->has_extent = extent != NULL;
    if (extent)
        map->extent = *extent;
    map->places = buffer_items(&options->places, Point);
    map->place_count = extent ? 0 : buffer_count(&options->places, Point);
    map->has_subject = options->has_subject;
    if (set_up(map, options, points, reporter, error))
        return map;
    map_free(map);
    return NULL;
}

void map_free(Map *map) {
    if (!map)
        return;
    crs_free(map->input);
    crs_free(map->projection.crs);
    g_free(map);
}

/* Leaves out points near Mercator's poles, which would shrink everything else to a line. */
static Rect bounds_of_points(const Map *map, const double *x, const double *y, uint32_t count,
                             Reporter *reporter) {
    double limit = map->projection.kind == PROJECTION_MERCATOR ? 180 + 1e-9 : INFINITY;
    Rect bounds = EMPTY_BOUNDS, polar_bounds = EMPTY_BOUNDS;
    uint32_t polar = 0;
    for (uint32_t i = 0; i < count; i++) {
        if (fabs(y[i]) > limit) {
            polar_bounds = including(polar_bounds, (Point){x[i], y[i]});
            polar++;
        } else {
            bounds = including(bounds, (Point){x[i], y[i]});
        }
    }
    if (isinf(bounds.left))
        return polar_bounds;
    if (polar)
        report_warning(reporter,
                       "%u point%s beyond Mercator's 85 degrees of latitude may be off the page",
                       polar, plural(polar));
    return bounds;
}

static Rect widened_if_single_point(const Map *map, Rect bounds) {
    Point middle = rect_middle(map->region), from = map_project_degrees(map, middle);
    Point to = map_project_degrees(
        map, (Point){middle.x, middle.y - copysign(SINGLE_POINT_MARGIN, middle.y)});
    double margin = hypot(to.x - from.x, to.y - from.y);
    return rect_width(bounds) + rect_height(bounds) < margin * 1e-9 ? rect_grown(bounds, margin)
                                                                    : bounds;
}

Rect map_bounds(const Map *map, const double *x, const double *y, uint32_t count,
                Reporter *reporter) {
    if (map->web_world)
        return (Rect){-180, -180, 180, 180};
    if (map->has_extent)
        return bounds_of_extent(map);
    if (map->has_subject)
        return bounds_of_places(map);
    Rect bounds =
        map->place_count ? bounds_of_places(map) : bounds_of_points(map, x, y, count, reporter);
    if (map->shows_globe)
        return rect_union(bounds, bounds_of_grid(map, map->projection.domain, map_project_degrees));
    return widened_if_single_point(map, bounds);
}

const Projection *map_projection(const Map *map) {
    return &map->projection;
}

Rect map_region(const Map *map) {
    return map->region;
}

bool map_shows_globe(const Map *map) {
    return map->shows_globe;
}

bool map_frames_subject(const Map *map) {
    return map->has_subject && !map->has_scale;
}

bool map_is_turned(const Map *map) {
    return map->is_turned;
}
