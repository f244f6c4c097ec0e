#include "input/points/summary_rows.h"

#include <glib.h>
#include <math.h>

#include "input/points/validation.h"
#include "input/points/vocabulary.h"

enum { LAST_ROWS = 12, FEWEST_SUMMARISED = 2, FEWEST_ABOVE_UNNAMED_TOTAL = 5 };

/* Spreadsheets save numbers rounded as they show them. */
#define SUM_TOLERANCE 0.001  /* of the sum */
#define MEAN_TOLERANCE 0.005 /* of the range */

typedef struct {
    double sum, squares, least, most;
    uint32_t count;
} Statistics;

static Statistics statistics_above(const double *values, uint32_t row) {
    Statistics all = {.least = INFINITY, .most = -INFINITY};
    for (uint32_t i = 0; i < row; i++) {
        if (!isfinite(values[i]))
            continue;
        all.sum += values[i];
        all.squares += values[i] * values[i];
        all.least = MIN(all.least, values[i]);
        all.most = MAX(all.most, values[i]);
        all.count++;
    }
    return all;
}

static bool is_sum(const double *values, uint32_t row) {
    Statistics above = statistics_above(values, row);
    return above.count >= FEWEST_SUMMARISED &&
           fabs(values[row] - above.sum) < SUM_TOLERANCE * fabs(above.sum);
}

/* Whether the median, or the middle of the two that it lies between, is within the tolerance. */
static bool is_median(const double *values, uint32_t row, Statistics all, double tolerance) {
    uint32_t lower = 0, higher = 0;
    double under = -INFINITY, over = INFINITY, value = values[row];
    for (uint32_t i = 0; i < row; i++) {
        lower += values[i] < value - tolerance;
        higher += values[i] > value + tolerance;
        under = values[i] < value - tolerance ? MAX(under, values[i]) : under;
        over = values[i] > value + tolerance ? MIN(over, values[i]) : over;
    }
    return 2 * MAX(lower, higher) < all.count ||
           (2 * MAX(lower, higher) == all.count &&
            (lower + higher < all.count || fabs((under + over) / 2 - value) <= tolerance));
}

/* Whether the row holds the mean, the median or the standard deviation, or else an extreme. */
static bool is_statistic(const double *values, uint32_t row, bool or_extreme) {
    Statistics all = statistics_above(values, row);
    double value = values[row], mean = all.sum / all.count,
           tolerance = MEAN_TOLERANCE * (all.most - all.least),
           variation = MAX(all.squares - all.sum * mean, 0);
    if (all.count < FEWEST_SUMMARISED || !isfinite(value))
        return false;
    if (fabs(value - mean) <= tolerance)
        return true;
    if (or_extreme)
        return value == all.least || value == all.most;
    return is_median(values, row, all, tolerance) ||
           fabs(value - sqrt(variation / (all.count - 1))) <= tolerance ||
           fabs(value - sqrt(variation / all.count)) <= tolerance;
}

static bool has_position(const Points *points, uint32_t row) {
    return isfinite(points->numbers[COLUMN_X][row]) && isfinite(points->numbers[COLUMN_Y][row]);
}

static SummaryWord word_at(const Points *points, uint32_t row) {
    const Strings *texts[] = {&points->labels, &points->keys, &points->categories};
    for (size_t i = 0; i < G_N_ELEMENTS(texts); i++)
        if (*strings_at(texts[i], row))
            return summary_word(strings_at(texts[i], row));
    return SUMMARY_NONE;
}

/* The word may stand in a column that is not read, such as the index that pandas writes. */
static bool is_unnamed_total(const Points *points, uint32_t row) {
    return points->headers[COLUMN_LABEL] && !*strings_at(&points->labels, row) &&
           row >= FEWEST_ABOVE_UNNAMED_TOTAL && is_sum(points->numbers[COLUMN_X], row) &&
           is_sum(points->numbers[COLUMN_Y], row);
}

uint32_t summary_find_candidates(const Points *points) {
    uint32_t first = points->rows;
    for (uint32_t row = points->rows;
         row-- > FEWEST_SUMMARISED && points->rows - row <= LAST_ROWS;) {
        if (!has_position(points, row))
            continue;
        if (word_at(points, row) == SUMMARY_NONE && !is_unnamed_total(points, row))
            break;
        first = row;
    }
    return first;
}

static bool numbers_summarise(const Points *points, double *const *numbers, uint32_t row) {
    const double *x = numbers[COLUMN_X], *y = numbers[COLUMN_Y];
    if (points->geographic && !is_on_globe(x[row], y[row]))
        return true;
    for (int role = 0; role < COLUMN_ROLES; role++)
        if (numbers[role] && is_sum(numbers[role], row))
            return true;
    return false;
}

/* A place may share one coordinate with the mean by chance, and so may one that is called Max. */
static bool is_summary(const Points *points, double *const *numbers, uint32_t row) {
    SummaryWord word = word_at(points, row);
    if (numbers_summarise(points, numbers, row))
        return true;
    bool may_be_name = word == SUMMARY_OR_NAME,
         in_x = is_statistic(numbers[COLUMN_X], row, may_be_name),
         in_y = is_statistic(numbers[COLUMN_Y], row, may_be_name);
    if (word != SUMMARY_STATISTIC)
        return may_be_name && in_x && in_y;
    for (int role = COLUMN_Y + 1; role < COLUMN_ROLES; role++)
        if (numbers[role] && is_statistic(numbers[role], row, false))
            return true;
    return points->geographic ? in_x && in_y : in_x || in_y;
}

uint32_t summary_find_start(const Points *points, double *const *numbers, uint32_t first_candidate,
                            Reporter *reporter) {
    for (uint32_t row = first_candidate; row < points->rows; row++) {
        if (!has_position(points, row))
            continue;
        if (is_summary(points, numbers, row))
            return row;
        if (!points->geographic && word_at(points, row) != SUMMARY_OR_NAME)
            report_warning(reporter,
                           "%s: line %u is named like a total or an average, but is kept as a "
                           "point because none of its numbers is one of a column in use",
                           points->source, points->lines[row]);
    }
    return points->rows;
}
