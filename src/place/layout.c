#include "place/layout.h"

#include <string.h>

#include "place/rounds.h"
#include "place/rules.h"

static bool allocate_for_footprints(Layout *layout, size_t labels, size_t points) {
    const Problem *problem = layout->problem;
    layout->footprints = malloc(labels * sizeof *layout->footprints);
    if (problem->fit == FIT_SNUG) {
        layout->measured = malloc(points);
        layout->form_sizes = malloc(points * FORMS * sizeof *layout->form_sizes);
    }
    return coverage_init(&layout->coverage, problem->count, layout_page(layout)->usual_label) &&
           layout->footprints &&
           ((layout->measured && layout->form_sizes) || problem->fit != FIT_SNUG);
}

static bool allocate_for_one_view(Layout *layout, size_t points) {
    const Problem *problem = layout->problem;
    bool selective = problem->most_labels || problem->names;
    layout->saved = malloc(points * sizeof *layout->saved);
    layout->queue = malloc(points * sizeof *layout->queue);
    layout->excluded = selective ? malloc(points) : NULL;
    layout->graph = problem->leaders ? conflict_graph_new(problem->count) : NULL;
    layout->stacked = problem->side ? malloc(FEW_NAMES * sizeof *layout->stacked) : NULL;
    return (layout->stacked || !problem->side) && layout->saved && layout->queue &&
           (layout->excluded || !selective) && (layout->graph || !problem->leaders) &&
           trellis_init(&layout->trellis, problem, layout_page(layout)->usual_label);
}

static bool allocate(Layout *layout, uint32_t most_labels) {
    const Problem *problem = layout->problem;
    size_t labels = (size_t)most_labels + 1, points = (size_t)problem->count + 1;
    layout->labels = malloc(labels * sizeof *layout->labels);
    layout->label_of = calloc(points, sizeof *layout->label_of);
    layout->may_doubt = malloc(points);
    layout->may_cover = malloc(points);
    layout->due_levels = problem->holds_loosely ? malloc(points) : NULL;
    if (!layout->labels || !layout->label_of || !layout->may_doubt || !layout->may_cover ||
        (problem->holds_loosely && !layout->due_levels))
        return false;
    layout->labels[NO_LABEL] = (LayoutLabel){0};
    for (LayoutLevel *level = layout->levels; level < layout->levels + layout->level_count; level++)
        if (!occupancy_init(&level->index, most_labels, level->page.usual_label) ||
            !obstacles_init(&level->obstacles, problem, level->page.usual_label,
                            problem->avoid_points || problem->isolation.selects ||
                                (layout->level_count == 1 && !layout->boxes_only)))
            return false;
    if (layout->level_count > 1)
        layout->places = malloc(labels * sizeof *layout->places);
    return (layout->boxes_only || allocate_for_footprints(layout, labels, points)) &&
           (layout->level_count > 1 ? layout->places != NULL
                                    : allocate_for_one_view(layout, points));
}

Layout *layout_new(const Problem *problem, int level_count, uint32_t most_labels) {
    Layout *layout = calloc(1, sizeof *layout + (size_t)level_count * sizeof(LayoutLevel));
    if (!layout)
        return NULL;
    layout->problem = problem;
    layout->level_count = level_count;
    layout->boxes_only =
        level_count == 1 && problem->fit != FIT_SNUG && problem->positions == POSITIONS_CORNERS &&
        !problem->clarity && !problem->radii && !problem->leaders && !problem->avoid_points &&
        !problem->has_pins && !problem->spacing && !problem->shapes && !problem->side;
    FixedPage page = page_for(problem);
    for (int level = 0; level < level_count; level++)
        layout->levels[level].page = page;
    if (allocate(layout, most_labels))
        return layout;
    layout_free(layout);
    return NULL;
}

