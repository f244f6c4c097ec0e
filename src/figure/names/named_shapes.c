/* Which areas and lines are to have names, of the user's layers and of the bundled world. */
#include <stdlib.h>

#include "figure/names/features.h"
#include "view/outlines/visible_region.h"

enum { MOST_REPEATS = 32 };

/* In ems: across a smaller feature of the world, no name could fit. */
#define LEAST_NAMED_SIZE 2.5

/* A longer list of the user's places is sure to have some that merely share a country's name. */
enum { MOST_COMPARED_POINTS = 500 };

typedef struct {
    Features *features;
    const Settings *settings;
    const PageLayout *page;
    const Background *background;
} ShapeLister;

/* `size` is the diagonal of its bounds at level 0. */
static void add_shape(const ShapeLister *lister, NamedShape shape, double size) {
    Features *features = lister->features;
    Canvas deepest = view_canvas(&lister->page->view, lister->page->zoom.last);
    double apart = repeat_distance(lister->settings, features),
           shown = lesser(size * deepest.zoom.scale,
                          rect_width(deepest.frame) + rect_height(deepest.frame));
    shape.source = shape.point;
    shape.repeat_count = shape.is_line ? (unsigned)lesser(shown / apart, MOST_REPEATS) : 0;
    buffer_push(&features->shapes, shape);
    for (unsigned left = shape.repeat_count; left > 0; left--) {
        shape.point = features->count++;
        shape.repeat_count = 0;
        buffer_push(&features->shapes, shape);
    }
}

static const ShapeLayer *shapes_of(const Basemap *basemap, const DataLayer *layer) {
    const ShapeLayer *found = basemap->layers;
    while (found->source.points != &layer->points)
        found++;
    return found;
}

static unsigned panel_of(const DataLayer *layer, uint32_t point) {
    return layer->insets ? layer->insets[point] : 0;
}

static bool is_named_line(const DataLayer *layer, uint32_t point) {
    return layer_kind_of(layer, point) == FEATURE_LINE &&
           !(layer->unchosen && layer->unchosen[point]);
}

/* A river or a road often comes in many rows. The first of each name stands for them all. */
static void add_row(const ShapeLister *lister, const DataLayer *layer, const Series *namesakes,
                    uint32_t point) {
    Features *features = lister->features;
    NamedShape shape = {.point = layer->style.first + point,
                        .panel = panel_of(layer, point),
                        .is_line = layer_kind_of(layer, point) == FEATURE_LINE,
                        .first_piece = (uint32_t)buffer_count(&features->pieces, uint32_t)};
    shape.layer = shapes_of(panel_basemap(lister->background, shape.panel), layer);
    bool joins = is_named_line(layer, point) && point_has_name(&layer->points, point) &&
                 !features->is_joined[shape.point];
    Rect bounds = EMPTY_BOUNDS;
    for (uint32_t piece = point; piece != NO_NEXT_POINT;
         piece = joins ? namesakes->next[piece] : NO_NEXT_POINT) {
        if (piece != point &&
            !(is_named_line(layer, piece) && panel_of(layer, piece) == shape.panel))
            continue;
        features->is_joined[layer->style.first + piece] |= piece != point;
        buffer_push(&features->pieces, piece);
        shape.piece_count++;
        Outlines outlines = shape_layer_outlines(shape.layer, piece);
        bounds = rect_union(bounds, outlines_bounds(&outlines));
    }
    add_shape(lister, shape,
              joins && bounds.left <= bounds.right ? hypot(rect_width(bounds), rect_height(bounds))
                                                   : 0);
}

static bool add_layer(const ShapeLister *lister, const DataLayer *layer) {
    Features *features = lister->features;
    if (!features->is_joined)
        features->is_joined = calloc(lister->page->all.count, sizeof *features->is_joined);
    Series namesakes = {0};
    bool added =
        features->is_joined && series_init(&namesakes, &layer->points.labels, layer->points.count);
    for (uint32_t point = 0; added && point < layer->points.count; point++)
        if (layer_kind_of(layer, point) != FEATURE_POINT)
            add_row(lister, layer, &namesakes, point);
    series_free(&namesakes);
    return added;
}

static GHashTable *names_of_user(const DataLayers *layers) {
    GHashTable *names = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (const DataLayer *layer = layers->list; layer < layers->list + layers->count; layer++)
        for (uint32_t point = 0;
             (layer->names_shapes || layer->view->count_in_frame <= MOST_COMPARED_POINTS) &&
             point < layer->points.count;
             point++)
            if (layer_chooses(layer, point))
                g_hash_table_add(names, without_case(strings_at(&layer->points.labels, point)));
    return names;
}

/* What the user's layers name themselves is not named again. */
static bool add_world(const ShapeLister *lister, unsigned panel, GHashTable *taken) {
    Features *features = lister->features;
    const PageLayout *page = lister->page;
    const WorldLayer *world = panel_basemap(lister->background, panel)->world;
    Buffer names = {0};
    world_list_names(world, lister->settings->world_names,
                     panel ? page->insets.views[panel - 1].frame
                           : visible_area_at(&page->view, page->zoom.first).page,
                     ldexp(LEAST_NAMED_SIZE * features->style->font_size, -page->zoom.last),
                     &names);
    for (size_t i = 0; i < buffer_count(&names, WorldName); i++) {
        WorldName found = buffer_items(&names, WorldName)[i];
        g_autofree char *name = NULL, *short_name = NULL;
        world_feature_name(&world->file, found.feature, lister->settings->options->language, &name,
                           &short_name);
        g_autofree char *folded = without_case(name);
        if (*name && !g_hash_table_contains(taken, folded))
            add_shape(lister,
                      (NamedShape){.point = features->count++,
                                   .panel = panel,
                                   .is_line = found.part == WORLD_RIVERS,
                                   .world = found},
                      found.size);
    }
    bool listed = !names.failed;
    buffer_free(&names);
    return listed;
}

bool features_list_shapes(Features *features, const Settings *settings, const PageLayout *page,
                          const Background *background) {
    const DataLayers *layers = features->layers;
    ShapeLister lister = {features, settings, page, background};
    bool listed = true;
    for (unsigned i = 0; listed && i < layers->count; i++)
        listed = !layers->list[i].names_shapes || add_layer(&lister, &layers->list[i]);
    g_autoptr(GHashTable) taken = settings->world_names ? names_of_user(layers) : NULL;
    for (unsigned panel = 0; listed && taken && panel <= page->insets.count; panel++)
        listed = add_world(&lister, panel, taken);
    features->extra_count = features->count - page->all.count;
    return listed && !features->shapes.failed && !features->pieces.failed;
}
