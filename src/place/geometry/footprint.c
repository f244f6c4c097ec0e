#include "place/geometry/footprint.h"

enum { UNIT = 1000, QUARTER_TURN = LEADER_DIRECTIONS / 4, EIGHTHS = 8 };
enum { WRAP_PENALTY = 20, CUT_PENALTY = 400, LEADER_PENALTY = 16 };

/* An area's name covers any number of dots before it takes a worse form. */
enum { NEXT_SPOT_PENALTY = 5, NEXT_FORM_PENALTY = 450 };

/* In thousandths, rounded up so that a corner clears its marker. */
static const int SINES[QUARTER_TURN + 1] = {0,   66,  131, 196, 259, 322, 383, 443, 500,
                                            556, 609, 660, 708, 752, 794, 832, 867, 897,
                                            924, 947, 966, 981, 992, 998, 1000};

const Adjacent ADJACENT[POSITION_INSIDE + 1] = {{0},
                                                {0, 8, 1, TMAP_NE},
                                                {0, 0, 2, TMAP_SE},
                                                {8, 8, 3, TMAP_NW},
                                                {8, 0, 4, TMAP_SW},
                                                {4, 8, 7, TMAP_N},
                                                {4, 0, 8, TMAP_S},
                                                {0, 4, 5, TMAP_E},
                                                {8, 4, 6, TMAP_W},
                                                {0, 6, 7, TMAP_E},
                                                {0, 2, 8, TMAP_E},
                                                {8, 6, 8, TMAP_W},
                                                {8, 2, 9, TMAP_W},
                                                {2, 8, 9, TMAP_N},
                                                {6, 8, 10, TMAP_N},
                                                {2, 0, 10, TMAP_S},
                                                {6, 0, 11, TMAP_S},
                                                {4, 4, 0, TMAP_INSIDE}};

/* From the shortest leader to the longest, in thousandths. Rings spread out as they grow. */
static Fixed ring_share(unsigned ring) {
    enum { LAST = LEADER_RINGS - 1, STEP = 24 };
    return UNIT * ring * (STEP + ring) / (LAST * (STEP + LAST));
}

/* With y down. */
static FixedPoint direction_of(unsigned step) {
    Fixed sine = SINES[step % QUARTER_TURN], cosine = SINES[QUARTER_TURN - step % QUARTER_TURN];
    const FixedPoint turned[] = {
        {cosine, -sine}, {-sine, -cosine}, {-cosine, sine}, {sine, cosine}};
    return turned[step / QUARTER_TURN];
}

/* The box that has these eighths of its size before `end`, which is in thousandths from the
 * point. */
static inline FixedBox box_at(const FixedPage *page, const Site *site, FixedPoint end,
                              Fixed left_eighths, Fixed above_eighths) {
    Fixed step = (Fixed)1 << page->halvings;
    FixedSize size = site->size;
    Fixed left = site->at.x + (end.x - ((size.width >> page->halvings) * left_eighths >> 3)) * step;
    Fixed top =
        site->at.y + (end.y - ((size.height >> page->halvings) * above_eighths >> 3)) * step;
    return (FixedBox){left, top, left + size.width, top + size.height};
}

/* How far a box beside the point is moved out from it, in thousandths. */
typedef struct {
    Fixed at_corner, across, down; /* the last two along a side */
} Standoff;

/* A box starts on the point if its padding keeps the text off the marker, and otherwise on the
 * rim. Along a side of a small marker, it moves out only as far as the padding falls short. */
static inline Standoff standoff_of(const Problem *problem, const Site *site) {
    Fixed rim = site->radius <= problem->largest_small_marker ? 0 : site->radius,
          wanted = site->radius + problem->marker_gap;
    return (Standoff){rim * SINES[QUARTER_TURN / 2] / UNIT,
                      greater_fixed(rim, wanted - problem->padding.width),
                      greater_fixed(rim, wanted - problem->padding.height)};
}

