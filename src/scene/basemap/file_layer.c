#include "scene/basemap/file_layer.h"

#include "scene/basemap/colours.h"
#include "scene/basemap/outline_paths.h"
#include "view/outlines/vector_file.h"
#include "view/outlines/visible_region.h"

/* In ems of the labels. */
#define LINE_WIDTH 0.06

#define HIGHLIGHT_WIDENING 2

typedef struct {
    FileLayer *layer;
    const LayerSpec *spec;
    Highlights *highlights;
    Pen usual;
    Colour highlight;
    size_t unread;            /* simplestyle properties that have no valid value */
    const char *first_unread; /* its key */
} PenReader;

/* NULL unless the feature has a value for it. GIS formats give an empty one where there is none. */
static const json_t *property(const json_t *properties, const char *key) {
    const json_t *value = json_object_get(properties, key);
    return json_is_null(value) || (json_is_string(value) && !json_string_length(value)) ? NULL
                                                                                        : value;
}

static void note_unread(PenReader *reader, const char *key) {
    if (!reader->unread++)
        reader->first_unread = key;
}

static double number_of(const json_t *value) {
    if (!json_is_string(value))
        return json_is_number(value) ? json_number_value(value) : NAN;
    char *end = NULL;
    double number = g_ascii_strtod(json_string_value(value), &end);
    return *end ? NAN : number;
}

static double read_number(PenReader *reader, const json_t *properties, const char *key, double most,
                          double usual) {
    const json_t *value = property(properties, key);
    double number = value ? number_of(value) : usual;
    if (number >= 0 && number <= most)
        return number;
    note_unread(reader, key);
    return usual;
}

/* simplestyle lets a hexadecimal colour do without its #. */
static Colour read_colour(PenReader *reader, const json_t *properties, const char *key,
                          Colour usual) {
    const json_t *value = property(properties, key);
    if (!value)
        return usual;
    const char *text = json_is_string(value) ? json_string_value(value) : "";
    g_autofree char *hexadecimal = g_strconcat("#", text, NULL);
    Colour colour = NO_COLOUR;
    if (colour_parse(text, &colour) || colour_parse(hexadecimal, &colour))
        return colour;
    note_unread(reader, key);
    return usual;
}

/* The layer's own settings come before its features' simplestyle properties. */
static Pen pen_of_properties(PenReader *reader, const json_t *properties) {
    Pen pen = reader->usual;
    if (!reader->spec->fill.given)
        pen.fill = colour_with_opacity(read_colour(reader, properties, "fill", pen.fill),
                                       read_number(reader, properties, "fill-opacity", 1, 1));
    if (!reader->spec->stroke.given)
        pen.stroke = colour_with_opacity(read_colour(reader, properties, "stroke", pen.stroke),
                                         read_number(reader, properties, "stroke-opacity", 1, 1));
    if (reader->spec->width < 0)
        pen.line_width =
            read_number(reader, properties, "stroke-width", WIDEST_STROKE, pen.line_width);
    return pen;
}

static bool is_highlighted(Highlights *highlights, json_t *properties) {
    bool found = false;
    for (void *at = highlights->wanted ? json_object_iter(properties) : NULL; at;
         at = json_object_iter_next(properties, at)) {
        const char *text = json_string_value(json_object_iter_value(at));
        found |= text && highlights_match(highlights, text);
    }
    return found;
}

static bool add_pen(const GeoJsonFeature *feature, void *context, Error *error) {
    PenReader *reader = context;
    Pen pen = pen_of_properties(reader, feature->properties);
    if (is_highlighted(reader->highlights, feature->properties)) {
        pen.line_width *= HIGHLIGHT_WIDENING;
        if (pen.fill == reader->usual.fill)
            pen.fill = reader->highlight;
    }
    reader->layer->widest = greater(reader->layer->widest, pen.line_width);
    buffer_push(&reader->layer->pens, pen);
    return !reader->layer->pens.failed || fail_memory(error);
}

static PenReader pen_reader_for(const BasemapRequest *request, const LayerSpec *spec,
                                bool is_lowest) {
    BasemapColours colours = basemap_colours(request, spec);
    Pen usual = {is_lowest ? colours.land : NO_COLOUR, colours.border,
                 spec->width >= 0 ? spec->width : LINE_WIDTH * request->style->font_size};
    if (spec->fill.given && !is_lowest)
        usual.fill = spec->fill.value;
    return (PenReader){.spec = spec, .usual = usual, .highlight = colours.highlight};
}

bool file_layer_read(FileLayer *layer, const BasemapRequest *request, const LayerSpec *spec,
                     bool is_lowest, Highlights *highlights, Error *error) {
    PenReader reader = pen_reader_for(request, spec, is_lowest);
    reader.layer = layer;
    reader.highlights = highlights;
    VectorFile file = {spec->source, spec->layer, spec->encoding, request->options->input_crs,
                       add_pen,      &reader};
    OutlineBuilder builder = {.view = request->view,
                              .clip = visible_area_at(request->view, 0).region,
                              .outlines = &layer->outlines};
    bool read = vector_file_read(&file, &builder, request->reporter, error);
    bool complete = outline_builder_finish(&builder);
    if (read && reader.unread)
        report_warning(request->reporter,
                       "%s: left out %zu style value%s that could not be read, starting with a "
                       "\"%s\"",
                       spec->source, reader.unread, plural(reader.unread), reader.first_unread);
    return read && (complete || fail_memory(error));
}

void file_layer_free(FileLayer *layer) {
    outlines_free(&layer->outlines);
    buffer_free(&layer->pens);
}

static Pen pen_of_feature(const void *context, uint32_t feature) {
    const FileLayer *layer = context;
    return buffer_items(&layer->pens, Pen)[feature];
}

void scene_add_file_layer(Scene *scene, const FileLayer *layer, Zoom zoom, Rect clip) {
    Layer *fills = scene_add_layer(scene, LAYER_PATHS, "land", (Pen){0});
    Layer *strokes = scene_add_layer(scene, LAYER_PATHS, "borders", (Pen){0});
    layers_add_styled_outlines(fills, strokes, &layer->outlines,
                               (OutlinePens){pen_of_feature, layer}, zoom, clip);
}
