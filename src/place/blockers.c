#include "place/blockers.h"

#include "place/geometry/sides.h"
#include "place/nearby.h"

static inline bool yields(const LayoutLabel *label, Tolerance tolerance) {
    return standing_of(label->tied_rank, label->point) > tolerance.standing &&
           !(label->flags & (LABEL_HELD | LABEL_MOVING));
}

/* A label with other ranges beside it would have to keep their side. */
static inline bool can_move(Meeting meeting, const LayoutLabel *label) {
    return !(label->flags & (LABEL_HELD | LABEL_MOVING)) &&
           (meeting.kind != OVER_LEVELS ||
            (!label->deeper && layout_label(meeting.layout, label->point) == label));
}

typedef struct {
    Tolerance tolerance;
    Blockers *blockers;
    Footprint footprint; /* not for PLAIN_BOXES */
    FixedBox bounds;
} BlockerSearch;

static bool note_again(Blockers *blockers, uint32_t id, int level) {
    for (unsigned i = 0; i < blockers->moved_count; i++)
        if (blockers->moved[i] == id)
            return true;
    for (unsigned i = 0; i < blockers->lesser_count; i++)
        if (blockers->lesser[i] == id) {
            blockers->deepest[i] =
                level > blockers->deepest[i] ? (uint8_t)level : blockers->deepest[i];
            return true;
        }
    return false;
}

/* Of a label that is in the way at this level, and at no deeper one. */
static inline ALWAYS_INLINE void note_blocker(const BlockerSearch *search, Meeting meeting,
                                              uint32_t id, int level) {
    const Layout *layout = meeting.layout;
    const LayoutLabel *label = &layout->labels[id];
    Blockers *blockers = search->blockers;
    if (layout_page(layout)->period && note_again(blockers, id, level))
        return;
    if (!yields(label, search->tolerance)) {
        if (blockers->moved_count < search->tolerance.most_moved && can_move(meeting, label))
            blockers->moved[blockers->moved_count++] = id;
        else
            blockers->first = level + 1;
    } else if (blockers->lesser_count < MOST_LESSER) {
        blockers->deepest[blockers->lesser_count] = (uint8_t)level;
        blockers->lesser[blockers->lesser_count++] = id;
    } else {
        blockers->has_more_lesser = true;
        blockers->loss += rank_worth(label->tied_rank);
    }
}

static inline ALWAYS_INLINE bool test_label(void *context, Meeting meeting, NearLabel near) {
    const BlockerSearch *search = context;
    Blockers *blockers = search->blockers;
    bool shares_doubt = false;
    for (int level = near_last(meeting, near), first = near_first(meeting, near);
         level >= first && level >= blockers->first; level--) {
        Conflict conflict = near_conflict(meeting, &search->footprint, search->bounds, near, level);
        if (layout_forbids(meeting.layout, conflict, meeting.wanted, near_label(meeting, near))) {
            note_blocker(search, meeting, near.occupant->item, level);
            return blockers->first <= meeting.last;
        }
        shares_doubt |= conflict != 0;
    }
    blockers->doubts += shares_doubt && meeting.layout->doubt_ranks;
    return true;
}

static inline ALWAYS_INLINE Meeting find_footprint(LayoutKind kind, const Layout *layout,
                                                   const LayoutLabel *wanted, const Nearby *nearby,
                                                   BlockerSearch *search) {
    Meeting meeting = meeting_of(kind, layout, wanted, (FixedPoint){0, 0});
    const FixedPage *page = &layout->levels[meeting.first].page;
    if (kind == PLAIN_BOXES) {
        search->bounds =
            nearby ? corner_box_at(nearby->site.at, nearby->site.size, wanted->candidate - 1U)
                   : label_box(layout, wanted);
        return meeting;
    }
    search->footprint =
        nearby ? site_footprint(page, &nearby->site, candidate_position(wanted->candidate))
               : label_footprint(layout, wanted, meeting.first);
    meeting.at = search->footprint.at;
    search->bounds = footprint_bounds(page, &search->footprint);
    return meeting;
}

