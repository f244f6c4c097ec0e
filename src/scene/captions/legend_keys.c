#include "scene/captions/legend_keys.h"

#include <glib.h>

/* A lone swatch that is fainter than this cannot be matched to a cloud of points. */
#define LEAST_SWATCH_OPACITY 0.6

static bool shows_colours(const Style *style) {
    return style->colouring.classes && !(style->dot_chosen && style->marker_chosen);
}

/* Of keys that explain something other than colour. */
static Colour plain_colour(const Style *style) {
    return shows_colours(style) ? colour_mix(style->paper, style->title, 0.45)
                                : style->tiers[TIER_HIGH].marker;
}

static LegendKey *add_key(LegendSection *section, const Style *style, const char *name, Shape shape,
                          Colour colour) {
    LegendKey *key = &section->keys[section->count++];
    *key = (LegendKey){
        .name = name,
        .shape = shape,
        .colour = colour_with_opacity(colour, greater(style->opacity, LEAST_SWATCH_OPACITY))};
    return key;
}

static LegendKey *add_class(LegendSection *section, const Style *style, const char *name,
                            unsigned class, Shape own_shape) {
    return add_key(section, style, name, style->shapes.follow_colours ? own_shape : style->shape,
                   shows_colours(style) ? style->colouring.colours[class] : plain_colour(style));
}

static void list_colours(LegendSection *section, const Style *style) {
    const Colouring *colouring = &style->colouring;
    if (colouring->repeats || !(shows_colours(style) || style->shapes.follow_colours))
        return;
    section->title = colouring->title;
    section->ramp = colouring->ramp ? colouring : NULL;
    for (const ColourKey *key = colouring->keys; key < colouring->keys + colouring->key_count;
         key++)
        if (key->in_frame)
            add_class(section, style, key->name, key->class, shape_of_category(key->place));
    if (colouring->others_in_frame) {
        const char *name = colouring->others_in_frame == 1 ? colouring->other_name : NULL;
        LegendKey *key = add_class(section, style, name, CLASS_OTHER, SPARE_SHAPE);
        g_snprintf(key->made.text, sizeof key->made.text, "%u others", colouring->others_in_frame);
    }
    if (colouring->missing_in_frame)
        add_class(section, style, "no value", CLASS_MISSING, SPARE_SHAPE);
}

static void list_shapes(LegendSection *section, const Style *style) {
    const Shapes *shapes = &style->shapes;
    section->title = shapes->title;
    for (unsigned i = 0; i < CATEGORY_SHAPES; i++)
        if (shapes->names[i])
            add_key(section, style, shapes->names[i], shape_of_category(i), plain_colour(style));
    if (shapes->missing_in_frame)
        add_key(section, style, "no value", SPARE_SHAPE, plain_colour(style));
}

static void list_sizes(LegendSection *section, const Style *style) {
    LegendValues values = legend_size_values(&style->sizing);
    section->title = style->sizing.title;
    for (unsigned i = 0; i < values.count; i++) {
        LegendKey *key = add_key(section, style, NULL, style->shape, plain_colour(style));
        key->made = legend_value_text(&values, i);
        key->radius = greater(sizing_radius(&style->sizing, values.values[i]), 1e-3);
    }
}

static void list_classes(LegendSection *section, const Style *style) {
    const Classes *classes = &style->classes;
    section->title = classes->title;
    for (unsigned i = 0; classes->breaks.count && i <= classes->breaks.count; i++) {
        const TierStyle *tier = &style->tiers[class_tier(classes, i)];
        LegendKey *key = add_key(section, style, NULL, style->shape,
                                 shows_colours(style) ? plain_colour(style) : tier->marker);
        key->made = class_text(classes, i);
        key->radius = style->sizing.values ? 1e-3 : greater(tier->marker_radius, 1e-3);
        key->type = tier;
    }
}

static void list_layers(LegendSection *section, const Style *style) {
    section->title = "";
    for (; style; style = style->next)
        if (style->key && !style->no_legend)
            add_key(section, style, style->key, style->shape, plain_colour(style));
}

LegendKeys legend_list_keys(const Style *first) {
    static void (*const listers[])(LegendSection *, const Style *) = {list_colours, list_shapes,
                                                                      list_sizes, list_classes};
    size_t most = 1;
    for (const Style *style = first; style; style = style->next)
        most += G_N_ELEMENTS(listers);
    LegendKeys keys = {0, g_new0(LegendSection, most)};
    for (const Style *style = first; style; style = style->next) {
        unsigned start = keys.count;
        for (size_t i = 0; !style->no_legend && i < G_N_ELEMENTS(listers); i++) {
            LegendSection *section = &keys.sections[keys.count];
            listers[i](section, style);
            keys.count += section->ramp || section->count;
        }
        if (style->legend_title && keys.count > start)
            keys.sections[start].title = style->legend_title;
    }
    list_layers(&keys.sections[keys.count], first);
    keys.count += keys.sections[keys.count].count > 0;
    return keys;
}

bool legend_has_only_layers(const Style *first) {
    LegendKeys keys = legend_list_keys(first);
    LegendSection layers = {0};
    list_layers(&layers, first);
    g_free(keys.sections);
    return keys.count == 1 && layers.count;
}
