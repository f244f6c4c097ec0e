#include "scene/basemap/world_names.h"

/* `numbers` holds, by feature, its place among the names from 1. */
static void list_part(const WorldLayer *world, int detail, WorldPart part, Rect area,
                      double least_size, size_t *numbers, Buffer *names) {
    const Outlines *outlines = &world->details[detail].parts[part];
    const MapOutline *items = buffer_items(&outlines->items, MapOutline);
    size_t count = buffer_count(&outlines->items, MapOutline);
    for (size_t first = 0, end = 0; first < count && !names->failed; first = end) {
        unsigned feature = tag_feature(items[first].tag);
        Rect bounds = EMPTY_BOUNDS;
        for (; end < count && tag_feature(items[end].tag) == feature; end++)
            if (rects_meet(items[end].bounds, area))
                bounds = rect_union(bounds, rect_clipped(items[end].bounds, area));
        WorldName name = {.part = part,
                          .feature = feature,
                          .size = hypot(rect_width(bounds), rect_height(bounds))};
        if (!feature || isinf(name.size) || name.size < least_size)
            continue;
        if (!numbers[feature]) {
            buffer_push(names, name);
            numbers[feature] = buffer_count(names, WorldName);
        }
        if (!names->failed) {
            buffer_items(names, WorldName)[numbers[feature] - 1].firsts[detail] = first;
            buffer_items(names, WorldName)[numbers[feature] - 1].ends[detail] = end;
        }
    }
}

void world_list_names(const WorldLayer *world, int kinds, Rect area, double least_size,
                      Buffer *names) {
    g_autofree size_t *numbers = g_new0(size_t, world->file.names->len);
    for (WorldPart part = 0; part < WORLD_PARTS; part++)
        for (int detail = 0; kinds & names_of_part(part) && detail < WORLD_DETAILS; detail++)
            list_part(world, detail, part, area, least_size, numbers, names);
}

/* A map of one country's divisions needs no name for the country. */
static bool is_named_by_divisions(const WorldLayer *world, const WorldDetail *detail,
                                  unsigned country, double metres_per_unit) {
    const CountrySet *divided = divided_countries(world);
    const Buffer *divisions = &detail->parts[WORLD_DIVISION_AREAS].items;
    if (!divided || !divided->holds[country] || !divisions->size ||
        metres_per_unit > tag_coarsest_scale(buffer_items(divisions, MapOutline)->tag))
        return false;
    unsigned count = 0;
    for (unsigned i = 1; i <= MOST_COUNTRIES; i++)
        count += divided->holds[i];
    return count == 1;
}

Outlines world_name_outlines(const WorldLayer *world, const WorldName *name, int kinds, Zoom zoom) {
    const WorldDetail *detail = world_detail(world, zoom);
    const Outlines *outlines = &detail->parts[name->part];
    size_t first = name->firsts[detail - world->details], end = name->ends[detail - world->details];
    double for_divisions = world->division_scale / zoom.scale,
           scale = name->part == WORLD_DIVISION_AREAS ? for_divisions
                                                      : world->metres_per_unit / zoom.scale;
    bool names_divisions = kinds & NAMES_OF_DIVISIONS && shows_divisions(world, for_divisions) &&
                           !(world->is_locator && kinds & NAMES_OF_COUNTRIES);
    if (names_divisions ? name->part == WORLD_COUNTRIES &&
                              is_named_by_divisions(world, detail, name->feature, for_divisions)
                        : name->part == WORLD_DIVISION_AREAS)
        first = end;
    /* A river's reaches come in the order in which they leave a map that is zoomed out. */
    while (first < end &&
           scale > tag_coarsest_scale(buffer_items(&outlines->items, MapOutline)[first].tag))
        first++;
    return outlines_part(outlines, first, end);
}

Colour world_land_colour(const WorldLayer *world, Zoom zoom, Point place) {
    uint32_t country = 0;
    if (world->has_highlight)
        outlines_find_area(&world_detail(world, zoom)->parts[WORLD_COUNTRIES], place, &country);
    return world->highlighted.holds[country] ? world->colours.highlight : world->colours.land;
}
