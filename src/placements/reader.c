#include "placements/reader.h"

#include <glib.h>
#include <math.h>
#include <stdlib.h>

#include "base/run_context.h"
#include "input/columns.h"
#include "input/limits.h"
#include "input/points/sample.h"

/* The columns of text, and from ZOOM on those of numbers. */
enum {
    ID,
    LABEL,
    TEXT,
    BLOCKER,
    KEY,
    LAYER,
    STATUS,
    POSITION,
    SQUARE,
    OMITTED,
    ZOOM,
    X,
    Y,
    LEFT,
    TOP,
    WIDTH,
    HEIGHT,
    DATA_X,
    DATA_Y,
    RADIUS,
    TEXT_LEFT,
    TEXT_TOP,
    TEXT_WIDTH,
    TEXT_HEIGHT,
    LEADER_X,
    LEADER_Y,
    SHEET,
    RANK,
    COLUMNS
};
/* Wrapping may add a line break to each letter of a label. */
enum { LAST_ZOOM = 30, LONGEST_TEXT = 3 * LONGEST_LABEL };

/* No page is nearly so large, and sums of such lengths stay finite. */
#define MAX_BOX_MAGNITUDE 1e16

G_STATIC_ASSERT((int)ZOOM == PLACEMENT_TEXT_COLUMNS);

static const char *const HEADERS[COLUMNS] = {
    "id",       "label",      "text",        "blocker",  "key",      "layer",  "status",
    "position", "square",     "omitted",     "zoom",     "x",        "y",      "left",
    "top",      "width",      "height",      "data_x",   "data_y",   "radius", "text_left",
    "text_top", "text_width", "text_height", "leader_x", "leader_y", "sheet",  "rank"};

typedef struct {
    PlacementFile *file;
    const char *name;
    bool needs_boxes;
    DecimalMarkHints hints;
    Strings numerals[COLUMNS];
    Buffer lines;
} PlacementReader;

/* Without `needs_boxes`, the first two are enough. */
static bool check_columns(const Table *table, bool needs_boxes, Error *error) {
    static const int NEEDED[] = {LABEL, POSITION, X, Y, LEFT, TOP, WIDTH, HEIGHT};
    g_autoptr(GString) missing = g_string_new(NULL);
    unsigned count = 0;
    for (size_t i = 0; i < (needs_boxes ? G_N_ELEMENTS(NEEDED) : 2); i++)
        if (column_named(table, HEADERS[NEEDED[i]]) == NO_COLUMN)
            g_string_append_printf(missing, "%s\"%s\"", count++ ? ", " : "", HEADERS[NEEDED[i]]);
    return !count ||
           fail_columns(table, error, "this is no placements file: it has no column%s %s.",
                        plural(count), missing->str);
}

static bool load(PlacementReader *reader, Table *table, Error *error) {
    ColumnLoad loads[COLUMNS];
    size_t count = 0;
    for (int i = 0; i < COLUMNS; i++) {
        size_t column = column_named(table, HEADERS[i]);
        if (column != NO_COLUMN)
            loads[count++] = i < ZOOM ? (ColumnLoad){column, &reader->file->texts[i], USE_NAME}
                                      : (ColumnLoad){column, &reader->numerals[i], USE_NUMERAL};
    }
    reader->hints = sample_decimal_mark_hints(table);
    /* We write no thousands separators, so by default a point is the decimal mark. */
    if (!reader->hints.elsewhere && reader->hints.delimiter != ';')
        reader->hints.elsewhere = '.';
    return table_load(table, loads, count, &reader->lines, error);
}

/* The edge that a width or height is measured from, which is read before it. Otherwise 0. */
static double start_of(const Placement *row, int column) {
    switch (column) {
    case WIDTH:
        return row->box.left;
    case HEIGHT:
        return row->box.top;
    case TEXT_WIDTH:
        return row->text_box.left;
    case TEXT_HEIGHT:
        return row->text_box.top;
    default:
        return 0;
    }
}

