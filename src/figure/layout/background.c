#include "figure/layout/background.h"

#include <libdeflate.h>

#include "compare/png_file.h"
#include "input/geo/crs.h"
#include "input/geo/georeference.h"
#include "input/source.h"
#include "view/outlines/visible_region.h"
#include "view/projection/mercator.h"
#include "view/projection/system.h"
#include "view/zoom.h"

/* A stretch of more than this share shows. */
#define MOST_STRETCH 0.01

/* In page units: outside these a pixel cannot be drawn, and its world file is surely wrong. */
#define SMALLEST_PIXEL 1e-4
#define LARGEST_PIXEL 1e7

/* About 10 m. Two definitions of one system may differ by this, in their shift to WGS 84. */
#define MOST_SHIFT_DEGREES 1e-4

/* In ems. */
#define INSET_LINE_WIDTH 0.06

/* Of an .aux.xml, which may hold histograms and tables. */
enum { LARGEST_AUX_MEGABYTES = 64 };

typedef struct {
    Underlay *underlay;
    const char *path;
    const View *view;
    const ChartOptions *chart;
    Reporter *reporter;
} Placing;

static void fill_page(const Placing *placing) {
    Underlay *underlay = placing->underlay;
    Size page = placing->view->page;
    underlay->across = (Point){page.width / underlay->width, 0};
    underlay->down = (Point){0, page.height / underlay->height};
    if (fabs(underlay->across.x / underlay->down.y - 1) > MOST_STRETCH)
        report_warning(placing->reporter,
                       "%s is stretched to fill the page; if x and y are its pixels, give --size "
                       "%dx%d",
                       placing->path, underlay->width, underlay->height);
}

static bool read_georeference(const char *picture, Georeference *reference, Error *error) {
    g_autofree char *path = georeference_path(picture);
    if (!path)
        return fail_input(error, picture, 0,
                          "no world file (.pgw or .wld) beside it says where it lies; with "
                          "--projection page it needs none and fills the page");
    Buffer text = {0};
    bool read = read_whole_file(path, 1, &text, error) &&
                georeference_parse(reference, (Span){text.bytes, text.size}, path, error);
    buffer_free(&text);
    return read;
}

/* Whether they give the picture's corners and middle the same places on the globe. */
static bool systems_agree(const Crs *first, const Crs *second, const PlacedImage *picture) {
    for (int i = 0; i <= 4; i++) {
        Point place = i < 4
                          ? image_corner(picture, i)
                          : point_between(image_corner(picture, 0), image_corner(picture, 2), 0.5);
        Point a = crs_to_degrees(first, place), b = crs_to_degrees(second, place);
        double across = remainder(a.x - b.x, 360) * cos(a.y * RADIANS_PER_DEGREE);
        if (!isnan(a.x) != !isnan(b.x) || hypot(across, a.y - b.y) > MOST_SHIFT_DEGREES)
            return false;
    }
    return true;
}

static bool read_system(const char *path, char **definition, Error *error) {
    Buffer xml = {0};
    bool read = read_whole_file(path, LARGEST_AUX_MEGABYTES, &xml, error);
    *definition = read ? georeference_system((Span){xml.bytes, xml.size}) : NULL;
    buffer_free(&xml);
    return read;
}

/* The picture is not reprojected, so it must be in the map's system, if it names one. */
static bool check_system(const Placing *placing, Georeference reference, Error *error) {
    const char *picture = placing->path;
    g_autofree char *path = georeference_system_path(picture), *theirs = NULL;
    if (g_file_test(path, G_FILE_TEST_IS_REGULAR) && !read_system(path, &theirs, error))
        return false;
    g_autofree char *ours =
        projection_system(map_projection(placing->view->map), map_region(placing->view->map))
            .definition;
    if (!theirs || !*theirs || !ours || g_str_equal(theirs, ours))
        return true;
    PlacedImage placed = *placing->underlay;
    placed.corner = reference.corner;
    placed.across = reference.across;
    placed.down = reference.down;
    Error cause;
    Crs *own = crs_open(theirs, path, &cause);
    Crs *maps = own ? crs_open(ours, "--projection", &cause) : NULL;
    if (!maps)
        report_warning(
            placing->reporter,
            "%s is taken to be in the map's coordinate system, since that of %s cannot be checked",
            picture, path);
    bool agree = !maps || systems_agree(own, maps, &placed);
    crs_free(own);
    crs_free(maps);
    /* WKT starts with its name, in quotes. */
    const char *quote = strchr(theirs, '"'), *name = quote ? quote + 1 : theirs;
    return agree || fail_input(error, path, 0,
                               "the picture is in %.*s, which is not the map's coordinate system; "
                               "give its own as --projection, or reproject it with gdalwarp",
                               (int)strcspn(name, "\""), name);
}

