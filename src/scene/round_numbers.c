#include "scene/round_numbers.h"

#include <glib.h>
#include <math.h>

#include "base/geometry.h"

/* Lets a round value at the end of a range count as inside it. */
#define ROUNDING_TOLERANCE 1e-9

double round_down(double value) {
    double power = pow(10, floor(log10(value) + ROUNDING_TOLERANCE)),
           digits = value / power + ROUNDING_TOLERANCE;
    return power * (digits >= 5 ? 5 : digits >= 2 ? 2 : 1);
}

/* The multiples of the finest round step that has no more than `most` in the range. */
static LegendValues even_values(double low, double high, unsigned most) {
    double step = high / most - low / most;
    if (step <= greater(greater(-low, high) * ROUNDING_TOLERANCE, 1e-300))
        return (LegendValues){1, {high}};
    step = round_down(step);
    while (floor(high / step + ROUNDING_TOLERANCE) - ceil(low / step - ROUNDING_TOLERANCE) >= most)
        step = round_down(2.5 * step);
    double last = floor(high / step + ROUNDING_TOLERANCE);
    LegendValues even = {.count = (unsigned)(last - ceil(low / step - ROUNDING_TOLERANCE) + 1)};
    for (unsigned i = 0; i < even.count; i++)
        even.values[i] = (last - i) * step;
    return even;
}

LegendValues legend_ramp_values(const Colouring *colouring) {
    if (!colouring->logarithmic)
        return even_values(colouring->low, colouring->high, 6);
    int first = (int)ceil(log10(colouring->low) - ROUNDING_TOLERANCE);
    int last = (int)floor(log10(colouring->high) + ROUNDING_TOLERANCE);
    LegendValues decades = {0};
    for (int power = last; power >= first; power -= (last - first) / 6 + 1)
        decades.values[decades.count++] = pow(10, power);
    return decades;
}

/* The power of ten to round a size to, for an error of no more than `error`. */
static double size_unit(const Sizing *sizing, double error) {
    return greater(pow(10, floor(log10(error))), sizing->whole ? 1 : 1e-300);
}

/* Nearly the greatest and the least, and rounder ones at even steps of the radius between. */
LegendValues legend_size_values(const Sizing *sizing) {
    enum { STEPS = 3 };
    double low = sizing->low_in_frame, high = sizing->high_in_frame, span = high - low;
    if (span <= high * 1e-6 || low < 1e-290)
        return (LegendValues){high > 0, {high}};
    double unit = size_unit(sizing, span / 5);
    double top = floor(high / unit + ROUNDING_TOLERANCE) * unit;
    unit = size_unit(sizing, lesser(low, span / 5));
    double bottom = ceil(low / unit - ROUNDING_TOLERANCE) * unit;
    LegendValues sizes = {1, {top}};
    for (int step = 1; step < STEPS; step++) {
        double root = sqrt(top) + (sqrt(bottom) - sqrt(top)) * step / STEPS;
        unit = size_unit(sizing, lesser(root * root, span / 3));
        double value = round(root * root / unit) * unit;
        if (value < sizes.values[sizes.count - 1] - unit / 2 && value > bottom + unit / 2)
            sizes.values[sizes.count++] = value;
    }
    sizes.values[sizes.count++] = bottom;
    return sizes;
}

WrittenNumber legend_value_text(const LegendValues *values, unsigned index) {
    Decimal numbers[MOST_LEGEND_VALUES] = {0};
    bool are_years = true;
    for (unsigned i = 0; i < values->count; i++) {
        numbers[i] = decimal_of(values->values[i], 10);
        are_years &= may_be_year(values->values[i]);
    }
    NumberStyle style = shared_number_style(numbers, values->count, !are_years);
    style.power = decimal_magnitude(numbers[index]);
    style.bare = true;
    WrittenNumber written;
    tick_format_number(written.text, &(TickFormat){0}, numbers[index], style);
    return written;
}
