#include "figure/levels/problem.h"
#include "view/zoom.h"

/* For each share of a text. One that is astray is worse than one that hides several dots. */
enum { ABROAD_COST = 16, AT_SEA_COST = 8, ASTRAY_COST = 250 };

/* In ems: a point this near to the coast may have its name on the sea. */
#define COASTAL_DISTANCE 0.8

/* Where a text is tested. Its middle comes first and counts most, since a reader takes it to lie
 * there. */
static const struct {
    double across, down;
    unsigned shares;
} SAMPLES[] = {{0.5, 0.5, 4},   {0.3, 0.5, 1},   {0.7, 0.5, 1},  {0.05, 0.25, 1},
               {0.05, 0.75, 1}, {0.95, 0.25, 1}, {0.95, 0.75, 1}};

enum { SAMPLE_COUNT = G_N_ELEMENTS(SAMPLES) };

static bool is_coastal(const AreaIndex *areas, Point point, double distance) {
    Point sea;
    return area_index_find_near(areas, point, distance, ACROSS_COAST, &sea);
}

GroundCost cost_on_countries(const void *countries, Zoom zoom, Point at, Rect text,
                             bool wants_cost) {
    const Countries *on = countries;
    Point point = unzoom_point(zoom, at.x, at.y), places[SAMPLE_COUNT];
    unsigned panel = on->insets->count;
    while (panel && !rect_holds(on->insets->views[panel - 1].frame, point))
        panel--;
    const Basemap *basemap = panel_basemap(on->background, panel);
    const AreaIndex *areas = basemap_areas(basemap, zoom);
    if (!areas || !basemap_resolve_border(basemap, zoom, &point))
        return (GroundCost){0};
    unsigned count = wants_cost ? SAMPLE_COUNT : 1;
    for (unsigned i = 0; i < count; i++)
        places[i] = unzoom_point(zoom, text.left + rect_width(text) * SAMPLES[i].across,
                                 text.top + rect_height(text) * SAMPLES[i].down);
    AreaRelation relations[SAMPLE_COUNT];
    area_index_compare(areas, point, places, count, relations);
    unsigned abroad = 0, at_sea = 0;
    for (unsigned i = 0; i < count; i++) {
        abroad += relations[i] == OTHER_AREA ? SAMPLES[i].shares : 0;
        at_sea += relations[i] == ACROSS_COAST ? SAMPLES[i].shares : 0;
    }
    if (at_sea && is_coastal(areas, point, COASTAL_DISTANCE * on->em / zoom.scale))
        at_sea = 0;
    bool astray = relations[0] == OTHER_AREA || (relations[0] == ACROSS_COAST && at_sea);
    return (GroundCost){abroad * ABROAD_COST + at_sea * AT_SEA_COST + (astray ? ASTRAY_COST : 0),
                        astray};
}
