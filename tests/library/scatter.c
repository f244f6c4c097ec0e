#include "library/scatter.h"

const double SCATTER_CAMERA[16] = {
    [0] = 1.0 / 200, [5] = -1.0 / 150, [11] = 0.1, [12] = -1, [13] = 1, [15] = 1};

Scatter *scatter_new(int seed) {
    Scatter *scatter = keep(g_new(Scatter, 1), g_free);
    seed_random((uint64_t)seed);
    for (int i = 0; i < POINTS; i++) {
        scatter->x[i] = random_below(400);
        scatter->y[i] = random_below(300);
        scatter->z[i] = random_between(0, 1);
        scatter->priorities[i] = random_below(50);
        scatter->boxes[i].width = 10 + random_below(40);
        scatter->boxes[i].height = 8 + random_below(5);
    }
    return scatter;
}

static void release_engine(void *engine) {
    tmap_engine_free(engine);
}

tmap_engine *empty_engine(void) {
    tmap_engine *engine = keep(tmap_engine_new(), release_engine);
    assert_ok(tmap_engine_set_frame(engine, FRAME));
    return engine;
}

tmap_engine *engine_of(const Scatter *scatter) {
    tmap_engine *engine = empty_engine();
    assert_ok(scatter_load(scatter, engine));
    return engine;
}

tmap_status scatter_load(const Scatter *scatter, tmap_engine *engine) {
    return tmap_engine_load(engine, POINTS, scatter->x, scatter->y, scatter->z, scatter->priorities,
                            scatter->boxes, POINTS);
}
