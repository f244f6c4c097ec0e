#include "table/table.h"

#include <glib.h>
#include <stdlib.h>

#include "table/dialect.h"
#include "table/parser.h"

struct Table {
    Source source;
    Dialect dialect;
    Buffer sample; /* the text that the dialect was decided from */
    Strings first_rows; /* padded to the header's width */
    Decoder decoder;
};

typedef struct {
    const ColumnLoad *loads; /* sorted by column */
    const ColumnLoad *next, *end;
    size_t columns, rows_to_skip;
    Buffer *lines;
} Loader;

static bool sample_cell(Parser *parser, Span cell) {
    Table *table = parser->context;
    return parser->row_line == table->dialect.header_line ||
           parser->column >= strings_count(&table->dialect.headers) ||
           strings_add(&table->first_rows, cell.bytes, cell.size);
}

static bool sample_row(Parser *parser) {
    Table *table = parser->context;
    while (strings_count(&table->first_rows) % strings_count(&table->dialect.headers))
        if (!strings_add(&table->first_rows, "", 0))
            return false;
    return table_sample_size(table) < 500;
}

static bool take_sample(Table *table) {
    Error ignored;
    Parser parser = {
        .on_cell = sample_cell, .on_row = sample_row, .context = table, .error = &ignored};
    parser_start(&parser, table->dialect.delimiter);
    if (parser_feed(&parser, (Span){table->sample.bytes, table->sample.size}) &&
        table->decoder.ended)
        parser_finish(&parser, NULL);
    parser_free(&parser);
    strings_tidy(&table->first_rows);
    return true;
}

Table *table_open(const char *path, TableOptions options, Reporter *reporter, Error *error) {
    (void)options, (void)reporter;
    Table *table = g_new0(Table, 1);
    table->decoder.source = &table->source;
    if (source_open(&table->source, path, error) &&
        dialect_detect(&table->dialect, &table->decoder, &table->sample, error) &&
        take_sample(table))
        return table;
    table_close(table);
    return NULL;
}

void table_close(Table *table) {
    if (!table)
        return;
    source_close(&table->source);
    strings_free(&table->dialect.headers);
    buffer_free(&table->sample);
    strings_free(&table->first_rows);
    g_free(table);
}

const char *table_name(const Table *table) {
    return table->source.name;
}

const Strings *table_headers(const Table *table) {
    return &table->dialect.headers;
}

long table_header_line(const Table *table) {
    return table->dialect.header_line;
}

bool table_has_header(const Table *table) {
    return table->dialect.leading_rows > 0;
}

char table_delimiter(const Table *table) {
    return table->dialect.delimiter;
}

size_t table_sample_size(const Table *table) {
    return strings_count(&table->first_rows) / strings_count(&table->dialect.headers);
}

const char *table_sample(const Table *table, size_t row, size_t column) {
    return strings_at(&table->first_rows, row * strings_count(&table->dialect.headers) + column);
}

static bool fail_to_keep(const Parser *parser, const ColumnLoad *load) {
    if (load->unindexed || !strings_full(load->cells))
        return fail_memory(parser->error);
    return fail_input(parser->error, parser->name, parser->row_line,
                      "column %zu holds more than 4 GB of text", load->column + 1);
}

static inline bool keep_cell(const Parser *parser, const ColumnLoad *load, Span cell) {
    bool kept = load->unindexed ? strings_add_unindexed(load->cells, cell.bytes, cell.size)
                                : strings_add(load->cells, cell.bytes, cell.size);
    return kept || fail_to_keep(parser, load);
}

static bool load_cell(Parser *parser, Span cell) {
    Loader *loader = parser->context;
    if (loader->rows_to_skip)
        return true;
    for (; loader->next < loader->end && loader->next->column == parser->column; loader->next++)
        if (!keep_cell(parser, loader->next, cell))
            return false;
    /* The cells before a surplus one have probably shifted. */
    if (parser->column >= loader->columns && cell.size)
        return fail_input(parser->error, parser->name, parser->row_line,
                          "the row has more cells than the header's %zu; a cell that holds a "
                          "separator needs quotes around it",
                          loader->columns);
    return true;
}

static bool load_row(Parser *parser) {
    Loader *loader = parser->context;
    if (loader->rows_to_skip) {
        loader->rows_to_skip--;
        return true;
    }
    for (; loader->next < loader->end; loader->next++)
        if (!keep_cell(parser, loader->next, (Span){"", 0}))
            return false;
    loader->next = loader->loads;
    if (parser->row_line >= INT32_MAX)
        return fail_input(parser->error, parser->name, parser->row_line,
                          "the file has too many lines");
    uint32_t line = (uint32_t)parser->row_line;
    buffer_push(loader->lines, line);
    return !loader->lines->failed || fail_memory(parser->error);
}

static bool parse_everything(Table *table, Parser *parser) {
    if (!parser_feed(parser, (Span){table->sample.bytes, table->sample.size}))
        return false;
    while (!table->decoder.ended) {
        Span piece;
        if (!decoder_next(&table->decoder, &piece, parser->error) || !parser_feed(parser, piece))
            return false;
    }
    return parser_finish(parser, table->decoder.fault);
}

static int by_column(const void *a, const void *b) {
    const ColumnLoad *first = a, *second = b;
    return (first->column > second->column) - (first->column < second->column);
}

bool table_load(Table *table, const ColumnLoad *loads, size_t count, Buffer *lines, Error *error) {
    ColumnLoad *sorted = g_new(ColumnLoad, count + 1);
    for (size_t i = 0; i < count; i++)
        sorted[i] = loads[i];
    qsort(sorted, count, sizeof *sorted, by_column);
    Loader loader = {.loads = sorted,
                     .next = sorted,
                     .end = sorted + count,
                     .columns = strings_count(&table->dialect.headers),
                     .rows_to_skip = table->dialect.leading_rows,
                     .lines = lines};
    Parser parser = {.name = table->source.name,
                     .on_cell = load_cell,
                     .on_row = load_row,
                     .context = &loader,
                     .error = error};
    parser_start(&parser, table->dialect.delimiter);
    bool loaded = parse_everything(table, &parser);
    parser_free(&parser);
    g_free(sorted);
    return loaded;
}
