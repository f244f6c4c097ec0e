#include "commands/pictures.h"

#include "atlas/atlas.h"
#include "base/workers.h"
#include "commands/baselines.h"
#include "commands/leftovers.h"
#include "commands/targets.h"
#include "commands/world_file.h"
#include "draw/vector/font_subset.h"
#include "figure/settings.h"

static char *path_of(const PictureTarget *picture, const Page *page) {
    GString *path = g_string_new(picture->pattern);
    g_autofree char *zoom = g_strdup_printf("%d", page->zoom), *name = page_name(page);
    g_string_replace(path, "{z}", zoom, 0);
    if (page->kind != PAGE_LEVEL)
        g_string_replace(path, "{sheet}", name, 0);
    return g_string_free(path, FALSE);
}

static bool plan_picture(const Pictures *pictures, const char *pattern, PictureTarget *picture,
                         Error *error) {
    bool atlas = wants_atlas(pictures->run->options);
    int chosen = pictures->run->options->format;
    *picture = (PictureTarget){.pattern = pattern,
                               .format = (Format)chosen,
                               .file_per_page = strstr(pattern, atlas ? "{sheet}" : "{z}") != NULL};
    if (!format_of_path(pattern, &picture->format) && chosen == NOT_CHOSEN)
        return fail_argument(error,
                             "cannot tell the format of \"%s\"; end the name in .svg, .pdf or "
                             ".png, or give render a --format",
                             pattern);
    if (picture->file_per_page || picture->format == FORMAT_PDF)
        return true;
    if (atlas)
        return fail_argument(
            error, "only a PDF holds several pages; put {sheet} in the name \"%s\"", pattern);
    return pictures->levels.first == pictures->levels.last ||
           fail_argument(error, "only a PDF holds several levels; put {z} in the name \"%s\"",
                         pattern);
}

static void warn_of_whole_fonts(const Pictures *pictures) {
    bool has_svg = false;
    for (guint i = 0; i < pictures->count; i++)
        has_svg |= pictures->pictures[i].format == FORMAT_SVG;
    Error cause;
    if (has_svg && pictures->run->options->live_svg_text && !can_subset_fonts(&cause))
        report_warning(pictures->run->reporter,
                       "an SVG with live text will hold whole fonts, and be large: %s",
                       cause.message);
}

bool pictures_plan(Pictures *pictures, CommandRun *run, ZoomRange levels, Error *error) {
    const GPtrArray *patterns = run->options->outputs;
    *pictures = (Pictures){.run = run,
                           .levels = levels,
                           .pictures = g_new0(PictureTarget, patterns->len),
                           .count = patterns->len};
    g_autoptr(GPtrArray) paths = g_ptr_array_new_with_free_func(g_free);
    for (guint i = 0; i < pictures->count; i++) {
        PictureTarget *picture = &pictures->pictures[i];
        if (!plan_picture(pictures, patterns->pdata[i], picture, error))
            return false;
        bool per_level = picture->file_per_page && !wants_atlas(run->options);
        for (int zoom = per_level ? levels.first : levels.last; zoom <= levels.last; zoom++)
            g_ptr_array_add(paths, path_of(picture, &(Page){.zoom = zoom}));
    }
    warn_of_whole_fonts(pictures);
    return check_targets(run->options, paths, error);
}

void pictures_plan_pngs(Pictures *pictures, CommandRun *run, ZoomRange levels,
                        const GPtrArray *paths) {
    *pictures =
        (Pictures){.run = run, .levels = levels, .pictures = g_new(PictureTarget, 1), .count = 1};
    *pictures->pictures =
        (PictureTarget){.format = FORMAT_PNG, .file_per_page = true, .paths = paths};
}

void pictures_free(Pictures *pictures) {
    for (guint i = 0; i < pictures->count; i++)
        pdf_free(pictures->pictures[i].pdf);
    g_free(pictures->pictures);
    g_clear_pointer(&pictures->page_paths, g_hash_table_unref);
}

bool pictures_check_size(const Pictures *pictures, Size page, Error *error) {
    for (guint i = 0; i < pictures->count; i++)
        if (!format_check_size(pictures->pictures[i].format, page, pictures->run->options->dpi,
                               error))
            return false;
    return true;
}

static bool end_pdf(PictureTarget *picture, Error *error) {
    bool ended = pdf_end(picture->pdf, error);
    g_clear_pointer(&picture->pdf, pdf_free);
    return ended;
}

/* NULL for a level that is alone in its file. Release it with g_free. */
static char *bookmark_of(const Pictures *pictures, const Page *page) {
    if (page->kind == PAGE_LEVEL)
        return pictures->levels.first < pictures->levels.last
                   ? g_strdup_printf("Zoom %d", page->zoom)
                   : NULL;
    if (page->kind == PAGE_OVERVIEW)
        return g_strdup("Overview");
    if (page->kind == PAGE_INDEX)
        return g_strconcat("Index: ", page->contents, NULL);
    return page->contents ? g_strdup_printf("Sheet %u: %s", page->number, page->contents)
                          : g_strdup_printf("Sheet %u", page->number);
}

