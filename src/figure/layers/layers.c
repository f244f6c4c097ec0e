#include "figure/layers/layers.h"

#include <stdlib.h>

#include "base/clock.h"
#include "figure/layers/subject.h"
#include "place/placer.h"
#include "view/graticule/lines.h"
#include "view/map_scale.h"
#include "view/projection/projection_choice.h"

#define LARGEST_FONT_SIZE 24.0

/* Up to LARGE_TEXT_POINTS, the page's shorter side is this many ems. By USUAL_TEXT_POINTS the size
 * is the usual one. */
#define EMS_TO_A_SIDE 55.0
enum { LARGE_TEXT_POINTS = 40, USUAL_TEXT_POINTS = 150 };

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

/* The points that the view cannot show are skipped. */
static bool project(DataLayers *layers, Points *points, View *view, const Settings *settings,
                    Reporter *reporter, Error *error) {
    ViewOptions options = settings->view;
    const char *crs =
        settings->map.input_crs || !settings->may_be_map ? settings->map.input_crs : points->crs;
    if (points->geographic || crs) {
        layers->map_options = settings->map;
        layers->map_options.input_crs = crs;
        options.kind = VIEW_MAP;
        options.edge_to_edge = layers->wraps = settings->map_wraps;
        if (!subject_keep_points(points, &layers->map_options, reporter, error) ||
            (!options.extent && settings->purpose != FOR_TILES &&
             !subject_outline(&layers->map_options, &layers->map_options.subject, error)))
            return false;
        options.map = layers->map =
            map_new(&layers->map_options, points, options.extent, reporter, error);
        if (!layers->map || !graticule_check(&layers->map_options, layers->map, error))
            return false;
        if (map_is_turned(layers->map) && settings->options->zoom.last == 0)
            options.centre = NULL;
    } else if (settings->may_be_map) {
        note_possible_map(points, reporter);
    }
    double scale = ldexp(settings->map.scale, settings->options->zoom.first);
    return view_init(view, &options, points, reporter, error) &&
           (scale <= 0 || settings->scale_chooses_level ||
            map_scale_fix(view, scale, options.page, error));
}

/* A cell is rounded up, and an empty one is 0. */
static bool list_min_levels(DataLayer *layer) {
    const double *zooms = layer->points.numbers[COLUMN_MIN_ZOOM];
    uint8_t *levels = layer->min_levels = zooms ? malloc(layer->points.count) : NULL;
    for (uint32_t point = 0; levels && point < layer->points.count; point++)
        levels[point] = (uint8_t)(zooms[point] > 0 ? lesser(ceil(zooms[point]), UINT8_MAX) : 0);
    return levels || !zooms;
}

static double grown_font_size(const View *view, PageSize page) {
    double count = view->count_in_frame,
           most = lesser(page.size.width, page.size.height) / EMS_TO_A_SIDE;
    /* A map's text grows only on a poster, by how few points there are to each A3 of it. */
    if (view->kind == VIEW_MAP) {
        double poster = poster_enlargement(page);
        count /= poster * poster;
        most = USUAL_FONT_SIZE * poster;
    }
    double share =
        clamp((USUAL_TEXT_POINTS - count) / (USUAL_TEXT_POINTS - LARGE_TEXT_POINTS), 0, 1);
    return floor(USUAL_FONT_SIZE +
                 share * (clamp(most, USUAL_FONT_SIZE, LARGEST_FONT_SIZE) - USUAL_FONT_SIZE));
}

/* 0 for no limit. */
static uint32_t most_names(const DataLayer *layer, const View *view, uint32_t limit) {
    uint32_t chosen = 0;
    for (uint32_t point = 0; layer->unchosen && point < layer->points.count; point++)
        chosen += layer_chooses(layer, view, point);
    return chosen && (!limit || chosen < limit) ? chosen : limit;
}

static bool style_layer(DataLayer *layer, const View *view, const Settings *settings,
                        Reporter *reporter, Error *error) {
    StyleOptions style = settings->style;
    if (settings->font_may_grow)
        style.font_size = grown_font_size(view, style.page);
    style.most_labels = most_names(layer, view, (uint32_t)settings->options->max_labels);
    /* On a map type shows what a place is, so a forced village is set as a village. */
    const Ranking *ranking =
        view->kind == VIEW_MAP || style.breaks.count ? layer_importance(layer) : &layer->ranking;
    return style_init(&layer->style, &style, &layer->points, ranking, view, reporter, error);
}

bool layers_read(DataLayers *layers, View *view, const Settings *settings, Reporter *reporter,
                 Error *error) {
    *layers = (DataLayers){.list = g_new0(DataLayer, 1), .count = 1};
    DataLayer *input = layers->list;
    Points *points = &input->points;
    if (!points_read(points, &settings->reading, reporter, error))
        return false;
    if (points->count > MOST_POINTS)
        return fail_input(error, points->source, 0, "more than %d points", MOST_POINTS);
    if (!project(layers, points, view, settings, reporter, error))
        return false;
    if (settings->options->geojson && !layers->map)
        return fail_argument(error, "--geojson needs a map, and this is a chart or page; give "
                                    "longitude and latitude, or an --input-crs");
    if (!list_min_levels(input) || (points->headers[COLUMN_SERIES] &&
                                    !series_init(&input->series, &points->series, points->count)))
        return fail_memory(error);
    return layers_style(layers, view, settings, view_may_widen(view, settings) ? NULL : reporter,
                        error);
}

bool view_may_widen(const View *view, const Settings *settings) {
    const MapOptions *map = &settings->map;
    return view->map && view->cropped &&
           (map->basemap || map->graticule || map_frames_subject(view->map)) && !map->tiled &&
           map->scale <= 0 && (!settings->options->sheets || map_frames_subject(view->map)) &&
           !region_is_worldwide(map_region(view->map));
}

static void free_ranks_and_style(DataLayer *layer) {
    style_free(&layer->style);
    g_clear_pointer(&layer->unchosen, free);
    ranking_free(&layer->ranking);
    ranking_free(&layer->unforced);
    layer->style = (Style){0};
    layer->ranking = layer->unforced = (Ranking){0};
}

bool layers_style(DataLayers *layers, const View *view, const Settings *settings,
                  Reporter *reporter, Error *error) {
    DataLayer *input = layers->list;
    free_ranks_and_style(input);
    double start = clock_ms();
    if (!layer_rank(input, view, settings->options, reporter))
        return fail_memory(error);
    layers->ranking_ms = clock_lap(&start);
    return style_layer(input, view, settings, reporter, error);
}

void layers_free(DataLayers *layers) {
    for (unsigned i = 0; i < layers->count; i++) {
        DataLayer *layer = &layers->list[i];
        free_ranks_and_style(layer);
        free(layer->min_levels);
        series_free(&layer->series);
        points_free(&layer->points);
    }
    g_free(layers->list);
    map_free(layers->map);
    buffer_free(&layers->map_options.subject);
}
