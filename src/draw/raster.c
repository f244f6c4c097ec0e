#include "draw/raster.h"

#include <glib.h>
#include <math.h>

#include "base/run_context.h"
#include "draw/blend.h"
#include "draw/primitives.h"

typedef struct {
    const PixelGrid *canvas;
    SpriteCache *sprites;
    Rect window; /* the canvas in page units, with a margin for rounding */
    Point origin;
    cairo_t *cr; /* in page units from the origin */
    bool out_of_memory;
} RasterContext;

/* `x` and `y` are in 1/PHASES of a pixel, from the whole picture's corner. */
static void blit_sprite(RasterContext *raster, SpriteKey key, int64_t x, int64_t y,
                        uint32_t source) {
    const PixelGrid *canvas = raster->canvas;
    int phase_x = (int)(x & (PHASES - 1)), phase_y = (int)(y & (PHASES - 1));
    const Sprite *sprite = sprite_cache_get(raster->sprites, key, phase_x, phase_y);
    if (!sprite) {
        raster->out_of_memory = true;
        return;
    }
    int64_t left = (x - phase_x) / PHASES + sprite->left - canvas->left;
    int64_t top = (y - phase_y) / PHASES + sprite->top - canvas->top;
    int64_t first = MAX(-left, 0), end = MIN(sprite->width, canvas->width - left);
    int64_t rows = MIN(sprite->height, canvas->height - top);
    for (int64_t row = MAX(-top, 0); row < rows && first < end; row++) {
        const uint8_t *coverage = sprite->coverage + row * sprite->width;
        uint32_t *line = canvas->pixels + (top + row) * canvas->width;
        blend_row(line + left + first, coverage + first, end - first, source);
    }
}

static void draw_marks(RasterContext *raster, const Layer *layer) {
    double scale = raster->canvas->scale, line_width = layer->pen.line_width;
    const Mark *marks = buffer_items(&layer->items, Mark);
    Rect window = rect_grown(raster->window, line_width);
    size_t drawn = 0;
    for (size_t i = 0, count = buffer_count(&layer->items, Mark); i < count; i++) {
        const Mark *mark = &marks[i];
        if (!rect_holds(rect_grown(window, mark_size(mark)), mark->at))
            continue;
        if (is_cancelled_at(++drawn))
            return;
        SpriteKey key = {NULL, mark->shape, (float)(mark_size(mark) * scale),
                         mark->stroked ? (float)(line_width * scale) : 0, 0};
        blit_sprite(raster, key, llrint(mark->at.x * scale * PHASES),
                    llrint(mark->at.y * scale * PHASES), premultiplied(mark->colour));
    }
}

static void show_coloured_glyph(RasterContext *raster, const Text *text, const Glyph *glyph,
                                Point at) {
    set_text_face(raster->cr, glyph->face, text);
    set_colour(raster->cr, text->colour);
    cairo_show_glyphs(raster->cr,
                      &(cairo_glyph_t){glyph->id, at.x - raster->origin.x, at.y - raster->origin.y},
                      1);
    cairo_surface_flush(cairo_get_target(raster->cr));
}

static void draw_glyphs(RasterContext *raster, const Text *text, Colour colour, double halo_width) {
    double scale = raster->canvas->scale;
    uint32_t source = premultiplied(colour);
    for (uint32_t i = 0; i < text->shaped->glyph_count; i++) {
        const Glyph *glyph = &text->shaped->glyphs[i];
        Text alone = text_is_level(text) ? *text : glyph_as_text(text, glyph);
        Point at = glyph_position(text, glyph);
        int64_t x = llrint(at.x * scale * PHASES), y = llrint(at.y * scale * PHASES),
                line = llrint(glyph->y * text->size * scale);
        if (text_is_level(text))
            y = (llrint(text->origin.y * scale) + line) * PHASES;
        else if (text->angle == UPWARD && text->bend == 0)
            x = (llrint(text->origin.x * scale) + line) * PHASES;
        SpriteKey key = {glyph->face, glyph->id, (float)(text->size * scale),
                         (float)(halo_width * scale), alone.angle};
        if (!glyph->face->coloured)
            blit_sprite(raster, key, x, y, source);
        else if (halo_width == 0)
            show_coloured_glyph(raster, &alone, glyph, at);
    }
}

static void draw_texts(RasterContext *raster, const Layer *layer) {
    const Text *texts = buffer_items(&layer->items, Text);
    Rect window = rect_grown(raster->window, layer->pen.line_width);
    for (int halos = pen_strokes(layer->pen); halos >= 0; halos--)
        for (size_t i = 0; i < buffer_count(&layer->items, Text); i++)
            if (rects_overlap(text_bounds(&texts[i]), window))
                draw_glyphs(raster, &texts[i], halos ? layer->pen.stroke : texts[i].colour,
                            halos * layer->pen.line_width);
}

