#include "scene/basemap/world_layer.h"

#include "scene/basemap/colours.h"
#include "scene/basemap/outline_paths.h"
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
#define DIVISION_SHARE 0.65

#define METRES_PER_DEGREE 111200.0

/* In metres to the page unit. Divisions show from the first scale where the map is of a few
 * countries, and from the second on any map. At the third, a coast may be ten units out. */
enum { HOME_DIVISIONS_SCALE = 8000, ALL_DIVISIONS_SCALE = 800, CLOSEST_SCALE = 100 };

/* In page units: smaller divisions than this would be a texture behind the names. */
enum { NARROWEST_DIVISION = 20 };

typedef struct {
    bool loaded;
    Outlines parts[WORLD_PARTS];
    AreaIndex countries;
} Detail;

struct WorldLayer {
    double metres_per_unit; /* at level 0 */
    Detail details[WORLD_DETAILS];
    CountrySet highlighted, home;
    bool has_highlight, has_home, width_chosen;
    BasemapColours colours;
    double border_width;
};

/* Where the frame's centre is off the globe, the region in view gives a rough scale. */
static double scale_of(const View *view) {
    double metres = canvas_metres_per_unit(view, view_canvas(view, 0));
    return isnormal(metres) ? metres
                            : rect_height(visible_region_of(view).level_0) * METRES_PER_DEGREE /
                                  rect_height(view->frame);
}

/* The countries whose divisions are drawn; NULL for all. */
static const CountrySet *divided_countries(const WorldLayer *world) {
    return world->has_highlight ? &world->highlighted : world->has_home ? &world->home : NULL;
}

static bool shows_divisions(const WorldLayer *world, double metres_per_unit) {
    return metres_per_unit <=
           (divided_countries(world) ? HOME_DIVISIONS_SCALE : ALL_DIVISIONS_SCALE);
}

typedef struct {
    WorldLayer *world;
    const BasemapRequest *request;
    WorldFile file;
} WorldLoader;

static bool read_part(const WorldLoader *loader, WorldSelection selection, Rect region,
                      Error *error) {
    OutlineBuilder builder = {.view = loader->request->view,
                              .clip = region,
                              .outlines =
                                  &loader->world->details[selection.detail].parts[selection.part]};
    bool read = world_read(&loader->file, selection, &builder, error);
    bool complete = outline_builder_finish(&builder);
    return read && (complete || fail_memory(error));
}

static bool read_drawn_parts(const WorldLoader *loader, int detail, Rect region, Error *error) {
    const WorldLayer *world = loader->world;
    static const WorldPart always[] = {WORLD_LAND, WORLD_BORDERS, WORLD_LAKES};
    for (size_t i = 0; i < G_N_ELEMENTS(always); i++)
        if (!read_part(loader, (WorldSelection){always[i], detail, NULL}, region, error))
            return false;
    double closest = ldexp(world->metres_per_unit, -loader->request->last_level);
    WorldSelection divisions = {WORLD_DIVISIONS, detail, divided_countries(world)};
    return detail == 0 || !shows_divisions(world, closest) ||
           read_part(loader, divisions, region, error);
}

