/* A comparison in words and as JSON. */
#include <jansson.h>
#include <math.h>
#include <stdlib.h>

#include "compare/changes.h"

/* In quotes and on one line. */
static void append_name(GString *text, const char *name) {
    g_string_append_c(text, '"');
    for (; *name; name++) {
        if (*name == '"' || *name == '\\' || *name == '\n')
            g_string_append_c(text, '\\');
        g_string_append_c(text, *name == '\n' ? 'n' : *name);
    }
    g_string_append_c(text, '"');
}

static void append_number(GString *text, const char *before, const char *format, double value) {
    char number[G_ASCII_DTOSTR_BUF_SIZE];
    g_string_append_printf(text, "%s%s", before,
                           g_ascii_formatd(number, sizeof number, format, value));
}

/* Against its point, if the causes say why that moved. */
static void append_shift(GString *text, const Causes *causes, const Placement *old,
                         const Placement *new) {
    Point with = causes->is_shifted || data_differs(old, new, 0)
                     ? (Point){new->at.x - old->at.x, new->at.y - old->at.y}
                     : (Point){0, 0};
    double shifts[] = {new->box.left - old->box.left - with.x, new->box.top - old->box.top - with.y,
                       rect_width(new->box) - rect_width(old->box),
                       rect_height(new->box) - rect_height(old->box)};
    static const char *const WORDS[] = {" by ", ",", "; its size changed by ", "x"};
    int count = fabs(shifts[2]) + fabs(shifts[3]) > 0.0015 ? 4 : 2;
    for (int i = 0; i < count; i++)
        append_number(text, WORDS[i], "%.3f", round(shifts[i] * 1000) / 1000 + 0.0);
}

static void append_detail(GString *text, const Comparison *comparison, const Change *change,
                          ChangeKind kind) {
    const Placement *old = change->old, *new = change->new;
    if (kind == CHANGE_ADDED) {
        g_string_append_printf(text, " at %s, %s%s", position_name(new->position),
                               old                        ? "was "
                               : *comparison->old.omitted ? "was not shown"
                                                          : "a new point",
                               old ? outcome_name(old->status) : "");
    } else if (kind == CHANGE_REMOVED) {
        g_string_append_printf(text, ", %s%s",
                               new                        ? "now "
                               : *comparison->new.omitted ? "now not shown"
                                                          : "its point is gone",
                               new ? outcome_name(new->status) : "");
        if (change->blocker)
            append_name(g_string_append(text, " by "), change->blocker->label);
    } else if (kind == CHANGE_MOVED) {
        append_shift(text, &comparison->causes, old, new);
    } else if (kind == CHANGE_FLIPPED) {
        g_string_append_printf(text, " from %s to %s", position_name(old->position),
                               position_name(new->position));
    } else {
        append_name(g_string_append(text, " from "), old->text);
        append_name(g_string_append(text, " to "), new->text);
    }
}

static int compare_ranks(const Placement *a, const Placement *b) {
    return !a || !b ? !a - !b : (a->rank > b->rank) - (a->rank < b->rank);
}

static const Placement *cause_subject(const RowCause *cause) {
    return cause->new ? cause->new : cause->old;
}

static int compare_causes(const void *first, const void *second) {
    const RowCause *a = first, *b = second;
    return a->kind != b->kind ? (int)a->kind - (int)b->kind
                              : compare_ranks(cause_subject(a), cause_subject(b));
}

/* By kind and importance. */
static GArray *list_causes(const Causes *causes) {
    GArray *rows = g_array_new(FALSE, FALSE, sizeof(RowCause));
    g_array_append_vals(rows, causes->rows.bytes, (guint)buffer_count(&causes->rows, RowCause));
    g_array_sort(rows, compare_causes);
    return rows;
}

static const char *const CAUSE_NAMES[ROW_CAUSES] = {"added", "removed", "renamed", "changed",
                                                    "reranked"};

/* For a cause that starts here, in a line that starts at `start`. */
static GString *next_cause(GString *text, size_t start) {
    return g_string_append(text, text->len > start ? "; " : "");
}

