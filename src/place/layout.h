/* The labels placed so far, each with the range of levels at which it is shown. One view is a
 * layout of one level. Every round of the engine works on this.
 *
 * A label is indexed once, at the first level of its range. That finds it at every deeper one too:
 * zooming in parts the points, so labels whose bounds are apart at one level stay apart. A shape
 * has other spots at each level, and so a label for each. */
#ifndef TMAP_PLACE_LAYOUT_H
#define TMAP_PLACE_LAYOUT_H

#include "place/geometry/coverage.h"
#include "place/geometry/obstacles.h"
#include "place/trellis/trellis.h"

enum { NO_LABEL = 0, MOST_LEVELS = 32, NOT_DUE = UINT8_MAX, JOURNAL_SIZE = 1024 };

/* Levels count from the layout's first. It is empty if `first` is above `last`. */
typedef struct {
    int first, last;
} LevelSpan;

enum {
    LABEL_HELD = 1,    /* it keeps its candidate */
    LABEL_BY_HAND = 2, /* it may be doubtful itself */
    LABEL_MOVING = 4,  /* it is part of the chain of moves being tried */
    LABEL_STACKED = 8, /* in a column or row, whose order leaves no doubt among its labels */
};

/* A label that is placed, or is wanted. */
typedef struct {
    uint32_t point, tied_rank;
    Candidate candidate;
    uint8_t first, last, flags;
    const Pin *pin; /* for POSITION_PINNED */

    /* Set by layout_add. */
    uint32_t deeper; /* the point's next label, or NO_LABEL */
    uint32_t entry;  /* in its first level's index */
} LayoutLabel;

typedef struct {
    FixedPage page;
    Obstacles obstacles;
    Occupancy index; /* of the labels that start here */
    Fixed overhang;  /* none of those has reached further than this beyond a wrapping frame */
} LayoutLevel;

typedef struct ConflictGraph ConflictGraph;

typedef struct {
    const Problem *problem;
    const Ranking *ranking; /* the problem's, or in one view that of the points in the frame */
    bool boxes_only; /* every label is a box with a corner on its point, as the trellis assumes */
    uint32_t forced_count;    /* in that ranking, as are the next two */
    uint32_t leader_ranks;    /* only the tied ranks below this may take a leader */
    uint32_t doubt_ranks;     /* likewise for `may_doubt` */
    bool opens_shared_places; /* of markers that touch, all but the first take leaders */
    bool is_rescuing;         /* only names that are due enter, and no label moves but for them */
    HeldLabel *held;          /* during a run */
    uint32_t held_count;

    /* By label, from 1. */
    LayoutLabel *labels;
    Footprint *footprints; /* at its first level; NULL if boxes_only */
    Point *places;         /* of their points, for the levels beyond the first; NULL in one view */
    uint32_t placed, used, first_free;
    uint32_t extras; /* of those placed: see Problem's extra_count */

    /* By point. */
    uint32_t *label_of;  /* the one at its shallowest levels, or NO_LABEL */
    bool *may_doubt;     /* it found no clear place, so it may share a doubt with another */
    bool *may_cover;     /* it found no place off the markers that have no name */
    uint8_t *due_levels; /* if it holds loosely: where a run without holding first shows it */
    uint8_t *excluded;   /* an Outcome or 0; in one view with a limit or a repeat distance */
    uint8_t *measured; /* FIT_SNUG: these two become the pages' once boxes have their texts' size */
    BoxSize *form_sizes;

    Coverage coverage; /* of the last level, for the greedy pass; unused if boxes_only */

    /* Only in one view. */
    Trellis trellis;
    ConflictGraph *graph; /* with leaders */
    Candidate *saved;     /* by point: the best layout so far, while a round tries to better it */
    uint32_t saved_count, saved_total;
    Pin *stacked;    /* with a side: room for the pins of FEW_NAMES */
    uint32_t *queue; /* room for every point, for one round at a time */

    bool is_recording; /* a chain of moves is being tried, each over a whole range */
    unsigned change_count;
    struct {
        uint32_t added; /* or else NO_LABEL, and this is removed: */
        LayoutLabel removed;
    } journal[JOURNAL_SIZE];

    int level_count;
    LayoutLevel levels[];
} Layout;

/* Takes all the memory that placing will need, but for obstacles. NULL if it is short. */
Layout *layout_new(const Problem *problem, int level_count, uint32_t most_labels);
void layout_free(Layout *layout);

/* Gives an empty layout its frames and obstacles, a viewport for each level. `ranking` must last
 * until the next start. False if memory is short. */
bool layout_start(Layout *layout, const Viewport *viewports, const Ranking *ranking,
                  uint32_t forced_count);

static inline const FixedPage *layout_page(const Layout *layout) {
    return &layout->levels[0].page;
}

