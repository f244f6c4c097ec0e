/* Finding the labels near a wanted one, over its levels and across the seam of a wrapping frame.
 * The wanted label stays where it is at its first level, and the others are moved to suit. These
 * are inline, so that the callbacks are too. */
#ifndef TMAP_PLACE_NEARBY_H
#define TMAP_PLACE_NEARBY_H

#include "place/blockers.h"

/* What a layout holds. Where a query is inlined with a constant kind, one view does not pay for
 * levels, nor plain boxes for footprints. */
typedef enum { PLAIN_BOXES, ONE_VIEW, OVER_LEVELS } LayoutKind;

static inline LayoutKind kind_of(const Layout *layout) {
    return layout->boxes_only ? PLAIN_BOXES : layout->places ? OVER_LEVELS : ONE_VIEW;
}

#define WITH_CONSTANT_KIND(query, layout, ...)                                                     \
    ((layout)->boxes_only ? query(PLAIN_BOXES, layout, __VA_ARGS__)                                \
     : (layout)->places   ? query(OVER_LEVELS, layout, __VA_ARGS__)                                \
                          : query(ONE_VIEW, layout, __VA_ARGS__))

/* A wanted label in a layout. */
typedef struct {
    LayoutKind kind;
    const Layout *layout;
    const LayoutLabel *wanted;
    int first, last;     /* of its range */
    FixedPoint at;       /* of its point, at that first level; not needed for PLAIN_BOXES */
    Point place;         /* its label_place; only OVER_LEVELS */
    bool is_all_or_none; /* no part of its range is of use */
} Meeting;

static inline ALWAYS_INLINE Meeting meeting_of(LayoutKind kind, const Layout *layout,
                                               const LayoutLabel *wanted, FixedPoint at) {
    if (kind != OVER_LEVELS)
        return (Meeting){kind, layout, wanted, 0, 0, at, {0, 0}, false};
    return (Meeting){
        kind, layout, wanted, wanted->first, wanted->last, at, label_place(layout, wanted), false};
}

/* Returns false to end the search. */
typedef bool NearFn(void *context, Meeting meeting, NearLabel near);

static inline ALWAYS_INLINE const LayoutLabel *near_label(Meeting meeting, NearLabel near) {
    return &meeting.layout->labels[near.occupant->item];
}

/* The shallowest level that both ranges have. */
static inline ALWAYS_INLINE int near_first(Meeting meeting, NearLabel near) {
    int theirs = meeting.kind == OVER_LEVELS ? near_label(meeting, near)->first : 0;
    return theirs > meeting.first ? theirs : meeting.first;
}

static inline int near_last(Meeting meeting, NearLabel near) {
    return meeting.kind == OVER_LEVELS ? near.last : 0;
}

/* From where the label is stored to where it lies beside the wanted one at this level. */
static inline ALWAYS_INLINE FixedPoint near_shift(Meeting meeting, NearLabel near, int level) {
    const Layout *layout = meeting.layout;
    const FixedPage *page = &layout->levels[level].page;
    if (meeting.kind != OVER_LEVELS)
        return (FixedPoint){near.turn * page->period, 0};
    Point place = layout->places[near.occupant->item];
    FixedPoint theirs = page_anchor_of(page, place.x, place.y),
               ours = page_anchor_of(page, meeting.place.x, meeting.place.y),
               stored = layout->footprints[near.occupant->item].at;
    return (FixedPoint){meeting.at.x + theirs.x + near.turn * page->period - ours.x - stored.x,
                        meeting.at.y + theirs.y - ours.y - stored.y};
}

/* As it is stored. Not for PLAIN_BOXES. */
static inline const Footprint *near_footprint(Meeting meeting, NearLabel near) {
    return &meeting.layout->footprints[near.occupant->item];
}

static inline ALWAYS_INLINE FixedBox near_box(Meeting meeting, NearLabel near, int level) {
    return box_moved(meeting.kind == PLAIN_BOXES ? near.occupant->box
                                                 : near_footprint(meeting, near)->box,
                     near_shift(meeting, near, level));
}

