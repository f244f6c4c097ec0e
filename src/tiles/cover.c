#include "tiles/cover.h"

#include <math.h>

/* Antialiasing and the snapping of baselines reach this far beyond an item. */
#define FRINGE 2.0

enum { MOST_TOUCHES = 1 << 28 };

typedef struct {
    int64_t left, top, right, bottom; /* inclusive */
} TileRange;

static TileRange window_range(const Slicing *slicing, int zoom) {
    double side = ldexp(1, zoom), per_unit = side / slicing->tile_size;
    Rect window = slicing->window;
    return (TileRange){(int64_t)clamp(floor(window.left * per_unit), 0, side),
                       (int64_t)clamp(floor(window.top * per_unit), 0, side),
                       (int64_t)clamp(ceil(window.right * per_unit), 0, side) - 1,
                       (int64_t)clamp(ceil(window.bottom * per_unit), 0, side) - 1};
}

double tiles_in_window(const Slicing *slicing, int zoom) {
    TileRange range = window_range(slicing, zoom);
    return (double)(range.right + 1 - range.left) * (double)(range.bottom + 1 - range.top);
}

Rect tile_area(const Slicing *slicing, TileId tile) {
    double size = slicing->tile_size;
    return (Rect){tile.x * size, tile.y * size, (tile.x + 1.0) * size, (tile.y + 1.0) * size};
}

static void add_touches(Cover *cover, TileRange window, uint32_t item, Rect area) {
    int zoom = cover->level->zoom;
    int64_t side = (int64_t)1 << zoom;
    double size = cover->slicing.tile_size;
    area = rect_grown(area, FRINGE);
    int64_t left = (int64_t)floor(area.left / size), right = (int64_t)floor(area.right / size);
    int64_t top = (int64_t)greater(floor(area.top / size), (double)window.top);
    int64_t bottom = (int64_t)lesser(floor(area.bottom / size), (double)window.bottom);
    for (int64_t column = left; column <= right && !(cover->slicing.wraps && column == left + side);
         column++) {
        int64_t x = cover->slicing.wraps ? column & (side - 1) : column;
        for (int64_t y = top; y <= bottom && x >= window.left && x <= window.right; y++) {
            Touch touch = {tile_place((TileId){zoom, (uint32_t)x, (uint32_t)y}), item};
            buffer_push(&cover->touches, touch);
        }
    }
}

/* A stable radix sort, so that items stay in order within a tile. */
static bool sort_by_place(Buffer *touches, int bits) {
    enum { DIGIT_BITS = 10, DIGITS = 1 << DIGIT_BITS };
    size_t count = buffer_count(touches, Touch);
    Buffer spare = {0};
    if (!buffer_extend(&spare, touches->size))
        return false;
    for (int shift = 0; shift < bits; shift += DIGIT_BITS) {
        const Touch *from = buffer_items(touches, Touch);
        size_t next[DIGITS + 1] = {0};
        for (size_t i = 0; i < count; i++)
            next[(from[i].place >> shift) % DIGITS + 1]++;
        for (int digit = 0; digit < DIGITS; digit++)
            next[digit + 1] += next[digit];
        for (size_t i = 0; i < count; i++)
            buffer_items(&spare, Touch)[next[(from[i].place >> shift) % DIGITS]++] = from[i];
        Buffer sorted = spare;
        spare = *touches;
        *touches = sorted;
    }
    buffer_free(&spare);
    return true;
}

static Rect label_area(const Level *level, const Label *label) {
    const Style *style = level->style;
    Rect box =
        rect_grown(label->box, style->halo_width + style->corner_width + style->leader_width);
    box.left -= level->overrun * rect_width(label->box);
    box.right += level->overrun * rect_width(label->box);
    return rect_union(box,
                      rect_grown(rect_at(label->at), style->largest_marker + style->leader_width));
}

bool cover_init(Cover *cover, const Level *level, Slicing slicing, Error *error) {
    *cover = (Cover){.level = level, .slicing = slicing};
    const Style *style = level->style;
    TileRange window = window_range(&slicing, level->zoom);
    for (uint32_t point = 0; point < level->point_count; point++) {
        /* A bubble's rim lies outside its radius. */
        double radius = style->marker_radii ? style->marker_radii[point] + style->font_size / 8
                                            : style->largest_marker;
        if (rect_holds(level->sheet.frame, level_point(level, point)))
            add_touches(cover, window, point,
                        rect_grown(rect_at(level_point(level, point)), radius));
    }
    for (uint32_t i = 0; i < level->label_count; i++) {
        add_touches(cover, window, level->point_count + i, label_area(level, &level->labels[i]));
        if (buffer_count(&cover->touches, Touch) > MOST_TOUCHES)
            return fail_argument(error,
                                 "the labels at zoom %d span more than %d tiles; raise --tile-size",
                                 level->zoom, MOST_TOUCHES);
    }
    return (!cover->touches.failed && sort_by_place(&cover->touches, 2 * level->zoom)) ||
           fail_memory(error);
}

void cover_free(Cover *cover) {
    buffer_free(&cover->touches);
}

/* Whether the backdrop shows in a square of tiles, `doublings` levels up from one. */
static bool backdrop_reaches(const Cover *cover, uint64_t place, int doublings) {
    TileId square = tile_at(cover->level->zoom - doublings, place >> 2 * doublings);
    TileRange window = window_range(&cover->slicing, cover->level->zoom);
    int64_t side = (int64_t)1 << doublings, left = square.x * side, top = square.y * side;
    if (left > window.right || left + side <= window.left || top > window.bottom ||
        top + side <= window.top)
        return false;
    if (doublings < 2) /* drawing so few is as quick as asking */
        return true;
    Scene scene = {0};
    scene_add_backdrop(
        &scene, cover->slicing.backdrop, cover->level->sheet,
        tile_area(&(Slicing){.tile_size = cover->slicing.tile_size * (double)side}, square));
    bool drawn = !scene_is_whole(&scene);
    for (unsigned i = 0; i < scene.layer_count; i++)
        drawn |= scene.layers[i].items.size > 0;
    scene_free(&scene);
    return drawn;
}

/* The first place from next_place that the backdrop may show in, or else `end`. Squares of open
 * sea are runs of the curve, and are skipped whole. */
static uint64_t next_backdrop_place(const Cover *cover, uint64_t end) {
    uint64_t place = cover->next_place;
    while (cover->slicing.backdrop && place < end) {
        int doublings = place ? __builtin_ctzll(place) / 2 : cover->level->zoom;
        while (doublings >= 0 && backdrop_reaches(cover, place, doublings))
            doublings--;
        if (doublings < 0)
            return place;
        place += (uint64_t)1 << 2 * doublings;
    }
    return end;
}

bool cover_next(Cover *cover, Slice *slice) {
    const Touch *touches = buffer_items(&cover->touches, Touch);
    size_t count = buffer_count(&cover->touches, Touch), first = cover->next_touch;
    uint64_t end = (uint64_t)1 << 2 * cover->level->zoom;
    uint64_t place = next_backdrop_place(cover, first < count ? touches[first].place : end);
    if (place == end)
        return false;
    while (cover->next_touch < count && touches[cover->next_touch].place == place)
        cover->next_touch++;
    cover->next_place = place + 1;
    *slice =
        (Slice){tile_at(cover->level->zoom, place), touches + first, cover->next_touch - first};
    return true;
}

double cover_progress(const Cover *cover) {
    if (cover->slicing.backdrop || !cover->touches.size)
        return ldexp((double)cover->next_place, -2 * cover->level->zoom);
    return (double)(cover->next_touch * sizeof(Touch)) / (double)cover->touches.size;
}
