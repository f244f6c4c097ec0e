#include "commands/fingerprint.h"

#include <stdlib.h>

#include "input/geo/georeference.h"
#include "input/source.h"
#include "options/layer_options.h"
#include "options/option_table.h"

/* Tiles of two releases never mix. Raise this to part two builds of one release as well:
 * tests/compatibility/releases.sh asks for that once tiles differ from those frozen under it. */
enum { DRAWING_REVISION = 6 };

static void add_bytes(GChecksum *sum, const void *bytes, size_t size) {
    g_checksum_update(sum, (const guchar *)&size, sizeof size);
    if (size)
        g_checksum_update(sum, bytes, (gssize)size);
}

static void add_text(GChecksum *sum, const char *text) {
    add_bytes(sum, text, strlen(text));
}

static bool changes_tiles(const tmap_option *option) {
    static const char *const others[] = {"input", "output",  "job",      "placements",
                                         "stats", "shard",   "resume",   "threads",
                                         "quiet", "geojson", "base-url", NULL};
    return !g_strv_contains(others, option->name);
}

/* Hashes a file's content rather than its path. */
static void add_file(GChecksum *sum, const char *path) {
    Buffer file = {0};
    Error unread;
    if (g_file_test(path, G_FILE_TEST_IS_REGULAR) && read_whole_file(path, INT_MAX, &file, &unread))
        add_bytes(sum, file.bytes, file.size);
    else
        add_text(sum, path);
    buffer_free(&file);
}

static void add_basemap_layer(GChecksum *sum, const char *value) {
    g_autofree char *source = layer_source(value);
    add_file(sum, source);
    if (value[strlen(source)])
        add_text(sum, value + strlen(source));
}

static void add_option(GChecksum *sum, const tmap_option *option, const char *value) {
    add_text(sum, option->name);
    if (option->parse == parse_layer)
        add_basemap_layer(sum, value);
    else if (tmap_option_takes_path(option))
        add_file(sum, value);
    else
        add_text(sum, value);
}

/* `given` holds only the last value of an option that is repeated. */
static void add_list(GChecksum *sum, const Options *options, const tmap_option *option) {
    const GPtrArray *values = *(GPtrArray *const *)((const char *)options + option->field);
    for (guint i = 0; i < values->len; i++)
        add_option(sum, option, values->pdata[i]);
}

static int by_name(const void *first, const void *second) {
    return strcmp(OPTION_TABLE[*(const size_t *)first].name,
                  OPTION_TABLE[*(const size_t *)second].name);
}

static void add_options(GChecksum *sum, const Options *options) {
    size_t given[MOST_OPTIONS], count = 0;
    for (size_t i = 0; i < OPTION_COUNT; i++)
        if (options->given[i] && changes_tiles(&OPTION_TABLE[i]))
            given[count++] = i;
    qsort(given, count, sizeof *given, by_name);
    for (size_t i = 0; i < count; i++) {
        const tmap_option *option = &OPTION_TABLE[given[i]];
        if (option->parse == parse_test || option->parse == parse_layer ||
            option->parse == parse_names)
            add_list(sum, options, option);
        else
            add_option(sum, option, options->given[given[i]]);
    }
    g_autofree char *world_file = options->underlay ? georeference_path(options->underlay) : NULL;
    if (world_file)
        add_file(sum, world_file);
}

static void add_points(GChecksum *sum, const Points *points, const Strings *names) {
    add_bytes(sum, &points->geographic, sizeof points->geographic);
    if (points->crs)
        add_text(sum, points->crs);
    for (int role = 0; role < COLUMN_ROLES; role++) {
        if (!points->headers[role] && !points->numbers[role])
            continue;
        add_text(sum, points->headers[role] ? points->headers[role] : "");
        add_bytes(sum, points->numbers[role],
                  points->numbers[role] ? points->count * sizeof(double) : 0);
    }
    const Strings *texts[] = {names, &points->categories, &points->flags, &points->short_labels,
                              &points->shapes};
    for (size_t i = 0; i < G_N_ELEMENTS(texts); i++)
        for (uint32_t point = 0; texts[i]->starts.size && point < points->count; point++)
            g_checksum_update(sum, (const guchar *)strings_at(texts[i], point),
                              (gssize)strlen(strings_at(texts[i], point)) + 1);
    for (uint32_t point = 0; points->unnamed_rows && point < points->count; point++)
        g_checksum_update(sum, &(guchar){fails_label_where(points, point)}, 1);
}

/* Stored folders hold this digest, so neither the release nor an option or column that a job does
 * not use may change it. */
static char *digest_of_job(const Figure *figure) {
    g_autoptr(GChecksum) sum = g_checksum_new(G_CHECKSUM_SHA256);
    add_options(sum, figure->settings.options);
    add_points(sum, &figure_input(figure)->points, &figure->selection.names);
    return g_strdup(g_checksum_get_string(sum));
}

static void add_shape_layer(GChecksum *sum, const ShapeLayer *layer) {
    const Outlines *outlines = &layer->outlines;
    for (size_t i = 0; i < buffer_count(&outlines->items, MapOutline); i++) {
        MapOutline outline = buffer_items(&outlines->items, MapOutline)[i];
        add_bytes(sum, (uint64_t[]){outline.count, outline.area}, 2 * sizeof(uint64_t));
        add_bytes(sum, &buffer_items(&layer->pens, Pen)[outline.tag], sizeof(Pen));
    }
    for (size_t i = 0; i < buffer_count(&outlines->vertices, Vertex); i++)
        add_bytes(sum, &buffer_items(&outlines->vertices, Vertex)[i].at, sizeof(Point));
}

/* The files that the options name are not all that counts: they have side files, or are pipes. */
static char *digest_of_loaded(const Figure *figure) {
    g_autoptr(GChecksum) sum = g_checksum_new(G_CHECKSUM_SHA256);
    const Basemap *basemap = panel_basemap(&figure->background, 0);
    for (unsigned i = 0; basemap && i < basemap->count; i++)
        add_shape_layer(sum, &basemap->layers[i]);
    for (const DataLayer *layer = figure->layers.list + 1;
         layer < figure->layers.list + figure->layers.count; layer++)
        add_points(sum, &layer->points, &layer->points.labels);
    const Underlay *underlay = &figure->background.underlay;
    add_bytes(sum, &underlay->checksum, sizeof underlay->checksum);
    add_bytes(sum, (Point[]){underlay->corner, underlay->across, underlay->down},
              3 * sizeof(Point));
    for (size_t i = 0; i < figure->kept.count; i++) {
        const Placement *row = &figure->kept.rows[i];
        add_text(sum, row->label);
        add_text(sum, row->key);
        add_bytes(sum, (int[]){row->zoom, (int)row->status, (int)row->position}, 3 * sizeof(int));
        add_bytes(sum, &row->box, sizeof row->box);
    }
    const Points *points = &figure_input(figure)->points;
    const Strings *texts[] = {&points->keys, &points->series, &points->axis_names[0],
                              &points->axis_names[1]};
    for (size_t i = 0; i < G_N_ELEMENTS(texts); i++)
        for (size_t k = 0; k < strings_count(texts[i]); k++)
            add_text(sum, strings_at(texts[i], k));
    return g_strdup(g_checksum_get_string(sum));
}

char *fingerprint_of(const Figure *figure) {
    g_autofree char *job = digest_of_job(figure), *loaded = digest_of_loaded(figure);
    return g_strdup_printf("%s %s/%d %s", job, PACKAGE_VERSION, DRAWING_REVISION, loaded);
}
