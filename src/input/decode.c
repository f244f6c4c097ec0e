/* Bytes to text. Nothing is guessed: a guess garbles small files, and differs between systems. */
#include "input/source.h"

enum { DOS_END_MARK = 0x1A };

static const char *marked_encoding(Span bytes) {
    static const struct {
        Span mark;
        const char *encoding;
    } MARKS[] = {{SPAN("\xEF\xBB\xBF"), "UTF-8"},
                 {SPAN("\xFF\xFE\0\0"), "UTF-32LE"},
                 {SPAN("\0\0\xFE\xFF"), "UTF-32BE"},
                 {SPAN("\xFF\xFE"), "UTF-16LE"},
                 {SPAN("\xFE\xFF"), "UTF-16BE"}};
    for (size_t i = 0; i < G_N_ELEMENTS(MARKS); i++)
        if (span_has_prefix(bytes, MARKS[i].mark))
            return MARKS[i].encoding;
    return NULL;
}

/* Converts as much as is valid, and sets `*whole` if that is all. */
static bool convert(Source *source, const char *encoding, bool *whole, Error *error) {
    Span bytes = source->bytes;
    gsize read = 0, size = 0;
    g_autoptr(GError) fault = NULL;
    /* A suffix such as //IGNORE would make iconv drop or replace invalid bytes. */
    bool is_name = *encoding && !strchr(encoding, '/');
    char *text = is_name ? g_convert(bytes.bytes, (gssize)bytes.size, "UTF-8", encoding, &read,
                                     &size, &fault)
                         : NULL;
    if (g_error_matches(fault, G_CONVERT_ERROR, G_CONVERT_ERROR_ILLEGAL_SEQUENCE))
        text = g_convert(bytes.bytes, (gssize)read, "UTF-8", encoding, NULL, &size, NULL);
    if (!text)
        return fail_argument(error, "the encoding \"%s\" is unknown; \"iconv -l\" lists the names",
                             encoding);
    *whole = read == bytes.size;
    source_replace(source, &(Buffer){.bytes = text, .size = size});
    return true;
}

static bool fail_as_invalid(const Source *source, Span valid, const char *encoding,
                            const char *option, Error *error) {
    bool at_nul = valid.size < source->bytes.size && !valid.bytes[valid.size];
    g_autofree char *advice = option ? g_strdup_printf("name its encoding, as in %s%s, or ", option,
                                                       at_nul ? "UTF-16LE" : "windows-1252")
                                     : NULL;
    return fail_input(error, source->name, 1 + count_line_breaks(valid),
                      "%sthis is not valid %s text; %ssave the file as UTF-8",
                      at_nul ? "there is a NUL byte, so " : "", encoding, advice ? advice : "");
}

/* Files that were joined, and cells that were pasted, have marks in the middle too. */
static bool drop_marks(Source *source, Error *error) {
    Span rest = source->bytes = span_without_bom(source->bytes);
    if (!span_find(rest, "\uFEFF"))
        return true;
    Buffer text = {0};
    for (const char *mark; (mark = span_find(rest, "\uFEFF"));) {
        buffer_append(&text, rest.bytes, (size_t)(mark - rest.bytes));
        rest = span_without_bom(span_after(rest, (size_t)(mark - rest.bytes)));
    }
    buffer_append(&text, rest.bytes, rest.size);
    bool failed = text.failed;
    source_replace(source, &text);
    return !failed || fail_memory(error);
}

bool source_decode(Source *source, const char *encoding, const char *option, Error *error) {
    const char *marked = marked_encoding(source->bytes), *end = NULL;
    encoding = marked ? marked : encoding ? encoding : "UTF-8";
    bool whole = true;
    if (g_ascii_strcasecmp(encoding, "UTF-8") != 0 && !convert(source, encoding, &whole, error))
        return false;
    Span *text = &source->bytes;
    if (!g_utf8_validate_len(text->bytes, text->size, &end) || !whole)
        return fail_as_invalid(source, (Span){text->bytes, (size_t)(end - text->bytes)}, encoding,
                               marked ? NULL : option, error);
    text->size -= text->size && end[-1] == DOS_END_MARK;
    return drop_marks(source, error);
}
