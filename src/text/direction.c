#include "text/direction.h"

#include <glib.h>
#include <hb.h>

bool reads_right_to_left(const char *text, size_t size) {
    for (const char *at = text; at < text + size; at = g_utf8_next_char(at)) {
        gunichar character = g_utf8_get_char(at);
        if (character == 0x200E || character == 0x200F || character == 0x061C)
            return character != 0x200E;
        if (g_unichar_isalpha(character)) {
            const gunichar tatweel = 0x0640;
            hb_script_t script = hb_unicode_script(hb_unicode_funcs_get_default(), character);
            return character == tatweel ||
                   hb_script_get_horizontal_direction(script) == HB_DIRECTION_RTL;
        }
    }
    return false;
}
