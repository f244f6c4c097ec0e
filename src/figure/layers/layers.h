/* The second step: the data, as layers of points that are read, projected, ranked and styled. */
#ifndef TMAP_FIGURE_LAYERS_LAYERS_H
#define TMAP_FIGURE_LAYERS_LAYERS_H

#include "figure/settings.h"
#include "scene/chart/series.h"

/* The points of one source. */
typedef struct {
    Points points;
    Series series;       /* --connect-by */
    uint8_t *min_levels; /* --min-zoom-by: by point, the first level that shows it; may be NULL */
    Ranking ranking;
    Ranking unforced;      /* what it is without --force; empty unless that is given */
    uint32_t forced_count; /* at the top of the ranking */
    bool *unchosen;        /* by --label-where and --top; NULL without them */
    Style style;
} DataLayer;

typedef struct {
    DataLayer *list; /* the input is the first, and is the one that is labelled */
    unsigned count;
    MapOptions map_options;
    Map *map; /* NULL unless they lie on one */
    bool wraps;
    double ranking_ms;
} DataLayers;

/* Also gives `view` the projected points, for page_lay_out to fit. Free both either way. */
bool layers_read(DataLayers *layers, View *view, const Settings *settings, Reporter *reporter,
                 Error *error);

/* Whether the view is a map whose frame shows, and is to be widened until that fills the page. The
 * first style then serves only to measure the margins, and layers_style must follow. */
bool view_may_widen(const View *view, const Settings *settings);

/* Ranks and styles the points that are now in the frame. */
bool layers_style(DataLayers *layers, const View *view, const Settings *settings,
                  Reporter *reporter, Error *error);
void layers_free(DataLayers *layers);

static inline const Ranking *layer_importance(const DataLayer *layer) {
    return layer->unforced.order ? &layer->unforced : &layer->ranking;
}

static inline bool layer_chooses(const DataLayer *layer, const View *view, uint32_t point) {
    return !(layer->unchosen && layer->unchosen[point]) && view->in_frame[point] &&
           point_has_name(&layer->points, point);
}

/* importance.c. Sets the ranking and `unchosen`: forced points come first, then the chosen ones,
 * each by priority. False if memory is short. */
bool layer_rank(DataLayer *layer, const View *view, const Options *options, Reporter *reporter);

#endif
