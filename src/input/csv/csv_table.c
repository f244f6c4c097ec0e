#include "input/readers.h"

#include <stdlib.h>

#include "base/workers.h"
#include "input/cell_types.h"
#include "input/csv/dialect.h"

#define GROWTH_MARGIN 1.4

/* A part of the file that is worth a thread. */
enum { LEAST_PART_BYTES = 1 << 18, MOST_PARTS = 16 };

typedef struct {
    const Table *table;
    const ColumnLoad *loads; /* sorted by column */
    const ColumnLoad *next, *end;
    size_t *cell_starts; /* for each load, where its latest cell is in its text */
    size_t columns;
    long first_line;                  /* of data */
    size_t filled;                    /* this row's cells up to its last non-empty one */
    size_t empty_last_cells, sampled; /* rows of the sample whose last column is empty, and all */
    size_t doubtful_rows;
    long first_doubtful_line;
    bool rejected; /* this row is */
    size_t rejected_rows;
    long first_rejected_line;
    size_t expected_bytes; /* of the text whose cells it will hold; 0 once it has room for them */
    Buffer *lines;
} Loader;

static bool fail_to_keep(const Parser *parser, const ColumnLoad *load) {
    if (load->use == USE_NUMERAL || !strings_full(load->cells))
        return fail_memory(parser->error);
    return fail_input(parser->error, parser->name, parser->row_line,
                      "column %zu holds more than 4 GB of text", load->column + 1);
}

static inline bool keep_cell(const Parser *parser, Loader *loader, Span cell) {
    const ColumnLoad *load = loader->next++;
    loader->cell_starts[load - loader->loads] = load->cells->text.size;
    return column_load_add(load, cell) || fail_to_keep(parser, load);
}

/* Fails, unless such rows are to be skipped. */
static bool reject_row(const Parser *parser, Loader *loader, bool too_wide) {
    const Table *table = loader->table;
    loader->rejected = true;
    return table->options.skip_bad_rows ||
           fail_input(parser->error, parser->name, parser->row_line,
                      "the row has %s cells than %s %zu; %s%s", too_wide ? "more" : "fewer",
                      table->header.is_absent ? "the usual" : "the header's", loader->columns,
                      too_wide ? "a cell that holds a separator needs quotes around it, and "
                                 "--delimiter names another separator"
                               : "between spaces, an empty cell must be written as NA or \"\"",
                      table->options.is_ours ? "" : SKIP_ADVICE);
}

/* Without its coordinates the row is skipped later, and the rows after it keep their numbers. */
static void blank_numbers(const Parser *parser, Loader *loader) {
    for (const ColumnLoad *load = loader->loads; load < loader->end; load++) {
        if (load->use != USE_NUMERAL)
            continue;
        size_t start = loader->cell_starts[load - loader->loads];
        load->cells->text.bytes[start] = '\0';
        load->cells->text.size = start + 1;
    }
    if (!loader->rejected_rows++)
        loader->first_rejected_line = parser->row_line;
    loader->rejected = false;
}

/* Empty cells are stored only once a non-empty one follows, so that empty rows are skipped. */
static bool load_cell(Parser *parser, Span cell) {
    Loader *loader = parser->context;
    if (!cell.size || parser->row_line < loader->first_line ||
        spans_equal(cell, (Span)SPAN("\u00A0")))
        return true;
    loader->filled = parser->column + 1;
    while (loader->next < loader->end && loader->next->column <= parser->column)
        if (!keep_cell(parser, loader, loader->next->column < parser->column ? span_of("") : cell))
            return false;
    return parser->column < loader->columns || guess_cell_type(cell) < CELL_TYPE_NUMBER ||
           is_year(cell) || reject_row(parser, loader, true);
}

/* A footnote has words where numbers belong, so it can never be taken for a point. */
static bool is_footnote(const Loader *loader) {
    bool has_words = false;
    for (const ColumnLoad *load = loader->loads; load < loader->end; load++) {
        if (load->column >= loader->columns || !loader->table->header.number_columns[load->column])
            continue;
        const char *cell = load->cells->text.bytes + loader->cell_starts[load - loader->loads];
        CellType type = guess_cell_type(span_of(cell));
        if (type >= CELL_TYPE_NUMBER)
            return false;
        has_words = has_words || type == CELL_TYPE_TEXT;
    }
    return has_words;
}

