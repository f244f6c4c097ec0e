/* The only defaults of placement, for the command, the library and both packages. */
#ifndef TMAP_PLACE_RULES_H
#define TMAP_PLACE_RULES_H

#include "place/problem.h"

/* For a setting that takes its default. */
enum { NOT_CHOSEN = -1 };

/* Up to this many names in a frame, all get the engine's full care. Beyond it the care goes to the
 * most important, and fades with the crowd, so that one more row changes little. */
enum { FEW_NAMES = 400, FEW_POINTS = 5 * FEW_NAMES };

/* Up to this many points in a chart, every marker is a rival. */
enum { FEW_RIVALS = 1000 };

/* With more points than this, labels mind unnamed markers only if few of the points have names. */
enum { MOST_MINDED_MARKERS = 25000 };

/* 1 up to `few`, and then falling, so that ever fewer in all have a share. */
static inline double crowd_share(uint32_t count, uint32_t few) {
    return count <= few ? 1 : (double)few / count * few / count;
}

/* 1 up to `few`, and 0 from twice that. Every marker must be indexed even for one label. */
static inline double marker_share(uint32_t count, uint32_t few) {
    return clamp(2 - (double)count / few, 0, 1);
}

/* For covering a line, which is a little worse than the longest leader, and a pale line of
 * reference, which is as bad as a short one. */
enum { LINE_COST = 200, PALE_LINE_COST = 45 };

/* In ems. */
#define LONGEST_LEADER 9.0

/* In its own ems: a wider text may wrap. */
#define LONG_NAME 6.5

/* Two lines are worth their height only if they are under this share of the width of one. */
#define WRAPPED_SHARE 0.85

/* In ems. Labels that start on their markers' rims need no room for those, and pack closer. */
#define USUAL_PADDING ((Size){0.32, 0.125})
#define RIM_PADDING ((Size){0.2, 0.08})

static inline int32_t thousandths(double length) {
    return (int32_t)llrint(lesser(length, LARGEST_BOX) * MILLI);
}

static inline int32_t thousandths_above(double length) {
    return (int32_t)ceil(lesser(length, LARGEST_BOX) * MILLI);
}

/* The least between a text and its own marker. */
static inline double usual_marker_gap(double em, Size padding) {
    return lesser(0.08 * em, padding.height);
}

/* Of a marker that the padding keeps the text off, when the box has a corner on its centre. */
static inline double largest_small_radius(Size padding, double marker_gap) {
    return greater(
        sqrt(padding.width * padding.width + padding.height * padding.height) - marker_gap, 0);
}

static inline bool could_hold_a_name(double radius, double em) {
    return radius > em / 2;
}

/* What the user chose, and what the labels are like. Lengths are in page units. */
typedef struct {
    int positions, clarity, leaders; /* these and the next two may be NOT_CHOSEN */
    double longest_leader, spacing;
    double em;
    bool is_text;       /* the boxes fit measured text; otherwise the paper's rules hold */
    bool wants_leaders; /* by default, where there are few names */
    bool never_wraps;
    bool is_chart;              /* every point is data, and none is thinned */
    LabelSide side, usual_side; /* the second holds where it can, if the first is SIDE_ANY */
    Size padding;
    double largest_marker;
    double largest_small_marker; /* a box may have its corner on the centre of such a one */
    double inner_radius_share;   /* as in Problem, if a marker could hold a name */
} Rules;

/* Sets all that follows from the rules. Returns whether the problem needs `radii` too: without
 * clarity, markers that the padding holds can be ignored, which is quicker. */
bool problem_set_rules(Problem *problem, const Rules *rules);

static inline Clarity rules_clarity(const Rules *rules) {
    return rules->clarity != NOT_CHOSEN ? (Clarity)rules->clarity
           : rules->is_text             ? CLARITY_STRICT
                                        : CLARITY_NONE;
}

/* Only the tied ranks below these take leaders, and pay for covering markers. */
typedef struct {
    uint32_t leaders, markers;
} RankLimits;

RankLimits rank_limits(const Problem *problem, const Ranking *ranking, uint32_t forced_count,
                       double crowding);

/* A box that fits nine in ten of the names in the frame, from a sample of them. */
BoxSize sample_uniform_box(uint32_t count, const bool *nameless, const bool *in_frame,
                           Measurer measurer);

#endif
