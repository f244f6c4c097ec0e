/* The points that an engine has loaded. */
#ifndef TMAP_API_ENGINE_POINT_SET_H
#define TMAP_API_ENGINE_POINT_SET_H

#include "base/error.h"
#include "place/placer.h"

/* The caller's arrays, unchecked: see tmap_engine_load. */
typedef struct {
    size_t count;
    const double *x, *y, *z, *priorities;
    const tmap_size *boxes;
    size_t box_count;
    bool skip_missing;
} PointSetInput;

typedef struct {
    uint32_t count;
    double *x, *y, *z; /* x is NaN for a missing point; z is NULL for points on a plane */
    BoxSize *boxes;    /* NULL if `uniform` serves all; a missing one is 0 by 0 */
    BoxSize uniform;
    Ranking ranking;

    /* By point, or NULL until set. */
    double *radii;
    tmap_role *roles;
    tmap_point *pins;
} PointSet;

/* NULL on failure. */
PointSet *point_set_new(const PointSetInput *input, Error *error);
void point_set_free(PointSet *set);

static inline BoxSize point_set_box(const PointSet *set, uint32_t point) {
    return set->boxes ? set->boxes[point] : set->uniform;
}

/* Gives NaN for points behind the camera. */
void point_set_project(const PointSet *set, const double matrix[16], Rect frame, double *page_x,
                       double *page_y);

/* Zeroed. The spare element keeps an empty array from looking like a failure. */
static inline void *new_array(size_t count, size_t element_size) {
    return calloc(count + 1, element_size);
}

#endif