static Licence licence_of(const Layout *layout, const LayoutLabel *label) {
    return label->flags & LABEL_STACKED                                   ? COME_NEAR
           : layout->may_cover[label->point] && layout->problem->nameless ? COVER_NAMELESS
                                                                          : KEEP_CLEAR;
}

/* The rules that a label is excused if it is held. */
static inline bool reads_well(const Layout *layout, const LayoutLevel *level,
                              const LayoutLabel *label, const Footprint *footprint) {
    const Obstacles *obstacles = &level->obstacles;
    return !obstacles_hide_greater(obstacles, &level->page, label->point, footprint) &&
           side_allows(&level->page, obstacles->areas, footprint) &&
           ((label->tied_rank < layout->doubt_ranks && layout->may_doubt[label->point]) ||
            !obstacles_rival(obstacles, &level->page, footprint, licence_of(layout, label)));
}

static inline ALWAYS_INLINE bool is_allowed_at(const BlockerSearch *search, Meeting meeting,
                                               int index) {
    const LayoutLevel *level = &meeting.layout->levels[index];
    uint32_t point = meeting.wanted->point;
    if (meeting.kind == PLAIN_BOXES && !obstacles_are_present(&level->obstacles))
        return box_in_frame(&level->page, search->bounds);
    Footprint footprint = meeting.kind == PLAIN_BOXES
                              ? label_footprint(meeting.layout, meeting.wanted, index)
                              : search->footprint;
    if (index != meeting.first)
        footprint = footprint_moved(footprint, page_anchor(&level->page, point));
    if (!obstacles_are_present(&level->obstacles))
        return box_in_frame(&level->page, footprint.box);
    for (unsigned i = footprint_piece_count(&level->page, &footprint); i-- > 0;) {
        Footprint spare;
        const Footprint *piece = footprint_piece(&level->page, &footprint, i, &spare);
        if (!obstacles_allow(&level->obstacles, &level->page, point, piece) ||
            !(meeting.wanted->flags & LABEL_HELD ||
              reads_well(meeting.layout, level, meeting.wanted, piece)))
            return false;
    }
    return true;
}

static inline ALWAYS_INLINE int first_allowed_from(const BlockerSearch *search, Meeting meeting,
                                                   int first) {
    int level = meeting.last;
    while (level >= first && level >= meeting.first && is_allowed_at(search, meeting, level))
        level--;
    return level + 1;
}

int first_allowed_level(const Layout *layout, const LayoutLabel *wanted) {
    BlockerSearch search;
    Meeting meeting = find_footprint(kind_of(layout), layout, wanted, NULL, &search);
    return first_allowed_from(&search, meeting, meeting.first);
}

/* Forgets the lesser labels that are in the way only above the first level, and adds up the rest.
 */
static inline void weigh_lesser(const Layout *layout, Blockers *blockers) {
    unsigned count = 0;
    for (unsigned i = 0; i < blockers->lesser_count; i++) {
        if (blockers->deepest[i] < blockers->first)
            continue;
        blockers->loss += rank_worth(layout->labels[blockers->lesser[i]].tied_rank);
        blockers->deepest[count] = blockers->deepest[i];
        blockers->lesser[count++] = blockers->lesser[i];
    }
    blockers->lesser_count = count;
}

/* Obstacles come last, since the ground is slow to ask. */
static inline ALWAYS_INLINE void find_blockers_in(LayoutKind kind, const Layout *layout,
                                                  const LayoutLabel *wanted, Tolerance tolerance,
                                                  const Nearby *nearby, Blockers *blockers) {
    BlockerSearch search;
    search.tolerance = tolerance;
    search.blockers = blockers;
    Meeting meeting = find_footprint(kind, layout, wanted, nearby, &search);
    blockers->first = meeting.first;
    blockers->moved_count = blockers->lesser_count = blockers->doubts = 0;
    blockers->has_more_lesser = false;
    blockers->loss = 0;
    bool open = true;
    if (nearby && nearby->complete)
        for (unsigned i = 0; open && i < nearby->count; i++)
            open = test_label(&search, meeting, nearby->labels[i]);
    else
        open = search_near(meeting, search.bounds, test_label, &search);
    if (!open)
        return;
    blockers->first = first_allowed_from(&search, meeting, blockers->first);
    weigh_lesser(layout, blockers);
}

