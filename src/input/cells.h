/* Text cells, packed end to end. */
#ifndef TMAP_INPUT_CELLS_H
#define TMAP_INPUT_CELLS_H

#include <stdint.h>

#include "base/buffer.h"

typedef struct {
    const char *bytes;
    size_t size;
} Span;

#define SPAN(literal)                                                                              \
    { literal, sizeof(literal) - 1 }

static inline Span span_of(const char *text) {
    return (Span){text, strlen(text)};
}

static inline Span span_after(Span span, size_t count) {
    return (Span){span.bytes + count, span.size - count};
}

static inline bool span_has_prefix(Span span, Span prefix) {
    return span.size >= prefix.size && memcmp(span.bytes, prefix.bytes, prefix.size) == 0;
}

static inline bool span_starts_with(Span span, const char *prefix) {
    return span_has_prefix(span, span_of(prefix));
}

/* Where `part` first stands, or NULL. */
const char *span_find(Span span, const char *part);

static inline bool spans_equal(Span a, Span b) {
    return a.size == b.size && (!a.size || memcmp(a.bytes, b.bytes, a.size) == 0);
}

static inline Span span_without_bom(Span text) {
    return span_after(text, span_starts_with(text, "\uFEFF") ? strlen("\uFEFF") : 0);
}

/* In any ASCII case. `words` ends with NULL. */
bool span_is_one_of(Span span, const char *const *words);

long count_line_breaks(Span text);

/* Folded and composed, so that it can be compared. The caller frees it. */
char *without_case(const char *text);

/* Turns the full-width forms of ASCII, as in "１２．５", into ASCII. */
void fullwidth_to_ascii(char *text);

/* The cells of one column: valid UTF-8, each ending in NUL. */
typedef struct {
    Buffer text;
    Buffer starts; /* uint32_t offsets into the text */
} Strings;

/* "" for a column that the file does not have. */
static inline const char *strings_at(const Strings *strings, size_t index) {
    return strings->starts.size
               ? strings->text.bytes + buffer_items(&strings->starts, uint32_t)[index]
               : "";
}

static inline size_t strings_count(const Strings *strings) {
    return buffer_count(&strings->starts, uint32_t);
}

/* Adds a cell without its offset, so it can only be read in sequence. False if memory is short. */
static inline bool strings_add_unindexed(Strings *strings, const char *cell, size_t size) {
    char *end = buffer_extend(&strings->text, size + 1);
    if (!end)
        return false;
    memcpy(end, cell, size);
    end[size] = '\0';
    return true;
}

static inline bool strings_full(const Strings *strings) {
    return strings->text.size > UINT32_MAX;
}

/* False if memory is short or the strings are full. */
static inline bool strings_add(Strings *strings, const char *cell, size_t size) {
    if (strings_full(strings))
        return false;
    uint32_t start = (uint32_t)strings->text.size;
    buffer_push(&strings->starts, start);
    return !strings->starts.failed && strings_add_unindexed(strings, cell, size);
}

static inline bool strings_failed(const Strings *strings) {
    return strings->text.failed || strings->starts.failed;
}

/* Adds all of `more`. False if memory is short or the strings are full. */
bool strings_append(Strings *strings, const Strings *more);

void strings_free(Strings *strings);

typedef enum {
    USE_NUMERAL, /* a number or date, read only in sequence, so no offsets are stored */
    USE_VALUE,   /* text or a number, to compare */
    USE_TEXT,    /* text as the file shows it, to compare */
    USE_NAME,    /* likewise to draw, so that it keeps its no-break spaces */
} CellUse;

/* A request to load one column of a table. */
typedef struct {
    size_t column;  /* from 0; several loads may name the same one */
    Strings *cells; /* gains one cell a row, "" where the row is short */
    CellUse use;
} ColumnLoad;

/* False if memory is short or the cells are full. */
static inline bool column_load_add(const ColumnLoad *load, Span cell) {
    return load->use == USE_NUMERAL ? strings_add_unindexed(load->cells, cell.bytes, cell.size)
                                    : strings_add(load->cells, cell.bytes, cell.size);
}

/* Turns no-break spaces into spaces, in cells that are not tidied yet. */
void strings_plain_spaces(Strings *strings);

/* Makes every cell fit to draw: line breaks become '\n', other control characters become spaces,
 * white space at both ends goes, and accents are composed (NFC). */
void strings_tidy(Strings *strings);

/* Finds the first cell that equals an earlier one. `repeat` is 0 if there is none. False if memory
 * is short. */
bool strings_find_repeat(const Strings *strings, size_t *original, size_t *repeat);

/* For hash tables. g_str_hash gives many numeric ids the same value. */
uint64_t hash_text(const char *text);

/* The start of a cell, on one line, to quote in a message. */
typedef struct {
    char text[256];
} Excerpt;

Excerpt excerpt_of(const char *cell);

#endif
