#include "figure/names/forced_labels.h"

#include <glib.h>

#include "input/values/flags.h"

enum { NAMES_LISTED = 12 };

typedef struct {
    const Points *points;
    const bool *eligible;
} ForceColumn;

static bool is_forced(const void *context, uint32_t point) {
    const ForceColumn *column = context;
    return (!column->eligible || column->eligible[point]) &&
           flag_read(strings_at(&column->points->flags, point));
}

bool promote_forced(Ranking *ranking, const Points *points, const bool *eligible, uint32_t *count) {
    *count = 0;
    if (!points->headers[COLUMN_FORCE])
        return true;
    Ranking plain = *ranking;
    bool ranked =
        ranking_promote(ranking, &plain, is_forced, &(ForceColumn){points, eligible}, count);
    ranking_free(&plain);
    return ranked;
}

/* For forced labels that are missing with these outcomes, a bit each. */
static const char *forced_advice(const Problem *problem, unsigned outcomes) {
    if (outcomes & 1U << OUTCOME_BLOCKED && problem->leaders == LEADERS_NONE)
        return "; try --leaders or a larger --size";
    return outcomes & (1U << OUTCOME_BLOCKED | 1U << OUTCOME_FRAME) ? "; try a larger --size" : "";
}

bool check_forced(const Points *points, const Problem *problem, const Placer *placer, int zoom,
                  bool may_be_outside, Error *error) {
    static const char *const reasons[OUTCOME_KINDS] = {[OUTCOME_BLOCKED] = "no room",
                                                       [OUTCOME_FRAME] = "too large for the frame",
                                                       [OUTCOME_OUTSIDE] = "outside the frame",
                                                       [OUTCOME_EMPTY] = "no name"};
    g_autoptr(GString) names = g_string_new(NULL);
    uint32_t missing = 0, first_line = 0, blocker;
    unsigned outcomes = 0;
    const uint32_t *order = problem->ranking->order;
    for (const uint32_t *point = order; point < order + problem->forced_count; point++) {
        Outcome outcome = placer_outcome(placer, *point, &blocker);
        if (!reasons[outcome] || (outcome == OUTCOME_OUTSIDE && may_be_outside))
            continue;
        outcomes |= 1U << outcome;
        if (!missing)
            first_line = points->lines[*point];
        if (missing++ < NAMES_LISTED)
            g_string_append_printf(names, "%s\"%s\" (%s)", names->len ? ", " : "",
                                   excerpt_of(strings_at(&points->labels, *point)).text,
                                   reasons[outcome]);
    }
    return !missing ||
           fail_input(error, points->source, first_line,
                      "%u forced label%s cannot be placed at zoom %d: %s%s%s", missing,
                      plural(missing), zoom, names->str, missing > NAMES_LISTED ? ", ..." : "",
                      forced_advice(problem, outcomes));
}

void report_doubtful(const Points *points, const Problem *problem, const Placer *placer,
                     const Choice *choices, int zoom, Reporter *reporter) {
    for (const Choice *choice = choices; choice < choices + placer_count(placer); choice++) {
        bool forced = problem->ranking->tied_rank[choice->point] < problem->forced_count;
        if ((forced || choice->by_hand) && placer_is_doubtful(placer, choice->point))
            report_warning(reporter,
                           "the %s label \"%s\" could be read as another point's at zoom %d",
                           choice->by_hand ? "hand-placed" : "forced",
                           excerpt_of(strings_at(&points->labels, choice->point)).text, zoom);
    }
}
