#include "draw/band_items.h"

#include <glib.h>

#include "support/support.h"

/* The colour numbers each mark. */
SEEDED_TEST(a_band_has_in_order_every_mark_that_reaches_it, 4) {
    enum { MARKS = 3000, BANDS = 9, HEIGHT = 40 };
    seed_random((uint64_t)_i);
    Scene scene = {0};
    Layer *layer = scene_add_layer(&scene, LAYER_MARKS, "points", (Pen){.line_width = 1});
    for (Colour i = 1; i <= MARKS; i++) {
        double y = random_between(-20, BANDS * HEIGHT + 20);
        layer_add_mark(layer, SHAPE_CIRCLE, (Point){5, y}, random_between(1, 12), i << 8 | 0xFF);
    }
    const Mark *all = buffer_items(&layer->items, Mark);
    BandItems sorted;
    band_items_init(&sorted, &scene, BANDS, HEIGHT, 2);
    for (size_t band = 0; band < BANDS; band++) {
        Scene part = band_items_scene(&sorted, band);
        const Mark *marks = buffer_items(&part.layers[0].items, Mark);
        size_t count = buffer_count(&part.layers[0].items, Mark), found = 0, missed = 0;
        for (const Mark *mark = all; mark < all + MARKS; mark++) {
            bool listed = found < count && marks[found].colour == mark->colour;
            double from_middle = fabs(mark->at.y - ((double)band + 0.5) * HEIGHT);
            found += listed;
            missed += !listed && from_middle < HEIGHT / 2.0 + mark_size(mark) + 3;
        }
        ck_assert_uint_eq(missed, 0);
        ck_assert_uint_eq(found, count);
        ck_assert_uint_lt(count, MARKS / 4);
        g_free(part.layers);
    }
    band_items_free(&sorted);
    scene_free(&scene);
}
