/* The third step: the frame that the titles, legend and axes leave, the view fitted into it, and
 * the furniture of each level. */
#ifndef TMAP_FIGURE_LAYOUT_PAGE_LAYOUT_H
#define TMAP_FIGURE_LAYOUT_PAGE_LAYOUT_H

#include "figure/layers/layers.h"
#include "figure/layout/furniture.h"
#include "figure/layout/insets.h"
#include "scene/chart/axes.h"
#include "scene/chart/reference_lines.h"
#include "scene/map_frame/map_frame.h"

typedef struct {
    View view; /* with the input's points */
    InsetBoxes insets;
    View all;               /* the same with those of every layer, each where it is drawn */
    ZoomRange zoom;         /* as asked, unless the scale chooses it */
    const DataLayer *layer; /* the input */
    Captions captions;
    CaptionSizes caption_sizes;
    Axes axes;
    Insets axis_room; /* which their labels take */
    MapFrame map_frame;
    ReferenceLines lines;
    Furniture furniture[DEEPEST_ZOOM + 1]; /* by zoom */
} PageLayout;

/* Before page_lay_out, if view_may_widen. */
void page_widen_view(PageLayout *page, const Settings *settings, const DataLayers *layers,
                     Typesetter *typesetter);

/* The page must be all 0 but for its view, from layers_read. Call page_layout_free either way. */
bool page_lay_out(PageLayout *page, const Settings *settings, const DataLayers *layers,
                  Typesetter *typesetter, Reporter *reporter, Error *error);
void page_layout_free(PageLayout *page);

/* For one more canvas. `border` is what an atlas takes round its frame. Unless it `is_drawn`, only
 * what labels keep off is laid out. False if memory is short; call furniture_free either way. */
bool page_furnish(const PageLayout *page, Canvas canvas, double border, bool is_drawn,
                  Furniture *furniture);

/* How much of its neighbours a sheet shows. */
double sheet_overlap(const Style *style);

/* --projection page has none of its own, but its sheets and index are printed like any others. */
static inline double printed_margin(const View *view, const Settings *settings) {
    return view->kind == VIEW_PAGE ? paper_usual_margin(settings->options->page) : view->margin;
}

#endif
