/* Prints the engine's placements of some seeded charts, for builds on two systems to be compared.
 */
#include <stdio.h>

#include "base/random.h"
#include "trellismap.h"

enum { MOST_POINTS = 5000 };

static int print_chart(size_t count, double font_size, tmap_side side) {
    static double x[MOST_POINTS], y[MOST_POINTS];
    static tmap_size boxes[MOST_POINTS];
    static tmap_label labels[MOST_POINTS];
    Random random = {count};
    for (size_t i = 0; i < count; i++) {
        x[i] = random_index(&random, 60000) / 100.0;
        y[i] = random_index(&random, 40000) / 100.0;
        boxes[i] = (tmap_size){20 + random_index(&random, 400) / 10.0, 12};
    }
    const tmap_point line[] = {{0, 0}, {600, 400}};
    tmap_engine *engine = tmap_engine_new();
    int failed = !engine || tmap_engine_set_frame(engine, (tmap_rect){0, 0, 600, 400}) ||
                 (font_size > 0 && tmap_engine_set_font_size(engine, font_size)) ||
                 tmap_engine_set_side(engine, side) ||
                 tmap_engine_add_line(engine, line, 2, 1, TMAP_AVOID_IF_POSSIBLE) ||
                 tmap_engine_load(engine, count, x, y, NULL, NULL, boxes, count) ||
                 tmap_engine_place(engine) ||
                 tmap_engine_labels(engine, labels, count, sizeof *labels);
    for (const tmap_label *label = labels; !failed && label < labels + count; label++)
        if (label->outcome == TMAP_OUTCOME_PLACED)
            printf("%d %.3f %.3f\n", (int)(label - labels), label->box.left, label->box.top);
    tmap_engine_free(engine);
    return failed;
}

int main(void) {
    return print_chart(150, 10, TMAP_SIDE_ANY) || print_chart(60, 10, TMAP_SIDE_RIGHT) ||
           print_chart(MOST_POINTS, 10, TMAP_SIDE_ANY) ||
           print_chart(MOST_POINTS, 0, TMAP_SIDE_ANY);
}
