/* The spots of an area: its name whole, wrapped or short, within it or else on a leader. */
#include <stdlib.h>

#include "figure/spots/area_room.h"
#include "figure/spots/spot_maker.h"
#include "view/zoom.h"

/* In ems: the least between a name and its area's edge. */
#define EDGE_GAP 0.05

/* Of a country's or a lake's name, this share must lie within it. The rest may overhang the shore.
 */
#define CORE_SHARE 0.62

/* Up to so many areas in the frame, all may take leaders. Of more, ever fewer of the most important
 * do. */
enum { FEW_AREAS = 120 };

/* The world's names have many forms to fall back on, so a coarser grid serves them. */
enum { WORLD_ROOM_CELLS = 36 };

enum { LEADER_WAYS = 16, LEADER_LENGTHS = 7 };

/* In ems of leader, for a name that lies wholly on other areas. */
#define NEIGHBOUR_COST 7.0

/* In ems: a leader ends this far from a marker if it can. */
#define MARKER_REACH 0.8

enum { WHOLE, WRAPPED, SHORT, WORDINGS };

typedef struct {
    SpotMaker *maker;
    AreaOnPage area;
    AreaRoom level, slanted;
    const ShapedText *wordings[WORDINGS]; /* NULL for those that it lacks */
} AreaName;

/* One way to set a name. */
typedef struct {
    int wording;
    double size, angle, core;
} Setting;

static Size text_size(const AreaName *name, Setting setting) {
    Rect extent = name->wordings[setting.wording]->extent;
    return (Size){rect_width(extent) * setting.size, rect_height(extent) * setting.size};
}

static ShapeText centred_text(const AreaName *name, Setting setting, Point middle, bool is_inside) {
    const NameLook *look = &name->maker->look;
    Text text = {.shaped = name->wordings[setting.wording],
                 .origin = middle,
                 .size = setting.size,
                 .align = 0.5,
                 .colour = is_inside ? look->inside_colour : look->colour,
                 .angle = (float)setting.angle};
    Point centre = rect_middle(text.shaped->extent);
    text.origin = text_point(&text, -centre.x, -centre.y);
    return (ShapeText){text, is_inside ? look->inside_halo : look->halo, setting.wording == SHORT};
}

/* How many of some places round the text's edge lie so to `from`. */
static unsigned count_around(const AreaName *name, const AreaIndex *areas, const Text *text,
                             Point from, AreaRelation relation) {
    static const Point SHARES[MOST_COMPARED] = {{0, 0.15}, {0.33, 0.1}, {0.67, 0.1}, {1, 0.15},
                                                {0, 0.85}, {0.33, 0.9}, {0.67, 0.9}, {1, 0.85}};
    Zoom zoom = name->maker->request->canvas.zoom;
    Rect extent = text->shaped->extent;
    Point places[MOST_COMPARED];
    AreaRelation relations[MOST_COMPARED];
    for (int i = 0; i < MOST_COMPARED; i++) {
        Point at = text_point(text, extent.left + SHARES[i].x * rect_width(extent),
                              extent.top + SHARES[i].y * rect_height(extent));
        places[i] = unzoom_point(zoom, at.x, at.y);
    }
    area_index_compare(areas, unzoom_point(zoom, from.x, from.y), places, MOST_COMPARED, relations);
    unsigned count = 0;
    for (int i = 0; i < MOST_COMPARED; i++)
        count += relations[i] == relation;
    return count;
}

/* A country's name may overhang only the sea, and a sea's own outline lacks the small islands. */
static bool keeps_off_others(const AreaName *name, Setting setting, const Text *text,
                             Point middle) {
    const SpotMaker *maker = name->maker;
    bool is_sea = !maker->shape->layer && maker->shape->world.part == WORLD_SEAS;
    if (!is_sea && (setting.core == 1 || maker->shape->world.part == WORLD_LAKES))
        return true;
    const AreaIndex *countries =
        world_layer_countries(maker->basemap->world, maker->request->canvas.zoom);
    return count_around(name, countries, text, middle, is_sea ? ACROSS_COAST : OTHER_AREA) == 0;
}

/* Those of one setting are a form, unless it `shares` that with the later ones. Then it takes half
 * of the room that is left, from all over the area. */
static void add_inside(AreaName *name, Setting setting, bool shares) {
    SpotMaker *maker = name->maker;
    if (maker->form == FORMS || !name->wordings[setting.wording])
        return;
    Size size = text_size(name, setting);
    Size box = {setting.core * size.width + 2 * EDGE_GAP * setting.size,
                setting.core * size.height + 2 * EDGE_GAP * setting.size};
    Point middles[MOST_SPOTS];
    unsigned count =
        area_room_fit(setting.angle != 0 ? &name->slanted : &name->level, box, middles);
    unsigned room = (MOST_SPOTS - maker->list.counts[maker->form]) / 2U + 1;
    for (unsigned i = 0; i < count; i += shares ? count / room + 1 : 1) {
        ShapeText text = centred_text(name, setting, middles[i], true);
        if (keeps_off_others(name, setting, &text.text, middles[i]))
            maker_add(maker, text, middles[i], false);
    }
    if (!shares)
        maker_end_form(maker);
}

