#include "input/values/dates.h"

#include <glib.h>

#include "input/cells.h"

enum { MONTH_LENGTH = 7, DATE_LENGTH = 10, MINUTE_LENGTH = 16, LONGEST_DATE = 60 };
enum { YEAR_DIGITS = 4, SHORTEST_NAME = 3 };

/* In English, German, French, Spanish, Italian, Portuguese and Dutch. */
static const char *const MONTHS[] = {
    " january januar jänner janvier enero gennaio janeiro januari",
    " february februar février fevrier febrero febbraio fevereiro februari",
    " march märz mrz mars marzo março maart mrt",
    " april avril abril aprile",
    " may mai mayo maggio maio mei",
    " june juni juin junio giugno junho",
    " july juli juillet julio luglio julho",
    " august août aout agosto augustus",
    " september septembre septiembre settembre setembro",
    " october oktober octobre octubre ottobre outubro",
    " november novembre noviembre novembro",
    " december dezember décembre diciembre dicembre dezembro"};

typedef struct {
    int value;
    size_t digits; /* 0 for a month's name */
} DatePart;

typedef struct {
    DatePart parts[3];
    size_t count;
    const char *time; /* what follows them */
} DateParts;

static bool read_iso(const char *cell, double *days) {
    size_t length = strlen(cell);
    if (length < MONTH_LENGTH || cell[YEAR_DIGITS] != '-')
        return false;
    const char *rest = length == MONTH_LENGTH    ? "-01T00:00:00"
                       : length == DATE_LENGTH   ? "T00:00:00"
                       : length == MINUTE_LENGTH ? ":00"
                                                 : "";
    g_autofree char *whole = g_strconcat(cell, rest, NULL);
    g_autoptr(GTimeZone) utc = g_time_zone_new_utc();
    g_autoptr(GDateTime) time = g_date_time_new_from_iso8601(whole, utc);
    if (time)
        *days = ((double)g_date_time_to_unix(time) + g_date_time_get_microsecond(time) / 1e6) /
                SECONDS_PER_DAY;
    return time != NULL;
}

/* The only month with a name that starts so, from 1; or 0. */
static int month_named(Span word) {
    if (word.size < SHORTEST_NAME)
        return 0;
    g_autofree char *lower = g_utf8_strdown(word.bytes, (gssize)word.size);
    g_autofree char *start = g_strconcat(" ", lower, NULL);
    int month = 0, matches = 0;
    for (int i = 0; i < (int)G_N_ELEMENTS(MONTHS); i++)
        if (strstr(MONTHS[i], start)) {
            month = i + 1;
            matches++;
        }
    return matches == 1 ? month : 0;
}

static bool is_filler(Span word) {
    static const char *const FILLERS[] = {
        "st",       "nd",     "rd",       "th",     "er",  "of",     "de",      "年",
        "月",       "日",     "년",       "월",     "일",  "mon",    "tue",     "wed",
        "thu",      "fri",    "sat",      "sun",    "del", "monday", "tuesday", "wednesday",
        "thursday", "friday", "saturday", "sunday", NULL};
    return span_is_one_of(word, FILLERS);
}

static Span word_at(const char *text) {
    const char *end = text;
    while (g_unichar_isalpha(g_utf8_get_char(end)))
        end = g_utf8_next_char(end);
    return (Span){text, (size_t)(end - text)};
}

static int number_at(const char *text) {
    return (int)g_ascii_strtoll(text, NULL, 10);
}

static bool split_date(const char *at, DateParts *date) {
    *date = (DateParts){0};
    while (*(at += strspn(at, date->count || at[0] == ',' ? " ,./-" : " "))) {
        size_t digits = strspn(at, G_CSET_DIGITS);
        Span word = word_at(at);
        if (is_filler(word)) {
            at += word.size;
            continue;
        }
        if (date->count == G_N_ELEMENTS(date->parts))
            break;
        int month = month_named(word);
        if (!month && (!digits || digits > YEAR_DIGITS))
            return false;
        date->parts[date->count++] = (DatePart){month ? month : number_at(at), digits};
        at += digits + word.size;
    }
    date->time = at + (*at == 'T');
    return date->count >= 2;
}

