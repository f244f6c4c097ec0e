#include "figure/pages/pages.h"

#include "atlas/index_page.h"
#include "atlas/sheet_level.h"
#include "figure/pages/page_scene.h"

/* In ems of the labels. */
#define INDEX_TEXT_SIZE 0.85
#define LEAST_INDEX_MARGIN 1.5

typedef struct {
    const Figure *figure;
    Reporter *reporter;
    const Level *level;
    PageFn *use;
    void *context;
    unsigned done, total;
} PageRun;

/* Frees the page. */
static bool pass_on(PageRun *pages, Page *page, Error *error) {
    page->zoom = pages->level->zoom;
    bool used = pages->use(pages->context, page, error);
    page_free(page);
    if (pages->total > 1)
        report_progress(pages->reporter, "drawing", ++pages->done, pages->total);
    return used;
}

static bool compose_whole_level(PageRun *pages, Error *error) {
    const Level *level = pages->level;
    Page page = {.kind = PAGE_LEVEL, .canvas = level->canvas};
    const Furniture *furniture = &pages->figure->page.furniture[level->zoom];
    figure_start_scene(pages->figure, level->canvas, furniture, &page.scene);
    figure_finish_scene(pages->figure, level, furniture, &page.scene);
    return pass_on(pages, &page, error);
}

static bool compose_overview(PageRun *pages, Error *error) {
    Page page = {.kind = PAGE_OVERVIEW};
    Furniture furniture = {0};
    CanvasSpots spots = {0};
    bool done = overview_compose(pages->figure, pages->level, &furniture, &spots, &page, error) &&
                pass_on(pages, &page, error);
    page_free(&page);
    spots_free(&spots);
    furniture_free(&furniture);
    return done;
}

static Point on_whole(const PageRun *pages, const Label *label, unsigned sheet) {
    Point shift = atlas_shift(&pages->figure->plan.atlas, sheet);
    return label->of_shape ? (Point){label->at.x - shift.x, label->at.y - shift.y}
                           : level_point(pages->level, label->point);
}

/* The most important whose point is in the sheet's core, or NULL. */
static const char *chief_name(const PageRun *pages, const Level *level, unsigned sheet) {
    for (const Label *label = level->labels; label < level->labels + level->label_count; label++)
        if (!label->is_extra &&
            atlas_locate(&pages->figure->plan.atlas, on_whole(pages, label, sheet), NULL).sheet ==
                sheet)
            return selection_name(&pages->figure->selection, label->point);
    return NULL;
}

/* `level` is as the sheet shows it. */
static bool compose_sheet(PageRun *pages, const Level *level, unsigned sheet, Error *error) {
    const Figure *figure = pages->figure;
    Page page = {.kind = PAGE_SHEET,
                 .number = sheet,
                 .contents = chief_name(pages, level, sheet),
                 .is_sample = sheet == figure->plan.atlas.fullest,
                 .canvas = level->canvas};
    const Furniture *furniture = figure->plan.atlas.is_cut ? &figure->plan.furniture[sheet - 1]
                                                           : &figure->page.furniture[level->zoom];
    figure_start_scene(figure, level->canvas, furniture, &page.scene);
    scene_add_squares(&page.scene, &figure->plan.grid, sheet);
    figure_finish_scene(figure, level, furniture, &page.scene);
    scene_add_border(&page.scene, &figure->plan.grid, sheet);
    return pass_on(pages, &page, error);
}

static bool compose_sheets(PageRun *pages, Error *error) {
    const Atlas *atlas = &pages->figure->plan.atlas;
    if (!atlas->is_cut)
        return compose_sheet(pages, pages->level, 1, error);
    SheetCutter cutter;
    bool done = (sheet_cutter_init(&cutter, atlas, pages->level) || fail_memory(error)) &&
                compose_overview(pages, error);
    for (unsigned sheet = 1; done && sheet <= atlas->count; sheet++) {
        Level level;
        done = (sheet_cutter_cut(&cutter, sheet, &level) || fail_memory(error)) &&
               compose_sheet(pages, &level, sheet, error);
    }
    sheet_cutter_free(&cutter);
    return done;
}

static bool compose_index_page(PageRun *pages, const IndexLayout *layout, unsigned number,
                               Error *error) {
    const Figure *figure = pages->figure;
    g_autofree char *range = index_page_range(layout, number);
    Page page = {.kind = PAGE_INDEX,
                 .number = number,
                 .contents = range,
                 .is_sample = number == 1,
                 .scene = {.page = figure->page.view.page,
                           .background = figure->features.style->background}};
    scene_add_index_page(&page.scene, layout, figure->features.style, number);
    return pass_on(pages, &page, error);
}

static bool lay_out_index(const Figure *figure, const Level *level, Index *index,
                          IndexLayout *layout, Error *error) {
    double margin = greater(printed_margin(&figure->page.view, &figure->settings),
                            LEAST_INDEX_MARGIN * figure->features.style->font_size);
    *layout = (IndexLayout){.atlas = &figure->plan.atlas,
                            .index = index,
                            .typesetter = figure_typesetter(figure),
                            .room = rect_grown(rect_of_size(figure->page.view.page), -margin),
                            .size = INDEX_TEXT_SIZE * figure->features.style->font_size};
    return (index_init(index, &figure->plan.atlas, level, &figure->selection.names,
                       figure->plan.collator) ||
            fail_memory(error)) &&
           index_lay_out(layout, error);
}

bool figure_compose_pages(const Figure *figure, const Level *level, PageFn *use, void *context,
                          Reporter *reporter, Error *error) {
    const Options *options = figure->settings.options;
    PageRun pages = {
        .figure = figure, .reporter = reporter, .level = level, .use = use, .context = context};
    if (!figure->settings.has_atlas)
        return compose_whole_level(&pages, error);
    Index index = {0};
    IndexLayout layout = {0};
    bool done = !options->index || lay_out_index(figure, level, &index, &layout, error);
    pages.total = figure->plan.atlas.is_cut + figure->plan.atlas.count + layout.page_count;
    done = done && compose_sheets(&pages, error);
    for (unsigned number = 1; done && number <= layout.page_count; number++)
        done = compose_index_page(&pages, &layout, number, error);
    index_layout_free(&layout);
    index_free(&index);
    return done;
}
