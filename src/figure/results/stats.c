#include "figure/results/results.h"

static void append_time(GString *json, const char *name, double ms, const char *after) {
    char number[G_ASCII_DTOSTR_BUF_SIZE];
    g_string_append_printf(json, "\"%s\": %s%s", name,
                           g_ascii_formatd(number, sizeof number, "%.3f", ms), after);
}

void write_stats(const Figure *figure, const Tally *tally, Output *output) {
    const Points *points = &figure_input(figure)->points;
    ZoomRange zoom = figure->page.zoom;
    g_autoptr(GString) json = g_string_new(NULL);
    g_string_printf(json, "{\"rows\": %u, \"skipped\": %u, ", points->rows,
                    points->rows - points->left_out - points->count);
    if (figure->settings.options->where->len || figure->settings.map.within)
        g_string_append_printf(json, "\"left_out\": %u, ", points->left_out);
    g_string_append(json, "\"levels\": [");
    for (int z = zoom.first; z <= zoom.last; z++)
        g_string_append_printf(
            json, "\n  {\"zoom\": %d, \"points\": %u, \"placed\": %u, \"truncated\": %u}%s", z,
            points->count, tally->counts[z].placed, tally->counts[z].truncated,
            z < zoom.last ? "," : "],\n \"ms\": {");
    append_time(json, "read", tally->ms.read, ", ");
    append_time(json, "measure", tally->ms.measure, ", ");
    append_time(json, "place", tally->ms.place, ", ");
    append_time(json, "draw", tally->ms.draw, ", ");
    append_time(json, "write", tally->ms.write, "}}\n");
    output_write(output, json->str, json->len);
}
