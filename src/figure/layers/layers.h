/* The second step: the data, as layers of points, lines and areas that are read, projected, ranked
 * and styled. Each row is a *point* of its layer, whatever its shape. */
#ifndef TMAP_FIGURE_LAYERS_LAYERS_H
#define TMAP_FIGURE_LAYERS_LAYERS_H

#include "figure/settings.h"
#include "scene/basemap/shape_looks.h"
#include "scene/chart/series.h"

/* The rows of one file. Its arrays are by its own points. */
typedef struct {
    LayerRole role;
    const Options *options; /* only those whose scope is a layer */
    char *name;             /* its file's, without the ending; no other layer has it */
    Points points;          /* on a map, the vertices of its geometry are in degrees */
    Crs *crs;               /* of x and y on a map; NULL for degrees, and where nothing needs it */
    ShapeLooks looks;
    bool names_shapes;  /* or else its lines and areas have markers, as points do */
    bool is_like_input; /* its places are of the input's kind: of its file, or ranked by its measure
                         */
    bool has_rows;      /* in the placements; a base map without names has none */

    View *view;          /* the page's for the input; any other's has only its projected points */
    uint8_t *insets;     /* the one that shows the point, from 1; NULL without any */
    Series series;       /* --connect-by */
    uint8_t *min_levels; /* --min-zoom-by: the first level that shows it; may be NULL */
    Ranking ranking;
    Ranking unforced;      /* what it is without --force; empty unless that is given */
    uint32_t forced_count; /* at the top of the ranking */
    bool *unchosen;        /* by --label-where and --top; NULL without them */
    StyleOptions chosen;
    Style style; /* which also numbers its points among those of all layers */
    char *key;
} DataLayer;

typedef struct {
    Rect region;
    Map *map;
} InsetMap;

typedef struct {
    DataLayer *list; /* the input, the added layers, and the files of the base map */
    unsigned count;
    Highlights highlights;
    MapOptions map_options;
    Map *map; /* NULL unless they lie on one */
    bool wraps;
    InsetMap insets[MOST_INSETS];
    unsigned inset_count;
    double ranking_ms;
} DataLayers;

/* Also gives `view` the input's projected points, for page_lay_out to fit. Free both either way. */
bool layers_read(DataLayers *layers, View *view, const Settings *settings, Reporter *reporter,
                 Error *error);

/* Whether the view is a map whose frame shows, and is to be widened until that fills the page. The
 * first style then serves only to measure the margins, and layers_style must follow. */
bool view_may_widen(const View *view, const Settings *settings);

/* Ranks and styles the points that are now in the frame. */
bool layers_style(DataLayers *layers, const Settings *settings, Reporter *reporter, Error *error);
void layers_free(DataLayers *layers);

static inline uint32_t layers_point_count(const DataLayers *layers) {
    return layers->list[layers->count - 1].style.end;
}

/* The layer of one of the figure's points, which becomes the layer's own number for it. */
static inline const DataLayer *layer_of(const DataLayers *layers, uint32_t *point) {
    const DataLayer *layer = layers->list;
    while (*point >= layer->style.end)
        layer++;
    *point -= layer->style.first;
    return layer;
}

static inline FeatureKind layer_kind_of(const DataLayer *layer, uint32_t point) {
    return layer->names_shapes ? point_shape(&layer->points, point).kind : FEATURE_POINT;
}

/* For the placements' `layer`. The input has none, so that runs on two files can be compared. */
static inline const char *layer_name_in_rows(const DataLayer *layer) {
    return layer->role == INPUT_LAYER ? "" : layer->name;
}

static inline bool layer_names_series(const DataLayer *layer) {
    return layer->style.names_groups && layer->series.next;
}

static inline Point layer_place(const DataLayer *layer, uint32_t point) {
    return (Point){layer->points.numbers[COLUMN_X][point], layer->points.numbers[COLUMN_Y][point]};
}

static inline const Ranking *layer_importance(const DataLayer *layer) {
    return layer->unforced.order ? &layer->unforced : &layer->ranking;
}

static inline bool layer_chooses(const DataLayer *layer, uint32_t point) {
    return !(layer->unchosen && layer->unchosen[point]) && layer->view->in_frame[point] &&
           point_has_name(&layer->points, point);
}

/* reading.c. Fills the list, as far as each layer's `has_rows`. */
bool layers_read_files(DataLayers *layers, const Settings *settings, Reporter *reporter,
                       Error *error);

/* framing.c. Chooses the map and the insets, and gives each layer its view. The points that it
 * cannot show are skipped. */
bool layers_project(DataLayers *layers, View *view, const Settings *settings, Reporter *reporter,
                    Error *error);

/* Brings the layer's `in_frame` up to date with the input's view. */
void layer_mark_frame(DataLayer *layer, const View *view, const Settings *settings);

/* In degrees on a map, and otherwise as it is. */
Point layer_degrees(const DataLayer *layer, uint32_t point);

/* importance.c. Sets the ranking and `unchosen`: forced points come first, then the chosen ones,
 * each by priority. False if memory is short. */
bool layer_rank(DataLayer *layer, bool by_groups, Reporter *reporter);

#endif
