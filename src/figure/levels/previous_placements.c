#include "figure/levels/previous_placements.h"

#include <stdlib.h>

#include "compare/match.h"
#include "figure/levels/row_position.h"

bool holds_more_than_corners(const PlacementFile *file, const Style *style) {
    for (const Placement *row = file->rows; row < file->rows + file->count; row++)
        if (row->position && candidate_position(row_position(row, style).candidate) > LAST_CORNER)
            return true;
    return false;
}

static uint32_t *match_rows(PlacementLevel level, const Points *points) {
    Identity *ours = malloc(points->count * sizeof *ours), *theirs = identities_of(level);
    for (uint32_t i = 0; ours && i < points->count; i++)
        ours[i] = (Identity){strings_at(&points->keys, i),
                             strings_at(&points->labels, i),
                             {points->numbers[COLUMN_X][i], points->numbers[COLUMN_Y][i]}};
    uint32_t *rows =
        ours && theirs ? match_points(ours, points->count, theirs, level.count, false) : NULL;
    free(ours);
    free(theirs);
    return rows;
}

static void list_choices(KeptLabels *kept, const Figure *figure, Measurer measurer,
                         PlacementLevel level, const uint32_t *rows, bool edited) {
    const Ranking *ranking = &figure->ranking;
    for (const uint32_t *point = ranking->order; point < ranking->order + ranking->count; point++) {
        if (rows[*point] == NO_MATCH || !level.rows[rows[*point]].position)
            continue;
        const Placement *row = &level.rows[rows[*point]];
        RowPosition where = row_position(row, &figure->style);
        if (where.edited != edited)
            continue;
        Form form = label_texts_form(&figure->texts, measurer, *point, row->zoom, row->text,
                                     candidate_form(where.candidate));
        Choice choice = {*point, candidate_of(candidate_position(where.candidate), form), edited};
        buffer_push(&kept->choices, choice);
        if (candidate_position(where.candidate) == POSITION_PINNED)
            kept->pins[*point] = where.pin;
    }
}

static bool list_orphans(KeptLabels *kept, const Figure *figure, PlacementLevel level,
                         const uint32_t *rows) {
    bool *matched = calloc(level.count + 1, sizeof *matched);
    if (!matched)
        return false;
    for (uint32_t point = 0; point < figure->points.count; point++)
        if (rows[point] != NO_MATCH)
            matched[rows[point]] = true;
    for (size_t i = 0; i < level.count; i++)
        if (!matched[i] && level.rows[i].position &&
            row_position(&level.rows[i], &figure->style).edited)
            buffer_push(&kept->orphans, level.rows[i].label);
    free(matched);
    return !kept->orphans.failed;
}

bool kept_labels_list(KeptLabels *kept, const Figure *figure, Measurer measurer, int zoom) {
    PlacementLevel level = placements_at(&figure->kept, zoom);
    kept->choices.size = kept->orphans.size = 0;
    if (!kept->pins)
        kept->pins = calloc(figure->points.count, sizeof *kept->pins);
    uint32_t *rows = kept->pins ? match_rows(level, &figure->points) : NULL;
    if (!rows)
        return false;
    list_choices(kept, figure, measurer, level, rows, true);
    list_choices(kept, figure, measurer, level, rows, false);
    bool listed = list_orphans(kept, figure, level, rows) && !kept->choices.failed;
    free(rows);
    return listed;
}

void kept_labels_free(KeptLabels *kept) {
    buffer_free(&kept->choices);
    buffer_free(&kept->orphans);
    free(kept->pins);
}

static void report_lost_edit(const Figure *figure, int zoom, const char *label,
                             const char *reason) {
    report_warning(figure->run->reporter, "%s: the edit of \"%s\" is not kept at zoom %d: %s",
                   figure->run->options->from, excerpt_of(label).text, zoom, reason);
}

static const char *refusal_reason(Refusal refusal) {
    static const char *const REASONS[] = {
        [REFUSAL_NONE] = "its point is outside the frame, is hidden, or has no name",
        [REFUSAL_FRAME] = "the label would leave the frame",
        [REFUSAL_OWN_MARKER] = "the label would cover its own point",
        [REFUSAL_OBSTACLE] = "the label would cover a title, the legend or a point to avoid",
        [REFUSAL_LABEL] = "a more important edited label is in the way",
    };
    return REASONS[refusal];
}

void kept_labels_report(const KeptLabels *kept, const Figure *figure, const Placer *placer,
                        int zoom, const HeldLabel *planned) {
    const CommandRun *run = figure->run;
    const Choice *listed = buffer_items(&kept->choices, Choice);
    size_t count = buffer_count(&kept->choices, Choice), stayed = 0;
    for (size_t i = 0; i < count; i++) {
        Choice now = placer_choice(placer, listed[i].point);
        Refusal refusal =
            planned && listed[i].by_hand ? planned[i].refusal : placer_refusal(placer, now.point);
        if (!listed[i].by_hand)
            stayed += candidate_position(now.candidate) == candidate_position(listed[i].candidate);
        else if (now.by_hand && !refusal)
            stayed++;
        else
            report_lost_edit(figure, zoom, strings_at(&figure->points.labels, now.point),
                             refusal_reason(refusal));
    }
    for (size_t i = 0; i < buffer_count(&kept->orphans, const char *); i++)
        report_lost_edit(figure, zoom, buffer_items(&kept->orphans, const char *)[i],
                         "the input has no such point");
    if (count)
        report_note(run->reporter, "kept %zu of %zu listed label%s in place at zoom %d", stayed,
                    count, plural(count), zoom);
    else
        report_warning(run->reporter, "%s lists no label for these points at zoom %d",
                       run->options->from, zoom);
}
