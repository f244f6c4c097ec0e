/* The problem that an engine's points and settings state, and its layout. It keeps its own copy of
 * whatever the results need that later calls on the engine may change. */
#ifndef TMAP_API_ENGINE_LABELLING_H
#define TMAP_API_ENGINE_LABELLING_H

#include "api/engine/engine.h"

struct Labelling {
    Settings settings;
    bool y_up;
    Problem problem;
    Placer *placer;
    Error *error; /* the engine's */
    bool stopped; /* by a callback, as the error says */
    Ranking ranking;
    Crowding crowding;
    AreaGrid areas;
    HeldLabel *held; /* room for one for each point */

    /* By point. */
    double *x, *y; /* on the page, if a camera or y up puts the points there */
    bool *nameless, *in_frame, *pin_refused;
    BoxSize *boxes; /* padded */
    float *radii;
};

/* NULL if memory is short. With settings it serves the engine's present view, and without them any.
 * `set` must outlive it. */
Labelling *labelling_new(tmap_engine *engine, const PointSet *set);
void labelling_free(Labelling *labelling);

/* Allocates only for obstacles. The engine's error describes a failure. */
bool labelling_run(Labelling *labelling, tmap_engine *engine);

#endif
