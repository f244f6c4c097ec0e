/* A script rather than JSON, since a page opened from disk may load nothing else. It passes one
 * list, most important first. Each point has a name, x and y in pixels of the last level, the first
 * level of its label or else -1, and the eighths of a turn from the east to the side that is free.
 */
#include "tiles/name_index.h"

#include <glib.h>

#include "input/values/decimal.h"
#include "scene/points/label_geometry.h"
#include "tiles/metadata.h"

static int append_json(const char *bytes, size_t size, void *script) {
    buffer_append(script, bytes, size);
    return 0;
}

typedef struct {
    bool is_shown;
    int8_t zoom, free_side;
} FirstLabel;

/* ASCII reads the same whatever encoding a server claims for it. Most names are that already. */
static bool append_name(Buffer *script, const char *name) {
    const char *end = name;
    while (*end >= ' ' && *end <= '~' && *end != '"' && *end != '\\')
        end++;
    if (*end) {
        json_auto_t *text = metadata_text(name);
        return !json_dump_callback(text, append_json, script, JSON_ENCODE_ANY | JSON_ENSURE_ASCII);
    }
    buffer_append_text(script, "\"");
    buffer_append_text(script, name);
    buffer_append_text(script, "\"");
    return true;
}

static bool append_entry(NameIndex *index, const char *name, Point at, FirstLabel first) {
    const double numbers[] = {at.x, at.y, first.is_shown ? first.zoom : -1, first.free_side};
    bool appended = append_name(&index->script, name);
    for (size_t i = 0; i < G_N_ELEMENTS(numbers); i++) {
        buffer_append_text(&index->script, ",");
        decimal_append_integer(&index->script, llrint(numbers[i]));
    }
    buffer_append_text(&index->script, ",\n");
    return appended && !index->script.failed;
}

static TileId tile_under(Point at, double tile_size, int zoom) {
    double last = ldexp(1, zoom) - 1;
    return (TileId){zoom, (uint32_t)clamp(at.x / tile_size, 0, last),
                    (uint32_t)clamp(at.y / tile_size, 0, last)};
}

static bool list_names(NameIndex *index, const Level *level, const Slicing *slicing) {
    TileRange window = tile_range_of(slicing->window, slicing->tile_size, level->zoom);
    buffer_append_text(&index->script, "trellismapNames([\n");
    for (uint32_t rank = 0; rank < index->ranking->count; rank++) {
        uint32_t point = index->ranking->order[rank];
        const char *name = strings_at(index->names, point);
        if (point >= level->point_count)
            continue;
        Point at = level_point(level, point);
        if (index->nameless[point] || !*name ||
            (index->min_levels && index->min_levels[point] > level->zoom) ||
            !rect_holds(level->canvas.frame, at) ||
            !tile_range_meets(window, tile_under(at, slicing->tile_size, level->zoom)))
            continue;
        if (!append_entry(index, name, at, buffer_items(&index->firsts, FirstLabel)[point]))
            return false;
    }
    return true;
}

bool name_index_add_level(NameIndex *index, const Level *level, const Slicing *slicing,
                          Error *error) {
    size_t size = level->point_count * sizeof(FirstLabel);
    if (!index->firsts.size && buffer_extend(&index->firsts, size))
        memset(index->firsts.bytes, 0, size);
    if (index->firsts.failed)
        return fail_memory(error);
    for (const Label *label = level->labels; label < level->labels + level->label_count; label++) {
        if (label->is_extra)
            continue;
        FirstLabel *first = buffer_items(&index->firsts, FirstLabel) + label->point;
        Point side = label_side_of_point(label);
        if (!first->is_shown)
            *first = (FirstLabel){true, (int8_t)level->zoom,
                                  (int8_t)lrint(atan2(side.y - 0.5, side.x - 0.5) / M_PI_4)};
    }
    return level->zoom < index->last_zoom || list_names(index, level, slicing) ||
           fail_memory(error);
}

const char *name_index_finish(NameIndex *index) {
    static const char end[] = "]);\n";
    buffer_append(&index->script, end, sizeof end);
    return index->script.failed ? NULL : index->script.bytes;
}

void name_index_free(NameIndex *index) {
    buffer_free(&index->firsts);
    buffer_free(&index->script);
}