/* No deeper level shows more than this one, so its region serves them too. */
static bool load_level(const WorldLoader *loader, int level, Error *error) {
    WorldLayer *world = loader->world;
    const BasemapRequest *request = loader->request;
    int number = world_detail_at(ldexp(world->metres_per_unit, -level));
    Detail *detail = &world->details[number];
    if (detail->loaded)
        return true;
    detail->loaded = true;
    VisibleArea area = visible_area_at(request->view, level);
    const Outlines *countries = &detail->parts[WORLD_COUNTRIES];
    if (!read_part(loader, (WorldSelection){WORLD_COUNTRIES, number, NULL}, area.region, error))
        return false;
    if (!area_index_init(&detail->countries, countries, area.page))
        return fail_memory(error);
    if (level == request->first_level)
        world->has_home = find_home_countries(&world->home, countries, request->view);
    return !request->draws || read_drawn_parts(loader, number, area.region, error);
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

WorldLayer *world_layer_new(const BasemapRequest *request, const LayerSpec *spec,
                            Highlights *highlights, Error *error) {
    WorldLayer *world = g_new0(WorldLayer, 1);
    world->metres_per_unit = scale_of(request->view);
    world->colours = basemap_colours(request, spec);
    world->width_chosen = spec->width >= 0;
    world->border_width =
        world->width_chosen ? spec->width : BORDER_WIDTH * request->style->font_size;
    WorldLoader loader = {.world = world, .request = request};
    bool loaded = world_open(&loader.file, error);
    if (loaded)
        world->has_highlight =
            highlights_find_countries(highlights, &loader.file, &world->highlighted);
    for (int level = request->first_level; loaded && level <= request->last_level; level++)
        loaded = load_level(&loader, level, error);
    world_close(&loader.file);
    if (loaded && request->draws)
        warn_if_too_close(world, request);
    if (!loaded)
        g_clear_pointer(&world, world_layer_free);
    return world;
}

void world_layer_free(WorldLayer *world) {
    for (int i = 0; world && i < WORLD_DETAILS; i++) {
        area_index_free(&world->details[i].countries);
        for (int part = 0; part < WORLD_PARTS; part++)
            outlines_free(&world->details[i].parts[part]);
    }
    g_free(world);
}

/* A zoom beyond those of the levels gets the nearest detail that there is. */
static const Detail *detail_at(const WorldLayer *world, Zoom zoom) {
    int wanted = world_detail_at(world->metres_per_unit / zoom.scale), found = 0;
    for (int i = 0; i < WORLD_DETAILS; i++)
        if (world->details[i].loaded && (!world->details[found].loaded || i <= wanted))
            found = i;
    return &world->details[found];
}

const AreaIndex *world_layer_countries(const WorldLayer *world, Zoom zoom) {
    return &detail_at(world, zoom)->countries;
}

static bool is_at_home(const WorldLayer *world, const Detail *detail, Point point) {
    uint32_t country;
    return world->has_home &&
           outlines_find_area(&detail->parts[WORLD_COUNTRIES], point, &country) &&
           world->home.holds[country];
}

bool world_layer_resolve_border(const WorldLayer *world, Zoom zoom, Point *point) {
    const Detail *detail = detail_at(world, zoom);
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

typedef struct {
    Pen pen;
    double least_km;
} DivisionLook;

static Pen pen_of_division(const void *context, uint32_t width_km) {
    const DivisionLook *look = context;
    return width_km >= look->least_km ? look->pen : (Pen){0};
}

static void add_divisions(Scene *scene, const WorldLayer *world, Zoom zoom, Rect clip) {
    double metres_per_unit = world->metres_per_unit / zoom.scale;
    if (!shows_divisions(world, metres_per_unit))
        return;
    DivisionLook look = {
        {.stroke = world->colours.division, .line_width = DIVISION_SHARE * world->border_width},
        NARROWEST_DIVISION * metres_per_unit / 1000};
    layers_add_styled_outlines(NULL, scene_add_layer(scene, LAYER_PATHS, "divisions", look.pen),
                               &detail_at(world, zoom)->parts[WORLD_DIVISIONS],
                               (OutlinePens){pen_of_division, &look}, zoom, clip);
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
    const Outlines *parts = detail_at(world, zoom)->parts;
    Layer *land = add_fills(scene, "land", colours->land);
    if (world->has_highlight)
        layers_add_styled_outlines(add_fills(scene, "highlight", colours->highlight), NULL,
                                   &parts[WORLD_COUNTRIES], (OutlinePens){pen_of_country, world},
                                   zoom, clip);
    Layer *lakes =
        add_fills(scene, "lakes", colour_alpha(colours->land) ? colours->lake : NO_COLOUR);
    scene_add_underlay(scene, underlay, zoom, clip);
    Layer *coasts = add_strokes(scene, "coasts", colours->coast, COAST_SHARE * world->border_width);
    layers_add_outlines(land, coasts, &parts[WORLD_LAND], zoom, clip);
    layers_add_outlines(lakes, coasts, &parts[WORLD_LAKES], zoom, clip);
    add_divisions(scene, world, zoom, clip);
    bool is_far = world_detail_at(world->metres_per_unit / zoom.scale) == 0;
    double width = world->border_width * (is_far && !world->width_chosen ? FAR_BORDER_SHARE : 1);
    layers_add_outlines(NULL, add_strokes(scene, "borders", colours->border, width),
                        &parts[WORLD_BORDERS], zoom, clip);
}
