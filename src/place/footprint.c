#include "place/footprint.h"

enum { UNIT = 1000, QUARTER_TURN = LEADER_DIRECTIONS / 4 };

/* In thousandths, rounded up so that a corner clears its marker. */
static const int SINES[QUARTER_TURN + 1] = {0,   66,  131, 196, 259, 322, 383, 443, 500,
                                            556, 609, 660, 708, 752, 794, 832, 867, 897,
                                            924, 947, 966, 981, 992, 998, 1000};

/* From the marker, in thousandths of the usual box's height. Rings spread out as they grow. */
static Tick ring_distance(unsigned ring) {
    return 500 + ring * (120 + 5 * ring);
}

/* With y down. */
static Anchor direction_of(unsigned step) {
    Tick sine = SINES[step % QUARTER_TURN], cosine = SINES[QUARTER_TURN - step % QUARTER_TURN];
    const Anchor turned[] = {{cosine, -sine}, {-sine, -cosine}, {-cosine, sine}, {sine, cosine}};
    return turned[step / QUARTER_TURN];
}

static Tick radius_in_thousandths(const Problem *problem, uint32_t point) {
    return problem->radii ? (Tick)ceil((double)problem->radii[point] * MILLI)
                          : problem->usual_radius;
}

Tick marker_radius(const Field *field, uint32_t point) {
    return radius_in_thousandths(field->problem, point) << field->halvings;
}

/* Where a box starts that lies beyond `end` in this direction, or is centred on it. */
static Tick start_along(Tick end, Tick direction, Tick length, int halvings) {
    return direction > 0   ? end
           : direction < 0 ? end - length
                           : end - (length >> (halvings + 1) << halvings);
}

static Tick leader_length(const Field *field, Tick radius, Spot spot) {
    return radius + field->usual_height * ring_distance(leader_ring(spot)) / UNIT;
}

Spot leader_to(const Field *field, uint32_t point, Point end) {
    Spot best = NEAR_SPOTS + 1;
    double least = INFINITY;
    for (unsigned number = best; number <= ALL_SPOTS; number++) {
        Spot spot = (Spot)number;
        Anchor direction = direction_of(spot_direction(spot));
        double length =
            (double)leader_length(field, radius_in_thousandths(field->problem, point), spot) /
            MILLI / UNIT;
        double miss =
            fabs(length * (double)direction.x - end.x) + fabs(length * (double)direction.y - end.y);
        best = miss < least ? spot : best;
        least = miss < least ? miss : least;
    }
    return best;
}

Footprint footprint_of(const Field *field, uint32_t point, Spot spot) {
    const Problem *problem = field->problem;
    Tick radius = radius_in_thousandths(problem, point),
         per_thousandth = (Tick)1 << field->halvings;
    bool leader = spot > NEAR_SPOTS,
         small = radius <= problem->padding.width && radius <= problem->padding.height;
    Anchor direction = direction_of(spot_direction(spot));
    /* A marker that the padding keeps off the text may lie under the box's edge. */
    Tick distance = leader ? leader_length(field, radius, spot) : small ? 0 : radius;

    Anchor at = field_anchor(field, point);
    TickSize size = field_size(field, point);
    Tick left = start_along(at.x + distance * direction.x / UNIT * per_thousandth, direction.x,
                            size.width, field->halvings);
    Tick top = start_along(at.y + distance * direction.y / UNIT * per_thousandth, direction.y,
                           size.height, field->halvings);
    return (Footprint){
        {left, top, left + size.width, top + size.height}, at, radius * per_thousandth, leader};
}

static Tick clamp_ticks(Tick value, Tick low, Tick high) {
    return value < low ? low : value > high ? high : value;
}

TickBox footprint_bounds(const Footprint *footprint) {
    TickBox box = footprint->box;
    Anchor at = footprint->at;
    Tick radius = footprint->radius;
    return (TickBox){clamp_ticks(at.x - radius, INT64_MIN, box.left),
                     clamp_ticks(at.y - radius, INT64_MIN, box.top),
                     clamp_ticks(at.x + radius, box.right, INT64_MAX),
                     clamp_ticks(at.y + radius, box.bottom, INT64_MAX)};
}