/* Cairo rounds a line differently where a surface's edge cuts it, so each gets a mask to itself. */
static void draw_short_line(RasterContext *raster, const Path *path, const Point *ends, Pen pen) {
    const PixelGrid *canvas = raster->canvas;
    double scale = canvas->scale;
    Rect area = rect_grown(path->bounds, pen.line_width);
    if (!rects_overlap(area, raster->window))
        return;
    Point corner = {floor(area.left * scale), floor(area.top * scale)};
    cairo_surface_t *mask = cairo_image_surface_create(
        CAIRO_FORMAT_A8, (int)(rect_width(area) * scale) + 2, (int)(rect_height(area) * scale) + 2);
    cairo_t *cr = cairo_create(mask);
    for (int end = 0; end < 2; end++)
        cairo_line_to(cr, ends[end].x * scale - corner.x, ends[end].y * scale - corner.y);
    set_round_line(cr, pen.line_width * scale);
    cairo_stroke(cr);
    cairo_destroy(cr);
    cairo_save(raster->cr);
    cairo_identity_matrix(raster->cr);
    set_colour(raster->cr, pen.stroke);
    cairo_mask_surface(raster->cr, mask, corner.x - (double)canvas->left,
                       corner.y - (double)canvas->top);
    cairo_restore(raster->cr);
    cairo_surface_destroy(mask);
}

static void draw_lines_and_areas(RasterContext *raster, const Layer *layer) {
    const Path *paths = buffer_items(&layer->items, Path);
    for (size_t i = 0; layer->short_lines && i < buffer_count(&layer->items, Path); i++)
        draw_short_line(raster, &paths[i], buffer_items(&layer->vertices, Point) + paths[i].first,
                        layer->pen);
    if (!layer->short_lines)
        draw_paths(raster->cr, layer, raster->window, raster->origin);
    cairo_surface_flush(cairo_get_target(raster->cr));
}

static void fill_background(const PixelGrid *canvas, Colour colour) {
    uint32_t pixel = premultiplied(colour);
    size_t width = (size_t)canvas->width;
    for (size_t x = 0; x < width; x++)
        canvas->pixels[x] = pixel;
    for (int y = 1; y < canvas->height; y++)
        memcpy(canvas->pixels + (size_t)y * width, canvas->pixels, width * sizeof pixel);
}

/* Draws as if the canvas lay `shift` pixels to the right, for a scene that wraps. */
static void draw_layer(RasterContext *raster, const PixelGrid *canvas, const Layer *layer,
                       int64_t shift) {
    PixelGrid moved = *canvas;
    moved.left += shift;
    double scale = canvas->scale;
    Point origin = {(double)moved.left / scale, (double)moved.top / scale};
    raster->canvas = &moved;
    raster->origin = origin;
    raster->window = rect_grown((Rect){origin.x, origin.y, origin.x + canvas->width / scale,
                                       origin.y + canvas->height / scale},
                                2 / scale);
    if (layer->kind == LAYER_MARKS)
        draw_marks(raster, layer);
    else if (layer->kind == LAYER_TEXTS)
        draw_texts(raster, layer);
    else
        draw_lines_and_areas(raster, layer);
    raster->canvas = canvas;
}

bool raster_draw(const PixelGrid *canvas, const Scene *scene, unsigned first_layer,
                 SpriteCache *sprites, Error *error) {
    if (!first_layer)
        fill_background(canvas, scene->background);
    cairo_surface_t *surface =
        cairo_image_surface_create_for_data((unsigned char *)canvas->pixels, CAIRO_FORMAT_ARGB32,
                                            canvas->width, canvas->height, canvas->width * 4);
    RasterContext raster = {.sprites = sprites, .cr = cairo_create(surface)};
    cairo_scale(raster.cr, canvas->scale, canvas->scale);
    int copies_per_side = scene->wraps;
    for (const Layer *layer = scene->layers + first_layer;
         layer < scene->layers + scene->layer_count; layer++)
        for (int copy = -copies_per_side; copy <= copies_per_side && layer->items.size; copy++)
            draw_layer(&raster, canvas, layer, copy * llrint(scene->page.width * canvas->scale));
    cairo_status_t status = raster.out_of_memory ? CAIRO_STATUS_NO_MEMORY : cairo_status(raster.cr);
    cairo_destroy(raster.cr);
    cairo_surface_destroy(surface);
    return check_cairo(status, error) && check_not_cancelled(error);
}

bool canvas_is_blank(const PixelGrid *canvas, Colour background) {
    size_t count = (size_t)canvas->width * (size_t)canvas->height;
    return canvas->pixels[0] == premultiplied(background) &&
           memcmp(canvas->pixels, canvas->pixels + 1, (count - 1) * sizeof *canvas->pixels) == 0;
}
