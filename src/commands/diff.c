/* trellismap diff */
#include <inttypes.h>

#include "commands/leftovers.h"
#include "commands/pictures.h"
#include "commands/targets.h"
#include "compare/overlay.h"
#include "compare/pixels.h"

static bool write_to(const CommandRun *run, const char *path, const void *bytes, size_t size,
                     Error *error) {
    Output *output = output_open(run->outputs, path, error);
    if (output)
        output_write(output, bytes, size);
    return output != NULL;
}

static void describe_pixels(const PixelDifference *difference, bool as_json, GString *text) {
    const int *widths = difference->widths, *heights = difference->heights;
    if (as_json) {
        g_string_printf(text,
                        "{\"old\": {\"width\": %d, \"height\": %d}, \"new\": {\"width\": %d, "
                        "\"height\": %d}, \"pixels\": %" PRIu64 "}\n",
                        widths[0], heights[0], widths[1], heights[1], difference->differing);
        return;
    }
    g_autofree char *size = pixels_describe_size(difference);
    g_autofree char *count = pixels_describe_count(difference);
    if (pixels_differ_in_size(difference))
        g_string_append_printf(text, "%s\n", size);
    g_string_append_printf(text, "%s\n", count);
}

static bool diff_pixels(CommandRun *run, const char *old, const char *new, GString *text,
                        Error *error) {
    const Options *options = run->options;
    const GPtrArray *outputs = options->outputs;
    Format format;
    for (guint i = 0; i < outputs->len; i++)
        if (!format_of_path(outputs->pdata[i], &format) || format != FORMAT_PNG)
            return fail_argument(error, "the difference between two PNGs is drawn as a .png");
    PixelDifference difference = {0};
    bool done =
        check_targets(options, outputs, error) &&
        pixels_compare(old, new, options->pixel_tolerance, outputs->len, &difference, error);
    for (guint i = 0; done && i < outputs->len; i++) {
        leftovers_add_beside(run, outputs->pdata[i]);
        done = write_to(run, outputs->pdata[i], difference.picture.bytes, difference.picture.size,
                        error);
    }
    run->differs = pixels_differ_in_size(&difference) ||
                   difference.differing > (uint64_t)options->allowed_pixels;
    describe_pixels(&difference, options->as_json, text);
    buffer_free(&difference.picture);
    return done;
}

/* All of them if every picture can hold several, and otherwise the first that has a change. */
static ZoomRange levels_to_draw(const CommandRun *run, const Comparison *comparison) {
    const Change *changes = buffer_items(&comparison->changes, Change);
    size_t count = buffer_count(&comparison->changes, Change), first_changed = 0;
    if (!count)
        return (ZoomRange){0, 0};
    ZoomRange all = {change_subject(changes)->zoom, change_subject(changes + count - 1)->zoom};
    bool several = true;
    for (guint i = 0; i < run->options->outputs->len; i++) {
        const char *pattern = run->options->outputs->pdata[i];
        Format format;
        several &=
            strstr(pattern, "{z}") || (format_of_path(pattern, &format) && format == FORMAT_PDF);
    }
    if (several || all.first == all.last)
        return all;
    while (comparison->changed && !changes[first_changed].kinds)
        first_changed++;
    int zoom = change_subject(&changes[first_changed])->zoom;
    report_note(run->reporter, "drew zoom %d; put {z} in the name, or use a PDF, for every level",
                zoom);
    return (ZoomRange){zoom, zoom};
}

static bool draw_changes(CommandRun *run, const Comparison *comparison, Error *error) {
    Typesetter *typesetter = typesetter_new(&(TypesetterOptions){.threads = 1}, error);
    if (!typesetter)
        return false;
    Pictures pictures;
    bool done = pictures_plan(&pictures, run, levels_to_draw(run, comparison), error);
    for (int zoom = pictures.levels.first; done && zoom <= pictures.levels.last; zoom++) {
        Page page = {.zoom = zoom};
        scene_of_changes(&page.scene, comparison, zoom, typesetter);
        done = pictures_draw(&pictures, &page, error);
        page_free(&page);
    }
    done = done && pictures_finish(&pictures, error);
    typesetter_report_missing(typesetter, run->reporter);
    pictures_free(&pictures);
    typesetter_free(typesetter);
    return done;
}

static bool diff_placements(CommandRun *run, const char *old, const char *new, GString *text,
                            Error *error) {
    const Options *options = run->options;
    Comparison comparison;
    bool done = comparison_init(&comparison, old, new, options->tolerance, run->reporter, error) &&
                (!options->outputs->len || draw_changes(run, &comparison, error));
    if (done && !options->as_json && (comparison.changed || comparison_has_causes(&comparison))) {
        comparison_describe_causes(&comparison, text);
        g_string_append_c(text, '\n');
    }
    if (done)
        (options->as_json ? comparison_describe_as_json : comparison_describe)(&comparison, text);
    run->differs = comparison.changed > (size_t)options->allowed_changes;
    comparison_free(&comparison);
    return done;
}

static bool is_picture(const char *path) {
    Format format;
    return is_png_file(path) || (format_of_path(path, &format) && format == FORMAT_PNG);
}

bool run_diff(CommandRun *run, Error *error) {
    const char *old = run->options->inputs->pdata[0], *new = run->options->inputs->pdata[1];
    if (is_picture(old) != is_picture(new))
        return fail_argument(error, "diff takes two placements files or two PNGs, not one of each");
    g_autoptr(GString) text = g_string_new(NULL);
    return (is_picture(old) ? diff_pixels : diff_placements)(run, old, new, text, error) &&
           write_to(run, "-", text->str, text->len, error);
}
