#include "figure/spots/spot_maker.h"

#include <stdlib.h>

#include "base/run_context.h"
#include "view/zoom.h"

/* In page units: more than the rounding of a placements file. */
#define ROUNDING 0.006

/* In ems: more room at the ends of an area's name, so that it does not run on into a town's. */
#define AREA_AIR 0.2

/* In ems: a slanted name is tested in pieces of this length. */
#define PIECE_LENGTH 1.0
enum { MOST_PIECES = 64 };

/* The sizes of the world's names, as shares of the font size. Countries and seas grow from these.
 */
static const double WORLD_SIZES[WORLD_PARTS] = {[WORLD_COUNTRIES] = 0.8,
                                                [WORLD_DIVISION_AREAS] = 0.76,
                                                [WORLD_SEAS] = 0.85,
                                                [WORLD_LAKES] = 0.8,
                                                [WORLD_RIVERS] = 0.82};

const ShapedText *maker_shape(SpotMaker *maker, const char *text, double wrap_width) {
    TextRequest request = maker->look.request;
    request.wrap_width = wrap_width > 0 ? wrap_width : request.wrap_width;
    ShapedText *shaped = typesetter_shape(maker->look.typesetter, 0, text, request);
    buffer_push(&maker->spots->shaped, shaped);
    if (maker->spots->shaped.failed)
        g_clear_pointer(&shaped, free);
    maker->spots->texts.failed |= !shaped;
    return shaped;
}

static Rect padded(const SpotMaker *maker, Rect text) {
    Size padding = maker->request->texts->padding;
    return rect_inset(text,
                      (Insets){-padding.width, -padding.height, -padding.width, -padding.height});
}

static void add_pieces(const SpotMaker *maker, const Text *text, Spot *spot) {
    Rect extent = text->shaped->extent;
    spot->first_piece = (uint32_t)buffer_count(&maker->spots->pieces, Rect);
    spot->piece_count = (uint8_t)clamp(rect_width(extent) / PIECE_LENGTH + 1, 1, MOST_PIECES);
    double length = rect_width(extent) / spot->piece_count;
    for (int i = 0; i < spot->piece_count; i++) {
        Rect piece = padded(maker, text_part_bounds(text, extent.left + i * length,
                                                    extent.left + (i + 1) * length));
        buffer_push(&maker->spots->pieces, piece);
    }
}

/* The user's areas are named in their own right, and a filled one would hide what the name is for.
 */
static bool lies_on_users_area(const SpotMaker *maker, Point at) {
    const Basemap *basemap = maker->basemap;
    at = unzoom_point(maker->request->canvas.zoom, at.x, at.y);
    uint32_t point = 0;
    for (const ShapeLayer *layer = basemap->layers; layer < basemap->layers + basemap->count;
         layer++)
        if (layer->areas.members && outlines_find_area(&layer->outlines, at, &point) &&
            (colour_alpha(shape_layer_pen(layer, point).fill) == 0xFF ||
             (!maker->shape->is_line && layer->source.style->names_shapes &&
              point_has_name(layer->source.points, point))))
            return true;
    return false;
}

bool maker_add(SpotMaker *maker, ShapeText text, Point at, bool has_leader) {
    Spot spot = {.at = at, .box = padded(maker, text_bounds(&text.text)), .has_leader = has_leader};
    if (text_is_level(&text.text) && !has_leader && !maker->shape->is_line)
        spot.box = rect_inset(
            spot.box, (Insets){-AREA_AIR * text.text.size, 0, -AREA_AIR * text.text.size, 0});
    bool is_open = maker->form < FORMS && maker->list.counts[maker->form] < MOST_SPOTS &&
                   rect_is_within(spot.box, maker->frame);
    for (unsigned i = 0; !maker->shape->panel && i < maker->covered_count; i++)
        is_open &= !rects_overlap(spot.box, maker->covered[i]);
    if (!is_open || (!maker->shape->layer && lies_on_users_area(maker, at)))
        return false;
    if (!text_is_level(&text.text))
        add_pieces(maker, &text.text, &spot);
    const WorldLayer *world = maker->basemap->world;
    if (!maker->shape->layer && colour_alpha(text.halo))
        text.halo = world_land_colour(world, maker->request->canvas.zoom,
                                      unzoom_point(maker->request->canvas.zoom, at.x, at.y));
    text.text.origin = (Point){text.text.origin.x - at.x, text.text.origin.y - at.y};
    buffer_push(&maker->spots->spots, spot);
    buffer_push(&maker->spots->texts, text);
    maker->list.counts[maker->form]++;
    return true;
}

