#include "place/top_blocker.h"

#include "place/refine/blockers.h"

typedef struct {
    const Layout *layout;
    TopBlocker top;
} TopSearch;

static bool outranks_top(const TopSearch *search, uint32_t point) {
    return search->top.point == NO_POINT ||
           ranks_before(search->layout->page.ranking, point, search->top.point);
}

static bool note_label(void *context, const Occupant *label) {
    TopSearch *search = context;
    if (outranks_top(search, label->point))
        search->top.point = label->point;
    return true;
}

/* The positions of one form that only labels can close. Footprints are made when first needed. */
typedef struct {
    unsigned count, footprint_count;
    unsigned positions[POSITION_INSIDE];
    FixedBox boxes[POSITION_INSIDE];
    Footprint footprints[POSITION_INSIDE];
} Places;

/* Returns whether any lies in the frame, even on an obstacle. */
static bool list_places(const Layout *layout, const Feature *feature, Form form, Places *places) {
    bool fits_frame = false;
    places->count = places->footprint_count = 0;
    for (unsigned position = 0; (position = layout_next_position(layout, feature, position));) {
        FixedBox box = feature_box(&layout->page, feature, position);
        if (!box_in_frame(&layout->page, box))
            continue;
        fits_frame = true;
        if (obstacles_are_present(&layout->obstacles) &&
            !layout_allows(layout, feature->point, candidate_of(position, form)))
            continue;
        places->positions[places->count] = position;
        places->boxes[places->count++] = box;
    }
    return fits_frame;
}

static bool blocks_any(const Layout *layout, const Feature *feature, Places *places,
                       const Occupant *label) {
    const FixedPage *page = &layout->page;
    const Footprint *theirs = layout_footprint(layout, label);
    for (unsigned i = 0; i < places->count; i++)
        if (boxes_overlap(places->boxes[i], theirs->box))
            return true;
    for (unsigned i = 0; i < places->count; i++) {
        Footprint *ours = &places->footprints[i];
        if (i == places->footprint_count) {
            *ours = feature_footprint(page, feature, places->positions[i]);
            places->footprint_count++;
        }
        if (boxes_overlap(footprint_bounds(page, ours), label->box) &&
            layout_forbids(layout, footprints_conflict(page, ours, theirs), feature->point,
                           label->point))
            return true;
    }
    return false;
}

static const Occupant *take_most_important(const Ranking *ranking, Nearby *nearby) {
    unsigned best = 0;
    for (unsigned i = 1; i < nearby->count; i++)
        if (ranks_before(ranking, nearby->labels[i]->point, nearby->labels[best]->point))
            best = i;
    const Occupant *label = nearby->labels[best];
    nearby->labels[best] = nearby->labels[--nearby->count];
    return label;
}

/* The nearby labels are tried by rank, and in a crowd the first is usually in the way. */
static void search_form(TopSearch *search, uint32_t point, Form form) {
    const Layout *layout = search->layout;
    Feature feature = feature_of(&layout->page, point, form);
    Places places;
    search->top.fits_frame |= list_places(layout, &feature, form, &places);
    Nearby nearby;
    find_nearby(layout, point, form, &nearby);
    for (unsigned i = 0; !nearby.complete && i < places.count; i++)
        layout_search(layout, point, candidate_of(places.positions[i], form), note_label, search);
    while (nearby.complete && nearby.count) {
        const Occupant *label = take_most_important(layout->page.ranking, &nearby);
        if (!outranks_top(search, label->point))
            return;
        if (blocks_any(layout, &feature, &places, label))
            search->top.point = label->point;
    }
}

TopBlocker find_top_blocker(const Layout *layout, uint32_t point) {
    TopSearch search = {layout, {NO_POINT, false}};
    search_form(&search, point, FORM_WHOLE);
    if (layout_offers_form(layout, point, FORM_WRAPPED))
        search_form(&search, point, FORM_WRAPPED);
    return search.top;
}
