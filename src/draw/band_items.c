#include "draw/band_items.h"

#include <glib.h>
#include <stdlib.h>
#include <string.h>

enum { FEWEST_ITEMS = 1024 };

typedef struct {
    size_t first, end;
} BandRange;

static size_t item_size(const Layer *layer) {
    return layer->kind == LAYER_MARKS ? sizeof(Mark) : sizeof(Text);
}

static inline Rect item_bounds(const Layer *layer, size_t index) {
    if (layer->kind == LAYER_TEXTS)
        return text_bounds(buffer_items(&layer->items, Text) + index);
    const Mark *mark = buffer_items(&layer->items, Mark) + index;
    return rect_grown(rect_at(mark->at), mark_size(mark));
}

static inline BandRange bands_of(const BandItems *sorted, Rect bounds, double margin) {
    double count = (double)sorted->band_count;
    return (BandRange){(size_t)clamp((bounds.top - margin) / sorted->band_height, 0, count),
                       (size_t)clamp((bounds.bottom + margin) / sorted->band_height + 1, 0, count)};
}

/* A counting sort, which keeps the order of drawing within each band. */
static void sort_layer(BandItems *sorted, unsigned index, double margin) {
    const Layer *layer = &sorted->scene->layers[index];
    size_t size = item_size(layer), count = layer->items.size / size;
    size_t *starts = sorted->starts[index] = calloc(sorted->band_count + 2, sizeof *starts);
    if (!starts)
        return;
    for (size_t i = 0; i < count; i++) {
        BandRange bands = bands_of(sorted, item_bounds(layer, i), margin);
        for (size_t band = bands.first; band < bands.end; band++)
            starts[band + 2]++;
    }
    for (size_t band = 1; band <= sorted->band_count; band++)
        starts[band + 1] += starts[band];
    char *items = sorted->items[index] = malloc((starts[sorted->band_count + 1] + 1) * size);
    for (size_t i = 0; items && i < count; i++) {
        BandRange bands = bands_of(sorted, item_bounds(layer, i), margin);
        for (size_t band = bands.first; band < bands.end; band++)
            memcpy(items + starts[band + 1]++ * size, layer->items.bytes + i * size, size);
    }
}

void band_items_init(BandItems *sorted, const Scene *scene, size_t band_count, double band_height,
                     double margin) {
    *sorted = (BandItems){.scene = scene, .band_count = band_count, .band_height = band_height};
    for (unsigned i = 0; i < scene->layer_count; i++) {
        const Layer *layer = &scene->layers[i];
        double reach = margin + layer->pen.line_width;
        if ((layer->kind == LAYER_MARKS || layer->kind == LAYER_TEXTS) &&
            layer->items.size >= FEWEST_ITEMS * item_size(layer) &&
            layer->largest_mark + reach < band_height)
            sort_layer(sorted, i, reach);
    }
}

void band_items_free(BandItems *sorted) {
    for (unsigned i = 0; i < sorted->scene->layer_count; i++) {
        free(sorted->items[i]);
        free(sorted->starts[i]);
    }
}

Scene band_items_scene(const BandItems *sorted, size_t band) {
    Scene scene = *sorted->scene;
    scene.layers = g_memdup2(scene.layers, scene.layer_count * sizeof *scene.layers);
    for (unsigned i = 0; i < scene.layer_count; i++) {
        const size_t *starts = sorted->starts[i];
        size_t size = item_size(&scene.layers[i]);
        if (sorted->items[i])
            scene.layers[i].items = (Buffer){.bytes = sorted->items[i] + starts[band] * size,
                                             .size = (starts[band + 1] - starts[band]) * size};
    }
    return scene;
}
