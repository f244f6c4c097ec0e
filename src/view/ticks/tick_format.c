#include "view/ticks/tick_format.h"

#include <glib.h>
#include <math.h>

#include "input/values/dates.h"

/* Beyond this power of ten, either way, a number has too many digits to write out. */
enum { GREATEST_WRITTEN_OUT = 20 };

static const struct {
    const char *word;
    TickFormat format;
} WORDS[] = {
    {"auto", {.notation = NOTATION_AUTO}},
    {"plain", {.notation = NOTATION_PLAIN}},
    {"comma", {.notation = NOTATION_PLAIN, .grouped = true}},
    {"short", {.notation = NOTATION_SHORT}},
    {"scientific", {.notation = NOTATION_SCIENTIFIC}},
    {"percent", {.notation = NOTATION_PLAIN, .grouped = true, .percent = true, .unit = {"", "%"}}},
    {"text", {.notation = NOTATION_TEXT}},
};

/* Copies up to the next lone %, with %% as one. Returns where it stopped, or NULL if too long. */
static const char *read_literal(char literal[UNIT_SIZE], const char *at) {
    for (size_t size = 0; *at && (*at != '%' || at[1] == '%' || !at[1]); at++) {
        if (size == UNIT_SIZE - 1)
            return NULL;
        literal[size++] = *at;
        at += at[0] == '%' && at[1] == '%';
    }
    return at;
}

/* After the %. Returns what follows the conversion, or NULL. */
static const char *read_conversion(TickFormat *format, const char *at) {
    for (; *at == ',' || *at == '\'' || *at == '+'; at++)
        *(*at == '+' ? &format->signed_always : &format->grouped) = true;
    bool has_decimals = at[0] == '.' && g_ascii_isdigit(at[1]);
    if (has_decimals) {
        format->decimals = at[1] - '0';
        at += 2;
    }
    if (*at == 'f')
        format->notation = has_decimals ? NOTATION_FIXED : NOTATION_PLAIN;
    else if (*at == 'e')
        format->notation = has_decimals ? NOTATION_EXPONENT : NOTATION_SCIENTIFIC;
    else if (*at == 'd' && !has_decimals)
        format->notation = NOTATION_FIXED;
    else if ((*at != 'g' && *at != 's') || has_decimals)
        return NULL;
    return at + 1;
}

bool tick_format_read(TickFormat *format, const char *text) {
    for (size_t i = 0; i < G_N_ELEMENTS(WORDS); i++) {
        *format = WORDS[i].format;
        if (g_ascii_strcasecmp(text, WORDS[i].word) == 0)
            return true;
    }
    *format = (TickFormat){0};
    const char *at = read_literal(format->unit.before, text);
    at = at && *at ? read_conversion(format, at + 1) : NULL;
    at = at ? read_literal(format->unit.after, at) : NULL;
    return at && !*at;
}

bool is_date_pattern(const char *text) {
    /* A Wednesday in September has the longest names. */
    g_autoptr(GDateTime) time = g_date_time_new_utc(2020, 9, 30, 12, 30, 30);
    g_autofree char *sample = g_date_time_format(time, text);
    return sample && strlen(sample) < NUMBER_TEXT_SIZE / 2 &&
           g_regex_match_simple("%[-_0^]?[aAbBCdeFgGhHIjklmMpPrRSTuVwyY]", text, G_REGEX_RAW, 0);
}

/* With exactly this exponent. The number must be small enough for its digits to fit. */
static Decimal rounded(Decimal number, int exponent) {
    for (; number.exponent > exponent; number.exponent--)
        number.digits *= 10;
    for (; number.exponent < exponent; number.exponent++)
        number.digits = (number.digits + (number.exponent + 1 == exponent ? 5 : 0)) / 10;
    return number;
}

/* The number is not negative. */
static void write_digits(char text[NUMBER_TEXT_SIZE], const TickFormat *format, Decimal number,
                         NumberStyle style) {
    bool chosen = format->notation != NOTATION_AUTO;
    Notation notation = chosen ? format->notation : style.notation;
    int magnitude = number.digits ? decimal_magnitude(number) : 0;
    if (notation == NOTATION_EXPONENT)
        number_text_power(text, rounded(number, magnitude - format->decimals), magnitude, false);
    else if (notation == NOTATION_SCIENTIFIC)
        number_text_power(text, number, style.power, style.bare);
    else if (abs(magnitude) > GREATEST_WRITTEN_OUT)
        number_text_power(text, number, magnitude, true);
    else if (notation == NOTATION_SHORT)
        number_text_short(text, number);
    else if (notation == NOTATION_FIXED && magnitude + format->decimals < 18)
        number_text_plain(text, rounded(number, -format->decimals), format->grouped);
    else
        number_text_plain(text, number, format->grouped || (!chosen && style.grouped));
}

void tick_format_number(char text[NUMBER_TEXT_SIZE], const TickFormat *format, Decimal number,
                        NumberStyle style) {
    const char *sign = number.digits < 0 ? "−" : number.digits && format->signed_always ? "+" : "";
    char digits[NUMBER_TEXT_SIZE];
    number.digits = number.digits < 0 ? -number.digits : number.digits;
    number.exponent += format->percent ? 2 : 0;
    write_digits(digits, format, number, style);
    /* The minus goes before a currency sign, but after words. */
    const char *before = format->unit.before;
    bool sign_first =
        g_utf8_strlen(before, -1) <= 4 && !strchr(before, '=') && !g_ascii_islower(*before);
    g_snprintf(text, NUMBER_TEXT_SIZE, "%s%s%s%s", sign_first ? sign : before,
               sign_first ? before : sign, digits, format->unit.after);
}

void tick_format_date(char text[NUMBER_TEXT_SIZE], const TickFormat *format, double days) {
    if (!format->date_pattern)
        return;
    g_autoptr(GDateTime) time = g_date_time_new_from_unix_utc(llround(days * SECONDS_PER_DAY));
    g_autofree char *written = time ? g_date_time_format(time, format->date_pattern) : NULL;
    if (written && strlen(written) < NUMBER_TEXT_SIZE)
        g_strlcpy(text, written, NUMBER_TEXT_SIZE);
}
