#include "place/geometry/conflicts.h"

/* Points are offsets from some point nearby, so that doubles hold them exactly. */
typedef struct {
    Point from, to;
} Segment;

static double dot(Point a, Point b) {
    return a.x * b.x + a.y * b.y;
}

static Point minus(Point a, Point b) {
    return (Point){a.x - b.x, a.y - b.y};
}

/* Positive on one side of the line and negative on the other. */
static double side_of(Segment line, Point point) {
    Point along = minus(line.to, line.from), across = minus(point, line.from);
    return along.x * across.y - along.y * across.x;
}

static inline bool is_near_segment(Segment line, Point point, double distance) {
    Point along = minus(line.to, line.from), to = minus(point, line.from);
    double length = dot(along, along), share = dot(along, to), limit = distance * distance;
    if (share <= 0)
        return dot(to, to) < limit;
    if (share >= length)
        return dot(minus(point, line.to), minus(point, line.to)) < limit;
    return side_of(line, point) * side_of(line, point) < limit * length;
}

static bool segments_cross(Segment a, Segment b) {
    return side_of(a, b.from) * side_of(a, b.to) < 0 && side_of(b, a.from) * side_of(b, a.to) < 0;
}

static Segment leader_of(const Footprint *footprint, FixedPoint origin) {
    return (Segment){fixed_offset(origin, footprint->at),
                     fixed_offset(origin, footprint_leader_end(footprint))};
}

/* False if the line is no longer than that. */
static bool skip_start(Segment *line, double distance) {
    Point along = minus(line->to, line->from);
    double length = sqrt(dot(along, along));
    if (length <= distance)
        return false;
    double share = distance / length;
    line->from = (Point){line->from.x + share * along.x, line->from.y + share * along.y};
    return true;
}

static inline FixedBox leader_span(const Footprint *footprint) {
    return box_union(box_around(footprint->at, 0), box_around(footprint_leader_end(footprint), 0));
}

bool box_meets_marker(FixedBox box, FixedPoint centre, Fixed radius) {
    return box_squared_distance(box, centre) < (double)radius * (double)radius ||
           boxes_overlap(box, box_around(centre, 0));
}

bool leader_meets_marker(const Footprint *footprint, FixedPoint centre, double radius) {
    Segment line = leader_of(footprint, centre);
    return is_near_segment(line, (Point){0, 0}, radius) &&
           skip_start(&line, (double)footprint->radius) &&
           is_near_segment(line, (Point){0, 0}, radius);
}

bool segment_meets_box(FixedPoint from, FixedPoint to, FixedBox box) {
    if (!boxes_overlap(box_union(box_around(from, 0), box_around(to, 0)), box))
        return false;
    /* The line meets the box if the box's middle is nearer to it than its corners reach. */
    FixedPoint origin = {box.left, box.top};
    Segment line = {fixed_offset(origin, from), fixed_offset(origin, to)};
    Point half = {(double)(box.right - box.left) / 2, (double)(box.bottom - box.top) / 2},
          along = minus(line.to, line.from);
    return fabs(side_of(line, half)) < fabs(along.x) * half.y + fabs(along.y) * half.x;
}

bool leader_meets_box(const Footprint *footprint, FixedBox box) {
    return footprint->has_leader &&
           segment_meets_box(footprint->at, footprint_leader_end(footprint), box);
}

bool leader_crosses(const Footprint *footprint, FixedPoint from, FixedPoint to) {
    return segments_cross(leader_of(footprint, from), (Segment){{0, 0}, fixed_offset(from, to)});
}

static inline Conflict conflict_with_marker(const FixedPage *page, const Footprint *label,
                                            FixedPoint centre, Fixed marker_radius) {
    FixedBox text = footprint_text(page, label);
    double radius = (double)marker_radius, reach = radius + label->clearance;
    double to_text = box_squared_distance(text, centre);
    if (to_text < radius * radius || (to_text == 0 && boxes_overlap(text, box_around(centre, 0))))
        return COLLISION;
    bool near_text = to_text < reach * reach;
    if (!(near_text || label->has_leader) || !page->problem->clarity)
        return 0;
    const ClarityLengths *lengths = &page->clarity;
    Point apart = fixed_offset(label->at, centre);
    if (dot(apart, apart) <= lengths->same_place * lengths->same_place && !label->spot)
        return 0;
    if (near_text)
        return FIRST_IN_DOUBT;
    Fixed margin = (Fixed)(radius + lengths->through) + 1;
    if (!boxes_overlap(leader_span(label), box_around(centre, margin)))
        return 0;
    /* A leader may leave a marker that its point lies in, and skirt one that touches its own. */
    double inner = greater(radius - lengths->allowance, 0),
           touching = radius + (double)label->radius,
           air = dot(apart, apart) < touching * touching ? lengths->allowance : lengths->through;
    return dot(apart, apart) > inner * inner && leader_meets_marker(label, centre, radius + air)
               ? FIRST_IN_DOUBT
               : 0;
}

static bool is_spared(const FixedPage *page, uint32_t point) {
    return standing_of(page->problem->ranking->tied_rank[point], point) < page->spared;
}

