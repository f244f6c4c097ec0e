#include "figure/layers/layers.h"

#include <stdlib.h>

#include "base/clock.h"
#include "base/output.h"
#include "view/projection/projection_choice.h"

#define LARGEST_FONT_SIZE 24.0

/* Up to LARGE_TEXT_POINTS, the page's shorter side is this many ems. By USUAL_TEXT_POINTS the size
 * is the usual one. */
#define EMS_TO_A_SIDE 55.0
enum { LARGE_TEXT_POINTS = 40, USUAL_TEXT_POINTS = 150 };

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
static uint32_t most_names(const DataLayer *layer, uint32_t limit) {
    uint32_t chosen = 0;
    for (uint32_t point = 0; layer->unchosen && point < layer->points.count; point++)
        chosen += layer_chooses(layer, point);
    return chosen && (!limit || chosen < limit) ? chosen : limit;
}

static FeatureKind chief_kind(const DataLayer *layer) {
    uint32_t counts[FEATURE_POINT + 1] = {0};
    for (uint32_t point = 0; point < layer->points.count && !counts[FEATURE_POINT]; point++)
        counts[layer_kind_of(layer, point)]++;
    return counts[FEATURE_POINT]                         ? FEATURE_POINT
           : counts[FEATURE_LINE] > counts[FEATURE_AREA] ? FEATURE_LINE
                                                         : FEATURE_AREA;
}

static bool is_part_of_input(const DataLayer *layer, const DataLayer *input) {
    return input->options->inputs->len &&
           same_file(input->options->inputs->pdata[0], layer->options->inputs->pdata[0]);
}

/* The page's look, with the layer's own settings. */
static StyleOptions look_of_other(const DataLayer *layer, const DataLayer *input) {
    StyleOptions look = input->chosen, own = layer->options->style;
    look.font_size = own.font_size >= 0 ? own.font_size : look.font_size;
    look.label_style = own.label_style;
    look.upper_case = own.upper_case;
    look.breaks = own.breaks;
    look.text_colour = own.text_colour;
    look.marker = own.marker;
    look.point_size = own.point_size;
    look.marker_size = own.marker_size;
    look.max_marker_size = own.max_marker_size;
    look.point_colour = own.point_colour;
    look.marker_colour = own.marker_colour;
    look.palette = own.palette;
    look.opacity = own.opacity;
    look.fill = own.fill;
    look.stroke = own.stroke;
    look.line_width = own.line_width;
    look.low_priority_first = layer->options->low_priority_first;
    look.names_groups = false;
    look.has_priority = layer->options->columns[COLUMN_PRIORITY] != NULL;
    /* All labels have the input's padding, which holds its halo. */
    look.halo_width = input->style.halo_width;
    for (const DataLayer *below = input; below < layer; below++)
        look.accent += below->style.has_markers &&
                       (own.marker == NOT_CHOSEN || !is_part_of_input(layer, input));
    return look;
}

/* "kind=capital" is capital. A test whose value may be a code or a number is given whole. */
static const char *key_of_test(const char *test) {
    const char *sign = test + strcspn(test, "<>=!~");
    return *sign == '=' && g_unichar_isalpha(g_utf8_get_char_validated(sign + 1, -1)) &&
                   strlen(sign + 1) > strlen("true") && g_ascii_strcasecmp(sign + 1, "false") != 0
               ? sign + 1
               : test;
}

/* Markers that would be told apart by their layer alone have a key, if other layers have some too.
 */
static char *key_of(const DataLayer *layer, const DataLayer *input) {
    const Options *options = layer->options;
    const Style *style = &layer->style;
    bool has_rivals = false;
    for (const DataLayer *below = input; below < layer; below++)
        has_rivals |= below->style.has_markers;
    if (layer == input || !style->has_markers || style->colouring.classes ||
        style->shapes.of_point || !(has_rivals || style->legend_title))
        return NULL;
    return g_strdup(style->legend_title ? style->legend_title
                    : options->where->len && is_part_of_input(layer, input)
                        ? key_of_test(options->where->pdata[0])
                        : layer->name);
}

static bool is_classed_by_priority(const DataLayer *layer) {
    return layer->style.is_classed && !layer->unchosen && !layer->chosen.breaks.count &&
           !layer->options->low_priority_first;
}

static Ranked ranked_of(const DataLayer *layer) {
    return (Ranked){layer->points.numbers[COLUMN_PRIORITY], layer->view->count_in_frame};
}