void layout_free(Layout *layout) {
    if (!layout)
        return;
    for (int level = 0; level < layout->level_count; level++) {
        occupancy_free(&layout->levels[level].index);
        obstacles_free(&layout->levels[level].obstacles);
    }
    trellis_free(&layout->trellis);
    coverage_free(&layout->coverage);
    conflict_graph_free(layout->graph);
    void *arrays[] = {layout->labels,     layout->footprints,
                      layout->places,     layout->label_of,
                      layout->may_doubt,  layout->may_cover,
                      layout->due_levels, layout->stacked,
                      layout->excluded,   layout->measured,
                      layout->form_sizes, layout->saved,
                      layout->queue,      layout};
    for (size_t i = 0; i < sizeof arrays / sizeof *arrays; i++)
        free(arrays[i]);
}

bool layout_start(Layout *layout, const Viewport *viewports, const Ranking *ranking,
                  uint32_t forced_count) {
    const Problem *problem = layout->problem;
    RankLimits limits = rank_limits(problem, ranking, forced_count, viewports[0].crowding.share);
    layout->ranking = ranking;
    layout->forced_count = forced_count;
    layout->leader_ranks = limits.leaders;
    for (int i = 0; i < layout->level_count; i++) {
        LayoutLevel *level = &layout->levels[i];
        page_set_viewport(&level->page, &viewports[i]);
        page_set_ranking(&level->page, ranking);
        level->page.excluded =
            layout->excluded ? layout->excluded : (const uint8_t *)problem->nameless;
        if (!obstacles_prepare(&level->obstacles, &level->page, &viewports[i], limits.markers))
            return false;
    }
    return true;
}

uint32_t layout_label_at(const Layout *layout, uint32_t point, int level) {
    uint32_t id = layout->label_of[point];
    while (id && layout->labels[id].last < level)
        id = layout->labels[id].deeper;
    return id && layout->labels[id].first <= level ? id : NO_LABEL;
}

/* Returns its bounds. */
static FixedBox store_footprint(Layout *layout, uint32_t id) {
    const LayoutLabel *label = &layout->labels[id];
    layout->footprints[id] = label_footprint(layout, label, label->first);
    if (layout->places)
        layout->places[id] = label_place(layout, label);
    return footprint_bounds(&layout->levels[label->first].page, &layout->footprints[id]);
}

uint32_t layout_add(Layout *layout, const LayoutLabel *label) {
    uint32_t id = layout->first_free ? layout->first_free : ++layout->used;
    LayoutLabel *added = &layout->labels[id];
    if (layout->first_free)
        layout->first_free = added->deeper;
    *added = *label;
    uint32_t *link = &layout->label_of[added->point];
    while (*link && layout->labels[*link].first < added->first)
        link = &layout->labels[*link].deeper;
    added->deeper = *link;
    *link = id;
    layout->placed++;
    layout->extras += is_extra(layout->problem, added->point);

    LayoutLevel *level = &layout->levels[added->first];
    FixedBox bounds = layout->boxes_only ? label_box(layout, added) : store_footprint(layout, id);
    added->entry = occupancy_add(&level->index, id, bounds);
    level->overhang = greater_fixed(level->overhang, page_overhang(&level->page, bounds));
    if (layout->is_recording)
        layout->journal[layout->change_count++].added = id;
    return id;
}

void layout_remove(Layout *layout, uint32_t id) {
    LayoutLabel *label = &layout->labels[id];
    if (layout->is_recording) {
        layout->journal[layout->change_count].added = NO_LABEL;
        layout->journal[layout->change_count++].removed = *label;
    }
    occupancy_remove(&layout->levels[label->first].index, label->entry);
    uint32_t *link = &layout->label_of[label->point];
    while (*link != id)
        link = &layout->labels[*link].deeper;
    *link = label->deeper;
    label->candidate = TMAP_UNPLACED;
    label->deeper = layout->first_free;
    layout->first_free = id;
    layout->placed--;
    layout->extras -= is_extra(layout->problem, label->point);
}

void layout_trim(Layout *layout, uint32_t id, LevelSpan span) {
    LayoutLabel label = layout->labels[id];
    layout_remove(layout, id);
    span = (LevelSpan){span.first > label.first ? span.first : label.first,
                       span.last < label.last ? span.last : label.last};
    if (span.first > span.last)
        return;
    label.first = (uint8_t)span.first;
    label.last = (uint8_t)span.last;
    layout_add(layout, &label);
}

