#include "scene/basemap/world_layer.h"

#include "base/workers.h"
#include "scene/basemap/outline_paths.h"
#include "scene/basemap/world_names.h"
#include "view/map_scale.h"
#include "view/outlines/visible_region.h"
#include "view/outlines/world.h"

enum { MOST_SAMPLES = 256, MOST_HOME_COUNTRIES = 4 };

/* Leaves room for border towns that fall on the wrong side of a coarse line. */
#define HOME_SHARE 0.95

/* Adds the countries that hold nearly all of the points on land. False if it takes more than a few,
 * and `home` then means nothing. */
static bool find_home_countries(CountrySet *home, const Outlines *countries, const View *view) {
    unsigned counts[MOST_COUNTRIES + 1] = {0}, on_land = 0, at_home = 0;
    uint32_t stride = view->count_in_frame / MOST_SAMPLES + 1, seen = 0, country;
    for (uint32_t i = 0; i < view->count; i++) {
        if (view->in_frame[i] && seen++ % stride == 0 &&
            outlines_find_area(countries, (Point){view->x[i], view->y[i]}, &country)) {
            counts[country]++;
            on_land++;
        }
    }
    for (int taken = 0; on_land && taken < MOST_HOME_COUNTRIES; taken++) {
        unsigned most = 0;
        for (unsigned i = 1; i <= MOST_COUNTRIES; i++)
            most = counts[i] > counts[most] ? i : most;
        home->holds[most] = true;
        at_home += counts[most];
        counts[most] = 0;
        if (at_home >= HOME_SHARE * on_land)
            return true;
    }
    return false;
}

/* A border's width in ems of the labels, and the other lines' as shares of it. */
#define BORDER_WIDTH 0.085
#define FAR_BORDER_SHARE 0.7 /* on a map of the world, where borders are many */
#define COAST_SHARE 0.6
#define THIN_SHARE                                                                                 \
    0.65 /* of divisions, and of a river where it first shows; it grows to twice that */
#define DASH_SHARE 3.5

/* In ems: a smaller map shows where a place is, and so names its country and not the divisions. */
#define LOCATOR_SIDE 50.0

#define METRES_PER_DEGREE 111200.0

/* In metres to the page unit. Divisions show from the first scale where the map is of a few
 * countries, and from the second on any map. At the third, a coast may be ten units out. */
enum { HOME_DIVISIONS_SCALE = 8000, ALL_DIVISIONS_SCALE = 800, CLOSEST_SCALE = 100 };

/* Where the frame's centre is off the globe, the region in view gives a rough scale. */
static double scale_of(const View *view) {
    double metres = canvas_metres_per_unit(view, view_canvas(view, 0));
    return isnormal(metres) ? metres
                            : rect_height(visible_region_of(view).level_0) * METRES_PER_DEGREE /
                                  rect_height(view->frame);
}

bool shows_divisions(const WorldLayer *world, double metres_per_unit) {
    return metres_per_unit <=
           (divided_countries(world) ? HOME_DIVISIONS_SCALE : ALL_DIVISIONS_SCALE);
}

/* Reads one detail. */
typedef struct {
    WorldLayer *world;
    const BasemapRequest *request;
    int level, detail;
    VisibleArea area;
} WorldLoader;

static bool is_wanted(const BasemapRequest *request, WorldPart part) {
    return (request->draws && part < WORLD_SEAS) || request->world_names & names_of_part(part);
}

static bool is_of_divisions(WorldPart part) {
    return part == WORLD_DIVISIONS || part == WORLD_DIVISION_AREAS;
}

static bool read_part(const WorldLoader *loader, WorldPart part, Error *error) {
    WorldLayer *world = loader->world;
    double closest =
        ldexp(part == WORLD_DIVISION_AREAS ? world->division_scale : world->metres_per_unit,
              -loader->request->last_level);
    if ((part != WORLD_COUNTRIES && !is_wanted(loader->request, part)) ||
        (is_of_divisions(part) && !(loader->detail > 0 && shows_divisions(world, closest))))
        return true;
    Outlines outlines = {0};
    OutlineBuilder builder = {
        .view = loader->request->view, .clip = loader->area.region, .outlines = &outlines};
    WorldSelection selection = {part, loader->detail,
                                is_of_divisions(part) ? divided_countries(world) : NULL, closest};
    bool read = world_read(&world->file, selection, &builder, error),
         complete = outline_builder_finish(&builder);
    world->details[loader->detail].parts[part] = outlines;
    return read && (complete || fail_memory(error));
}

