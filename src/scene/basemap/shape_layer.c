#include "scene/basemap/shape_layer.h"

#include "base/run_context.h"
#include "scene/basemap/colours.h"
#include "view/outlines/visible_region.h"

/* In ems of the labels. */
#define BORDER_WIDTH 0.06
#define LINE_WIDTH 0.13

#define HIGHLIGHT_WIDENING 2

/* A base map's layer is quiet, and any other is what the figure is of. */
static Pen usual_pen(const BasemapRequest *request, ShapeSource source,
                     const BasemapColours *colours, bool is_line, bool is_filled) {
    double em = request->style->font_size;
    Pen pen = {source.is_basemap ? colours->land : colours->area, colours->border,
               BORDER_WIDTH * em};
    if (!source.is_basemap && is_line)
        pen = (Pen){.stroke = colours->line, .line_width = LINE_WIDTH * em};
    pen.fill = is_filled ? pen.fill : NO_COLOUR;
    return pen;
}

/* The layer's own settings come first, then --color-by, and then the row's properties. */
static Pen pen_of_row(ShapeSource source, uint32_t point, Pen pen, bool is_line,
                      const BasemapColours *colours) {
    const StyleOptions *chosen = source.chosen;
    const Style *style = source.style;
    ShapeLook look = shape_look(source.looks, source.points->row_numbers[point] - 1);
    pen.fill = look.fill.given       ? look.fill.value
               : look.is_highlighted ? colours->highlight
                                     : pen.fill;
    pen.stroke = look.stroke.given ? look.stroke.value : pen.stroke;
    if (style->colouring.classes && style->names_shapes)
        *(is_line ? &pen.stroke : &pen.fill) =
            style->colouring.colours[style->colouring.classes[point]];
    pen.fill = !chosen->fill.given   ? colour_with_opacity(pen.fill, look.fill_opacity)
               : look.is_highlighted ? colours->highlight
               : source.is_basemap   ? colours->land
                                     : chosen->fill.value;
    pen.stroke = chosen->stroke.given ? chosen->stroke.value
                                      : colour_with_opacity(pen.stroke, look.stroke_opacity);
    if (style->names_shapes)
        *(is_line ? &pen.stroke : &pen.fill) =
            colour_with_opacity(is_line ? pen.stroke : pen.fill, style->opacity);
    pen.line_width = chosen->line_width >= 0 ? chosen->line_width
                     : look.width >= 0       ? look.width
                                             : pen.line_width;
    pen.line_width *= look.is_highlighted ? HIGHLIGHT_WIDENING : 1;
    return pen;
}

bool shape_layer_init(ShapeLayer *layer, const BasemapRequest *request, ShapeSource source,
                      bool is_filled) {
    const View *view = request->view;
    const Geometry *geometry = &source.points->geometry;
    VisibleArea area = view->map ? visible_area_at(view, 0) : (VisibleArea){.page = view->frame};
    OutlineBuilder builder = {
        .view = view, .clip = area.region, .chart = request->chart, .outlines = &layer->outlines};
    BasemapColours colours = basemap_colours(request, source.chosen);
    layer->source = source;
    buffer_append(&layer->starts, &(size_t){0}, sizeof(size_t));
    for (uint32_t point = 0; point < source.points->count && !is_cancelled(); point++) {
        RowShape shape = point_shape(source.points, point);
        bool is_line = true;
        builder.tag = point;
        for (uint32_t i = 0; i < shape.part_count; i++) {
            GeometryPart part = shape_part(geometry, shape, i);
            outline_builder_add(&builder, part.kind, part_vertices(geometry, part), part.count);
            is_line &= part.kind == OUTLINE_LINE;
        }
        Pen pen =
            pen_of_row(source, point, usual_pen(request, source, &colours, is_line, is_filled),
                       is_line, &colours);
        size_t end = buffer_count(&layer->outlines.items, MapOutline);
        layer->has_lines |= is_line && shape.part_count;
        layer->widest = greater(layer->widest, pen.line_width);
        buffer_push(&layer->pens, pen);
        buffer_push(&layer->starts, end);
    }
    return outline_builder_finish(&builder) && !layer->pens.failed && !layer->starts.failed &&
           area_index_init(&layer->areas, &layer->outlines, area.page);
}

void shape_layer_free(ShapeLayer *layer) {
    area_index_free(&layer->areas);
    outlines_free(&layer->outlines);
    buffer_free(&layer->starts);
    buffer_free(&layer->pens);
}

static Pen pen_of_point(const void *layer, uint32_t point) {
    return shape_layer_pen(layer, point);
}

void layer_add_lines_of(Layer *lines, const ShapeLayer *layer, Zoom zoom, Rect clip) {
    for (size_t i = 0; i < buffer_count(&layer->outlines.items, MapOutline); i++) {
        Outlines one = outlines_part(&layer->outlines, i, i + 1);
        if (!buffer_items(&one.items, MapOutline)->area)
            layers_add_styled_outlines(NULL, lines, &one, (OutlinePens){pen_of_point, layer}, zoom,
                                       clip);
    }
}

void scene_add_shape_layer(Scene *scene, const ShapeLayer *layer, Zoom zoom, Rect clip) {
    scene->group = layer->source.style->name;
    Layer *fills = scene_add_layer(scene, LAYER_PATHS, "land", (Pen){0});
    Layer *strokes = scene_add_layer(scene, LAYER_PATHS, "borders", (Pen){0});
    layers_add_styled_outlines(fills, strokes, &layer->outlines, (OutlinePens){pen_of_point, layer},
                               zoom, clip);
    scene->group = NULL;
}
