#include "table/decoder.h"

#include <glib.h>

enum { LONGEST_CHARACTER = 4 };

#define UTF8_MARK "\xEF\xBB\xBF"

static bool starts_with(Span span, const char *prefix) {
    return span.size >= strlen(prefix) && memcmp(span.bytes, prefix, strlen(prefix)) == 0;
}

static const char *describe_fault(Span rest, bool at_start) {
    if (at_start && (starts_with(rest, "\xFF\xFE") || starts_with(rest, "\xFE\xFF")))
        return "the file is UTF-16 text; save it as UTF-8";
    return rest.bytes[0] ? "the text is not valid UTF-8; save the file as UTF-8"
                         : "there is a NUL byte, so this is not a UTF-8 text file";
}

bool decoder_next(Decoder *decoder, Span *piece, Error *error) {
    char *buffer = decoder->buffer;
    size_t kept = decoder->unfinished, fresh;
    memmove(buffer, buffer + PIECE_BYTES - kept, kept);
    if (!source_read(decoder->source, buffer + kept, PIECE_BYTES - kept, &fresh, error))
        return false;

    Span text = {buffer, kept + fresh};
    if (!decoder->started && starts_with(text, UTF8_MARK))
        text = (Span){text.bytes + strlen(UTF8_MARK), text.size - strlen(UTF8_MARK)};
    const char *valid_end;
    g_utf8_validate_len(text.bytes, text.size, &valid_end);
    *piece = (Span){text.bytes, (size_t)(valid_end - text.bytes)};

    Span rest = {valid_end, text.size - piece->size};
    if (rest.size >= (decoder->source->ended ? 1 : LONGEST_CHARACTER))
        decoder->fault = describe_fault(rest, !decoder->started && valid_end == buffer);
    decoder->unfinished = decoder->fault ? 0 : rest.size;
    decoder->ended = decoder->fault || decoder->source->ended;
    decoder->started = true;
    return true;
}
