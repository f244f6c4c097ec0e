#include "input/values/numbers.h"

#include <glib.h>
#include <math.h>

#include "input/values/numeral.h"

/* The first cell of some kind. */
typedef struct {
    const char *cell;
    uint32_t line;
} Example;

typedef struct {
    Example only[2]; /* by DateOrder: a date in that order alone */
    Example either;  /* a different date in each */
} DateOrders;

/* Stores each date as if the day came first, if it can. */
static void read_dates_day_first(const NumberColumn *column, double *values, DateOrders *orders) {
    const char *cell = column->cells->text.bytes;
    for (size_t row = 0; row < column->count; row++, cell = next_cell(cell)) {
        double other = NAN;
        bool day_first = date_read_as(cell, DAY_FIRST, &values[row]);
        bool starts_with_year = strspn(cell, "0123456789") > 2;
        bool month_first = !starts_with_year && date_read_as(cell, MONTH_FIRST, &other);
        if (starts_with_year || (!day_first && !month_first) || other == values[row])
            continue;
        Example *example = day_first && month_first
                               ? &orders->either
                               : &orders->only[day_first ? DAY_FIRST : MONTH_FIRST];
        if (!example->cell)
            *example = (Example){cell, column->lines[row]};
    }
}

/* The first rows decide, so that one stray cell does not make the others wrong. */
static TimeKind commonest_kind(const NumberColumn *column, const double *values) {
    enum { CELLS_COUNTED = 500 };
    size_t counts[3] = {0}, seen = 0;
    const char *cell = column->cells->text.bytes;
    for (size_t row = 0; row < column->count && seen < CELLS_COUNTED;
         row++, cell = next_cell(cell)) {
        double days;
        bool is_text = cell_is_text(values[row]);
        seen += is_text || !isnan(values[row]);
        counts[TIME_NONE] += !isnan(values[row]) ? 1U : 0U;
        counts[TIME_DATE] += is_text && is_date(cell);
        counts[TIME_CLOCK] += is_text && clock_read(cell, &days);
    }
    TimeKind kind = counts[TIME_CLOCK] > counts[TIME_DATE] ? TIME_CLOCK : TIME_DATE;
    return counts[kind] > counts[TIME_NONE] ? kind : TIME_NONE;
}

bool date_column_convert(const NumberColumn *column, double *values, TimeKind *kind, Error *error) {
    *kind = commonest_kind(column, values);
    const char *cell = column->cells->text.bytes;
    for (size_t row = 0; *kind && row < column->count; row++, cell = next_cell(cell)) {
        values[row] = isnan(values[row]) ? values[row] : text_cell();
        if (*kind == TIME_CLOCK)
            clock_read(cell, &values[row]);
    }
    if (*kind != TIME_DATE)
        return true;
    DateOrders orders = {0};
    read_dates_day_first(column, values, &orders);
    Example day = orders.only[DAY_FIRST], month = orders.only[MONTH_FIRST];
    if (day.cell && month.cell)
        return fail_input(error, column->file, MAX(day.line, month.line),
                          "column \"%s\" has the day first in \"%s\" on line %u, but the month "
                          "first in \"%s\" on line %u",
                          excerpt_of(column->header).text, excerpt_of(day.cell).text, day.line,
                          excerpt_of(month.cell).text, month.line);
    bool unsettled = !day.cell && !month.cell;
    if (orders.either.cell && unsettled && !column->date_order)
        return fail_input(error, column->file, orders.either.line,
                          "\"%s\" in column \"%s\" could have the day or the month first, and no "
                          "other date there shows which; write the year first, as in 2024-03-09",
                          excerpt_of(orders.either.cell).text, excerpt_of(column->header).text);
    cell = column->cells->text.bytes;
    bool month_first =
        month.cell || (unsettled && orders.either.cell && *column->date_order == MONTH_FIRST);
    for (size_t row = 0; month_first && row < column->count; row++, cell = next_cell(cell))
        date_read_as(cell, MONTH_FIRST, &values[row]);
    return true;
}

const DateOrder *date_column_order(const NumberColumn *column) {
    static const DateOrder ORDERS[] = {DAY_FIRST, MONTH_FIRST};
    const char *cell = column->cells->text.bytes;
    for (size_t row = 0; cell && row < column->count; row++, cell = next_cell(cell)) {
        if (strspn(cell, "0123456789") > 2 || numeral_read(cell).kind == CELL_NUMBER)
            break;
        double days;
        bool month_first = date_read_as(cell, MONTH_FIRST, &days);
        if (month_first != date_read_as(cell, DAY_FIRST, &days))
            return &ORDERS[month_first];
    }
    return NULL;
}
