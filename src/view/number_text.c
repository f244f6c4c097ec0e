#include "view/number_text.h"

#include <glib.h>
#include <inttypes.h>

static void append(char *text, const char *more) {
    g_strlcat(text, more, NUMBER_TEXT_SIZE);
}

double decimal_value(Decimal number) {
    char text[NUMBER_TEXT_SIZE];
    g_snprintf(text, sizeof text, "%" PRId64 "e%d", number.digits, number.exponent);
    return g_ascii_strtod(text, NULL);
}

static Decimal trimmed(Decimal number) {
    for (; number.digits && number.digits % 10 == 0; number.digits /= 10)
        number.exponent++;
    return number.digits ? number : (Decimal){0, 0};
}

Decimal decimal_of(double value, int digits) {
    char format[8], text[G_ASCII_DTOSTR_BUF_SIZE];
    g_snprintf(format, sizeof format, "%%.%de", digits - 1);
    const char *at = g_ascii_formatd(text, sizeof text, format, value);
    int64_t whole = 0;
    for (; *at && *at != 'e'; at++)
        whole = g_ascii_isdigit(*at) ? whole * 10 + (*at - '0') : whole;
    int power = *at ? (int)g_ascii_strtoll(at + 1, NULL, 10) : 0;
    return trimmed((Decimal){value < 0 ? -whole : whole, power - digits + 1});
}

int decimal_magnitude(Decimal number) {
    int magnitude = number.exponent;
    for (int64_t rest = number.digits / 10; rest; rest /= 10)
        magnitude++;
    return magnitude;
}

static char digit_at(Decimal number, int power) {
    int64_t rest = power < number.exponent ? 0 : imaxabs(number.digits);
    for (int at = number.exponent; at < power; at++)
        rest /= 10;
    return (char)('0' + rest % 10);
}

void number_text_plain(char text[NUMBER_TEXT_SIZE], Decimal number, bool grouped) {
    g_strlcpy(text, number.digits < 0 ? "−" : "", NUMBER_TEXT_SIZE);
    int first = number.digits ? MAX(decimal_magnitude(number), 0) : 0;
    for (int power = first; power >= MIN(number.exponent, 0); power--) {
        if (power == -1)
            append(text, ".");
        append(text, (char[]){digit_at(number, power), '\0'});
        if (grouped && power > 0 && power % 3 == 0)
            append(text, ",");
    }
}

void number_text_short(char text[NUMBER_TEXT_SIZE], Decimal number) {
    static const char *const SUFFIXES[] = {"", "k", "M", "B", "T"};
    number = trimmed(number);
    int thousands = CLAMP(decimal_magnitude(number) / 3, 0, (int)G_N_ELEMENTS(SUFFIXES) - 1);
    number_text_plain(text, (Decimal){number.digits, number.exponent - 3 * thousands}, true);
    append(text, SUFFIXES[thousands]);
}

void number_text_power(char text[NUMBER_TEXT_SIZE], Decimal number, int power, bool bare) {
    static const char *const RAISED[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    g_strlcpy(text, number.digits ? "" : "0", NUMBER_TEXT_SIZE);
    if (!number.digits)
        return;
    if (!bare || number.digits != 1 || number.exponent != power) {
        number_text_plain(text, (Decimal){number.digits, number.exponent - power}, false);
        append(text, "×");
    }
    append(text, power < 0 ? "10⁻" : "10");
    Decimal raised = {power, 0};
    for (int at = decimal_magnitude(raised); at >= 0; at--)
        append(text, RAISED[digit_at(raised, at) - '0']);
}

WrittenNumber grouped_number(double number) {
    WrittenNumber written;
    number_text_plain(written.text, decimal_of(number, 10), true);
    return written;
}