void find_blockers(const Layout *layout, const LayoutLabel *wanted, Tolerance tolerance,
                   const Nearby *nearby, Blockers *blockers) {
    WITH_CONSTANT_KIND(find_blockers_in, layout, wanted, tolerance, nearby, blockers);
}

bool layout_is_free(const Layout *layout, const LayoutLabel *wanted) {
    Blockers blockers;
    find_blockers(layout, wanted, NOTHING_YIELDS, NULL, &blockers);
    return blockers.first == wanted->first;
}

uint32_t layout_displace(Layout *layout, const LayoutLabel *wanted, const Blockers *blockers) {
    LayoutLabel label = *wanted;
    label.first = (uint8_t)blockers->first;
    for (Blockers more;; blockers = &more) {
        for (unsigned i = 0; i < blockers->lesser_count; i++)
            layout_trim(layout, blockers->lesser[i],
                        (LevelSpan){blockers->deepest[i] + 1, MOST_LEVELS});
        if (!blockers->has_more_lesser)
            return layout_add(layout, &label);
        find_blockers(layout, &label, (Tolerance){0, 0}, NULL, &more);
    }
}

/* The boxes of some candidates, and an area that holds their footprints' bounds. */
typedef struct {
    unsigned count;
    FixedBox boxes[LARGEST_GROUP];
    FixedBox reach;
} Boxes;

static inline ALWAYS_INLINE void find_boxes(Meeting meeting, const Site *site,
                                            const Candidate *candidates, unsigned count,
                                            Boxes *boxes) {
    const Problem *problem = meeting.layout->problem;
    const FixedPage *page = &meeting.layout->levels[meeting.first].page;
    boxes->count = count;
    if (meeting.kind == PLAIN_BOXES) {
        for (unsigned i = 0; i < count; i++)
            boxes->boxes[i] = corner_box_at(site->at, site->size, candidates[i] - 1U);
        boxes->reach = box_grown(box_around(site->at, 0), site->size.width, site->size.height);
        return;
    }
    boxes->reach = site_boxes(page, site, candidates, count, boxes->boxes);
    /* A text lies up to the marker gap or the padding's diagonal from its marker, and rivals must
     * keep as far again from its other side. */
    Fixed margin = ((Fixed)(problem->marker_gap + problem->spacing + 2) << page->halvings) +
                   page->padding.width + page->padding.height + (Fixed)page->clarity.nearer;
    if (count && candidate_is_leader(candidates[0]))
        margin += (Fixed)(page->clarity.beside + page->clarity.grazes) + 2;
    boxes->reach = box_grown(boxes->reach, margin, margin);
}

typedef struct {
    Tolerance tolerance;
    Boxes boxes;
    uint8_t *firsts;
    uint8_t moved[LARGEST_GROUP];
    Nearby *nearby;
} Screening;

static inline ALWAYS_INLINE bool screen_label(void *context, Meeting meeting, NearLabel near) {
    Screening *screening = context;
    const LayoutLabel *label = near_label(meeting, near);
    Nearby *nearby = screening->nearby;
    nearby->complete &= nearby->count < MOST_NEARBY;
    if (nearby->complete)
        nearby->labels[nearby->count++] = near;
    if (yields(label, screening->tolerance) || candidate_is_spot(label->candidate))
        return true;
    unsigned most = can_move(meeting, label) ? screening->tolerance.most_moved : 0;
    uint32_t counted = 0;
    bool any_open = false;
    for (int level = near_last(meeting, near), first = near_first(meeting, near); level >= first;
         level--) {
        FixedBox box = near_box(meeting, near, level);
        const Boxes *boxes = &screening->boxes;
        bool any_here = false;
        for (unsigned i = 0; i < boxes->count; i++) {
            if (screening->firsts[i] > level)
                continue;
            if (!(counted >> i & 1) && boxes_overlap(boxes->boxes[i], box)) {
                counted |= 1U << i;
                if (screening->moved[i]++ >= most)
                    screening->firsts[i] = (uint8_t)(level + 1);
            }
            any_here |= screening->firsts[i] <= level;
        }
        any_open |= any_here || level < meeting.last;
        if (!any_here)
            break;
    }
    if (!meeting.is_all_or_none)
        return any_open;
    for (unsigned i = 0; i < screening->boxes.count; i++)
        if (screening->firsts[i] <= meeting.first)
            return true;
    return false;
}