/* Checks a row with extra cells, which suggest that an unquoted separator has shifted the others.
 * Where the last column can be empty, even an empty extra cell may mean that. */
static bool check_long_row(const Parser *parser, Loader *loader) {
    if (loader->filled > loader->columns)
        return is_footnote(loader) || reject_row(parser, loader, true);
    if (parser->column <= loader->table->sample.usual_width || !loader->empty_last_cells)
        return true;
    if (loader->filled == loader->columns && loader->empty_last_cells == loader->sampled)
        return is_footnote(loader) || reject_row(parser, loader, true);
    if (!loader->doubtful_rows++)
        loader->first_doubtful_line = parser->row_line;
    return true;
}

/* In aligned columns a gap leaves no trace, and shifts the cells after it. */
static bool check_short_row(const Parser *parser, Loader *loader) {
    return !parser->syntax.in_runs || parser->column == 1 || is_footnote(loader) ||
           reject_row(parser, loader, false);
}

/* Whether the last row lacks both its line break and some cells. Either alone is normal: editors
 * drop the first, and spreadsheets drop empty cells. */
static bool ends_mid_row(const Parser *parser, const Loader *loader) {
    return parser->at_end &&
           (parser->column < loader->columns || parser->row_line < loader->first_line);
}

static void expect_growth(Buffer *buffer, double factor) {
    buffer_expect(buffer, (size_t)MIN((double)buffer->size * factor, (double)UINT32_MAX));
}

/* Reserves memory for the whole file, assuming that the rest is much like its start. */
static void expect_rest(Loader *loader, size_t parsed) {
    double factor = GROWTH_MARGIN * (double)loader->expected_bytes / (double)parsed;
    for (const ColumnLoad *load = loader->loads; load < loader->end; load++) {
        expect_growth(&load->cells->text, factor);
        expect_growth(&load->cells->starts, factor);
    }
    expect_growth(loader->lines, factor);
    loader->expected_bytes = 0;
}

static bool load_row(Parser *parser) {
    Loader *loader = parser->context;
    if (loader->table->options.is_ours && ends_mid_row(parser, loader))
        return fail_input(parser->error, parser->name, parser->row_line,
                          "the file ends in the middle of a row; it may have been cut off");
    if (!loader->filled)
        return true;
    while (loader->next < loader->end)
        if (!keep_cell(parser, loader, span_of("")))
            return false;
    if (parser->column > loader->columns && !check_long_row(parser, loader))
        return false;
    if (parser->column < loader->columns && !check_short_row(parser, loader))
        return false;
    if (loader->rejected)
        blank_numbers(parser, loader);
    loader->next = loader->loads;
    loader->filled = 0;
    if (parser->row_line >= INT32_MAX)
        return fail_input(parser->error, parser->name, parser->row_line,
                          "the file has too many lines");
    if (parser->parsed && loader->expected_bytes)
        expect_rest(loader, parser->parsed);
    uint32_t line = (uint32_t)parser->row_line;
    buffer_push(loader->lines, line);
    return !loader->lines->failed || fail_memory(parser->error);
}

static void count_empty_last_cells(Loader *loader) {
    const Rows *sample = &loader->table->sample;
    for (size_t row = loader->table->header.rows; row < rows_count(sample); row++) {
        size_t count = row_at(sample, row).width;
        if (count < loader->columns || count > MAX(loader->columns, sample->usual_width))
            continue;
        loader->sampled++;
        loader->empty_last_cells += !*rows_cell(sample, row, loader->columns - 1);
    }
}

static int by_column(const void *a, const void *b) {
    const ColumnLoad *first = a, *second = b;
    return (first->column > second->column) - (first->column < second->column);
}

/* Whole lines of the file. A later part has cells of its own, and counts its lines from 0. */
typedef struct {
    Span text;
    Loader loader;
    long line; /* at its start, and once it is loaded at its end */
    ColumnLoad *loads;
    Strings *cells;
    Buffer lines;
} Part;

