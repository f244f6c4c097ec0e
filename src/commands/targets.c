#include "commands/targets.h"

#include "base/resources.h"
#include "input/file_kinds.h"
#include "input/geo/georeference.h"
#include "options/layer_options.h"
#include "tiles/folder/prepare.h"

static bool is_same_file(const char *path, const char *other) {
    return other && !g_str_equal(path, "-") && !g_str_equal(other, "-") && same_file(path, other);
}

static bool is_read_with(const char *path, const char *input) {
    g_auto(GStrv) sides = side_files_of(input);
    for (char **side = sides; *side; side++)
        if (is_same_file(path, *side))
            return true;
    return is_same_file(path, input);
}

static bool is_bundled(const char *path) {
    if (!g_file_test(path, G_FILE_TEST_EXISTS))
        return false;
    Error ignored;
    g_autofree char *fonts = resource_path("fonts", &ignored),
                    *font = fonts ? path_within(fonts, path) : NULL,
                    *world = resource_path("data/world.outlines", &ignored),
                    *viewer = resource_path("data/viewer.html", &ignored);
    return font || is_same_file(path, world) || is_same_file(path, viewer);
}

static bool is_in_layers(const GPtrArray *layers, const char *path) {
    for (guint i = 0; layers && i < layers->len; i++) {
        Options layer;
        Error unused;
        layer_options_read(&layer, NULL, layers->pdata[i], &unused);
        bool is_read = is_read_with(path, layer.inputs->pdata[0]) || is_same_file(path, layer.font);
        options_free(&layer);
        if (is_read)
            return true;
    }
    return false;
}

static bool is_underlay(const Options *options, const char *path) {
    g_autofree char *world_file = options->underlay ? georeference_path(options->underlay) : NULL;
    g_autofree char *system =
        options->underlay ? georeference_system_path(options->underlay) : NULL;
    return is_same_file(path, options->underlay) || is_same_file(path, world_file) ||
           is_same_file(path, system);
}

bool is_job_input(const Options *options, const char *path) {
    for (guint i = 0; i < options->inputs->len; i++) {
        const char *input = options->inputs->pdata[i];
        if (is_read_with(path, g_str_equal(input, "-") ? "/dev/stdin" : input))
            return true;
    }
    return is_same_file(path, options->job) || is_same_file(path, options->from) ||
           is_same_file(path, options->font) || is_in_layers(options->map.basemap, path) ||
           is_in_layers(options->added, path) || is_underlay(options, path) || is_bundled(path);
}

GPtrArray *placements_targets(const Options *options) {
    GPtrArray *paths = g_ptr_array_new_with_free_func(g_free);
    if (options->placements)
        g_ptr_array_add(paths, g_strdup(options->placements));
    return paths;
}

/* The files that a job writes besides those of -o. */
static GPtrArray *side_targets(const Options *options) {
    GPtrArray *paths = placements_targets(options);
    if (options->stats)
        g_ptr_array_add(paths, g_strdup(options->stats));
    if (options->geojson)
        g_ptr_array_add(paths, g_strdup(options->geojson));
    return paths;
}

bool check_targets(const Options *options, const GPtrArray *targets, Error *error) {
    g_autoptr(GPtrArray) paths = side_targets(options);
    for (guint i = 0; i < targets->len; i++)
        g_ptr_array_add(paths, g_strdup(targets->pdata[i]));
    for (guint i = 0; i < paths->len; i++) {
        const char *path = paths->pdata[i];
        if (is_job_input(options, path))
            return fail_argument(error, "%s is an input, so it cannot also be an output", path);
        for (guint earlier = 0; earlier < i; earlier++)
            if (is_same_file(path, paths->pdata[earlier]) ||
                (g_str_equal(path, "-") && g_str_equal(path, paths->pdata[earlier])))
                return fail_shared_target(error, path);
    }
    return true;
}

bool check_tile_target(const Options *options, Error *error) {
    if (options->outputs->len != 1)
        return fail_argument(error, "name one target with -o: a folder, a .mbtiles or a .pmtiles");
    const char *target = options->outputs->pdata[0];
    g_autoptr(GPtrArray) paths = side_targets(options);
    for (guint i = 0; *target && !names_a_container(target) && i < paths->len; i++) {
        const char *path = paths->pdata[i];
        if (!g_str_equal(path, "-") && folder_claims_path(target, path))
            return fail_argument(error,
                                 "%s belongs to the tile set in %s, so it cannot also be "
                                 "another output; choose another name",
                                 path, target);
    }
    return check_targets(options, options->outputs, error);
}
