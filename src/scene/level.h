/* One zoom level, placed and ready to draw. */
#ifndef TMAP_SCENE_LEVEL_H
#define TMAP_SCENE_LEVEL_H

#include "place/problem.h"
#include "scene/style/style.h"
#include "view/view.h"

typedef struct {
    uint32_t point;
    tmap_position position;
    Point at;
    Rect box;
    const ShapedText *text; /* borrowed; NULL where nothing was measured */
    bool has_leader_corner;
    bool is_short; /* it shows the --short-label */
} Label;

typedef struct {
    int zoom;
    Canvas canvas;
    const View *view;
    const Style *style;
    Size padding;         /* within the boxes */
    double overrun;       /* how far a text may run out of its box, as a share of its width */
    bool text_near_point; /* in a taller box, a text moves towards its point from the middle */
    bool boxes_given;     /* by the input, rather than measured */
    Label *labels;        /* most important first */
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

/* A name that lies on its group belongs to all of it, so its point gets no marker of its own.
 * A bubble stays, since its size is data. */
static inline bool level_marks(const Level *level, const Label *label) {
    const Style *style = level->style;
    return !style->names_groups || label->position != TMAP_INSIDE || style->sizing.values;
}

/* Whether the point is drawn, with a label or as a dot, if it is in the frame. */
static inline bool level_draws(const Level *level, uint32_t point) {
    return level->labelled[point] || !level->dot_levels || level->dot_levels[point] <= level->zoom;
}

#endif
