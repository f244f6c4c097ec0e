/* Reads any bytes as a base map: its shapes, and its features' styles and names. */
#include "scene/basemap/shape_layer.h"

#include "fuzz/tracing.h"

static void check_layer(const View *view, const Points *points, const ShapeLooks *looks) {
    const StyleOptions chosen = {.line_width = -1};
    const Style style = {.font_size = 11};
    BasemapRequest request = {
        .options = &(MapOptions){0}, .chosen = &chosen, .style = &style, .view = view};
    ShapeLayer layer = {0};
    g_assert(shape_layer_init(&layer, &request, (ShapeSource){&chosen, points, &style, looks, true},
                              true));
    g_assert(layer.widest <= 2 * WIDEST_STROKE);
    for (size_t i = 0; i < buffer_count(&layer.outlines.items, MapOutline); i++)
        g_assert(buffer_items(&layer.outlines.items, MapOutline)[i].tag < points->count);
    shape_layer_free(&layer);
}

/* The command refuses other vertices before it traces any. */
static bool is_on_globe(const Geometry *geometry) {
    for (size_t i = 0; i < buffer_count(&geometry->vertices, Point); i++)
        if (!may_be_on_globe(buffer_items(&geometry->vertices, Point)[i]))
            return false;
    return true;
}

static void read_basemap(OutlineBuilder *builder, Span bytes) {
    static char highlighted[] = "Peru";
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    g_ptr_array_add(names, highlighted);
    Highlights highlights;
    highlights_init(&highlights, names);
    ShapeLooks looks = {.highlights = &highlights};
    ReadOptions options = {
        .path = fuzz_file(0, bytes),
        .is_nameless = true,
        .table = {.is_basemap = true, .on_shape = shape_looks_add, .context = &looks}};
    Points points = {0};
    Error error = {0};
    if (!points_read(&points, &options, fuzz_reporter(), &error))
        fuzz_check_error(&error, options.path);
    else if (is_on_globe(&points.geometry))
        check_layer(builder->view, &points, &looks);
    points_free(&points);
    buffer_free(&looks.rows);
    highlights_free(&highlights);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    fuzz_tracing(bytes, size, read_basemap);
    return 0;
}
