/* One zoom level, placed and ready to draw. */
#ifndef TMAP_SCENE_LEVEL_H
#define TMAP_SCENE_LEVEL_H

#include <float.h>

#include "place/problem.h"
#include "scene/style/style.h"
#include "view/view.h"

/* How the name of an area or a line is set at one spot. */
typedef struct {
    Text text; /* whose origin is taken from the label's `at` */
    Colour halo;
    bool is_short;
} ShapeText;

typedef struct {
    uint32_t point; /* the names of the bundled world come after the level's points */
    tmap_position position;
    Point at;
    Rect box;
    Point leader_end;          /* for TMAP_LEADER */
    const ShapedText *text;    /* borrowed; NULL where nothing was measured */
    const ShapeText *of_shape; /* likewise; NULL for the name of a point */
    bool has_leader_corner;
    bool is_extra; /* it has no row of its own: it is the world's, or repeats a line's */
    bool is_short; /* it shows the --short-label */
} Label;

/* For dot_levels. */
enum { NEVER_A_DOT = UINT8_MAX - 1, HAS_NO_MARKER };

typedef struct {
    int zoom;
    Canvas canvas;
    const View *view;     /* with the points of all layers */
    const Style *style;   /* the first layer's */
    Size padding;         /* within the boxes */
    double overrun;       /* how far a text may run out of its box, as a share of its width */
    bool text_near_point; /* in a taller box, a text moves towards its point from the middle */
    bool boxes_given;     /* by the input, rather than measured */
    Label *labels;        /* most important first, and equals from the top down */
    uint32_t label_count;
    const uint32_t *labelled;  /* by point; not 0 where it has a label */
    const uint8_t *dot_levels; /* by point: the first zoom that draws its dot; NULL for all */
    const uint32_t *points;    /* those to draw, ascending; NULL for all */
    uint32_t point_count;
    Size cell; /* of the trellis */
} Level;

static inline Point level_point(const Level *level, uint32_t point) {
    return view_point(level->view, &level->canvas, point);
}

/* What is otherwise equal is drawn from the top of the page down, whatever the order of the rows.
 * This falls in that order, alike at every level. */
static inline double level_sweep(const Level *level, uint32_t point) {
    const View *view = level->view;
    Rect bounds = view->bounds;
    double steps = 1 << 26,
           across = (view->x[point] / 2 - bounds.left / 2) /
                    greater(bounds.right / 2 - bounds.left / 2, DBL_MIN),
           down = (view->y[point] / 2 - bounds.top / 2) /
                  greater(bounds.bottom / 2 - bounds.top / 2, DBL_MIN);
    return -(floor(down * steps) * steps + floor(across * steps));
}

/* A name that lies on its group belongs to all of it, so its point gets no marker of its own.
 * A bubble stays, since its size is data. */
static inline bool level_marks(const Level *level, const Label *label) {
    const Style *style = style_for(level->style, label->point);
    return !label->of_shape &&
           (!style->names_on_points || label->position != TMAP_INSIDE || style->sizing.values);
}

/* Whether it is the name of a point of the layer whose style the level has. */
static inline bool names_own_point(const Level *level, const Label *label) {
    return !label->of_shape && style_has(level->style, label->point);
}

/* Whether the point is drawn, with a label or as a dot, if it is in the frame. */
static inline bool level_draws(const Level *level, uint32_t point) {
    return !level->dot_levels || level->dot_levels[point] <= level->zoom ||
           (level->labelled[point] && level->dot_levels[point] != HAS_NO_MARKER);
}

#endif
