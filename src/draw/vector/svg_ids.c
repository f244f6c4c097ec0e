#include "draw/vector/svg_ids.h"

#include <math.h>

/* The hash is FNV's, a word at a time, with the high bits folded back. */
static void mix(uint64_t *hash, uint64_t value) {
    *hash = (*hash ^ value) * 0x100000001B3;
    *hash ^= *hash >> 29;
}

/* Rounded, so that a last bit which differs between machines does not change every id. */
static void mix_lengths(uint64_t *hash, double first, double second) {
    mix(hash, (uint64_t)llrint(first * 256));
    mix(hash, (uint64_t)llrint(second * 256));
}

static void mix_text(uint64_t *hash, const Text *text) {
    mix(hash, g_str_hash(text->shaped->text));
    mix(hash, (uint64_t)text->colour << 1 | !text_is_level(text));
    mix_lengths(hash, text->size, text->shaped->advance);
    for (uint32_t i = 0; i < text->shaped->glyph_count; i++) {
        const Glyph *glyph = &text->shaped->glyphs[i];
        Point at = glyph_position(text, glyph);
        mix_lengths(hash, at.x, at.y);
        mix(hash, glyph->id);
        mix(hash, g_str_hash(glyph->face->family));
        mix(hash, (uint64_t)glyph->face->weight << 1 | glyph->face->italic);
    }
}

static void mix_layer(uint64_t *hash, const Layer *layer) {
    mix(hash, (uint64_t)layer->pen.fill << 32 | layer->pen.stroke);
    mix_lengths(hash, layer->pen.line_width, layer->kind);
    if (layer->image.pixels)
        mix(hash, layer->image.checksum);
    const Point *vertices = buffer_items(&layer->vertices, Point);
    for (size_t i = 0; i < buffer_count(&layer->vertices, Point); i++)
        mix_lengths(hash, vertices[i].x, vertices[i].y);
    for (size_t i = 0; layer->kind == LAYER_MARKS && i < buffer_count(&layer->items, Mark); i++) {
        const Mark *mark = &buffer_items(&layer->items, Mark)[i];
        mix_lengths(hash, mark->at.x, mark->at.y);
        mix(hash, (uint64_t)mark->colour << 32 | (uint64_t)mark->size << 8 | mark->shape);
    }
    for (size_t i = 0; layer->kind == LAYER_TEXTS && i < buffer_count(&layer->items, Text); i++)
        mix_text(hash, &buffer_items(&layer->items, Text)[i]);
}

char *svg_fingerprint(const Scene *scene) {
    uint64_t hash = 0xCBF29CE484222325;
    mix_lengths(&hash, scene->page.width, scene->page.height);
    mix(&hash, scene->background);
    for (unsigned i = 0; i < scene->layer_count; i++)
        mix_layer(&hash, &scene->layers[i]);
    return g_strdup_printf("t%08x", (uint32_t)(hash ^ hash >> 32));
}

static bool ends_with(const char *start, const char *end, const char *ending) {
    size_t length = strlen(ending);
    return (size_t)(end - start) >= length && memcmp(end - length, ending, length) == 0;
}

/* The start of the next id, whether defined or referred to, or NULL. */
static const char *find_id(const char *text, const char *end) {
    for (const char *at = text; at < end; at++) {
        if (*at == '"' && ends_with(text, at, " id="))
            return at + 1;
        if (*at == '#' && (ends_with(text, at, "href=\"") || ends_with(text, at, "url(")))
            return at + 1;
    }
    return NULL;
}

/* The digits of an id that holds a surface's number, or NULL. Cairo 1.18 has "source-". */
static const char *surface_number(const char *id, const char *end) {
    static const char *const starts[] = {"surface", "image", "source-"};
    for (size_t i = 0; i < G_N_ELEMENTS(starts); i++) {
        size_t length = strlen(starts[i]);
        if ((size_t)(end - id) > length && memcmp(id, starts[i], length) == 0 &&
            g_ascii_isdigit(id[length]))
            return id + length;
    }
    return NULL;
}

/* Numbers surfaces in the order of their first mention. Returns the end of the digits. */
static const char *append_renumbered(SvgIds *ids, const char *digits, GString *svg) {
    if (!ids->numbers)
        ids->numbers = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    size_t length = strspn(digits, "0123456789");
    g_autofree char *theirs = g_strndup(digits, length);
    if (!g_hash_table_contains(ids->numbers, theirs))
        g_hash_table_insert(ids->numbers, g_strdup(theirs),
                            g_strdup_printf("%u", g_hash_table_size(ids->numbers) + 1));
    g_string_append(svg, g_hash_table_lookup(ids->numbers, theirs));
    return digits + length;
}

void svg_ids_rewrite(SvgIds *ids, const char *lines, size_t size, GString *svg) {
    const char *rest = lines, *end = lines + size;
    for (const char *id; (id = find_id(rest, end));) {
        g_string_append_len(svg, rest, id - rest);
        g_string_append_c(g_string_append(svg, ids->prefix), '-');
        rest = id;
        const char *digits = surface_number(id, end);
        if (digits) {
            g_string_append_len(svg, id, digits - id);
            rest = append_renumbered(ids, digits, svg);
        }
    }
    g_string_append_len(svg, rest, end - rest);
}

void svg_ids_free(SvgIds *ids) {
    g_clear_pointer(&ids->numbers, g_hash_table_unref);
}
