#include "view/ticks/ticks.h"

#include <float.h>
#include <glib.h>
#include <limits.h>
#include <math.h>

#include "view/ticks/date_ticks.h"

/* Numbers whose first digit lies outside these powers of ten are written with an exponent. */
enum { LEAST_PLAIN = -4, GREATEST_PLAIN = 9, GREATEST_SHORT = 14 };
/* From a million, numbers are short, unless they would need more digits than this. */
enum { LEAST_SHORT = 6, MOST_SHORT_DIGITS = 4 };

/* However short the axis, steps start small enough for this many. */
#define FEWEST_INTERVALS 5.0
/* Below this many decades, 1, 2 and 5 are too few and a log axis takes even steps. */
#define FEWEST_DECADES 1.0

static bool holds(Range range, double value) {
    return value >= range.low && value <= range.high;
}

static bool labels_are_clear(const Ticks *ticks, const TickRequest *request) {
    AxisFit axis = axis_fit(request->range, 0, request->length);
    double last_place = 0, last_size = 0;
    for (unsigned i = 0; ticks->count > 1 && i < ticks->count; i++) {
        double place = axis_to_page(axis, ticks->items[i].value);
        double size = request->measure(ticks->items[i].text, request->context);
        /* A format may be too coarse to tell two ticks apart. */
        bool coarse = request->format.notation != NOTATION_AUTO || request->format.date_pattern;
        if (i > 0 && (fabs(place - last_place) < (size + last_size) / 2 ||
                      (coarse && strcmp(ticks->items[i].text, ticks->items[i - 1].text) == 0)))
            return false;
        last_place = place;
        last_size = size;
    }
    return true;
}

static double least_step(const TickRequest *request, Range range) {
    double intervals = clamp(request->length / request->spacing, FEWEST_INTERVALS, MOST_TICKS - 2);
    return range_half(range) / intervals * 2;
}

/* 1, 2, 5, 10, 20... */
static Decimal next_step(Decimal step) {
    return step.digits == 5 ? (Decimal){1, step.exponent + 1}
                            : (Decimal){step.digits == 1 ? 2 : 5, step.exponent};
}

static Decimal step_from(double least) {
    Decimal step = {1, (int)floor(log10(least))};
    while (decimal_value(step) < least)
        step = next_step(step);
    return step;
}

/* From the numbers that labels show to projected units. */
static double projected(const TickRequest *request, double shown) {
    return request->scale == SCALE_NEGLOG ? shown : scale_project(request->scale, shown);
}

static Range shown_range(const TickRequest *request) {
    Range range = request->range;
    if (request->scale == SCALE_LOG)
        return (Range){clamp(pow(10, range.low), DBL_TRUE_MIN, DBL_MAX),
                       clamp(pow(10, range.high), DBL_TRUE_MIN, DBL_MAX)};
    return request->scale == SCALE_REVERSE ? (Range){-range.high, -range.low} : range;
}

/* The least step that the format shows truly. */
static double finest_shown(const TickRequest *request) {
    return request->format.notation == NOTATION_FIXED
               ? decimal_value((Decimal){1, -request->format.decimals})
               : 0;
}

NumberStyle shared_number_style(const Decimal *numbers, unsigned count, bool grouped) {
    int power = INT_MIN, most_digits = 0;
    for (unsigned i = 0; i < count; i++) {
        if (!numbers[i].digits)
            continue;
        power = MAX(power, decimal_magnitude(numbers[i]));
        most_digits = MAX(most_digits, decimal_magnitude(numbers[i]) - numbers[i].exponent + 1);
    }
    NumberStyle style = {NOTATION_PLAIN, grouped, most_digits ? power : 0, false};
    if (style.power >= LEAST_SHORT && style.power <= GREATEST_SHORT &&
        most_digits <= MOST_SHORT_DIGITS)
        style.notation = NOTATION_SHORT;
    else if (style.power < LEAST_PLAIN || style.power > GREATEST_PLAIN)
        style.notation = NOTATION_SCIENTIFIC;
    return style;
}

static void write_labels(Ticks *ticks, const Decimal *numbers, const TickRequest *request) {
    NumberStyle style = shared_number_style(numbers, ticks->count, request->unit != TICKS_OF_YEARS);
    for (unsigned i = 0; i < ticks->count; i++) {
        /* Ticks that are decades apart cannot share a power of ten. */
        NumberStyle own = style;
        own.power = decimal_magnitude(numbers[i]);
        own.bare = true;
        bool apart = request->scale == SCALE_LOG ? range_half(request->range) * 2 >= FEWEST_DECADES
                                                 : own.power < style.power - 3;
        if (apart && own.power < 2 * LEAST_PLAIN)
            own.notation = NOTATION_SCIENTIFIC;
        tick_format_number(ticks->items[i].text, &request->format, numbers[i],
                           apart && numbers[i].digits ? own : style);
    }
}

static void even_ticks(Ticks *ticks, const TickRequest *request, Range shown, Decimal step) {
    Decimal numbers[MOST_TICKS] = {0};
    double size = lesser(decimal_value(step), DBL_MAX);
    int64_t last = (int64_t)ceil(shown.high / size);
    ticks->count = 0;
    for (int64_t i = (int64_t)floor(shown.low / size); i <= last && ticks->count < MOST_TICKS;
         i++) {
        Decimal number = {i * step.digits, step.exponent};
        double value = projected(request, decimal_value(number));
        if (!holds(request->range, value))
            continue;
        numbers[ticks->count] = number;
        ticks->items[ticks->count++] = (Tick){.value = value};
    }
    write_labels(ticks, numbers, request);
}

