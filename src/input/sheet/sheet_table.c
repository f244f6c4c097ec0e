#include "input/readers.h"

#include <math.h>
#include <stdlib.h>

#include "input/limits.h"
#include "input/sheet/workbook.h"
#include "input/values/angles.h"
#include "input/values/decimal.h"
#include "input/values/numbers.h"
#include "input/values/numeral.h"

typedef struct {
    Workbook workbook;
    const Sheet *sheet;
    Rows values, shown;
    GHashTable *merged; /* from a cell under a merged one, by cell_key, to that one's row plus 1 */
    char decimal_mark;  /* that numbers are written with */
    Buffer scratch;
} SheetReader;

static uint32_t line_of(void *context, size_t row) {
    return (uint32_t)row_at(&((SheetReader *)context)->values, row).line;
}

/* The first row at or after the line. */
static size_t row_from(const Rows *rows, long line) {
    size_t low = 0;
    for (size_t high = rows_count(rows); low < high;) {
        size_t middle = (low + high) / 2;
        if (row_at(rows, middle).line < line)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static bool has_line(const Rows *rows, size_t row, long line) {
    return row < rows_count(rows) && row_at(rows, row).line == line;
}

static int in_reading_order(const void *one, const void *other) {
    const CellPlace *a = one, *b = other;
    return a->row != b->row ? (a->row > b->row) - (a->row < b->row)
                            : (a->column > b->column) - (a->column < b->column);
}

/* NaN unless the cell is stored as a number, and is no date or time. */
static double stored_number(SheetReader *reader, size_t row, size_t column) {
    const char *text = rows_cell(&reader->values, row, column);
    char *end = NULL;
    double value = g_ascii_isdigit(text[*text == '-']) ? g_ascii_strtod(text, &end) : NAN;
    CellPlace place = {line_of(reader, row) - 1, (uint32_t)column};
    bool is_number =
        end && !*end &&
        !g_array_binary_search(reader->sheet->digit_texts, &place, in_reading_order, NULL);
    return is_number ? value : NAN;
}

/* Text cells may have decimal commas. The program that saved those would write numbers so too. */
static char find_decimal_mark(SheetReader *reader) {
    bool has_comma = false;
    for (size_t row = 0; row < rows_count(&reader->values); row++)
        for (size_t column = 0; column <= reader->sheet->last.column; column++) {
            const char *cell = rows_cell(&reader->values, row, column);
            if (!strpbrk(cell, ".,") || !isnan(stored_number(reader, row, column)))
                continue;
            Numeral numeral = numeral_read(cell);
            if (numeral.kind == CELL_NUMBER && isnan(numeral.with_comma))
                return '.';
            has_comma |= numeral.kind == CELL_NUMBER && isnan(numeral.with_point);
        }
    return has_comma ? ',' : '.';
}

/* To the 15 digits that a spreadsheet shows at most. */
static double without_noise(double value) {
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    return g_ascii_strtod(g_ascii_formatd(digits, sizeof digits, "%.15g", value), NULL);
}

/* Writes all the digits of a number, with the currency or percent sign that it is shown with. */
static void write_value(SheetReader *reader, double value, const char *shown) {
    Buffer *text = &reader->scratch;
    NumberUnit unit = unit_of_cell(shown);
    /* A format may also end in a % that is only text. */
    double seen = fabs(numeral_read(shown).with_point);
    if (strchr(shown, '%') &&
        !(fabs(seen - fabs(value)) < fabs(seen - 100 * fabs(value)) && seen != 0))
        value *= 100;
    buffer_append_text(text, unit.before);
    size_t start = text->size;
    decimal_append_shortest(text, without_noise(value));
    char *point = text->failed ? NULL : memchr(text->bytes + start, '.', text->size - start);
    if (point) {
        *point = reader->decimal_mark;
        /* 1.234 could be taken for thousands, and 1.2340 cannot. */
        buffer_append_text(text, text->bytes + text->size - point == 4 ? "0" : "");
    }
    buffer_append_text(text, unit.after);
}

/* An xlsx writes a control character as _x000D_, which Gnumeric leaves as it is. */
static void write_unescaped(Buffer *text, const char *cell) {
    for (size_t length = strlen("_x000D_"); *cell; cell++) {
        char *end = NULL;
        guint64 code = g_str_has_prefix(cell, "_x00") ? g_ascii_strtoull(cell + 2, &end, 16) : 0;
        bool is_escape = code && code < 0x80 && end == cell + length - 1 && *end == '_';
        buffer_append(text, is_escape ? &(char){(char)code} : cell, 1);
        cell += is_escape ? length - 1 : 0;
    }
}

static void *cell_key(const SheetReader *reader, size_t row, size_t column) {
    return GSIZE_TO_POINTER(row * (reader->sheet->last.column + 1) + column);
}

static const char *cell_at(void *context, size_t row, size_t column, CellUse use) {
    SheetReader *reader = context;
    size_t above =
        GPOINTER_TO_SIZE(g_hash_table_lookup(reader->merged, cell_key(reader, row, column)));
    row = above ? above - 1 : row;
    long line = line_of(reader, row);
    size_t shown_row = row_from(&reader->shown, line);
    const char *value = rows_cell(&reader->values, row, column),
               *shown = has_line(&reader->shown, shown_row, line)
                            ? rows_cell(&reader->shown, shown_row, column)
                            : "";
    double number = stored_number(reader, row, column);
    /* A format may make degrees of a time, or give a number its hemisphere. */
    Angle angle;
    bool is_angle =
             strstr(shown, "°") && angle_read(shown, &angle) && (isnan(number) || angle.hemisphere),
         as_shown = *shown && (use >= USE_TEXT || is_angle);
    reader->scratch.size = 0;
    if (as_shown || isnan(number))
        write_unescaped(&reader->scratch, as_shown ? shown : value);
    else if (use >= USE_TEXT)
        decimal_append_shortest(&reader->scratch, without_noise(number));
    else
        write_value(reader, number, shown);
    buffer_append(&reader->scratch, "", 1);
    return reader->scratch.failed ? NULL : reader->scratch.bytes;
}

/* A cell that is merged over several rows of data holds for each of them. */
static void fill_merged_cells(SheetReader *reader, size_t first_row) {
    const Rows *rows = &reader->values;
    for (guint i = 0; i < reader->sheet->merges->len; i++) {
        CellRange merge = g_array_index(reader->sheet->merges, CellRange, i);
        size_t top = row_from(rows, merge.first.row + 1L),
               end = row_from(rows, merge.last.row + 2L);
        if (top < first_row || !has_line(rows, top, merge.first.row + 1L) ||
            merge.first.column > reader->sheet->last.column)
            continue;
        for (size_t row = top + 1; row < end; row++)
            g_hash_table_insert(reader->merged, cell_key(reader, row, merge.first.column),
                                GSIZE_TO_POINTER(top + 1));
    }
}

static HeldCells cells_of(const Table *table) {
    const SheetReader *reader = table->reader;
    size_t above = table->header.rows;
    size_t first =
        above ? row_from(&reader->values, row_at(&table->sample, above - 1).line + 1) : 0;
    return (HeldCells){first, rows_count(&reader->values), line_of, cell_at};
}

static bool load(Table *table, const ColumnLoad *loads, size_t count, Buffer *lines, Error *error) {
    const SheetReader *reader = table->reader;
    for (const ColumnLoad *load = loads; load < loads + count; load++) {
        long line = GPOINTER_TO_INT(g_hash_table_lookup(reader->sheet->misread_columns,
                                                        GSIZE_TO_POINTER(load->column + 1)));
        if (line)
            return fail_input(error, table->name, line,
                              "column \"%s\" stores its dates as ISO 8601 text, which Gnumeric "
                              "misreads; save the sheet again from a spreadsheet, or as CSV UTF-8",
                              excerpt_of(table_header(table, load->column)).text);
    }
    return table_load_cells(table, cells_of(table), loads, count, lines, error);
}

/* Gnumeric keeps the saved result of a formula in an xlsx or xls, unless that could have changed.
 */
static void report_doubts(const Table *table, const SheetReader *reader) {
    const Sheet *sheet = reader->sheet;
    const Buffer *text = &reader->values.cells.text;
    if (sheet->is_hidden && !table->options.layer)
        report_warning(table->reporter, "%s: the sheet \"%s\" is hidden", table->name,
                       excerpt_of(sheet->heading.name).text);
    if (sheet->is_volatile)
        report_warning(table->reporter,
                       "%s: formulas with RAND, NOW or TODAY are worked out anew on every run; to "
                       "keep what the sheet showed, save it as CSV UTF-8",
                       table->name);
    if (sheet->has_formulas && span_find((Span){text->bytes, text->size}, "#NAME?"))
        report_warning(table->reporter,
                       "%s: a formula gives #NAME?, perhaps since Gnumeric lacks its function; to "
                       "keep what the sheet showed, save it as CSV UTF-8",
                       table->name);
    else if (sheet->has_formulas && reader->workbook.kind == KIND_ODS)
        report_note(table->reporter, "%s: Gnumeric works out the formulas of an ods anew",
                    table->name);
}

static bool read_sheet(const Table *table, SheetReader *reader, Error *error) {
    LayerChoice choice = {table->name, "sheet", "--layer", table->options.layer, table->reporter};
    const Sheet *sheet = reader->sheet = layers_choose(reader->workbook.sheets, choice, error);
    if (!sheet)
        return false;
    g_autofree char *last = cell_name(sheet->last);
    if ((sheet->last.row + 1.0) * (sheet->last.column + 1) > MAX_SHEET_MEGACELLS * 1e6)
        return fail_input(error, table->name, 0,
                          "the sheet reaches to %s, which is over the limit of %d million cells",
                          last, MAX_SHEET_MEGACELLS);
    return workbook_read_cells(&reader->workbook, sheet, false, &reader->values, error) &&
           workbook_read_cells(&reader->workbook, sheet, true, &reader->shown, error);
}

static void free_reader(void *context) {
    SheetReader *reader = context;
    workbook_free(&reader->workbook);
    rows_free(&reader->values);
    rows_free(&reader->shown);
    g_hash_table_unref(reader->merged);
    buffer_free(&reader->scratch);
    g_free(reader);
}

bool sheet_table_open(Table *table, const FileIdentity *identity, Error *error) {
    SheetReader *reader = table->reader = g_new0(SheetReader, 1);
    reader->merged = g_hash_table_new(NULL, NULL);
    table->free_reader = free_reader;
    table->load = load;
    if (!workbook_open(&reader->workbook, &table->source, identity, error) ||
        !read_sheet(table, reader, error))
        return false;
    size_t width = reader->sheet->last.column + 1;
    if (!table_sample_cells(table, cells_of(table), width, USE_TEXT, error))
        return false;
    if (!rows_count(&table->sample))
        return fail_input(error, table->name, 1, "the sheet is empty");
    if (!header_find(&table->header, &table->sample, table->options.header, table->name,
                     table->reporter, error))
        return false;
    report_doubts(table, reader);
    char chosen = table->options.decimal_mark;
    reader->decimal_mark = (char)(chosen ? chosen : find_decimal_mark(reader));
    table->delimiter = reader->decimal_mark == ',' ? ';' : ',';
    fill_merged_cells(reader, cells_of(table).first_row);
    return table_sample_cells(table, cells_of(table), width, USE_VALUE, error);
}
