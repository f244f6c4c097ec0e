#include "compare/causes.h"

#include "compare/match.h"
#include "compare/sketch.h"

/* A spreadsheet may keep only six digits. */
#define ROUNDED_SHARE 1e-5

bool data_differs(const Placement *old, const Placement *new, double tolerance) {
    double share = are_apart(old->at, new->at, tolerance) ? 0 : ROUNDED_SHARE;
    return fabs(old->data.x - new->data.x) > share * fabs(new->data.x) ||
           fabs(old->data.y - new->data.y) > share * fabs(new->data.y);
}

static void add_row(Causes *causes, RowCauseKind kind, const Placement *old, const Placement *new) {
    RowCause cause = {kind, old, new};
    buffer_push(&causes->rows, cause);
}

static const Placement *match_of(const MatchedLevel *level, size_t old) {
    return level->matches[old] == NO_MATCH ? NULL : &level->new.rows[level->matches[old]];
}

static void compare_matched(Causes *causes, const MatchedLevel *level) {
    const Placement *previous = level->new.rows;
    for (size_t i = 0; i < level->old.count; i++) {
        const Placement *old = &level->old.rows[i], *new = match_of(level, i);
        if (!new)
            continue;
        /* The name of a group passes from one of its rows to another. */
        if (*old->label && *new->label && !g_str_equal(old->label, new->label))
            add_row(causes, ROW_RENAMED, old, new);
        if (data_differs(old, new, level->tolerance))
            add_row(causes, ROW_CHANGED, old, new);
        causes->is_reordered |= new < previous;
        previous = new;
    }
}

/* A row that only one side has. */
typedef struct {
    RowHash hash;
    const Placement *old, *new;
    bool is_paired;
} Stray;

typedef struct {
    Causes *causes;
    Sketch sketch;
    unsigned count;
    Stray strays[SKETCH_CELLS];
} Strays;

typedef void UnmatchedFn(Strays *strays, const Placement *old, const Placement *new);

static void visit_unmatched(const MatchedLevel *level, UnmatchedFn *visit, Strays *strays) {
    for (size_t i = 0; i < level->old.count; i++)
        if (!match_of(level, i))
            visit(strays, &level->old.rows[i], NULL);
    for (size_t i = 0; i < level->new.count; i++)
        if (!level->is_matched[i])
            visit(strays, NULL, &level->new.rows[i]);
}

static void add_unmatched(Strays *strays, const Placement *old, const Placement *new) {
    add_row(strays->causes, new ? ROW_ADDED : ROW_REMOVED, old, new);
}

static void toggle_unmatched(Strays *strays, const Placement *old, const Placement *new) {
    sketch_toggle(&strays->sketch, row_hash(new ? new : old));
}

static void identify_stray(Strays *strays, const Placement *old, const Placement *new) {
    RowHash hash = row_hash(new ? new : old);
    for (Stray *stray = strays->strays; stray < strays->strays + strays->count; stray++)
        if (stray->hash.name == hash.name && stray->hash.place == hash.place)
            *stray = (Stray){hash, old, new, false};
}

/* Two strays with one name or one place are one row, before and after. */
static void pair_strays(Strays *strays, RowCauseKind kind) {
    Stray *end = strays->strays + strays->count;
    for (Stray *a = strays->strays; a < end; a++) {
        for (Stray *b = a + 1; b < end && !a->is_paired; b++) {
            if (b->is_paired || (a->old && b->old) || (a->new && b->new) ||
                (kind == ROW_CHANGED ? a->hash.name != b->hash.name
                                     : a->hash.place != b->hash.place))
                continue;
            add_row(strays->causes, kind, a->old ? a->old : b->old, a->new ? a->new : b->new);
            a->is_paired = b->is_paired = true;
        }
    }
}