static inline ALWAYS_INLINE void screen_in(LayoutKind kind, const Layout *layout,
                                           const LayoutLabel *wanted, Tolerance tolerance,
                                           const Candidate *candidates, unsigned count,
                                           uint8_t *firsts, Nearby *nearby) {
    Meeting meeting = meeting_of(kind, layout, wanted, nearby->site.at);
    meeting.is_all_or_none = kind == OVER_LEVELS && layout->is_recording;
    const FixedPage *page = &layout->levels[meeting.first].page;
    Screening screening;
    screening.tolerance = tolerance;
    screening.firsts = firsts;
    screening.nearby = nearby;
    find_boxes(meeting, &nearby->site, candidates, count, &screening.boxes);
    for (unsigned i = 0; i < count; i++) {
        firsts[i] = (uint8_t)(meeting.first + !box_in_frame(page, screening.boxes.boxes[i]));
        screening.moved[i] = 0;
    }
    nearby->count = 0;
    nearby->complete = true;
    search_near(meeting, screening.boxes.reach, screen_label, &screening);
}

void screen_candidates(const Layout *layout, const LayoutLabel *wanted, Tolerance tolerance,
                       const Candidate *candidates, unsigned count, uint8_t *firsts,
                       Nearby *nearby) {
    WITH_CONSTANT_KIND(screen_in, layout, wanted, tolerance, candidates, count, firsts, nearby);
}

typedef struct {
    Tolerance tolerance;
    Fixed radius;
} MarkerSearch;

static inline ALWAYS_INLINE bool allows_marker(void *context, Meeting meeting, NearLabel near) {
    const MarkerSearch *marker = context;
    const LayoutLabel *label = near_label(meeting, near);
    FixedPoint shift = near_shift(meeting, near, near_last(meeting, near));
    const FixedPage *page = &meeting.layout->levels[meeting.last].page;
    const Footprint *theirs = near_footprint(meeting, near);
    FixedPoint centre = {meeting.at.x - shift.x, meeting.at.y - shift.y};
    Conflict conflict = marker_conflict(page, theirs, centre, marker->radius);
    if (!conflict && markers_fuse(page, theirs, meeting.wanted->point, centre, marker->radius))
        conflict = FIRST_IN_DOUBT | SECOND_IN_DOUBT;
    return !layout_forbids(meeting.layout, conflict, label, meeting.wanted) ||
           yields(label, marker->tolerance);
}

static inline ALWAYS_INLINE bool marker_is_blocked_in(LayoutKind kind, const Layout *layout,
                                                      const LayoutLabel *deepest,
                                                      Tolerance tolerance) {
    const FixedPage *page = &layout->levels[deepest->last].page;
    Meeting meeting = meeting_of(kind, layout, deepest, page_anchor(page, deepest->point));
    MarkerSearch marker = {tolerance, radius_in_thousandths(page, deepest->point)
                                          << page->halvings};
    return !search_near(meeting, box_around(meeting.at, marker.radius + 1), allows_marker, &marker);
}

bool marker_is_blocked(const Layout *layout, uint32_t point, int level, Tolerance tolerance) {
    LayoutLabel deepest = label_over(layout, point, TMAP_NE, (LevelSpan){level, level});
    return layout->places ? marker_is_blocked_in(OVER_LEVELS, layout, &deepest, tolerance)
                          : marker_is_blocked_in(ONE_VIEW, layout, &deepest, tolerance);
}

typedef struct {
    Fixed radius;
    uint32_t found;
} CoverSearch;

static bool leaves_marker_bare(void *context, Meeting meeting, NearLabel near) {
    CoverSearch *search = context;
    FixedPoint centre = {meeting.at.x - near_shift(meeting, near, 0).x, meeting.at.y};
    if (marker_conflict(layout_page(meeting.layout), near_footprint(meeting, near), centre,
                        search->radius) == COLLISION &&
        near_label(meeting, near)->tied_rank < meeting.wanted->tied_rank)
        search->found = near_label(meeting, near)->point;
    return search->found == NO_POINT;
}