/* The countries come first, since they take longest, and say whose divisions are wanted. */
static bool load_part(void *context, size_t index, unsigned worker G_GNUC_UNUSED, Error *error) {
    const WorldLoader *loader = context;
    WorldLayer *world = loader->world;
    WorldDetail *detail = &world->details[loader->detail];
    WorldPart part = (WorldPart)(index - 1);
    if (index > 0)
        return part == WORLD_COUNTRIES || is_of_divisions(part) || read_part(loader, part, error);
    if (!read_part(loader, WORLD_COUNTRIES, error))
        return false;
    if (!area_index_init(&detail->countries, &detail->parts[WORLD_COUNTRIES], loader->area.page))
        return fail_memory(error);
    if (loader->level == loader->request->first_level && !loader->request->main_map)
        world->has_home = find_home_countries(&world->home, &detail->parts[WORLD_COUNTRIES],
                                              loader->request->view);
    return read_part(loader, WORLD_DIVISIONS, error) &&
           read_part(loader, WORLD_DIVISION_AREAS, error);
}

/* No deeper level shows more than this one, so its region serves them too. PROJ takes one thread at
 * a time. */
static bool load_level(WorldLayer *world, const BasemapRequest *request, int level, Error *error) {
    int detail = world_detail_at(ldexp(world->metres_per_unit, -level));
    if (world->details[detail].loaded)
        return true;
    world->details[detail].loaded = true;
    WorldLoader loader = {world, request, level, detail, visible_area_at(request->view, level)};
    return workers_run(map_projection(request->view->map)->crs ? 1 : request->threads,
                       1 + WORLD_PARTS, load_part, &loader, error);
}

static void warn_if_too_close(const WorldLayer *world, const BasemapRequest *request) {
    int level = request->first_level;
    while (level <= request->last_level && ldexp(world->metres_per_unit, -level) >= CLOSEST_SCALE)
        level++;
    if (level > request->last_level)
        return;
    g_autofree char *view =
        level == request->first_level ? g_strdup("the view") : g_strdup_printf("zoom %d", level);
    report_warning(request->reporter,
                   "%s is too close for the world base map, whose coasts and borders may be a "
                   "kilometre or more out; give --basemap a more detailed file",
                   view);
}

WorldLayer *world_layer_new(const BasemapRequest *request, const StyleOptions *chosen,
                            Error *error) {
    WorldLayer *world = g_new0(WorldLayer, 1);
    world->division_scale = world->metres_per_unit = scale_of(request->view);
    if (request->main_map) {
        world->division_scale = lesser(world->division_scale, request->main_map->division_scale);
        world->is_locator = request->main_map->is_locator;
        world->home = request->main_map->home;
        world->has_home = request->main_map->has_home;
    } else {
        Rect frame = request->view->frame;
        world->is_locator = !request->options->tiled && request->last_level == 0 &&
                            greater(rect_width(frame), rect_height(frame)) <
                                LOCATOR_SIDE * request->style->font_size;
    }
    world->colours = basemap_colours(request, chosen);
    world->width_chosen = chosen->line_width >= 0;
    world->border_width =
        world->width_chosen ? chosen->line_width : BORDER_WIDTH * request->style->font_size;
    bool loaded = world_open(&world->file, error);
    if (loaded)
        world->has_highlight =
            highlights_find_countries(request->highlights, &world->file, &world->highlighted);
    for (int level = request->first_level; loaded && level <= request->last_level; level++)
        loaded = load_level(world, request, level, error);
    if (loaded && request->draws)
        warn_if_too_close(world, request);
    if (!loaded)
        g_clear_pointer(&world, world_layer_free);
    return world;
}

void world_layer_free(WorldLayer *world) {
    if (!world)
        return;
    world_close(&world->file);
    for (int i = 0; i < WORLD_DETAILS; i++) {
        area_index_free(&world->details[i].countries);
        for (int part = 0; part < WORLD_PARTS; part++)
            outlines_free(&world->details[i].parts[part]);
    }
    g_free(world);
}

const WorldDetail *world_detail(const WorldLayer *world, Zoom zoom) {
    int wanted = world_detail_at(world->metres_per_unit / zoom.scale), found = 0;
    for (int i = 0; i < WORLD_DETAILS; i++)
        if (world->details[i].loaded && (!world->details[found].loaded || i <= wanted))
            found = i;
    return &world->details[found];
}

static bool is_at_home(const WorldLayer *world, const WorldDetail *detail, Point point) {
    uint32_t country;
    return world->has_home &&
           outlines_find_area(&detail->parts[WORLD_COUNTRIES], point, &country) &&
           world->home.holds[country];
}