static bool load_part(void *parts, size_t index, unsigned worker G_GNUC_UNUSED, Error *error) {
    Part *part = (Part *)parts + index;
    /* What is written for each cell lies on this thread's stack, far from the others'. */
    Loader loader = part->loader;
    size_t count = (size_t)(loader.end - loader.loads);
    g_autofree size_t *cell_starts = g_new0(size_t, count + 1);
    loader.cell_starts = cell_starts;
    Parser parser = {.name = loader.table->name,
                     .syntax = ((const Dialect *)loader.table->reader)->syntax,
                     .line = part->line,
                     .on_cell = load_cell,
                     .on_row = load_row,
                     .context = &loader,
                     .error = error,
                     .columns = loader.columns};
    if (index) {
        part->loads = g_memdup2(loader.loads, count * sizeof *part->loads);
        part->cells = g_new0(Strings, count + 1);
        for (size_t i = 0; i < count; i++)
            part->loads[i].cells = &part->cells[i];
        loader.loads = loader.next = part->loads;
        loader.end = part->loads + count;
        loader.lines = &part->lines;
        loader.first_line = 0;
        loader.expected_bytes = part->text.size;
    }
    bool loaded = parser_run(&parser, part->text);
    part->loader = loader;
    part->line = parser.line;
    return loaded;
}

/* False if it cannot be, or has a row to warn of, whose line the whole would give rightly. */
static bool join_part(Part *whole, const Part *part) {
    Loader *loader = &whole->loader;
    bool joined = whole->line >= loader->first_line && whole->line + part->line < INT32_MAX &&
                  !part->loader.rejected_rows && !part->loader.doubtful_rows;
    for (const ColumnLoad *load = loader->loads; joined && load < loader->end; load++)
        joined = strings_append(load->cells, &part->cells[load - loader->loads]);
    for (size_t i = 0; joined && i < buffer_count(&part->lines, uint32_t); i++) {
        uint32_t line = (uint32_t)whole->line + buffer_items(&part->lines, uint32_t)[i];
        buffer_push(loader->lines, line);
    }
    whole->line += part->line;
    return joined && !loader->lines->failed;
}

/* A cut within a quoted cell leaves that quote open, and fails as any fault does. Then nothing is
 * loaded. */
static bool load_in_parts(Part *whole, size_t count) {
    Part parts[MOST_PARTS];
    Span rest = whole->text;
    for (size_t i = 0; i < count; i++) {
        size_t share = rest.size / (count - i);
        const char *end = memchr(rest.bytes + share, '\n', rest.size - share);
        parts[i] = (Part){.text = {rest.bytes, end ? (size_t)(end + 1 - rest.bytes) : rest.size},
                          .loader = whole->loader,
                          .line = i ? 0 : whole->line};
        rest = span_after(rest, parts[i].text.size);
    }
    Error ignored;
    bool loaded = workers_run((unsigned)count, count, load_part, parts, &ignored);
    for (Part *part = parts + 1; part < parts + count; part++) {
        loaded = loaded && join_part(parts, part);
        for (ptrdiff_t i = 0; part->cells && i < whole->loader.end - whole->loader.loads; i++)
            strings_free(&part->cells[i]);
        g_free(part->cells);
        g_free(part->loads);
        buffer_free(&part->lines);
    }
    for (const ColumnLoad *load = whole->loader.loads; !loaded && load < whole->loader.end; load++)
        strings_free(load->cells);
    if (loaded)
        whole->loader = parts->loader;
    else
        buffer_free(whole->loader.lines);
    return loaded;
}

