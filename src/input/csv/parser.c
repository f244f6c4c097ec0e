#include "input/csv/parser.h"

#include <csv.h>
#include <glib.h>

#include "base/run_context.h"
#include "input/cell_types.h"
#include "input/limits.h"
#include "input/values/angles.h"

enum { PIECE_BYTES = 1 << 16 };

static bool fail_at_quote(const Parser *parser, long line, size_t column) {
    return fail_input(parser->error, parser->name, line,
                      "column %zu has an unclosed quote, or text after its closing quote; double "
                      "each quote inside a quoted cell",
                      column);
}

static bool fail_past_limit(const Parser *parser) {
    if (parser->column == MAX_COLUMNS)
        return fail_input(parser->error, parser->name, parser->row_line,
                          "there are more than %d columns", MAX_COLUMNS);
    return fail_input(parser->error, parser->name, parser->row_line,
                      "the row holds more than %d MB", MAX_ROW_MEGABYTES);
}

static size_t table_columns(const Parser *parser) {
    return parser->columns ? parser->columns : parser->widest_row;
}

static bool is_number(Span part) {
    while (span_starts_with(part, " "))
        part = span_after(part, 1);
    return guess_cell_type(part) >= CELL_TYPE_NUMBER;
}

/* Whether a cell of several lines is really rows between two stray quotes. Those are as wide as the
 * table. Prose may be too by chance, but it has few numbers, and a space after each comma. */
static bool holds_rows(const Parser *parser, Span cell) {
    size_t columns = table_columns(parser), in_line = parser->column, total = 0, spaced = 0,
           numbers = 0, start = 0;
    bool has_whole_row = false;
    for (size_t i = 0; i < cell.size; i++) {
        char byte = cell.bytes[i];
        if (byte != parser->syntax.delimiter && byte != '\r' && byte != '\n')
            continue;
        numbers += is_number((Span){cell.bytes + start, i - start});
        start = i + 1;
        if (byte == parser->syntax.delimiter) {
            in_line++;
            total++;
            spaced += span_starts_with(span_after(cell, start), " ");
        } else {
            has_whole_row = has_whole_row || in_line + 1 >= columns;
            in_line = 0;
        }
    }
    numbers += is_number(span_after(cell, start));
    return columns > 1 && has_whole_row && in_line < columns && total + 1 >= columns &&
           !address_position(cell).size && (numbers >= 2 || (!spaced && numbers + total >= 2));
}

/* Line breaks in a cell are counted once it ends, so an error has the line where it starts. */
static bool check_quoted_cell(Parser *parser, Span cell) {
    long breaks = count_line_breaks(cell);
    if (breaks && holds_rows(parser, cell))
        return fail_input(parser->error, parser->name, parser->line,
                          "column %zu has an unclosed quote, which takes in the rows up to another "
                          "quote on line %ld",
                          parser->column + 1, parser->line + breaks);
    parser->line += breaks;
    /* Loosely, "a"b,1,"c" is one cell, which leaves its row short. */
    Span last = span_after(cell, cell.size);
    while (last.bytes > cell.bytes && last.bytes[-1] != '"')
        last.bytes--;
    if (last.bytes > cell.bytes + 1 && last.bytes[-2] == parser->syntax.delimiter &&
        memchr(cell.bytes, '"', (size_t)(last.bytes - 1 - cell.bytes)))
        parser->doubtful_column = parser->column + 1;
    return true;
}

static bool take_cell(Parser *parser, Span cell) {
    parser->row_bytes += cell.size;
    if (parser->column == MAX_COLUMNS || parser->row_bytes > (size_t)MAX_ROW_MEGABYTES << 20)
        return fail_past_limit(parser);
    return (!parser->may_be_quoted || check_quoted_cell(parser, cell)) &&
           (!parser->on_cell || parser->on_cell(parser, cell));
}

static void end_cell(void *bytes, size_t size, void *context) {
    Parser *parser = context;
    if (parser->stopped || (!bytes && parser->syntax.in_runs))
        return;
    parser->stopped = !take_cell(parser, bytes ? (Span){bytes, size} : (Span){"", 0});
    parser->column++;
    parser->may_be_quoted = parser->piece_has_quote;
}

static bool take_row(Parser *parser) {
    if (parser->doubtful_column && parser->column < table_columns(parser))
        return fail_at_quote(parser, parser->row_line, parser->doubtful_column);
    return !parser->on_row || parser->on_row(parser);
}

/* libcsv calls this for every carriage return and line feed outside quotes. */
static void end_line(int terminator, void *context) {
    Parser *parser = context;
    if (parser->stopped)
        return;
    if (parser->column)
        parser->stopped = !take_row(parser);
    bool completes_pair = terminator == '\n' && parser->after_return && !parser->column;
    parser->line += !completes_pair;
    parser->after_return = terminator == '\r';
    parser->row_line = parser->line;
    parser->widest_row = MAX(parser->widest_row, parser->column);
    parser->column = parser->row_bytes = parser->doubtful_column = 0;
}

static bool parse_piece(Parser *parser, struct csv_parser *csv, Span piece) {
    parser->piece_has_quote =
        parser->syntax.quoting != QUOTING_NONE && memchr(piece.bytes, '"', piece.size);
    parser->may_be_quoted = parser->may_be_quoted || parser->piece_has_quote;
    size_t parsed = csv_parse(csv, piece.bytes, piece.size, end_cell, end_line, parser);
    parser->parsed += parsed;
    if (parser->stopped)
        return false;
    if (parsed < piece.size)
        return csv_error(csv) == CSV_EPARSE
                   ? fail_at_quote(parser, parser->line, parser->column + 1)
                   : fail_memory(parser->error);
    return csv_get_buffer_size(csv) <= (size_t)MAX_CELL_MEGABYTES << 20 ||
           fail_input(parser->error, parser->name, parser->line,
                      "column %zu has an unclosed quote, or a cell of more than %d MB",
                      parser->column + 1, MAX_CELL_MEGABYTES);
}

static bool parse_text(Parser *parser, struct csv_parser *csv, Span text) {
    while (parser->parsed < text.size) {
        Span piece = {text.bytes + parser->parsed, MIN(text.size - parser->parsed, PIECE_BYTES)};
        if (!check_not_cancelled(parser->error) || !parse_piece(parser, csv, piece))
            return false;
    }
    /* libcsv reports a quote that is still open at the end only if it is strict. */
    csv_set_opts(csv, (unsigned char)(csv_get_opts(csv) | CSV_STRICT | CSV_STRICT_FINI));
    parser->at_end = true;
    if (csv_fini(csv, end_cell, end_line, parser) != 0)
        return fail_at_quote(parser, parser->line, parser->column + 1);
    return !parser->stopped;
}

bool parser_run(Parser *parser, Span text) {
    Syntax syntax = parser->syntax;
    struct csv_parser csv;
    csv_init(&csv, CSV_REPALL_NL | (syntax.quoting == QUOTING_STRICT ? CSV_STRICT : 0) |
                       (syntax.in_runs ? CSV_EMPTY_IS_NULL : 0));
    csv_set_delim(&csv, (unsigned char)syntax.delimiter);
    csv_set_quote(&csv, syntax.quoting == QUOTING_NONE ? '\0' : CSV_QUOTE);
    csv_set_blk_size(&csv, PIECE_BYTES);
    parser->row_line = parser->line;
    bool parsed = parse_text(parser, &csv, text);
    csv_free(&csv);
    return parsed;
}
