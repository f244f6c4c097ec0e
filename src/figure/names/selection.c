#include "figure/names/selection.h"

#include <stdlib.h>

#include "base/workers.h"
#include "figure/names/group_names.h"
#include "place/isolation.h"

static bool choose_group_names(Selection *selection, const View *view) {
    const DataLayer *layer = selection->features->layers->list;
    Buffer *starts = &selection->group_starts;
    buffer_append(starts, selection->names.starts.bytes, selection->names.starts.size);
    selection->names.starts = *starts;
    if (!layer->series.next)
        selection->centred = calloc(selection->features->count, sizeof *selection->centred);
    return !starts->failed && (layer->series.next || selection->centred) &&
           name_groups(layer, view, buffer_items(starts, uint32_t), selection->centred);
}

static bool list_nameless(Selection *selection) {
    const Features *features = selection->features;
    bool *nameless = selection->nameless = malloc(features->count * sizeof *nameless),
         *unselected = selection->unselected = calloc(features->count, sizeof *unselected);
    for (uint32_t point = 0; nameless && unselected && point < features->count; point++) {
        nameless[point] = (features->unchosen && features->unchosen[point]) ||
                          feature_is_joined(features, point) ||
                          !selection_has_name(selection, point);
        unselected[point] = nameless[point] || feature_shape(features, point);
    }
    return nameless && unselected;
}

static bool number_repeats(Selection *selection) {
    uint32_t count = selection->features->count;
    uint32_t *numbers = selection->repeats = malloc(count * sizeof *numbers);
    /* From each name to the entry of the first point that has it. */
    g_autoptr(GHashTable) firsts = g_hash_table_new(g_str_hash, g_str_equal);
    for (uint32_t point = 0; numbers && point < count; point++) {
        numbers[point] = UNIQUE_NAME;
        if (!*selection_name(selection, point) || selection->unselected[point])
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
    if (selection->features->layers->list->unchosen || settings->style.names_groups)
        return DENSITY_FULL;
    if (settings->options->density != NOT_CHOSEN)
        return (Density)settings->options->density;
    return view->kind == VIEW_MAP && !settings->style.fixed_boxes ? DENSITY_NORMAL : DENSITY_FULL;
}

static bool thin_names(Selection *selection, const Settings *settings, const PageLayout *page) {
    const Features *features = selection->features;
    const View *view = &page->view;
    int clarity = settings->options->clarity;
    bool minds_clarity =
        clarity == NOT_CHOSEN ? !settings->style.fixed_boxes : clarity == CLARITY_STRICT;
    Crowd crowd = {.count = features->count,
                   .x = features->x,
                   .y = features->y,
                   .importance = features_importance(features),
                   .nameless = selection->unselected,
                   .promoted = &features->ranking,
                   .forced_count = features->forced_count,
                   .min_levels = features->min_levels,
                   .kinds = features->kinds,
                   .is_spared = features->is_spared,
                   .em = features->style->font_size,
                   .dot_radius = minds_clarity ? features->style->dot_radius : 0,
                   .density = chosen_density(selection, settings, view)};
    Viewport viewports[DEEPEST_ZOOM + 1] = {0};
    ZoomRange zoom = page->zoom;
    for (int level = zoom.first; level <= zoom.last; level++) {
        Canvas canvas = view_canvas(view, level);
        viewports[level] = (Viewport){.level = level,
                                      .zoom = canvas.zoom,
                                      .frame = canvas.frame,
                                      .wraps = features->layers->wraps};
    }
    bool keeps_papers_rules = settings->style.fixed_boxes && clarity <= CLARITY_NONE;
    if (((view->kind == VIEW_MAP && !keeps_papers_rules) || crowd.density != DENSITY_FULL) &&
        !isolate(&selection->isolation, &crowd, &viewports[zoom.first], zoom.last - zoom.first + 1))
        return false;
    for (int level = zoom.first; level <= zoom.last; level++)
        selection->crowding[level] = viewports[level].crowding;
    return true;
}

typedef struct {
    Selection *selection;
    const Settings *settings;
    const PageLayout *page;
} Thinner;

static bool thin_names_or_dots(void *context, size_t index, unsigned worker G_GNUC_UNUSED,
                               Error *error) {
    const Thinner *thinner = context;
    return (index ? dots_plan(&thinner->selection->dots)
                  : thin_names(thinner->selection, thinner->settings, thinner->page)) ||
           fail_memory(error);
}

bool selection_make(Selection *selection, const Settings *settings, const Features *features,
                    const PageLayout *page) {
    *selection = (Selection){.features = features,
                             .names = features->names,
                             .dots = {.view = &page->all,
                                      .features = features,
                                      .zoom = page->zoom,
                                      .tiles = settings->purpose == FOR_TILES,
                                      .choice = settings->dots}};
    Error ignored;
    if ((settings->style.names_groups && !choose_group_names(selection, &page->all)) ||
        !list_nameless(selection) ||
        (settings->options->repeat_distance > 0 && !number_repeats(selection)) ||
        !workers_run(page->zoom.last ? settings->threads : 1, 2, thin_names_or_dots,
                     &(Thinner){selection, settings, page}, &ignored))
        return false;
    const uint8_t *levels = selection->isolation.levels;
    for (uint32_t point = 0; levels && point < features->count; point++)
        selection->unselected[point] |= levels[point] > page->zoom.last;
    return true;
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
