/* What the view must hold, and where each layer's points lie in its plane. */
#include <stdlib.h>

#include "base/run_context.h"
#include "figure/layers/layers.h"
#include "figure/layers/subject.h"
#include "input/points/validation.h"
#include "view/graticule/lines.h"
#include "view/map_scale.h"

/* Alaska and Hawaii. */
static const Rect USA_INSETS[] = {{-188, 51, -129.9, 71.5}, {-160.7, 18.6, -154.4, 22.6}};

/* On the globe, with fractions, and too far from zero to be the usual scores or components. */
static bool may_be_degrees(const Points *points, ColumnRole longitude, ColumnRole latitude) {
    const double *x = points->numbers[longitude], *y = points->numbers[latitude];
    uint32_t likely = 0;
    for (uint32_t i = 0; i < points->count; i++) {
        if (fabs(x[i]) > 180 || fabs(y[i]) > 90)
            return false;
        likely += (x[i] != floor(x[i]) || y[i] != floor(y[i])) && fabs(x[i]) + fabs(y[i]) > 10;
    }
    return likely >= points->count - points->count / 4;
}

/* For columns that are called X and Y, or have no header and so may come in either order. */
static void note_possible_map(const Points *points, Reporter *reporter) {
    const char *x = points->headers[COLUMN_X], *y = points->headers[COLUMN_Y];
    bool unnamed = *x == '#' && *y == '#';
    if (unnamed && may_be_degrees(points, COLUMN_Y, COLUMN_X))
        report_note(reporter,
                    "%s and %s look like degrees, but are drawn as a chart; for a map, give the "
                    "longitude as --x and the latitude as --y, as in --x '%s' --y '%s' --input-crs "
                    "EPSG:4326",
                    x, y, y, x);
    else if ((unnamed || (g_ascii_strcasecmp(x, "x") == 0 && g_ascii_strcasecmp(y, "y") == 0)) &&
             may_be_degrees(points, COLUMN_X, COLUMN_Y))
        report_note(reporter,
                    "%s and %s look like degrees, but are drawn as a chart; if they are longitude "
                    "and latitude, --input-crs EPSG:4326 makes a map",
                    x, y);
}

Point layer_degrees(const DataLayer *layer, uint32_t point) {
    return layer->crs ? crs_to_degrees(layer->crs, layer_place(layer, point))
                      : layer_place(layer, point);
}

static bool shapes_to_degrees(const DataLayer *layer, Error *error) {
    const Points *points = &layer->points;
    for (uint32_t point = 0; points_have_shapes(points) && point < points->count; point++) {
        RowShape shape = point_shape(points, point);
        for (uint32_t i = 0; i < shape.part_count; i++) {
            GeometryPart part = shape_part(&points->geometry, shape, i);
            Point *vertex = part_vertices(&points->geometry, part);
            for (const Point *end = vertex + part.count; vertex < end; vertex++) {
                Point degrees = layer->crs ? crs_to_degrees(layer->crs, *vertex) : *vertex;
                if (!may_be_on_globe(degrees))
                    return fail_input(error, points->source, points->lines[point],
                                      "(%.10g, %.10g) is not %s", vertex->x, vertex->y,
                                      layer->crs ? "on the globe in the file's coordinate system"
                                                 : "a longitude and a latitude");
                *vertex = degrees;
            }
        }
        if (!check_not_cancelled(error))
            return false;
    }
    return true;
}

static bool has_lines(const Points *points) {
    for (uint32_t point = 0; points_have_shapes(points) && point < points->count; point++)
        if (point_shape(points, point).kind == FEATURE_LINE)
            return true;
    return false;
}

/* A file that names no system, and has no longitudes, is in the input's. */
static bool put_on_globe(DataLayer *layer, const MapOptions *map, bool is_alone, Reporter *reporter,
                         Error *error) {
    Points *points = &layer->points;
    MapOptions own = *map;
    const char *given = layer->options->map.input_crs;
    own.input_crs = given                ? given
                    : points->crs        ? points->crs
                    : points->geographic ? NULL
                                         : map->input_crs;
    if (layer->role != BASEMAP_LAYER && !has_lines(points) &&
        !subject_keep_points(points, &own, reporter, error))
        return false;
    return !own.input_crs || is_alone ||
           (layer->crs = crs_open(own.input_crs, "--input-crs", error));
}

/* From 1, or 0 if it is in none. */
static uint8_t inset_holding(const DataLayers *layers, Point degrees) {
    for (unsigned i = 0; i < layers->inset_count; i++) {
        Rect region = layers->insets[i].region;
        if (rect_holds(region,
                       (Point){longitude_near(degrees.x, rect_middle(region).x), degrees.y}))
            return (uint8_t)(i + 1);
    }
    return 0;
}

