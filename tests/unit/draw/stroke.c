
#include <stdbool.h>
#include <stdlib.h>

#include "draw/primitives.h"
#include "support/support.h"

enum { SIDE = 64 };

static void release_surface(void *surface) {
    cairo_surface_destroy(surface);
}

static const unsigned char *stroked(int seed, bool by_cairo) {
    cairo_surface_t *surface =
        keep(cairo_image_surface_create(CAIRO_FORMAT_A8, SIDE, SIDE), release_surface);
    cairo_t *cr = cairo_create(surface);
    seed_random((uint64_t)seed);
    for (int i = 0; i < 5; i++) {
        double x = random_between(8, SIDE - 8), y = random_between(8, SIDE - 8);
        cairo_line_to(cr, x, y);
    }
    if (seed % 2)
        cairo_close_path(cr);
    double width = random_between(3, 9);
    if (by_cairo) {
        set_round_line(cr, width);
        cairo_stroke(cr);
    } else {
        stroke_round(cr, width);
    }
    cairo_destroy(cr);
    cairo_surface_flush(surface);
    return cairo_image_surface_get_data(surface);
}

SEEDED_TEST(joins_look_as_round_as_those_of_cairo, 20) {
    const unsigned char *ours = stroked(_i, false), *cairos = stroked(_i, true);
    int largest = 0, inked = 0;
    for (int i = 0; i < SIDE * SIDE; i++) {
        largest = MAX(largest, abs(ours[i] - cairos[i]));
        inked += ours[i] == 255;
    }
    ck_assert_int_gt(inked, 50);
    ck_assert_int_lt(largest, 64);
}
