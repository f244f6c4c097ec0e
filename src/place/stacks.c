/* Names that crowd on one side of their points form a column or a row: in the points' order, and as
 * near to them as can be, by pooling adjacent violators. Names whose points are too scattered for
 * that are left to the search. */
#include "place/rounds.h"
#include "place/rules.h"

/* In ems: how far a stack stands off its outermost marker, at least and at most, and when the frame
 * leaves no room. */
#define LEAST_STANDOFF 0.9
#define MOST_STANDOFF 2.5
#define TIGHT_STANDOFF 0.3

/* In ems: its points lie within the first distance outwards. Those within the second are in line.
 */
#define MOST_SCATTER 2.5
#define IN_LINE 0.25

/* Lengths are in page units, along the stack and outwards from the points. */
typedef struct {
    LayoutLabel label;
    Footprint footprint;
    double along, out, radius, length, depth;
    double middle;  /* of its box, along the stack */
    unsigned stack; /* the first member of that */
} Member;

typedef struct {
    Layout *layout;
    bool is_column;
    double outwards;                  /* 1 or -1 */
    double em, gap, start, end, edge; /* the last three are of the frame */
    unsigned count;
    Member members[FEW_NAMES]; /* in their order along the stacks */
} Stacking;

static Candidate straight_out(LabelSide side) {
    return (Candidate[]){
        [SIDE_RIGHT] = TMAP_E, [SIDE_LEFT] = TMAP_W, [SIDE_ABOVE] = TMAP_N, [SIDE_BELOW] = TMAP_S}
        [side];
}

static void set_candidate(const Stacking *stacking, Member *member, Candidate candidate) {
    member->label.candidate = candidate;
    member->footprint = label_footprint(stacking->layout, &member->label, 0);
}

static Member member_of(const Stacking *stacking, uint32_t point) {
    Layout *layout = stacking->layout;
    const FixedPage *page = layout_page(layout);
    Member member = {.label = label_in_view(layout, point, straight_out(layout->problem->side))};
    layout_measure(layout, &member.label);
    set_candidate(stacking, &member, member.label.candidate);
    BoxSize size = page_form_size(page, point, FORM_WHOLE);
    Point at = page_point(page, point);
    bool is_column = stacking->is_column;
    member.along = is_column ? at.y : at.x;
    member.out = stacking->outwards * (is_column ? at.x : at.y);
    member.radius = page_units(page, member.footprint.radius);
    member.length = (double)(is_column ? size.height : size.width) / MILLI + stacking->gap;
    member.depth = (double)(is_column ? size.width : size.height) / MILLI;
    return member;
}

static int compare_members(const void *first, const void *second) {
    const Member *a = first, *b = second;
    if (a->along != b->along)
        return a->along < b->along ? -1 : 1;
    return standing_of(a->label.tied_rank, a->label.point) <
                   standing_of(b->label.tied_rank, b->label.point)
               ? -1
               : 1;
}

static void list_members(Stacking *stacking) {
    const Layout *layout = stacking->layout;
    for (uint32_t rank = 0; rank < layout->ranking->count && stacking->count < FEW_NAMES; rank++) {
        uint32_t point = layout->ranking->order[rank];
        if (page_competes_as_point(layout_page(layout), point) && !layout->label_of[point])
            stacking->members[stacking->count++] = member_of(stacking, point);
    }
    qsort(stacking->members, stacking->count, sizeof(Member), compare_members);
    for (unsigned i = 0; i < stacking->count; i++)
        stacking->members[i].stack = i;
}

/* Leaves out the least important until the rest fit in the frame. Returns how many there are. */
static unsigned list_stack(Stacking *stacking, unsigned stack, Member **list) {
    unsigned count = 0;
    double length = 0;
    for (Member *member = stacking->members + stack; member < stacking->members + stacking->count;
         member++) {
        if (member->stack == stack) {
            set_candidate(stacking, member, straight_out(stacking->layout->problem->side));
            list[count++] = member;
            length += member->length;
        }
    }
    for (; count && length > stacking->end - stacking->start; count--) {
        unsigned least = 0;
        for (unsigned i = 1; i < count; i++)
            least = list[i]->label.tied_rank >= list[least]->label.tied_rank ? i : least;
        length -= list[least]->length;
        memmove(list + least, list + least + 1, (count - least - 1) * sizeof *list);
    }
    return count;
}

/* Names that touch, from `first` on. `sum` is of where each would have the block start. */
typedef struct {
    unsigned first, count;
    double sum, length;
} Block;

static double block_start(const Stacking *stacking, Block block) {
    return clamp(block.sum / block.count, stacking->start, stacking->end - block.length);
}

