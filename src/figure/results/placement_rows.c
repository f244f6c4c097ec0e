#include "base/run_context.h"
#include "base/workers.h"
#include "figure/results/results.h"
#include "placements/placements.h"
#include "scene/points/label_geometry.h"

enum { ROWS_PER_TASK = 4096, TASKS_PER_THREAD = 4 };

typedef char NumberText[sizeof "4294967295"];

/* Rows are made in parts on all threads, and written in order. */
typedef struct {
    const Figure *figure;
    const CommandRun *run;
    const Level *level;
    const Placer *placer;
    uint32_t first_row;
    Buffer *parts;
} RowBatch;

/* Those of a layer other than the input start with its name, and are made in `*made`, for g_free. A
 * name of the world's has none. */
static const char *id_of(const Features *features, uint32_t point, NumberText digits, char **made) {
    const NamedShape *shape = feature_shape(features, point);
    point = shape ? shape->source : point;
    if (feature_is_extra(features, point))
        return "";
    const DataLayer *layer = layer_of(features->layers, &point);
    const Points *points = &layer->points;
    char *start = digits + sizeof(NumberText) - 1;
    *start = '\0';
    for (uint32_t number = points->row_numbers[point]; number; number /= 10)
        *--start = (char)('0' + number % 10);
    const char *own = points->headers[COLUMN_ID] ? strings_at(&points->keys, point) : start;
    return layer->role == INPUT_LAYER ? own : (*made = g_strconcat(layer->name, ":", own, NULL));
}

/* The row borrows `square`. */
static void locate(const Atlas *atlas, Point at, Placement *row, SquareName *square) {
    if (!atlas->count)
        return;
    GridReference reference = atlas_locate(atlas, at, is_placed(row) ? &row->box : NULL);
    *square = square_name(reference);
    row->sheet = reference.sheet;
    row->square = square->text;
}

/* Without `csv`, the row goes to the run's take_placement. */
static void append_row(const RowBatch *rows, uint32_t point, Buffer *csv) {
    const Features *features = &rows->figure->features;
    uint32_t own = point;
    const DataLayer *layer = layer_of(features->layers, &own);
    if (!layer->has_rows)
        return;
    NumberText own_digits, blocker_digits;
    uint32_t blocker = UINT32_MAX;
    g_autofree char *plain = NULL, *own_id = NULL, *blocker_id = NULL;
    Point at = placer_point(rows->placer, point);
    Placement row = {
        .zoom = rows->level->zoom,
        .id = id_of(features, point, own_digits, &own_id),
        .label = selection_name(&rows->figure->selection, point),
        .text = "",
        .blocker = "",
        .key = strings_at(&layer->points.keys, own),
        .layer = layer_name_in_rows(layer),
        .at = {clamp(at.x, -1e15, 1e15), clamp(at.y, -1e15, 1e15)},
        .status = selection_outcome(&rows->figure->selection, point,
                                    placer_outcome(rows->placer, point, &blocker)),
        .data = layer_place(layer, own),
        .rank = features->ranking.tied_rank[point] + 1,
    };
    if (blocker != UINT32_MAX)
        row.blocker = id_of(features, blocker, blocker_digits, &blocker_id);
    bool marked = level_draws(rows->level, point);
    if (row.status == OUTCOME_PLACED) {
        Choice choice = placer_choice(rows->placer, point);
        Label label =
            label_of(rows->figure, rows->placer, &rows->figure->problem.spots[row.zoom], choice);
        plain = without_joiner(label.text);
        row.text = plain ? plain : label.text ? label.text->text : row.label;
        row.position = label.position;
        row.box = label.box;
        row.text_box = label_text_box(rows->level, &label);
        row.leader_end = label_attachment(&label);
        marked = level_marks(rows->level, &label);
    }
    if (marked)
        row.radius = style_marker_radius(rows->level->style, point, is_placed(&row));
    SquareName square;
    locate(&rows->figure->plan.atlas,
           feature_shape(features, point) ? at : level_point(rows->level, point), &row, &square);
    const CommandRun *run = rows->run;
    if (csv)
        placements_append(csv, &row);
    else
        run->take_placement(run->placement_context, &row, layer->points.row_numbers[own]);
}

static bool pass_rows(const RowBatch *rows, Error *error) {
    const Figure *figure = rows->figure;
    for (uint32_t point = 0;
         rows->run->take_placement && point < figure->page.all.count && !is_cancelled(); point++)
        append_row(rows, point, NULL);
    return check_not_cancelled(error);
}

static bool format_part(void *context, size_t index, unsigned worker G_GNUC_UNUSED, Error *error) {
    const RowBatch *rows = context;
    Buffer csv = rows->parts[index];
    size_t first = rows->first_row + index * ROWS_PER_TASK;
    csv.size = 0;
    if (first == 0 && rows->level->zoom == rows->figure->page.zoom.first)
        placements_append_header(&csv);
    for (size_t point = first; point < MIN(first + ROWS_PER_TASK, rows->figure->page.all.count);
         point++)
        append_row(rows, (uint32_t)point, &csv);
    rows->parts[index] = csv;
    return !csv.failed || fail_memory(error);
}

static bool write_parts(const Buffer *parts, size_t count, const GPtrArray *outputs, Error *error) {
    for (guint i = 0; i < outputs->len; i++) {
        for (size_t part = 0; part < count; part++)
            output_write(outputs->pdata[i], parts[part].bytes, parts[part].size);
        if (output_failed(outputs->pdata[i]))
            return output_close(outputs->pdata[i], error);
    }
    return true;
}

bool write_placements(const Figure *figure, const CommandRun *run, const Level *level,
                      const Placer *placer, const GPtrArray *outputs, Error *error) {
    unsigned threads = figure->settings.threads;
    uint32_t most_parts = threads * TASKS_PER_THREAD, count = figure->page.all.count;
    RowBatch rows = {figure, run, level, placer, 0, g_new0(Buffer, most_parts)};
    bool written = pass_rows(&rows, error);
    for (; written && outputs->len && rows.first_row < count;
         rows.first_row += most_parts * ROWS_PER_TASK) {
        size_t parts = MIN(most_parts, (count - rows.first_row - 1) / ROWS_PER_TASK + 1);
        written = workers_run(threads, parts, format_part, &rows, error) &&
                  write_parts(rows.parts, parts, outputs, error);
    }
    for (uint32_t i = 0; i < most_parts; i++)
        buffer_free(&rows.parts[i]);
    g_free(rows.parts);
    return written;
}
