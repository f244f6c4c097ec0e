#include "input/points/coordinates.h"

#include <glib.h>
#include <math.h>

#include "input/points/vocabulary.h"
#include "input/values/angles.h"
#include "input/values/numeral.h"

/* The hemisphere letters seen in a column. O is west in the Romance languages and east in German
 * and Dutch. */
typedef struct {
    bool east, west, letter_o;
    uint32_t letter_o_line;
} Hemispheres;

static void note_hemisphere(Hemispheres *hemispheres, char hemisphere, uint32_t line) {
    hemispheres->east |= hemisphere == 'E';
    hemispheres->west |= hemisphere == 'W';
    if (hemisphere == 'O' && !hemispheres->letter_o)
        *hemispheres = (Hemispheres){hemispheres->east, hemispheres->west, true, line};
}

static bool sign_of_letter_o(const NumberColumn *column, Hemispheres hemispheres, double *sign,
                             Error *error) {
    *sign = hemispheres.east != hemispheres.west ? (hemispheres.west ? 1 : -1)
                                                 : header_sign_of_o(column->header);
    return *sign != 0 ||
           fail_input(error, column->file, hemispheres.letter_o_line,
                      "O in column \"%s\" could mean west or east; write W or E instead",
                      excerpt_of(column->header).text);
}

static double signed_value(Angle angle, double sign_of_o) {
    return angle.hemisphere == 'O' ? fabs(angle.value) * sign_of_o : angle.value;
}

bool coordinates_take_sign(const NumberColumn *column, double *values, Error *error) {
    size_t positive = SIZE_MAX, negative = SIZE_MAX;
    for (size_t row = column->count; column->sign < 0 && row-- > 0;) {
        positive = values[row] > 0 ? row : positive;
        negative = values[row] < 0 ? row : negative;
    }
    if (positive != SIZE_MAX && negative != SIZE_MAX)
        return fail_input(error, column->file, column->lines[negative],
                          "column \"%s\" counts west or south, so \"%s\" could lie either way; "
                          "write N, S, E or W in the cells, or take the letter out of the heading",
                          excerpt_of(column->header).text, excerpt_at(column, negative).text);
    for (size_t row = positive; row < column->count; row++)
        values[row] = values[row] > 0 ? -values[row] : values[row];
    return true;
}

void coordinates_take_letters(const Strings *letters, size_t count, double *values) {
    const char *cell = letters->text.bytes;
    for (size_t row = 0; cell && row < count; row++, cell = next_cell(cell))
        if (values[row] > 0 && *cell && strchr("SsWw", *cell))
            values[row] = -values[row];
}

/* Where nothing says that the column holds angles, only a degree sign alone is understood. */
static bool read_angle_cell(const NumberColumn *column, const char *cell, double value,
                            Angle *angle) {
    return cell_is_text(value) && angle_read(cell, angle) &&
           (column->angles || (!angle->hemisphere && strstr(cell, "°")));
}

bool coordinates_convert(const NumberColumn *column, bool is_y, double *values, Error *error) {
    if (!numbers_convert(column, values, error))
        return false;
    size_t end = column->count;
    while (end && !cell_is_text(values[end - 1]))
        end--;
    /* Cells with a letter of their own come last: it overrides the heading's. */
    Hemispheres hemispheres = {0};
    Angle angle;
    const char *cell = column->cells->text.bytes;
    for (size_t row = 0; row < end; row++, cell = next_cell(cell)) {
        if (!read_angle_cell(column, cell, values[row], &angle))
            continue;
        if (angle.hemisphere && is_latitude_letter(angle.hemisphere) != is_y)
            return fail_input(error, column->file, column->lines[row],
                              "\"%s\" in column \"%s\" is not a %s; swap --x and --y?",
                              excerpt_of(cell).text, excerpt_of(column->header).text,
                              is_y ? "latitude" : "longitude");
        note_hemisphere(&hemispheres, angle.hemisphere, column->lines[row]);
        values[row] = angle.hemisphere ? values[row] : angle.value;
    }
    double sign_of_o = 0;
    if (!coordinates_take_sign(column, values, error) ||
        (hemispheres.letter_o && !sign_of_letter_o(column, hemispheres, &sign_of_o, error)))
        return false;
    cell = column->cells->text.bytes;
    for (size_t row = 0; row < end; row++, cell = next_cell(cell))
        if (read_angle_cell(column, cell, values[row], &angle))
            values[row] = signed_value(angle, sign_of_o);
    return true;
}

