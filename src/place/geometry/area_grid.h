/* Which area lies where, as a raster over a frame. */
#ifndef TMAP_PLACE_GEOMETRY_AREA_GRID_H
#define TMAP_PLACE_GEOMETRY_AREA_GRID_H

#include <stddef.h>
#include <stdint.h>

#include "base/geometry.h"

enum { NO_AREA = 0 };

/* Closed rings, each ended by a vertex that is not finite or by the last. A hole is a ring in
 * another. */
typedef struct {
    const Point *vertices;
    size_t count;
} Rings;

typedef struct {
    Point corner;
    double side; /* of a cell */
    int columns, rows;
    uint32_t *cells;    /* the area at each one's middle, row after row */
    uint8_t *crossings; /* scratch */
    uint32_t *of_point; /* the area that holds each of the problem's points */
} AreaGrid;

/* The cells are as near to `side` as their limit allows. False if memory is short; call
 * area_grid_free either way. */
bool area_grid_init(AreaGrid *grid, Rect frame, double side, uint32_t point_count);
void area_grid_free(AreaGrid *grid);

/* Lays an area over those before it. */
void area_grid_fill(AreaGrid *grid, Rings rings, uint32_t area);

bool rings_hold(Rings rings, Point at);

/* The share of the box that lies on anything but this area. */
double area_grid_share_off(const AreaGrid *grid, Rect box, uint32_t area);

#endif
