#include "figure/levels/previous_placements.h"

#include <stdlib.h>

#include "compare/match.h"
#include "figure/levels/row_position.h"

const Placement **match_kept_rows(PlacementLevel level, const Selection *selection) {
    const Features *features = selection->features;
    uint32_t count = features->count - features->extra_count;
    Identity *ours = malloc(count * sizeof *ours), *theirs = identities_of(level);
    for (uint32_t point = 0; ours && point < count; point++) {
        uint32_t own = point;
        const DataLayer *layer = layer_of(features->layers, &own);
        ours[point] =
            layer->has_rows
                ? (Identity){strings_at(&layer->points.keys, own), selection_name(selection, point),
                             layer_place(layer, own), layer_name_in_rows(layer)}
                : (Identity){"", "", {NAN, NAN}, ""};
    }
    uint32_t *matches =
        ours && theirs ? match_points(ours, count, theirs, level.count, false) : NULL;
    const Placement **rows = matches ? calloc(count, sizeof(const Placement *)) : NULL;
    for (uint32_t point = 0; rows && point < count; point++)
        rows[point] = matches[point] != NO_MATCH && level.rows[matches[point]].position
                          ? &level.rows[matches[point]]
                          : NULL;
    free(matches);
    free(ours);
    free(theirs);
    return rows;
}

/* Adds the edited rows of a level to `kept`, and the others to `unedited`, each by importance. */
static void list_held(KeptLabels *kept, Buffer *unedited, const Figure *figure, Measurer measurer,
                      int zoom, const Placement *const *rows) {
    const Features *features = &figure->features;
    const Buffer *shapes = &figure->problem.spots[zoom].kept;
    for (size_t i = 0; i < buffer_count(shapes, Choice); i++) {
        HeldLabel held = {.choice = buffer_items(shapes, Choice)[i],
                          .level = zoom - kept->first_zoom};
        buffer_push(held.choice.by_hand ? &kept->held : unedited, held);
    }
    const Ranking *ranking = &features->ranking;
    for (const uint32_t *point = ranking->order; point < ranking->order + ranking->count; point++) {
        if (feature_shape(features, *point) || !rows[*point])
            continue;
        const Placement *row = rows[*point];
        RowPosition where = row_position(row, features->style);
        Form form = label_texts_form(figure->texts, measurer, *point, row->text,
                                     candidate_form(where.candidate));
        HeldLabel held = {.choice = {*point,
                                     candidate_of(candidate_position(where.candidate), form),
                                     where.edited},
                          .level = zoom - kept->first_zoom,
                          .pin = where.pin};
        buffer_push(where.edited ? &kept->held : unedited, held);
    }
}

static bool list_orphans(KeptLabels *kept, const Figure *figure, PlacementLevel level,
                         const Placement *const *rows) {
    bool *matched = calloc(level.count + 1, sizeof *matched);
    if (!matched)
        return false;
    for (uint32_t point = 0; point < figure->page.all.count; point++)
        if (rows[point])
            matched[rows[point] - level.rows] = true;
    for (const Placement *row = level.rows; row < level.rows + level.count; row++)
        if (!matched[row - level.rows] && row->position &&
            row_position(row, figure->features.style).edited)
            buffer_push(&kept->orphans, row);
    free(matched);
    return !kept->orphans.failed;
}

static bool link_levels(KeptLabels *kept, uint32_t point_count) {
    HeldLabel *held = buffer_items(&kept->held, HeldLabel),
              **next = calloc(point_count, sizeof *next);
    for (size_t i = buffer_count(&kept->held, HeldLabel);
         next && i-- > 0 && !held[i].choice.by_hand;) {
        held[i].deeper = next[held[i].choice.point];
        next[held[i].choice.point] = &held[i];
    }
    free(next);
    return next != NULL;
}

static bool bypass_selection(KeptLabels *kept, const Problem *problem) {
    if (!problem->isolation.levels)
        return true;
    if (!kept->unthinned)
        kept->unthinned = malloc(problem->count);
    if (!kept->unthinned)
        return false;
    memcpy(kept->unthinned, problem->isolation.levels, problem->count);
    for (size_t i = 0; i < buffer_count(&kept->held, HeldLabel); i++) {
        const HeldLabel *held = buffer_items(&kept->held, HeldLabel) + i;
        uint8_t *level = &kept->unthinned[held->choice.point];
        *level = (uint8_t)MIN(*level, kept->first_zoom + held->level);
    }
    return true;
}

bool kept_labels_list(KeptLabels *kept, const Figure *figure, Measurer measurer, ZoomRange zoom) {
    kept->first_zoom = zoom.first;
    kept->held.size = kept->orphans.size = 0;
    Buffer unedited = {0};
    bool listed = true;
    for (int at = zoom.first; listed && at <= zoom.last; at++) {
        PlacementLevel level = placements_at(&figure->kept, at);
        const Placement **rows = match_kept_rows(level, &figure->selection);
        if (rows)
            list_held(kept, &unedited, figure, measurer, at, rows);
        listed = rows && list_orphans(kept, figure, level, rows);
        free(rows);
    }
    buffer_append(&kept->held, unedited.bytes, unedited.size);
    listed = listed && !unedited.failed && !kept->held.failed &&
             link_levels(kept, figure->features.count) &&
             bypass_selection(kept, &figure->problem.common);
    buffer_free(&unedited);
    return listed;
}

void kept_labels_free(KeptLabels *kept) {
    buffer_free(&kept->held);
    buffer_free(&kept->orphans);
    free(kept->unthinned);
}

static void report_lost_edit(Reporter *reporter, const Figure *figure, int zoom, const char *label,
                             const char *reason) {
    report_warning(reporter, "%s: the edit of \"%s\" is not kept at zoom %d: %s",
                   figure->settings.options->from, excerpt_of(label).text, zoom, reason);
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
                        int zoom, Reporter *reporter) {
    size_t count = 0, stayed = 0;
    for (size_t i = 0; i < buffer_count(&kept->held, HeldLabel); i++) {
        const HeldLabel *held = buffer_items(&kept->held, HeldLabel) + i;
        if (held->level != zoom - kept->first_zoom)
            continue;
        count++;
        Choice now = placer_choice(placer, held->choice.point);
        if (!held->choice.by_hand)
            stayed +=
                candidate_position(now.candidate) == candidate_position(held->choice.candidate);
        else if (now.by_hand && !held->refusal)
            stayed++;
        else
            report_lost_edit(reporter, figure, zoom, selection_name(&figure->selection, now.point),
                             refusal_reason(held->refusal));
    }
    for (size_t i = 0; i < buffer_count(&kept->orphans, const Placement *); i++) {
        const Placement *row = buffer_items(&kept->orphans, const Placement *)[i];
        if (row->zoom == zoom)
            report_lost_edit(reporter, figure, zoom, row->label, "the input has no such point");
    }
    if (count)
        report_note(reporter, "kept %zu of %zu listed label%s in place at zoom %d", stayed, count,
                    plural(count), zoom);
    else
        report_warning(reporter, "%s lists no label for these points at zoom %d",
                       figure->settings.options->from, zoom);
}