uint32_t find_greater_cover(const Layout *layout, uint32_t point) {
    if (is_shape(layout->problem, point))
        return NO_POINT;
    const FixedPage *page = layout_page(layout);
    LayoutLabel wanted = label_in_view(layout, point, TMAP_NE);
    Meeting meeting = meeting_of(ONE_VIEW, layout, &wanted, page_anchor(page, point));
    CoverSearch search = {radius_in_thousandths(page, point) << page->halvings, NO_POINT};
    search_near(meeting, box_around(meeting.at, search.radius + 1), leaves_marker_bare, &search);
    return search.found;
}

typedef struct {
    Site site;
    Candidate candidates[LARGEST_GROUP];
    Boxes boxes;
    uint32_t top;
    unsigned footprint_count; /* they are made when first needed */
    Footprint footprints[LARGEST_GROUP];
    FixedBox bounds[LARGEST_GROUP];
    unsigned waiting_count; /* labels that outrank the top so far, but overlap no box */
    NearLabel waiting[MOST_NEARBY];
} TopSearch;

static inline bool outranks_top(const TopSearch *search, Meeting meeting, NearLabel near) {
    return search->top == NO_POINT ||
           ranks_before(meeting.layout->ranking, near_label(meeting, near)->point, search->top);
}

static inline ALWAYS_INLINE bool meets_any_footprint(TopSearch *search, Meeting meeting,
                                                     NearLabel near) {
    const FixedPage *page = &meeting.layout->levels[meeting.first].page;
    for (unsigned i = 0; i < search->boxes.count; i++) {
        if (i == search->footprint_count) {
            search->footprints[i] =
                site_footprint(page, &search->site, candidate_position(search->candidates[i]));
            search->bounds[search->footprint_count++] =
                footprint_bounds(page, &search->footprints[i]);
        }
        for (int level = near_first(meeting, near); level <= near_last(meeting, near); level++)
            if (layout_forbids(
                    meeting.layout,
                    near_conflict(meeting, &search->footprints[i], search->bounds[i], near, level),
                    meeting.wanted, near_label(meeting, near)))
                return true;
    }
    return false;
}

/* Overlapping boxes settle most labels, and the rest wait, since a later one may outrank them. */
static inline ALWAYS_INLINE bool rank_label(void *context, Meeting meeting, NearLabel near) {
    TopSearch *search = context;
    if (!outranks_top(search, meeting, near))
        return true;
    FixedBox box = near_box(meeting, near, near_first(meeting, near));
    bool blocks = false, fills_box = !candidate_is_spot(near_label(meeting, near)->candidate);
    for (unsigned i = 0; fills_box && !blocks && i < search->boxes.count; i++)
        blocks = boxes_overlap(search->boxes.boxes[i], box);
    if (!blocks && meeting.kind != PLAIN_BOXES) {
        if (search->waiting_count < MOST_NEARBY)
            search->waiting[search->waiting_count++] = near;
        else
            blocks = meets_any_footprint(search, meeting, near);
    }
    if (blocks)
        search->top = near_label(meeting, near)->point;
    return true;
}

static inline ALWAYS_INLINE uint32_t find_top_in(LayoutKind kind, const Layout *layout,
                                                 const LayoutLabel *wanted,
                                                 const Candidate *candidates, unsigned count,
                                                 uint32_t top, bool *fits_frame) {
    TopSearch search;
    search.site = label_site(layout, wanted, wanted->first);
    Meeting meeting = meeting_of(kind, layout, wanted, search.site.at);
    search.top = top;
    search.footprint_count = search.waiting_count = 0;
    const LayoutLevel *level = &layout->levels[wanted->first];
    find_boxes(meeting, &search.site, candidates, count, &search.boxes);
    search.boxes.count = 0;
    LayoutLabel label = *wanted;
    for (unsigned i = 0; i < count; i++) {
        if (!box_in_frame(&level->page, search.boxes.boxes[i]))
            continue;
        *fits_frame = true;
        label.candidate = candidates[i];
        if (obstacles_are_present(&level->obstacles) &&
            first_allowed_level(layout, &label) > label.first)
            continue;
        search.candidates[search.boxes.count] = candidates[i];
        search.boxes.boxes[search.boxes.count++] = search.boxes.boxes[i];
    }
    search_near(meeting, search.boxes.reach, rank_label, &search);
    for (const NearLabel *near = search.waiting; near < search.waiting + search.waiting_count;
         near++)
        if (outranks_top(&search, meeting, *near) && meets_any_footprint(&search, meeting, *near))
            search.top = near_label(meeting, *near)->point;
    return search.top;
}

