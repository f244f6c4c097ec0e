/* The fifth step: which points compete for a label and under what name, from which level, and
 * which others each level draws as dots. */
#ifndef TMAP_FIGURE_NAMES_SELECTION_H
#define TMAP_FIGURE_NAMES_SELECTION_H

#include "base/outcome.h"
#include "figure/names/dots.h"

typedef struct {
    const Features *features;
    Strings names;       /* the features', borrowed, less those that their groups bear elsewhere */
    Buffer group_starts; /* for those */
    bool *nameless;      /* by point: it has no name, or is not chosen */
    bool *centred;       /* by point: its group's name may lie on it; may be NULL */
    uint32_t *repeats;   /* Problem's `names`; NULL without --repeat-distance */
    Isolation isolation;
    bool *unselected; /* by point: it needs no box, being nameless, a shape, or thinned at every
                         level */
    Crowding crowding[DEEPEST_ZOOM + 1]; /* by zoom */
    Dots dots;
} Selection;

/* False if memory is short. Call selection_free either way. */
bool selection_make(Selection *selection, const Settings *settings, const Features *features,
                    const PageLayout *page);
void selection_free(Selection *selection);

static inline const char *selection_name(const Selection *selection, uint32_t point) {
    return strings_at(&selection->names, point);
}

static inline bool selection_has_name(const Selection *selection, uint32_t point) {
    const Points *input = &selection->features->layers->list->points;
    return *selection_name(selection, point) || feature_is_extra(selection->features, point) ||
           (point < input->count && !input->headers[COLUMN_LABEL] && point_has_name(input, point));
}

/* The engine takes an unchosen point, or a joined line, for one with no name. This tells them
 * apart. */
static inline Outcome selection_outcome(const Selection *selection, uint32_t point,
                                        Outcome outcome) {
    if (outcome != OUTCOME_EMPTY || !selection_has_name(selection, point))
        return outcome;
    return feature_is_joined(selection->features, point) ? OUTCOME_DUPLICATE : OUTCOME_UNCHOSEN;
}

#endif
