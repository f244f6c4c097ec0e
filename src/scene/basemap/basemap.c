#include "scene/basemap/basemap.h"

#include "base/run_context.h"
#include "scene/basemap/colours.h"
#include "scene/basemap/world_layer.h"
#include "view/outlines/visible_region.h"

/* The lowest of the base map is filled, and so is the lowest of the other layers that have areas.
 */
static bool is_filled(const Basemap *basemap, const BasemapRequest *request, unsigned index) {
    if (request->underlay || request->sources[index].is_basemap)
        return !request->underlay && index == 0;
    for (const ShapeLayer *below = basemap->layers; below < basemap->layers + index; below++)
        if (!below->source.is_basemap && below->areas.members)
            return false;
    return true;
}

static bool add_layer(Basemap *basemap, const BasemapRequest *request, unsigned index,
                      Error *error) {
    ShapeSource source = request->sources[index];
    ShapeLayer *layer = &basemap->layers[index];
    basemap->widest_line = greater(basemap->widest_line, source.chosen->line_width);
    if (!source.points)
        return (basemap->world = world_layer_new(request, source.chosen, error)) != NULL;
    if (!shape_layer_init(layer, request, source, is_filled(basemap, request, index)))
        return fail_memory(error);
    basemap->widest_line = greater(basemap->widest_line, layer->widest);
    basemap->ground = basemap->ground || !layer->areas.members ? basemap->ground : layer;
    if (source.is_basemap && !layer->outlines.items.size)
        report_warning(request->reporter, "%s: no part of the base map is near the points",
                       source.points->source);
    return check_not_cancelled(error);
}

/* A file's polygons need not be all the land, so they have a sea only if it is asked for. */
static bool add_sea(Basemap *basemap, const BasemapRequest *request) {
    if (basemap->world || request->chosen->sea_colour.given)
        basemap->sea_colour = basemap_colours(request, request->sources->chosen).sea;
    if (!request->draws || !request->view->map || !colour_alpha(basemap->sea_colour))
        return true;
    OutlineBuilder builder = {.view = request->view,
                              .clip = visible_area_at(request->view, 0).region,
                              .outlines = &basemap->sea};
    outline_builder_add_whole_clip(&builder);
    return outline_builder_finish(&builder);
}

Basemap *basemap_new(const BasemapRequest *request, Error *error) {
    Basemap *basemap = g_new(Basemap, 1);
    *basemap = (Basemap){.count = request->source_count,
                         .layers = g_new0(ShapeLayer, request->source_count),
                         .underlay = request->underlay};
    bool loaded = true;
    for (unsigned i = 0; loaded && i < basemap->count; i++)
        loaded = add_layer(basemap, request, i, error);
    if (!loaded || !highlights_check(request->highlights, "highlight", error) ||
        !(add_sea(basemap, request) || fail_memory(error)))
        g_clear_pointer(&basemap, basemap_free);
    return basemap;
}

void basemap_free(Basemap *basemap) {
    if (!basemap)
        return;
    for (unsigned i = 0; i < basemap->count; i++)
        shape_layer_free(&basemap->layers[i]);
    g_free(basemap->layers);
    world_layer_free(basemap->world);
    outlines_free(&basemap->sea);
    g_free(basemap);
}

const AreaIndex *basemap_areas(const Basemap *basemap, Zoom zoom) {
    return basemap->world    ? world_layer_countries(basemap->world, zoom)
           : basemap->ground ? &basemap->ground->areas
                             : NULL;
}

bool basemap_resolve_border(const Basemap *basemap, Zoom zoom, Point *point) {
    return !basemap->world || world_layer_resolve_border(basemap->world, zoom, point);
}

void scene_add_basemap(Scene *scene, const Basemap *basemap, Zoom zoom, Rect clip) {
    scene->group = basemap->layers->source.points ? NULL : "world";
    Layer *sea = scene_add_layer(scene, LAYER_PATHS, "sea", (Pen){.fill = basemap->sea_colour});
    layers_add_outlines(sea, NULL, &basemap->sea, zoom, clip);
    if (basemap->layers->source.points)
        scene_add_underlay(scene, basemap->underlay, zoom, clip);
    for (unsigned i = 0; i < basemap->count; i++) {
        if (basemap->layers[i].source.points)
            scene_add_shape_layer(scene, &basemap->layers[i], zoom, clip);
        else
            scene_add_world(scene, basemap->world, i ? NULL : basemap->underlay, zoom, clip);
    }
}
