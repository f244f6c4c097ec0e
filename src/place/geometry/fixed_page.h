/* The points and labels of one viewport, in fixed point. */
#ifndef TMAP_PLACE_GEOMETRY_FIXED_PAGE_H
#define TMAP_PLACE_GEOMETRY_FIXED_PAGE_H

#include "place/geometry/fixed.h"
#include "place/problem.h"

/* Corners are numbered in order of preference, one less than their Candidate. */
enum { CORNERS = 4, CORNER_SOUTH_BIT = 1, CORNER_WEST_BIT = 2 };

/* Sets of corners, a bit for each. */
enum {
    NORTH_CORNERS = 0x5,
    SOUTH_CORNERS = 0xA,
    EAST_CORNERS = 0x3,
    WEST_CORNERS = 0xC,
    ALL_CORNERS = 0xF
};

enum { HIGHEST_VALUE = 4095 };

/* The distances in the rules of clarity, in fixed steps; all 0 without those. */
typedef struct {
    double same_place;   /* a marker this near to a label's own is no rival */
    double nearer;       /* how much further from a text than its own marker a rival must be */
    double beside;       /* between a rival and a text that has a leader */
    double through;      /* between a rival and a leader */
    double grazes;       /* between a leader and another text */
    double tangles;      /* between two leaders, */
    double leader_start; /* from this far beyond their markers */
    double fused;        /* between two named markers on a crowded map */
    double allowance;    /* for rounding */
} ClarityLengths;

typedef struct {
    const Problem *problem;
    const Ranking *ranking; /* the problem's, or that of the points in the frame */
    int halvings;
    double fixed_per_unit;
    uint64_t rank_step; /* 2^48 over the count */
    int level;          /* the viewport's */
    Zoom zoom;
    Rect unit_frame;
    FixedBox frame;
    Fixed period;            /* the frame's width if it wraps, else 0 */
    const BoxSize *sizes;    /* NULL while every box is the uniform one */
    const uint8_t *excluded; /* not 0 for a point that gets no label; may be NULL */
    const uint8_t
        *measured; /* FIT_SNUG, once boxes have their texts' sizes: by point, a bit for each form */
    const BoxSize *form_sizes; /* by form_slot, where measured */
    bool is_crowded;           /* and the rules of clarity hold */
    uint64_t spared;           /* as in Crowding */
    unsigned deeper_levels;    /* the viewport's */
    FixedSize padding, usual_label;
    Fixed em;
    ClarityLengths clarity;
    Spots spots;
} FixedPage;

/* What all of a problem's viewports share. */
FixedPage page_for(const Problem *problem);
void page_set_viewport(FixedPage *page, const Viewport *viewport);
void page_set_ranking(FixedPage *page, const Ranking *ranking);

static inline FixedSize page_fixed_size(const FixedPage *page, BoxSize size) {
    return (FixedSize){(Fixed)size.width << page->halvings, (Fixed)size.height << page->halvings};
}

static inline double page_units(const FixedPage *page, Fixed length) {
    return (double)((length + ((Fixed)1 << (page->halvings - 1))) >> page->halvings) / MILLI;
}

static inline Point page_point(const FixedPage *page, uint32_t point) {
    return zoom_point(page->zoom, page->problem->x[point], page->problem->y[point]);
}

/* NULL for a point. */
static inline const SpotList *page_spots(const FixedPage *page, uint32_t point) {
    const Problem *problem = page->problem;
    return is_shape(problem, point) ? &page->spots.lists[problem->shapes[point] - 1] : NULL;
}

static inline const Spot *page_spot(const FixedPage *page, uint32_t point, Candidate candidate) {
    return spots_of_form(page->spots, page_spots(page, point), candidate_form(candidate)) +
           (candidate_position(candidate) - FIRST_SPOT);
}

static inline bool page_frames(const FixedPage *page, uint32_t point) {
    const SpotList *spots = page_spots(page, point);
    return spots ? spots->is_in_frame : rect_holds(page->unit_frame, page_point(page, point));
}

static inline bool page_holds_back(const FixedPage *page, uint32_t point) {
    return page->problem->min_levels && page->problem->min_levels[point] > page->level;
}

static inline bool page_thins(const FixedPage *page, uint32_t point) {
    const uint8_t *levels = page->problem->isolation.levels;
    return levels && levels[point] > page->level;
}

/* Whether the point takes any part. */
static inline bool page_shows(const FixedPage *page, uint32_t point) {
    return !page_thins(page, point) && page_frames(page, point) && !page_holds_back(page, point);
}

