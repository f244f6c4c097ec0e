/* Each layer's file as rows. */
#include <stdlib.h>

#include "base/output.h"
#include "figure/layers/layers.h"
#include "input/file_kinds.h"
#include "input/points/validation.h"
#include "place/placer.h"

static bool is_taken(const DataLayers *layers, const char *name) {
    for (unsigned i = 0; i < layers->count; i++)
        if (g_strcmp0(layers->list[i].name, name) == 0)
            return true;
    return false;
}

static char *name_for(const DataLayers *layers, const char *path) {
    g_autofree char *file = g_path_get_basename(path && !g_str_equal(path, "-") ? path : "input");
    if (has_ending(file, ".gz"))
        file[stem_length(file)] = '\0';
    g_autofree char *stem =
        g_utf8_make_valid(file, (gssize)(stem_length(file) ? stem_length(file) : strlen(file)));
    char *name = g_strdup(stem);
    for (unsigned number = 2; is_taken(layers, name) || g_str_equal(name, "world"); number++) {
        g_free(name);
        name = g_strdup_printf("%s-%u", stem, number);
    }
    return name;
}

/* The input decides whether the figure is a map. */
static ReadOptions reading_of_layer(const DataLayers *layers, const DataLayer *layer,
                                    const Settings *settings) {
    const Points *input = &layers->list->points;
    const Options *options = layer->options;
    bool has_system = settings->map.input_crs || (input->crs && settings->may_be_map),
         on_map = input->geographic || has_system;
    ReadOptions reading = reading_of(options);
    reading.table.keeps_coordinates = reading.never_geographic = !on_map || options->map.input_crs;
    reading.must_be_geographic = on_map && !has_system && !options->map.input_crs;
    reading.table.is_added = true;
    reading.table.is_basemap = layer->role == BASEMAP_LAYER;
    reading.is_nameless = reading.table.is_basemap && !options->columns[COLUMN_LABEL];
    return reading;
}

/* Leaves out the rows for which `drops` is true. False if memory is short. */
static bool leave_out(Points *points, bool drops(const Points *, uint32_t, const void *),
                      const void *context) {
    double *marks = malloc(points->count * sizeof *marks);
    if (!marks)
        return false;
    for (uint32_t point = 0; point < points->count; point++)
        marks[point] = drops(points, point, context) ? NAN : 0;
    points_leave_out(points, marks);
    free(marks);
    return true;
}

static bool has_no_shape(const Points *points, uint32_t point, const void *context G_GNUC_UNUSED) {
    return !point_shape(points, point).part_count;
}

static bool keep_shapes(Points *points, Reporter *reporter, Error *error) {
    uint32_t before = points->count;
    if (!leave_out(points, has_no_shape, NULL))
        return fail_memory(error);
    if (!points->count)
        return fail_input(
            error, points->source, 0,
            "the base map has no polygons or lines; to name its points, give |label=COLUMN");
    if (points->count < before)
        report_warning(reporter, "%s: left out %u shape%s other than polygons and lines",
                       points->source, before - points->count, plural(before - points->count));
    return true;
}

static int compare_rows(const void *a, const void *b) {
    return (*(const uint32_t *)a > *(const uint32_t *)b) -
           (*(const uint32_t *)a < *(const uint32_t *)b);
}

static bool is_row_of(const Points *points, uint32_t point, const void *context) {
    const Points *other = context;
    return bsearch(&points->row_numbers[point], other->row_numbers, other->count, sizeof(uint32_t),
                   compare_rows);
}

/* The rows that a layer picks from the file of an earlier one leave that, or they would be named
 * twice. */
static bool take_rows(const DataLayers *layers, const DataLayer *layer, Error *error) {
    const Options *options = layer->options;
    for (DataLayer *earlier = layers->list; options->where->len && earlier < layer; earlier++) {
        if (!earlier->options->inputs->len ||
            g_strcmp0(earlier->options->layer, options->layer) != 0 ||
            !same_file(earlier->options->inputs->pdata[0], options->inputs->pdata[0]))
            continue;
        if (!leave_out(&earlier->points, is_row_of, &layer->points))
            return fail_memory(error);
        if (!earlier->points.count)
            return fail_input(error, layer->points.source, 0,
                              "--add takes every row from an earlier layer of this file; give its "
                              "settings to that");
    }
    return true;
}

/* A bubble, or a marker that was asked for, belongs on the shape that it stands for. */
static bool wants_markers(const DataLayer *layer, const Settings *settings) {
    char *const *headers = layer->points.headers;
    return layer->options->style.marker != NOT_CHOSEN || headers[COLUMN_SIZE] ||
           headers[COLUMN_SHAPE] || headers[COLUMN_BOX_WIDTH] || headers[COLUMN_Z] ||
           headers[COLUMN_SERIES] || (layer->role == INPUT_LAYER && settings->style.names_groups);
}

static bool read_layer(DataLayers *layers, LayerRole role, const Options *options,
                       const Settings *settings, Reporter *reporter, Error *error) {
    DataLayer *layer = &layers->list[layers->count++];
    *layer = (DataLayer){.role = role, .options = options, .looks.highlights = &layers->highlights};
    ReadOptions reading =
        role == INPUT_LAYER ? settings->reading : reading_of_layer(layers, layer, settings);
    reading.table.on_shape = shape_looks_add;
    reading.table.context = &layer->looks;
    layer->name = name_for(layers, reading.path);
    if (reading.columns[COLUMN_TOP_GROUP] && !options->top)
        return fail_argument(error, "--top-by needs --top");
    layer->has_rows = !reading.is_nameless;
    Points *points = &layer->points;
    if (!points_read(points, &reading, reporter, error) ||
        (!layer->has_rows && !keep_shapes(points, reporter, error)))
        return false;
    /* Series are categories, even if they are numbered. */
    if (role == INPUT_LAYER && colours_series(options))
        g_clear_pointer(&points->numbers[COLUMN_COLOUR], free);
    if (points->count > MOST_POINTS / (settings->layer_count + 1))
        return fail_input(error, points->source, 0, "more than %u points",
                          MOST_POINTS / (settings->layer_count + 1));
    if (layer->looks.unread)
        report_warning(
            reporter,
            "%s: left out %zu style value%s that could not be read, starting with a \"%s\"",
            points->source, layer->looks.unread, plural(layer->looks.unread),
            layer->looks.first_unread);
    layer->names_shapes = points_have_shapes(points) && !wants_markers(layer, settings);
    if (!points_have_shapes(points) && (options->style.fill.given || options->style.stroke.given ||
                                        options->style.line_width >= 0))
        return fail_input(error, points->source, 0,
                          "it has only points, and --fill, --stroke and --width are for lines and "
                          "areas; see --marker-color and --size");
    return (!layer->looks.rows.failed || fail_memory(error)) &&
           (role != ADDED_LAYER || take_rows(layers, layer, error));
}

bool layers_read_files(DataLayers *layers, const Settings *settings, Reporter *reporter,
                       Error *error) {
    layers->list = g_new0(DataLayer, settings->layer_count + 1);
    bool read = read_layer(layers, INPUT_LAYER, settings->options, settings, reporter, error);
    for (LayerRole role = ADDED_LAYER; role <= BASEMAP_LAYER; role++)
        for (unsigned i = 0; read && i < settings->layer_count; i++)
            if (settings->layers[i].role == role && &settings->layers[i].options != settings->world)
                read = read_layer(layers, role, &settings->layers[i].options, settings, reporter,
                                  error);
    return read;
}
