#include "text/capitals.h"

#include <glib.h>
#include <pango/pango.h>

enum { ACUTE_ACCENT = 0x301, DOTTED_CAPITAL_I = 0x130 };

char *in_capitals(const char *text, const char *language) {
    bool dots_i = language && pango_language_matches(pango_language_from_string(language), "tr;az");
    g_autofree char *parts = g_utf8_normalize(text, -1, G_NORMALIZE_NFD);
    g_autoptr(GString) prepared = g_string_new(NULL);
    gunichar before = 0;
    for (const char *at = parts; *at; at = g_utf8_next_char(at)) {
        gunichar character = g_utf8_get_char(at);
        bool is_bare_i = character == 'i' && !g_unichar_ismark(g_utf8_get_char(at + 1));
        /* Greek capitals have no accents. */
        if (character != ACUTE_ACCENT || g_unichar_get_script(before) != G_UNICODE_SCRIPT_GREEK)
            g_string_append_unichar(prepared, is_bare_i && dots_i ? DOTTED_CAPITAL_I
                                              : character == 'i'  ? 'I'
                                                                  : character);
        before = character;
    }
    g_autofree char *upper = g_utf8_strup(prepared->str, -1);
    return g_utf8_normalize(upper, -1, G_NORMALIZE_NFC);
}

bool has_separate_letters(const char *text) {
    for (; *text; text = g_utf8_next_char(text)) {
        switch (g_unichar_get_script(g_utf8_get_char(text))) {
        case G_UNICODE_SCRIPT_COMMON:
        case G_UNICODE_SCRIPT_LATIN:
        case G_UNICODE_SCRIPT_GREEK:
        case G_UNICODE_SCRIPT_CYRILLIC:
        case G_UNICODE_SCRIPT_ARMENIAN:
        case G_UNICODE_SCRIPT_GEORGIAN:
        case G_UNICODE_SCRIPT_HAN:
        case G_UNICODE_SCRIPT_HIRAGANA:
        case G_UNICODE_SCRIPT_KATAKANA:
        case G_UNICODE_SCRIPT_HANGUL:
            break;
        default:
            return false;
        }
    }
    return true;
}