static bool add_pdf_page(const Pictures *pictures, PictureTarget *picture, Error *error) {
    const Page *page = pictures->page;
    if (picture->file_per_page)
        return pdf_add_page(picture->pdf, &page->scene, (PdfNavigation){0}, error) &&
               end_pdf(picture, error);
    g_autofree char *bookmark = bookmark_of(pictures, page);
    g_autofree char *label = page->kind == PAGE_LEVEL ? NULL : page_name(page);
    PdfNavigation navigation = {bookmark, label, .linked = page->kind != PAGE_LEVEL};
    return pdf_add_page(picture->pdf, &page->scene, navigation, error);
}

static bool draw_picture(void *context, size_t index, unsigned worker G_GNUC_UNUSED, Error *error) {
    const Pictures *pictures = context;
    const CommandRun *run = pictures->run;
    const Page *page = pictures->page;
    PictureTarget *picture = &pictures->pictures[index];
    if (picture->pdf)
        return add_pdf_page(pictures, picture, error);
    g_autofree char *path = picture->paths
                                ? g_strdup(baseline_of_page(picture->paths, run->options, page))
                                : path_of(picture, page);
    if (!path)
        return true;
    Output *output = output_open(run->outputs, path, error);
    if (!output)
        return false;
    /* An atlas reports its progress by pages. */
    Reporter *reporter = page->kind == PAGE_LEVEL ? run->reporter : NULL;
    PictureOptions options = {run->options->dpi,
                              run->options->live_svg_text,
                              run->options->page.paper,
                              (unsigned)run->options->threads,
                              reporter,
                              run->options->captions.title,
                              pictures->under};
    if (picture->format == FORMAT_PNG)
        return png_write(output, &page->scene, &options, error) &&
               (picture->paths || world_file_write(run, pictures->view, page->canvas, path, error));
    if (picture->format == FORMAT_SVG)
        return svg_write(output, &page->scene, &options, error);
    picture->pdf = pdf_new(output, &options);
    return add_pdf_page(pictures, picture, error);
}

/* An atlas's names are not known until its pages are. */
static bool check_page_targets(Pictures *pictures, const Page *page, Error *error) {
    if (page->kind == PAGE_LEVEL || pictures->pictures->paths)
        return true;
    if (!pictures->page_paths)
        pictures->page_paths = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GPtrArray) paths = g_ptr_array_new_with_free_func(g_free);
    for (guint i = 0; i < pictures->count; i++) {
        char *path = path_of(&pictures->pictures[i], page);
        g_ptr_array_add(paths, path);
        if (pictures->pictures[i].file_per_page &&
            !g_hash_table_add(pictures->page_paths, g_canonicalize_filename(path, NULL)))
            return fail_shared_target(error, path);
    }
    return check_targets(pictures->run->options, paths, error);
}

bool pictures_draw(Pictures *pictures, const Page *page, Error *error) {
    pictures->page = page;
    pictures->zoom = page->zoom;
    for (guint i = 0; i < pictures->count; i++) {
        const PictureTarget *picture = &pictures->pictures[i];
        g_autofree char *path = picture->pattern ? path_of(picture, page) : NULL;
        if (path && picture->format == FORMAT_PNG)
            leftovers_add_beside(pictures->run, path);
    }
    return (scene_is_whole(&page->scene) || fail_memory(error)) &&
           check_page_targets(pictures, page, error) &&
           workers_run((unsigned)pictures->run->options->threads, pictures->count, draw_picture,
                       pictures, error);
}

/* Sheet 0 stands for the overview, which every atlas starts with. */
static void look_for_leftovers(const Pictures *pictures, const PictureTarget *picture,
                               PageKind kind, int first, int last, bool may_remove) {
    g_autoptr(GPtrArray) paths = g_ptr_array_new_with_free_func(g_free);
    for (int number = first; number <= last; number++) {
        Page page = {.kind = kind == PAGE_SHEET && !number ? PAGE_OVERVIEW : kind,
                     .zoom = kind == PAGE_LEVEL ? number : pictures->zoom,
                     .number = (unsigned)number};
        g_ptr_array_add(paths, path_of(picture, &page));
    }
    leftovers_add_series(pictures->run, paths, may_remove);
}

static void list_leftovers(const Pictures *pictures, const PictureTarget *picture) {
    ZoomRange levels = pictures->levels;
    if (wants_atlas(pictures->run->options)) {
        look_for_leftovers(pictures, picture, PAGE_SHEET, 0, MOST_PAGES, true);
        look_for_leftovers(pictures, picture, PAGE_INDEX, 1, MOST_PAGES, true);
        return;
    }
    /* Levels may be drawn one at a time, or a few, into one series. */
    look_for_leftovers(pictures, picture, PAGE_LEVEL, 0, levels.first - 1, false);
    look_for_leftovers(pictures, picture, PAGE_LEVEL, levels.first, DEEPEST_ZOOM,
                       levels.first < levels.last);
}

bool pictures_finish(Pictures *pictures, Error *error) {
    for (PictureTarget *picture = pictures->pictures;
         picture < pictures->pictures + pictures->count; picture++) {
        if (picture->pdf && !end_pdf(picture, error))
            return false;
        if (picture->pattern && picture->file_per_page)
            list_leftovers(pictures, picture);
    }
    return true;
}
