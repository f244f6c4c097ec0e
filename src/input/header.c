#include "input/header.h"

#include <glib.h>

#include "input/cell_types.h"
#include "input/limits.h"

enum { MOST_TITLE_ROWS = 200 };

/* What a row has in the columns that hold numbers further down. */
typedef struct {
    size_t names, numbers;
} CellCounts;

typedef struct {
    size_t row; /* of the names, or else the first of data */
    bool has_header;
} HeaderPosition;

static CellType cell_type_at(const Rows *sample, size_t row, size_t column) {
    return guess_cell_type(span_of(rows_cell(sample, row, column)));
}

static bool *find_number_columns(const Rows *sample) {
    size_t width = 0;
    for (size_t row = 0; row < rows_count(sample); row++)
        width = MAX(width, row_at(sample, row).width);
    size_t *numbers = g_new0(size_t, width + 1);
    size_t most = 0;
    for (size_t row = 0; row < rows_count(sample); row++)
        for (size_t column = 0; column < row_at(sample, row).width; column++) {
            numbers[column] += cell_type_at(sample, row, column) >= CELL_TYPE_NUMBER;
            most = MAX(most, numbers[column]);
        }
    bool *flags = g_new0(bool, MAX_COLUMNS);
    for (size_t column = 0; column < width; column++)
        flags[column] = numbers[column] * 2 > most;
    g_free(numbers);
    return flags;
}

static bool is_comment(const Rows *sample, size_t row) {
    const char *cell = rows_cell(sample, row, 0);
    return cell[0] == '#' || g_str_has_prefix(cell, "//");
}

/* A year is a header, unless at least half of the cells below it are years too. */
static bool is_year_header(const Rows *sample, size_t row, size_t column) {
    if (!is_year(span_of(rows_cell(sample, row, column))))
        return false;
    size_t years = 0, below = rows_count(sample) - row - 1;
    for (size_t next = row + 1; next < rows_count(sample); next++)
        years += is_year(span_of(rows_cell(sample, next, column)));
    return years * 2 < below;
}

static CellCounts count_cell_types(const Rows *sample, const bool *number_columns, size_t row) {
    CellCounts counts = {0};
    size_t years = 0;
    for (size_t column = 0; column < row_at(sample, row).width; column++) {
        CellType type =
            number_columns[column] ? cell_type_at(sample, row, column) : CELL_TYPE_MISSING;
        counts.names += type == CELL_TYPE_TEXT;
        counts.numbers += type >= CELL_TYPE_NUMBER;
        years += type == CELL_TYPE_NUMBER && is_year_header(sample, row, column);
    }
    return years == counts.numbers ? (CellCounts){counts.names + years, 0} : counts;
}

static bool is_prose(const char *cell) {
    const char *space = strchr(cell, ' ');
    return strchr(cell, ':') || (space && strchr(space + 1, ' '));
}

static bool row_has(const Rows *sample, size_t row, const char *word) {
    for (size_t column = 0; column < row_at(sample, row).width; column++)
        if (g_ascii_strcasecmp(rows_cell(sample, row, column), word) == 0)
            return true;
    return false;
}

/* An x without a y is a tick in a row of data. */
static size_t count_common_headers(const Rows *sample, size_t row) {
    static const char *const NAMES[] = {"name", "label", "lat",      "lon",
                                        "lng",  "long",  "latitude", "longitude"};
    size_t count = row_has(sample, row, "x") && row_has(sample, row, "y") ? 2 : 0;
    for (size_t i = 0; i < G_N_ELEMENTS(NAMES); i++)
        count += row_has(sample, row, NAMES[i]);
    return count;
}

/* Scores a row mainly by how many columns it names. Its wording only breaks near ties, and not
 * where the user has said that there is a header. A word beside itself, as in "tbd,tbd", is data.
 */
static long score_header_row(const Rows *sample, size_t row, CellCounts counts,
                             HeaderChoice choice) {
    size_t named = 0;
    bool prose = false;
    for (size_t column = 0; column < MIN(row_at(sample, row).width, sample->usual_width);
         column++) {
        const char *cell = rows_cell(sample, row, column);
        named += cell_type_at(sample, row, column) == CELL_TYPE_TEXT &&
                 !(column && g_str_equal(cell, rows_cell(sample, row, column - 1)));
        prose = prose || (choice == HEADER_AUTO && is_prose(cell));
    }
    bool wrong_width = row_at(sample, row).width != sample->usual_width;
    return (long)(2 * (named + counts.names + 2 * count_common_headers(sample, row))) - prose -
           2L * (is_comment(sample, row) + wrong_width);
}

/* The first row that is about as wide as the table and no comment. */
static size_t first_wide_row(const Rows *sample, size_t end, size_t least_filled) {
    for (size_t row = 0; row < end; row++) {
        size_t count = row_at(sample, row).width, filled = 0;
        for (size_t column = 0; column < count; column++)
            filled += *rows_cell(sample, row, column) != '\0';
        if (count * 2 > sample->usual_width && filled >= least_filled && !is_comment(sample, row))
            return row;
    }
    return end;
}

