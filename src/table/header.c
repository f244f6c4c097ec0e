#include "table/header.h"

#include "table/limits.h"

enum { MOST_TITLES = 200 };

/* What a row has in the columns that hold numbers further down. */
typedef struct {
    size_t names, numbers;
} Tally;

static CellKind kind_at(const Survey *survey, size_t row, size_t column) {
    return cell_kind(span_of(survey_cell(survey, row, column)));
}

bool *find_number_columns(const Survey *survey) {
    size_t width = 0;
    for (size_t row = 0; row < survey_size(survey); row++)
        width = MAX(width, survey_row(survey, row).count);
    size_t *numbers = g_new0(size_t, width + 1);
    size_t most = 0;
    for (size_t row = 0; row < survey_size(survey); row++)
        for (size_t column = 0; column < survey_row(survey, row).count; column++) {
            numbers[column] += kind_at(survey, row, column) >= CELL_NUMBER;
            most = MAX(most, numbers[column]);
        }
    bool *flags = g_new0(bool, MAX_COLUMNS);
    for (size_t column = 0; column < width; column++)
        flags[column] = numbers[column] * 2 > most;
    g_free(numbers);
    return flags;
}

static bool is_comment(const Survey *survey, size_t row) {
    const char *cell = survey_cell(survey, row, 0);
    return cell[0] == '#' || g_str_has_prefix(cell, "//");
}

/* A year names a column unless the column goes on with years. */
static bool is_naming_year(const Survey *survey, size_t row, size_t column) {
    if (!is_year(span_of(survey_cell(survey, row, column))))
        return false;
    size_t years = 0, below = survey_size(survey) - row - 1;
    for (size_t next = row + 1; next < survey_size(survey); next++)
        years += is_year(span_of(survey_cell(survey, next, column)));
    return years * 2 < below;
}

static Tally tally_row(const Survey *survey, const bool *number_columns, size_t row) {
    Tally tally = {0};
    size_t years = 0;
    for (size_t column = 0; column < survey_row(survey, row).count; column++) {
        CellKind kind = number_columns[column] ? kind_at(survey, row, column) : CELL_MISSING;
        tally.names += kind == CELL_TEXT;
        tally.numbers += kind >= CELL_NUMBER;
        years += kind == CELL_NUMBER && is_naming_year(survey, row, column);
    }
    return years == tally.numbers ? (Tally){tally.names + years, 0} : tally;
}

static bool is_telling_name(const char *cell) {
    static const char *const NAMES[] = {"x",   "y",   "name", "label",    "lat",
                                        "lon", "lng", "long", "latitude", "longitude"};
    for (size_t i = 0; i < G_N_ELEMENTS(NAMES); i++)
        if (g_ascii_strcasecmp(cell, NAMES[i]) == 0)
            return true;
    return false;
}

static bool is_prose(const char *cell) {
    const char *space = strchr(cell, ' ');
    return strchr(cell, ':') || (space && strchr(space + 1, ' '));
}

static size_t count_telling_names(const Survey *survey, size_t row) {
    size_t count = 0;
    for (size_t column = 0; column < survey_row(survey, row).count; column++)
        count += is_telling_name(survey_cell(survey, row, column));
    return count;
}

/* A header names the most columns. Its wording only breaks near ties. */
static long header_merit(const Survey *survey, size_t row, Tally tally) {
    size_t named = 0;
    bool prose = false;
    for (size_t column = 0; column < MIN(survey_row(survey, row).count, survey->usual_count);
         column++) {
        named += kind_at(survey, row, column) == CELL_TEXT;
        prose = prose || is_prose(survey_cell(survey, row, column));
    }
    bool misfit = survey_row(survey, row).count != survey->usual_count;
    return (long)(2 * (named + tally.names + 2 * count_telling_names(survey, row))) - prose -
           2L * (is_comment(survey, row) + misfit);
}

/* The first row that is about as wide as the table and no comment. */
static size_t first_wide_row(const Survey *survey, size_t end, size_t least_filled) {
    for (size_t row = 0; row < end; row++) {
        size_t count = survey_row(survey, row).count, filled = 0;
        for (size_t column = 0; column < count; column++)
            filled += *survey_cell(survey, row, column) != '\0';
        if (count * 2 > survey->usual_count && filled >= least_filled && !is_comment(survey, row))
            return row;
    }
    return end;
}

/* pandas heads unnamed columns 0, 1 and so on, after a nameless index. */
static bool is_counting_header(const Survey *survey, size_t row) {
    return !*survey_cell(survey, row, 0) && strcmp(survey_cell(survey, row, 1), "0") == 0 &&
           strcmp(survey_cell(survey, row, 2), "1") == 0;
}

/* Words that stop short of the numbers: the rows below have more cells than they should. */
static bool is_short_header(const Survey *survey, size_t row) {
    size_t count = survey_row(survey, row).count;
    return count > 1 && count + 1 == survey->usual_count && !is_comment(survey, row) &&
           kind_at(survey, row, count - 1) == CELL_TEXT;
}

static Heading heading_of_text(const Survey *survey, HeaderChoice choice) {
    size_t rows = survey_size(survey),
           row = first_wide_row(survey, rows, MIN(survey->usual_count, 2));
    return (Heading){row < rows ? row : 0, choice != HEADER_ABSENT};
}

Heading find_heading(const Survey *survey, const bool *number_columns, HeaderChoice choice) {
    size_t columns = 0, rows = MIN(survey_size(survey), MOST_TITLES), row = 0;
    for (size_t column = 0; column < survey->usual_count; column++)
        columns += number_columns[column];
    Heading best = {0};
    long most = 0;
    for (; columns && row < rows; row++) {
        Tally tally = tally_row(survey, number_columns, row);
        if (tally.numbers * 2 > columns && !is_comment(survey, row) &&
            (!tally.names || best.has_header))
            break;
        long merit = header_merit(survey, row, tally);
        bool named = tally.names || count_telling_names(survey, row) > 1;
        bool wide = survey_row(survey, row).count > 1 || survey->usual_count == 1 ||
                    count_telling_names(survey, row);
        if (named && wide && (!best.has_header || merit > most)) {
            best = (Heading){row, true};
            most = merit;
        }
    }
    if (best.has_header && choice != HEADER_ABSENT)
        return best;
    if (!columns || row == rows)
        return heading_of_text(survey, choice);
    if (choice == HEADER_AUTO && row && is_short_header(survey, row - 1))
        return (Heading){row - 1, true};
    size_t first = first_wide_row(survey, row, choice == HEADER_PRESENT ? 2 : 1);
    return (Heading){first, choice == HEADER_AUTO ? is_counting_header(survey, first)
                                                  : choice == HEADER_PRESENT};
}
