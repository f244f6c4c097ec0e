#include "table/numbers.h"

#include <glib.h>
#include <math.h>

const double POWERS_OF_TEN[EXACT_POWERS] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                            1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                            1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};

static const char *const MISSING[] = {"", "NA", "N/A", "#N/A", "null", "None"};

static inline const char *read_digits(const char *at, uint64_t *digits) {
    for (; *at >= '0' && *at <= '9'; at++)
        *digits = *digits * 10 + (uint64_t)(*at - '0');
    return at;
}

/* The digits and the power of ten are both exact, so one division rounds correctly. Returns the
 * cell's end, or NULL for anything but a short plain decimal. */
static inline const char *parse_short_decimal(const char *cell, double *value) {
    static const double SIGNS[] = {1, -1};
    bool negative = *cell == '-';
    const char *start = cell + negative;
    uint64_t digits = 0;
    const char *point = read_digits(start, &digits);
    const char *fraction = point + (*point == '.');
    const char *end = read_digits(fraction, &digits);
    ptrdiff_t length = (point - start) + (end - fraction);
    if (*end || length == 0 || length > EXACT_DIGITS)
        return NULL;
    *value = SIGNS[negative] * (double)(int64_t)digits / POWERS_OF_TEN[end - fraction];
    return end;
}

static bool means_missing(const char *text, size_t length) {
    for (size_t i = 0; i < G_N_ELEMENTS(MISSING); i++)
        if (strlen(MISSING[i]) == length && g_ascii_strncasecmp(text, MISSING[i], length) == 0)
            return true;
    return false;
}

static bool parse_any_number(const char *cell, double *value) {
    while (g_ascii_isspace(*cell))
        cell++;
    size_t length = strlen(cell);
    while (length && g_ascii_isspace(cell[length - 1]))
        length--;
    char *end;
    *value = g_ascii_strtod(cell, &end);
    /* strtod also takes hexadecimal and "nan(anything)". */
    if (length && end == cell + length)
        return !strpbrk(cell, "xX(");
    *value = NAN;
    return means_missing(cell, length);
}

bool number_parse(const char *cell, double *value) {
    return parse_short_decimal(cell, value) || parse_any_number(cell, value);
}

bool numbers_convert(const NumberColumn *column, double *values, Error *error) {
    const char *cell = column->cells->text.bytes;
    for (size_t i = 0; i < column->count; i++) {
        const char *end = parse_short_decimal(cell, &values[i]);
        if (!end && !parse_any_number(cell, &values[i]))
            return fail_input(error, column->file, column->lines[i],
                              "\"%s\" in column \"%s\" is not a number", excerpt_of(cell).text,
                              excerpt_of(column->header).text);
        cell = (end ? end : cell + strlen(cell)) + 1;
    }
    return true;
}