typedef struct {
    Point middle;
    double cost;
} LeaderSpot;

static int compare_leader_spots(const void *first, const void *second) {
    const LeaderSpot *a = first, *b = second;
    return (a->cost > b->cost) - (a->cost < b->cost);
}

static double sign_of(double value) {
    return fabs(value) < 1e-6 ? 0 : copysign(1, value);
}

/* A leader that ended on a town would seem to name that. */
static Point leader_end(const AreaName *name) {
    const SpotMaker *maker = name->maker;
    const Features *features = maker->features;
    double reach = MARKER_REACH * maker->look.size;
    for (uint32_t point = 0; point < MIN(features->count, FEW_POINTS); point++) {
        uint32_t other = features->ranking.order[point];
        Point at = zoom_point(maker->request->canvas.zoom, features->x[other], features->y[other]);
        if (!feature_shape(features, other) && point_distance(at, name->level.middle) < reach)
            return area_room_middle_off(&name->level, at, reach);
    }
    return name->level.middle;
}

/* Short leaders come first, and those to open ground before those to a neighbour. */
static void add_on_leaders(AreaName *name, Setting setting, double longest) {
    SpotMaker *maker = name->maker;
    Point from = leader_end(name);
    Size size = text_size(name, setting), padding = maker->request->texts->padding;
    LeaderSpot spots[LEADER_WAYS * LEADER_LENGTHS];
    for (int i = 0; i < LEADER_WAYS * LEADER_LENGTHS; i++) {
        int ring = i / LEADER_WAYS;
        double angle = 2 * M_PI * i / LEADER_WAYS,
               share = pow((ring + 2.0) / (LEADER_LENGTHS + 1), 1.5),
               length = share * (longest + name->level.size / 2);
        Point way = {cos(angle), sin(angle)};
        Point middle = {from.x + way.x * length + sign_of(way.x) * (size.width / 2 + padding.width),
                        from.y + way.y * length +
                            sign_of(way.y) * (size.height / 2 + padding.height)};
        Text text = centred_text(name, setting, middle, false).text;
        const AreaIndex *areas = &maker->shape->layer->areas;
        unsigned on_areas = count_around(name, areas, &text, from, OTHER_AREA) +
                            count_around(name, areas, &text, from, SAME_AREA);
        spots[i] = (LeaderSpot){
            middle, length / setting.size +
                        NEIGHBOUR_COST * sqrt((double)on_areas / MOST_COMPARED) + i * 1e-6};
    }
    qsort(spots, G_N_ELEMENTS(spots), sizeof *spots, compare_leader_spots);
    for (size_t i = 0; i < G_N_ELEMENTS(spots) && maker->form < FORMS; i++) {
        maker_add(maker, centred_text(name, setting, spots[i].middle, false), from, true);
        if (maker->list.counts[maker->form] == MOST_SPOTS)
            maker_end_form(maker);
    }
}

/* 0 if it may have none. */
static double longest_leader(const SpotMaker *maker) {
    const Options *options = maker->request->settings->options;
    uint32_t point = maker->shape->point;
    const DataLayer *layer = layer_of(maker->features->layers, &point);
    uint32_t count = layer->view->count_in_frame;
    bool is_asked = options->leaders > 0 || options->max_leader > 0,
         is_usual = maker->request->settings->purpose != FOR_TILES &&
                    (layer->unchosen ||
                     layer->ranking.tied_rank[point] <
                         MAX(count * crowd_share(count, FEW_AREAS), layer->forced_count));
    return options->leaders == 0 || !(is_asked || is_usual) ? 0
           : options->max_leader >= 0                       ? options->max_leader
                                                            : LONGEST_LEADER * maker->look.size;
}

/* A name that was moved by hand stays there, on a leader if that is not in its area. Any other
 * stays while it fits, or its leader still starts from the middle. */
static void keep_row(AreaName *name) {
    const Placement *row = name->maker->kept;
    Setting setting = {WHOLE, name->maker->look.size, 0, 1};
    for (int wording = WHOLE; wording < WORDINGS; wording++)
        if (name->wordings[wording] && g_str_equal(name->wordings[wording]->text, row->text))
            setting.wording = wording;
    Point shift = kept_row_shift(row), middle = rect_middle(row->box), from = leader_end(name);
    bool by_hand = shift.x != 0 || shift.y != 0,
         is_inside = area_room_holds(&name->level,
                                     by_hand ? (Size){0, 0} : text_size(name, setting), middle);
    if (isfinite(middle.x + middle.y) &&
        (by_hand || is_inside ||
         (row->position == TMAP_LEADER && point_distance(from, row->at) < setting.size)))
        maker_keep(name->maker, centred_text(name, setting, middle, is_inside),
                   is_inside ? middle : from, !is_inside, by_hand);
}

