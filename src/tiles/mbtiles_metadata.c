#include "tiles/mbtiles_metadata.h"

#include <glib.h>

static const double LAST_LATITUDE = 85.0511287;

Rect container_bounds(const TileSet *set) {
    Rect bounds = set->bounds;
    if (bounds.left > bounds.right || bounds.left < -180 || bounds.right > 180) {
        bounds.left = -180;
        bounds.right = 180;
    }
    bounds.top = CLAMP(bounds.top, -LAST_LATITUDE, LAST_LATITUDE);
    bounds.bottom = CLAMP(bounds.bottom, -LAST_LATITUDE, LAST_LATITUDE);
    return bounds;
}

/* With commas between them, and a decimal point in any locale. */
static char *list_numbers(const double *numbers, size_t count) {
    GString *list = g_string_new(NULL);
    for (size_t i = 0; i < count; i++) {
        char text[G_ASCII_DTOSTR_BUF_SIZE];
        g_ascii_formatd(text, sizeof text, "%.10g", numbers[i]);
        g_string_append_printf(list, "%s%s", i ? "," : "", text);
    }
    return g_string_free(list, FALSE);
}

/* Viewers show the attribution as HTML. */
static char *as_html(const char *text) {
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    return g_markup_escape_text(valid, -1);
}

json_t *container_metadata(const TileSet *set) {
    Rect box = container_bounds(set);
    double edges[] = {box.left, box.top, box.right, box.bottom};
    double view[] = {(box.left + box.right) / 2, (box.top + box.bottom) / 2, set->min_zoom};
    g_autofree char *name = g_utf8_make_valid(set->name, -1);
    g_autofree char *bounds = list_numbers(edges, G_N_ELEMENTS(edges));
    g_autofree char *centre = list_numbers(view, G_N_ELEMENTS(view));
    g_autofree char *min_zoom = g_strdup_printf("%d", set->min_zoom);
    g_autofree char *max_zoom = g_strdup_printf("%d", set->max_zoom);
    g_autofree char *attribution = set->attribution ? as_html(set->attribution) : NULL;
    return json_pack("{ss ss ss ss ss ss ss ss*}", "name", name, "format", "png", "type", "overlay",
                     "bounds", bounds, "center", centre, "minzoom", min_zoom, "maxzoom", max_zoom,
                     "attribution", attribution);
}
