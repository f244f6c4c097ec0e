#include "input/cell_types.h"

#include <glib.h>

#include "input/values/angles.h"

enum { WIDE_ZERO = 0xFF10, WIDE_NINE = 0xFF19 };
enum { FIRST_YEAR = 1800, LAST_YEAR = 2100 };

static bool is_point_text(Span cell) {
    return memchr(cell.bytes, '(', cell.size) && cell.size > strlen("SRID=") &&
           (g_ascii_strncasecmp(cell.bytes, "POINT", strlen("POINT")) == 0 ||
            span_starts_with(cell, "SRID="));
}

/* A compass letter before the digits needs a decimal mark or degree sign, since "N1" is a code. */
static bool may_be_in_number(gunichar character, bool after_digit, Span cell) {
    if (character > 0x7F)
        return !g_unichar_isalpha(character) || character == 0xBA;
    if (strchr("NSEWOe", (int)character))
        return after_digit || memchr(cell.bytes, '.', cell.size) ||
               memchr(cell.bytes, ',', cell.size) || memchr(cell.bytes, 0xB0, cell.size);
    return strchr(" .,+-%$'\":()[]", (int)character);
}

CellType guess_cell_type(Span cell) {
    static const char *const MISSING[] = {"",  "NA", "N/A", "#N/A", "NaN",  "null", "None",
                                          "-", "?",  ".",   "inf",  "-inf", NULL};
    if (!(cell.size && g_ascii_isdigit(cell.bytes[0])) && span_is_one_of(cell, MISSING))
        return CELL_TYPE_MISSING;
    size_t digits = 0, gaps = 0;
    gunichar before = 0;
    const char *end = cell.bytes + cell.size;
    for (const char *at = cell.bytes; at < end; at += g_unichar_to_utf8(before, NULL)) {
        gunichar character = g_utf8_get_char(at);
        bool after_digit = before >= '0' && before <= '9';
        if (g_ascii_isdigit(*at) || (character >= WIDE_ZERO && character <= WIDE_NINE))
            digits++;
        else if (!may_be_in_number(character, digits, cell) ||
                 (character == '-' && after_digit && at + 1 < end))
            return is_point_text(cell) || address_position(cell).size ? CELL_TYPE_PAIR
                                                                      : CELL_TYPE_TEXT;
        gaps += g_unichar_isspace(character) && digits;
        before = character;
    }
    if (!digits)
        return CELL_TYPE_TEXT;
    return gaps ? CELL_TYPE_PAIR : CELL_TYPE_NUMBER;
}

bool is_year(Span cell) {
    int year = 0;
    if (cell.size != strlen("2000"))
        return false;
    for (size_t i = 0; i < cell.size; i++) {
        if (!g_ascii_isdigit(cell.bytes[i]))
            return false;
        year = year * 10 + (cell.bytes[i] - '0');
    }
    return year >= FIRST_YEAR && year <= LAST_YEAR;
}
