/* A scene's marks and texts sorted into bands of rows, so that a band need not look at all of them.
 * With 135,000 dots that saves a tenth of the processor time of a 4096x2560 picture. */
#ifndef TMAP_DRAW_BAND_ITEMS_H
#define TMAP_DRAW_BAND_ITEMS_H

#include "scene/scene.h"

typedef struct {
    const Scene *scene;
    size_t band_count;
    double band_height;          /* in page units */
    char *items[MOST_LAYERS];    /* NULL for a layer that is not sorted */
    size_t *starts[MOST_LAYERS]; /* by band, and one more: its first item */
} BandItems;

/* Layers that would gain little, or for which memory is short, are left as they are. `margin` is
 * how far beyond its extent an item may colour a pixel. */
void band_items_init(BandItems *sorted, const Scene *scene, size_t band_count, double band_height,
                     double margin);
void band_items_free(BandItems *sorted);

/* Draws that band as the whole scene does. It borrows all but its `layers`, which are for g_free.
 */
Scene band_items_scene(const BandItems *sorted, size_t band);

#endif
