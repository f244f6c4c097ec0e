#include "table/dialect.h"

#include "table/parser.h"

static bool add_header(Parser *parser, Span cell) {
    Dialect *dialect = parser->context;
    if (parser->column == MAX_COLUMNS)
        return fail_input(parser->error, parser->name, parser->row_line,
                          "there are more than %d columns", MAX_COLUMNS);
    return strings_add(&dialect->headers, cell.bytes, cell.size) || fail_memory(parser->error);
}

static bool stop_after_header(Parser *parser) {
    Dialect *dialect = parser->context;
    dialect->header_line = parser->row_line;
    dialect->leading_rows = 1;
    return false;
}

/* Returns only on an error or with the header found. */
static void scan_for_header(Parser *parser, Decoder *decoder, Buffer *sample) {
    while (!decoder->ended) {
        Span piece;
        if (!decoder_next(decoder, &piece, parser->error))
            return;
        buffer_append(sample, piece.bytes, piece.size);
        if (sample->failed) {
            fail_memory(parser->error);
            return;
        }
        if (!parser_feed(parser, piece))
            return;
    }
    if (parser_finish(parser, decoder->fault))
        fail_input(parser->error, parser->name, 1, "the file is empty");
}

bool dialect_detect(Dialect *dialect, Decoder *decoder, Buffer *sample, Error *error) {
    *dialect = (Dialect){.delimiter = ','};
    Parser parser = {.name = decoder->source->name,
                     .on_cell = add_header,
                     .on_row = stop_after_header,
                     .context = dialect,
                     .error = error};
    parser_start(&parser, dialect->delimiter);
    scan_for_header(&parser, decoder, sample);
    parser_free(&parser);
    if (!dialect->header_line)
        return false;
    strings_tidy(&dialect->headers);
    return true;
}