static void compare_unmatched(Causes *causes, const MatchedLevel *level, const char *old_sketch,
                              const char *new_sketch) {
    Strays strays = {.causes = causes};
    size_t old_omits = sketch_toggle_text(&strays.sketch, old_sketch),
           new_omits = sketch_toggle_text(&strays.sketch, new_sketch);
    causes->old_count = level->old.count + old_omits;
    causes->new_count = level->new.count + new_omits;
    visit_unmatched(level, old_omits || new_omits ? toggle_unmatched : add_unmatched, &strays);
    while (strays.count < SKETCH_CELLS &&
           sketch_take(&strays.sketch, &strays.strays[strays.count].hash))
        strays.count++;
    /* Rows that are alike in every way cancel out in pairs. */
    causes->has_more =
        !sketch_is_empty(&strays.sketch) ||
        ((old_omits || new_omits) && !strays.count && causes->old_count != causes->new_count);
    if (causes->has_more || !strays.count)
        return;
    visit_unmatched(level, identify_stray, &strays);
    pair_strays(&strays, ROW_CHANGED);
    pair_strays(&strays, ROW_RENAMED);
    bool omitted_are_new = !old_omits || (new_omits && causes->new_count > causes->old_count);
    for (const Stray *stray = strays.strays; stray < strays.strays + strays.count; stray++)
        if (!stray->is_paired)
            add_row(causes,
                    stray->new || (!stray->old && omitted_are_new) ? ROW_ADDED : ROW_REMOVED,
                    stray->old, stray->new);
}

static void find_reranked(Causes *causes, const MatchedLevel *level) {
    RowCause found = {ROW_RERANKED, NULL, NULL};
    double furthest = 0;
    for (size_t i = 0; i < level->old.count; i++) {
        const Placement *old = &level->old.rows[i], *new = match_of(level, i);
        if (new != NULL && fabs(new->rank - old->rank) > furthest) {
            furthest = fabs(new->rank - old->rank);
            found = (RowCause){ROW_RERANKED, old, new};
        }
    }
    if (!found.new)
        return;
    /* If the rest only made way, it is one that the old file omits. */
    for (size_t i = 0; furthest == 1 && i < level->new.count; i++)
        if (!level->is_matched[i] && level->new.rows[i].rank < found.new->rank)
            found = (RowCause){ROW_RERANKED, NULL, &level->new.rows[i]};
    buffer_push(&causes->rows, found);
}

static double stretch_of(double old_length, double new_length) {
    return old_length > 1 ? new_length / old_length : 1;
}

static void compare_frames(Causes *causes, const MatchedLevel *level) {
    Rect before = EMPTY_BOUNDS, after = EMPTY_BOUNDS, shifts = EMPTY_BOUNDS;
    size_t count = 0, moved = 0, texts = 0, resized = 0;
    for (size_t i = 0; i < level->old.count; i++) {
        const Placement *old = &level->old.rows[i], *new = match_of(level, i);
        if (!new || old->status == OUTCOME_OUTSIDE || new->status == OUTCOME_OUTSIDE ||
            !isfinite(old->at.x + old->at.y + new->at.x + new->at.y) ||
            data_differs(old, new, level->tolerance))
            continue;
        before = rect_union(before, rect_at(old->at));
        after = rect_union(after, rect_at(new->at));
        shifts = rect_union(shifts, rect_at((Point){new->at.x - old->at.x, new->at.y - old->at.y}));
        count++;
        moved += are_apart(old->at, new->at, level->tolerance);
        if (is_placed(old) && is_placed(new) && g_str_equal(old->text, new->text)) {
            texts++;
            resized +=
                are_apart((Point){rect_width(old->box), rect_height(old->box)},
                          (Point){rect_width(new->box), rect_height(new->box)}, level->tolerance);
        }
    }
    causes->is_resized = 2 * resized > texts;
    causes->is_shifted = 2 * moved > count;
    causes->is_rigid = rect_width(shifts) + rect_height(shifts) <= 2 * level->tolerance;
    causes->shift = (Point){shifts.right > -shifts.left ? shifts.right : shifts.left,
                            shifts.bottom > -shifts.top ? shifts.bottom : shifts.top};
    causes->stretch = (Point){stretch_of(rect_width(before), rect_width(after)),
                              stretch_of(rect_height(before), rect_height(after))};
}

bool causes_find(Causes *causes, const MatchedLevel *level, const char *old_sketch,
                 const char *new_sketch) {
    compare_matched(causes, level);
    compare_unmatched(causes, level, old_sketch, new_sketch);
    if (!causes->rows.size && !causes->has_more)
        find_reranked(causes, level);
    compare_frames(causes, level);
    return !causes->rows.failed;
}