static inline FixedBox adjacent_box(const FixedPage *page, const Site *site, Standoff standoff,
                                    Adjacent where) {
    Fixed across = (where.left == 0) - (where.left == EIGHTHS),
          down = (where.above == 0) - (where.above == EIGHTHS);
    Fixed distance = across && down ? standoff.at_corner : across ? standoff.across : standoff.down;
    return box_at(page, site, (FixedPoint){across * distance, down * distance}, where.left,
                  where.above);
}

static Fixed eighths_before(Fixed direction) {
    return direction > 0 ? 0 : direction < 0 ? EIGHTHS : EIGHTHS / 2;
}

static FixedBox leader_box(const FixedPage *page, const Site *site, Candidate candidate) {
    FixedPoint direction = direction_of(leader_direction(candidate));
    Fixed longest = page->problem->longest_leader,
          shortest = lesser_fixed(longest, page->problem->em * 3 / 5);
    /* A slanted leader ends beyond the corner. */
    Fixed beyond = (site->size.height >> page->halvings) / 2 *
                   lesser_fixed(llabs(direction.x) + UNIT / 2, llabs(direction.y) + UNIT / 8) /
                   UNIT;
    if (direction.x && direction.y)
        longest = greater_fixed(longest - beyond, shortest);
    /* The sines are up to a thousandth too large, and the limit must hold all the same. */
    Fixed length = (site->radius + shortest +
                    (longest - shortest) * ring_share(leader_ring(candidate)) / UNIT) *
                   (UNIT - 2) / UNIT;
    return box_at(page, site,
                  (FixedPoint){length * direction.x / UNIT, length * direction.y / UNIT},
                  eighths_before(direction.x), eighths_before(direction.y));
}

static FixedBox pinned_box(const FixedPage *page, const Site *site) {
    Pin pin = *site->pin;
    FixedPoint corner = {
        llrint(pin.offset.x * MILLI - pin.share.x * (double)(site->size.width >> page->halvings)),
        llrint(pin.offset.y * MILLI - pin.share.y * (double)(site->size.height >> page->halvings))};
    return box_at(page, site, corner, 0, 0);
}

FixedBox site_box(const FixedPage *page, const Site *site, unsigned position) {
    if (position <= POSITION_INSIDE)
        return adjacent_box(page, site, standoff_of(page->problem, site), ADJACENT[position]);
    return position == POSITION_PINNED ? pinned_box(page, site)
                                       : leader_box(page, site, (Candidate)position);
}

FixedBox site_boxes(const FixedPage *page, const Site *site, const Candidate *candidates,
                    unsigned count, FixedBox *boxes) {
    FixedBox bounds = box_around(site->at, site->radius << page->halvings);
    if (count && candidate_position(candidates[0]) > POSITION_INSIDE) {
        for (unsigned i = 0; i < count; i++) {
            boxes[i] = site_box(page, site, candidate_position(candidates[i]));
            bounds = box_union(bounds, boxes[i]);
        }
        return bounds;
    }
    /* Copies, which the compiler knows that no box can overwrite. */
    Site copy = *site;
    Standoff standoff = standoff_of(page->problem, site);
    for (unsigned i = 0; i < count; i++)
        boxes[i] = adjacent_box(page, &copy, standoff, ADJACENT[candidate_position(candidates[i])]);
    FixedSize reach = site_reach(page, site);
    return box_union(bounds, box_grown(box_around(site->at, 0), reach.width + site->size.width,
                                       reach.height + site->size.height));
}

/* A pinned box needs no leader if one of its sides lies against the marker. */
static tmap_position pinned_position(const FixedPage *page, const Footprint *footprint) {
    Point to_box = fixed_offset(footprint->at, box_nearest(footprint->box, footprint->at));
    Fixed against = footprint->radius + page->em / 4;
    if ((to_box.x != 0 && to_box.y != 0) || fabs(to_box.x + to_box.y) > (double)against)
        return TMAP_LEADER;
    Point to_text =
        fixed_offset(footprint->at, box_nearest(footprint_text(page, footprint), footprint->at));
    if (fabs(to_text.x) > fabs(to_text.y))
        return to_text.x > 0 ? TMAP_E : TMAP_W;
    return to_text.y > 0 ? TMAP_S : to_text.y < 0 ? TMAP_N : TMAP_INSIDE;
}

