#include "commands/leftovers.h"

#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include "base/listing.h"
#include "commands/targets.h"
#include "commands/world_file.h"
#include "compare/png_file.h"
#include "input/geo/georeference.h"

/* A picture that is this much older or newer than the one before it is of another run, or edited.
 */
enum { MOST_SECONDS_APART = 120 };

/* In bytes. Nobody types a world file with all the digits that we write. */
enum { LONGEST_TYPED_WORLD_FILE = 60 };

enum { NAMES_LISTED = 4 };

typedef enum { REMOVABLE, STUCK, STRAY_SIDE_FILE, STRAY_PICTURE, FATES } Fate;

typedef struct {
    ino_t inode; /* an output that replaces the file has another */
    Fate fate;
} Leftover;

static const char *find(Span file, const char *text) {
    return memmem(file.bytes, file.size, text, strlen(text));
}

static bool ends_at_first(Span file, const char *ending) {
    const char *found = find(file, ending);
    return found && found + strlen(ending) == file.bytes + file.size;
}

/* Editors write these lines in their own way, or append to the file. */
static bool is_our_picture(Span file) {
    if (span_starts_with(file, "%PDF"))
        return find(file, "\n   /Creator (trellismap)\n") && ends_at_first(file, "\n%%EOF\n");
    if (span_starts_with(file, "<?xml"))
        return find(file, "\" version=\"1.1\" class=\"t") && ends_at_first(file, "</svg>\n");
    return is_our_png(file);
}

/* We write no link, and a file that is made read-only is meant to stay. */
static bool is_ours(const char *path, bool (*has_our_bytes)(Span)) {
    struct stat status;
    if (lstat(path, &status) != 0 || !S_ISREG(status.st_mode) || !(status.st_mode & S_IWUSR))
        return false;
    g_autoptr(GMappedFile) file = g_mapped_file_new(path, FALSE, NULL);
    size_t size = file ? g_mapped_file_get_length(file) : 0;
    return size && has_our_bytes((Span){g_mapped_file_get_contents(file), size});
}

static bool is_our_long_world_file(Span file) {
    return file.size > LONGEST_TYPED_WORLD_FILE && is_our_world_file(file);
}

static int compare_paths(const void *first, const void *second, void *context G_GNUC_UNUSED) {
    return strcmp(first, second);
}

static void add(CommandRun *run, const char *path, Fate fate) {
    struct stat status;
    if (stat(path, &status) != 0 || !S_ISREG(status.st_mode) || is_job_input(run->options, path))
        return;
    if (!run->leftovers)
        run->leftovers = g_tree_new_full(compare_paths, NULL, g_free, g_free);
    Leftover leftover = {status.st_ino, fate};
    g_tree_insert(run->leftovers, g_strdup(path), g_memdup2(&leftover, sizeof leftover));
}

/* A program's callback takes the outputs in place of files. */
static bool writes_files(const CommandRun *run) {
    return !run->outputs->files.write;
}

void leftovers_add_beside(CommandRun *run, const char *picture) {
    if (!writes_files(run) || g_str_equal(picture, "-"))
        return;
    g_autofree char *system = georeference_system_path(picture);
    g_autofree char *world = world_file_path(picture);
    g_autofree char *overviews = g_strconcat(picture, ".ovr", NULL);
    bool our_system = is_ours(system, is_our_system_file);
    /* GDAL adds its statistics to the .aux.xml, which is then no longer ours. */
    bool our_world = our_system
                         ? is_ours(world, is_our_world_file)
                         : is_ours(world, is_our_long_world_file) && is_ours(picture, is_our_png);
    add(run, world, our_world ? REMOVABLE : STRAY_SIDE_FILE);
    add(run, system, our_system ? REMOVABLE : STRAY_SIDE_FILE);
    add(run, overviews, STRAY_SIDE_FILE);
    g_auto(GStrv) others = georeference_paths(picture);
    for (char **other = others; *other; other++)
        if (!run->options->world_file && !same_file(*other, world))
            add(run, *other, STRAY_SIDE_FILE);
}

void leftovers_add_series(CommandRun *run, const GPtrArray *paths, bool may_remove) {
    struct stat before = {0}, status = {0};
    for (guint i = 0; writes_files(run) && i < paths->len; i++, before = status) {
        const char *path = paths->pdata[i];
        may_remove =
            may_remove && stat(path, &status) == 0 &&
            (!i || fabs(difftime(status.st_mtime, before.st_mtime)) <= MOST_SECONDS_APART) &&
            is_ours(path, is_our_picture);
        add(run, path, may_remove ? REMOVABLE : STRAY_PICTURE);
        if (may_remove && !is_job_input(run->options, path) && is_ours(path, is_our_png))
            leftovers_add_beside(run, path);
    }
}

static gboolean settle(void *path, void *value, void *context) {
    const Leftover *leftover = value;
    struct stat status;
    if (stat(path, &status) != 0 || status.st_ino != leftover->inode)
        return FALSE;
    Fate fate = leftover->fate == REMOVABLE && unlink(path) != 0 ? STUCK : leftover->fate;
    Listing *names = (Listing *)context + fate;
    if (listing_next(names))
        g_string_append(names->text, path);
    return FALSE;
}

void leftovers_settle(const CommandRun *run) {
    static const char *const MESSAGES[FATES] = {
        [REMOVABLE] = "removed what an earlier run left",
        [STUCK] = "could not remove what an earlier run left",
        [STRAY_SIDE_FILE] =
            "a GIS will apply these to the new picture, so remove them unless they fit it",
        [STRAY_PICTURE] = "these are numbered like the new pictures, but are not of this run"};
    Listing names[FATES];
    for (Fate fate = 0; fate < FATES; fate++)
        names[fate] = (Listing){g_string_new(NULL), NAMES_LISTED, 0};
    if (run->leftovers)
        g_tree_foreach(run->leftovers, settle, names);
    for (Fate fate = 0; fate < FATES; fate++) {
        if (names[fate].count)
            report(run->reporter, fate == REMOVABLE ? TMAP_MESSAGE_NOTE : TMAP_MESSAGE_WARNING,
                   "%s: %s", MESSAGES[fate], listing_end(&names[fate]));
        g_string_free(names[fate].text, TRUE);
    }
}
