#include "scene/scene.h"

#include <assert.h>
#include <glib.h>
#include <math.h>
#include <stdlib.h>

#include "text/direction.h"

Layer *scene_add_layer(Scene *scene, LayerKind kind, const char *name, Pen pen) {
    assert(scene->layer_count < MOST_LAYERS);
    if (!scene->layers)
        scene->layers = g_new(Layer, MOST_LAYERS);
    Layer *layer = &scene->layers[scene->layer_count++];
    *layer = (Layer){.kind = kind, .name = name, .group = scene->group, .pen = pen};
    return layer;
}

void scene_borrow_layer(Scene *scene, const Layer *layer) {
    Layer *copy = scene_add_layer(scene, layer->kind, layer->name, layer->pen);
    *copy = *layer;
    copy->is_borrowed = true;
}

bool scene_is_whole(const Scene *scene) {
    for (unsigned i = 0; i < scene->layer_count; i++)
        if (scene->layers[i].items.failed || scene->layers[i].vertices.failed)
            return false;
    return !scene->links.failed;
}

void layer_free(Layer *layer) {
    for (size_t i = 0; i < buffer_count(&layer->owned_texts, ShapedText *); i++)
        free(buffer_items(&layer->owned_texts, ShapedText *)[i]);
    buffer_free(&layer->owned_texts);
    buffer_free(&layer->items);
    buffer_free(&layer->vertices);
}

void scene_free(Scene *scene) {
    for (unsigned i = 0; i < scene->layer_count; i++)
        if (!scene->layers[i].is_borrowed)
            layer_free(&scene->layers[i]);
    buffer_free(&scene->links);
    g_clear_pointer(&scene->layers, g_free);
    scene->layer_count = 0;
}

static void add_mark(Layer *layer, Mark mark, double size) {
    mark.size = (uint16_t)lrint(lesser(size * MARK_SIZE_STEPS, UINT16_MAX));
    if (mark.size && colour_alpha(mark.colour))
        buffer_push(&layer->items, mark);
    layer->largest_mark = greater(layer->largest_mark, mark_size(&mark));
}

void layer_add_mark(Layer *layer, Shape shape, Point at, double size, Colour colour) {
    add_mark(layer, (Mark){at, colour, 0, (uint8_t)shape, shape_is_line(shape)}, size);
}

void layer_add_outline(Layer *layer, Shape shape, Point at, double size, Colour colour) {
    add_mark(layer, (Mark){at, colour, 0, (uint8_t)shape, true}, size);
}

void layer_add_path(Layer *layer, const Point *vertices, size_t count, bool closed) {
    if (count < 2)
        return;
    Path path = {.first = buffer_count(&layer->vertices, Point),
                 .count = count,
                 .bounds = rect_at(vertices[0]),
                 .closed = closed};
    for (size_t i = 1; i < count; i++)
        path.bounds = rect_union(path.bounds, rect_at(vertices[i]));
    buffer_append(&layer->vertices, vertices, count * sizeof *vertices);
    buffer_push(&layer->items, path);
}

void layer_add_line(Layer *layer, Point from, Point to) {
    layer_add_path(layer, (Point[]){from, to}, 2, false);
}

void layer_add_rect(Layer *layer, Rect rect) {
    Point corners[] = {{rect.left, rect.top},
                       {rect.right, rect.top},
                       {rect.right, rect.bottom},
                       {rect.left, rect.bottom}};
    layer_add_path(layer, corners, 4, true);
}

void layer_add_text(Layer *layer, Text text) {
    const char *characters = text.shaped->text;
    if (text.align == 0 && reads_right_to_left(characters, strcspn(characters, "\n")))
        text.align = 1;
    buffer_push(&layer->items, text);
}

Point turned_text_point(const Text *text, double x, double y) {
    if (text->angle == UPWARD && text->bend == 0)
        return (Point){text->origin.x + y * text->size, text->origin.y - x * text->size};
    /* The chord to that place on the baseline has half of the turn. */
    double half = text->bend * x / 2, chord = half != 0 ? x * sin(half) / half : x,
           heading = text->angle + half;
    return (Point){text->origin.x + (chord * cos(heading) - y * sin(heading + half)) * text->size,
                   text->origin.y + (chord * sin(heading) + y * cos(heading + half)) * text->size};
}

Text glyph_as_text(const Text *text, const Glyph *glyph) {
    Text alone = *text;
    alone.origin = glyph_position(text, glyph);
    alone.bend = 0;
    if (text->bend != 0) {
        const ShapedText *shaped = text->shaped;
        double next =
            glyph + 1 < shaped->glyphs + shaped->glyph_count ? glyph[1].x : shaped->advance;
        alone.angle += (float)(text->bend * (glyph->x + next) / 2);
    }
    return alone;
}

Rect text_part_bounds(const Text *text, double left, double right) {
    Rect extent = text->shaped->extent, bounds = EMPTY_BOUNDS;
    int steps = text->bend != 0 ? (int)(right - left) + 1 : 1;
    for (int i = 0; i <= steps; i++) {
        double x = left + (right - left) * i / steps;
        bounds = rect_union(bounds, rect_union(rect_at(text_point(text, x, extent.top)),
                                               rect_at(text_point(text, x, extent.bottom))));
    }
    return bounds;
}