static bool load_rows(Table *table, const ColumnLoad *loads, size_t count, Buffer *lines,
                      Error *error) {
    const Dialect *dialect = table->reader;
    const Header *header = &table->header;
    g_autofree ColumnLoad *sorted = g_new(ColumnLoad, count + 1);
    for (size_t i = 0; i < count; i++)
        sorted[i] = loads[i];
    qsort(sorted, count, sizeof *sorted, by_column);
    Part whole = {.text = dialect->text,
                  .line = dialect->line,
                  .loader = {.table = table,
                             .loads = sorted,
                             .next = sorted,
                             .end = sorted + count,
                             .columns = table_width(table),
                             .first_line = header->is_absent
                                               ? header->line
                                               : row_at(&table->sample, header->rows - 1).line + 1,
                             .expected_bytes = dialect->text.size,
                             .lines = lines}};
    count_empty_last_cells(&whole.loader);
    size_t parts =
        MIN(dialect->text.size / LEAST_PART_BYTES, MIN(table->options.threads, MOST_PARTS));
    bool loaded = (parts > 1 && load_in_parts(&whole, parts)) || load_part(&whole, 0, 0, error);
    const Loader loader = whole.loader;
    if (loaded && loader.rejected_rows)
        report_warning(
            table->reporter,
            "%s: the wrong number of cells leaves %zu row%s without coordinates, first on line %ld",
            table->name, loader.rejected_rows, plural(loader.rejected_rows),
            loader.first_rejected_line);
    if (loaded && loader.doubtful_rows)
        report_warning(table->reporter,
                       "%s: more separators than the header has in %zu row%s, first on line %ld; "
                       "if a cell there holds one, put it in quotes",
                       table->name, loader.doubtful_rows, plural(loader.doubtful_rows),
                       loader.first_doubtful_line);
    return loaded;
}

/* Unquoted rows may as well be a cell too wide because the last column has no heading, or because
 * of a comma in a cell. Row names never repeat, and leave no numbers under a heading for names. */
static bool may_be_unquoted_row_names(const Table *table, Syntax syntax) {
    static const char *const NAMES[] = {"name", "label", "city", "place", "gene", "sample", NULL};
    const bool *numbers = table->header.number_columns;
    if (syntax.delimiter == ',' || (span_is_one_of(span_of(table_header(table, 0)), NAMES) &&
                                    !numbers[0] && (numbers[1] || syntax.in_runs)))
        return false;
    for (size_t row = 0; row < table_sample_size(table); row++)
        for (size_t other = 0; other < row; other++)
            if (g_str_equal(table_sample(table, row, 0), table_sample(table, other, 0)))
                return false;
    return true;
}

/* R's write.table leaves the row names without a header cell. */
static bool has_row_names(const Table *table, const Dialect *dialect) {
    size_t first = table->header.rows, width = table_width(table);
    bool fills_last = false;
    for (size_t row = 0; row < table_sample_size(table); row++) {
        if (row_at(&table->sample, first + row).width != width + 1)
            return false;
        fills_last = fills_last || *table_sample(table, row, width);
    }
    return fills_last && ((line_starts_quoted(dialect, table->header.line) &&
                           line_starts_quoted(dialect, row_at(&table->sample, first).line)) ||
                          may_be_unquoted_row_names(table, dialect->syntax));
}

static bool name_row_names(Table *table, Error *error) {
    Strings names = {0};
    for (size_t column = 0; column <= table_width(table); column++) {
        const char *name = column ? table_header(table, column - 1) : "";
        strings_add(&names, name, strlen(name));
    }
    strings_free(&table->header.names);
    strings_free(&table->header.units);
    table->header.names = names;
    report_note(table->reporter,
                "%s: the header is one cell short, so column #1 is taken as row names",
                table->name);
    return !strings_failed(&names) || fail_memory(error);
}

static void free_dialect(void *dialect) {
    dialect_free(dialect);
    g_free(dialect);
}

bool csv_table_open(Table *table, Error *error) {
    Dialect *dialect = table->reader = g_new0(Dialect, 1);
    table->free_reader = free_dialect;
    table->load = load_rows;
    if (!dialect_detect(dialect, table->name, table->source.bytes, table->options.delimiter, error))
        return false;
    if (dialect->syntax.quoting == QUOTING_NONE)
        report_note(table->reporter,
                    "%s has quotes that do not pair up, so all its quotes are taken as text",
                    table->name);
    table->delimiter = dialect->syntax.delimiter;
    table->sample = dialect->sample;
    table->sample_is_all = dialect->sample_is_all;
    dialect->sample = (Rows){0};
    return header_find(&table->header, &table->sample, table->options.header, table->name,
                       table->reporter, error) &&
           (!has_row_names(table, dialect) || name_row_names(table, error));
}
