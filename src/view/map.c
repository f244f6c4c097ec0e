#include "view/map.h"

#include <glib.h>

#include "view/mercator.h"

struct Map {
    bool has_extent;
    Rect extent;
};

Map *map_new(const MapOptions *options G_GNUC_UNUSED, const Points *points G_GNUC_UNUSED,
             const Rect *extent, Reporter *reporter G_GNUC_UNUSED, Error *error G_GNUC_UNUSED) {
    return g_memdup2(&(Map){extent != NULL, extent ? *extent : (Rect){0}}, sizeof(Map));
}

void map_free(Map *map) {
    g_free(map);
}

Point map_project(const Map *map G_GNUC_UNUSED, Point data) {
    return mercator(data);
}

Rect map_bounds(const Map *map, const Points *points, const double *x, const double *y,
                Reporter *reporter) {
    if (map->has_extent)
        return rect_union(rect_at(mercator((Point){map->extent.left, map->extent.top})),
                          rect_at(mercator((Point){map->extent.right, map->extent.bottom})));
    Rect bounds = {INFINITY, INFINITY, -INFINITY, -INFINITY}, polar_bounds = bounds;
    uint32_t polar = 0;
    for (uint32_t i = 0; i < points->count; i++) {
        bool is_polar = fabs(points->numbers[COLUMN_Y][i]) > MERCATOR_LIMIT;
        Rect *into = is_polar ? &polar_bounds : &bounds;
        *into = rect_union(*into, rect_at((Point){x[i], y[i]}));
        polar += is_polar;
    }
    if (polar == points->count)
        return polar_bounds;
    if (polar)
        report_warning(reporter,
                       "%u point%s beyond Mercator's 85 degrees of latitude may be off the page",
                       polar, plural(polar));
    return bounds;
}