static uint32_t find_top_over_spots(const Layout *layout, LayoutLabel wanted,
                                    const Candidate *candidates, unsigned count, uint32_t top) {
    for (const Candidate *spot = candidates; spot < candidates + count; spot++) {
        Blockers blockers;
        wanted.candidate = *spot;
        find_blockers(layout, &wanted, (Tolerance){0, MOST_MOVED}, NULL, &blockers);
        for (unsigned i = 0; i < blockers.lesser_count + blockers.moved_count; i++) {
            uint32_t id = i < blockers.moved_count ? blockers.moved[i]
                                                   : blockers.lesser[i - blockers.moved_count];
            if (top == NO_POINT || ranks_before(layout->ranking, layout->labels[id].point, top))
                top = layout->labels[id].point;
        }
    }
    return top;
}

uint32_t find_top_blocker(const Layout *layout, const LayoutLabel *wanted,
                          const Candidate *candidates, unsigned count, uint32_t top,
                          bool *fits_frame) {
    if (is_shape(layout->problem, wanted->point))
        return find_top_over_spots(layout, *wanted, candidates, count, top);
    return WITH_CONSTANT_KIND(find_top_in, layout, wanted, candidates, count, top, fits_frame);
}

static bool leaves_clear(void *context, Meeting meeting, NearLabel near) {
    const BlockerSearch *search = context;
    return meeting.wanted->flags & near_label(meeting, near)->flags & LABEL_STACKED ||
           !(near_conflict(meeting, &search->footprint, search->bounds, near, 0) & FIRST_IN_DOUBT);
}

bool label_is_doubtful(const Layout *layout, const LayoutLabel *label) {
    BlockerSearch search;
    Meeting meeting = find_footprint(ONE_VIEW, layout, label, NULL, &search);
    return !search_near(meeting, search.bounds, leaves_clear, &search) ||
           obstacles_rival(&layout->levels[0].obstacles, layout_page(layout), &search.footprint,
                           label->flags & LABEL_STACKED ? COME_NEAR : KEEP_CLEAR);
}

typedef struct {
    Tolerance tolerance;
    int first;
    uint32_t twin;
} TwinSearch;

static bool note_twin(void *context, Meeting meeting, NearLabel near) {
    TwinSearch *search = context;
    const Layout *layout = meeting.layout;
    const Problem *problem = layout->problem;
    const LayoutLabel *other = near_label(meeting, near);
    uint32_t point = meeting.wanted->point;
    if (problem->names[other->point] != problem->names[point] || yields(other, search->tolerance))
        return true;
    for (int level = near_last(meeting, near); level >= other->first && level >= search->first;
         level--) {
        if (page_finds_near(&layout->levels[level].page, point, other->point,
                            problem->repeat_distance)) {
            search->first = level + 1;
            search->twin = other->point;
        }
    }
    return search->first <= meeting.wanted->last;
}

int first_without_twin(const Layout *layout, const LayoutLabel *wanted, Tolerance tolerance,
                       uint32_t *twin) {
    const Problem *problem = layout->problem;
    if (!problem->names || problem->names[wanted->point] == UNIQUE_NAME)
        return wanted->first;
    const FixedPage *page = &layout->levels[wanted->first].page;
    Meeting meeting = meeting_of(kind_of(layout), layout, wanted, page_anchor(page, wanted->point));
    TwinSearch search = {tolerance, wanted->first, *twin};
    Fixed reach = (Fixed)((problem->repeat_distance + 1) * page->fixed_per_unit);
    search_near(meeting, box_around(meeting.at, reach), note_twin, &search);
    *twin = search.twin;
    return search.first;
}
