#include "figure/results/advice.h"
#include "figure/results/results.h"

/* NULL for a point that has a label. */
static uint32_t *counter_for(Losses *losses, Outcome outcome) {
    switch (outcome) {
    case OUTCOME_PLACED:
        return NULL;
    case OUTCOME_EMPTY:
        return &losses->nameless;
    case OUTCOME_OUTSIDE:
        return &losses->outside;
    case OUTCOME_HIDDEN:
        return &losses->hidden;
    case OUTCOME_LIMIT:
        return &losses->over_limit;
    case OUTCOME_DUPLICATE:
        return &losses->duplicates;
    case OUTCOME_UNCHOSEN:
        return &losses->unchosen;
    case OUTCOME_THINNED:
        return &losses->thinned;
    default:
        return &losses->dropped;
    }
}

static bool are_few(const Losses *losses) {
    return losses->dropped <= MOST_NAMED_LOSSES;
}

/* Of many, only those among the first names that sought room. None is important merely for its
 * row: it must outrank some other point. */
static void name_losses(const Figure *figure, const Placer *placer, Losses *losses) {
    const Features *features = &figure->features;
    const Ranking *ranking = &features->ranking;
    uint32_t last_in_frame = ranking->order[0];
    for (uint32_t rank = ranking->count; last_in_frame == ranking->order[0] && rank-- > 0;)
        if (feature_has_row(features, ranking->order[rank]) &&
            features->in_frame[ranking->order[rank]])
            last_in_frame = ranking->order[rank];
    uint32_t lowest = ranking->tied_rank[last_in_frame], sought = 0, blocker;
    losses->too_large = true;
    for (uint32_t rank = 0; rank < ranking->count && losses->named_count < losses->dropped;
         rank++) {
        uint32_t point = ranking->order[rank];
        if (!feature_has_row(features, point))
            continue;
        if (!are_few(losses) &&
            (sought == MOST_NAMED_LOSSES || ranking->tied_rank[point] == lowest))
            break;
        const uint32_t *counter = counter_for(losses, placer_rough_outcome(placer, point));
        sought += !counter || counter == &losses->dropped;
        if (counter == &losses->dropped) {
            losses->named[losses->named_count++] = point;
            losses->too_large &= placer_outcome(placer, point, &blocker) == OUTCOME_FRAME;
        }
    }
}

Losses count_losses(const Figure *figure, const Placer *placer) {
    Losses losses = {0};
    for (uint32_t point = 0; point < figure->page.all.count; point++) {
        uint32_t *counter =
            counter_for(&losses, selection_outcome(&figure->selection, point,
                                                   placer_rough_outcome(placer, point)));
        if (counter && feature_has_row(&figure->features, point))
            ++*counter;
    }
    name_losses(figure, placer, &losses);
    return losses;
}

/* These would reorder the rest of the line. */
static bool is_bidi_control(gunichar character) {
    return (character >= 0x202A && character <= 0x202E) ||
           (character >= 0x2066 && character <= 0x2069);
}

void append_point_name(GString *summary, const Selection *selection, uint32_t point) {
    Excerpt name = excerpt_of(selection_name(selection, point));
    if (!*name.text) {
        const DataLayer *layer = layer_of(selection->features->layers, &point);
        g_string_append_printf(summary, "row %u", layer->points.row_numbers[point]);
        return;
    }
    g_string_append_c(summary, '"');
    for (const char *next = name.text; *next; next = g_utf8_next_char(next)) {
        if (*next == '"' || *next == '\\')
            g_string_append_c(summary, '\\');
        if (!is_bidi_control(g_utf8_get_char(next)))
            g_string_append_unichar(summary, g_utf8_get_char(next));
    }
    g_string_append_c(summary, '"');
}

