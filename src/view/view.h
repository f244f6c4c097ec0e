/* From data coordinates to the page, at every zoom level. */
#ifndef TMAP_VIEW_VIEW_H
#define TMAP_VIEW_VIEW_H

#include <glib.h>

#include "view/camera.h"
#include "view/projection/map.h"
#include "view/ticks/ticks.h"

typedef enum { VIEW_CHART, VIEW_MAP, VIEW_PAGE } ViewKind;

typedef enum { ASPECT_AUTO, ASPECT_EQUAL, ASPECT_FREE } Aspect;

typedef struct {
    int scales[2];         /* ScaleKind of x and y */
    int aspect;            /* Aspect */
    const char *titles[2]; /* of the axes; NULL takes the column's name */
    bool no_axes, no_grid;
    const char *formats[2], *ticks[2], *ranges[2]; /* as given; each may be NULL */
} ChartOptions;

/* The points that lie beyond the end of a scale. */
typedef struct {
    uint32_t count;
    double end, band, at; /* projected: the scale's end, where their band starts, and their place */
} OffScale;

typedef struct {
    Range limits; /* projected; infinite where the data decides */
    TickFormat format;
    GArray *ticks; /* of GivenTick, ascending; NULL to choose round values */
    uint32_t category_count;
    int positive_way; /* the sign of positive data once projected; 0 where zero is no boundary */
    OffScale off_scale;
} ChartAxis;

typedef struct {
    ViewKind kind;
    const Map *map; /* for VIEW_MAP; it must outlive the view */
    ChartOptions chart;
    const Point *camera;  /* azimuth and elevation in degrees, for points with a z; may be NULL */
    const Rect *extent;   /* left and top are the least x and y; NULL shows all the points */
    const Point *centre;  /* NULL lets the page grow with the level */
    Size page;            /* for VIEW_PAGE */
    double margin;        /* blank on each side of the page */
    bool for_print;       /* the titles lie against the frame, which fits a globe closely */
    const Buffer *places; /* Points that a chart shows as well; may be NULL */
    bool strict;
    bool edge_to_edge; /* no margins, as with an extent */
} ViewOptions;

typedef struct {
    ViewKind kind;
    uint32_t count;
    const Map *map;
    Rect bounds;                          /* what to show, projected; `top` is the least y */
    Rect shown;                           /* what counts as in the frame, likewise */
    double map_scale, projected_per_unit; /* at level 0, from map_scale_fix; otherwise 0 */
    Insets room_for_names; /* beyond the points, if the usual margin is less; in page units */
    Insets margin_cuts;    /* the shares of that margin that are given back to the points */
    bool cropped, centred, for_print;
    bool equal;               /* a projected unit is as long across as it is down */
    uint32_t count_in_frame;  /* how many have `in_frame` set */
    Point fallback_half_span; /* for an axis on which all points have one value */
    Camera camera;            /* where there is a depth */
    Size page;
    double margin;
    Insets insets; /* which include the margin */
    Rect frame;
    AxisFit across, down;
    Point centre;  /* like the points */
    double *x, *y; /* projected, and after view_fit on the page at level 0 */
    float *depth;  /* by point, from 0 at the front to 1 at the back; NULL in two dimensions */
    /* By point: whether it is in the frame of level 0, and so in every deeper one that is not
     * centred. Known before view_fit, which may round the frame out by a thousandth. */
    bool *in_frame;
    ChartAxis axes[3];  /* z has only a format */
    uint8_t *off_scale; /* by point, a bit for each axis; NULL if none is */
} View;

static inline Range view_bounds(const View *view, int axis) {
    Rect bounds = view->bounds;
    return axis ? (Range){bounds.top, bounds.bottom} : (Range){bounds.left, bounds.right};
}

/* A projected place that no frame holds. */
#define OFF_THE_PLANE ((Point){1e100, 1e100})

/* Whether every level's frame is sure to hold all of a map's globe. */
static inline bool view_shows_whole_globe(const View *view) {
    return map_shows_globe(view->map) && !view->centred && view->map_scale <= 0;
}

/* Whether the axis shows only data of 0 or more, and so has nothing to show below zero. */
bool view_stops_at_zero(const View *view, int axis);

/* All that one level covers: one page, unless it is cut into sheets or tiles. */
typedef struct {
    Size page;
    Rect frame;
    Zoom zoom; /* from level 0 */
} Canvas;

/* Where one of a fitted view's points lies on a canvas. */
static inline Point view_point(const View *view, const Canvas *canvas, uint32_t point) {
    return zoom_point(canvas->zoom, view->x[point], view->y[point]);
}

/* Projects the points, and skips those that the view cannot show. Call view_free either way. */
bool view_init(View *view, const ViewOptions *options, Points *points, Reporter *reporter,
               Error *error);
void view_free(View *view);

/* Before view_fit: widens a cropped map to the shape of its room, and marks its points anew. */
void view_widen(View *view, Size room);

/* Before view_fit: widens a chart to show this projected value, unless its limits were given. */
void view_include(View *view, int axis, double value);

/* Fits the view into what the insets leave of the page, with room for labels of `text_size` and
 * markers of `marker_radius`. VIEW_PAGE keeps the whole page. */
bool view_fit(View *view, Size page, Insets insets, double text_size, double marker_radius,
              Error *error);

/* After view_fit: moves all that the view shows on the page, and leaves its frame. */
void view_move(View *view, Zoom zoom);

/* What view_fit leaves between the frame and the outermost points, or the box that holds them. */
Size view_data_margin(const View *view, Rect room, double text_size, double marker_radius);

/* A place in the data, in two dimensions; not finite if the view cannot show it. */
Point view_project(const View *view, const ChartOptions *chart, Point data);

/* A projected place on the page at level 0. */
Point view_to_page(const View *view, Point projected);

/* The frame holds that of level 0, zoomed, unless the view is centred. Points on the limits of an
 * extent or a page are in it. */
Canvas view_canvas(const View *view, int level);

/* The projected place that lies at a place on a map's or chart's canvas. */
Point view_from_canvas(const View *view, Canvas canvas, Point place);

#endif
