#include "table/parser.h"

#include <string.h>

static long count_line_breaks(Span text) {
    long breaks = 0;
    for (size_t i = 0; i < text.size; i++)
        if ((unsigned char)text.bytes[i] <= '\r')
            breaks += text.bytes[i] == '\r' ||
                      (text.bytes[i] == '\n' && (i == 0 || text.bytes[i - 1] != '\r'));
    return breaks;
}

static void end_cell(void *bytes, size_t size, void *context) {
    Parser *parser = context;
    if (parser->stopped)
        return;
    Span cell = {size ? bytes : "", size};
    parser->stopped = !parser->on_cell(parser, cell);
    parser->column++;
    if (parser->may_be_quoted)
        parser->line += count_line_breaks(cell);
    parser->may_be_quoted = parser->text_has_quote;
}

/* libcsv calls this for every carriage return and line feed outside quotes. */
static void end_line(int terminator, void *context) {
    Parser *parser = context;
    if (parser->stopped)
        return;
    if (parser->column)
        parser->stopped = !parser->on_row(parser);
    bool completes_pair = terminator == '\n' && parser->after_return && !parser->column;
    parser->line += !completes_pair;
    parser->after_return = terminator == '\r';
    parser->row_line = parser->line;
    parser->column = 0;
}

void parser_start(Parser *parser, char delimiter) {
    csv_init(&parser->csv, CSV_STRICT | CSV_STRICT_FINI | CSV_REPALL_NL);
    csv_set_delim(&parser->csv, (unsigned char)delimiter);
    csv_set_blk_size(&parser->csv, PIECE_BYTES);
    parser->line = parser->row_line = 1;
}

void parser_free(Parser *parser) {
    csv_free(&parser->csv);
}

/* Line breaks in a cell are counted once it ends, so this is the line where it starts. */
static bool fail_in_cell(const Parser *parser, const char *cause) {
    return fail_input(parser->error, parser->name, parser->line, "column %zu %s",
                      parser->column + 1, cause);
}

static bool fail_to_parse(Parser *parser, char offender) {
    if (csv_error(&parser->csv) != CSV_EPARSE)
        return fail_memory(parser->error);
    if (offender == '"')
        return fail_in_cell(parser, "has a stray quote; put the whole cell in quotes, and double "
                                    "each quote inside it");
    return fail_in_cell(parser, "has an unclosed quote, or text after its closing quote");
}

bool parser_feed(Parser *parser, Span text) {
    if (!text.size)
        return !parser->stopped;
    parser->text_has_quote = memchr(text.bytes, '"', text.size) != NULL;
    parser->may_be_quoted = parser->may_be_quoted || parser->text_has_quote;
    size_t parsed = csv_parse(&parser->csv, text.bytes, text.size, end_cell, end_line, parser);
    if (parser->stopped)
        return false;
    if (parsed < text.size)
        return fail_to_parse(parser, text.bytes[parsed]);
    if (csv_get_buffer_size(&parser->csv) > (size_t)MAX_CELL_MEGABYTES << 20)
        return fail_input(parser->error, parser->name, parser->line,
                          "column %zu has an unclosed quote, or a cell of more than %d MB",
                          parser->column + 1, MAX_CELL_MEGABYTES);
    return true;
}

static void skip_cell(void *bytes, size_t size, void *context) {
    Parser *parser = context;
    parser->line += count_line_breaks((Span){bytes, size});
}

bool parser_finish(Parser *parser, const char *fault) {
    if (fault) {
        /* Unless it is strict, libcsv hands over an open cell, whose lines count too. */
        csv_set_opts(&parser->csv, 0);
        csv_fini(&parser->csv, skip_cell, NULL, parser);
        return fail_input(parser->error, parser->name, parser->line, "%s", fault);
    }
    if (csv_fini(&parser->csv, end_cell, end_line, parser) != 0)
        return fail_in_cell(parser, "has an unclosed quote");
    return !parser->stopped;
}
