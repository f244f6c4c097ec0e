#include "draw/vector/svg_text.h"

#include <math.h>

#include "draw/vector/svg_fonts.h"
#include "text/direction.h"

enum { NORMAL_WEIGHT = 400 };

static void append_number(GString *svg, double value) {
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    g_string_append(svg, g_ascii_formatd(digits, sizeof digits, "%.9g", round(value * 1e3) / 1e3));
}

static void append_length(GString *svg, const char *name, double value) {
    g_string_append_printf(svg, " %s=\"", name);
    append_number(svg, value);
    g_string_append_c(svg, '"');
}

/* `paint` is "fill" or "stroke". */
static void append_colour(GString *svg, const char *paint, Colour colour) {
    g_string_append_printf(svg, " %s=\"#%06x\"", paint, colour >> 8);
    if (colour_alpha(colour) < 0xFF) {
        g_autofree char *opacity = g_strconcat(paint, "-opacity", NULL);
        append_length(svg, opacity, colour_alpha(colour) / 255.0);
    }
}

/* XML cannot hold control characters in any form. */
static void append_escaped(GString *svg, const char *text, size_t size) {
    for (const char *at = text; at < text + size; at = g_utf8_next_char(at)) {
        gunichar character = g_utf8_get_char(at);
        if (character == '&')
            g_string_append(svg, "&amp;");
        else if (character == '<' || character == '>')
            g_string_append(svg, character == '<' ? "&lt;" : "&gt;");
        else if (character >= '\t' && character <= '\r')
            g_string_append_c(svg, ' ');
        else if (character < ' ' || character == 0xFFFE || character == 0xFFFF)
            g_string_append(svg, "\uFFFD");
        else
            g_string_append_unichar(svg, character);
    }
}

static bool is_first_of_face(const Glyph *glyphs, uint32_t index) {
    for (uint32_t i = index; i > 0; i--)
        if (glyphs[i - 1].face == glyphs[index].face)
            return false;
    return true;
}

static void append_families(GString *svg, const ShapedText *shaped, const char *fingerprint) {
    for (uint32_t i = 0; i < shaped->glyph_count; i++) {
        if (is_first_of_face(shaped->glyphs, i)) {
            svg_append_family(svg, shaped->glyphs[i].face, fingerprint);
            g_string_append_c(svg, ',');
        }
    }
}

/* The embedded fonts, and then their real names for programs that ignore them. */
static void append_font(GString *svg, const Text *text, const char *fingerprint) {
    int weight = 0;
    bool italic = false;
    for (uint32_t i = 0; i < text->shaped->glyph_count; i++) {
        weight = MAX(weight, text->shaped->glyphs[i].face->weight);
        italic |= text->shaped->glyphs[i].face->italic;
    }
    g_string_append(svg, " font-family=\"");
    append_families(svg, text->shaped, fingerprint);
    append_families(svg, text->shaped, NULL);
    g_string_append(svg, "sans-serif\"");
    append_length(svg, "font-size", text->size);
    if (weight != NORMAL_WEIGHT)
        append_length(svg, "font-weight", weight);
    if (italic)
        g_string_append(svg, " font-style=\"italic\"");
    if (text->shaped->language)
        g_string_append_printf(svg, " xml:lang=\"%s\"", text->shaped->language);
}

/* Anchors a line at the side that it is aligned to, so that it stays in place when edited. */
static void append_anchor(GString *svg, const Text *text, bool right_to_left, bool always) {
    double along = right_to_left ? 1 - text->align : text->align;
    if (always || right_to_left)
        g_string_append_printf(svg, " direction=\"%s\"", right_to_left ? "rtl" : "ltr");
    if (always || along > 0)
        g_string_append_printf(svg, " text-anchor=\"%s\"",
                               along <= 0   ? "start"
                               : along >= 1 ? "end"
                                            : "middle");
}

static void append_position(GString *svg, const Text *text, int line) {
    Point origin = text_is_level(text) ? text->origin : (Point){0, 0};
    append_length(svg, "x", origin.x + text->shaped->advance * text->align * text->size);
    append_length(svg, "y", origin.y + line * LINE_PITCH * text->size);
}

static void append_lines(GString *svg, const Text *text, bool right_to_left) {
    const char *start = text->shaped->text;
    for (int line = 0;; line++, start++) {
        size_t size = strcspn(start, "\n");
        g_string_append(svg, "<tspan");
        append_position(svg, text, line);
        if (reads_right_to_left(start, size) != right_to_left) {
            append_anchor(svg, text, !right_to_left, true);
            g_string_append(svg, " unicode-bidi=\"embed\"");
        }
        g_string_append_c(svg, '>');
        append_escaped(svg, start, size);
        g_string_append(svg, "</tspan>");
        start += size;
        if (!*start)
            return;
    }
}

/* A text on an arc is turned to its chord. So it still lies near its line in a reader that takes
 * only the first of a list of steps and angles. Those go by UTF-16 units. */
