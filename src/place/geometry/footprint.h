/* The room that a label takes at a candidate: its box, its marker and perhaps a leader line. */
#ifndef TMAP_PLACE_GEOMETRY_FOOTPRINT_H
#define TMAP_PLACE_GEOMETRY_FOOTPRINT_H

#include "place/geometry/fixed_page.h"

typedef struct {
    FixedBox box;
    FixedPoint at;
    Fixed radius;
    float clearance; /* how far other markers must keep from its text; 0 without clarity */
    uint32_t point;
    uint32_t spot;    /* 0 for a point's, and otherwise among the page's from 1; it has no marker */
    bool has_leader;  /* from the point to footprint_leader_end */
    bool is_sideways; /* that is on its left or right, and not its top or bottom */
} Footprint;

/* A position beside the point: how many eighths of the box lie left of the point and above it. */
typedef struct {
    uint8_t left, above, penalty;
    tmap_position reported;
} Adjacent;

extern const Adjacent ADJACENT[POSITION_INSIDE + 1];

/* What all of a point's candidates in one form share. */
typedef struct {
    uint32_t point;
    FixedPoint at;
    FixedSize size;
    Fixed radius;      /* in thousandths */
    const Pin *pin;    /* for POSITION_PINNED */
    const Spot *spots; /* a shape has only these */
} Site;

static inline Fixed radius_in_thousandths(const FixedPage *page, uint32_t point) {
    const Problem *problem = page->problem;
    if (!problem->radii)
        return problem->usual_radius;
    return (Fixed)((double)problem->radii[point] * MILLI + 0.999);
}

static inline Site site_of(const FixedPage *page, uint32_t point, Form form) {
    if (is_shape(page->problem, point))
        return (Site){.point = point,
                      .spots = spots_of_form(page->spots, page_spots(page, point), form)};
    return (Site){point,
                  page_anchor(page, point),
                  page_fixed_size(page, page_form_size(page, point, form)),
                  radius_in_thousandths(page, point),
                  NULL,
                  NULL};
}

/* The furthest that a box beside the point is moved out from it, across and down. */
static inline FixedSize site_reach(const FixedPage *page, const Site *site) {
    const Problem *problem = page->problem;
    Fixed least = site->radius <= problem->largest_small_marker ? 0 : site->radius,
          wanted = site->radius + problem->marker_gap;
    return (FixedSize){greater_fixed(least, wanted - problem->padding.width) << page->halvings,
                       greater_fixed(least, wanted - problem->padding.height) << page->halvings};
}

FixedBox site_box(const FixedPage *page, const Site *site, unsigned position);

/* The boxes of candidates that are all beside the point, or all not. Returns the bounds of them all
 * and the marker. */
FixedBox site_boxes(const FixedPage *page, const Site *site, const Candidate *candidates,
                    unsigned count, FixedBox *boxes);

Footprint site_footprint(const FixedPage *page, const Site *site, unsigned position);

/* A slanted name is tested as several pieces, and any other as one. */
static inline unsigned footprint_piece_count(const FixedPage *page, const Footprint *footprint) {
    unsigned count = footprint->spot ? page->spots.spots[footprint->spot - 1].piece_count : 0;
    return count ? count : 1;
}

/* Returns the whole, or else `piece`, which it fills. */
const Footprint *slanted_piece(const FixedPage *page, const Footprint *whole, unsigned index,
                               Footprint *piece);

static inline const Footprint *footprint_piece(const FixedPage *page, const Footprint *whole,
                                               unsigned index, Footprint *piece) {
    return whole->spot ? slanted_piece(page, whole, index, piece) : whole;
}

/* Whether the text fits within the point's own marker. */
bool site_fits_inside(const FixedPage *page, const Site *site);

/* The same label for a point that lies elsewhere. */
static inline Footprint footprint_moved(Footprint footprint, FixedPoint at) {
    footprint.box =
        box_moved(footprint.box, (FixedPoint){at.x - footprint.at.x, at.y - footprint.at.y});
    footprint.at = at;
    return footprint;
}

static inline FixedBox footprint_text(const FixedPage *page, const Footprint *footprint) {
    return box_grown(footprint->box, -page->padding.width, -page->padding.height);
}

/* Near the box's nearest point, but off its corner, where it could point at the name that is
 * stacked there. A longer leader goes further towards the middle. */
static inline FixedPoint footprint_leader_end(const Footprint *footprint) {
    FixedBox box = footprint->box;
    FixedPoint at = footprint->at, nearest = box_nearest(box, at);
    Fixed gap = footprint->is_sideways ? nearest.x - at.x : nearest.y - at.y,
          inset = lesser_fixed(lesser_fixed(box.right - box.left, box.bottom - box.top) / 2,
                               llabs(gap) * 2 / 3);
    return box_nearest(
        footprint->is_sideways ? box_grown(box, 0, -inset) : box_grown(box, -inset, 0), at);
}

/* A text may lie on its own marker only if that holds all of it. */
bool footprint_suits_own_marker(const FixedPage *page, uint32_t point, const Footprint *footprint);

/* Whether the problem's options allow such a candidate. */
bool footprint_is_offered(const FixedPage *page, const Footprint *footprint, Candidate candidate);

/* Two footprints can conflict only if these overlap. */
FixedBox footprint_bounds(const FixedPage *page, const Footprint *footprint);

/* What the placements file calls the label's position. Only a pinned one and a spot need the
 * footprint. */
tmap_position reported_position(const FixedPage *page, Candidate candidate,
                                const Footprint *footprint);

/* The slide along a side that has this share of the box before the point. 0 if there is none. */
unsigned slide_position(tmap_position side, double share);

/* How much worse a candidate looks than the best, in sixteenths of an em of leader. */
unsigned candidate_penalty(Candidate candidate);

#endif
