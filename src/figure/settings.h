/* The first step: the options, checked against each other and with their defaults settled. Those
 * that depend on the data are settled by the step that has it: the look in style_init, and the
 * rules of placement in problem_set_rules. */
#ifndef TMAP_FIGURE_SETTINGS_H
#define TMAP_FIGURE_SETTINGS_H

#include "options/options.h"
#include "scene/points/labels.h"
#include "scene/points/thinning.h"

typedef enum { FOR_PLACEMENTS, FOR_PAGES, FOR_TILES } Purpose;

typedef enum { INPUT_LAYER, ADDED_LAYER, BASEMAP_LAYER } LayerRole;

typedef struct {
    LayerRole role;
    Options options; /* only those whose scope is a layer */
} LayerSettings;

typedef struct {
    const Options *options; /* for those that need no settling */
    Purpose purpose;
    unsigned threads;
    ReadOptions reading;

    bool may_be_map;
    bool map_wraps;   /* web tiles have no east or west edge */
    MapOptions map;   /* but for an input_crs that the file gives */
    ViewOptions view; /* as for a chart or page. It points to the next three. */
    Rect extent;
    Point centre, camera;

    LayerSettings *layers; /* those of --basemap in turn, and then those of --add */
    unsigned layer_count;
    const Options *world; /* among them, or NULL */
    int world_names;      /* as in Options, but never NOT_CHOSEN */
    bool is_usa;          /* --projection albers-usa */

    CaptionOptions captions;
    bool has_atlas;           /* --sheets or --index */
    bool scale_chooses_level; /* --map-scale is that of the sheets, so the data's size gives the
                                 level */
    bool is_locked;           /* there are several levels, and labels stay from one to the next */

    StyleOptions style; /* but for most_labels, which follows from the points */
    bool font_may_grow; /* among few points */
    bool needs_fonts;
    bool boxes_given;
    Fit fit;
    LeaderCornerChoice leader_corners;
    DotChoice dots; /* never DOTS_AUTO */
} Settings;

/* It must be all 0. It borrows the options, and must not be moved. Call settings_free either way.
 */
bool settings_resolve(Settings *settings, const Options *options, Purpose purpose,
                      Reporter *reporter, Error *error);

void settings_free(Settings *settings);

/* How a layer's file is read, but for what depends on the kind of view. */
ReadOptions reading_of(const Options *layer);

/* Lines that nothing else colours are told apart by colour. */
static inline bool colours_series(const Options *options) {
    return options->columns[COLUMN_SERIES] && !options->columns[COLUMN_COLOUR] &&
           !options->style.marker_colour.given && !options->style.point_colour.given;
}

static inline bool wants_atlas(const Options *options) {
    return options->sheets || options->index;
}

#endif