/* The point's label at its shallowest levels. All is 0 if it has none. */
static inline const LayoutLabel *layout_label(const Layout *layout, uint32_t point) {
    return &layout->labels[layout->label_of[point]];
}

static inline Candidate layout_candidate(const Layout *layout, uint32_t point) {
    return layout_label(layout, point)->candidate;
}

static inline bool layout_holds(const Layout *layout, uint32_t point) {
    return layout_label(layout, point)->flags & LABEL_HELD;
}

/* The point's label whose range has this level, or NO_LABEL. */
uint32_t layout_label_at(const Layout *layout, uint32_t point, int level);

/* Whether it is shown later than a run without holding would show it, or not at all. */
static inline bool layout_delays(const Layout *layout, uint32_t point) {
    return layout->due_levels[point] != NOT_DUE &&
           (!layout->label_of[point] ||
            layout_label(layout, point)->first > layout->due_levels[point]);
}

/* The levels at which the point is in the frame and not held back. */
static inline LevelSpan layout_span(const Layout *layout, uint32_t point) {
    LevelSpan span = {0, layout->level_count - 1};
    while (span.first <= span.last && !page_shows(&layout->levels[span.first].page, point))
        span.first++;
    while (span.first < span.last && !page_shows(&layout->levels[span.last].page, point))
        span.last--;
    return span;
}

static inline LayoutLabel label_over(const Layout *layout, uint32_t point, Candidate candidate,
                                     LevelSpan span) {
    return (LayoutLabel){.point = point,
                         .tied_rank = layout->ranking->tied_rank[point],
                         .candidate = candidate,
                         .first = (uint8_t)span.first,
                         .last = (uint8_t)span.last};
}

/* In a layout of one view. */
static inline LayoutLabel label_in_view(const Layout *layout, uint32_t point, Candidate candidate) {
    return label_over(layout, point, candidate, (LevelSpan){0, 0});
}

static inline uint32_t layout_total(const Layout *layout) {
    return layout->placed - layout->extras;
}

/* What the label is fixed to, in the problem's coordinates. */
static inline Point label_place(const Layout *layout, const LayoutLabel *label) {
    if (!candidate_is_spot(label->candidate))
        return (Point){layout->problem->x[label->point], layout->problem->y[label->point]};
    const FixedPage *page = &layout->levels[label->first].page;
    Point at = page_spot(page, label->point, label->candidate)->at;
    return (Point){(at.x - page->zoom.dx) / page->zoom.scale,
                   (at.y - page->zoom.dy) / page->zoom.scale};
}

/* As the label is at this level. */
static inline Site label_site(const Layout *layout, const LayoutLabel *label, int level) {
    Site site =
        site_of(&layout->levels[level].page, label->point, candidate_form(label->candidate));
    site.pin = label->pin;
    return site;
}

static inline Footprint label_footprint(const Layout *layout, const LayoutLabel *label, int level) {
    Site site = label_site(layout, label, level);
    return site_footprint(&layout->levels[level].page, &site, candidate_position(label->candidate));
}

/* At its first level. */
static inline FixedBox label_box(const Layout *layout, const LayoutLabel *label) {
    const FixedPage *page = &layout->levels[label->first].page;
    if (layout->boxes_only)
        return corner_box_at(page_anchor(page, label->point), page_box_size(page, label->point),
                             label->candidate - 1U);
    Site site = label_site(layout, label, label->first);
    return site_box(page, &site, candidate_position(label->candidate));
}

/* Its range must not overlap another of its point's, and its form must be measured. */
uint32_t layout_add(Layout *layout, const LayoutLabel *label);
void layout_remove(Layout *layout, uint32_t id);

/* Leaves the label only the part of its range that is within `span`, or removes it. */
void layout_trim(Layout *layout, uint32_t id, LevelSpan span);

/* Removes the point's first label, if it has one. */
static inline void layout_drop(Layout *layout, uint32_t point) {
    if (layout->label_of[point])
        layout_remove(layout, layout->label_of[point]);
}

void layout_clear(Layout *layout);

/* Also forgets the doubts and the texts' sizes. */
void layout_reset(Layout *layout);

/* From here on changes can be undone, up to JOURNAL_SIZE in all. A label that a rollback brings
 * back has its old number. Checkpoints nest, and layout_commit ends them all. */
unsigned layout_checkpoint(Layout *layout);
void layout_rollback(Layout *layout, unsigned checkpoint);
void layout_commit(Layout *layout);

/* With FIT_SNUG, from now on a box has the size of its text. The layout must be empty. */
void layout_use_text_sizes(Layout *layout);

/* Until a label's form is measured it has a lower bound for a size. Returns whether it had. */
bool layout_measure(Layout *layout, const LayoutLabel *label);
bool layout_is_measured(const Layout *layout, const LayoutLabel *label);

/* False once the label's form is known not to exist. */
bool layout_offers_form(const Layout *layout, const LayoutLabel *label);

#endif
