#include "cli/placement_rows.h"

#include <csv.h>
#include <math.h>

typedef struct {
    GPtrArray *cells;
    size_t columns, lines;
    bool ragged;
} CsvTableReader;

static void add_cell(void *bytes, size_t size, void *user) {
    CsvTableReader *reader = user;
    g_ptr_array_add(reader->cells, g_strndup(size ? bytes : "", size));
}

static void end_line(int terminator, void *user) {
    CsvTableReader *reader = user;
    if (reader->lines++ == 0)
        reader->columns = reader->cells->len;
    reader->ragged |= reader->cells->len != reader->lines * reader->columns;
}

CsvTable read_csv(const char *path) {
    size_t size = 0;
    const char *bytes = read_file(path, &size);
    ck_assert_msg(g_utf8_validate_len(bytes, size, NULL), "%s is not UTF-8", path);
    CsvTableReader reader = {.cells = g_ptr_array_new_with_free_func(g_free)};
    keep(reader.cells, (GDestroyNotify)g_ptr_array_unref);
    struct csv_parser parser;
    ck_assert_int_eq(csv_init(&parser, CSV_STRICT | CSV_STRICT_FINI), 0);
    bool parsed = csv_parse(&parser, bytes, size, add_cell, end_line, &reader) == size &&
                  csv_fini(&parser, add_cell, end_line, &reader) == 0;
    csv_free(&parser);
    ck_assert_msg(parsed && reader.lines > 0 && !reader.ragged, "%s is not a CSV table", path);
    return (CsvTable){(char **)reader.cells->pdata, reader.columns, reader.lines - 1};
}

/* Check logs every assertion that passes, so loops over many rows use ck_abort_msg instead. */
const char *csv_text(CsvTable table, size_t row, const char *column) {
    for (size_t i = 0; i < table.columns && row < table.rows; i++)
        if (g_str_equal(table.cells[i], column))
            return table.cells[(row + 1) * table.columns + i];
    ck_abort_msg("row %zu has no column %s", row, column);
    return "";
}

double csv_number(CsvTable table, size_t row, const char *column) {
    const char *text = csv_text(table, row, column);
    char *end = NULL;
    double number = g_ascii_strtod(text, &end);
    if (end == text || *end || !isfinite(number))
        ck_abort_msg("row %zu has \"%s\" for %s", row, text, column);
    return number;
}

static Area area_from(CsvTable table, size_t i, const char *const columns[4]) {
    double left = csv_number(table, i, columns[0]), top = csv_number(table, i, columns[1]);
    return (Area){left, top, left + csv_number(table, i, columns[2]),
                  top + csv_number(table, i, columns[3])};
}

static PlacementRow row_from(CsvTable table, size_t i) {
    PlacementRow row = {
        .zoom = (int)csv_number(table, i, "zoom"),
        .id = csv_text(table, i, "id"),
        .label = csv_text(table, i, "label"),
        .text = csv_text(table, i, "text"),
        .status = csv_text(table, i, "status"),
        .position = csv_text(table, i, "position"),
        .blocker = csv_text(table, i, "blocker"),
        .key = csv_text(table, i, "key"),
        .x = csv_number(table, i, "x"),
        .y = csv_number(table, i, "y"),
        .data_x = csv_number(table, i, "data_x"),
        .data_y = csv_number(table, i, "data_y"),
        .radius = csv_number(table, i, "radius"),
    };
    row.placed = g_str_equal(row.status, "placed");
    if (row.placed) {
        row.box = area_from(table, i, (const char *[]){"left", "top", "width", "height"});
        row.text_box = area_from(
            table, i, (const char *[]){"text_left", "text_top", "text_width", "text_height"});
    } else if (*row.text || *row.position || *csv_text(table, i, "left") ||
               *csv_text(table, i, "text_left")) {
        ck_abort_msg("%s is %s, yet has a text, position or box", row.id, row.status);
    }
    row.has_leader = g_str_equal(row.position, "leader");
    if (row.has_leader) {
        row.leader_x = csv_number(table, i, "leader_x");
        row.leader_y = csv_number(table, i, "leader_y");
    } else if (*csv_text(table, i, "leader_x") || *csv_text(table, i, "leader_y")) {
        ck_abort_msg("%s has no leader, yet has the end of one", row.id);
    }
    return row;
}

