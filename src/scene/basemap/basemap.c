#include "scene/basemap/basemap.h"

#include "scene/basemap/colours.h"
#include "scene/basemap/outline_paths.h"
#include "scene/basemap/world_layer.h"
#include "view/outlines/visible_region.h"

struct Basemap {
    unsigned count;
    LayerSpec specs[MOST_BASEMAP_LAYERS];
    FileLayer files[MOST_BASEMAP_LAYERS]; /* empty at the world's place */
    WorldLayer *world;                    /* may be NULL */
    AreaIndex lowest_areas;               /* without the world */
    const Underlay *underlay;
    Outlines sea;
    Colour sea_colour;
    double widest_line;
};

static bool read_specs(Basemap *basemap, const GPtrArray *texts, bool *has_world, Error *error) {
    if (texts->len > MOST_BASEMAP_LAYERS)
        return fail_argument(error, "--basemap is given %u times, and the limit is %d", texts->len,
                             MOST_BASEMAP_LAYERS);
    for (guint i = 0; i < texts->len; i++) {
        LayerSpec *spec = &basemap->specs[basemap->count++];
        if (!layer_spec_read(spec, texts->pdata[i]))
            return fail_argument(error, "--basemap: there is no file %s", (char *)texts->pdata[i]);
        if (layer_spec_is_world(spec) && *has_world)
            return fail_argument(error, "--basemap world is given twice");
        *has_world |= layer_spec_is_world(spec);
    }
    return true;
}

static bool read_layer(Basemap *basemap, unsigned index, const BasemapRequest *request,
                       Highlights *highlights, Error *error) {
    const LayerSpec *spec = &basemap->specs[index];
    if (layer_spec_is_world(spec)) {
        basemap->world = world_layer_new(request, spec, highlights, error);
        return basemap->world != NULL;
    }
    FileLayer *file = &basemap->files[index];
    return file_layer_read(file, request, spec, index == 0 && !request->underlay, highlights,
                           error);
}

static bool read_layers(Basemap *basemap, const BasemapRequest *request, bool has_world,
                        Error *error) {
    Highlights highlights;
    highlights_init(&highlights, request->draws ? request->options->highlights : NULL);
    bool read = true;
    for (unsigned i = 0; read && i < basemap->count; i++) {
        bool is_ground = has_world ? layer_spec_is_world(&basemap->specs[i]) : i == 0;
        if (request->draws || is_ground)
            read = read_layer(basemap, i, request, &highlights, error);
        basemap->widest_line = greater(basemap->widest_line,
                                       greater(basemap->files[i].widest, basemap->specs[i].width));
    }
    read = read && highlights_check(&highlights, "highlight", error);
    highlights_free(&highlights);
    return read;
}

/* A file's polygons need not be all the land, so they have a sea only if it is asked for. */
static bool add_sea(Basemap *basemap, const BasemapRequest *request, Rect region) {
    if (basemap->world || request->chosen->sea_colour.given)
        basemap->sea_colour = basemap_colours(request, &basemap->specs[0]).sea;
    OutlineBuilder builder = {.view = request->view, .clip = region, .outlines = &basemap->sea};
    if (request->draws && colour_alpha(basemap->sea_colour))
        outline_builder_add_whole_clip(&builder);
    return outline_builder_finish(&builder);
}

static bool load(Basemap *basemap, const BasemapRequest *request, Error *error) {
    bool has_world = false;
    if (!read_specs(basemap, request->options->basemap, &has_world, error) ||
        !read_layers(basemap, request, has_world, error))
        return false;
    VisibleArea area = visible_area_at(request->view, 0);
    return (add_sea(basemap, request, area.region) &&
            (has_world ||
             area_index_init(&basemap->lowest_areas, &basemap->files[0].outlines, area.page))) ||
           fail_memory(error);
}

Basemap *basemap_new(const BasemapRequest *request, Error *error) {
    Basemap *basemap = g_new0(Basemap, 1);
    basemap->underlay = request->underlay;
    if (!load(basemap, request, error))
        g_clear_pointer(&basemap, basemap_free);
    return basemap;
}

void basemap_free(Basemap *basemap) {
    if (!basemap)
        return;
    for (unsigned i = 0; i < basemap->count; i++) {
        layer_spec_free(&basemap->specs[i]);
        file_layer_free(&basemap->files[i]);
    }
    world_layer_free(basemap->world);
    area_index_free(&basemap->lowest_areas);
    outlines_free(&basemap->sea);
    g_free(basemap);
}

const AreaIndex *basemap_areas(const Basemap *basemap, Zoom zoom) {
    return basemap->world ? world_layer_countries(basemap->world, zoom) : &basemap->lowest_areas;
}

bool basemap_resolve_border(const Basemap *basemap, Zoom zoom, Point *point) {
    return !basemap->world || world_layer_resolve_border(basemap->world, zoom, point);
}

const FileLayer *basemap_file_layer(const Basemap *basemap, unsigned index) {
    return &basemap->files[index];
}

double basemap_widest_line(const Basemap *basemap) {
    return basemap->widest_line;
}

void scene_add_basemap(Scene *scene, const Basemap *basemap, Zoom zoom, Rect clip) {
    Layer *sea = scene_add_layer(scene, LAYER_PATHS, "sea", (Pen){.fill = basemap->sea_colour});
    layers_add_outlines(sea, NULL, &basemap->sea, zoom, clip);
    if (!layer_spec_is_world(&basemap->specs[0]))
        scene_add_underlay(scene, basemap->underlay, zoom, clip);
    for (unsigned i = 0; i < basemap->count; i++) {
        if (layer_spec_is_world(&basemap->specs[i]))
            scene_add_world(scene, basemap->world, i ? NULL : basemap->underlay, zoom, clip);
        else
            scene_add_file_layer(scene, &basemap->files[i], zoom, clip);
    }
}