/* From the coordinates of a world file. */
static Point on_page(const Placing *placing, Point place) {
    const View *view = placing->view;
    if (!placing->view->map)
        return view_to_page(view, view_project(view, placing->chart, place));
    CoordinateSystem system =
        projection_system(map_projection(placing->view->map), map_region(placing->view->map));
    g_free(system.definition);
    return view_to_page(view, unzoom_point(system.from_plane, place.x, place.y));
}

static Point step_on_page(const Placing *placing, Point corner, Point step, int count) {
    Point from = on_page(placing, corner),
          to = on_page(placing, (Point){corner.x + step.x * count, corner.y + step.y * count});
    return (Point){(to.x - from.x) / count, (to.y - from.y) / count};
}

static bool is_in_view(const Underlay *underlay, const View *view) {
    Rect bounds = EMPTY_BOUNDS;
    for (int i = 0; i < 4; i++)
        bounds = rect_union(bounds, rect_at(image_corner(underlay, i)));
    Point across = underlay->across, down = underlay->down;
    double longest = greater(hypot(across.x, across.y), hypot(down.x, down.y));
    double shortest = fabs(across.x * down.y - across.y * down.x) / longest;
    return shortest > SMALLEST_PIXEL && longest < LARGEST_PIXEL &&
           rects_overlap(bounds, rect_of_size(view->page));
}

static bool place_by_world_file(const Placing *placing, Error *error) {
    const char *path = placing->path;
    const ChartOptions *chart = placing->chart;
    if (placing->view->depth || chart->scales[0] || chart->scales[1])
        return fail_argument(error, "--underlay needs a map, a page, or two linear axes");
    Underlay *underlay = placing->underlay;
    Georeference reference;
    if (!read_georeference(path, &reference, error) ||
        (placing->view->map && !check_system(placing, reference, error)))
        return false;
    underlay->corner = on_page(placing, reference.corner);
    underlay->across = step_on_page(placing, reference.corner, reference.across, underlay->width);
    underlay->down = step_on_page(placing, reference.corner, reference.down, underlay->height);
    return is_in_view(underlay, placing->view) ||
           fail_input(error, path, 0,
                      "its world file puts its corner at (%.10g, %.10g), where it cannot be seen%s",
                      reference.corner.x, reference.corner.y,
                      placing->view->map
                          ? "; give --projection the picture's own, such as EPSG:3857"
                          : "");
}

static bool read_underlay(Background *background, const Options *options, const View *view,
                          Reporter *reporter, Error *error) {
    cairo_surface_t *pixels = background->pixels =
        png_file_read(options->underlay, PNG_TO_DRAW, error);
    if (!pixels)
        return false;
    Underlay *underlay = &background->underlay;
    *underlay = (Underlay){.pixels = cairo_image_surface_get_data(pixels),
                           .width = cairo_image_surface_get_width(pixels),
                           .height = cairo_image_surface_get_height(pixels)};
    underlay->checksum = libdeflate_crc32(0, underlay->pixels,
                                          (size_t)underlay->width * (size_t)underlay->height * 4);
    Placing placing = {underlay, options->underlay, view, &options->chart, reporter};
    if (view->kind != VIEW_PAGE)
        return place_by_world_file(&placing, error);
    fill_page(&placing);
    return true;
}

static void add_source(Buffer *sources, const DataLayer *layer) {
    ShapeSource source = {&layer->chosen, &layer->points, &layer->style, &layer->looks,
                          layer->role == BASEMAP_LAYER};
    if (points_have_shapes(&layer->points) && !layer->view->depth)
        buffer_push(sources, source);
}

/* The base map's layers in turn. Of the others, areas lie under lines. */
static void list_sources(Buffer *sources, const Settings *settings, const DataLayers *layers) {
    const DataLayer *file = layers->list, *end = layers->list + layers->count;
    while (file < end && file->role != BASEMAP_LAYER)
        file++;
    for (unsigned i = 0; i < settings->layer_count && settings->layers[i].role == BASEMAP_LAYER;
         i++) {
        if (&settings->layers[i].options == settings->world)
            buffer_append(sources,
                          &(ShapeSource){.chosen = &settings->world->style, .is_basemap = true},
                          sizeof(ShapeSource));
        else
            add_source(sources, file++);
    }
    for (int of_lines = 0; of_lines < 2; of_lines++)
        for (const DataLayer *layer = layers->list; layer < end && layer->role != BASEMAP_LAYER;
             layer++)
            if ((layer->chosen.kind == FEATURE_LINE) == of_lines)
                add_source(sources, layer);
}

