#include "figure/layout/atlas_plan.h"

/* Whether the point has a dot, or may get a label. */
static bool may_be_drawn(const Selection *selection, uint32_t point, int zoom) {
    const uint8_t *min_levels = selection->features->min_levels,
                  *dot_levels = selection->dots.levels;
    return (!min_levels || min_levels[point] <= zoom) &&
           (!dot_levels || dot_levels[point] <= zoom || !selection->nameless[point]);
}

/* The points and shapes of all but the base map. */
static void list_drawn(Buffer *drawn, const PageLayout *page, const Selection *selection,
                       const Basemap *basemap) {
    const DataLayers *layers = selection->features->layers;
    for (const DataLayer *layer = layers->list;
         layer < layers->list + layers->count && layer->role != BASEMAP_LAYER; layer++)
        for (uint32_t point = layer->style.first; point < layer->style.end; point++)
            if (may_be_drawn(selection, point, page->zoom.last))
                buffer_append(drawn, &(Point){page->all.x[point], page->all.y[point]},
                              sizeof(Point));
    for (unsigned i = 0; basemap && i < basemap->count; i++) {
        const Buffer *vertices = &basemap->layers[i].outlines.vertices;
        for (size_t k = 0;
             !basemap->layers[i].source.is_basemap && k < buffer_count(vertices, Vertex); k++)
            buffer_push(drawn, buffer_items(vertices, Vertex)[k].at);
    }
}

static bool cut_into_sheets(Atlas *atlas, const PageLayout *page, const Selection *selection,
                            const Basemap *basemap, Error *error) {
    const DataLayer *layer = page->layer;
    Buffer drawn = {0};
    list_drawn(&drawn, page, selection, basemap);
    AtlasRequest request = {
        .view = &page->all,
        .ranking = &layer->ranking,
        .zoom = page->zoom.last,
        .core = rect_inset(rect_of_size(page->view.page), page->caption_sizes.all_insets),
        .overlap = sheet_overlap(&layer->style),
        .em = layer->style.font_size,
        .drawn = &drawn};
    bool cut = (!drawn.failed || fail_memory(error)) && atlas_init(atlas, &request, error);
    buffer_free(&drawn);
    return cut;
}

/* Each sheet places the captions of lines and the labels of a globe's graticule for itself. */
static bool furnish_sheets(AtlasPlan *plan, const PageLayout *page, bool are_drawn) {
    plan->furniture = g_new0(Furniture, plan->atlas.count);
    for (unsigned sheet = 1; sheet <= plan->atlas.count; sheet++) {
        Furniture *furniture = &plan->furniture[sheet - 1];
        if (!page_furnish(page, atlas_canvas(&plan->atlas, sheet), grid_border(plan->grid.style),
                          are_drawn, furniture))
            return false;
        furniture_list_texts(furniture, atlas_shift(&plan->atlas, sheet), &plan->obstacles);
    }
    return true;
}

bool atlas_plan(AtlasPlan *plan, const Settings *settings, const PageLayout *page,
                const Selection *selection, const Basemap *basemap, Error *error) {
    const Options *options = settings->options;
    const Style *style = &page->layer->style;
    bool draws = settings->purpose == FOR_PAGES;
    if (options->index && draws && !(plan->collator = collator_new(options->language, error)))
        return false;
    if (!options->sheets)
        atlas_init_uncut(&plan->atlas, &page->all, page->zoom.last, style->font_size);
    else if (!cut_into_sheets(&plan->atlas, page, selection, basemap, error))
        return false;
    plan->grid = (Grid){&plan->atlas,
                        style,
                        page->captions.typesetter,
                        {.left = page->axis_room.left, .bottom = page->axis_room.bottom}};
    if (page->view.kind == VIEW_PAGE && !options->sheets)
        grid_move_inside(&plan->grid, &plan->obstacles);
    atlas_list_obstacles(&plan->atlas, &plan->obstacles);
    return ((!options->sheets || furnish_sheets(plan, page, draws)) && !plan->obstacles.failed) ||
           fail_memory(error);
}

void atlas_plan_free(AtlasPlan *plan) {
    for (unsigned i = 0; plan->furniture && i < plan->atlas.count; i++)
        furniture_free(&plan->furniture[i]);
    g_free(plan->furniture);
    buffer_free(&plan->obstacles);
    collator_free(plan->collator);
    atlas_free(&plan->atlas);
}