static Anchor nearest_in(TickBox box, Anchor to) {
    return (Anchor){clamp_ticks(to.x, box.left, box.right), clamp_ticks(to.y, box.top, box.bottom)};
}

static Point offset(Anchor from, Anchor to) {
    return (Point){(double)(to.x - from.x), (double)(to.y - from.y)};
}

static double dot(Point a, Point b) {
    return a.x * b.x + a.y * b.y;
}

/* Positive on one side of the line and negative on the other. */
static double side_of(Anchor from, Anchor to, Anchor point) {
    Point along = offset(from, to), across = offset(from, point);
    return along.x * across.y - along.y * across.x;
}

bool box_meets_marker(TickBox box, Anchor centre, Tick radius) {
    Point apart = offset(centre, nearest_in(box, centre));
    return dot(apart, apart) < (double)radius * (double)radius ||
           boxes_overlap(box, (TickBox){centre.x, centre.y, centre.x, centre.y});
}

bool leader_meets_marker(const Footprint *footprint, Anchor centre, Tick radius) {
    Point line = offset(footprint->at, nearest_in(footprint->box, footprint->at)),
          to = offset(footprint->at, centre);
    double along = clamp(dot(line, to) / dot(line, line), 0, 1);
    Point apart = {to.x - along * line.x, to.y - along * line.y};
    return along > 0 && dot(apart, apart) < (double)radius * (double)radius;
}

bool leader_meets_box(const Footprint *footprint, TickBox box) {
    Anchor from = footprint->at, to = nearest_in(footprint->box, from);
    TickBox span = {from.x < to.x ? from.x : to.x, from.y < to.y ? from.y : to.y,
                    from.x < to.x ? to.x : from.x, from.y < to.y ? to.y : from.y};
    if (!footprint->has_leader || !boxes_overlap(span, box))
        return false;
    unsigned positive = 0;
    for (int corner = 0; corner < CORNERS; corner++)
        positive += side_of(from, to,
                            (Anchor){corner & 1 ? box.left : box.right,
                                     corner & 2 ? box.top : box.bottom}) > 0;
    return positive % CORNERS != 0;
}

static bool leaders_cross(const Footprint *a, const Footprint *b) {
    Anchor a_end = nearest_in(a->box, a->at), b_end = nearest_in(b->box, b->at);
    return side_of(a->at, a_end, b->at) * side_of(a->at, a_end, b_end) < 0 &&
           side_of(b->at, b_end, a->at) * side_of(b->at, b_end, a_end) < 0;
}

static bool intrudes(const Field *field, const Footprint *ours, const Footprint *theirs) {
    TickSize padding = field_ticks(field, field->problem->padding);
    TickBox box = theirs->box;
    TickBox text = {box.left + padding.width, box.top + padding.height, box.right - padding.width,
                    box.bottom - padding.height};
    return box_meets_marker(text, ours->at, ours->radius) || leader_meets_box(ours, box);
}

bool footprints_collide(const Field *field, const Footprint *a, const Footprint *b) {
    return boxes_overlap(a->box, b->box) || intrudes(field, a, b) || intrudes(field, b, a) ||
           (a->has_leader && b->has_leader && leaders_cross(a, b));
}

unsigned spot_penalty(Spot spot) {
    static const unsigned NEAR[NEAR_SPOTS] = {0, 1, 2, 3, 6, 7, 4, 5};
    if (spot <= NEAR_SPOTS)
        return NEAR[spot - 1];
    unsigned step = spot_direction(spot) % QUARTER_TURN;
    unsigned slant = step == 0 ? 0 : step == QUARTER_TURN / 2 ? 2 : 4;
    return 16 + slant + (unsigned)ring_distance(leader_ring(spot)) / 64;
}
