/* Putting earlier choices back: those of another frame or run, and those of the paper's pass once
 * boxes have the size of their text. One that is placed by hand carries to every deeper level,
 * until the next edit of its point. */
#include "place/rounds.h"

/* In that form if the name still has it, and otherwise whole. */
static void measure_held(Layout *layout, LayoutLabel *label) {
    LayoutLabel whole = *label;
    whole.candidate = (Candidate)candidate_position(label->candidate);
    layout_measure(layout, &whole);
    layout_measure(layout, label);
    if (!layout_offers_form(layout, label))
        *label = whole;
}

/* An edited position such as "N" or "leader" stands for several candidates. Returns the middle of
 * a side if that is free, or else the cheapest of them that is, or else the one asked for. */
static Candidate free_alike(const Layout *layout, const LayoutLabel *asked) {
    unsigned position = candidate_position(asked->candidate);
    bool side = position > LAST_CORNER && position <= LAST_SIDE;
    if (position != FIRST_LEADER && (!side || layout_is_free(layout, asked)))
        return asked->candidate;
    LayoutLabel label = *asked;
    Candidate best = asked->candidate;
    unsigned least = UINT32_MAX;
    for (unsigned other = side ? LAST_SIDE + 1 : FIRST_LEADER;
         other <= (side ? LAST_SLIDE : LAST_LEADER); other++) {
        label.candidate = candidate_of(other, candidate_form(asked->candidate));
        if (candidate_penalty(label.candidate) >= least ||
            (side && ADJACENT[other].reported != position) || !layout_is_free(layout, &label))
            continue;
        unsigned cost = label_cost(layout, &label, 0);
        best = cost < least ? label.candidate : best;
        least = cost < least ? cost : least;
    }
    return best;
}

static Refusal refusal_of(const Layout *layout, const LayoutLabel *label) {
    unsigned position = candidate_position(label->candidate);
    bool may_cover_marker = position == POSITION_INSIDE || position == POSITION_PINNED;
    if (!may_cover_marker && layout_is_free(layout, label))
        return REFUSAL_NONE;
    for (int level = label->first; level <= label->last; level++) {
        const FixedPage *page = &layout->levels[level].page;
        Footprint footprint = label_footprint(layout, label, level);
        if (!box_in_frame(page, footprint.box))
            return REFUSAL_FRAME;
        if (may_cover_marker && !footprint_suits_own_marker(page, label->point, &footprint))
            return REFUSAL_OWN_MARKER;
    }
    return first_allowed_level(layout, label) > label->first ? REFUSAL_OBSTACLE
           : layout_is_free(layout, label)                   ? REFUSAL_NONE
                                                             : REFUSAL_LABEL;
}

static bool is_offered(const Layout *layout, const LayoutLabel *label) {
    if (label->flags & LABEL_BY_HAND || candidate_is_spot(label->candidate) ||
        candidate_position(label->candidate) <= last_position(layout->problem))
        return true;
    Footprint footprint = label_footprint(layout, label, label->last);
    return footprint_is_offered(layout_page(layout), &footprint, label->candidate);
}

/* Makes the label that a held one would be up to `last`. False if it cannot stay. */
static bool find_label(Layout *layout, HeldLabel *held, int last, LayoutLabel *label) {
    *label = label_over(layout, held->choice.point, held->choice.candidate,
                        (LevelSpan){held->level, last});
    label->flags = LABEL_HELD | (held->choice.by_hand ? LABEL_BY_HAND : 0) |
                   (layout->problem->side ? LABEL_STACKED : 0);
    label->pin = &held->pin;
    measure_held(layout, label);
    if (held->choice.by_hand)
        label->candidate = free_alike(layout, label);
    if (!is_offered(layout, label))
        return false;
    held->refusal = refusal_of(layout, label);
    return !held->refusal;
}

static void hold_edit(Layout *layout, HeldLabel *held) {
    uint32_t point = held->choice.point, earlier = layout_label_at(layout, point, held->level);
    LayoutLabel label;
    if (!find_label(layout, held, layout_span(layout, point).last, &label))
        return;
    if (earlier)
        layout_trim(layout, earlier, (LevelSpan){0, held->level - 1});
    layout_add(layout, &label);
}

static bool is_plain(Candidate candidate) {
    return candidate_position(candidate) <= POSITION_INSIDE &&
           candidate_form(candidate) == FORM_WHOLE;
}

/* A label keeps its first listed candidate until an edit, except that a leader, a wrapped text or
 * a cut one ends where the plain label is listed. */
static void hold_listed(Layout *layout, HeldLabel *held) {
    uint32_t point = held->choice.point;
    int last = layout->label_of[point] ? layout_label(layout, point)->first - 1
                                       : layout_span(layout, point).last;
    if (last < held->level)
        return;
    HeldLabel *plain = is_plain(held->choice.candidate) ? NULL : held->deeper;
    while (plain && !is_plain(plain->choice.candidate))
        plain = plain->deeper;
    LayoutLabel label, later;
    if (plain && plain->level <= last && find_label(layout, plain, last, &later) &&
        find_label(layout, held, plain->level - 1, &label)) {
        layout_add(layout, &later);
        layout_add(layout, &label);
    } else if (find_label(layout, held, last, &label)) {
        layout_add(layout, &label);
    }
}

