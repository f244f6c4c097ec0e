#include "scene/chart/series.h"

#include <glib.h>
#include <stdlib.h>

#include "scene/polyline.h"

/* In ems. */
#define SERIES_WIDTH 0.13

bool series_init(Series *series, const Strings *groups, uint32_t count) {
    series->next = malloc(count * sizeof *series->next);
    /* Each group's name leads to the entry of its latest point. */
    g_autoptr(GHashTable) latest = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (uint32_t point = 0; series->next && point < count; point++) {
        const char *name = strings_at(groups, point);
        series->next[point] = NO_NEXT_POINT;
        if (!*name)
            continue;
        uint32_t *before = g_hash_table_lookup(latest, name);
        if (before)
            *before = point;
        else
            buffer_push(&series->firsts, point);
        g_hash_table_insert(latest, g_strdup(name), &series->next[point]);
    }
    return series->next && !series->firsts.failed;
}

void series_free(Series *series) {
    free(series->next);
    buffer_free(&series->firsts);
}

void scene_add_series(Scene *scene, const Series *series, const View *view, const Style *style,
                      Canvas canvas) {
    if (!series->next)
        return;
    Layer *layer = scene_add_layer(
        scene, LAYER_PATHS, "series",
        (Pen){.stroke = style->axis, .line_width = SERIES_WIDTH * style->font_size});
    for (size_t i = 0; i < buffer_count(&series->firsts, uint32_t); i++) {
        uint32_t first = buffer_items(&series->firsts, uint32_t)[i];
        Polyline line = {.layer = layer,
                         .frame = canvas.frame,
                         .colour = style_solid_colour(
                             style, first, !style->colouring.classes || style->dot_chosen)};
        for (uint32_t point = first; point != NO_NEXT_POINT; point = series->next[point]) {
            /* In three dimensions, a point beyond the box has no place on the page. */
            bool absent = view->depth && !view->in_frame[point];
            polyline_add(&line, absent ? (Point){NAN, NAN} : view_point(view, &canvas, point));
        }
        polyline_end(&line);
    }
}
