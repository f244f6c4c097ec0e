#include "tiles/cover.h"

#include <math.h>

/* Antialiasing and the snapping of baselines reach this far beyond an item. */
#define INK_MARGIN 2.0

enum { MOST_TILE_ITEMS = 1 << 28 };

static TileRange window_range(const Slicing *slicing, int zoom) {
    return tile_range_of(slicing->window, slicing->tile_size, zoom);
}

double tiles_in_window(const Slicing *slicing, int zoom) {
    return tile_range_count(window_range(slicing, zoom));
}

Rect tile_area(const Slicing *slicing, TileId tile) {
    double size = slicing->tile_size;
    return (Rect){tile.x * size, tile.y * size, (tile.x + 1.0) * size, (tile.y + 1.0) * size};
}

static uint8_t quarters_reached(Rect area, Point middle) {
    unsigned quarters = 0;
    for (int i = 0; i < 4; i++) {
        bool east = i % 2, south = i / 2;
        if ((east ? area.right >= middle.x : area.left < middle.x) &&
            (south ? area.bottom >= middle.y : area.top < middle.y))
            quarters |= quarter_bit(east, south);
    }
    return (uint8_t)quarters;
}

static void add_to_tiles(TileCover *cover, TileRange window, uint32_t item, Rect area) {
    int zoom = cover->level->zoom;
    int64_t side = (int64_t)1 << zoom;
    double size = cover->slicing.tile_size;
    area = rect_grown(area, INK_MARGIN);
    int64_t left = (int64_t)floor(area.left / size), right = (int64_t)floor(area.right / size);
    int64_t top = (int64_t)greater(floor(area.top / size), (double)window.top);
    int64_t bottom = (int64_t)lesser(floor(area.bottom / size), (double)window.bottom);
    if (cover->slicing.wraps && right >= left + side) {
        /* It comes round to the column where it began. */
        right = left + side - 1;
        area.left = -INFINITY;
    }
    if (!cover->slicing.wraps) {
        left = left < 0 ? 0 : left;
        right = right < side ? right : side - 1;
    }
    for (int64_t column = left; column <= right; column++) {
        for (int64_t y = top; y <= bottom; y++) {
            TileId tile = {zoom, (uint32_t)(column & (side - 1)), (uint32_t)y};
            if (!tile_range_meets(window, tile))
                break;
            Point middle = {((double)column + 0.5) * size, ((double)y + 0.5) * size};
            TileItem entry = {tile_hilbert_index(tile), item, quarters_reached(area, middle)};
            buffer_push(&cover->items, entry);
        }
    }
}

/* A stable radix sort, so that items stay in order within a tile. */
static bool sort_by_tile(Buffer *items, int bits) {
    enum { DIGIT_BITS = 10, DIGITS = 1 << DIGIT_BITS };
    size_t count = buffer_count(items, TileItem);
    Buffer spare = {0};
    if (!buffer_extend(&spare, items->size))
        return false;
    for (int shift = 0; shift < bits; shift += DIGIT_BITS) {
        const TileItem *from = buffer_items(items, TileItem);
        size_t next[DIGITS + 1] = {0};
        for (size_t i = 0; i < count; i++)
            next[(from[i].hilbert_index >> shift) % DIGITS + 1]++;
        for (int digit = 0; digit < DIGITS; digit++)
            next[digit + 1] += next[digit];
        for (size_t i = 0; i < count; i++)
            buffer_items(&spare, TileItem)[next[(from[i].hilbert_index >> shift) % DIGITS]++] =
                from[i];
        Buffer sorted = spare;
        spare = *items;
        *items = sorted;
    }
    buffer_free(&spare);
    return true;
}

