#include "input/values/numbers.h"

#include <glib.h>
#include <math.h>

static const char *find_symbol(const char *cell) {
    for (; *cell; cell = g_utf8_next_char(cell))
        if (*cell == '%' || g_unichar_type(g_utf8_get_char(cell)) == G_UNICODE_CURRENCY_SYMBOL)
            return cell;
    return NULL;
}

/* The symbol with the capitals before it, as in US$. Its size is 0 if there is none. */
static Span find_sign(const char *cell) {
    const char *symbol = find_symbol(cell), *start = symbol;
    if (!symbol)
        return (Span){cell, 0};
    while (start > cell && start > symbol - 2 && g_ascii_isupper(start[-1]))
        start--;
    return (Span){start, (size_t)(g_utf8_next_char(symbol) - start)};
}

NumberUnit unit_of_cell(const char *cell) {
    NumberUnit unit = {0};
    Span sign = find_sign(cell);
    if (!sign.size)
        return unit;
    const char *rest = sign.bytes + sign.size;
    if (strpbrk(rest, "0123456789"))
        g_snprintf(unit.before, UNIT_SIZE, "%.*s%s", (int)sign.size, sign.bytes,
                   *rest == ' ' ? " " : "");
    else
        g_snprintf(unit.after, UNIT_SIZE, "%s%.*s",
                   sign.bytes > cell && sign.bytes[-1] == ' ' ? " " : "", (int)sign.size,
                   sign.bytes);
    return unit;
}

/* A quick test, so that a long column of bare numbers costs next to nothing. */
static bool may_have_signs(Span text) {
    static const char FIRST_BYTES[] = "%$\xC2\xD6\xD8\xE0\xE1\xE2\xEF";
    for (const char *byte = FIRST_BYTES; *byte; byte++)
        if (memchr(text.bytes, *byte, text.size))
            return true;
    return false;
}

static void warn_of_mixture(const NumberColumn *column, size_t row, size_t other,
                            Reporter *reporter) {
    size_t first = MIN(row, other), second = MAX(row, other);
    report_warning(reporter,
                   "%s: column \"%s\" mixes units, which are ignored: \"%s\" on line %u and \"%s\" "
                   "on line %u",
                   column->file, excerpt_of(column->header).text, excerpt_at(column, first).text,
                   column->lines[first], excerpt_at(column, second).text, column->lines[second]);
}

/* Accounts often give the currency in the first row only, but 0.5 beside 50% may be a half. */
NumberUnit unit_of_column(const NumberColumn *column, const double *values, Reporter *reporter) {
    NumberUnit unit = {0};
    const char *cell = column->cells->text.bytes;
    if (!may_have_signs((Span){cell, column->cells->text.size}))
        return unit;
    Span first = {cell, 0};
    size_t signed_row = 0, bare_row = SIZE_MAX;
    for (size_t row = 0; row < column->count; row++, cell = next_cell(cell)) {
        if (isnan(values[row]))
            continue;
        Span sign = find_sign(cell);
        if (sign.size && !first.size) {
            unit = unit_of_cell(cell);
            first = sign;
            signed_row = row;
        }
        if (!sign.size && values[row] != 0)
            bare_row = MIN(bare_row, row);
        bool differs = sign.size && !spans_equal(sign, first);
        if (differs || (span_starts_with(first, "%") && bare_row != SIZE_MAX)) {
            warn_of_mixture(column, signed_row, differs ? row : bare_row, reporter);
            return (NumberUnit){0};
        }
    }
    return unit;
}