/* Sets the middles, and returns the furthest that one is from its point. */
static double spread(const Stacking *stacking, Member **list, unsigned count) {
    Block blocks[FEW_NAMES];
    unsigned used = 0;
    for (unsigned i = 0; i < count; i++) {
        Block block = {i, 1, list[i]->along - list[i]->length / 2, list[i]->length};
        for (; used && block_start(stacking, blocks[used - 1]) + blocks[used - 1].length >
                           block_start(stacking, block);
             used--) {
            Block before = blocks[used - 1];
            block = (Block){before.first, before.count + block.count,
                            before.sum + block.sum - block.count * before.length,
                            before.length + block.length};
        }
        blocks[used++] = block;
    }
    double furthest = 0;
    for (const Block *block = blocks; block < blocks + used; block++) {
        double at = block_start(stacking, *block);
        for (Member **member = list + block->first; member < list + block->first + block->count;
             member++) {
            (*member)->middle = at + (*member)->length / 2;
            at += (*member)->length;
            furthest = greater(furthest, fabs((*member)->middle - (*member)->along));
        }
    }
    return furthest;
}

/* Pins its members, unless they are too scattered, or have room where they are. */
static void arrange(Stacking *stacking, unsigned stack) {
    Member *list[FEW_NAMES];
    unsigned count = list_stack(stacking, stack, list);
    double em = stacking->em, outermost = -INFINITY, innermost = INFINITY, deepest = 0;
    for (unsigned i = 0; i < count; i++) {
        outermost = greater(outermost, list[i]->out + list[i]->radius);
        innermost = lesser(innermost, list[i]->out + list[i]->radius);
        deepest = greater(deepest, list[i]->depth);
    }
    double furthest = spread(stacking, list, count);
    if (furthest < stacking->gap || outermost - innermost > MOST_SCATTER * em)
        return;
    double standoff = clamp(lesser(greater(furthest / 2, LEAST_STANDOFF * em),
                                   stacking->edge - outermost - deepest - stacking->gap),
                            TIGHT_STANDOFF * em, MOST_STANDOFF * em),
           share = stacking->outwards < 0;
    for (unsigned i = 0; i < count; i++) {
        Pin *pin = &stacking->layout->stacked[list[i] - stacking->members];
        double out = stacking->outwards * (outermost + standoff - list[i]->out),
               along = list[i]->middle - list[i]->along;
        *pin = stacking->is_column ? (Pin){{out, along}, {share, 0.5}}
                                   : (Pin){{along, out}, {0.5, share}};
        list[i]->label.pin = pin;
        set_candidate(stacking, list[i], POSITION_PINNED);
    }
}

static bool belong_together(const Stacking *stacking, const Member *a, const Member *b) {
    const FixedPage *page = layout_page(stacking->layout);
    return (stacking->is_column && fabs(a->out - b->out) < IN_LINE * stacking->em) ||
           (boxes_overlap(footprint_bounds(page, &a->footprint),
                          footprint_bounds(page, &b->footprint)) &&
            footprints_conflict(page, &a->footprint, &b->footprint));
}

/* Joins the first two stacks that meet. Returns whether any did. */
static bool join_stacks(Stacking *stacking, unsigned *from) {
    Member *members = stacking->members;
    for (unsigned turn = 0; turn < stacking->count; turn++, *from = (*from + 1) % stacking->count) {
        for (unsigned i = 0; i < stacking->count; i++) {
            unsigned ours = members[*from].stack, theirs = members[i].stack,
                     first = ours < theirs ? ours : theirs;
            if (ours == theirs || !belong_together(stacking, &members[*from], &members[i]))
                continue;
            for (Member *member = members; member < members + stacking->count; member++)
                member->stack =
                    member->stack == ours || member->stack == theirs ? first : member->stack;
            arrange(stacking, first);
            return true;
        }
    }
    return false;
}

/* One that an obstacle or another's leader is in the way of is left to the search. */
static void hold_members(Stacking *stacking) {
    Layout *layout = stacking->layout;
    for (Member *member = stacking->members; member < stacking->members + stacking->count;
         member++) {
        member->label.flags = LABEL_STACKED;
        if (member->label.candidate != POSITION_PINNED || !layout_is_free(layout, &member->label) ||
            (layout->problem->limits_leaders &&
             !footprint_is_offered(layout_page(layout), &member->footprint, POSITION_PINNED)))
            continue;
        member->label.flags |= LABEL_HELD;
        layout_add(layout, &member->label);
    }
}

void stack_labels(Layout *layout) {
    const Problem *problem = layout->problem;
    const FixedPage *page = layout_page(layout);
    if (!problem->side || problem->side == SIDE_CENTER || !problem->leaders || page->period)
        return;
    bool is_column = problem->side == SIDE_RIGHT || problem->side == SIDE_LEFT,
         grows = problem->side == SIDE_RIGHT || problem->side == SIDE_BELOW;
    FixedBox frame = is_column ? page->frame
                               : (FixedBox){page->frame.top, page->frame.left, page->frame.bottom,
                                            page->frame.right};
    /* The gap is a little more than rounding could take. */
    Stacking stacking = {.layout = layout,
                         .is_column = is_column,
                         .outwards = grows ? 1 : -1,
                         .em = (double)problem->em / MILLI,
                         .gap = (problem->spacing + 8.0) / MILLI,
                         .start = page_units(page, frame.top),
                         .end = page_units(page, frame.bottom),
                         .edge =
                             grows ? page_units(page, frame.right) : -page_units(page, frame.left)};
    list_members(&stacking);
    for (unsigned from = 0; join_stacks(&stacking, &from) && !is_interrupted(problem);)
        continue;
    hold_members(&stacking);
}