bool world_layer_resolve_border(const WorldLayer *world, Zoom zoom, Point *point) {
    const WorldDetail *detail = world_detail(world, zoom);
    double error = world_error_of((int)(detail - world->details)) / world->metres_per_unit;
    Point across;
    if (!area_index_find_near(&detail->countries, *point, error, OTHER_AREA, &across))
        return true;
    bool here = is_at_home(world, detail, *point), there = is_at_home(world, detail, across);
    if (there)
        *point = across;
    return here != there;
}

static Pen pen_of_country(const void *context, uint32_t country) {
    const WorldLayer *world = context;
    return (Pen){.fill = world->highlighted.holds[country] ? world->colours.highlight : NO_COLOUR};
}

/* Of lines that show from a scale of their own. */
typedef struct {
    Pen pen;
    double metres_per_unit;
    bool widens; /* as the scale comes closer than that */
} ScaledLook;

static Pen pen_at_scale(const void *context, uint32_t tag) {
    const ScaledLook *look = context;
    double closer = tag_coarsest_scale(tag) / look->metres_per_unit;
    Pen pen = closer >= 1 ? look->pen : (Pen){0};
    pen.line_width *= look->widens ? clamp(1 + floor(log2(closer)) / 4, 1, 2) : 1;
    return pen;
}

static void add_scaled_lines(Scene *scene, const WorldLayer *world, WorldPart part, Zoom zoom,
                             Rect clip) {
    bool rivers = part == WORLD_RIVERS;
    ScaledLook look = {{.stroke = rivers ? world->colours.river : world->colours.division,
                        .line_width = THIN_SHARE * world->border_width},
                       world->metres_per_unit / zoom.scale,
                       rivers};
    /* Like the lakes, rivers belong to the land. */
    if (rivers ? colour_alpha(world->colours.land) : shows_divisions(world, look.metres_per_unit))
        layers_add_styled_outlines(
            NULL, scene_add_layer(scene, LAYER_PATHS, rivers ? "rivers" : "divisions", look.pen),
            &world_detail(world, zoom)->parts[part], (OutlinePens){pen_at_scale, &look}, zoom,
            clip);
}

static Layer *add_fills(Scene *scene, const char *name, Colour colour) {
    return scene_add_layer(scene, LAYER_PATHS, name, (Pen){.fill = colour});
}

static Layer *add_strokes(Scene *scene, const char *name, Colour colour, double width) {
    return scene_add_layer(scene, LAYER_PATHS, name, (Pen){.stroke = colour, .line_width = width});
}

void scene_add_world(Scene *scene, const WorldLayer *world, const Underlay *underlay, Zoom zoom,
                     Rect clip) {
    const BasemapColours *colours = &world->colours;
    const Outlines *parts = world_detail(world, zoom)->parts;
    scene->group = "world";
    Layer *land = add_fills(scene, "land", colours->land);
    if (world->has_highlight)
        layers_add_styled_outlines(add_fills(scene, "highlight", colours->highlight), NULL,
                                   &parts[WORLD_COUNTRIES], (OutlinePens){pen_of_country, world},
                                   zoom, clip);
    add_scaled_lines(scene, world, WORLD_RIVERS, zoom, clip);
    Layer *lakes =
        add_fills(scene, "lakes", colour_alpha(colours->land) ? colours->lake : NO_COLOUR);
    scene_add_underlay(scene, underlay, zoom, clip);
    Layer *coasts = add_strokes(scene, "coasts", colours->coast, COAST_SHARE * world->border_width);
    layers_add_outlines(land, coasts, &parts[WORLD_LAND], zoom, clip);
    layers_add_outlines(lakes, coasts, &parts[WORLD_LAKES], zoom, clip);
    add_scaled_lines(scene, world, WORLD_DIVISIONS, zoom, clip);
    bool is_far = world_detail_at(world->metres_per_unit / zoom.scale) == 0;
    double width = world->border_width * (is_far && !world->width_chosen ? FAR_BORDER_SHARE : 1);
    layers_add_outlines(NULL, add_strokes(scene, "borders", colours->border, width),
                        &parts[WORLD_BORDERS], zoom, clip);
    if (width > 0 && colour_alpha(colours->border))
        layer_add_dashed_outlines(add_strokes(scene, "disputed-borders", colours->border, width),
                                  &parts[WORLD_DISPUTED], greater(DASH_SHARE * width, 1), zoom,
                                  clip);
    scene->group = NULL;
}
