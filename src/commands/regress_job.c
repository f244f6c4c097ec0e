#include "commands/regress_job.h"

#include "commands/commands.h"
#include "compare/changes.h"
#include "compare/pixels.h"
#include "draw/picture.h"
#include "input/source.h"

enum { MOST_RERUNS = 8 };

/* What one run wrote, in the order of the baselines. The files have no names, so that nothing is
 * left however the process ends. */
typedef struct {
    GPtrArray *files, *paths;
} Scratch;

bool regress_job_load(RegressJob *job, const CommandRun *suite, Result *result, Error *error) {
    *job = (RegressJob){.suite = suite, .result = result};
    g_autofree char *stem = g_build_filename(suite->options->inputs->pdata[0], result->name, NULL);
    g_autofree char *path = g_strconcat(stem, ".ini", NULL);
    Options *options = &job->options;
    options_init(options);
    options->job = g_string_chunk_insert(options->strings, path);
    bool loaded = options_load_job_file(options, COMMAND_RENDER, error);
    g_ptr_array_set_size(options->outputs, 0);
    options->placements = options->stats = options->geojson = NULL;
    job->baselines = baseline_paths(stem, options);
    job->from_baseline =
        options->from && same_file(options->from, job->baselines->pdata[BASELINE_PLACEMENTS]);
    if (job->from_baseline)
        options->from = NULL;
    return loaded && ((options->inputs->len == 1 && !g_str_equal(options->inputs->pdata[0], "-")) ||
                      fail_input(error, path, 0, "the job must name one file, as input = FILE"));
}

void regress_job_free(RegressJob *job) {
    options_free(&job->options);
    g_ptr_array_unref(job->baselines);
}

static void record_warning(void *user, tmap_message_kind kind, const char *text) {
    const RegressJob *job = user;
    if (kind != TMAP_MESSAGE_WARNING)
        return;
    g_string_append_printf(job->result->warnings, "warning: %s\n", text);
    if (!job->options.quiet)
        report_warning(job->suite->reporter, "%s: %s", job->options.job, text);
}

static bool render(RegressJob *job, Reporter *reporter, const Scratch *actual, Error *error) {
    g_autoptr(GPtrArray) placements = g_ptr_array_new();
    g_autoptr(GPtrArray) pictures = g_ptr_array_new();
    for (guint i = 0; i < actual->paths->len; i++)
        g_ptr_array_add(i == BASELINE_PLACEMENTS ? placements : pictures, actual->paths->pdata[i]);
    g_autoptr(GString) summary = g_string_new(NULL);
    Outputs outputs = NO_OUTPUTS;
    CommandRun run = {
        .options = &job->options, .reporter = reporter, .outputs = &outputs, .summary = summary};
    bool done =
        render_levels(&run, pictures, placements, error) && outputs_publish(&outputs, error);
    outputs_discard(&outputs);
    return done;
}

static bool compare_placements(const RegressJob *job, Reporter *reporter, const char *actual,
                               GString *causes, Error *error) {
    const Options *limits = job->suite->options;
    Comparison comparison;
    bool compared = comparison_init(&comparison, job->baselines->pdata[BASELINE_PLACEMENTS], actual,
                                    limits->tolerance, reporter, error);
    if (compared)
        comparison_describe_causes(&comparison, causes);
    if (compared && comparison.changed) {
        result_add_reason(job->result, "%zu label%s changed", comparison.changed,
                          plural(comparison.changed));
        comparison_describe(&comparison, job->result->changes);
        if (comparison.changed > (size_t)limits->allowed_changes)
            job->result->status = RESULT_FAILED;
    }
    comparison_free(&comparison);
    return compared;
}

static bool has_baseline(const RegressJob *job, guint index) {
    return g_file_test(job->baselines->pdata[index], G_FILE_TEST_EXISTS);
}

/* Fails the job if it is missing. */
static bool require_baseline(const RegressJob *job, guint index) {
    if (has_baseline(job, index))
        return true;
    if (!job->suite->options->update)
        result_add_reason(job->result, "the baseline %s is missing (--update writes it)",
                          (const char *)job->baselines->pdata[index]);
    job->result->status = RESULT_FAILED;
    return false;
}

/* -1 if the job has only one. */
static int level_of(const RegressJob *job, guint index) {
    ZoomRange levels = job->options.zoom;
    return levels.first == levels.last ? -1 : levels.first + (int)index - FIRST_BASELINE_PICTURE;
}

static void record_pixels(const RegressJob *job, guint index, const PixelDifference *found) {
    int zoom = level_of(job, index);
    g_autofree char *reason =
        pixels_differ_in_size(found) ? pixels_describe_size(found) : pixels_describe_count(found);
    g_autofree char *name = g_path_get_basename(job->baselines->pdata[index]);
    if (job->options.sheets || job->options.index)
        result_add_reason(job->result, "%s in %s", reason, name);
    else if (zoom < 0)
        result_add_reason(job->result, "%s", reason);
    else
        result_add_reason(job->result, "%s at zoom %d", reason, zoom);
    if (pixels_differ_in_size(found) ||
        found->differing > (uint64_t)job->suite->options->allowed_pixels)
        job->result->status = RESULT_FAILED;
}

