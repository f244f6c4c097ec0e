#include "input/cells.h"

#include <glib.h>
#include <stdlib.h>

#include "input/limits.h"

enum { EXCERPT_CHARACTERS = 60, TIDY_BLOCK = 32 };
enum { FIRST_WIDE_FORM = 0xFF01, LAST_WIDE_FORM = 0xFF5E };
enum {
    BYTE_ORDER_MARK = 0xFEFF,
    FIRST_MARK = 0x300,
    LINE_SEPARATOR = 0x2028,
    PARAGRAPH_SEPARATOR = 0x2029
};

bool span_is_one_of(Span span, const char *const *words) {
    for (; *words; words++)
        if (strlen(*words) == span.size && g_ascii_strncasecmp(span.bytes, *words, span.size) == 0)
            return true;
    return false;
}

long count_line_breaks(Span text) {
    long breaks = 0;
    for (size_t i = 0; i < text.size; i++)
        if ((unsigned char)text.bytes[i] <= '\r')
            breaks += text.bytes[i] == '\r' ||
                      (text.bytes[i] == '\n' && (i == 0 || text.bytes[i - 1] != '\r'));
    return breaks;
}

/* Text is mostly ASCII and the parts are mostly not, so memchr is far quicker than memmem. */
const char *span_find(Span span, const char *part) {
    for (const char *at; (at = memchr(span.bytes, *part, span.size)); span = span_after(span, 1)) {
        span = span_after(span, (size_t)(at - span.bytes));
        if (span_starts_with(span, part))
            return at;
    }
    return NULL;
}

char *without_case(const char *text) {
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    g_autofree char *folded = g_utf8_casefold(valid, -1);
    return g_utf8_normalize(folded, -1, G_NORMALIZE_NFC);
}

static bool is_no_break_space(gunichar character) {
    return character == 0xA0 || character == 0x2007 || character == 0x202F;
}

void strings_plain_spaces(Strings *strings) {
    char *text = strings->text.bytes, *out = text;
    size_t size = strings->text.size, cells = 0;
    if (!size || (!memchr(text, 0xC2, size) && !memchr(text, 0xE2, size)))
        return;
    uint32_t *starts = buffer_items(&strings->starts, uint32_t);
    for (const char *at = text; at < text + size; at++) {
        bool is_space = (uint8_t)*at >= 0xC2 && is_no_break_space(g_utf8_get_char(at));
        if (is_space)
            at = g_utf8_next_char(at) - 1;
        *out++ = (char)(is_space ? ' ' : *at);
        if (!out[-1] && ++cells < strings_count(strings))
            starts[cells] = (uint32_t)(out - text);
    }
    strings->text.size = (size_t)(out - text);
}

void fullwidth_to_ascii(char *text) {
    char *out = strchr(text, 0xEF);
    if (!out)
        return;
    for (const char *at = out; *at;) {
        gunichar character = g_utf8_get_char_validated(at, -1);
        bool wide = character >= FIRST_WIDE_FORM && character <= LAST_WIDE_FORM;
        *out++ = (char)(wide ? (char)(character - FIRST_WIDE_FORM + '!') : *at);
        at += wide ? strlen("！") : 1;
    }
    *out = '\0';
}

bool strings_append(Strings *strings, const Strings *more) {
    size_t first = strings_count(strings), offset = strings->text.size;
    buffer_append(&strings->text, more->text.bytes, more->text.size);
    if (more->starts.size)
        buffer_append(&strings->starts, more->starts.bytes, more->starts.size);
    for (size_t i = first; i < strings_count(strings); i++)
        buffer_items(&strings->starts, uint32_t)[i] += (uint32_t)offset;
    return !strings_failed(strings) && !strings_full(strings);
}

void strings_free(Strings *strings) {
    buffer_free(&strings->text);
    buffer_free(&strings->starts);
}

static bool is_control(gunichar character) {
    return character < 0x20 || (character >= 0x7F && character < 0xA0);
}

static bool is_line_break(gunichar character) {
    return character == '\n' || character == '\r' || character == LINE_SEPARATOR ||
           character == PARAGRAPH_SEPARATOR;
}

/* Looks at TIDY_BLOCK bytes and their two neighbours, without branches so that it vectorises.
 * Non-ASCII controls start with 0xC2, and NFC changes nothing that starts below 0xCC. */
static bool may_need_tidying(const char *block) {
    const uint8_t *at = (const uint8_t *)block;
    uint8_t found = 0;
    for (int i = 0; i < TIDY_BLOCK; i++) {
        found |=
            ((uint8_t)(at[i] - 1) < 0x1F) | (at[i] == 0x7F) | (at[i] == 0xC2) | (at[i] >= 0xCC);
        found |= (at[i] == ' ') & ((at[i - 1] == 0) | (at[i + 1] == 0));
    }
    return found;
}

