/* What the engine is asked to do. Every array is borrowed, and indexed by point. */
#ifndef TMAP_PLACE_PROBLEM_H
#define TMAP_PLACE_PROBLEM_H

#include <math.h>
#include <stdlib.h>

#include "base/geometry.h"
#include "place/candidate.h"
#include "place/geometry/area_grid.h"
#include "place/ranking.h"
#include "trellismap.h"

/* Boxes are whole thousandths of a page unit, so a placements file holds them exactly. */
enum { MILLI = 1000 };
#define LARGEST_BOX 100000.0
#define LARGEST_FRAME 4e12

typedef struct {
    int32_t width, height;
} BoxSize;

static inline BoxSize box_size(Size size) {
    return (BoxSize){(int32_t)llrint(clamp(size.width * MILLI, 1, LARGEST_BOX * MILLI)),
                     (int32_t)llrint(clamp(size.height * MILLI, 1, LARGEST_BOX * MILLI))};
}

static inline int compare_lengths(const void *a, const void *b) {
    return *(const int32_t *)a - *(const int32_t *)b;
}

/* Sorts the lengths, and returns one that this share of them do not exceed. */
static inline int32_t length_percentile(int32_t *lengths, uint32_t count, uint32_t percent) {
    qsort(lengths, count, sizeof *lengths, compare_lengths);
    return lengths[(uint64_t)count * percent / 100];
}

typedef enum { FIT_UNIFORM, FIT_SNUG, FIT_EXACT } Fit;
typedef enum { EFFORT_FAST, EFFORT_NORMAL, EFFORT_BEST } Effort;

typedef enum { POSITIONS_CORNERS, POSITIONS_SIDES, POSITIONS_SLIDE } Positions;
typedef enum { CLARITY_NONE, CLARITY_LOOSE, CLARITY_STRICT } Clarity;

/* Which names may move out on a line. The important ones are all, among few. */
typedef enum { LEADERS_NONE, LEADERS_FOR_ALL, LEADERS_FOR_IMPORTANT, LEADERS_FOR_FORCED } Leaders;

/* Of their points that names keep to. */
typedef enum { SIDE_ANY, SIDE_RIGHT, SIDE_LEFT, SIDE_ABOVE, SIDE_BELOW, SIDE_CENTER } LabelSide;

#define UNIQUE_NAME UINT32_MAX

/* Real text sizes for FIT_SNUG, asked for only when a label's lower bound fits. */
typedef struct {
    void *context;
    /* Says that these points are about to be measured. */
    void (*expect)(void *context, const uint32_t *points, uint32_t count);
    /* A wrapped text has two lines, and a cut one is a shorter name. The width is 0 if the name
     * has no such form. */
    BoxSize (*size)(void *context, uint32_t point, Form form);
} Measurer;

/* Asked often, by the thread that places. Once it says yes it must go on doing so, and placing ends
 * early with a layout that is of no use. */
typedef struct {
    bool (*requested)(void *context);
    void *context;
} Interrupt;

/* From `isolate`. The arrays are by point, and NULL if every name competes. */
typedef struct {
    uint8_t *levels; /* the first at which it competes for a label */
    uint32_t
        *superiors; /* the neighbour that it gives way to before that; NO_POINT if it is buried */
    bool selects;   /* the density is not full, so those that compete are all to be named */
} Isolation;