/* Appends "9:05", "9:05:30.5 PM" or "09:05 +01:00" in the form of ISO 8601. */
static bool append_time(GString *iso, const char *at) {
    size_t digits = strspn(at, G_CSET_DIGITS);
    if (!digits || digits > 2 || at[digits] != ':')
        return false;
    int hour = number_at(at);
    Span rest = {at + digits, strspn(at + digits, G_CSET_DIGITS ":.")};
    at = rest.bytes + rest.size;
    at += strspn(at, " ");
    bool after_noon = g_ascii_strncasecmp(at, "pm", 2) == 0;
    if (after_noon || g_ascii_strncasecmp(at, "am", 2) == 0) {
        if (hour > 12)
            return false;
        hour = hour % 12 + (after_noon ? 12 : 0);
        at += 2 + strspn(at + 2, " ");
    }
    if (g_str_has_prefix(at, "UTC") || g_str_has_prefix(at, "GMT"))
        at += strlen("UTC");
    g_string_append_printf(iso, "T%02d%.*s%s%s", hour, (int)rest.size, rest.bytes,
                           rest.size == strlen(":00") ? ":00" : "", at);
    return true;
}

static bool read_parts(const DateParts *date, DateOrder order, double *days) {
    const DatePart *parts = date->parts;
    bool year_first = parts[0].digits == YEAR_DIGITS;
    DatePart year = parts[year_first ? 0 : date->count - 1], month = parts[year_first],
             day = date->count == 3 ? parts[year_first + 1] : (DatePart){1, 1};
    bool day_first = !day.digits || (month.digits && !year_first && order == DAY_FIRST);
    if (date->count == 3 && day_first) {
        month = day;
        day = parts[year_first];
    }
    if (year.digits != YEAR_DIGITS || !day.digits || day.digits > 2 || month.digits > 2)
        return false;
    g_autoptr(GString) iso = g_string_new(NULL);
    g_string_printf(iso, "%04d-%02d-%02d", year.value, month.value, day.value);
    return (!*date->time || append_time(iso, date->time)) && read_iso(iso->str, days);
}

/* Two bare numbers, as in "2018.10" or "5 2018", need a slash or a dash to be a month. */
static bool is_number_or_pair(const char *cell, const DateParts *date) {
    return date->count == 2 && (!cell[strspn(cell, G_CSET_DIGITS " .,")] || strstr(cell, " -"));
}

bool date_read_as(const char *cell, DateOrder order, double *days) {
    DateParts date;
    return strlen(cell) <= LONGEST_DATE &&
           (read_iso(cell, days) || (split_date(cell, &date) && !is_number_or_pair(cell, &date) &&
                                     read_parts(&date, order, days)));
}

static bool date_read(const char *cell, double *days) {
    double other;
    if (!date_read_as(cell, DAY_FIRST, days))
        return date_read_as(cell, MONTH_FIRST, days);
    return !date_read_as(cell, MONTH_FIRST, &other) || other == *days;
}

bool clock_read(const char *cell, double *days) {
    size_t digits = strspn(cell, G_CSET_DIGITS);
    if (!digits || digits > 3 || cell[digits] != ':' || strlen(cell) > LONGEST_DATE ||
        strpbrk(cell, "+-Z"))
        return false;
    int whole_days = number_at(cell) / 24;
    g_autofree char *time = g_strdup_printf("%d%s", number_at(cell) % 24, cell + digits);
    g_autoptr(GString) iso = g_string_new("1970-01-01");
    if (!append_time(iso, time) || !read_iso(iso->str, days))
        return false;
    *days += whole_days;
    return true;
}

TimeKind time_read(const char *cell, double *days) {
    return date_read(cell, days) ? TIME_DATE : clock_read(cell, days) ? TIME_CLOCK : TIME_NONE;
}

const TimeWords TIME_WORDS[] = {[TIME_NONE] = {"numbers", "10", "50"},
                                [TIME_DATE] = {"dates", "2020-03-01", "2021-03-01"},
                                [TIME_CLOCK] = {"times", "09:00", "17:30"}};

bool is_date(const char *cell) {
    double days;
    return date_read_as(cell, DAY_FIRST, &days) || date_read_as(cell, MONTH_FIRST, &days);
}

bool resembles_date(const char *cell) {
    DateParts date;
    return split_date(cell, &date) &&
           (date.count == 3 || !date.parts[0].digits || !date.parts[1].digits);
}
