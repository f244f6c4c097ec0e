#include "input/layers.h"

#include "base/listing.h"
#include "input/cells.h"

enum { MOST_NAMES_SHOWN = 20 };

static Excerpt shown_name(const char *name) {
    g_autofree char *valid = g_utf8_make_valid(name, -1);
    return excerpt_of(valid);
}

/* The layers that are not empty, but for one. The caller frees the text. */
static char *names_of(const GPtrArray *layers, const LayerHeading *except) {
    Listing names = {g_string_new(NULL), MOST_NAMES_SHOWN, 0};
    for (guint i = 0; i < layers->len; i++) {
        const LayerHeading *layer = layers->pdata[i];
        if (layer != except && layer->merit && listing_next(&names))
            g_string_append_printf(names.text, "\"%s\"", shown_name(layer->name).text);
    }
    listing_end(&names);
    return g_string_free(names.text, FALSE);
}

/* Case is ignored where that leaves one layer. */
static LayerHeading *find_named(const GPtrArray *layers, const char *wanted) {
    g_autofree char *folded = without_case(wanted);
    LayerHeading *similar = NULL;
    guint count = 0;
    for (guint i = 0; i < layers->len; i++) {
        LayerHeading *layer = layers->pdata[i];
        if (strcmp(layer->name, wanted) == 0)
            return layer;
        g_autofree char *other = without_case(layer->name);
        if (strcmp(other, folded) == 0 && !count++)
            similar = layer;
    }
    return count == 1 ? similar : NULL;
}

static LayerHeading *find_best(const GPtrArray *layers) {
    LayerHeading *best = NULL;
    for (guint i = 0; i < layers->len; i++)
        if (((LayerHeading *)layers->pdata[i])->merit > (best ? best->merit : 0))
            best = layers->pdata[i];
    return best;
}

void *layers_choose(const GPtrArray *layers, LayerChoice choice, Error *error) {
    LayerHeading *chosen = choice.wanted ? find_named(layers, choice.wanted) : find_best(layers);
    g_autofree char *others = names_of(layers, chosen);
    if (!chosen && !*others)
        fail_input(error, choice.file, 0, "the file has no %s with data", choice.noun);
    else if (!chosen)
        fail_input(error, choice.file, 0, "there is no %s \"%s\"; %s can be %s", choice.noun,
                   shown_name(choice.wanted).text, choice.option, others);
    else if (!chosen->merit)
        fail_input(error, choice.file, 0, "the %s \"%s\" is empty", choice.noun,
                   shown_name(chosen->name).text);
    else if (!choice.wanted && *others)
        report_warning(choice.reporter, "%s: read only the %s \"%s\"; %s chooses another: %s",
                       choice.file, choice.noun, shown_name(chosen->name).text, choice.option,
                       others);
    return chosen && chosen->merit ? chosen : NULL;
}