static void append_row_causes(GString *text, const RowCause *rows, size_t count) {
    enum { NAMES_LISTED = 3 };
    if (rows->kind == ROW_RERANKED) {
        append_name(g_string_append(text, "the order of importance changed ("), rows->new->label);
        append_number(text, " now ranks ", "%.0f", rows->new->rank);
        g_string_append_c(text, ')');
        return;
    }
    g_string_append_printf(text, "%zu row%s %s%s", count, plural(count), CAUSE_NAMES[rows->kind],
                           rows->kind == ROW_CHANGED ? " in the data" : "");
    size_t listed = 0;
    for (const RowCause *row = rows; row < rows + count && listed < NAMES_LISTED; row++) {
        if (!cause_subject(row) || !*cause_subject(row)->label)
            continue;
        g_string_append(text, listed++ ? ", " : " (");
        if (row->kind == ROW_RENAMED && row->old && row->new) {
            append_name(text, row->old->label);
            g_string_append(text, " to ");
        }
        append_name(text, cause_subject(row)->label);
    }
    g_string_append(text, !listed ? "" : listed < count ? ", ...)" : ")");
}

static void append_frame_cause(GString *text, const Causes *causes) {
    append_number(
        text, causes->is_rigid ? "the frame shifted by " : "the frame or scale shifted, by up to ",
        "%.2f", causes->shift.x + 0.0);
    append_number(text, ",", "%.2f", causes->shift.y + 0.0);
    for (int axis = 0; axis < 2; axis++) {
        double percent = 100 * ((axis ? causes->stretch.y : causes->stretch.x) - 1);
        if (fabs(percent) >= 0.05) {
            append_number(text, axis ? ", y spans " : ", x spans ", "%.1f", fabs(percent));
            g_string_append(text, percent > 0 ? "% more" : "% less");
        }
    }
}

bool comparison_has_causes(const Comparison *comparison) {
    const Causes *causes = &comparison->causes;
    return causes->rows.size || causes->has_more || causes->is_shifted || causes->is_resized ||
           causes->has_other_levels || (causes->is_reordered && comparison->changed);
}

void comparison_describe_causes(const Comparison *comparison, GString *text) {
    const Causes *causes = &comparison->causes;
    size_t start = text->len;
    g_autoptr(GArray) rows = list_causes(causes);
    for (guint first = 0, end = 0; first < rows->len; first = end) {
        const RowCause *row = &g_array_index(rows, RowCause, first);
        while (end < rows->len && g_array_index(rows, RowCause, end).kind == row->kind)
            end++;
        append_row_causes(next_cause(text, start), row, end - first);
    }
    if (causes->has_more)
        g_string_append_printf(next_cause(text, start),
                               "many rows changed in the data (it has %zu, and had %zu)",
                               causes->new_count, causes->old_count);
    if (causes->is_reordered && comparison->changed)
        g_string_append(next_cause(text, start), "the rows are in another order");
    if (causes->has_other_levels)
        g_string_append(next_cause(text, start), "the zoom levels changed");
    if (causes->is_resized)
        g_string_append(next_cause(text, start), "the text changed size");
    if (causes->is_shifted)
        append_frame_cause(next_cause(text, start), causes);
    if (text->len == start)
        g_string_append(text, "the rows and the frame are the same");
}

typedef struct {
    const Change *change;
    ChangeKind kind;
} Line;

static int compare_lines(const void *first, const void *second) {
    static const int PLACES[CHANGE_KINDS] = {[CHANGE_REMOVED] = 0,
                                             [CHANGE_ADDED] = 1,
                                             [CHANGE_TEXT] = 2,
                                             [CHANGE_FLIPPED] = 3,
                                             [CHANGE_MOVED] = 4};
    const Line *a = first, *b = second;
    return a->kind != b->kind ? PLACES[a->kind] - PLACES[b->kind]
                              : compare_ranks(change_subject(a->change), change_subject(b->change));
}

/* Lost names first, and each kind by importance. A flip or a new text explains a label's move. */
static GArray *list_lines(const Comparison *comparison) {
    GArray *lines = g_array_new(FALSE, FALSE, sizeof(Line));
    for (size_t i = 0; i < buffer_count(&comparison->changes, Change); i++) {
        const Change *change = &buffer_items(&comparison->changes, Change)[i];
        for (ChangeKind kind = 0; kind < CHANGE_KINDS && !change->is_carried; kind++)
            if (kind == CHANGE_MOVED ? change->kinds == 1U << kind : change->kinds >> kind & 1)
                g_array_append_vals(lines, &(Line){change, kind}, 1);
    }
    g_array_sort(lines, compare_lines);
    return lines;
}

