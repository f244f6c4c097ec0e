#include "figure/levels/row_position.h"

#include <glib.h>

#include "place/geometry/footprint.h"

/* In page units: more than the file's rounding, and less than any edit. */
#define ROUNDING 0.006

static bool is_near(double a, double b) {
    return fabs(a - b) <= ROUNDING;
}

static size_t count_lines(const char *text) {
    size_t lines = 1;
    for (; *text; text++)
        lines += *text == '\n';
    return lines;
}

static size_t count_letters(const char *text) {
    size_t count = 0;
    for (; *text; text = g_utf8_next_char(text))
        count += g_unichar_isalnum(g_utf8_get_char(text)) != 0;
    return count;
}

static Form form_of(const Placement *row) {
    if (g_str_has_suffix(row->text, ELLIPSIS) && !g_str_equal(row->text, row->label))
        return FORM_CUT;
    if (count_lines(row->text) > count_lines(row->label))
        return FORM_WRAPPED;
    /* A text with fewer letters is the point's short label. */
    return *row->text && count_letters(row->text) < count_letters(row->label) ? FORM_CUT
                                                                              : FORM_WHOLE;
}

static Point offset_to_box(const Placement *row) {
    Point end = placement_attachment(row);
    return (Point){end.x - row->at.x, end.y - row->at.y};
}

/* The shares of the box that lie left of its attachment, and above it. */
static Point attachment_shares(const Placement *row) {
    Point end = placement_attachment(row);
    return (Point){(end.x - row->box.left) / rect_width(row->box),
                   (end.y - row->box.top) / rect_height(row->box)};
}

/* The corner or side of its point that the box lies at, however far away. */
static tmap_position side_of_box(const Placement *row) {
    static const tmap_position BY_SIDES[3][3] = {
        {TMAP_NW, TMAP_N, TMAP_NE}, {TMAP_W, TMAP_INSIDE, TMAP_E}, {TMAP_SW, TMAP_S, TMAP_SE}};
    Rect box = rect_grown(row->box, -ROUNDING);
    return BY_SIDES[1 + (box.top > row->at.y) - (box.bottom < row->at.y)]
                   [1 + (box.left > row->at.x) - (box.right < row->at.x)];
}

/* The position beside or inside its point that we could have written this box for, or 0. */
static unsigned adjacent_position(const Placement *row, double radius) {
    tmap_position side = side_of_box(row);
    Point offset = offset_to_box(row), share = attachment_shares(row),
          middle = rect_middle(row->box);
    if (hypot(offset.x, offset.y) > radius * 1.002 + ROUNDING)
        return 0;
    if (side == TMAP_INSIDE)
        return is_near(middle.x, row->at.x) && is_near(middle.y, row->at.y) ? POSITION_INSIDE : 0;
    if (side <= TMAP_SW)
        return is_near(fabs(offset.x), fabs(offset.y)) ? side : 0;
    return slide_position(side, side == TMAP_N || side == TMAP_S ? share.x : share.y);
}

/* Our own leaders run in a few set directions, and those along an axis end mid-side. */
static bool is_our_leader(const Placement *row) {
    Point offset = offset_to_box(row), middle = rect_middle(row->box);
    if (offset.x == 0 || offset.y == 0)
        return is_near(middle.x, row->at.x) != is_near(middle.y, row->at.y);
    double steps = atan2(offset.y, offset.x) / (2 * M_PI) * LEADER_DIRECTIONS;
    return fabs(steps - round(steps)) < 0.03;
}

/* Whether the box has left the text and leader that the other columns describe. */
static bool has_left_its_text(const Placement *row, const Style *style) {
    Rect box = row->box, text = row->text_box;
    /* A leader ends on the box's edge, within half its height of the nearest point. */
    Point end = row->leader_end, nearest = placement_attachment(row);
    if (!isnan(end.x) && !(rect_holds(rect_grown(box, ROUNDING), end) &&
                           (is_near(end.x, nearest.x) || is_near(end.y, nearest.y)) &&
                           point_distance(end, nearest) <= rect_height(box) / 2 + ROUNDING))
        return true;
    Size spare = {rect_width(box) - rect_width(text), rect_height(box) - rect_height(text)};
    bool snug = is_near(spare.width, 2 * style->padding.width) &&
                is_near(spare.height, 2 * style->padding.height);
    bool given = is_near(spare.width, 0) && is_near(spare.height, 0);
    return (snug || given) && !(is_near(rect_middle(box).x, rect_middle(text).x) &&
                                is_near(rect_middle(box).y, rect_middle(text).y));
}

static RowPosition at_named_position(const Placement *row, Form form) {
    unsigned position = row->position == TMAP_LEADER   ? FIRST_LEADER
                        : row->position == TMAP_INSIDE ? POSITION_INSIDE
                                                       : row->position;
    return (RowPosition){.candidate = candidate_of(position, form), .edited = true};
}

static RowPosition at_top_left(const Placement *row, Form form) {
    Point offset = {clamp(row->box.left - row->at.x, -LARGEST_BOX, LARGEST_BOX),
                    clamp(row->box.top - row->at.y, -LARGEST_BOX, LARGEST_BOX)};
    return (RowPosition){candidate_of(POSITION_PINNED, form), {offset, {0, 0}}, true};
}

RowPosition row_position(const Placement *row, const Style *style) {
    Form form = form_of(row);
    if (row->position == TMAP_ALONG)
        return (RowPosition){.candidate = candidate_of(TMAP_NE, form)};
    if (!isfinite(row->box.left + row->box.top + row->at.x + row->at.y))
        return at_named_position(row, form);
    if (!(rect_width(row->box) > 0 && rect_height(row->box) > 0) || has_left_its_text(row, style))
        return at_top_left(row, form);

    tmap_position side = side_of_box(row);
    unsigned adjacent =
        adjacent_position(row, isnan(row->radius) ? style->largest_marker : row->radius);
    if (adjacent && side == row->position)
        return (RowPosition){.candidate = candidate_of(adjacent, form)};
    Point offset = offset_to_box(row);
    bool our_leader = is_our_leader(row) && hypot(offset.x, offset.y) < LARGEST_BOX;
    if (row->position == TMAP_LEADER && our_leader && (!adjacent || isnan(row->radius)) &&
        (offset.x != 0 || offset.y != 0))
        return (RowPosition){
            candidate_of(POSITION_PINNED, form), {offset, attachment_shares(row)}, false};
    /* A box where we could have put it is as it was, so the position is what changed. */
    bool had_leader = !isnan(row->leader_end.x) || (our_leader && side != row->position);
    if (adjacent || (had_leader && row->position != TMAP_LEADER))
        return at_named_position(row, form);
    return at_top_left(row, form);
}
