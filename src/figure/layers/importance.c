/* The order of a layer's points, and which of them are to be named. */
#include <float.h>
#include <stdlib.h>

#include "figure/layers/layers.h"
#include "input/values/numeral.h"

/* The diagonals of its parts, in any unit. A point comes before every shape. */
static double size_of_shape(const DataLayer *layer, uint32_t point) {
    const Geometry *geometry = &layer->points.geometry;
    RowShape shape = point_shape(&layer->points, point);
    double size = shape.kind == FEATURE_POINT ? DBL_MAX : 0;
    for (uint32_t i = 0; shape.kind != FEATURE_POINT && i < shape.part_count; i++) {
        GeometryPart part = shape_part(geometry, shape, i);
        Rect bounds = EMPTY_BOUNDS;
        for (size_t k = 0; k < part.count; k++)
            bounds = rect_union(bounds, rect_at(part_vertices(geometry, part)[k]));
        size += hypot(rect_width(bounds), rect_height(bounds));
    }
    return size;
}

/* Without a priority column, a larger bubble or shape matters more. Points outside the frame go
 * last, so that they change no rank in it. */
static bool rank_by_priority(DataLayer *layer) {
    const Points *points = &layer->points;
    const View *view = layer->view;
    const double *given = points->numbers[COLUMN_PRIORITY];
    double sign = given && layer->options->low_priority_first ? -1 : 1;
    if (!given)
        given = points->numbers[COLUMN_SIZE];
    if (given ? sign > 0 && view->count_in_frame == points->count : !layer->names_shapes)
        return ranking_init(&layer->ranking, given, points->count);
    double *priority = malloc(points->count * sizeof *priority);
    for (uint32_t i = 0; priority && i < points->count; i++)
        priority[i] = !view->in_frame[i] ? NAN : given ? sign * given[i] : size_of_shape(layer, i);
    bool ranked = priority && ranking_init(&layer->ranking, priority, points->count);
    free(priority);
    return ranked;
}

/* What --top has kept, of all or of one group of --top-by. */
typedef struct {
    uint32_t count, last_rank;
} Kept;

static Kept *kept_for(GHashTable *by_group, const Points *points, uint32_t point) {
    const char *group =
        points->headers[COLUMN_TOP_GROUP] ? strings_at(&points->top_groups, point) : "";
    Kept *kept = g_hash_table_lookup(by_group, group);
    if (!kept)
        g_hash_table_insert(by_group, g_strdup(group), kept = g_new0(Kept, 1));
    return kept;
}

/* Under --label-groups, a group counts once, at its most important point. */
static void keep_top(DataLayer *layer, bool grouped, Reporter *reporter) {
    uint32_t most = (uint32_t)layer->options->top;
    const Ranking *ranking = &layer->ranking;
    g_autoptr(GHashTable) named = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GHashTable) by_group = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    bool tied = false;
    for (const uint32_t *point = ranking->order; point < ranking->order + ranking->count; point++) {
        const char *name = strings_at(&layer->points.labels, *point);
        if (!layer_chooses(layer, *point) || (grouped && g_hash_table_contains(named, name)))
            continue;
        Kept *kept = kept_for(by_group, &layer->points, *point);
        if (kept->count == most) {
            tied |= ranking->tied_rank[*point] == kept->last_rank;
            layer->unchosen[*point] = true;
            continue;
        }
        *kept = (Kept){kept->count + 1, ranking->tied_rank[*point]};
        if (grouped)
            g_hash_table_add(named, g_strdup(name));
    }
    const Points *points = &layer->points;
    if (!points->numbers[COLUMN_PRIORITY] && !points->numbers[COLUMN_SIZE] && !layer->names_shapes)
        report_note(reporter, "--top takes the first rows, as there is no --priority");
    else if (tied)
        report_note(reporter, "--top %u ends within a tie of priorities, which row order settles",
                    most);
}

/* Weight and shade then go by rank among the names that can appear. */
static bool promote_chosen(DataLayer *layer) {
    uint32_t count = layer->points.count;
    double *priority = malloc(((size_t)count + 1) * sizeof *priority);
    if (!priority)
        return false;
    for (uint32_t point = 0; point < count; point++)
        priority[point] =
            (layer_chooses(layer, point) ? (double)count : 0) - layer->ranking.tied_rank[point];
    ranking_free(&layer->ranking);
    bool ranked = ranking_init(&layer->ranking, priority, count);
    free(priority);
    return ranked;
}

typedef struct {
    const Points *points;
    const bool *eligible;
} ForceColumn;

static bool is_forced(const void *context, uint32_t point) {
    const ForceColumn *column = context;
    return (!column->eligible || column->eligible[point]) &&
           flag_read(strings_at(&column->points->flags, point));
}

static ForceColumn force_column(const DataLayer *layer) {
    return (ForceColumn){&layer->points, layer->view->centred ? layer->view->in_frame : NULL};
}

/* Forced points are named whatever is chosen. */
static bool choose_names(DataLayer *layer, bool by_groups, Reporter *reporter) {
    const Points *points = &layer->points;
    layer->unchosen = malloc(points->count * sizeof *layer->unchosen);
    if (!layer->unchosen)
        return false;
    for (uint32_t point = 0; point < points->count; point++)
        layer->unchosen[point] = fails_label_where(points, point);
    if (layer->options->top)
        keep_top(layer, by_groups, reporter);
    ForceColumn column = force_column(layer);
    for (uint32_t point = 0; points->headers[COLUMN_FORCE] && point < points->count; point++)
        layer->unchosen[point] &= !is_forced(&column, point);
    return promote_chosen(layer);
}

static bool promote_forced(DataLayer *layer) {
    layer->unforced = layer->ranking;
    ForceColumn column = force_column(layer);
    return ranking_promote(&layer->ranking, &layer->unforced, is_forced, &column,
                           &layer->forced_count);
}

bool layer_rank(DataLayer *layer, bool by_groups, Reporter *reporter) {
    bool chooses = layer->options->top || layer->points.unnamed_rows;
    return rank_by_priority(layer) && (!chooses || choose_names(layer, by_groups, reporter)) &&
           (!layer->points.headers[COLUMN_FORCE] || promote_forced(layer));
}