static void hold_spot(Layout *layout, HeldLabel *held) {
    LayoutLabel label;
    if (find_label(layout, held, held->level, &label))
        layout_add(layout, &label);
}

/* A name that was cut in another view may have room now. */
static void show_more_text(Layout *layout, uint32_t point) {
    LayoutLabel label = *layout_label(layout, point);
    unsigned position = candidate_position(label.candidate);
    for (Form form = FORM_WHOLE; form < FORM_CUT; form++) {
        label.candidate = candidate_of(position, form);
        measure_held(layout, &label);
        if (refusal_of(layout, &label))
            continue;
        layout_drop(layout, point);
        layout_add(layout, &label);
        return;
    }
}

void hold_labels(Layout *layout) {
    for (uint32_t i = 0; i < layout->held_count; i++) {
        HeldLabel *held = &layout->held[i];
        held->refusal = REFUSAL_NONE;
        if (held->level < layout->level_count &&
            page_competes(&layout->levels[held->level].page, held->choice.point))
            (candidate_is_spot(held->choice.candidate) ? hold_spot
             : held->choice.by_hand                    ? hold_edit
                                                       : hold_listed)(layout, held);
    }
    for (uint32_t i = 0; layout->level_count == 1 && i < layout->held_count; i++) {
        uint32_t point = layout->held[i].choice.point;
        if (!layout->held[i].level && candidate_form(layout_candidate(layout, point)) == FORM_CUT &&
            !is_shape(layout->problem, point))
            show_more_text(layout, point);
    }
}

void loosen_holds(Layout *layout) {
    layout->is_rescuing = true;
    for (LayoutLabel *label = layout->labels + 1; label <= layout->labels + layout->used; label++)
        if (!(label->flags & (LABEL_BY_HAND | LABEL_STACKED)))
            label->flags &= (uint8_t)~LABEL_HELD;
}

/* A name that lost the levels of its plain label would vanish on zooming in. */
static bool ends_too_soon(const Layout *layout, uint32_t point) {
    int next = layout_label(layout, point)->last + 1;
    return layout->label_of[point] && !is_shape(layout->problem, point) &&
           next <= layout_span(layout, point).last && !layout_label_at(layout, point, next);
}

void tighten_holds(Layout *layout) {
    layout->is_rescuing = false;
    for (const HeldLabel *held = layout->held; held < layout->held + layout->held_count; held++)
        if (ends_too_soon(layout, held->choice.point))
            layout_drop(layout, held->choice.point);
    for (const HeldLabel *held = layout->held; held < layout->held + layout->held_count; held++) {
        uint32_t id = layout_label_at(layout, held->choice.point, held->level);
        if (id && candidate_position(layout->labels[id].candidate) ==
                      candidate_position(held->choice.candidate))
            layout->labels[id].flags |= LABEL_HELD;
    }
}

void shrink_to_text(Layout *layout) {
    const Problem *problem = layout->problem;
    uint32_t count = 0;
    for (const uint32_t *next = layout->ranking->order; count < layout->placed; next++) {
        if (layout->label_of[*next]) {
            layout->queue[count++] = *next;
            layout->saved[*next] =
                layout_holds(layout, *next) ? TMAP_UNPLACED : layout_candidate(layout, *next);
        }
    }
    problem->measurer.expect(problem->measurer.context, layout->queue, count);

    layout_clear(layout);
    layout_use_text_sizes(layout);
    hold_labels(layout);
    stack_labels(layout);
    for (uint32_t i = 0; i < count; i++) {
        LayoutLabel label =
            label_in_view(layout, layout->queue[i], layout->saved[layout->queue[i]]);
        layout_measure(layout, &label);
        BoxSize size = page_form_size(layout_page(layout), label.point, FORM_WHOLE);
        if (!layout->label_of[label.point] && label.candidate &&
            size.width <= problem->uniform.width && size.height <= problem->uniform.height &&
            layout_is_free(layout, &label))
            layout_add(layout, &label);
    }
}

void follow_view(Layout *layout, const Layout *view) {
    const uint32_t *next = view->ranking->order;
    for (uint32_t seen = 0; seen < view->placed; next++) {
        const LayoutLabel *shown = layout_label(view, *next);
        seen += shown->candidate != TMAP_UNPLACED;
        if (!shown->candidate || shown->flags & LABEL_BY_HAND || layout->label_of[*next] ||
            (candidate_position(shown->candidate) == POSITION_PINNED &&
             !(shown->flags & LABEL_STACKED)) ||
            candidate_is_spot(shown->candidate))
            continue;
        LayoutLabel label = label_over(layout, *next, shown->candidate, layout_span(layout, *next));
        label.pin = shown->pin;
        label.flags = shown->flags & LABEL_STACKED ? shown->flags : 0;
        layout->may_doubt[*next] = label.tied_rank < layout->forced_count && view->may_doubt[*next];
        measure_held(layout, &label);
        if (!refusal_of(layout, &label))
            layout_add(layout, &label);
    }
}