static void store_number(Placement *row, int column, double value) {
    static const size_t FIELDS[COLUMNS] = {
        [X] = offsetof(Placement, at.x),
        [Y] = offsetof(Placement, at.y),
        [LEFT] = offsetof(Placement, box.left),
        [TOP] = offsetof(Placement, box.top),
        [WIDTH] = offsetof(Placement, box.right),
        [HEIGHT] = offsetof(Placement, box.bottom),
        [DATA_X] = offsetof(Placement, data.x),
        [DATA_Y] = offsetof(Placement, data.y),
        [RADIUS] = offsetof(Placement, radius),
        [TEXT_LEFT] = offsetof(Placement, text_box.left),
        [TEXT_TOP] = offsetof(Placement, text_box.top),
        [TEXT_WIDTH] = offsetof(Placement, text_box.right),
        [TEXT_HEIGHT] = offsetof(Placement, text_box.bottom),
        [LEADER_X] = offsetof(Placement, leader_end.x),
        [LEADER_Y] = offsetof(Placement, leader_end.y),
        [RANK] = offsetof(Placement, rank),
    };
    if (column == ZOOM)
        row->zoom = (int)value;
    else if (column == SHEET)
        row->sheet = value >= 1 && value <= INT32_MAX ? (unsigned)value : 0;
    else
        G_STRUCT_MEMBER(double, row, FIELDS[column]) = start_of(row, column) + value;
}

static bool read_numbers(PlacementReader *reader, int column, double *values, Error *error) {
    NumberColumn numbers = {.file = reader->name,
                            .header = HEADERS[column],
                            .cells = &reader->numerals[column],
                            .lines = buffer_items(&reader->lines, uint32_t),
                            .count = reader->file->count,
                            .hints = reader->hints,
                            .degrees = true};
    bool present = numbers.cells->text.size;
    if (present && !numbers_convert(&numbers, values, error))
        return false;
    for (size_t i = 0; i < numbers.count; i++) {
        double value = present ? values[i] : column == ZOOM ? 0 : NAN;
        if (cell_is_text(value) || isinf(value))
            return fail_not_a_number(&numbers, i, "", error);
        if (column == ZOOM && !(value >= 0 && value <= LAST_ZOOM && value == floor(value)))
            return fail_input(error, reader->name, numbers.lines[i],
                              "the zoom must be a whole number from 0 to %d", LAST_ZOOM);
        store_number(&reader->file->rows[i], column, value);
    }
    strings_free(&reader->numerals[column]);
    return true;
}

/* Without the apostrophe that keeps a spreadsheet from running it. */
static const char *text_at(const PlacementFile *file, int column, size_t row) {
    const char *cell = strings_at(&file->texts[column], row);
    return cell[0] == '\'' ? cell + 1 + strspn(cell + 1, " \n") : cell;
}

static bool read_text_cells(const PlacementReader *reader, size_t index, Error *error) {
    PlacementFile *file = reader->file;
    Placement *row = &file->rows[index];
    row->id = text_at(file, ID, index);
    row->label = text_at(file, LABEL, index);
    row->text = text_at(file, TEXT, index);
    row->blocker = text_at(file, BLOCKER, index);
    row->key = text_at(file, KEY, index);
    row->layer = text_at(file, LAYER, index);
    row->square = text_at(file, SQUARE, index);
    file->omitted = *file->omitted ? file->omitted : text_at(file, OMITTED, index);
    const char *status = text_at(file, STATUS, index), *position = text_at(file, POSITION, index);
    long line = buffer_items(&reader->lines, uint32_t)[index];
    while (row->position <= TMAP_ALONG &&
           g_ascii_strcasecmp(position, position_name(row->position)) != 0)
        row->position++;
    if (row->position > TMAP_ALONG)
        return fail_input(
            error, reader->name, line,
            "the position \"%s\" is not NE, SE, NW, SW, N, S, E, W, leader, inside or along",
            excerpt_of(position).text);
    if (!file->texts[STATUS].starts.size)
        status = outcome_name(row->position ? OUTCOME_PLACED : OUTCOME_BLOCKED);
    while (row->status < OUTCOME_KINDS &&
           g_ascii_strcasecmp(status, outcome_name(row->status)) != 0)
        row->status++;
    return row->status < OUTCOME_KINDS ||
           fail_input(error, reader->name, line, "\"%s\" is not a status", excerpt_of(status).text);
}

static bool has_usable_box(const Placement *row) {
    Rect box = row->box;
    double magnitude = fabs(row->at.x) + fabs(row->at.y) + fabs(box.left) + fabs(box.top) +
                       fabs(box.right) + fabs(box.bottom);
    return magnitude < MAX_BOX_MAGNITUDE && rect_width(box) >= 0 && rect_height(box) >= 0;
}