void comparison_describe(const Comparison *comparison, GString *text) {
    g_autoptr(GArray) lines = list_lines(comparison);
    for (guint i = 0; i < lines->len; i++) {
        Line line = g_array_index(lines, Line, i);
        g_string_append_printf(text, "zoom %d: %-7s ", change_subject(line.change)->zoom,
                               change_name(line.kind));
        append_name(text, change_subject(line.change)->label);
        append_detail(text, comparison, line.change, line.kind);
        g_string_append_c(text, '\n');
    }
    const size_t *totals = comparison->totals;
    g_string_append_printf(
        text, "%zu added, %zu removed, %zu moved, %zu flipped, %zu changed in text, %zu unchanged",
        totals[CHANGE_ADDED], totals[CHANGE_REMOVED], totals[CHANGE_MOVED], totals[CHANGE_FLIPPED],
        totals[CHANGE_TEXT], comparison->unchanged);
    if (comparison->carried)
        g_string_append_printf(text, "; %zu only followed %s", comparison->carried,
                               comparison->carried == 1 ? "its point" : "their points");
    g_string_append_c(text, '\n');
}

static json_t *row_as_json(const Placement *row) {
    if (!row)
        return json_null();
    json_t *json =
        json_pack("{ss ss ss so* so* so* so*}", "id", row->id, "label", row->label, "status",
                  outcome_name(row->status), "x", json_real(row->at.x), "y", json_real(row->at.y),
                  "data_x", json_real(row->data.x), "data_y", json_real(row->data.y));
    if (is_placed(row))
        json_object_update_new(json, json_pack("{ss ss sf sf sf sf}", "text", row->text, "position",
                                               position_name(row->position), "left", row->box.left,
                                               "top", row->box.top, "width",
                                               round(rect_width(row->box) * 1000) / 1000, "height",
                                               round(rect_height(row->box) * 1000) / 1000));
    return json;
}

/* Takes the value. One is made and written at a time, since there may be a million. */
static void append_json(GString *text, const char *before, json_t *value) {
    char *dump = json_dumps(value, JSON_REAL_PRECISION(15) | JSON_ENCODE_ANY);
    g_string_append_printf(text, "%s%s", before, dump ? dump : "null");
    free(dump);
    json_decref(value);
}

static void append_causes_as_json(const Comparison *comparison, GString *json) {
    const Causes *causes = &comparison->causes;
    g_autoptr(GString) line = g_string_new(NULL);
    comparison_describe_causes(comparison, line);
    append_json(json, "{\"summary\": ", json_string(line->str));
    g_string_append(json, ",\n \"causes\": [");
    g_autoptr(GArray) rows = list_causes(causes);
    for (guint i = 0; i < rows->len; i++) {
        const RowCause *row = &g_array_index(rows, RowCause, i);
        append_json(json, i ? ",\n  " : "\n  ",
                    json_pack("{ss ss? so so}", "kind", CAUSE_NAMES[row->kind], "label",
                              cause_subject(row) ? cause_subject(row)->label : NULL, "old",
                              row_as_json(row->old), "new", row_as_json(row->new)));
    }
    if (causes->is_shifted)
        append_json(json, rows->len ? ",\n  " : "\n  ",
                    json_pack("{ss sf sf sf sf}", "kind", "frame", "dx",
                              round(causes->shift.x * 1000) / 1000, "dy",
                              round(causes->shift.y * 1000) / 1000, "x_scale", causes->stretch.x,
                              "y_scale", causes->stretch.y));
}

void comparison_describe_as_json(const Comparison *comparison, GString *json) {
    append_causes_as_json(comparison, json);
    g_string_append(json, "],\n \"changes\": [");
    g_autoptr(GArray) lines = list_lines(comparison);
    for (guint i = 0; i < lines->len; i++) {
        Line line = g_array_index(lines, Line, i);
        const Change *change = line.change;
        const Placement *subject = change_subject(change);
        append_json(json, i ? ",\n  " : "\n  ",
                    json_pack("{ss si ss ss so so ss?}", "kind", change_name(line.kind), "zoom",
                              subject->zoom, "label", subject->label, "key", subject->key, "old",
                              row_as_json(change->old), "new", row_as_json(change->new), "blocker",
                              change->blocker ? change->blocker->label : NULL));
    }
    json_t *totals =
        json_pack("{sI sI sI}", "changed", (json_int_t)comparison->changed, "unchanged",
                  (json_int_t)comparison->unchanged, "followed", (json_int_t)comparison->carried);
    for (ChangeKind kind = 0; kind < CHANGE_KINDS; kind++)
        json_object_set_new(totals, change_name(kind),
                            json_integer((json_int_t)comparison->totals[kind]));
    append_json(json, "],\n \"totals\": ", totals);
    g_string_append(json, "}\n");
}
