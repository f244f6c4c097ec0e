#include "figure/names/features.h"

#include <stdlib.h>

/* Layers interleave by these classes, and within one by their own ranks. A point's is twice its
 * tier. */
enum {
    AREA_CLASS = 2 * TIER_HIGH + 1,
    LINE_CLASS = 2 * TIER_MIDDLE + 1,
    REPEAT_CLASS = 2 * TIER_LOW + 1
};

/* The world's countries and seas give way to the points of the upper two classes, and to so many of
 * the next. Its other names give way to all but the lowest class, and to the first FEW_NAMES in any
 * case. */
enum { POINTS_BEFORE_COUNTRIES = 100 };

static double priority_of(unsigned class, double rank) {
    return -(ldexp(class, 32) + rank);
}

static double priority_of_row(const DataLayer *layer, uint32_t point) {
    FeatureKind kind = layer_kind_of(layer, point);
    Tier tier = tier_of(&layer->style.classes, point);
    if (!layer->view->in_frame[point])
        return NAN;
    /* With no priorities to go by, an added layer follows as many of the input as it has itself. */
    if (kind == FEATURE_POINT && layer->role != INPUT_LAYER && !layer->unchosen &&
        !layer->points.numbers[COLUMN_PRIORITY] && !layer->points.numbers[COLUMN_SIZE])
        return priority_of(2 * TIER_MIDDLE,
                           MIN(layer->view->count_in_frame, POINTS_BEFORE_COUNTRIES - 2) +
                               ldexp(layer_importance(layer)->tied_rank[point], -20));
    /* Names that the user chose are all important. */
    if (layer->unchosen)
        tier = layer->unchosen[point] ? TIER_LOW : MIN(tier, TIER_HIGH);
    return priority_of(kind == FEATURE_AREA   ? AREA_CLASS
                       : kind == FEATURE_LINE ? LINE_CLASS
                                              : 2 * tier,
                       layer_importance(layer)->tied_rank[point]);
}

/* Of one kind, the larger come first. */
static double priority_of_extra(const NamedShape *shape) {
    WorldPart part = shape->world.part;
    double order = (part == WORLD_COUNTRIES || part == WORLD_LAKES ? 0
                    : part == WORLD_RIVERS                         ? 0.6
                                                                   : 0.3) +
                   0.3 / (1 + log1p(shape->world.size));
    if (shape->source != shape->point)
        return priority_of(REPEAT_CLASS, shape->point);
    return part == WORLD_COUNTRIES || part == WORLD_SEAS
               ? priority_of(2 * TIER_MIDDLE, POINTS_BEFORE_COUNTRIES - 1 + order)
               : priority_of(2 * TIER_LOW, FEW_NAMES - 1 + order);
}

static bool is_forced(const void *context, uint32_t point) {
    const Features *features = context;
    if (feature_is_extra(features, point) || feature_is_joined(features, point))
        return false;
    const DataLayer *layer = layer_of(features->layers, &point);
    return layer->ranking.tied_rank[point] < layer->forced_count;
}

static bool rank_all(Features *features) {
    const DataLayers *layers = features->layers;
    double *priorities = malloc(features->count * sizeof *priorities);
    if (!priorities)
        return false;
    bool any_forced = false;
    for (const DataLayer *layer = layers->list; layer < layers->list + layers->count; layer++) {
        any_forced |= layer->forced_count > 0;
        for (uint32_t point = 0; point < layer->points.count; point++)
            priorities[layer->style.first + point] = priority_of_row(layer, point);
    }
    for (uint32_t point = features->count - features->extra_count; point < features->count; point++)
        priorities[point] = priority_of_extra(feature_shape(features, point));
    bool ranked = ranking_init(any_forced ? &features->unforced : &features->ranking, priorities,
                               features->count);
    free(priorities);
    return ranked && (!any_forced || ranking_promote(&features->ranking, &features->unforced,
                                                     is_forced, features, &features->forced_count));
}

static bool gather_names(Features *features, const Settings *settings,
                         const Background *background) {
    Strings *names = &features->names;
    const DataLayers *layers = features->layers;
    for (const DataLayer *layer = layers->list; layer < layers->list + layers->count; layer++) {
        for (uint32_t point = 0; point < layer->points.count; point++) {
            const char *name = strings_at(&layer->points.labels, point);
            strings_add(names, name, strlen(name));
        }
    }
    for (uint32_t point = features->count - features->extra_count; point < features->count;
         point++) {
        const NamedShape *shape = feature_shape(features, point);
        g_autofree char *name = NULL, *short_name = NULL;
        if (shape->source == point)
            world_feature_name(&panel_basemap(background, 0)->world->file, shape->world.feature,
                               settings->options->language, &name, &short_name);
        strings_add(names, name ? name : "", name ? strlen(name) : 0);
    }
    return !strings_failed(names) && !strings_full(names);
}

