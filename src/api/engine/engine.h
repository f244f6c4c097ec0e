/* What a tmap_engine holds. */
#ifndef TMAP_API_ENGINE_ENGINE_H
#define TMAP_API_ENGINE_ENGINE_H

#include "api/engine/point_set.h"
#include "place/isolation.h"
#include "place/rules.h"

enum { MATRIX_ELEMENTS = 16 };

typedef struct {
    double font_size; /* 0 if the boxes are not known to be text */
    Size padding;     /* the width may be NOT_CHOSEN */
    double spacing, longest_leader;
    int positions, clarity, leaders; /* these and the longest leader may be NOT_CHOSEN */
    bool inside, avoid_points, skip_missing;
    Density density;
    LabelSide side;
    Insets overhang;
    uint32_t limit;
    tmap_measure_fn *measure;
    tmap_interrupt_fn *interrupt;
    void *measure_user, *interrupt_user;
} Settings;

/* In the caller's coordinates, so with y up if the frame has that. */
typedef struct {
    Obstacle *items;
    uint32_t count, capacity;
} ObstacleList;

/* Likewise. */
typedef struct Area {
    struct Area *above;
    size_t count;
    Point vertices[];
} Area;

typedef struct Labelling Labelling;

struct tmap_engine {
    PointSet *set;        /* NULL until loaded */
    Labelling *labelling; /* without settings, it is made by the load and serves every frame */
    bool has_placed;      /* since the load */
    bool has_frame, y_up, has_camera, keep;
    bool has_settings; /* it has left the paper's rules, and so may allocate while placing */
    Rect frame;        /* with y down, even if the caller's is up */
    Zoom zoom;
    double camera[MATRIX_ELEMENTS];
    Effort effort;
    Settings settings;
    ObstacleList obstacles;
    Area *first_area, *last_area;
    Error error;
};

#define refuse(engine, ...)                                                                        \
    (error_set(&(engine)->error, TMAP_ERROR_ARGUMENT, NULL, 0, __VA_ARGS__), TMAP_ERROR_ARGUMENT)

#define lack_memory(engine) (fail_memory(&(engine)->error), TMAP_ERROR_MEMORY)

/* For `return`, from a function that has changed a setting. */
static inline tmap_status accept_setting(tmap_engine *engine) {
    engine->has_settings = true;
    return TMAP_OK;
}

static inline bool is_length(double length) {
    return length >= 0 && length <= LARGEST_BOX;
}

#define refuse_length(engine, name, length)                                                        \
    refuse(engine, "the %s is %g; it must be from 0 to %g", name, length, LARGEST_BOX)

/* Between y up and y down. Unlike a plain minus it never gives -0. */
static inline double flipped(double y, bool flip) {
    return flip ? 0 - y : y;
}

#endif
