#include "figure/results/results.h"

static void append_time(GString *json, const char *name, double ms, const char *after) {
    char number[G_ASCII_DTOSTR_BUF_SIZE];
    g_string_append_printf(json, "\"%s\": %s%s", name,
                           g_ascii_formatd(number, sizeof number, "%.3f", ms), after);
}

RowCounts count_rows(const DataLayers *layers) {
    RowCounts counts = {.has_filter = layers->map_options.within};
    for (const DataLayer *layer = layers->list; layer < layers->list + layers->count; layer++) {
        if (!layer->has_rows)
            continue;
        counts.all += layer->points.rows;
        counts.usable += layer->points.count;
        counts.left_out += layer->points.left_out;
        counts.has_shapes |= layer->names_shapes;
        counts.has_filter |= layer->options->where->len > 0;
    }
    return counts;
}

void write_stats(const Figure *figure, const Tally *tally, Output *output) {
    RowCounts rows = count_rows(&figure->layers);
    ZoomRange zoom = figure->page.zoom;
    g_autoptr(GString) json = g_string_new(NULL);
    g_string_printf(json, "{\"rows\": %u, \"skipped\": %u, ", rows.all,
                    rows.all - rows.left_out - rows.usable);
    if (rows.has_filter)
        g_string_append_printf(json, "\"left_out\": %u, ", rows.left_out);
    g_string_append(json, "\"levels\": [");
    for (int z = zoom.first; z <= zoom.last; z++)
        g_string_append_printf(
            json, "\n  {\"zoom\": %d, \"points\": %u, \"placed\": %u, \"truncated\": %u}%s", z,
            rows.usable, tally->counts[z].placed, tally->counts[z].truncated,
            z < zoom.last ? "," : "],\n \"ms\": {");
    append_time(json, "read", tally->ms.read, ", ");
    append_time(json, "measure", tally->ms.measure, ", ");
    append_time(json, "place", tally->ms.place, ", ");
    append_time(json, "draw", tally->ms.draw, ", ");
    append_time(json, "write", tally->ms.write, "}}\n");
    output_write(output, json->str, json->len);
}
