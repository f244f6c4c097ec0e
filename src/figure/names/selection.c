#include "figure/names/selection.h"

#include <stdlib.h>

#include "figure/names/group_names.h"
#include "place/isolation.h"

static bool choose_group_names(Selection *selection, const View *view) {
    const DataLayer *layer = selection->layer;
    Buffer *starts = &selection->group_starts;
    buffer_append(starts, selection->names.starts.bytes, selection->names.starts.size);
    selection->names.starts = *starts;
    if (!layer->series.next)
        selection->centred = calloc(layer->points.count, sizeof *selection->centred);
    return !starts->failed && (layer->series.next || selection->centred) &&
           name_groups(layer, view, buffer_items(starts, uint32_t), selection->centred);
}

static bool list_nameless(Selection *selection) {
    const DataLayer *layer = selection->layer;
    bool *nameless = selection->nameless = calloc(layer->points.count, sizeof *nameless);
    for (uint32_t point = 0; nameless && point < layer->points.count; point++)
        nameless[point] =
            (layer->unchosen && layer->unchosen[point]) || !selection_has_name(selection, point);
    return nameless != NULL;
}

static bool number_repeats(Selection *selection) {
    const Points *points = &selection->layer->points;
    uint32_t *numbers = selection->repeats = malloc(points->count * sizeof *numbers);
    /* From each name to the entry of the first point that has it. */
    g_autoptr(GHashTable) firsts = g_hash_table_new(g_str_hash, g_str_equal);
    for (uint32_t point = 0; numbers && point < points->count; point++) {
        numbers[point] = UNIQUE_NAME;
        if (!points->headers[COLUMN_LABEL] || selection->nameless[point])
            continue;
        char *name =
            selection->names.text.bytes + buffer_items(&selection->names.starts, uint32_t)[point];
        uint32_t *first = g_hash_table_lookup(firsts, name);
        if (first)
            numbers[point] = *first = (uint32_t)(first - numbers);
        else
            g_hash_table_insert(firsts, name, &numbers[point]);
    }
    return numbers != NULL;
}

/* Names that the user asked for are all tried, and so are all under the paper's rules. */
static Density chosen_density(const Selection *selection, const Settings *settings,
                              const View *view) {
    if (selection->layer->unchosen || settings->style.names_groups)
        return DENSITY_FULL;
    if (settings->options->density != NOT_CHOSEN)
        return (Density)settings->options->density;
    return view->kind == VIEW_MAP && !settings->style.fixed_boxes ? DENSITY_NORMAL : DENSITY_FULL;
}

static bool thin_names(Selection *selection, const Settings *settings, const DataLayers *layers,
                       const PageLayout *page) {
    const DataLayer *layer = selection->layer;
    const View *view = &page->view;
    int clarity = settings->options->clarity;
    bool minds_clarity =
        clarity == NOT_CHOSEN ? !settings->style.fixed_boxes : clarity == CLARITY_STRICT;
    Crowd crowd = {.count = view->count,
                   .x = view->x,
                   .y = view->y,
                   .importance = layer_importance(layer),
                   .nameless = selection->nameless,
                   .promoted = &layer->ranking,
                   .forced_count = layer->forced_count,
                   .min_levels = layer->min_levels,
                   .em = layer->style.font_size,
                   .dot_radius = minds_clarity ? layer->style.dot_radius : 0,
                   .density = chosen_density(selection, settings, view)};
    Viewport viewports[DEEPEST_ZOOM + 1] = {0};
    ZoomRange zoom = page->zoom;
    for (int level = zoom.first; level <= zoom.last; level++) {
        Canvas canvas = view_canvas(view, level);
        viewports[level] = (Viewport){
            .level = level, .zoom = canvas.zoom, .frame = canvas.frame, .wraps = layers->wraps};
    }
    bool keeps_papers_rules = settings->style.fixed_boxes && clarity <= CLARITY_NONE;
    if (((view->kind == VIEW_MAP && !keeps_papers_rules) || crowd.density != DENSITY_FULL) &&
        !isolate(&selection->isolation, &crowd, &viewports[zoom.first], zoom.last - zoom.first + 1))
        return false;
    for (int level = zoom.first; level <= zoom.last; level++)
        selection->crowding[level] = viewports[level].crowding;
    return true;
}

static bool list_unselected(Selection *selection, int last_level) {
    uint32_t count = selection->layer->points.count;
    const uint8_t *levels = selection->isolation.levels;
    bool *unselected = selection->unselected = malloc(count * sizeof *unselected);
    for (uint32_t point = 0; unselected && point < count; point++)
        unselected[point] = selection->nameless[point] || (levels && levels[point] > last_level);
    return unselected != NULL;
}

bool selection_make(Selection *selection, const Settings *settings, const DataLayers *layers,
                    const PageLayout *page) {
    const DataLayer *layer = layers->list;
    *selection = (Selection){.layer = layer,
                             .names = layer->points.labels,
                             .dots = {.view = &page->view,
                                      .style = &layer->style,
                                      .min_levels = layer->min_levels,
                                      .zoom = page->zoom,
                                      .tiles = settings->purpose == FOR_TILES,
                                      .wraps = layers->wraps,
                                      .choice = settings->dots}};
    return (!settings->style.names_groups || choose_group_names(selection, &page->view)) &&
           list_nameless(selection) &&
           (settings->options->repeat_distance == 0 || number_repeats(selection)) &&
           thin_names(selection, settings, layers, page) &&
           list_unselected(selection, page->zoom.last) && dots_plan(&selection->dots);
}

void selection_free(Selection *selection) {
    dots_free(&selection->dots);
    isolation_free(&selection->isolation);
    free(selection->unselected);
    free(selection->repeats);
    free(selection->centred);
    free(selection->nameless);
    buffer_free(&selection->group_starts);
}