/* The leaders of a column all come in at its side, however steep they are. */
static bool is_led_sideways(const FixedPage *page, FixedPoint at, FixedBox box) {
    FixedPoint nearest = box_nearest(box, at);
    Fixed across = llabs(nearest.x - at.x), down = llabs(nearest.y - at.y);
    LabelSide side = page->problem->side;
    return side == SIDE_RIGHT || side == SIDE_LEFT    ? across > 0
           : side == SIDE_ABOVE || side == SIDE_BELOW ? down == 0
                                                      : 2 * across >= down;
}

static FixedPoint spot_anchor(const FixedPage *page, const Spot *spot) {
    FixedBox at = page_fixed_box(page, rect_at(spot->at));
    return (FixedPoint){at.left, at.top};
}

/* A name with no marker of its own keeps as far from the others as one on a leader does. */
static Footprint spot_footprint(const FixedPage *page, uint32_t point, const Spot *spot) {
    FixedBox box = page_fixed_box(page, spot->box);
    FixedPoint at = spot_anchor(page, spot);
    return (Footprint){.box = box,
                       .at = at,
                       .is_sideways = is_led_sideways(page, at, box),
                       .clearance = (float)page->clarity.beside,
                       .point = point,
                       .spot = (uint32_t)(spot - page->spots.spots) + 1,
                       .has_leader = spot->has_leader};
}

const Footprint *slanted_piece(const FixedPage *page, const Footprint *whole, unsigned index,
                               Footprint *piece) {
    const Spot *spot = &page->spots.spots[whole->spot - 1];
    if (!spot->piece_count)
        return whole;
    *piece = *whole;
    piece->box = box_shifted(page_fixed_box(page, page->spots.pieces[spot->first_piece + index]),
                             whole->at.x - spot_anchor(page, spot).x);
    return piece;
}

Footprint site_footprint(const FixedPage *page, const Site *site, unsigned position) {
    if (candidate_is_spot((Candidate)position))
        return spot_footprint(page, site->point, site->spots + (position - FIRST_SPOT));
    Footprint footprint = {.box = site_box(page, site, position),
                           .at = site->at,
                           .radius = site->radius << page->halvings,
                           .point = site->point,
                           .has_leader = position >= FIRST_LEADER};
    if (position == POSITION_PINNED)
        footprint.has_leader = pinned_position(page, &footprint) == TMAP_LEADER;
    footprint.is_sideways = footprint.has_leader && is_led_sideways(page, site->at, footprint.box);
    if (!page->problem->clarity)
        return footprint;
    const ClarityLengths *lengths = &page->clarity;
    if (footprint.has_leader) {
        footprint.clearance = (float)lengths->beside;
        return footprint;
    }
    double gap = sqrt(box_squared_distance(footprint_text(page, &footprint), footprint.at)) -
                 (double)footprint.radius;
    footprint.clearance = (float)(greater(gap, 0) + lengths->nearer);
    return footprint;
}

bool site_fits_inside(const FixedPage *page, const Site *site) {
    const Problem *problem = page->problem;
    if ((problem->centred && problem->centred[site->point]) ||
        (problem->side == SIDE_CENTER && 2 * site->radius <= problem->em))
        return true;
    double room = (double)(site->radius << page->halvings) * page->problem->inner_radius_share;
    Point half = {(double)site->size.width / 2 - (double)page->padding.width,
                  (double)site->size.height / 2 - (double)page->padding.height};
    return half.x * half.x + half.y * half.y < room * room;
}

