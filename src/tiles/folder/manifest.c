#include "tiles/folder/manifest.h"

#include <errno.h>
#include <sys/stat.h>

#include "input/cells.h"
#include "input/source.h"
#include "tiles/folder/files.h"
#include "tiles/metadata.h"
#include "view/projection/region.h"

/* Raised only by a change that an older reader would misread. Added keys need no new version. */
enum { MANIFEST_VERSION = 1 };
enum { LARGEST_MANIFEST_MEGABYTES = 16 };

char *manifest_path(const char *folder, const TileSet *set, const char *ending) {
    g_autofree char *name = g_strdup_printf("%d-of-%d%s", set->shard, set->shard_count, ending);
    return g_build_filename(folder, MANIFEST_FOLDER, name, NULL);
}

static json_t *list_of_edges(Rect rect) {
    return json_pack("[ffff]", rect.left, rect.top, rect.right, rect.bottom);
}

static json_t *document_of(const Manifest *manifest) {
    const TileSet *set = &manifest->set;
    return json_pack("{si ss si si sb sI so so si si si si sb so so sI sO}",       //
                     "version", MANIFEST_VERSION, "fingerprint", set->fingerprint, //
                     "shard", set->shard, "shard_count", set->shard_count,         //
                     "finished", manifest->finished,                               //
                     "tile_count", (json_int_t)manifest->tile_count,               //
                     "name", metadata_text(set->name),                             //
                     "attribution", metadata_text(set->attribution),               //
                     "min_zoom", set->min_zoom, "max_zoom", set->max_zoom,         //
                     "tile_size", set->tile_size, "scale", set->scale,             //
                     "geographic", set->geographic,                                //
                     "bounds", list_of_edges(set->bounds),                         //
                     "first_view", list_of_edges(set->first_view),                 //
                     "layout_checksum", (json_int_t)set->layout_checksum,          //
                     "files", manifest->files);
}

bool manifest_write(const char *folder, const Manifest *manifest, Outputs *outputs, Error *error) {
    json_auto_t *document = document_of(manifest);
    g_autofree char *text = metadata_dump(document, 0, error);
    g_autofree char *path = manifest_path(folder, &manifest->set, ".json");
    return text && folder_write_text(path, text, outputs, error);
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
    /* Release 1.0.0 wrote neither of these. */
    Rect *view = &set->first_view;
    json_int_t checksum = 0;
    *view = set->bounds;
    if (json_unpack_ex(document, problem, 0, "{s?[FFFF] s?I}", "first_view", &view->left,
                       &view->top, &view->right, &view->bottom, "layout_checksum", &checksum) != 0)
        return false;
    set->layout_checksum = (uint32_t)checksum;
    set->attribution = json_string_value(attribution);
    set->geographic = geographic;
    manifest->finished = finished;
    manifest->tile_count = (uint64_t)tile_count;
    return true;
}

static bool are_degrees(Rect bounds) {
    return rect_is_within(bounds, WHOLE_GLOBE) && bounds.top <= bounds.bottom;
}

static bool is_plausible(const Manifest *manifest) {
    const TileSet *set = &manifest->set;
    return set->shard >= 1 && set->shard <= set->shard_count && set->min_zoom >= 0 &&
           set->min_zoom <= set->max_zoom && set->max_zoom <= DEEPEST_TILE_ZOOM &&
           set->tile_size > 0 && set->scale > 0 && are_degrees(set->bounds) &&
           are_degrees(set->first_view) && manifest->tile_count <= INT64_MAX / LISTED_TILE_BYTES &&
           json_is_object(manifest->files);
}

static bool fail_damaged(const char *path, const json_error_t *problem, Error *error) {
    g_autofree char *cause = g_utf8_make_valid(problem->text, -1);
    return fail_input(error, path, MAX(problem->line, 0), "the manifest is damaged: %s",
                      excerpt_of(cause).text);
}

/* For the caller to release. NULL on failure. */
static json_t *load_document(const char *path, Error *error) {
    Buffer text = {0};
    json_error_t problem;
    bool read = read_whole_file(path, LARGEST_MANIFEST_MEGABYTES, &text, error);
    json_t *document = read ? json_loadb(text.bytes, text.size, 0, &problem) : NULL;
    buffer_free(&text);
    if (read && !document)
        fail_damaged(path, &problem, error);
    return document;
}

static bool read_manifest(GArray *all, const char *folder, const char *path, Error *error) {
    json_auto_t *document = load_document(path, error);
    if (!document)
        return false;
    json_int_t version = json_integer_value(json_object_get(document, "version"));
    if (version > MANIFEST_VERSION)
        return fail_input(error, path, 0, "this manifest needs a newer release of trellismap");
    FoundManifest found = {.folder = folder};
    json_error_t problem;
    if (!unpack(document, &found.manifest, &problem))
        return fail_damaged(path, &problem, error);
    g_autofree char *proper_path = manifest_path(folder, &found.manifest.set, ".json");
    if (version < 1 || !is_plausible(&found.manifest) || strcmp(path, proper_path) != 0)
        return fail_input(error, path, 0, "the manifest is damaged: a value in it is impossible");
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
    g_autofree char *manifest_folder = g_build_filename(folder, MANIFEST_FOLDER, NULL);
    g_autoptr(GError) problem = NULL;
    g_autoptr(GDir) entries = g_dir_open(manifest_folder, 0, &problem);
    if (!entries)
        return problem->code == G_FILE_ERROR_NOENT ||
               fail_system(error, folder, "%s", problem->message);
    for (const char *name; (name = g_dir_read_name(entries));) {
        g_autofree char *path = g_build_filename(manifest_folder, name, NULL);
        if (g_regex_match_simple("^[0-9]+-of-[0-9]+\\.json$", name, 0, 0) &&
            !read_manifest(found, folder, path, error))
            return false;
    }
    return true;
}

bool manifest_check_list(const Manifest *manifest, const char *list, Error *error) {
    struct stat status;
    if (stat(list, &status) != 0)
        return fail_system(error, list, "cannot read: %s", g_strerror(errno));
    return (uint64_t)status.st_size == manifest->tile_count * LISTED_TILE_BYTES ||
           fail_input(error, list, 0,
                      "the list of tiles is damaged: its length is not what the manifest says; "
                      "remove the folder and draw its tiles again");
}

static bool same_text(const char *a, const char *b) {
    json_auto_t *first = metadata_text(a);
    json_auto_t *second = metadata_text(b);
    return json_equal(first, second);
}

/* The words of a fingerprint are the job, the release and, since 1.2, what the job loaded. */
static bool same_job_loaded(const char *fingerprint, const char *other) {
    g_auto(GStrv) a = g_strsplit(fingerprint, " ", 3);
    g_auto(GStrv) b = g_strsplit(other, " ", 3);
    bool same_release = a[0] && b[0] && a[1] && g_strcmp0(a[1], b[1]) == 0;
    return g_strcmp0(a[0], b[0]) == 0 && (!same_release || g_strcmp0(a[2], b[2]) == 0);
}

bool same_tile_job(const TileSet *a, const TileSet *b) {
    return same_job_loaded(a->fingerprint, b->fingerprint) && a->shard_count == b->shard_count &&
           a->min_zoom == b->min_zoom && a->max_zoom == b->max_zoom &&
           a->tile_size == b->tile_size && a->scale == b->scale && a->geographic == b->geographic &&
           same_text(a->attribution, b->attribution);
}

bool same_tile_set(const TileSet *a, const TileSet *b) {
    return same_tile_job(a, b) && strcmp(a->fingerprint, b->fingerprint) == 0;
}