/* The report shows each level that differs or has no baseline, and always the last. */
static bool compare_picture(const RegressJob *job, guint index, const char *actual, Error *error) {
    const Options *limits = job->suite->options;
    const char *baseline = job->baselines->pdata[index];
    bool present = require_baseline(job, index), last = index + 1 == job->baselines->len;
    PixelDifference found = {0};
    bool compared =
        !present || pixels_compare(baseline, actual, limits->pixel_tolerance, false, &found, error);
    if (found.differing)
        record_pixels(job, index, &found);
    bool matches = present && compared && !found.differing;
    if (!limits->report || (matches && !last))
        return compared;
    Buffer *shown = result_add_level(job->result, level_of(job, index))->pictures;
    if (!read_whole_file(actual, LARGEST_BASELINE_MEGABYTES, &shown[PICTURE_NEW], error) ||
        !compared)
        return false;
    if (!present || (matches && !job->result->changes->len))
        return true;
    bool drawn = pixels_compare(baseline, actual, limits->pixel_tolerance, true, &found, error);
    shown[PICTURE_DIFFERENCE] = found.picture;
    return drawn &&
           read_whole_file(baseline, LARGEST_BASELINE_MEGABYTES, &shown[PICTURE_OLD], error);
}

/* Release 1.0.0 kept only the last level's picture. */
static bool has_only_last_picture(const RegressJob *job) {
    guint last = job->baselines->len - 1;
    for (guint i = FIRST_BASELINE_PICTURE; i < last; i++)
        if (has_baseline(job, i))
            return false;
    return job->options.zoom.first < job->options.zoom.last && has_baseline(job, last);
}

static bool compare(const RegressJob *job, Reporter *reporter, const Scratch *actual,
                    Error *error) {
    g_autoptr(GString) causes = g_string_new(NULL);
    bool done =
        !require_baseline(job, BASELINE_PLACEMENTS) ||
        compare_placements(job, reporter, actual->paths->pdata[BASELINE_PLACEMENTS], causes, error);
    bool only_last = !job->suite->options->update && has_only_last_picture(job);
    guint count = job->baselines->len;
    for (guint i = only_last ? count - 1 : FIRST_BASELINE_PICTURE; done && i < count; i++)
        done = compare_picture(job, i, actual->paths->pdata[i], error);
    bool lacks_baseline = false;
    for (guint i = only_last ? count - 1 : 0; i < count; i++)
        lacks_baseline |= !has_baseline(job, i);
    if (causes->len && job->result->reason->len && !lacks_baseline)
        g_string_prepend(job->result->reason, g_string_append(causes, "; ")->str);
    if (only_last)
        result_add_reason(
            job->result, "only the last level has a picture to compare (--update writes the rest)");
    return done;
}

static void close_file(void *file) {
    (void)fclose(file);
}

/* Call scratch_close either way. */
static bool scratch_open(Scratch *scratch, const RegressJob *job, const Output *near,
                         Error *error) {
    *scratch = (Scratch){g_ptr_array_new_with_free_func(close_file),
                         g_ptr_array_new_with_free_func(g_free)};
    for (guint i = 0; i < job->baselines->len; i++) {
        FILE *file = output_scratch(job->suite->outputs, near, error);
        if (!file)
            return false;
        g_ptr_array_add(scratch->files, file);
        g_ptr_array_add(scratch->paths, g_strdup_printf("/dev/fd/%d", fileno(file)));
    }
    return true;
}

static void scratch_close(Scratch *scratch) {
    g_ptr_array_unref(scratch->files);
    g_ptr_array_unref(scratch->paths);
}

static bool have_same_bytes(const char *path, const char *other_path, bool *same, Error *error) {
    Buffer one = {0}, other = {0};
    bool read = read_whole_file(path, LARGEST_BASELINE_MEGABYTES, &one, error) &&
                read_whole_file(other_path, LARGEST_BASELINE_MEGABYTES, &other, error);
    *same = read && spans_equal((Span){one.bytes, one.size}, (Span){other.bytes, other.size});
    buffer_free(&one);
    buffer_free(&other);
    return read;
}

/* A run from its own placements may fit a few more labels. The next comparison is such a run, so
 * a new baseline is run again until it gives itself. */
static bool rerun_until_stable(RegressJob *job, Scratch *actual, const Output *near, Error *error) {
    Reporter silent = SILENT_REPORTER;
    bool done = true, stable = false;
    for (int round = 0; done && !stable && round < MOST_RERUNS; round++) {
        Scratch next;
        const char *from = job->options.from = actual->paths->pdata[BASELINE_PLACEMENTS];
        done = scratch_open(&next, job, near, error) && render(job, &silent, &next, error) &&
               have_same_bytes(from, next.paths->pdata[BASELINE_PLACEMENTS], &stable, error);
        job->options.from = NULL;
        scratch_close(actual);
        *actual = next;
    }
    if (done && !stable)
        report_warning(job->suite->reporter,
                       "%s: the labels keep changing when placed from their own baseline, so the "
                       "next comparison may fail",
                       job->options.job);
    return done;
}

bool regress_job_run(RegressJob *job, unsigned threads, const Output *near, Error *error) {
    const Options *suite = job->suite->options;
    job->options.threads = (int)threads;
    if (job->from_baseline && has_baseline(job, BASELINE_PLACEMENTS))
        job->options.from = job->baselines->pdata[BASELINE_PLACEMENTS];
    Reporter reporter = SILENT_REPORTER;
    reporter.on_message = record_warning;
    reporter.message_user = job;
    Scratch actual;
    bool done =
        scratch_open(&actual, job, near, error) && render(job, &reporter, &actual, error) &&
        (!suite->update || !job->from_baseline || rerun_until_stable(job, &actual, near, error));
    /* A baseline too damaged to compare is no reason not to replace it. */
    done = done && (compare(job, &reporter, &actual, error) || suite->update);
    if (done && suite->update) {
        done = baselines_replace(job->baselines, actual.paths, job->from_baseline,
                                 job->suite->outputs, error);
        job->result->status = RESULT_UPDATED;
    }
    scratch_close(&actual);
    return done;
}