static AdviceFacts advice_facts(const Figure *figure, const Losses *losses) {
    const Options *options = figure->settings.options;
    return (AdviceFacts){.few_dropped = are_few(losses),
                         .too_large = losses->too_large,
                         .avoids_points = options->avoid_points,
                         .has_leaders = figure->problem.common.leaders == LEADERS_FOR_ALL ||
                                        (figure->problem.common.leaders && are_few(losses)),
                         .limits_leaders = options->max_leader >= 0,
                         .strict_clarity = figure->problem.common.clarity == CLARITY_STRICT,
                         .best_effort = options->effort == EFFORT_BEST,
                         .uniform_boxes = figure->texts->fit == FIT_UNIFORM,
                         .boxes_given = figure->texts->boxes_given,
                         .page_coordinates = figure->page.view.kind == VIEW_PAGE,
                         .tiles = figure->settings.purpose == FOR_TILES};
}

static void append_advice(GString *summary, Advice advice) {
    if (advice.placement && advice.room)
        g_string_append_printf(summary, " (try %s, or %s)", advice.placement, advice.room);
    else if (advice.placement || advice.room)
        g_string_append_printf(summary, " (try %s)",
                               advice.placement ? advice.placement : advice.room);
}

static void append_named_losses(GString *summary, const Figure *figure, const Losses *losses) {
    g_string_append(summary, "; no room for ");
    if (!are_few(losses) && losses->named_count == MOST_NAMED_LOSSES)
        g_string_append_printf(summary, "any of the %d most important: ", MOST_NAMED_LOSSES);
    else if (!are_few(losses))
        g_string_append_printf(summary, "%u of the %d most important: ", losses->named_count,
                               MOST_NAMED_LOSSES);
    for (uint32_t i = 0; i < losses->named_count; i++) {
        g_string_append(summary, i ? ", " : "");
        append_point_name(summary, &figure->selection, losses->named[i]);
    }
    append_advice(summary, choose_advice(advice_facts(figure, losses)));
}

static void append_count(GString *summary, uint32_t count, const char *what) {
    if (count)
        g_string_append_printf(summary, ", %u %s", count, what);
}

/* Gives the count of the deepest level that leaves any out. */
static void append_thinning(GString *summary, const Tally *tally, ZoomRange range) {
    int zoom = range.last;
    while (zoom > range.first && !tally->counts[zoom].thinned)
        zoom--;
    uint32_t count = tally->counts[zoom].thinned;
    if (!count)
        return;
    g_string_append(summary, "; dots thinned");
    if (range.first < range.last)
        g_string_append_printf(summary, " up to zoom %d", zoom);
    g_string_append_printf(summary, ", %u left out%s (--dots all draws them)", count,
                           range.first < range.last ? " there" : "");
}

void summarise(const Figure *figure, const Tally *tally, GString *summary) {
    ZoomRange zoom = figure->page.zoom;
    RowCounts rows = count_rows(&figure->layers);
    LevelCounts last = tally->counts[zoom.last];
    const Losses *losses = &tally->losses;
    g_string_append_printf(summary, "%u %s%s: ", rows.usable, rows.has_shapes ? "feature" : "point",
                           plural(rows.usable));
    if (zoom.first < zoom.last)
        g_string_append_printf(summary, "%u label%s at zoom %d; at zoom %d, ",
                               tally->counts[zoom.first].placed,
                               plural(tally->counts[zoom.first].placed), zoom.first, zoom.last);
    g_string_append_printf(summary, "%u label%s placed, %u truncated, %u dropped", last.placed,
                           plural(last.placed), last.truncated, losses->dropped);
    append_count(summary, losses->thinned, "thinned (--density full tries them)");
    append_count(summary, losses->unchosen, "not chosen");
    if (!figure->settings.options->label_groups)
        append_count(summary, losses->nameless, "with no name");
    append_count(summary, losses->outside, "outside the frame");
    append_count(summary, losses->hidden, "hidden by --min-zoom-by");
    append_count(summary, losses->over_limit, "over --max-labels");
    append_count(summary, losses->duplicates,
                 figure->settings.options->repeat_distance > 0
                     ? "within --repeat-distance"
                     : "named with another part of their line");
    if (losses->named_count)
        append_named_losses(summary, figure, losses);
    append_thinning(summary, tally, zoom);
    if (figure->plan.atlas.is_cut)
        g_string_append_printf(summary, "; %u sheet%s", figure->plan.atlas.count,
                               plural(figure->plan.atlas.count));
}
