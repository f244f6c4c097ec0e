#include "place/scenery.h"

enum { COVER_PENALTY = 60, CROSS_PENALTY = 45, WORST_PENALTY = 300 };

static TickBox marker_bounds(Anchor at, Tick radius) {
    return (TickBox){at.x - radius - 1, at.y - radius - 1, at.x + radius + 1, at.y + radius + 1};
}

void scenery_prepare(Layout *layout, const Viewport *viewport) {
    const Field *field = &layout->field;
    layout->obstacle_count = viewport->obstacle_count;
    for (unsigned i = 0; i < viewport->obstacle_count; i++)
        layout->obstacles[i] = field_box(field, viewport->obstacles[i]);
    if (!layout->markers.entries)
        return;
    occupancy_clear(&layout->markers, field->frame);
    for (uint32_t point = 0; point < layout->problem->count; point++)
        if (field_shows(field, point))
            occupancy_add(&layout->markers, point,
                          marker_bounds(field_anchor(field, point), marker_radius(field, point)));
}

typedef struct {
    const Field *field;
    uint32_t point;
    Footprint footprint;
    unsigned penalty;
} Cover;

static bool is_uncovered(void *context, uint32_t other) {
    const Cover *cover = context;
    return other == cover->point ||
           !box_meets_marker(cover->footprint.box, field_anchor(cover->field, other),
                             marker_radius(cover->field, other));
}

bool scenery_allows(const Layout *layout, uint32_t point, Spot spot) {
    if (!layout->obstacle_count && !layout->keep_off_markers)
        return box_in_frame(&layout->field, layout_box(layout, point, spot));
    Cover cover = {&layout->field, point, footprint_of(&layout->field, point, spot), 0};
    TickBox box = cover.footprint.box;
    for (unsigned i = 0; i < layout->obstacle_count; i++)
        if (boxes_overlap(box, layout->obstacles[i]) ||
            leader_meets_box(&cover.footprint, layout->obstacles[i]))
            return false;
    int turns = layout->field.period != 0;
    for (int turn = -turns; layout->keep_off_markers && turn <= turns; turn++) {
        cover.footprint.box = box_shifted(box, turn * layout->field.period);
        if (!occupancy_search(&layout->markers, cover.footprint.box, is_uncovered, &cover))
            return false;
    }
    return box_in_frame(&layout->field, box);
}

static bool add_penalty(void *context, uint32_t other) {
    Cover *cover = context;
    if (!is_uncovered(context, other))
        cover->penalty += COVER_PENALTY;
    else if (other != cover->point && cover->footprint.has_leader &&
             leader_meets_marker(&cover->footprint, field_anchor(cover->field, other),
                                 marker_radius(cover->field, other)))
        cover->penalty += CROSS_PENALTY;
    return cover->penalty < WORST_PENALTY;
}

unsigned scenery_penalty(const Layout *layout, uint32_t point, Spot spot) {
    Cover cover = {&layout->field, point, footprint_of(&layout->field, point, spot), 0};
    if (layout->markers.entries)
        occupancy_search(&layout->markers, footprint_bounds(&cover.footprint), add_penalty, &cover);
    return cover.penalty + spot_penalty(spot);
}