typedef struct {
    uint32_t count;
    const double *x, *y;
    const Ranking *ranking;
    const bool *nameless; /* may be NULL */
    /* 0 for a point, and for an area or a line its number from 1. Such a shape has no marker, and
     * its name takes one of the viewport's spots. NULL if all are points. */
    const uint32_t *shapes;
    uint32_t shape_count;
    uint32_t extra_count; /* the last so many are shapes whose names count towards no total */
    Fit fit;
    Effort effort;
    BoxSize uniform;      /* for FIT_UNIFORM and FIT_SNUG */
    const BoxSize *boxes; /* FIT_EXACT: the boxes. FIT_SNUG: lower bounds on them */
    Measurer measurer;
    bool portable; /* use no vector instructions */

    /* All that follows may be zero. */
    Interrupt interrupt;
    /* By point, for the widest frame. With it, points outside a frame have no effect there. */
    const bool *in_frame;
    const uint8_t *min_levels; /* by point: the first level that shows it; needs in_frame */
    Isolation isolation;       /* needs in_frame too */
    bool holds_loosely;        /* labels that are held, but not by hand, may move to save a name */
    bool has_pins;             /* labels may be held at more than corners */
    const uint8_t *dot_levels; /* by point: the first level that draws it without a label */
    Positions positions;
    Clarity clarity;
    Leaders leaders;
    bool spares_greater; /* no name goes out on a leader to make room for a lesser one */
    bool avoid_points;
    bool dots_are_rivals; /* as in a chart, where a reader cannot tell which markers have names */
    bool limits_leaders;  /* the longest was chosen, and so holds for a column too */
    bool may_change_side; /* the side is only the best, as for the ends of lines */
    LabelSide side;
    const bool *centred;     /* by point: its name may lie on it, whatever its marker */
    const bool *short_names; /* by point: its cut form is another, shorter name */

    /* Lengths are in thousandths. */
    BoxSize padding;              /* between a box and its text */
    int32_t em;                   /* the unit of the clarity rules and of the shortest leader */
    int32_t longest_leader;       /* from the marker's rim */
    int32_t wrap_above;           /* FIT_SNUG: a wider box may wrap; 0 for none */
    int32_t spacing;              /* the least between two boxes */
    int32_t marker_gap;           /* the least between a text and its own marker */
    int32_t largest_small_marker; /* a box may have its corner on the centre of such a one */
    const float *radii;           /* of the markers of labelled points, in page units */
    int32_t usual_radius;         /* if there are no radii; no more than the padding */
    int32_t dot_radius;           /* of markers without a label; 0 if it is the same as with one */
    bool dots_hidden;             /* those are not drawn at all */
    double inner_radius_share;    /* how much of a marker's radius a name inside it may fill */

    uint32_t most_labels;
    uint32_t forced_count; /* this many at the top are exempt from the limit and from repeats */
    const uint32_t *names; /* equal for equal names, or UNIQUE_NAME; for the repeat distance */
    double repeat_distance;
} Problem;

static inline bool is_interrupted(const Problem *problem) {
    return problem->interrupt.requested && problem->interrupt.requested(problem->interrupt.context);
}

/* For loops whose steps are too short to ask at each. */
static inline bool is_interrupted_at(const Problem *problem, uint64_t step) {
    return step % 1024 == 0 && is_interrupted(problem);
}

static inline bool is_shape(const Problem *problem, uint32_t point) {
    return problem->shapes && problem->shapes[point];
}

static inline bool has_boxed_name(const Problem *problem, uint32_t point) {
    return !(problem->nameless && problem->nameless[point]) && !is_shape(problem, point);
}

static inline bool is_extra(const Problem *problem, uint32_t point) {
    return point >= problem->count - problem->extra_count;
}

static inline bool has_short_name(const Problem *problem, uint32_t point) {
    return problem->short_names && problem->short_names[point];
}

static inline bool offers_extra_rings(const Problem *problem) {
    return problem->dots_are_rivals && !problem->limits_leaders;
}

/* Whether any name may lie on its own point. */
static inline bool offers_inside(const Problem *problem) {
    return problem->inner_radius_share > 0 || problem->centred || problem->side == SIDE_CENTER;
}

/* FIT_SNUG: a lower bound on a form's size. Two lines lose only a space. */
static inline BoxSize least_form_size(const Problem *problem, uint32_t point, Form form) {
    BoxSize whole = problem->boxes[point];
    if (form == FORM_WRAPPED)
        return (BoxSize){whole.width / 2, whole.height + problem->em * 3 / 4};
    return form == FORM_WHOLE ? whole : (BoxSize){1, whole.height};
}

/* Of those beside the point. */
static inline unsigned last_position(const Problem *problem) {
    static const unsigned LAST[] = {[POSITIONS_CORNERS] = LAST_CORNER,
                                    [POSITIONS_SIDES] = LAST_SIDE,
                                    [POSITIONS_SLIDE] = LAST_SLIDE};
    return LAST[problem->positions];
}

