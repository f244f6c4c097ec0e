/* trellismap render */
#include "base/workers.h"
#include "draw/picture.h"
#include "job/figure.h"
#include "job/targets.h"

/* One -o. */
typedef struct {
    const char *pattern;
    Format format;
    bool file_per_level;
    Pdf *pdf; /* while it has pages to come */
} Target;

typedef struct {
    Run *run;
    Target *targets;
    guint target_count;
    int zoom;
    Figure figure;
    Scene scene;
} Rendering;

static char *path_at(const Target *target, int zoom) {
    GString *path = g_string_new(target->pattern);
    g_autofree char *number = g_strdup_printf("%d", zoom);
    g_string_replace(path, "{z}", number, 0);
    return g_string_free(path, FALSE);
}

static bool plan_target(const Options *options, const char *pattern, Target *target, Error *error) {
    *target = (Target){pattern, (Format)options->format, strstr(pattern, "{z}") != NULL, NULL};
    if (!format_of_path(pattern, &target->format) && options->format == NOT_CHOSEN)
        return fail_argument(error,
                             "cannot tell the format of \"%s\"; end the name in .svg, .pdf or "
                             ".png, or give --format",
                             pattern);
    if (options->zoom.first < options->zoom.last && !target->file_per_level &&
        target->format != FORMAT_PDF)
        return fail_argument(error, "only a PDF holds several levels; put {z} in the name \"%s\"",
                             pattern);
    int doublings = options->centre.given ? 0 : options->zoom.last;
    Size page = {ldexp(options->page.size.width, doublings),
                 ldexp(options->page.size.height, doublings)};
    return format_holds(target->format, page, options->dpi, error);
}

static bool plan_targets(Rendering *rendering, Error *error) {
    const Options *options = rendering->run->options;
    if (!rendering->target_count)
        return fail_argument(error, "name an output with -o, such as -o map.pdf");
    g_autoptr(GPtrArray) paths = g_ptr_array_new_with_free_func(g_free);
    for (guint i = 0; i < rendering->target_count; i++) {
        Target *target = &rendering->targets[i];
        if (!plan_target(options, options->outputs->pdata[i], target, error))
            return false;
        for (int zoom = target->file_per_level ? options->zoom.first : options->zoom.last;
             zoom <= options->zoom.last; zoom++)
            g_ptr_array_add(paths, path_at(target, zoom));
    }
    return check_targets(options, paths, error);
}

static bool add_pdf_page(const Rendering *rendering, Target *target, Error *error) {
    ZoomRange zoom = rendering->run->options->zoom;
    bool one_page = target->file_per_level || zoom.first == zoom.last;
    g_autofree char *bookmark = one_page ? NULL : g_strdup_printf("Zoom %d", rendering->zoom);
    if (!pdf_add_page(target->pdf, &rendering->scene, bookmark, error))
        return false;
    if (!one_page && rendering->zoom < zoom.last)
        return true;
    bool ended = pdf_end(target->pdf, error);
    g_clear_pointer(&target->pdf, pdf_free);
    return ended;
}

static bool draw_target(void *context, size_t index, unsigned worker G_GNUC_UNUSED, Error *error) {
    const Rendering *rendering = context;
    const Run *run = rendering->run;
    Target *target = &rendering->targets[index];
    if (target->pdf)
        return add_pdf_page(rendering, target, error);
    g_autofree char *path = path_at(target, rendering->zoom);
    Output *output = output_open(run->outputs, path, error);
    if (!output)
        return false;
    PictureOptions picture = {run->options->dpi, run->options->live_svg_text,
                              run->options->page.paper, (unsigned)run->options->threads,
                              run->reporter};
    if (target->format == FORMAT_PNG)
        return png_write(output, &rendering->scene, &picture, error);
    if (target->format == FORMAT_SVG)
        return svg_write(output, &rendering->scene, &picture, error);
    target->pdf = pdf_new(output);
    return add_pdf_page(rendering, target, error);
}

static bool draw_level(void *context, const Level *level, Error *error) {
    Rendering *rendering = context;
    const Options *options = rendering->run->options;
    Scene *scene = &rendering->scene;
    rendering->zoom = level->zoom;
    figure_compose(&rendering->figure, level, scene);
    bool drawn = scene_is_whole(scene)
                     ? workers_run((unsigned)options->threads, rendering->target_count, draw_target,
                                   rendering, error)
                     : fail_memory(error);
    scene_free(scene);
    return drawn;
}

bool run_render(Run *run, Error *error) {
    guint count = run->options->outputs->len;
    g_autofree Target *targets = g_new0(Target, count);
    Rendering rendering = {.run = run, .targets = targets, .target_count = count};
    if (!plan_targets(&rendering, error))
        return false;
    g_autoptr(GPtrArray) placements = placements_targets(run->options);
    Figure *figure = &rendering.figure;
    bool done = figure_load(figure, run, FOR_PAGES, error) &&
                figure_place_levels(figure, placements, draw_level, &rendering, error);
    for (guint i = 0; i < count; i++)
        pdf_free(targets[i].pdf);
    figure_free(figure);
    return done;
}