void maker_keep(SpotMaker *maker, ShapeText text, Point at, bool has_leader, bool by_hand) {
    Choice choice = {maker->shape->point, FIRST_SPOT, by_hand};
    if (maker_add(maker, text, at, has_leader))
        buffer_push(&maker->spots->kept, choice);
}

void maker_end_list(SpotMaker *maker) {
    buffer_push(&maker->spots->lists, maker->list);
    maker->list = (SpotList){.first = (uint32_t)buffer_count(&maker->spots->spots, Spot),
                             .is_in_frame = maker->list.is_in_frame,
                             .is_line = maker->list.is_line};
    maker->form = FORM_WHOLE;
}

Point kept_row_shift(const Placement *row) {
    Point box = rect_middle(row->box), text = rect_middle(row->text_box),
          shift = {box.x - text.x, box.y - text.y};
    return fabs(shift.x) + fabs(shift.y) > 2 * ROUNDING ? shift : (Point){0, 0};
}

static bool lies_under_lines(const SpotMaker *maker) {
    const Basemap *basemap = maker->basemap;
    for (const ShapeLayer *above = maker->shape->layer; above < basemap->layers + basemap->count;
         above++)
        if (above->has_lines)
            return true;
    return false;
}

/* A name on a plain fill needs no halo, and one along a line takes that line's colour. */
static NameLook look_of_row(const SpotMaker *maker) {
    uint32_t point = maker->shape->point, own = point;
    const DataLayer *layer = layer_of(maker->features->layers, &own);
    const Style *style = &layer->style;
    Pen pen = shape_layer_pen(maker->shape->layer, own);
    double size = style_font_size(style, point);
    NameLook look = {.text = selection_name(maker->request->texts->selection, point),
                     .short_text = strings_at(&layer->points.short_labels, own),
                     .typesetter = typesetter_for(maker->request->texts->fonts, layer->options),
                     .request = {style_of(style, point)->bold, layer->options->max_width / size,
                                 false, maker->shape->is_line ? 0 : layer->options->wrap / size,
                                 style->italic, style->upper},
                     .size = size,
                     .colour = style->text_matches ? style->title : style_text_colour(style, point),
                     .halo = style->halo};
    if (maker->shape->is_line && !style->text_chosen && colour_alpha(pen.stroke))
        look.colour = colour_legible_on(pen.stroke, style->paper);
    bool is_filled = colour_alpha(pen.fill) == 0xFF && !lies_under_lines(maker);
    look.inside_colour = is_filled && !style->text_chosen
                             ? style_text_colour_on(style, point, pen.fill)
                             : look.colour;
    look.inside_halo = is_filled ? NO_COLOUR : look.halo;
    return look;
}

/* Quiet capitals for land and italics for water, with a halo of the land's colour if they lie on
 * it. */
static NameLook look_in_world(const SpotMaker *maker, const char *short_name) {
    WorldPart part = maker->shape->world.part;
    const BasemapColours *colours = &maker->basemap->world->colours;
    bool is_water = names_of_part(part) & NAMES_OF_WATER;
    Colour colour = is_water ? colours->water_name
                    : part == WORLD_COUNTRIES
                        ? colours->land_name
                        : colour_mix(colours->land_name, maker->features->style->paper, 0.2),
           halo = part == WORLD_SEAS || part == WORLD_LAKES ? NO_COLOUR : colours->land;
    return (NameLook){.text = selection_name(maker->request->texts->selection, maker->shape->point),
                      .short_text = short_name,
                      .typesetter = maker->request->texts->fonts->list[0].typesetter,
                      .request = {.italic = is_water, .upper = !is_water},
                      .size = WORLD_SIZES[part] * maker->features->style->font_size,
                      .colour = colour,
                      .halo = halo,
                      .inside_colour = colour,
                      .inside_halo = halo};
}

static Pen any_pen(const void *line_width, uint32_t tag G_GNUC_UNUSED) {
    return (Pen){UINT32_MAX, UINT32_MAX, greater(*(const double *)line_width, 1e-3)};
}

