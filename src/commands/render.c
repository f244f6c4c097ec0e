/* trellismap render */
#include "commands/commands.h"

#include "commands/pictures.h"
#include "commands/targets.h"
#include "commands/world_file.h"
#include "figure/pages/pages.h"

typedef struct {
    Figure figure;
    Pictures pictures;
    Reporter *reporter;
} RenderContext;

static bool draw_page(void *pictures, const Page *page, Error *error) {
    return pictures_draw(pictures, page, error);
}

static bool draw_level(void *context, const Level *level, Error *error) {
    RenderContext *rendering = context;
    Pictures *pictures = &rendering->pictures;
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
        figure_prepare(&rendering.figure, run->reporter, error) &&
        figure_place_levels(&rendering.figure, run, placements, draw_level, &rendering, error);
    pictures_free(&rendering.pictures);
    figure_free(&rendering.figure);
    return done;
}

bool run_render(CommandRun *run, Error *error) {
    if (!run->options->outputs->len)
        return fail_argument(error, "name an output with -o, such as -o map.pdf");
    g_autoptr(GPtrArray) placements = placements_targets(run->options);
    return world_file_check(run->options, error) && render_levels(run, NULL, placements, error);
}