/* With zeroes for the extras. NULL if memory is short. */
static void *extended(const Features *features, const void *items, size_t size) {
    char *copy = calloc(features->count, size);
    return copy ? memcpy(copy, items, (features->count - features->extra_count) * size) : NULL;
}

static bool gather_arrays(Features *features, const View *all) {
    const DataLayers *layers = features->layers;
    features->x = extended(features, all->x, sizeof *all->x);
    features->y = extended(features, all->y, sizeof *all->y);
    features->in_frame = extended(features, all->in_frame, sizeof *all->in_frame);
    for (const DataLayer *layer = layers->list; layer < layers->list + layers->count; layer++) {

        if (layer->unchosen && !features->unchosen &&
            !(features->unchosen = calloc(features->count, sizeof(bool))))
            return false;
        if (layer->min_levels && !features->min_levels &&
            !(features->min_levels = calloc(features->count, 1)))
            return false;
        if (layer->unchosen)
            memcpy(features->unchosen + layer->style.first, layer->unchosen,
                   layer->points.count * sizeof(bool));
        if (layer->min_levels)
            memcpy(features->min_levels + layer->style.first, layer->min_levels,
                   layer->points.count);
    }
    return features->x && features->y && features->in_frame;
}

/* The first points of an added layer are wanted for what they are, even beside a greater place.
 * Equals are spared together or not at all. */
static void spare_first_points(bool *is_spared, const DataLayer *layer) {
    const Ranking *ranking = layer_importance(layer);
    uint32_t end = ranking->count;
    for (uint32_t rank = 0, seen = 0; rank < end; rank++)
        if (layer->view->in_frame[ranking->order[rank]] && ++seen > POINTS_BEFORE_COUNTRIES)
            end = ranking->tied_rank[ranking->order[rank]];
    for (uint32_t rank = 0; rank < end; rank++)
        is_spared[ranking->order[rank]] = layer->view->in_frame[ranking->order[rank]];
}

static bool tell_layers_apart(Features *features) {
    const DataLayers *layers = features->layers;
    if (layers->count == 1)
        return true;
    features->kinds = calloc(features->count, 1);
    features->is_spared = calloc(features->count, sizeof(bool));
    for (uint8_t i = 1; features->kinds && features->is_spared && i < layers->count; i++) {
        const DataLayer *layer = &layers->list[i];
        memset(features->kinds + layer->style.first, layer->is_like_input ? 0 : i,
               layer->points.count);
        if (layer->role == ADDED_LAYER)
            spare_first_points(features->is_spared + layer->style.first, layer);
    }
    return features->kinds && features->is_spared;
}

static bool number_shapes(Features *features) {
    const NamedShape *shapes = buffer_items(&features->shapes, NamedShape);
    uint32_t count = (uint32_t)buffer_count(&features->shapes, NamedShape);
    features->shape_numbers =
        count ? calloc(features->count, sizeof *features->shape_numbers) : NULL;
    for (uint32_t i = 0; features->shape_numbers && i < count; i++) {
        features->shape_numbers[shapes[i].point] = i + 1;
        if (features->owns_arrays && features->min_levels)
            features->min_levels[shapes[i].point] = features->min_levels[shapes[i].source];
    }
    return features->shape_numbers || !count;
}

bool features_gather(Features *features, const Settings *settings, const DataLayers *layers,
                     const PageLayout *page, const Background *background) {
    const DataLayer *input = layers->list;
    *features = (Features){.layers = layers, .style = &input->style, .count = page->all.count};
    if (!features_list_shapes(features, settings, page, background))
        return false;
    features->owns_arrays = features->count > input->points.count;
    if (features->owns_arrays)
        return gather_arrays(features, &page->all) && tell_layers_apart(features) &&
               number_shapes(features) && gather_names(features, settings, background) &&
               rank_all(features);
    features->x = page->all.x;
    features->y = page->all.y;
    features->in_frame = page->all.in_frame;
    features->names = input->points.labels;
    features->ranking = input->ranking;
    features->unforced = input->unforced;
    features->forced_count = input->forced_count;
    features->unchosen = input->unchosen;
    features->min_levels = input->min_levels;
    return number_shapes(features);
}

void features_free(Features *features) {
    free(features->shape_numbers);
    free(features->is_joined);
    buffer_free(&features->shapes);
    buffer_free(&features->pieces);
    if (!features->owns_arrays)
        return;
    free(features->x);
    free(features->y);
    free(features->in_frame);
    free(features->unchosen);
    free(features->min_levels);
    free(features->kinds);
    free(features->is_spared);
    strings_free(&features->names);
    ranking_free(&features->ranking);
    ranking_free(&features->unforced);
}