/* An area too small to draw is still somewhere. */
static void trace(SpotMaker *maker, Outlines outlines, double line_width) {
    Zoom zoom = maker->request->canvas.zoom;
    Layer *paths = &maker->paths;
    for (size_t i = 0; i < buffer_count(&outlines.items, MapOutline); i++) {
        MapOutline outline = buffer_items(&outlines.items, MapOutline)[i];
        if (maker->shape->is_line == (outline.area != 0))
            continue;
        size_t end = i + 1;
        while (outline.area && end < buffer_count(&outlines.items, MapOutline) &&
               buffer_items(&outlines.items, MapOutline)[end].area == outline.area)
            end++;
        Outlines part = outlines_part(&outlines, i, end);
        layers_add_styled_outlines(outline.area ? paths : NULL, outline.area ? NULL : paths, &part,
                                   (OutlinePens){any_pen, &line_width}, zoom, maker->frame);
        Rect bounds = zoom_rect(zoom, outline.bounds);
        if (outline.area && !paths->items.size && rect_width(bounds) + rect_height(bounds) < 1 &&
            rect_holds(maker->frame, rect_middle(bounds)))
            layer_add_rect(paths, bounds);
        i = end - 1;
    }
}

static void trace_shape(SpotMaker *maker) {
    const NamedShape *shape = maker->shape;
    const WorldLayer *world = maker->basemap->world;
    maker->paths.items.size = maker->paths.vertices.size = 0;
    if (!shape->layer)
        trace(maker,
              world_name_outlines(world, &shape->world, maker->request->settings->world_names,
                                  maker->request->canvas.zoom),
              world->border_width);
    const uint32_t *pieces = buffer_items(&maker->features->pieces, uint32_t);
    for (uint32_t i = 0; shape->layer && i < shape->piece_count; i++) {
        uint32_t piece = pieces[shape->first_piece + i];
        trace(maker, shape_layer_outlines(shape->layer, piece),
              shape_layer_pen(shape->layer, piece).line_width);
    }
}

static void add_shape(SpotMaker *maker, const NamedShape *shape) {
    const SpotRequest *request = maker->request;
    size_t end = buffer_count(&maker->spots->lists, SpotList) + 1 + shape->repeat_count;
    maker->shape = shape;
    maker->basemap = panel_basemap(request->background, shape->panel);
    maker->frame = panel_canvas(request->page, shape->panel, request->canvas).frame;
    maker->kept = shape->layer && request->kept_rows ? request->kept_rows[shape->point] : NULL;
    trace_shape(maker);
    maker->list.is_in_frame = maker->paths.items.size;
    maker->list.is_line = shape->is_line;
    if (maker->list.is_in_frame && !maker->paths.vertices.failed &&
        !request->texts->selection->nameless[shape->point]) {
        g_autofree char *name = NULL, *short_name = NULL;
        if (!shape->layer)
            world_feature_name(&maker->basemap->world->file, shape->world.feature,
                               request->settings->options->language, &name, &short_name);
        maker->look = shape->layer ? look_of_row(maker) : look_in_world(maker, short_name);
        (shape->is_line ? add_line_spots : add_area_spots)(maker);
    }
    while (buffer_count(&maker->spots->lists, SpotList) < end && !maker->spots->lists.failed)
        maker_end_list(maker);
}

bool spots_find(CanvasSpots *spots, const SpotRequest *request) {
    const Features *features = request->texts->features;
    const NamedShape *shapes = buffer_items(&features->shapes, NamedShape);
    const PageLayout *page = request->page;
    SpotMaker maker = {.spots = spots, .request = request, .features = features};
    maker.covered_count = captions_areas(&page->caption_sizes, request->canvas, maker.covered);
    for (unsigned i = 0; i < page->insets.count; i++)
        maker.covered[maker.covered_count++] =
            inset_canvas(&page->insets, i, request->canvas).frame;
    for (size_t i = 0; i < buffer_count(&features->shapes, NamedShape) && !is_cancelled();
         i += 1 + shapes[i].repeat_count)
        add_shape(&maker, &shapes[i]);
    bool found = !(maker.paths.items.failed || maker.paths.vertices.failed || spots->lists.failed ||
                   spots->spots.failed || spots->pieces.failed || spots->texts.failed ||
                   spots->kept.failed || is_cancelled());
    layer_free(&maker.paths);
    return found;
}

void spots_free(CanvasSpots *spots) {
    for (size_t i = 0; i < buffer_count(&spots->shaped, ShapedText *); i++)
        free(buffer_items(&spots->shaped, ShapedText *)[i]);
    Buffer *buffers[] = {&spots->lists, &spots->spots,  &spots->pieces,
                         &spots->texts, &spots->shaped, &spots->kept};
    for (size_t i = 0; i < G_N_ELEMENTS(buffers); i++)
        buffer_free(buffers[i]);
}