static bool check_drawable(const PlacementReader *reader, size_t index, Error *error) {
    const Placement *row = &reader->file->rows[index];
    long line = buffer_items(&reader->lines, uint32_t)[index];
    if (!is_placed(row))
        return true;
    if (!row->position || !has_usable_box(row))
        return fail_input(error, reader->name, line,
                          "\"%s\" is placed, but has no usable position or box",
                          excerpt_of(row->label).text);
    return strlen(row->text) <= LONGEST_TEXT ||
           fail_input(error, reader->name, line,
                      "the text \"%s\" is longer than the limit of %d bytes",
                      excerpt_of(row->text).text, LONGEST_TEXT);
}

/* Labels lie in their buffer in file order, which makes the sort stable. */
static int by_level(const void *first, const void *second) {
    const Placement *a = first, *b = second;
    return a->zoom != b->zoom ? a->zoom - b->zoom : (a->label > b->label) - (a->label < b->label);
}

static bool make_rows(PlacementReader *reader, Error *error) {
    PlacementFile *file = reader->file;
    file->count = buffer_count(&reader->lines, uint32_t);
    file->rows = calloc(file->count + 1, sizeof *file->rows);
    double *values = malloc((file->count + 1) * sizeof *values);
    bool read = (file->rows && values) || fail_memory(error), sorted = true;
    for (int column = ZOOM; read && column < COLUMNS; column++)
        read = check_not_cancelled(error) && read_numbers(reader, column, values, error);
    free(values);
    for (int column = 0; read && column < ZOOM; column++)
        strings_tidy(&file->texts[column]);
    for (size_t i = 0; read && i < file->count; i++) {
        read = (!is_cancelled_at(i) || fail_cancelled(error)) &&
               read_text_cells(reader, i, error) &&
               (!reader->needs_boxes || check_drawable(reader, i, error));
        sorted &= !i || file->rows[i - 1].zoom <= file->rows[i].zoom;
    }
    if (read && !sorted)
        qsort(file->rows, file->count, sizeof *file->rows, by_level);
    return read;
}

static const TableOptions OUR_TABLE = {.header = HEADER_PRESENT, .is_ours = true};

static bool read_file(PlacementFile *file, const char *path, bool needs_boxes, Reporter *reporter,
                      Error *error) {
    *file = (PlacementFile){.omitted = ""};
    Table table;
    PlacementReader reader = {.file = file, .name = source_name(path), .needs_boxes = needs_boxes};
    bool read = table_open(&table, path, OUR_TABLE, reporter, error) &&
                check_columns(&table, needs_boxes, error) && load(&reader, &table, error) &&
                make_rows(&reader, error);
    for (int column = 0; column < COLUMNS; column++)
        strings_free(&reader.numerals[column]);
    buffer_free(&reader.lines);
    table_close(&table);
    return read;
}

bool placements_read(PlacementFile *file, const char *path, Reporter *reporter, Error *error) {
    return read_file(file, path, false, reporter, error);
}

bool placements_read_with_boxes(PlacementFile *file, const char *path, Reporter *reporter,
                                Error *error) {
    return read_file(file, path, true, reporter, error);
}

void placements_free(PlacementFile *file) {
    for (int column = 0; column < PLACEMENT_TEXT_COLUMNS; column++)
        strings_free(&file->texts[column]);
    free(file->rows);
}

bool has_placement_columns(const char *path) {
    static const int WANTED[] = {ZOOM,     ID,   LABEL, TEXT,  X,      Y,      STATUS,
                                 POSITION, LEFT, TOP,   WIDTH, HEIGHT, BLOCKER};
    Error unread;
    Table table;
    bool found = table_open(&table, path, OUR_TABLE, NULL, &unread);
    for (size_t i = 0; found && i < G_N_ELEMENTS(WANTED); i++)
        found = column_named(&table, HEADERS[WANTED[i]]) != NO_COLUMN;
    table_close(&table);
    return found;
}

PlacementLevel placements_at(const PlacementFile *file, int zoom) {
    size_t first = 0, end = file->count;
    while (first < end && file->rows[first].zoom < zoom)
        first++;
    while (end > first && file->rows[end - 1].zoom > zoom)
        end--;
    return (PlacementLevel){file->rows + first, end - first};
}