static void add_for_row(AreaName *name) {
    SpotMaker *maker = name->maker;
    if (maker->kept)
        keep_row(name);
    for (int wording = WHOLE; wording < WORDINGS; wording++)
        add_inside(name, (Setting){wording, maker->look.size, 0, 1}, false);
    const ShapedText *whole = name->wordings[WHOLE];
    double longest = longest_leader(maker);
    if (longest > 0 && maker->form < FORMS)
        add_on_leaders(
            name,
            (Setting){name->wordings[WRAPPED] && rect_width(whole->extent) > 2 * LONG_NAME ? WRAPPED
                                                                                           : WHOLE,
                      maker->look.size, 0, 1},
            longest);
}

/* The world's names have no leaders. They may be smaller instead, or slant, or overhang the shore.
 */
static void add_for_world(AreaName *name) {
    SpotMaker *maker = name->maker;
    WorldPart part = maker->shape->world.part;
    /* The sliver of a sea that the frame cuts off is not worth a name on end. */
    bool is_sliver =
        part == WORLD_SEAS &&
        !rect_holds(rect_grown(maker->frame, -2 * maker->look.size), name->level.middle);
    double small = maker->look.size, slant = is_sliver ? 0 : name->level.slant,
           large =
               part == WORLD_COUNTRIES || part == WORLD_SEAS
                   ? small * (1 + clamp(floor(log2(name->level.size / small / 6) * 2), 0, 4) / 8)
                   : small,
           core = part == WORLD_SEAS ? 1 : CORE_SHARE;
    const Setting settings[] = {{WHOLE, large, 0, 1},      {WRAPPED, large, 0, 1},
                                {WHOLE, small, 0, 1},      {WRAPPED, small, 0, 1},
                                {WHOLE, small, slant, 1},  {WHOLE, small, 0, core},
                                {WRAPPED, small, 0, core}, {WHOLE, small, slant, core},
                                {SHORT, small, 0, 1},      {SHORT, small, 0, core}};
    bool is_turned = false;
    for (size_t i = 0; i < G_N_ELEMENTS(settings) && maker->form < FORMS; i++) {
        bool is_new = true;
        for (size_t k = 0; k < i; k++)
            is_new &= settings[k].wording != settings[i].wording ||
                      settings[k].size != settings[i].size ||
                      settings[k].angle != settings[i].angle ||
                      settings[k].core != settings[i].core;
        if (is_new && settings[i].angle != 0 && !is_turned) {
            area_room_init(&name->slanted, &name->area, slant);
            is_turned = true;
        }
        if (is_new)
            add_inside(name, settings[i], maker->form == FORMS - 1);
    }
}

/* Without shaping it: whether the area is smaller than any form of a name that has no leader. */
static bool is_too_small(const SpotMaker *maker) {
    const Path *rings = buffer_items(&maker->paths.items, Path);
    bool is_small = !maker->shape->layer;
    for (size_t i = 0; is_small && i < buffer_count(&maker->paths.items, Path); i++)
        is_small =
            lesser(rect_width(rings[i].bounds), rect_height(rings[i].bounds)) <
                CORE_SHARE * maker->look.size ||
            rect_width(rings[i].bounds) + rect_height(rings[i].bounds) < 2 * maker->look.size;
    return is_small;
}

void add_area_spots(SpotMaker *maker) {
    if (is_too_small(maker))
        return;
    AreaName name = {.maker = maker};
    const NameLook *look = &maker->look;
    const ShapedText *whole = name.wordings[WHOLE] = maker_shape(maker, look->text, 0);
    if (!whole)
        return;
    /* Lines are balanced, so a width just short of the whole gives the best two. */
    const ShapedText *wrapped = look->request.wrap_width > 0 || !strpbrk(look->text, " -")
                                    ? NULL
                                    : maker_shape(maker, look->text, 0.99 * whole->advance);
    name.wordings[WRAPPED] =
        wrapped && wrapped->advance < WRAPPED_SHARE * whole->advance ? wrapped : NULL;
    name.wordings[SHORT] = *look->short_text && !g_str_equal(look->short_text, look->text)
                               ? maker_shape(maker, look->short_text, 0)
                               : NULL;
    name.area =
        (AreaOnPage){&maker->paths, maker->covered, maker->shape->panel ? 0 : maker->covered_count,
                     look->size, maker->shape->layer ? ROOM_CELLS : WORLD_ROOM_CELLS};
    area_room_init(&name.level, &name.area, 0);
    (maker->shape->layer ? add_for_row : add_for_world)(&name);
}
