/* What a legend lists: the colours, shapes and sizes that are in the frame. */
#ifndef TMAP_SCENE_CAPTIONS_LEGEND_KEYS_H
#define TMAP_SCENE_CAPTIONS_LEGEND_KEYS_H

#include "scene/round_numbers.h"
#include "scene/style/style.h"

typedef struct {
    const char *name; /* borrowed; NULL where `made` is the text */
    WrittenNumber made;
    Shape shape;
    Colour colour;
    double radius;         /* as on the figure; 0 for a swatch, which follows the legend's text */
    const TierStyle *type; /* if the text is a sample of a class's type */
} LegendKey;

typedef struct {
    const char *title;     /* borrowed; may be empty */
    const Colouring *ramp; /* comes before the keys; may be NULL */
    unsigned count;
    LegendKey keys[CLASSES];
} LegendSection;

typedef struct {
    unsigned count;
    LegendSection *sections; /* for g_free */
} LegendKeys;

/* Of this layer and those after it. */
LegendKeys legend_list_keys(const Style *first);

/* Whether it lists nothing but the markers of added layers. */
bool legend_has_only_layers(const Style *first);

static inline const char *legend_key_text(const LegendKey *key) {
    return key->name ? key->name : key->made.text;
}

#endif