/* pandas heads unnamed columns 0, 1 and so on, after a nameless index. */
static bool is_pandas_default_header(const Rows *sample, size_t row) {
    return !*rows_cell(sample, row, 0) && strcmp(rows_cell(sample, row, 1), "0") == 0 &&
           strcmp(rows_cell(sample, row, 2), "1") == 0;
}

/* A row that ends in text and is one cell short: a header over rows that have an extra cell. */
static bool is_short_header(const Rows *sample, size_t row) {
    size_t count = row_at(sample, row).width;
    return count > 1 && count + 1 == sample->usual_width && !is_comment(sample, row) &&
           cell_type_at(sample, row, count - 1) == CELL_TYPE_TEXT;
}

static HeaderPosition header_of_text_table(const Rows *sample, HeaderChoice choice) {
    size_t rows = rows_count(sample),
           row = first_wide_row(sample, rows, MIN(sample->usual_width, 2));
    return (HeaderPosition){row < rows ? row : 0, choice != HEADER_ABSENT};
}

static HeaderPosition find_position(const Rows *sample, const bool *number_columns,
                                    HeaderChoice choice) {
    size_t columns = 0, rows = MIN(rows_count(sample), MOST_TITLE_ROWS), row = 0;
    for (size_t column = 0; column < sample->usual_width; column++)
        columns += number_columns[column];
    HeaderPosition best = {0};
    CellCounts best_counts = {0};
    long most = 0;
    for (; columns && row < rows; row++) {
        CellCounts counts = count_cell_types(sample, number_columns, row);
        if (counts.numbers * 2 > columns && !is_comment(sample, row) &&
            (!counts.names || best.has_header))
            break;
        long score = score_header_row(sample, row, counts, choice);
        bool named = counts.names || count_common_headers(sample, row) > 1;
        bool wide = row_at(sample, row).width > 1 || sample->usual_width == 1 ||
                    count_common_headers(sample, row);
        /* A row with more numbers or fewer names where numbers belong is data below a header. */
        bool wins = score > most && counts.names >= best_counts.names &&
                    counts.numbers <= best_counts.numbers;
        if (named && wide && (!best.has_header || wins)) {
            best = (HeaderPosition){row, true};
            best_counts = counts;
            most = score;
        }
    }
    if (best.has_header && choice != HEADER_ABSENT)
        return best;
    if (!columns || row == rows)
        return header_of_text_table(sample, choice);
    if (choice == HEADER_AUTO && row && is_short_header(sample, row - 1))
        return (HeaderPosition){row - 1, true};
    size_t first = first_wide_row(sample, row, choice == HEADER_PRESENT ? 2 : 1);
    return (HeaderPosition){first, choice == HEADER_AUTO ? is_pandas_default_header(sample, first)
                                                         : choice == HEADER_PRESENT};
}

static bool is_bracketed(const char *cell) {
    return strchr("([", cell[0]) && strchr(")]", cell[strlen(cell) - 1]);
}

/* The last character may be a power, as in m2. */
static bool contains_digit(const char *cell) {
    return !is_bracketed(cell) && strcspn(cell, "0123456789") + 1 < strlen(cell);
}

static bool looks_like_unit(const char *cell) {
    static const char *const WORDS[] = {"unit",  "units",  "einheit", "text", "string", "deg", "dd",
                                        "grad",  "grados", "degrés",  "m",    "km",     "s",   "kg",
                                        "usd",   "eur",    "years",   "度",   "n",      "e",   "w",
                                        "north", "south",  "east",    "west", NULL};
    return span_is_one_of(span_of(cell), WORDS) || is_bracketed(cell) || strstr(cell, "degree") ||
           strstr(cell, "°") || (cell[0] != '#' && strpbrk(cell, "%$/"));
}

/* A data row can have words in its number columns too, but it has a name and they are not units. */
static bool is_units_row(const Rows *sample, const bool *number_columns, size_t row) {
    if (row + 1 >= rows_count(sample))
        return false;
    size_t units = 0, other_words = 0, names = 0, dashes = 0;
    for (size_t column = 0; column < row_at(sample, row).width; column++) {
        const char *cell = rows_cell(sample, row, column);
        CellType type = guess_cell_type(span_of(cell));
        dashes += strcmp(cell, "-") == 0; /* stands for no unit */
        if (type == CELL_TYPE_MISSING)
            continue;
        if (type >= CELL_TYPE_NUMBER || contains_digit(cell))
            return false;
        bool unit = looks_like_unit(cell);
        units += number_columns[column] && unit;
        other_words += number_columns[column] && !unit;
        names += !number_columns[column] && !unit;
    }
    return units + other_words + dashes && (!names || units > other_words);
}

static size_t count_filled(const Rows *sample, size_t row) {
    size_t filled = 0;
    for (size_t column = 0; column < row_at(sample, row).width; column++)
        filled += *rows_cell(sample, row, column) != '\0';
    return filled;
}

static bool is_repeated_in_row(const Rows *sample, size_t row, size_t column) {
    for (size_t other = 0; other < row_at(sample, row).width; other++)
        if (other != column &&
            g_str_equal(rows_cell(sample, row, other), rows_cell(sample, row, column)))
            return true;
    return false;
}

