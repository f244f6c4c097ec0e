/* The points that an engine has loaded, with all the memory that labelling them needs. */
#ifndef TMAP_ENGINE_CLOUD_H
#define TMAP_ENGINE_CLOUD_H

#include "base/error.h"
#include "place/placer.h"

/* The caller's arrays, unchecked: see tmap_engine_load. */
typedef struct {
    size_t count;
    const double *x, *y, *z, *priorities;
    const tmap_size *boxes;
    size_t box_count;
} CloudInput;

typedef struct {
    double *x, *y, *z;       /* z is NULL for points on a plane */
    double *page_x, *page_y; /* as the camera last saw them */
    BoxSize *boxes;          /* NULL if one serves all */
    Choice *held;
    Ranking ranking;
    Problem problem;
    Placer *placer;
} Cloud;

/* NULL on failure. */
Cloud *cloud_new(const CloudInput *input, Error *error);
void cloud_free(Cloud *cloud);

/* Fills page_x and page_y, with NaN for points behind the camera. */
void cloud_project(Cloud *cloud, const double matrix[16], Rect frame);

#endif
