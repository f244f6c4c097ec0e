/* Reads two placements files, separated by a form feed, writes them again and compares them. */
#include <jansson.h>

#include "compare/changes.h"
#include "figure/levels/row_position.h"
#include "fuzz/fuzz.h"

static size_t count_placed(const PlacementFile *file) {
    size_t count = 0;
    for (size_t i = 0; i < file->count; i++)
        count += is_placed(&file->rows[i]);
    return count;
}

static const char *write_again(const PlacementFile *file) {
    Buffer csv = {0};
    placements_append_header(&csv);
    for (size_t i = 0; i < file->count; i++)
        placements_append(&csv, &file->rows[i]);
    const char *path = fuzz_file(2, (Span){csv.bytes, csv.size});
    buffer_free(&csv);
    return path;
}

static bool same_number(double a, double b) {
    return a == b || (a != a && b != b);
}

static void check_same_row(const Placement *a, const Placement *b) {
    g_assert(a->zoom == b->zoom && a->status == b->status);
    g_assert(same_number(a->data.x, b->data.x) && same_number(a->data.y, b->data.y));
    g_assert_cmpstr(a->id, ==, b->id);
    g_assert_cmpstr(a->label, ==, b->label);
    g_assert_cmpstr(a->blocker, ==, b->blocker);
    g_assert_cmpstr(a->key, ==, b->key);
    g_assert(!is_placed(a) || (a->position == b->position && g_str_equal(a->text, b->text)));
}

/* As --from takes the row. */
static void check_position(const Placement *row) {
    static const Style style = {.padding = {1, 1}, .largest_marker = 2};
    if (!row->position)
        return;
    RowPosition where = row_position(row, &style);
    g_assert(candidate_position(where.candidate));
    g_assert(fabs(where.pin.offset.x) <= LARGEST_BOX && fabs(where.pin.offset.y) <= LARGEST_BOX);
}

static void check_round_trip(const char *path) {
    PlacementFile file, again;
    Error error = {0};
    if (placements_read(&file, path, fuzz_reporter(), &error)) {
        if (!placements_read(&again, write_again(&file), fuzz_reporter(), &error))
            g_error("what was written cannot be read: %s", error.message);
        g_assert_cmpuint(again.count, ==, file.count);
        for (size_t i = 0; i < file.count; i++) {
            check_same_row(&file.rows[i], &again.rows[i]);
            check_position(&file.rows[i]);
        }
        placements_free(&again);
    } else {
        fuzz_check_error(&error, path);
    }
    placements_free(&file);
}

/* Both descriptions list every change, but for a move that its point, a flip or a text explains. */
static void check_descriptions(const Comparison *comparison) {
    size_t changes = 0;
    for (int kind = 0; kind < CHANGE_KINDS; kind++)
        changes += comparison->totals[kind];
    changes -= comparison->carried;
    for (size_t i = 0; i < buffer_count(&comparison->changes, Change); i++) {
        unsigned kinds = buffer_items(&comparison->changes, Change)[i].kinds;
        changes -= kinds >> CHANGE_MOVED & 1 && kinds != 1U << CHANGE_MOVED;
    }
    g_autoptr(GString) text = g_string_new(NULL);
    comparison_describe(comparison, text);
    g_assert_cmpint(count_line_breaks(span_of(text->str)), ==, (long)changes + 1);
    comparison_describe_as_json(comparison, g_string_truncate(text, 0));
    json_auto_t *json = json_loads(text->str, 0, NULL);
    g_assert(json && json_array_size(json_object_get(json, "changes")) == changes);
    for (size_t i = 0; i < changes; i++)
        g_assert(json_is_object(json_array_get(json_object_get(json, "changes"), i)));
}

static void check_comparison(const char *old, const char *new) {
    Comparison comparison;
    Error error = {0};
    if (comparison_init(&comparison, old, new, 0.01, fuzz_reporter(), &error)) {
        g_assert(count_placed(&comparison.old) + comparison.totals[CHANGE_ADDED] ==
                 count_placed(&comparison.new) + comparison.totals[CHANGE_REMOVED]);
        check_descriptions(&comparison);
    } else {
        fuzz_check_error(&error, g_str_equal(error.file, old) ? old : new);
    }
    comparison_free(&comparison);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    Span rest = {(const char *)bytes, size}, first = fuzz_next_part(&rest);
    const char *old = fuzz_file(0, first);
    check_round_trip(old);
    check_comparison(old, fuzz_file(1, rest.size ? rest : first));
    return 0;
}
