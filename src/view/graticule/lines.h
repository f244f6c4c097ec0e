/* Lines at round longitudes and latitudes, or at round eastings and northings. For one thread at
 * a time. */
#ifndef TMAP_VIEW_GRATICULE_LINES_H
#define TMAP_VIEW_GRATICULE_LINES_H

#include "view/map_scale.h"
#include "view/outlines/visible_region.h"

typedef struct {
    bool is_grid;      /* in the projection's units, rather than degrees */
    double between[2]; /* from one line to the next, by axis */
} GraticuleSteps;

typedef struct {
    int axis; /* of its value: 0 for a meridian or an easting */
    double value;
    size_t first_vertex, end_vertex; /* among those of the outlines */
} GraticuleLine;

typedef struct {
    GraticuleSteps steps;
    Buffer items; /* GraticuleLine */
    Outlines outlines;
} GraticuleLines;

/* Fails if the options ask for a grid that the projection does not have. */
bool graticule_check(const MapOptions *options, const Map *map, Error *error);

/* Frames of one size and zoom get the same steps, wherever they lie. */
GraticuleSteps graticule_steps(const MapOptions *options, const View *view, Canvas canvas);

/* The lines in a canvas's frame, or the meridians and parallels of a region, on the page at level
 * 0. False if memory is short. Call graticule_lines_free either way. */
bool graticule_trace(GraticuleLines *lines, const MapOptions *options, const View *view,
                     Canvas canvas);
bool graticule_trace_region(GraticuleLines *lines, const View *view, const VisibleRegion *visible);
void graticule_lines_free(GraticuleLines *lines);

/* Such as 120°W, 47°30′N or 2,600,000 E. Minutes and seconds appear where the step has them. */
MapText line_text(GraticuleSteps steps, int axis, double value);

#endif
