#include "view/ticks/date_ticks.h"

#include <glib.h>
#include <math.h>

#include "input/values/dates.h"

enum { MINUTE = 60, HOUR = 3600, DAY = SECONDS_PER_DAY, WEEK = 7 * DAY, FIRST_MONDAY = 4 * DAY };

static const int SECONDS[] = {
    1,          2,          5,           10,          15,          30,   MINUTE,
    2 * MINUTE, 5 * MINUTE, 10 * MINUTE, 15 * MINUTE, 30 * MINUTE, HOUR, 2 * HOUR,
    3 * HOUR,   6 * HOUR,   12 * HOUR,   DAY,         2 * DAY,     WEEK, 2 * WEEK};
static const int MONTHS[] = {1,   2,   3,    6,    12,   24,    60,    120,
                             240, 600, 1200, 2400, 6000, 12000, 24000, 60000};

enum { CLOCK_STEPS = G_N_ELEMENTS(SECONDS) };
const int DATE_STEPS = CLOCK_STEPS + G_N_ELEMENTS(MONTHS);

/* 0001-01-01 to the last second of 9999. */
static const Range CALENDAR = {FIRST_DAY, END_DAY - 1.0 / DAY};

double date_step_days(int step) {
    return step < CLOCK_STEPS ? (double)SECONDS[step] / DAY
                              : MONTHS[step - CLOCK_STEPS] * 365.2425 / 12;
}

/* Takes ownership of `time`, which may be NULL. */
static void add(Ticks *ticks, Range days, GDateTime *time, const char *format) {
    if (!time)
        return;
    double value = (double)g_date_time_to_unix(time) / DAY;
    if (value >= days.low && value <= days.high && ticks->count < MOST_TICKS) {
        g_autofree char *rest = g_date_time_format(time, format);
        Tick *tick = &ticks->items[ticks->count++];
        *tick = (Tick){.value = value};
        if (g_str_has_prefix(format, "%H"))
            g_strlcpy(tick->text, rest, sizeof tick->text);
        else
            g_snprintf(tick->text, sizeof tick->text, "%04d%s", g_date_time_get_year(time), rest);
    }
    g_date_time_unref(time);
}

/* The format after the year, or of a time alone. The first tick and each midnight show the date. */
static const char *clock_format(int step, int64_t second, bool first) {
    if (second % DAY == 0 && step >= HOUR)
        return "-%m-%d";
    if (first || second % DAY == 0)
        return step < MINUTE ? "-%m-%d %H:%M:%S" : "-%m-%d %H:%M";
    return step < MINUTE ? "%H:%M:%S" : "%H:%M";
}

static void second_ticks(Ticks *ticks, Range days, int step) {
    int64_t origin = step >= WEEK ? FIRST_MONDAY : 0;
    int64_t second = origin + (int64_t)floor((days.low * DAY - (double)origin) / step) * step;
    for (; (double)second / DAY <= days.high && ticks->count < MOST_TICKS; second += step)
        add(ticks, days, g_date_time_new_from_unix_utc(second),
            clock_format(step, second, ticks->count == 0));
}

/* Counted from the year 0. */
static int month_of(double days) {
    g_autoptr(GDateTime) time = g_date_time_new_from_unix_utc((int64_t)floor(days) * DAY);
    return g_date_time_get_year(time) * 12 + g_date_time_get_month(time) - 1;
}

static void month_ticks(Ticks *ticks, Range days, int step) {
    int last = month_of(days.high);
    for (int month = month_of(days.low) / step * step; month <= last; month += step)
        if (month >= 12)
            add(ticks, days, g_date_time_new_utc(month / 12, month % 12 + 1, 1, 0, 0, 0),
                step < 12 ? "-%m" : "");
}

void date_ticks(Ticks *ticks, Range days, int step) {
    ticks->count = 0;
    days = (Range){greater(days.low, CALENDAR.low), lesser(days.high, CALENDAR.high)};
    if (days.low > days.high)
        return;
    if (step < CLOCK_STEPS)
        second_ticks(ticks, days, SECONDS[step]);
    else
        month_ticks(ticks, days, MONTHS[step - CLOCK_STEPS]);
}

void clock_ticks(Ticks *ticks, Range days, int step) {
    int seconds = SECONDS[MIN(step, CLOCK_STEPS - 1)];
    double first = ceil(greater(days.low, 0) * DAY / seconds) * seconds,
           last = lesser(days.high * DAY, INT_MAX / 2);
    ticks->count = 0;
    for (int at = (int)lesser(first, last + 1); at <= last && ticks->count < MOST_TICKS;
         at += seconds) {
        Tick *tick = &ticks->items[ticks->count++];
        *tick = (Tick){.value = (double)at / DAY};
        g_snprintf(tick->text, sizeof tick->text, "%02d:%02d:%02d", at / HOUR, at % HOUR / MINUTE,
                   at % MINUTE);
        if (seconds >= MINUTE)
            *strrchr(tick->text, ':') = '\0';
    }
}