/* Between the wanted label, with this footprint and these bounds, and the near one. */
static inline ALWAYS_INLINE Conflict near_conflict(Meeting meeting, const Footprint *ours,
                                                   FixedBox bounds, NearLabel near, int level) {
    FixedPoint shift = near_shift(meeting, near, level);
    if (!boxes_overlap(bounds, box_moved(near.occupant->box, shift)))
        return 0;
    if (meeting.kind == PLAIN_BOXES)
        return COLLISION;
    const FixedPage *page = &meeting.layout->levels[level].page;
    const Footprint *theirs = near_footprint(meeting, near);
    if (!shift.x && !shift.y)
        return footprints_conflict(page, ours, theirs);
    Footprint moved =
        footprint_moved(*theirs, (FixedPoint){theirs->at.x + shift.x, theirs->at.y + shift.y});
    return footprints_conflict(page, ours, &moved);
}

typedef struct {
    Meeting meeting;
    NearFn *found;
    void *context;
    int turn;
    FixedPoint at; /* of the wanted label's point at the level searched, moved west by the turn */
    FixedBox area; /* from that point */
} NearSearch;

/* Each level doubles the offset between the two points, and the error of its rounding. */
static inline ALWAYS_INLINE int last_level_near(const NearSearch *search,
                                                const Occupant *occupant) {
    const Layout *layout = search->meeting.layout;
    const LayoutLabel *label = &layout->labels[occupant->item];
    int level = label->first, wanted = search->meeting.last,
        last = label->last < wanted ? label->last : wanted;
    FixedPoint at = layout->footprints[occupant->item].at;
    FixedPoint offset = {at.x - search->at.x, at.y - search->at.y};
    for (Fixed error = 2; level < last; level++, error *= 2) {
        offset = (FixedPoint){2 * offset.x, 2 * offset.y};
        FixedBox deeper = box_moved(occupant->box, (FixedPoint){offset.x - at.x, offset.y - at.y});
        if (!boxes_overlap(box_grown(deeper, error, error), search->area))
            break;
    }
    return level;
}

static inline ALWAYS_INLINE bool pass_on_near(void *context, const Occupant *occupant) {
    const NearSearch *search = context;
    Meeting meeting = search->meeting;
    if (meeting.layout->labels[occupant->item].point == meeting.wanted->point)
        return true;
    int last = meeting.kind == OVER_LEVELS ? last_level_near(search, occupant) : 0;
    return last < meeting.first ||
           search->found(search->context, meeting, (NearLabel){occupant, search->turn, last});
}

/* Calls `found` for the other points' labels that reach into `area` at some level of the wanted
 * range. Over levels the area must hold the point. A label that is near at both ends of a wrapping
 * frame is found twice. Most labels start at the deepest level, so that is searched first, unless
 * the shallow ones are enough to refuse the whole range. */
static inline ALWAYS_INLINE bool search_near(Meeting meeting, FixedBox area, NearFn *found,
                                             void *context) {
    const Layout *layout = meeting.layout;
    NearSearch search = {.meeting = meeting,
                         .found = found,
                         .context = context,
                         .area = box_moved(area, (FixedPoint){-meeting.at.x, -meeting.at.y})};
    for (int step = 0; step <= meeting.last; step++) {
        int i = !meeting.is_all_or_none ? meeting.last - step
                : step <= meeting.first ? meeting.first - step
                                        : step;
        const LayoutLevel *level = &layout->levels[i];
        FixedPoint at = i == meeting.first || !level->index.used
                            ? meeting.at
                            : page_anchor_of(&level->page, meeting.place.x, meeting.place.y);
        int turns = page_is_near_seam(&level->page, box_moved(search.area, at), level->overhang);
        for (search.turn = -turns; search.turn <= turns; search.turn++) {
            search.at = (FixedPoint){at.x - search.turn * level->page.period, at.y};
            if (!occupancy_search(&level->index, box_moved(search.area, search.at), pass_on_near,
                                  &search))
                return false;
        }
    }
    return true;
}

#endif
