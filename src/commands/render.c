/* trellismap render */
#include "commands/commands.h"

#include <stdlib.h>

#include "base/workers.h"
#include "commands/pictures.h"
#include "commands/targets.h"
#include "commands/world_file.h"
#include "figure/pages/page_scene.h"
#include "figure/pages/pages.h"

typedef struct {
    Figure figure;
    Pictures pictures;
    Reporter *reporter;

    /* While one thread places the first level's labels, another draws its base map. */
    Helper helper;
    Scene lowest;
    Underpainting under;
} RenderContext;

static void draw_ahead(void *context) {
    RenderContext *rendering = context;
    const Figure *figure = &rendering->figure;
    figure_make_background(figure, view_canvas(&figure->page.view, figure->page.zoom.first),
                           &rendering->lowest);
    bool has_png = false;
    for (guint i = 0; i < rendering->pictures.count; i++)
        has_png |= rendering->pictures.pictures[i].format == FORMAT_PNG;
    if (has_png && scene_is_whole(&rendering->lowest))
        png_underpaint(&rendering->under, &rendering->lowest);
}

static bool start_drawing_ahead(RenderContext *rendering, Error *error) {
    Figure *figure = &rendering->figure;
    if (!figure_load_background(figure, rendering->reporter, error))
        return false;
    rendering->helper = (Helper){.run = draw_ahead, .context = rendering};
    rendering->under.dpi = figure->settings.options->dpi;
    if (figure->settings.threads > 1 && !figure->settings.has_atlas &&
        panel_basemap(&figure->background, 0))
        helper_start(&rendering->helper);
    return true;
}

/* Returns whether it had begun. */
static bool stop_drawing_ahead(RenderContext *rendering) {
    bool was_running = rendering->helper.is_running;
    rendering->under.stop = true;
    helper_join(&rendering->helper);
    return was_running;
}

static bool draw_page(void *pictures, const Page *page, Error *error) {
    return pictures_draw(pictures, page, error);
}

static bool draw_level(void *context, const Level *level, Error *error) {
    RenderContext *rendering = context;
    Pictures *pictures = &rendering->pictures;
    bool is_ahead = stop_drawing_ahead(rendering);
    rendering->figure.lowest = is_ahead ? &rendering->lowest : NULL;
    pictures->under = is_ahead ? &rendering->under : NULL;
    pictures->view = level->view;
    return figure_compose_pages(&rendering->figure, level, draw_page, pictures, rendering->reporter,
                                error) &&
           (level->zoom < pictures->levels.last || pictures_finish(pictures, error));
}

bool render_levels(CommandRun *run, const GPtrArray *pngs, const GPtrArray *placements,
                   Error *error) {
    const Options *options = run->options;
    int doublings = options->centre.given || options->sheets ? 0 : options->zoom.last;
    Size largest = {ldexp(options->page.size.width, doublings),
                    ldexp(options->page.size.height, doublings)};
    RenderContext rendering = {.reporter = run->reporter};
    if (pngs)
        pictures_plan_pngs(&rendering.pictures, run, options->zoom, pngs);
    bool done =
        (pngs || pictures_plan(&rendering.pictures, run, options->zoom, error)) &&
        pictures_check_size(&rendering.pictures, largest, error) &&
        figure_lay_out(&rendering.figure, run, FOR_PAGES, error) &&
        start_drawing_ahead(&rendering, error) && figure_prepare(&rendering.figure, error) &&
        figure_place_levels(&rendering.figure, run, placements, draw_level, &rendering, error);
    stop_drawing_ahead(&rendering);
    pictures_free(&rendering.pictures);
    scene_free(&rendering.lowest);
    free(rendering.under.pixels);
    figure_free(&rendering.figure);
    return done;
}

bool run_render(CommandRun *run, Error *error) {
    if (!run->options->outputs->len)
        return fail_argument(error, "name an output with -o, such as -o map.pdf");
    g_autoptr(GPtrArray) placements = placements_targets(run->options);
    return world_file_check(run->options, error) && render_levels(run, NULL, placements, error);
}
