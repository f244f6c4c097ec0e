#include "text/line_fitting.h"

#include <pango/pango.h>
#include <stdlib.h>

#include "text/direction.h"

/* In ems: how closely the narrowest width is sought. */
#define BALANCE_TOLERANCE 0.01

/* What lies between two places where a line may break, less the spaces at its end. */
typedef struct {
    size_t start, end;  /* in bytes */
    double left, right; /* the advance before each */
} Word;

/* A break at a soft hyphen would show nothing, and Korean names are kept whole between spaces. */
static bool is_poor_break(gunichar before, gunichar after) {
    return before == 0x00AD || (g_unichar_get_script(before) == G_UNICODE_SCRIPT_HANGUL &&
                                g_unichar_get_script(after) == G_UNICODE_SCRIPT_HANGUL);
}

static bool find_words(const Buffer *text, Buffer *words) {
    int count = (int)g_utf8_strlen(text->bytes, (gssize)text->size);
    PangoLogAttr *breaks = calloc((size_t)count + 1, sizeof *breaks);
    if (!breaks)
        return false;
    pango_get_log_attrs(text->bytes, (int)text->size, -1, pango_language_from_string("en"), breaks,
                        count + 1);
    Word word = {0};
    const char *at = text->bytes;
    for (int i = 1; i <= count; i++) {
        gunichar before = g_utf8_get_char(at);
        at = g_utf8_next_char(at);
        size_t offset = (size_t)(at - text->bytes);
        if (!g_unichar_isspace(before))
            word.end = offset;
        bool ends =
            i == count || (breaks[i].is_line_break && !is_poor_break(before, g_utf8_get_char(at)));
        if (ends && word.end > word.start) {
            buffer_push(words, word);
            word.start = offset;
        }
    }
    free(breaks);
    return !words->failed;
}

static bool measure_words(const Line *line, Word *words, size_t count) {
    double *before = calloc(line->text.size + 1, sizeof *before);
    if (!before)
        return false;
    const LineGlyph *glyphs = buffer_items(&line->glyphs, LineGlyph);
    for (size_t i = 0; i < buffer_count(&line->glyphs, LineGlyph); i++)
        before[glyphs[i].glyph.cluster + 1] += glyphs[i].advance;
    for (size_t i = 1; i <= line->text.size; i++)
        before[i] += before[i - 1];
    for (Word *word = words; word < words + count; word++) {
        word->left = before[word->start];
        word->right = before[word->end];
    }
    free(before);
    return true;
}

/* Fills a line from word `first`, and returns the first word of the next line. */
static size_t fill_line(const Word *words, size_t count, size_t first, double width) {
    size_t end = first + 1;
    while (end < count && words[end].right - words[first].left <= width)
        end++;
    return end;
}

static size_t count_lines(const Word *words, size_t count, double width) {
    size_t lines = 0;
    for (size_t first = 0; first < count; first = fill_line(words, count, first, width))
        lines++;
    return lines;
}

/* The narrowest width that takes no more lines. */
static double balanced_width(const Word *words, size_t count, double width) {
    size_t lines = count_lines(words, count, width);
    for (double too_narrow = 0; width - too_narrow > BALANCE_TOLERANCE;) {
        double middle = (too_narrow + width) / 2;
        if (count_lines(words, count, middle) > lines)
            too_narrow = middle;
        else
            width = middle;
    }
    return width;
}

/* Lines are shaped one by one, so one that starts in another direction gets a mark. */
static void append_lines(const Buffer *text, const Word *words, size_t count, double width,
                         Buffer *wrapped) {
    bool right_to_left = reads_right_to_left(text->bytes, text->size);
    for (size_t first = 0, end; first < count; first = end) {
        end = fill_line(words, count, first, width);
        const char *start = text->bytes + words[first].start;
        size_t size = words[end - 1].end - words[first].start;
        if (first)
            buffer_append_text(wrapped, "\n");
        if (reads_right_to_left(start, size) != right_to_left)
            buffer_append_text(wrapped, right_to_left ? RIGHT_TO_LEFT_MARK : LEFT_TO_RIGHT_MARK);
        buffer_append(wrapped, start, size);
    }
}

bool line_wrap(const Line *line, double width, Buffer *wrapped) {
    Buffer found = {0};
    bool done = line->advance <= width || find_words(&line->text, &found);
    Word *words = buffer_items(&found, Word);
    size_t count = buffer_count(&found, Word);
    if (count < 2)
        buffer_append(wrapped, line->text.bytes, line->text.size);
    else if (done && measure_words(line, words, count))
        append_lines(&line->text, words, count, balanced_width(words, count, width), wrapped);
    else
        done = false;
    buffer_free(&found);
    return done && !wrapped->failed;
}

/* In ems. It only guides the first guess. */
#define USUAL_ELLIPSIS_WIDTH 0.8

/* The guess is seldom off by more than a grapheme, so neighbours are tried before halving. */
enum { NEIGHBOURS_TRIED = 3 };

typedef struct {
    Shaper *shaper;
    const Line *whole;
    FontStyle style;
    Buffer ends; /* of size_t, ascending: the lengths that the text may be cut to */
} Truncation;