/* An offset up to which the text from `start` on is surely tidy. */
static size_t end_of_tidy_text(const Buffer *text, size_t start) {
    while (start && start + TIDY_BLOCK < text->size && !may_need_tidying(text->bytes + start))
        start += TIDY_BLOCK;
    return start;
}

/* Whether NFC might change the character. Most are unchanged, and this test is much quicker. */
static bool may_compose(gunichar character) {
    if (character < FIRST_MARK)
        return false;
    gunichar first, second;
    GUnicodeBreakType kind = g_unichar_break_type(character);
    return g_unichar_ismark(character) || kind == G_UNICODE_BREAK_HANGUL_V_JAMO ||
           kind == G_UNICODE_BREAK_HANGUL_T_JAMO ||
           (g_unichar_decompose(character, &first, &second) &&
            !g_unichar_compose(first, second, &first));
}

/* Applies NFC in place, unless that makes the text longer, as it does for a few letters. Text too
 * long for a label is skipped too, since normalising takes quadratic time. */
static void compose(char *cell, size_t room) {
    g_autofree char *composed =
        room <= (size_t)3 * LONGEST_LABEL ? g_utf8_normalize(cell, -1, G_NORMALIZE_NFC) : NULL;
    if (composed && strlen(composed) <= room)
        memcpy(cell, composed, strlen(composed) + 1);
}

static void tidy_cell(char *cell) {
    size_t room = strlen(cell);
    bool decomposed = false;
    char *out = cell, *end = cell;
    for (const char *at = cell, *next; *at; at = next) {
        gunichar character = g_utf8_get_char(at);
        next = at + (at[0] == '\r' && at[1] == '\n' ? 2 : g_unichar_to_utf8(character, NULL));
        if (is_line_break(character))
            character = '\n';
        else if (is_control(character))
            character = ' ';
        bool is_space = character == ' ' || character == '\n' || is_no_break_space(character);
        if (character == BYTE_ORDER_MARK || (is_space && out == cell))
            continue;
        decomposed = decomposed || may_compose(character);
        out += g_unichar_to_utf8(character, out);
        end = is_space ? end : out;
    }
    *end = '\0';
    if (decomposed)
        compose(cell, room);
}

void strings_tidy(Strings *strings) {
    const uint32_t *starts = buffer_items(&strings->starts, uint32_t);
    size_t count = strings_count(strings), tidy_end = 0;
    for (size_t i = 0; i < count; i++) {
        size_t end = i + 1 < count ? starts[i + 1] : strings->text.size;
        if (end > tidy_end)
            tidy_end = end_of_tidy_text(&strings->text, starts[i]);
        if (end > tidy_end)
            tidy_cell(strings->text.bytes + starts[i]);
    }
}

/* FNV-1a. */
uint64_t hash_text(const char *text) {
    uint64_t hash = 0xCBF29CE484222325U;
    for (; *text; text++)
        hash = (hash ^ (unsigned char)*text) * 0x100000001B3U;
    return hash ^ (hash >> 32);
}

/* A GHashTable would take four times the memory, and abort where there is too little. */
bool strings_find_repeat(const Strings *strings, size_t *original, size_t *repeat) {
    size_t count = strings_count(strings);
    size_t capacity = 2 * count + 1;
    uint32_t *seen = calloc(capacity, sizeof *seen); /* each an index plus one */
    if (!seen)
        return false;
    *original = *repeat = 0;
    for (size_t i = 0; i < count && !*repeat; i++) {
        const char *cell = strings_at(strings, i);
        size_t slot = (size_t)(hash_text(cell) % capacity);
        while (seen[slot] && strcmp(strings_at(strings, seen[slot] - 1), cell) != 0)
            slot = slot + 1 < capacity ? slot + 1 : 0;
        if (seen[slot]) {
            *original = seen[slot] - 1;
            *repeat = i;
        }
        seen[slot] = (uint32_t)i + 1;
    }
    free(seen);
    return true;
}

Excerpt excerpt_of(const char *cell) {
    Excerpt excerpt = {{0}};
    char *out = excerpt.text;
    for (int i = 0; *cell && i < EXCERPT_CHARACTERS;
         i++, cell = g_utf8_find_next_char(cell, NULL)) {
        gunichar character = g_utf8_get_char(cell);
        bool printable = !is_control(character) && !is_line_break(character);
        out += g_unichar_to_utf8(printable ? character : ' ', out);
    }
    if (*cell)
        memcpy(out, "...", sizeof "...");
    return excerpt;
}