bool footprint_suits_own_marker(const FixedPage *page, uint32_t point, const Footprint *footprint) {
    FixedPoint at = footprint->at;
    FixedBox box = footprint->box, text = footprint_text(page, footprint);
    double radius = (double)footprint->radius;
    if (box_squared_distance(text, at) >= radius * radius &&
        !boxes_overlap(text, box_around(at, 0)))
        return true;
    Site centred = {.point = point,
                    .size = {2 * greater_fixed(at.x - box.left, box.right - at.x),
                             2 * greater_fixed(at.y - box.top, box.bottom - at.y)},
                    .radius = footprint->radius >> page->halvings};
    return site_fits_inside(page, &centred);
}

bool footprint_is_offered(const FixedPage *page, const Footprint *footprint, Candidate candidate) {
    const Problem *problem = page->problem;
    if (!footprint->has_leader)
        return candidate_position(candidate) <= last_position(problem) ||
               problem->positions == POSITIONS_SLIDE;
    Fixed longest = problem->longest_leader *
                    ring_share(LEADER_RINGS - 1 + (offers_extra_rings(problem) ? EXTRA_RINGS : 0)) /
                    UNIT;
    double reach = (double)(footprint->radius + ((longest + 2) << page->halvings));
    return problem->leaders && box_squared_distance(footprint->box, footprint->at) <= reach * reach;
}

FixedBox footprint_bounds(const FixedPage *page, const Footprint *footprint) {
    Fixed clearance = (Fixed)footprint->clearance + 1,
          apart = page->is_crowded ? (Fixed)page->clarity.fused + 1 : 0,
          air = (Fixed)page->problem->spacing << page->halvings;
    FixedBox bounds = box_union(box_union(box_grown(footprint->box, air, air),
                                          box_around(footprint->at, footprint->radius + apart)),
                                box_grown(footprint_text(page, footprint), clearance, clearance));
    Fixed margin = footprint->has_leader ? (Fixed)page->clarity.grazes + 1 : 0;
    return box_grown(bounds, margin, margin);
}

tmap_position reported_position(const FixedPage *page, Candidate candidate,
                                const Footprint *footprint) {
    unsigned position = candidate_position(candidate);
    if (candidate_is_spot(candidate) && !footprint->has_leader)
        return page_spots(page, footprint->point)->is_line ? TMAP_ALONG : TMAP_INSIDE;
    return position == POSITION_PINNED   ? pinned_position(page, footprint)
           : position <= POSITION_INSIDE ? ADJACENT[position].reported
                                         : TMAP_LEADER;
}

unsigned slide_position(tmap_position side, double share) {
    for (unsigned position = LAST_CORNER + 1; position <= LAST_SLIDE; position++) {
        Adjacent where = ADJACENT[position];
        double eighths = side == TMAP_N || side == TMAP_S ? where.left : where.above;
        if (where.reported == side && fabs(share * EIGHTHS - eighths) < 0.01)
            return position;
    }
    return 0;
}

unsigned candidate_penalty(Candidate candidate) {
    static const unsigned BY_FORM[FORMS] = {0, WRAP_PENALTY, CUT_PENALTY};
    unsigned penalty = BY_FORM[candidate_form(candidate)];
    if (candidate_position(candidate) <= POSITION_INSIDE)
        return penalty + ADJACENT[candidate_position(candidate)].penalty;
    if (candidate_is_spot(candidate))
        return NEXT_FORM_PENALTY * candidate_form(candidate) +
               NEXT_SPOT_PENALTY * (candidate_position(candidate) - FIRST_SPOT);
    if (!candidate_is_leader(candidate))
        return penalty;
    unsigned step = leader_direction(candidate) % QUARTER_TURN;
    unsigned slant = step == 0 ? 0 : step == QUARTER_TURN / 2 ? 2 : 4;
    return penalty + LEADER_PENALTY + slant + 10 +
           (unsigned)ring_share(leader_ring(candidate)) * 2 / 15;
}