typedef struct {
    Hemispheres hemispheres;
    bool marked, geometry, array, unordered;
    size_t count, first_beyond_90, second_beyond_90, beyond_360;
} PairStatistics;

static PairStatistics gather_pair_statistics(const NumberColumn *column) {
    PairStatistics statistics = {0};
    const char *cell = column->cells->text.bytes;
    for (size_t row = 0; row < column->count; row++, cell = next_cell(cell)) {
        AnglePair pair;
        if (!angle_pair_read(cell, &pair))
            continue;
        note_hemisphere(&statistics.hemispheres, pair.first.hemisphere, column->lines[row]);
        note_hemisphere(&statistics.hemispheres, pair.second.hemisphere, column->lines[row]);
        statistics.count++;
        statistics.marked |= pair.first.marked;
        statistics.geometry |= pair.notation == PAIR_WKT || pair.notation == PAIR_ADDRESS;
        statistics.array |= pair.notation == PAIR_ARRAY;
        statistics.unordered |= pair.notation != PAIR_WKT && !pair.first.hemisphere;
        statistics.first_beyond_90 += fabs(pair.first.value) > 90;
        statistics.second_beyond_90 += fabs(pair.second.value) > 90;
        statistics.beyond_360 += fabs(pair.first.value) > 360 || fabs(pair.second.value) > 360;
    }
    return statistics;
}

static bool is_latitude_first(const NumberColumn *column, const PairStatistics *statistics,
                              bool degrees) {
    PairOrder named = header_pair_order(column->header);
    if (named != ORDER_UNKNOWN)
        return named == ORDER_Y_FIRST;
    if (!degrees)
        return false;
    /* Needs several values beyond 90, so that one bad row is skipped and swaps no others. */
    if (!statistics->second_beyond_90 && statistics->first_beyond_90 > 1 &&
        statistics->first_beyond_90 * 10 > statistics->count)
        return false;
    return !statistics->array || statistics->second_beyond_90 > statistics->first_beyond_90;
}

bool coordinates_convert_pairs(const NumberColumn *column, double *x, double *y, bool *angles,
                               Reporter *reporter, Error *error) {
    PairStatistics statistics = gather_pair_statistics(column);
    double sign_of_o = 0;
    if (statistics.hemispheres.letter_o &&
        !sign_of_letter_o(column, statistics.hemispheres, &sign_of_o, error))
        return false;
    *angles =
        statistics.marked || (statistics.geometry && statistics.beyond_360 * 2 <= statistics.count);
    bool degrees = *angles || column->degrees,
         latitude_first = is_latitude_first(column, &statistics, degrees);
    if (statistics.unordered && degrees)
        report_note(reporter, "read \"%s\" as %s", excerpt_of(column->header).text,
                    latitude_first ? "latitude, longitude" : "longitude, latitude");

    const char *cell = column->cells->text.bytes;
    for (size_t row = 0; row < column->count; row++, cell = next_cell(cell)) {
        AnglePair pair;
        bool read = angle_pair_read(cell, &pair);
        if (!read || (pair.first.hemisphere && is_latitude_letter(pair.first.hemisphere) ==
                                                   is_latitude_letter(pair.second.hemisphere))) {
            x[row] = y[row] = numeral_read(cell).kind == CELL_MISSING ? NAN : text_cell();
            continue;
        }
        bool swapped = pair.first.hemisphere ? is_latitude_letter(pair.first.hemisphere)
                                             : latitude_first && pair.notation != PAIR_WKT;
        x[row] = signed_value(swapped ? pair.second : pair.first, sign_of_o);
        y[row] = swapped ? pair.first.value : pair.second.value;
    }
    return true;
}

void coordinates_warn_of_day_numbers(const NumberColumn *column, const double *values,
                                     Reporter *reporter) {
    enum { DAY_IN_1954 = 20000, DAY_IN_2064 = 60000 };
    bool any = false;
    for (size_t row = 0; row < column->count; row++) {
        if (values[row] < DAY_IN_1954 || values[row] > DAY_IN_2064)
            return;
        any = any || !isnan(values[row]);
    }
    if (any && header_score(column->header, TERM_DATE))
        report_warning(reporter,
                       "%s: column \"%s\" seems to hold a spreadsheet's day numbers, which are "
                       "drawn as numbers; for a date axis, format the cells as dates before saving",
                       column->file, excerpt_of(column->header).text);
}
