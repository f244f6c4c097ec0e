/* From data coordinates to the page, at every zoom level. */
#ifndef TMAP_VIEW_VIEW_H
#define TMAP_VIEW_VIEW_H

#include "base/geometry.h"
#include "table/points.h"

typedef enum {
    PROJECTION_AUTO,
    PROJECTION_NONE,
    PROJECTION_MERCATOR,
    PROJECTION_PAGE
} ProjectionKind;

typedef struct {
    ProjectionKind projection;
    Size page;
    double text_size;    /* margins leave room for labels of this size */
    const Rect *extent;  /* left and top are the least x and y; NULL shows all the points */
    const Point *centre; /* NULL lets the page grow with the level */
} ViewOptions;

/* One axis from projected units to the page. */
typedef struct {
    double middle, page_middle;
    double half_span, page_half_span; /* the second is negative where the axis runs backwards */
} AxisFit;

typedef struct {
    ProjectionKind projection; /* never PROJECTION_AUTO */
    Size page;
    Rect frame;
    AxisFit across, down;
    bool centred;
    Point centre;  /* on the page at level 0 */
    double *x, *y; /* the points on the page at level 0 */
} View;

/* One level's page. */
typedef struct {
    Size page;
    Rect frame;
    Zoom zoom; /* from level 0 */
} Sheet;

/* Call view_free either way. */
bool view_init(View *view, const ViewOptions *options, const Points *points, Reporter *reporter,
               Error *error);
void view_free(View *view);

Sheet view_sheet(const View *view, int level);

#endif
