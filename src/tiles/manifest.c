#include "tiles/manifest.h"

#include <stdlib.h>

/* Raised only by a change that an older reader would misread. Added keys need no new version. */
enum { MANIFEST_VERSION = 1 };

char *manifest_path(const char *folder, const TileSet *set, const char *ending) {
    g_autofree char *name = g_strdup_printf("%d-of-%d%s", set->shard, set->shard_count, ending);
    return g_build_filename(folder, MANIFEST_FOLDER, name, NULL);
}

json_t *manifest_text(const char *text) {
    if (!text)
        return json_null();
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    return json_string(valid);
}

static json_t *document_of(const Manifest *manifest) {
    const TileSet *set = &manifest->set;
    return json_pack("{si ss si si sb sI so so si si si si sb s[ffff] sO}",          //
                     "version", MANIFEST_VERSION, "fingerprint", set->fingerprint,   //
                     "shard", set->shard, "shard_count", set->shard_count,           //
                     "finished", manifest->finished,                                 //
                     "tile_count", (json_int_t)manifest->tile_count,                 //
                     "name", manifest_text(set->name),                               //
                     "attribution", manifest_text(set->attribution),                 //
                     "min_zoom", set->min_zoom, "max_zoom", set->max_zoom,           //
                     "tile_size", set->tile_size, "scale", set->scale,               //
                     "geographic", set->geographic,                                  //
                     "bounds", set->bounds.left, set->bounds.top, set->bounds.right, //
                     set->bounds.bottom, "files", manifest->files);
}

bool manifest_write(const char *folder, const Manifest *manifest, Outputs *outputs, Error *error) {
    json_auto_t *document = document_of(manifest);
    char *text = json_dumps(document, JSON_INDENT(2));
    if (!text)
        return fail_memory(error);
    g_autofree char *path = manifest_path(folder, &manifest->set, ".json");
    Output *output = output_open(outputs, path, error);
    if (output) {
        output_write(output, text, strlen(text));
        output_write(output, "\n", 1);
    }
    free(text);
    return output && output_publish(outputs, output, error);
}

static bool unpack(json_t *document, Manifest *manifest, json_error_t *problem) {
    TileSet *set = &manifest->set;
    int finished, geographic;
    json_int_t tile_count;
    json_t *attribution;
    if (json_unpack_ex(document, problem, 0, "{ss si si sb sI ss so si si si si sb s[FFFF] so}",
                       "fingerprint", &set->fingerprint,                       //
                       "shard", &set->shard, "shard_count", &set->shard_count, //
                       "finished", &finished, "tile_count", &tile_count,       //
                       "name", &set->name, "attribution", &attribution,        //
                       "min_zoom", &set->min_zoom, "max_zoom", &set->max_zoom, //
                       "tile_size", &set->tile_size, "scale", &set->scale,     //
                       "geographic", &geographic,                              //
                       "bounds", &set->bounds.left, &set->bounds.top, &set->bounds.right,
                       &set->bounds.bottom, "files", &manifest->files) != 0)
        return false;
    set->attribution = json_string_value(attribution);
    set->geographic = geographic;
    manifest->finished = finished;
    manifest->tile_count = (uint64_t)tile_count;
    return true;
}

static bool is_plausible(const TileSet *set) {
    return set->shard >= 1 && set->shard <= set->shard_count && set->min_zoom >= 0 &&
           set->min_zoom <= set->max_zoom && set->max_zoom < 32 && set->tile_size > 0 &&
           set->scale > 0;
}

static bool read_manifest(GArray *all, const char *folder, const char *path, Error *error) {
    json_error_t problem;
    json_auto_t *document = json_load_file(path, 0, &problem);
    if (json_integer_value(json_object_get(document, "version")) > MANIFEST_VERSION)
        return fail_input(error, path, 0, "this manifest needs a newer release of trellismap");
    FoundManifest found = {.folder = folder};
    if (!document || !unpack(document, &found.manifest, &problem))
        return fail_input(error, path, 0, "the manifest is damaged: %s", problem.text);
    g_autofree char *proper_path = manifest_path(folder, &found.manifest.set, ".json");
    if (!is_plausible(&found.manifest.set) || strcmp(path, proper_path) != 0)
        return fail_input(error, path, 0,
                          "the manifest is damaged: its shard, levels or tile size are wrong");
    found.document = json_incref(document);
    g_array_append_val(all, found);
    return true;
}

static void clear_found(void *found) {
    json_decref(((FoundManifest *)found)->document);
}

GArray *manifests_new(void) {
    GArray *found = g_array_new(FALSE, FALSE, sizeof(FoundManifest));
    g_array_set_clear_func(found, clear_found);
    return found;
}

bool manifests_read(GArray *found, const char *folder, Error *error) {
    g_autofree char *records = g_build_filename(folder, MANIFEST_FOLDER, NULL);
    g_autoptr(GError) problem = NULL;
    g_autoptr(GDir) entries = g_dir_open(records, 0, &problem);
    if (!entries)
        return problem->code == G_FILE_ERROR_NOENT ||
               fail_system(error, folder, "%s", problem->message);
    for (const char *name; (name = g_dir_read_name(entries));) {
        g_autofree char *path = g_build_filename(records, name, NULL);
        if (g_regex_match_simple("^[0-9]+-of-[0-9]+\\.json$", name, 0, 0) &&
            !read_manifest(found, folder, path, error))
            return false;
    }
    return true;
}

static bool same_text(const char *a, const char *b) {
    json_auto_t *first = manifest_text(a);
    json_auto_t *second = manifest_text(b);
    return json_equal(first, second);
}

bool same_tile_set(const TileSet *a, const TileSet *b) {
    return strcmp(a->fingerprint, b->fingerprint) == 0 && a->shard_count == b->shard_count &&
           a->min_zoom == b->min_zoom && a->max_zoom == b->max_zoom &&
           a->tile_size == b->tile_size && a->scale == b->scale && a->geographic == b->geographic &&
           same_text(a->attribution, b->attribution);
}
