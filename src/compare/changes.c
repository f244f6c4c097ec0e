#include "compare/changes.h"

#include <math.h>
#include <stdlib.h>

#include "base/run_context.h"
#include "compare/match.h"

/* Of its height: how far a label may shift against its point, and still only have changed size. */
#define RESIZING_SHIFT 0.25

const char *change_name(ChangeKind kind) {
    static const char *const NAMES[CHANGE_KINDS] = {"added", "removed", "moved", "flipped", "text"};
    return NAMES[kind];
}

static unsigned kinds_of_change(const Placement *old, const Placement *new, double tolerance) {
    if (!is_placed(old) || !is_placed(new))
        return 1U << (is_placed(new) ? CHANGE_ADDED : CHANGE_REMOVED);
    bool flipped = old->position != new->position,
         text_changed = !g_str_equal(old->text, new->text);
    /* Another corner or text explains a new box, but not a new point. */
    bool moved =
        are_apart(old->at, new->at, tolerance) ||
        (!flipped && are_apart(placement_attachment(old), placement_attachment(new), tolerance));
    if (!flipped && !text_changed)
        moved |= are_apart((Point){old->box.left, old->box.top},
                           (Point){new->box.left, new->box.top}, tolerance) ||
                 are_apart((Point){old->box.right, old->box.bottom},
                           (Point){new->box.right, new->box.bottom}, tolerance);
    return (unsigned)moved << CHANGE_MOVED | (unsigned)flipped << CHANGE_FLIPPED |
           (unsigned)text_changed << CHANGE_TEXT;
}

/* The place in its box that is nearest to its point, from that point. */
static Point reach_of(const Placement *row) {
    Point end = placement_attachment(row);
    return (Point){end.x - row->at.x, end.y - row->at.y};
}

static bool is_carried(const Causes *causes, const Placement *old, const Placement *new,
                       double tolerance) {
    if (causes->is_resized)
        return !are_apart(reach_of(old), reach_of(new), RESIZING_SHIFT * rect_height(new->box));
    Placement carried = *old;
    carried.at = new->at;
    carried.box = rect_moved(old->box, (Point){new->at.x - old->at.x, new->at.y - old->at.y});
    return (causes->is_shifted || data_differs(old, new, tolerance)) &&
           !kinds_of_change(&carried, new, tolerance + 0.002);
}

static void record(Comparison *comparison, const Placement *old, const Placement *new,
                   GHashTable *placed_by_id, double tolerance) {
    if (!is_placed(old) && !is_placed(new))
        return;
    Change change = {old, new, new ? g_hash_table_lookup(placed_by_id, new->blocker) : NULL,
                     kinds_of_change(old, new, tolerance), false};
    if (change.kinds == 1U << CHANGE_MOVED && old && new)
        change.is_carried = is_carried(&comparison->causes, old, new, tolerance);
    for (int kind = 0; kind < CHANGE_KINDS; kind++)
        comparison->totals[kind] += change.kinds >> kind & 1;
    comparison->changed += change.kinds != 0;
    comparison->unchanged += change.kinds == 0;
    comparison->carried += change.is_carried;
    buffer_push(&comparison->changes, change);
}

static bool compare_level(Comparison *comparison, PlacementLevel old, PlacementLevel new,
                          bool is_first, double tolerance) {
    Identity *old_points = identities_of(old), *new_points = identities_of(new);
    uint32_t *matches = old_points && new_points
                            ? match_points(old_points, old.count, new_points, new.count, true)
                            : NULL;
    bool *matched = calloc(new.count + 1, sizeof *matched), allocated = matches && matched;
    g_autoptr(GHashTable) placed_by_id =
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (const Placement *row = new.rows; row < new.rows + new.count; row++)
        if (is_placed(row) && *row->id)
            g_hash_table_insert(placed_by_id, g_strdup(row->id),
                                comparison->new.rows + (row - comparison->new.rows));
    for (size_t i = 0; allocated && i < old.count; i++)
        if (matches[i] != NO_MATCH)
            matched[matches[i]] = true;
    if (allocated && is_first)
        allocated =
            causes_find(&comparison->causes, &(MatchedLevel){old, new, matches, matched, tolerance},
                        comparison->old.omitted, comparison->new.omitted);
    for (size_t i = 0; allocated && i < old.count; i++)
        record(comparison, &old.rows[i], matches[i] == NO_MATCH ? NULL : &new.rows[matches[i]],
               placed_by_id, tolerance);
    for (size_t i = 0; allocated && i < new.count; i++)
        if (!matched[i])
            record(comparison, NULL, &new.rows[i], placed_by_id, tolerance);
    free(old_points);
    free(new_points);
    free(matches);
    free(matched);
    return allocated && !comparison->changes.failed;
}

static int first_zoom(const PlacementFile *file) {
    return file->count ? file->rows->zoom : 0;
}

static int last_zoom(const PlacementFile *file) {
    return file->count ? file->rows[file->count - 1].zoom : 0;
}

bool comparison_init(Comparison *comparison, const char *old_path, const char *new_path,
                     double tolerance, Reporter *reporter, Error *error) {
    *comparison = (Comparison){0};
    if (!placements_read_with_boxes(&comparison->old, old_path, reporter, error) ||
        !placements_read_with_boxes(&comparison->new, new_path, reporter, error))
        return false;
    const PlacementFile *old = &comparison->old, *new = &comparison->new;
    comparison->causes.has_other_levels =
        first_zoom(old) != first_zoom(new) || last_zoom(old) != last_zoom(new);
    for (int zoom = 0; zoom <= MAX(last_zoom(old), last_zoom(new)); zoom++)
        if (!compare_level(comparison, placements_at(old, zoom), placements_at(new, zoom),
                           zoom == first_zoom(old) && zoom == first_zoom(new), tolerance))
            return fail_memory(error);
    return check_not_cancelled(error);
}

void comparison_free(Comparison *comparison) {
    placements_free(&comparison->old);
    placements_free(&comparison->new);
    buffer_free(&comparison->changes);
    buffer_free(&comparison->causes.rows);
}