static bool add_inset(DataLayers *layers, Rect extent, const char *crs, Error *error) {
    InsetMap *inset = &layers->insets[layers->inset_count++];
    MapOptions options = {.projection = "auto", .input_crs = crs};
    const Points *points = &layers->list->points;
    if (!crs && !(extent.top >= -90 && extent.bottom <= 90 && extent.left >= -360 &&
                  extent.right <= 540 && rect_width(extent) <= 360))
        return fail_argument(error, "--inset is WEST,SOUTH,EAST,NORTH in degrees");
    Map *as_given = map_new(&options, points, &extent, NULL, error);
    if (!as_given)
        return false;
    inset->region = map_region(as_given);
    map_free(as_given);
    options.input_crs = NULL;
    return (inset->map = map_new(&options, points, &inset->region, NULL, error)) != NULL;
}

static bool add_insets(DataLayers *layers, const Settings *settings, Error *error) {
    const GArray *extents = settings->options->insets;
    bool added = true;
    for (size_t i = 0; added && settings->is_usa && i < G_N_ELEMENTS(USA_INSETS); i++)
        added = add_inset(layers, USA_INSETS[i], NULL, error);
    for (guint i = 0; added && i < extents->len; i++)
        added = add_inset(layers, g_array_index(extents, Rect, i), layers->map_options.input_crs,
                          error);
    return added;
}

static void list_places(const DataLayer *layer, Buffer *places) {
    const Points *points = &layer->points;
    for (uint32_t point = 0; point < points->count && !is_cancelled_at(point); point++) {
        Point place = layer_degrees(layer, point);
        RowShape shape = point_shape(points, point);
        buffer_push(places, place);
        for (uint32_t i = 0; i < shape.part_count; i++) {
            GeometryPart part = shape_part(&points->geometry, shape, i);
            buffer_append(places, part_vertices(&points->geometry, part),
                          part.count * sizeof(Point));
        }
    }
}

/* Unless that leaves none. */
static void drop_inset_places(const DataLayers *layers, Buffer *places) {
    Point *items = buffer_items(places, Point);
    size_t kept = 0;
    for (size_t i = 0; i < buffer_count(places, Point); i++)
        if (!inset_holding(layers, items[i]))
            items[kept++] = items[i];
    places->size = kept ? kept * sizeof(Point) : places->size;
}

/* The view holds its subject, or else all of the input and the added layers. */
static bool find_places(DataLayers *layers, const Settings *settings, bool is_alone, Error *error) {
    MapOptions *map = &layers->map_options;
    if (settings->view.extent)
        return true;
    if (settings->purpose != FOR_TILES &&
        !subject_outline(map, settings->world, settings->is_usa, &map->places, error))
        return false;
    map->has_subject = map->places.size;
    for (unsigned i = 0; !is_alone && !map->has_subject && i < layers->count; i++)
        if (layers->list[i].role != BASEMAP_LAYER)
            list_places(&layers->list[i], &map->places);
    drop_inset_places(layers, &map->places);
    return !map->places.failed || fail_memory(error);
}

static bool choose_map(DataLayers *layers, const Settings *settings, const char *crs, bool is_alone,
                       Reporter *reporter, Error *error) {
    MapOptions *map = &layers->map_options;
    *map = settings->map;
    map->input_crs = crs;
    for (DataLayer *layer = layers->list; layer < layers->list + layers->count; layer++)
        if (!put_on_globe(layer, map, is_alone && layer == layers->list, reporter, error) ||
            !shapes_to_degrees(layer, error))
            return false;
    return add_insets(layers, settings, error) && find_places(layers, settings, is_alone, error) &&
           (layers->map =
                map_new(map, &layers->list->points, settings->view.extent, reporter, error)) &&
           graticule_check(map, layers->map, error);
}

static bool check_same_axes(const DataLayers *layers, Error *error) {
    const Points *input = &layers->list->points;
    for (unsigned i = 1; i < layers->count; i++)
        for (int axis = 0; axis < 2; axis++)
            if (strings_count(&input->axis_names[axis]) ||
                input->times[axis] != layers->list[i].points.times[axis])
                return fail_input(
                    error, layers->list[i].points.source, 0,
                    "to share the input's %c axis, both must hold numbers or both dates",
                    "xy"[axis]);
    return true;
}

static Point project_place(const View *view, const Settings *settings, Point place) {
    return view->map ? map_project_degrees(view->map, place)
                     : view_project(view, &settings->options->chart, place);
}

static bool project_layer(DataLayer *layer, const View *whole, const Settings *settings,
                          Reporter *reporter, Error *error) {
    Points *points = &layer->points;
    View *view = layer->view = g_new(View, 1);
    *view = (View){.kind = whole->kind,
                   .x = malloc(points->count * sizeof(double)),
                   .y = malloc(points->count * sizeof(double)),
                   .in_frame = malloc(points->count * sizeof(bool))};
    double *marks = malloc(points->count * sizeof *marks);
    bool projected = (view->x && view->y && view->in_frame && marks) || fail_memory(error);
    for (uint32_t point = 0; projected && point < points->count; point++) {
        Point at = project_place(whole, settings, layer_degrees(layer, point));
        bool is_shown = isfinite(at.x + at.y);
        marks[point] = is_shown || point_shape(points, point).part_count ? 0 : NAN;
        view->x[view->count] = is_shown ? at.x : OFF_THE_PLANE.x;
        view->y[view->count] = is_shown ? at.y : OFF_THE_PLANE.y;
        view->count += marks[point] == 0;
    }
    projected = projected && points_skip(points, marks, "a place that the view cannot show",
                                         layer->options->strict, reporter, error);
    free(marks);
    return projected;
}

