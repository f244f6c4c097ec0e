/* Seeded points, crowded enough that some go without a label. */
#ifndef TESTS_LIBRARY_SCATTER_H
#define TESTS_LIBRARY_SCATTER_H

#include "support/support.h"
#include "trellismap.h"

enum { POINTS = 400 };

#define FRAME ((tmap_rect){0, 0, 400, 300})
#define assert_ok(call) ck_assert_int_eq(call, TMAP_OK)

typedef struct {
    double x[POINTS], y[POINTS], z[POINTS], priorities[POINTS];
    tmap_size boxes[POINTS];
} Scatter;

/* Shows all of a Scatter, in perspective. */
extern const double SCATTER_CAMERA[16];

/* These results live until the test ends. An engine comes with FRAME set. */
Scatter *scatter_new(int seed);
tmap_engine *empty_engine(void);
tmap_engine *engine_of(const Scatter *scatter);

tmap_status scatter_load(const Scatter *scatter, tmap_engine *engine);

#endif