/* Where two layers rank by one measure, a city is not set stronger than a larger capital. */
static void compare_with_input(DataLayer *input, DataLayer *layer) {
    const char *measure = layer->points.headers[COLUMN_PRIORITY];
    bool shares_measure =
        measure && g_strcmp0(measure, input->points.headers[COLUMN_PRIORITY]) == 0;
    layer->is_like_input = shares_measure || is_part_of_input(layer, input);
    if (shares_measure && is_classed_by_priority(input) && is_classed_by_priority(layer))
        classes_share(&input->style.classes, ranked_of(input), &layer->style.classes,
                      ranked_of(layer));
}

static bool style_layer(DataLayer *layer, const DataLayer *input, const Settings *settings,
                        Reporter *reporter, Error *error) {
    const View *view = layer->view;
    StyleOptions *chosen = &layer->chosen;
    *chosen = layer == input ? settings->style : look_of_other(layer, input);
    if (layer == input && settings->font_may_grow)
        chosen->font_size = grown_font_size(view, chosen->page);
    chosen->most_labels = most_names(layer, (uint32_t)settings->options->max_labels);
    chosen->names_shapes = layer->names_shapes;
    chosen->kind = chief_kind(layer);
    /* On a map type shows what a place is, so a forced village is set as a village. */
    const Ranking *ranking =
        view->kind == VIEW_MAP || chosen->breaks.count ? layer_importance(layer) : &layer->ranking;
    Style *style = &layer->style;
    if (!style_init(style, chosen, &layer->points, ranking, view, reporter, error))
        return false;
    style->name = layer->name;
    style->legend_title = layer->options->captions.legend_title;
    style->no_legend = layer->options->captions.no_legend;
    style->key = layer->key = key_of(layer, input);
    if (layer != input) {
        layer[-1].style.next = style;
        style->first = layer[-1].style.end;
        style->end += style->first;
    }
    return true;
}

bool layers_read(DataLayers *layers, View *view, const Settings *settings, Reporter *reporter,
                 Error *error) {
    *layers = (DataLayers){0};
    highlights_init(&layers->highlights, settings->map.highlights);
    if (!layers_read_files(layers, settings, reporter, error) ||
        !layers_project(layers, view, settings, reporter, error))
        return false;
    if (settings->options->geojson && !layers->map)
        return fail_argument(error, "--geojson needs a map, and this is a chart or page; give "
                                    "longitude and latitude, or an --input-crs");
    for (DataLayer *layer = layers->list; layer < layers->list + layers->count; layer++) {
        const Points *points = &layer->points;
        if (!list_min_levels(layer) ||
            (points->headers[COLUMN_SERIES] &&
             !series_init(&layer->series, &points->series, points->count)))
            return fail_memory(error);
    }
    return layers_style(layers, settings, view_may_widen(view, settings) ? NULL : reporter, error);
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
    g_clear_pointer(&layer->key, g_free);
    g_clear_pointer(&layer->unchosen, free);
    ranking_free(&layer->ranking);
    ranking_free(&layer->unforced);
    layer->style = (Style){0};
    layer->ranking = layer->unforced = (Ranking){0};
}

bool layers_style(DataLayers *layers, const Settings *settings, Reporter *reporter, Error *error) {
    const DataLayer *input = layers->list;
    layers->ranking_ms = 0;
    for (DataLayer *layer = layers->list; layer < layers->list + layers->count; layer++) {
        free_ranks_and_style(layer);
        layer_mark_frame(layer, input->view, settings);
        double start = clock_ms();
        if (!layer_rank(layer, layer == input && settings->style.names_groups, reporter))
            return fail_memory(error);
        layers->ranking_ms += clock_lap(&start);
        if (!style_layer(layer, input, settings, reporter, error))
            return false;
        if (layer != input)
            compare_with_input(layers->list, layer);
    }
    return true;
}

void layers_free(DataLayers *layers) {
    for (unsigned i = 0; i < layers->count; i++) {
        DataLayer *layer = &layers->list[i];
        free_ranks_and_style(layer);
        if (i > 0 && layer->view) {
            view_free(layer->view);
            g_free(layer->view);
        }
        free(layer->min_levels);
        free(layer->insets);
        series_free(&layer->series);
        buffer_free(&layer->looks.rows);
        crs_free(layer->crs);
        points_free(&layer->points);
        g_free(layer->name);
    }
    for (unsigned i = 0; i < layers->inset_count; i++)
        map_free(layers->insets[i].map);
    if (layers->list)
        highlights_free(&layers->highlights);
    g_free(layers->list);
    map_free(layers->map);
    buffer_free(&layers->map_options.places);
}
