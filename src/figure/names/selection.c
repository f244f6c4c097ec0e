#include "figure/names/selection.h"

#include <stdlib.h>

#include "figure/names/group_names.h"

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
    bool *nameless = selection->nameless = malloc(layer->points.count * sizeof *nameless);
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

bool selection_make(Selection *selection, const Settings *settings, const DataLayers *layers,
                    const PageLayout *page) {
    const DataLayer *layer = layers->list;
    *selection = (Selection){.layer = layer,
                             .names = layer->points.labels,
                             .style = layer->style,
                             .dots = {.view = &page->view,
                                      .style = &selection->style,
                                      .min_levels = layer->min_levels,
                                      .zoom = page->zoom,
                                      .tiles = settings->purpose == FOR_TILES,
                                      .wraps = layers->wraps,
                                      .choice = settings->dots}};
    return (!settings->style.names_groups || choose_group_names(selection, &page->view)) &&
           list_nameless(selection) &&
           (settings->options->repeat_distance == 0 || number_repeats(selection)) &&
           (!settings->style.by_neighbourhood ||
            style_find_hierarchy(&selection->style, &page->view, page->zoom.last)) &&
           dots_plan(&selection->dots);
}

void selection_free(Selection *selection) {
    dots_free(&selection->dots);
    hierarchy_free(&selection->style.hierarchy);
    free(selection->repeats);
    free(selection->centred);
    free(selection->nameless);
    buffer_free(&selection->group_starts);
}
