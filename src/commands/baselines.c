#include "commands/baselines.h"

#include <errno.h>
#include <sys/stat.h>
#include <unistd.h>

#include "compare/causes.h"
#include "compare/png_file.h"
#include "compare/sketch.h"
#include "input/source.h"
#include "placements/reader.h"

GPtrArray *baseline_paths(const char *stem, const Options *options) {
    ZoomRange levels = options->zoom;
    GPtrArray *paths = g_ptr_array_new_with_free_func(g_free);
    g_ptr_array_add(paths, g_strconcat(stem, ".csv", NULL));
    for (int zoom = levels.first; zoom < levels.last; zoom++)
        g_ptr_array_add(paths, g_strdup_printf("%s.z%d.png", stem, zoom));
    if (options->sheets)
        g_ptr_array_add(paths, g_strconcat(stem, ".overview.png", NULL));
    if (options->index)
        g_ptr_array_add(paths, g_strconcat(stem, ".index.png", NULL));
    g_ptr_array_add(paths, g_strconcat(stem, ".png", NULL));
    return paths;
}

const char *baseline_of_page(const GPtrArray *pictures, const Options *options, const Page *page) {
    if (page->kind == PAGE_LEVEL)
        return pictures->pdata[page->zoom - options->zoom.first];
    if (page->kind == PAGE_OVERVIEW)
        return pictures->pdata[0];
    return page->is_sample ? pictures->pdata[pictures->len - 1 - (page->kind == PAGE_INDEX)] : NULL;
}

static bool refuse(const char *path, const char *why, Error *error) {
    return fail_input(error, path, 0, "not replaced, since %s; move it away or rename the job file",
                      why);
}

/* The user may have drawn it with render, so our own PNG is a baseline only beside the placements.
 * Those are deleted to start a job afresh from itself, and then the size must do. */
static bool check_picture(const GPtrArray *paths, const char *path, const char *fresh_path,
                          bool from_baseline, Error *error) {
    Buffer old_file = {0}, new_file = {0};
    bool clear = read_whole_file(path, LARGEST_BASELINE_MEGABYTES, &old_file, error) &&
                 read_whole_file(fresh_path, LARGEST_BASELINE_MEGABYTES, &new_file, error);
    Span old = {old_file.bytes, old_file.size}, new = {new_file.bytes, new_file.size};
    if (clear && !is_our_png(old))
        clear = refuse(path, "it is not a baseline: regress did not write it", error);
    if (clear && !g_file_test(paths->pdata[BASELINE_PLACEMENTS], G_FILE_TEST_EXISTS)) {
        clear = spans_equal(old, new) || (from_baseline && pngs_match_in_size(old, new)) ||
                refuse(path, "it is not a baseline: it has no placements beside it", error);
    }
    buffer_free(&old_file);
    buffer_free(&new_file);
    return clear;
}

static bool check_replaceable(const GPtrArray *paths, const GPtrArray *fresh, guint index,
                              bool from_baseline, Error *error) {
    const char *path = paths->pdata[index];
    struct stat file;
    if (stat(path, &file) != 0 || access(path, W_OK) != 0)
        return errno == ENOENT || fail_system(error, path, "cannot write: %s", g_strerror(errno));
    if (!S_ISREG(file.st_mode))
        return refuse(path, "it is not a regular file", error);
    if (!file.st_size)
        return true;
    if (index != BASELINE_PLACEMENTS)
        return check_picture(paths, path, fresh->pdata[index], from_baseline, error);
    /* A job that starts from its baseline has just read it as placements. */
    return from_baseline || has_placement_columns(path) ||
           refuse(path, "it is not a baseline: it lacks the columns of placements", error);
}

/* Puts another cell at the end of the last line. */
static void append_last_cell(Buffer *csv, const char *cell) {
    csv->size -= csv->size > 0;
    buffer_append_text(csv, ",");
    buffer_append_text(csv, cell);
    buffer_append_text(csv, "\n");
}

/* Leaves `csv` empty if it would omit no row. */
static void abridge(const PlacementFile *file, Buffer *csv) {
    Sketch sketch = {0};
    size_t omitted = 0, sketched = 0, others = 0;
    placements_append_header(csv);
    append_last_cell(csv, "omitted");
    for (const Placement *row = file->rows; row < file->rows + file->count; row++) {
        bool starts_level = row == file->rows || row->zoom != row[-1].zoom;
        others = starts_level ? 0 : others;
        if (is_placed(row) || starts_level || (row->rank <= KEPT_RANKS && others++ < KEPT_RANKS)) {
            placements_append(csv, row);
            append_last_cell(csv, "");
            continue;
        }
        omitted++;
        if (row->zoom == file->rows->zoom) {
            sketch_toggle(&sketch, row_hash(row));
            sketched++;
        }
    }
    g_autoptr(GString) cell = g_string_new(NULL);
    sketch_append(cell, &sketch, sketched);
    csv->size -= csv->size > 0;
    buffer_append_text(csv, g_string_append_c(cell, '\n')->str);
    csv->size = omitted ? csv->size : 0;
}

static bool read_abridged(const char *path, Buffer *csv, Error *error) {
    PlacementFile file;
    bool read = placements_read(&file, path, NULL, error);
    if (read)
        abridge(&file, csv);
    placements_free(&file);
    return read && (!csv->failed || fail_memory(error));
}

static bool copy_to(Output *output, const char *path, bool is_placements, Error *error) {
    Buffer contents = {0};
    bool read =
        (!is_placements || read_abridged(path, &contents, error)) &&
        (contents.size || read_whole_file(path, LARGEST_BASELINE_MEGABYTES, &contents, error));
    if (read)
        output_write(output, contents.bytes, contents.size);
    buffer_free(&contents);
    return read && output_close(output, error);
}

bool baselines_replace(const GPtrArray *paths, const GPtrArray *fresh, bool from_baseline,
                       Outputs *outputs, Error *error) {
    bool done = true;
    for (guint i = 0; done && i < paths->len; i++)
        done = check_replaceable(paths, fresh, i, from_baseline, error);
    Output **copies = g_new0(Output *, paths->len);
    for (guint i = 0; done && i < paths->len; i++) {
        copies[i] = output_open(outputs, paths->pdata[i], error);
        done = copies[i] && copy_to(copies[i], fresh->pdata[i], i == BASELINE_PLACEMENTS, error);
    }
    /* One baseline must not be replaced without the others. */
    for (guint i = 0; !done && i < paths->len && copies[i]; i++)
        output_drop(outputs, copies[i]);
    g_free(copies);
    return done;
}