/* Whether two points are less than `distance` page units apart. */
static inline bool page_finds_near(const FixedPage *page, uint32_t a, uint32_t b, double distance) {
    Point ours = page_point(page, a), theirs = page_point(page, b);
    Point apart = {ours.x - theirs.x, ours.y - theirs.y};
    return apart.x * apart.x + apart.y * apart.y < distance * distance;
}

static inline bool page_excludes(const FixedPage *page, uint32_t point) {
    return page->excluded && page->excluded[point];
}

static inline bool page_competes(const FixedPage *page, uint32_t point) {
    return !page_excludes(page, point) && page_shows(page, point);
}

static inline bool page_competes_as_point(const FixedPage *page, uint32_t point) {
    return !is_shape(page->problem, point) && page_competes(page, point);
}

static inline Rect page_rect(const FixedPage *page, FixedBox box) {
    return (Rect){page_units(page, box.left), page_units(page, box.top),
                  page_units(page, box.right), page_units(page, box.bottom)};
}

/* To the nearest thousandth. */
static inline FixedBox page_fixed_box(const FixedPage *page, Rect rect) {
    Fixed step = (Fixed)1 << page->halvings;
    return (FixedBox){llrint(rect.left * MILLI) * step, llrint(rect.top * MILLI) * step,
                      llrint(rect.right * MILLI) * step, llrint(rect.bottom * MILLI) * step};
}

static inline FixedPoint page_anchor_of(const FixedPage *page, double x, double y) {
    Point at = zoom_point(page->zoom, x, y);
    return (FixedPoint){llrint(at.x * page->fixed_per_unit), llrint(at.y * page->fixed_per_unit)};
}

/* Only for a point that the page, or that of a shallower level, shows. */
static inline FixedPoint page_anchor(const FixedPage *page, uint32_t point) {
    return page_anchor_of(page, page->problem->x[point], page->problem->y[point]);
}

static inline FixedSize page_box_size(const FixedPage *page, uint32_t point) {
    return page_fixed_size(page, page->sizes ? page->sizes[point] : page->problem->uniform);
}

static inline size_t form_slot(uint32_t point, Form form) {
    return (size_t)point * FORMS + form;
}

/* A lower bound, until the form is measured. */
static inline BoxSize page_form_size(const FixedPage *page, uint32_t point, Form form) {
    const Problem *problem = page->problem;
    if (!page->measured)
        return page->sizes ? page->sizes[point] : problem->uniform;
    if (page->measured[point] >> form & 1)
        return page->form_sizes[form_slot(point, form)];
    return least_form_size(problem, point, form);
}

/* The paper's spread value (4.2.1). Its increments of i/n add up to a square, scaled here to run
 * from 1 to HIGHEST_VALUE. */
static inline uint32_t page_value(const FixedPage *page, uint32_t point) {
    const Ranking *ranking = page->ranking;
    uint64_t share = (ranking->count - ranking->tied_rank[point]) * page->rank_step >> 32;
    return 1 + (uint32_t)(share * share * (HIGHEST_VALUE - 1) >> 32);
}

static inline unsigned corners_in_frame(const FixedPage *page, FixedPoint at, FixedSize size) {
    FixedBox frame = page->frame;
    unsigned across = (at.x + size.width <= frame.right ? EAST_CORNERS : 0) |
                      (at.x - size.width >= frame.left ? WEST_CORNERS : 0);
    unsigned down = (at.y - size.height >= frame.top ? NORTH_CORNERS : 0) |
                    (at.y + size.height <= frame.bottom ? SOUTH_CORNERS : 0);
    return size.width <= page->period ? down : across & down;
}

static inline FixedBox corner_box_at(FixedPoint at, FixedSize size, unsigned corner) {
    Fixed left = corner & CORNER_WEST_BIT ? at.x - size.width : at.x;
    Fixed top = corner & CORNER_SOUTH_BIT ? at.y : at.y - size.height;
    return (FixedBox){left, top, left + size.width, top + size.height};
}

static inline bool box_in_frame(const FixedPage *page, FixedBox box) {
    FixedBox frame = page->frame;
    return box.top >= frame.top && box.bottom <= frame.bottom &&
           (box.right - box.left <= page->period ||
            (box.left >= frame.left && box.right <= frame.right));
}

/* How far the box reaches beyond the frame's east and west edges. */
static inline Fixed page_overhang(const FixedPage *page, FixedBox box) {
    return greater_fixed(page->frame.left - box.left, 0) +
           greater_fixed(box.right - page->frame.right, 0);
}

/* Whether the box could meet, across the seam of a wrapping frame, one with that overhang. */
static inline bool page_is_near_seam(const FixedPage *page, FixedBox box, Fixed overhang) {
    return page->period &&
           (box.left < page->frame.left + overhang || box.right > page->frame.right - overhang);
}

#endif
