/* The fourth step: all that may be named, in one list and one order of importance. The layers'
 * points come first, and then the extras: the names of the bundled world, and the repeats of long
 * lines. */
#ifndef TMAP_FIGURE_NAMES_FEATURES_H
#define TMAP_FIGURE_NAMES_FEATURES_H

#include "figure/layout/background.h"
#include "scene/basemap/world_names.h"

/* An area or a line whose name takes a spot. */
typedef struct {
    uint32_t point;
    uint32_t source;       /* the point whose name it bears: its own, unless it is a repeat */
    unsigned repeat_count; /* so many follow it among the shapes */
    unsigned panel;
    bool is_line;
    const ShapeLayer *layer; /* NULL for the world's */
    uint32_t first_piece;    /* among `pieces`: the layer's rows that bear its name together */
    uint32_t piece_count;
    WorldName world;
} NamedShape;

/* The arrays are by point. Each is the input's own where that is all there is. */
typedef struct {
    const DataLayers *layers;
    const Style *style; /* the input's, which leads to the others */
    uint32_t count, extra_count;
    double *x, *y;
    bool *in_frame;
    Strings names;
    Ranking ranking, unforced; /* as in DataLayer, as are the next three */
    uint32_t forced_count;
    bool *unchosen;
    uint8_t *min_levels;

    /* As in Crowd, and NULL for the input alone. */
    uint8_t *kinds; /* 0 for the input and its like, or else the layer's number */
    bool *is_spared;

    uint32_t *shape_numbers; /* as Problem's `shapes` */
    bool *
        is_joined; /* but for the extras: a line that another of its name stands for; may be NULL */
    Buffer shapes; /* NamedShape */
    Buffer pieces; /* uint32_t */
    bool owns_arrays;
} Features;

/* False if memory is short. Call features_free either way. */
bool features_gather(Features *features, const Settings *settings, const DataLayers *layers,
                     const PageLayout *page, const Background *background);
void features_free(Features *features);

static inline bool feature_is_extra(const Features *features, uint32_t point) {
    return point >= features->count - features->extra_count;
}

/* Whether the placements list it. */
static inline bool feature_has_row(const Features *features, uint32_t point) {
    return !feature_is_extra(features, point) && layer_of(features->layers, &point)->has_rows;
}

/* NULL for a point that has a marker. */
static inline const NamedShape *feature_shape(const Features *features, uint32_t point) {
    uint32_t number = features->shape_numbers ? features->shape_numbers[point] : 0;
    return number ? buffer_items(&features->shapes, NamedShape) + number - 1 : NULL;
}

static inline bool feature_is_joined(const Features *features, uint32_t point) {
    return features->is_joined && !feature_is_extra(features, point) && features->is_joined[point];
}

static inline const Ranking *features_importance(const Features *features) {
    return features->unforced.order ? &features->unforced : &features->ranking;
}

/* The least between two names of one line. */
static inline double repeat_distance(const Settings *settings, const Features *features) {
    const double usual_ems = 28;
    return settings->options->repeat_distance > 0 ? settings->options->repeat_distance
                                                  : usual_ems * features->style->font_size;
}

/* named_shapes.c. Fills `shapes`, `pieces` and `is_joined`, and numbers the extras. */
bool features_list_shapes(Features *features, const Settings *settings, const PageLayout *page,
                          const Background *background);

#endif
