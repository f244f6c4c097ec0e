/* Names that the user asked for, and that a level lacks or shows badly. */
#include "base/listing.h"
#include "figure/results/results.h"
#include "place/rules.h"

enum { NAMES_LISTED = 12, MOST_LISTED = 20 };

/* For forced labels that are missing with these outcomes, a bit each. */
static const char *forced_advice(const Problem *problem, unsigned outcomes) {
    if (outcomes & 1U << OUTCOME_BLOCKED && problem->leaders == LEADERS_NONE)
        return "; try --leaders or a larger --size";
    return outcomes & (1U << OUTCOME_BLOCKED | 1U << OUTCOME_FRAME) ? "; try a larger --size" : "";
}

bool check_forced(const Figure *figure, const Placer *placer, int zoom, Error *error) {
    const char *source = NULL;
    const Problem *problem = &figure->problem.common;
    static const char *const reasons[OUTCOME_KINDS] = {[OUTCOME_BLOCKED] = "no room",
                                                       [OUTCOME_FRAME] = "too large for the frame",
                                                       [OUTCOME_OUTSIDE] = "outside the frame",
                                                       [OUTCOME_EMPTY] = "no name"};
    g_autoptr(GString) names = g_string_new(NULL);
    Listing missing = {names, NAMES_LISTED, 0};
    uint32_t first_line = 0, blocker;
    unsigned outcomes = 0;
    const uint32_t *order = problem->ranking->order;
    for (const uint32_t *point = order; point < order + problem->forced_count; point++) {
        Outcome outcome = placer_outcome(placer, *point, &blocker);
        if (!reasons[outcome] || (outcome == OUTCOME_OUTSIDE && figure->page.view.centred))
            continue;
        outcomes |= 1U << outcome;
        if (!missing.count) {
            uint32_t own = *point;
            const Points *points = &layer_of(&figure->layers, &own)->points;
            source = points->source;
            first_line = points->lines[own];
        }
        if (listing_next(&missing))
            g_string_append_printf(names, "\"%s\" (%s)",
                                   excerpt_of(selection_name(&figure->selection, *point)).text,
                                   reasons[outcome]);
    }
    return !missing.count || fail_input(error, source, first_line,
                                        "%zu forced label%s cannot be placed at zoom %d: %s%s",
                                        missing.count, plural(missing.count), zoom,
                                        listing_end(&missing), forced_advice(problem, outcomes));
}

void report_doubtful(const Figure *figure, const Placer *placer, const Choice *choices, int zoom,
                     Reporter *reporter) {
    const Problem *problem = &figure->problem.common;
    bool has_cloud =
        problem->dots_are_rivals && problem->clarity == CLARITY_STRICT && figure->features.unchosen;
    g_autoptr(GString) names = g_string_new(NULL);
    Listing in_cloud = {names, NAMES_LISTED, 0};
    for (const Choice *choice = choices; choice < choices + placer_count(placer); choice++) {
        bool forced = problem->ranking->tied_rank[choice->point] < problem->forced_count;
        if (!(forced || choice->by_hand || has_cloud) || !placer_is_doubtful(placer, choice->point))
            continue;
        if (forced || choice->by_hand)
            report_warning(
                reporter, "the %s label \"%s\" could be read as another point's at zoom %d",
                choice->by_hand ? "hand-placed" : "forced",
                excerpt_of(selection_name(&figure->selection, choice->point)).text, zoom);
        else if (listing_next(&in_cloud))
            append_point_name(names, &figure->selection, choice->point);
    }
    if (in_cloud.count)
        report_warning(reporter, "%zu name%s found room only among unnamed points at zoom %d: %s",
                       in_cloud.count, plural(in_cloud.count), zoom, listing_end(&in_cloud));
}

static void report_lost_in(const DataLayer *layer, const Figure *figure, const Placer *placer,
                           Reporter *reporter) {
    const Ranking *ranking = &layer->ranking;
    int top = layer->options->top;
    g_autoptr(GString) names = g_string_new(NULL);
    Listing lost = {names, MOST_LISTED, 0};
    uint32_t chosen = 0;
    for (uint32_t rank = 0; (top || layer->unchosen) && rank < ranking->count; rank++) {
        uint32_t point = layer->style.first + ranking->order[rank];
        if (figure->selection.nameless[point] || !figure->page.all.in_frame[point])
            continue;
        chosen++;
        Outcome outcome = placer_rough_outcome(placer, point);
        if (outcome != OUTCOME_PLACED &&
            (top || outcome == OUTCOME_BLOCKED || outcome == OUTCOME_FRAME) && listing_next(&lost))
            append_point_name(names, &figure->selection, point);
    }
    g_autofree char *option = top ? g_strdup_printf("--top %d", top) : g_strdup("--label-where");
    /* A test that passes a crowd is a filter, and no list of names that are each wanted. */
    if (lost.count && (top || chosen <= FEW_NAMES))
        report_warning(reporter, "%s loses %zu name%s: %s%s", option, lost.count,
                       plural(lost.count), listing_end(&lost),
                       lost.count > lost.most ? " (--placements lists them all)" : "");
}

void report_lost_top(const Figure *figure, const Placer *placer, Reporter *reporter) {
    for (unsigned i = 0; i < figure->layers.count; i++)
        report_lost_in(&figure->layers.list[i], figure, placer, reporter);
}