static bool find_insets(DataLayer *layer, const DataLayers *layers) {
    layer->insets = layers->inset_count ? malloc(layer->points.count) : NULL;
    for (uint32_t point = 0; layer->insets && point < layer->points.count; point++)
        layer->insets[point] = inset_holding(layers, layer_degrees(layer, point));
    return layer->insets || !layers->inset_count;
}

bool layers_project(DataLayers *layers, View *view, const Settings *settings, Reporter *reporter,
                    Error *error) {
    DataLayer *input = layers->list;
    Points *points = &input->points;
    ViewOptions options = settings->view;
    const char *crs =
        settings->map.input_crs || !settings->may_be_map ? settings->map.input_crs : points->crs;
    /* Then the input's points are all that the view must hold. */
    bool is_alone = !settings->options->added && !points_have_shapes(points) &&
                    !settings->options->insets->len && !settings->is_usa;
    if (points->geographic || crs) {
        if (!choose_map(layers, settings, crs, is_alone, reporter, error))
            return false;
        options.kind = VIEW_MAP;
        options.map = layers->map;
        options.edge_to_edge = layers->wraps = settings->map_wraps;
        if (map_is_turned(layers->map) && settings->options->zoom.last == 0)
            options.centre = NULL;
    } else {
        if (settings->may_be_map)
            note_possible_map(points, reporter);
        for (unsigned i = 0; !is_alone && i < layers->count; i++)
            list_places(&layers->list[i], &layers->map_options.places);
        options.places = &layers->map_options.places;
        if (!check_same_axes(layers, error) || (options.places->failed && !fail_memory(error)))
            return false;
    }
    input->view = view;
    double scale = ldexp(settings->map.scale, settings->options->zoom.first);
    bool projected = view_init(view, &options, points, reporter, error) &&
                     (scale <= 0 || settings->scale_chooses_level ||
                      map_scale_fix(view, scale, options.page, error));
    for (DataLayer *layer = input; projected && layer < input + layers->count; layer++)
        projected = (layer == input || project_layer(layer, view, settings, reporter, error)) &&
                    (find_insets(layer, layers) || fail_memory(error));
    return projected;
}

/* By a sample of each part's vertices. */
static bool shape_meets(const Points *points, RowShape shape, const View *view,
                        const Settings *settings, Rect area) {
    enum { SAMPLES = 32 };
    for (uint32_t i = 0; i < shape.part_count; i++) {
        GeometryPart part = shape_part(&points->geometry, shape, i);
        Rect bounds = EMPTY_BOUNDS;
        for (size_t k = 0; k < part.count; k += part.count / SAMPLES + 1) {
            Point at = project_place(view, settings, part_vertices(&points->geometry, part)[k]);
            bounds = isfinite(at.x + at.y) ? rect_union(bounds, rect_at(at)) : bounds;
        }
        double missed =
            part.count < SAMPLES ? 0 : (rect_width(bounds) + rect_height(bounds)) / SAMPLES;
        if (bounds.left <= bounds.right && rects_meet(rect_grown(bounds, missed), area))
            return true;
    }
    return false;
}

/* A frame that holds all the data is not known before the fit, and shows about this much. */
static Rect likely_shown(const View *view) {
    const double with_margins = 1.2;
    Rect bounds = view->bounds;
    double scale = with_margins * greater(rect_width(bounds) / view->page.width,
                                          rect_height(bounds) / view->page.height);
    Point middle = view->centred ? view->centre : rect_middle(bounds);
    return rect_around(middle, (Size){scale * view->page.width, scale * view->page.height});
}

void layer_mark_frame(DataLayer *layer, const View *view, const Settings *settings) {
    View *own = layer->view;
    if (own == view && !layer->names_shapes && !layer->insets)
        return;
    Rect area =
        layer->role == BASEMAP_LAYER && isinf(view->shown.left) ? likely_shown(view) : view->shown;
    own->count_in_frame = 0;
    for (uint32_t point = 0; point < own->count; point++) {
        own->in_frame[point] =
            (layer->insets && layer->insets[point]) ||
            rect_holds(area, (Point){own->x[point], own->y[point]}) ||
            (layer_kind_of(layer, point) != FEATURE_POINT &&
             shape_meets(&layer->points, point_shape(&layer->points, point), view, settings, area));
        own->count_in_frame += own->in_frame[point];
    }
}