static Rect label_area(const Level *level, const Label *label) {
    const Style *style = style_for(level->style, label->point);
    double lines = 2 * style->leader_width; /* holds a leader's casing, a rim or an outline */
    Rect box = rect_grown(label->box, style->halo_width + lines);
    box.left -= level->overrun * rect_width(label->box);
    box.right += level->overrun * rect_width(label->box);
    return rect_union(box, rect_grown(rect_at(label->at),
                                      style->largest_marker + style->marker_halo_width + lines));
}

bool cover_init(TileCover *cover, const Level *level, Slicing slicing, Error *error) {
    *cover = (TileCover){.level = level, .slicing = slicing};
    TileRange window = window_range(&slicing, level->zoom);
    for (uint32_t point = 0; point < level->point_count; point++) {
        const Style *style = style_for(level->style, point);
        /* A bubble's rim lies outside its radius. */
        double radius = style->sizing.values
                            ? style_marker_radius(style, point, false) + style->font_size / 8
                            : style->largest_marker;
        if (level_draws(level, point) && rect_holds(level->canvas.frame, level_point(level, point)))
            add_to_tiles(cover, window, point,
                         rect_grown(rect_at(level_point(level, point)), radius));
    }
    for (uint32_t i = 0; i < level->label_count; i++) {
        add_to_tiles(cover, window, level->point_count + i, label_area(level, &level->labels[i]));
        if (buffer_count(&cover->items, TileItem) > MOST_TILE_ITEMS)
            return fail_argument(error,
                                 "the labels at zoom %d span more than %d tiles; raise --tile-size",
                                 level->zoom, MOST_TILE_ITEMS);
    }
    return (!cover->items.failed && sort_by_tile(&cover->items, 2 * level->zoom)) ||
           fail_memory(error);
}

void cover_free(TileCover *cover) {
    buffer_free(&cover->items);
}

static bool backdrop_reaches(const void *context, TileId square) {
    const TileCover *cover = context;
    int levels_up = cover->level->zoom - square.zoom;
    if (!tile_range_meets(window_range(&cover->slicing, cover->level->zoom), square))
        return false;
    if (levels_up < 2) /* so few tiles are as quick to draw as to test */
        return true;
    Scene scene = {0};
    Rect area =
        tile_area(&(Slicing){.tile_size = ldexp(cover->slicing.tile_size, levels_up)}, square);
    /* The margin finds the tiles in which only the parent, with its wider lines, has ink. */
    scene_add_backdrop(&scene, cover->slicing.backdrop, cover->level->canvas,
                       rect_grown(area, 2 * INK_MARGIN));
    bool drawn = !scene_is_whole(&scene);
    for (unsigned i = 0; i < scene.layer_count; i++)
        drawn |= scene.layers[i].items.size > 0;
    scene_free(&scene);
    return drawn;
}

bool cover_next(TileCover *cover, uint64_t required, TileContents *contents) {
    const TileItem *items = buffer_items(&cover->items, TileItem);
    size_t count = buffer_count(&cover->items, TileItem), first = cover->next_item;
    bool item_first = first < count && items[first].hilbert_index < required;
    uint64_t hilbert_index = item_first ? items[first].hilbert_index : required;
    if (cover->slicing.backdrop)
        hilbert_index = tile_find(cover->level->zoom, cover->next_index, hilbert_index,
                                  backdrop_reaches, cover);
    if (hilbert_index == level_tile_count(cover->level->zoom))
        return false;
    while (cover->next_item < count && items[cover->next_item].hilbert_index == hilbert_index)
        cover->next_item++;
    cover->next_index = hilbert_index + 1;
    *contents = (TileContents){tile_at(cover->level->zoom, hilbert_index), items + first,
                               cover->next_item - first, hilbert_index == required};
    return true;
}

double cover_progress(const TileCover *cover) {
    if (cover->slicing.backdrop || rect_width(cover->slicing.filled) > 0 || !cover->items.size)
        return ldexp((double)cover->next_index, -2 * cover->level->zoom);
    return (double)(cover->next_item * sizeof(TileItem)) / (double)cover->items.size;
}
