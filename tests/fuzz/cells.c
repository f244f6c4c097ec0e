/* Reads any text as one cell: a number, an angle, a pair, a date, a flag, a header and a label. */
#include <math.h>

#include "fuzz/fuzz.h"
#include "input/cell_types.h"
#include "input/points/vocabulary.h"
#include "input/values/angles.h"
#include "input/values/dates.h"
#include "input/values/decimal.h"
#include "input/values/numbers.h"
#include "input/values/numeral.h"

static void check_round_trip(double value) {
    if (!isfinite(value))
        return;
    Buffer text = {0};
    decimal_append_shortest(&text, value);
    buffer_append(&text, "", 1);
    g_assert(numeral_read(text.bytes).with_point == value);
    g_assert(guess_cell_type(span_of(text.bytes)) == CELL_TYPE_NUMBER);
    buffer_free(&text);
}

/* A column has a fast path for plain cells, which must agree with the general parser. */
static void check_as_column(const char *cell, Numeral numeral) {
    Strings cells = {0};
    strings_add(&cells, cell, strlen(cell));
    NumberColumn column = {
        .file = "f", .header = "h", .cells = &cells, .lines = (uint32_t[]){1}, .count = 1};
    double value;
    Error error = {0};
    g_assert(numbers_convert(&column, &value, &error));
    g_assert(cell_is_text(value) == (numeral.kind == CELL_TEXT));
    if (numeral.kind == CELL_NUMBER)
        g_assert(value == (isnan(numeral.with_point) ? numeral.with_comma : numeral.with_point));
    else
        g_assert(isnan(value));
    strings_free(&cells);
}

static void check_angles(const char *cell) {
    Angle angle;
    if (angle_read(cell, &angle)) {
        g_assert(!isnan(angle.value));
        g_assert(angle.value <= 0 || (angle.hemisphere != 'S' && angle.hemisphere != 'W'));
        g_assert(angle.value >= 0 || (angle.hemisphere != 'N' && angle.hemisphere != 'E'));
    }
    AnglePair pair;
    if (angle_pair_read(cell, &pair))
        g_assert(!pair.first.hemisphere == !pair.second.hemisphere);
}

static void check_dates(const char *cell) {
    double days;
    for (DateOrder order = DAY_FIRST; order <= MONTH_FIRST; order++)
        if (date_read_as(cell, order, &days))
            g_assert(fabs(days) < 3e6);
    g_assert(time_read(cell, &days) != TIME_DATE || is_date(cell));
    g_assert(!clock_read(cell, &days) || days >= 0);
    (void)resembles_date(cell);
}

/* A placements file holds labels that are tidy already, and its reader must not change them. */
static void check_tidying(const char *cell) {
    Strings cells = {0};
    strings_add(&cells, cell, strlen(cell));
    strings_tidy(&cells);
    g_autofree char *tidy = g_strdup(strings_at(&cells, 0));
    g_assert(g_utf8_validate(tidy, -1, NULL));
    strings_tidy(&cells);
    g_assert_cmpstr(strings_at(&cells, 0), ==, tidy);
    strings_free(&cells);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    if (!g_utf8_validate_len((const char *)bytes, size, NULL))
        return -1;
    g_autofree char *cell = g_strndup((const char *)bytes, size);
    Numeral numeral = numeral_read(cell);
    check_round_trip(numeral.with_point);
    check_as_column(cell, numeral);
    check_angles(cell);
    check_tidying(cell);
    check_dates(cell);
    g_assert(numeral.kind != CELL_MISSING || !flag_read(cell));
    g_assert(header_score(cell, (HeaderTerm)(size % (TERM_PRIORITY + 1))) >= 0);
    g_assert(g_utf8_validate(excerpt_of(cell).text, -1, NULL));
    return 0;
}
