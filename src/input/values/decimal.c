#include "input/values/decimal.h"

#include <float.h>
#include <glib.h>
#include <math.h>
#include <stdint.h>

#include "input/values/numeral.h"

enum { LONGEST_SCALED = 32, LONGEST_FIXED = DBL_MAX_10_EXP + 8 };

/* Below this, printf's exponent form is the shorter. */
#define SMALLEST_PLAIN 1e-4

/* Writes `scaled` with a point before its last `decimals` digits. */
static void append_scaled(Buffer *text, int64_t scaled, int decimals) {
    char digits[LONGEST_SCALED];
    char *end = digits + sizeof digits, *at = end;
    uint64_t rest = (uint64_t)(scaled < 0 ? -scaled : scaled);
    for (int i = 0; i < decimals; i++, rest /= 10)
        *--at = (char)('0' + rest % 10);
    if (decimals)
        *--at = '.';
    do {
        *--at = (char)('0' + rest % 10);
        rest /= 10;
    } while (rest);
    if (scaled < 0)
        *--at = '-';
    buffer_append(text, at, (size_t)(end - at));
}

void decimal_append_integer(Buffer *text, int64_t value) {
    append_scaled(text, value, 0);
}

void decimal_append_thousandths(Buffer *text, double thousandths) {
    if (fabs(thousandths) < 0x1p63) {
        append_scaled(text, (int64_t)thousandths, 3);
    } else if (isfinite(thousandths)) {
        char digits[LONGEST_FIXED];
        buffer_append_text(text,
                           g_ascii_formatd(digits, sizeof digits, "%.3f", thousandths / 1000));
    }
}

/* At most one decimal of EXACT_DIGITS reads back as the value, so without its trailing zeros it
 * is the shortest. False if there is none. */
static bool append_short_decimal(Buffer *text, double value) {
    double size = fabs(value), limit = POWERS_OF_TEN[EXACT_DIGITS];
    if (size >= limit || (size < SMALLEST_PLAIN && size != 0))
        return false;
    int decimals = EXACT_DIGITS + 3;
    while (size * POWERS_OF_TEN[decimals] >= limit)
        decimals--;
    int64_t scaled = llround(value * POWERS_OF_TEN[decimals]);
    if ((double)scaled / POWERS_OF_TEN[decimals] != value)
        return false;
    for (; decimals >= 4 && scaled % 10000 == 0; decimals -= 4)
        scaled /= 10000;
    for (; decimals && scaled % 10 == 0; decimals--)
        scaled /= 10;
    append_scaled(text, scaled, decimals);
    return true;
}

static void append_long_decimal(Buffer *text, double value) {
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    /* A subnormal has less precision, so fewer digits than usual may tell it apart. */
    for (int count = isnormal(value) ? EXACT_DIGITS : 1; count <= DBL_DECIMAL_DIG; count++) {
        char format[] = {'%', '.', (char)('0' + count / 10), (char)('0' + count % 10), 'g', '\0'};
        if (g_ascii_strtod(g_ascii_formatd(digits, sizeof digits, format, value), NULL) == value)
            break;
    }
    buffer_append_text(text, digits);
}

void decimal_append_shortest(Buffer *text, double value) {
    if (isfinite(value) && !append_short_decimal(text, value))
        append_long_decimal(text, value);
}