static bool load_insets(Background *background, BasemapRequest request, const PageLayout *page,
                        Error *error) {
    MapOptions options = *request.options;
    options.graticule = false;
    request.options = &options;
    request.underlay = NULL;
    request.reporter = NULL;
    request.main_map = panel_basemap(background, 0) ? panel_basemap(background, 0)->world : NULL;
    OutlineBuilder builder = {.view = &page->view,
                              .clip = visible_area_at(&page->view, 0).region,
                              .outlines = &background->inset_regions};
    bool loaded = true;
    for (unsigned i = 0; loaded && i < page->insets.count; i++) {
        request.view = &page->insets.views[i];
        Rect region = map_region(request.view->map);
        Point corners[] = {{region.left, region.top},
                           {region.right, region.top},
                           {region.right, region.bottom},
                           {region.left, region.bottom}};
        Point middle = map_project_degrees(page->view.map, rect_middle(region));
        if (!isnan(middle.x) && rect_holds(page->view.frame, view_to_page(&page->view, middle)))
            outline_builder_add(&builder, OUTLINE_AREA, corners, G_N_ELEMENTS(corners));
        loaded = (background->insets[i] = backdrop_new(&request, error)) != NULL;
    }
    return (outline_builder_finish(&builder) || fail_memory(error)) && loaded;
}

/* Labels respect the shapes, so those are read even if nothing is drawn. */
bool background_load(Background *background, const Settings *settings, DataLayers *layers,
                     const PageLayout *page, Reporter *reporter, Error *error) {
    const Options *options = settings->options;
    bool draws = settings->purpose != FOR_PLACEMENTS, has_underlay = draws && options->underlay;
    if (has_underlay && layers->map && !layers->wraps &&
        g_ascii_strcasecmp(options->map.projection, "auto") == 0)
        return fail_argument(error,
                             "--underlay on a map needs the picture's own --projection, such "
                             "as EPSG:3857, or equirectangular for degrees");
    if (has_underlay && !read_underlay(background, options, &page->view, reporter, error))
        return false;
    Buffer sources = {0};
    list_sources(&sources, settings, layers);
    BasemapRequest request = {.options = &layers->map_options,
                              .chart = &options->chart,
                              .chosen = &settings->style,
                              .style = &layers->list->style,
                              .view = &page->view,
                              .underlay = has_underlay ? &background->underlay : NULL,
                              .sources = buffer_items(&sources, ShapeSource),
                              .source_count = (unsigned)buffer_count(&sources, ShapeSource),
                              .highlights = &layers->highlights,
                              .world_names = settings->world_names,
                              .first_level = page->zoom.first,
                              .last_level = page->zoom.last,
                              .draws = draws,
                              .threads = settings->threads,
                              .reporter = reporter};
    bool loaded = (!sources.failed || fail_memory(error)) &&
                  (!(layers->map || has_underlay || sources.size) ||
                   (background->backdrop = backdrop_new(&request, error))) &&
                  (!page->insets.count || load_insets(background, request, page, error));
    buffer_free(&sources);
    return loaded;
}

void background_free(Background *background) {
    backdrop_free(background->backdrop);
    for (unsigned i = 0; i < MOST_INSETS; i++)
        backdrop_free(background->insets[i]);
    outlines_free(&background->inset_regions);
    cairo_surface_destroy(background->pixels);
}

void scene_add_background(Scene *scene, const Background *background, const PageLayout *page,
                          Canvas canvas) {
    const Style *style = &page->layer->style;
    const InsetBoxes *insets = &page->insets;
    if (background->backdrop)
        scene_add_backdrop(scene, background->backdrop, canvas, rect_of_size(scene->page));
    if (!insets->count)
        return;
    Pen line = {.stroke = style->axis, .line_width = INSET_LINE_WIDTH * style->font_size};
    layers_add_outlines(NULL, scene_add_layer(scene, LAYER_PATHS, "inset-extents", line),
                        &background->inset_regions, canvas.zoom, canvas.frame);
    Layer *echoes = scene_add_layer(scene, LAYER_MARKS, "inset-points", (Pen){0});
    for (size_t i = 0; i < buffer_count(&insets->echoes, Point); i++) {
        Point at = buffer_items(&insets->echoes, Point)[i];
        layer_add_mark(echoes, SHAPE_CIRCLE, zoom_point(canvas.zoom, at.x, at.y), style->dot_radius,
                       style->dot);
    }
    for (unsigned i = 0; i < insets->count; i++) {
        Canvas own = inset_canvas(insets, i, canvas);
        unsigned first = scene->layer_count;
        layer_add_rect(
            scene_add_layer(scene, LAYER_PATHS, "inset-paper", (Pen){.fill = style->paper}),
            own.frame);
        scene_add_backdrop(scene, background->insets[i], own, own.frame);
        layer_add_rect(scene_add_layer(scene, LAYER_PATHS, "inset-frame", line), own.frame);
        for (; first < scene->layer_count; first++)
            scene->layers[first].group = "insets";
    }
}
