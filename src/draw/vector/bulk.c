#include "draw/vector/bulk.h"

#include <glib.h>

#include "base/run_context.h"
#include "draw/primitives.h"

enum { FEWEST_VERTICES = 1000, SVG_STEPS = 10, LONGEST_VERTEX = 64 };

static void append_decimal(Buffer *text, const char *before, double number, const char *after) {
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    buffer_append_text(text, before);
    buffer_append_text(text, g_ascii_formatd(digits, sizeof digits, "%.4f", number));
    buffer_append_text(text, after);
}

static void append_svg_paint(Buffer *text, const char *name, Colour colour) {
    char paint[sizeof " stroke=\"#rrggbb\" stroke-opacity=\""];
    g_snprintf(paint, sizeof paint, colour_alpha(colour) ? " %s=\"#%06x\"" : " %s=\"none\"", name,
               colour >> 8);
    buffer_append_text(text, paint);
    g_snprintf(paint, sizeof paint, " %s-opacity=\"", name);
    if (colour_alpha(colour) % 0xFF)
        append_decimal(text, paint, colour_channels(colour).alpha, "\"");
}

static void append_form_paint(Buffer *text, const char *operation, Colour colour) {
    Channels channels = colour_channels(colour);
    append_decimal(text, "", channels.red, " ");
    append_decimal(text, "", channels.green, " ");
    append_decimal(text, "", channels.blue, operation);
}

void bulk_start(Bulk *bulk, Pen pen) {
    Buffer *text = &bulk->text;
    bool strokes = pen_strokes(pen), fills = colour_alpha(pen.fill);
    if (bulk->is_svg) {
        buffer_append_text(text, fills ? "<path fill-rule=\"evenodd\"" : "<path");
        append_svg_paint(text, "fill", pen.fill);
        if (strokes) {
            append_svg_paint(text, "stroke", pen.stroke);
            append_decimal(text, " stroke-width=\"", pen.line_width,
                           "\" stroke-linecap=\"round\" stroke-linejoin=\"round\"");
        }
        buffer_append_text(text, " d=\"");
    }
    if (!bulk->is_svg && fills)
        append_form_paint(text, " rg\n", pen.fill);
    if (!bulk->is_svg && strokes &&
        (pen.stroke != bulk->pen.stroke || pen.line_width != bulk->pen.line_width)) {
        append_form_paint(text, " RG ", pen.stroke);
        append_decimal(text, "", pen.line_width * FORM_STEPS, " w\n");
    }
    bulk->pen = pen;
    bulk->x = -bulk->left;
    bulk->y = -bulk->top;
}

void bulk_end(Bulk *bulk) {
    bool strokes = pen_strokes(bulk->pen), fills = colour_alpha(bulk->pen.fill);
    if (bulk->is_svg || bulk->has_path)
        buffer_append_text(&bulk->text, bulk->is_svg ? "\"/>\n"
                                        : !fills     ? (strokes ? "S\n" : "n\n")
                                        : strokes    ? "B*\n"
                                                     : "f*\n");
    bulk->has_path = false;
}

static char *print_digits(char *at, unsigned long number) {
    char digits[24], *first = digits;
    do
        *first++ = (char)('0' + number % 10);
    while (number /= 10);
    while (first > digits)
        *at++ = *--first;
    return at;
}

/* A sign, or a second decimal point, parts it from the number before. */
static char *print_tenths(Bulk *bulk, char *at, long tenths, bool follows_number) {
    unsigned long size = (unsigned long)labs(tenths);
    bool starts_with_point = size && size < SVG_STEPS;
    if (tenths < 0)
        *at++ = '-';
    else if (follows_number && !(starts_with_point && bulk->ends_in_fraction))
        *at++ = ' ';
    if (!starts_with_point)
        at = print_digits(at, size / SVG_STEPS);
    bulk->ends_in_fraction = size % SVG_STEPS;
    if (bulk->ends_in_fraction) {
        *at++ = '.';
        *at++ = (char)('0' + size % SVG_STEPS);
    }
    return at;
}

static char *print_operand(char *at, long steps) {
    if (steps < 0)
        *at++ = '-';
    at = print_digits(at, (unsigned long)labs(steps));
    *at++ = ' ';
    return at;
}

/* In an SVG, as a step from the last. Those after a move are lines. */
static char *print_vertex(Bulk *bulk, char *at, long x, long y, bool moves) {
    if (bulk->is_svg) {
        if (moves)
            *at++ = 'm';
        at = print_tenths(bulk, print_tenths(bulk, at, x - bulk->x, !moves), y - bulk->y, true);
    } else {
        at = print_operand(print_operand(at, x), y);
        *at++ = moves ? 'm' : 'l';
        *at++ = '\n';
    }
    bulk->x = x;
    bulk->y = y;
    return at;
}