bool markers_fuse(const FixedPage *page, const Footprint *label, uint32_t point, FixedPoint centre,
                  Fixed radius) {
    Point apart = fixed_offset(label->at, centre);
    double least = (double)(label->radius + radius) + page->clarity.fused;
    return page->is_crowded && dot(apart, apart) < least * least && !label->spot &&
           !(is_spared(page, label->point) && is_spared(page, point));
}

Conflict marker_conflict(const FixedPage *page, const Footprint *label, FixedPoint centre,
                         Fixed radius) {
    Conflict conflict = 0;
    Footprint piece;
    for (unsigned i = footprint_piece_count(page, label); i-- > 0 && conflict < COLLISION;)
        conflict |=
            conflict_with_marker(page, footprint_piece(page, label, i, &piece), centre, radius);
    return conflict & COLLISION ? COLLISION : conflict;
}

/* What the other's marker and box do to this label. */
static inline Conflict one_way_conflict(const FixedPage *page, const Footprint *ours,
                                        const Footprint *theirs) {
    Conflict conflict =
        theirs->spot ? 0 : conflict_with_marker(page, ours, theirs->at, theirs->radius);
    if (!ours->has_leader || conflict == COLLISION)
        return conflict;
    if (leader_meets_box(ours, theirs->box))
        return COLLISION;
    Fixed margin = (Fixed)page->clarity.grazes;
    return margin && leader_meets_box(ours, box_grown(footprint_text(page, theirs), margin, margin))
               ? FIRST_IN_DOUBT
               : conflict;
}

static Conflict leaders_conflict(const FixedPage *page, const Footprint *first,
                                 const Footprint *second) {
    double limit = page->clarity.tangles;
    if (!boxes_overlap(box_grown(leader_span(first), (Fixed)limit + 1, (Fixed)limit + 1),
                       leader_span(second)))
        return 0;
    Segment a = leader_of(first, first->at), b = leader_of(second, first->at);
    if (segments_cross(a, b))
        return COLLISION;
    bool tangled = limit > 0 &&
                   skip_start(&a, (double)first->radius + page->clarity.leader_start) &&
                   skip_start(&b, (double)second->radius + page->clarity.leader_start) &&
                   (is_near_segment(a, b.from, limit) || is_near_segment(a, b.to, limit) ||
                    is_near_segment(b, a.from, limit) || is_near_segment(b, a.to, limit));
    return tangled ? FIRST_IN_DOUBT | SECOND_IN_DOUBT : 0;
}

static inline Conflict conflict_at_one_level(const FixedPage *page, const Footprint *first,
                                             const Footprint *second) {
    Fixed spacing = (Fixed)page->problem->spacing << page->halvings;
    if (boxes_overlap(box_grown(first->box, spacing, spacing), second->box))
        return COLLISION;
    Conflict conflict = one_way_conflict(page, first, second);
    if (conflict == COLLISION)
        return COLLISION;
    Conflict reverse = one_way_conflict(page, second, first);
    if (reverse == COLLISION)
        return COLLISION;
    conflict |= reverse ? SECOND_IN_DOUBT : 0;
    if (page->is_crowded && !second->spot &&
        markers_fuse(page, first, second->point, second->at, second->radius))
        conflict |= FIRST_IN_DOUBT | SECOND_IN_DOUBT;
    if (first->has_leader && second->has_leader)
        conflict |= leaders_conflict(page, first, second);
    return conflict & COLLISION ? COLLISION : conflict;
}

/* Each level doubles the offset between the points. Once their bounds are apart, they stay so. */
static Conflict conflict_at_deeper_levels(const FixedPage *page, const Footprint *first,
                                          Footprint second) {
    Conflict conflict = 0;
    FixedBox bounds = footprint_bounds(page, first);
    for (unsigned level = 0; level < page->deeper_levels && conflict < COLLISION; level++) {
        second = footprint_moved(
            second, (FixedPoint){2 * second.at.x - first->at.x, 2 * second.at.y - first->at.y});
        if (!boxes_overlap(bounds, footprint_bounds(page, &second)))
            break;
        conflict |= conflict_at_one_level(page, first, &second);
    }
    return conflict;
}

/* A spot serves only one level. */
static Conflict conflict_of_pieces(const FixedPage *page, const Footprint *first,
                                   const Footprint *second) {
    Conflict conflict = 0;
    Footprint ours, theirs;
    for (unsigned i = footprint_piece_count(page, first); i-- > 0 && conflict < COLLISION;) {
        const Footprint *piece = footprint_piece(page, first, i, &ours);
        for (unsigned k = footprint_piece_count(page, second); k-- > 0 && conflict < COLLISION;)
            conflict |=
                conflict_at_one_level(page, piece, footprint_piece(page, second, k, &theirs));
    }
    return conflict & COLLISION ? COLLISION : conflict;
}

Conflict footprints_conflict(const FixedPage *page, const Footprint *first,
                             const Footprint *second) {
    if (first->spot || second->spot)
        return conflict_of_pieces(page, first, second);
    Conflict conflict = conflict_at_one_level(page, first, second);
    if (page->deeper_levels && conflict != COLLISION)
        conflict |= conflict_at_deeper_levels(page, first, *second);
    return conflict & COLLISION ? COLLISION : conflict;
}