/* Keeps only the middle tick, for when labels collide even at the coarsest step that has any. */
static void keep_middle(Ticks *ticks) {
    if (ticks->count > 1) {
        ticks->items[0] = ticks->items[ticks->count / 2];
        ticks->count = 1;
    }
}

static void choose_even(Ticks *ticks, const TickRequest *request) {
    Range shown = shown_range(request);
    /* Finer steps than doubles can tell apart would put labels in the wrong places. */
    double finest = greater(greater(fabs(shown.low), fabs(shown.high)) * DBL_EPSILON, DBL_MIN);
    if (request->unit != TICKS_OF_REALS && range_half(shown) >= 1)
        finest = greater(finest, 1);
    finest = greater(finest, finest_shown(request));
    Decimal step = step_from(greater(least_step(request, shown), finest));
    even_ticks(ticks, request, shown, step);
    while (!labels_are_clear(ticks, request)) {
        Decimal coarser = next_step(step);
        even_ticks(ticks, request, shown, coarser);
        if (!ticks->count) {
            even_ticks(ticks, request, shown, step);
            keep_middle(ticks);
        }
        step = coarser;
    }
}

/* Every `stride` decades, or with a stride of 0 at 1, 2 and 5 in each. */
static void decade_ticks(Ticks *ticks, const TickRequest *request, int stride) {
    Range range = {greater(request->range.low, -400), lesser(request->range.high, 400)};
    Notation notation = range.low <= LEAST_PLAIN - 1 || range.high >= GREATEST_SHORT + 1
                            ? NOTATION_SCIENTIFIC
                        : range.high >= LEAST_SHORT ? NOTATION_SHORT
                                                    : NOTATION_PLAIN;
    ticks->count = 0;
    for (Decimal number = {1, (int)floor(lesser(range.low, 400))};
         number.exponent <= range.high && ticks->count < MOST_TICKS; number = next_step(number)) {
        double value = number.exponent + log10((double)number.digits);
        if (!holds(range, value) || (stride && (number.digits > 1 || number.exponent % stride)))
            continue;
        if (decimal_value(number) < finest_shown(request))
            continue;
        Tick *tick = &ticks->items[ticks->count++];
        *tick = (Tick){.value = value};
        tick_format_number(tick->text, &request->format, number,
                           (NumberStyle){notation, true, number.exponent, true});
    }
}

static void choose_decades(Ticks *ticks, const TickRequest *request) {
    double least = least_step(request, request->range);
    if (least <= 0.5) {
        decade_ticks(ticks, request, 0);
        if (ticks->count < MOST_TICKS && labels_are_clear(ticks, request))
            return;
    }
    /* Every decade reads better than every other, even a little crowded. */
    for (Decimal stride = step_from(least < 1.5 ? 1 : lesser(least, 1000));;
         stride = next_step(stride)) {
        decade_ticks(ticks, request, (int)decimal_value(stride));
        if (labels_are_clear(ticks, request))
            return;
    }
}

static void choose_dates(Ticks *ticks, const TickRequest *request) {
    Range days = shown_range(request);
    void (*fill)(Ticks *, Range, int) = request->unit == TICKS_OF_CLOCK ? clock_ticks : date_ticks;
    int step = 0;
    while (step + 1 < DATE_STEPS && date_step_days(step) < least_step(request, days))
        step++;
    for (bool last = false;; step++) {
        fill(ticks, days, step);
        if (!ticks->count && step > 0) {
            fill(ticks, days, step - 1);
            last = true;
        }
        for (Tick *tick = ticks->items; tick < ticks->items + ticks->count; tick++) {
            tick_format_date(tick->text, &request->format, tick->value);
            tick->value = projected(request, tick->value);
        }
        if (labels_are_clear(ticks, request))
            return;
        if (last || step + 1 == DATE_STEPS) {
            ticks->count = 1; /* the first is the one that shows the date */
            return;
        }
    }
}

void ticks_choose(Ticks *ticks, const TickRequest *request) {
    if (request->unit >= TICKS_OF_DAYS)
        choose_dates(ticks, request);
    else if (request->scale == SCALE_LOG && range_half(request->range) * 2 >= FEWEST_DECADES)
        choose_decades(ticks, request);
    else
        choose_even(ticks, request);
}

size_t ticks_take(Ticks *ticks, const TickRequest *request, const GivenTick *given, size_t count) {
    while (count && given[count - 1].value > request->range.high)
        count--;
    for (; count && given->value < request->range.low; count--)
        given++;
    Decimal numbers[MOST_TICKS] = {0};
    bool dates = request->unit >= TICKS_OF_DAYS, neglog = request->scale == SCALE_NEGLOG;
    ticks->count = 0;
    for (size_t i = 0; i < count; i += (count - 1) / MOST_TICKS + 1) {
        double shown = neglog ? given[i].value : scale_unproject(request->scale, given[i].value);
        numbers[ticks->count] =
            given[i].name ? (Decimal){0, 0} : decimal_of(shown, neglog ? 3 : 12);
        Tick *tick = &ticks->items[ticks->count++];
        *tick = (Tick){.value = given[i].value, .name = given[i].name};
        if (dates)
            tick_format_date(tick->text, &request->format, shown);
    }
    if (!dates)
        write_labels(ticks, numbers, request);
    return count;
}
