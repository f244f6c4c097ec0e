#include "draw/sprites.h"

#include <glib.h>
#include <math.h>
#include <pthread.h>
#include <stdlib.h>

#include "draw/primitives.h"

enum { MOST_CACHED_BYTES = 24 << 20 };

/* Outlines are read at this size and scaled, so one Cairo font serves every sprite of a face. */
#define OUTLINE_SIZE 256.0

/* In pixels. A halo that reaches less far is spread from its glyph's sprite, which is much faster
 * than stroking the outline. */
enum { MOST_SPREAD = 6 };

typedef struct {
    SpriteKey key;
    Sprite *phases[PHASES][PHASES];
} CacheEntry;

struct SpriteCache {
    GHashTable *entries;
    CacheEntry *latest;
    size_t bytes;
    cairo_t *builder;
    SpriteCache *shared;
    pthread_mutex_t lock; /* held by each of those that share this one */
};

static guint hash_key(gconstpointer pointer) {
    const SpriteKey *key = pointer;
    return (guint)((uintptr_t)key->face >> 4) + key->id * 7919 + (guint)(key->size * 64) * 31 +
           (key->line_width > 0) + (guint)(int)(key->angle * 512) * 127;
}

static gboolean same_key(gconstpointer first, gconstpointer second) {
    const SpriteKey *a = first, *b = second;
    return a->face == b->face && a->id == b->id && a->size == b->size &&
           a->line_width == b->line_width && a->angle == b->angle;
}

static void release_sprite(Sprite *sprite) {
    if (sprite && atomic_fetch_sub(&sprite->holders, 1) == 1)
        free(sprite);
}

static void free_entry(gpointer pointer) {
    CacheEntry *entry = pointer;
    for (int i = 0; i < PHASES * PHASES; i++)
        release_sprite(entry->phases[i / PHASES][i % PHASES]);
    g_free(entry);
}

SpriteCache *sprite_cache_new(SpriteCache *shared) {
    SpriteCache *cache = g_new0(SpriteCache, 1);
    cache->shared = shared;
    pthread_mutex_init(&cache->lock, NULL);
    cache->entries = g_hash_table_new_full(hash_key, same_key, free_entry, NULL);
    cairo_surface_t *dummy = cairo_image_surface_create(CAIRO_FORMAT_A8, 1, 1);
    cache->builder = cairo_create(dummy);
    cairo_surface_destroy(dummy);
    return cache;
}

void sprite_cache_free(SpriteCache *cache) {
    if (!cache)
        return;
    g_hash_table_unref(cache->entries);
    cairo_destroy(cache->builder);
    pthread_mutex_destroy(&cache->lock);
    g_free(cache);
}

/* The outline in pixels about its origin, and the whole pixels that hold it at any phase. */
static cairo_path_t *trace(cairo_t *cr, SpriteKey key, Sprite *bounds) {
    cairo_new_path(cr);
    cairo_save(cr);
    if (key.face) {
        set_text_face(cr, key.face, &(Text){.size = OUTLINE_SIZE, .angle = key.angle});
        cairo_glyph_path(cr, &(cairo_glyph_t){key.id, 0, 0}, 1);
        cairo_scale(cr, OUTLINE_SIZE / key.size, OUTLINE_SIZE / key.size);
    } else {
        trace_shape(cr, key.id, (Point){0, 0}, key.size);
    }
    Rect ink;
    cairo_path_extents(cr, &ink.left, &ink.top, &ink.right, &ink.bottom);
    ink = rect_grown(ink, key.line_width / 2);
    bounds->left = (int)floor(ink.left);
    bounds->top = (int)floor(ink.top);
    bounds->width = (int)ceil(ink.right) + 1 - bounds->left;
    bounds->height = (int)ceil(ink.bottom) + (!key.face || key.angle != 0) - bounds->top;
    cairo_path_t *path = cairo_copy_path(cr);
    cairo_restore(cr);
    return path;
}

/* Draws PHASES times as wide, so that one image gives every horizontal phase: each of its pixels is
 * the mean of PHASES samples. */
static cairo_surface_t *draw_stretched(const cairo_path_t *path, const Sprite *bounds,
                                       double line_width, int phase_y) {
    cairo_surface_t *surface =
        cairo_image_surface_create(CAIRO_FORMAT_A8, (bounds->width + 1) * PHASES, bounds->height);
    cairo_t *cr = cairo_create(surface);
    cairo_scale(cr, PHASES, 1);
    cairo_translate(cr, 1 - bounds->left, (double)phase_y / PHASES - bounds->top);
    cairo_append_path(cr, path);
    if (line_width > 0) {
        cairo_set_tolerance(cr, 0.25);
        stroke_round(cr, line_width);
    } else {
        cairo_fill(cr);
    }
    if (cairo_status(cr) != CAIRO_STATUS_SUCCESS)
        g_clear_pointer(&surface, cairo_surface_destroy);
    cairo_destroy(cr);
    return surface;
}

static Sprite *blank_sprite(const Sprite *bounds) {
    int width = (bounds->width + PIXEL_GROUP - 1) / PIXEL_GROUP * PIXEL_GROUP;
    Sprite *sprite = calloc(1, sizeof *sprite + (size_t)width * (size_t)bounds->height);
    if (!sprite)
        return NULL;
    atomic_init(&sprite->holders, 1);
    sprite->left = bounds->left;
    sprite->top = bounds->top;
    sprite->width = width;
    sprite->height = bounds->height;
    return sprite;
}

static size_t bytes_of(const Sprite *sprite) {
    return sprite ? sizeof *sprite + (size_t)sprite->width * (size_t)sprite->height : 0;
}