static bool is_trimmed(gunichar character) {
    return g_unichar_isspace(character) || character == ',' || character == 0x060C ||
           character == 0x3001 || character == 0xFF0C;
}

/* Unicode 15.1 keeps an Indic conjunct in one grapheme; older versions of Pango split it. */
static bool forms_conjunct(gunichar before, gunichar after) {
    bool is_linker = before == 0x094D || before == 0x09CD || before == 0x0ACD || before == 0x0B4D ||
                     before == 0x0C4D || before == 0x0D4D;
    return is_linker && g_unichar_isalpha(after);
}

static bool find_ends(Truncation *truncation) {
    const char *text = truncation->whole->text.bytes;
    int size = (int)truncation->whole->text.size, count = (int)g_utf8_strlen(text, size);
    PangoLogAttr *breaks = calloc((size_t)count + 1, sizeof *breaks);
    if (!breaks)
        return false;
    pango_default_break(text, size, NULL, breaks, count + 1);
    const char *at = text;
    for (int i = 1; i < count; i++) {
        gunichar before = g_utf8_get_char(at);
        at = g_utf8_next_char(at);
        size_t end = (size_t)(at - text);
        if (breaks[i].is_cursor_position && !is_trimmed(before) &&
            !forms_conjunct(before, g_utf8_get_char(at)))
            buffer_push(&truncation->ends, end);
    }
    free(breaks);
    return !truncation->ends.failed;
}

static bool is_joining_letter(gunichar character) {
    const gunichar hamza = 0x0621, tatweel = 0x0640;
    GUnicodeScript script = g_unichar_get_script(character);
    bool cursive = script == G_UNICODE_SCRIPT_ARABIC || script == G_UNICODE_SCRIPT_SYRIAC ||
                   script == G_UNICODE_SCRIPT_NKO || character == tatweel;
    return cursive && character != hamza && g_unichar_isalpha(character);
}

/* If so, the last letter must keep its joined form, or the rest would read as a whole word. */
static bool splits_cursive_word(const char *text, size_t end) {
    if (!is_joining_letter(g_utf8_get_char(text + end)))
        return false;
    const char *last = g_utf8_prev_char(text + end);
    while (last > text && g_unichar_ismark(g_utf8_get_char(last)))
        last = g_utf8_prev_char(last);
    return is_joining_letter(g_utf8_get_char(last));
}

static bool shape_truncated(const Truncation *truncation, size_t index, Line *cut) {
    const char *text = truncation->whole->text.bytes;
    size_t end = buffer_items(&truncation->ends, size_t)[index];
    cut->text.size = 0;
    buffer_append(&cut->text, text, end);
    if (splits_cursive_word(text, end))
        buffer_append_text(&cut->text, ZERO_WIDTH_JOINER);
    buffer_append_text(&cut->text, ELLIPSIS);
    return shaper_shape(truncation->shaper, cut, truncation->style);
}

static double advance_before(const Line *line, size_t end) {
    const LineGlyph *glyphs = buffer_items(&line->glyphs, LineGlyph);
    double advance = 0;
    for (size_t i = 0; i < buffer_count(&line->glyphs, LineGlyph); i++)
        if (glyphs[i].glyph.cluster < end)
            advance += glyphs[i].advance;
    return advance;
}

/* The last end that seems to fit, going by the advances in the whole line. */
static size_t guess_end(const Truncation *truncation, double max_width) {
    const size_t *ends = buffer_items(&truncation->ends, size_t);
    size_t low = 0, high = buffer_count(&truncation->ends, size_t);
    while (high - low > 1) {
        size_t middle = (low + high) / 2;
        if (advance_before(truncation->whole, ends[middle]) + USUAL_ELLIPSIS_WIDTH <= max_width)
            low = middle;
        else
            high = middle;
    }
    return low;
}

/* `cut` holds the best try so far: the longest that fits, or while none does, the shortest. */
static bool search_ends(const Truncation *truncation, double max_width, Line *cut) {
    size_t low = 0, high = buffer_count(&truncation->ends, size_t); /* the ends still in question */
    size_t index = guess_end(truncation, max_width);
    Line trial = {0};
    for (int tries = 1; low < high && shape_truncated(truncation, index, &trial); tries++) {
        bool fits = rect_width(trial.extent) <= max_width;
        if (fits || low == 0) {
            Line spare = *cut;
            *cut = trial;
            trial = spare;
        }
        if (fits)
            low = index + 1;
        else
            high = index;
        size_t neighbour = fits ? low : high - 1;
        index = tries <= NEIGHBOURS_TRIED ? neighbour : (low + high) / 2;
    }
    line_free(&trial);
    return low == high;
}

bool line_truncate(Shaper *shaper, const Line *whole, FontStyle style, double max_width,
                   Line *cut) {
    Truncation truncation = {.shaper = shaper, .whole = whole, .style = style};
    cut->text.size = 0;
    bool done = find_ends(&truncation) &&
                (!truncation.ends.size || search_ends(&truncation, max_width, cut));
    if (rect_width(cut->extent) >= rect_width(whole->extent))
        cut->text.size = 0;
    buffer_free(&truncation.ends);
    return done;
}