static double steps_of(const Bulk *bulk) {
    return bulk->is_svg ? SVG_STEPS : FORM_STEPS;
}

void bulk_set_origin(Bulk *bulk, Point origin) {
    long left = lrint(origin.x * steps_of(bulk)), top = lrint(origin.y * steps_of(bulk));
    if (bulk->is_svg) {
        bulk->x -= left - bulk->left;
        bulk->y -= top - bulk->top;
    } else {
        char shift[LONGEST_VERTEX];
        *print_operand(print_operand(stpcpy(shift, "1 0 0 1 "), left - bulk->left),
                       top - bulk->top) = '\0';
        bulk_end(bulk);
        buffer_append_text(&bulk->text, shift);
        buffer_append_text(&bulk->text, "cm\n");
    }
    bulk->left = left;
    bulk->top = top;
}

void bulk_add(Bulk *bulk, const Point *vertices, size_t count, bool closed) {
    char *at = buffer_extend(&bulk->text, (count + 1) * LONGEST_VERTEX);
    if (!at)
        return;
    double steps = steps_of(bulk);
    long first_x = lrint(vertices->x * steps), first_y = lrint(vertices->y * steps);
    bulk->has_path = true;
    at = print_vertex(bulk, at, first_x, first_y, true);
    bool has_length = false;
    for (const Point *vertex = vertices + 1; vertex < vertices + count; vertex++) {
        long x = lrint(vertex->x * steps), y = lrint(vertex->y * steps);
        if (x == bulk->x && y == bulk->y)
            continue;
        at = print_vertex(bulk, at, x, y, false);
        has_length = true;
    }
    if (!has_length && !bulk->is_svg) {
        at = print_vertex(bulk, at, first_x, first_y + lrint(SHORTEST_STROKE * steps), false);
    } else if (!has_length || closed) {
        at = stpcpy(at, !bulk->is_svg ? "h\n" : has_length ? "z" : "h0");
        bulk->x = first_x;
        bulk->y = first_y;
    }
    bulk->text.size = (size_t)(at - bulk->text.bytes);
}

bool bulk_suits(const Bulk *bulk, const Layer *layer) {
    if (layer->kind == LAYER_MARKS) {
        const Mark *marks = buffer_items(&layer->items, Mark);
        size_t count = buffer_count(&layer->items, Mark), dots = 0;
        while (dots < count && mark_is_dot(&marks[dots]) &&
               bulk_can_paint(bulk, marks[dots].colour))
            dots++;
        return dots == count && count >= FEWEST_VERTICES;
    }
    bool suits = layer->kind == LAYER_PATHS && !layer->image.pixels &&
                 buffer_count(&layer->vertices, Point) >= FEWEST_VERTICES;
    for (size_t i = 0; suits && i < buffer_count(&layer->items, Path); i++) {
        Pen pen = pen_of_path(layer, &buffer_items(&layer->items, Path)[i]);
        suits = bulk_can_paint(bulk, pen.fill) && bulk_can_paint(bulk, pen.stroke);
    }
    return suits;
}

/* Round-capped strokes. Those of a form run down from their places, so each starts half as high. */
static void add_dots(Bulk *bulk, const Layer *layer) {
    const Mark *marks = buffer_items(&layer->items, Mark);
    for (size_t first = 0, end; first < buffer_count(&layer->items, Mark) && !is_cancelled();
         first = end) {
        end = marks_batch_end(layer, first);
        bulk_start(
            bulk, (Pen){.stroke = marks[first].colour, .line_width = 2 * mark_size(&marks[first])});
        for (size_t i = first; i < end; i++)
            bulk_add(bulk,
                     &(Point){marks[i].at.x, marks[i].at.y - !bulk->is_svg * SHORTEST_STROKE / 2},
                     1, false);
        bulk_end(bulk);
    }
}

static void add_paths(Bulk *bulk, const Layer *layer) {
    const Path *paths = buffer_items(&layer->items, Path);
    for (size_t first = 0, end; first < buffer_count(&layer->items, Path) && !is_cancelled();
         first = end) {
        end = paths_batch_end(layer, first);
        bulk_start(bulk, pen_of_path(layer, &paths[first]));
        for (const Path *path = paths + first; path < paths + end; path++)
            bulk_add(bulk, buffer_items(&layer->vertices, Point) + path->first, path->count,
                     path->closed);
        bulk_end(bulk);
    }
}

void bulk_add_layer(Bulk *bulk, const Layer *layer) {
    (layer->kind == LAYER_MARKS ? add_dots : add_paths)(bulk, layer);
}