/* Whether this row and the next name the columns only together, as where one heading spans two
 * lesser ones: each must name a column that the other leaves empty or names like another. */
static bool is_header_of_two_rows(const Rows *sample, const bool *number_columns, size_t upper) {
    enum { MOST_COLUMNS = 1000 }; /* for finding repeats takes quadratic time */
    size_t lower = upper + 1, width = sample->usual_width;
    if (lower + 1 >= rows_count(sample) || width > MOST_COLUMNS || is_comment(sample, upper) ||
        count_filled(sample, upper) < 2)
        return false;
    CellCounts counts = count_cell_types(sample, number_columns, lower);
    if (counts.numbers || counts.names < 2)
        return false;
    bool needs_lower = false, needs_upper = false;
    for (size_t column = 0; column < width; column++) {
        const char *above = rows_cell(sample, upper, column),
                   *below = rows_cell(sample, lower, column);
        needs_upper |= *above && (!*below || is_repeated_in_row(sample, lower, column));
        needs_lower |= number_columns[column] && *below &&
                       (!*above || is_repeated_in_row(sample, upper, column));
    }
    return needs_lower && needs_upper;
}

static void add_name(Strings *names, const char *name) {
    strings_add(names, name, strlen(name));
}

/* The lower heading will do where it is the only one of its name. */
static void join_names(Header *header, const Rows *sample, size_t upper) {
    const char *spanning = "";
    for (size_t column = 0; column < sample->usual_width; column++) {
        const char *above = rows_cell(sample, upper, column),
                   *below = rows_cell(sample, upper + 1, column);
        spanning = *above || !*below ? above : spanning;
        bool is_enough = *below && !is_repeated_in_row(sample, upper + 1, column);
        g_autofree char *name = g_strjoin(" ", is_enough ? "" : spanning, below, NULL);
        add_name(&header->names, g_strstrip(name));
    }
}

static bool most_rows_are_narrower(const Rows *sample, size_t first, size_t width) {
    size_t narrower = 0;
    for (size_t row = first; row < rows_count(sample); row++)
        narrower += row_at(sample, row).width < width;
    return narrower * 2 > rows_count(sample) - first;
}

static void copy_names(Header *header, const Rows *sample, size_t row) {
    size_t width = row_at(sample, row).width;
    /* Drops trailing separators that only the header has: they would hide a row's extra cells. */
    while (width > 1 && !*rows_cell(sample, row, width - 1) &&
           most_rows_are_narrower(sample, row + 1, width))
        width--;
    for (size_t column = 0; column < width; column++)
        add_name(&header->names, rows_cell(sample, row, column));
}

/* Reads one or two rows of names, of which `row` is one, and any units. Returns the first row. */
static size_t read_names(Header *header, const Rows *sample, size_t row) {
    const bool *numbers = header->number_columns;
    bool starts_above = row && is_header_of_two_rows(sample, numbers, row - 1),
         has_two = starts_above || is_header_of_two_rows(sample, numbers, row);
    row -= starts_above;
    (has_two ? join_names : copy_names)(header, sample, row);
    header->rows = row + 1 + has_two;
    if (!is_units_row(sample, numbers, header->rows))
        return row;
    for (size_t column = 0; column < strings_count(&header->names); column++)
        add_name(&header->units, rows_cell(sample, header->rows, column));
    header->rows++;
    return row;
}

static void name_by_number(Header *header, size_t width) {
    for (size_t column = 1; column <= width; column++) {
        char name[24];
        g_snprintf(name, sizeof name, "#%zu", column);
        add_name(&header->names, name);
    }
}

bool header_find(Header *header, const Rows *sample, HeaderChoice choice, const char *file,
                 Reporter *reporter, Error *error) {
    *header = (Header){.number_columns = find_number_columns(sample)};
    HeaderPosition position = find_position(sample, header->number_columns, choice);
    size_t first = header->rows = position.row;
    header->is_absent = !position.has_header;
    if (header->is_absent)
        name_by_number(header, sample->usual_width);
    else
        first = read_names(header, sample, position.row);
    header->line = row_at(sample, first).line;
    if (strings_failed(&header->names) || strings_failed(&header->units))
        return fail_memory(error);

    bool has_units = strings_count(&header->units);
    if (first)
        report_note(reporter,
                    "%s: the table starts on line %ld; the text above it is taken as a title", file,
                    header->line);
    if (header->rows - first - has_units == 2)
        report_note(reporter, "%s: lines %ld and %ld are taken as one header", file, header->line,
                    row_at(sample, first + 1).line);
    if (has_units)
        report_note(reporter, "%s: line %ld is taken as the columns' units", file,
                    row_at(sample, header->rows - 1).line);
    if (header->is_absent && choice == HEADER_AUTO)
        report_note(reporter,
                    "%s: line %ld looks like data, so the columns are called #1, #2 and so on; if "
                    "it is a header, give --header yes",
                    file, header->line);
    return true;
}

void header_free(Header *header) {
    strings_free(&header->names);
    strings_free(&header->units);
    g_free(header->number_columns);
}
