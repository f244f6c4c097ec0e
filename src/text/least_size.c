#include "text/least_size.h"

#include <glib.h>

#include "text/shaper.h"

/* In ems: more than summing in another order can lose. */
#define ROUNDING_ALLOWANCE 1e-9

static gunichar character_at(const char *at) {
    return (unsigned char)*at < 0x80 ? (gunichar)*at : g_utf8_get_char(at);
}

/* Beside other scripts, spaces and punctuation may change font or be mirrored, and a combining
 * mark changes the letter before it. So only letters that are clear of all that count. */
static uint64_t mixed_line_width(const char *line, const char *end, const uint16_t *advances) {
    uint64_t width = 0;
    bool after_tabled = true;
    for (const char *at = line, *next = NULL; at < end; at = next) {
        next = g_utf8_next_char(at);
        gunichar character = character_at(at);
        uint16_t advance = advances[least_advance_slot(character)];
        bool before_tabled = next == end || advances[least_advance_slot(character_at(next))];
        if (after_tabled && before_tabled && g_unichar_isalpha(character))
            width += advance;
        after_tabled = advance;
    }
    return width;
}

static uint64_t line_width(const char *line, const char *end, const uint16_t *advances) {
    uint64_t width = 0;
    for (const char *at = line; at < end; at = g_utf8_next_char(at)) {
        uint16_t advance = advances[least_advance_slot(character_at(at))];
        if (!advance)
            return mixed_line_width(line, end, advances);
        width += advance;
    }
    return width;
}

Size least_size(const char *text, const uint16_t *advances) {
    uint64_t widest = 0;
    size_t breaks = 0;
    for (;; breaks++) {
        const char *end = text + strcspn(text, "\n");
        uint64_t width = advances ? line_width(text, end, advances) : 0;
        widest = MAX(widest, width);
        if (!*end)
            break;
        text = end + 1;
    }
    return (Size){greater((double)widest / 1000 - ROUNDING_ALLOWANCE, 0),
                  LINE_ASCENT + LINE_DESCENT + (double)breaks * LINE_PITCH - ROUNDING_ALLOWANCE};
}