typedef struct {
    uint32_t point;
    Candidate candidate;
    bool by_hand; /* it is kept even if it is doubtful, or its position is not on offer */
} Choice;

/* Why a label that was placed by hand could not stay. */
typedef enum {
    REFUSAL_NONE, /* it stayed, or its point does not compete */
    REFUSAL_FRAME,
    REFUSAL_OWN_MARKER,
    REFUSAL_OBSTACLE,
    REFUSAL_LABEL
} Refusal;

/* A box at POSITION_PINNED has this share of its width and height before this offset from its
 * point. */
typedef struct {
    Point offset, share;
} Pin;

/* An earlier choice, to keep from this level on wherever it still fits. */
typedef struct HeldLabel {
    Choice choice;
    int level; /* counted from the first of the run */
    Pin pin;
    struct HeldLabel *deeper; /* the point's next, if it is not placed by hand; may be NULL */
    Refusal refusal;          /* set by the run, as is the next */
} HeldLabel;

typedef enum { OBSTACLE_BOX, OBSTACLE_DISC, OBSTACLE_SEGMENT } ObstacleKind;

/* Something drawn that labels keep off. It is on the page, and within LARGEST_FRAME. */
typedef struct {
    ObstacleKind kind;
    Point from, to;  /* two opposite corners, or the ends; a disc's centre is `from` */
    double radius;   /* of a disc, or how far beyond a box or segment it reaches */
    unsigned cost;   /* of covering it, as in candidate_penalty; 0 forbids that */
    uint32_t series; /* 0, or the same for the segments of one line of data; they have a cost */
} Obstacle;

typedef struct {
    unsigned cost; /* as in candidate_penalty */
    bool astray;   /* a reader would take the text to lie on other ground than its point */
} GroundCost;

/* What a text pays for where it lies, such as across a border from its point. */
typedef struct {
    /* `at` and `text` are on the page. NULL if all ground is alike. Unless `wants_cost`, only
     * `astray` need be right. */
    GroundCost (*cost)(const void *context, Zoom zoom, Point at, Rect text, bool wants_cost);
    const void *context;
} Ground;

/* Of a map at one level, from `isolate`. The rules for crowds take hold from the least important
 * point upwards, so that one more row changes little. */
typedef struct {
    double share;    /* 0 with room for all its names, and up to 1 */
    uint64_t spared; /* the points before this standing are not yet subject to them */
} Crowding;

/* A place for the name of an area or a line, on the page. */
typedef struct {
    Point at; /* where its leader starts, or else in its box */
    Rect box;
    uint32_t first_piece; /* a slanted name takes only the room of some smaller boxes */
    uint8_t piece_count;
    bool has_leader;
} Spot;

/* One shape's, form after form. Within a form the best come first. */
typedef struct {
    uint32_t first;
    uint8_t counts[FORMS];
    bool is_in_frame;
    bool is_line; /* over locked levels it takes only the room that is left */
} SpotList;

typedef struct {
    const SpotList *lists; /* by shape, from the first */
    const Spot *spots;
    const Rect *pieces;
} Spots;

static inline const Spot *spots_of_form(Spots spots, const SpotList *list, Form form) {
    return spots.spots + list->first + (form > FORM_WHOLE ? list->counts[FORM_WHOLE] : 0) +
           (form > FORM_WRAPPED ? list->counts[FORM_WRAPPED] : 0);
}

/* One zoom level or animation frame. */
typedef struct {
    int level;  /* compared with the problem's min_levels and isolation */
    bool wraps; /* the frame's east and west edges are one */
    Zoom zoom;  /* from the problem's coordinates to the page */
    Rect frame;
    double overhang; /* how far names may lie beyond the frame, on the problem's side */
    Crowding crowding;

    unsigned deeper_levels; /* at which its labels will be held, and so must not conflict */

    uint32_t obstacle_count;
    const Obstacle *obstacles;
    Ground ground;
    const AreaGrid *areas; /* under SIDE_CENTER, those that names keep within; may be NULL */
    Spots spots;           /* if the problem has shapes */
} Viewport;

/* Where a point counts as in this frame, which is rounded outwards so that its edges hold. */
Rect frame_reach(Rect frame);

#endif