void layout_clear(Layout *layout) {
    for (uint32_t id = 1; id <= layout->used; id++)
        layout->label_of[layout->labels[id].point] = NO_LABEL;
    layout->placed = layout->extras = layout->used = layout->first_free = 0;
    for (LayoutLevel *level = layout->levels; level < layout->levels + layout->level_count;
         level++) {
        level->overhang = 0;
        occupancy_clear(&level->index, level->page.frame);
    }
}

void layout_reset(Layout *layout) {
    layout_clear(layout);
    memset(layout->may_doubt, 0, layout->problem->count);
    /* Over levels, no round follows for the names that this would keep out. */
    memset(layout->may_cover, layout->level_count > 1, layout->problem->count);
    layout->doubt_ranks = 0;
    for (int level = 0; level < layout->level_count; level++)
        layout->levels[level].page.measured = NULL;
}

unsigned layout_checkpoint(Layout *layout) {
    layout->is_recording = true;
    return layout->change_count;
}

/* Numbers are reused last in, first out, so undoing in reverse gives each label its own again. */
void layout_rollback(Layout *layout, unsigned checkpoint) {
    layout->is_recording = false;
    while (layout->change_count > checkpoint) {
        unsigned change = --layout->change_count;
        if (layout->journal[change].added)
            layout_remove(layout, layout->journal[change].added);
        else
            layout_add(layout, &layout->journal[change].removed);
    }
    layout->is_recording = true;
}

void layout_commit(Layout *layout) {
    layout->is_recording = false;
    layout->change_count = 0;
}

void layout_use_text_sizes(Layout *layout) {
    if (!layout->measured)
        return;
    memset(layout->measured, 0, layout->problem->count);
    for (int level = 0; level < layout->level_count; level++) {
        layout->levels[level].page.measured = layout->measured;
        layout->levels[level].page.form_sizes = layout->form_sizes;
    }
}

bool layout_is_measured(const Layout *layout, const LayoutLabel *label) {
    return !layout_page(layout)->measured || is_shape(layout->problem, label->point) ||
           layout->measured[label->point] >> candidate_form(label->candidate) & 1;
}

bool layout_measure(Layout *layout, const LayoutLabel *label) {
    if (layout_is_measured(layout, label))
        return false;
    const Measurer *measurer = &layout->problem->measurer;
    Form form = candidate_form(label->candidate);
    BoxSize size = measurer->size(measurer->context, label->point, form);
    if (form == FORM_WRAPPED && size.width) {
        int32_t padding = 2 * layout->problem->padding.width;
        BoxSize whole = layout->measured[label->point] & 1 << FORM_WHOLE
                            ? layout->form_sizes[form_slot(label->point, FORM_WHOLE)]
                            : measurer->size(measurer->context, label->point, FORM_WHOLE);
        size.width =
            size.width - padding < WRAPPED_SHARE * (whole.width - padding) ? size.width : 0;
    }
    layout->form_sizes[form_slot(label->point, form)] = size;
    layout->measured[label->point] |= (uint8_t)(1U << form);
    return true;
}

bool layout_offers_form(const Layout *layout, const LayoutLabel *label) {
    const FixedPage *page = layout_page(layout);
    const Problem *problem = layout->problem;
    Form form = candidate_form(label->candidate);
    if (is_shape(problem, label->point))
        return page_spots(&layout->levels[label->first].page, label->point)->counts[form] > 0;
    if (form == FORM_WHOLE || !page->measured)
        return form == FORM_WHOLE;
    if (layout_is_measured(layout, label))
        return page_form_size(page, label->point, form).width > 0;
    if (form == FORM_CUT)
        return has_short_name(problem, label->point);
    return problem->wrap_above &&
           page_form_size(page, label->point, FORM_WHOLE).width > problem->wrap_above;
}