static void append_turn(GString *svg, const Text *text) {
    const ShapedText *shaped = text->shaped;
    double half = text->bend * shaped->advance / 2;
    g_string_append(svg, " transform=\"translate(");
    append_number(svg, text->origin.x);
    g_string_append_c(svg, ' ');
    append_number(svg, text->origin.y);
    g_string_append(svg, ") rotate(");
    append_number(svg, (text->angle + half) * 180 / M_PI);
    g_string_append(svg, ")\"");
    if (text->bend == 0)
        return;
    Text on_chord = {shaped, .size = text->size, .angle = (float)-half, .bend = text->bend};
    g_autoptr(GString) angles = g_string_new("\" rotate=\"");
    const Glyph *glyph = shaped->glyphs;
    double height = 0;
    g_string_append(svg, " dy=\"");
    for (const char *at = shaped->text; *at; at = g_utf8_next_char(at)) {
        while (glyph + 1 < shaped->glyphs + shaped->glyph_count &&
               shaped->text + glyph[1].cluster <= at)
            glyph++;
        Text alone = glyph_as_text(&on_chord, glyph);
        for (int units = 1 + (g_utf8_get_char(at) > 0xFFFF); units > 0; units--) {
            append_number(svg, alone.origin.y - height);
            append_number(angles, alone.angle * 180 / M_PI);
            g_string_append_c(svg, ' ');
            g_string_append_c(angles, ' ');
            height = alone.origin.y;
        }
    }
    g_string_truncate(svg, svg->len - 1);
    g_string_append_printf(svg, "%.*s\"", (int)angles->len - 1, angles->str);
}

static void append_text(GString *svg, const Text *text, const char *fingerprint) {
    const char *characters = text->shaped->text;
    size_t first_size = strcspn(characters, "\n");
    bool right_to_left = reads_right_to_left(characters, first_size);
    g_string_append(svg, "<text");
    append_position(svg, text, 0);
    if (!text_is_level(text))
        append_turn(svg, text);
    if (text->shaped->spaced)
        append_length(svg, "letter-spacing", CAPITAL_SPACING * text->size);
    append_anchor(svg, text, right_to_left, false);
    append_font(svg, text, fingerprint);
    append_colour(svg, "fill", text->colour);
    g_string_append_c(svg, '>');
    if (characters[first_size])
        append_lines(svg, text, right_to_left);
    else
        append_escaped(svg, characters, first_size);
    g_string_append(svg, "</text>\n");
}

static void write_if_long(Output *output, GString *svg) {
    if (svg->len >= OUTPUT_PIECE_SIZE) {
        output_write(output, svg->str, svg->len);
        g_string_truncate(svg, 0);
    }
}

void svg_write_texts(Output *output, const Layer *layer, const char *id, const char *fingerprint) {
    g_autoptr(GString) svg = g_string_new(NULL);
    g_string_printf(svg, "<g id=\"%s\" xml:space=\"preserve\"", id);
    g_string_append(svg, " text-rendering=\"geometricPrecision\"");
    if (pen_strokes(layer->pen)) {
        append_colour(svg, "stroke", layer->pen.stroke);
        append_length(svg, "stroke-width", layer->pen.line_width);
        g_string_append(svg, " stroke-linejoin=\"round\" paint-order=\"stroke\"");
    }
    g_string_append(svg, ">\n");
    const Text *texts = buffer_items(&layer->items, Text);
    for (size_t i = 0; i < buffer_count(&layer->items, Text); i++) {
        if (texts[i].shaped->glyph_count)
            append_text(svg, &texts[i], fingerprint);
        write_if_long(output, svg);
    }
    g_string_append(svg, "</g>\n");
    output_write(output, svg->str, svg->len);
}

static void append_spoken_text(GString *svg, const Text *text) {
    g_autoptr(GString) name = g_string_new(NULL);
    append_escaped(name, text->shaped->text, strlen(text->shaped->text));
    g_string_replace(name, "\"", "&quot;", 0);
    Rect box = text_bounds(text);
    g_string_append_printf(svg,
                           "<rect role=\"img\" aria-label=\"%s\" x=\"%ld\" y=\"%ld\" "
                           "width=\"%ld\" height=\"%ld\"/>\n",
                           name->str, lrint(box.left), lrint(box.top), lrint(ceil(rect_width(box))),
                           lrint(ceil(rect_height(box))));
}

void svg_write_spoken_texts(Output *output, const Layer *layer) {
    g_autoptr(GString) svg = g_string_new("<g fill=\"none\">\n");
    const Text *texts = buffer_items(&layer->items, Text);
    for (size_t i = 0; i < buffer_count(&layer->items, Text); i++) {
        if (texts[i].shaped->glyph_count)
            append_spoken_text(svg, &texts[i]);
        write_if_long(output, svg);
    }
    g_string_append(svg, "</g>\n");
    output_write(output, svg->str, svg->len);
}

void svg_write_title(Output *output, const char *title) {
    g_autofree char *valid = g_utf8_make_valid(title, -1);
    g_autoptr(GString) svg = g_string_new("\n<title>");
    append_escaped(svg, valid, strlen(valid));
    g_string_append(svg, "</title>");
    output_write(output, svg->str, svg->len);
}
