#include "input/values/numeral.h"

#include <glib.h>
#include <math.h>

#include "input/cells.h"

bool flag_read(const char *cell) {
    static const char *const DENIALS[] = {
        "false", "f",     "no",  "n",      "off",    "falsch", "faux",  "falso",  "onwaar",
        "nein",  "non",   "nee", "nej",    "nei",    "nie",    "não",   "нет",    "Нет",
        "ЛОЖЬ",  "FAŁSZ", "否",  "いいえ", "아니요", "aus",    "hayır", "YANLIŞ", NULL};
    Span word = span_of(cell + strspn(cell, " \t\r\n"));
    while (word.size && g_ascii_isspace(word.bytes[word.size - 1]))
        word.size--;
    if (!word.size || span_is_one_of(word, DENIALS))
        return false;
    Numeral numeral = numeral_read(cell);
    return numeral.kind == CELL_TEXT ||
           (numeral.kind == CELL_NUMBER && numeral.with_point != 0 && numeral.with_comma != 0);
}

enum { LONGEST_NUMERAL = 400 };

const double POWERS_OF_TEN[EXACT_POWERS] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                            1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                            1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};

static const char *const MISSING[] = {
    "",     "NA",   "N/A", "n.a.",    "NaN",     "-NaN",  "<NA>",  "null",   "None",    "nil",
    "\\N",  "-",    "--",  "\u2013",  "\u2014",  "?",     ".",     "..",     "unknown", "missing",
    "k.A.", "#N/A", "#NV", "#VALUE!", "#DIV/0!", "#REF!", "#NUM!", "#NULL!", "#NAME?",  NULL};
static const char *const INFINITE[] = {"inf", "infinity", "\u221E", NULL};

int read_sign(const char **text) {
    gunichar first = g_utf8_get_char(*text);
    bool minus =
        first == '-' || first == 0x2212 || first == 0x2013 || first == 0x2010 || first == 0xFF0D;
    if (minus || first == '+') {
        *text = g_utf8_next_char(*text);
        *text += strspn(*text, " ");
    }
    return minus ? -1 : 1;
}

/* Steps over "%", "$", "US$" or the like. */
static const char *skip_unit(const char *text) {
    const char *symbol = text;
    while (symbol < text + 2 && g_ascii_isupper(*symbol))
        symbol++;
    if (*symbol != '%' && g_unichar_type(g_utf8_get_char(symbol)) != G_UNICODE_CURRENCY_SYMBOL)
        return text;
    text = g_utf8_next_char(symbol);
    return text + strspn(text, " ");
}

static bool separates_thousands(const char *at, char mark) {
    gunichar c = g_utf8_get_char(at);
    return (c == (mark == '.' ? ',' : '.') || c == '\'' || c == 0x2019 || g_unichar_isspace(c)) &&
           g_ascii_isdigit(*g_utf8_next_char(at));
}

static size_t copy_digits(const char **from, char **to) {
    size_t count = 0;
    for (; g_ascii_isdigit(**from); count++)
        *(*to)++ = *(*from)++;
    return count;
}

/* Groups are of three, or of two before the last as in India. */
static bool copy_whole_part(const char **from, char **to, char mark) {
    bool leading_zero = **from == '0';
    size_t group = copy_digits(from, to);
    for (bool first = true; group && separates_thousands(*from, mark); first = false) {
        if (group > 3 || leading_zero || (!first && group < 2))
            return false;
        *from = g_utf8_next_char(*from);
        group = copy_digits(from, to);
        if (group != 3 && !separates_thousands(*from, mark))
            return false;
    }
    return true;
}

static double read_unsigned(const char *text, char mark) {
    char plain[LONGEST_NUMERAL + 4], *end = plain;
    if (!copy_whole_part(&text, &end, mark))
        return NAN;
    size_t digits = (size_t)(end - plain);
    if (*text == mark) {
        text++;
        *end++ = '.';
        digits += copy_digits(&text, &end);
    }
    if (*text == 'e' || *text == 'E') {
        text++;
        *end++ = 'e';
        *end++ = read_sign(&text) < 0 ? '-' : '+';
        if (!copy_digits(&text, &end))
            return NAN;
    }
    *end = '\0';
    return digits && !*skip_unit(text + strspn(text, " ")) ? g_ascii_strtod(plain, NULL) : NAN;
}

/* Takes off the ways that spreadsheets keep a number as text: a leading ' and ="...". */
static char *unwrapped(char *text) {
    size_t length = strlen(text);
    if (length > 3 && g_str_has_prefix(text, "=\"") && text[length - 1] == '"') {
        text[length - 1] = '\0';
        return text + 2;
    }
    return text + (*text == '\'');
}

/* Accounting systems write 12.5- for a negative. In prices, "12,-" means 12.00. */
static bool cut_trailing_minus(char *text) {
    char *last = g_utf8_find_prev_char(text, text + strlen(text));
    const char *sign = last;
    if (!last || last == text || !g_ascii_isdigit(last[-1]) || read_sign(&sign) > 0)
        return false;
    *last = '\0';
    return true;
}

Numeral numeral_read(const char *cell) {
    char copy[LONGEST_NUMERAL];
    if (g_strlcpy(copy, cell, sizeof copy) >= sizeof copy)
        return (Numeral){CELL_TEXT, NAN, NAN};
    fullwidth_to_ascii(copy);
    char *whole = unwrapped(g_strstrip(copy));
    size_t length = strlen(whole);
    /* Accountants put a loss in brackets. */
    bool bracketed = length > 2 && whole[0] == '(' && whole[length - 1] == ')';
    if (bracketed)
        whole[length - 1] = '\0';
    const char *text = whole + bracketed;
    int sign = bracketed || cut_trailing_minus(whole) ? -1 : read_sign(&text);
    const char *after_unit = skip_unit(text);
    if (after_unit != text)
        sign *= read_sign(&after_unit);

    Numeral numeral = {CELL_NUMBER, sign * read_unsigned(after_unit, '.'),
                       sign * read_unsigned(after_unit, ',')};
    if (!isnan(numeral.with_point) || !isnan(numeral.with_comma))
        return numeral;
    if (span_is_one_of(span_of(text), INFINITE))
        return (Numeral){CELL_NUMBER, sign * (double)INFINITY, sign * (double)INFINITY};
    return (Numeral){span_is_one_of(span_of(whole), MISSING) ? CELL_MISSING : CELL_TEXT, NAN, NAN};
}
