#include "scene/basemap/backdrop.h"

#include <glib.h>

#include "scene/basemap/outline_paths.h"
#include "view/outlines/visible_region.h"

/* In ems of the labels. */
#define EDGE_WIDTH 0.07

struct Backdrop {
    const Style *style;
    const Underlay *underlay;
    Basemap *basemap;
    VisibleRegion visible;
    Outlines edge;
    Graticule graticule;
    bool framed;
};

static bool trace(Backdrop *backdrop, const MapOptions *options, const View *view) {
    backdrop->visible = visible_region_of(view);
    if (options->web_world)
        backdrop->visible.all_levels = map_projection(view->map)->domain;
    backdrop->framed = !options->web_world && !map_shows_globe(view->map);
    OutlineBuilder edge = {
        .view = view, .clip = backdrop->visible.all_levels, .outlines = &backdrop->edge};
    if (map_projection(view->map)->has_outline)
        outline_builder_add_edge_of_globe(&edge);
    bool complete = outline_builder_finish(&edge);
    complete &=
        graticule_init(&backdrop->graticule, options, view, backdrop->style, &backdrop->visible);
    return complete;
}

static bool load(Backdrop *backdrop, const BasemapRequest *request, Error *error) {
    const MapOptions *options = request->options;
    if (!request->source_count && options->highlights)
        return fail_argument(error, "--highlight needs a --basemap, such as world");
    if (request->source_count) {
        backdrop->basemap = basemap_new(request, error);
        if (!backdrop->basemap)
            return false;
    }
    return (!options->basemap && !options->graticule) || trace(backdrop, options, request->view) ||
           fail_memory(error);
}

Backdrop *backdrop_new(const BasemapRequest *request, Error *error) {
    Backdrop *backdrop = g_new0(Backdrop, 1);
    backdrop->style = request->style;
    backdrop->underlay = request->underlay;
    if (!load(backdrop, request, error))
        g_clear_pointer(&backdrop, backdrop_free);
    return backdrop;
}

void backdrop_free(Backdrop *backdrop) {
    if (!backdrop)
        return;
    basemap_free(backdrop->basemap);
    graticule_free(&backdrop->graticule);
    outlines_free(&backdrop->edge);
    g_free(backdrop);
}

void scene_add_backdrop(Scene *scene, const Backdrop *backdrop, Canvas canvas, Rect window) {
    const Style *style = backdrop->style;
    double em = style->font_size;
    double widest = backdrop->basemap ? backdrop->basemap->widest_line : 0;
    Rect clip = rect_clipped(canvas.frame, rect_grown(window, 2 + greater(em, 2 * widest) / 4));
    if (!(rect_width(clip) > 0 && rect_height(clip) > 0))
        return;
    if (backdrop->basemap)
        scene_add_basemap(scene, backdrop->basemap, canvas.zoom, clip);
    else
        scene_add_underlay(scene, backdrop->underlay, canvas.zoom, clip);
    scene_add_graticule(scene, &backdrop->graticule, canvas, clip);
    if (!backdrop->framed && !backdrop->edge.items.size)
        return;
    Layer *edge = scene_add_layer(scene, LAYER_PATHS, "neatline",
                                  (Pen){.stroke = style->border, .line_width = EDGE_WIDTH * em});
    layers_add_outlines(NULL, edge, &backdrop->edge, canvas.zoom, clip);
    /* Sides beyond the window are drawn where it ends, out of sight. */
    if (backdrop->framed)
        layer_add_rect(edge, clip);
}

const Basemap *backdrop_basemap(const Backdrop *backdrop) {
    return backdrop->basemap;
}