PlacementRows read_placements(const char *path) {
    CsvTable table = read_csv(path);
    PlacementRow *rows = keep(g_new(PlacementRow, table.rows + 1), g_free);
    for (size_t i = 0; i < table.rows; i++) {
        rows[i] = row_from(table, i);
        if (i > 0 && rows[i].zoom < rows[i - 1].zoom)
            ck_abort_msg("%s is not in order of level", path);
    }
    return (PlacementRows){rows, table.rows};
}

PlacementRows level_of(PlacementRows layout, int zoom) {
    size_t first = 0, count = 0;
    while (first < layout.count && layout.rows[first].zoom != zoom)
        first++;
    while (first + count < layout.count && layout.rows[first + count].zoom == zoom)
        count++;
    return (PlacementRows){layout.rows + first, count};
}

PlacementRows placed_in(PlacementRows layout) {
    PlacementRow *rows = keep(g_new(PlacementRow, count_status(layout, "placed") + 1), g_free);
    size_t count = 0;
    for (size_t i = 0; i < layout.count; i++)
        if (layout.rows[i].placed)
            rows[count++] = layout.rows[i];
    return (PlacementRows){rows, count};
}

const PlacementRow *row_labelled(PlacementRows layout, const char *label) {
    for (size_t i = 0; i < layout.count; i++)
        if (g_str_equal(layout.rows[i].label, label))
            return &layout.rows[i];
    ck_abort_msg("no row is labelled %s", label);
    return layout.rows;
}

size_t count_status(PlacementRows layout, const char *status) {
    size_t count = 0;
    for (size_t i = 0; i < layout.count; i++)
        count += g_str_equal(layout.rows[i].status, status);
    return count;
}

bool areas_overlap(Area a, Area b, double depth) {
    return MIN(a.right, b.right) - MAX(a.left, b.left) > depth &&
           MIN(a.bottom, b.bottom) - MAX(a.top, b.top) > depth;
}

Area corner_box(const PlacementRow *row, const char *position, double width, double height) {
    double left = position[1] == 'E' ? row->x : row->x - width;
    double top = position[0] == 'S' ? row->y : row->y - height;
    return (Area){left, top, left + width, top + height};
}

/* The named side of the box is centred on the point or slides past it, no further than the rim. */
static void assert_side_on_marker(const PlacementRow *row) {
    Area box = row->box;
    char side = row->position[0];
    double away = side == 'N'   ? row->y - box.bottom
                  : side == 'S' ? box.top - row->y
                  : side == 'E' ? box.left - row->x
                                : row->x - box.right;
    bool spans = side == 'N' || side == 'S' ? box.left < row->x && row->x < box.right
                                            : box.top < row->y && row->y < box.bottom;
    if (!spans || away < -ROUNDING || away > row->radius + ROUNDING)
        ck_abort_msg("%s is not on the %s side of its marker", row->id, row->position);
}

static void assert_corner_on_point(const PlacementRow *row, double gap) {
    static const char *const corners[] = {"NE", "SE", "NW", "SW", NULL};
    if (!g_strv_contains(corners, row->position))
        ck_abort_msg("%s has the position \"%s\"", row->id, row->position);
    Area box = row->box;
    Area expected = corner_box(row, row->position, box.right - box.left, box.bottom - box.top);
    double off = fmax(fabs(box.left - expected.left), fabs(box.top - expected.top));
    /* A marker that the padding cannot hold moves the box out to its rim. */
    if (off > gap + ROUNDING && fabs(off - row->radius * G_SQRT2 / 2) > ROUNDING)
        ck_abort_msg("%s is %.3f from its %s corner", row->id, off, row->position);
}

void assert_valid_level(PlacementRows level, double page_width, double page_height, double gap) {
    PlacementRows placed = placed_in(level);
    ck_assert_uint_gt(placed.count, 0);
    for (size_t i = 0; i < placed.count; i++) {
        const PlacementRow *row = &placed.rows[i];
        if (strlen(row->position) == 1)
            assert_side_on_marker(row);
        else
            assert_corner_on_point(row, gap);
        if (row->box.left < -ROUNDING || row->box.right > page_width + ROUNDING ||
            row->box.top < -ROUNDING || row->box.bottom > page_height + ROUNDING)
            ck_abort_msg("%s leaves the page at zoom %d", row->id, row->zoom);
        for (size_t j = 0; j < i; j++)
            if (areas_overlap(row->box, placed.rows[j].box, ROUNDING))
                ck_abort_msg("%s overlaps %s at zoom %d", row->id, placed.rows[j].id, row->zoom);
    }
}
