#include "scene/basemap/shape_looks.h"

static const ShapeLook PLAIN = {.fill_opacity = 1, .stroke_opacity = 1, .width = -1};

/* NULL unless the feature has a value for it. GIS formats give an empty one where there is none. */
static const json_t *property(const json_t *properties, const char *key) {
    const json_t *value = json_object_get(properties, key);
    return json_is_null(value) || (json_is_string(value) && !json_string_length(value)) ? NULL
                                                                                        : value;
}

static void note_unread(ShapeLooks *looks, const char *key) {
    if (!looks->unread++)
        looks->first_unread = key;
}

static double number_of(const json_t *value) {
    if (!json_is_string(value))
        return json_is_number(value) ? json_number_value(value) : NAN;
    char *end = NULL;
    double number = g_ascii_strtod(json_string_value(value), &end);
    return *end ? NAN : number;
}

static double read_number(ShapeLooks *looks, const json_t *properties, const char *key, double most,
                          double usual) {
    const json_t *value = property(properties, key);
    double number = value ? number_of(value) : usual;
    if (number >= 0 && number <= most)
        return number;
    note_unread(looks, key);
    return usual;
}

/* simplestyle lets a hexadecimal colour do without its #. */
static ColourChoice read_colour(ShapeLooks *looks, const json_t *properties, const char *key) {
    const json_t *value = property(properties, key);
    ColourChoice colour = {0};
    if (!value)
        return colour;
    const char *text = json_is_string(value) ? json_string_value(value) : "";
    g_autofree char *hexadecimal = g_strconcat("#", text, NULL);
    colour.given = colour_parse(text, &colour.value) || colour_parse(hexadecimal, &colour.value);
    if (!colour.given)
        note_unread(looks, key);
    return colour;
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

void shape_looks_add(void *looks, size_t row, json_t *properties) {
    ShapeLooks *own = looks;
    while (buffer_count(&own->rows, ShapeLook) < row && !own->rows.failed)
        buffer_push(&own->rows, PLAIN);
    ShapeLook look = {.is_highlighted = is_highlighted(own->highlights, properties)};
    look.fill = read_colour(own, properties, "fill");
    look.fill_opacity = read_number(own, properties, "fill-opacity", 1, 1);
    look.stroke = read_colour(own, properties, "stroke");
    look.stroke_opacity = read_number(own, properties, "stroke-opacity", 1, 1);
    look.width = property(properties, "stroke-width")
                     ? read_number(own, properties, "stroke-width", WIDEST_STROKE, -1)
                     : -1;
    buffer_push(&own->rows, look);
}

ShapeLook shape_look(const ShapeLooks *looks, size_t row) {
    return row < buffer_count(&looks->rows, ShapeLook) ? buffer_items(&looks->rows, ShapeLook)[row]
                                                       : PLAIN;
}