static Sprite *sample_phase(cairo_surface_t *stretched, const Sprite *bounds, int phase_x) {
    Sprite *sprite = blank_sprite(bounds);
    for (int y = 0; sprite && y < bounds->height; y++) {
        uint8_t *out = sprite->coverage + (ptrdiff_t)y * sprite->width;
        const uint8_t *in = cairo_image_surface_get_data(stretched) +
                            (ptrdiff_t)y * cairo_image_surface_get_stride(stretched) + PHASES -
                            phase_x;
        for (int x = 0; x < bounds->width; x++, in += PHASES)
            *out++ = (uint8_t)((in[0] + in[1] + in[2] + in[3] + 2) / PHASES);
    }
    return sprite;
}

static void draw_phases(SpriteCache *cache, CacheEntry *entry, int phase_y) {
    Sprite bounds;
    cairo_path_t *path = trace(cache->builder, entry->key, &bounds);
    cairo_surface_t *stretched = draw_stretched(path, &bounds, entry->key.line_width, phase_y);
    cairo_path_destroy(path);
    if (!stretched)
        return;
    cairo_surface_flush(stretched);
    for (int phase_x = 0; phase_x < PHASES; phase_x++)
        if (!entry->phases[phase_y][phase_x])
            entry->phases[phase_y][phase_x] = sample_phase(stretched, &bounds, phase_x);
    cache->bytes += PHASES * bytes_of(&bounds);
    cairo_surface_destroy(stretched);
}

static CacheEntry *entry_for(SpriteCache *cache, SpriteKey key) {
    if (cache->bytes > MOST_CACHED_BYTES) {
        g_hash_table_remove_all(cache->entries);
        cache->bytes = 0;
    }
    CacheEntry *entry = g_hash_table_lookup(cache->entries, &key);
    if (!entry) {
        entry = g_new0(CacheEntry, 1);
        entry->key = key;
        g_hash_table_add(cache->entries, entry);
    }
    return entry;
}

/* Gives a cache's entry the sprites of one row of phases that it lacks and `from` has. */
static void take_phases(SpriteCache *cache, CacheEntry *to, const CacheEntry *from, int phase_y) {
    for (int phase_x = 0; phase_x < PHASES; phase_x++) {
        Sprite *sprite = from->phases[phase_y][phase_x];
        if (!sprite || to->phases[phase_y][phase_x])
            continue;
        atomic_fetch_add(&sprite->holders, 1);
        to->phases[phase_y][phase_x] = sprite;
        cache->bytes += bytes_of(sprite);
    }
}

static void exchange_phases(SpriteCache *cache, CacheEntry *ours, int phase_y) {
    SpriteCache *shared = cache->shared;
    if (!shared)
        return;
    pthread_mutex_lock(&shared->lock);
    CacheEntry *theirs = entry_for(shared, ours->key);
    take_phases(cache, ours, theirs, phase_y);
    take_phases(shared, theirs, ours, phase_y);
    pthread_mutex_unlock(&shared->lock);
}

/* The glyph's edge passes a pixel's middle by its coverage, less a half. So one at a distance is
 * covered by radius + coverage - distance. */
static Sprite *spread_halo(const Sprite *glyph, double radius) {
    int reach = (int)ceil(radius), side = 2 * reach + 1;
    int lead[2 * MOST_SPREAD + 1][2 * MOST_SPREAD + 1];
    for (int y = 0; y < side; y++)
        for (int x = 0; x < side; x++)
            lead[y][x] =
                (int)(255 * (radius - sqrt((x - reach) * (x - reach) + (y - reach) * (y - reach))));
    Sprite *halo = blank_sprite(&(Sprite){.left = glyph->left - reach,
                                          .top = glyph->top - reach,
                                          .width = glyph->width + 2 * reach,
                                          .height = glyph->height + 2 * reach});
    for (int i = 0; halo && i < glyph->width * glyph->height; i++) {
        int coverage = glyph->coverage[i];
        for (int y = 0; coverage && y < side; y++) {
            uint8_t *out =
                halo->coverage + (ptrdiff_t)(i / glyph->width + y) * halo->width + i % glyph->width;
            for (int x = 0; x < side; x++)
                out[x] = (uint8_t)MAX(out[x], MIN(coverage + lead[y][x], 255));
        }
    }
    return halo;
}

static Sprite **place_of(SpriteCache *cache, SpriteKey key, int phase_x, int phase_y) {
    if (!cache->latest || !same_key(&cache->latest->key, &key))
        cache->latest = entry_for(cache, key);
    return &cache->latest->phases[phase_y][phase_x];
}

static const Sprite *drawn_sprite(SpriteCache *cache, SpriteKey key, int phase_x, int phase_y) {
    Sprite **sprite = place_of(cache, key, phase_x, phase_y);
    if (!*sprite)
        exchange_phases(cache, cache->latest, phase_y);
    if (!*sprite) {
        draw_phases(cache, cache->latest, phase_y);
        exchange_phases(cache, cache->latest, phase_y);
    }
    return *sprite;
}

const Sprite *sprite_cache_get(SpriteCache *cache, SpriteKey key, int phase_x, int phase_y) {
    if (!key.face || key.line_width == 0 || key.line_width > 2 * MOST_SPREAD)
        return drawn_sprite(cache, key, phase_x, phase_y);
    Sprite *halo = *place_of(cache, key, phase_x, phase_y);
    if (halo)
        return halo;
    SpriteKey filled = key;
    filled.line_width = 0;
    const Sprite *glyph = drawn_sprite(cache, filled, phase_x, phase_y);
    halo = glyph ? spread_halo(glyph, key.line_width / 2) : NULL;
    *place_of(cache, key, phase_x, phase_y) = halo;
    cache->bytes += bytes_of(halo);
    return halo;
}
